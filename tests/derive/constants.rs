//! The core's `const fn`s, at the edges of their rules. Generated code runs them only at compile time.

use gnss_core::__private::framing::{self, mixed, stuffed, trimmed};
use gnss_core::__private::{Flaw, Format, Names, Sentinel, bits, checks, choice, part, sequence};
use gnss_core::schema::Scale;
use gnss_core::stream::Stuffing;
use gnss_core::wire::{Size, Wire};
use gnss_core::{Bytes, Frame, List, Text};

const OPEN: Size = Size::between(1, 3).open_ended();
const PEEKING: Size = Size::between(1, 3).peeking();

fn sizes<const N: usize>(lens: [usize; N]) -> [Size; N] {
    lens.map(Size::fixed)
}

#[test]
fn sizes_are_equal_by_their_bounds_and_whether_they_are_open() {
    assert_eq!(PEEKING, Size::between(1, 3));
    for other in [Size::between(0, 3), Size::between(1, 4), OPEN] {
        assert_ne!(other, Size::between(1, 3));
    }
    assert_eq!(format!("{OPEN:?}"), "Size { min: 1, max: 3, open: true }");
}

#[test]
fn a_whole_is_open_or_peeks_if_one_of_its_parts_does() {
    let plain = Size::between(2, 5);
    let traits = |size: Size| (size.is_open_ended(), size.peeks());
    for (part, expected) in
        [(plain, (false, false)), (plain.peeking(), (false, true)), (plain.open_ended(), (true, true))]
    {
        for whole in [plain.then(part), part.then(plain), plain.or(part), part.or(plain), part.items(0, 1)] {
            assert_eq!(traits(whole), expected);
        }
        assert_eq!(traits(part.delimited()), (false, false));
    }
}

#[test]
fn bounds_are_joined_cut_and_rounded_up_to_bytes() {
    assert_eq!(Size::between(1, 4).or(Size::between(2, 9)), Size::between(1, 9));
    assert_eq!(Size::between(2, 9).or(Size::between(1, 4)), Size::between(1, 9));
    assert_eq!([3, 20].map(|limit| Size::between(1, 9).at_most(limit).max()), [Some(3), Some(9)]);
    assert_eq!(Size::between(9, 17).to_bytes(), Size::between(2, 3));
    assert_eq!(Size::between(0, usize::MAX).to_bytes().max(), None);
    assert_eq!(checks::span(&sizes([1, 2, 4, 8]), 1, 3), Size::fixed(6));
    assert_eq!(checks::fixed_prefix(&[Size::fixed(2), Size::fixed(3), OPEN, Size::fixed(1)]), 5);
    assert_eq!([0, 4].map(|min| checks::room_for(Size::between(min, 9), Size::fixed(2))), [3, 6]);
    assert_eq!([0, 1, 4, 7].map(|before| checks::padding(Size::fixed(before), 4)), sizes([0, 3, 0, 1]));
    assert_eq!(checks::padding(OPEN, 4), Size::between(0, 3));
    assert_eq!([0, 5].map(|min| trimmed::size(Size::between(min, 8)).min()), [0, 1]);
    assert_eq!([mixed::largest(&[3, 9, 4]), mixed::largest(&[9, 3])], [9, 9]);
}

#[test]
fn flaws_are_found_and_passed_on() {
    assert_eq!([0, 1, 2].map(|max| checks::has_open_items(OPEN.items(0, max))), [false, false, true]);
    assert!(!checks::has_open_items(PEEKING.items(0, 2)));
    assert_eq!([Size::fixed(8), Size::fixed(9), Size::between(9, 10)].map(checks::may_fill_bytes), [true, false, true]);
    let flawed = Size::fixed(9).to_bytes();
    assert!(flawed.items(0, 2).flaw() == Some(Flaw::PartOfAByte) && flawed.without_flaw().flaw().is_none());
}

#[test]
fn a_size_fits_up_to_its_limit_and_takes_what_is_within_its_bounds() {
    assert_eq!([2, 3].map(|limit| checks::fits(OPEN, limit)), [false, true]);
    assert_eq!([0, 1, 3, 4].map(|len| checks::can_take(OPEN, len)), [false, true, true, false]);
}

