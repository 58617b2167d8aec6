//! The radio, the antenna and the pins.

use gnss_core::{Auto, Bitmap, FixedText, Frame, List};

/// MON-HW: the antenna, interference and pins. It has 60 bytes, or 68 from u-blox 5 and 6.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-HW")]
pub struct MonHw {
    /// Pins that serve a peripheral.
    pub peripheral_pins: Bitmap<u32>,
    /// Pins in the second bank.
    pub bank_b_pins: Bitmap<u32>,
    /// Pins that are outputs.
    pub output_pins: Bitmap<u32>,
    /// Pins that are high.
    pub high_pins: Bitmap<u32>,
    /// The noise level that the receiver measures.
    pub noise: u16,
    /// The automatic gain control's count, 0 to 8,191.
    pub gain: u16,
    /// What the antenna supervisor sees.
    pub antenna_status: AntennaStatus,
    /// Whether the antenna is fed.
    pub antenna_power: AntennaPower,
    /// The clock, the boot mode and jamming.
    pub flags: HardwareFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: u8,
    /// Pins that the virtual pin manager uses.
    pub managed_pins: Bitmap<u32>,
    /// What each pin is mapped to.
    pub virtual_pins: [u8; 17],
    /// The same for the further pins of u-blox 5 and 6.
    pub more_virtual_pins: Option<[u8; 8]>,
    /// Narrow-band interference, from 0 for none to 255.
    pub jamming: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 2],
    /// Pins that raise an interrupt.
    pub interrupt_pins: Bitmap<u32>,
    /// Pins with a pull-up resistor.
    pub pulled_high_pins: Bitmap<u32>,
    /// Pins with a pull-down resistor.
    pub pulled_low_pins: Bitmap<u32>,
}

/// MON-HW: the antenna and pins, in the 64 bytes of Antaris 4.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-HW")]
pub struct MonHwAntaris {
    /// Pins that serve a peripheral.
    pub peripheral_pins: Bitmap<u32>,
    /// Pins in the second bank.
    pub bank_b_pins: Bitmap<u32>,
    /// Pins that are outputs.
    pub output_pins: Bitmap<u32>,
    /// Pins that are high.
    pub high_pins: Bitmap<u32>,
    /// The noise level that the receiver measures.
    pub noise: u16,
    /// The automatic gain control's count, 0 to 8,191.
    pub gain: u16,
    /// What the antenna supervisor sees.
    pub antenna_status: AntennaStatus,
    /// Whether the antenna is fed.
    pub antenna_power: AntennaPower,
    /// The clock, the boot mode and jamming.
    pub flags: HardwareFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Pins that the virtual pin manager uses.
    pub managed_pins: Bitmap<u32>,
    /// What each pin is mapped to.
    pub virtual_pins: [u8; 32],
    /// Pins that raise an interrupt.
    pub interrupt_pins: Bitmap<u32>,
}

/// The clock, the boot mode and jamming.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct HardwareFlags {
    /// The real-time clock is calibrated.
    #[frame(bit = 0)]
    pub clock_calibrated: bool,
    /// The receiver is in safe-boot mode.
    #[frame(bit = 1)]
    pub safe_boot: bool,
    /// What the interference monitor says.
    #[frame(bits = 2..=3)]
    pub jamming_state: Jamming,
    /// The real-time clock has no crystal.
    #[frame(bit = 4)]
    pub crystal_absent: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// What the antenna supervisor sees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum AntennaStatus {
    /// It has not looked yet.
    #[default]
    Initializing = 0,
    /// It cannot tell.
    Undetermined = 1,
    /// The antenna draws a normal current.
    Ok = 2,
    /// A short circuit.
    Short = 3,
    /// An open circuit.
    Open = 4,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Whether the antenna is fed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum AntennaPower {
    /// It is not.
    #[default]
    Off = 0,
    /// It is.
    On = 1,
    /// The receiver cannot tell.
    Undetermined = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What the interference monitor says.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum Jamming {
    /// It is off, or cannot tell.
    #[default]
    Undetermined = 0,
    /// There is no interference to speak of.
    Ok = 1,
    /// There is interference, but also a fix.
    Warning = 2,
    /// There is interference, and no fix.
    Critical = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// MON-HW2: the balance of the radio, and its low-level configuration.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-HW2")]
pub struct MonHw2 {
    /// Imbalance of the signal's I part.
    pub in_phase_offset: i8,
    /// Strength of the I part, 0 to 255.
    pub in_phase_magnitude: u8,
    /// Imbalance of the Q part.
    pub quadrature_offset: i8,
    /// Strength of the Q part, 0 to 255.
    pub quadrature_magnitude: u8,
    /// Where the low-level configuration came from.
    pub configuration_source: ConfigurationSource,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 3],
    /// That configuration, up to protocol 15.
    pub low_level_configuration: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 8],
    /// The status word of the power-on test.
    pub self_test: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_3: [u8; 4],
}

/// Where the low-level configuration came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ConfigurationSource {
    /// The firmware image.
    #[default]
    Flash = 102,
    /// One-time programmable memory.
    OneTimeMemory = 111,
    /// The configuration pins.
    Pins = 112,
    /// The ROM.
    Rom = 114,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// MON-HW3: the state of each pin, from u-blox 9.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-HW3")]
pub struct MonHw3 {
    /// The layout's version.
    pub version: u8,
    /// How many pins follow.
    #[frame(count_of = pins)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub pin_count: Auto<u8>,
    /// The clock and the boot mode.
    pub flags: BootFlags,
    /// The hardware's version.
    pub hardware: FixedText<10>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 9],
    /// Each pin.
    pub pins: List<Pin, 128>,
}

