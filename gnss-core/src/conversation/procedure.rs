//! A job of many requests.

use core::fmt;
use core::time::Duration;

use super::{Refusal, SerialSettings};

/// A job of many requests, as a state machine with no I/O. Times are durations since any fixed moment.
///
/// A [`Conversation`](super::Conversation) is the smallest procedure, and most others run one after another.
pub trait Procedure {
    /// The protocol's envelope.
    type Packet;
    /// What it hands out on the way: a piece of a file, a setting, a point of a log.
    type Item;
    /// Why it may fail. [`Failure`] serves where there is no more to say.
    type Error;

    /// Says what to do at the time `now`.
    fn poll(&mut self, now: Duration) -> Action<Self::Packet, Self::Item, Self::Error>;

    /// Looks at a packet that arrived while it waited, and says whether it was an answer. If so, poll again.
    fn receive(&mut self, packet: &Self::Packet, now: Duration) -> bool;
}

/// What the caller of a [`Procedure`] does next.
#[derive(Clone, Debug, PartialEq)]
pub enum Action<P, I, E> {
    /// Send this packet, then poll again.
    Send(P),
    /// Pass on what arrives, and poll again after an answer or at this time.
    WaitUntil(Duration),
    /// Take this item, then poll again.
    Yield(I),
    /// The device's serial port has changed to these settings. Follow it, then poll again.
    Reconfigure(SerialSettings),
    /// The job is over.
    Finished(Result<(), E>),
}

/// Why a request failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Failure {
    /// The device said no.
    Refused(Refusal),
    /// The device stayed silent through every try.
    TimedOut,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(refusal) => write!(f, "refused by the device: {refusal}"),
            Self::TimedOut => f.write_str("timed out: the device did not answer"),
        }
    }
}

impl core::error::Error for Failure {}
