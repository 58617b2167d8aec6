//! The scanner skips what a length counts, but for the fields there that it needs.

use gnss::checksum::Sum;
use gnss::stream::Probe;
use gnss::{Auto, Bytes, Envelope, Frame, List};

use crate::{bytes, decode_error};

fn is_frame<P: Envelope>(hex: &str) -> bool {
    let bytes = bytes(hex);
    matches!(P::probe(&bytes), Probe::Frame(len) | Probe::WeakFrame(len) if len == bytes.len())
}

#[test]
fn it_checks_a_constant() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        #[frame(length_of = version..)]
        length: Auto<u8>,
        #[frame(constant = 1)]
        version: Auto<u8>,
        data: Bytes<8>,
    }

    assert_eq!(["aa 02 01 07", "aa 02 02 07"].map(is_frame::<Packet>), [true, false]);
}

#[test]
fn it_checks_a_rule() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        #[frame(length_of = sender..)]
        length: Auto<u8>,
        #[frame(valid = sender != 0)]
        sender: u8,
        data: Bytes<8>,
    }

    assert_eq!(["aa 02 01 07", "aa 02 00 07"].map(is_frame::<Packet>), [true, false]);
}

#[test]
fn it_reads_a_field_that_a_later_one_depends_on() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        #[frame(length_of = signed..=data)]
        length: Auto<u8>,
        signed: bool,
        data: List<bool, 8>,
        #[frame(when = signed)]
        signature: Option<u8>,
    }

    // 07 is not a `bool`, but only the decoder looks at the data.
    assert_eq!(["aa 02 01 07 09", "aa 02 00 07", "aa 02 01 07"].map(is_frame::<Packet>), [true, true, false]);
}

#[test]
fn it_finds_the_start_of_a_checksums_scope() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        #[frame(length_of = hops..=data)]
        length: Auto<u8>,
        hops: u8,
        data: Bytes<8>,
        #[frame(checksum = Sum<u8>, over = data)]
        sum: Auto<u8>,
    }

    assert_eq!(["aa 02 01 07 07", "aa 02 01 07 08"].map(is_frame::<Packet>), [true, false]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55], trailer = [0x0d])]
struct TwoParts {
    #[frame(length_of = key)]
    key_length: Auto<u8>,
    #[frame(length_of = value)]
    value_length: Auto<u8>,
    key: Bytes<4>,
    value: Bytes<8>,
}

#[test]
fn two_parts_side_by_side_each_count_once_towards_the_frame() {
    assert_eq!(TwoParts::MAX_FRAME_LEN, 2 + 2 + 4 + 8 + 1);
    let probe = TwoParts::probe(&bytes("aa55 01 02 07 0809 0e"));
    assert!(matches!(probe, Probe::Damaged { len: 8, .. }), "{probe:?}");
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct SizedExtra {
    extra_size: u8,
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
    #[frame(extra, len = extra_size)]
    extra: Bytes<4>,
}

#[derive(Debug, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Stop,
}

#[test]
fn the_decoder_misses_extra_bytes_that_a_size_promises() {
    assert_eq!(SizedExtra::decode(&bytes("aa 01 02 01 07")).unwrap().extra[..], [7]);
    assert!(decode_error::<SizedExtra>("aa 01 01 01").starts_with("SizedExtra.extra at byte 4"));
}
