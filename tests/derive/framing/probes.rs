//! What `probe` says of frames that fail, which decides where gaps end and what they are called.

use gnss::checksum::{Crc16Xmodem, Xor};
use gnss::stream::{Finder, Probe};
use gnss::{Auto, Bytes, Envelope, ErrorKind, Frame, NulText};

use super::frames_in;
use crate::{bytes, decode_error, encode_error};

/// The probe's kind, with the length that it gives.
fn probe<P: Envelope>(hex: &str) -> String {
    match P::probe(&bytes(hex)) {
        Probe::Damaged { len, error } => format!("Damaged({len}) at {}", error.offset()),
        other => format!("{other:?}"),
    }
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa], trailer = [0x0d, 0x0a])]
struct Weak {
    #[frame(constant = 1)]
    version: Auto<u8>,
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<16>,
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Ruled {
    #[frame(valid = sender != 0)]
    sender: u8,
}

#[test]
fn a_candidate_is_damaged_only_once_it_looks_more_like_a_frame_than_chance_would() {
    assert_eq!(probe::<Weak>("aa 02 00 0d0a"), "Noise");
    assert_eq!(probe::<Weak>("aa 01 02 0708 0e0a"), "Damaged(7) at 5");
    assert_eq!(probe::<Ruled>("aa55 00"), "Noise");
}

fn found_without_finishing<P: Envelope>(hex: &str) -> Vec<u64> {
    let mut offsets = Vec::new();
    Finder::<P, _>::with_buffer([0; 64]).feed(&bytes(hex), |frame| offsets.push(frame.offset()));
    offsets
}

#[test]
fn a_weak_frame_gives_way_only_to_one_that_ends_with_it() {
    let cut = "aa 01 03 aa0100 0d0a";
    let holding = "aa 01 06 aa01000d0a 07 0d0a";
    assert_eq!(frames_in::<Weak>(&bytes(cut)), [bytes("aa01000d0a")]);
    assert_eq!(frames_in::<Weak>(&bytes(holding)), [bytes(holding)]);
    assert_eq!([cut, holding].map(found_without_finishing::<Weak>), [[3], [0]]);
}

#[test]
fn a_finder_does_not_wait_on_a_candidate_that_has_failed() {
    assert_eq!(found_without_finishing::<Weak>("aa 02 aa01000d0a"), [2]);
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct TwoSums {
    #[frame(length_of = data)]
    length: Auto<u8>,
    #[frame(checksum = Xor, over = ..=length)]
    header_sum: Auto<u8>,
    data: Bytes<16>,
    #[frame(checksum = Xor, over = data, when = length > 0)]
    data_sum: Auto<u8>,
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct HeaderSum {
    #[frame(length_of = data)]
    length: Auto<u8>,
    #[frame(checksum = Crc16Xmodem, over = length)]
    header_sum: Auto<u16>,
    data: Bytes<16>,
}

#[test]
fn a_checked_header_is_whole_and_right_and_has_its_payload_still_to_come() {
    let headers = ["aa 02 a8", "aa 02 a9", "aa 02", "aa 02 a8 07"];
    assert_eq!(headers.map(|hex| TwoSums::is_checked_header(&bytes(hex))), [true, false, false, false]);
    assert!(!TwoSums::is_checked_header(&bytes("aa 01 ab 07 00")));
    // CRC-16/XMODEM of the byte 2 is twice the polynomial, 0x1021.
    let headers = ["aa 02 2042", "aa 02 2042 07", "aa 02 2043", "aa 02 20"];
    assert_eq!(headers.map(|hex| HeaderSum::is_checked_header(&bytes(hex))), [true, true, false, false]);
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Named(NulText<8>);

#[test]
fn text_that_ends_a_frame_waits_for_its_nul() {
    assert_eq!(["aa 6162", "aa 6162 00"].map(probe::<Named>), ["Incomplete", "Frame(4)"]);
}

#[test]
fn text_that_ends_a_frame_has_to_leave_room_for_its_nul() {
    assert_eq!(["aa 61626364656667 00", "aa 6162636465666768 00"].map(probe::<Named>), ["Frame(9)", "Noise"]);
}

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa, 0x01], trailer = [0x0d])]
struct Early(u8);

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa, 0x01], trailer = [0x0d])]
struct Late(u16);

#[derive(Debug, Frame)]
#[frame(endian = big, sync = [0xaa, 0x01], trailer = [0x0d])]
struct AlsoLate(i16);

#[derive(Debug, Frame)]
#[frame(envelope)]
enum Port {
    Early(Early),
    Late(Late),
    AlsoLate(AlsoLate),
}

