//! Class 0x01: the results of navigation.

mod accuracy;
mod corrections;
mod motion;
mod orbits;
mod position;
mod relative;
mod satellites;
mod solution;
mod time;

pub use accuracy::*;
pub use corrections::*;
pub use motion::*;
pub use orbits::*;
pub use position::*;
pub use relative::*;
pub use satellites::*;
pub use solution::*;
pub use time::*;
