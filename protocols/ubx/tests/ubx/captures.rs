//! Recordings from Antaris 4 to the X20P.

use gnss_ubx::mon::{AntennaStatus, Jamming};
use gnss_ubx::{Envelope, Frame, Message, Packet};

use crate::{CAPTURES, shared};

fn messages(name: &str) -> Vec<Message> {
    Packet::scan(&shared(&format!("captures/{name}"))).frames().map(|frame| frame.decode().unwrap().message).collect()
}

#[test]
#[ignore = "needs ../shared/captures"]
fn every_frame_has_fields_and_encodes_to_the_same_bytes() {
    for (name, count) in CAPTURES {
        let bytes = shared(&format!("captures/{name}"));
        assert_eq!(Packet::scan(&bytes).frames().count(), count, "{name}");
        for frame in Packet::scan(&bytes).frames() {
            let place = format!("{name} at {}", frame.offset());
            let packet = frame.decode().unwrap_or_else(|error| panic!("{place}: {error}"));
            assert!(packet.message.name().is_some(), "{place}");
            assert!(packet.extra.is_empty(), "{place}");
            assert_eq!(packet.encode_to_vec().unwrap(), frame.bytes(), "{place}");
        }
    }
}

/// No oracle has this layout, so its values are held to what a working receiver reports.
#[test]
#[ignore = "needs ../shared/captures"]
fn the_compact_radio_report_has_plausible_values() {
    let reports: Vec<_> = messages("ubx-f9r-rtcm.log").into_iter().filter(|message| message.id() == 0x0a38).collect();
    assert_eq!(reports.len(), 7);
    for report in reports {
        let Message::MonRfCompact(report) = report else { panic!("{report:?}") };
        assert_eq!(report.blocks.iter().map(|block| block.id).collect::<Vec<_>>(), [0, 1]);
        for block in &report.blocks {
            assert_eq!((block.flags.jamming_state, block.antenna_status), (Jamming::Ok, AntennaStatus::Ok));
            assert!((4000..8191).contains(&block.gain) && (20..100).contains(&block.noise) && block.jamming < 20);
            assert!(block.in_phase_magnitude.abs_diff(block.quadrature_magnitude) < 10);
        }
    }
}

#[test]
#[ignore = "needs ../shared/captures"]
fn the_accelerometers_of_a_vehicle_measure_gravity() {
    use gnss_ubx::esf::Sensor::{AccelerometerX, AccelerometerY, AccelerometerZ};

    let mut forces = Vec::new();
    for message in messages("ubx-m8u.log") {
        let Message::EsfMeas(message) = message else { continue };
        let axes = message.measurements.iter();
        let axes = axes.filter(|value| matches!(value.sensor, AccelerometerX | AccelerometerY | AccelerometerZ));
        forces.extend(axes.map(|value| value.physical().unwrap()).reduce(f64::hypot));
    }
    assert_eq!(forces.len(), 29);
    assert!(forces.iter().all(|force| (9.3..10.3).contains(force)), "{forces:?}");
}
