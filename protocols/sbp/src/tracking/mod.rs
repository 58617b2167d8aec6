//! The channels that follow satellite signals.

mod channel;
mod detailed;

pub use channel::*;
pub use detailed::*;
