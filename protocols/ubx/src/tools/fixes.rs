//! Fixes from the navigation messages.
//!
//! Several messages give a position and do not say whether it is a fix. Such a position waits for a message of its
//! epoch that has the fix-OK flag, which may come before or after it.

use std::vec::Vec;

use gnss_tools::fix::{Quality, Report, Solution, Source, Timing, Velocity, at_gps, at_utc, time};

use crate::hnr::HnrPvt;
use crate::nav::{NavSat, NavSol, NavStatus, NavTimeGps};
use crate::{CarrierSolution, FixType, Message, Packet};

/// What the messages of the latest navigation epoch have said so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes {
    time_of_week: u32,
    position: Option<Position>,
    status: Option<Status>,
    satellites: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Position {
    precision: Precision,
    latitude: f64,
    longitude: f64,
    height: Option<f64>,
    altitude: Option<f64>,
}

/// The kinds of position message, from the least to the most exact.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Precision {
    HighRate,
    Ecef,
    Geodetic,
    PreciseEcef,
    PreciseGeodetic,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Status {
    fix_type: FixType,
    fix_ok: bool,
    differential: bool,
    /// `None` from a message that cannot say.
    carrier: Option<CarrierSolution>,
}

/// The rank of a velocity over the ground, above an earth-centred one.
const OVER_GROUND: u8 = 1;

// These serve several messages that differ in type but not in the fields that matter here.

macro_rules! at_stated_utc {
    ($it:ident if $valid:expr) => {{
        let parts = [$it.year.into(), $it.month.into(), $it.day.into(), $it.hour.into(), $it.minute.into()];
        // The fraction is added afterwards, since it may reach back into the day before.
        let unix = time::unix(parts, $it.second.into()).map(|unix| unix + i64::from($it.nanosecond) / 1_000_000);
        unix.filter(|_| $valid).and_then(|unix| at_utc(unix, $it.time_of_week.into())).unwrap_or(at($it.time_of_week))
    }};
}

macro_rules! geodetic {
    ($it:ident, $precision:expr) => {
        Position::geodetic($precision, [$it.latitude, $it.longitude, $it.height, $it.height_above_sea_level])
    };
}

macro_rules! whole_solution {
    ($fixes:ident, $it:ident, $has_position:expr) => {{
        let flags = $it.flags;
        let carrier = Some(flags.carrier_solution);
        let status = Status { fix_type: $it.fix_type, fix_ok: flags.fix_ok, differential: flags.differential, carrier };
        let epoch = $fixes.epoch($it.time_of_week);
        epoch.satellites = Some($it.satellites_used);
        epoch.add_status(status);
        epoch.add_position(geodetic!($it, Precision::Geodetic).filter(|_| $has_position));
        let report = at_stated_utc!($it if $it.valid.date && $it.valid.time);
        epoch.complete(Report { velocity: over_ground($it.ground_speed, $it.course), ..report })
    }};
}

impl Source for Fixes {
    type Packet = Packet;

    const TIMING: Timing = Timing::GPS;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        Some(match &packet.message {
            Message::NavPvt(it) => whole_solution!(self, it, !it.status.invalid_position),
            Message::NavPvat(it) => whole_solution!(self, it, true),
            Message::NavSol(it) => self.ecef_solution(it),
            Message::NavStatus(it) => self.status(it),
            Message::HnrPvt(it) => high_rate(it),

            Message::NavPosLlh(it) => self.position(it.time_of_week, geodetic!(it, Precision::Geodetic)),
            Message::NavPosEcef(it) => {
                self.position(it.time_of_week, Position::ecef(Precision::Ecef, [it.x, it.y, it.z]))
            }
            Message::NavHpPosLlh(it) if !it.flags.invalid => {
                let (latitude, longitude) = (it.precise_latitude(), it.precise_longitude());
                let parts = [latitude, longitude, it.precise_height(), it.precise_height_above_sea_level()];
                self.position(it.time_of_week, Position::geodetic(Precision::PreciseGeodetic, parts))
            }
            Message::NavHpPosEcef(it) if !it.flags.invalid => {
                self.position(it.time_of_week, Position::ecef(Precision::PreciseEcef, it.position()))
            }

            Message::NavVelNed(it) => {
                Report { velocity: over_ground(it.ground_speed, it.course), ..at(it.time_of_week) }
            }
            Message::NavVelEcef(it) => {
                let velocity = Velocity::ecef([it.velocity_x, it.velocity_y, it.velocity_z]);
                Report { velocity: Some(velocity), ..at(it.time_of_week) }
            }
            Message::NavDop(it) => Report { hdop: it.horizontal, ..at(it.time_of_week) },
            Message::NavSat(it) => Report { used: used(it), ..at(it.time_of_week) },
            Message::NavTimeGps(it) => gps_time(it),
            Message::NavTimeUtc(it) => at_stated_utc!(it if it.valid.utc),
            _ => return None,
        })
    }

    fn measurement_clock(packet: &Packet) -> Option<i64> {
        match &packet.message {
            Message::RxmRawx(raw) => time::time_of_week(raw.time_of_week),
            Message::RxmRaw(raw) => time::time_of_week(f64::from(raw.time_of_week) / 1e3),
            _ => None,
        }
    }
}

impl Fixes {
    /// Forgets the last epoch, if this is another.
    fn epoch(&mut self, time_of_week: u32) -> &mut Self {
        if self.time_of_week != time_of_week {
            *self = Self { time_of_week, ..Self::default() };
        }
        self
    }

