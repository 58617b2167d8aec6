//! The worked examples of raw measurements and subframes, of which the notes print only some values.

use gnss_skytraq::*;

use crate::bytes;
use crate::long_examples::*;

/// The notes print values only for the first entry of a list.
#[track_caller]
fn decode_and_encode_back(frame: &str) -> Message {
    let packet = Packet::decode(&bytes(frame)).unwrap();
    assert_eq!(packet.encode_to_vec().unwrap(), bytes(frame));
    assert!(packet.extra.is_empty());
    packet.message
}

#[test]
fn the_example_of_raw_measurements_has_its_printed_first_channel() {
    let Message::RawMeasurements(epoch) = decode_and_encode_back(RAW_MEASUREMENTS) else { panic!() };
    assert_eq!((epoch.issue, epoch.channels.len()), (0x3d, 15));
    let first = Measurement {
        satellite: 2,
        carrier_to_noise: 0x2b,
        pseudorange: f64::from_bits(0x417442db_7655fa29),
        carrier_phase: f64::from_bits(0xc0e2e402_215a0000),
        doppler: f32::from_bits(0x44208000),
        flags: MeasurementFlags {
            has_pseudorange: true,
            has_doppler: true,
            has_carrier_phase: true,
            ..Default::default()
        },
    };
    assert_eq!(epoch.channels[0], first);
}

#[test]
fn the_example_of_channel_status_has_its_printed_first_channel() {
    let Message::ChannelStatus(status) = decode_and_encode_back(CHANNEL_STATUS) else { panic!() };
    assert_eq!((status.issue, status.channels.len()), (0x3d, 16));
    let first = Channel {
        channel: 0,
        satellite: 2,
        satellite_flags: SatelliteFlags { has_almanac: true, has_ephemeris: true, healthy: true, reserved: 0 },
        accuracy_index: 1,
        carrier_to_noise: 0x2b,
        elevation: 0x3e,
        azimuth: 0x10,
        flags: ChannelFlags {
            pulled_in: true,
            bit_synchronized: true,
            frame_synchronized: true,
            has_ephemeris: true,
            used_in_fix: true,
            ..Default::default()
        },
    };
    assert_eq!(status.channels[0], first);
}

#[test]
fn the_example_of_extended_measurements_has_its_printed_first_channel() {
    let Message::ExtendedRawMeasurements(epoch) = decode_and_encode_back(EXTENDED_MEASUREMENTS) else { panic!() };
    assert_eq!((epoch.version, epoch.issue, epoch.week, epoch.channels.len()), (1, 0x0d, 0x077c, 17));
    assert_eq!((epoch.time_of_week, epoch.period, epoch.flags), (111_952.0, 1.0, EpochFlags::default()));
    let first = ExtendedMeasurement {
        signal: Signal { system: System::Gps, signal_type: 0 },
        satellite: 0x0d,
        tracking: Tracking { frequency_id: 0, lock_time: 0xe },
        carrier_to_noise: 0x32,
        pseudorange: f64::from_bits(0x41b33399_8962c9ba),
        carrier_phase: f64::from_bits(0x41b37f98_fdade000),
        doppler: f32::from_bits(0x45794000),
        flags: ExtendedMeasurementFlags {
            has_pseudorange: true,
            has_doppler: true,
            has_carrier_phase: true,
            reserved: 0x4000,
            ..Default::default()
        },
        ..Default::default()
    };
    assert_eq!(epoch.channels[0], first);
}

#[test]
fn the_example_subframes_have_their_printed_words_and_preambles() {
    let Message::GpsSubframe(gps) = decode_and_encode_back(GPS_SUBFRAME) else { panic!() };
    let printed = [0x8b0bb4, 0x3f22b5, 0x4f31cf, 0x4efd81, 0xfd4d00, 0xa10c98, 0x79e709, 0x08d5c5, 0xf8ed03, 0xebfff4];
    assert_eq!(std::array::from_fn(|index| gps.word(index + 1).unwrap()), printed);
    let Message::BeidouD1Subframe(beidou) = decode_and_encode_back(BEIDOU_D1) else { panic!() };
    assert_eq!(beidou.word(1).unwrap() >> 15, 0b111_0001_0010);
}
