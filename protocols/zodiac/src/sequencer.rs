//! Numbering commands.

use crate::{Message, Packet};

/// Numbers the commands on one link. A receiver tells new data from old by a message's `sequence`, and repeats the
/// header's `identifier` when it acknowledges.
///
/// ```
/// use gnss_zodiac::{DatumSelect, Message, Sequencer};
///
/// let mut sequencer = Sequencer::starting_at(32_767);
/// let packets = [78, 0].map(|datum| sequencer.packet(DatumSelect { sequence: 0, datum }));
/// assert_eq!(packets[1].message, Message::DatumSelect(DatumSelect { sequence: 0, datum: 0 }));
/// assert_eq!(packets.map(|packet| packet.flags.identifier), [0, 1]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sequencer {
    sequence: i16,
    identifier: u8,
}

impl Sequencer {
    /// A sequencer that starts at 0.
    pub const fn new() -> Self {
        Self::starting_at(0)
    }

    /// A sequencer whose first `sequence` is the low 15 bits of `seed`. A receiver outlives the programs that talk to
    /// it, so take the seed from a clock.
    pub const fn starting_at(seed: u64) -> Self {
        Self { sequence: (seed & 0x7fff) as i16, identifier: 0 }
    }

    /// A packet that has the next sequence number, if its message has one, and that asks to be acknowledged.
    pub fn packet(&mut self, message: impl Into<Message>) -> Packet {
        let mut packet = Packet::new(message);
        self.number(&mut packet.message);
        packet.with_acknowledgement(self.next_identifier())
    }

    pub(crate) fn number(&mut self, message: &mut Message) {
        if let Some(sequence) = sequence_of(message) {
            *sequence = self.sequence;
            self.sequence = self.sequence.wrapping_add(1) & i16::MAX;
        }
    }

    pub(crate) fn next_identifier(&mut self) -> u8 {
        let identifier = self.identifier;
        self.identifier = (identifier + 1) % 64;
        identifier
    }
}

pub(crate) fn sequence_of(command: &mut Message) -> Option<&mut i16> {
    Some(match command {
        Message::Initialization(command) => &mut command.sequence,
        Message::DatumDefinition(command) => &mut command.sequence,
        Message::DatumSelect(command) => &mut command.sequence,
        Message::ElevationMask(command) => &mut command.sequence,
        Message::CandidateSelect(command) => &mut command.sequence,
        Message::DifferentialControl(command) => &mut command.sequence,
        Message::ColdStartControl(command) => &mut command.sequence,
        Message::ValidityCriteria(command) => &mut command.sequence,
        Message::AltitudeInput(command) => &mut command.sequence,
        Message::PlatformControl(command) => &mut command.sequence,
        Message::NavigationConfiguration(command) => &mut command.sequence,
        Message::PerformBuiltInTest(command) => &mut command.sequence,
        Message::Restart(command) => &mut command.sequence,
        Message::FrequencyParametersInput(command) => &mut command.sequence,
        Message::PowerManagementControl(command) => &mut command.sequence,
        Message::SerialPortControl(command) => &mut command.sequence,
        Message::ProtocolControl(command) => &mut command.sequence,
        Message::FactoryCalibration(command) => &mut command.sequence,
        Message::RtcmData(command) => &mut command.sequence,
        Message::FrequencyTableInput(command) => &mut command.sequence,
        _ => return None,
    })
}
