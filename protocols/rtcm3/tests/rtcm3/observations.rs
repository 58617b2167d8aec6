//! The masks of an MSM, and the observations that its lists make.

use gnss_rtcm3::msm::Observation;
use gnss_rtcm3::{Frame, Packet};

use crate::{bits, frame, message, msm_header};

const LIGHT_MILLISECOND: f64 = 299_792.458;

/// The one observation of a message with one cell.
fn observation(id: i64, signal: u32, data: &[(u32, i64)]) -> Observation {
    let message = message(&[&msm_header(id, &[3], &[signal])[..], &[(1, 1)], data].concat());
    let [observation] = message.observations().collect::<Vec<_>>()[..] else { panic!("{message:?}") };
    observation
}

#[test]
fn the_cells_are_the_set_bits_of_the_cell_mask() {
    let data = [(6, 0b01_00_11), (10, 256), (10, 0), (10, 512), (15, 0), (15, 0), (15, 1 << 13)];
    let message = message(&[&msm_header(1071, &[1, 5, 64], &[2, 32])[..], &data].concat());
    let cells: Vec<_> = message.observations().map(|it| (it.satellite, it.code(), it.pseudorange)).collect();
    let range = |milliseconds| Some(milliseconds * LIGHT_MILLISECOND);
    assert_eq!(
        cells,
        [(1, Some("1X"), range(0.25)), (64, Some("1C"), range(0.5)), (64, Some("1X"), range(0.5 + 1.0 / 2048.0))]
    );
    assert!(message.msm_header().unwrap().satellites.iter().eq([1, 5, 64]));
}

#[test]
fn satellites_times_signals_is_at_most_64() {
    let all: Vec<u32> = (1..=64).collect();
    for (satellites, signals) in [(64, 1), (2, 32), (8, 8)] {
        let data = [vec![(64, -1)], vec![(10, 0); satellites], vec![(15, 0); 64]].concat();
        let message = message(&[msm_header(1091, &all[..satellites], &all[..signals]), data].concat());
        let last = message.observations().last().unwrap();
        assert_eq!(
            (message.observations().len(), last.satellite.into(), last.signal.into()),
            (64, satellites, signals)
        );
    }
    let too_many = [bits(&msm_header(1091, &all[..13], &all[..5])), vec![0; 500]].concat();
    let error = Packet::decode(&frame(&too_many)).unwrap_err().to_string();
    assert!(error.contains("cells") && error.contains("64"), "{error}");
}

#[test]
fn any_mask_may_be_empty() {
    let no_signals = [msm_header(1074, &[1], &[]), vec![(18, 0)]].concat();
    let no_cells = [msm_header(1074, &[1], &[2]), vec![(19, 0)]].concat();
    for fields in [msm_header(1074, &[], &[]), msm_header(1074, &[], &[2]), no_signals, no_cells] {
        let message = message(&fields);
        assert_eq!((message.name(), message.observations().count()), (Some("GpsMsm4"), 0));
    }
}

#[test]
fn a_signal_that_no_table_lists_keeps_its_ranges() {
    let it = observation(1073, 1, &[(10, 512), (15, 0), (22, 0), (4, 0), (1, 0)]);
    assert_eq!((it.signal, it.code(), it.phase()), (1, None, None));
    assert_eq!((it.pseudorange, it.phase_range), (Some(LIGHT_MILLISECOND / 2.0), Some(LIGHT_MILLISECOND / 2.0)));
}

/// RTKLIB does not read these kinds.
#[test]
fn the_compact_kinds_give_ranges_modulo_a_millisecond() {
    let both = observation(1103, 2, &[(10, 256), (15, -1 << 12), (22, 1 << 19), (4, 15), (1, 1)]);
    assert_eq!(both.pseudorange, Some((0.25 - 1.0 / 4096.0) * LIGHT_MILLISECOND));
    assert_eq!(both.phase_range, Some((0.25 + 1.0 / 1024.0) * LIGHT_MILLISECOND));
    assert!(both.is_modulo_millisecond && both.has_half_cycle_ambiguity);
    assert_eq!((both.prn(), both.lock_time, both.carrier_to_noise), (122, Some(524_288), None));

    let phase = observation(1112, 2, &[(10, 256), (22, 1 << 19), (4, 1), (1, 0)]);
    assert_eq!(
        (phase.prn(), phase.pseudorange, phase.phase_range, phase.lock_time),
        (195, None, both.phase_range, Some(32))
    );
}

#[test]
fn each_code_for_no_value_takes_away_only_what_depends_on_it() {
    for (id, code_bits, phase_bits, lock_bits, noise_bits) in [(1075, 15, 22, 4, 6), (1077, 20, 24, 10, 10)] {
        let satellite = [(8, 70), (4, 0), (10, 1), (14, 100)];
        let cell = [(code_bits, 1), (phase_bits, 1), (lock_bits, 1), (1, 0), (noise_bits, 40), (15, 1)];
        let present = |index: usize, code: Option<i64>| {
            let mut data = [&satellite[..], &cell].concat();
            data[index].1 = code.unwrap_or(-1 << (data[index].0 - 1));
            let it = observation(id, 2, &data);
            [it.pseudorange, it.phase(), it.doppler(), it.carrier_to_noise].map(|value| value.is_some())
        };
        assert_eq!(present(0, Some(254)), [true; 4]);
        assert_eq!(present(0, Some(255)), [false, false, true, true], "DF397");
        assert_eq!(present(3, None), [true, true, false, true], "DF399");
        assert_eq!(present(4, None), [false, true, true, true], "DF400 and DF405");
        assert_eq!(present(5, None), [true, false, true, true], "DF401 and DF406");
        assert_eq!(present(8, Some(0)), [true, true, true, false], "DF403 and DF408");
        assert_eq!(present(9, None), [true, true, false, true], "DF404");
    }
}

