//! A fix's values as text, the same in every format. Nothing here needs escaping in any of them.

use jiff::Timestamp;

/// A fix whose protocol is a name.
pub(super) type Fix = crate::report::fix::Fix<&'static str>;

#[derive(Clone, Copy, Debug)]
pub(super) enum Value {
    /// A count of units in the last of this many decimal places.
    Decimal(i64, u32),
    Time(Timestamp),
    Word(&'static str),
}

impl Value {
    fn decimal(value: Option<f64>, places: u32) -> Option<Self> {
        let value = value.filter(|value| value.is_finite())?;
        Some(Self::Decimal((value * 10f64.powi(places as i32)).round() as i64, places))
    }

    /// An angle that rounds to less than `start` + 360°.
    fn angle(degrees: Option<f64>, places: u32, start: i64) -> Option<Self> {
        let Self::Decimal(units, _) = Self::decimal(degrees.map(|degrees| degrees % 360.0), places)? else {
            return None;
        };
        let degree = 10i64.pow(places);
        Some(Self::Decimal((units - start * degree).rem_euclid(360 * degree) + start * degree, places))
    }

    /// Writes a number with no exponent and no trailing zeros, and a time in RFC 3339 with milliseconds.
    pub fn write(self, text: &mut Vec<u8>) {
        match self {
            Self::Decimal(units, mut places) => {
                let one = 10u64.pow(places);
                let whole = units.unsigned_abs() / one;
                let mut fraction = units.unsigned_abs() % one;
                text.extend((units < 0).then_some(b'-'));
                text.extend_from_slice(itoa::Buffer::new().format(whole).as_bytes());
                if fraction != 0 {
                    while fraction % 10 == 0 {
                        fraction /= 10;
                        places -= 1;
                    }
                    text.push(b'.');
                    // A leading 1 keeps the fraction's leading zeros.
                    text.extend_from_slice(&itoa::Buffer::new().format(10u64.pow(places) + fraction).as_bytes()[1..]);
                }
            }
            Self::Time(time) => {
                use std::io::Write;
                // Writing to a vector cannot fail.
                let _ = write!(text, "{time:.3}");
            }
            Self::Word(word) => text.extend_from_slice(word.as_bytes()),
        }
    }
}

/// Gets one value of a fix, if the receiver said it.
pub(super) type Column = fn(&Fix) -> Option<Value>;

pub(super) const TIME: Column = |fix| fix.time.map(Value::Time);
pub(super) const LATITUDE: Column = |fix| Value::decimal(Some(fix.latitude), 9);
pub(super) const LONGITUDE: Column = |fix| Value::angle(Some(fix.longitude), 9, -180);
pub(super) const HEIGHT: Column = |fix| Value::decimal(fix.height, 4);
pub(super) const ALTITUDE: Column = |fix| Value::decimal(fix.altitude, 4);
pub(super) const GEOID: Column = |fix| Value::decimal(Some(fix.height? - fix.altitude?), 4);
pub(super) const SPEED: Column = |fix| Value::decimal(fix.speed, 3);
pub(super) const COURSE: Column = |fix| Value::angle(fix.course, 2, 0);
pub(super) const SATELLITES: Column = |fix| Some(Value::Decimal(fix.satellites?.into(), 0));
pub(super) const QUALITY: Column = |fix| Some(Value::Word(fix.quality?.name()));
pub(super) const HDOP: Column = |fix| Value::decimal(fix.hdop, 2);
pub(super) const PROTOCOL: Column = |fix| Some(Value::Word(fix.protocol));
pub(super) const SENDER: Column = |fix| Some(Value::Decimal(fix.sender?.into(), 0));

/// Writes a value between two strings, or nothing if there is none.
pub(super) fn between(text: &mut Vec<u8>, before: &str, value: Option<Value>, after: &str) {
    if let Some(value) = value {
        text.extend_from_slice(before.as_bytes());
        value.write(text);
        text.extend_from_slice(after.as_bytes());
    }
}
