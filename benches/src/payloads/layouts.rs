//! SkyTraq A8 and Zodiac 1000, for the peers.

use super::fields::{ByHand, Convert, Flags, Integer, Scaled, Via, peer};

pub enum FixMode {
    None,
    Flat,
    Full,
    Differential,
    Unknown(u8),
}

impl Convert for FixMode {
    type Raw = u8;

    #[inline(always)]
    fn from_raw(raw: u8) -> Self {
        match raw {
            0 => Self::None,
            1 => Self::Flat,
            2 => Self::Full,
            3 => Self::Differential,
            other => Self::Unknown(other),
        }
    }

    #[inline(always)]
    fn to_raw(&self) -> Option<u8> {
        Some(match self {
            Self::None => 0,
            Self::Flat => 1,
            Self::Full => 2,
            Self::Differential => 3,
            Self::Unknown(other) => *other,
        })
    }
}

peer! { Navigation, big "big", 58 bytes:
    0 fix_mode: FixMode, 1 satellites: u8, 2 week: u16, 4 time_of_week: Scaled<u32, 100>,
    8 latitude: Scaled<i32, 10_000_000>, 12 longitude: Scaled<i32, 10_000_000>,
    16 height: Scaled<i32, 100>, 20 altitude: Scaled<i32, 100>,
    24 gdop: Scaled<u16, 100>, 26 pdop: Scaled<u16, 100>, 28 hdop: Scaled<u16, 100>, 30 vdop: Scaled<u16, 100>,
    32 tdop: Scaled<u16, 100>,
    34 x: Scaled<i32, 100>, 38 y: Scaled<i32, 100>, 42 z: Scaled<i32, 100>,
    46 vx: Scaled<i32, 100>, 50 vy: Scaled<i32, 100>, 54 vz: Scaled<i32, 100>,
}

peer! { RawNavigation, big "big", 58 bytes:
    0 fix_mode: u8, 1 satellites: u8, 2 week: u16, 4 time_of_week: u32, 8 latitude: i32, 12 longitude: i32,
    16 height: i32, 20 altitude: i32, 24 gdop: u16, 26 pdop: u16, 28 hdop: u16, 30 vdop: u16, 32 tdop: u16,
    34 x: i32, 38 y: i32, 42 z: i32, 46 vx: i32, 50 vy: i32, 54 vz: i32,
}

/// Ours for the same: A8 with no scales, which leaves only the codec to be timed.
#[derive(gnss::Frame)]
#[frame(endian = big)]
pub struct OurRawNavigation {
    fix_mode: u8,
    satellites: u8,
    week: u16,
    time_of_week: u32,
    latitude: i32,
    longitude: i32,
    height: i32,
    altitude: i32,
    dilutions: [u16; 5],
    position: [i32; 3],
    velocity: [i32; 3],
}

pub struct Heading {
    polar: bool,
    uncertainty: Scaled<u16, 100>,
}

impl Convert for Heading {
    type Raw = u16;

    #[inline(always)]
    fn from_raw(raw: u16) -> Self {
        Self { polar: raw & 1 == 1, uncertainty: Convert::from_raw(raw >> 1) }
    }

    #[inline(always)]
    fn to_raw(&self) -> Option<u16> {
        Some(self.uncertainty.to_raw()?.checked_mul(2)? | u16::from(self.polar))
    }
}

peer! { Geodetic, little "little", 98 bytes:
    0 set_time: Scaled<u32, 100>, 4 sequence: i16, 6 measurement_sequence: i16, 8 invalid: Flags<8>, 10 solution: Flags<7>,
    12 satellites: u16, 14 heading: Heading, 16 week: u16, 18 seconds_of_week: u32, 22 nanoseconds: u32,
    26 day: u16, 28 month: u16, 30 year: u16, 32 hour: u16, 34 minute: u16, 36 second: u16, 38 utc_nanoseconds: u32,
    42 latitude: Scaled<i32, 100_000_000>, 46 longitude: Scaled<i32, 100_000_000>, 50 height: Scaled<i32, 100>,
    54 geoid_separation: Scaled<i16, 100>, 56 ground_speed: Scaled<u32, 100>, 60 course: Scaled<u16, 1000>,
    62 magnetic_variation: Scaled<i16, 10_000>, 64 climb_rate: Scaled<i16, 100>, 66 datum: u16,
    68 horizontal_error: Scaled<u32, 100>, 72 vertical_error: Scaled<u32, 100>, 76 time_error: Scaled<u32, 100>,
    80 speed_error: Scaled<u16, 100>, 82 clock_bias: Scaled<i32, 100>, 86 clock_bias_deviation: Scaled<i32, 100>,
    90 clock_drift: Scaled<i32, 100>, 94 clock_drift_deviation: Scaled<i32, 100>,
}

/// SBP's position, with deku's own bit fields.
#[derive(deku::DekuRead)]
#[deku(endian = "little")]
pub struct Position {
    pub tow: u32,
    pub lat: f64,
    pub lon: f64,
    pub height: f64,
    pub h_accuracy: u16,
    pub v_accuracy: u16,
    pub n_sats: u8,
    #[deku(bits = 2)]
    pub reserved: u8,
    #[deku(bits = 1)]
    pub tow_type: u8,
    #[deku(bits = 2)]
    pub inertial_mode: u8,
    #[deku(bits = 3)]
    pub fix_mode: u8,
}
