//! The vendor's worked examples, with the values printed beside them.

use gnss_skytraq::gnss_core::PackedBits;
use gnss_skytraq::*;

use crate::{assert_both_ways, bytes, shared_rows};

const SUBFRAMES: [&str; 3] = [
    "007788046110000000000000000000000000dbdf59a600001e0a477c",
    "00778888dffd2e35a9cdb0f09ffda7048ecca8102ca10e223159a674",
    "0077890cffa35986c777fff82697e3b91c6059c30744ffa637dff0b0",
];

const PINNING: ConfigurePinningParameters = ConfigurePinningParameters {
    pinning_speed: 2,
    pinning_time: 10,
    unpinning_speed: 8,
    unpinning_time: 45,
    unpinning_distance: 500,
};

fn ephemeris() -> Ephemeris {
    Ephemeris { satellite: 2, subframes: SUBFRAMES.map(|text| PackedBits(bytes(text).try_into().unwrap())) }
}

pub fn example(frame: &str, message: impl Into<Message>) -> (Vec<u8>, Message) {
    (bytes(frame), message.into())
}

pub fn inputs() -> Vec<(Vec<u8>, Message)> {
    let storage = Storage::Sram;
    vec![
        example(
            "a0a1000f010107d80b0e082e0309c430700064160d0a",
            SystemRestart {
                start_mode: StartMode::Hot,
                year: 2008,
                month: 11,
                day: 14,
                hour: 8,
                minute: 46,
                second: 3,
                latitude: 25.0,
                longitude: 124.0,
                altitude: 100,
            },
        ),
        example("a0a100020200020d0a", QuerySoftwareVersion { software_type: SoftwareType::Reserved }),
        example("a0a100020300030d0a", QuerySoftwareCrc { software_type: SoftwareType::Reserved }),
        example("a0a100020400040d0a", SetFactoryDefaults { reset_type: ResetType::Reserved }),
        example("a0a1000405000000050d0a", ConfigureSerialPort { port: 0, baud_rate: BaudRate::Baud4800, storage }),
        example(
            "a0a10009080101010001000000080d0a",
            ConfigureNmea { gga_interval: 1, gsa_interval: 1, gsv_interval: 1, rmc_interval: 1, ..Default::default() },
        ),
        example(
            "a0a10003090000090d0a",
            ConfigureMessageType { message_type: MessageType::NoOutput, storage: Some(storage) },
        ),
        example(
            "a0a100030c00000c0d0a",
            ConfigurePowerMode { mode: PowerMode::Normal, storage: PowerModeStorage::Sram },
        ),
        example("a0a100030e01000f0d0a", ConfigurePositionRate { rate: 1, storage }),
        example("a0a1000110100d0a", QueryPositionRate),
        example("a0a10003110100100d0a", ConfigureNavigationInterval { interval: 1, storage }),
        example(
            "a0a1001329001307ff7aff97fed9007ddf390046f41000ce0d0a",
            ConfigureDatum {
                datum: 19,
                ellipsoid: 7,
                shift: [-134, -105, -295],
                semi_major_axis: 6_378_249.145,
                inverse_flattening: 293.465,
                storage,
            },
        ),
        example(
            "a0a100092a0100320032003200190d0a",
            ConfigureDopMask { mode: DopMode::Auto, pdop: 5.0, hdop: 5.0, gdop: 5.0, storage },
        ),
        example("a0a100012d2d0d0a", QueryDatum),
        example("a0a100012e2e0d0a", QueryDopMask),
        example("a0a100023000300d0a", GetEphemeris { satellite: 0 }),
        example(&format!("a0a10057310002{}5e0d0a", SUBFRAMES.concat()), SetEphemeris::from(ephemeris())),
        example("a0a10003370100360d0a", ConfigureWaas { waas: true.into(), storage }),
        example("a0a1000138380d0a", QueryWaasStatus),
        example("a0a100023901380d0a", ConfigurePositionPinning { pinning: Pinning::Enabled }),
        example("a0a100013a3a0d0a", QueryPositionPinning),
        example("a0a1000b3b0002000a0008002d01f4e30d0a", PINNING),
        example("a0a100033c00003c0d0a", ConfigureNavigationMode { mode: NavigationMode::Car, storage }),
        example("a0a100013d3d0d0a", QueryNavigationMode),
        example("a0a100033e00003e0d0a", ConfigureMeasurementMode { mode: MeasurementMode::Unsynchronized, storage }),
        example("a0a100013f3f0d0a", QueryMeasurementMode),
    ]
}

