//! Packets in, fixes out, in the order in which their epochs began.

use std::any::Any;
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

use super::calendar::{Calendar, Hints};
use super::epoch::{Epoch, Stage};
use super::origin::Origin;
use super::{Date, Fix};
use crate::report::Report;
use crate::report::source::Memory;
use crate::report::time::{MINUTE, midnight};
use crate::stream::RawFrame;
use crate::{Protocol, ProtocolId};

/// Epochs of one receiver that can be open at once: over two seconds at 100 Hz.
const MAX_OPEN: usize = 256;
/// Receivers remembered with no epoch in hand. Beyond this they are forgotten, and start afresh when next heard.
const MAX_IDLE_RECEIVERS: usize = 16_384;
/// How many of a tracker's epochs are remembered, to know a report that it sends again.
const RESEND_MEMORY: usize = 32;

/// Joins the messages of each epoch into a [`Fix`], in bounded memory.
///
/// [`push`](Self::push) each frame and [`pop`](Self::pop) what is ready; at the end, [`finish`](Self::finish) and pop
/// the rest. A fix is ready once its receiver's clock has moved on, by two seconds at most.
#[derive(Clone, Debug)]
pub struct Joiner {
    epochs: VecDeque<Epoch>,
    /// The number of the first of `epochs`, counting from the start of the stream.
    first: u64,
    receivers: HashMap<Origin, Receiver>,
    /// For each protocol that relays, the clock at the latest position that was not relayed.
    rover_clocks: BTreeMap<ProtocolId, Option<i64>>,
    hints: Hints,
    hold: usize,
}

#[derive(Clone, Debug)]
struct Receiver {
    /// The numbers of its open epochs, oldest first.
    open: VecDeque<u64>,
    /// The clock readings of its latest closed epochs, if it resends.
    closed: VecDeque<i64>,
    calendar: Calendar,
    memory: Option<Box<dyn Memory>>,
    /// Whether its latest epoch had a fix; `None` before the first that did.
    has_fix: Option<bool>,
}

impl Default for Joiner {
    fn default() -> Self {
        Self::new()
    }
}

impl Joiner {
    /// A joiner that takes dates as receivers give them, and holds up to 10,000 epochs.
    pub fn new() -> Self {
        Self {
            epochs: VecDeque::new(),
            first: 0,
            receivers: HashMap::new(),
            rover_clocks: BTreeMap::new(),
            hints: Hints::default(),
            hold: 10_000,
        }
    }

    /// Says that the recording is from this day or later. Earlier dates move on by 1,024 weeks until they are.
    #[must_use]
    pub fn after(self, date: Date) -> Self {
        Self { hints: Hints { after: midnight(date), ..self.hints }, ..self }
    }

    /// Gives the UTC day of the first fix, for a receiver that tells only the time of day or of week. Its own date wins.
    #[must_use]
    pub fn starting_on(self, date: Date) -> Self {
        Self { hints: Hints { first_day: midnight(date), ..self.hints }, ..self }
    }

    /// Sets how many epochs may queue behind one that waits, for its date or for a receiver that has gone quiet.
    /// Fewer give a live stream less delay.
    #[must_use]
    pub fn holding(self, epochs: usize) -> Self {
        Self { hold: epochs.max(1), ..self }
    }

    /// Takes the next frame of the stream. Says `false` if some of it does not fit its layout, and so is not used.
    pub fn push(&mut self, frame: RawFrame<'_>) -> bool {
        self.push_marked(frame, 0)
    }

    /// The same with a number of your choice, such as the frame's offset, which comes back as [`Fix::mark`].
    pub fn push_marked(&mut self, frame: RawFrame<'_>, mark: u64) -> bool {
        let Some(source) = &frame.protocol().fixes else { return true };
        let mut is_whole = true;
        source.open(frame.bytes(), &mut |packet| is_whole = self.push_packet(frame.protocol(), packet, mark))
            && is_whole
    }

    /// The same for a packet that is decoded already. It must be of the protocol's envelope.
    pub fn push_packet(&mut self, protocol: &Protocol, packet: &dyn Any, mark: u64) -> bool {
        let Some(source) = protocol.fixes.as_deref() else { return true };
        let origin = Origin::of(protocol, source, packet);
        let mut memory = self.receivers.get_mut(&origin).and_then(|receiver| receiver.memory.take());
        let report = source.read(packet, &mut memory);
        if memory.is_some() {
            self.receiver(origin).memory = memory;
        }
        let is_whole = report.as_ref().is_none_or(|report| !report.is_salvaged);
        if let Some(report) = report {
            self.add_report(origin, report, mark);
        }
        for report in source.stored(packet) {
            self.add_stored(origin, report, mark);
        }
        is_whole
    }

    /// Ends the stream, so that every fix is ready.
    pub fn finish(&mut self) {
        for index in 0..self.epochs.len() {
            self.close(index);
        }
        for index in 0..self.epochs.len() {
            self.release(index);
        }
    }

