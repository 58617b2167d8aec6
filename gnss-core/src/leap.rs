//! Leap seconds, for protocols whose clocks count them. The last one known was at the end of 2016.

/// The start of GPS time, 1980-01-06, in Unix seconds.
pub const GPS_EPOCH: i64 = 315_964_800;

/// The midnight after each leap second since then, in Unix seconds.
const LEAPS: [i64; 18] = [
    362_793_600,   // 1981-07-01
    394_329_600,   // 1982-07-01
    425_865_600,   // 1983-07-01
    489_024_000,   // 1985-07-01
    567_993_600,   // 1988-01-01
    631_152_000,   // 1990-01-01
    662_688_000,   // 1991-01-01
    709_948_800,   // 1992-07-01
    741_484_800,   // 1993-07-01
    773_020_800,   // 1994-07-01
    820_454_400,   // 1996-01-01
    867_715_200,   // 1997-07-01
    915_148_800,   // 1999-01-01
    1_136_073_600, // 2006-01-01
    1_230_768_000, // 2009-01-01
    1_341_100_800, // 2012-07-01
    1_435_708_800, // 2015-07-01
    1_483_228_800, // 2017-01-01
];

/// How many seconds GPS time is ahead of UTC, at a Unix time.
pub fn gps_minus_utc(unix_seconds: i64) -> i32 {
    LEAPS.iter().filter(|&&midnight| midnight <= unix_seconds).count() as i32
}

/// The same, at a GPS time in seconds since [`GPS_EPOCH`]. Subtracting it turns a leap second into a second 23:59:59.
pub fn gps_minus_utc_at_gps(gps_seconds: i64) -> i32 {
    LEAPS.iter().zip(0..).filter(|&(midnight, earlier)| midnight - GPS_EPOCH + earlier <= gps_seconds).count() as i32
}

#[cfg(test)]
mod tests {
    use super::*;

    /// GPS week 1930 began on 2017-01-01, with the leap second at its 17th second.
    #[test]
    fn the_leap_second_of_2016_falls_where_gps_announced_it() {
        let week = 1930 * 604_800;
        assert_eq!([16, 17, 18].map(|second| gps_minus_utc_at_gps(week + second)), [17, 18, 18]);
        assert_eq!([-1, 0].map(|second| gps_minus_utc(GPS_EPOCH + week + second)), [17, 18]);
    }

    #[test]
    fn there_are_none_before_the_first() {
        assert_eq!((gps_minus_utc(GPS_EPOCH), gps_minus_utc_at_gps(i64::MIN)), (0, 0));
    }
}
