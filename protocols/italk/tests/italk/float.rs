use gnss_italk::gnss_core::wire::Number;
use gnss_italk::{Float48, Frame};

fn parts(value: f64) -> (i32, i16) {
    Float48::from_f64(value).map(|float| (float.mantissa, float.exponent)).unwrap()
}

#[test]
fn the_words_are_mantissa_low_mantissa_high_and_exponent() {
    // π is 0.785398… × 2², and 0.785398… × 2³¹ is 0x6487ED51.
    let bytes = [0xed, 0x51, 0x64, 0x87, 0, 2];
    assert_eq!(Float48::try_from(std::f64::consts::PI).unwrap().encode_to_vec().unwrap(), bytes);
    assert_eq!(Float48::decode(&bytes).unwrap().to_f64(), f64::from(0x6487_ed51) / f64::from(1 << 29));
}

#[test]
fn powers_of_two_are_normalised_without_overflow() {
    assert_eq!((parts(1.0), parts(0.25)), ((0x4000_0000, 1), (0x4000_0000, -1)));
    assert_eq!((parts(-1.0), parts(-0.25)), ((i32::MIN, 0), (i32::MIN, -2)));
    assert_eq!((parts(1.0 - 1e-12), parts(-1.0 - 1e-12)), (parts(1.0), parts(-1.0)));
}

#[test]
fn zero_is_written_with_the_least_exponent_and_read_with_any() {
    assert_eq!((parts(0.0), parts(-0.0)), ((0, i16::MIN), (0, i16::MIN)));
    for exponent in [i16::MIN, -2, 0, i16::MAX] {
        assert_eq!(Float48 { mantissa: 0, exponent }.to_f64(), 0.0);
    }
}

#[test]
fn a_value_that_is_not_normalised_keeps_its_bytes() {
    let bytes = [0, 3, 0, 0, 0, 31];
    let three = Float48::decode(&bytes).unwrap();
    assert_eq!((three.to_f64(), three.encode_to_vec().unwrap()), (3.0, bytes.to_vec()));
}

#[test]
fn exponents_beyond_f64_give_infinity_or_zero() {
    assert_eq!(Float48 { mantissa: -1, exponent: i16::MAX }.to_f64(), f64::NEG_INFINITY);
    assert_eq!(Float48 { mantissa: i32::MAX, exponent: i16::MIN }.to_f64(), 0.0);
    assert_eq!(parts(5e-324), (0x4000_0000, -1073));
    assert_eq!(Float48 { mantissa: 0x4000_0000, exponent: -1073 }.to_f64(), 5e-324);
}

#[test]
fn nan_and_infinity_are_refused() {
    assert!([f64::NAN, f64::INFINITY, f64::NEG_INFINITY].into_iter().all(|value| Float48::try_from(value).is_err()));
}

#[test]
fn conversions_agree_with_the_formula_at_every_magnitude() {
    for step in 0..4000 {
        let value = 1.37_f64.powi(step - 2000) * if step % 2 == 0 { 1.0 } else { -1.0 };
        let (mantissa, exponent) = parts(value);
        let unit = 2.0_f64.powi(i32::from(exponent) - 31);
        assert!(mantissa.unsigned_abs() >= 1 << 30 && (f64::from(mantissa) - value / unit).abs() <= 0.5, "{value}");
        assert_eq!(Float48 { mantissa, exponent }.to_f64(), f64::from(mantissa) * unit);
    }
}

#[test]
fn records_get_the_same_conversion() {
    assert_eq!(<Float48 as Number>::from_f64(0.75), Some(Float48 { mantissa: 0x6000_0000, exponent: 0 }));
    assert_eq!(<Float48 as Number>::from_f64(f64::NAN), None);
}

#[test]
fn debug_shows_the_parts_only_where_the_number_would_hide_them() {
    assert_eq!(format!("{:?}", Float48 { mantissa: 0x6000_0000, exponent: 2 }), "3.0");
    assert_eq!(format!("{:?}", Float48 { mantissa: 3, exponent: 31 }), "3 × 2^(31 - 31)");
}