#[test]
fn extended_lock_times_follow_the_table_of_the_standard() {
    let table = [(0, 0), (63, 63), (64, 64), (95, 126), (96, 128), (128, 256), (703, 66_060_288), (704, 67_108_864)];
    let lock_time = |indicator| observation(1076, 2, &[(62, 0), (10, indicator), (11, 0)]).lock_time;
    for (indicator, milliseconds) in table {
        assert_eq!(lock_time(indicator), Some(milliseconds), "{indicator}");
    }
    assert_eq!(lock_time(705), None);
}

#[test]
fn a_glonass_phase_needs_the_frequency_channel() {
    let with_channel = |code| observation(1085, 2, &[(8, 1), (4, code), (24, 0), (63, 0)]);
    assert_eq!(with_channel(0).frequency(), Some(1_598_062_500.0));
    let mut unknown = with_channel(15);
    assert_eq!((unknown.phase_range, unknown.phase()), (Some(LIGHT_MILLISECOND), None));
    unknown.frequency_channel = Some(0);
    assert!((unknown.phase().unwrap() - 1_602_000.0).abs() < 1e-6);
}

/// From pyrtcm's tables, but for NavIC's S band, which is from `rtcm-rs`.
#[test]
fn each_signal_id_has_its_rinex_code() {
    let tables = [
        (1071, "2:1C 3:1P 4:1W 8:2C 9:2P 10:2W 15:2S 16:2L 17:2X 22:5I 23:5Q 24:5X 30:1S 31:1L 32:1X"),
        (1081, "2:1C 3:1P 8:2C 9:2P"),
        (
            1091,
            "2:1C 3:1A 4:1B 5:1X 6:1Z 8:6C 9:6A 10:6B 11:6X 12:6Z 14:7I 15:7Q 16:7X 18:8I 19:8Q 20:8X 22:5I 23:5Q 24:5X",
        ),
        (1101, "2:1C 22:5I 23:5Q 24:5X"),
        (1111, "2:1C 9:6S 10:6L 11:6X 15:2S 16:2L 17:2X 22:5I 23:5Q 24:5X 30:1S 31:1L 32:1X"),
        (1121, "2:2I 3:2Q 4:2X 8:6I 9:6Q 10:6X 14:7I 15:7Q 16:7X 22:5D 23:5P 24:5X 25:7D 30:1D 31:1P 32:1X"),
        (1131, "8:9A 22:5A"),
    ];
    for (id, expected) in tables {
        let entry = |signal| Some(format!("{signal}:{}", observation(id, signal, &[(25, 0)]).code()?));
        assert_eq!((1..=32).filter_map(entry).collect::<Vec<_>>().join(" "), expected, "{id}");
    }
}

/// Every carrier but GLONASS's is a multiple of 1.023 MHz.
#[test]
fn each_band_has_its_carrier() {
    let bands = [
        (1071, &[(2, 1540), (8, 1200), (22, 1150)][..]),
        (1091, &[(2, 1540), (8, 1250), (14, 1180), (18, 1165), (22, 1150)]),
        (1101, &[(2, 1540), (22, 1150)]),
        (1111, &[(2, 1540), (9, 1250), (15, 1200), (22, 1150)]),
        (1121, &[(2, 1526), (8, 1240), (14, 1180), (22, 1150), (30, 1540)]),
        (1131, &[(8, 2436), (22, 1150)]),
    ];
    for (id, signals) in bands {
        for &(signal, multiple) in signals {
            let carrier = observation(id, signal, &[(25, 0)]).frequency();
            assert_eq!(carrier, Some(f64::from(multiple) * 1_023_000.0), "signal {signal} of {id}");
        }
    }
    // GLONASS's L2 is 7/9 of its L1, on every channel.
    let lowest_channel = |signal| observation(1085, signal, &[(8, 1), (4, 0), (24, 0), (63, 0)]).frequency().unwrap();
    assert_eq!(9.0 * lowest_channel(8), 7.0 * lowest_channel(2));
}

#[test]
fn short_lock_times_start_at_zero_and_then_double_from_32_ms() {
    let lock_time = |indicator| observation(1072, 2, &[(32, 0), (4, indicator), (1, 0)]).lock_time;
    assert_eq!([0, 1, 2, 15].map(lock_time), [0, 32, 64, 524_288].map(Some));
}

#[test]
fn the_extended_kinds_count_in_finer_steps() {
    let it = observation(1076, 2, &[(8, 70), (10, 0), (20, 1), (24, 1), (10, 0), (1, 0), (10, 641)]);
    let range = |exponent| Some((70.0 + 2_f64.powi(exponent)) * LIGHT_MILLISECOND);
    assert_eq!((it.pseudorange, it.phase_range, it.carrier_to_noise), (range(-29), range(-31), Some(40.0625)));
}
