//! Direct access to the flash chips of a Piksi v2.

use gnss_core::{Auto, Bytes, Frame};

/// A flash chip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FlashTarget {
    /// The processor's own flash, which holds the firmware.
    #[default]
    Stm = 0,
    /// The serial flash, which holds the FPGA's configuration.
    M25 = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Writes to flash that has been erased, with the four-byte address that the firmware uses. [`FlashDone`] answers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashProgram32 {
    /// Which chip.
    #[frame(range = 0..=1)]
    pub target: FlashTarget,
    /// The first address. The processor's flash starts at 0x08000000.
    pub address: u32,
    /// Size of `data`.
    #[frame(count_of = data)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub addr_len: Auto<u8>,
    /// What to write. Seven bytes for the processor's flash would read as a [`FlashProgram`], so split them.
    #[frame(valid = address >> 24 != data.len() as u32 + 1)]
    pub data: Bytes<249>,
}

/// Asks for the contents of flash, with the four-byte address that the firmware uses. [`FlashDone`] answers if that fails.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashReadReq32 {
    /// Which chip.
    #[frame(range = 0..=1)]
    pub target: FlashTarget,
    /// The first address. The processor's flash starts at 0x08000000.
    pub address: u32,
    /// How much to read. A reply has room for 250 bytes.
    #[frame(unit = "B", range = 1..=250)]
    pub addr_len: u8,
}

/// The contents of flash, as the firmware sends them. It does not say which chip they are from.
#[derive(Clone, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashReadResp32 {
    /// The first address.
    pub address: u32,
    /// Size of `data`.
    #[frame(count_of = data)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub addr_len: Auto<u8>,
    /// What was read. A reply with none is a [`FlashReadResp`].
    #[frame(valid = !data.is_empty())]
    pub data: Bytes<250>,
}

/// Writes to flash, with the three-byte address of the specification's table. A Piksi takes [`FlashProgram32`].
#[doc(alias = "MSG_FLASH_PROGRAM")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashProgram {
    /// Which chip.
    #[frame(range = 0..=1)]
    pub target: FlashTarget,
    /// The first address, low byte first.
    pub addr_start: [u8; 3],
    /// Size of `data`.
    #[frame(count_of = data)]
    #[cfg_attr(feature = "serde", serde(skip))]
    pub addr_len: Auto<u8>,
    /// What to write.
    pub data: Bytes<250>,
}

same_layout! {
    /// Asks for the contents of flash, with the three-byte address of the specification's table. A Piksi takes
    /// [`FlashReadReq32`].
    #[doc(alias = "MSG_FLASH_READ_REQ")]
    pub struct FlashReadReq;
    /// Answers a read, as in the specification's table, which has no field for the data. A Piksi sends
    /// [`FlashReadResp32`].
    #[doc(alias = "MSG_FLASH_READ_RESP")]
    pub struct FlashReadResp;

    derive(Copy, Eq) {
        /// Which chip.
        #[frame(range = 0..=1)]
        pub target: FlashTarget,
        /// The first address, low byte first.
        pub addr_start: [u8; 3],
        /// How much is read.
        #[frame(unit = "B", range = 1..=250)]
        pub addr_len: u8,
    }
}

/// Erases a sector. [`FlashDone`] answers.
#[doc(alias = "MSG_FLASH_ERASE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashErase {
    /// Which chip.
    #[frame(range = 0..=1)]
    pub target: FlashTarget,
    /// 0 to 11 on the processor, 0 to 15 on the serial flash.
    #[frame(range = 0..=15)]
    pub sector_num: u32,
}

impl FlashErase {
    /// The limits that depend on the chip.
    pub(crate) fn broken_limit(&self) -> Option<&'static str> {
        match (self.target, self.sector_num) {
            (FlashTarget::Stm, 0) => Some("sector 0 of the processor's flash holds the bootloader"),
            (FlashTarget::Stm, 12..) => Some("the processor's flash has sectors 0 to 11"),
            (FlashTarget::M25, 15) => Some("the vendor's tools never erase sector 15 of the serial flash"),
            _ => None,
        }
    }
}

same_layout! {
    /// Protects a sector of the processor's flash from writing. [`FlashDone`] answers.
    #[doc(alias = "MSG_STM_FLASH_LOCK_SECTOR")]
    pub struct StmFlashLockSector;
    /// Lifts the protection of a sector of the processor's flash. [`FlashDone`] answers.
    #[doc(alias = "MSG_STM_FLASH_UNLOCK_SECTOR")]
    pub struct StmFlashUnlockSector;

    derive(Copy, Eq) {
        /// Which sector.
        #[frame(range = 0..=11)]
        pub sector: u32,
    }
}

/// Sets the status register of the serial flash, which holds its write protection. [`FlashDone`] answers.
#[doc(alias = "MSG_M25_FLASH_WRITE_STATUS")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct M25FlashWriteStatus {
    /// The register's new value.
    pub status: [u8; 1],
}

/// The outcome of a flash command.
#[doc(alias = "MSG_FLASH_DONE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FlashDone {
    /// Success, or what was wrong.
    pub response: FlashResponse,
}

/// The outcome of a flash command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum FlashResponse {
    /// It was carried out.
    #[default]
    Ok = 0,
    /// There is no such chip.
    InvalidFlash = 1,
    /// Too many bytes for one command.
    InvalidLength = 2,
    /// The address is outside the chip.
    InvalidAddress = 3,
    /// The range of addresses is not allowed.
    InvalidRange = 4,
    /// There is no such sector.
    InvalidSector = 5,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Asks for the processor's unique id.
#[doc(alias = "MSG_STM_UNIQUE_ID_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StmUniqueIdReq;

/// The processor's unique id.
#[doc(alias = "MSG_STM_UNIQUE_ID_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct StmUniqueIdResp {
    /// The id, as set at the factory.
    pub stm_id: [u8; 12],
}
