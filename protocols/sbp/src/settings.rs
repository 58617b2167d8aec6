//! Reading and changing settings, each of which has a section, a name and a value, all text.
//!
//! A receiver takes these requests from [the host](crate::Packet::HOST) only. [`Exchange`](crate::Exchange) pairs them
//! with their answers.

use gnss_core::{Frame, TextParts};

/// Asks for the value of a setting.
#[doc(alias = "MSG_SETTINGS_READ_REQ")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsReadReq {
    /// Section and name.
    #[frame(parts = [section, name])]
    pub setting: TextParts<255>,
}

/// The value of a setting.
#[doc(alias = "MSG_SETTINGS_READ_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsReadResp {
    /// Section, name and value. There is no value if there is no such setting.
    #[frame(parts = [section, name, value])]
    pub setting: TextParts<255>,
}

/// Changes a setting until the next restart.
#[doc(alias = "MSG_SETTINGS_WRITE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsWrite {
    /// Section, name and new value.
    #[frame(parts = [section, name, value])]
    pub setting: TextParts<255>,
}

/// The outcome of a write. A Piksi v2 does not send it.
#[doc(alias = "MSG_SETTINGS_WRITE_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsWriteResp {
    /// Accepted, or why not.
    pub status: WriteStatus,
    /// Section, name and the value now in force.
    #[frame(parts = [section, name, value])]
    pub setting: TextParts<254>,
}

/// The outcome of writing a setting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum WriteStatus {
    /// The setting has the new value.
    #[default]
    Accepted = 0,
    /// The value is malformed or out of range.
    ValueRejected = 1,
    /// The receiver has no setting of that name.
    NoSuchSetting = 2,
    /// The request is malformed.
    ParseFailed = 3,
    /// The setting cannot be changed.
    ReadOnly = 4,
    /// The setting cannot be changed just now.
    ModifyDisabled = 5,
    /// Something else went wrong.
    Failed = 6,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}

/// Stores the present settings, so that they survive a restart. Nothing answers it.
#[doc(alias = "MSG_SETTINGS_SAVE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsSave;

/// Asks for a setting by its place in the receiver's list.
#[doc(alias = "MSG_SETTINGS_READ_BY_INDEX_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsReadByIndexReq {
    /// Its place, from 0.
    pub index: u16,
}

/// The setting at a place in the receiver's list.
#[doc(alias = "MSG_SETTINGS_READ_BY_INDEX_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsReadByIndexResp {
    /// Its place, from 0.
    pub index: u16,
    /// Section, name, value and sometimes the choices, as in `enum:SBP,NMEA`.
    #[frame(parts = [section, name, value, format_type])]
    pub setting: TextParts<253>,
}

/// The place asked for is past the end of the list.
#[doc(alias = "MSG_SETTINGS_READ_BY_INDEX_DONE")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsReadByIndexDone;

/// A part of the firmware announces a setting to the settings service.
#[doc(alias = "MSG_SETTINGS_REGISTER")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsRegister {
    /// Section, name, default value and sometimes the choices.
    #[frame(parts = [section, name, value, format_type])]
    pub setting: TextParts<255>,
}

/// The settings service's answer to a registration.
#[doc(alias = "MSG_SETTINGS_REGISTER_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct SettingsRegisterResp {
    /// Accepted or not, and where the value comes from.
    pub status: RegisterStatus,
    /// Section, name and the value to use.
    #[frame(parts = [section, name, value])]
    pub setting: TextParts<254>,
}

/// The outcome of registering a setting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
pub enum RegisterStatus {
    /// Accepted, with the default that was offered.
    #[default]
    Default = 0,
    /// Accepted, with a value saved earlier.
    Stored = 1,
    /// Refused; the value is the one in force.
    AlreadyRegistered = 2,
    /// Refused, as the request is malformed.
    ParseFailed = 3,
    /// Any other code.
    #[frame(unknown)]
    Unknown(u8),
}
