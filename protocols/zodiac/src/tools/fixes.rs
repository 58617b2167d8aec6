//! Zodiac: the geodetic position (1000), or else the Earth-centred one (1009), which has no time and no status.

use gnss_core::leap::gps_minus_utc_at_gps;
use gnss_tools::fix::{Outage, Quality, Report, Scale, Solution, Source, Timing, Velocity, geodesy, time};

use crate::Packet;
use crate::{Datum, GeodeticPosition, Message, UtcTime};

/// The clock counts hundredths of a second from power-on to when a message was made. There is one epoch a second.
const TIMING: Timing = Timing { scale: Scale::Stated, period: 10 << 32, tolerance: 400, window: 0, resends: false };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes {
    /// Whether the receiver sends message 1000.
    is_geodetic: bool,
}

impl Source for Fixes {
    type Packet = Packet;
    const TIMING: Timing = TIMING;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        read(&packet.message, self)
    }

    fn measurement_clock(packet: &Packet) -> Option<i64> {
        measurement_clock(&packet.message)
    }
}

fn read(message: &Message, memory: &mut Fixes) -> Option<Report> {
    match message {
        Message::GeodeticPosition(position) => {
            memory.is_geodetic = true;
            Some(geodetic(position))
        }
        Message::EcefPosition(ecef) if !memory.is_geodetic => Some(Report {
            velocity: Some(Velocity::ecef(ecef.velocity)),
            ..Report::at(clock(ecef.set_time)).with(Solution::at_ecef(ecef.position))
        }),
        _ => None,
    }
}

fn measurement_clock(message: &Message) -> Option<i64> {
    match message {
        Message::ChannelSummary(summary) => clock(summary.set_time),
        Message::ChannelMeasurements(measurements) => clock(measurements.set_time),
        Message::TimeMark(mark) => clock(mark.set_time),
        _ => None,
    }
}

fn clock(set_time: f64) -> Option<i64> {
    (0.0..1e8).contains(&set_time).then(|| (set_time * 1e3).round() as i64)
}

fn geodetic(position: &GeodeticPosition) -> Report {
    let kind = &position.solution;
    let quality = if kind.stored_calibration && !kind.gps_only {
        Quality::DeadReckoning
    } else if kind.altitude_used {
        Quality::TwoD
    } else if kind.differential {
        Quality::Differential
    } else {
        Quality::ThreeD
    };
    let solution = place(position).filter(|_| position.is_valid()).map(|place| Solution {
        satellites: Some(position.satellites),
        quality: Some(quality),
        rank: 1,
        ..place
    });
    // At the poles the receiver gives no course.
    let course = (!position.heading.polar).then(|| position.course.to_degrees());
    Report {
        date: utc(position),
        outage: if solution.is_some() { Outage::No } else { Outage::Throughout },
        solution,
        velocity: Velocity::ground(Some(position.ground_speed), course).map(|velocity| velocity.ranked(1)),
        ..Report::at(clock(position.set_time))
    }
}

fn utc(position: &GeodeticPosition) -> Option<i64> {
    let UtcTime { day, month, year, hour, minute, second } = position.utc;
    let seconds = f64::from(second) + f64::from(position.utc_nanoseconds) * 1e-9;
    let stated = time::unix([year, month, day, hour, minute].map(i64::from), seconds)?;
    // Until it has heard the leap seconds, which takes up to 12.5 minutes, the receiver has only GPS time to give.
    let gps = i64::from(position.week) * time::WEEK
        + i64::from(position.seconds_of_week) * time::SECOND
        + i64::from(position.nanoseconds / 1_000_000);
    let is_gps_time = time::step(gps, stated - time::GPS_START, time::ROLLOVER).abs() < time::SECOND / 2;
    let leap_seconds = if is_gps_time { gps_minus_utc_at_gps((stated - time::GPS_START) / time::SECOND) } else { 0 };
    Some(stated - i64::from(leap_seconds) * time::SECOND)
}

/// On WGS 84, unless the datum is one that the user gave the receiver, which leaves the heights unknown.
///
/// The height is on the datum too. The manual does not settle whether the geoid's is, so only WGS 84 gives an altitude.
fn place(position: &GeodeticPosition) -> Option<Solution> {
    let [latitude, longitude] = [position.latitude, position.longitude].map(f64::to_degrees);
    let given = Solution::at(latitude, longitude)?;
    match Datum::from_code(position.datum) {
        Some(Datum { code: 0, .. }) => {
            Some(Solution { height: Some(position.height), altitude: Some(position.altitude()), ..given })
        }
        Some(Datum { ellipsoid, shift, .. }) => {
            let local = [latitude, longitude, position.height];
            let [latitude, longitude, height] = geodesy::to_wgs84(
                local,
                ellipsoid.semi_major_axis,
                ellipsoid.inverse_flattening,
                shift.map(f64::from),
            )?;
            Some(Solution { height: Some(height), ..Solution::at(latitude, longitude)? })
        }
        None => Some(given),
    }
}
