use gnss::{Auto, Bytes, FixedText, Frame, List, NulText, Text};

use crate::{assert_codec, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Counted {
    #[frame(count_of = levels)]
    count: Auto<u16>,
    #[frame(count = u8)]
    name: Text<300>,
    levels: List<u16, 2>,
    last: u8,
}

fn counted(name: &str, levels: &[u16]) -> Counted {
    Counted { count: Auto::new(), name: name.parse().unwrap(), levels: levels.try_into().unwrap(), last: 9 }
}

#[test]
fn counts_are_computed() {
    assert_codec(counted("ab", &[1, 2]), "0002 02 6162 0001 0002 09");
}

#[test]
fn a_count_beyond_the_capacity_or_its_own_width_is_refused() {
    assert_eq!(decode_error::<Counted>("ffff 00 0001"), "Counted.levels at byte 3: length 65535 is outside 0 to 2");
    assert_eq!(
        encode_error(counted(&"x".repeat(256), &[])),
        "Counted.name_count at byte 2: length 256 is outside 0 to 255"
    );
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Samples {
    size: u8,
    #[frame(item_len = size)]
    items: List<Bytes<4>, 3>,
}

#[test]
fn items_take_the_size_that_another_field_gives() {
    assert_codec(Samples { size: 2, items: [[1, 2].into(), [3, 4].into()].into() }, "02 0102 0304");
    assert_eq!(decode_error::<Samples>("02 0102 03"), "Samples.items[1] at byte 3: needs 2 bytes, 1 left");
    assert!(decode_error::<Samples>("00 01").starts_with("Samples.items"));
    let uneven = Samples { size: 2, items: [[1].into()].into() };
    assert_eq!(encode_error(uneven), "Samples.items[0] at byte 1: length 1 is outside 2 to 2");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Drifted {
    first: Option<u16>,
    second: Option<u8>,
    last: u8,
}

#[test]
fn optional_fields_leave_room_for_the_required_ones_after_them() {
    assert_codec(Drifted { first: None, second: None, last: 9 }, "09");
    assert_codec(Drifted { first: Some(1), second: None, last: 9 }, "0001 09");
    assert_codec(Drifted { first: Some(1), second: Some(2), last: 9 }, "0001 02 09");
}

#[test]
fn an_optional_field_that_would_read_back_differently_is_refused() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Tail(Option<u16>, Bytes<4>);

    let orphan = Drifted { first: None, second: Some(2), last: 9 };
    assert_eq!(encode_error(orphan), "Drifted.second at byte 0: cannot be present without `first`");
    assert_eq!(Tail(None, [1].into()).encode_to_vec().unwrap(), [1]);
    assert!(encode_error(Tail(None, [1, 2].into())).contains("would be read in its place"));
}

#[test]
fn a_condition_sees_the_bytes_that_are_left() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Padded {
        #[frame(when = remaining % 2 == 1)]
        padding: Option<u8>,
        words: List<u16, 4>,
    }

    assert_codec(Padded { padding: Some(7), words: [1].into() }, "07 0001");
    assert_codec(Padded { padding: None, words: [1].into() }, "0001");
}

#[test]
fn untidy_text_keeps_its_bytes() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Texts(FixedText<4>, NulText<8>, NulText<8>);

    let wire = bytes("6100ff62 fe00 6869");
    let texts = Texts::decode(&wire).unwrap();
    assert_eq!((texts.0.as_str(), texts.1.as_str(), texts.2.as_str()), (Some("a"), None, Some("hi")));
    assert_eq!(texts.encode_to_vec().unwrap(), wire);
}
