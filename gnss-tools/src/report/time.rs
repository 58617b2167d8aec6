//! Clock arithmetic, all in milliseconds.

use gnss_core::leap::GPS_EPOCH;
use jiff::civil::Date;
use jiff::tz::Offset;

/// A second.
pub const SECOND: i64 = 1000;
/// A minute.
pub const MINUTE: i64 = 60 * SECOND;
/// A day.
pub const DAY: i64 = 86_400 * SECOND;
/// A week.
pub const WEEK: i64 = 7 * DAY;
/// Where GPS time starts, in Unix time.
pub const GPS_START: i64 = GPS_EPOCH * SECOND;
/// Satellites send ten bits of the week number.
pub const ROLLOVER: i64 = 1024 * WEEK;

/// The shortest way from one reading to another, on a clock that wraps at `period`.
pub fn step(from: i64, to: i64, period: i64) -> i64 {
    (to - from + period / 2).rem_euclid(period) - period / 2
}

/// The instant nearest to `anchor` at which such a clock shows `reading`.
pub(crate) fn nearest(anchor: i64, reading: i64, period: i64) -> i64 {
    anchor + step(anchor, reading, period)
}

/// Adds as few rollovers as bring `time` to `earliest` or later.
pub(crate) fn unroll(time: i64, earliest: i64) -> i64 {
    if time < earliest { earliest + (time - earliest).rem_euclid(ROLLOVER) } else { time }
}

/// Milliseconds of a time of week given in seconds, unless it is no such thing.
pub fn time_of_week(seconds: f64) -> Option<i64> {
    (0.0..=604_801.0).contains(&seconds).then(|| (seconds * 1e3).round() as i64)
}

/// The Unix time at which a day starts.
pub(crate) fn midnight(date: Date) -> Option<i64> {
    Some(Offset::UTC.to_timestamp(date.into()).ok()?.as_millisecond())
}

/// The same from a receiver's numbers, unless there is no such day.
pub fn midnight_of(year: i64, month: i64, day: i64) -> Option<i64> {
    midnight(Date::new(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?).ok()?)
}

/// The time since midnight, which passes a whole day during a leap second.
pub fn time_of_day(hour: i64, minute: i64, seconds: f64) -> Option<i64> {
    let valid = (0..24).contains(&hour) && (0..60).contains(&minute) && (0.0..61.0).contains(&seconds);
    valid.then(|| (hour * 60 + minute) * MINUTE + (seconds * 1e3).round() as i64)
}

/// The Unix time of a UTC date and time, unless it is before GPS began. A leap second repeats 23:59:59.
pub fn unix([year, month, day, hour, minute]: [i64; 5], seconds: f64) -> Option<i64> {
    let seconds = if (60.0..61.0).contains(&seconds) && (hour, minute) == (23, 59) { seconds - 1.0 } else { seconds };
    Some(midnight_of(year, month, day)? + time_of_day(hour, minute, seconds)?).filter(|&unix| unix >= GPS_START)
}
