//! Setting or deleting any number of keys.

use core::convert::Infallible;
use core::time::Duration;

use gnss_core::List;
use gnss_core::conversation::{Action, Conversation, Failure, Patience, Procedure, Rules};

use super::Key;
use crate::cfg::{CfgValDel, CfgValSet, Layers, MAX_KEYS, Setting, Transaction, TransactionAction};
use crate::{Exchange, Packet};

/// Sets or deletes configuration items. More than 64 go as a transaction, so that all of them are applied or none.
#[derive(Clone, Debug)]
pub struct Write<'a> {
    /// What is yet to be sent.
    rest: Change<'a>,
    layers: Layers,
    patience: Patience,
    conversation: Option<Conversation<Exchange>>,
}

#[derive(Clone, Copy, Debug)]
enum Change<'a> {
    Set(&'a [Setting]),
    Delete(&'a [Key]),
}

impl<'a> Write<'a> {
    /// Gives keys these values, in each of the layers.
    pub fn set(settings: &'a [Setting], layers: Layers, patience: Patience) -> Self {
        Self { rest: Change::Set(settings), layers, patience, conversation: None }
    }

    /// Removes keys, which may be wildcards, from battery-backed RAM or flash.
    pub fn delete(keys: &'a [Key], layers: Layers, patience: Patience) -> Self {
        Self { rest: Change::Delete(keys), layers, patience, conversation: None }
    }

    /// Once it has finished well, why success is not known, if it is not: see [`Rules::unconfirmed`].
    pub fn unconfirmed(&self) -> Option<&'static str> {
        self.conversation.as_ref()?.rules().unconfirmed()
    }

    fn next_request(&mut self) -> Option<Packet> {
        let is_first = self.conversation.is_none();
        let layers = self.layers;
        Some(match &mut self.rest {
            Change::Set(rest) => {
                let (settings, transaction) = take(rest, is_first)?;
                Packet::new(CfgValSet { version: version(transaction), layers, transaction, reserved: 0, settings })
            }
            Change::Delete(rest) => {
                let (keys, transaction) = take(rest, is_first)?;
                Packet::new(CfgValDel { version: version(transaction), layers, transaction, reserved: 0, keys })
            }
        })
    }
}

/// Takes what fits in one message off the front of `rest`.
fn take<T: Clone>(rest: &mut &[T], is_first: bool) -> Option<(List<T, MAX_KEYS>, Transaction)> {
    let items = rest.split_off(..rest.len().min(MAX_KEYS)).filter(|items| !items.is_empty())?;
    let action = match (is_first, rest.is_empty()) {
        (true, true) => TransactionAction::None,
        (true, false) => TransactionAction::Begin,
        (false, false) => TransactionAction::Continue,
        (false, true) => TransactionAction::Apply,
    };
    Some((List::try_from(items).ok()?, Transaction { action, reserved: 0 }))
}

fn version(transaction: Transaction) -> u8 {
    u8::from(transaction.action != TransactionAction::None)
}

impl Procedure for Write<'_> {
    type Packet = Packet;
    type Item = Infallible;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, Infallible, Failure> {
        loop {
            match self.conversation.as_mut().map(|conversation| Procedure::poll(conversation, now)) {
                None | Some(Action::Finished(Ok(()))) => {}
                Some(action) => return action,
            }
            let Some(request) = self.next_request() else { return Action::Finished(Ok(())) };
            self.conversation = Some(Conversation::new(Exchange::new(request), self.patience));
        }
    }

    fn receive(&mut self, packet: &Packet, now: Duration) -> bool {
        self.conversation.as_mut().is_some_and(|conversation| conversation.receive(packet, now))
    }
}
