//! The commands and reports that Venus 8 adds, from SkyTraq's application notes AN0028 and AN0030.
//!
//! Its raw measurements, and the messages that it shares with Venus 6, are at the root of the crate.

mod beidou;
mod geofence;
mod glonass;
mod gps;
mod output;
mod pulse;
mod satellites;
mod solution;
mod system;
mod time;

pub use beidou::*;
pub use geofence::*;
pub use glonass::*;
pub use gps::*;
pub use output::*;
pub use pulse::*;
pub use satellites::*;
pub use solution::*;
pub use system::*;
pub use time::*;
