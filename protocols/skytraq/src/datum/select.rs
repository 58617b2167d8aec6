//! Choosing a datum by its index, and reading it back.

use gnss_core::conversation::{Refusal, Rules, Silence, Verdict};

use super::Datum;
use crate::venus8::{ConfigureDatumIndex, DatumIndex, QueryDatumIndex};
use crate::{DatumStatus, Exchange, Message, Packet, QueryDatum, Storage};

/// The datums that Venus 8 adds, by index and name. They have a rotation, so no [`Datum`] can describe them.
pub const VENUS8_DATUMS: [(u16, &str); 2] = [(219, "Pulkovo 1995"), (220, "PZ-90")];

/// The rules for making a receiver use a datum. They end well only if it then reports that datum.
#[derive(Clone, Debug)]
pub struct SelectDatum {
    index: u16,
    exchange: Exchange,
}

impl SelectDatum {
    /// Chooses a [`Datum`], with the command that every receiver knows, or one of the [`VENUS8_DATUMS`].
    pub fn new(index: u16, storage: Storage) -> Option<Self> {
        let command = match Datum::from_index(index) {
            Some(datum) => Packet::new(datum.command(storage)),
            None if VENUS8_DATUMS.iter().any(|&(later, _)| later == index) => {
                Packet::new(ConfigureDatumIndex { datum: index, storage })
            }
            None => return None,
        };
        Some(Self { index, exchange: Exchange::new(command) })
    }

    /// Goes on to the query, unless that was the request already.
    fn start_query(&mut self) -> bool {
        self.exchange = Exchange::new(match self.request().message {
            Message::ConfigureDatum(_) => Packet::new(QueryDatum),
            Message::ConfigureDatumIndex(_) => Packet::new(QueryDatumIndex),
            _ => return false,
        });
        true
    }
}

impl Rules for SelectDatum {
    type Packet = Packet;

    fn request(&self) -> &Packet {
        self.exchange.request()
    }

    fn judge(&mut self, packet: &Packet) -> Verdict {
        let verdict = self.exchange.judge(packet);
        if verdict != Verdict::Done {
            return verdict;
        }
        if self.start_query() {
            return Verdict::Next;
        }
        match packet.message {
            Message::DatumStatus(DatumStatus { datum }) | Message::DatumIndex(DatumIndex { datum })
                if datum == self.index =>
            {
                Verdict::Done
            }
            _ => Verdict::Refused(Refusal::new("it acknowledged the command, but reports another datum", None)),
        }
    }

    fn on_silence(&mut self) -> Silence {
        match self.exchange.on_silence() {
            Silence::Done if self.start_query() => Silence::Next,
            silence => silence,
        }
    }
}
