use gnss::{Bitmap, Frame, List};

use crate::{assert_codec, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
struct Wide {
    long: u32,
    #[frame(wire = i48)]
    triple: i64,
}

const WIDE: Wide = Wide { long: 0x0102_0304, triple: -0x0000_0000_0102 };

#[test]
fn a_nested_type_takes_each_of_the_four_orders_from_its_holder() {
    macro_rules! check {
        ($hex:literal: $($order:tt)*) => {{
            #[derive(Debug, PartialEq, Frame)]
            #[frame($($order)*)]
            struct Holder(Wide);
            assert_codec(Holder(WIDE), $hex);
        }};
    }
    check!("04030201 fefeffffffff": endian = little);
    check!("01020304 fffffffffefe": endian = big);
    check!("03040102 fefeffffffff": endian = big, layout = words);
    check!("02010403 fffffffffefe": endian = little, layout = words, word_order = high_first);
}

#[test]
fn a_declared_order_wins_over_the_holders() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = little)]
    struct Own(u16);

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Holder(u16, Own, #[frame(endian = little)] [u16; 2]);

    assert_codec(Holder(1, Own(2), [3, 4]), "0001 0200 0300 0400");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Odd {
    #[frame(wire = i24)]
    pub signed: i32,
    #[frame(wire = u24)]
    pub unsigned: [u32; 2],
}

#[test]
fn odd_widths_extend_their_sign_and_refuse_what_does_not_fit() {
    assert_codec(Odd { signed: -8_388_608, unsigned: [0xff_ffff, 1] }, "800000 ffffff 000001");
    assert_eq!(
        encode_error(Odd { signed: 8_388_608, unsigned: [0; 2] }),
        "Odd.signed at byte 0: 8388608 is outside -8388608 to 8388607"
    );
    assert_eq!(
        encode_error(Odd { signed: 0, unsigned: [0, 1 << 24] }),
        "Odd.unsigned[1] at byte 6: 16777216 is outside 0 to 16777215"
    );
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
pub struct Scaled {
    #[frame(wire = i16, scale = 0.01, unit = "m")]
    pub height: f64,
    #[frame(wire = u8, scale = 0.008, offset = 2.5)]
    pub volts: f32,
    #[frame(wire = i32, scale = 180.0 / (1u64 << 31) as f64)]
    pub angles: List<f64, 2>,
}

#[test]
fn a_decimal_scale_gives_the_float_nearest_the_decimal() {
    for raw in i16::MIN..=i16::MAX {
        let [high, low] = raw.to_be_bytes();
        let scaled = Scaled::decode(&[high, low, low]).unwrap();
        assert_eq!(scaled.height, format!("{raw}e-2").parse::<f64>().unwrap());
        assert_eq!(scaled.encode_to_vec().unwrap(), [high, low, low]);
    }
    assert_codec(Scaled { height: 55.35, volts: 3.3, angles: [-90.0].into() }, "159f 64 c0000000");
}

#[test]
fn encoding_rounds_to_nearest_and_neither_wraps_nor_saturates() {
    let with = |height| Scaled { height, volts: 2.5, angles: List::new() };
    assert_eq!(with(0.016).encode_to_vec().unwrap(), bytes("0002 00"));
    assert_eq!(with(-0.014).encode_to_vec().unwrap(), bytes("ffff 00"));
    assert_eq!(encode_error(with(327.68)), "Scaled.height at byte 0: 327.68 is outside -327.68 to 327.67");
    for height in [f64::NAN, f64::INFINITY, -1e300, 2e13, 6.8e13] {
        assert!(with(height).encode_to_vec().is_err(), "{height}");
    }
}

#[test]
fn a_nan_keeps_its_payload() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Floats(f32, f64);

    let wire = bytes("7fa00001 fff4000000000abc");
    assert_eq!(Floats::decode(&wire).unwrap().encode_to_vec().unwrap(), wire);
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[repr(i8)]
pub enum Trend {
    Falling = -1,
    Steady,
    Rising,
}

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(endian = big, bits = u24)]
pub struct Flags {
    #[frame(bit = 23)]
    pub top: bool,
    #[frame(bits = 0..2)]
    pub trend: Trend,
    #[frame(bits = 6..=10, scale = 0.5)]
    pub trim: i8,
    #[frame(reserved)]
    pub reserved: u32,
}

const FLAGS: Flags = Flags { top: true, trend: Trend::Falling, trim: -3, reserved: 0x1000 };

#[test]
fn bit_fields_straddle_bytes_and_keep_reserved_bits() {
    assert_codec(FLAGS, "801743");
    assert_eq!(FLAGS.trim(), -1.5);
}

#[test]
fn bit_fields_refuse_what_would_spill_into_a_neighbour() {
    assert_eq!(encode_error(Flags { trim: 16, ..FLAGS }), "Flags.trim at byte 0: 16 is outside -16 to 15");
    assert!(encode_error(Flags { reserved: 1, ..FLAGS }).starts_with("Flags.reserved"));
    assert!({ FLAGS }.set_trim(8.0).is_err());
    assert_eq!(decode_error::<Flags>("000002"), "Flags.trend at byte 0: -2 is not a known value");
}

#[test]
fn a_generic_struct_has_the_size_of_its_arguments() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = little)]
    struct Batch<T, const N: usize> {
        mask: Bitmap<u8, 1>,
        #[frame(count = u8)]
        items: List<T, N>,
    }

    assert_eq!((Batch::<u16, 3>::MIN_LEN, Batch::<u16, 3>::MAX_LEN), (2, Some(8)));
    assert_codec(Batch::<u16, 3> { mask: Bitmap::from_numbers([1, 8]).unwrap(), items: [7].into() }, "81 01 0700");
}

#[test]
fn a_sum_of_fewer_bits_than_its_type_drops_the_rest() {
    use gnss_core::checksum::{Checksum, Endian, Sum};

    // They add up to 0xFFFF.
    let bytes = [0xff; 257];
    assert_eq!(Sum::<u8, 1>::compute(&bytes, Endian::Big), 1);
    assert_eq!(Sum::<u16, 15>::compute(&bytes, Endian::Big), 0x7fff);
    assert_eq!(Sum::<u32, 12>::compute(&bytes, Endian::Big), 0xfff);
    assert_eq!(Sum::<u32, 32>::compute(&bytes, Endian::Big), 0xffff);
}
