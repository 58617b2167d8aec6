//! Where bit layouts meet bytes, each other, and their limits.

use gnss::{Auto, Bytes, Frame, List, NulText};

use crate::{assert_codec, bytes, decode_error, encode_error};

const TOO_LONG: &str = "bytes that start in the middle of a byte are limited to 1024";
const NOT_ON_A_BYTE: &str = "the bits before this point do not fill whole bytes";
const READ_BACK: &str = "the bytes after this would be read back as part of it";

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Shifted<T> {
    #[frame(wire = u4)]
    head: u8,
    body: T,
    #[frame(align = 8)]
    padding: u8,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct OnAnEdge {
    head: u8,
    body: Counted,
}

#[derive(Debug, PartialEq, Frame)]
struct Counted(#[frame(count = u16)] Bytes<2000>);

fn shifted<T>(body: T) -> Shifted<T> {
    Shifted { head: 0xa, body, padding: 0 }
}

fn sevens<const N: usize>(len: usize) -> Bytes<N> {
    vec![0x77; len].as_slice().try_into().unwrap()
}

#[test]
fn up_to_1024_bytes_may_start_within_a_byte() {
    let open = |len: usize| format!("a {} 0", "77".repeat(len));
    assert_codec(shifted(sevens::<2000>(1024)), &open(1024));
    for len in [1025, 1026, 1500] {
        assert!(decode_error::<Shifted<Bytes<2000>>>(&open(len)).contains(TOO_LONG));
        assert!(encode_error(shifted(sevens::<2000>(len))).contains(TOO_LONG));
    }

    let counted = |len: usize| format!("{len:04x} {}", "77".repeat(len));
    assert_codec(shifted(Counted(sevens(1022))), &format!("a {} 0", counted(1022)));
    assert!(decode_error::<Shifted<Counted>>(&format!("a {} 0", counted(1023))).contains(TOO_LONG));
    assert_codec(OnAnEdge { head: 1, body: Counted(sevens(1500)) }, &format!("01 {}", counted(1500)));
}

#[test]
fn shifted_bytes_wait_for_more_input_only_if_that_could_help() {
    let is_incomplete = |hex: String| Shifted::<Counted>::decode(&bytes(&hex)).unwrap_err().is_incomplete();
    assert!(is_incomplete(format!("a 0020 {} 0", "77".repeat(20))));
    assert!(!is_incomplete(format!("a 05dc {} 0", "77".repeat(1500))));
}

#[test]
fn a_short_value_that_runs_to_the_end_sees_all_that_is_left() {
    let error = decode_error::<Shifted<Bytes<4>>>(&format!("a {} 0", "77".repeat(20)));
    assert!(error.ends_with("length 20 is outside 0 to 4"), "{error}");
    assert!(decode_error::<Shifted<Bytes<4>>>(&format!("a {} 0", "77".repeat(1025))).contains(TOO_LONG));
}

#[test]
fn shifted_text_that_fills_its_capacity_sees_whether_more_follows() {
    let error = decode_error::<Shifted<NulText<16>>>(&format!("a {} 0", "77".repeat(17)));
    assert!(error.ends_with("length 17 is outside 0 to 16"), "{error}");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = bits)]
struct LowFirst {
    #[frame(wire = u4)]
    head: u8,
    #[frame(wire = u12)]
    items: List<u16, 8>,
    #[frame(align = 8, fill = 0xff)]
    padding: u8,
}

#[test]
fn a_little_endian_list_fills_each_byte_from_its_low_end_while_an_item_is_left() {
    let items = [0x123, 0x456, 0x789, 0xabc].into();
    assert_codec(LowFirst { head: 0xd, items, padding: 0 }, "3d 12 56 94 78 bc fa");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = bits)]
struct CountedLowFirst(#[frame(count = u4, wire = u12)] List<u16, 8>, #[frame(wire = u4)] u8);

#[test]
fn so_does_one_with_a_count() {
    assert_codec(CountedLowFirst([0x123, 0x456, 0x789, 0xabc].into(), 0xf), "34 12 56 94 78 bc fa");
}

#[test]
fn kept_padding_is_the_bits_that_differ_from_the_fill() {
    assert_codec(LowFirst { head: 0xd, items: List::new(), padding: 0b0101 }, "ad");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct BeforeExtra<T> {
    #[frame(length_of = body..=extra)]
    length: Auto<u8>,
    body: T,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits, id = u8)]
enum Body {
    #[frame(id = 1)]
    Open(Bytes<4>),
    #[frame(id = 2)]
    Words(Words),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits)]
