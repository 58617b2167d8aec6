//! The receiver's write-once configuration, its memory, and messages with no published layout.

use gnss_core::{Bitmap, Error, Frame, List};

use crate::MAX_PAYLOAD_LEN;

/// Reads or writes settings in flash. Each can be written only once in the receiver's life.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "SYSTEM_CONF_PARAMS_MSG")]
pub struct SystemConfiguration {
    /// What to read or write.
    #[frame(default = ConfigurationControl::READ_ALL)]
    pub control: ConfigurationControl,
    /// The port for iTalk, 0 or 1; -1 for the default, port 0.
    #[frame(default = -1, range = -1..=1)]
    pub italk_port: i16,
    /// The port for NMEA or a custom protocol, 0 or 1; -1 for the default, port 1.
    #[frame(default = -1, range = -1..=1)]
    pub nmea_port: i16,
    /// The offset of the intermediate frequency, as the factory measured it.
    #[frame(unit = "Hz", default = u32::MAX)]
    pub frequency_offset: u32,
    /// Bits that start as ones; a write can only clear them.
    #[frame(default = ConfigurationFlags::default())]
    pub flags: ConfigurationFlags,
    /// In a write, the words of `custom_data` to store. In a reply, those that are still free.
    #[frame(default = Bitmap::default())]
    pub custom_words: Bitmap<u32>,
    /// The customer's own data.
    #[frame(default = [u16::MAX; 32])]
    pub custom_data: [u16; 32],
}

/// What a [`SystemConfiguration`] message does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct ConfigurationControl {
    /// Command or reply.
    #[frame(bits = 0..=3)]
    pub direction: Direction,
    /// Write the two ports.
    #[frame(bit = 4)]
    pub write_ports: bool,
    /// Write the custom data.
    #[frame(bit = 5)]
    pub write_custom_data: bool,
    /// Write the flags.
    #[frame(bit = 6)]
    pub write_flags: bool,
    /// Write the frequency offset.
    #[frame(bit = 7)]
    pub write_frequency_offset: bool,
    /// Read the two ports.
    #[frame(bit = 8)]
    pub read_ports: bool,
    /// Read the custom data.
    #[frame(bit = 9)]
    pub read_custom_data: bool,
    /// Read the flags.
    #[frame(bit = 10)]
    pub read_flags: bool,
    /// Read the frequency offset.
    #[frame(bit = 11)]
    pub read_frequency_offset: bool,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

impl ConfigurationControl {
    const READ_ALL: Self = Self {
        direction: Direction::Command,
        write_ports: false,
        write_custom_data: false,
        write_flags: false,
        write_frequency_offset: false,
        read_ports: true,
        read_custom_data: true,
        read_flags: true,
        read_frequency_offset: true,
        reserved: 0,
    };

    pub(crate) fn writes(self) -> bool {
        self.write_ports || self.write_custom_data || self.write_flags || self.write_frequency_offset
    }
}

/// Which way a [`SystemConfiguration`] message goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum Direction {
    /// From the receiver.
    Reply = 0,
    /// From the host.
    #[default]
    Command = 1,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Configuration bits. Writing a zero clears one for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u32)]
pub struct ConfigurationFlags {
    /// The receiver gives out its custom data.
    #[frame(bit = 0)]
    pub custom_data_readable: bool,
    /// Bits that standard firmware does not use; all ones leaves them as they are.
    #[frame(bits = 1..=31)]
    pub unassigned: u32,
}

impl Default for ConfigurationFlags {
    /// All ones, which clears nothing.
    fn default() -> Self {
        Self { custom_data_readable: true, unassigned: u32::MAX >> 1 }
    }
}

/// Reads or writes the receiver's memory, or carries what was read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(alias = "MEMCTRL_MSG")]
pub struct MemoryControl {
    /// The first address.
    pub address: u32,
    /// Which memory, and what to do.
    pub control: MemoryAccess,
    /// The words to read, or the words in `data`.
    #[frame(default = if control.operation == MemoryOperation::Read { 1 } else { data.len() as u16 })]
    pub word_count: u16,
    /// Room for a checksum of `data`, which the receiver does not use.
    #[frame(reserved)]
    pub reserved: u16,
    /// The words to write, or those that were read.
    #[frame(default = List::new())]
    pub data: List<u16, { (MAX_PAYLOAD_LEN - 10) / 2 }>,
}

impl MemoryControl {
    /// Asks for `word_count` words.
    pub fn read(bank: MemoryBank, address: u32, word_count: u16) -> Self {
        let control = MemoryAccess { bank, operation: MemoryOperation::Read, reserved: 0 };
        Self { address, control, word_count, ..Self::default() }
    }

    /// Writes words, if they fit in one packet.
    pub fn write(bank: MemoryBank, address: u32, words: &[u16]) -> Result<Self, Error> {
        let control = MemoryAccess { bank, operation: MemoryOperation::Write, reserved: 0 };
        Ok(Self { address, control, data: words.try_into()?, word_count: words.len() as u16, reserved: 0 })
    }
}

/// What a [`MemoryControl`] message does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct MemoryAccess {
    /// The memory.
    #[frame(bits = 0..=3, range = 1..=3)]
    pub bank: MemoryBank,
    /// What to do with it.
    #[frame(bits = 4..=5, range = 1..=3)]
    pub operation: MemoryOperation,
    /// The other bits.
    #[frame(reserved)]
    pub reserved: u16,
}

/// One of the processor's address spaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MemoryBank {
    /// The X data memory.
    #[default]
    X = 1,
    /// The Y data memory.
    Y = 2,
    /// The program memory.
    Instruction = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// What to do with memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum MemoryOperation {
    /// Send its contents.
    #[default]
    Read = 1,
    /// Change its contents.
    Write = 2,
    /// Send a `SystemState` message. The bank, address and count are ignored.
    SystemState = 3,
    /// Another code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The data of a message whose layout is not published.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big, layout = words)]
#[doc(
    alias = "PSE_EPHEM_MSG",
    alias = "SYSTEM_STATE_MSG",
    alias = "KALMAN_PARAMS_MSG",
    alias = "AUTOCONTROL_PARAMS_MSG"
)]
pub struct RawWords {
    /// The words.
    pub words: List<u16, { MAX_PAYLOAD_LEN / 2 }>,
}
