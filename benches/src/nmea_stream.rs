//! NMEA sentences to values beside two peers, and the search through a logger's text.

use std::hint::black_box;

use gnss::Envelope;
use gnss::nmea::{Message, Packet};
use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::capture;
use crate::race::{Target, best_of, print_row, times};

/// From SkyTraq, Teseo, SiRF and u-blox receivers.
const CAPTURES: [&str; 6] = [
    "nmea-skytraq.log",
    "nmea-venus6.log",
    "nmea-gns.log",
    "nmea-motorola.log",
    "ubx-f9r-rtcm.log",
    "ubx-configuration.ubx",
];

pub fn run() {
    let log = sentences();
    let lines = || black_box(log.as_str()).lines();
    let sides = times([
        &mut || ours(black_box(log.as_bytes())),
        &mut || lines().for_each(|line| _ = black_box(&nmea::parse_str(line))),
        &mut || nmea0183::Parser::new().parse_from_bytes(black_box(log.as_bytes())).for_each(|it| _ = black_box(&it)),
    ]);
    let [ours, nmea, nmea0183] = sides.map(|time| time / lines().count() as f64);
    print_row("NMEA to values", ours, "`nmea`", nmea, Target::Faster(2.5));
    print_row("NMEA to values", ours, "`nmea0183`", nmea0183, Target::Faster(2.5));
    wrapper();
}

/// Our fields keep their characters until they are asked, so every one is asked for its value.
#[inline(never)]
pub fn ours(log: &[u8]) {
    for frame in Packet::scan(log).frames() {
        match frame.decode().as_ref().map(|packet| &packet.message) {
            Ok(Message::Gga(it)) => {
                black_box((it.time.value(), it.latitude.degrees(), it.longitude.degrees(), it.quality.value()));
                black_box((it.satellite_count.value(), it.hdop.value(), it.altitude.value()));
                black_box((it.geoid_separation.value(), it.differential_age.as_ref().and_then(|it| it.value())));
                black_box(it.differential_station.as_ref().and_then(|it| it.value()));
            }
            Ok(Message::Rmc(it)) => {
                black_box((it.time.value(), it.status.value(), it.latitude.degrees(), it.longitude.degrees()));
                black_box((it.speed.value(), it.course.value(), it.date.value()));
                black_box(it.magnetic_variation.as_ref().and_then(|it| it.degrees()));
                black_box((it.mode.and_then(|it| it.value()), it.navigation_status.and_then(|it| it.value())));
            }
            Ok(Message::Gsa(it)) => {
                black_box((it.selection.value(), it.fix.value(), it.system.as_ref().and_then(|it| it.value())));
                it.satellites.iter().for_each(|id| _ = black_box(id.value()));
                black_box((it.pdop.value(), it.hdop.value(), it.vdop.value()));
            }
            Ok(Message::Gsv(it)) => {
                black_box((it.sentence_count.value(), it.sentence_number.value(), it.satellite_count.value()));
                for it in it.satellites.iter() {
                    black_box((it.id.value(), it.elevation.value(), it.azimuth.value(), it.snr.value()));
                }
                black_box(it.signal.as_ref().and_then(|it| it.value()));
            }
            Ok(Message::Vtg(it)) => {
                black_box((it.course.value(), it.magnetic_course.value(), it.speed.value(), it.speed_kmh.value()));
                black_box(it.mode.and_then(|it| it.value()));
            }
            other => panic!("{other:?}"),
        }
    }
}