struct Words(#[frame(wire = u16)] List<u16, 4>);

#[test]
fn only_what_is_too_short_for_an_item_may_follow_a_value_that_runs_to_the_end() {
    fn before<T>(body: T, extra: &[u8]) -> BeforeExtra<T> {
        BeforeExtra { length: Auto::new(), body, extra: extra.try_into().unwrap() }
    }

    assert!(encode_error(before(sevens::<4>(1), &[9])).contains(READ_BACK));
    assert!(encode_error(before(Body::Open(sevens(1)), &[9])).contains(READ_BACK));
    assert_codec(before(Body::Words(Words([0x0102].into())), &[9]), "04 02 0102 09");
    assert!(encode_error(before(Body::Words(Words([0x0102].into())), &[9, 9])).contains(READ_BACK));
}

#[test]
fn a_plain_id_may_start_within_a_byte() {
    assert_codec(shifted(Body::Open(sevens(1))), "a 01 77 0");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
struct SomeBytes(#[frame(len = context)] Bytes<4>);

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits, context = u8)]
struct SomeBits {
    #[frame(wire = u12)]
    value: u16,
    #[frame(when = context == 16, wire = u4)]
    rest: Option<u8>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct BytesInBits {
    #[frame(wire = u4)]
    len: u8,
    #[frame(context = len)]
    body: SomeBytes,
    #[frame(wire = u4)]
    tail: u8,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct BitsInBytes {
    width: u8,
    #[frame(context = width)]
    body: SomeBits,
}

#[test]
fn a_type_with_a_context_may_count_in_another_unit_than_its_holder() {
    let bytes_in_bits = BytesInBits { len: 3, body: SomeBytes([0x12, 0x34, 0x56].into()), tail: 7 };
    assert_eq!(bytes_in_bits.encoded_len(), 4);
    assert_codec(bytes_in_bits, "3 123456 7");

    let bits_in_bytes =
        |width| BitsInBytes { width, body: SomeBits { value: 0x123, rest: (width == 16).then_some(4) } };
    assert_eq!(bits_in_bytes(16).encoded_len(), 3);
    assert_codec(bits_in_bytes(16), "10 1234");
    assert!(encode_error(bits_in_bytes(12)).contains(NOT_ON_A_BYTE));
    assert!(decode_error::<BitsInBytes>("0c 1230").contains(NOT_ON_A_BYTE));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = bits)]
struct OtherOrder(#[frame(wire = u3)] u8, #[frame(wire = u5)] u8);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct SameOrder(#[frame(wire = u3)] u8, #[frame(wire = u5)] u8);

#[test]
fn two_bit_orders_cannot_share_a_byte() {
    assert_codec(shifted(SameOrder(1, 3)), "a 23 0");
    assert!(encode_error(shifted(OtherOrder(1, 3))).contains(NOT_ON_A_BYTE));
    assert!(decode_error::<Shifted<OtherOrder>>("a 23 0").contains(NOT_ON_A_BYTE));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits, id = u8)]
enum Apart {
    #[frame(id = 1)]
    Varies {
        #[frame(wire = u4)]
        width: u8,
        #[frame(width = width)]
        value: u8,
    },
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct IdInBytes {
    #[frame(id_of = message)]
    id: Auto<u8>,
    message: Apart,
    tail: u8,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct IdInBits {
    #[frame(id_of = message, wire = u4)]
    id: Auto<u8>,
    message: Apart,
    #[frame(align = 8)]
    padding: u8,
}

#[test]
fn a_payload_of_bits_has_to_fill_whole_bytes_only_in_a_layout_of_bytes() {
    let in_bytes = |width| IdInBytes { id: Auto::new(), message: Apart::Varies { width, value: 1 }, tail: 9 };
    assert_codec(in_bytes(4), "01 41 09");
    assert!(encode_error(in_bytes(3)).contains(NOT_ON_A_BYTE));
    assert!(decode_error::<IdInBytes>("01 32 09").contains(NOT_ON_A_BYTE));
    assert_codec(IdInBits { id: Auto::new(), message: Apart::Varies { width: 3, value: 1 }, padding: 0 }, "1 3 20");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits, id = u8)]
enum ByLength {
    #[frame(id = 1, len = 2)]
    Long(#[frame(wire = u16)] u16),
    #[frame(id = 1)]
    Short(#[frame(wire = u12)] u16),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Padded {
    message: ByLength,
    #[frame(align = 8)]
    padding: u8,
}

#[test]
fn a_guard_counts_the_padding_that_completes_a_payloads_last_byte() {
    // Twelve bits and their padding are two bytes, which would be read back as `Long`.
    assert!(Padded { message: ByLength::Short(1), padding: 0 }.encode_to_vec().is_err());
    assert_codec(shifted(ByLength::Short(0x234)), "a 01 234");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Gaps {
    #[frame(count = 4, none = 0, wire = u4, scale = 0.5)]
    values: List<Option<f64>, 4>,
}

#[test]
fn a_list_of_scaled_numbers_refuses_one_that_rounds_to_the_code_for_none() {
    assert_codec(Gaps { values: [Some(1.5), None, Some(0.5), Some(7.5)].into() }, "30 1f");
    let error = encode_error(Gaps { values: [None, None, Some(0.1), None].into() });
    assert_eq!(error, "Gaps.values[2] at byte 1: is written as the code that means no value");
}
