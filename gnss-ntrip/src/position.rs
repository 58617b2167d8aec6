//! The rover's position, which a virtual reference station needs.

use std::time::{SystemTime, UNIX_EPOCH};

const EARTH_RADIUS: f64 = 6_371_000.0;
/// Minutes are written with five decimals, which is 2 cm.
const UNITS_PER_MINUTE: u64 = 100_000;

/// Where the rover is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Position {
    /// Degrees north.
    pub latitude: f64,
    /// Degrees east.
    pub longitude: f64,
    /// Metres above sea level.
    pub altitude: f64,
    /// Metres from the ellipsoid up to sea level.
    pub separation: f64,
    /// GGA's code: 1 autonomous, 2 differential, 4 RTK fixed, 5 RTK float.
    pub quality: u8,
    /// How many satellites the solution uses.
    pub satellites: Option<u16>,
    /// Horizontal dilution of precision.
    pub hdop: Option<f64>,
}

impl Position {
    /// `None` unless these are a latitude and a longitude in degrees.
    pub fn new(latitude: f64, longitude: f64) -> Option<Self> {
        let position =
            Self { latitude, longitude, altitude: 0.0, separation: 0.0, quality: 1, satellites: None, hdop: None };
        (latitude.abs() <= 90.0 && longitude.abs() <= 180.0).then_some(position)
    }

    /// The line to send to the caster.
    ///
    /// Some casters ignore a sentence with no satellites or an empty field, or whose talker is not `GP`. So what is
    /// not known gets an ordinary value.
    pub fn gga(&self, now: SystemTime) -> String {
        let seconds = now.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        let body = format!(
            "GPGGA,{:02}{:02}{:02}.00,{},{},{},{},{},{:02},{:.1},{:.2},M,{:.2},M,,",
            seconds / 3600 % 24,
            seconds / 60 % 60,
            seconds % 60,
            degrees_and_minutes(self.latitude, 2),
            if self.latitude < 0.0 { 'S' } else { 'N' },
            degrees_and_minutes(self.longitude, 3),
            if self.longitude < 0.0 { 'W' } else { 'E' },
            self.quality,
            self.satellites.filter(|&satellites| satellites > 0).unwrap_or(12).min(99),
            self.hdop.unwrap_or(1.0),
            self.altitude,
            self.separation,
        );
        format!("${body}*{:02X}\r\n", body.bytes().fold(0, |sum, byte| sum ^ byte))
    }

    /// Metres to another position, on a sphere.
    pub fn distance_to(&self, other: &Self) -> f64 {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let cosines = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        let sum = haversine(other.latitude - self.latitude) + cosines * haversine(other.longitude - self.longitude);
        2.0 * EARTH_RADIUS * sum.sqrt().min(1.0).asin()
    }
}

fn degrees_and_minutes(angle: f64, digits: usize) -> String {
    // Rounding the whole angle at once keeps the minutes below 60.
    let units = (angle.abs() * 60.0 * UNITS_PER_MINUTE as f64).round() as u64;
    let minutes = units / UNITS_PER_MINUTE;
    format!("{:0digits$}{:02}.{:05}", minutes / 60, minutes % 60, units % UNITS_PER_MINUTE)
}
