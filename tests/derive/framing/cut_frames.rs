//! A frame that is cut short must not pass with the next one as its data.

use gnss::checksum::{Checksum, Crc16CcittFalse, Crc16Xmodem, Crc24Q, Endian, Xor};
use gnss::stream::Decoder;
use gnss::{Auto, Bytes, Envelope, Frame, NulText};

use super::frames_in;

/// Cuts a frame of each size at each place from `first_cut` on, and expects the whole frames that follow it.
#[track_caller]
fn assert_found_after_any_cut<P: Envelope>(first_cut: usize, packet: impl Fn(Bytes<32>) -> P) {
    let frame = |len: usize, byte: u8| packet(vec![byte; len][..].try_into().unwrap()).encode_to_vec().unwrap();
    let intact = [frame(1, 2), frame(3, 4), frame(32, 5)];
    for len in 0..=32 {
        let cut = frame(len, 1);
        for kept in first_cut..cut.len() {
            let stream = [&cut[..kept], &intact.concat()].concat();
            assert_eq!(frames_in::<P>(&stream), intact, "after {:02x?}", &cut[..kept]);
        }
    }
}

#[test]
fn where_the_checksum_covers_the_header_alone() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa], trailer = b"\r\n")]
    struct Packet {
        #[frame(length_of = payload)]
        length: Auto<u8>,
        #[frame(checksum = Crc16CcittFalse, over = ..=length)]
        header_crc: Auto<u16>,
        payload: Bytes<32>,
    }

    assert_found_after_any_cut(1, |payload| Packet { length: Auto::new(), header_crc: Auto::new(), payload });
}

#[test]
fn where_nothing_checks_the_end_a_header_inside_gives_the_cut_away() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        #[frame(length_of = payload)]
        length: Auto<u8>,
        #[frame(checksum = Crc16CcittFalse, over = ..=length)]
        header_crc: Auto<u16>,
        payload: Bytes<32>,
    }

    let frame = |payload| Packet { length: Auto::new(), header_crc: Auto::new(), payload }.encode_to_vec().unwrap();
    let cut = frame([1; 32].into());
    let intact = [frame([2].into()), frame([3; 5].into()), frame([4; 32].into())];
    // Any closer to the end, and the next header is not all inside.
    for kept in 1..=cut.len() - 4 {
        assert_eq!(frames_in::<Packet>(&[&cut[..kept], &intact.concat()].concat()), intact, "{kept}");
    }
}

#[test]
fn where_the_checksum_is_conditional() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa, 0x55], trailer = b"\r\n")]
    struct Packet {
        checked: bool,
        #[frame(length_of = payload)]
        length: Auto<u8>,
        payload: Bytes<32>,
        #[frame(checksum = Crc16CcittFalse, over = payload, when = checked)]
        crc: Auto<u16>,
    }

    assert_found_after_any_cut(1, |payload| Packet { checked: false, length: Auto::new(), payload, crc: Auto::new() });
}

/// Cancels, and does not say so.
struct WideXor;

impl Checksum for WideXor {
    type Value = u16;

    fn compute(bytes: &[u8], endian: Endian) -> u16 {
        Xor::compute(bytes, endian).into()
    }
}

macro_rules! cancelling {
    ($($test:ident: $algorithm:ty, $value:ident, $wire:ident;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Frame)]
            #[frame(endian = big, sync = [0xaa])]
            struct Packet {
                #[frame(length_of = payload)]
                length: Auto<u8>,
                #[frame(checksum = $algorithm, over = ..=length, wire = $wire)]
                header_sum: Auto<$value>,
                payload: Bytes<32>,
                #[frame(checksum = $algorithm, over = payload, wire = $wire)]
                sum: Auto<$value>,
            }

            let packet = |payload| Packet { length: Auto::new(), header_sum: Auto::new(), payload, sum: Auto::new() };
            assert_found_after_any_cut(1, packet);
        }
    )*};
}

cancelling! {
    where_xmodem_cancels: Crc16Xmodem, u16, u16;
    where_crc_24q_cancels: Crc24Q, u32, u24;
    where_a_users_checksum_cancels: WideXor, u16, u16;
}

#[test]
fn a_frame_that_ends_with_text_waits_for_its_nul() {
    #[derive(Debug, PartialEq, Frame)]
    struct Name(NulText<8>);

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        names: [Name; 2],
    }

    let stream = b"\xaaab\0c\0\xaa\0de\0";
    let mut decoder = Decoder::<Packet, _>::with_buffer([0; Packet::BUFFER_LEN]);
    let mut frames = Vec::new();
    for byte in stream {
        decoder.feed(&[*byte], |event| frames.push(event.frame().unwrap().bytes().to_vec()));
    }
    assert_eq!(frames, [&stream[..6], &stream[6..]]);

    assert!(Packet::decode(b"\xaaa\0b").unwrap_err().is_incomplete());
    let unended = gnss::wire::Reader::run(b"b", <Name as gnss::wire::Wire>::read::<gnss::wire::Big>).unwrap();
    assert!(Packet { names: [Name(NulText::default()), unended] }.encode_to_vec().is_err());
}
