//! The planned route: a smooth curve past waypoints, one for every five seconds.

use gnss::fix::Timestamp;
use gnss::leap::{GPS_EPOCH, gps_minus_utc};

/// How many seconds the drive takes.
pub const DURATION: u32 = 180;
/// 2025-06-21 09:00:00 UTC.
const START: i64 = 1_750_496_400;
const SECONDS_A_WEEK: i64 = 604_800;

/// Latitude and longitude in degrees, and metres above sea level.
const ORIGIN: [f64; 3] = [46.5, 8.4, 1850.0];
/// The length of a degree north and of one east, there.
const METRES_A_DEGREE: [f64; 2] = [111_193.0, 76_785.0];
/// The height of sea level above the ellipsoid.
pub const GEOID: f64 = 52.0;

/// Metres east, north and up: along the valley, up three hairpins, over the top and round the far side.
#[rustfmt::skip]
const WAYPOINTS: [[i16; 3]; 39] = [
    [0, 0, 0], [0, 0, 0], [0, 0, 0], [45, -8, 1], [125, -14, 4], [220, 0, 9], [312, 22, 15], [385, 38, 21],
    [425, 55, 25], [425, 88, 28], [385, 100, 32], [315, 92, 39], [238, 88, 46], [180, 100, 52], [155, 125, 55],
    [175, 153, 58], [230, 160, 63], [305, 166, 70], [372, 186, 77], [408, 215, 81], [400, 250, 84], [355, 262, 88],
    [290, 258, 93], [228, 272, 97], [190, 315, 99], [160, 372, 98], [100, 408, 94], [20, 405, 88], [-52, 365, 81],
    [-85, 305, 75], [-68, 250, 70], [-25, 212, 65], [-12, 168, 60], [-48, 132, 56], [-105, 112, 53], [-140, 85, 51],
    [-150, 65, 50], [-150, 65, 50], [-150, 65, 50],
];

/// Where the car is at one second of the drive.
///
/// Whatever needs a sine is rounded, since the last bit of one differs between machines.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub second: u32,
    pub latitude: f64,
    pub longitude: f64,
    pub altitude: f64,
    /// North, east and up, in m/s.
    pub velocity: [f64; 3],
    pub satellites: u8,
}

impl State {
    pub fn at(second: u32) -> Self {
        // A uniform cubic B-spline, and its slope.
        let first = second as usize / 5;
        let t = f64::from(second % 5) / 5.0;
        let u = 1.0 - t;
        let weights = [u * u * u, 4.0 - 3.0 * t * t * (1.0 + u), 4.0 - 3.0 * u * u * (1.0 + t), t * t * t];
        let slopes = [-u * u, t * (3.0 * t - 4.0), u * (4.0 - 3.0 * u), t * t];
        let blend = |weights: [f64; 4], divisor: f64| {
            let along =
                |axis: usize| WAYPOINTS[first..].iter().zip(weights).map(move |(at, by)| f64::from(at[axis]) * by);
            [1, 0, 2].map(|axis| along(axis).sum::<f64>() / divisor)
        };
        let [north, east, up] = blend(weights, 6.0);
        Self {
            second,
            latitude: rounded(ORIGIN[0] + north / METRES_A_DEGREE[0], 1e7),
            longitude: rounded(ORIGIN[1] + east / METRES_A_DEGREE[1], 1e7),
            altitude: rounded(ORIGIN[2] + up, 100.0),
            velocity: blend(slopes, 10.0).map(|speed| rounded(speed, 100.0)),
            // More of the sky shows from higher up.
            satellites: 7 + (up / 24.0) as u8 + u8::from(second % 37 > 24),
        }
    }

    pub fn height(&self) -> f64 {
        rounded(self.altitude + GEOID, 100.0)
    }

    pub fn speed(&self) -> f64 {
        rounded(self.velocity[0].hypot(self.velocity[1]), 100.0)
    }

    pub fn course(&self) -> f64 {
        rounded(self.velocity[1].atan2(self.velocity[0]).to_degrees().rem_euclid(360.0), 10.0)
    }

    pub fn hdop(&self) -> f64 {
        rounded(9.0 / f64::from(self.satellites), 10.0)
    }

    pub fn unix_time(&self) -> i64 {
        START + i64::from(self.second)
    }

    /// The year, and the month, day, hour, minute and second, in UTC.
    pub fn utc(&self) -> (u16, [u8; 5]) {
        let time = Timestamp::constant(self.unix_time(), 0).to_zoned(jiff::tz::TimeZone::UTC);
        (time.year() as u16, [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(|it| it as u8))
    }

    /// The GPS week, and seconds into it.
    pub fn gps_time(&self) -> (u16, u32) {
        let seconds = self.unix_time() - GPS_EPOCH + i64::from(gps_minus_utc(self.unix_time()));
        ((seconds / SECONDS_A_WEEK) as u16, (seconds % SECONDS_A_WEEK) as u32)
    }

    /// The position and the velocity in Earth-centred coordinates.
    pub fn ecef(&self) -> [[f64; 3]; 2] {
        const ECCENTRICITY_SQUARED: f64 = 6.694_379_990_14e-3;
        let (sin, cos) = self.latitude.to_radians().sin_cos();
        let (sin_east, cos_east) = self.longitude.to_radians().sin_cos();
        let turned = |outward: f64, east: f64, z: f64| {
            [outward * cos_east - east * sin_east, outward * sin_east + east * cos_east, z].map(|it| rounded(it, 100.0))
        };
        let normal = 6_378_137.0 / (1.0 - ECCENTRICITY_SQUARED * sin * sin).sqrt();
        let height = self.height();
        let [north, east, up] = self.velocity;
        [
            turned((normal + height) * cos, 0.0, (normal * (1.0 - ECCENTRICITY_SQUARED) + height) * sin),
            turned(up * cos - north * sin, east, up * sin + north * cos),
        ]
    }
}

/// To the nearest of `steps` in one, and never a negative zero.
fn rounded(value: f64, steps: f64) -> f64 {
    (value * steps).round() / steps + 0.0
}
