//! Keeping the settings of a board with no EEPROM on its host.

use core::time::Duration;

use gnss_core::conversation::{Action, Conversation, Failure, Patience, Procedure, Step};

use crate::*;

/// The outputs to save, and whether a save fails without each.
///
/// The specification names the first three for this. The others hold the rest of what can be read back: the user's
/// settings, and a position, for its datum.
const OUTPUTS: [(u16, bool); 5] = [(1110, true), (1160, true), (1117, true), (1012, false), (1000, false)];

/// What a [`SettingsSave`] hands out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
pub enum Saved {
    /// A message to keep, and to give to a [`SettingsRestore`].
    Message(Message),
    /// The receiver did not give this output, which a save can do without.
    Missing {
        /// The output's id.
        id: u16,
        /// Why not.
        failure: Failure,
    },
}

/// Asks a receiver for all that an EEPROM would keep and that can be read: the oscillator's model and table, the duty
/// cycle, the user's settings and the datum.
#[derive(Clone, Debug)]
pub struct SettingsSave {
    patience: Patience,
    /// The place in `OUTPUTS`.
    index: usize,
    query: Option<Conversation<Exchange>>,
    reply: Option<Message>,
}

impl SettingsSave {
    /// A save that has asked for nothing yet.
    pub fn new(patience: Patience) -> Self {
        Self { patience, index: 0, query: None, reply: None }
    }

    /// The id of the output that is being asked for, or that made the save fail.
    pub fn current_id(&self) -> Option<u16> {
        OUTPUTS.get(self.index).map(|&(id, _)| id)
    }
}

impl Procedure for SettingsSave {
    type Packet = Packet;
    type Item = Saved;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, Saved, Failure> {
        let Some(&(id, is_required)) = OUTPUTS.get(self.index) else { return Action::Finished(Ok(())) };
        let query = self.query.get_or_insert_with(|| {
            let mut query = Packet::query(id);
            query.flags.request = true;
            query.flags.refuse = true;
            Conversation::new(Exchange::new(query), self.patience)
        });
        let result = match query.poll(now) {
            Step::Send(packet) => return Action::Send(packet.clone()),
            Step::WaitUntil(deadline) => return Action::WaitUntil(deadline),
            Step::Finished(outcome) => outcome.into_result().and(self.reply.take().ok_or(Failure::TimedOut)),
        };
        let saved = match result {
            Ok(Message::GeodeticPosition(position)) => {
                Saved::Message(DatumSelect { sequence: 0, datum: position.datum }.into())
            }
            Ok(message) => Saved::Message(message),
            Err(failure) if is_required => return Action::Finished(Err(failure)),
            Err(failure) => Saved::Missing { id, failure },
        };
        self.index += 1;
        self.query = None;
        Action::Yield(saved)
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        let is_answer = self.query.as_mut().is_some_and(|query| query.receive(packet, now));
        if is_answer && packet.data_id().is_some() {
            self.reply = Some(packet.message.clone());
        }
        is_answer
    }
}

/// Sends saved messages back as the commands that restore them, and hands out each command once it is acknowledged.
///
/// Messages for which [`Message::is_restorable`] is false are passed over.
#[derive(Clone, Debug)]
pub struct SettingsRestore<'a> {
    saved: &'a [Message],
    /// How many commands of the first saved message are done.
    done: usize,
    sequencer: Sequencer,
    patience: Patience,
    command: Option<Conversation<Exchange>>,
}

impl<'a> SettingsRestore<'a> {
    /// A restore of `saved`, in that order, whose commands take their numbers from `sequencer`.
    pub fn new(saved: &'a [Message], sequencer: Sequencer, patience: Patience) -> Self {
        Self { saved, done: 0, sequencer, patience, command: None }
    }

    /// The command that is under way, or that made the restore fail.
    pub fn current(&self) -> Option<Message> {
        self.saved.first()?.restoring_command(self.done)
    }

    fn start_next(&mut self) -> Option<Conversation<Exchange>> {
        loop {
            if let Some(command) = self.current() {
                return Some(Conversation::new(Exchange::new(self.sequencer.packet(command)), self.patience));
            }
            self.saved = self.saved.get(1..)?;
            self.done = 0;
        }
    }
}

