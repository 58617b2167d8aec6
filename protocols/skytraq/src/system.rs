//! Restarts, firmware, acknowledgements and power.

use core::time::Duration;

use gnss_core::Frame;

/// Restarts the receiver, with a time and place to start from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "SYSTEM RESTART")]
pub struct SystemRestart {
    /// How much the receiver forgets.
    #[frame(default = StartMode::Hot, range = 1..=3)]
    pub start_mode: StartMode,
    /// UTC year.
    #[frame(default = 1980, range = 1980..)]
    pub year: u16,
    /// UTC month, from 1.
    #[frame(default = 1, range = 1..=12)]
    pub month: u8,
    /// UTC day of the month, from 1.
    #[frame(default = 6, range = 1..=31)]
    pub day: u8,
    /// UTC hour.
    #[frame(default = 0, range = 0..=23)]
    pub hour: u8,
    /// UTC minute.
    #[frame(default = 0, range = 0..=59)]
    pub minute: u8,
    /// UTC second.
    #[frame(default = 0, range = 0..=59)]
    pub second: u8,
    /// Latitude, positive north.
    #[frame(wire = i16, scale = 0.01, unit = "°", default = 0.0, range = -90.0..=90.0)]
    pub latitude: f64,
    /// Longitude, positive east.
    #[frame(wire = i16, scale = 0.01, unit = "°", default = 0.0, range = -180.0..=180.0)]
    pub longitude: f64,
    /// Altitude.
    #[frame(unit = "m", default = 0, range = -1000..=18_300)]
    pub altitude: i16,
}

impl SystemRestart {
    /// The same restart, with its time set to this long after 1970-01-01 UTC.
    pub(crate) fn at(self, time: Duration) -> Self {
        let is_leap = |year: u16| year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 });
        let seconds = time.as_secs();
        let mut days = seconds / 86_400;
        let mut year = 1970;
        while year < u16::MAX && days >= 365 + u64::from(is_leap(year)) {
            days -= 365 + u64::from(is_leap(year));
            year += 1;
        }
        let mut month = 1;
        for month_len in [31, 28 + u64::from(is_leap(year)), 31, 30, 31, 30, 31, 31, 30, 31, 30] {
            if days < month_len {
                break;
            }
            days -= month_len;
            month += 1;
        }
        Self {
            year,
            month,
            day: (days % 31) as u8 + 1,
            hour: (seconds / 3600 % 24) as u8,
            minute: (seconds / 60 % 60) as u8,
            second: (seconds % 60) as u8,
            ..self
        }
    }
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
    #[frame(default = SoftwareType::System, range = 0..=1)]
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
    #[frame(default = SoftwareType::System, range = 0..=1)]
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
    #[frame(default = ResetType::Reboot, range = 0..=1)]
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
    /// The command's sub-id, if it has one, as ids 0x62 to 0x6F do.
    pub request_sub_id: Option<u8>,
}

/// The receiver refuses a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
pub struct Nack {
    /// The command's id.
    pub request_id: u8,
    /// The command's sub-id, if it has one, as ids 0x62 to 0x6F do.
    pub request_sub_id: Option<u8>,
}

/// Turns power saving on or off.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "CONFIGURE SYSTEM POWER MODE")]
pub struct ConfigurePowerMode {
    /// The mode to enter.
    #[frame(default = PowerMode::PowerSave, range = 0..=1)]
    pub mode: PowerMode,
    /// How long it lasts.
    #[frame(default = PowerModeStorage::Sram, range = 0..=2)]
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