    /// The next fix, if one is ready.
    pub fn pop(&mut self) -> Option<Fix> {
        loop {
            if self.epochs.len() > self.hold {
                self.release(0);
            }
            let epoch = self.epochs.pop_front_if(|epoch| epoch.stage == Stage::Done)?;
            self.first += 1;
            if let Some(fix) = epoch.fix() {
                return Some(fix);
            }
        }
    }

    fn receiver(&mut self, origin: Origin) -> &mut Receiver {
        if self.receivers.len() > MAX_IDLE_RECEIVERS + self.epochs.len() {
            let busy: HashSet<Origin> = self.epochs.iter().map(|epoch| epoch.origin).collect();
            self.receivers.retain(|origin, _| busy.contains(origin));
        }
        self.receivers.entry(origin).or_insert_with(|| Receiver {
            open: VecDeque::new(),
            closed: VecDeque::new(),
            calendar: Calendar::new(),
            memory: None,
            has_fix: None,
        })
    }

    /// Adds a report to its epoch, or starts one with it.
    fn add_report(&mut self, origin: Origin, report: Report, mark: u64) {
        if let Some(schedule) = report.leap_schedule {
            self.receiver(origin).calendar.leap = report.date.map_or(schedule, |date| schedule.heard_at(date));
            return;
        }
        if origin.is_rover() && report.solution.is_some() {
            self.rover_clocks.insert(origin.protocol, report.clock);
        }
        let clock = report.clock;
        let is_position = report.is_position();
        // A report with no time can only belong to the latest epoch.
        let candidates = if clock.is_some() { MAX_OPEN } else { 1 };
        let joined = self.open(origin).rev().take(candidates).find(|&index| self.epochs[index].takes(&report));
        let index = joined.unwrap_or(self.epochs.len());
        if joined.is_some() {
            self.epochs[index].add(report);
        } else {
            let number = self.first + index as u64;
            let receiver = self.receiver(origin);
            // A tracker has sent an old report again.
            if clock.is_some_and(|clock| receiver.closed.contains(&clock)) {
                return;
            }
            receiver.open.push_back(number);
            self.epochs.push_back(Epoch::new(origin, report, mark));
        }

        // Times and measurements can be early or late, so only a position shows that earlier epochs are over.
        let is_past = |other: &usize| self.epochs[*other].distance(clock).is_none_or(|by| by >= origin.timing().window);
        let last_past = is_position.then(|| self.open(origin).filter(|&other| other < index).rfind(is_past)).flatten();
        while let Some((oldest, count)) = self.oldest_open(origin)
            && (Some(oldest) <= last_past || count > MAX_OPEN)
        {
            self.close(oldest);
        }
    }

    /// Queues a fix from a receiver's own log.
    fn add_stored(&mut self, origin: Origin, report: Report, mark: u64) {
        let hints = self.hints;
        let mut epoch = Epoch::new(origin, report, mark);
        epoch.stage = Stage::Done;
        epoch.time = self.receiver(origin).calendar.time_of_stored(&epoch, hints);
        self.epochs.push_back(epoch);
    }

    /// The places in `epochs` of a receiver's open ones, oldest first.
    fn open(&self, origin: Origin) -> impl DoubleEndedIterator<Item = usize> {
        let numbers = self.receivers.get(&origin).into_iter().flat_map(|receiver| &receiver.open);
        numbers.map(|number| (number - self.first) as usize)
    }

    /// The first of those, and how many there are.
    fn oldest_open(&self, origin: Origin) -> Option<(usize, usize)> {
        let open = &self.receivers.get(&origin)?.open;
        Some(((open.front()? - self.first) as usize, open.len()))
    }

    /// Closes an epoch, if it is open. It must be the oldest open one of its receiver.
    fn close(&mut self, index: usize) {
        let mut latest_first = self.epochs.range_mut(..=index).rev();
        let Some(epoch) = latest_first.next().filter(|epoch| epoch.stage == Stage::Open) else { return };
        let Some(receiver) = self.receivers.get_mut(&epoch.origin) else { return };
        receiver.open.pop_front();
        let rover_clock = self.rover_clocks.get(&epoch.origin.protocol).copied().flatten();
        // While the rover has positions of its own, a relayed one is its base station's.
        if epoch.origin.is_relayed() && epoch.distance(rover_clock).is_some_and(|distance| distance < MINUTE) {
            epoch.merged.solution = None;
        }
        if epoch.solution().is_some() {
            epoch.regained = receiver.has_fix.replace(true) == Some(false);
            if epoch.origin.timing().resends {
                receiver.closed.truncate(RESEND_MEMORY - 1);
                epoch.merged.clock.inspect(|&clock| receiver.closed.push_front(clock));
            }
        } else if epoch.is_outage() {
            receiver.has_fix = receiver.has_fix.and(Some(false));
        }
        receiver.calendar.close(epoch, latest_first, self.hints);
    }

    /// Stops waiting for an epoch's messages and its date.
    fn release(&mut self, index: usize) {
        self.close(index);
        let epoch = &mut self.epochs[index];
        if let Stage::Undated = epoch.stage
            && let Some(receiver) = self.receivers.get_mut(&epoch.origin)
        {
            receiver.calendar.give_up(epoch);
        }
    }
}
