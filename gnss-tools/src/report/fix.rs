//! A position fix, which is what the reports of one epoch add up to.

use jiff::Timestamp;

use super::Quality;
use crate::ProtocolId;

/// What names the protocol of a [`Fix`].
pub trait Label: Copy {
    /// The name, which must need no escapes in JSON, XML or CSV.
    fn name(self) -> &'static str;
}

impl Label for ProtocolId {
    fn name(self) -> &'static str {
        self.name()
    }
}

impl Label for &'static str {
    fn name(self) -> &'static str {
        self
    }
}

/// Where a receiver was at one instant. What it did not say is `None`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fix<L = ProtocolId> {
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
    pub protocol: L,
    /// The device that reported it, in a protocol that has several in a stream. Each protocol and sender is a track of its own.
    pub sender: Option<u32>,
    /// Whether the receiver lost its fix between its previous one and this.
    pub regained: bool,
    /// The mark that came with the epoch's first packet in [`Joiner::push_marked`](crate::fix::Joiner::push_marked), or else 0.
    pub mark: u64,
}

impl<L: Label> Fix<L> {
    /// A position in degrees, with nothing else known.
    pub const fn new(protocol: L, latitude: f64, longitude: f64) -> Self {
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

    /// The same fix, with another kind of label for its protocol.
    pub fn labelled<M>(&self, protocol: M) -> Fix<M> {
        let Self { time, latitude, longitude, height, altitude, speed, course, satellites, quality, hdop, .. } = *self;
        let Self { sender, regained, mark, .. } = *self;
        Fix {
            time,
            latitude,
            longitude,
            height,
            altitude,
            speed,
            course,
            satellites,
            quality,
            hdop,
            protocol,
            sender,
            regained,
            mark,
        }
    }

    /// The name of its track, which is that of its protocol, followed by its sender if it has one.
    pub fn track_name(&self) -> String {
        match self.sender {
            Some(sender) => format!("{} {sender}", self.protocol.name()),
            None => self.protocol.name().to_owned(),
        }
    }
}
