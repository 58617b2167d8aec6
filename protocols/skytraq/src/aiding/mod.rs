//! Saving and loading ephemerides and almanacs, with which a receiver finds its satellites sooner.
//!
//! A receiver ignores its own reports when they are sent back: each must go under the id of its command. [`Save`] gathers
//! the reports, and [`Load`] gives them back. Run both under a [`Session`](crate::Session), which keeps a late or doubled
//! ACK from being credited to the next satellite.

mod load;
mod save;

use core::fmt;

pub use load::{Answer, Load, LoadError, Loaded};
pub use save::{Save, Saved};

use crate::venus8::*;
use crate::{Ephemeris, GetEphemeris, Message, Storage};

/// A kind of aiding data. A Venus 6 has only the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "tasks", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Kind {
    /// The precise orbits of GPS satellites.
    GpsEphemeris,
    /// The rough orbits of GPS satellites.
    GpsAlmanac,
    /// The precise orbits of GLONASS satellites.
    GlonassEphemeris,
    /// The rough orbits of GLONASS satellites.
    GlonassAlmanac,
    /// The precise orbits of BeiDou satellites.
    BeidouEphemeris,
    /// The rough orbits of BeiDou satellites.
    BeidouAlmanac,
    /// How GLONASS time differs from UTC and GPS time.
    GlonassTime,
}

impl Kind {
    /// Every kind.
    pub const ALL: &[Self] = &[
        Self::GpsEphemeris,
        Self::GpsAlmanac,
        Self::GlonassEphemeris,
        Self::GlonassAlmanac,
        Self::BeidouEphemeris,
        Self::BeidouAlmanac,
        Self::GlonassTime,
    ];

    /// The kind of a report, if it holds aiding data.
    pub fn of(report: &Message) -> Option<Self> {
        Some(match report {
            Message::Ephemeris(_) => Self::GpsEphemeris,
            Message::GpsAlmanac(_) => Self::GpsAlmanac,
            Message::GlonassEphemeris(_) => Self::GlonassEphemeris,
            Message::GlonassAlmanac(_) => Self::GlonassAlmanac,
            Message::BeidouEphemeris(_) => Self::BeidouEphemeris,
            Message::BeidouAlmanac(_) => Self::BeidouAlmanac,
            Message::GlonassTimeCorrection(_) => Self::GlonassTime,
            _ => return None,
        })
    }

    /// The query for all the data of this kind.
    fn query(self) -> Message {
        match self {
            Self::GpsEphemeris => GetEphemeris { satellite: 0 }.into(),
            Self::GpsAlmanac => GetGpsAlmanac { satellite: 0 }.into(),
            Self::GlonassEphemeris => GetGlonassEphemeris { slot: 0 }.into(),
            Self::GlonassAlmanac => GetGlonassAlmanac { slot: 0 }.into(),
            Self::BeidouEphemeris => GetBeidouEphemeris { satellite: 0 }.into(),
            Self::BeidouAlmanac => GetBeidouAlmanac { satellite: 0 }.into(),
            Self::GlonassTime => GetGlonassTimeCorrection.into(),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::GpsEphemeris => "GPS ephemeris",
            Self::GpsAlmanac => "GPS almanac",
            Self::GlonassEphemeris => "GLONASS ephemeris",
            Self::GlonassAlmanac => "GLONASS almanac",
            Self::BeidouEphemeris => "BeiDou ephemeris",
            Self::BeidouAlmanac => "BeiDou almanac",
            Self::GlonassTime => "GLONASS time correction",
        })
    }
}

/// The command that gives a report's data to a Venus 8. Ephemerides have no choice of `storage`.
pub fn command_for(report: &Message, storage: Storage) -> Option<Message> {
    Some(match *report {
        Message::Ephemeris(Ephemeris { satellite, subframes }) => SetGpsEphemeris { satellite, subframes }.into(),
        Message::GpsAlmanac(GpsAlmanac { satellite, data, .. }) => SetGpsAlmanac { satellite, data, storage }.into(),
        Message::GlonassEphemeris(GlonassEphemeris { slot, frequency_channel, strings }) => {
            SetGlonassEphemeris { slot, frequency_channel, strings }.into()
        }
        Message::GlonassAlmanac(GlonassAlmanac { slot, four_year_interval, day, strings }) => {
            SetGlonassAlmanac { slot, four_year_interval, day, strings, storage }.into()
        }
        Message::BeidouEphemeris(BeidouEphemeris { satellite, orbit, validity, pages, subframes }) => {
            SetBeidouEphemeris { satellite, orbit, validity, pages, subframes }.into()
        }
        Message::BeidouAlmanac(BeidouAlmanac { satellite, data, .. }) => {
            SetBeidouAlmanac { satellite, data, storage }.into()
        }
        Message::GlonassTimeCorrection(GlonassTimeCorrection { to_utc, to_gps }) => {
            SetGlonassTimeCorrection { to_utc, to_gps, storage }.into()
        }
        _ => return None,
    })
}
