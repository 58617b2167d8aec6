//! Sign and magnitude, BCD, varints, scaled floats, and codes that mean no value.

use gnss_core::{FixedText, Frame};

use crate::{assert_layout, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Magnitudes {
    #[frame(wire = sm24, scale = 0.5)]
    velocity: f64,
    #[frame(wire = sm8)]
    drift: i8,
}

#[test]
fn a_sign_bit_comes_before_the_magnitude() {
    assert_layout(Magnitudes { velocity: -2.5, drift: -127 }, "800005 ff");
    assert_eq!(
        encode_error(Magnitudes { velocity: 0.0, drift: -128 }),
        "Magnitudes.drift at byte 3: -128 is outside -127 to 127"
    );
}

#[test]
fn negative_zero_survives_in_a_float_and_is_refused_by_an_integer() {
    let read = Magnitudes::decode(&bytes("800000 00")).unwrap();
    assert!(read.velocity == 0.0 && read.velocity.is_sign_negative());
    assert_eq!(read.encode_to_vec(), Ok(bytes("800000 00")));
    assert!(decode_error::<Magnitudes>("000000 80").contains("negative zero"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Clock {
    #[frame(wire = bcd8)]
    minute: u8,
    #[frame(wire = bcd16)]
    year: u16,
    #[frame(wire = u40)]
    ticks: u64,
}

#[test]
fn bcd_has_a_digit_in_each_half_byte() {
    assert_layout(Clock { minute: 59, year: 2026, ticks: 0x01_0203_0405 }, "59 2620 0504030201");
    assert_eq!(decode_error::<Clock>("5a 0000 0000000000"), "Clock.minute at byte 0: holds a digit above 9");
    assert_eq!(
        encode_error(Clock { minute: 100, year: 0, ticks: 0 }),
        "Clock.minute at byte 0: 100 is outside 0 to 99"
    );
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little)]
struct Varints {
    #[frame(wire = varint)]
    small: u16,
    #[frame(wire = zigzag)]
    signed: i64,
}

/// The values are those of Protocol Buffers' guide to its encoding.
#[test]
fn varints_are_leb128() {
    assert_layout(Varints { small: 150, signed: -2 }, "9601 03");
    assert_layout(Varints { small: 0, signed: -0x8000_0000 }, "00 ffffffff0f");
    assert_layout(Varints { small: u16::MAX, signed: i64::MIN }, "ffff03 ffffffffffffffffff01");
    assert_eq!((Varints::MIN_LEN, Varints::MAX_LEN), (2, Some(13)));
}

#[test]
fn a_varint_that_would_not_be_written_back_is_refused() {
    assert_eq!(decode_error::<Varints>("8100 00"), "Varints.small at byte 0: the varint ends in a needless zero");
    assert_eq!(decode_error::<Varints>("ffff04 00"), "Varints.small at byte 0: the varint is too large for its field");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Range {
    #[frame(wire = f32, scale = 1000.0, unit = "m")]
    distance: f64,
}

#[test]
fn a_scaled_wire_float_keeps_every_pattern() {
    assert_layout(Range { distance: 1500.0 }, "3fc00000");
    for pattern in ["7f800001", "ffc12345", "00000001", "7f7fffff", "ff800000", "80000000"] {
        assert_eq!(Range::decode(&bytes(pattern)).unwrap().encode_to_vec(), Ok(bytes(pattern)));
    }
    assert!(encode_error(Range { distance: 1e50 }).contains("is outside"));
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(wire = u8, later = { /** Twice as fast. */ Faster = 7 })]
enum Speed {
    Slow,
    Fast,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Debug, Default, PartialEq, Frame)]
#[frame(endian = little)]
struct Gaps {
    #[frame(none = 0xffff, wire = u16, scale = 0.01)]
    accuracy: Option<f64>,
    #[frame(none = 0x80)]
    offsets: [Option<i8>; 2],
    #[frame(none = -2e10)]
    height: Option<f32>,
    #[frame(none = 0xff)]
    speed: Option<Speed>,
    #[frame(none = b"--")]
    site: Option<FixedText<2>>,
    #[frame(none = 0)]
    later: Option<Option<u8>>,
}

#[test]
fn a_code_may_mean_no_value() {
    assert_layout(Gaps::default(), "ffff 8080 f90295d0 ff 2d2d");
    assert_layout(Gaps { later: Some(None), ..Gaps::default() }, "ffff 8080 f90295d0 ff 2d2d 00");
    let full = Gaps {
        accuracy: Some(2.56),
        offsets: [Some(-1), None],
        height: Some(1.0),
        speed: Some(Speed::Fast),
        site: Some("AB".parse().unwrap()),
        later: Some(Some(9)),
    };
    assert_layout(full, "0001 ff80 0000803f 01 4142 09");
}

#[test]
fn a_value_that_is_written_as_the_code_for_none_is_refused() {
    let rule = "is written as the code that means no value";
    assert_eq!(
        encode_error(Gaps { accuracy: Some(655.349), ..Gaps::default() }),
        format!("Gaps.accuracy at byte 0: {rule}")
    );
    assert!(encode_error(Gaps { speed: Some(Speed::Unknown(0xff)), ..Gaps::default() }).contains(rule));
}

#[test]
fn a_later_name_is_a_constant_and_a_label() {
    assert_eq!(Speed::from(7), Speed::Faster);
    assert_eq!(Speed::Faster, Speed::Unknown(7));
    let gnss_core::schema::Kind::Enum { labels: [.., last], .. } = <Speed as gnss_core::wire::Wire>::TYPE.kind else {
        panic!()
    };
    assert_eq!((last.value, last.name, last.doc), (7, "Faster", "Twice as fast."));
}
