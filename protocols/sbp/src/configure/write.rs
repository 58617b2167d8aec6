//! Changing one setting.

use core::convert::Infallible;
use core::time::Duration;

use gnss_core::Text;
use gnss_core::conversation::{Action, Patience, Procedure, Rules, SerialSettings, Verdict};

use super::{Setting, SettingError};
use crate::settings::WriteStatus;
use crate::{Exchange, Message, Packet};

/// A receiver prints a number in its own way, so two numbers this close are the same value.
const TOLERANCE: f64 = 1e-6;

/// The pause before the next try, once the receiver has shown that it still has the old value.
const PAUSE: Duration = Duration::from_millis(500);

/// The name of each serial port's baud rate.
pub(super) const BAUD_RATE: &str = "baudrate";

/// Changes a setting until the next restart, and makes sure that it has changed.
///
/// A Piksi v2 never answers a write, so a read follows each one, and either answer will do. If a receiver falls silent
/// at a write of a `baudrate`, the port is the one in use, and the new rate is tried.
#[derive(Clone, Debug)]
pub struct WriteSetting<'a> {
    value: &'a str,
    write: Exchange,
    read: Exchange,
    patience: Patience,
    tries: u16,
    new_baud: Option<u32>,
    /// What the last read gave in place of the new value.
    old_value: Option<Text<255>>,
    stage: Stage,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Stage {
    Write,
    Read,
    WaitUntil(Duration),
    Finished(Result<(), SettingError>),
}

impl<'a> WriteSetting<'a> {
    /// Fails if the text does not fit a request.
    pub fn new(section: &str, name: &str, value: &'a str, patience: Patience) -> Result<Self, SettingError> {
        Ok(Self {
            value,
            write: Exchange::write_setting(section, name, value).map_err(|_| SettingError::TooLong)?,
            read: Exchange::read_setting(section, name).map_err(|_| SettingError::TooLong)?,
            patience,
            tries: 0,
            new_baud: value.parse().ok().filter(|&baud| name == BAUD_RATE && baud > 0),
            old_value: None,
            stage: Stage::Write,
        })
    }

    fn has_tries_left(&self) -> bool {
        self.tries <= u16::from(self.patience.retries)
    }

    fn after_last_try(&mut self) -> Action<Packet, Infallible, SettingError> {
        let error = match (self.old_value.take(), self.new_baud.take()) {
            (Some(value), _) => SettingError::NotTaken(value),
            (None, Some(baud)) => {
                self.tries = 0;
                self.stage = Stage::Write;
                return Action::Reconfigure(SerialSettings::new(baud));
            }
            (None, None) => SettingError::TimedOut,
        };
        self.stage = Stage::Finished(Err(error.clone()));
        Action::Finished(Err(error))
    }

    /// The old value is no refusal yet: the write may have been lost, or its own answer may still come.
    fn compare(&mut self, setting: &Setting, deadline: Duration, now: Duration) -> Stage {
        if is_same_value(setting.value(), self.value) {
            return Stage::Finished(Ok(()));
        }
        self.old_value = Text::new(setting.value()).ok();
        Stage::WaitUntil(if self.has_tries_left() { deadline.min(now.saturating_add(PAUSE)) } else { deadline })
    }
}

fn is_same_value(reported: &[u8], written: &str) -> bool {
    let number = |text: &str| text.parse::<f64>().ok();
    let numbers = str::from_utf8(reported).ok().and_then(number).zip(number(written));
    reported == written.as_bytes() || numbers.is_some_and(|(reported, written)| (reported - written).abs() <= TOLERANCE)
}

impl Procedure for WriteSetting<'_> {
    type Packet = Packet;
    type Item = Infallible;
    type Error = SettingError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Infallible, SettingError> {
        match &self.stage {
            Stage::Finished(result) => Action::Finished(result.clone()),
            Stage::WaitUntil(deadline) if now < *deadline => Action::WaitUntil(*deadline),
            Stage::WaitUntil(_) if !self.has_tries_left() => self.after_last_try(),
            Stage::Write | Stage::WaitUntil(_) => {
                self.tries += 1;
                self.stage = Stage::Read;
                Action::Send(self.write.request().clone())
            }
            Stage::Read => {
                self.stage = Stage::WaitUntil(now.saturating_add(self.patience.timeout));
                Action::Send(self.read.request().clone())
            }
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        let Stage::WaitUntil(deadline) = self.stage else { return false };
        self.stage = match &packet.message {
            Message::SettingsWriteResp(written) => Stage::Finished(match (self.write.judge(packet), written.status) {
                (Verdict::Done, _) => Ok(()),
                (Verdict::Refused(_), WriteStatus::ReadOnly) => Err(SettingError::ReadOnly),
                (Verdict::Refused(_), WriteStatus::NoSuchSetting) => Err(SettingError::NoSuchSetting),
                (Verdict::Refused(refusal), _) => Err(SettingError::Refused(refusal)),
                _ => return false,
            }),
            Message::SettingsReadResp(read) => match (self.read.judge(packet), Setting::of(&read.setting)) {
                (Verdict::Unrelated, _) => return false,
                (_, Some(setting)) => self.compare(&setting, deadline, now),
                (_, None) => Stage::Finished(Err(SettingError::NoSuchSetting)),
            },
            _ => return false,
        };
        true
    }
}
