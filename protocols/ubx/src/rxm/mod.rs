//! Class 0x02: raw measurements, broadcast data and corrections.

mod broadcast;
mod corrections;
mod measurements;

pub use broadcast::*;
pub use corrections::*;
pub use measurements::*;
