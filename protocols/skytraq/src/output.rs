//! What the receiver sends, how often and how fast.

use gnss_core::Frame;
use gnss_core::conversation::SerialSettings;

use crate::{Storage, Switch};

/// Sets a serial port's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SERIAL PORT")]
pub struct ConfigureSerialPort {
    /// Which port; 0 is the first.
    #[frame(default = 0, range = 0..=0)]
    pub port: u8,
    /// Its new speed.
    #[frame(range = 0..=8)]
    pub baud_rate: BaudRate,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=2)]
    pub storage: Storage,
}

impl ConfigureSerialPort {
    /// What the host's port must change to. The specifications have only port 0, so another may not be the host's.
    pub(crate) fn settings(self) -> Option<SerialSettings> {
        self.baud_rate.bits_per_second().filter(|_| self.port == 0).map(SerialSettings::new)
    }
}

/// A serial port's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[frame(later = {
    /// 230,400 bit/s, on Venus 8.
    Baud230400 = 6,
    /// 460,800 bit/s, on Venus 8.
    Baud460800 = 7,
    /// 921,600 bit/s, on Venus 8.
    Baud921600 = 8,
})]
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

impl BaudRate {
    /// The speed as a number, if the code is a known one.
    pub fn bits_per_second(self) -> Option<u32> {
        const BY_CODE: [u32; 9] = [4800, 9600, 19_200, 38_400, 57_600, 115_200, 230_400, 460_800, 921_600];
        BY_CODE.get(usize::from(u8::from(self))).copied()
    }
}

/// Sets the time between NMEA sentences of each type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE NMEA MESSAGE")]
pub struct ConfigureNmea {
    /// Time between GGA sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gga_interval: u8,
    /// Time between GSA sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gsa_interval: u8,
    /// Time between GSV sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub gsv_interval: u8,
    /// Time between GLL sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub gll_interval: u8,
    /// Time between RMC sentences; 0 for none.
    #[frame(unit = "s", default = 1)]
    pub rmc_interval: u8,
    /// Time between VTG sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub vtg_interval: u8,
    /// Time between ZDA sentences; 0 for none.
    #[frame(unit = "s", default = 0)]
    pub zda_interval: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Chooses NMEA output, binary output or none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE MESSAGE TYPE")]
pub struct ConfigureMessageType {
    /// The output to send.
    #[frame(default = MessageType::Nmea, range = 0..=2)]
    pub message_type: MessageType,
    /// Where the setting is kept. The command had no such byte before late 2012.
    #[frame(range = 0..=1)]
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
    /// Positions a second; Venus 6 stops at 20. From 4 the port needs 38,400 bit/s, from 20 115,200, from 40 230,400.
    #[frame(unit = "Hz", default = 1, range = [1, 2, 4, 5, 8, 10, 20, 25, 40, 50])]
    pub rate: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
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
    #[frame(unit = "s", default = 1)]
    pub interval: u8,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
    pub storage: Storage,
}

/// Chooses the raw-measurement messages and their rate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct ConfigureMeasurementOutput {
    /// How often measurements are made.
    #[frame(default = MeasurementRate::Hz1, range = 0..=6)]
    pub rate: MeasurementRate,
    /// Whether to send message 0xDC.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub measurement_time: Switch,
    /// Whether to send message 0xDD.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub raw_measurements: Switch,
    /// Whether to send message 0xDE.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub channel_status: Switch,
    /// Whether to send message 0xDF.
    #[frame(default = Switch::Enabled, range = 0..=1)]
    pub receiver_state: Switch,
    /// The satellite systems whose subframes (0xE0 to 0xE3) are to be sent. It does not select measurements.
    #[frame(default = Constellations { gps: true, glonass: true, ..Default::default() })]
    pub constellations: Constellations,
    /// Whether to send message 0xE5. Leave it out for firmware that lacks that message.
    #[frame(range = 0..=1)]
    pub extended_raw_measurements: Option<Switch>,
    /// Where the setting is kept.
    #[frame(default = Storage::Sram, range = 0..=1)]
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
    /// The satellite systems whose subframes (0xE0 to 0xE3) are sent.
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
