//! Defaults, ranges, and the other rules that the schema carries.

use gnss_core::checksum::Xor;
use gnss_core::range::violations;
use gnss_core::schema::Rule;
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
    let mut found = Vec::new();
    violations(&wrong, |violation| found.push(violation.to_string()));
    let expected = [
        "Configure.masks[1] is 12.4 °, but it accepts 0.5 to 12.3",
        "Configure.rate is 6, but it accepts 0, 4 to under 6, 100 or more",
        "Configure.port.data_bits is 9, but it accepts 5 to 8",
    ];
    assert_eq!(found, expected);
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