/// The clock and the boot mode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct BootFlags {
    /// The real-time clock is calibrated.
    #[frame(bit = 0)]
    pub clock_calibrated: bool,
    /// The receiver is in safe-boot mode.
    #[frame(bit = 1)]
    pub safe_boot: bool,
    /// The real-time clock has no crystal.
    #[frame(bit = 2)]
    pub crystal_absent: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One pin of [`MonHw3`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pin {
    /// Which pin.
    pub id: u16,
    /// How it is set up.
    pub state: PinState,
    /// What it is mapped to.
    pub virtual_pin: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// How a pin is set up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct PinState {
    /// It serves no peripheral.
    #[frame(bit = 0)]
    pub general_purpose: bool,
    /// Its bank; 0 is A.
    #[frame(bits = 1..=3)]
    pub bank: u8,
    /// It is an output.
    #[frame(bit = 4)]
    pub output: bool,
    /// It is high.
    #[frame(bit = 5)]
    pub high: bool,
    /// The virtual pin manager uses it.
    #[frame(bit = 6)]
    pub managed: bool,
    /// It raises an interrupt.
    #[frame(bit = 7)]
    pub interrupt: bool,
    /// It has a pull-up resistor.
    #[frame(bit = 8)]
    pub pulled_high: bool,
    /// It has a pull-down resistor.
    #[frame(bit = 9)]
    pub pulled_low: bool,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u16,
}

/// MON-RF: the antenna and interference in each band.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-RF")]
pub struct MonRf {
    /// The layout's version.
    pub version: u8,
    /// How many blocks follow.
    #[frame(count_of = blocks)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub block_count: Auto<u8>,
    /// Which antenna.
    pub flags: RadioFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Each band.
    pub blocks: List<RadioBlock, 8>,
}

/// Which antenna a report is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct RadioFlags {
    /// 0 on a receiver that has only one.
    #[frame(bits = 0..=1)]
    pub source: u8,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// One band of [`MonRf`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RadioBlock {
    /// Which block; 0 is L1.
    pub id: u8,
    /// Its interference.
    pub flags: BlockFlags,
    /// What the antenna supervisor sees.
    pub antenna_status: AntennaStatus,
    /// Whether the antenna is fed.
    pub antenna_power: AntennaPower,
    /// The status word of the power-on test.
    pub self_test: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_1: [u8; 4],
    /// The noise level that the receiver measures.
    pub noise: u16,
    /// The automatic gain control's count, 0 to 8,191.
    pub gain: u16,
    /// Narrow-band interference, from 0 for none to 255.
    pub jamming: u8,
    /// Imbalance of the signal's I part.
    pub in_phase_offset: i8,
    /// Strength of the I part, 0 to 255.
    pub in_phase_magnitude: u8,
    /// Imbalance of the Q part.
    pub quadrature_offset: i8,
    /// Strength of the Q part, 0 to 255.
    pub quadrature_magnitude: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved_2: [u8; 3],
}

/// The interference in one band.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u8)]
pub struct BlockFlags {
    /// What the interference monitor says.
    #[frame(bits = 0..=1)]
    pub jamming_state: Jamming,
    /// The other bits, kept as read.
    #[frame(reserved)]
    pub reserved: u8,
}

/// MON-RF: the same with blocks of 20 bytes, as the ZED-F9R's firmware HPS 1.30 sends it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-RF")]
pub struct MonRfCompact {
    /// The layout's version.
    pub version: u8,
    /// How many blocks follow.
    #[frame(count_of = blocks)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub block_count: Auto<u8>,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 2],
    /// Each band.
    pub blocks: List<CompactRadioBlock, 8>,
}

/// One band of [`MonRfCompact`]. The layout is inferred from a recording.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CompactRadioBlock {
    /// Which block; 0 is L1.
    pub id: u8,
    /// Its interference.
    pub flags: BlockFlags,
    /// What the antenna supervisor sees.
    pub antenna_status: AntennaStatus,
    /// Narrow-band interference, from 0 for none to 255.
    pub jamming: u8,
    /// The status word of the power-on test.
    pub self_test: u32,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 4],
    /// The noise level that the receiver measures.
    pub noise: u16,
    /// The automatic gain control's count, 0 to 8,191.
    pub gain: u16,
    /// Imbalance of the signal's I part.
    pub in_phase_offset: i8,
    /// Strength of the I part, 0 to 255.
    pub in_phase_magnitude: u8,
    /// Imbalance of the Q part.
    pub quadrature_offset: i8,
    /// Strength of the Q part, 0 to 255.
    pub quadrature_magnitude: u8,
}

/// MON-SPAN: the spectrum of each band.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
#[doc(alias = "UBX-MON-SPAN")]
pub struct MonSpan {
    /// The layout's version.
    pub version: u8,
    /// How many blocks follow.
    #[frame(count_of = blocks)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub block_count: Auto<u8>,
    /// Which antenna.
    pub flags: RadioFlags,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: u8,
    /// Each band.
    pub blocks: List<Spectrum, 8>,
}

/// One band of [`MonSpan`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spectrum {
    /// The power in each of 256 bins, in quarters of a decibel.
    #[frame(count = 256, default = List::from([0; 256]))]
    pub bins: List<u8, 256>,
    /// The width of them all.
    #[frame(unit = "Hz")]
    pub span: u32,
    /// The width of each.
    #[frame(unit = "Hz")]
    pub resolution: u32,
    /// The frequency in the middle.
    #[frame(unit = "Hz")]
    pub center: u32,
    /// The gain of the programmable amplifier.
    #[frame(unit = "dB")]
    pub amplifier_gain: u8,
    /// Kept as read.
    #[frame(reserved)]
    pub reserved: [u8; 3],
}
