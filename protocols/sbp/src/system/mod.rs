//! The state of the receiver as a whole.

mod inertial;
mod status;

pub use inertial::*;
pub use status::*;
