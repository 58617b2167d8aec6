//! A change of baud rate, whose ACK is often sent at the new rate or cut off.
//!
//! The host cannot tell whether the port that changes is the one that it is on. So after the ACK, or in its absence,
//! it asks for that port's rate: first as the link is, and if that gets no answer, at the new rate.

use gnss_core::conversation::{self, Refusal, SerialSettings, Silence, Verdict};

use super::request::Request;
use crate::cfg::{
    CfgPrt, CfgPrtPoll, CfgValGetPoll, CfgValSet, DataBits, Parity, Setting, StopBits, TransactionAction,
};
use crate::config::Key;
use crate::{Message, Packet, Port};

/// How often the command is sent to a receiver that goes on reporting the old rate.
const COMMAND_TRIES: u8 = 3;

#[derive(Clone, Debug)]
pub(super) struct BaudChange {
    command: Command,
    settings: SerialSettings,
    stage: Stage,
    tries: u8,
    acknowledged: bool,
    reported: Option<u64>,
    must_switch: bool,
}

/// Kept to send again, in less room than a packet takes.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is no allocator to box with")]
enum Command {
    Port(CfgPrt),
    Values { set: CfgValSet, key: Key },
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stage {
    Commanding,
    AskingAtOldRate,
    AskingAtNewRate,
    AskingAgain,
}

impl BaudChange {
    pub fn of(message: &Message) -> Option<Self> {
        let (command, settings) = match message {
            Message::CfgPrt(port) if matches!(port.port, Port::Uart1 | Port::Uart2) => {
                (Command::Port(*port), serial_settings(port))
            }
            Message::CfgValSet(set) if applies_now(set) => {
                let is_rate = |setting: &&Setting| matches!(setting.key, Key::UART1_BAUDRATE | Key::UART2_BAUDRATE);
                let rate = set.settings.iter().rfind(is_rate)?;
                (Command::Values { set: set.clone(), key: rate.key }, SerialSettings::new(rate.value.try_into().ok()?))
            }
            _ => return None,
        };
        let stage = Stage::Commanding;
        Some(Self { command, settings, stage, tries: 1, acknowledged: false, reported: None, must_switch: false })
    }

    pub fn judge(&mut self, request: &mut Request, message: &Message) -> Verdict {
        if self.stage == Stage::Commanding {
            let verdict = request.judge(message);
            if verdict != Verdict::Done {
                return verdict;
            }
            self.acknowledged = true;
            self.ask(request, Stage::AskingAtOldRate);
            return Verdict::Next;
        }
        if request.is_reply(message) {
            self.reported = reported_rate(message);
        }
        match request.judge(message) {
            Verdict::Done => self.conclude(request),
            Verdict::Refused(_) if self.acknowledged => Verdict::Done,
            verdict => verdict,
        }
    }

    pub fn on_silence(&mut self, request: &mut Request) -> Silence {
        // Only the ACK of the question was lost.
        if self.reported.is_some() {
            return match self.conclude(request) {
                Verdict::Done => Silence::Done,
                Verdict::Next => Silence::Next,
                _ => Silence::GiveUp,
            };
        }
        let next = match self.stage {
            Stage::Commanding => Stage::AskingAtOldRate,
            Stage::AskingAtOldRate => Stage::AskingAtNewRate,
            Stage::AskingAtNewRate => Stage::AskingAgain,
            Stage::AskingAgain => return Silence::Done,
        };
        self.must_switch = next == Stage::AskingAtNewRate;
        self.ask(request, next);
        Silence::Next
    }

    pub fn take_serial_change(&mut self) -> Option<SerialSettings> {
        core::mem::take(&mut self.must_switch).then_some(self.settings)
    }

    pub fn unconfirmed(&self) -> Option<&'static str> {
        (!self.acknowledged && self.reported.is_none())
            .then_some("a change of baud rate loses its ACK, and the receiver answered at neither rate")
    }

    fn ask(&mut self, request: &mut Request, stage: Stage) {
        self.stage = stage;
        *request = Request::new(match &self.command {
            Command::Port(command) => Packet::new(CfgPrtPoll { port: command.port }),
            Command::Values { key, .. } => Packet::new(CfgValGetPoll { keys: [*key].into(), ..Default::default() }),
        });
    }

    /// The receiver has answered the question. If it has the old rate and sent no ACK, the command was lost.
    fn conclude(&mut self, request: &mut Request) -> Verdict {
        if self.acknowledged || self.reported == Some(self.settings.baud.into()) {
            return Verdict::Done;
        }
        if self.tries >= COMMAND_TRIES {
            return Verdict::Refused(Refusal::new("the baud rate did not change", None));
        }
        self.tries += 1;
        self.stage = Stage::Commanding;
        self.reported = None;
        *request = Request::new(match &self.command {
            Command::Port(command) => Packet::new(*command),
            Command::Values { set, .. } => Packet::new(set.clone()),
        });
        Verdict::Next
    }
}

fn applies_now(set: &CfgValSet) -> bool {
    set.layers.ram && matches!(set.transaction.action, TransactionAction::None | TransactionAction::Apply)
}

fn reported_rate(reply: &Message) -> Option<u64> {
    match reply {
        Message::CfgPrt(port) => Some(port.baud_rate.into()),
        Message::CfgValGet(page) => page.settings.first().map(|setting| setting.value),
        _ => None,
    }
}

fn serial_settings(port: &CfgPrt) -> SerialSettings {
    let mut settings = SerialSettings::new(port.baud_rate);
    settings.data_bits = if port.mode.data_bits == DataBits::Seven { 7 } else { 8 };
    settings.stop_bits = if port.mode.stop_bits == StopBits::Two { 2 } else { 1 };
    settings.parity = match port.mode.parity {
        Parity::Even => conversation::Parity::Even,
        Parity::Odd => conversation::Parity::Odd,
        _ => conversation::Parity::None,
    };
    settings
}
