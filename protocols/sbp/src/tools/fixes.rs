//! SBP: times, positions and velocities, current and deprecated. Baselines and a base station's position are no fixes.

use gnss_core::leap::gps_minus_utc_at_gps;
use gnss_tools::fix::time::{self, SECOND};
use gnss_tools::fix::{Quality, Report, Solution, Source, Timing, Velocity, at_gps, at_utc, leap_schedule};

use crate::Message;
use crate::Packet;
use crate::navigation::{
    FixModeDepA, Geoid, PositionFlags, TimeSource, UtcOffsetSource, UtcTimeFlags, VelCog, VelocityMode,
};

use crate::gnss::FixMode;

/// A time-matched RTK solution comes when the base station's observations have, after later epochs have begun.
const TIMING: Timing = Timing { window: 2 * SECOND, ..Timing::GPS };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes;

impl Source for Fixes {
    type Packet = Packet;
    const TIMING: Timing = TIMING;
    const RELAY: Option<u32> = Some(0);

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        read(&packet.message)
    }

    fn sender(packet: &Packet) -> Option<u32> {
        Some(packet.sender.into())
    }
}

/// Ranks. The receiver's product is the solution fused with its inertial sensors; the `Gnss` messages are an input.
const GNSS_ONLY: u8 = 0;
const FUSED: u8 = 2;
/// Added for the geodetic form of a solution.
const GEODETIC: u8 = 1;

// Each of these serves several messages that differ in type but not in the fields that matter here.

macro_rules! gps_time {
    ($it:ident) => {
        if is_valid($it.flags.time_source) { in_week($it.wn, $it.tow) } else { at($it.tow) }
    };
}

macro_rules! utc_time {
    ($it:ident) => {{
        let parts = [$it.year.into(), $it.month.into(), $it.day.into(), $it.hours.into(), $it.minutes.into()];
        let unix = time::unix(parts, f64::from($it.seconds) + f64::from($it.ns) * 1e-9);
        utc(unix?, $it.tow, $it.flags)?
    }};
}

macro_rules! geodetic {
    ($it:ident, $rank:expr) => {{
        let place = Solution::at($it.lat, $it.lon).map(|place| Solution { height: Some($it.height), ..place });
        at($it.tow).with(solution(place, $it.n_sats, $it.flags, $rank + GEODETIC))
    }};
}

macro_rules! ecef {
    ($it:ident, $rank:expr) => {
        at($it.tow).with(solution(Solution::at_ecef([$it.x, $it.y, $it.z]), $it.n_sats, $it.flags, $rank))
    };
}

macro_rules! velocity {
    ($it:ident, $form:ident[$($part:ident),*], $rank:expr) => {
        Report {
            velocity: Some(Velocity::$form([$(f64::from($it.$part) / 1e3),*]).ranked($rank)),
            ..at($it.tow)
        }
    };
    ($it:ident if valid, $($rest:tt)*) => {
        if $it.flags.velocity_mode == VelocityMode::Invalid { at($it.tow) } else { velocity!($it, $($rest)*) }
    };
}

fn read(message: &Message) -> Option<Report> {
    Some(match message {
        Message::GpsTime(it) => gps_time!(it),
        Message::GpsTimeGnss(it) => gps_time!(it),
        Message::GpsTimeDepA(it) => in_week(it.wn, it.tow),
        Message::UtcTime(it) => utc_time!(it),
        Message::UtcTimeGnss(it) => utc_time!(it),
        Message::UtcLeapSecond(it) => {
            leap_schedule([it.count_before.into(), it.count_after.into(), it.ref_wn.into(), it.ref_dn.into()])?
        }

        Message::PosLlh(it) => geodetic!(it, FUSED),
        Message::PosLlhCov(it) => geodetic!(it, FUSED),
        Message::PosLlhGnss(it) => geodetic!(it, GNSS_ONLY),
        Message::PosLlhCovGnss(it) => geodetic!(it, GNSS_ONLY),
        Message::PosLlhAcc(it) => {
            let mut report = geodetic!(it, FUSED);
            if let Some(solution) = &mut report.solution {
                solution.altitude = (it.confidence_and_geoid.geoid != Geoid::NoModel).then_some(it.orthometric_height);
            }
            report
        }
        Message::PosEcef(it) => ecef!(it, FUSED),
        Message::PosEcefCov(it) => ecef!(it, FUSED),
        Message::PosEcefGnss(it) => ecef!(it, GNSS_ONLY),
        Message::PosEcefCovGnss(it) => ecef!(it, GNSS_ONLY),
        Message::PosLlhDepA(it) => {
            let given = Some(it.height);
            let (height, altitude) = if it.flags.above_sea_level { (None, given) } else { (given, None) };
            let place = Solution::at(it.lat, it.lon).filter(|_| (it.lat, it.lon) != (0.0, 0.0));
            let place = place.map(|place| Solution { height, altitude, rank: GEODETIC, ..place });
            at(it.tow).with(deprecated(place, it.n_sats, it.flags.fix_mode))
        }
        Message::PosEcefDepA(it) => {
            at(it.tow).with(deprecated(Solution::at_ecef([it.x, it.y, it.z]), it.n_sats, it.flags.fix_mode))
        }

        Message::VelNed(it) => velocity!(it if valid, north_east[n, e], FUSED + GEODETIC),
        Message::VelNedCov(it) => velocity!(it if valid, north_east[n, e], FUSED + GEODETIC),
        Message::VelNedGnss(it) => velocity!(it if valid, north_east[n, e], GNSS_ONLY + GEODETIC),
        Message::VelNedCovGnss(it) => velocity!(it if valid, north_east[n, e], GNSS_ONLY + GEODETIC),
        Message::VelNedDepA(it) => velocity!(it, north_east[n, e], GEODETIC),
        Message::VelEcef(it) => velocity!(it if valid, ecef[x, y, z], FUSED),
        Message::VelEcefCov(it) => velocity!(it if valid, ecef[x, y, z], FUSED),
        Message::VelEcefGnss(it) => velocity!(it if valid, ecef[x, y, z], GNSS_ONLY),
        Message::VelEcefCovGnss(it) => velocity!(it if valid, ecef[x, y, z], GNSS_ONLY),
        Message::VelEcefDepA(it) => velocity!(it, ecef[x, y, z], GNSS_ONLY),
        Message::VelCog(it) => Report { velocity: course_over_ground(it), ..at(it.tow) },

        Message::Dops(it) => Report { hdop: Some(f64::from(it.hdop) / 100.0), ..at(it.tow) },
        Message::DopsDepA(it) => Report { hdop: Some(f64::from(it.hdop) / 100.0), ..at(it.tow) },
        // A receiver whose time messages are turned off still gives the week here.
        _ => observation_time(message).map(|(week, tow)| at_gps(week.into(), tow.into()))?,
    })
}

