//! Broadcast orbits and clocks, in the units in which the satellites send them. A semicircle is π radians.

mod beidou;
mod galileo;
mod glonass;
mod gps;

pub use beidou::BeiDouEphemeris;
pub use galileo::{GalileoFnavEphemeris, GalileoHealth, GalileoInavEphemeris};
pub use glonass::GlonassEphemeris;
pub use gps::{GpsEphemeris, QzssEphemeris};
