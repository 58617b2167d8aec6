//! What the examples cannot show: a distinct value in every field, signs, and the messages that have no example.

use gnss_skytraq::gnss_core::PackedBits;
use gnss_skytraq::*;

use crate::{assert_both_ways, bytes, frame, shared_rows};

#[track_caller]
fn assert_layout(body: &str, message: impl Into<Message>) {
    assert_both_ways(&frame(&bytes(body)), message);
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_message_fills_its_listed_size() {
    let rows: Vec<_> = shared_rows("specs/messages.tsv", '\t').into_iter().filter(|row| row[0] == "skytraq").collect();
    assert_eq!(rows.len(), 39);
    for row in rows {
        let id: u8 = row[1].parse().unwrap();
        let size: u8 = row[4].parse().unwrap();
        let wire = frame(&[id].into_iter().chain((0..size).map(|index| 0xf1 - index)).collect::<Vec<_>>());
        let packet = Packet::decode(&wire).unwrap();
        assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{packet:?}");
        assert_eq!(packet.encode_to_vec().unwrap(), wire);
    }
}

#[test]
fn navigation_data_reaches_south_west_and_below_the_sea() {
    assert_layout(
        "a8 03 0c 08d2 039ad9ff f1234567 c1234567 ffffff9c ffff5808 8001 0002 0003 0004 0005 \
         ffffffff 00000002 fffffffd 00000004 fffffffb 00000006",
        NavigationData {
            fix_mode: FixMode::Differential,
            satellites: 12,
            week: 2258,
            time_of_week: 604_799.99,
            latitude: -24.934_671_3,
            longitude: -105.465_308_1,
            height: -1.0,
            altitude: -430.0,
            gdop: 327.69,
            pdop: 0.02,
            hdop: 0.03,
            vdop: 0.04,
            tdop: 0.05,
            position: [-0.01, 0.02, -0.03],
            velocity: [0.04, -0.05, 0.06],
        },
    );
}

#[test]
fn settings_keep_their_fields_in_order() {
    let storage = Storage::SramAndFlash;
    assert_layout(
        "01 03 07ea 0c 15 0f 09 3b dcd8 b9b0 fc18",
        SystemRestart {
            start_mode: StartMode::Cold,
            year: 2026,
            month: 12,
            day: 21,
            hour: 15,
            minute: 9,
            second: 59,
            latitude: -90.0,
            longitude: -180.0,
            altitude: -1000,
        },
    );
    assert_layout("05 00 05 01", ConfigureSerialPort { port: 0, baud_rate: BaudRate::Baud115200, storage });
    assert_layout(
        "08 02 03 04 05 06 07 ff 01",
        ConfigureNmea {
            gga_interval: 2,
            gsa_interval: 3,
            gsv_interval: 4,
            gll_interval: 5,
            rmc_interval: 6,
            vtg_interval: 7,
            zda_interval: 255,
            storage,
        },
    );
    assert_layout("0c 01 02", ConfigurePowerMode { mode: PowerMode::PowerSave, storage: PowerModeStorage::Temporary });
    assert_layout("3c 01 00", ConfigureNavigationMode { mode: NavigationMode::Pedestrian, storage: Storage::Sram });
    assert_layout("3e 00 01", ConfigureMeasurementMode { mode: MeasurementMode::Unsynchronized, storage });
}

#[test]
fn dop_mode_two_is_pdop_in_the_command_and_gdop_in_the_report() {
    let (pdop, hdop, gdop) = (0.5, 1.7, 30.0);
    assert_layout(
        "2a 02 0005 0011 012c 00",
        ConfigureDopMask { mode: DopMode::PdopOnly, pdop, hdop, gdop, storage: Storage::Sram },
    );
    assert_layout("af 02 0005 0011 012c", DopMask { mode: ReportedDopMode::GdopOnly, pdop, hdop, gdop });
}

#[test]
fn bytes_that_older_firmware_lacks_may_be_left_out() {
    assert_layout("09 02", ConfigureMessageType { message_type: MessageType::Binary, storage: None });
    let rate = MeasurementRate::Hz8;
    let on = Switch::Enabled;
    let constellations = Constellations { beidou: true, ..Default::default() };
    assert_layout(
        "1e 06 01 00 01 00 08 01",
        ConfigureMeasurementOutput {
            rate,
            measurement_time: on,
            channel_status: on,
            constellations,
            storage: Storage::SramAndFlash,
            ..Default::default()
        },
    );
    let status = MeasurementOutputStatus {
        rate,
        measurement_time: on,
        raw_measurements: on,
        constellations,
        ..Default::default()
    };
    assert_layout("89 06 01 01 00 00 08", status);
    assert_layout("89 06 01 01 00 00 08 01", MeasurementOutputStatus { extended_raw_measurements: Some(on), ..status });
    assert_layout("1f", QueryMeasurementOutput);
}

#[test]
fn receiver_state_keeps_its_fields_in_order() {
    assert_layout(
        "df 93 04 0762 3ff0000000000000 4000000000000000 c008000000000000 4010000000000000 \
         40a00000 c0c00000 40e00000 c020000000000000 41100000 41200000 41300000 41400000 41500000 41600000",
        ReceiverState {
            issue: 147,
            state: NavigationState::Differential,
            week: 1890,
            time_of_week: 1.0,
            position: [2.0, -3.0, 4.0],
            velocity: [5.0, -6.0, 7.0],
            clock_bias: -8.0,
            clock_drift: 9.0,
            gdop: 10.0,
            pdop: 11.0,
            hdop: 12.0,
            vdop: 13.0,
            tdop: 14.0,
        },
    );
}

#[test]
fn raw_measurements_and_channels_follow_their_count() {
    let flags = MeasurementFlags {
        has_pseudorange: true,
        has_carrier_phase: true,
        long_integration: true,
        ..Default::default()
    };
    let measurement = Measurement {
        satellite: 201,
        carrier_to_noise: 45,
        pseudorange: 2.0,
        carrier_phase: -3.0,
        doppler: 5.0,
        flags,
    };
    assert_layout(
        "dd 07 01 c9 2d 4000000000000000 c008000000000000 40a00000 15",
        RawMeasurements { issue: 7, channels: [measurement].into() },
    );
    assert_layout("dd 07 00", RawMeasurements { issue: 7, ..Default::default() });

    let channel = Channel {
        channel: 3,
        satellite: 65,
        satellite_flags: SatelliteFlags { has_almanac: true, healthy: true, ..Default::default() },
        accuracy_index: 255,
        carrier_to_noise: -1,
        elevation: -2,
        azimuth: 359,
        flags: ChannelFlags {
            bit_synchronized: true,
            has_ephemeris: true,
            used_in_differential_fix: true,
            ..Default::default()
        },
    };
    assert_layout(
        "de 07 02 03 41 05 ff ff fffe 0167 2a 00000000000000000000",
        ChannelStatus { issue: 7, channels: [channel, Channel::default()].into() },
    );
}

#[test]
fn extended_measurements_split_their_nibbles() {
    let measurement = ExtendedMeasurement {
        signal: Signal { system: System::Glonass, signal_type: 4 },
        satellite: 9,
        tracking: Tracking { frequency_id: 3, lock_time: 14 },
        carrier_to_noise: 41,
        pseudorange: 2.0,
        carrier_phase: -3.0,
        doppler: 5.0,
        pseudorange_deviation: 6,
        carrier_phase_deviation: 7,
        doppler_deviation: 8,
        flags: ExtendedMeasurementFlags {
            has_doppler: true,
            cycle_slip_possible: true,
            half_cycle_ambiguous: true,
            reserved: 0x4000,
            ..Default::default()
        },
        reserved: [0xab, 0xcd],
    };
    assert_eq!(measurement.tracking.glonass_channel(), -4);
    assert_layout(
        "e5 01 0d 077c 06ac4081 0032 04 ee 01 42 09 e3 29 4000000000000000 c008000000000000 40a00000 06 07 08 402a abcd",
        ExtendedRawMeasurements {
            version: 1,
            issue: 13,
            week: 1916,
            time_of_week: 111_952.001,
            period: 0.05,
            flags: EpochFlags { clock_stepped_down: true, ..Default::default() },
            reserved: 0xee,
            channels: [measurement].into(),
        },
    );
}

/// Ten words of these widths, each with its top bit set and its number in the low bits.
fn numbered_words<const N: usize>(first_width: usize, width: usize) -> (PackedBits<N>, Vec<Option<u32>>) {
    let widths = [first_width].into_iter().chain([width; 9]);
    let words: Vec<(u32, usize)> =
        (1..).zip(widths).map(|(number, width)| (1 << (width - 1) | number, width)).collect();
    let bits: String = words.iter().map(|(word, width)| format!("{word:0width$b}")).collect();
    let packed = std::array::from_fn(|index| u8::from_str_radix(&bits[index * 8..][..8], 2).unwrap());
    (PackedBits(packed), [None].into_iter().chain(words.iter().map(|&(word, _)| Some(word))).chain([None]).collect())
}

#[test]
fn subframes_give_words_one_to_ten_across_byte_edges() {
    let (words, expected) = numbered_words(24, 24);
    let gps = GpsSubframe { satellite: 2, subframe: 5, words };
    assert_layout(&format!("e0 02 05 {}", hex::encode(words.0)), gps);
    assert_eq!((0..=11).map(|number| gps.word(number)).collect::<Vec<_>>(), expected);
    assert_eq!(gps.word(usize::MAX), None);

    let (words, expected) = numbered_words(26, 22);
    let d1 = BeidouD1Subframe { satellite: 207, subframe: 1, words };
    let d2 = BeidouD2Subframe { satellite: 203, subframe: 2, words };
    assert_layout(&format!("e2 cf 01 {}", hex::encode(words.0)), d1);
    assert_layout(&format!("e3 cb 02 {}", hex::encode(words.0)), d2);
    assert_eq!((0..=11).map(|number| d1.word(number)).collect::<Vec<_>>(), expected);
    assert_eq!((0..=11).map(|number| d2.word(number)).collect::<Vec<_>>(), expected);
}
