//! One signal of one satellite, in physical units.

use super::signal;
use crate::Constellation;

/// In m/s.
pub const SPEED_OF_LIGHT: f64 = 299_792_458.0;

/// What a station measured of one signal. A value is `None` if the kind of MSM lacks it or the station sent "no value".
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Observation {
    /// The satellite's system.
    pub constellation: Constellation,
    /// The satellite's place in the mask, from 1. See also [`prn`](Self::prn).
    pub satellite: u8,
    /// The signal's place in the mask, from 1. See also [`code`](Self::code).
    pub signal: u8,
    /// A GLONASS satellite's frequency channel, from −7 to 6. Only MSM5 and MSM7 have it; for the other kinds, set it
    /// from the satellite's ephemeris to get [`phase`](Self::phase).
    pub frequency_channel: Option<i8>,
    /// In metres.
    pub pseudorange: Option<f64>,
    /// The carrier's phase as a range, in metres.
    pub phase_range: Option<f64>,
    /// Whether both ranges lack a whole number of light-milliseconds, as they do in MSM1 to MSM3.
    pub is_modulo_millisecond: bool,
    /// The rate of the phase range, in m/s.
    pub range_rate: Option<f64>,
    /// C/N₀, in dB-Hz.
    pub carrier_to_noise: Option<f64>,
    /// The least time for which the phase has been tracked without a slip, in milliseconds.
    pub lock_time: Option<u32>,
    /// Whether the phase may be half a cycle off.
    pub has_half_cycle_ambiguity: bool,
}

impl Observation {
    /// The satellite's PRN, which for SBAS starts at 120 and for QZSS at 193. For GLONASS it is the slot.
    pub fn prn(&self) -> u16 {
        let before_first = match self.constellation {
            Constellation::Sbas => 119,
            Constellation::Qzss => 192,
            _ => 0,
        };
        before_first + u16::from(self.satellite)
    }

    /// The signal's band and attribute in RINEX 3, such as `1C`, if its id has been assigned.
    pub fn code(&self) -> Option<&'static str> {
        signal::code(self.constellation, self.signal)
    }

    /// The carrier's frequency in Hz, if the signal is known, and for GLONASS the channel too.
    pub fn frequency(&self) -> Option<f64> {
        signal::frequency(self.constellation, self.code()?, self.frequency_channel)
    }

    /// The carrier's phase in cycles.
    pub fn phase(&self) -> Option<f64> {
        Some(self.phase_range? * self.frequency()? / SPEED_OF_LIGHT)
    }

    /// The Doppler shift in Hz, which is positive as the satellite comes nearer.
    pub fn doppler(&self) -> Option<f64> {
        Some(-self.range_rate? * self.frequency()? / SPEED_OF_LIGHT)
    }
}
