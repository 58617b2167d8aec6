use gnss::checksum::{InvertedSum, NegatedSum, catalog, crc};
use gnss::stream::{Probe, Reason, Stuffing};
use gnss::{Auto, Bytes, Envelope, Event, Frame, List};

use super::{frames_in, keeps_the_promises};
use crate::{assert_codec, bytes, decode_error, encode_error};

crc! {
    struct Fcs16: u16 = catalog::CRC_16_IBM_SDLC;
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
struct Garmin {
    #[frame(valid = id != 0x10 && id != 0x03)]
    id: u8,
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<255>,
    #[frame(checksum = NegatedSum<u8>, over = id..=data)]
    sum: Auto<u8>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct Slip {
    #[frame(optional_sync = [0xc0])]
    flushes: bool,
    data: Bytes<2000>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, stuffing = Ppp, trailer = [0x7e])]
struct Ppp {
    #[frame(optional_sync = [0x7e])]
    opens: bool,
    data: Bytes<64>,
    #[frame(checksum = Fcs16, over = data)]
    fcs: Auto<u16>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, stuffing = Hdlc, sync = [0x7e], trailer = [0x7e])]
struct Hdlc<T> {
    data: T,
    #[frame(checksum = Fcs16, over = data)]
    fcs: Auto<u16>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, stuffing = Cobs, trailer = [0])]
struct Cobs(Bytes<600>);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0x7e], stuffing = Escape { escape: 0x7d, xor: 0x20, bytes: &[0x7e, 0x11, 0x13] })]
struct Xbee {
    #[frame(length_of = data)]
    length: Auto<u16>,
    data: Bytes<1500>,
    #[frame(checksum = InvertedSum<u8>, over = data)]
    sum: Auto<u8>,
}

fn data<const N: usize>(spaced_hex: &str) -> Bytes<N> {
    bytes(spaced_hex)[..].try_into().unwrap()
}

fn garmin(id: u8, spaced_hex: &str) -> Garmin {
    Garmin { id, length: Auto::new(), data: data(spaced_hex), sum: Auto::new() }
}

fn first_reason<P: Envelope>(spaced_hex: &str) -> String {
    let stream = bytes(spaced_hex);
    let Some(Event::Gap(gap)) = P::scan(&stream).next() else { panic!("{spaced_hex} starts with a frame") };
    gap.reason().to_string()
}

#[test]
fn dle_is_doubled_in_lengths_and_checksums_too() {
    assert_codec(garmin(0xfe, ""), "10 fe 00 02 10 03");
    assert_codec(garmin(0x0a, "10 03"), "10 0a 02 10 10 03 e1 10 03");
    assert_codec(garmin(0xf0, ""), "10 f0 00 10 10 10 03");
    let zeros = "00".repeat(16);
    assert_codec(garmin(1, &zeros), &format!("10 01 10 10 {zeros} ef 10 03"));
    assert_eq!((Garmin::MIN_LEN, Garmin::MAX_LEN), (6, Some(3 + 2 * 258)));
    assert_eq!(<Garmin as Frame>::SCHEMA.stuffing(), Some(Stuffing::Dle));
}

#[test]
fn slip_keeps_whether_an_end_led_the_packet() {
    assert_codec(Slip { flushes: true, data: data("01 c0 db dc") }, "c0 01 db dc db dd dc c0");
    assert_codec(Slip { flushes: false, data: data("c0 01") }, "db dc 01 c0");
    assert_eq!(frames_in::<Slip>(&bytes("c0 c0 01 c0 02 c0")), [bytes("c0 01 c0"), bytes("02 c0")]);
    assert!(encode_error(Slip { flushes: false, data: Bytes::new() }).contains("cannot be empty"));
}

#[test]
fn hdlc_frames_may_share_a_flag() {
    // The catalogue's check value for "123456789" is 0x906e.
    let digits = "31 32 33 34 35 36 37 38 39 6e 90";
    assert_codec(Hdlc { data: *b"123456789", fcs: Auto::new() }, &format!("7e {digits} 7e"));
    let found = frames_in::<Ppp>(&bytes(&format!("7e {digits} 7e {digits} 7e")));
    assert_eq!(found, [bytes(&format!("7e {digits} 7e")), bytes(&format!("{digits} 7e"))]);
}

#[test]
fn only_ppp_escapes_control_characters() {
    let start = |frame: Vec<u8>, len: usize| frame[..len].to_vec();
    let ppp = Ppp { opens: true, data: data("ff 03 7e 7d"), fcs: Auto::new() };
    let hdlc = Hdlc { data: [0xff, 0x03, 0x7e, 0x7d_u8], fcs: Auto::new() };
    assert_eq!(start(ppp.encode_to_vec().unwrap(), 8), bytes("7e ff 7d 23 7d 5e 7d 5d"));
    assert_eq!(start(hdlc.encode_to_vec().unwrap(), 7), bytes("7e ff 03 7d 5e 7d 5d"));
}

