//! Raw measurements, and the data that satellites broadcast.

mod broadcast;
mod ephemeris;
mod ephemeris_deprecated;
mod ephemeris_early;
mod epoch;
mod measurement;

pub use broadcast::*;
pub use ephemeris::*;
pub use ephemeris_deprecated::*;
pub use ephemeris_early::*;
pub use epoch::{Epoch, EpochJoiner, EpochPart};
pub use measurement::*;
