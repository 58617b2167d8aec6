//! Many requests in flight, one for each chunk of a file.
//!
//! The time-out runs from the last answer, and not from each request: on a slow line a full window takes far longer
//! to answer than one request may. A request is taken for lost before that if later ones are answered. The window
//! starts at one request, grows with each answer and halves with each loss, so that a small buffer is not flooded.

use core::time::Duration;

use gnss_core::conversation::Patience;

use super::at_first_contact;
use crate::file_io::FileioConfigReq;
use crate::{Message, Packet};

/// A request is lost once a request that went out this many places after it is answered.
const OVERTAKEN_BY: u64 = 3;

/// What a transfer does next.
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub(super) enum Turn<T> {
    /// Send the question about the receiver's own limit.
    Send(Packet),
    /// Send the request for this chunk.
    Request {
        chunk: u32,
        sequence: u32,
    },
    /// The answer for the next chunk in the file.
    Answer(T),
    WaitUntil(Duration),
    Complete,
    TimedOut,
}

#[derive(Clone, Debug)]
enum Slot<T> {
    Unsent {
        tries: u16,
    },
    /// `order` counts all requests, in the order in which they went out.
    InFlight {
        tries: u16,
        order: u64,
    },
    Answered(T),
}

/// The chunks from `oldest` up to `newest`, of which there are at most `N`. `T` is what an answer brings.
#[derive(Clone, Debug)]
pub(super) struct Window<T, const N: usize> {
    /// A ring: chunk `c` is at `c % N`.
    slots: [Slot<T>; N],
    /// The first chunk whose answer has not been handed out.
    oldest: u32,
    /// The first chunk that has not been asked for.
    newest: u32,
    chunk_count: u32,
    /// The number of the question about the receiver's limit. The chunks' numbers follow it.
    first_sequence: u32,
    patience: Patience,
    deadline: Duration,
    requests_sent: u64,
    /// How many requests may be in flight now, and ever.
    size: usize,
    max_size: usize,
    /// After a loss the window grows by one for each windowful of answers, which this counts.
    answers_since_loss: Option<usize>,
    has_asked_limit: bool,
    has_heard: bool,
}

impl<T, const N: usize> Window<T, N> {
    pub fn new(chunk_count: u32, first_sequence: u32, patience: Patience) -> Self {
        const { assert!(N > 0, "a window holds at least one request") };
        Self {
            slots: core::array::from_fn(|_| Slot::Unsent { tries: 0 }),
            oldest: 0,
            newest: 0,
            chunk_count,
            first_sequence,
            patience,
            deadline: Duration::ZERO,
            requests_sent: 0,
            size: 1,
            max_size: N,
            answers_since_loss: None,
            has_asked_limit: false,
            has_heard: false,
        }
    }

    /// The first sequence number that has not been used.
    pub fn next_sequence(&self) -> u32 {
        self.sequence_of(self.newest)
    }

    pub fn poll(&mut self, now: Duration) -> Turn<T> {
        // Early firmware never answers this, so nothing waits for it.
        if !core::mem::replace(&mut self.has_asked_limit, true) {
            return Turn::Send(Packet::new(FileioConfigReq { sequence: self.first_sequence }));
        }
        if self.oldest >= self.chunk_count {
            return Turn::Complete;
        }
        if let Some(answer) = self.take_oldest() {
            return Turn::Answer(answer);
        }
        if now >= self.deadline {
            self.give_up_on_requests_before(u64::MAX);
        }
        let in_flight = self.slots.iter().filter(|slot| matches!(slot, Slot::InFlight { .. })).count();
        if in_flight == 0 {
            self.deadline = now.saturating_add(self.patience.timeout);
        }
        match self.next_unsent() {
            Some((chunk, tries)) if in_flight < self.size => self.request(chunk, tries),
            _ => Turn::WaitUntil(self.deadline),
        }
    }

