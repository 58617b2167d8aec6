//! How far the scanner trusts a frame or a header, by what its checksums cover.

use gnss::checksum::Sum;
use gnss::stream::Probe;
use gnss::{Auto, Bytes, Envelope, Frame, List};

use crate::bytes;

fn probe<P: Envelope>(hex: &str) -> Probe {
    P::probe(&bytes(hex))
}

fn is_checked_header<P: Envelope>(hex: &str) -> bool {
    P::is_checked_header(&bytes(hex))
}

macro_rules! with_a_trailer {
    ($name:ident, $sum:ident) => {
        #[derive(Frame)]
        #[frame(endian = big, sync = [0xaa], trailer = [0x0d])]
        struct $name {
            node: u8,
            #[frame(length_of = data)]
            length: Auto<u8>,
            #[frame(checksum = Sum<$sum>, over = data)]
            sum: Auto<$sum>,
            data: Bytes<8>,
        }
    };
}

with_a_trailer!(NarrowSum, u8);
with_a_trailer!(WideSum, u16);

#[test]
fn a_frame_with_a_trailer_is_weak_unless_its_checksum_has_16_bits() {
    assert_eq!(probe::<NarrowSum>("aa 09 01 07 07 0d"), Probe::WeakFrame(6));
    assert_eq!(probe::<WideSum>("aa 09 01 0007 07 0d"), Probe::Frame(7));
}

#[test]
fn a_wrong_trailer_is_reported_ahead_of_a_wrong_checksum() {
    let offset = |hex| NarrowSum::decode(&bytes(hex)).err().map(|error| error.offset());
    assert_eq!(["aa 09 01 08 07 0d", "aa 09 01 08 07 0e"].map(offset), [Some(3), Some(5)]);
}

#[test]
fn a_checksum_of_the_payload_does_not_vouch_for_the_header_that_holds_it() {
    assert!(!is_checked_header::<WideSum>("aa 09 01 0007"));
}

macro_rules! with_no_sync {
    ($name:ident, $sum:ident) => {
        #[derive(Frame)]
        #[frame(endian = big, envelope)]
        struct $name {
            #[frame(checksum = Sum<u8>, over = length)]
            header_sum: Auto<u8>,
            #[frame(length_of = data)]
            length: Auto<u8>,
            data: Bytes<8>,
            #[frame(checksum = Sum<$sum>, over = data)]
            sum: Auto<$sum>,
        }
    };
}

with_no_sync!(TwoBytesOfSums, u8);
with_no_sync!(ThreeBytesOfSums, u16);

#[test]
fn with_no_sync_it_takes_three_bytes_of_checksums_to_look_for_a_frame_inside_another() {
    assert_eq!(probe::<TwoBytesOfSums>("01 01 07 07"), Probe::Frame(4));
    assert_eq!(probe::<ThreeBytesOfSums>("01 01 07 0007"), Probe::WeakFrame(5));
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Counted {
    #[frame(count_of = levels)]
    count: Auto<u8>,
    #[frame(checksum = Sum<u16>, over = ..=count)]
    header_sum: Auto<u16>,
    levels: List<u8, 8>,
}

#[test]
fn a_wrong_header_is_refused_before_its_payload_arrives() {
    let waits = |probe| probe == Probe::Incomplete;
    assert_eq!(["aa 02 00ac", "aa 02 00ad"].map(probe::<Counted>).map(waits), [true, false]);
    assert_eq!(["02 02", "03 02"].map(probe::<TwoBytesOfSums>).map(waits), [true, false]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa], trailer = [0x0d])]
struct Ended {
    #[frame(length_of = data)]
    length: Auto<u8>,
    #[frame(checksum = Sum<u16>, over = ..=length)]
    header_sum: Auto<u16>,
    data: Bytes<8>,
}

#[test]
fn a_checked_header_may_have_some_payload_after_it_only_if_nothing_checks_the_end() {
    let starts = ["aa 02 00ac", "aa 02 00ac 07"];
    assert_eq!(starts.map(is_checked_header::<Counted>), [true, true]);
    assert_eq!(starts.map(is_checked_header::<Ended>), [true, false]);
}

/// Its checksum is not read until all that the length counts has arrived.
#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct SumWithinLength {
    #[frame(length_of = ..)]
    length: Auto<u8>,
    #[frame(checksum = Sum<u16>, over = ..=length)]
    header_sum: Auto<u16>,
    data: Bytes<8>,
}

#[test]
fn a_header_is_not_checked_until_its_checksum_is_read() {
    assert_eq!(["aa 06", "aa 06 ffff"].map(is_checked_header::<SumWithinLength>), [false, false]);
}
