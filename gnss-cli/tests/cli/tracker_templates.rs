//! The defaults and limits that the specifications of iTalk, Navigil and Zodiac state.

use gnss::{Frame, italk, navigil, zodiac};
use serde_json::{Value, json};

use crate::support::{gnss, gnss_with_input};

fn template(protocol: &str, name: &str) -> Value {
    gnss(["messages", protocol, name, "--template"]).success().records().remove(0)
}

fn encode(record: &Value) -> Vec<u8> {
    gnss_with_input(["encode"], record.to_string()).success().stdout
}

/// `expected` has the value for each path under the template's `fields`.
#[track_caller]
fn assert_defaults(protocol: &str, name: &str, expected: Value) {
    let record = template(protocol, name);
    for (path, value) in expected.as_object().unwrap() {
        let found = record["fields"].pointer(&format!("/{path}")).unwrap_or_else(|| panic!("no {path} in {record}"));
        assert!(found == value || (value.is_number() && found.as_f64() == value.as_f64()), "{name} {path}: {found}");
    }
}

#[test]
fn zodiac_templates_have_the_table_of_defaults() {
    let check = |name, expected| assert_defaults("zodiac", name, expected);
    check("DatumSelect", json!({"datum": 0}));
    // Ten degrees.
    check("ElevationMask", json!({"elevation_mask": 0.175}));
    check("CandidateSelect", json!({"candidates": (1..=32).collect::<Vec<_>>(), "options/store": false}));
    check("ColdStartControl", json!({"options/disable": false, "cold_start_timeout": 300}));
    check("PlatformControl", json!({"platform": "Land"}));
    check("DifferentialControl", json!({"options/disable": false}));
    check("ProtocolControl", json!({"protocol": "Binary"}));
    check(
        "ValidityCriteria",
        json!({
            "criteria/required/altitude_not_used": false, "criteria/required/differential": false,
            "criteria/minimum_satellites": 0,
            "criteria/maximum_horizontal_error": 100, "criteria/maximum_vertical_error": 150,
        }),
    );
    check(
        "NavigationConfiguration",
        json!({
            "options/disable_held_altitude": false, "options/disable_track_smoothing": false,
            "options/disable_position_pinning": false,
        }),
    );
    let port = json!({
        "data_bits": "Eight", "stop_bits": "One", "parity": "None", "baud_rate": "Baud9600",
        "pre_scale": 0, "post_scale": 0,
    });
    check("SerialPortControl", json!({"port_1": port, "port_2": port}));
}

