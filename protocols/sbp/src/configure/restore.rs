//! Loading many settings.

use core::time::Duration;

use gnss_core::conversation::{Action, Patience, Procedure};

use super::write::BAUD_RATE;
use super::{ListSettings, Setting, SettingError, WriteSetting};
use crate::Packet;

/// The section that describes the receiver. A Piksi v2 does not say that it is read-only.
const SYSTEM_INFO: &str = "system_info";

/// A setting to restore.
#[derive(Clone, Debug)]
pub struct Entry<'a> {
    section: &'a str,
    name: &'a str,
    value: &'a str,
    state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    NotListed,
    Same,
    Different,
    Reported,
}

impl<'a> Entry<'a> {
    /// Fails if the text does not fit a request.
    pub fn new(section: &'a str, name: &'a str, value: &'a str) -> Result<Self, SettingError> {
        WriteSetting::new(section, name, value, Patience::default())?;
        Ok(Self { section, name, value, state: State::NotListed })
    }

    /// Entries are written in this order. A service may lock its settings while it is enabled, and a new baud rate
    /// may cut the link.
    fn turn(&self) -> u8 {
        match (self.name, self.value) {
            ("enable", "False") => 0,
            ("enable", _) => 2,
            (BAUD_RATE, _) => 3,
            _ => 1,
        }
    }
}

/// What became of an [`Entry`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Restored {
    /// The receiver had that value already.
    Unchanged,
    /// It has the value now.
    Written,
    /// The setting is read-only, and keeps another value.
    ReadOnly,
    /// The receiver lacks the setting, or did not take the value.
    Failed(SettingError),
}

/// Gives a receiver many settings, and yields each entry's index with what became of it.
///
/// It lists the receiver's settings first. If an entry is not among them, it yields those that are not, writes nothing,
/// and fails with [`SettingError::NoSuchSetting`]. Otherwise it writes the values that differ, and goes on past
/// refusals: only silence stops it.
#[derive(Debug)]
pub struct Restore<'a, 'e> {
    entries: &'e mut [Entry<'a>],
    patience: Patience,
    stage: Stage<'a>,
}

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Stage<'a> {
    Listing(ListSettings),
    NamingStrangers,
    Choosing,
    Writing(usize, WriteSetting<'a>),
}

impl<'a, 'e> Restore<'a, 'e> {
    /// The entries hold its notes, so that it needs no memory of its own.
    pub fn new(entries: &'e mut [Entry<'a>], patience: Patience) -> Self {
        entries.iter_mut().for_each(|entry| entry.state = State::NotListed);
        Self { entries, patience, stage: Stage::Listing(ListSettings::new(patience)) }
    }

    /// Numbers are compared as text here: a millionth of a degree moves a base station by 11 cm.
    fn compare(&mut self, setting: &Setting) {
        for entry in self.entries.iter_mut().filter(|entry| setting.is_called(entry.section, entry.name)) {
            entry.state = if setting.value() == entry.value.as_bytes() { State::Same } else { State::Different };
        }
    }

    /// The entry in this state whose turn is next, which from now on counts as reported.
    fn take(&mut self, state: State) -> Option<(usize, Entry<'a>)> {
        let waiting = self.entries.iter_mut().enumerate().filter(|(_, entry)| entry.state == state);
        let (index, entry) = waiting.min_by_key(|(_, entry)| entry.turn())?;
        entry.state = State::Reported;
        Some((index, entry.clone()))
    }

    fn after_write(&mut self, index: usize, result: Result<(), SettingError>) -> Turn {
        let is_system_info = self.entries.get(index).is_some_and(|entry| entry.section == SYSTEM_INFO);
        let restored = match result {
            Ok(()) => Restored::Written,
            Err(SettingError::TimedOut) => return Action::Finished(Err(SettingError::TimedOut)),
            Err(SettingError::ReadOnly) => Restored::ReadOnly,
            Err(SettingError::NotTaken(_)) if is_system_info => Restored::ReadOnly,
            Err(error) => Restored::Failed(error),
        };
        self.stage = Stage::Choosing;
        Action::Yield((index, restored))
    }
}

type Turn = Action<Packet, (usize, Restored), SettingError>;

impl Procedure for Restore<'_, '_> {
    type Packet = Packet;
    type Item = (usize, Restored);
    type Error = SettingError;

    fn poll(&mut self, now: Duration) -> Turn {
        loop {
            match &mut self.stage {
                Stage::Listing(list) => match list.poll(now) {
                    Action::Yield(setting) => self.compare(&setting),
                    Action::Finished(Ok(())) => {
                        let has_strangers = self.entries.iter().any(|entry| entry.state == State::NotListed);
                        self.stage = if has_strangers { Stage::NamingStrangers } else { Stage::Choosing };
                    }
                    Action::Finished(Err(error)) => return Action::Finished(Err(error)),
                    Action::Send(packet) => return Action::Send(packet),
                    Action::WaitUntil(deadline) => return Action::WaitUntil(deadline),
                    Action::Reconfigure(settings) => return Action::Reconfigure(settings),
                },
                Stage::NamingStrangers => {
                    return match self.take(State::NotListed) {
                        Some((index, _)) => Action::Yield((index, Restored::Failed(SettingError::NoSuchSetting))),
                        None => Action::Finished(Err(SettingError::NoSuchSetting)),
                    };
                }
                Stage::Choosing => {
                    if let Some((index, _)) = self.take(State::Same) {
                        return Action::Yield((index, Restored::Unchanged));
                    }
                    let Some((index, entry)) = self.take(State::Different) else { return Action::Finished(Ok(())) };
                    match WriteSetting::new(entry.section, entry.name, entry.value, self.patience) {
                        Ok(write) => self.stage = Stage::Writing(index, write),
                        Err(error) => return Action::Yield((index, Restored::Failed(error))),
                    }
                }
                Stage::Writing(index, write) => {
                    let index = *index;
                    return match write.poll(now) {
                        Action::Finished(result) => self.after_write(index, result),
                        Action::Send(packet) => Action::Send(packet),
                        Action::WaitUntil(deadline) => Action::WaitUntil(deadline),
                        Action::Reconfigure(settings) => Action::Reconfigure(settings),
                    };
                }
            }
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        match &mut self.stage {
            Stage::Listing(list) => list.receive(packet, now),
            Stage::Writing(_, write) => write.receive(packet, now),
            Stage::NamingStrangers | Stage::Choosing => false,
        }
    }
}
