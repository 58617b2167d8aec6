//! Reads each protocol's messages as [`Report`]s, and says how its clock works.

mod italk;
mod navigil;
mod nmea;
mod sbp;
mod skytraq;
mod zodiac;

use super::report::{Outage, Report};
use super::stopwatch::Reading;
use super::time::{DAY, GPS_START, Leap, SECOND, WEEK, step};
use crate::{Packet, Protocol};

/// One receiver in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Origin {
    pub protocol: Protocol,
    pub sender: Option<u32>,
}

impl Origin {
    pub fn of(packet: &Packet) -> Self {
        let sender = match packet {
            Packet::Sbp(packet) => Some(packet.sender.into()),
            Packet::Navigil(packet) => Some(packet.sender),
            _ => None,
        };
        Self { protocol: packet.protocol(), sender }
    }

    /// An SBP rover passes on its base station's messages under sender 0.
    pub fn is_relayed(self) -> bool {
        self == Self { protocol: Protocol::Sbp, sender: Some(0) }
    }

    pub fn timing(self) -> &'static Timing {
        match self.protocol {
            Protocol::Sbp => &sbp::TIMING,
            Protocol::Skytraq => &skytraq::TIMING,
            Protocol::Zodiac => &zodiac::TIMING,
            Protocol::Italk => &italk::TIMING,
            Protocol::Navigil => &navigil::TIMING,
            Protocol::Nmea => &nmea::TIMING,
        }
    }
}

/// How a protocol's messages tell the time, in milliseconds.
pub(super) struct Timing {
    pub scale: Scale,
    /// Where the clock wraps.
    pub period: i64,
    /// How far apart the readings of one epoch's messages can be.
    pub tolerance: i64,
    /// An epoch is over once the clock is this far from it.
    pub window: i64,
    /// Whether a report may come again, long after.
    pub resends: bool,
}

impl Timing {
    const GPS: Self = Self { scale: Scale::GpsWeek, period: WEEK, tolerance: 0, window: SECOND, resends: false };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scale {
    /// The clock is the GPS time of week, and dates count from the start of GPS time.
    GpsWeek,
    /// The clock is the UTC time of day, and dates are Unix times.
    UtcDay,
    /// Dates are Unix times, and the clock says nothing of them.
    Stated,
}

/// What a receiver's earlier messages mean for its later ones.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Memory {
    /// SkyTraq: the issue number of the latest channel status, and how many satellites were in use.
    satellites: Option<(u8, u16)>,
    /// Zodiac: whether it sends message 1000.
    is_geodetic: bool,
}

/// What a packet says about an epoch, if anything.
pub(super) fn read(packet: &Packet, memory: &mut Memory) -> Option<Report> {
    match packet {
        Packet::Sbp(packet) => sbp::read(&packet.message),
        Packet::Skytraq(packet) => skytraq::read(&packet.message, memory),
        Packet::Zodiac(packet) => zodiac::read(&packet.message, memory),
        Packet::Italk(packet) => italk::read(&packet.message),
        Packet::Navigil(packet) => navigil::read(packet),
        Packet::Nmea(packet) => nmea::read(packet),
    }
}

/// The fixes that a packet brings from a receiver's own log.
pub(super) fn stored(packet: &Packet) -> impl Iterator<Item = Report> {
    let items = match packet {
        Packet::Italk(packet) => italk::log_items(&packet.message),
        _ => &[],
    };
    items.iter().map(italk::log_item)
}

/// When a packet was sent, by its protocol's clock. Raw measurements count too, for logs that hold nothing else.
pub(super) fn reading(packet: &Packet) -> Option<Reading> {
    let clock = match packet {
        Packet::Skytraq(packet) => skytraq::measurement_clock(&packet.message),
        Packet::Zodiac(packet) => zodiac::measurement_clock(&packet.message),
        Packet::Navigil(packet) => return navigil::reading(packet),
        Packet::Sbp(_) | Packet::Italk(_) | Packet::Nmea(_) => None,
    };
    if let Some(clock) = clock {
        return Some(Reading { clock, is_set: true, utc: None });
    }
    let report = read(packet, &mut Memory::default()).or_else(|| stored(packet).next())?;
    let has_content = report.date.is_some() || report.solution.is_some() || report.velocity.is_some();
    let utc = match Origin::of(packet).timing().scale {
        Scale::GpsWeek => report.date.map(|date| Leap::TABLE.to_unix(date)),
        Scale::UtcDay => report.clock,
        Scale::Stated => report.date,
    };
    let is_set = has_content && report.outage == Outage::No;
    Some(Reading { clock: report.clock?, is_set, utc: utc.map(|utc| utc % DAY) })
}

/// A report at a GPS time in milliseconds. A week that cannot be one leaves it without a date.
fn at_gps(week: i64, time_of_week: i64) -> Report {
    Report { date: (week >= 0).then_some(week * WEEK + time_of_week), ..Report::at(Some(time_of_week)) }
}

/// A report at a GPS time of week whose UTC is known too, which gives the week and the leap seconds.
fn at_utc(unix: i64, time_of_week: i64) -> Option<Report> {
    let ahead = step(unix - GPS_START, time_of_week, WEEK);
    let leap_seconds = (ahead + SECOND / 2).div_euclid(SECOND);
    // Satellites send the figure in a byte, so beyond that the two are not the same instant.
    i8::try_from(leap_seconds).ok()?;
    let date = Some(unix - GPS_START + ahead);
    Some(Report { date, leap_seconds: Some(leap_seconds), ..Report::at(Some(time_of_week)) })
}

/// A report of the leap seconds before and after the end of a day of a week.
fn leap_schedule([before, after, week, day]: [i64; 4]) -> Option<Report> {
    // A receiver that has not heard the figures yet has zeros, and there have been leap seconds since 1981.
    let schedule = Leap::Scheduled { before, after, week, day };
    (before > 0 && (after - before).abs() <= 1).then(|| Report { leap_schedule: Some(schedule), ..Report::default() })
}