impl Procedure for SettingsRestore<'_> {
    type Packet = Packet;
    type Item = Message;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, Message, Failure> {
        if self.command.is_none() {
            self.command = self.start_next();
        }
        let Some(command) = &mut self.command else { return Action::Finished(Ok(())) };
        let result = match command.poll(now) {
            Step::Send(packet) => return Action::Send(packet.clone()),
            Step::WaitUntil(deadline) => return Action::WaitUntil(deadline),
            Step::Finished(outcome) => outcome.into_result(),
        };
        match (result, self.current()) {
            (Ok(()), Some(restored)) => {
                self.done += 1;
                self.command = None;
                Action::Yield(restored)
            }
            (result, _) => Action::Finished(result),
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.command.as_mut().is_some_and(|command| command.receive(packet, now))
    }
}

impl Message {
    /// Whether a [`SettingsRestore`] takes it: an output with settings, or a command that sets what an EEPROM would
    /// keep, other than the serial ports.
    pub fn is_restorable(&self) -> bool {
        self.restoring_command(0).is_some()
    }

    pub(crate) fn is_backup(&self) -> bool {
        self.id() < 1200 && self.is_restorable()
    }

    /// One of the commands that put a receiver in the state that this message describes. Reserved bits may hold
    /// anything in an output, and must be zero in an input.
    fn restoring_command(&self, index: usize) -> Option<Self> {
        let sequence = 0;
        Some(match self {
            Self::UserSettings(settings) => return user_setting(settings, index),
            _ if index > 0 => return None,
            Self::FrequencyParametersOutput(saved) => {
                FrequencyParametersInput { sequence, parameters: saved.parameters }.into()
            }
            Self::FrequencyTableOutput(saved) => {
                let status = FrequencyTableStatus { reserved: 0, ..saved.table.status };
                FrequencyTableInput { sequence, table: FrequencyTable { status, ..saved.table } }.into()
            }
            Self::PowerManagementStatus(saved) => {
                PowerManagementControl { sequence, duty_cycle: saved.duty_cycle }.into()
            }
            _ if matches!(self.id(), 1210..=1217 | 1220 | 1221 | 1310 | 1317 | 1360) && self.is_data() => self.clone(),
            _ => return None,
        })
    }

    fn is_data(&self) -> bool {
        !matches!(self, Self::HeaderOnly { .. } | Self::LogRequest { .. } | Self::Unknown { .. })
    }
}

fn user_setting(settings: &UserSettings, index: usize) -> Option<Message> {
    let UserSettings { status, cold_start_timeout, correction_timeout, .. } = *settings;
    let sequence = 0;
    Some(match index {
        0 => ElevationMask { sequence, elevation_mask: settings.elevation_mask }.into(),
        1 => CandidateSelect { sequence, candidates: settings.candidates, options: CandidateOptions::default() }.into(),
        2 => {
            let options = DifferentialOptions { disable: status.differential_disabled, ..Default::default() };
            DifferentialControl { sequence, options, correction_timeout }.into()
        }
        3 => {
            let options = ColdStartOptions { disable: status.cold_start_disabled, ..Default::default() };
            ColdStartControl { sequence, options, cold_start_timeout }.into()
        }
        4 => {
            let required = Requirements { reserved: 0, ..settings.criteria.required };
            ValidityCriteria { sequence, criteria: Criteria { required, ..settings.criteria } }.into()
        }
        5 => PlatformControl { sequence, platform: settings.platform }.into(),
        6 => {
            let options = NavigationOptions {
                disable_held_altitude: status.held_altitude_disabled,
                disable_track_smoothing: status.track_smoothing_disabled,
                disable_position_pinning: status.position_pinning_disabled,
                disable_low_quality_measurements: status.low_quality_measurements_disabled,
                enable_jamming_detection: status.jamming_detection_enabled,
                reserved: 0,
            };
            NavigationConfiguration { sequence, options, reserved: [0; 7] }.into()
        }
        _ => return None,
    })
}
