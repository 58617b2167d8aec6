//! Multiple signal messages: the observations of any constellation, in seven kinds.
//!
//! A *cell* is one signal of one satellite. The messages hold each quantity as a list over the satellites or the cells,
//! in the integers that were sent. [`Message::observations`](crate::Message::observations) joins the lists, and gives
//! metres and seconds.

mod columns;
mod header;
mod kinds;
mod observation;
mod signal;

pub use columns::Observations;
pub use header::{ClockSteering, ExternalClock, Header};
pub use kinds::{Msm1, Msm2, Msm3, Msm4, Msm5, Msm6, Msm7};
pub use observation::{Observation, SPEED_OF_LIGHT};

/// The most that satellites × signals may come to.
pub const MAX_CELLS: usize = 64;
