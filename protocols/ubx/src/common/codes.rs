//! Codes that messages of several classes share.

use gnss_core::Frame;

/// A byte that says yes or no.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Flag {
    /// No.
    #[default]
    No = 0,
    /// Yes.
    Yes = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A satellite system.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Constellation {
    /// GPS.
    #[default]
    Gps = 0,
    /// Satellite-based augmentation.
    Sbas = 1,
    /// Galileo.
    Galileo = 2,
    /// BeiDou.
    Beidou = 3,
    /// Japan's indoor messaging system.
    Imes = 4,
    /// QZSS.
    Qzss = 5,
    /// GLONASS.
    Glonass = 6,
    /// NavIC.
    Navic = 7,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The kind of a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum FixType {
    /// There is none.
    #[default]
    NoFix = 0,
    /// From sensors alone.
    DeadReckoning = 1,
    /// With an assumed height.
    Fix2d = 2,
    /// In three dimensions.
    Fix3d = 3,
    /// From satellites and dead reckoning.
    Combined = 4,
    /// The position is given or surveyed, and only the time is solved for.
    TimeOnly = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The state of real-time kinematic positioning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum CarrierSolution {
    /// The carrier phase is not used.
    #[default]
    None = 0,
    /// Its ambiguities are estimated as real numbers.
    Float = 1,
    /// Its ambiguities are resolved to integers.
    Fixed = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Where the receiver is in its power-saving cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum PowerSaveState {
    /// Power saving is not in use.
    #[default]
    Off = 0,
    /// About to acquire.
    Enabled = 1,
    /// Searching for signals.
    Acquisition = 2,
    /// Tracking at full power.
    Tracking = 3,
    /// Tracking at reduced power.
    OptimizedTracking = 4,
    /// Asleep.
    Inactive = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whose realisation of UTC is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum UtcStandard {
    /// Not known yet; in a setting, the receiver's choice.
    #[default]
    Unspecified = 0,
    /// Japan's Communications Research Laboratory.
    Crl = 1,
    /// The US National Institute of Standards and Technology.
    Nist = 2,
    /// The US Naval Observatory, through GPS.
    Usno = 3,
    /// The International Bureau of Weights and Measures.
    Bipm = 4,
    /// European laboratories, through Galileo.
    Europe = 5,
    /// UTC(SU), through GLONASS.
    Russia = 6,
    /// China's National Time Service Center, through BeiDou.
    Ntsc = 7,
    /// India's National Physical Laboratory, through NavIC.
    Npli = 8,
    /// The receiver cannot tell.
    Undetermined = 15,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A protocol on one of the receiver's ports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Protocol {
    /// UBX.
    #[default]
    Ubx = 0,
    /// NMEA 0183.
    Nmea = 1,
    /// RTCM 2.
    Rtcm2 = 2,
    /// RTCM 3.
    Rtcm3 = 5,
    /// SPARTN.
    Spartn = 6,
    /// An unused place in a list.
    None = 255,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8) = 3,
}

/// One of the receiver's interfaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Port {
    /// I²C, which u-blox also calls DDC.
    #[default]
    I2c = 0,
    /// The first serial port.
    Uart1 = 1,
    /// The second serial port.
    Uart2 = 2,
    /// USB.
    Usb = 3,
    /// SPI.
    Spi = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
