use deku::prelude::*;
use gnss::deku::{FromDeku, InDeku};
use gnss::{Frame, NulText};

use crate::{assert_codec, bytes, decode_error};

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
