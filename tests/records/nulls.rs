//! When null means that a field is absent, and when it is the field's value.

use gnss::{Auto, Frame};

use crate::own::encode_of;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(none = 0xff, default = Some(1))]
    node: Option<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Close {
        timed: bool,
        #[frame(when = timed)]
        delay: Option<u8>,
    },
    #[frame(id = 2)]
    Gain { gain: Option<f32> },
    #[frame(id = 3)]
    Levels {
        #[frame(none = 0xff)]
        levels: Option<[Option<u8>; 2]>,
    },
}

fn payload(record: &str) -> Result<Vec<u8>, String> {
    encode_of::<Packet>(record).map(|frame| frame[4..].to_vec())
}

#[test]
fn a_field_that_has_no_place_may_be_null_and_nothing_else() {
    assert_eq!(payload(r#"{"id":1,"fields":{"timed":false,"delay":null}}"#), Ok(vec![0]));
    assert_eq!(
        payload(r#"{"id":1,"fields":{"timed":false,"delay":5}}"#).unwrap_err(),
        "line 1: fields.delay: the other fields leave no place for it; leave it out, or change them"
    );
}

#[test]
fn null_is_a_value_of_an_optional_float() {
    let record = r#"{"id":2,"fields":{"gain":null},"exact":{"fields.gain":"7fc00000"}}"#;
    assert_eq!(payload(record), Ok(vec![0x7f, 0xc0, 0, 0]));
}

#[test]
fn null_in_the_header_is_the_code_for_no_value_and_not_the_default() {
    assert_eq!(encode_of::<Packet>(r#"{"id":2,"header":{"node":null}}"#), Ok(vec![0xaa, 0xff, 1, 2]));
}

#[test]
fn an_optional_list_that_is_null_is_absent_though_its_items_have_a_code_for_no_value() {
    assert_eq!(payload(r#"{"id":3,"fields":{"levels":null}}"#), Ok(vec![]));
    assert_eq!(payload(r#"{"id":3,"fields":{"levels":[null,1]}}"#), Ok(vec![0xff, 1]));
}
