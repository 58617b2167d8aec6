//! The receiver's ports.

use gnss_core::{FixedText, Frame};

use crate::Port;

/// CFG-PRT: asks for one port's settings. An empty poll asks for those of the port that it comes by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-PRT")]
pub struct CfgPrtPoll {
    /// Which port.
    #[frame(default = Port::Uart1)]
    pub port: Port,
}

/// CFG-PRT: one port's speed and protocols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-PRT")]
pub struct CfgPrt {
    /// Which port.
    #[frame(default = Port::Uart1)]
    pub port: Port,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// The pin that says that data are waiting.
    #[frame(default = ReadyPin::default())]
    pub ready_pin: ReadyPin,
    /// A serial port's character format.
    pub mode: PortMode,
    /// A serial port's speed.
    #[frame(unit = "bit/s", default = 9600)]
    pub baud_rate: u32,
    /// What the port accepts.
    pub input: PortProtocols,
    /// What it sends.
    pub output: PortProtocols,
    /// Its options.
    pub flags: PortFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 2],
}

/// The pin that says that data are waiting to be read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ReadyPin {
    /// The pin is used.
    #[frame(bit = 0)]
    pub enabled: bool,
    /// It goes low, not high.
    #[frame(bit = 1)]
    pub active_low: bool,
    /// Which pin.
    #[frame(bits = 2..=6)]
    pub pin: u8,
    /// How much must wait, in units of 8 bytes.
    #[frame(bits = 7..=15)]
    pub threshold: u16,
}

/// A serial port's character format. For I²C, bits 1 to 7 of the whole are the address; for SPI, bits 1 and 2 are the
/// mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct PortMode {
    /// Bits in a character.
    #[frame(bits = 6..=7, default = DataBits::Eight)]
    pub data_bits: DataBits,
    /// The parity bit.
    #[frame(bits = 9..=11, default = Parity::None)]
    pub parity: Parity,
    /// The stop bits.
    #[frame(bits = 12..=13)]
    pub stop_bits: StopBits,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The bits in a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum DataBits {
    /// 5, which no receiver supports.
    #[default]
    Five = 0,
    /// 6, which no receiver supports.
    Six = 1,
    /// 7, with parity only.
    Seven = 2,
    /// 8.
    Eight = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The parity bit of a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Parity {
    /// Even parity.
    #[default]
    Even = 0,
    /// Odd parity.
    Odd = 1,
    /// There is none.
    None = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The stop bits of a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum StopBits {
    /// 1.
    #[default]
    One = 0,
    /// 1.5.
    OneAndAHalf = 1,
    /// 2.
    Two = 2,
    /// 0.5.
    Half = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The protocols of a port, in one direction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct PortProtocols {
    /// UBX.
    #[frame(bit = 0, default = true)]
    pub ubx: bool,
    /// NMEA 0183.
    #[frame(bit = 1, default = true)]
    pub nmea: bool,
    /// RTCM 2, as input only.
    #[frame(bit = 2)]
    pub rtcm2: bool,
    /// RTCM 3.
    #[frame(bit = 5)]
    pub rtcm3: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// A port's options.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct PortFlags {
    /// Output is kept when the host does not read it for 1.5 s.
    #[frame(bit = 1)]
    pub extended_timeout: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// CFG-USB: how the receiver presents itself on USB.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-CFG-USB")]
pub struct CfgUsb {
    /// The vendor's id.
    #[frame(default = 0x1546)]
    pub vendor_id: u16,
    /// The product's id.
    #[frame(default = 0x01a8)]
    pub product_id: u16,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// What it draws.
    #[frame(unit = "mA", default = 100, range = 0..=500)]
    pub current: u16,
    /// Its options.
    pub flags: UsbFlags,
    /// The vendor's name.
    pub vendor: FixedText<32>,
    /// The product's name.
    pub product: FixedText<32>,
    /// The serial number.
    pub serial_number: FixedText<32>,
}

/// The options of the USB port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct UsbFlags {
    /// Makes the host see it anew.
    #[frame(bit = 0)]
    pub reenumerate: bool,
    /// It is not powered by the bus.
    #[frame(bit = 1)]
    pub self_powered: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}
