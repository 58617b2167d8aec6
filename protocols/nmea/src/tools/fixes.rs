//! NMEA: GGA, GNS, RMC and GLL for the position, VTG and GSA to go with it, ZDA for the date and DTM for the datum.

use gnss_tools::fix::time::{self, DAY, SECOND};
use gnss_tools::fix::{Claim, Outage, Quality, Report, Scale, Solution, Source, Timing, Velocity};

use crate::*;

/// Metres a second in one knot.
const KNOT: f64 = 1852.0 / 3600.0;

/// Ranks, which also tell the sentences of an epoch apart.
const GLL: u8 = 0;
const RMC: u8 = 1;
const GNS: u8 = 2;
const GGA: u8 = 3;

/// NovAtel and Trimble receivers give this quality to a fix with SBAS.
const SBAS_QUALITY: u8 = 9;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes {
    /// The latest DTM, unless it names WGS 84.
    local_datum: Option<Dtm>,
}

impl Source for Fixes {
    type Packet = Packet;
    /// Sentences of one epoch may round its time to different places.
    const TIMING: Timing =
        Timing { scale: Scale::UtcDay, period: DAY, tolerance: 9, window: SECOND / 2, resends: false };

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        let salvaged = packet.salvage();
        let mut report = match salvaged.as_ref().unwrap_or(&packet.message) {
            Message::Gga(it) => gga(it),
            Message::Gns(it) => gns(it)?,
            Message::Rmc(it) => rmc(it),
            // Its status is lost among fields that could not be salvaged.
            Message::Gll(Gll { status: None, .. }) if salvaged.is_none() && !packet.extra.is_empty() => return None,
            Message::Gll(it) => gll(it),
            Message::Vtg(it) if letter(it.mode) != Some(Mode::Invalid) => {
                vtg(it.speed.value(), it.speed_kmh.value(), it.course.value())
            }
            Message::VtgV1(it) => vtg(it.speed.value(), it.speed_kmh.value(), it.course.value()),
            Message::Gsa(it) => gsa(it, packet.talker.as_ref())?,
            Message::Zda(it) => dated(it.time, it.date()),
            Message::Dtm(it) => {
                self.local_datum = Some(*it).filter(|it| !matches!(it.datum.as_str(), "W84" | ""));
                return None;
            }
            _ => return None,
        };
        if let Some(datum) = &self.local_datum {
            report.solution = report.solution.and_then(|solution| without_offsets(solution, datum));
        }
        Some(Report { is_salvaged: salvaged.is_some(), ..report })
    }
}

fn gga(it: &Gga) -> Report {
    let report = Report { hdop: it.hdop.value(), ..Report::at(clock(it.time)) };
    let (claim, quality) = match it.quality.value() {
        Some(FixQuality::Invalid) => return Report { outage: Outage::Throughout, ..report },
        Some(FixQuality::Autonomous | FixQuality::Precise) => (Claim::Stated, Some(Quality::Autonomous)),
        Some(FixQuality::Differential) => (Claim::Stated, Some(Quality::Differential)),
        Some(FixQuality::RtkFixed) => (Claim::Stated, Some(Quality::RtkFixed)),
        Some(FixQuality::RtkFloat) => (Claim::Stated, Some(Quality::RtkFloat)),
        Some(FixQuality::Estimated) => (Claim::Stated, Some(Quality::DeadReckoning)),
        Some(FixQuality::Manual | FixQuality::Simulated) => (Claim::Stated, Some(Quality::Manual)),
        Some(FixQuality::Unknown(SBAS_QUALITY)) => (Claim::Stated, None),
        Some(FixQuality::Unknown(_)) | None => (Claim::Absent, None),
    };
    report.with(place(it.latitude, it.longitude).map(|place| Solution {
        satellites: it.satellite_count.value().map(u16::from),
        quality,
        claim,
        rank: GGA,
        ..with_heights(place, it.altitude.value(), it.geoid_separation.value())
    }))
}

fn gns(it: &Gns) -> Option<Report> {
    let place = place(it.latitude, it.longitude);
    // Such a sentence follows the one with the fix, to give one constellation's corrections.
    if place.is_none() && it.modes.as_str().is_empty() {
        return None;
    }
    let are_modes = !it.each_mode().any(|mode| matches!(mode, Mode::Unknown(_)));
    let quality = it.each_mode().filter_map(quality_of).max_by_key(|quality| *quality as u8).filter(|_| are_modes);
    let is_denied = are_modes && quality.is_none() && it.each_mode().next().is_some();
    let solution = place.filter(|_| !is_denied).map(|place| Solution {
        satellites: it.satellite_count.value().map(u16::from),
        quality,
        claim: if quality.is_some() { Claim::Stated } else { Claim::Absent },
        rank: GNS,
        ..with_heights(place, it.altitude.value(), it.geoid_separation.value())
    });
    Some(Report { hdop: it.hdop.value(), ..Report::at(clock(it.time)) }.with(solution))
}

