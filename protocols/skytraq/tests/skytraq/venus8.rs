//! What the Venus 8 examples cannot show: signs, the order of equal fields, limits, and the older layouts.

use gnss_skytraq::venus8::*;
use gnss_skytraq::*;

use crate::{assert_both_ways, bytes, frame};

#[track_caller]
fn assert_layout(body: &str, message: impl Into<Message>) {
    assert_both_ways(&frame(&bytes(body)), message);
}

fn packet(body: &str) -> Packet {
    Packet::decode(&frame(&bytes(body))).unwrap()
}

#[test]
fn fields_keep_their_order_and_signs() {
    let storage = Storage::SramAndFlash;
    assert_layout("45 fff85ee0 01", ConfigureCableDelay { delay: -5000.0, storage });
    assert_layout("bb 00000064", CableDelay { delay: 1.0 });
    assert_layout("64 1f fe 01", ConfigureLeapSeconds { leap_seconds: -2, storage });
    assert_layout(
        "64 11 01 00 01",
        ConfigureFixMask { first_fix: FixMask::TwoDimensional, later_fixes: FixMask::ThreeDimensional, storage },
    );
    assert_layout(
        "64 8a 00 07e3 04 07",
        ReferenceDate { reference: ReportedReference::Enabled, year: 2019, month: 4, day: 7 },
    );
    assert_layout(
        "64 83 00 03",
        InterferenceStatus { detection: Switch::Disabled, interference: Interference::Critical },
    );
    assert_layout("64 17 02 01", ConfigureDynamics { mode: Dynamics::Car, storage });
    assert_layout(
        "c2 02 0000003c 00000003 c008000000000000 4000000000000000 40a00000 01 00000007",
        PulseTiming {
            mode: TimingMode::Static,
            survey_length: 60,
            standard_deviation: 3,
            latitude: -3.0,
            longitude: 2.0,
            altitude: 5.0,
            running_mode: TimingMode::Survey,
            running_survey_length: 7,
        },
    );
    assert_layout(
        "62 80 00 02 0f 01 02 88",
        SbasStatus {
            sbas: Switch::Disabled,
            ranging: SbasRanging::Auto,
            accuracy_mask: 15,
            corrections: Switch::Enabled,
            channels: 2,
            systems: SbasSystems { gagan: true, all: true, ..Default::default() },
        },
    );
    assert_layout(
        "64 81 01 02 03 04 05 06 07 08 09 0a 0b 0c",
        ExtendedNmeaStatus {
            gga_interval: 1,
            gsa_interval: 2,
            gsv_interval: 3,
            gll_interval: 4,
            rmc_interval: 5,
            vtg_interval: 6,
            zda_interval: 7,
            gns_interval: 8,
            gbs_interval: 9,
            grs_interval: 10,
            dtm_interval: 11,
            gst_interval: 12,
        },
    );
    assert_layout("6a 04", RecalculateGlonassBias);
}

#[test]
fn later_codes_have_names_and_stay_unknown_variants() {
    assert_layout(
        "05 00 08 02",
        ConfigureSerialPort { port: 0, baud_rate: BaudRate::Baud921600, storage: Storage::Temporary },
    );
    assert_eq!((BaudRate::Baud230400, Storage::Temporary), (BaudRate::Unknown(6), Storage::Unknown(2)));
}

#[test]
fn each_code_of_a_baud_rate_gives_its_speed() {
    let speeds: Vec<_> = (0..=u8::MAX).filter_map(|code| BaudRate::from(code).bits_per_second()).collect();
    assert_eq!(speeds, [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600]);
}

#[test]
fn a_venus_6_layout_with_the_storage_byte_in_extra_still_encodes() {
    let parameters = ConfigurePinningParameters {
        pinning_speed: 2,
        pinning_time: 10,
        unpinning_speed: 8,
        unpinning_time: 45,
        unpinning_distance: 500,
    };
    for (mut older, example) in [
        (Packet::new(ConfigurePositionPinning { pinning: Pinning::Enabled }), "a0a10003390101390d0a"),
        (Packet::new(parameters), "a0a1000c3b0002000a0008002d01f401e20d0a"),
    ] {
        older.extra = [1].into();
        assert_eq!(older.encode_to_vec().unwrap(), bytes(example));
    }
}