#[test]
fn cobs_gives_the_published_examples() {
    let run = |first: u8, last: u8| hex::encode((first..=last).collect::<Vec<_>>());
    let examples = [
        (String::new(), "01 00".to_owned()),
        ("00".to_owned(), "01 01 00".to_owned()),
        ("00 11 00".to_owned(), "01 02 11 01 00".to_owned()),
        ("11 22 00 33".to_owned(), "03 11 22 02 33 00".to_owned()),
        ("11 00 00 00".to_owned(), "02 11 01 01 01 00".to_owned()),
        (run(1, 254), format!("ff {} 00", run(1, 254))),
        (run(0, 254), format!("01 ff {} 00", run(1, 254))),
        (run(1, 255), format!("ff {} 02 ff 00", run(1, 254))),
        (run(2, 255) + "00", format!("ff {} 01 01 00", run(2, 255))),
        (run(3, 255) + "00 01", format!("fe {} 02 01 00", run(3, 255))),
    ];
    for (content, wire) in examples {
        assert_codec(Cobs(data(&content)), &wire);
    }
    assert_eq!(Cobs([7; 600].into()).encoded_len(), Cobs::MAX_FRAME_LEN);
}

#[test]
fn a_length_can_end_a_stuffed_frame() {
    let packet = Xbee { length: Auto::new(), data: data("23 11"), sum: Auto::new() };
    assert_codec(packet, "7e 00 02 23 7d 31 cb");
    let stream = bytes("7e 00 02 23 7e 00 02 23 7d 31 cb 55");
    assert_eq!(frames_in::<Xbee>(&stream), [bytes("7e 00 02 23 7d 31 cb")]);
}

#[test]
fn stuffing_that_would_be_written_otherwise_is_refused() {
    assert_eq!(decode_error::<Slip>("01 02 db 03 c0"), "at byte 2: an escape is followed by a byte that needs none");
    assert_eq!(
        decode_error::<Hdlc<u8>>("7e 7d 21 f1 e1 7e"),
        "at byte 1: an escape is followed by a byte that needs none"
    );
    assert_eq!(decode_error::<Cobs>("04 11 22 00"), "at byte 3: a COBS block is cut short");
    assert!(decode_error::<Cobs>(&format!("ff {} 01 00", "11".repeat(254))).contains("an empty COBS block"));
}

#[test]
fn errors_count_bytes_on_the_wire() {
    let error = "Garmin.sum at byte 6: the checksum is 0xe0 but ought to be 0xe1";
    assert_eq!(decode_error::<Garmin>("10 0a 02 10 10 03 e0 10 03"), error);
    assert_eq!(first_reason::<Garmin>("10 0a 02 10 10 03 e0 10 03"), error);
    assert_eq!(first_reason::<Garmin>("10 0a 02 10 10"), Reason::Truncated.to_string());
    assert!(decode_error::<Garmin>("10 0a 05 01 f0 10 03").contains("needs 5 bytes, 1 left"));
    assert!(decode_error::<Garmin>("10 0a 00 01 f5 10 03").contains("1 byte left over"));
}

#[test]
fn content_beyond_the_largest_is_not_waited_for() {
    assert_eq!(Slip::probe(&[1; 2000]), Probe::Incomplete);
    assert!(matches!(Slip::probe(&[1; 2001]), Probe::Damaged { .. }));
    assert_codec(Slip { flushes: false, data: [0xc0; 2000].into() }, &("db dc".repeat(2000) + "c0"));
}

#[test]
fn a_stuffed_frame_can_be_a_field() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Log {
        #[frame(count = u8)]
        frames: List<Garmin, 2>,
        last: u8,
    }

    let log = Log { frames: [garmin(0xf0, ""), garmin(0xfe, "")].into(), last: 9 };
    assert_codec(log, "02 10 f0 00 10 10 10 03 10 fe 00 02 10 03 09");
    assert!(decode_error::<Log>("01 10 fe 00 01 10 03 09").starts_with("Log.frames[0].sum at byte 4"));
}

#[test]
fn a_bit_layout_can_be_stuffed() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big, layout = bits, stuffing = Hdlc, sync = [0x7e], trailer = [0x7e])]
    struct Packet {
        #[frame(wire = u4)]
        kind: u8,
        #[frame(wire = u12)]
        address: u16,
        data: Bytes<8>,
        #[frame(checksum = InvertedSum<u8>, over = kind..=data)]
        sum: Auto<u8>,
    }

    assert_codec(Packet { kind: 7, address: 0xe01, data: data("7d"), sum: Auto::new() }, "7e 7d 5e 01 7d 5d 03 7e");
    keeps_the_promises::<Packet>(&[0x7e, 0x7d, 0x5e]);
}

#[test]
fn every_stuffing_keeps_the_promises() {
    keeps_the_promises::<Garmin>(&[0x10, 0x03, 0]);
    keeps_the_promises::<Slip>(&[0xc0, 0xdb, 0xdc, 0xdd]);
    keeps_the_promises::<Ppp>(&[0x7e, 0x7d, 0x5e, 0x20]);
    keeps_the_promises::<Hdlc<List<u16, 9>>>(&[0x7e, 0x7d, 0x5e]);
    keeps_the_promises::<Cobs>(&[0, 1, 2, 3]);
    keeps_the_promises::<Xbee>(&[0x7e, 0x7d, 0x31, 0, 1]);
}
