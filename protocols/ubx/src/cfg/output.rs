//! What the receiver sends, and how often.

use gnss_core::{FixedText, Frame, List};

use crate::{Flag, Protocol};

/// CFG-MSG: asks for a message's rates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-MSG")]
pub struct CfgMsgPoll {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
}

/// CFG-MSG: sets a message's rate on the port that this comes by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-MSG")]
pub struct CfgMsgCurrentPort {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
    /// Once in this many epochs; 0 for never.
    #[frame(default = 1)]
    pub rate: u8,
}

/// CFG-MSG: a message's rate on each port: once in that many epochs, or 0 for never.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-MSG")]
pub struct CfgMsg {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
    /// On I²C.
    pub i2c_rate: u8,
    /// On the first serial port.
    pub uart1_rate: u8,
    /// On the second.
    pub uart2_rate: u8,
    /// On USB.
    pub usb_rate: u8,
    /// On SPI.
    pub spi_rate: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-MSG: the same for the four ports of Antaris.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-MSG")]
pub struct CfgMsgAntaris {
    /// The message's class.
    pub class: u8,
    /// Its id within the class.
    pub id: u8,
    /// For each port, once in this many epochs; 0 for never.
    pub rates: [u8; 4],
}

/// CFG-INF: asks which text messages are sent in one protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-INF")]
pub struct CfgInfPoll {
    /// UBX or NMEA.
    pub protocol: Protocol,
}

/// CFG-INF: which text messages are sent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-INF")]
pub struct CfgInf {
    /// For each protocol.
    pub protocols: List<TextOutput, 8>,
}

/// One protocol of [`CfgInf`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct TextOutput {
    /// UBX or NMEA.
    pub protocol: Protocol,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
    /// For each port, in the order of [`Port`](crate::Port).
    pub ports: [TextLevels; 6],
}

/// A set of the kinds of text message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct TextLevels {
    /// Errors.
    #[frame(bit = 0)]
    pub error: bool,
    /// Warnings.
    #[frame(bit = 1)]
    pub warning: bool,
    /// Notices.
    #[frame(bit = 2)]
    pub notice: bool,
    /// The output of tests.
    #[frame(bit = 3)]
    pub test: bool,
    /// Output for debugging.
    #[frame(bit = 4)]
    pub debug: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// CFG-RATE: how often the receiver measures and solves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-RATE")]
pub struct CfgRate {
    /// The time between measurements.
    #[frame(unit = "ms", default = 1000, range = 25..)]
    pub measurement_period: u16,
    /// Measurements for each solution.
    #[frame(default = 1, range = 1..=127)]
    pub measurements_per_solution: u16,
    /// The time that measurements are aligned to.
    #[frame(default = TimeReference::Gps)]
    pub time_reference: TimeReference,
}

/// The time that measurements are aligned to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
#[non_exhaustive]
pub enum TimeReference {
    /// UTC.
    #[default]
    Utc = 0,
    /// GPS time.
    Gps = 1,
    /// GLONASS time.
    Glonass = 2,
    /// BeiDou time.
    Beidou = 3,
    /// Galileo time.
    Galileo = 4,
    /// NavIC time.
    Navic = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// CFG-NMEA: the dialect of NMEA. It has 4 bytes up to u-blox 6, 12 in u-blox 7, and 20 since.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-NMEA")]
pub struct CfgNmea {
    /// What is sent though it is not valid.
    pub filter: NmeaFilter,
    /// Which version of NMEA 0183.
    #[frame(default = NmeaVersion::V4_0)]
    pub nmea_version: NmeaVersion,
    /// The most satellites to report for each talker; 0 for all.
    #[frame(range = [0, 8, 12, 16])]
    pub max_satellites: u8,
    /// Options.
    pub flags: NmeaFlags,
    /// The systems whose satellites are not reported.
    pub hidden: Option<HiddenConstellations>,
    /// Whether satellites that NMEA has no number for are reported.
    pub extended_numbering: Option<Flag>,
    /// The talker of all sentences but GSV.
    pub main_talker: Option<Talker>,
    /// Whether GSV has that talker too, and not each system's own.
    pub gsv_uses_main_talker: Option<Flag>,
    /// The layout's version: 0 with 12 bytes, and 1 with 20.
    #[frame(default = Some(1))]
    pub version: Option<u8>,
    /// What version 1 adds.
    pub beidou: Option<BeidouTalker>,
}

/// The last eight bytes of [`CfgNmea`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct BeidouTalker {
    /// The talker for BeiDou; empty for the default.
    pub talker: FixedText<2>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 6],
}

/// What NMEA output holds though it is not valid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct NmeaFilter {
    /// Positions of failed fixes.
    #[frame(bit = 0)]
    pub failed_positions: bool,
    /// Positions outside the limits of accuracy.
    #[frame(bit = 1)]
    pub masked_positions: bool,
    /// Times that are not valid.
    #[frame(bit = 2)]
    pub invalid_times: bool,
    /// Dates that are not valid.
    #[frame(bit = 3)]
    pub invalid_dates: bool,
    /// Only GPS satellites are reported.
    #[frame(bit = 4)]
    pub gps_only: bool,
    /// The course, even while it is frozen.
    #[frame(bit = 5)]
    pub frozen_course: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// A version of NMEA 0183.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum NmeaVersion {
    /// 2.1.
    #[default]
    V2_1 = 0x21,
    /// 2.3.
    V2_3 = 0x23,
    /// 4.0.
    V4_0 = 0x40,
    /// 4.10.
    V4_10 = 0x41,
    /// 4.11.
    V4_11 = 0x4b,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The options of NMEA output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct NmeaFlags {
    /// Fields have the fixed widths that old programs expect.
    #[frame(bit = 0)]
    pub compatibility: bool,
    /// Satellites that were considered but rejected count as used.
    #[frame(bit = 1, default = true)]
    pub count_considered: bool,
    /// No sentence is over 82 characters.
    #[frame(bit = 2)]
    pub limit_length: bool,
    /// Positions have more digits.
    #[frame(bit = 3)]
    pub high_precision: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// The systems whose satellites NMEA does not report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct HiddenConstellations {
    /// GPS.
    #[frame(bit = 0)]
    pub gps: bool,
    /// SBAS.
    #[frame(bit = 1)]
    pub sbas: bool,
    /// Galileo.
    #[frame(bit = 2)]
    pub galileo: bool,
    /// QZSS.
    #[frame(bit = 4)]
    pub qzss: bool,
    /// GLONASS.
    #[frame(bit = 5)]
    pub glonass: bool,
    /// BeiDou.
    #[frame(bit = 6)]
    pub beidou: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The talker of NMEA sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Talker {
    /// By the systems in use.
    #[default]
    Automatic = 0,
    /// `GP`.
    Gp = 1,
    /// `GL`.
    Gl = 2,
    /// `GN`.
    Gn = 3,
    /// `GA`.
    Ga = 4,
    /// `GB`.
    Gb = 5,
    /// `GQ`.
    Gq = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
