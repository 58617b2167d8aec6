//! Navigil: every report and alarm that has a position.

use crate::{FixSource, Message, Packet, time::to_unix};
use gnss_core::leap::GPS_EPOCH;
use gnss_tools::fix::time::{DAY, SECOND};
use gnss_tools::fix::{Quality, Reading, Report, Scale, Solution, Source, Timing, Velocity};

const TIMING: Timing = Timing { scale: Scale::Stated, period: SECOND << 34, tolerance: 0, window: 0, resends: true };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes;

impl Source for Fixes {
    type Packet = Packet;
    const TIMING: Timing = TIMING;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        read(packet)
    }

    fn sender(packet: &Packet) -> Option<u32> {
        Some(packet.sender)
    }

    fn reading(packet: &Packet) -> Option<Reading> {
        reading(packet)
    }
}

/// Metres a second in one kilometre an hour.
const KM_AN_HOUR: f64 = 1.0 / 3.6;

/// What the messages have in common.
#[derive(Default)]
struct Position {
    degrees: (f64, f64),
    /// When it was found, if the message says.
    timestamp: u32,
    /// Whether it is a fix, if the message says.
    valid: Option<bool>,
    altitude: Option<u16>,
    speed: Option<f64>,
    course: Option<f64>,
    satellites: Option<u16>,
    quality: Option<Quality>,
}

/// The fields that the longer messages share, name for name.
macro_rules! in_full {
    ($message:expr) => {
        Position {
            degrees: ($message.latitude, $message.longitude),
            altitude: Some($message.altitude),
            speed: Some($message.speed),
            course: Some($message.direction.into()),
            ..Position::default()
        }
    };
}

/// The same for the compact ones.
macro_rules! in_brief {
    ($message:expr, $valid:expr) => {
        Position {
            degrees: ($message.latitude, $message.longitude),
            valid: Some($valid),
            speed: Some(f64::from($message.speed) * KM_AN_HOUR),
            ..Position::default()
        }
    };
}

fn position(message: &Message) -> Option<Position> {
    // These reports repeat the last fix with its own time, and count no satellites while there is no new one.
    let last_fix = |timestamp: u32, satellites: u16, position: Position| Position {
        timestamp,
        valid: (timestamp == 0 && satellites == 0).then_some(false),
        satellites: Some(satellites).filter(|&count| count > 0),
        ..position
    };
    Some(match message {
        Message::UnitReport(it) => last_fix(it.fix_timestamp, it.satellites_in_fix, in_full!(it)),
        Message::Tg2Report(it) => last_fix(it.fix_timestamp, it.satellites_in_fix.into(), in_full!(it)),
        Message::GeofenceAlarm(it) => in_full!(it),
        Message::InputAlarm(it) => in_full!(it),
        Message::Snapshot4(it) => Position {
            timestamp: if it.status.fix_valid { it.fix_timestamp } else { 0 },
            valid: Some(it.status.fix_valid),
            quality: match it.fix_source {
                FixSource::GsmCell => Some(Quality::Cell),
                _ => it.status.sbas.then_some(Quality::Differential),
            },
            ..in_full!(it)
        },
        Message::PositionReport(it) => {
            Position { course: Some(it.direction), ..in_brief!(it, it.flags.valid && it.flags.current_fix) }
        }
        Message::PositionReport2(it) => Position {
            satellites: Some(it.satellites_in_fix.into()),
            ..in_brief!(it, it.flags.valid && it.flags.current_fix)
        },
        Message::TrackingData(it) => Position {
            course: Some(it.direction),
            satellites: Some(it.satellites_in_fix.into()),
            ..in_brief!(it, it.flags.fix_valid)
        },
        Message::MotionAlarm(it) => Position {
            degrees: (it.latitude, it.longitude),
            timestamp: it.timestamp.saturating_sub(it.fix_age.into()),
            // The greatest age stands for any from there on.
            valid: (it.fix_age == u8::MAX).then_some(false),
            ..Position::default()
        },
        _ => return None,
    })
}

fn read(packet: &Packet) -> Option<Report> {
    let it = position(&packet.message)?;
    let timestamp = if it.timestamp == 0 { packet.timestamp } else { it.timestamp };
    // With no flag to say so, a tracker that has never had a fix sends zeros.
    let place = Solution::at(it.degrees.0, it.degrees.1).filter(|_| it.valid.unwrap_or(it.degrees != (0.0, 0.0)));
    let altitude = it.altitude.map(f64::from);
    let satellites = it.satellites;
    let quality = it.quality;
    // This one has coarser steps than the rest.
    let rank = u8::from(!matches!(packet.message, Message::PositionReport(_)));
    Some(Report {
        date: date(timestamp),
        velocity: place
            .and(Velocity::ground(it.speed, it.course))
            .map(|said| said.ranked(it.altitude.is_some().into())),
        ..Report::at(clock(timestamp)).with(place.map(|place| Solution {
            altitude,
            satellites,
            quality,
            rank,
            ..place
        }))
    })
}

fn reading(packet: &Packet) -> Option<Reading> {
    let clock = clock(packet.timestamp).filter(|_| !packet.flags.resend)?;
    let utc = date(packet.timestamp).map(|date| date % DAY);
    Some(Reading { clock, is_set: utc.is_some(), utc })
}

fn clock(timestamp: u32) -> Option<i64> {
    (timestamp != 0).then_some(i64::from(timestamp) * SECOND)
}

/// A clock that has never been set counts from 1970.
fn date(timestamp: u32) -> Option<i64> {
    Some(to_unix(timestamp)).filter(|&seconds| seconds >= GPS_EPOCH).map(|seconds| seconds * SECOND)
}
