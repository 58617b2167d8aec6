//! NMEA: GGA, RMC and GLL for the position, VTG and GSA to go with it, and ZDA for the date.

use gnss_tools::fix::time::{self, DAY, SECOND};
use gnss_tools::fix::{Outage, Quality, Report, Scale, Solution, Timing, Velocity};

use crate::*;

/// Sentences of one epoch may round its time to different places.
pub(super) const TIMING: Timing =
    Timing { scale: Scale::UtcDay, period: DAY, tolerance: 9, window: SECOND / 2, resends: false };

/// Metres a second in one knot.
const KNOT: f64 = 1852.0 / 3600.0;

pub(super) fn read(packet: &Packet) -> Option<Report> {
    Some(match &packet.message {
        Message::Gga(it) => gga(it),
        Message::Rmc(it) => {
            let solution = solution(it.latitude, it.longitude, Some(it.status), it.mode, 1);
            let velocity = Velocity::ground(it.speed.value().map(|knots| knots * KNOT), it.course.value());
            let velocity = solution.and(velocity).map(|velocity| velocity.ranked(1));
            Report { velocity, ..dated(it.time, it.date.value()).with(solution) }
        }
        Message::Gll(it) => {
            Report::at(it.time.and_then(clock)).with(solution(it.latitude, it.longitude, it.status, it.mode, 0))
        }
        Message::Vtg(it) if it.mode.and_then(|mode| mode.value()) != Some(Mode::Invalid) => {
            vtg(it.speed.value(), it.speed_kmh.value(), it.course.value())
        }
        Message::VtgV1(it) => vtg(it.speed.value(), it.speed_kmh.value(), it.course.value()),
        Message::Gsa(it) => gsa(it, packet.talker.as_ref())?,
        Message::Zda(it) => dated(it.time, it.date()),
        _ => return None,
    })
}

fn gga(it: &Gga) -> Report {
    let report = Report { hdop: it.hdop.value(), ..Report::at(clock(it.time)) };
    let quality = match it.quality.value() {
        Some(FixQuality::Invalid) => return Report { outage: Outage::Throughout, ..report },
        Some(FixQuality::Autonomous | FixQuality::Precise) => Some(Quality::Autonomous),
        Some(FixQuality::Differential) => Some(Quality::Differential),
        Some(FixQuality::RtkFixed) => Some(Quality::RtkFixed),
        Some(FixQuality::RtkFloat) => Some(Quality::RtkFloat),
        Some(FixQuality::Estimated) => Some(Quality::DeadReckoning),
        Some(FixQuality::Manual | FixQuality::Simulated) => Some(Quality::Manual),
        Some(FixQuality::Unknown(_)) | None => None,
    };
    let (altitude, satellites) = (it.altitude.value(), it.satellite_count.value().map(u16::from));
    let height = altitude.zip(it.geoid_separation.value()).map(|(altitude, separation)| altitude + separation);
    let place = place(it.latitude, it.longitude);
    report.with(place.map(|place| Solution { height, altitude, satellites, quality, rank: 2, ..place }))
}

fn vtg(knots: Option<f64>, kmh: Option<f64>, course: Option<f64>) -> Report {
    let speed = knots.map(|knots| knots * KNOT).or(kmh.map(|kmh| kmh / 3.6));
    Report { velocity: Velocity::ground(speed, course), ..Report::default() }
}

fn gsa(it: &Gsa, talker: Option<&Talker>) -> Option<Report> {
    let dimensions = match it.fix.value()? {
        FixType::TwoDimensional => Quality::TwoD,
        FixType::ThreeDimensional => Quality::ThreeD,
        FixType::NoFix | FixType::Unknown(_) => return None,
    };
    // Systems may use the same numbers, and are told apart by the last field or else by the talker.
    let names = [talker.map_or(&[][..], Talker::as_bytes), it.system.as_ref().map_or("", |it| it.as_str()).as_bytes()];
    let system = names.into_iter().flatten().fold(0, |system: u32, &byte| system << 8 | u32::from(byte));
    let numbers = it.satellites.iter().filter_map(Integer::value).filter(|&number| number != 0);
    let used = numbers.map(|number| (system, number)).collect();
    Some(Report { dimensions: Some(dimensions), used, hdop: it.hdop.value(), ..Report::default() })
}

/// The position of an RMC or GLL.
fn solution(
    latitude: Latitude,
    longitude: Longitude,
    status: Option<Letter<Status>>,
    mode: Option<Letter<Mode>>,
    rank: u8,
) -> Option<Solution> {
    if status.and_then(|status| status.value()) == Some(Status::Invalid) {
        return None;
    }
    let quality = match mode.and_then(|mode| mode.value()) {
        Some(Mode::Invalid) => return None,
        Some(Mode::Autonomous | Mode::Precise) => Some(Quality::Autonomous),
        Some(Mode::Differential) => Some(Quality::Differential),
        Some(Mode::RtkFixed) => Some(Quality::RtkFixed),
        Some(Mode::RtkFloat) => Some(Quality::RtkFloat),
        Some(Mode::Estimated) => Some(Quality::DeadReckoning),
        Some(Mode::Manual | Mode::Simulated) => Some(Quality::Manual),
        Some(Mode::Unknown(_)) | None => None,
    };
    Some(Solution { quality, rank, ..place(latitude, longitude)? })
}

fn place(latitude: Latitude, longitude: Longitude) -> Option<Solution> {
    Solution::at(latitude.degrees()?, longitude.degrees()?)
}

fn clock(time: Time) -> Option<i64> {
    let time = time.value()?;
    time::time_of_day(time.hour.into(), time.minute.into(), seconds(time))
}

fn dated(time: Time, date: Option<CalendarDate>) -> Report {
    let date = time.value().zip(date).and_then(|(time, CalendarDate { year, month, day })| {
        time::unix([year.into(), month.into(), day.into(), time.hour.into(), time.minute.into()], seconds(time))
    });
    Report { date, ..Report::at(clock(time)) }
}

fn seconds(time: TimeOfDay) -> f64 {
    f64::from(time.second) + f64::from(time.nanosecond) * 1e-9
}
