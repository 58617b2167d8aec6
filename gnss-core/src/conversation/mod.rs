//! Talking to a device: commands, jobs of several steps, and the rules that hold for a whole link.
//!
//! | you write | for | such as |
//! |---|---|---|
//! | [`Rules`], which a [`Conversation`] runs | One command and its answer | Each protocol's `Exchange` |
//! | a [`Procedure`] | A job of many requests | Reading a file, downloading a log |
//! | a [`Session`] | What lasts from one request to the next | Sequence numbers, pacing, acknowledgements |
//!
//! None of the three does I/O or reads a clock: the caller sends what `poll` hands out, and shows each packet that
//! arrives to `receive`. With the `std` feature, a `Driver` does that over a `Link`, and `script` has a link with a
//! scripted device at its far end.

mod command;
#[cfg(feature = "std")]
mod driver;
mod procedure;
#[cfg(feature = "std")]
pub mod script;
mod serial;
mod session;

pub use command::{Conversation, Outcome, Patience, Refusal, Rules, Silence, Step, Verdict};
#[cfg(feature = "std")]
pub use driver::{Driver, DriverError, Link};
pub use procedure::{Action, Failure, Procedure};
pub use serial::{Parity, SerialSettings};
pub use session::{Purpose, Session, Stateless, TextEncoding};
