//! Defaults, ranges, and the other rules that the schema carries.

use gnss_core::checksum::Xor;
use gnss_core::range::violations;
use gnss_core::schema::{Field, Rule};
use gnss_core::wire::Wire;
use gnss_core::{Auto, Frame, List};

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(bits = u8)]
struct Port {
    #[frame(bits = 4..=7, range = 5..=8, default = 8)]
    data_bits: u8,
    #[frame(reserved)]
    reserved: u8,
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Configure {
    #[frame(length_of = masks..=port, bias = 1)]
    length: Auto<u8>,
    #[frame(count = u8, wire = u8, scale = 0.1, unit = "°", range = 0.5..=12.3)]
    masks: List<f64, 3>,
    #[frame(range = [0, 4..6, 100..], default = 4)]
    rate: u8,
    #[frame(default = masks.len() + 1)]
    slots: u8,
    port: Port,
    #[frame(checksum = Xor, over = ..sum)]
    sum: Auto<u8>,
}

fn configure(masks: &[f64], rate: u8, data_bits: u8) -> Configure {
    let port = Port { data_bits, reserved: 0 };
    Configure { length: Auto::new(), masks: masks.try_into().unwrap(), rate, slots: 0, port, sum: Auto::new() }
}

#[test]
fn values_at_the_ends_of_their_ranges_are_accepted() {
    for rate in [0, 4, 5, 100, 255] {
        assert!(configure(&[0.5, 12.3], rate, 5).check_ranges().is_ok());
    }
}

#[test]
fn a_violation_gives_its_parts_in_the_fields_unit() {
    let violation = configure(&[0.4], 4, 8).check_ranges().unwrap_err();
    assert_eq!(violation.path().to_string(), "Configure.masks[0]");
    assert_eq!((violation.field().name, violation.value()), ("masks", 0.4));
    let [accepted] = violation.accepted() else { panic!("{violation}") };
    assert_eq!((accepted.min, accepted.max, accepted.includes_max), (0.5, 12.3, true));
}

#[test]
fn each_value_outside_its_range_is_named_and_still_encodes() {
    let wrong = configure(&[1.0, 12.4], 6, 9);
    let expected = [
        "Configure.masks[1] is 12.4 °, but it accepts 0.5 to 12.3",
        "Configure.rate is 6, but it accepts 0, 4 to under 6, 100 or more",
        "Configure.port.data_bits is 9, but it accepts 5 to 8",
    ];
    assert_eq!(faults(&wrong), expected);
    assert_eq!(wrong.check_ranges().unwrap_err().to_string(), expected[0]);
    assert_eq!(Configure::decode(&wrong.encode_to_vec().unwrap()), Ok(wrong));
}

#[test]
fn the_schema_says_what_the_declaration_says() {
    let rules = Configure::SCHEMA.fields().iter().flat_map(|field| field.rules()).map(Rule::to_string);
    let expected = [
        "the bytes of masks_count to port, plus 1",
        "the count of masks",
        "accepts 0.5 to 12.3",
        "accepts 0, 4 to under 6, 100 or more",
        "defaults to 4",
        "defaults to masks.len() + 1",
        "Xor over length to port",
    ];
    assert_eq!(rules.collect::<Vec<_>>(), expected);
    assert_eq!(Port::SCHEMA.fields()[0].default_bits(), Some(0x80));
}

#[derive(Frame)]
#[frame(endian = big)]
struct Limits {
    #[frame(range = 1..=1)]
    enabled: bool,
    #[frame(range = ..=0.1)]
    gain: f32,
    #[frame(range = ..5)]
    step: i8,
}

fn faults(value: &impl Frame) -> Vec<String> {
    let mut found = Vec::new();
    violations(value, |violation| found.push(violation.to_string()));
    found
}

#[test]
fn a_flag_has_a_range_and_a_range_may_have_no_start() {
    let expected = [
        "Limits.enabled is 0, but it accepts 1",
        "Limits.gain is 0.5, but it accepts 0.1 or less",
        "Limits.step is 5, but it accepts under 5",
    ];
    assert_eq!(faults(&Limits { enabled: false, gain: 0.5, step: 5 }), expected);
}

#[test]
fn the_f32_nearest_a_limit_is_within_it_and_the_next_is_not() {
    let is_accepted = |gain| Limits { enabled: true, gain, step: 0 }.check_ranges().is_ok();
    assert_eq!([0.1, 0.1_f32.next_up()].map(is_accepted), [true, false]);
}

#[derive(Frame)]
#[frame(endian = big)]
struct In<T> {
    it: T,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Target {
    #[frame(id = 1)]
    Serial(Port),
}

const NINE_BITS: Port = Port { data_bits: 9, reserved: 0 };

fn path(value: impl Frame) -> String {
    value.check_ranges().unwrap_err().path().to_string()
}

#[test]
fn a_path_names_six_levels_and_marks_any_more() {
    let six_deep = || In { it: In { it: In { it: In { it: NINE_BITS } } } };
    assert_eq!(path(six_deep()), "In.it.it.it.it.data_bits");
    assert_eq!(path(In { it: six_deep() }), "In.it.it.it.it.it.…");
}

#[test]
fn a_path_does_not_start_afresh_at_an_enum_that_is_no_message() {
    assert_eq!(path(In { it: Target::Serial(NINE_BITS) }), "In.it.Serial.data_bits");
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Trim {
    #[frame(bits = 0..=3, default = -2)]
    offset: i8,
    #[frame(bits = 4..=7, wire = u8, scale = 0.5, default = 1.5)]
    gain: f64,
}

#[test]
fn the_default_of_a_signed_or_scaled_bit_field_is_given_as_its_bits() {
    let defaults = <Trim as Wire>::TYPE.fields().iter().map(Field::default_bits);
    assert_eq!(defaults.collect::<Vec<_>>(), [Some(0x0e), Some(0x30)]);
}

#[derive(Frame)]
#[frame(endian = big)]
struct Counted {
    #[frame(length_of = level)]
    length: Auto<u8>,
    level: u8,
}

#[test]
fn a_scope_of_one_field_is_named_once() {
    assert_eq!(Counted::SCHEMA.fields()[0].rules()[0].to_string(), "the bytes of level");
}
