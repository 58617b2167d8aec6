//! The receiving end: what arrived, whether it came before, and what to answer.

use gnss_core::stream::Reason;
use gnss_core::{Error, ErrorKind, Event};

use crate::packet::{Outline, wants_acknowledgement};
use crate::{Acknowledgement, AcknowledgementCode, Message, Packet};

/// One end of a link, a tracker or a server. It numbers the packets that it sends, and answers those that arrive.
///
/// ```
/// use gnss_navigil::{Arrival, ConnectionOpen, Endpoint, Envelope, Frame, Packet, Recent};
///
/// let mut tracker = Endpoint::new(7);
/// let mut server = Endpoint::new(0);
/// let mut recent = Recent::<32>::new();
/// let mut sent = [0; 20];
/// tracker.packet(ConnectionOpen::default(), 1_360_000_000).encode(&mut sent)?;
///
/// for arrival in Packet::scan(&sent).filter_map(|event| Arrival::of(&event)) {
///     let duplicate = recent.is_repeat(&arrival);
///     // Store a new message here, before it is acknowledged.
///     let answer = server.acknowledge(&arrival, duplicate, 1_360_000_001);
///     assert!(answer.is_some() && !duplicate);
/// }
/// # Ok::<(), gnss_navigil::gnss_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Endpoint {
    /// The sender id in its packets.
    pub id: u32,
    /// The sequence number of its next packet.
    pub sequence: u16,
}

impl Endpoint {
    /// An end with this sender id, whose first packet is number 0.
    pub const fn new(id: u32) -> Self {
        Self { id, sequence: 0 }
    }

    /// The next packet. Hand it to an [`Exchange`](crate::Exchange) to have it resent until it is acknowledged.
    pub fn packet(&mut self, message: impl Into<Message>, timestamp: u32) -> Packet {
        let mut packet = Packet::new(message);
        packet.sender = self.id;
        packet.sequence = self.next_sequence();
        packet.timestamp = timestamp;
        packet
    }

    pub(crate) fn next_sequence(&mut self) -> u16 {
        let sequence = self.sequence;
        self.sequence = sequence.wrapping_add(1);
        sequence
    }

    /// The acknowledgement that is due, if any. It has a preamble if the arrival had one.
    pub fn acknowledge(&mut self, arrival: &Arrival, duplicate: bool, timestamp: u32) -> Option<Packet> {
        let code = match arrival.condition {
            _ if !arrival.wants_acknowledgement => return None,
            Condition::Damaged => AcknowledgementCode::ChecksumMismatch,
            // Even for a duplicate: the first answer was lost, and its sender still has to hear this.
            Condition::Unrecognized => AcknowledgementCode::UnrecognizedMessage,
            Condition::Intact if duplicate => AcknowledgementCode::Duplicate,
            Condition::Intact => AcknowledgementCode::Ok,
        };
        let mut packet = self.packet(Acknowledgement { reference: arrival.sequence, code }, timestamp);
        packet.preamble = arrival.preamble;
        Some(packet)
    }
}

/// All that a receiver needs to know of a packet, in a few bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrival {
    /// The sender id in its header.
    pub sender: u32,
    /// Its sequence number.
    pub sequence: u16,
    /// The state that it came in.
    pub condition: Condition,
    /// A hash of the sender, sequence number, id, timestamp and payload, which a resent packet shares. The sequence
    /// number alone would not do, since it wraps and starts again when a unit reboots.
    pub fingerprint: u64,
    preamble: bool,
    wants_acknowledgement: bool,
}

/// The state that a packet came in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Condition {
    /// It decodes to a known message.
    Intact,
    /// Its checksum holds, but its id is unknown or its payload does not fit.
    Unrecognized,
    /// Its checksum fails.
    Damaged,
}

impl Arrival {
    /// The packet that an event of a stream holds. Noise, and damage that leaves no header to answer, give `None`.
    pub fn of(event: &Event<'_, Packet>) -> Option<Self> {
        let is_checksum = |error: Error| matches!(error.kind(), ErrorKind::Checksum { .. });
        let condition = match event {
            Event::Frame(frame) => match frame.decode() {
                Ok(Packet { message: Message::Unknown { .. }, .. }) | Err(_) => Condition::Unrecognized,
                Ok(_) => Condition::Intact,
            },
            Event::Gap(gap) if matches!(gap.reason(), Reason::Damaged(error) if is_checksum(error)) => {
                Condition::Damaged
            }
            Event::Gap(_) => return None,
        };
        let (header, payload) = Outline::of(event.bytes())?;
        let Outline { preamble, sender, sequence, id, timestamp, flags, .. } = header;
        let parts: [&[u8]; _] =
            [&sender.to_le_bytes(), &sequence.to_le_bytes(), &id.to_le_bytes(), &timestamp.to_le_bytes(), payload];
        let fingerprint = fnv1a(parts.into_iter().flatten());
        let wants_acknowledgement = wants_acknowledgement(id, flags);
        Some(Self { sender, sequence, condition, fingerprint, preamble, wants_acknowledgement })
    }
}

fn fnv1a<'a>(bytes: impl Iterator<Item = &'a u8>) -> u64 {
    bytes.fold(0xcbf2_9ce4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

/// The last `N` packets that arrived, to tell duplicates by.
#[derive(Clone, Debug)]
pub struct Recent<const N: usize> {
    fingerprints: [Option<u64>; N],
    next: usize,
}

impl<const N: usize> Recent<N> {
    /// An empty memory.
    pub const fn new() -> Self {
        Self { fingerprints: [None; N], next: 0 }
    }

    /// Says whether the packet came before, and remembers it. A damaged one is neither a repeat nor remembered.
    pub fn is_repeat(&mut self, arrival: &Arrival) -> bool {
        if arrival.condition == Condition::Damaged {
            return false;
        }
        let known = self.fingerprints.contains(&Some(arrival.fingerprint));
        if let Some(oldest) = self.fingerprints.get_mut(self.next).filter(|_| !known) {
            *oldest = Some(arrival.fingerprint);
            self.next = if self.next + 1 < N { self.next + 1 } else { 0 };
        }
        known
    }
}

impl<const N: usize> Default for Recent<N> {
    fn default() -> Self {
        Self::new()
    }
}