#[test]
fn of_several_envelopes_the_one_that_gets_furthest_speaks_and_the_first_of_equals() {
    assert!(probe::<Port>("aa01 070809").ends_with(" at 4"));
    assert!(matches!(Port::decode(&bytes("aa01 0708 0d")), Ok(Port::Late(_))));
    assert_eq!(Port::probe_last(&bytes("aa01 070809")), Probe::Incomplete);
}

#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
struct Stuffed {
    #[frame(length_of = message, max = 4)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
}

#[derive(Debug, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Pair { first: u8, second: u16 },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<3> },
}

#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Hdlc, sync = [0x7e], trailer = [0x7e, 0x0a])]
struct Flagged(Bytes<4>);

#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct Long(Bytes<2000>);

#[test]
fn stuffed_content_is_neither_empty_nor_over_its_size() {
    assert_eq!(probe::<Flagged>("7e 7e0a"), "Noise");
    assert_eq!(probe::<Flagged>("7e 7d5e 020304 7e0a"), "Frame(8)");
    assert!(probe::<Flagged>("7e 7d5e 02030405 7e0a").starts_with("Damaged"));
    assert!(probe::<Flagged>("7e 7d5e 0203040506 7e0a").starts_with("Damaged"));
    assert_eq!(decode_error::<Flagged>("7e 0102030405 7e0a"), "at byte 1: length 5 is outside 0 to 4");
    assert!(encode_error(Flagged(Bytes::new())).contains("a stuffed frame cannot be empty"));
    for len in [1023, 1024, 1500, 2000] {
        assert_eq!(probe::<Long>(&format!("dbdc {} c0", "07".repeat(len - 1))), format!("Frame({})", len + 2));
    }
}

#[test]
fn a_stuffed_frame_waits_for_all_of_its_trailer() {
    assert_eq!(probe::<Flagged>("7e 01 7e"), "Incomplete");
}

#[test]
fn a_needless_escape_is_damage_unless_it_comes_at_the_very_start() {
    let wires = ["7e 7d21 7e0a", "7e 01 7d21 7e0a", "7e 0102 7d21 7e0a", "7e 010203 7d21 7e0a"];
    assert_eq!(wires.map(probe::<Flagged>), ["Noise", "Noise", "Damaged(4) at 3", "Damaged(5) at 4"]);
}

#[test]
fn bytes_between_the_layout_and_the_trailer_are_damage() {
    assert_eq!(probe::<Stuffed>("10 04 01 02 0304 1003"), "Frame(8)");
    assert!(probe::<Stuffed>("10 01 01 07 1003").starts_with("Damaged"));
}

/// Its checksum may be absent, so only its length says where the data ends.
#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct MayLackSum {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<8>,
    #[frame(checksum = Xor, over = data, when = length > 0)]
    sum: Auto<u8>,
}

#[test]
fn an_escaped_trailer_does_not_end_the_frame() {
    assert_eq!(["00 c0", "00 dbdc c0"].map(probe::<MayLackSum>), ["Frame(2)", "Damaged(4) at 3"]);
}

#[test]
fn an_error_in_a_stuffed_payload_is_final_and_counts_the_escapes_before_it() {
    for (wire, offset) in [("10 03 01 02 03 1003", 4), ("10 03 01 1010 03 1003", 5)] {
        let error = Stuffed::scan(&bytes(wire)).frames().next().unwrap().decode().unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Short { needed: 2, left: 1 }, offset));
    }
}

#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct Capped {
    #[frame(length_of = data, max = 2)]
    length: Auto<u8>,
    data: Bytes<8>,
}

#[test]
fn a_stuffed_frame_is_not_written_past_its_limit() {
    let capped = |data: &[u8]| Capped { length: Auto::new(), data: data.try_into().unwrap() };
    assert_eq!(capped(&[7, 8]).encode_to_vec(), Ok(bytes("02 0708 c0")));
    assert!(matches!(capped(&[7, 8, 9]).encode(&mut [0; 16]).unwrap_err().kind(), ErrorKind::Length { .. }));
}

#[derive(Debug, Frame)]
#[frame(endian = big, stuffing = Hdlc, sync = [0x7e])]
struct NoTrailer {
    #[frame(length_of = data)]
    length: Auto<u16>,
    data: Bytes<2000>,
}

#[test]
fn a_stuffed_frame_with_no_trailer_is_awaited_until_the_next_one_starts() {
    assert_eq!(["7e 0002 01", "7e 0002 01 02"].map(probe::<NoTrailer>), ["Incomplete", "Frame(5)"]);
    assert!(probe::<NoTrailer>("7e 0002 01 7e").starts_with("Damaged"));
}
