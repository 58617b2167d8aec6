//! Numbers at their limits, and those that only their exact bytes can restore.

use gnss::schema::{Field, Type};
use gnss::wire::{Choice, Failed, Group, Number, Source, Value, Visitor, Wire, walk};
use gnss::{ErrorKind, Frame, List};

use crate::{assert_codec, bytes, decode_error, encode_error};

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(endian = big, wire = i24)]
enum Signed {
    #[frame(value = 1)]
    One,
    #[frame(unknown)]
    Unknown(i32),
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(endian = big, wire = u24)]
enum Unsigned {
    #[frame(value = 1)]
    One,
    #[frame(unknown)]
    Unknown(u32),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, bits = u8)]
struct Nibbles {
    #[frame(bits = 0..=3)]
    low: Unsigned,
    #[frame(bits = 4..=7)]
    high: Signed,
}

#[test]
fn an_unknown_code_has_to_fit_its_wire_or_its_bits() {
    assert_codec(Signed::Unknown(-0x80_0000), "800000");
    assert!(encode_error(Signed::Unknown(0x80_0000)).ends_with("8388608 is outside -8388608 to 8388607"));
    assert!(encode_error(Unsigned::Unknown(0x100_0000)).ends_with("16777216 is outside 0 to 16777215"));
    assert_codec(Nibbles { low: Unsigned::One, high: Signed::Unknown(-8) }, "81");
    assert!(encode_error(Nibbles { low: Unsigned::One, high: Signed::Unknown(8) }).ends_with("8 is outside -8 to 7"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Levels {
    #[frame(wire = u16, scale = 0.5)]
    levels: [f64; 3],
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Pair {
    first: u16,
    second: u16,
}

#[test]
fn an_error_within_a_run_points_at_its_own_number() {
    assert!(encode_error(Levels { levels: [0.0, 0.0, -1.0] }).starts_with("Levels.levels[2] at byte 4:"));
    assert_eq!(decode_error::<Pair>("0001"), "Pair.second at byte 2: needs 2 bytes, 0 left");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = words)]
struct Dashes(#[frame(none = b"abcd")] Option<u32>);

#[derive(Debug, PartialEq, Frame)]
#[frame(layout = bits)]
struct DashesInBits(#[frame(none = b"abcd")] Option<u32>);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = words)]
struct LowFirst(DashesInBits);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = words, word_order = high_first)]
struct HighFirst(#[frame(none = b"abcd")] Option<u32>, DashesInBits);

#[test]
fn a_code_that_is_given_as_bytes_is_the_same_in_any_order_of_words() {
    assert_codec(Dashes(None), "61626364");
    assert_codec(LowFirst(DashesInBits(None)), "61626364");
    assert_codec(HighFirst(None, DashesInBits(None)), "61626364 61626364");
}

#[derive(Clone, Debug, PartialEq, Frame)]
struct Rounded {
    #[frame(wire = u8, scale = 0.5)]
    value: f64,
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(layout = bits)]
struct RoundedBits {
    #[frame(wire = u4, scale = 0.5)]
    value: f64,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Sees {
    bytes: Rounded,
    bits: RoundedBits,
    #[frame(when = bytes.value == 1.0 && bits.value == 2.0, wire = u4)]
    rest: Option<u8>,
}

#[test]
fn an_expression_sees_a_nested_value_as_it_will_be_read() {
    let sees = Sees { bytes: Rounded { value: 1.1 }, bits: RoundedBits { value: 1.9 }, rest: Some(7) };
    assert_eq!(sees.encode_to_vec(), Ok(bytes("02 47")));
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Range {
    #[frame(wire = f32, scale = 4.0)]
    metres: f64,
}

const FARTHEST: f64 = 4.0 * f32::MAX as f64;

#[test]
fn a_scaled_float_is_refused_past_its_range_and_a_nan_stays_one() {
    let kind = Range { metres: 1e300 }.encode_to_vec().unwrap_err().kind();
    assert_eq!(kind, ErrorKind::OutOfRange { value: 1e300, min: -FARTHEST, max: FARTHEST });
    // Its payload lies in the bits that an f32 lacks.
    assert_eq!(Range { metres: f64::from_bits(0x7ff0_0000_0000_0001) }.encode_to_vec(), Ok(bytes("7fc00000")));
}

/// Tenths in the low byte may run past 9, so two patterns can give one number.
#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, number)]
struct Tenths(u8, u8);

impl Number for Tenths {
    fn to_f64(&self) -> f64 {
        f64::from(10 * u16::from(self.0) + u16::from(self.1)) / 10.0
    }

    fn from_f64(value: f64) -> Option<Self> {
        let tenths = (value * 10.0).round() as u16;
        Some(Self((tenths / 10).try_into().ok()?, (tenths % 10) as u8))
    }
}

#[derive(Default)]
struct Exact(Vec<u8>);

impl Visitor for Exact {
    fn value(&mut self, _: &'static Field, _: Value<'_>, _: usize) {}
    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}
    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}

    fn exact(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
    }
}

fn exact_bytes<T: Frame>(hex: &str) -> Vec<u8> {
    let mut exact = Exact::default();
    walk(&T::decode(&bytes(hex)).unwrap(), &mut exact);
    exact.0
}

#[test]
fn a_visitor_gets_the_exact_bytes_only_of_what_its_number_would_not_restore() {
    assert_eq!(exact_bytes::<Range>("3fc00000"), b"");
    assert_eq!(exact_bytes::<Range>("7fc00001"), bytes("7fc00001"));
    assert_eq!(exact_bytes::<Tenths>("0205"), b"");
    assert_eq!(exact_bytes::<Tenths>("010f"), [1, 15]);
}

/// Gives 6 for every number. It has only the methods that a source must have.
#[derive(Default)]
struct Sixes {
    float_range: Option<(f64, f64)>,
    exact: Option<[u8; 4]>,
    refusal: Option<ErrorKind>,
}

#[rustfmt::skip]
impl Source for Sixes {
    fn begin(&mut self, _: &'static Type) -> Result<(), Failed> { Ok(()) }
    fn field(&mut self, _: &'static Field, optional: bool) -> Result<bool, Failed> { Ok(!optional) }
    fn count(&mut self, min: usize, _: usize) -> Result<usize, Failed> { Err(self.refuse(ErrorKind::LeftOver(min))) }
    fn item(&mut self, _: usize) -> Result<(), Failed> { Ok(()) }
    fn variant(&mut self, _: &'static Type) -> Result<usize, Failed> { Ok(0) }
    fn id(&mut self) -> Result<(), Failed> { Ok(()) }
    fn leave(&mut self) {}
    fn integer(&mut self, _: &'static Type) -> Result<i128, Failed> { Ok(6) }
    fn bytes(&mut self, _: &'static Type) -> Result<&[u8], Failed> { Ok(&[]) }
    fn is_empty(&mut self) -> bool { false }
    fn exact(&mut self) -> Option<&[u8]> { Some(self.exact.as_ref()?) }

    fn float(&mut self, _: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        self.float_range = Some((min, max));
        Ok(6.0)
    }

    fn refuse(&mut self, why: ErrorKind) -> Failed {
        self.refusal = Some(why);
        Failed
    }
}

#[test]
fn exact_bytes_that_the_source_does_not_vouch_for_give_way_to_its_number() {
    let mut source = Sixes { exact: Some([0x7f, 0xc0, 0, 1]), ..Sixes::default() };
    assert_eq!(Range::build(&mut source).unwrap().metres, 6.0);
    assert_eq!(source.float_range, Some((-FARTHEST, FARTHEST)));
}

#[derive(Debug, PartialEq, Frame)]
struct Later {
    #[frame(default = Some(1))]
    added: Option<u8>,
}

#[derive(Debug, PartialEq, Frame)]
struct Few {
    count: u8,
    #[frame(count = count)]
    items: List<u16, 4>,
}

#[test]
fn a_source_is_not_asked_for_more_items_than_fit_and_its_absent_fields_stay_absent() {
    let mut source = Sixes::default();
    assert_eq!(Later::build(&mut source), Ok(Later { added: None }));
    assert_eq!(Few::build(&mut source), Err(Failed));
    assert_eq!(source.refusal, Some(ErrorKind::Length { found: 6, min: 0, max: 4 }));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
enum CountedOutside {
    Items(#[frame(count = context)] List<u16, 8>),
}

#[test]
fn a_source_is_asked_for_as_many_items_as_the_context_of_a_variant_says() {
    let mut source = Sixes::default();
    assert_eq!(CountedOutside::build_with(Some(3), &mut source), Err(Failed));
    assert_eq!(source.refusal, Some(ErrorKind::LeftOver(3)));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, id = u8)]
enum MayBeEmpty {
    #[frame(id = none)]
    Empty,
    #[frame(id = 1)]
    Ping,
    #[frame(id = 2)]
    Level(u8),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Carrier {
    #[frame(length_of = message)]
    length: gnss::Auto<u8>,
    #[frame(message)]
    message: MayBeEmpty,
}

#[test]
fn a_payload_lacks_its_id_only_if_it_is_shorter_than_one() {
    for (message, hex) in [(MayBeEmpty::Empty, ""), (MayBeEmpty::Ping, "01"), (MayBeEmpty::Level(5), "0205")] {
        assert_eq!(MayBeEmpty::decode(&bytes(hex)).as_ref(), Ok(&message));
        assert_codec(Carrier { length: gnss::Auto::new(), message }, &format!("aa {:02x} {hex}", hex.len() / 2));
    }
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Point(u8, u8);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Path(#[frame(until = 0xff_u8)] List<Point, 4>);

#[test]
fn a_suffix_gives_a_terminator_its_own_width() {
    assert_codec(Path([Point(1, 0xff)].into()), "01ff ff");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Names(List<gnss::NulText<4>, 3>);

#[test]
fn only_the_last_text_of_a_list_may_lack_its_nul() {
    let unended = Names::decode(b"a").unwrap().0[0].clone();
    let ended = Names::decode(b"b\0").unwrap().0[0].clone();
    assert_codec(Names([ended.clone(), unended.clone()].into()), "6200 61");
    assert!(Names([unended, ended].into()).encode_to_vec().is_err());
}

#[derive(Debug, PartialEq, Frame)]
#[frame(context = u8)]
struct Record(#[frame(len = context)] gnss::Bytes<4>);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Records {
    size: u8,
    #[frame(context = size)]
    records: List<Record, 4>,
}

#[test]
fn a_list_with_no_count_refuses_items_that_take_no_bytes() {
    assert_codec(Records { size: 1, records: [Record([7].into()), Record([8].into())].into() }, "01 07 08");
    assert!(decode_error::<Records>("00 07").ends_with("an item that takes no bytes needs a count to be read back"));
    let empty = Records { size: 0, records: [Record([].into())].into() };
    assert!(encode_error(empty).ends_with("an item that takes no bytes needs a count to be read back"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = words, id = u64, wire = u48)]
enum WideId {
    #[frame(id = 0x0102_0304_0506)]
    Ping,
}

#[test]
fn an_id_with_a_wire_of_its_own_goes_in_the_order_of_words() {
    assert_codec(WideId::Ping, "0506 0304 0102");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Samples(#[frame(count = u8, max = 2)] Vec<u16>);

#[test]
fn a_count_over_the_limit_of_a_vector_is_refused_though_its_items_are_there() {
    assert!(decode_error::<Samples>("03 0001 0002 0003").ends_with("length 3 is outside 0 to 2"));
}
