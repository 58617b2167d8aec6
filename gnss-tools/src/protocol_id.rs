//! The name and position of a protocol. A `Fix` holds one, so it cannot be in `protocol`, which depends on fixes.

use std::fmt;

/// Names one member of [`Protocols`](crate::Protocols), and sorts in the order of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ProtocolId {
    position: usize,
    name: &'static str,
}

impl ProtocolId {
    #[inline]
    pub(crate) fn new(position: usize, name: &'static str) -> Self {
        Self { position, name }
    }

    /// The protocol's name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Its place in the set, from 0.
    #[inline]
    pub fn position(self) -> usize {
        self.position
    }
}

impl fmt::Display for ProtocolId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}
