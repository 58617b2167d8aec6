//! Damage to an envelope whose checks are not whole bytes.

use gnss::checksum::Sum;
use gnss::{Auto, Bytes, Frame};

use crate::{assert_lines, explain_own};

macro_rules! envelope {
    ($name:ident, $endian:ident) => {
        #[derive(Frame)]
        #[frame(endian = $endian, layout = bits, sync = [0xd3, 0x0f], trailer = [0x0a])]
        struct $name {
            #[frame(wire = u3)]
            version: u8,
            #[frame(length_of = data, wire = u5)]
            length: Auto<u8>,
            data: Bytes<31>,
            #[frame(wire = u4)]
            station: u8,
            #[frame(checksum = Sum<u16>, wire = u12, over = ..=data)]
            sum: Auto<u16>,
        }
    };
}

envelope!(Big, big);
envelope!(Little, little);

#[test]
fn a_checksum_that_starts_at_the_high_end_of_a_byte_is_put_right_bit_by_bit() {
    // D3 + 0F + A1 + 2A is 1AD. Of the wrong sum's bits, some are right, some to set and some to clear.
    assert_lines(
        &explain_own::<Big>("D30F A1 2A 93 C9 0A"),
        &[
            "damaged: the sum at byte 4, bit 4 is 0x3C9 but ought to be 0x1AD",
            "2.0 101 version 5",
            "2.3 00001 length 1",
            "4.0 1001 station 9",
            "4.4 001111001001 sum 0x3C9 <- ought to be 0x1AD",
        ],
    );
}

#[test]
fn a_checksum_that_starts_at_the_low_end_of_a_byte_is_put_right_bit_by_bit() {
    // D3 + 0F + 0D + 2A is 119.
    assert_lines(
        &explain_own::<Little>("D30F 0D 2A 99 3C 0A"),
        &[
            "damaged: the sum at byte 4, bit 4 is 0x3C9 but ought to be 0x119",
            "2.0 101 version 5",
            "2.3 00001 length 1",
            "4.0 1001 station 9",
            "4.4 001111001001 sum 0x3C9 <- ought to be 0x119",
        ],
    );
}

#[test]
fn a_wrong_trailer_does_not_hide_a_wrong_checksum() {
    assert_lines(
        &explain_own::<Big>("D30F A1 2A 93 C9 0D"),
        &["4.4 001111001001 sum 0x3C9 <- ought to be 0x1AD", "6 0D trailer <- ought to be 0A"],
    );
}

#[test]
fn a_frame_that_is_cut_short_is_not_blamed_for_the_checks_that_it_lacks() {
    let text = explain_own::<Big>("D30F A3 2A");
    assert_lines(&text, &["cut short: its length calls for 9 bytes, and it ends after 4", "2.3 00011 length 3"]);
    assert!(!text.contains("damaged") && !text.contains("ought"), "{text}");
}

#[derive(Frame)]
#[frame(endian = big, layout = bits, sync = [0xd3, 0x0f])]
struct Constants {
    #[frame(wire = u3)]
    channel: u8,
    #[frame(constant = 9, wire = u5)]
    version: Auto<u8>,
    route: Route,
    #[frame(wire = u4)]
    station: u8,
}

#[derive(Frame)]
#[frame(layout = bits)]
struct Route {
    #[frame(count = u8)]
    hops: Bytes<4>,
    #[frame(constant = 0x5a)]
    mark: Auto<u8>,
    #[frame(wire = u4)]
    port: u8,
}

#[test]
fn a_constant_is_put_right_at_its_own_bit() {
    assert_lines(&explain_own::<Constants>("D30F A3 00 5A 12"), &["2.3 00011 version 3 <- ought to be 0x9"]);
    assert_lines(&explain_own::<Constants>("D30F A9 01 07 5B 12"), &["5 5B mark 91 <- ought to be 5A"]);
}
