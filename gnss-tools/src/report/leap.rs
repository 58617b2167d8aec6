//! How far GPS time is ahead of UTC. Times are GPS times in milliseconds, and figures are in seconds.

use gnss_core::leap::gps_minus_utc_at_gps;

use super::time::{DAY, GPS_START, SECOND, WEEK, nearest};

/// What a stream says of leap seconds holds for this long either side. Beyond it the built-in table knows better.
const REACH: i64 = 52 * WEEK;

/// What a stream says of how far GPS time is ahead of UTC. Make one with [`leap_schedule`](crate::fix::leap_schedule).
#[derive(Clone, Copy, Debug)]
pub struct Leap(Statement);

#[derive(Clone, Copy, Debug)]
enum Statement {
    Nothing,
    /// The figure held at this time, or else holds at the next epoch that has a date.
    Steady {
        figure: i64,
        at: Option<i64>,
    },
    /// The figure changes at the end of a day, counted from 1, of a week.
    Change {
        before: i64,
        after: i64,
        week: i64,
        day: i64,
    },
}

impl Leap {
    pub(crate) const TABLE: Self = Self(Statement::Nothing);

    pub(crate) fn observed(figure: i64, gps: i64) -> Self {
        Self(Statement::Steady { figure, at: Some(gps) })
    }

    pub(crate) fn scheduled([before, after, week, day]: [i64; 4]) -> Self {
        // With no change due, satellites send any week.
        Self(if before == after {
            Statement::Steady { figure: before, at: None }
        } else {
            Statement::Change { before, after, week, day }
        })
    }

    /// Ties a figure that has no time of its own to this one.
    pub(crate) fn heard_at(self, gps: i64) -> Self {
        match self.0 {
            Statement::Steady { figure, at: None } => Self::observed(figure, gps),
            _ => self,
        }
    }

    /// The Unix time of a GPS time.
    pub(crate) fn to_unix(self, gps: i64) -> i64 {
        GPS_START + gps - self.at(gps) * SECOND
    }

    /// The same for a fix from a receiver's own log, which only a leap second newer than the table can bear on.
    pub(crate) fn stored_to_unix(self, gps: i64) -> i64 {
        if self.at(gps) > table(i64::MAX) { self } else { Self::TABLE }.to_unix(gps)
    }

    fn at(self, gps: i64) -> i64 {
        let (figure, at) = match self.0 {
            Statement::Nothing => return table(gps),
            // Kept as a difference from the table, the figure stays right across a leap second that the table has.
            Statement::Steady { figure, at } => (figure + table(gps) - table(at.unwrap_or(gps)), at.unwrap_or(gps)),
            Statement::Change { before, after, week, day } => {
                let change = in_full(week, gps) + day * DAY + before * SECOND;
                (if gps < change { before } else { after }, change)
            }
        };
        let outlasts_table = gps > at && figure > table(i64::MAX) && table(at) == table(i64::MAX);
        if (gps - at).abs() <= REACH || outlasts_table { figure } else { table(gps) }
    }
}

fn table(gps: i64) -> i64 {
    gps_minus_utc_at_gps(gps.div_euclid(SECOND)).into()
}

/// The start of a week. Satellites send eight bits of it, which some receivers widen to ten and others in full.
fn in_full(week: i64, near: i64) -> i64 {
    match week {
        ..256 => nearest(near, week * WEEK, 256 * WEEK),
        256..1024 => nearest(near, week * WEEK, 1024 * WEEK),
        _ => week * WEEK,
    }
}
