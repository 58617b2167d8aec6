//! Envelopes with parts that are optional, nested or in an order of their own.

use gnss::checksum::Xor;
use gnss::explain::Explainer;
use gnss::{Auto, Bytes, Frame};

use crate::{assert_lines, assert_page, beacon, bytes, explain_own, lines_with};

#[derive(Frame)]
#[frame(endian = big)]
struct Report {
    #[frame(optional_sync = [0xf6, 0xf5, 0xf4])]
    preamble: bool,
    #[frame(constant = 1)]
    version: Auto<u8>,
    #[frame(length_of = data, max = 4)]
    length: Auto<u8>,
    data: Bytes<4>,
    #[frame(checksum = Xor, over = data, when = length > 0)]
    sum: Auto<u8>,
}

#[test]
fn framing_that_is_left_out_has_no_row() {
    assert_page(
        &explain_own::<Report>("01 00"),
        &["own: 2 bytes at offset 0", "0 01 version 1", "1 00 length 0", "2 data"],
    );
}

#[derive(Frame)]
#[frame(endian = big)]
struct Addressed {
    #[frame(optional_sync = [0xf6, 0xf5, 0xf4])]
    preamble: bool,
    #[frame(constant = 1)]
    version: Auto<u8>,
    sender: u16,
    #[frame(valid = receiver != 0)]
    receiver: u8,
}

#[test]
fn a_header_that_cannot_be_completed_is_labelled_with_or_without_its_optional_sync() {
    assert_lines(
        &explain_own::<Addressed>("F6F5F4 01 0009"),
        &["0 F6 F5 F4 preamble true", "3 01 version 1", "4 00 09 sender 9"],
    );
    assert_lines(&explain_own::<Addressed>("01 0009"), &["0 01 version 1", "1 00 09 sender 9"]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Routed {
    route: Route,
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message, max = 4)]
    length: Auto<u8>,
    message: Message,
    #[frame(checksum = Xor, over = id..=message)]
    sum: Auto<u8>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Route {
    #[frame(id = 0)]
    Direct,
    #[frame(id = 1)]
    Relayed { hops: u8 },
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 2)]
    Rate { rate: u8 },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

#[test]
fn an_enum_in_the_header_is_not_taken_for_the_message() {
    let line = lines_with::<Routed>(&Explainer::of::<Routed>("own"), &bytes("AA 0103 02 01 05 06"));
    assert_eq!(line, "0 own 2 Rate (route=Relayed(hops=3)): rate=5\n");
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Signed {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message, max = 4)]
    length: Auto<u8>,
    message: Message,
    #[frame(valid = signature != 0)]
    signature: u8,
}

#[test]
fn the_payload_of_a_frame_that_cannot_be_completed_is_left_as_bytes() {
    assert_lines(
        &explain_own::<Signed>("AA55 03 02 02 05"),
        &["3 02 length 2", "4 02 05 (rest) |..| <- the bytes end here"],
    );
}

#[test]
fn damage_is_in_doubt_only_with_one_sync_byte_and_an_unknown_id() {
    let is_doubted = |text: String| {
        assert!(text.contains("\ndamaged: the sum "), "{text}");
        text.contains("\nit may be other data that happens to start like a frame\n")
    };
    assert!(is_doubted(explain_own::<Routed>("AA 00 03 01 05 FF")));
    assert!(!is_doubted(explain_own::<Routed>("AA 00 02 01 05 FF")));
    assert!(!is_doubted(beacon::explain(&bytes("B00C 09 0100 07 21 FFFF 0A"))));
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Ordered {
    mark: u8,
    #[frame(endian = if mark == 0 { little } else { big })]
    chosen: Chosen,
}

#[derive(Frame)]
struct Chosen {
    #[frame(constant = 7)]
    narrow: Auto<u8>,
    #[frame(constant = 2)]
    wide: Auto<u16>,
    fixed: Fixed,
    wrapped: Wrapped,
    items: [Wrapped; 1],
}

#[derive(Frame)]
#[frame(endian = little)]
struct Wrapped(Inherits);

#[derive(Frame)]
struct Inherits {
    #[frame(constant = 4)]
    inherited: Auto<u16>,
}

#[derive(Frame)]
#[frame(endian = little)]
struct Fixed {
    #[frame(constant = 3)]
    own: Auto<u16>,
}

#[test]
fn a_computed_field_has_a_value_only_where_its_byte_order_is_certain() {
    assert_lines(
        &explain_own::<Ordered>("AA55 00 07 0200 0300 0400 0400"),
        &["3 07 narrow 7", "4 02 00 wide", "6 03 00 own 3", "8 04 00 inherited 4", "10 04 00 inherited 4"],
    );
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55], trailer = b"\r\n")]
struct Rigid {
    #[frame(length_of = level, bias = 3)]
    length: Auto<u8>,
    level: u16,
    #[frame(align = 4)]
    padding: Auto<u8>,
}

#[test]
fn a_length_that_has_only_one_right_value_is_corrected() {
    assert_lines(&explain_own::<Rigid>("AA55 09 0007 000000 0D0A"), &["2 09 length 9 <- ought to be 05"]);
}

#[test]
fn padding_and_a_long_trailer_are_corrected_byte_by_byte() {
    assert_lines(
        &explain_own::<Rigid>("AA55 05 0007 000102 0D0B"),
        &["5 00 01 02 padding <- ought to be 00 00 00", "8 0D 0B trailer <- ought to be 0D 0A"],
    );
}
