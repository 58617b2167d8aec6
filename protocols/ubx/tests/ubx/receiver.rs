//! A scripted u-blox 9, as far as its configuration goes.

use std::collections::BTreeMap;

// By way of the parent, so that the command's tests can include this file too.
use super::gnss_ubx::ack::{AckAck, AckNak};
use super::gnss_ubx::cfg::{CfgValGet, CfgValGetPoll, CfgValSet, Layer, Setting, TransactionAction};
use super::gnss_ubx::config::Key;
use super::gnss_ubx::gnss_core::List;
use super::gnss_ubx::gnss_core::conversation::script::{Device, Replies};
use super::gnss_ubx::{Message, Packet};

pub fn ack(id: u16) -> Packet {
    let [class, id] = id.to_be_bytes();
    Packet::new(AckAck { class, id })
}

pub fn nak(id: u16) -> Packet {
    let [class, id] = id.to_be_bytes();
    Packet::new(AckNak { class, id })
}

#[derive(Default)]
pub struct Receiver {
    pub ram: BTreeMap<u32, u64>,
    pub flash: BTreeMap<u32, u64>,
    /// Whether the link is UART1, which hears nothing sent at another rate than its own.
    pub is_on_uart1: bool,
    pub transaction: Vec<Setting>,
}

impl Receiver {
    /// With the measurement period, UART1's baud rate, and this many keys of the group 0x91.
    pub fn with_outputs(count: u32) -> Self {
        let outputs = (0..count).map(|item| (0x2091_0000 + item, 0));
        Self { ram: outputs.chain([(0x3021_0001, 1000), (0x4052_0001, 38_400)]).collect(), ..Self::default() }
    }

    fn get(&self, poll: &CfgValGetPoll) -> Option<CfgValGet> {
        let layer = if poll.layer == Layer::Flash { &self.flash } else { &self.ram };
        let mut found = Vec::new();
        for &Key(wanted) in &poll.keys {
            let is_wildcard = wanted & 0xffff == 0xffff;
            if !is_wildcard && !self.ram.contains_key(&wanted) {
                return None;
            }
            let group = |key: u32| key >> 16 & 0xfff;
            let is_wanted = |key| key == wanted || (is_wildcard && [0xfff, group(key)].contains(&group(wanted)));
            let items = layer.iter().filter(|(key, _)| is_wanted(**key));
            found.extend(items.map(|(&key, &value)| Setting { key: Key(key), value }));
        }
        let page = found.get(poll.position.into()..)?.chunks(64).next()?;
        let settings = List::try_from(page).unwrap();
        Some(CfgValGet { layer: poll.layer, position: poll.position, settings })
    }

    fn set(&mut self, set: &CfgValSet) -> bool {
        let action = if set.version == 1 { set.transaction.action } else { TransactionAction::None };
        if matches!(action, TransactionAction::None | TransactionAction::Begin) {
            self.transaction.clear();
        }
        if set.settings.iter().any(|setting| !self.ram.contains_key(&setting.key.0)) {
            return false;
        }
        self.transaction.extend(&set.settings);
        if matches!(action, TransactionAction::None | TransactionAction::Apply) {
            let settings = self.transaction.iter().map(|setting| (setting.key.0, setting.value));
            self.ram.extend(settings.clone().filter(|_| set.layers.ram));
            self.flash.extend(settings.filter(|_| set.layers.flash));
        }
        true
    }

    fn shares_rate(&self, replies: &Replies) -> bool {
        let host = replies.serial().map_or(38_400, |serial| serial.baud);
        !self.is_on_uart1 || self.ram[&0x4052_0001] == u64::from(host)
    }
}

impl Device<Packet> for Receiver {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        if !self.shares_rate(replies) {
            return;
        }
        let accepted = match &request.message {
            Message::CfgValGetPoll(poll) => self.get(poll).map(|page| replies.send(&Packet::new(page))).is_some(),
            Message::CfgValSet(set) => self.set(set),
            Message::CfgValDel(delete) => {
                self.flash.retain(|key, _| !delete.layers.flash || !delete.keys.contains(&Key(*key)));
                true
            }
            _ => false,
        };
        if self.shares_rate(replies) {
            replies.send(&if accepted { ack(request.message.id()) } else { nak(request.message.id()) });
        }
    }
}
