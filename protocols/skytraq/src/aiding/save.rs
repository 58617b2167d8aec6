//! Asking for each kind of aiding data in turn.

use core::time::Duration;

use gnss_core::conversation::{Action, Conversation, Failure, Outcome, Patience, Procedure, Step};

use super::Kind;
use crate::address::Address;
use crate::{Exchange, GetEphemeris, Packet};

/// Asks a receiver for its aiding data, and hands out each report once.
///
/// A kind that the receiver refuses or ignores is skipped, since no receiver has them all. It fails if the receiver
/// stops answering altogether.
#[derive(Clone, Debug)]
pub struct Save<'a> {
    /// The kinds that have not been asked for yet.
    kinds: &'a [Kind],
    patience: Patience,
    request: Option<(Asking, Conversation<Exchange>)>,
    item: Option<Saved>,
    /// Whether the last request ended in silence, as it also would if the receiver had gone.
    ended_in_silence: bool,
}

#[derive(Clone, Copy, Debug)]
enum Asking {
    For(Kind),
    /// Whether the receiver is still there, perhaps after a request that it left unanswered.
    StillThere {
        unanswered: Option<Kind>,
    },
}

/// What a [`Save`] hands out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Saved {
    /// A report, for [`Load`](super::Load).
    Report(Kind, Packet),
    /// A report that does not fit its layout, and so cannot be loaded.
    Unreadable(Kind),
    /// The receiver refused the request for this kind.
    Refused(Kind),
    /// The receiver gave no report of this kind in any try, though it answers other requests.
    Ignored(Kind),
}

impl<'a> Save<'a> {
    /// Asks for these kinds, such as [`Kind::ALL`].
    pub fn new(kinds: &'a [Kind], patience: Patience) -> Self {
        Self { kinds, patience, request: None, item: None, ended_in_silence: false }
    }

    fn ask(&mut self, asking: Asking) {
        let query = match asking {
            Asking::For(kind) => kind.query(),
            // Every receiver knows this one.
            Asking::StillThere { .. } => GetEphemeris { satellite: 1 }.into(),
        };
        self.ended_in_silence = true;
        self.request = Some((asking, Conversation::new(Exchange::new(Packet::new(query)), self.patience)));
    }

    fn end_request(&mut self, asking: Asking, outcome: Outcome) -> Result<(), Failure> {
        match (asking, outcome) {
            (Asking::StillThere { .. } | Asking::For(Kind::GpsEphemeris), Outcome::TimedOut) => {
                return Err(Failure::TimedOut);
            }
            (Asking::For(kind), Outcome::TimedOut) => self.ask(Asking::StillThere { unanswered: Some(kind) }),
            (Asking::For(kind), Outcome::Refused(_)) => {
                self.item = Some(Saved::Refused(kind));
                self.request = None;
            }
            _ => self.request = None,
        }
        Ok(())
    }
}

impl Procedure for Save<'_> {
    type Packet = Packet;
    type Item = Saved;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, Saved, Failure> {
        loop {
            if let Some(item) = self.item.take() {
                return Action::Yield(item);
            }
            let Some((asking, conversation)) = &mut self.request else {
                match self.kinds.split_first() {
                    Some((&kind, rest)) => {
                        self.kinds = rest;
                        self.ask(Asking::For(kind));
                    }
                    None if self.ended_in_silence => self.ask(Asking::StillThere { unanswered: None }),
                    None => return Action::Finished(Ok(())),
                }
                continue;
            };
            let asking = *asking;
            match conversation.poll(now) {
                Step::Send(packet) => return Action::Send(packet.clone()),
                Step::WaitUntil(deadline) => return Action::WaitUntil(deadline),
                Step::Finished(outcome) => {
                    if let Err(failure) = self.end_request(asking, outcome) {
                        return Action::Finished(Err(failure));
                    }
                }
            }
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        let Some((asking, conversation)) = &mut self.request else { return false };
        if !conversation.receive(packet, now) {
            return false;
        }
        match *asking {
            Asking::For(kind) => {
                self.ended_in_silence = !matches!(conversation.poll(now), Step::Finished(_));
                if Kind::of(&packet.message).is_some() {
                    self.item = Some(Saved::Report(kind, packet.clone()));
                } else if Address::answered_by(&packet.message).is_none() {
                    self.item = Some(Saved::Unreadable(kind));
                }
            }
            // Any answer will do.
            Asking::StillThere { unanswered } => {
                self.ended_in_silence = false;
                self.item = unanswered.map(Saved::Ignored);
                self.request = None;
            }
        }
        true
    }
}
