//! The encoder refuses a value that what follows it, or rounding, would turn into another.

use gnss_core::{Bytes, Frame, List, NulText};

use crate::{assert_codec, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Names([NulText<4>; 2]);

#[test]
fn only_the_last_text_of_a_list_may_lack_its_nul() {
    let Names([ended, open]) = Names::decode(b"a\0b").unwrap();
    assert_codec(Names([ended.clone(), open.clone()]), "6100 62");
    assert!(encode_error(Names([open, ended])).contains("would be read back as part of it"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct ManyFields {
    first: NulText<4>,
    second: Option<NulText<4>>,
    third: Option<NulText<4>>,
    fourth: Option<NulText<4>>,
}

#[test]
fn a_text_knows_what_follows_it_however_many_fields_do() {
    let open = || ManyFields::decode(b"a").unwrap();
    assert_codec(open(), "61");
    assert!(encode_error(ManyFields { second: Some("".parse().unwrap()), ..open() }).starts_with("ManyFields.first"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct ByWhatIsLeft {
    #[frame(when = remaining == 3)]
    wide: Option<u16>,
    rest: List<u8, 4>,
}

#[test]
fn a_condition_on_the_bytes_left_is_checked() {
    assert_codec(ByWhatIsLeft { wide: Some(1), rest: [2].into() }, "0001 02");
    assert!(encode_error(ByWhatIsLeft { wide: None, rest: [1, 2, 3].into() }).contains("`remaining == 3`"));
    assert!(encode_error(ByWhatIsLeft { wide: Some(1), rest: List::new() }).contains("`remaining == 3`"));
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
enum Kind {
    Long = 1,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Clone, Debug, PartialEq, Frame)]
struct Header {
    kind: Kind,
    #[frame(wire = u8, scale = 0.5)]
    speed: f64,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Report {
    header: Header,
    #[frame(len = u8::from(header.kind == Kind::Long) + u8::from(header.speed > 0.0))]
    data: Bytes<2>,
}

#[test]
fn an_expression_sees_a_nested_value_as_it_will_be_read() {
    let report = |data| Report { header: Header { kind: Kind::Unknown(1), speed: 0.1 }, data };
    assert_eq!(report([9].into()).encode_to_vec(), Ok(vec![1, 0, 9]));
    assert!(encode_error(report([9, 9].into())).contains("length 2 is outside 1 to 1"));
}

#[test]
fn a_text_may_lack_its_nul_if_the_later_ones_take_no_bytes() {
    assert_eq!(Names::decode(b"a").unwrap().encode_to_vec().unwrap(), b"a");
}

type Switches = [bool; 8];

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Switched {
    switches: Switches,
    #[frame(when = switches[7])]
    level: Option<u8>,
}

#[test]
fn an_expression_sees_flags_that_take_a_byte_each_in_their_places() {
    let switches = [false, false, false, false, false, false, false, true];
    assert_codec(Switched { switches, level: Some(9) }, "0000000000000001 09");
}
