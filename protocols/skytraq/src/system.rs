//! Restarts, firmware, acknowledgements and power.

use gnss_core::Frame;

/// Restarts the receiver, with a time and place to start from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SYSTEM RESTART")]
pub struct SystemRestart {
    /// How much the receiver forgets.
    pub start_mode: StartMode,
    /// UTC year, from 1980.
    pub year: u16,
    /// UTC month, from 1.
    pub month: u8,
    /// UTC day of the month, from 1.
    pub day: u8,
    /// UTC hour.
    pub hour: u8,
    /// UTC minute.
    pub minute: u8,
    /// UTC second.
    pub second: u8,
    /// Latitude, positive north.
    #[frame(wire = i16, scale = 0.01, unit = "°")]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(wire = i16, scale = 0.01, unit = "°")]
    pub longitude: f64,
    /// Altitude, from -1,000 to 18,300.
    #[frame(unit = "m")]
    pub altitude: i16,
}

/// How much a receiver forgets when it restarts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum StartMode {
    /// Nothing.
    #[default]
    Hot = 1,
    /// The ephemerides.
    Warm = 2,
    /// Everything that it has learnt of the sky.
    Cold = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Asks for [`SoftwareVersion`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY SOFTWARE VERSION")]
pub struct QuerySoftwareVersion {
    /// Which software.
    pub software_type: SoftwareType,
}

/// The firmware's versions and date.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SOFTWARE VERSION")]
pub struct SoftwareVersion {
    /// Which software.
    pub software_type: SoftwareType,
    /// Version of SkyTraq's kernel.
    pub kernel: Version,
    /// Version of the module maker's part.
    pub odm: Version,
    /// Date of the revision.
    pub revision: RevisionDate,
}

/// A version number in three parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Version {
    /// Zero.
    #[frame(reserved)]
    pub reserved: u8,
    /// First part.
    pub major: u8,
    /// Second part.
    pub minor: u8,
    /// Third part.
    pub patch: u8,
}

/// The date of a firmware revision, in plain binary, not BCD.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct RevisionDate {
    /// Zero.
    #[frame(reserved)]
    pub reserved: u8,
    /// Years since 2000.
    pub year: u8,
    /// Month, from 1.
    pub month: u8,
    /// Day of the month, from 1.
    pub day: u8,
}

/// Asks for [`SoftwareCrc`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "QUERY SOFTWARE CRC")]
pub struct QuerySoftwareCrc {
    /// Which software.
    pub software_type: SoftwareType,
}

/// The firmware's checksum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SOFTWARE CRC")]
pub struct SoftwareCrc {
    /// Which software.
    pub software_type: SoftwareType,
    /// Its checksum.
    pub crc: u16,
}

/// Which software a query is about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum SoftwareType {
    /// Reserved, though the specification's own examples send it.
    Reserved = 0,
    /// The system firmware.
    #[default]
    System = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Erases the user's settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SET FACTORY DEFAULTS")]
pub struct SetFactoryDefaults {
    /// What happens afterwards.
    pub reset_type: ResetType,
}

/// What follows a return to the factory settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum ResetType {
    /// Reserved, though the specification's own example sends it.
    Reserved = 0,
    /// The receiver restarts.
    #[default]
    Reboot = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// The receiver accepts a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct Ack {
    /// The command's id. Some firmware sends an acknowledgement of id 0 too.
    pub request_id: u8,
    /// The command's sub-id, if it has one, as ids 0x62 to 0x6A do.
    pub request_sub_id: Option<u8>,
}

/// The receiver refuses a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct Nack {
    /// The command's id.
    pub request_id: u8,
    /// The command's sub-id, if it has one, as ids 0x62 to 0x6A do.
    pub request_sub_id: Option<u8>,
}

/// Turns power saving on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SYSTEM POWER MODE")]
pub struct ConfigurePowerMode {
    /// The mode to enter.
    pub mode: PowerMode,
    /// How long it lasts.
    pub storage: PowerModeStorage,
}

/// Whether the receiver saves power.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum PowerMode {
    /// It does not.
    #[default]
    Normal = 0,
    /// It does.
    PowerSave = 1,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// How long a power mode lasts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum PowerModeStorage {
    /// As long as the receiver's memory has power.
    #[default]
    Sram = 0,
    /// For good.
    SramAndFlash = 1,
    /// It is not stored at all.
    Temporary = 2,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
