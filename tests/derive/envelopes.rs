use gnss::checksum::{Crc16CcittFalse, Crc16Xmodem, Xor};
use gnss::stream::{Probe, Reason};
use gnss::{Auto, Bytes, Envelope, Event, Frame};

use crate::{assert_codec, bytes, decode_error, encode_error};

/// The catalogued check values of both CRCs are over these bytes.
const DIGITS: &str = "313233343536373839";

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa, 0x55], trailer = [0x0a])]
pub struct Guarded {
    #[frame(length_of = ..)]
    total: Auto<u8>,
    #[frame(checksum = Xor, over = ..check)]
    check: Auto<u8>,
    #[frame(checksum = Crc16CcittFalse, over = data)]
    before: Auto<u16>,
    data: Bytes<16>,
    #[frame(checksum = Crc16Xmodem, over = data, endian = little)]
    after: Auto<u16>,
}

fn guarded() -> (Guarded, String) {
    let data = bytes(DIGITS).as_slice().try_into().unwrap();
    let value = Guarded { total: Auto::new(), check: Auto::new(), before: Auto::new(), data, after: Auto::new() };
    (value, format!("aa55 12 ed 29b1 {DIGITS} c331 0a"))
}

#[test]
fn checksums_stand_before_or_after_what_they_cover() {
    let (value, wire) = guarded();
    assert_codec(value, &wire);
    assert_eq!((Guarded::MIN_LEN, Guarded::MAX_FRAME_LEN), (9, 25));
}

#[test]
fn each_failed_check_is_named() {
    let damaged = |from, to| decode_error::<Guarded>(&guarded().1.replace(from, to));
    assert_eq!(damaged("29b1", "29b2"), "Guarded.before at byte 4: the checksum is 0x29b2 but ought to be 0x29b1");
    assert_eq!(damaged("c331", "c332"), "Guarded.after at byte 15: the checksum is 0x32c3 but ought to be 0x31c3");
    assert_eq!(damaged(" 0a", " 0d"), "Guarded.trailer at byte 17: expected 0x0a, found 0x0d");
    assert_eq!(damaged("12 ed", "1a e5"), "Guarded.total at byte 2: length 26 is outside 9 to 25");
}

#[test]
fn every_prefix_of_a_frame_is_incomplete_and_not_invalid() {
    let wire = bytes(&guarded().1);
    for len in 0..wire.len() {
        assert_eq!(Guarded::probe(&wire[..len]), Probe::Incomplete, "{len}");
        assert!(Guarded::decode(&wire[..len]).unwrap_err().is_incomplete(), "{len}");
    }
}

#[test]
fn a_checksum_that_covers_another_is_computed_after_it() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Nested {
        #[frame(checksum = Xor, over = data..)]
        outer: Auto<u8>,
        data: [u8; 9],
        #[frame(checksum = Crc16Xmodem, over = data)]
        inner: Auto<u16>,
    }

    let value = Nested { outer: Auto::new(), data: *b"123456789", inner: Auto::new() };
    assert_codec(value, &format!("c3 {DIGITS} 31c3"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Repeated {
    #[frame(words_of = data)]
    before: Auto<u8>,
    data: Bytes<8>,
    #[frame(length_of = data)]
    after: Auto<u8>,
}

#[test]
fn a_length_may_follow_what_it_counts() {
    let with = |data: &[u8]| Repeated { before: Auto::new(), data: data.try_into().unwrap(), after: Auto::new() };
    assert_codec(with(&[7, 8]), "01 0708 02");
    assert_eq!(decode_error::<Repeated>("01 0708 03"), "Repeated.after at byte 3: length 3 is outside 2 to 2");
    assert!(encode_error(with(&[7])).contains("odd number of bytes"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
#[allow(clippy::large_enum_variant)]
pub enum Message {
    #[frame(id = 1)]
    Level(Level),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<255> },
}

#[derive(Debug, PartialEq, Frame)]
pub struct Level {
    millimetres: u16,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0x7e])]
pub struct Packet<M> {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    message: M,
    #[frame(extra)]
    extra: Bytes<255>,
    #[frame(checksum = Xor, over = id..=extra)]
    check: Auto<u8>,
}

#[test]
fn a_stream_tells_apart_extra_bytes_unknown_ids_misfits_and_damage() {
    let stream = bytes("7e0103000509 0e  7e0901aa a2  7e010105 05  7e01020005 00");
    let events: Vec<_> = Packet::<Message>::scan(&stream).collect();
    let [Event::Frame(longer), Event::Frame(unknown), Event::Frame(misfit), Event::Gap(damaged)] = events[..] else {
        panic!("{events:?}")
    };
    let longer = longer.decode().unwrap();
    assert_eq!((longer.message, &longer.extra[..]), (Level { millimetres: 5 }.into(), &[9][..]));
    assert_eq!(unknown.decode().unwrap().message, Message::Unknown { id: 9, payload: [0xaa].into() });
    assert_eq!(misfit.decode().unwrap_err().to_string(), "Level.millimetres at byte 3: needs 2 bytes, 1 left");
    assert_eq!(misfit.decode_opaque().unwrap().encode_to_vec().unwrap(), misfit.bytes());
    assert!(matches!(damaged.reason(), Reason::Damaged(_)));
}

#[test]
fn a_false_start_with_a_long_length_hides_no_frame_at_the_end_of_input() {
    let stream = bytes("7e01ff  7e01020005 06");
    let offsets: Vec<_> = Packet::<Message>::scan(&stream).frames().map(|frame| frame.offset()).collect();
    assert_eq!(offsets, [3]);
}
