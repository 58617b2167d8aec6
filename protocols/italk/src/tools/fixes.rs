//! iTalk: the least-squares, Kalman and custom fixes, and the items of a downloaded log.

use std::vec::Vec;

use gnss_tools::fix::{Quality, Report, Solution, Source, Timing, Velocity, at_gps, at_utc, leap_schedule, time};

use crate::Packet;
use crate::{CustomFix, DateTime, Float48, LogBody, LogCommand, LogItem, Message, Navigation, Switch, UtcIonosphere};

/// Each message rounds its own fraction of a millisecond.
const TIMING: Timing = Timing { tolerance: 1, window: 2, ..Timing::GPS };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes;

impl Source for Fixes {
    type Packet = Packet;
    const TIMING: Timing = TIMING;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        read(&packet.message)
    }

    fn stored(packet: &Packet) -> Vec<Report> {
        log_items(&packet.message).iter().map(log_item).collect()
    }
}

const LOWEST_LOGGED_HEIGHT: f64 = -535.0;

fn read(message: &Message) -> Option<Report> {
    match message {
        Message::Navigation(fix) => navigation(fix, 0),
        Message::KalmanNavigation(fix) => navigation(fix, 1),
        Message::CustomFix(fix) => custom(fix),
        Message::UtcIonosphere(utc) => leap_seconds(utc),
        _ => None,
    }
}

fn leap_seconds(utc: &UtcIonosphere) -> Option<Report> {
    // A time of week of -1 says that the rest is not valid.
    if utc.time_of_week < 0 {
        return None;
    }
    let figures = [utc.leap_seconds, utc.future_leap_seconds, utc.leap_week, utc.leap_day].map(i64::from);
    let date = (utc.week > 0).then(|| i64::from(utc.week) * time::WEEK);
    Some(Report { date, ..leap_schedule(figures)? })
}

fn navigation(fix: &Navigation, rank: u8) -> Option<Report> {
    let place = Solution::at(fix.latitude.to_f64().to_degrees(), fix.longitude.to_f64().to_degrees())
        .map(|place| Solution { height: Some(fix.height.into()), rank, ..place });
    let report = at_gps(fix.week.into(), time_of_week(fix.time_of_week, fix.time_of_week_fraction)?);
    Some(Report {
        velocity: Some(Velocity::ecef([fix.velocity_x, fix.velocity_y, fix.velocity_z].map(f64::from)).ranked(rank)),
        hdop: Some(fix.hdop.into()),
        ..report.with(solution(place, fix.satellite_count, fix.altitude_aided, fix.differential))
    })
}

fn custom(fix: &CustomFix) -> Option<Report> {
    let height = fix.height.to_f64();
    let altitude = height - fix.geoid_separation.to_f64();
    let place = Solution::at(fix.latitude.into(), fix.longitude.into()).map(|place| Solution {
        height: Some(height),
        altitude: Some(altitude),
        rank: 2,
        ..place
    });
    let clock = time_of_week(fix.time_of_week, fix.time_of_week_fraction)?;
    let DateTime { year, month, day, hour, minute, second } = fix.utc;
    let utc = time::unix([year, month, day, hour, minute].map(i64::from), second.into());
    let report = utc.and_then(|utc| at_utc(utc, clock)).unwrap_or_else(|| at_gps(fix.week.into(), clock));
    Some(Report {
        velocity: Velocity::ground(Some(fix.speed.into()), Some(fix.course.into())).map(|velocity| velocity.ranked(2)),
        hdop: Some(fix.hdop.into()),
        ..report.with(solution(place, fix.satellite_count, fix.altitude_aided, fix.differential))
    })
}

fn log_items(message: &Message) -> &[LogItem] {
    match message {
        Message::LogCommand(LogCommand { body: LogBody::LogItemsReply(reply), .. }) => &reply.items,
        _ => &[],
    }
}

fn log_item(item: &LogItem) -> Report {
    let hundredths = |value: Option<u16>| value.map(|value| f64::from(value) / 100.0);
    // Flash that is blank or erased holds no fix.
    let is_written = !matches!((item.latitude, item.longitude), (0, 0) | (-1, -1));
    let place = Solution::at(f64::from(item.latitude) / 1e7, f64::from(item.longitude) / 1e7).filter(|_| is_written);
    let place = place.map(|place| Solution {
        height: item.height.map(|height| f64::from(height) + LOWEST_LOGGED_HEIGHT),
        satellites: item.quality.map(|quality| quality.satellite_count.into()),
        quality: item.quality.map(|quality| if quality.three_dimensional { Quality::ThreeD } else { Quality::TwoD }),
        ..place
    });
    let time = item.time.filter(|time| (time.week, time.time_of_week) != (0, 0));
    let report = time.map(|time| at_gps(time.week.into(), i64::from(time.time_of_week) * time::SECOND));
    Report {
        velocity: Velocity::ground(hundredths(item.speed), hundredths(item.course)),
        hdop: item.quality.map(|quality| f64::from(quality.hdop) / 10.0),
        ..report.unwrap_or_default().with(place)
    }
}

fn time_of_week(milliseconds: i32, more_seconds: Float48) -> Option<i64> {
    time::time_of_week(f64::from(milliseconds) / 1e3 + more_seconds.to_f64())
}

/// The messages have no flag for a fix, so it takes three measurements. An assumed height counts as one of them.
fn solution(place: Option<Solution>, measurements: i16, altitude_aided: Switch, differential: u16) -> Option<Solution> {
    let measurements = u16::try_from(measurements).ok().filter(|&count| count >= 3)?;
    let (quality, satellites) = match (altitude_aided, differential) {
        (Switch::On, _) => (Quality::TwoD, measurements - 1),
        (_, 0) => (Quality::ThreeD, measurements),
        _ => (Quality::Differential, measurements),
    };
    Some(Solution { satellites: Some(satellites), quality: Some(quality), ..place? })
}
