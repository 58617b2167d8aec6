//! Reading one setting, or all.

use core::time::Duration;

use gnss_core::conversation::{Action, Conversation, Outcome, Patience, Procedure, Step};

use super::{Setting, SettingError};
use crate::{Exchange, Message, Packet};

/// Yields every setting, in the receiver's order.
#[derive(Clone, Debug)]
pub struct ListSettings {
    listing: Conversation<Exchange>,
    arrived: Option<Setting>,
}

impl ListSettings {
    /// Starts at the first setting.
    pub fn new(patience: Patience) -> Self {
        Self { listing: Conversation::new(Exchange::list_settings(), patience), arrived: None }
    }
}

impl Procedure for ListSettings {
    type Packet = Packet;
    type Item = Setting;
    type Error = SettingError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Setting, SettingError> {
        if let Some(setting) = self.arrived.take() {
            return Action::Yield(setting);
        }
        match self.listing.poll(now) {
            Step::Send(packet) => Action::Send(packet.clone()),
            Step::WaitUntil(deadline) => Action::WaitUntil(deadline),
            Step::Finished(outcome) => Action::Finished(outcome.into_result().map_err(SettingError::of)),
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        let is_answer = self.listing.receive(packet, now);
        if is_answer && let Message::SettingsReadByIndexResp(listed) = &packet.message {
            self.arrived = Setting::of(&listed.setting);
        }
        is_answer
    }
}

/// Yields one setting.
///
/// A Piksi v2 does not answer for a setting that it lacks. So after silence the setting is looked for in the list of
/// all, which tells a wrong name from a dead link.
#[derive(Clone, Debug)]
pub struct ReadSetting<'a> {
    section: &'a str,
    name: &'a str,
    patience: Patience,
    stage: Stage,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Stage {
    Asking(Conversation<Exchange>),
    Searching(ListSettings),
    Found(Setting),
    Finished,
}

impl<'a> ReadSetting<'a> {
    /// Fails if the names do not fit a request.
    pub fn new(section: &'a str, name: &'a str, patience: Patience) -> Result<Self, SettingError> {
        let read = Exchange::read_setting(section, name).map_err(|_| SettingError::TooLong)?;
        Ok(Self { section, name, patience, stage: Stage::Asking(Conversation::new(read, patience)) })
    }
}

impl Procedure for ReadSetting<'_> {
    type Packet = Packet;
    type Item = Setting;
    type Error = SettingError;

    fn poll(&mut self, now: Duration) -> Action<Packet, Setting, SettingError> {
        loop {
            self.stage = match &mut self.stage {
                Stage::Asking(read) => match Conversation::poll(read, now) {
                    Step::Send(packet) => return Action::Send(packet.clone()),
                    Step::WaitUntil(deadline) => return Action::WaitUntil(deadline),
                    Step::Finished(Outcome::TimedOut) => Stage::Searching(ListSettings::new(self.patience)),
                    Step::Finished(_) => return Action::Finished(Err(SettingError::NoSuchSetting)),
                },
                Stage::Searching(list) => match list.poll(now) {
                    Action::Yield(setting) if setting.is_called(self.section, self.name) => Stage::Found(setting),
                    Action::Yield(_) => continue,
                    Action::Finished(Ok(())) => return Action::Finished(Err(SettingError::NoSuchSetting)),
                    action => return action,
                },
                Stage::Found(setting) => {
                    let found = Action::Yield(setting.clone());
                    self.stage = Stage::Finished;
                    return found;
                }
                Stage::Finished => return Action::Finished(Ok(())),
            };
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        match (&mut self.stage, &packet.message) {
            (Stage::Asking(read), Message::SettingsReadResp(reply)) => {
                let is_answer = read.receive(packet, now);
                if let Some(setting) = Setting::of(&reply.setting).filter(|_| is_answer) {
                    self.stage = Stage::Found(setting);
                }
                is_answer
            }
            (Stage::Searching(list), _) => list.receive(packet, now),
            _ => false,
        }
    }
}
