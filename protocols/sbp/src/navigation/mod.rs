//! Time, position and velocity solutions. Messages of one epoch share a `tow`, and [`GpsTime`] gives its week.

mod deprecated;
mod position;
mod protection;
mod time;
mod transform;
mod velocity;

pub use deprecated::*;
pub use position::*;
pub use protection::*;
pub use time::*;
pub use transform::*;
pub use velocity::*;
