//! Position fixes from any protocol, one for each epoch.

mod calendar;
mod epoch;
mod joiner;
mod origin;
mod stopwatch;

pub use jiff::Timestamp;
pub use jiff::civil::Date;
pub use joiner::Joiner;
pub use stopwatch::Stopwatch;

pub use crate::report::fix::{Fix, Label};
pub use crate::report::leap::Leap;
pub use crate::report::source::{Reading, Scale, Source, Timing, at_gps, at_unix, at_utc, leap_schedule};
pub use crate::report::{Claim, Outage, Quality, Report, Solution, Velocity, geodesy, time};
