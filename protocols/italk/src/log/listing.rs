//! Finding out which logs a receiver holds.

use core::time::Duration;

use gnss_core::List;
use gnss_core::conversation::{Action, Conversation, Failure, Patience, Procedure, Refusal, Rules, Step, Verdict};

use super::bodies::ROOM;
use super::{LogBody, LogCommand, LogCountRequest, LogInfo, LogInfoRequest};
use crate::{Exchange, Frame, Message, Packet};

/// Asks how many logs there are, and then hands out their descriptions in order.
#[derive(Clone, Debug)]
pub struct LogListing {
    conversation: Conversation<Pages>,
    handed_out: usize,
}

impl LogListing {
    /// A listing of all logs.
    pub fn new(patience: Patience) -> Self {
        let pages = Pages { exchange: ask(LogCountRequest::default()), page: List::new(), count: 0, described: 0 };
        Self { conversation: Conversation::new(pages, patience), handed_out: 0 }
    }
}

impl Procedure for LogListing {
    type Packet = Packet;
    type Item = LogInfo;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, LogInfo, Failure> {
        let Pages { page, described, .. } = self.conversation.rules();
        let Some(&info) = next_of(page, *described, self.handed_out) else {
            return next_step(&mut self.conversation, now);
        };
        self.handed_out += 1;
        Action::Yield(info)
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.conversation.receive(packet, now)
    }
}

#[derive(Clone, Debug)]
struct Pages {
    exchange: Exchange,
    /// The descriptions of the latest reply.
    page: List<LogInfo, { ROOM / LogInfo::MIN_LEN }>,
    count: u16,
    described: u16,
}

impl Pages {
    fn ask_for_the_rest(&mut self) -> Verdict {
        let left = self.count.saturating_sub(self.described);
        if left == 0 {
            return Verdict::Done;
        }
        let count = left.min((ROOM / LogInfo::MIN_LEN) as u16);
        self.exchange = ask(LogInfoRequest { count, first_log: u32::from(self.described) + 1 });
        Verdict::Next
    }
}

impl Rules for Pages {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        self.exchange.request()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        match (self.exchange.judge(packet), body_of(packet)) {
            (Verdict::Done, Some(LogBody::LogCountReply(reply))) => self.count = reply.count,
            (Verdict::Done, Some(LogBody::LogInfoReply(reply))) if reply.logs.is_empty() => {
                return Verdict::Refused(Refusal::new("it describes fewer logs than it counted", None));
            }
            (Verdict::Done, Some(LogBody::LogInfoReply(reply))) => {
                let taken = self.count.saturating_sub(self.described).min(reply.logs.len() as u16);
                self.page = reply.logs.get(..taken.into()).and_then(|logs| logs.try_into().ok()).unwrap_or_default();
                self.described += taken;
            }
            (verdict, _) => return verdict,
        }
        self.ask_for_the_rest()
    }
}

pub(super) fn ask(body: impl Into<LogBody>) -> Exchange {
    Exchange::new(Packet::new(LogCommand::new(body)))
}

pub(super) fn body_of(packet: &Packet) -> Option<&LogBody> {
    match &packet.message {
        Message::LogCommand(command) => Some(&command.body),
        _ => None,
    }
}

/// The first entry that is yet to be handed out, where `page` has the last of the `received` ones.
pub(super) fn next_of<T>(page: &[T], received: u16, handed_out: usize) -> Option<&T> {
    page.get((handed_out + page.len()).checked_sub(received.into())?)
}

pub(super) fn next_step<R: Rules<Packet = Packet>, I>(
    conversation: &mut Conversation<R>,
    now: Duration,
) -> Action<Packet, I, Failure> {
    match conversation.poll(now) {
        Step::Send(packet) => Action::Send(packet.clone()),
        Step::WaitUntil(deadline) => Action::WaitUntil(deadline),
        Step::Finished(outcome) => Action::Finished(outcome.into_result()),
    }
}
