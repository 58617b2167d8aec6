use gnss::{Bytes, Frame, Text};

use crate::{assert_codec, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub enum ByLength {
    #[frame(len = 2)]
    Old(u16),
    #[frame(when = len >= 4)]
    New(u32),
    #[frame(unknown)]
    Other(Bytes<3>),
}

#[test]
fn a_length_chooses_the_layout() {
    assert_codec(ByLength::Old(1), "0001");
    assert_codec(ByLength::New(1), "00000001");
    assert_codec(ByLength::Other([1].into()), "01");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, id = Text<4>)]
pub enum Chunk {
    #[frame(id = "RATE")]
    Rate(u16),
    #[frame(id = "STOP")]
    Stop,
    #[frame(unknown)]
    Unknown { id: Text<4>, payload: Bytes<8> },
}

#[test]
fn a_text_id_chooses_the_layout() {
    assert_codec(Chunk::Rate(10), "52415445 0a00");
    assert_codec(Chunk::Stop, "53544f50");
    assert_codec(Chunk::Unknown { id: "JUNK".parse().unwrap(), payload: [1].into() }, "4a554e4b 01");
    assert!(Chunk::Unknown { id: "NO".parse().unwrap(), payload: Bytes::new() }.encode_to_vec().is_err());
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = bool)]
pub enum ByFlag {
    #[frame(when = context)]
    Wide(u32),
    Narrow(u8),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Flagged {
    wide: bool,
    #[frame(context = wide)]
    value: ByFlag,
}

#[test]
fn a_flag_chooses_the_layout_and_has_to_agree_with_it() {
    assert_codec(Flagged { wide: true, value: ByFlag::Wide(1) }, "01 00000001");
    assert_codec(Flagged { wide: false, value: ByFlag::Narrow(1) }, "00 01");
    assert_eq!(
        encode_error(Flagged { wide: false, value: ByFlag::Wide(1) }),
        "Flagged.value at byte 1: Wide needs `context`"
    );
    assert!(encode_error(Flagged { wide: true, value: ByFlag::Narrow(1) }).contains("would be read back as Wide"));
}

#[test]
fn with_no_unknown_variant_another_id_is_an_error() {
    #[derive(Debug, Frame)]
    #[frame(endian = big, id = u8)]
    enum Closed {
        #[frame(id = 1)]
        Ping,
    }

    assert_eq!(decode_error::<Closed>("07"), "at byte 1: 7 is not a known value");
}
