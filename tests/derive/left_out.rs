//! What a record gets for the fields that it leaves out.

use gnss::record::Reader;
use gnss::{Auto, Frame, List};

use crate::bytes;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(length_of = message)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Rate {
        #[frame(default = 7)]
        hertz: u8,
        #[frame(reserved)]
        spare: u8,
    },
    #[frame(id = 2)]
    Close {
        timed: bool,
        #[frame(when = timed)]
        delay: Option<u8>,
        #[frame(when = timed, default = Some(5))]
        retries: Option<u8>,
    },
    #[frame(id = 3)]
    Grown { older: Option<u8>, newer: Option<u8> },
    #[frame(id = 4)]
    Levels {
        #[frame(count = u8, bias = 1)]
        levels: List<u8, 4>,
    },
    #[frame(id = 5)]
    Status {
        #[frame(default = 3)]
        version: u8,
        #[frame(reserved, when = version >= 3)]
        spare: Option<[u8; 2]>,
    },
    #[frame(id = 6)]
    Spares {
        kind: u8,
        #[frame(reserved, when = kind == 1)]
        flag: Option<bool>,
        #[frame(reserved, when = kind == 2)]
        own: Option<NoDefault>,
        #[frame(reserved, when = kind == 3)]
        long: Option<[u8; 33]>,
    },
}

#[derive(Frame)]
struct NoDefault(u8);

fn encode(name: &str, fields: &str) -> Result<Vec<u8>, String> {
    let line = format!(r#"{{"name":"{name}","fields":{{{fields}}}}}"#);
    let mut reader = Reader::new(line.as_bytes());
    let record = reader.next_record().unwrap().unwrap();
    let mut frame = Vec::new();
    record.encode_of::<Packet>(&mut frame).map_err(|error| error.to_string())?;
    Ok(frame)
}

#[test]
fn a_field_gets_its_default_and_a_reserved_one_gets_zeros() {
    assert_eq!(encode("Rate", ""), Ok(bytes("aa 03 01 07 00")));
}

#[test]
fn a_conditional_field_gets_its_default_only_where_its_condition_holds() {
    assert_eq!(encode("Close", r#""timed":true,"delay":9"#), Ok(bytes("aa 04 02 01 09 05")));
    assert_eq!(encode("Close", r#""timed":false"#), Ok(bytes("aa 02 02 00")));
}

#[test]
fn a_conditional_field_with_no_default_is_missing_where_its_condition_holds() {
    let error = encode("Close", r#""timed":true"#).unwrap_err();
    assert!(error.contains("delay") && error.contains("missing"), "{error}");
}

#[test]
fn a_conditional_reserved_field_gets_zeros_only_where_its_condition_holds() {
    assert_eq!(encode("Status", r#""version":3"#), Ok(bytes("aa 04 05 03 0000")));
    assert_eq!(encode("Status", r#""version":2"#), Ok(bytes("aa 02 05 02")));
}

#[test]
fn a_conditional_reserved_field_has_to_be_given_only_if_its_type_has_no_default() {
    assert_eq!(encode("Spares", r#""kind":1"#), Ok(bytes("aa 03 06 01 00")));
    assert_eq!(encode("Spares", r#""kind":3"#), Ok([bytes("aa 23 06 03"), vec![0; 33]].concat()));
    assert_eq!(encode("Spares", r#""kind":2,"own":7"#), Ok(bytes("aa 03 06 02 07")));
    assert!(encode("Spares", r#""kind":2"#).unwrap_err().contains("own"));
}

#[test]
fn an_optional_last_field_stays_absent() {
    assert_eq!(encode("Grown", r#""older":9"#), Ok(bytes("aa 02 03 09")));
}

#[test]
fn a_list_may_be_empty_if_its_bias_is_positive() {
    assert_eq!(encode("Levels", r#""levels":[]"#), Ok(bytes("aa 02 04 01")));
}