fn rmc(it: &Rmc) -> Report {
    let status = it.status.value();
    let mode = letter(it.mode);
    // Until its first fix a receiver makes up a date.
    if status == Some(Status::Invalid) || mode == Some(Mode::Invalid) {
        return Report::at(clock(it.time)).with(None);
    }
    let solution = place(it.latitude, it.longitude).filter(|_| status == Some(Status::Valid));
    let solution = solution.map(|place| Solution { quality: mode.and_then(quality_of), rank: RMC, ..place });
    let velocity = solution.and(velocity(it.speed.value().map(|knots| knots * KNOT), it.course.value()));
    Report { velocity: velocity.map(|velocity| velocity.ranked(1)), ..dated(it.time, it.date.value()).with(solution) }
}

fn gll(it: &Gll) -> Report {
    let mode = letter(it.mode);
    let claim = match it.status.map(|status| status.value()) {
        _ if mode == Some(Mode::Invalid) => None,
        Some(Some(Status::Valid)) => Some(Claim::Stated),
        Some(_) => None,
        // Before version 2.0 it has no status.
        None => Some(Claim::Implied),
    };
    let quality = mode.and_then(quality_of);
    let claimed = place(it.latitude, it.longitude).zip(claim);
    let solution = claimed.map(|(place, claim)| Solution { quality, claim, rank: GLL, ..place });
    Report::at(it.time.and_then(clock)).with(solution)
}

fn vtg(knots: Option<f64>, kmh: Option<f64>, course: Option<f64>) -> Report {
    let speed = knots.map(|knots| knots * KNOT).or(kmh.map(|kmh| kmh / 3.6));
    Report { velocity: velocity(speed, course), ..Report::default() }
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

/// Moves a position from a local datum to WGS 84, as far as the offsets say how.
fn without_offsets(local: Solution, datum: &Dtm) -> Option<Solution> {
    let is_from_wgs84 = matches!(datum.reference_datum.as_str(), "W84" | "");
    let degrees = |minutes: Option<f64>| minutes.filter(|_| is_from_wgs84).unwrap_or(0.0) / 60.0;
    let longitude = local.longitude - degrees(datum.longitude_offset.value());
    let longitude = if longitude < -180.0 { longitude + 360.0 } else { longitude };
    let moved = Solution::at(local.latitude - degrees(datum.latitude_offset.value()), longitude)?;
    // Receivers differ on which of the two heights holds the offset.
    let offset = datum.altitude_offset.value();
    Some(Solution {
        latitude: moved.latitude,
        longitude: moved.longitude,
        height: local.height.filter(|_| offset == Some(0.0) && is_from_wgs84),
        altitude: local.altitude.filter(|_| offset.is_none_or(|offset| offset == 0.0)),
        ..local
    })
}

fn letter(mode: Option<Letter<Mode>>) -> Option<Mode> {
    mode?.value()
}

fn quality_of(mode: Mode) -> Option<Quality> {
    Some(match mode {
        Mode::Autonomous | Mode::Precise => Quality::Autonomous,
        Mode::Differential => Quality::Differential,
        Mode::RtkFixed => Quality::RtkFixed,
        Mode::RtkFloat => Quality::RtkFloat,
        Mode::Estimated => Quality::DeadReckoning,
        Mode::Manual | Mode::Simulated => Quality::Manual,
        Mode::Invalid | Mode::Unknown(_) => return None,
    })
}

fn place(latitude: Latitude, longitude: Longitude) -> Option<Solution> {
    Solution::at(latitude.degrees()?, longitude.degrees()?)
}

fn with_heights(place: Solution, altitude: Option<f64>, geoid_separation: Option<f64>) -> Solution {
    let height = altitude.zip(geoid_separation).map(|(altitude, separation)| altitude + separation);
    Solution { height, altitude, ..place }
}

/// A course beyond a whole turn is a placeholder such as 999.9, or a date that a missing field has put in its place.
fn velocity(speed: Option<f64>, course: Option<f64>) -> Option<Velocity> {
    Velocity::ground(speed, course.filter(|course| course.abs() <= 360.0))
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
