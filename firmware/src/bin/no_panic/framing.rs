//! An envelope for each kind of framing, and each checksum, for `no_panic` to link.

use gnss_core::checksum::{
    Adler32, Crc16Modbus, Crc16Xmodem, Crc24Q, Crc32, Fletcher8, Fletcher16, Fletcher32, InvertedSum, NegatedSum, Sum,
    catalog, crc,
};
use gnss_core::{Auto, Bytes, Frame, NulText};

crc! {
    struct Crc40: u64 = catalog::CRC_40_GSM;
}

/// Every envelope here.
#[derive(Frame)]
#[frame(envelope)]
pub enum Framings {
    Dle(Dle),
    Slip(Slip),
    Ppp(Ppp),
    Cobs(Cobs),
    Escaped(Escaped),
    Trimmed(Trimmed),
    NoSync(NoSync),
    CheckedHeader(CheckedHeader),
    Named(Named),
}

#[derive(Frame)]
#[frame(id = u8)]
pub enum Message {
    #[frame(id = 1)]
    Range(u32),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<32> },
}

#[derive(Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
pub struct Dle {
    #[frame(id_of = message)]
    id: Auto<u8>,
    message: Message,
    #[frame(checksum = NegatedSum<u8>, over = id..=message)]
    sum: Auto<u8>,
}

#[derive(Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
pub struct Slip {
    #[frame(optional_sync = [0xc0])]
    led: bool,
    data: Bytes<32>,
}

#[derive(Frame)]
#[frame(endian = little, stuffing = Ppp, sync = [0x7e], trailer = [0x7e])]
pub struct Ppp {
    data: Bytes<32>,
    #[frame(checksum = Crc32, over = data)]
    crc: Auto<u32>,
}

#[derive(Frame)]
#[frame(endian = little, stuffing = Cobs, trailer = [0])]
pub struct Cobs(Bytes<300>);

#[derive(Frame)]
#[frame(endian = big, sync = [0x7e], stuffing = Escape { escape: 0x7d, xor: 0x20, bytes: &[0x7e, 0x11] })]
pub struct Escaped {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<32>,
    #[frame(checksum = InvertedSum<u8>, over = data)]
    sum: Auto<u8>,
}

#[derive(Frame)]
#[frame(endian = little, sync = [0xfd])]
pub struct Trimmed {
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(trim_zeros)]
    message: Message,
    #[frame(extra)]
    extra: Bytes<32>,
    #[frame(checksum = Crc16Modbus, over = length..=extra, seed = id.checked_add(1))]
    crc: Auto<u16>,
}

#[derive(Frame)]
#[frame(endian = big, envelope)]
pub struct NoSync {
    #[frame(count = u8)]
    data: Bytes<32>,
    #[frame(checksum = Crc24Q, over = data, wire = u24)]
    crc24: Auto<u32>,
    #[frame(checksum = Crc40, over = data, wire = u48)]
    crc40: Auto<u64>,
    #[frame(checksum = Fletcher8, over = data)]
    fletcher8: Auto<u16>,
    #[frame(checksum = Fletcher16, over = data)]
    fletcher16: Auto<u16>,
    #[frame(checksum = Fletcher32, over = data)]
    fletcher32: Auto<u32>,
    #[frame(checksum = Adler32, over = data)]
    adler: Auto<u32>,
    #[frame(checksum = Sum<u16, 15>, over = data)]
    sum: Auto<u16>,
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
pub struct CheckedHeader {
    #[frame(length_of = data)]
    length: Auto<u8>,
    #[frame(checksum = Crc16Xmodem, over = ..=length)]
    crc: Auto<u16>,
    data: Bytes<32>,
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
pub struct Named(NulText<8>);
