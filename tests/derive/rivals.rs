//! Variants that share an id, and the reason that the encoder gives when a reader would choose another.

use gnss::{Auto, Bytes, Frame, Text};

use crate::{assert_codec, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, id = u8)]
enum Numbered {
    #[frame(id = 1, len = 1)]
    Short(Bytes<3>),
    #[frame(id = 1, len = 2)]
    Long(u16),
    #[frame(id = 2, sub_id = 7, len = 2)]
    Level { level: u8 },
    #[frame(id = 2, sub_id = 7)]
    Levels(Bytes<3>),
    #[frame(id = 3)]
    Ping,
    #[frame(id = 4..=5)]
    Channel { id: u8, payload: u8 },
}

#[test]
fn a_later_variant_whose_condition_holds_is_named() {
    let error = encode_error(Numbered::Short([1, 2].into()));
    assert_eq!(error, "at byte 1: the message would be read back as Long, because `len == 2`");
}

#[test]
fn variants_with_one_sub_id_are_rivals() {
    assert_codec(Numbered::Level { level: 9 }, "02 07 09");
    assert_codec(Numbered::Levels([8, 9].into()), "02 07 0809");
    assert!(encode_error(Numbered::Levels([9].into())).contains("would be read back as Level,"));
}

#[test]
fn an_id_outside_its_range_is_blamed_even_if_another_variant_has_it() {
    assert_eq!(encode_error(Numbered::Channel { id: 3, payload: 0 }), "at byte 1: Channel needs an id from 4 to 5");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, id = Text<1>)]
enum Lettered {
    #[frame(id = "A", len = 1)]
    One(u8),
    #[frame(id = "A")]
    Several(Bytes<3>),
}

#[test]
fn variants_with_one_text_id_are_rivals() {
    assert_codec(Lettered::Several([1, 2].into()), "41 0102");
    assert!(encode_error(Lettered::Several([1].into())).contains("would be read back as One"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum MayHaveNoId {
    #[frame(id = none)]
    Empty,
    #[frame(id = 0)]
    Ping,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct IdApart {
    #[frame(id_of = message)]
    id: Auto<u8>,
    message: MayHaveNoId,
}

#[test]
fn a_variant_with_no_id_is_not_written_as_id_zero() {
    assert_codec(IdApart { id: Auto::new(), message: MayHaveNoId::Ping }, "00");
    let error = encode_error(IdApart { id: Auto::new(), message: MayHaveNoId::Empty });
    assert!(error.contains("this variant has no id"), "{error}");
}

#[rustfmt::skip]
#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
enum ByLength {
    #[frame(len = 0)] Zero,
    #[frame(len = 1)] One([u8; 1]),
    #[frame(len = 2)] Two([u8; 2]),
    #[frame(len = 3)] Three([u8; 3]),
    #[frame(len = 4)] Four([u8; 4]),
    #[frame(len = 5)] Five([u8; 5]),
    #[frame(len = 6)] Six([u8; 6]),
    #[frame(len = 7)] Seven([u8; 7]),
}

#[test]
fn many_variants_need_no_ids() {
    assert_codec(ByLength::Zero, "");
    assert_codec(ByLength::Seven([7; 7]), "07070707070707");
}
