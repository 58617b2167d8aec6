//! What a unit says about its own running.

use gnss_core::{Frame, List};

use crate::MAX_PAYLOAD_LEN;

/// Something has failed.
#[doc(alias = "ERROR")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct ErrorReport {
    /// What failed.
    pub code: ErrorCode,
    /// Unused.
    #[frame(reserved)]
    pub padding: u16,
    /// A detail whose meaning depends on the code.
    pub extra_1: u32,
    /// A second detail.
    pub extra_2: u32,
}

/// What failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum ErrorCode {
    /// Downloading a file.
    FileDownload = 1,
    /// Uploading a file.
    FileUpload = 2,
    /// A transfer of some other kind.
    UnknownFileTransfer = 3,
    /// An update over the air.
    OtaUpdate = 4,
    /// Downloading firmware.
    FirmwareDownload = 5,
    /// Downloading the geofence database.
    GeofenceDatabaseDownload = 6,
    /// Downloading the geofence activation file.
    GeofenceActivationFileDownload = 7,
    /// Uploading the event log.
    EventLogUpload = 8,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// Something has happened that is not an error.
#[doc(alias = "INDICATION")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct Indication {
    /// What happened.
    pub code: IndicationCode,
    /// Unused.
    #[frame(reserved)]
    pub padding: u16,
    /// A detail whose meaning depends on the code.
    pub extra_1: u32,
    /// A second detail.
    pub extra_2: u32,
}

/// What happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u16)]
pub enum IndicationCode {
    /// The unit went into safe mode.
    SafeModeEnter = 1,
    /// It left safe mode.
    SafeModeExit = 2,
    /// Its temperature passed the warning level.
    TemperatureWarning = 3,
    /// Its temperature passed the alarm level.
    TemperatureAlarm = 4,
    /// Firmware has arrived.
    FirmwareDownloaded = 5,
    /// The geofence database has arrived.
    GeofenceDatabaseDownloaded = 6,
    /// The geofence activation file has arrived.
    GeofenceActivationFileDownloaded = 7,
    /// The event log has been sent.
    EventLogUploaded = 8,
    /// A file has arrived.
    FileDownloaded = 9,
    /// A file has been sent.
    FileUploaded = 10,
    /// A transfer of some other kind has ended.
    UnknownFileTransfer = 11,
    /// The unit restarted.
    Reboot = 12,
    /// Another code.
    #[frame(unknown)]
    Unknown(u16),
}

/// The version of the unit's software.
#[doc(alias = "SYSTEM_REPORT")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SystemReport {
    /// The first part of the version.
    pub version_major: u16,
    /// The second part.
    pub version_minor: u16,
    /// The build number.
    pub version_build: u16,
}

/// Counters and the like.
#[doc(alias = "DIAGNOSTICS_REPORT")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct DiagnosticsReport {
    /// Says what the values mean.
    pub data_set_id: u16,
    /// The values.
    #[frame(count = u16)]
    pub values: List<u16, { (MAX_PAYLOAD_LEN - 4) / 2 }>,
}