/// The GGA, RMC, GSA, GSV and VTG that all three sides read. They must agree on each one's main values.
pub fn sentences() -> String {
    let mut log = String::new();
    for bytes in CAPTURES.map(capture) {
        for frame in Packet::scan(&bytes).frames() {
            let line = format!("{}\r\n", String::from_utf8_lossy(frame.bytes()).trim_end());
            let Some(ours) = frame.decode().ok().and_then(|packet| our_values(&packet.message)) else { continue };
            let Some(first) = nmea_values(&line) else { continue };
            let Some(second) = nmea0183_values(&line) else { continue };
            // The peers keep most values in an `f32`.
            let near = |(ours, theirs): (&f64, &f64)| (ours - theirs).abs() <= 1e-6 * ours.abs().max(1.0);
            let agrees = |theirs: &[f64]| ours.len() == theirs.len() && ours.iter().zip(theirs).all(near);
            assert!(agrees(&first) && agrees(&second), "{line}: {ours:?}, {first:?}, {second:?}");
            log += &line;
        }
    }
    log
}

fn our_values(message: &Message) -> Option<Vec<f64>> {
    Some(match message {
        Message::Gga(it) => vec![it.latitude.degrees()?, it.longitude.degrees()?, it.altitude.value()?],
        Message::Rmc(it) => vec![it.latitude.degrees()?, it.longitude.degrees()?, it.speed.value()?],
        Message::Gsa(it) => vec![it.pdop.value()?, it.hdop.value()?, it.vdop.value()?],
        Message::Gsv(it) => it.satellites.iter().map(|it| it.azimuth.value()).collect::<Option<_>>()?,
        Message::Vtg(it) => vec![it.speed.value()?],
        _ => return None,
    })
}

fn nmea_values(line: &str) -> Option<Vec<f64>> {
    use nmea::ParseResult::*;
    Some(match nmea::parse_str(line.trim_end()).ok()? {
        GGA(it) => vec![it.latitude?, it.longitude?, it.altitude?.into()],
        RMC(it) => vec![it.lat?, it.lon?, it.speed_over_ground?.into()],
        GSA(it) => vec![it.pdop?.into(), it.hdop?.into(), it.vdop?.into()],
        GSV(it) => it.sats_info.iter().flatten().map(|it| it.azimuth().map(f64::from)).collect::<Option<_>>()?,
        VTG(it) => vec![it.speed_over_ground?.into()],
        _ => return None,
    })
}

fn nmea0183_values(line: &str) -> Option<Vec<f64>> {
    use nmea0183::ParseResult::*;
    Some(match nmea0183::Parser::new().parse_from_bytes(line.as_bytes()).next()?.ok()? {
        GGA(Some(it)) => vec![it.latitude.as_f64(), it.longitude.as_f64(), it.altitude?.meters.into()],
        RMC(Some(it)) => vec![it.latitude.as_f64(), it.longitude.as_f64(), it.speed.as_knots().into()],
        GSA(Some(it)) => vec![it.pdop.into(), it.hdop.into(), it.vdop.into()],
        GSV(Some(it)) => it.get_in_view_satellites().iter().map(|it| it.azimuth.into()).collect(),
        VTG(Some(it)) => vec![it.speed.as_knots().into()],
        _ => return None,
    })
}

/// Wrappers with no sentence in them, and no line end to stop a search at.
fn wrapper() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces =
        ["NMEA,", "2024-06-15 12:00:00 UTC ", "{\"raw\":\"", "\\r\\n", "$", "$GPGGA,", "*", "1030.0000,N,", "<td>"];
    let mut text = Vec::new();
    while text.len() < 10 << 20 {
        text.extend(random.choice(pieces).expect("there are pieces").bytes());
        text.push(b';');
    }
    let protocols = gnss::built_in();
    let mut search = |side: usize| {
        let start = cpu_seconds();
        assert_eq!(protocols.frames(black_box(&text[..[10 << 20, 1 << 20][side]])).count(), 0);
        cpu_seconds() - start
    };
    // The long search would seldom get a turn to itself on a busy machine, so both are in CPU time.
    let [long, short] = best_of(20, &mut search);
    print_row("10 MiB of wrapper with no sentence", long, "1 MiB of it", short, Target::Within(12.0));
}

fn cpu_seconds() -> f64 {
    let usage = getrusage(UsageWho::RUSAGE_SELF).expect("a process can ask for its own usage");
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}
