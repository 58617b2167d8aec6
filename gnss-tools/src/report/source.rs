//! How a protocol's messages become [`Report`]s, and how its clock works.

use std::any::Any;
use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::Arc;

use gnss_core::Envelope;

use super::leap::Leap;
use super::time::{DAY, GPS_START, SECOND, WEEK, step};
use super::{Outage, Report};

/// Reads one receiver's packets. Each receiver in a stream gets a value of its own, to remember earlier messages in.
///
/// Most protocols need only a function: see [`Description::fixes`](crate::Description::fixes).
pub trait Source: Clone + Debug + Default + PartialEq + Send + Sync + 'static {
    /// The protocol's envelope.
    type Packet: Envelope + 'static;

    /// How the messages tell the time.
    const TIMING: Timing;

    /// The sender under which a rover passes on its base station's messages. Those give no fixes while the rover does.
    const RELAY: Option<u32> = None;

    /// What a packet says about an epoch, if anything. One whose payload does not fit comes with it as bytes.
    fn read(&mut self, packet: &Self::Packet) -> Option<Report>;

    /// The fixes that a packet brings from a receiver's own log. Each is a fix of its own, and joins no epoch.
    fn stored(packet: &Self::Packet) -> Vec<Report> {
        let _ = packet;
        Vec::new()
    }

    /// The device that sent a packet, if a stream can have several. Each has a track of its own.
    fn sender(packet: &Self::Packet) -> Option<u32> {
        let _ = packet;
        None
    }

    /// The clock in a raw measurement, which gives the pace of a log that holds nothing else.
    fn measurement_clock(packet: &Self::Packet) -> Option<i64> {
        let _ = packet;
        None
    }

    /// When a packet was sent, by its protocol's clock.
    fn reading(packet: &Self::Packet) -> Option<Reading> {
        if let Some(clock) = Self::measurement_clock(packet) {
            return Some(Reading { clock, is_set: true, utc: None });
        }
        let report = Self::default().read(packet).or_else(|| Self::stored(packet).into_iter().next())?;
        Reading::of(&report, Self::TIMING)
    }
}

/// What a packet shows of its protocol's clock, in milliseconds.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// What the clock shows.
    pub clock: i64,
    /// Whether the receiver knew the time. Until it does, it counts from an arbitrary start.
    pub is_set: bool,
    /// The UTC time of day, if the packet is enough to tell.
    pub utc: Option<i64>,
}

impl Reading {
    fn of(report: &Report, timing: Timing) -> Option<Self> {
        let has_content = report.date.is_some() || report.solution.is_some() || report.velocity.is_some();
        let utc = match timing.scale {
            Scale::GpsWeek => report.date.map(|date| Leap::TABLE.to_unix(date)),
            Scale::UtcDay => report.clock,
            Scale::Stated => report.date,
        };
        let is_set = has_content && report.outage == Outage::No;
        Some(Self { clock: report.clock?, is_set, utc: utc.map(|utc| utc % DAY) })
    }
}

/// How a protocol's messages tell the time, in milliseconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// What the clock and the dates count.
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
    /// The messages give the GPS time of week: see [`at_gps`].
    pub const GPS: Self = Self { scale: Scale::GpsWeek, period: WEEK, tolerance: 0, window: SECOND, resends: false };

    /// The messages give the UTC time of day: see [`at_unix`].
    pub const UTC: Self = Self { scale: Scale::UtcDay, period: DAY, ..Self::GPS };
}

/// What a protocol's clock and its dates count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scale {
    /// The clock is the GPS time of week, and dates count from the start of GPS time.
    GpsWeek,
    /// The clock is the UTC time of day, and dates are Unix times.
    UtcDay,
    /// Dates are Unix times, and the clock says nothing of them.
    Stated,
}

/// A [`Source`] without its types. A packet of another type says nothing.
pub(crate) trait AnySource: Send + Sync {
    fn timing(&self) -> Timing;

    fn relay(&self) -> Option<u32> {
        None
    }

    /// Decodes a frame, and shows the packet to `then`. Says whether its payload fits; if not, it is left as bytes.
    fn open(&self, frame: &[u8], then: &mut dyn FnMut(&dyn Any)) -> bool;

    fn sender(&self, _packet: &dyn Any) -> Option<u32> {
        None
    }

    /// `memory` stays `None` for as long as there is nothing to remember.
    fn read(&self, packet: &dyn Any, memory: &mut Option<Box<dyn Memory>>) -> Option<Report>;

    fn stored(&self, _packet: &dyn Any) -> Vec<Report> {
        Vec::new()
    }

    fn reading(&self, packet: &dyn Any) -> Option<Reading>;
}

/// One receiver's value of a [`Source`].
pub(crate) trait Memory: Any + Debug + Send + Sync {
    fn boxed(&self) -> Box<dyn Memory>;
}

