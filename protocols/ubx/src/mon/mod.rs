//! Class 0x0A: the receiver's own state.

mod firmware;
mod hardware;
mod ports;

pub use firmware::*;
pub use hardware::*;
pub use ports::*;
