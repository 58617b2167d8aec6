//! Recordings from real receivers, against what gpsd makes of them.

use gnss_skytraq::gnss_core::Event;
use gnss_skytraq::*;

use crate::{shared, shared_rows};

/// The messages of a recording, each of which must be known, whole and restorable.
fn messages(name: &str) -> Vec<Message> {
    let log = shared(&format!("captures/{name}.log"));
    let decoded = Packet::scan(&log).filter_map(Event::frame).map(|frame| {
        let packet = frame.decode().unwrap();
        assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{packet:?}");
        assert_eq!(packet.encode_to_vec().unwrap(), frame.bytes());
        packet.message
    });
    decoded.collect()
}

/// Mode, latitude, longitude, height and altitude, where gpsd gives them.
fn gpsd_fixes(name: &str) -> Vec<[Option<f64>; 5]> {
    let rows = shared_rows(&format!("captures/{name}.gpsd.csv"), ',');
    rows.iter().map(|row| std::array::from_fn(|column| row[column + 1].parse().ok())).collect()
}

/// Latitude and longitude in degrees, and height, on WGS 84.
fn geodetic([x, y, z]: [f64; 3]) -> [f64; 3] {
    let wgs84 = Datum::from_index(0).unwrap().ellipsoid;
    let eccentricity_squared = (2.0 - 1.0 / wgs84.inverse_flattening) / wgs84.inverse_flattening;
    let mut latitude = 0.0_f64;
    let mut normal = 0.0;
    for _ in 0..10 {
        normal = wgs84.semi_major_axis / (1.0 - eccentricity_squared * latitude.sin().powi(2)).sqrt();
        latitude = (z + eccentricity_squared * normal * latitude.sin()).atan2(x.hypot(y));
    }
    [latitude.to_degrees(), y.atan2(x).to_degrees(), x.hypot(y) / latitude.cos() - normal]
}

#[test]
#[ignore = "needs ../shared"]
fn navigation_positions_equal_gpsds() {
    let messages = messages("skytraq-nav");
    assert_eq!(messages.len(), 239);
    let fixes = messages.iter().filter_map(|message| {
        let Message::NavigationData(fix) = message else { panic!("{message:?}") };
        let (mode, heights) = match fix.fix_mode {
            FixMode::NoFix => return None,
            FixMode::TwoDimensional => (2.0, None),
            _ => (3.0, Some((fix.height, fix.altitude))),
        };
        let (height, altitude) = heights.unzip();
        Some([Some(mode), Some(fix.latitude), Some(fix.longitude), height, altitude])
    });
    assert_eq!(fixes.collect::<Vec<_>>(), gpsd_fixes("skytraq-nav"));
}

#[test]
#[ignore = "needs ../shared"]
fn raw_receiver_positions_equal_gpsds() {
    let messages = messages("skytraq-raw");
    let count = |id| messages.iter().filter(|message| message.id() == id).count();
    assert_eq!(([0xdc, 0xdd, 0xde, 0xdf, 0xe0].map(count), messages.len()), ([2, 2, 9, 9, 2], 24));
    let states = messages.iter().filter_map(|message| match message {
        Message::ReceiverState(state) => Some(state),
        _ => None,
    });
    let expected = gpsd_fixes("skytraq-raw");
    assert_eq!(expected.len(), 9);
    for (state, fix) in states.zip(expected) {
        let [mode, latitude, longitude, height, _] = fix.map(Option::unwrap);
        let found = geodetic(state.position);
        assert_eq!(f64::from(u8::from(state.state)), mode);
        assert!((found[0] - latitude).abs() < 1e-9 && (found[1] - longitude).abs() < 1e-9, "{found:?} {fix:?}");
        assert!((found[2] - height).abs() < 1e-3, "{found:?} {fix:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn recorded_measurements_are_physically_possible() {
    for message in messages("skytraq-raw") {
        match message {
            Message::GpsSubframe(subframe) => {
                assert_eq!(subframe.word(1).unwrap() >> 16, 0x8b, "the preamble");
                assert_eq!(subframe.word(2).unwrap() >> 2 & 7, u32::from(subframe.subframe));
            }
            Message::RawMeasurements(epoch) => {
                assert!(epoch.channels.iter().all(|channel| (1.9e7..2.7e7).contains(&channel.pseudorange)));
                assert!(epoch.channels.iter().all(|channel| channel.doppler.abs() < 6000.0));
            }
            Message::ChannelStatus(status) => {
                assert!(status.channels.iter().all(|channel| (0..=90).contains(&channel.elevation)));
                assert!(status.channels.iter().all(|channel| (0..360).contains(&channel.azimuth)));
            }
            Message::MeasurementTime(time) => assert_eq!((time.week, time.period), (1890, 1.0)),
            _ => {}
        }
    }
}