#[test]
fn a_record_with_only_a_baud_rate_keeps_eight_bits() {
    let fields = json!({"apply": {"port_1": true, "port_2": false}, "port_1": {"baud_rate": "Baud4800"}});
    let frame = encode(&json!({"protocol": "zodiac", "name": "SerialPortControl", "fields": fields}));
    let words: Vec<_> = frame[12..38].chunks(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
    assert_eq!(words, [1, 1, 0, 0, 5, 0, 0, 1, 0, 0, 6, 0, 0]);
}

#[test]
fn italk_templates_have_a_new_receivers_settings() {
    let check = |name, expected| assert_defaults("italk", name, expected);
    check("PulseParameters", json!({"survey_length": 28_800, "polarity": 1, "pulse_length": 800, "cable_delay": 0}));
    check("GainControl", json!({"automatic": "On"}));
    check(
        "NavigationParameters",
        json!({
            "algorithm": "LeastSquares", "pulse_mode": 0, "week": -1, "time_of_week": -1, "reference_ticks": u32::MAX,
            "maximum_altitude": 18_288, "maximum_speed": 514,
        }),
    );
    check(
        "AdvancedParameters",
        json!({
            "control/operation": "Read",
            "least_squares/position_pinning": true, "least_squares/velocity_smoothing": true,
            "least_squares/position_smoothing": true, "least_squares/raim": 15, "least_squares/carrier_smoothing": true,
            "tracking/channel_count": 12, "tracking/weak_signal_search": "Off", "tracking/search_window": 7000,
            "smoothing/timeout": 5, "smoothing/pinning_lag": 3, "smoothing/pinning_speed": 1,
            "limits/figure_of_merit": 50, "limits/hdop": 22, "limits/acceleration": 500, "save_interval": 0,
        }),
    );
    for name in ["NavigationStart", "Reconfigure"] {
        check(
            name,
            json!({"italk_messages": [7], "italk_speed": 0, "nmea_speed": 0, "obstructed": [], "permanent": 0}),
        );
    }
}

#[test]
fn the_write_once_configuration_is_left_as_it_is() {
    let frame = encode(&template("italk", "SystemConfiguration"));
    // A command to read all four parts, all ones for the ports, offset and flags, no custom word chosen, and all ones.
    assert_eq!(frame[22..104], [&[0x0f, 0x01][..], &[0xff; 12], &[0; 4], &[0xff; 64]].concat());
}

#[test]
fn each_logger_command_has_a_template_that_asks_for_a_reply() {
    let commands = [
        ("LogCountRequest", 0x11),
        ("LogInfoRequest", 0x12),
        ("LogItemsRequest", 0x14),
        ("LogClear", 0x16),
        ("LogSettings", 0x17),
        ("LogSwitch", 0x18),
        ("LogStatusRequest", 0x19),
    ];
    for (name, control) in commands {
        let frame = encode(&template("italk", name));
        assert_eq!(frame[22..24], [0, control], "{name}");
        assert!(italk::Packet::decode(&frame).unwrap().check_ranges().is_ok(), "{name}");
    }
    assert_defaults("italk", "LogInfoRequest", json!({"body/fields/first_log": 1}));
    assert_defaults("italk", "LogClear", json!({"body/fields/scope": "Reclaim"}));
}

#[test]
fn a_length_is_filled_in_unless_it_is_given() {
    let mut console = template("navigil", "ConsoleData");
    console["fields"]["data"] = json!("status");
    let length = |record: &Value| navigil::ConsoleData::decode(&encode(record)[20..]).unwrap().length;
    assert_eq!(length(&console), 6);
    console["fields"]["length"] = json!(2);
    assert_eq!(length(&console), 2);

    let mut write = template("italk", "MemoryControl");
    assert_eq!(encode(&write)[20..30], [0, 5, 0, 0, 0, 0, 0, 0x11, 0, 1], "a read of one word, with no data");
    write["fields"]["control"]["operation"] = json!("Write");
    write["fields"]["data"] = json!([1, 2, 3]);
    assert_eq!(encode(&write)[28..30], [0, 3]);
    write["fields"]["word_count"] = json!(9);
    assert_eq!(encode(&write)[28..30], [0, 9]);
}

#[test]
fn templates_leave_out_what_send_fills_in() {
    for (protocol, name, path) in [
        ("zodiac", "DatumSelect", "/fields/sequence"),
        ("zodiac", "DatumSelect", "/header/flags/request"),
        ("zodiac", "LogRequest", "/header/flags/connect"),
        ("italk", "NavigationStateRequest", "/header/transaction"),
        ("navigil", "ConsoleData", "/header/sequence"),
        ("navigil", "ConsoleData", "/header/timestamp"),
        ("navigil", "ConsoleData", "/fields/set_id"),
    ] {
        assert_eq!(template(protocol, name).pointer(path), None, "{name} {path}");
    }
}

/// Each case is a template, a path under its `fields`, a value at the limit and one just beyond it.
#[test]
fn a_value_just_beyond_a_limit_is_out_of_range() {
    let cases = [
        ("zodiac", "DatumSelect", "datum", json!([188, 189])),
        ("zodiac", "DatumSelect", "datum", json!([304, 305])),
        ("zodiac", "DatumDefinition", "datum", json!([300, 299])),
        ("zodiac", "DatumDefinition", "semi_major_axis_fraction", json!([0.9999, 1.0])),
        ("zodiac", "ElevationMask", "elevation_mask", json!([-1.571, -1.572])),
        (
            "zodiac",
            "Initialization",
            "latitude",
            json!([std::f64::consts::FRAC_PI_2, std::f64::consts::FRAC_PI_2 + 4e-6]),
        ),
        ("zodiac", "Initialization", "utc/year", json!([2079, 2080])),
        ("zodiac", "ValidityCriteria", "criteria/minimum_satellites", json!([12, 13])),
        ("zodiac", "PowerManagementControl", "duty_cycle", json!([4, 5])),
        ("zodiac", "ProtocolControl", "protocol", json!(["Nmea", "Rtcm"])),
        ("zodiac", "FactoryCalibration", "temperature", json!([85, 85.01])),
        ("zodiac", "LogRequest", "offset", json!([60, 61])),
        ("italk", "NavigationParameters", "algorithm", json!(["LeastSquares", "Kalman"])),
        ("italk", "NavigationParameters", "elevation_mask", json!([90, 90.5])),
        ("italk", "PulseParameters", "pulse_length", json!([998, 999])),
        ("italk", "PulseParameters", "pulse_length", json!([2, 1])),
        ("italk", "SystemConfiguration", "italk_port", json!([1, 2])),
        ("italk", "NavigationStart", "italk_speed", json!([115_200, 9600])),
    ];
    for (protocol, name, path, values) in cases {
        let mut record = template(protocol, name);
        let is_within = [0, 1].map(|index| {
            *record["fields"].pointer_mut(&format!("/{path}")).unwrap() = values[index].clone();
            match protocol {
                "italk" => italk::Packet::decode(&encode(&record)).unwrap().check_ranges().is_ok(),
                _ => zodiac::Packet::decode(&encode(&record)).unwrap().check_ranges().is_ok(),
            }
        });
        assert_eq!(is_within, [true, false], "{name} {path}");
    }
}
