//! `gnss messages`, over a protocol that is small enough to know every answer.

use gnss_core::{Auto, Frame};
use gnss_tools::{Description, Protocols};
use serde_json::{Value, json};

use crate::own::own;
use crate::support::Run;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Station {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
}

/// Out of the order of their ids.
#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    /// Has no payload.
    #[frame(when = len == 0)]
    Poll { id: u8 },
    /// One probe.
    #[frame(id = 0x70..=0x77)]
    Channel { id: u8, level: u8 },
    #[frame(id = 12)]
    Wind(Wind),
    #[frame(id = 9)]
    SetRate(SetRate),
    #[frame(id = 3)]
    Rain(Rain),
    #[frame(id = 2)]
    HourlyBatteryWindow(HourlyBatteryWindow),
    #[frame(id = 1)]
    Status(Status),
}

/// Moving air.
#[derive(Frame)]
struct Wind {
    /// Is accurate.
    #[frame(wire = u8, scale = 0.5, range = [0.5..2.0, 10.0..])]
    speed: f64,
}

/// Sets how often to measure.
#[derive(Frame)]
struct SetRate {
    action: Action,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1)]
    Every { seconds: u8 },
}

/// Has a rate. It is per hour.
#[derive(Frame)]
struct Rain {
    depth: u16,
}

/// When it charges.
#[derive(Frame)]
struct HourlyBatteryWindow {
    start: u8,
}

/// How it is.
#[derive(Frame)]
struct Status {
    /// The rate of faults while a gale, with wind, lasts.
    faults: u8,
}

pub fn protocols() -> Protocols {
    Protocols::new().with(Description::of::<Station>("station"))
}

fn messages(arguments: &str) -> Run {
    own("station", format!("messages station {arguments}").trim_end(), b"")
}

fn in_json(arguments: &str) -> Value {
    messages(format!("--json {arguments}").trim_end()).success().records().remove(0)
}

#[test]
fn the_catalogue_is_in_the_order_of_ids_with_numbers_to_the_right() {
    let expected = "\
protocol         id  message              bytes  meaning
station    1 (0x01)  Status                   1  How it is.
station    2 (0x02)  HourlyBatteryWindow      1  When it charges.
station    3 (0x03)  Rain                     2  Has a rate.
station    9 (0x09)  SetRate                  2  Sets how often to measure.
station   12 (0x0C)  Wind                     1  Moving air.
station     112-119  Channel                  1  One probe.
station    (any id)  Poll                     0  Has no payload.
";
    assert_eq!(messages("").success().text(), expected);
}

#[test]
fn a_message_goes_by_any_id_of_its_range() {
    for (id, name) in [("3", "Rain"), ("112", "Channel"), ("0x77", "Channel")] {
        assert_eq!(in_json(id)["name"], name);
    }
    messages("0x78").failure(2, "no message");
}

#[test]
fn json_has_a_condition_only_where_there_is_one() {
    assert_eq!(in_json("Poll")["condition"], "len == 0");
    assert_eq!(in_json("Rain").get("condition"), None);
}

#[test]
fn json_has_rules_and_masks_only_where_there_are_some() {
    assert_eq!(in_json("--envelope")["fields"][1]["rules"], json!(["the id of message"]));
    let depth = &in_json("Rain")["fields"][0];
    assert_eq!([depth.get("rules"), depth.get("mask")], [None, None]);
}

#[test]
fn a_range_in_json_says_whether_it_includes_its_end() {
    assert_eq!(in_json("Wind")["fields"][0]["range"], json!([{"min": 0.5, "below": 2}, {"min": 10, "max": null}]));
}

#[test]
fn a_search_ranks_a_name_above_a_summary_and_that_above_a_field() {
    // A tab parts two words without parting the argument.
    for (words, expected) in [
        ("rate", &["SetRate", "Rain", "Status"][..]),
        ("rain\tsnow", &["Rain"]),
        // All of four words count for more than one in a name.
        ("wind\tgale\tfaults\tlasts", &["Status", "HourlyBatteryWindow", "Wind"]),
    ] {
        let found = in_json(&format!("--search {words}"));
        let names: Vec<_> = found.as_array().unwrap().iter().map(|message| &message["name"]).collect();
        assert_eq!(names, expected, "{words}");
    }
}

#[test]
fn names_that_contain_a_word_of_three_letters_are_suggested_before_names_like_it() {
    for (word, hint) in [
        ("ind", "did you mean Wind, HourlyBatteryWindow?"),
        ("window", "did you mean HourlyBatteryWindow, Wind?"),
        ("ow", "lists them"),
    ] {
        messages(word).failure(2, hint);
    }
}

#[test]
fn a_template_with_one_inner_layout_points_to_no_other() {
    assert_eq!(messages("SetRate --template").success().stderr, "");
}