#[test]
fn a_length_is_limited_by_the_least_of_its_max_its_wire_and_its_scope() {
    let scope = Size::between(0, 100);
    assert_eq!(framing::length_limit(30, 255, scope, 2), 30);
    assert_eq!(framing::length_limit(300, 15, scope, 2), 15);
    assert_eq!(framing::length_limit(60, 255, scope, 2), 50);
}

#[test]
fn single_bytes_have_to_come_in_pairs() {
    assert_eq!(checks::odd_field(&sizes([1, 1, 4, 3, 1]), 0, 5), usize::MAX);
    assert_eq!(checks::odd_field(&sizes([2, 2, 1, 2, 1]), 0, 5), 2);
    assert_eq!(checks::odd_field(&sizes([2, 2, 4, 1, 1]), 0, 4), 3);
}

#[test]
fn a_scale_has_to_be_finite_and_to_fit_its_float() {
    let unusable = [Scale::new(0.0, 0.0), Scale::new(f64::INFINITY, 0.0), Scale::new(1.0, f64::NAN)];
    for scale in &unusable {
        // One mistake gives one error.
        assert!(!checks::is_usable(scale) && checks::is_lossless(scale, u64::MAX, 24));
        assert!(checks::is_within_float(scale, 1e300, 32));
    }
    // An offset of 200 steps, and three bits to spare of a mantissa of 13.
    assert_eq!([824, 825].map(|counts| checks::is_lossless(&Scale::new(0.5, -100.0), counts, 13)), [true, false]);

    // An f32 holds 1.2e-38 to 3.4e38.
    for (factor, offset, fits_32) in [(1e-39, 0.0, false), (1e36, 2e38, true), (1e36, 3e38, false), (1e37, 0.0, false)]
    {
        let scale = Scale::new(factor, offset);
        assert_eq!([32, 64].map(|bits| checks::is_within_float(&scale, 100.0, bits)), [fits_32, true], "{factor}");
    }
}

#[test]
fn types_are_told_apart_by_their_kind() {
    let types = [u8::TYPE, <List<f32, 2>>::TYPE, <Text<2>>::TYPE];
    assert_eq!(types.map(checks::is_number), [true, true, false]);
    assert_eq!(types.map(checks::is_byte_string), [false, false, true]);
}

#[derive(Frame)]
#[frame(wire = i8)]
enum Low {
    #[frame(value = -5)]
    Code,
}

#[derive(Frame)]
#[frame(wire = u8)]
enum High {
    #[frame(value = 8)]
    Code,
}

#[test]
fn a_bit_field_has_to_hold_every_code_and_be_no_wider_than_its_enum() {
    assert_eq!([3, 4, 8, 9].map(bits::code_fits::<Low>), [false, true, true, false]);
    assert_eq!([3, 4, 8, 9].map(bits::code_fits::<High>), [false, true, true, false]);
}

#[test]
fn a_sentinel_is_a_value_of_its_format_or_the_bits_of_one() {
    let signed = Format { signed: true, ..Format::unsigned(8) };
    assert_eq!([-129, -128, 255, 256].map(|code| Sentinel::fits(signed, code)), [false, true, true, false]);
    assert_eq!([0, 1, 64].map(|bits| Sentinel::fits(Format::unsigned(bits), 0)), [false, true, true]);

    let sizes = [Size::fixed(64), Size::fixed(65), Size::between(8, 16)];
    assert_eq!(sizes.map(|size| Sentinel::format_for(size, 0).bits), [64, u32::MAX, 8]);
    assert_eq!([-1, 0, 1].map(|code| Sentinel::format_for(sizes[0], code).signed), [true, false, false]);
}

#[derive(Frame)]
#[frame(id = u16)]
enum Plain {
    #[frame(id = 1)]
    Known(u8),
}

