//! Positions from TSIP reports.

use gnss_tools::fix::{Quality, Report, Solution, Timing, Velocity, at_gps};

use super::{Geodetic, LastFix, Message, Packet, Status};
use crate::{full_week, milliseconds};

/// Late in the week, a single-precision time has steps of 1/16 s.
pub const TIMING: Timing = Timing { tolerance: 63, ..Timing::GPS };

/// What a packet says about an epoch.
pub fn fix(packet: &Packet) -> Option<Report> {
    match &packet.message {
        Message::LastFix(fix) => Some(last_fix(fix)),
        Message::Geodetic(position) => geodetic(position),
        Message::PreciseGeodetic(position) => geodetic(position),
        Message::Cartesian(fix) => Some(at(fix.time_of_week)?.with(Solution::at_ecef(fix.position.map(f64::from)))),
        Message::PreciseCartesian(fix) => Some(at(fix.time_of_week)?.with(Solution::at_ecef(fix.position))),
        Message::Time(time) => Some(dated(time.week, at(time.time_of_week)?.clock?, time.leap_seconds as i64)),
        Message::PrimaryTiming(time) if time.flags & 4 == 0 => {
            Some(dated(time.week, 1000 * i64::from(time.time_of_week), time.leap_seconds.into()))
        }
        Message::SupplementalTiming(timing) => {
            let place = from_radians(timing.latitude, timing.longitude, timing.height);
            Some(Report::at(None).with(place.filter(|_| timing.status == Status::Fixing)))
        }
        _ => None,
    }
}

fn last_fix(fix: &LastFix) -> Report {
    let quality = match fix.flags {
        flags if flags.two_dimensional => Quality::TwoD,
        flags if flags.differential => Quality::Differential,
        _ => Quality::ThreeD,
    };
    let solution = Solution::at(fix.latitude, fix.longitude).filter(|_| !fix.flags.invalid).map(|place| Solution {
        height: Some(fix.height),
        satellites: Some(fix.satellites.into()),
        quality: Some(quality),
        rank: 1,
        ..place
    });
    let step = if fix.coarse_velocity & 1 == 1 { 0.02 } else { 0.005 };
    let [east, north, _] = fix.velocity.map(|count| f64::from(count) * step);
    let report = dated(fix.week, milliseconds(fix.time_of_week), fix.leap_seconds.into());
    Report { velocity: Some(Velocity::north_east([north, east])), ..report }.with(solution)
}

fn geodetic<T: Copy + Into<f64>>(fix: &Geodetic<T>) -> Option<Report> {
    Some(at(fix.time_of_week)?.with(from_radians(fix.latitude.into(), fix.longitude.into(), fix.height.into())))
}

fn from_radians(latitude: f64, longitude: f64, height: f64) -> Option<Solution> {
    Some(Solution { height: Some(height), ..Solution::at(latitude.to_degrees(), longitude.to_degrees())? })
}

fn at(time_of_week: f32) -> Option<Report> {
    (0.0..=604_800.0).contains(&time_of_week).then(|| Report::at(Some(milliseconds(time_of_week.into()))))
}

/// A receiver that has not heard the leap seconds yet says 0.
fn dated(week: u16, time_of_week: i64, leap_seconds: i64) -> Report {
    let leap_seconds = (1..=127).contains(&leap_seconds).then_some(leap_seconds);
    Report { leap_seconds, ..at_gps(full_week(week), time_of_week) }
}
