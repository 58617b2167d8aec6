//! State-space corrections: each source of error on its own, for precise positioning without a base station.

mod atmosphere;
mod bounds;
mod deprecated;
mod satellite;

pub use atmosphere::*;
pub use bounds::*;
pub use deprecated::*;
pub use satellite::*;
