//! Position fixes from any of the protocols, one for each epoch.
//!
//! ```
//! use gnss::{Envelope, Packet, fix::Joiner};
//!
//! let log = b"$GPGGA,085033.00,5355.17512,N,02730.04479,E,1,04,17.31,266.9,M,25.0,M,,*63\r\n\
//!             $GPRMC,085033.00,A,5355.17512,N,02730.04479,E,0.835,284.07,050210,,,A*6C\r\n";
//! let packets = Packet::scan(log).frames().filter_map(|frame| frame.decode().ok());
//! let fixes: Vec<_> = Joiner::new().join(packets).collect();
//!
//! assert_eq!(fixes.len(), 1);
//! assert_eq!(fixes[0].time.unwrap().to_string(), "2010-02-05T08:50:33Z");
//! assert_eq!((fixes[0].altitude, fixes[0].course), (Some(266.9), Some(284.07)));
//! ```

mod calendar;
mod epoch;
mod geodesy;
mod joiner;
mod report;
mod sources;
mod stopwatch;
mod time;

use std::fmt;

pub use jiff::Timestamp;
pub use jiff::civil::Date;
pub use joiner::Joiner;
pub use stopwatch::Stopwatch;

use crate::Protocol;

/// Where a receiver was at one instant. What it did not say is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fix {
    /// UTC, to the millisecond. A leap second repeats 23:59:59.
    pub time: Option<Timestamp>,
    /// Degrees north.
    pub latitude: f64,
    /// Degrees east.
    pub longitude: f64,
    /// Metres above the ellipsoid.
    pub height: Option<f64>,
    /// Metres above sea level.
    pub altitude: Option<f64>,
    /// Speed over the ground, in m/s.
    pub speed: Option<f64>,
    /// Direction of travel, in degrees from true north.
    pub course: Option<f64>,
    /// How many satellites the solution uses.
    pub satellites: Option<u16>,
    /// The kind of solution: the `fix` column of a track.
    pub quality: Option<Quality>,
    /// Horizontal dilution of precision.
    pub hdop: Option<f64>,
    /// The protocol that reported it.
    pub protocol: Protocol,
    /// The device that reported it, in SBP and Navigil. Each protocol and sender is a track of its own.
    pub sender: Option<u32>,
    /// Whether the receiver lost its fix between its previous one and this.
    pub regained: bool,
    /// The mark that came with the epoch's first packet in [`Joiner::push_marked`], or else 0.
    pub mark: u64,
}

impl Fix {
    /// A position in degrees, with nothing else known.
    pub const fn new(protocol: Protocol, latitude: f64, longitude: f64) -> Self {
        Self {
            time: None,
            latitude,
            longitude,
            height: None,
            altitude: None,
            speed: None,
            course: None,
            satellites: None,
            quality: None,
            hdop: None,
            protocol,
            sender: None,
            regained: false,
            mark: 0,
        }
    }

    /// The name of its track, such as `nmea` or `navigil 133123`.
    pub fn track_name(&self) -> String {
        match self.sender {
            Some(sender) => format!("{} {sender}", self.protocol),
            None => self.protocol.to_string(),
        }
    }
}

/// How a position was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quality {
    /// Entered by hand, or simulated.
    Manual,
    /// From the mobile network's cell.
    Cell,
    /// Carried on from an earlier fix by motion sensors or a model.
    DeadReckoning,
    /// From satellites, with an assumed height.
    TwoD,
    /// From satellites without corrections; the receiver did not say in how many dimensions.
    Autonomous,
    /// From satellites without corrections, height included.
    ThreeD,
    /// With differential corrections, from a base station or SBAS.
    Differential,
    /// From carrier phase, with ambiguities not yet resolved.
    RtkFloat,
    /// From carrier phase, with ambiguities resolved.
    RtkFixed,
}

impl Quality {
    /// The word in the `fix` column, such as `3d` or `rtk_fixed`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Manual => "manual",
            Self::Cell => "cell",
            Self::DeadReckoning => "dead_reckoning",
            Self::TwoD => "2d",
            Self::Autonomous => "autonomous",
            Self::ThreeD => "3d",
            Self::Differential => "dgps",
            Self::RtkFloat => "rtk_float",
            Self::RtkFixed => "rtk_fixed",
        }
    }
}

impl fmt::Display for Quality {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
