//! The values of a template: the plainest ones that the layout's rules allow.

use gnss::record::template_of;
use gnss::{Auto, Bytes, Frame, List, Text, TextParts};
use serde_json::{Value, json};

use crate::templates::layouts;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    route: Route,
    #[frame(length_of = message)]
    length: Auto<u16>,
    #[frame(message)]
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Route {
    #[frame(id = 0)]
    Direct,
}

#[derive(Frame)]
#[frame(id = u8)]
#[allow(clippy::large_enum_variant, reason = "a length has to be more than the search would try")]
enum Message {
    #[frame(len = 7)]
    Echo { id: u8, payload: [u8; 7] },
    #[frame(id = 5)]
    Plain {
        #[frame(range = 3..=9)]
        pair: [u8; 2],
        #[frame(none = 0xff)]
        limit: Option<u8>,
        vehicle: Vehicle,
        later: Option<u8>,
    },
    #[frame(id = 6)]
    Setting {
        #[frame(parts = [section, name])]
        setting: TextParts<16>,
    },
    #[frame(id = 7, len = 1)]
    Short { first: u8, later: Option<u8> },
    #[frame(id = 8)]
    Page {
        #[frame(len = 800)]
        words: List<u16, 400>,
    },
    #[frame(id = 9)]
    Block {
        #[frame(len = 400)]
        data: Bytes<400>,
    },
    #[frame(id = 10)]
    Boxed {
        #[frame(len = 2)]
        inner: Named,
    },
    #[frame(id = 11)]
    NoItems {
        #[frame(count = u8, valid = value.is_empty())]
        value: List<u16, 4>,
    },
    #[frame(id = 12)]
    Powered {
        #[frame(valid = matches!(value, Power::On))]
        value: Power,
    },
    #[frame(id = 13)]
    Quiet {
        #[frame(valid = !value.verbose)]
        value: Flags,
    },
    #[frame(id = 14)]
    Medium {
        #[frame(valid = (33..100).contains(&value))]
        value: u8,
    },
    #[frame(id = 15)]
    Gain {
        #[frame(valid = value > 0.0)]
        value: f32,
    },
    #[frame(id = 16)]
    Unset {
        #[frame(none = 0x80, valid = value.is_none())]
        value: Option<u8>,
    },
    #[frame(id = 17)]
    Greatest {
        #[frame(none = 0x80, valid = value == Some(255))]
        value: Option<u8>,
    },
    #[frame(id = 18)]
    Label {
        #[frame(default = name.len() as u8)]
        number: u8,
        name: [u8; 2],
        inner: Named,
    },
    #[frame(id = 20..=29)]
    Channel { id: u8, payload: u8 },
    #[frame(id = 30)]
    Low(Positive),
    #[frame(id = 31)]
    High(Positive),
    #[frame(id = 32)]
    Deep {
        inner: Positive,
        #[frame(valid = outer > 0)]
        outer: u8,
    },
    #[frame(id = 33)]
    Sum {
        #[frame(valid = first > 0)]
        first: u8,
        #[frame(valid = first + second > 1)]
        second: u8,
    },
    #[frame(id = 34)]
    Eight { items: [Positive; 8] },
    #[frame(id = 35)]
    Nine { items: [Positive; 9] },
    #[frame(id = 36)]
    Password {
        #[frame(valid = flags.reserved == 0x0c0c)]
        flags: Flags,
    },
}

#[derive(Frame)]
struct Positive {
    #[frame(valid = level > 0)]
    level: u8,
}

#[derive(Frame)]
#[repr(u8)]
enum Vehicle {
    Car = 4,
    Boat = 5,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Frame)]
struct Named {
    #[frame(count = u8)]
    name: Text<8>,
    number: u8,
}

#[derive(Clone, Copy, Frame)]
#[repr(u8)]
enum Power {
    On = 1,
    Off = 0,
}

#[derive(Clone, Copy, Frame)]
#[frame(bits = u16)]
struct Flags {
    #[frame(bit = 0, default = true)]
    verbose: bool,
    #[frame(bit = 9, default = true)]
    enabled: bool,
    #[frame(reserved)]
    reserved: u16,
}

fn search(name: &str) -> Option<String> {
    let layout = layouts(Packet::SCHEMA).into_iter().find(|layout| layout.payload.name == name).unwrap();
    template_of::<Packet>("own", layout)
}

fn template(name: &str) -> Value {
    let template: Value = search(name).expect(name).parse().unwrap();
    assert_eq!(template["name"], name);
    template
}

#[test]
fn every_item_optional_field_and_named_part_is_shown_with_a_value() {
    assert_eq!(template("Plain")["fields"], json!({"pair": [3, 3], "limit": 0, "vehicle": "Car", "later": 0}));
    assert_eq!(template("Setting")["fields"], json!({"setting": {"section": "", "name": ""}}));
}

#[test]
fn a_layout_for_several_ids_has_a_real_one() {
    assert_eq!(template("Echo")["id"], 5);
    let channel = template("Channel");
    assert_eq!(channel["id"], 20);
    assert_eq!(channel["fields"], json!({"value": 0}));
}

#[test]
fn a_stated_length_is_filled_exactly() {
    assert_eq!(template("Short")["fields"], json!({"first": 0}));
    assert_eq!(template("Page")["fields"], json!({"words": vec![0; 400]}));
    assert_eq!(template("Block")["fields"], json!({"data": "00".repeat(400)}));
    assert_eq!(template("Boxed")["fields"], json!({"inner": {"name_count": 0, "name": "", "number": 0}}));
}

#[test]
fn a_value_that_a_rule_refuses_gives_way_to_the_next_plainest() {
    for (name, value) in [
        ("NoItems", json!([])),
        ("Powered", json!("On")),
        ("Quiet", json!({"verbose": false, "enabled": true, "reserved": 0})),
        ("Medium", json!(64)),
        ("Gain", json!(1.0)),
        ("Unset", Value::Null),
        ("Greatest", json!(255)),
    ] {
        assert_eq!(template(name)["fields"].get("value"), Some(&value), "{name}");
    }
}

#[test]
fn a_field_that_only_shares_its_name_with_a_derived_one_stays() {
    let inner = json!({"name_count": 0, "name": "", "number": 0});
    assert_eq!(template("Label")["fields"], json!({"name": [0, 0], "inner": inner}));
}

#[test]
fn messages_that_share_a_type_each_have_their_own_template() {
    assert_eq!(template("Low")["id"], 30);
    assert_eq!(template("High")["id"], 31);
}

#[test]
fn rules_at_several_depths_are_met_one_after_another() {
    assert_eq!(template("Deep")["fields"], json!({"inner": {"level": 1}, "outer": 1}));
}

#[test]
fn one_change_is_preferred_to_two() {
    assert_eq!(template("Sum")["fields"], json!({"first": 2, "second": 0}));
}

#[test]
fn the_search_gives_up_after_eight_changes_and_at_a_value_that_is_not_simple() {
    assert_eq!(template("Eight")["fields"], json!({"items": vec![json!({"level": 1}); 8]}));
    assert_eq!(search("Nine"), None);
    assert_eq!(search("Password"), None);
}