#[derive(Frame)]
#[frame(id = u8)]
enum WithUnknown {
    #[frame(id = 1)]
    Known(u8),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

#[derive(Frame)]
#[frame(id = u8)]
enum Guarded {
    #[frame(id = 1, len = 1)]
    Known(u8),
}

#[derive(Frame)]
#[frame(id = u8)]
enum Open {
    #[frame(id = 1)]
    Known(Bytes<4>),
}

#[derive(Frame)]
#[frame(id = u8)]
enum MayLackId {
    #[frame(id = none)]
    Empty,
    #[frame(id = 1)]
    Known(u8),
}

#[derive(Frame)]
#[frame(layout = bits, context = u8)]
struct TwoBytesOfBits(#[frame(wire = u16)] u16);

#[test]
fn zeros_can_be_trimmed_only_where_the_length_chooses_nothing() {
    assert_eq!([Plain::TYPE, WithUnknown::TYPE].map(trimmed::can_be_padded), [true; 2]);
    assert_eq!([Guarded::TYPE, Open::TYPE, MayLackId::TYPE, u8::TYPE].map(trimmed::can_be_padded), [false; 4]);
}

#[test]
fn a_part_is_sized_in_its_holders_unit() {
    assert_eq!(choice::inline_bit_size::<Plain>(), Size::fixed(24));
    assert_eq!([part::size::<Plain, false>(), part::size::<Plain, true>()], sizes([3, 24]));
    assert_eq!([part::size::<TwoBytesOfBits, false>(), part::size::<TwoBytesOfBits, true>()], sizes([2, 16]));
}

#[test]
fn first_bytes_are_listed_once_each() {
    assert_eq!(mixed::Starts::of(&[&[7, 9], &[9, 1]]).as_slice(), [7, 9, 1]);
}

#[derive(Frame)]
#[frame(endian = big, stuffing = Dle, sync = [0x10], trailer = [0x10, 0x03])]
struct Stuffed(u32);

#[test]
fn stuffing_doubles_the_content_at_most_or_adds_a_byte_in_254() {
    assert_eq!(stuffed::size::<Stuffed>(), Size::between(7, 11));
    assert_eq!([0, 254, 255, 509].map(|len| Stuffing::Cobs.max_len(len)), [1, 255, 257, 512]);
}

#[test]
fn a_delimiter_is_what_stuffed_content_cannot_hold() {
    for (stuffing, delimiter, data) in [
        (Stuffing::Cobs, &[0][..], &[1][..]),
        (Stuffing::Dle, &[0x10, 0x03], &[0x10, 0x10]),
        (Stuffing::Hdlc, &[0x7e], &[0x7d]),
        (Stuffing::Slip, &[0xc0], &[0x7e]),
    ] {
        assert!(stuffing.is_delimiter(delimiter) && !stuffing.is_delimiter(data), "{stuffing:?}");
    }
}

#[test]
fn an_escape_may_not_turn_into_a_byte_that_it_keeps_out() {
    let hides = |bytes| Stuffing::Escape { escape: 0x7d, xor: 0x20, bytes }.hides_its_bytes();
    assert!(hides(&[0x7e, 0x11]) && hides(&[0x7d, 0x7e]));
    // 0x31 is sent as 0x11 and the reverse, and the escape itself as 0x5d.
    assert!(!hides(&[0x31, 0x11]) && !hides(&[0x5d]));
    assert!(!Stuffing::Escape { escape: 0x7d, xor: 0x30, bytes: &[0x21, 0x11] }.hides_its_bytes());
}

#[test]
fn errors_know_the_least_size_of_each_field_up_to_what_16_bits_hold() {
    let fields = [Size::fixed(2), Size::fixed(70_000), OPEN];
    assert_eq!(Names::sizes::<2>(&fields), [2, u16::MAX]);
    assert_eq!(Names::sizes::<4>(&fields), [2, u16::MAX, 1, u16::MAX]);
}

#[test]
fn an_item_gets_a_size_in_bits_only_where_its_bytes_would_mislead() {
    let bits = |size| sequence::with_bits(u8::TYPE, size).bits();
    assert_eq!(bits(Size::fixed(8)), None);
    for size in [Size::between(1, 8), Size::between(8, 9)] {
        assert_eq!(bits(size), Some(size));
    }
}

#[test]
fn the_table_of_flags_has_each_bit_of_each_byte() {
    for (byte, bit) in (0..=255).flat_map(|byte| (0..8).map(move |bit| (byte, bit))) {
        assert_eq!(bits::flag(byte << 8, 8 + bit), byte & 1 << bit != 0, "bit {bit} of {byte}");
    }
}
