//! Reading any number of keys.

use core::time::Duration;

use gnss_core::List;
use gnss_core::conversation::{Action, Conversation, Failure, Patience, Procedure};

use super::Key;
use crate::cfg::{CfgValGetPoll, Layer, MAX_KEYS, Setting};
use crate::{Exchange, Message, Packet};

/// What [`Read`] has learnt of one key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// The item and its value.
    Found(Setting),
    /// The receiver does not know this key, or the layer has nothing for it.
    Missing(Key),
}

/// Reads configuration keys from one layer: 64 to a message, and each wildcard page by page.
///
/// One unknown key makes the receiver refuse a whole message, so the keys of a refused one are asked for again singly.
#[derive(Clone, Debug)]
pub struct Read<'a> {
    layer: Layer,
    patience: Patience,
    /// The keys of the request in hand, and then those that are yet to be asked for.
    keys: &'a [Key],
    /// How many of them are in the request in hand.
    asked: usize,
    /// How many of the next ones were in a refused message.
    suspects: usize,
    position: u16,
    conversation: Option<Conversation<Exchange>>,
    page: List<Setting, MAX_KEYS>,
    /// How far the results of the last request have been handed out: first `page`, then each key that was asked for.
    handed_out: usize,
}

impl<'a> Read<'a> {
    /// Reads these keys, which may be wildcards.
    pub fn new(keys: &'a [Key], layer: Layer, patience: Patience) -> Self {
        Self {
            layer,
            patience,
            keys,
            asked: 0,
            suspects: 0,
            position: 0,
            conversation: None,
            page: List::new(),
            handed_out: 0,
        }
    }

    fn asked(&self) -> &'a [Key] {
        self.keys.get(..self.asked).unwrap_or_default()
    }

    fn next_result(&mut self) -> Option<Reading> {
        loop {
            let index = self.handed_out;
            self.handed_out = index.saturating_add(1);
            let Some(key_index) = index.checked_sub(self.page.len()) else {
                return self.page.get(index).copied().map(Reading::Found);
            };
            let key = *self.asked().get(key_index)?;
            // An empty page after a full one is only the end of a wildcard.
            if self.position == 0 && !self.page.iter().any(|setting| key.covers(setting.key)) {
                return Some(Reading::Missing(key));
            }
        }
    }

    fn next_request(&mut self) -> Option<CfgValGetPoll> {
        let may_go_on = self.page.len() == MAX_KEYS && self.asked().iter().any(|key| key.is_wildcard());
        self.position = self.position.checked_add(MAX_KEYS as u16).filter(|_| may_go_on).unwrap_or(0);
        if self.position == 0 {
            self.keys = self.keys.get(self.asked..).unwrap_or_default();
            let plain = self.keys.iter().take(MAX_KEYS).take_while(|key| !key.is_wildcard()).count();
            self.asked = if self.suspects > 0 { 1 } else { plain.max(1) };
            self.suspects = self.suspects.saturating_sub(1);
        }
        self.page.truncate(0);
        self.handed_out = 0;
        let keys = List::try_from(self.keys.get(..self.asked)?).ok()?;
        Some(CfgValGetPoll { layer: self.layer, position: self.position, keys })
    }
}

impl Procedure for Read<'_> {
    type Packet = Packet;
    type Item = Reading;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, Reading, Failure> {
        loop {
            if let Some(conversation) = &mut self.conversation {
                match Procedure::poll(conversation, now) {
                    Action::Send(packet) => return Action::Send(packet),
                    Action::WaitUntil(time) => return Action::WaitUntil(time),
                    Action::Reconfigure(settings) => return Action::Reconfigure(settings),
                    Action::Finished(Err(Failure::Refused(_))) if self.asked > 1 => {
                        self.suspects = core::mem::take(&mut self.asked);
                        self.page.truncate(0);
                    }
                    Action::Finished(Ok(()) | Err(Failure::Refused(_))) => {}
                    Action::Finished(failure) => return Action::Finished(failure),
                }
                self.conversation = None;
            }
            if let Some(reading) = self.next_result() {
                return Action::Yield(reading);
            }
            let Some(request) = self.next_request() else { return Action::Finished(Ok(())) };
            self.conversation = Some(Conversation::new(Exchange::new(Packet::new(request)), self.patience));
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        let is_answer = self.conversation.as_mut().is_some_and(|conversation| conversation.receive(packet, now));
        if is_answer && let Message::CfgValGet(page) = &packet.message {
            self.page.clone_from(&page.settings);
        }
        is_answer
    }
}
