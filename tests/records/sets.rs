//! Records of a set of protocols, and what a record says of itself.

use gnss::{Auto, Frame};
use gnss_tools::record::json::Output;
use gnss_tools::record::{Reader, Record, Writer};
use gnss_tools::{Description, Protocols};

use crate::own::encode_of;

#[derive(Frame)]
#[frame(envelope)]
enum Port {
    Serial(Serial),
    Radio(Radio),
}

#[derive(Frame)]
#[frame(envelope)]
enum Radio {
    Up(Up),
    Down(Down),
}

macro_rules! envelope {
    ($name:ident, $sync:literal) => {
        #[derive(Frame)]
        #[frame(endian = big, sync = [$sync])]
        struct $name {
            #[frame(length_of = message, max = 8)]
            length: Auto<u8>,
            message: Message,
        }
    };
}

envelope!(Serial, 0xa1);
envelope!(Up, 0xa2);
envelope!(Down, 0xa3);

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Level(u8),
}

fn protocols() -> Protocols {
    Protocols::new().with(Description::of::<Port>("port"))
}

fn with_record<T>(text: &str, ask: impl FnOnce(Record<'_>) -> T) -> T {
    ask(Reader::new(text.as_bytes()).next_record().unwrap().unwrap())
}

fn frame(text: &str) -> Result<Vec<u8>, String> {
    with_record(text, |record| match record.frame(&protocols(), &mut Vec::new()) {
        Ok(frame) => Ok(frame.unwrap().bytes().to_vec()),
        Err(error) => Err(error.to_string()),
    })
}

#[test]
fn an_envelope_within_an_enum_within_an_enum_is_named_with_dots() {
    for (envelope, sync) in [("Serial", 0xa1), ("Radio.Up", 0xa2), ("Radio.Down", 0xa3)] {
        let record = format!(r#"{{"protocol":"port","envelope":"{envelope}","id":1,"fields":{{"value":5}}}}"#);
        assert_eq!(frame(&record), Ok(vec![sync, 2, 1, 5]));
        assert_eq!(encode_of::<Port>(&record), Ok(vec![sync, 2, 1, 5]));
    }
}

#[test]
fn bytes_that_hold_no_message_at_all_are_not_a_frame_to_use() {
    assert_eq!(frame(r#"{"protocol":"port","bytes":"a1020105"}"#), Ok(vec![0xa1, 2, 1, 5]));
    let error = frame(r#"{"protocol":"port","bytes":"a1020805"}"#).unwrap_err();
    assert!(error.starts_with("line 1: Serial.message ") && error.ends_with("8 is not a known value"), "{error}");
}

#[test]
fn appending_a_record_says_whether_its_payload_fits() {
    let protocols = protocols();
    let mut writer = Writer::new();
    let mut lines = Output::default();
    let frames = protocols.frames(&[0xa1, 2, 1, 5, 0xa1, 2, 8, 5, 0xa1, 2, 1, 6]);
    assert_eq!(frames.map(|frame| writer.append_frame(frame, &mut lines)).collect::<Vec<_>>(), [true, false, true]);
}

#[test]
fn only_a_string_is_a_protocols_name() {
    let name = |text| with_record(text, |record| record.protocol_name());
    assert_eq!(name(r#"{"protocol":"port"}"#).as_deref(), Some("port"));
    assert_eq!(name(r#"{"protocol":1}"#), None);
    assert_eq!(name("{}"), None);
}

#[test]
fn a_value_is_left_out_only_if_nothing_in_the_record_stands_for_it() {
    for (text, path, is_left_out) in [
        (r#"{"protocol":"p","id":1,"fields":{}}"#, "fields.sequence", true),
        (r#"{"protocol":"p","id":1,"fields":{"sequence":0}}"#, "fields.sequence", false),
        (r#"{"protocol":"p","id":1,"header":{"flags":{}}}"#, "header.flags.request", true),
        (r#"{"protocol":"p","id":1,"header":{"flags":0}}"#, "header.flags.request", false),
        (r#"{"protocol":"p","id":1,"payload":"00"}"#, "header.sequence", true),
        (r#"{"protocol":"p","id":1,"payload":"00"}"#, "fields.sequence", false),
        (r#"{"protocol":"p","bytes":"00"}"#, "header.sequence", false),
        (r#"{"msg_type":1,"payload":"AA=="}"#, "header.sequence", false),
    ] {
        assert_eq!(with_record(text, |record| record.leaves_out(path)), is_left_out, "{path} in {text}");
    }
}
