//! The reference station: where it is, what it is made of, and what it sends.

use gnss_core::{Auto, Frame, List, Text};

/// The position of a reference station's antenna.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct StationPosition {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The year of the ITRF realization; mostly 0.
    #[frame(wire = u6)]
    pub realization_year: u8,
    /// Whether the station serves GPS.
    pub has_gps: bool,
    /// Whether it serves GLONASS.
    pub has_glonass: bool,
    /// Whether it serves Galileo.
    pub has_galileo: bool,
    /// Whether the station is computed by a network, and not a real one.
    pub is_virtual: bool,
    /// Earth-centred X of the antenna's reference point.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub x: f64,
    /// Whether all its observations are measured at the same instant.
    pub has_single_oscillator: bool,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: bool,
    /// Earth-centred Y.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub y: f64,
    /// Whether the phases of one band are aligned with each other.
    pub quarter_cycle: QuarterCycle,
    /// Earth-centred Z.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub z: f64,
}

/// The position of a reference station's antenna, and its height above the marker.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct StationPositionAndHeight {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The year of the ITRF realization; mostly 0.
    #[frame(wire = u6)]
    pub realization_year: u8,
    /// Whether the station serves GPS.
    pub has_gps: bool,
    /// Whether it serves GLONASS.
    pub has_glonass: bool,
    /// Whether it serves Galileo.
    pub has_galileo: bool,
    /// Whether the station is computed by a network, and not a real one.
    pub is_virtual: bool,
    /// Earth-centred X of the antenna's reference point.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub x: f64,
    /// Whether all its observations are measured at the same instant.
    pub has_single_oscillator: bool,
    /// Reserved.
    #[frame(reserved)]
    pub reserved: bool,
    /// Earth-centred Y.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub y: f64,
    /// Whether the phases of one band are aligned with each other.
    pub quarter_cycle: QuarterCycle,
    /// Earth-centred Z.
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    pub z: f64,
    /// Height of the reference point above the marker.
    #[frame(wire = u16, scale = 0.0001, unit = "m")]
    pub antenna_height: f64,
}

/// Whether the quarter cycle between the signals of one band has been taken out of the phases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(wire = u2)]
pub enum QuarterCycle {
    /// The station does not say.
    #[default]
    Unspecified,
    /// It has.
    Aligned,
    /// It has not.
    Unaligned,
    /// A reserved code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The model of a station's antenna.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Antenna {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The model of the antenna and its radome, as the IGS names them.
    #[frame(count = u8)]
    pub descriptor: Text<255>,
    /// Changes whenever the antenna is changed or moved; 0 means the model's standard calibration.
    pub setup: u8,
}

/// The model and serial number of a station's antenna.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct AntennaAndSerialNumber {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The model of the antenna and its radome, as the IGS names them.
    #[frame(count = u8)]
    pub descriptor: Text<255>,
    /// Changes whenever the antenna is changed or moved; 0 means the model's standard calibration.
    pub setup: u8,
    /// The antenna's serial number.
    #[frame(count = u8)]
    pub serial_number: Text<255>,
}

/// A station's antenna and receiver.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Equipment {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// The model of the antenna and its radome, as the IGS names them.
    #[frame(count = u8)]
    pub descriptor: Text<255>,
    /// Changes whenever the antenna is changed or moved; 0 means the model's standard calibration.
    pub setup: u8,
    /// The antenna's serial number.
    #[frame(count = u8)]
    pub serial_number: Text<255>,
    /// The model of the receiver.
    #[frame(count = u8)]
    pub receiver: Text<255>,
    /// The version of its firmware.
    #[frame(count = u8)]
    pub firmware: Text<255>,
    /// Its serial number.
    #[frame(count = u8)]
    pub receiver_serial_number: Text<255>,
}

/// The time, and the messages that a station sends.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct SystemParameters {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// Modified Julian day.
    #[frame(unit = "d")]
    pub day: u16,
    /// UTC.
    #[frame(wire = u17, unit = "s")]
    pub time_of_day: u32,
    /// The number of announcements.
    #[frame(count_of = announcements, wire = u5)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub announcement_count: Auto<u8>,
    /// GPS time less UTC.
    #[frame(none = 255, unit = "s")]
    pub leap_seconds: Option<u8>,
    /// The messages.
    pub announcements: List<Announcement, 31>,
}

/// A message that a station sends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct Announcement {
    /// The message's id.
    #[frame(wire = u12)]
    pub id: u16,
    /// Whether it is sent on a fixed schedule.
    pub is_synchronous: bool,
    /// The time from one to the next.
    #[frame(wire = u16, scale = 0.1, unit = "s")]
    pub interval: f64,
}

/// Text for the user.
#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct TextMessage {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// Modified Julian day.
    #[frame(unit = "d")]
    pub day: u16,
    /// UTC.
    #[frame(wire = u17, unit = "s")]
    pub time_of_day: u32,
    /// The number of characters, as the sender counted them. The bytes are counted apart.
    #[frame(wire = u7, default = count_characters(text.as_bytes()))]
    pub characters: u8,
    /// The text, in UTF-8.
    #[frame(count = u8)]
    pub text: Text<255>,
}

/// Each character of UTF-8 has one byte that does not start with the bits 10.
fn count_characters(text: &[u8]) -> u8 {
    text.iter().filter(|&&byte| byte >> 6 != 0b10).count().min(127) as u8
}

/// What to add to a station's GLONASS phase ranges to align them with its pseudoranges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct GlonassBiases {
    /// The id of the reference station.
    #[frame(wire = u12)]
    pub station: u16,
    /// Whether the observations have been aligned already.
    pub is_aligned: bool,
    /// Reserved.
    #[frame(reserved, wire = u3)]
    pub reserved: u8,
    /// Whether `l1_ca` follows.
    #[frame(default = l1_ca.is_some())]
    pub has_l1_ca: bool,
    /// Whether `l1_p` follows.
    #[frame(default = l1_p.is_some())]
    pub has_l1_p: bool,
    /// Whether `l2_ca` follows.
    #[frame(default = l2_ca.is_some())]
    pub has_l2_ca: bool,
    /// Whether `l2_p` follows.
    #[frame(default = l2_p.is_some())]
    pub has_l2_p: bool,
    /// For the C/A code on L1.
    #[frame(when = has_l1_ca)]
    pub l1_ca: Option<CodePhaseBias>,
    /// For the P code on L1.
    #[frame(when = has_l1_p)]
    pub l1_p: Option<CodePhaseBias>,
    /// For the C/A code on L2.
    #[frame(when = has_l2_ca)]
    pub l2_ca: Option<CodePhaseBias>,
    /// For the P code on L2.
    #[frame(when = has_l2_p)]
    pub l2_p: Option<CodePhaseBias>,
}

/// The bias between the code and the phase of one signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(layout = bits)]
pub struct CodePhaseBias {
    /// The bias, if the station knows it.
    #[frame(wire = i16, scale = 0.02, none = -0x8000, unit = "m")]
    pub bias: Option<f64>,
}
