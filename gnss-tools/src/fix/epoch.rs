//! The messages of one instant, joined.

use super::origin::Origin;
use super::{Fix, Quality, Timestamp};
use crate::report::time::{ROLLOVER, SECOND, step};
use crate::report::{Claim, Outage, Report, Solution};

/// More satellites than any receiver uses at once.
const MAX_USED: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Stage {
    /// More messages may come.
    Open,
    /// Complete but for its date, which a later epoch may give.
    Undated,
    Done,
}

#[derive(Clone, Debug)]
pub(super) struct Epoch {
    pub origin: Origin,
    /// All of its reports so far, as one.
    pub merged: Report,
    pub stage: Stage,
    /// Unix time in milliseconds; while `Undated`, the best guess.
    pub time: Option<i64>,
    /// Whether it is the first fix after an outage.
    pub regained: bool,
    /// A bit for the rank of each position so far.
    ranks: u64,
    mark: u64,
}

impl Epoch {
    pub fn new(origin: Origin, merged: Report, mark: u64) -> Self {
        let ranks = rank_bit(&merged);
        Self { origin, merged, stage: Stage::Open, time: None, regained: false, ranks, mark }
    }

    /// How far a clock reading is from this epoch's.
    pub fn distance(&self, clock: Option<i64>) -> Option<i64> {
        let ours = self.merged.clock?;
        let its = clock?;
        let period = self.origin.timing().period;
        // A day with a leap second is that much longer.
        Some(step(ours, its, if ours.max(its) >= period { period + SECOND } else { period }).abs())
    }

    /// Whether a message is about this instant.
    pub fn takes(&self, report: &Report) -> bool {
        let tolerance = self.origin.timing().tolerance;
        let second_position = self.merged.solution.is_some() && report.solution.is_some();
        // Old GLL sentences have no time, and nor have those of some receivers that lose their fix. An epoch has one
        // position of each kind.
        let is_new_kind = report.solution.is_some() && self.ranks & rank_bit(report) == 0;
        let place = |report: &Report| report.solution.map(|it| (it.latitude, it.longitude));
        let repeats_place = is_new_kind && place(&self.merged) == place(report);
        match (self.merged.clock, report.clock) {
            (_, None) if !report.is_position() || !self.merged.is_position() => return true,
            (Some(_), None) => return is_new_kind,
            (None, _) => return repeats_place,
            (Some(_), Some(_)) => {}
        }
        let dates = self.merged.date.zip(report.date);
        let other_date = dates.is_some_and(|(ours, its)| step(ours, its, ROLLOVER).abs() > tolerance);
        self.distance(report.clock).is_some_and(|distance| distance <= tolerance) && !(second_position && other_date)
    }

    pub fn add(&mut self, report: Report) {
        self.ranks |= rank_bit(&report);
        let merged = &mut self.merged;
        merged.clock = merged.clock.or(report.clock);
        // Where two messages disagree, one has missed a rollover or a midnight.
        merged.date = merged.date.max(report.date);
        merged.leap_seconds = merged.leap_seconds.or(report.leap_seconds);
        merged.hdop = merged.hdop.or(report.hdop);
        merged.dimensions = merged.dimensions.or(report.dimensions);
        merged.outage = merged.outage.max(report.outage);
        if let Some(later) = report.solution {
            merged.solution = Some(merged.solution.map_or(later, |earlier| earlier.merge(later)));
        }
        if report.velocity.map(|velocity| velocity.rank) > merged.velocity.map(|velocity| velocity.rank) {
            merged.velocity = report.velocity;
        }
        for satellite in report.used {
            if merged.used.len() < MAX_USED && !merged.used.contains(&satellite) {
                merged.used.push(satellite);
            }
        }
    }

    pub fn solution(&self) -> Option<&Solution> {
        self.merged.solution.as_ref().filter(|solution| match solution.claim {
            Claim::Absent => false,
            Claim::Implied => self.merged.outage == Outage::No,
            Claim::Stated => self.merged.outage != Outage::Throughout,
        })
    }

    /// Whether the receiver said that it had no fix.
    pub fn is_outage(&self) -> bool {
        self.solution().is_none() && self.merged.outage != Outage::No
    }

    pub fn fix(&self) -> Option<Fix> {
        let merged = &self.merged;
        let solution = self.solution()?;
        let (speed, course) = merged.velocity.map_or((None, None), |velocity| velocity.speed_and_course(solution));
        // Floats on the wire can hold anything.
        let real = |value: Option<f64>| value.filter(|value| value.abs() < 1e9);
        Some(Fix {
            time: self.time.and_then(|time| Timestamp::from_millisecond(time).ok()),
            height: real(solution.height),
            altitude: real(solution.altitude),
            speed: real(speed).filter(|speed| *speed >= 0.0),
            course: real(course).map(|course| course.rem_euclid(360.0) % 360.0),
            satellites: solution.satellites.or((!merged.used.is_empty()).then_some(merged.used.len() as u16)),
            quality: match (solution.quality, merged.dimensions) {
                (None | Some(Quality::Autonomous), Some(dimensions)) => Some(dimensions),
                (Some(Quality::Differential), Some(Quality::TwoD)) => Some(Quality::TwoD),
                (quality, _) => quality,
            },
            hdop: real(merged.hdop).filter(|hdop| *hdop > 0.0),
            sender: self.origin.sender,
            regained: self.regained,
            mark: self.mark,
            ..Fix::new(self.origin.protocol, solution.latitude, solution.longitude)
        })
    }
}

fn rank_bit(report: &Report) -> u64 {
    report.solution.map_or(0, |solution| 1 << solution.rank.min(63))
}
