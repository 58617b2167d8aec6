//! Numbering the packets that ask for a reply.

/// Hands out transaction ids: 1 to 32,760, and then 1 again.
///
/// ```
/// use gnss_italk::{NavigationStateRequest, Packet, TransactionCounter};
///
/// let mut counter = TransactionCounter::new();
/// let mut packet = Packet::new(NavigationStateRequest);
/// packet.transaction = counter.next_id();
/// assert_eq!((packet.transaction, counter.next_id()), (1, 2));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TransactionCounter {
    last: i16,
}

impl TransactionCounter {
    /// The greatest id.
    pub const MAX: i16 = 32_760;

    /// A counter that starts at 1.
    pub const fn new() -> Self {
        Self::after(0)
    }

    /// A counter that goes on from the id `last`.
    pub const fn after(last: i16) -> Self {
        Self { last }
    }

    /// The id for the next transaction.
    pub const fn next_id(&mut self) -> i16 {
        self.last = if let last @ 1..Self::MAX = self.last { last + 1 } else { 1 };
        self.last
    }
}
