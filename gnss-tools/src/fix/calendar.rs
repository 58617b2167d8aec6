//! Gives one receiver's epochs their UTC, when most carry only a time of day or of week.

use super::epoch::{Epoch, Stage};
use crate::report::leap::Leap;
use crate::report::source::Scale;
use crate::report::time::{DAY, GPS_START, MINUTE, SECOND, nearest, unroll};

/// After a longer jump of the clock, this may be another day's recording, so the date is in doubt until it is stated.
const CONTINUOUS: i64 = 10 * MINUTE;

/// What the user says of a recording's date, in Unix time.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hints {
    /// Earlier dates have rolled over.
    pub after: Option<i64>,
    /// The start of the day of the first fix, for a receiver that gives no date.
    pub first_day: Option<i64>,
}

impl Hints {
    fn unrolled(self, date: i64, scale: Scale) -> i64 {
        let start = if scale == Scale::GpsWeek { GPS_START } else { 0 };
        self.after.map_or(date, |after| unroll(date, after - start))
    }
}

/// Where a calendar's date comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Basis {
    /// Nowhere, or a receiver that had no fix.
    Guess,
    User,
    Receiver,
}

#[derive(Clone, Debug)]
pub(super) struct Calendar {
    pub leap: Leap,
    /// The latest epoch's date, on the protocol's time scale.
    latest: Option<i64>,
    basis: Basis,
    /// Whether epochs wait for a date rather than trust `latest`.
    in_doubt: bool,
    /// Whether the date has taken too long to be worth waiting for again.
    given_up: bool,
    /// How many epochs are `Undated`.
    waiting: usize,
}

impl Calendar {
    pub fn new() -> Self {
        Self { leap: Leap::TABLE, latest: None, basis: Basis::Guess, in_doubt: true, given_up: false, waiting: 0 }
    }

    /// Dates an epoch that has just closed, and with it those of `earlier`, latest first, that wait for a date.
    pub fn close<'a>(&mut self, epoch: &mut Epoch, earlier: impl Iterator<Item = &'a mut Epoch>, hints: Hints) {
        let scale = epoch.origin.timing().scale;
        epoch.stage = Stage::Done;
        if let Some(date) = epoch.merged.date {
            let date = hints.unrolled(date, scale);
            if let Some(seconds) = epoch.merged.leap_seconds {
                self.leap = Leap::observed(seconds, date);
            }
            // Before its first fix a receiver makes up a date.
            if !epoch.is_outage() {
                self.leap = self.leap.heard_at(date);
                self.date_back(date, earlier.filter(|other| other.origin == epoch.origin));
                self.basis = Basis::Receiver;
                self.in_doubt = false;
                self.given_up = false;
            } else if self.basis == Basis::User {
                return;
            } else if self.latest.is_none_or(|latest| (date - latest).abs() > CONTINUOUS) {
                self.in_doubt = true;
            }
            self.latest = Some(date);
            epoch.time = Some(self.to_unix(date, scale));
        } else if epoch.solution().is_some() && epoch.merged.clock.is_some() && scale != Scale::Stated {
            if let Some(date) = self.reckon(epoch, hints) {
                self.in_doubt |= self.latest.is_none_or(|latest| (date - latest).abs() > CONTINUOUS);
                self.latest = Some(date);
                epoch.time = Some(self.to_unix(date, scale));
            }
            if self.in_doubt && !self.given_up {
                epoch.stage = Stage::Undated;
                self.waiting += 1;
            }
        }
    }

    /// The Unix time of a fix from the receiver's own log, which has no bearing on the epochs around it.
    pub fn time_of_stored(&self, epoch: &Epoch, hints: Hints) -> Option<i64> {
        let scale = epoch.origin.timing().scale;
        let date = hints.unrolled(epoch.merged.date?, scale);
        Some(if scale == Scale::GpsWeek { self.leap.stored_to_unix(date) } else { date })
    }

    /// Lets an `Undated` epoch go with the guess that it has.
    pub fn give_up(&mut self, epoch: &mut Epoch) {
        epoch.stage = Stage::Done;
        self.waiting = self.waiting.saturating_sub(1);
        self.given_up = true;
    }

    /// The likeliest date of an epoch that has only a clock.
    fn reckon(&mut self, epoch: &Epoch, hints: Hints) -> Option<i64> {
        let timing = epoch.origin.timing();
        let anchor = match (self.basis, hints.first_day) {
            (Basis::Guess, Some(day)) => {
                self.basis = Basis::User;
                day + DAY / 2 - if timing.scale == Scale::GpsWeek { GPS_START } else { 0 }
            }
            // No date will come to put a wrong guess right, and after a long pause a recording goes on, not back.
            (Basis::User, _) => self.latest? + timing.period / 2 - CONTINUOUS,
            _ => self.latest?,
        };
        date_near(anchor, epoch)
    }

    fn date_back<'a>(&mut self, mut later: i64, earlier: impl Iterator<Item = &'a mut Epoch>) {
        let mut continuous = true;
        for epoch in earlier.filter(|epoch| epoch.stage == Stage::Undated).take(std::mem::take(&mut self.waiting)) {
            epoch.stage = Stage::Done;
            let Some(date) = date_near(later, epoch) else { continue };
            continuous &= (later - date).abs() <= CONTINUOUS;
            if continuous || epoch.time.is_none() {
                epoch.time = Some(self.to_unix(date, epoch.origin.timing().scale));
            }
            later = date;
        }
    }

    fn to_unix(&self, date: i64, scale: Scale) -> i64 {
        if scale == Scale::GpsWeek { self.leap.to_unix(date) } else { date }
    }
}

/// `None` if the epoch has no clock, or a reading that its clock cannot show.
fn date_near(anchor: i64, epoch: &Epoch) -> Option<i64> {
    let timing = epoch.origin.timing();
    let clock = epoch.merged.clock.filter(|clock| (0..=timing.period + SECOND).contains(clock))?;
    let leap_second = timing.scale == Scale::UtcDay && clock >= DAY;
    Some(nearest(anchor, if leap_second { clock - SECOND } else { clock }, timing.period))
}
