//! What one message says about an epoch, in the same terms for every protocol.
//!
//! `protocol` and `track` use these types, so they import neither. They are public through `crate::fix`.

pub mod fix;
pub mod geodesy;
pub mod leap;
mod quality;
pub mod source;
pub mod time;

use self::leap::Leap;
pub use self::quality::Quality;

/// What one message says about an epoch. Times are in milliseconds.
///
/// Start from [`at_gps`](crate::fix::at_gps), [`at_unix`](crate::fix::at_unix) or [`Report::at`], and add a position with [`with`](Self::with).
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// The reading of the protocol's clock, which names the epoch. Without one, the message belongs to the latest.
    pub clock: Option<i64>,
    /// The same instant in full, on the protocol's time scale.
    pub date: Option<i64>,
    /// Seconds that GPS time is ahead of UTC at that instant.
    pub leap_seconds: Option<i64>,
    /// The same for all epochs from here on.
    pub leap_schedule: Option<Leap>,
    /// The position.
    pub solution: Option<Solution>,
    /// Whether the receiver says that it has no fix.
    pub outage: Outage,
    /// The velocity.
    pub velocity: Option<Velocity>,
    /// Horizontal dilution of precision.
    pub hdop: Option<f64>,
    /// `TwoD` or `ThreeD`, where that comes apart from the position.
    pub dimensions: Option<Quality>,
    /// The satellites in use by system and number, where they are listed apart from the position.
    pub used: Vec<(u32, u16)>,
    /// Whether it was made from the good fields of a message that has odd ones.
    pub is_salvaged: bool,
}

impl Report {
    /// A report at a reading of the protocol's clock, with nothing in it.
    pub fn at(clock: Option<i64>) -> Self {
        Self { clock, ..Self::default() }
    }

    /// Whether it gives a position or says that there is none.
    pub fn is_position(&self) -> bool {
        self.solution.is_some() || self.outage != Outage::No
    }

    /// Adds a position, or else notes that the message has none.
    pub fn with(self, solution: Option<Solution>) -> Self {
        let is_claimed = solution.is_some_and(|solution| solution.claim != Claim::Absent);
        Self { outage: if is_claimed { Outage::No } else { Outage::Here }, solution, ..self }
    }
}

/// Whether the receiver says that it has no fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outage {
    /// It does not say so.
    #[default]
    No,
    /// Not in this message; another of the epoch may have one.
    Here,
    /// Not in this epoch, whatever its other messages hold.
    Throughout,
}

/// Whether a message says that its position is a fix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Claim {
    /// Its status is empty or cannot be read. It only fills the blanks of a fix from another message.
    Absent,
    /// It has no status. It is a fix unless another message of the epoch says that there is none.
    Implied,
    /// It does.
    #[default]
    Stated,
}

/// A position. Start from [`Solution::at`] or [`Solution::at_ecef`].
#[derive(Clone, Copy, Debug, Default)]
pub struct Solution {
    /// Degrees north.
    pub latitude: f64,
    /// Degrees east.
    pub longitude: f64,
    /// Metres above the ellipsoid.
    pub height: Option<f64>,
    /// Metres above sea level.
    pub altitude: Option<f64>,
    /// How many satellites it uses.
    pub satellites: Option<u16>,
    /// How it was found.
    pub quality: Option<Quality>,
    /// Whether the message says that it is a fix.
    pub claim: Claim,
    /// Of an epoch's solutions, the one with the highest rank is used, and among those the best in quality.
    pub rank: u8,
}

impl Solution {
    /// From degrees, unless they are no place on Earth.
    pub fn at(latitude: f64, longitude: f64) -> Option<Self> {
        // Half a turn in scaled radians rounds to a little over 180°, and some receivers count east to 360°.
        let valid = latitude.abs() <= 90.000_001 && (-180.000_001..=360.0).contains(&longitude);
        let longitude = if longitude > 180.0 { longitude - 360.0 } else { longitude.max(-180.0) };
        valid.then(|| Self { latitude: latitude.clamp(-90.0, 90.0), longitude, ..Self::default() })
    }

    /// From Earth-centred coordinates in metres, unless they are far inside the Earth.
    pub fn at_ecef(position: [f64; 3]) -> Option<Self> {
        let [latitude, longitude, height] = geodesy::geodetic(position)?;
        Some(Self { height: Some(height), ..Self::at(latitude, longitude)? })
    }

    /// The better of two, with its blanks filled from the other. The earlier one wins a tie.
    pub(crate) fn merge(self, later: Self) -> Self {
        let merit = |solution: &Self| (solution.claim, solution.rank, solution.quality.map(|quality| quality as u8));
        let (best, other) = if merit(&later) > merit(&self) { (later, self) } else { (self, later) };
        Self {
            height: best.height.or(other.height),
            altitude: best.altitude.or(other.altitude),
            satellites: best.satellites.or(other.satellites),
            quality: best.quality.or(other.quality),
            ..best
        }
    }
}

/// A speed and a direction.
#[derive(Clone, Copy, Debug)]
pub struct Velocity {
    motion: Motion,
    /// Of an epoch's velocities, the first with the highest rank is used.
    pub rank: u8,
}

#[derive(Clone, Copy, Debug)]
enum Motion {
    Ground { speed: Option<f64>, course: Option<f64> },
    Ecef([f64; 3]),
}

impl Velocity {
    /// From m/s and degrees.
    pub fn ground(speed: Option<f64>, course: Option<f64>) -> Option<Self> {
        (speed.is_some() || course.is_some()).then_some(Self { motion: Motion::Ground { speed, course }, rank: 0 })
    }

    /// From components in m/s. What stands still has no course.
    pub fn north_east([north, east]: [f64; 2]) -> Self {
        let speed = north.hypot(east);
        let course = (speed > 0.0).then(|| east.atan2(north).to_degrees());
        Self { motion: Motion::Ground { speed: Some(speed), course }, rank: 0 }
    }

    /// From Earth-centred components in m/s.
    pub fn ecef(velocity: [f64; 3]) -> Self {
        Self { motion: Motion::Ecef(velocity), rank: 0 }
    }

    /// Sets the rank.
    pub fn ranked(self, rank: u8) -> Self {
        Self { rank, ..self }
    }

    pub(crate) fn speed_and_course(self, place: &Solution) -> (Option<f64>, Option<f64>) {
        match self.motion {
            Motion::Ground { speed, course } => (speed, course),
            Motion::Ecef(velocity) => {
                Self::north_east(geodesy::north_east(velocity, place.latitude, place.longitude)).speed_and_course(place)
            }
        }
    }
}
