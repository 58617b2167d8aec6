//! Whole UBX captures, beside the `ublox` crate. Both check every checksum. We decode every field at once, and `ublox`
//! decodes a field when it is asked, so each of its getters is called.

use std::hint::black_box;

use gnss::Envelope;
use gnss::ubx::{Message, Packet};
use ublox::proto31::{PacketRef, Proto31};
use ublox::{Parser, UbxPacket};

use crate::capture;
use crate::race::{Target, print_row, times};
use crate::sbp_stream::decode;

pub fn run() {
    for name in ["ubx-f9p.log", "ubx-m8t.log", "ubx-x20p.log"] {
        let frames: Vec<_> = Packet::scan(&capture(name)).frames().map(|frame| frame.bytes().to_vec()).collect();
        // `ublox` has no layout for NAV-SBAS and NAV-TIMEGAL.
        let frames: Vec<_> = frames.into_iter().filter(|frame| !matches!(frame[2..4], [1, 0x25 | 0x32])).collect();
        let bytes = frames.concat();
        check_agreement(&bytes, frames.len());

        let mut parser = Parser::<_, Proto31>::new(Vec::new());
        let sides = times([&mut || decode::<Packet>(&bytes), &mut || {
            each_packet(&mut parser, black_box(&bytes), read_every_field);
        }]);
        let [ours, theirs] = sides.map(|time| time / frames.len() as f64);
        print_row(&format!("{name} to values"), ours, "`ublox`", theirs, Target::Faster(2.0));
    }
}

#[inline(never)]
fn each_packet(parser: &mut Parser<Vec<u8>, Proto31>, bytes: &[u8], mut visit: impl FnMut(&PacketRef)) {
    let mut packets = parser.consume_ubx(bytes);
    while let Some(packet) = packets.next() {
        let UbxPacket::Proto31(packet) = packet.expect("every frame is whole");
        visit(&packet);
    }
}

macro_rules! read {
    ($it:expr; $($getter:ident)*) => {{
        let it = $it;
        $(black_box(it.$getter());)*
    }};
}

fn read_every_field(packet: &PacketRef) {
    match packet {
        PacketRef::NavPvt(it) => read!(it;
            itow year month day hour min sec valid time_accuracy nanosec fix_type flags flags2 num_satellites longitude
            latitude height_above_ellipsoid height_msl horizontal_accuracy vertical_accuracy vel_north vel_east vel_down
            ground_speed_2d heading_motion speed_accuracy heading_accuracy pdop flags3 heading_vehicle
            magnetic_declination magnetic_declination_accuracy),
        PacketRef::NavSol(it) => read!(it;
            itow ftow_ns week fix_type flags ecef_x ecef_y ecef_z position_accuracy_estimate ecef_vx ecef_vy ecef_vz
            speed_accuracy_estimate pdop num_sv),
        PacketRef::NavPosEcef(it) => read!(it; itow ecef_x_meters ecef_y_meters ecef_z_meters p_acc_meters),
        PacketRef::NavHpPosEcef(it) => read!(it;
            version itow ecef_x_cm ecef_y_cm ecef_z_cm ecef_x_hp_mm ecef_y_hp_mm ecef_z_hp_mm flags p_acc),
        PacketRef::NavHpPosLlh(it) => read!(it;
            version flags itow lon_degrees lat_degrees height_meters height_msl lon_hp_degrees lat_hp_degrees
            height_hp_meters height_hp_msl horizontal_accuracy vertical_accuracy),
        PacketRef::NavDop(it) => read!(it;
            itow geometric_dop position_dop time_dop vertical_dop horizontal_dop northing_dop easting_dop),
        PacketRef::NavVelECEF(it) => read!(it; itow ecef_vx ecef_vy ecef_vz s_acc),
        PacketRef::NavTimeGps(it) => read!(it; itow ftow week leap_s valid t_acc),
        PacketRef::NavTimeUTC(it) => read!(it; itow time_accuracy_estimate_ns nanos year month day hour min sec valid),
        PacketRef::NavTimeLs(it) => read!(it;
            itow version src_of_curr_ls current_ls src_of_ls_change ls_change time_to_ls_event date_of_ls_gps_wn
            date_of_ls_gps_dn valid),
        PacketRef::NavEoe(it) => read!(it; itow),
        PacketRef::NavSat(it) => {
            read!(it; itow version num_svs);
            for satellite in it.svs() {
                read!(&satellite; gnss_id sv_id cno elev azim pr_res);
                read!(satellite.flags();
                    quality_ind sv_used health differential_correction_available smoothed orbit_source
                    ephemeris_available almanac_available an_offline_available an_auto_available sbas_corr rtcm_corr
                    slas_corr spartn_corr pr_corr cr_corr do_corr);
            }
        }
        PacketRef::NavSig(it) => {
            read!(it; itow version num_sigs);
            for signal in it.sigs() {
                read!(&signal; gnss_id sv_id sig_id freq_id pr_res cno quality_ind corr_source ion_model);
                read!(signal.flags();
                    health pr_smoothed pr_used cr_used do_used pr_corr_used cr_corr_used do_corr_used);
            }
        }
        PacketRef::RxmRawx(it) => {
            read!(it; rcv_tow week leap_s num_meas rec_stat version);
            for measurement in it.measurements() {
                read!(measurement;
                    pr_mes cp_mes do_mes gnss_id sv_id reserved2 freq_id lock_time cno pr_stdev cp_stdev do_stdev
                    trk_stat);
            }
        }
        PacketRef::RxmSfrbx(it) => {
            read!(it; gnss_id sv_id reserved1 freq_id num_words reserved2 version);
            it.dwrd().for_each(|word| _ = black_box(word));
        }
        other => panic!("{other:?}"),
    }
}

