//! Gives one receiver's epochs their UTC, when most carry only a time of day or of week.

use super::epoch::{Epoch, Stage};
use super::source::Scale;
use super::time::{DAY, GPS_START, Leap, MINUTE, SECOND, nearest, unroll};

/// After a longer jump of the clock, this may be another day's recording, so the date is in doubt until it is stated.
const CONTINUOUS: i64 = 10 * MINUTE;

#[derive(Clone, Debug)]
pub(super) struct Calendar {
    pub leap: Leap,
    /// The latest epoch's date, on the protocol's time scale.
    latest: Option<i64>,
    /// Whether epochs wait for a date rather than trust `latest`.
    in_doubt: bool,
    /// Whether the date has taken too long to be worth waiting for again.
    given_up: bool,
    /// How many epochs are `Undated`.
    waiting: usize,
}

impl Calendar {
    pub fn new() -> Self {
        Self { leap: Leap::TABLE, latest: None, in_doubt: true, given_up: false, waiting: 0 }
    }

    /// Dates an epoch that has just closed, and with it those of `earlier`, latest first, that wait for a date.
    /// `after` is the Unix time before which dates have rolled over.
    pub fn close<'a>(&mut self, epoch: &mut Epoch, earlier: impl Iterator<Item = &'a mut Epoch>, after: Option<i64>) {
        let scale = epoch.origin.timing().scale;
        epoch.stage = Stage::Done;
        if let Some(date) = epoch.said.date {
            let start = if scale == Scale::GpsWeek { GPS_START } else { 0 };
            let date = after.map_or(date, |after| unroll(date, after - start));
            if let Some(seconds) = epoch.said.leap_seconds {
                self.leap = Leap::observed(seconds, date);
            }
            // Before its first fix a receiver makes up a date.
            if !epoch.is_outage() {
                self.date_back(date, earlier.filter(|other| other.origin == epoch.origin));
                (self.in_doubt, self.given_up) = (false, false);
            } else if self.latest.is_none_or(|latest| (date - latest).abs() > CONTINUOUS) {
                self.in_doubt = true;
            }
            self.latest = Some(date);
            epoch.time = Some(self.to_unix(date, scale));
        } else if epoch.solution().is_some() && epoch.said.clock.is_some() && scale != Scale::Stated {
            if let Some((latest, date)) = self.latest.and_then(|latest| Some((latest, date_near(latest, epoch)?))) {
                self.in_doubt |= (date - latest).abs() > CONTINUOUS;
                self.latest = Some(date);
                epoch.time = Some(self.to_unix(date, scale));
            }
            if self.in_doubt && !self.given_up {
                epoch.stage = Stage::Undated;
                self.waiting += 1;
            }
        }
    }

    /// Lets an `Undated` epoch go with the guess that it has.
    pub fn give_up(&mut self, epoch: &mut Epoch) {
        epoch.stage = Stage::Done;
        self.waiting = self.waiting.saturating_sub(1);
        self.given_up = true;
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

fn date_near(anchor: i64, epoch: &Epoch) -> Option<i64> {
    let (timing, clock) = (epoch.origin.timing(), epoch.said.clock?);
    let leap_second = timing.scale == Scale::UtcDay && clock >= DAY;
    Some(nearest(anchor, if leap_second { clock - SECOND } else { clock }, timing.period))
}
