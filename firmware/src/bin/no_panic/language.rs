//! Envelopes with each kind of field that needs no allocator, for `no_panic` to link.

use gnss_core::checksum::{Crc24Q, Xor};
use gnss_core::{Auto, Bytes, Frame, List, NulText, Text};

#[derive(Frame)]
#[frame(envelope)]
pub enum Language {
    InBits(InBits),
    InBytes(InBytes),
}

#[derive(Frame)]
#[frame(endian = big, layout = bits, sync = [0xd3])]
pub struct InBits {
    #[frame(wire = u6)]
    reserved: u8,
    #[frame(length_of = message..=padding, wire = u10)]
    length: Auto<u16>,
    #[frame(message)]
    message: BitMessage,
    #[frame(align = 8)]
    padding: u8,
    #[frame(checksum = Crc24Q, over = ..crc, wire = u24)]
    crc: Auto<u32>,
}

#[derive(Frame)]
#[frame(id = u16, wire = u12, layout = bits)]
enum BitMessage {
    #[frame(id = 1071..=1077)]
    Cells {
        id: u16,
        mode: Mode,
        flags: Split,
        signals: u8,
        #[frame(width = signals.count_ones() * 8)]
        mask: u64,
        #[frame(count = mask.count_ones(), wire = sm15, scale = 0.5, none = 0x4000)]
        ranges: List<Option<f64>, 8>,
        #[frame(count = u5)]
        name: Text<31>,
        #[frame(wire = zigzag)]
        step: i32,
        level: f32,
        lowest_first: LowestFirst,
        #[frame(until = 0, wire = u6)]
        letters: List<u8, 4>,
        #[frame(align = 8, fill = 1)]
        fill: Auto<u8>,
        rest: List<bool, 8>,
    },
    #[frame(id = none)]
    Empty,
    #[frame(unknown)]
    Unknown { id: u16, payload: Bytes<64> },
}

#[derive(Clone, Copy, PartialEq, Frame)]
#[frame(wire = u3, later = { Later = 2 })]
enum Mode {
    Off,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Frame)]
#[frame(bits = u5)]
struct Split {
    #[frame(bits = [3..=4, 0..=2])]
    value: i8,
}

#[derive(Frame)]
#[frame(endian = little, layout = bits)]
struct LowestFirst {
    #[frame(wire = i61)]
    wide: i64,
    #[frame(wire = bcd11)]
    decimal: u16,
}

#[derive(Frame)]
#[frame(endian = little, sync = [0xb5])]
pub struct InBytes {
    #[frame(id_of = message)]
    id: Auto<u8>,
    order: u8,
    #[frame(length_of = message..=extra, wire = varint, bias = 1)]
    length: Auto<u16>,
    #[frame(context = order)]
    message: ByteMessage,
    #[frame(extra)]
    extra: Bytes<8>,
    #[frame(checksum = Xor, over = message..=extra, when = 100 / order > 1)]
    sum: Auto<u8>,
}

const SIZES: [u8; 3] = [2, 4, 8];

#[derive(Frame)]
#[frame(id = u8, context = u8)]
enum ByteMessage {
    #[frame(id = 1, sub_id = 7)]
    Columns {
        #[frame(count_of = [times, blocks], bias = -1)]
        rows: Auto<u8>,
        #[frame(endian = if context == 0 { big } else { little }, wire = u40)]
        times: List<u64, 4>,
        #[frame(context = SIZES[index] << context)]
        blocks: List<Block, 4>,
    },
    #[frame(id = 2, len = 9 - context, supersedes = Old)]
    New(Lines),
    #[frame(id = 2)]
    Old(#[frame(wire = f32, scale = 1000.0, range = 0.0..=1.0)] f64),
}

#[derive(Frame)]
#[frame(context = u8)]
struct Block {
    #[frame(len = context - 2)]
    data: Bytes<8>,
    #[frame(align = 4)]
    kept: Bytes<3>,
}

#[derive(Frame)]
struct Lines {
    header: Header,
    #[frame(until = b"\r\n")]
    line: Text<8>,
    #[frame(align = 2, fill = 0xff)]
    fill: Auto<u8>,
    names: [NulText<4>; 2],
    #[frame(when = header.speed > 0.0 && remaining > 1)]
    heading: Option<u8>,
}

#[derive(Clone, Frame)]
struct Header {
    #[frame(wire = u8, scale = 0.5)]
    speed: f64,
}
