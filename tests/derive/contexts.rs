//! Values that earlier fields pass on: contexts, and a byte order that the data chooses.

use gnss_core::wire::Endian;
use gnss_core::{Auto, Bytes, Frame, List};

use crate::{assert_layout, encode_error};

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(context = (u8, usize))]
struct Block {
    #[frame(when = context.1 == 0)]
    base: Option<u8>,
    #[frame(len = context.0 - 1)]
    data: Bytes<4>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Blocks {
    size: u8,
    #[frame(count = u8, context = (size, index))]
    blocks: List<Block, 3>,
}

#[test]
fn each_item_gets_the_context_and_its_index() {
    let blocks = |size| Blocks {
        size,
        blocks: [Block { base: Some(9), data: [1, 2].into() }, Block { base: None, data: [3, 4].into() }].into(),
    };
    assert_layout(blocks(3), "03 02 09 0102 0304");
    assert_eq!(encode_error(blocks(2)), "Blocks.blocks[0].data at byte 3: length 2 is outside 1 to 1");
    assert!(encode_error(blocks(0)).contains("`context.0 - 1` overflows"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Tiff {
    order: u16,
    #[frame(endian = if order == 0x4949 { little } else { big })]
    offset: u32,
}

#[test]
fn the_data_may_choose_the_byte_order() {
    assert_layout(Tiff { order: 0x4949, offset: 1 }, "49 49 01000000");
    assert_layout(Tiff { order: 0x4d4d, offset: 1 }, "4d 4d 00000001");
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(u8)]
enum Mark {
    Intel = b'I',
    Motorola = b'M',
}

impl From<Mark> for Endian {
    fn from(mark: Mark) -> Self {
        if mark == Mark::Intel { Self::Little } else { Self::Big }
    }
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Capture {
    mark: Mark,
    #[frame(endian = mark, length_of = words)]
    length: Auto<u16>,
    #[frame(endian = mark, count = u16)]
    words: List<u16, 2>,
}

#[test]
fn counts_and_lengths_follow_a_chosen_order() {
    let capture = |mark| Capture { mark, length: Auto::new(), words: [0x0102].into() };
    assert_layout(capture(Mark::Intel), "49 0400 0100 0201");
    assert_layout(capture(Mark::Motorola), "4d 0004 0001 0102");
}