pub fn outputs() -> Vec<(Vec<u8>, Message)> {
    let software_type = SoftwareType::System;
    vec![
        example(
            "a0a1000e8001000101010001030e00070112980d0a",
            SoftwareVersion {
                software_type,
                kernel: Version { reserved: 0, major: 1, minor: 1, patch: 1 },
                odm: Version { reserved: 0, major: 1, minor: 3, patch: 14 },
                revision: RevisionDate { reserved: 0, year: 7, month: 1, day: 18 },
            },
        ),
        example("a0a10004810198766e0d0a", SoftwareCrc { software_type, crc: 0x9876 }),
        example("a0a100028302810d0a", Ack { request_id: 2, request_sub_id: None }),
        example("a0a100028401850d0a", Nack { request_id: 1, request_sub_id: None }),
        example("a0a100028601870d0a", PositionRate { rate: 1 }),
        example(&format!("a0a10057b10002{}de0d0a", SUBFRAMES.concat()), ephemeris()),
        example(
            "a0a1003b a8 02 08 0604 02321818 0ec5e199 482078ed 00002e3b 00002693 0093 0093 0093 0093 0093 \
             ee354d30 1d99aa37 0fd70b74 00000000 00000000 00000000 f50d0a",
            NavigationData {
                fix_mode: FixMode::ThreeDimensional,
                satellites: 8,
                week: 1540,
                time_of_week: 368_374.0,
                latitude: 24.784_936_9,
                longitude: 121.008_766_1,
                height: 118.35,
                altitude: 98.75,
                gdop: 1.47,
                pdop: 1.47,
                hdop: 1.47,
                vdop: 1.47,
                tdop: 1.47,
                position: [-2_984_967.2, 4_966_098.47, 2_657_514.12],
                velocity: [0.0; 3],
            },
        ),
        example("a0a10003ae0013bd0d0a", DatumStatus { datum: 19 }),
        example(
            "a0a10008af010032003200329c0d0a",
            DopMask { mode: ReportedDopMode::Auto, pdop: 5.0, hdop: 5.0, gdop: 5.0 },
        ),
        example("a0a10002b300b30d0a", WaasStatus { waas: Switch::Disabled }),
        example(
            "a0a1000cb4020002000a0008002d01f46e0d0a",
            PositionPinningStatus { pinning: Pinning::Disabled, parameters: PINNING },
        ),
        example("a0a10002b500b50d0a", NavigationModeStatus { mode: NavigationMode::Car }),
        example("a0a10002b600b60d0a", MeasurementModeStatus { mode: MeasurementMode::Unsynchronized }),
    ]
}

#[test]
fn venus_6_examples_give_their_printed_values_and_encode_back() {
    for (frame, message) in inputs().into_iter().chain(outputs()) {
        assert_both_ways(&frame, message);
    }
}

#[test]
fn later_firmware_examples_give_their_values_and_encode_back() {
    assert_both_ways(&bytes("a0a10003836403e40d0a"), Ack { request_id: 0x64, request_sub_id: Some(3) });
    assert_both_ways(
        &bytes("a0a1000adc3d06ed0b0cbc4003e81a0d0a"),
        MeasurementTime { issue: 61, week: 1773, time_of_week: 185_384.0, period: 1.0 },
    );
    assert_both_ways(
        &bytes("a0a100091e00000001010301011d0d0a"),
        ConfigureMeasurementOutput {
            rate: MeasurementRate::Hz1,
            measurement_time: Switch::Disabled,
            raw_measurements: Switch::Disabled,
            channel_status: Switch::Enabled,
            receiver_state: Switch::Enabled,
            constellations: Constellations { gps: true, glonass: true, ..Default::default() },
            extended_raw_measurements: Some(Switch::Enabled),
            storage: Storage::SramAndFlash,
        },
    );
    let string = GlonassString {
        satellite: 82,
        string: 14,
        bits: PackedBits([0xb4, 0x05, 0xa9, 0xc3, 0x94, 0x17, 0x50, 0x04, 0x82]),
    };
    assert_both_ways(&bytes("a0a1000ce1520eb405a9c39417500482330d0a"), string);
    assert_eq!((string.field(80, 77), string.field(20, 9)), (Some(0xb), Some(0x482)));
    assert_eq!((string.field(81, 80), string.field(9, 8), string.field(20, 30)), (None, None, None));
}

#[test]
fn ephemeris_subframes_hold_their_number_in_the_handover_word() {
    assert_eq!(ephemeris().subframes.map(|subframe| subframe.field(27..30)), [Some(1), Some(2), Some(3)]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_examples_here_are_all_of_the_listed_ones() {
    let listed = shared_rows("specs/examples.tsv", '\t').into_iter().filter(|row| row[0] == "skytraq");
    let here = inputs().into_iter().chain(outputs()).map(|(frame, _)| hex::encode(frame));
    assert_eq!(here.collect::<Vec<_>>(), listed.map(|row| row[4].clone()).collect::<Vec<_>>());
}
