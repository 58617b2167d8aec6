//! Reading, writing, listing and saving settings.

use gnss_core::conversation::{Refusal, Verdict};
use gnss_core::{Error, TextParts};

use super::{Exchange, refused};
use crate::settings::{
    RegisterStatus, SettingsReadByIndexReq, SettingsReadReq, SettingsSave, SettingsWrite, WriteStatus,
};
use crate::{Message, Packet};

impl Exchange {
    /// Asks for one setting; a `SettingsReadResp` answers. Fails if the text holds a NUL or does not fit a frame.
    pub fn read_setting(section: &str, name: &str) -> Result<Self, Error> {
        Ok(Self::new(Packet::new(SettingsReadReq { setting: TextParts::new([section, name])? })))
    }

    /// Changes one setting; a `SettingsWriteResp` answers. Fails if the text holds a NUL or does not fit a frame.
    pub fn write_setting(section: &str, name: &str, value: &str) -> Result<Self, Error> {
        Ok(Self::new(Packet::new(SettingsWrite { setting: TextParts::new([section, name, value])? })))
    }

    /// Asks for every setting in turn. Each arrives as a `SettingsReadByIndexResp`, and is part of the answer once.
    pub fn list_settings() -> Self {
        Self { listing: true, ..Self::new(Packet::new(SettingsReadByIndexReq { index: 0 })) }
    }

    /// Stores the present settings in the receiver. Nothing answers.
    pub fn save_settings() -> Self {
        Self::new(Packet::new(SettingsSave))
    }

    /// `None` if the request is not about settings, or any answer of the right id will do.
    pub(super) fn judge_setting(&mut self, answer: &Message) -> Option<Verdict> {
        Some(match (&mut self.request.message, answer) {
            (Message::SettingsReadReq(asked), Message::SettingsReadResp(read)) => {
                let verdict = match read.setting.iter().nth(2) {
                    Some(_) => Verdict::Done,
                    None => Verdict::Refused(Refusal::new("no such setting", None)),
                };
                if_same_setting(&asked.setting, &read.setting, verdict)
            }
            (Message::SettingsWrite(asked), Message::SettingsWriteResp(written)) => {
                if_same_setting(&asked.setting, &written.setting, judge_write(written.status))
            }
            (Message::SettingsRegister(asked), Message::SettingsRegisterResp(registered)) => {
                if_same_setting(&asked.setting, &registered.setting, judge_registration(registered.status))
            }
            // How SBP 1.0 answers a registration.
            (Message::SettingsRegister(asked), Message::SettingsWrite(initial)) => {
                if_same_setting(&asked.setting, &initial.setting, Verdict::Done)
            }
            (Message::SettingsReadByIndexReq(asked), Message::SettingsReadByIndexResp(read)) => {
                match asked.index.checked_add(1) {
                    _ if read.index != asked.index => Verdict::Unrelated,
                    Some(next) if self.listing => {
                        asked.index = next;
                        Verdict::Next
                    }
                    _ => Verdict::Done,
                }
            }
            _ => return None,
        })
    }
}

/// A receiver that cannot parse a request echoes no names, so only the names that an answer has must match.
fn if_same_setting<const N: usize>(asked: &TextParts<255>, answer: &TextParts<N>, verdict: Verdict) -> Verdict {
    let agrees = asked.iter().zip(answer.iter()).take(2).all(|(asked, answered)| asked == answered);
    let is_named = answer.iter().nth(1).is_some();
    if agrees && (is_named || verdict != Verdict::Done) { verdict } else { Verdict::Unrelated }
}

fn judge_write(status: WriteStatus) -> Verdict {
    let reason = match status {
        WriteStatus::Accepted => return Verdict::Done,
        WriteStatus::ValueRejected => "the value is malformed or out of range",
        WriteStatus::NoSuchSetting => "no such setting",
        WriteStatus::ParseFailed => "the request is malformed",
        WriteStatus::ReadOnly => "the setting is read-only",
        WriteStatus::ModifyDisabled => "the setting cannot be changed just now",
        WriteStatus::Failed | WriteStatus::Unknown(_) => "the write failed",
    };
    refused(reason, u8::from(status))
}

fn judge_registration(status: RegisterStatus) -> Verdict {
    let reason = match status {
        RegisterStatus::Default | RegisterStatus::Stored => return Verdict::Done,
        RegisterStatus::AlreadyRegistered => "the setting is already registered",
        RegisterStatus::ParseFailed => "the request is malformed",
        RegisterStatus::Unknown(_) => "the registration failed",
    };
    refused(reason, u8::from(status))
}
