//! Expressions mean what they mean in Rust, except that they fail where Rust would panic or wrap.

use std::time::Duration;

use gnss_core::{Bytes, Frame};

use crate::{decode_error, encode_error};

const SIZES: [u8; 3] = [2, 0, 1];

/// Checks an expression over `a` and `b` against the same one, as Rust runs it.
macro_rules! agrees_with_rust {
    ($($test:ident($a:ident, $b:ident): $expr:expr;)*) => {$(
        #[test]
        #[allow(clippy::precedence, clippy::nonminimal_bool, unused_parens, reason = "the operators are the test")]
        fn $test() {
            #[derive(Debug, Frame)]
            #[frame(endian = big)]
            struct Probe {
                $a: u8,
                $b: u8,
                #[frame(valid = result == ($expr) as i64)]
                result: i64,
            }

            for ($a, $b) in [(3_u8, 1_u8), (6, 2), (7, 2)] {
                let wire = |result: i64| [&[$a, $b][..], &result.to_be_bytes()].concat();
                let result = ($expr) as i64;
                assert!(Probe::decode(&wire(result)).is_ok());
                assert!(Probe::decode(&wire(result + 1)).is_err());
            }
        }
    )*};
}

agrees_with_rust! {
    precedence(a, b): a + b * 3 - a / b % 2 << 1;
    left_to_right(a, b): a - b - 1 + 24 / a / b;
    bitwise_and_comparison(a, b): a & 1 + b | b >> 1 == 3 || a >= b + 4 && !(a <= 1);
    casts_and_signs(a, b): -(a as i32) * -2 - b as i32 + i32::MAX % 7;
    calls_and_indexes(a, b): SIZES[usize::from(b) - 1] + a.min(b + 1).pow(2) + size_of::<[u8; 2 + 1]>() as u8;
    branches(a, b): if a - b > 3 { a * 2 } else { 1 + match b { 1 | 5 => a - 1, 2..=4 => 9, _ => 0 } };
    a_branch_as_an_operand(a, b): 1 + if a > 3 { b } else { 0 } * 2;
    closures_and_macros(a, b): SIZES.iter().fold(a, |sum, size| sum + size) + u8::from(matches!(b + 1, 2 | 4));
    slices(a, b): SIZES[..usize::from(b)].len() + usize::from(a);
    floats(a, b): -f64::from(a) * 2.5 + 1.0 / f64::from(b);
    other_types(a, b): (Duration::from_secs(a.into()) * 2 - Duration::from_secs(b.into())).as_secs();
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Hostile {
    #[frame(valid = 100 / divisor != 7)]
    divisor: u8,
    shift: u8,
    #[frame(when = 1_u8 << shift > 1)]
    flag: Option<u8>,
    #[frame(len = SIZES[usize::from(divisor)])]
    data: Bytes<2>,
    #[frame(valid = -sign != 5)]
    sign: i8,
}

#[test]
fn what_would_panic_is_an_error_that_names_the_expression() {
    assert!(Hostile::decode(&[1, 0, 0]).is_ok());
    assert_eq!(decode_error::<Hostile>("00 00 00"), "Hostile.divisor at byte 0: needs `100 / divisor != 7`");
    assert_eq!(
        decode_error::<Hostile>("01 08 00"),
        "Hostile.flag at byte 2: `1_u8 << shift > 1` overflows, or is otherwise out of range"
    );
    assert!(decode_error::<Hostile>("03 00 00").starts_with("Hostile.data at byte 2: `SIZES"));
    assert!(decode_error::<Hostile>("01 00 80").starts_with("Hostile.sign"));
    assert!(
        encode_error(Hostile { divisor: 3, shift: 0, flag: None, data: Bytes::new(), sign: 0 })
            .contains("out of range")
    );
}
