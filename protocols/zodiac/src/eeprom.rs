//! The EEPROM and what it holds.

use gnss_core::{Bitmap, Frame};

/// The receiver has written to its EEPROM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "EEPROM Update")]
pub struct EepromUpdate {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// What it wrote.
    pub block: EepromBlock,
    /// For an almanac, its PRN number.
    pub satellite: u8,
}

/// Which parts of the EEPROM have been written, and which writes failed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, layout = words)]
#[doc(alias = "EEPROM Status")]
pub struct EepromStatus {
    /// Time since power-on when the message was made.
    #[frame(wire = u32, scale = 0.01, unit = "s")]
    pub set_time: f64,
    /// Rises when the data changes.
    pub sequence: i16,
    /// Whether there is an EEPROM.
    pub device: EepromDevice,
    /// PRN numbers of the almanacs that could not be written.
    pub failed_almanacs: Bitmap<u32, 1>,
    /// Each [`EepromBlock`] that could not be written, almanacs apart.
    pub failed_blocks: Bitmap<u32>,
    /// PRN numbers of the almanacs written at least once.
    pub stored_almanacs: Bitmap<u32, 1>,
    /// Each [`EepromBlock`] written at least once, almanacs apart; 31 means that a write is under way.
    pub stored_blocks: Bitmap<u32>,
}

impl EepromStatus {
    /// Whether a write of this block failed; for almanacs, of any.
    pub fn has_failed(&self, block: EepromBlock) -> bool {
        block.is_in(self.failed_blocks, self.failed_almanacs)
    }

    /// Whether this block has been written; for almanacs, any.
    pub fn has_stored(&self, block: EepromBlock) -> bool {
        block.is_in(self.stored_blocks, self.stored_almanacs)
    }
}

/// Whether there is an EEPROM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(bits = u16)]
pub struct EepromDevice {
    /// There is none.
    #[frame(bit = 0)]
    pub absent: bool,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u16,
}

/// A block of data in the EEPROM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum EepromBlock {
    /// Status.
    #[default]
    Status = 0,
    /// The last position.
    Position = 1,
    /// UTC and ionosphere parameters.
    UtcIonosphere = 2,
    /// The oscillator's temperature polynomial.
    FrequencyParameters = 3,
    /// The host port's settings.
    HostPortSettings = 4,
    /// The auxiliary port's settings.
    AuxiliaryPortSettings = 5,
    /// Memory options.
    MemoryOptions = 6,
    /// What a valid solution needs.
    ValidityCriteria = 7,
    /// Power management settings.
    PowerManagement = 8,
    /// The datum in use.
    SelectedDatum = 9,
    /// The motion to expect.
    Platform = 10,
    /// Cold start settings.
    ColdStart = 11,
    /// The elevation mask.
    ElevationMask = 12,
    /// The satellites that may be used.
    Candidates = 13,
    /// The kind of antenna.
    Antenna = 14,
    /// The entered altitude.
    UserAltitude = 15,
    /// Differential settings.
    Differential = 16,
    /// The host port's protocol.
    HostPortProtocol = 17,
    /// The auxiliary port's protocol.
    AuxiliaryPortProtocol = 18,
    /// The messages sent on the host port.
    HostPortMessages = 19,
    /// Reserved for the messages sent on the auxiliary port.
    AuxiliaryPortMessages = 20,
    /// The user's datums.
    UserDatums = 21,
    /// The oscillator's error at each temperature.
    FrequencyTable = 22,
    /// A satellite's almanac.
    Almanac = 23,
    /// The oscillator's calibration.
    FrequencyCalibration = 24,
    /// Features of the navigation filter.
    NavigationConfiguration = 25,
    /// Dead-reckoning parameters.
    DeadReckoning = 26,
    /// The gyro's temperature table.
    GyroTable = 27,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

impl EepromBlock {
    fn is_in(self, blocks: Bitmap<u32>, almanacs: Bitmap<u32, 1>) -> bool {
        match self {
            Self::Almanac => almanacs.0 != 0,
            block => blocks.contains(u8::from(block).into()),
        }
    }
}
