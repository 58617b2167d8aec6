//! What the receiver sends, how often and how fast.

use gnss_core::Frame;

use crate::{Storage, Switch};

/// Sets a serial port's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SERIAL PORT")]
pub struct ConfigureSerialPort {
    /// Which port; 0 is the first.
    pub port: u8,
    /// Its new speed.
    pub baud_rate: BaudRate,
    /// Where the setting is kept.
    pub storage: Storage,
}

/// A serial port's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum BaudRate {
    /// 4,800 bit/s.
    #[default]
    Baud4800 = 0,
    /// 9,600 bit/s.
    Baud9600 = 1,
    /// 19,200 bit/s.
    Baud19200 = 2,
    /// 38,400 bit/s.
    Baud38400 = 3,
    /// 57,600 bit/s.
    Baud57600 = 4,
    /// 115,200 bit/s.
    Baud115200 = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the time between NMEA sentences of each type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE NMEA MESSAGE")]
pub struct ConfigureNmea {
    /// Time between GGA sentences; 0 for none.
    #[frame(unit = "s")]
    pub gga_interval: u8,
    /// Time between GSA sentences; 0 for none.
    #[frame(unit = "s")]
    pub gsa_interval: u8,
    /// Time between GSV sentences; 0 for none.
    #[frame(unit = "s")]
    pub gsv_interval: u8,
    /// Time between GLL sentences; 0 for none.
    #[frame(unit = "s")]
    pub gll_interval: u8,
    /// Time between RMC sentences; 0 for none.
    #[frame(unit = "s")]
    pub rmc_interval: u8,
    /// Time between VTG sentences; 0 for none.
    #[frame(unit = "s")]
    pub vtg_interval: u8,
    /// Time between ZDA sentences; 0 for none.
    #[frame(unit = "s")]
    pub zda_interval: u8,
    /// Where the setting is kept.
    pub storage: Storage,
}

/// Chooses NMEA output, binary output or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE MESSAGE TYPE")]
pub struct ConfigureMessageType {
    /// The output to send.
    pub message_type: MessageType,
    /// Where the setting is kept. The command had no such byte before late 2012.
    pub storage: Option<Storage>,
}

/// The form of the receiver's regular output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MessageType {
    /// Nothing is sent unasked.
    NoOutput = 0,
    /// NMEA sentences.
    #[default]
    Nmea = 1,
    /// Binary messages.
    Binary = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Sets the update rate: how often the position is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SYSTEM POSITION RATE")]
pub struct ConfigurePositionRate {
    /// 1, 2, 4, 5, 8, 10 or 20. From 4 the port needs 38,400 bit/s, and at 20 it needs 115,200.
    #[frame(unit = "Hz")]
    pub rate: u8,
    /// Where the setting is kept.
    pub storage: Storage,
}

/// Asks for [`PositionRate`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY POSITION UPDATE RATE")]
pub struct QueryPositionRate;

/// The update rate: how often the position is computed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "POSITION UPDATE RATE")]
pub struct PositionRate {
    /// Positions a second.
    #[frame(unit = "Hz")]
    pub rate: u8,
}

/// Sets the time between binary navigation messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE NAVIGATION DATA MESSAGE INTERVAL")]
pub struct ConfigureNavigationInterval {
    /// Time between messages; 0 for none.
    #[frame(unit = "s")]
    pub interval: u8,
    /// Where the setting is kept.
    pub storage: Storage,
}

/// Chooses the raw-measurement messages and their rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct ConfigureMeasurementOutput {
    /// How often measurements are made.
    pub rate: MeasurementRate,
    /// Whether to send message 0xDC.
    pub measurement_time: Switch,
    /// Whether to send message 0xDD.
    pub raw_measurements: Switch,
    /// Whether to send message 0xDE.
    pub channel_status: Switch,
    /// Whether to send message 0xDF.
    pub receiver_state: Switch,
    /// The satellite systems to report.
    pub constellations: Constellations,
    /// Whether to send message 0xE5. Leave it out for firmware that lacks that message.
    pub extended_raw_measurements: Option<Switch>,
    /// Where the setting is kept.
    pub storage: Storage,
}

/// Asks for [`MeasurementOutputStatus`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct QueryMeasurementOutput;

/// Which raw-measurement messages are sent, and their rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct MeasurementOutputStatus {
    /// How often measurements are made.
    pub rate: MeasurementRate,
    /// Whether message 0xDC is sent.
    pub measurement_time: Switch,
    /// Whether message 0xDD is sent.
    pub raw_measurements: Switch,
    /// Whether message 0xDE is sent.
    pub channel_status: Switch,
    /// Whether message 0xDF is sent.
    pub receiver_state: Switch,
    /// The satellite systems reported.
    pub constellations: Constellations,
    /// Whether message 0xE5 is sent; absent if the firmware lacks it.
    pub extended_raw_measurements: Option<Switch>,
}

/// How often raw measurements are made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MeasurementRate {
    /// Once a second.
    #[default]
    Hz1 = 0,
    /// Twice a second.
    Hz2 = 1,
    /// Four times a second.
    Hz4 = 2,
    /// Five times a second.
    Hz5 = 3,
    /// Ten times a second.
    Hz10 = 4,
    /// Twenty times a second.
    Hz20 = 5,
    /// Eight times a second.
    Hz8 = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// A choice of satellite systems.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct Constellations {
    /// GPS.
    #[frame(bit = 0)]
    pub gps: bool,
    /// GLONASS.
    #[frame(bit = 1)]
    pub glonass: bool,
    /// Galileo.
    #[frame(bit = 2)]
    pub galileo: bool,
    /// BeiDou.
    #[frame(bit = 3)]
    pub beidou: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u8,
}
