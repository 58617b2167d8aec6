//! What the satellites broadcast.

use gnss_core::{Auto, Frame, List};

use crate::Constellation;

/// RXM-SFRBX: one subframe, page or string of a navigation message.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-SFRBX")]
pub struct RxmSfrbx {
    /// The satellite's system.
    pub constellation: Constellation,
    /// Its number within that system.
    pub satellite: u8,
    /// Which of the system's signals; 0 is its civil signal in the L1 band.
    pub signal: u8,
    /// For GLONASS, the frequency channel plus 7.
    pub frequency_slot: u8,
    /// How many words follow.
    #[frame(count_of = words)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub word_count: Auto<u8>,
    /// The channel that received it.
    pub channel: u8,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// The data, packed as u-blox does for this signal.
    pub words: List<u32, 64>,
}

/// RXM-SFRB: one GPS or SBAS subframe, from receivers up to u-blox 7.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-SFRB")]
pub struct RxmSfrb {
    /// The channel that received it.
    pub channel: u8,
    /// Its PRN.
    pub satellite: u8,
    /// The data. GPS words have 24 bits, without their parity.
    pub words: [u32; 10],
}

/// RXM-SVSI: the orbit data held for each satellite, up to u-blox 8.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-SVSI")]
pub struct RxmSvsi {
    /// GPS time of week of the navigation epoch.
    #[frame(unit = "ms")]
    pub time_of_week: u32,
    /// The GPS week.
    pub week: i16,
    /// Satellites above the horizon.
    pub visible: u8,
    /// How many satellites follow.
    #[frame(count_of = satellites)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub satellite_count: Auto<u8>,
    /// Each satellite.
    pub satellites: List<SatelliteStatus, 255>,
}

/// One satellite of [`RxmSvsi`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SatelliteStatus {
    /// In u-blox's single numbering of all systems.
    pub satellite: u8,
    /// What is known of it.
    pub flags: OrbitStatus,
    /// Clockwise from true north.
    #[frame(unit = "deg")]
    pub azimuth: i16,
    /// Above the horizon.
    #[frame(unit = "deg")]
    pub elevation: i8,
    /// How old its orbit data are.
    pub age: OrbitAge,
}

/// What is known of a satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OrbitStatus {
    /// Its user range accuracy index.
    #[frame(bits = 0..=3)]
    pub range_accuracy: u8,
    /// It is fit for use.
    #[frame(bit = 4)]
    pub healthy: bool,
    /// There is an ephemeris.
    #[frame(bit = 5)]
    pub ephemeris_valid: bool,
    /// There is an almanac.
    #[frame(bit = 6)]
    pub almanac_valid: bool,
    /// It is not available.
    #[frame(bit = 7)]
    pub unavailable: bool,
}

/// How old a satellite's orbit data are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct OrbitAge {
    /// In days, plus 4.
    #[frame(bits = 0..=3)]
    pub almanac: u8,
    /// In hours, plus 4.
    #[frame(bits = 4..=7)]
    pub ephemeris: u8,
}

/// RXM-IMES: what the indoor transmitters in range send.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-RXM-IMES")]
pub struct RxmImes {
    /// How many transmitters follow.
    #[frame(count_of = transmitters)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub transmitter_count: Auto<u8>,
    /// The layout's version.
    pub version: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each transmitter.
    pub transmitters: List<Transmitter, 16>,
}

/// One transmitter of [`RxmImes`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Transmitter {
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Its number.
    pub id: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 3],
    /// Signal strength.
    #[frame(unit = "dB-Hz")]
    pub carrier_to_noise: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 2],
    /// Its offset from 1575.4282 MHz.
    #[frame(wire = i32, scale = 1.0 / 4096.0, unit = "Hz")]
    pub doppler: f64,
    /// Floor and latitude, from its first kind of position.
    pub coarse_latitude: CoarseLatitude,
    /// The longitude of that position.
    pub coarse_longitude: CoarseLongitude,
    /// Floor and height, from its second kind of position.
    pub height: IndoorHeight,
    /// The latitude of that position.
    #[frame(wire = i32, scale = 180.0 / 16_777_216.0, unit = "deg")]
    pub latitude: f64,
    /// Its longitude.
    #[frame(wire = i32, scale = 360.0 / 33_554_432.0, unit = "deg")]
    pub longitude: f64,
    /// Its short id.
    pub short_id: ShortId,
    /// The low 32 bits of its medium id.
    pub medium_id_low: u32,
    /// The rest of that id.
    pub medium_id: MediumId,
}

/// The floor and latitude of an indoor transmitter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct CoarseLatitude {
    /// The floor, plus 50.
    #[frame(bits = 0..=7)]
    pub floor: u8,
    /// North of the equator.
    #[frame(bits = 8..=30, wire = i32, scale = 180.0 / 8_388_608.0, unit = "deg")]
    pub latitude: f64,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The longitude of an indoor transmitter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct CoarseLongitude {
    /// East of Greenwich.
    #[frame(bits = 0..=23, wire = i32, scale = 360.0 / 16_777_216.0, unit = "deg")]
    pub longitude: f64,
    /// The first kind of position was received.
    #[frame(bit = 24)]
    pub valid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The floor and height of an indoor transmitter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct IndoorHeight {
    /// In half floors, from floor −50.
    #[frame(bits = 0..=8)]
    pub floor: u16,
    /// In metres, plus 95.
    #[frame(bits = 9..=20)]
    pub height: u16,
    /// 0 if not known; 1 within 7 m, 2 within 15 m, 3 worse.
    #[frame(bits = 21..=22)]
    pub accuracy: u8,
    /// The second kind of position was received.
    #[frame(bit = 23)]
    pub valid: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The short id of an indoor transmitter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct ShortId {
    /// The id.
    #[frame(bits = 0..=11)]
    pub id: u16,
    /// It was received.
    #[frame(bit = 12)]
    pub valid: bool,
    /// The transmitter is at the border of indoors and outdoors.
    #[frame(bit = 13)]
    pub boundary: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The rest of an indoor transmitter's medium id.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct MediumId {
    /// The id's 33rd bit.
    #[frame(bit = 0)]
    pub high_bit: bool,
    /// It was received.
    #[frame(bit = 1)]
    pub valid: bool,
    /// The transmitter is at the border of indoors and outdoors.
    #[frame(bit = 2)]
    pub boundary: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}
