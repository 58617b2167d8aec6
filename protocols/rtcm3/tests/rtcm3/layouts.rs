//! Fields that trip other programs.

use gnss_rtcm3::{Frame, Message, Packet, unpadded};

use crate::{bits, message, packet};

fn text(count_bits: u32, text: &[u8]) -> Vec<(u32, i64)> {
    [(count_bits, text.len() as i64)].into_iter().chain(text.iter().map(|&byte| (8, byte.into()))).collect()
}

/// 1020, with each of its signed fields made from its width.
fn glonass_ephemeris(signed: impl Fn(u32) -> i64) -> ([f64; 14], Message) {
    let field = |width| (width, signed(width));
    let axes = [field(24), field(27), field(5)].repeat(3);
    let clocks = vec![(1, 0), field(11), (3, 0), field(22), field(5), (35, 0), field(32), (5, 0), field(22), (8, 0)];
    let message = message(&[vec![(12, 1020), (36, 0)], axes, clocks].concat());
    let Message::GlonassEphemeris(it) = &message else { panic!("{message:?}") };
    #[rustfmt::skip]
    let values = [
        it.velocity_x, it.x, it.acceleration_x, it.velocity_y, it.y, it.acceleration_y, it.velocity_z, it.z,
        it.acceleration_z, it.frequency_bias, it.clock_correction, it.group_delay, it.utc_correction, it.gps_correction,
    ];
    (values, message)
}

#[test]
fn glonass_ephemerides_have_a_sign_and_a_magnitude() {
    let (values, _) = glonass_ephemeris(|width| 1 << (width - 1) | 3);
    let exponents = [20, 11, 30, 20, 11, 30, 20, 11, 30, 40, 30, 30, 31, 30];
    assert_eq!(values, exponents.map(|exponent| -3.0 / (1_u64 << exponent) as f64));
}

#[test]
fn negative_zero_survives() {
    let (values, message) = glonass_ephemeris(|width| 1 << (width - 1));
    assert_eq!(values.map(f64::to_bits), [(-0.0_f64).to_bits(); 14]);
    let (_, positive) = glonass_ephemeris(|_| 0);
    assert_ne!(Packet::new(message).encode_to_vec(), Packet::new(positive).encode_to_vec());
}

#[test]
fn a_mask_says_which_glonass_biases_follow() {
    let found = message(&[(12, 1230), (16, 0), (4, 0b0101), (16, -150), (16, -0x8000)]);
    let Message::GlonassBiases(it) = found else { panic!("{found:?}") };
    let biases = [it.l1_ca, it.l1_p, it.l2_ca, it.l2_p].map(|signal| signal.map(|signal| signal.bias));
    assert_eq!(biases, [None, Some(Some(-3.0)), None, Some(None)]);
    assert_eq!(message(&[(12, 1230), (20, 0)]).name(), Some("GlonassBiases"));
}

#[test]
fn text_counts_characters_and_bytes_apart() {
    let found = message(&[vec![(12, 1029), (45, 0), (7, 5)], text(8, "größe".as_bytes())].concat());
    let Message::TextMessage(it) = found else { panic!("{found:?}") };
    assert_eq!((it.characters, it.text.as_bytes().len(), it.text.as_str()), (5, 7, Some("größe")));
}

#[test]
fn a_name_keeps_the_nuls_that_pad_it() {
    let found = message(&[vec![(12, 1007), (12, 0)], text(8, b"TRM59800\0\0\0"), vec![(8, 1)]].concat());
    let Message::Antenna(it) = found else { panic!("{found:?}") };
    assert_eq!((unpadded(&it.descriptor), it.descriptor.as_bytes().len(), it.setup), (&b"TRM59800"[..], 11, 1));
}

#[test]
fn legacy_observations_have_codes_for_no_value() {
    let header = [(12, 1003), (43, 0), (5, 1), (4, 0)];
    let satellite = [(6, 7), (1, 0), (24, 50), (20, -0x8_0000), (7, 0), (2, 0), (14, -0x2000), (20, -0x8_0000), (7, 0)];
    let found = message(&[&header[..], &satellite].concat());
    let Message::GpsL1L2(it) = found else { panic!("{found:?}") };
    let (l1, l2) = (it.satellites[0], it.satellites[0].l2.unwrap());
    assert_eq!((l1.satellite, l1.l1_pseudorange, l1.l1_ambiguity), (7, 1.0, None));
    assert_eq!([l1.l1_phase_difference, l2.pseudorange_difference, l2.phase_difference], [None; 3]);
}

#[test]
fn code_biases_fit_however_a_frame_shares_them_out() {
    for (satellites, biases) in [(63, 6), (13, 31)] {
        let satellite = [vec![(6, 1), (5, biases as i64)], [(5, 0), (14, -123)].repeat(biases)].concat();
        let found =
            message(&[vec![(12, 1059), (49, 0), (6, satellites as i64)], satellite.repeat(satellites)].concat());
        let Message::GpsCodeBiases(it) = found else { panic!("{found:?}") };
        assert_eq!(it.satellites[satellites - 1].biases[biases - 1].bias(), -1.23);
    }
}

#[test]
fn a_correction_has_the_widths_of_its_constellation() {
    // The id for orbits, and the bits of the epoch, the satellite and the issue of data.
    for (first_id, epoch_bits, satellite_bits, issue_bits) in
        [(1057, 20, 6, 8), (1063, 17, 5, 8), (1240, 20, 6, 10), (1258, 20, 6, 8)]
    {
        for (id, has_orbit) in (first_id..).zip([true, false, false, true]) {
            // One satellite, with every bit set, so that the value of a field tells its width.
            let header = [(12, id), (epoch_bits, 0), (29 + u32::from(has_orbit), 0), (6, 1)];
            let text = format!("{:?}", packet(&bits(&[&header[..], &[(800, -1)]].concat())).message);
            assert!(text.contains(&format!("satellite: {},", (1 << satellite_bits) - 1)), "{text}");
            assert_eq!(text.contains(&format!("issue_of_data: {},", (1 << issue_bits) - 1)), has_orbit, "{text}");
        }
    }
}

#[test]
fn a_correction_does_not_alter_flash() {
    assert!(!packet(&bits(&[(12, 1230), (20, 0)])).alters_flash());
}
