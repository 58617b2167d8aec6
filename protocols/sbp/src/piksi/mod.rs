//! Commands for Piksi receivers, and reports on their health.

mod command;
mod network;
mod status;

pub use command::*;
pub use network::*;
pub use status::*;
