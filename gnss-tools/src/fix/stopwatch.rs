//! How far into a recording each packet is.

use std::any::Any;
use std::collections::HashMap;
use std::time::Duration;

use super::origin::Origin;
use crate::Protocol;
use crate::report::source::Reading;
use crate::report::time::{DAY, MINUTE, SECOND, step};
use crate::stream::RawFrame;

/// Messages come this much out of order. A clock that goes back further has been set.
const LATE: i64 = 5 * SECOND;
/// A receiver that appears within this much UTC of the latest one has taken over from it.
const HANDOVER: i64 = 10 * SECOND;
/// Keeps the sums of garbled clocks from overflowing.
const LONGEST: i64 = 1 << 52;
const MAX_CLOCKS: usize = 16_384;

/// Measures a recording by the clocks in its packets, to replay or plot it at its own pace.
///
/// It needs neither a fix nor a date, runs on over midnight and the end of a week, and never goes back. Receivers that
/// share a stream run side by side; one that appears later, or whose clock is set, carries on from the time so far.
#[derive(Clone, Debug, Default)]
pub struct Stopwatch {
    clocks: HashMap<Origin, Clock>,
    elapsed: i64,
    /// The UTC time of day at the start of the recording, by the latest packet that could tell.
    start: Option<i64>,
}

#[derive(Clone, Copy, Debug)]
struct Clock {
    reading: Reading,
    elapsed: i64,
}

impl Stopwatch {
    /// One that stands at zero.
    pub fn new() -> Self {
        Self::default()
    }

    /// The time from the start of the recording to the latest packet that had a time.
    pub fn elapsed(&self) -> Duration {
        Duration::from_millis(self.elapsed.unsigned_abs())
    }

    /// Takes the next frame, and gives its time from the start of the recording, or `None` if it carries no time.
    pub fn advance(&mut self, frame: RawFrame<'_>) -> Option<Duration> {
        let mut time = None;
        let source = frame.protocol().fixes.as_ref()?;
        source.open(frame.bytes(), &mut |packet| time = self.advance_packet(frame.protocol(), packet));
        time
    }

    /// The same for a packet that is decoded already. It must be of the protocol's envelope.
    pub fn advance_packet(&mut self, protocol: &Protocol, packet: &dyn Any) -> Option<Duration> {
        let source = protocol.fixes.as_deref()?;
        let reading = source.reading(packet)?;
        let origin = Origin::of(protocol, source, packet);
        if self.clocks.len() > MAX_CLOCKS {
            self.clocks.clear();
        }
        let ahead = self.start.zip(reading.utc).map(|(start, utc)| step(start + self.elapsed, utc, DAY));
        let elapsed = self.elapsed + ahead.filter(|ahead| (0..=HANDOVER).contains(ahead)).unwrap_or(0);
        let clock = self.clocks.entry(origin).or_insert(Clock { reading, elapsed });
        let passed = step(clock.reading.clock, reading.clock, origin.timing().period);
        let was_set = passed < -LATE || (passed > MINUTE && !(clock.reading.is_set && reading.is_set));
        *clock = Clock { reading, elapsed: if was_set { self.elapsed } else { (clock.elapsed + passed).min(LONGEST) } };
        self.elapsed = self.elapsed.max(clock.elapsed);
        self.start = reading.utc.map(|utc| utc - clock.elapsed).or(self.start);
        Some(self.elapsed())
    }
}