fn observation_time(message: &Message) -> Option<(u16, u32)> {
    let time = match message {
        Message::Obs(it) => (it.header.t.wn, it.header.t.tow),
        Message::ObsDepA(it) => (it.header.t.wn, it.header.t.tow),
        Message::ObsDepB(it) => (it.header.t.wn, it.header.t.tow),
        Message::ObsDepC(it) => (it.header.t.wn, it.header.t.tow),
        _ => return None,
    };
    Some(time).filter(|(week, _)| is_week(*week))
}

fn is_valid(source: TimeSource) -> bool {
    matches!(source, TimeSource::Gnss | TimeSource::Propagated)
}

fn in_week(week: u16, time_of_week: u32) -> Report {
    if is_week(week) { at_gps(week.into(), time_of_week.into()) } else { at(time_of_week) }
}

/// Until it knows the time, a receiver sends week 0 or all ones.
fn is_week(week: u16) -> bool {
    !matches!(week, 0 | u16::MAX)
}

fn utc(unix: i64, time_of_week: u32, flags: UtcTimeFlags) -> Option<Report> {
    let report = at_utc(unix, time_of_week.into()).filter(|_| is_valid(flags.time_source))?;
    // A figure that is not fresh from the satellites may be from before the latest leap second.
    let known = i64::from(gps_minus_utc_at_gps(report.date? / SECOND));
    let is_fresh = flags.offset_source == UtcOffsetSource::Decoded;
    let leap_seconds = report.leap_seconds.map(|figure| if is_fresh { figure } else { figure.max(known) });
    Some(Report { leap_seconds, ..report })
}

fn at(time_of_week: u32) -> Report {
    Report::at(Some(time_of_week.into()))
}

fn solution(place: Option<Solution>, satellites: u8, flags: PositionFlags, rank: u8) -> Option<Solution> {
    let quality = match flags.fix_mode {
        FixMode::Invalid | FixMode::Unknown(_) => return None,
        FixMode::SinglePoint => Quality::ThreeD,
        FixMode::Differential | FixMode::Sbas => Quality::Differential,
        FixMode::FloatRtk => Quality::RtkFloat,
        FixMode::FixedRtk => Quality::RtkFixed,
        FixMode::DeadReckoning => Quality::DeadReckoning,
    };
    Some(Solution { satellites: Some(satellites.into()), quality: Some(quality), rank, ..place? })
}

fn deprecated(place: Option<Solution>, satellites: u8, mode: FixModeDepA) -> Option<Solution> {
    let quality = match mode {
        FixModeDepA::SinglePoint => Quality::ThreeD,
        FixModeDepA::FixedRtk => Quality::RtkFixed,
        FixModeDepA::FloatRtk => Quality::RtkFloat,
        FixModeDepA::Unknown(_) => return None,
    };
    Some(Solution { satellites: Some(satellites.into()), quality: Some(quality), ..place? })
}

fn course_over_ground(it: &VelCog) -> Option<Velocity> {
    let speed = it.flags.sog_valid.then(|| f64::from(it.sog) / 1e3);
    let course = it.flags.cog_valid.then(|| f64::from(it.cog) / 1e6);
    let velocity = Velocity::ground(speed, course).filter(|_| it.flags.velocity_mode != VelocityMode::Invalid)?;
    Some(velocity.ranked(FUSED + GEODETIC))
}
