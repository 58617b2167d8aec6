//! Storing the settings in the receiver.

use core::convert::Infallible;
use core::time::Duration;

use gnss_core::Text;
use gnss_core::conversation::{Action, Patience, Procedure};

use super::SettingError;
use crate::exchange::LogLine;
use crate::settings::{SettingsReadByIndexReq, SettingsSave};
use crate::{Message, Packet};

/// Stores the present settings, so that they survive a restart.
///
/// Nothing answers a save, so it is sent twice, and a question follows each time. Success says that the receiver
/// answered both questions and logged no complaint; the protocol has no better proof.
#[derive(Clone, Debug)]
pub struct SaveSettings {
    patience: Patience,
    /// Also the index of the setting to ask for, so that an answer to the first question cannot pass for the second.
    answered: u16,
    tries: u16,
    stage: Stage,
}

/// One lost request then does no harm.
const SAVES: u16 = 2;

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Stage {
    Save,
    Ask,
    WaitUntil(Duration),
    Refused(Text<255>),
}

impl SaveSettings {
    /// `patience` is for the question that follows the save.
    pub fn new(patience: Patience) -> Self {
        Self { patience, answered: 0, tries: 0, stage: Stage::Save }
    }
}

impl Procedure for SaveSettings {
    type Packet = Packet;
    type Item = Infallible;
    type Error = SettingError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Infallible, SettingError> {
        match &self.stage {
            Stage::Refused(line) => Action::Finished(Err(SettingError::NotSaved(line.clone()))),
            Stage::Save if self.answered == SAVES => Action::Finished(Ok(())),
            Stage::WaitUntil(deadline) if now < *deadline => Action::WaitUntil(*deadline),
            Stage::WaitUntil(_) if self.tries > u16::from(self.patience.retries) => {
                Action::Finished(Err(SettingError::TimedOut))
            }
            Stage::Save | Stage::WaitUntil(_) => {
                self.tries += 1;
                self.stage = Stage::Ask;
                Action::Send(Packet::new(SettingsSave))
            }
            Stage::Ask => {
                self.stage = Stage::WaitUntil(now.saturating_add(self.patience.timeout));
                Action::Send(Packet::new(SettingsReadByIndexReq { index: self.answered }))
            }
        }
    }

    fn receive(&mut self, packet: &Packet, _: Duration) -> bool {
        if !matches!(self.stage, Stage::WaitUntil(_)) {
            return false;
        }
        if let Some(line) = LogLine::of(&packet.message).filter(LogLine::refuses_save) {
            self.stage = Stage::Refused(Text::new(line.text).unwrap_or_default());
            return true;
        }
        let is_answer = match &packet.message {
            Message::SettingsReadByIndexResp(listed) => listed.index == self.answered,
            message => matches!(message, Message::SettingsReadByIndexDone(_)),
        };
        if is_answer {
            self.answered += 1;
            self.tries = 0;
            self.stage = Stage::Save;
        }
        is_answer
    }
}
