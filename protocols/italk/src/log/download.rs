//! Reading one log, a page at a time.

use core::time::Duration;

use gnss_core::List;
use gnss_core::conversation::{Action, Conversation, Failure, Patience, Procedure, Refusal, Rules, Verdict};

use super::bodies::ROOM;
use super::listing::{ask, body_of, next_of, next_step};
use super::{LogBody, LogInfo, LogInfoRequest, LogItem, LogItemsReply, LogItemsRequest};
use crate::{Exchange, Frame, Packet};

/// Reads one log, and hands out its items in order.
///
/// It starts by asking for the log's description. A page of items does not name its log, so this also keeps a late or
/// doubled page of the log before from being taken for one of this log: a receiver answers in order.
///
/// The specification does not say whether items count from 0 or from 1. The download asks for item 0, and counts from
/// 1 if the receiver refuses that, sends no item, or starts at item 1.
#[derive(Clone, Debug)]
pub struct LogDownload {
    conversation: Conversation<Pages>,
    handed_out: usize,
}

impl LogDownload {
    /// A download of the log with this number, from 1. A request for items has only a byte for the number, so no later
    /// log than 255 can be read.
    pub fn new(log: u8, patience: Patience) -> Self {
        let pages = Pages { exchange: ask_about(log), log, info: None, page: List::new(), first_index: 0, received: 0 };
        Self { conversation: Conversation::new(pages, patience), handed_out: 0 }
    }

    /// The log's description, with its name and datum. It comes before the first item.
    pub fn info(&self) -> Option<&LogInfo> {
        self.conversation.rules().info.as_ref()
    }
}

impl Procedure for LogDownload {
    type Packet = Packet;
    type Item = LogItem;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, LogItem, Failure> {
        let Pages { page, received, .. } = self.conversation.rules();
        let Some(&item) = next_of(page, *received, self.handed_out) else {
            return next_step(&mut self.conversation, now);
        };
        self.handed_out += 1;
        Action::Yield(item)
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.conversation.receive(packet, now)
    }
}

#[derive(Clone, Debug)]
struct Pages {
    exchange: Exchange,
    log: u8,
    info: Option<LogInfo>,
    /// The items of the latest reply.
    page: List<LogItem, { ROOM / LogItem::MIN_LEN }>,
    first_index: u32,
    received: u16,
}

impl Pages {
    fn items_left(&self) -> u16 {
        self.info.map_or(0, |info| info.item_count.saturating_sub(self.received))
    }

    fn is_asking_for_item_0(&self) -> bool {
        matches!(body_of(self.request()), Some(LogBody::LogItemsRequest(LogItemsRequest { first_item: 0, .. })))
    }

    fn ask_for_the_rest(&mut self) -> Verdict {
        let left = usize::from(self.items_left());
        if left == 0 {
            return Verdict::Done;
        }
        // A receiver may have room for a longer reply than a `Packet` has.
        let item_len = self.info.map_or(0, |info| usize::from(info.item_words) * 2).max(LogItem::MIN_LEN);
        let count = left.min(ROOM / item_len).clamp(1, u8::MAX.into()) as u8;
        let first_item = self.first_index + u32::from(self.received);
        self.exchange = ask(LogItemsRequest { count, log: self.log, first_item });
        Verdict::Next
    }

    /// A failure does not say which item it is about, so the description is asked for again, to let repeats of it pass.
    fn count_from_1(&mut self) -> Verdict {
        self.first_index = 1;
        self.exchange = ask_about(self.log);
        Verdict::Next
    }

    fn take(&mut self, page: &LogItemsReply) -> Verdict {
        if page.items.is_empty() {
            return Verdict::Refused(Refusal::new("it has fewer items than its description says", None));
        }
        let taken = self.items_left().min(page.items.len() as u16);
        self.page = page.items.get(..taken.into()).and_then(|items| items.try_into().ok()).unwrap_or_default();
        self.received += taken;
        self.ask_for_the_rest()
    }
}

impl Rules for Pages {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        self.exchange.request()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        let is_probing = self.is_asking_for_item_0();
        match (self.exchange.judge(packet), body_of(packet)) {
            (Verdict::Done, Some(LogBody::LogInfoReply(reply))) => {
                self.info = reply.logs.first().copied();
                match self.info {
                    Some(_) => self.ask_for_the_rest(),
                    None => Verdict::Refused(Refusal::new("there is no such log", None)),
                }
            }
            (Verdict::Refused(_), _) if is_probing => self.count_from_1(),
            (Verdict::Done, Some(LogBody::LogItemsReply(page))) if is_probing && page.items.is_empty() => {
                self.count_from_1()
            }
            (Verdict::Done, Some(LogBody::LogItemsReply(page))) => self.take(page),
            (Verdict::Unrelated, Some(LogBody::LogItemsReply(page))) if is_probing && page.first_item == 1 => {
                self.first_index = 1;
                self.take(page)
            }
            (verdict, _) => verdict,
        }
    }
}

fn ask_about(log: u8) -> Exchange {
    ask(LogInfoRequest { count: 1, first_log: log.into() })
}
