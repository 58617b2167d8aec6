//! The Piksi v2 bootloader.

use gnss_core::{Bytes, Frame, Text};

/// Asks the bootloader to stay in control and to identify itself.
#[doc(alias = "MSG_BOOTLOADER_HANDSHAKE_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BootloaderHandshakeReq;

/// The bootloader's answer to a handshake.
#[doc(alias = "MSG_BOOTLOADER_HANDSHAKE_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BootloaderHandshakeResp {
    /// The protocol version that it speaks.
    pub flags: BootloaderFlags,
    /// The bootloader's own version.
    pub version: Text<251>,
}

/// The SBP version of a bootloader.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little, bits = u32)]
pub struct BootloaderFlags {
    /// Minor version.
    #[frame(bits = 0..=7)]
    pub sbp_minor: u8,
    /// Major version.
    #[frame(bits = 8..=15)]
    pub sbp_major: u8,
    /// The other bits, in their places.
    #[frame(reserved)]
    pub reserved: u32,
}

/// The handshake of early bootloaders, used in both directions.
///
/// Superseded by [`BootloaderHandshakeReq`] and [`BootloaderHandshakeResp`].
#[doc(alias = "MSG_BOOTLOADER_HANDSHAKE_DEP_A")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BootloaderHandshakeDepA {
    /// The bootloader's version, in ASCII with no terminator.
    pub handshake: Bytes<255>,
}

/// Tells the bootloader to start the firmware.
#[doc(alias = "MSG_BOOTLOADER_JUMP_TO_APP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct BootloaderJumpToApp {
    /// Any value; it has no effect.
    #[frame(default = 0)]
    pub jump: u8,
}

/// Asks for the unique id of the FPGA.
#[doc(alias = "MSG_NAP_DEVICE_DNA_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NapDeviceDnaReq;

/// The unique id of the FPGA, which is not the receiver's serial number.
#[doc(alias = "MSG_NAP_DEVICE_DNA_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct NapDeviceDnaResp {
    /// The 57 bits of the id, then padding.
    pub dna: [u8; 8],
}
