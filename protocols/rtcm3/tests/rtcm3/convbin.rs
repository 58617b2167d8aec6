//! Observations and ephemerides against the RINEX that RTKLIB's `convbin` writes.

use std::collections::BTreeMap;
use std::f64::consts::PI;
use std::process::Command;

use gnss_rtcm3::msm::Observation;
use gnss_rtcm3::{Constellation, Frame, Message, Packet};

use crate::{CAPTURES, captured, frame};

/// The observation file and the navigation file, each as its header and its body.
fn convbin(stream: &[u8]) -> [(String, String); 2] {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("input"), stream).unwrap();
    let arguments = "-r rtcm3 -tr 2024/03/13 12:00:00 -v 3.04 -f 6 -od -os -o obs -n nav input".split(' ');
    let output = Command::new("convbin").args(arguments).current_dir(&folder).output().expect("install rtklib");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    ["obs", "nav"].map(|name| {
        let text = std::fs::read_to_string(folder.path().join(name)).unwrap_or_default();
        let (header, body) = text.split_once("END OF HEADER").unwrap_or_default();
        (header.to_owned(), body.trim_start().to_owned())
    })
}

fn decoded(frame: &[u8]) -> Message {
    Packet::decode(frame).unwrap().message
}

/// For each satellite and type, such as `G05` and `C1C`, its values in the order of the epochs.
type Series = BTreeMap<(String, String), Vec<f64>>;

fn their_series(stream: &[u8]) -> Series {
    let [(header, body), _] = convbin(stream);
    let mut types: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    let mut system = "";
    for line in header.lines().filter(|line| line.contains("SYS / # / OBS TYPES")) {
        if !line.starts_with(' ') {
            system = &line[..1];
        }
        types.entry(system).or_default().extend(line[7..60].split_whitespace());
    }
    let mut series = Series::new();
    for line in body.lines().filter(|line| line.starts_with(char::is_alphabetic)) {
        for (index, name) in types[&line[..1]].iter().enumerate() {
            if let Some(Ok(value)) = line.get(3 + 16 * index..17 + 16 * index).map(|cell| cell.trim().parse()) {
                series.entry((line[..3].to_owned(), (*name).to_owned())).or_default().push(value);
            }
        }
    }
    series
}

fn satellite_name(observation: &Observation) -> String {
    let (letter, number) = match observation.constellation {
        Constellation::Gps => ('G', observation.prn()),
        Constellation::Glonass => ('R', observation.prn()),
        Constellation::Galileo => ('E', observation.prn()),
        Constellation::Sbas => ('S', observation.prn() - 100),
        Constellation::Qzss => ('J', observation.prn() - 192),
        Constellation::BeiDou => ('C', observation.prn()),
        _ => ('I', observation.prn()),
    };
    format!("{letter}{number:02}")
}

fn our_series(frames: &[Vec<u8>]) -> Series {
    let messages: Vec<_> = frames.iter().map(|frame| decoded(frame)).collect();
    let mut series = Series::new();
    // RTKLIB 2.4.3 is older than the ids of BeiDou's B1C, B2a and B2b.
    let is_known = |it: &Observation| it.constellation != Constellation::BeiDou || it.signal < 22;
    for it in messages.iter().flat_map(Message::observations).filter(is_known) {
        let values = [('C', it.pseudorange), ('L', it.phase()), ('D', it.doppler()), ('S', it.carrier_to_noise)];
        for (kind, value) in values {
            if let (Some(code), Some(value)) = (it.code(), value) {
                series.entry((satellite_name(&it), format!("{kind}{code}"))).or_default().push(value);
            }
        }
    }
    series
}

