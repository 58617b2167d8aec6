//! Telling the receivers of a stream apart.

use std::any::Any;
use std::hash::{Hash, Hasher};

use crate::report::source::{AnySource, Timing};
use crate::{Protocol, ProtocolId};

/// One receiver in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Origin {
    pub protocol: ProtocolId,
    pub sender: Option<u32>,
    timing: Timing,
    relay: Option<u32>,
}

impl Origin {
    pub fn of(protocol: &Protocol, source: &dyn AnySource, packet: &dyn Any) -> Self {
        Self { protocol: protocol.id(), sender: source.sender(packet), timing: source.timing(), relay: source.relay() }
    }

    /// See [`Source::RELAY`].
    pub fn is_relayed(self) -> bool {
        self.relay.is_some() && self.relay == self.sender
    }

    /// Whether it may pass on a base station's messages.
    pub fn is_rover(self) -> bool {
        self.relay.is_some() && self.relay != self.sender
    }

    pub fn timing(self) -> Timing {
        self.timing
    }
}

/// The other fields follow from these two.
impl Hash for Origin {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.protocol.position(), self.sender).hash(state);
    }
}