impl<S: Source> Memory for S {
    fn boxed(&self) -> Box<dyn Memory> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Memory> {
    fn clone(&self) -> Self {
        (**self).boxed()
    }
}

pub(crate) fn from_source<S: Source>() -> Arc<dyn AnySource> {
    Arc::new(Typed::<S>(PhantomData))
}

pub(crate) fn from_function<P: Envelope + 'static>(
    timing: Timing,
    read: fn(&P) -> Option<Report>,
) -> Arc<dyn AnySource> {
    Arc::new(Function { timing, read })
}

fn open<P: Envelope + 'static>(frame: &[u8], then: &mut dyn FnMut(&dyn Any)) -> bool {
    if let Ok(packet) = &P::open(frame) {
        then(packet);
        return true;
    }
    if let Ok(packet) = &P::open_opaque(frame) {
        then(packet);
    }
    false
}

struct Typed<S>(PhantomData<S>);

impl<S: Source> AnySource for Typed<S> {
    fn timing(&self) -> Timing {
        S::TIMING
    }

    fn relay(&self) -> Option<u32> {
        S::RELAY
    }

    fn open(&self, frame: &[u8], then: &mut dyn FnMut(&dyn Any)) -> bool {
        open::<S::Packet>(frame, then)
    }

    fn sender(&self, packet: &dyn Any) -> Option<u32> {
        S::sender(packet.downcast_ref()?)
    }

    fn read(&self, packet: &dyn Any, memory: &mut Option<Box<dyn Memory>>) -> Option<Report> {
        let packet = packet.downcast_ref()?;
        if let Some(source) = memory.as_deref_mut().and_then(|memory| (memory as &mut dyn Any).downcast_mut::<S>()) {
            return source.read(packet);
        }
        let mut source = S::default();
        let report = source.read(packet);
        if source != S::default() {
            *memory = Some(Box::new(source));
        }
        report
    }

    fn stored(&self, packet: &dyn Any) -> Vec<Report> {
        packet.downcast_ref().map(S::stored).unwrap_or_default()
    }

    fn reading(&self, packet: &dyn Any) -> Option<Reading> {
        S::reading(packet.downcast_ref()?)
    }
}

struct Function<P> {
    timing: Timing,
    read: fn(&P) -> Option<Report>,
}

impl<P: Envelope + 'static> AnySource for Function<P> {
    fn timing(&self) -> Timing {
        self.timing
    }

    fn open(&self, frame: &[u8], then: &mut dyn FnMut(&dyn Any)) -> bool {
        open::<P>(frame, then)
    }

    fn read(&self, packet: &dyn Any, _: &mut Option<Box<dyn Memory>>) -> Option<Report> {
        (self.read)(packet.downcast_ref()?)
    }

    fn reading(&self, packet: &dyn Any) -> Option<Reading> {
        Reading::of(&(self.read)(packet.downcast_ref()?)?, self.timing)
    }
}

/// A report at a Unix time in milliseconds, for [`Timing::UTC`].
pub fn at_unix(unix: i64) -> Report {
    Report { date: Some(unix), ..Report::at(Some(unix.rem_euclid(DAY))) }
}

/// A report at a GPS time in milliseconds. A week or a time of week that cannot be one leaves it without a date.
pub fn at_gps(week: i64, time_of_week: i64) -> Report {
    let is_time = week >= 0 && (0..=WEEK + SECOND).contains(&time_of_week);
    Report { date: is_time.then_some(week * WEEK + time_of_week), ..Report::at(Some(time_of_week)) }
}

/// A report at a GPS time of week whose UTC is known too, which gives the week and the leap seconds.
pub fn at_utc(unix: i64, time_of_week: i64) -> Option<Report> {
    let ahead = step(unix - GPS_START, time_of_week, WEEK);
    let leap_seconds = (ahead + SECOND / 2).div_euclid(SECOND);
    // Satellites send the figure in a byte, so beyond that the two are not the same instant.
    i8::try_from(leap_seconds).ok()?;
    let date = Some(unix - GPS_START + ahead);
    // A receiver that has not heard the figure yet gives GPS time as UTC.
    Some(Report {
        date,
        leap_seconds: Some(leap_seconds).filter(|&figure| figure > 0),
        ..Report::at(Some(time_of_week))
    })
}

/// A report of the leap seconds before and after the end of a day of a week.
///
/// The week may be in full, or have only its low eight or ten bits. Set the report's `date` if the message has one.
pub fn leap_schedule([before, after, week, day]: [i64; 4]) -> Option<Report> {
    // A receiver that has not heard the figures yet has zeros, and there have been leap seconds since 1981.
    let schedule = Leap::scheduled([before, after, week, day]);
    (before > 0 && (after - before).abs() <= 1).then(|| Report { leap_schedule: Some(schedule), ..Report::default() })
}
