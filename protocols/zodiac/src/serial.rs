//! The serial ports.

use gnss_core::Frame;

/// The settings of both serial ports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Serial Port Communication Parameters In Use")]
pub struct SerialPortStatus {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// The host port.
    pub port_1: PortSettings,
    /// The auxiliary port.
    pub port_2: PortSettings,
}

/// Changes the settings of either serial port, or both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Serial Port Communications Parameters")]
pub struct SerialPortControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Which ports to change.
    pub apply: PortSelection,
    /// The host port.
    #[frame(default = PortSettings::default())]
    pub port_1: PortSettings,
    /// The auxiliary port.
    #[frame(default = PortSettings::default())]
    pub port_2: PortSettings,
}

/// A choice of serial ports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct PortSelection {
    /// The host port.
    #[frame(bit = 0)]
    pub port_1: bool,
    /// The auxiliary port.
    #[frame(bit = 1)]
    pub port_2: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// A serial port's settings. The default is the receiver's own for binary: 9,600 bit/s, 8N1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct PortSettings {
    /// Width of a character.
    #[frame(default = DataBits::Eight, range = 0..=1)]
    pub data_bits: DataBits,
    /// Number of stop bits.
    #[frame(default = StopBits::One, range = 0..=1)]
    pub stop_bits: StopBits,
    /// The parity bit.
    #[frame(default = Parity::None, range = 0..=2)]
    pub parity: Parity,
    /// Speed.
    #[frame(default = BaudRate::Baud9600, range = 0..=11)]
    pub baud_rate: BaudRate,
    /// For a custom speed, 0 to 255.
    #[frame(default = 0, range = 0..=255)]
    pub pre_scale: u16,
    /// For a custom speed, 0 to 7.
    #[frame(default = 0, range = 0..=7)]
    pub post_scale: u16,
}

/// The width of a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum DataBits {
    /// Seven bits.
    Seven = 0,
    /// Eight bits.
    #[default]
    Eight = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The number of stop bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum StopBits {
    /// One.
    #[default]
    One = 0,
    /// Two.
    Two = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The parity bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum Parity {
    /// There is none.
    #[default]
    None = 0,
    /// Odd parity.
    Odd = 1,
    /// Even parity.
    Even = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// A serial port's speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum BaudRate {
    /// The processor's clock ÷ (16 × `pre_scale` × 2 to the power of `post_scale`).
    Custom = 0,
    /// 300 bit/s.
    Baud300 = 1,
    /// 600 bit/s.
    Baud600 = 2,
    /// 1,200 bit/s.
    Baud1200 = 3,
    /// 2,400 bit/s.
    Baud2400 = 4,
    /// 4,800 bit/s.
    Baud4800 = 5,
    /// 9,600 bit/s.
    #[default]
    Baud9600 = 6,
    /// 19,200 bit/s.
    Baud19200 = 7,
    /// 38,400 bit/s.
    Baud38400 = 8,
    /// 57,600 bit/s.
    Baud57600 = 9,
    /// 76,800 bit/s.
    Baud76800 = 10,
    /// 115,200 bit/s.
    Baud115200 = 11,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Switches the host port to another protocol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "Message Protocol Control")]
pub struct ProtocolControl {
    /// A count that the sender raises when the data changes.
    #[frame(default = 0, range = 0..=32_767)]
    pub sequence: i16,
    /// Zero.
    #[frame(reserved)]
    pub reserved: u16,
    /// The protocol to speak.
    #[frame(default = PortProtocol::Binary, range = 0..=1)]
    pub protocol: PortProtocol,
}

/// The protocol on a serial port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum PortProtocol {
    /// This one.
    #[default]
    Binary = 0,
    /// NMEA 0183.
    Nmea = 1,
    /// RTCM SC-104, which the host port does not take.
    Rtcm = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u16),
}