#[test]
fn an_unknown_or_missing_sub_id_passes_through_whole() {
    assert_layout("64 7f 01", Message::Unknown { id: 0x64, payload: [0x7f, 1].into() });
    assert_layout("64", Message::Unknown { id: 0x64, payload: [].into() });
    let stored = Packet::new(Message::Unknown { id: 0x64, payload: [0x03].into() });
    assert_eq!(stored.encode_to_vec().unwrap(), bytes("a0a100026403670d0a"));
}

#[test]
fn each_stated_limit_is_exact() {
    let restart = |time: &str, place: &str| format!("01 01 {time} {place}");
    let timing = |survey: &str| format!("54 01 {survey} {} 00", "00".repeat(20));
    let first = "07bc 01 01 00 00 00";
    let place = "2328 4650 477c";
    let limits: &[(&str, &[&str])] = &[
        (
            &restart(first, "dcd8 b9b0 fc18"),
            &[
                &restart("07bb 01 01 00 00 00", place),
                &restart("07bc 00 01 00 00 00", place),
                &restart("07bc 01 00 00 00 00", place),
                &restart(first, "dcd7 0000 0000"),
                &restart(first, "0000 b9af 0000"),
                &restart(first, "0000 0000 fc17"),
            ],
        ),
        (
            &restart("0834 0c 1f 17 3b 3b", place),
            &[
                &restart("0834 0d 1f 17 3b 3b", place),
                &restart("0834 0c 20 17 3b 3b", place),
                &restart("0834 0c 1f 18 3b 3b", place),
                &restart("0834 0c 1f 17 3c 3b", place),
                &restart("0834 0c 1f 17 3b 3c", place),
                &restart(first, "2329 0000 0000"),
                &restart(first, "0000 4651 0000"),
                &restart(first, "0000 0000 477d"),
            ],
        ),
        ("05 00 08 02", &["05 01 08 02", "05 00 09 02", "05 00 08 03"]),
        ("0e 32 01", &["0e 00 00", "0e 03 00", "0e 33 00", "0e 01 02"]),
        ("2a 04 0005 012c 0005 00", &["2a 05 0005 0005 0005 00", "2a 01 0004 0005 0005 00", "2a 01 0005 012d 0005 00"]),
        ("2b 03 55 28 00", &["2b 01 56 00 00", "2b 01 05 29 00"]),
        ("2b 00 03 00 00", &["2b 01 02 00 00"]),
        ("30 20", &["30 21"]),
        ("45 0007a120 00", &["45 0007a121 00"]),
        ("45 fff85ee0 00", &["45 fff85edf 00"]),
        (&timing("0000003c 00000003"), &[&timing("0000003b 00000003"), &timing("0000003c 00000002")]),
        (&timing("00127500 00000064"), &[&timing("00127501 00000064"), &timing("00127500 00000065")]),
        ("62 01 01 02 0f 01 03 8f 00", &["62 01 01 02 10 01 03 8f 00", "62 01 01 02 0f 01 04 8f 00"]),
        ("62 03 01 03 00", &["62 03 01 00 00", "62 03 01 04 00"]),
        ("64 27 00dc 00", &["64 27 00dd 00"]),
        ("65 01 000186a0 00", &["65 01 000186a1 00", "65 01 00000000 00"]),
        ("65 03 00989680 00", &["65 03 00989681 00"]),
        ("67 04 25", &["67 04 26"]),
    ];
    for (within, beyond) in limits {
        assert!(packet(within).check_ranges().is_ok(), "{within}");
        for body in *beyond {
            assert!(packet(body).check_ranges().is_err(), "{body}");
        }
    }
}