    /// Takes the answer with this sequence number, and gives its chunk, unless it is a stranger or a repeat.
    pub fn receive(&mut self, sequence: u32, answer: T, now: Duration) -> Option<u32> {
        let chunk = sequence.wrapping_sub(self.sequence_of(0));
        if !self.open_chunks().contains(&chunk) {
            return None;
        }
        let slot = self.slot(chunk).filter(|slot| !matches!(slot, Slot::Answered(_)))?;
        // The answer to a resent request may belong to either try, so it says nothing of the order.
        if let Slot::InFlight { tries: 1, order } = core::mem::replace(slot, Slot::Answered(answer)) {
            self.give_up_on_requests_before((order + 1).saturating_sub(OVERTAKEN_BY));
        }
        self.has_heard = true;
        self.deadline = now.saturating_add(self.patience.timeout);
        self.grow();
        Some(chunk)
    }

    /// Takes the receiver's own limit, if `packet` brings it.
    pub fn receive_limit(&mut self, packet: &Packet) -> bool {
        match packet.message {
            Message::FileioConfigResp(config) if config.sequence == self.first_sequence => {
                self.max_size = usize::try_from(config.window_size).unwrap_or(N).clamp(1, N);
                self.size = self.size.min(self.max_size);
                self.has_heard = true;
                true
            }
            _ => false,
        }
    }

    /// Says that no chunk after this one is wanted.
    pub fn end_after(&mut self, chunk: u32) {
        self.chunk_count = self.chunk_count.min(chunk.saturating_add(1));
    }

    fn open_chunks(&self) -> core::ops::Range<u32> {
        self.oldest..self.newest.min(self.chunk_count)
    }

    fn sequence_of(&self, chunk: u32) -> u32 {
        self.first_sequence.wrapping_add(1).wrapping_add(chunk)
    }

    fn slot(&mut self, chunk: u32) -> Option<&mut Slot<T>> {
        self.slots.get_mut(chunk as usize % N)
    }

    fn take_oldest(&mut self) -> Option<T> {
        let slot = self.slot(self.oldest).filter(|slot| matches!(slot, Slot::Answered(_)))?;
        let Slot::Answered(answer) = core::mem::replace(slot, Slot::Unsent { tries: 0 }) else { return None };
        self.oldest += 1;
        Some(answer)
    }

    /// The earliest chunk that is lost or new, and the tries that it has had.
    fn next_unsent(&mut self) -> Option<(u32, u16)> {
        (self.oldest..self.chunk_count).take(N).find_map(|chunk| match self.slot(chunk)? {
            Slot::Unsent { tries } => Some((chunk, *tries)),
            _ => None,
        })
    }

    /// A resent request keeps its number, so that a late answer to the first try still counts.
    fn request(&mut self, chunk: u32, tries: u16) -> Turn<T> {
        let patience = if self.has_heard { self.patience } else { at_first_contact(self.patience) };
        if tries > u16::from(patience.retries) {
            return Turn::TimedOut;
        }
        let order = self.requests_sent;
        self.requests_sent += 1;
        self.newest = self.newest.max(chunk + 1);
        if let Some(slot) = self.slot(chunk) {
            *slot = Slot::InFlight { tries: tries + 1, order };
        }
        Turn::Request { chunk, sequence: self.sequence_of(chunk) }
    }

    fn give_up_on_requests_before(&mut self, first_kept: u64) {
        for slot in &mut self.slots {
            match *slot {
                Slot::InFlight { tries, order } if order < first_kept => {
                    *slot = Slot::Unsent { tries };
                    self.size = self.size.div_ceil(2);
                    self.answers_since_loss = Some(0);
                }
                _ => {}
            }
        }
    }

    fn grow(&mut self) {
        if let Some(answers) = &mut self.answers_since_loss {
            *answers += 1;
            if *answers < self.size {
                return;
            }
            *answers = 0;
        }
        self.size = (self.size + 1).min(self.max_size);
    }
}