/// Both sides find each frame, and agree on its main values.
fn check_agreement(bytes: &[u8], frames: usize) {
    let ours: Vec<_> = Packet::scan(bytes).frames().map(|frame| our_values(&frame.decode().unwrap().message)).collect();
    let mut theirs = Vec::new();
    each_packet(&mut Parser::new(Vec::new()), bytes, |packet| theirs.push(their_values(packet)));
    assert_eq!((ours.len(), theirs.len()), (frames, frames));
    for (ours, theirs) in ours.iter().zip(&theirs) {
        let agree = ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 1e-8);
        assert!(agree, "{ours:?} and {theirs:?}");
    }
}

fn our_values(message: &Message) -> Vec<f64> {
    assert!(message.name().is_some(), "an unknown id would be less work");
    match message {
        Message::NavPvt(it) => vec![it.latitude, it.longitude, it.height, it.ground_speed, it.horizontal_accuracy],
        Message::NavSol(it) => vec![it.x, it.y, it.z, it.velocity_x],
        Message::NavHpPosLlh(it) => vec![it.precise_latitude(), it.precise_height()],
        Message::NavSat(it) => it.satellites.iter().map(|it| it.azimuth.into()).collect(),
        Message::NavSig(it) => it.signals.iter().map(|it| it.carrier_to_noise.into()).collect(),
        Message::RxmRawx(it) => it.measurements.iter().map(|it| it.pseudorange).collect(),
        Message::RxmSfrbx(it) => it.words.iter().map(|&word| word.into()).collect(),
        _ => Vec::new(),
    }
}

fn their_values(packet: &PacketRef) -> Vec<f64> {
    match packet {
        PacketRef::NavPvt(it) => {
            let height = it.height_above_ellipsoid();
            vec![it.latitude(), it.longitude(), height, it.ground_speed_2d(), it.horizontal_accuracy()]
        }
        PacketRef::NavSol(it) => vec![it.ecef_x(), it.ecef_y(), it.ecef_z(), it.ecef_vx()],
        // Despite its name, `height_hp_meters` is in millimetres.
        PacketRef::NavHpPosLlh(it) => {
            vec![it.lat_degrees() + it.lat_hp_degrees(), it.height_meters() + it.height_hp_meters() / 1e3]
        }
        PacketRef::NavSat(it) => it.svs().map(|it| it.azim().into()).collect(),
        PacketRef::NavSig(it) => it.sigs().map(|it| it.cno().into()).collect(),
        PacketRef::RxmRawx(it) => it.measurements().map(|it| it.pr_mes()).collect(),
        PacketRef::RxmSfrbx(it) => it.dwrd().map(f64::from).collect(),
        _ => Vec::new(),
    }
}
