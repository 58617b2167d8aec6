//! Giving saved reports back, one command for each.

use core::time::Duration;

use gnss_core::conversation::{Action, Conversation, Outcome, Patience, Procedure, Rules, Step};

use super::{Kind, command_for};
use crate::reply::reported_satellite;
use crate::{Exchange, Message, Packet, SetEphemeris, Storage};

/// Gives saved reports to a receiver, and hands out its answer to each.
///
/// It goes on after a refusal, and fails at the end unless the receiver accepted all. Messages that hold no aiding data
/// are skipped. GPS ephemerides have one command on Venus 8 and another on Venus 6, so it tries both until one works.
#[derive(Clone, Debug)]
pub struct Load<I> {
    reports: I,
    storage: Storage,
    patience: Patience,
    command: Option<Command>,
    /// Known once the receiver has accepted a GPS ephemeris.
    generation: Option<Generation>,
    accepted: usize,
    not_accepted: usize,
}

#[derive(Clone, Debug)]
struct Command {
    kind: Kind,
    satellite: Option<u16>,
    conversation: Conversation<Exchange>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Generation {
    Venus6,
    Venus8,
}

/// What became of one report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Loaded {
    /// Its kind.
    pub kind: Kind,
    /// Its satellite, if it is about one.
    pub satellite: Option<u16>,
    /// What the receiver said.
    pub answer: Answer,
}

/// What a receiver said to aiding data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// It acknowledged the command.
    Accepted,
    /// It refused the command.
    Refused,
    /// It sent only an ACK of id 0, which names no command.
    Unconfirmed,
}

/// Why a [`Load`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The receiver stayed silent through every try of a command.
    #[error("timed out: the receiver did not answer a {kind}, after it had accepted {accepted}")]
    TimedOut {
        /// What the command held.
        kind: Kind,
        /// How many reports it had accepted before.
        accepted: usize,
    },
    /// The receiver refused some reports, or did not confirm them.
    #[error("the receiver accepted {accepted} of {total} reports, and refused or did not confirm the rest")]
    NotAccepted {
        /// How many it accepted.
        accepted: usize,
        /// How many were sent.
        total: usize,
    },
    /// None of the messages held aiding data.
    #[error("there is no aiding data to load")]
    Empty,
}

impl<I: Iterator<Item = Message>> Load<I> {
    /// Loads these reports. Almanacs and the GLONASS time correction are kept in `storage`.
    pub fn new(reports: impl IntoIterator<IntoIter = I>, storage: Storage, patience: Patience) -> Self {
        let reports = reports.into_iter();
        Self { reports, storage, patience, command: None, generation: None, accepted: 0, not_accepted: 0 }
    }

    fn next_command(&mut self) -> Option<Command> {
        self.reports.find_map(|report| {
            let command = match report {
                Message::Ephemeris(ephemeris) if self.generation == Some(Generation::Venus6) => {
                    SetEphemeris::from(ephemeris).into()
                }
                _ => command_for(&report, self.storage)?,
            };
            Some(Command {
                kind: Kind::of(&report)?,
                satellite: reported_satellite(&report),
                conversation: Conversation::new(Exchange::new(Packet::new(command)), self.patience),
            })
        })
    }

    fn result(&self) -> Result<(), LoadError> {
        match (self.accepted, self.not_accepted) {
            (0, 0) => Err(LoadError::Empty),
            (_, 0) => Ok(()),
            (accepted, rest) => Err(LoadError::NotAccepted { accepted, total: accepted.saturating_add(rest) }),
        }
    }
}

impl<I: Iterator<Item = Message>> Procedure for Load<I> {
    type Packet = Packet;
    type Item = Loaded;
    type Error = LoadError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Loaded, LoadError> {
        loop {
            if self.command.is_none() {
                self.command = self.next_command();
            }
            let Some(command) = &mut self.command else { return Action::Finished(self.result()) };
            let outcome = match command.conversation.poll(now) {
                Step::Send(packet) => return Action::Send(packet.clone()),
                Step::WaitUntil(deadline) => return Action::WaitUntil(deadline),
                Step::Finished(outcome) => outcome,
            };
            let exchange = command.conversation.rules();
            let answer = match outcome {
                Outcome::Done if exchange.unconfirmed().is_none() => Some(Answer::Accepted),
                Outcome::Done => Some(Answer::Unconfirmed),
                Outcome::Refused(_) => Some(Answer::Refused),
                _ => None,
            };
            let is_accepted = answer == Some(Answer::Accepted);
            match &exchange.request().message {
                Message::SetGpsEphemeris(_) if is_accepted => self.generation = Some(Generation::Venus8),
                Message::SetEphemeris(_) if is_accepted => self.generation = Some(Generation::Venus6),
                Message::SetGpsEphemeris(tried) if self.generation.is_none() => {
                    let older = SetEphemeris { satellite: tried.satellite, subframes: tried.subframes };
                    command.conversation = Conversation::new(Exchange::new(Packet::new(older)), self.patience);
                    continue;
                }
                _ => {}
            }
            let Some(answer) = answer else {
                return Action::Finished(Err(LoadError::TimedOut { kind: command.kind, accepted: self.accepted }));
            };
            let count = if is_accepted { &mut self.accepted } else { &mut self.not_accepted };
            *count = count.saturating_add(1);
            let loaded = Loaded { kind: command.kind, satellite: command.satellite, answer };
            self.command = None;
            return Action::Yield(loaded);
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.command.as_mut().is_some_and(|command| command.conversation.receive(packet, now))
    }
}