#[test]
#[ignore = "needs ../shared/captures and RTKLIB"]
fn every_msm_observation_agrees_with_convbin() {
    let mut compared = 0;
    for (name, _) in CAPTURES {
        let mut by_id: BTreeMap<u16, Vec<Vec<u8>>> = BTreeMap::new();
        for frame in captured(name) {
            if let Some(packet) = Packet::decode(&frame).ok().filter(|packet| packet.message.msm_header().is_some()) {
                by_id.entry(packet.message.id()).or_default().push(frame);
            }
        }
        for (id, frames) in by_id {
            let ours = our_series(&frames);
            let theirs = their_series(&frames.iter().flat_map(|frame| ending_its_epoch(frame)).collect::<Vec<_>>());
            assert_eq!(ours.keys().collect::<Vec<_>>(), theirs.keys().collect::<Vec<_>>(), "{name}, {id}");
            for ((key, ours), theirs) in ours.iter().zip(theirs.values()) {
                // RINEX has three decimals, and RTKLIB holds Doppler in an f32.
                let agree = ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 0.001);
                assert!(agree, "{name}, {id}, {key:?}: {ours:?} and {theirs:?}");
                compared += ours.len();
            }
        }
    }
    println!("{compared} values");
    assert!(compared > 10_000, "{compared}");
}

/// Clears the bit that says more messages follow. convbin drops part of an epoch if its guess of the date has other
/// leap seconds than the recording, so it gets one constellation at a time.
fn ending_its_epoch(whole: &[u8]) -> Vec<u8> {
    let mut payload = whole[3..whole.len() - 3].to_vec();
    payload[6] &= !0b10;
    frame(&payload)
}

/// The clock and the orbit, in the order of a RINEX record.
macro_rules! keplerian {
    ($it:ident, $issue:ident) => {
        vec![
            $it.clock_bias,
            $it.clock_drift,
            $it.clock_drift_rate,
            $it.$issue.into(),
            $it.radius_sine,
            $it.mean_motion_difference * PI,
            $it.mean_anomaly * PI,
            $it.latitude_cosine,
            $it.eccentricity,
            $it.latitude_sine,
            $it.root_semi_major_axis,
            $it.ephemeris_time,
            $it.inclination_cosine,
            $it.ascending_node * PI,
            $it.inclination_sine,
            $it.inclination * PI,
            $it.radius_cosine,
            $it.perigee * PI,
            $it.ascending_node_rate * PI,
            $it.inclination_rate * PI,
        ]
    };
}

/// The differential test pairs fields by their place, so this one shows that they have the right names.
#[test]
#[ignore = "needs ../shared/captures and RTKLIB"]
fn each_kind_of_ephemeris_agrees_with_convbin() {
    let all = [captured("rtcm3-msm.log"), captured("ubx-f9r-rtcm.log")].concat();
    for id in [1019, 1020, 1042, 1044, 1045, 1046] {
        let frame = all.iter().find(|frame| decoded(frame).id() == id).unwrap();
        let ours = match decoded(frame) {
            Message::GpsEphemeris(it) => keplerian!(it, issue_of_ephemeris),
            Message::QzssEphemeris(it) => keplerian!(it, issue_of_ephemeris),
            Message::GalileoFnavEphemeris(it) => keplerian!(it, issue_of_data),
            Message::GalileoInavEphemeris(it) => keplerian!(it, issue_of_data),
            Message::BeiDouEphemeris(it) => keplerian!(it, age_of_ephemeris),
            // The third value is the time of the frame, which convbin dates by its own guess of the day.
            Message::GlonassEphemeris(it) => [
                &[-it.clock_correction, it.frequency_bias, f64::NAN][..],
                &[it.x, it.velocity_x, it.acceleration_x, it.is_unhealthy.into()],
                &[it.y, it.velocity_y, it.acceleration_y, it.frequency_channel()],
                &[it.z, it.velocity_z, it.acceleration_z, it.age.into()],
            ]
            .concat(),
            _ => unreachable!(),
        };
        let [_, (_, body)] = convbin(frame);
        let cells = body.lines().flat_map(|line| line.as_bytes()[4..].chunks_exact(19)).skip(1);
        let theirs: Vec<f64> =
            cells.map(|cell| String::from_utf8_lossy(cell).trim().replace('D', "E").parse().unwrap()).collect();
        assert!(theirs.len() >= ours.len(), "{id}: {body}");
        for (index, (ours, theirs)) in ours.iter().zip(theirs).enumerate().filter(|(_, (ours, _))| !ours.is_nan()) {
            assert!((ours - theirs).abs() <= 1e-11 * ours.abs(), "{id}, value {index}: {ours} and {theirs}");
        }
    }
}
