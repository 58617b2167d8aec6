//! The protocol's clock, which counts every second since 1970 and so runs ahead of Unix time by the leap seconds.
//!
//! ```
//! use gnss_navigil::time;
//!
//! // 2012-08-14 00:00:00 UTC, after 25 leap seconds.
//! assert_eq!(time::to_unix(1_344_902_425), 1_344_902_400);
//! assert_eq!(time::from_unix(1_344_902_400), Some(1_344_902_425));
//! ```

use gnss_core::leap::{GPS_EPOCH, gps_minus_utc, gps_minus_utc_at_gps};

const LEAPS_BEFORE_GPS: i64 = 9;

/// The Unix time, and so the UTC, of a timestamp. A leap second comes out as a second 23:59:59.
///
/// A timestamp before 1980 is from a clock that was never set, and stays as it is.
pub fn to_unix(timestamp: u32) -> i64 {
    match i64::from(timestamp) - LEAPS_BEFORE_GPS - GPS_EPOCH {
        ..0 => timestamp.into(),
        gps => GPS_EPOCH + gps - i64::from(gps_minus_utc_at_gps(gps)),
    }
}

/// The timestamp of a Unix time, if it is from 1970 to 2106.
pub fn from_unix(seconds: i64) -> Option<u32> {
    let leaps = if seconds < GPS_EPOCH { 0 } else { LEAPS_BEFORE_GPS + i64::from(gps_minus_utc(seconds)) };
    seconds.checked_add(leaps)?.try_into().ok()
}
