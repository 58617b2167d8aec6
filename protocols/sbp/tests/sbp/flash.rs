//! The flash messages with four-byte addresses, as the firmware of 2015 has them.

use std::time::Duration;

use gnss_sbp::flash::*;
use gnss_sbp::gnss_core::conversation::{Rules, Verdict};
use gnss_sbp::{Exchange, Frame, Message, Packet};

use crate::decode_payload;

fn decoded(id: u16, payload: &str) -> Packet {
    decode_payload(id, &hex::decode(payload.replace(' ', "")).unwrap()).unwrap()
}

fn program(address: u32, data: &[u8]) -> FlashProgram32 {
    FlashProgram32 { target: FlashTarget::Stm, address, data: data.try_into().unwrap(), ..Default::default() }
}

#[test]
fn an_address_has_four_bytes_where_the_length_says_so() {
    let read = FlashReadReq32 { target: FlashTarget::Stm, address: 0x0800_4000, addr_len: 16 };
    assert_eq!(decoded(0xe7, "00 00400008 10").message, read.into());
    assert_eq!(decoded(0xe6, "00 00400008 02 aabb").message, program(0x0800_4000, &[0xaa, 0xbb]).into());
    let Message::FlashReadResp32(reply) = decoded(0xe1, "00400008 02 aabb").message else { panic!() };
    assert_eq!((reply.address, &reply.data[..]), (0x0800_4000, &[0xaa, 0xbb][..]));
}

#[test]
fn whatever_fits_the_specifications_table_exactly_is_still_read_by_it() {
    for (id, payload, name) in [
        (0xe7, "01 001000 10", "FlashReadReq"),
        (0xe6, "01 001000 02 aabb", "FlashProgram"),
        // The first byte of the data could be a length.
        (0xe6, "00 004000 08 07 11223344556677", "FlashProgram"),
        (0xe1, "01 001000 02", "FlashReadResp"),
        (0xe1, "01 001000 00", "FlashReadResp"),
    ] {
        let packet = decoded(id, payload);
        assert_eq!((packet.message.name(), packet.extra.len()), (Some(name), 0), "{payload}");
    }
}

#[test]
fn data_after_a_reply_that_its_length_does_not_count_is_kept() {
    let packet = decoded(0xe1, "01 001000 02 aabbcc");
    assert_eq!((packet.message.name(), &packet.extra[..]), (Some("FlashReadResp"), &[0xaa, 0xbb, 0xcc][..]));
}

#[test]
fn a_write_that_would_read_back_in_the_other_layout_is_refused() {
    let encodes = |len| Packet::new(program(0x0800_4000, &vec![0; len])).encode_to_vec().is_ok();
    assert_eq!([6, 7, 8, 249].map(encodes), [true, false, true, true]);
    let mut with_extra = Packet::new(program(0x0800_4000, &[1]));
    with_extra.extra = [0].into();
    assert!(with_extra.encode_to_vec().is_err());
}

#[test]
fn a_three_byte_layout_with_extra_bytes_still_encodes() {
    let mut reply = Packet::new(FlashReadResp { target: FlashTarget::Stm, addr_start: [64, 0, 8], addr_len: 2 });
    reply.sender = 1234;
    reply.extra = [0xaa, 0xbb].into();
    assert_eq!(hex::encode(reply.encode_to_vec().unwrap()), "55e100d204070040000802aabb47f8");
}

#[test]
fn a_read_is_answered_by_the_data_at_its_address() {
    for (request, answer) in [("00 00400008 02", "00400008 02 aabb"), ("01 001000 02", "01 001000 02 aabb")] {
        let mut exchange = Exchange::new(decoded(0xe7, request));
        assert_eq!(exchange.judge(&decoded(0xe1, "02400008 02 aabb")), Verdict::Unrelated);
        assert_eq!(exchange.judge(&decoded(0xe0, "00")), Verdict::Unrelated);
        assert_eq!(exchange.judge(&decoded(0xe1, answer)), Verdict::Done);
    }
}

#[test]
fn sectors_have_the_specifications_ranges() {
    let erase = |sector_num| FlashErase { target: FlashTarget::M25, sector_num }.check_ranges().is_ok();
    assert_eq!([15, 16].map(erase), [true, false]);
    assert_eq!([11, 12].map(|sector| StmFlashLockSector { sector }.check_ranges().is_ok()), [true, false]);
}

#[test]
fn a_read_is_answered_by_a_reply_with_no_data_or_by_a_failure() {
    let judge = |id, answer| Exchange::new(decoded(0xe7, "00 00400008 02")).judge(&decoded(id, answer));
    assert_eq!(judge(0xe1, "00400008 02"), Verdict::Done);
    assert_eq!([judge(0xe1, "00410008 02"), judge(0xe1, "00400008 03")], [Verdict::Unrelated; 2]);
    assert!(matches!(judge(0xe0, "03"), Verdict::Refused(_)));
}

#[test]
fn an_erase_waits_for_an_answer_to_each_try_and_longer_for_the_second() {
    let second = Duration::from_secs(1);
    let done = decoded(0xe0, "00");
    let erase = || Exchange::new(Packet::new(FlashErase::default()));
    assert_eq!(erase().judge(&done), Verdict::Done);

    let mut resent = erase();
    resent.on_silence();
    assert_eq!(resent.timeout(second), second);
    assert_eq!(resent.judge(&done), Verdict::Progress);
    // The first erase may have taken both time-outs, and the usual wait comes on top.
    assert_eq!(resent.timeout(second), 3 * second);
    assert_eq!(resent.judge(&done), Verdict::Done);
}
