use deku::error::NeedSize;
use deku::prelude::*;
use gnss::checksum::Xor;
use gnss::deku::{FromDeku, InDeku};
use gnss::{Auto, Frame, NulText};

use crate::{assert_codec, assert_layout, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, DekuRead, DekuWrite)]
struct Nibbles {
    #[deku(bits = 4, assert = "*high != 15", pad_bits_after = "4")]
    high: u8,
    #[deku(endian = "big")]
    word: u16,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Holder(FromDeku<Nibbles, 8>, u16);

#[test]
fn a_deku_type_is_a_field_of_a_frame() {
    assert_codec(Holder(FromDeku(Nibbles { high: 3, word: 1 }), 2), "30 0001 0200");
    assert!(Holder::decode(&bytes("30 00")).unwrap_err().is_incomplete());
    assert!(decode_error::<Holder>("f0 0001 0200").contains("assertion"));
}

#[test]
fn padding_that_deku_would_drop_is_refused() {
    assert_eq!(
        decode_error::<Holder>("31 0001 0200"),
        "Holder.0 at byte 0: the deku type would not write these bytes back"
    );
}

#[test]
fn a_frame_is_a_field_of_a_deku_type() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Word(u16);

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Name(NulText<32>);

    #[derive(Debug, PartialEq, DekuRead, DekuWrite)]
    struct Outer {
        #[deku(bits = 4)]
        high: u8,
        unaligned: InDeku<Word>,
        #[deku(bits = 4)]
        low: u8,
        varying: InDeku<Name>,
        last: u8,
    }

    let wire = bytes("a1234b 686900 07 ff");
    let varying = InDeku(Name("hi".parse().unwrap()));
    let outer = Outer { high: 0xa, unaligned: InDeku(Word(0x1234)), low: 0xb, varying, last: 7 };
    assert_eq!(outer.to_bytes().unwrap(), wire[..7]);
    assert_eq!(Outer::from_bytes((&wire, 0)).unwrap(), ((&[0xff][..], 0), outer));
}

#[derive(Debug, PartialEq, DekuRead, DekuWrite)]
#[deku(endian = "big")]
struct Straddling {
    #[deku(bits = 4)]
    high: u8,
    middle: u8,
    #[deku(bits = 4)]
    low: u8,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Within<const N: usize>(FromDeku<Straddling, N>);

#[test]
fn a_deku_type_that_is_cut_short_says_how_many_bytes_it_needs() {
    assert_eq!(decode_error::<Holder>("30"), "Holder.0 at byte 0: needs 3 bytes, 1 left");
    assert_eq!(decode_error::<Within<4>>("12"), "at byte 0: needs 2 bytes, 1 left");
}

#[test]
fn a_deku_type_has_to_fit_the_bytes_that_it_is_allowed() {
    let value = || Straddling { high: 1, middle: 0x23, low: 4 };
    assert_layout(Within::<2>(FromDeku(value())), "1234");
    let too_long = "at byte 0: the deku type is longer than its `FromDeku` allows";
    assert_eq!(decode_error::<Within<1>>("1234"), too_long);
    assert_eq!(encode_error(Within::<1>(FromDeku(value()))), too_long);
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Checked {
    #[frame(valid = word != 0)]
    word: u16,
    #[frame(checksum = Xor, over = word)]
    sum: Auto<u8>,
}

#[derive(Debug, DekuRead)]
struct HoldsChecked {
    _checked: InDeku<Checked>,
}

#[test]
fn deku_is_told_why_a_frame_does_not_decode() {
    let error = |hex| HoldsChecked::from_bytes((&bytes(hex), 0)).unwrap_err();
    assert_eq!(error("01"), DekuError::Incomplete(NeedSize::new(16)));
    assert!(error("0000 00").to_string().contains("needs `word != 0`"));
    assert!(error("0102 00").to_string().contains("the `Frame` has a wrong checksum"));
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(id_type = "u8")]
enum Code {
    #[deku(id_pat = "_")]
    Any(u8),
}

#[derive(Debug, DekuRead, DekuWrite)]
struct IdOnly(#[deku(writer = "self.0.deku_id()?.to_writer(deku::writer, ())")] Code);

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct HoldsId(FromDeku<IdOnly, 1>);

#[test]
fn an_id_that_deku_cannot_resolve_is_named_as_the_cause() {
    assert!(
        encode_error(HoldsId(FromDeku(IdOnly(Code::Any(1))))).ends_with("the deku enum has no variant for this id")
    );
}
