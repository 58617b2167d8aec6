//! In a frame with escapes, each field stands beside its bytes as they are on the wire.

use gnss::{Auto, Bytes, Frame};

use crate::{assert_lines, assert_page, explain_own};

#[derive(Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct Slip {
    #[frame(optional_sync = [0xc0])]
    led: bool,
    first: u8,
    second: u8,
}

#[test]
fn an_escape_goes_with_its_field_with_or_without_an_optional_sync() {
    assert_page(
        &explain_own::<Slip>("C0 DBDC 07 C0"),
        &["own: 5 bytes at offset 0", "0 C0 led true", "1 DB DC first 192", "3 07 second 7", "4 C0 trailer"],
    );
    assert_page(
        &explain_own::<Slip>("DBDC 07 C0"),
        &["own: 4 bytes at offset 0", "0 DB DC first 192", "2 07 second 7", "3 C0 trailer"],
    );
}

#[derive(Frame)]
#[frame(endian = big, stuffing = Hdlc, sync = [0x7e])]
struct Counted {
    #[frame(length_of = message)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
    hops: u8,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Level { channel: u8, level: u16 },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<8> },
}

#[test]
fn escapes_do_not_lengthen_the_last_field() {
    assert_lines(&explain_own::<Counted>("7E 04 01 7D5E 0102 09"), &["3 7D 5E channel 126", "7 09 hops 9"]);
}

#[test]
fn a_payload_with_escapes_that_does_not_fit_is_said_not_to() {
    assert_lines(
        &explain_own::<Counted>("7E 03 01 7D5E 01 09"),
        &[
            "the payload does not fit its layout: Level.level at byte 5: needs 2 bytes, 1 left",
            "3 7D 5E channel 126",
            "5 01 level |.| <- needs 2 bytes, 1 left",
            "6 09 hops 9",
        ],
    );
}

#[test]
fn a_frame_with_escapes_that_is_cut_short_says_what_its_last_field_needs() {
    assert_lines(
        &explain_own::<Counted>("7E 04 01 7D5E 01"),
        &["3 7D 5E channel 126", "5 01 level <- needs 2 bytes, 1 left"],
    );
}