    fn add_status(&mut self, status: Status) {
        if self.status.is_none_or(|known| known.carrier.is_none()) {
            self.status = Some(status);
        }
    }

    fn add_position(&mut self, position: Option<Position>) {
        let Some(new) = position else { return };
        let known = self.position.unwrap_or(new);
        let (best, other) = if new.precision > known.precision { (new, known) } else { (known, new) };
        self.position = Some(Position { altitude: best.altitude.or(other.altitude), ..best });
    }

    /// Adds the epoch's solution to a report, once the receiver has said whether there is one.
    fn complete(&self, report: Report) -> Report {
        match (self.status, self.position) {
            (Some(status), _) if !status.is_fix() => report.with(None),
            (Some(status), Some(position)) => report.with(Some(position.solution(status, self.satellites))),
            _ => report,
        }
    }

    fn position(&mut self, time_of_week: u32, position: Option<Position>) -> Report {
        self.epoch(time_of_week).add_position(position);
        self.complete(at(time_of_week))
    }

    fn status(&mut self, it: &NavStatus) -> Report {
        let carrier = it.aids.carrier_solution_valid.then_some(it.state.carrier_solution);
        let status =
            Status { fix_type: it.fix_type, fix_ok: it.flags.fix_ok, differential: it.flags.differential, carrier };
        self.epoch(it.time_of_week).add_status(status);
        self.complete(at(it.time_of_week))
    }

    fn ecef_solution(&mut self, it: &NavSol) -> Report {
        let flags = it.flags;
        let status =
            Status { fix_type: it.fix_type, fix_ok: flags.fix_ok, differential: flags.differential, carrier: None };
        self.epoch(it.time_of_week).add_status(status);
        self.add_position(Position::ecef(Precision::Ecef, [it.x, it.y, it.z]));
        self.satellites = Some(it.satellites_used);
        let report = at_week(it.week, it.time_of_week, flags.week_valid && flags.time_of_week_valid);
        let velocity = Velocity::ecef([it.velocity_x, it.velocity_y, it.velocity_z]);
        self.complete(Report { velocity: Some(velocity), ..report })
    }
}

impl Position {
    fn geodetic(precision: Precision, [latitude, longitude, height, altitude]: [f64; 4]) -> Option<Self> {
        let Solution { latitude, longitude, .. } = Solution::at(latitude, longitude)?;
        Some(Self { precision, latitude, longitude, height: Some(height), altitude: Some(altitude) })
    }

    fn ecef(precision: Precision, position: [f64; 3]) -> Option<Self> {
        let Solution { latitude, longitude, height, .. } = Solution::at_ecef(position)?;
        Some(Self { precision, latitude, longitude, height, altitude: None })
    }

    fn solution(self, status: Status, satellites: Option<u8>) -> Solution {
        Solution {
            latitude: self.latitude,
            longitude: self.longitude,
            height: self.height,
            altitude: self.altitude,
            satellites: satellites.map(u16::from),
            quality: status.quality(),
            // A later solution of the epoch must win if it has a better position, or knows the state of RTK.
            rank: 2 * self.precision as u8 + u8::from(status.carrier.is_some()),
            ..Solution::default()
        }
    }
}

impl Status {
    fn is_fix(self) -> bool {
        self.fix_ok && self.quality().is_some()
    }

    fn quality(self) -> Option<Quality> {
        Some(match (self.fix_type, self.carrier) {
            (FixType::NoFix | FixType::Unknown(_), _) => return None,
            (FixType::TimeOnly, _) => Quality::Manual,
            (FixType::DeadReckoning, _) => Quality::DeadReckoning,
            (FixType::Fix2d, _) => Quality::TwoD,
            (_, Some(CarrierSolution::Fixed)) => Quality::RtkFixed,
            (_, Some(CarrierSolution::Float)) => Quality::RtkFloat,
            _ if self.differential => Quality::Differential,
            _ => Quality::ThreeD,
        })
    }
}

/// High-rate solutions come between the messages of a navigation epoch, so they leave its state alone.
fn high_rate(it: &HnrPvt) -> Report {
    let flags = it.flags;
    let status =
        Status { fix_type: it.fix_type, fix_ok: flags.fix_ok, differential: flags.differential, carrier: None };
    let position = geodetic!(it, Precision::HighRate).filter(|_| status.is_fix());
    let report = at_stated_utc!(it if it.valid.date && it.valid.time);
    Report { velocity: over_ground(it.ground_speed, it.course), ..report }
        .with(position.map(|position| position.solution(status, None)))
}

fn gps_time(it: &NavTimeGps) -> Report {
    let report = at_week(it.week, it.time_of_week, it.valid.week && it.valid.time_of_week);
    Report { leap_seconds: it.valid.leap_seconds.then_some(it.leap_seconds.into()), ..report }
}

fn used(it: &NavSat) -> Vec<(u32, u16)> {
    let used = it.satellites.iter().filter(|satellite| satellite.flags.used);
    used.map(|satellite| (u8::from(satellite.constellation).into(), satellite.satellite.into())).collect()
}

fn over_ground(speed: f64, course: f64) -> Option<Velocity> {
    Some(Velocity::ground(Some(speed), Some(course))?.ranked(OVER_GROUND))
}

fn at(time_of_week: u32) -> Report {
    Report::at(Some(time_of_week.into()))
}

fn at_week(week: i16, time_of_week: u32, is_valid: bool) -> Report {
    if is_valid { at_gps(week.into(), time_of_week.into()) } else { at(time_of_week) }
}
