//! Passing a stream of RTCM 2 corrections through the host port.

use core::time::Duration;

use gnss_core::List;
use gnss_core::conversation::{Action, Failure, Patience, Procedure, Refusal};

use crate::{Message, Packet, RtcmData, Sequencer};

const MAX_BYTES: usize = 64;
const RTCM_DATA: u16 = 1351;

/// Six zero bits in the 6-of-8 form, to fill the last word of a stream.
const FILLER: u8 = 0x40;

/// How soon a feed with nothing to send asks for input again.
const IDLE_WAIT: Duration = Duration::from_millis(20);

/// Packs RTCM 2 into [`RtcmData`] messages at the pace that a receiver takes: 64 bytes at most, every 100 ms.
///
/// It yields its counts whenever it can take input: [`push`](Self::push) what you have, and poll again. Each message
/// asks to be acknowledged, but none is sent twice, since it would arrive stale and out of order. The feed fails once
/// the receiver has acknowledged nothing for as long as all the tries of `patience` would take, and at its end if the
/// receiver has refused any message.
///
/// ```
/// use core::time::Duration;
/// use gnss_zodiac::gnss_core::conversation::{Action, Patience, Procedure};
/// use gnss_zodiac::{Message, RtcmFeed, Sequencer};
///
/// let mut feed = RtcmFeed::new(Sequencer::new(), Patience::default());
/// assert!(matches!(feed.poll(Duration::ZERO), Action::Yield(_)));
/// assert_eq!(feed.push(b"Y~}"), 3);
///
/// // The odd byte waits for the next, or for the end of the stream.
/// let Action::Send(packet) = feed.poll(Duration::ZERO) else { panic!() };
/// assert!(matches!(packet.message, Message::RtcmData(data) if data.words[..] == [0x7e59]));
/// ```
#[derive(Clone, Debug)]
pub struct RtcmFeed {
    sequencer: Sequencer,
    patience: Patience,
    bytes: [u8; MAX_BYTES],
    len: usize,
    has_ended: bool,
    /// Whether the caller has just had its turn to push.
    has_yielded: bool,
    last_sent: Option<Duration>,
    /// When the first message after the latest acknowledgement went out.
    unacknowledged_since: Option<Duration>,
    /// A bit for each identifier that has gone out and has not been answered.
    unanswered: u64,
    counts: FeedCounts,
}

/// What has become of the messages of an [`RtcmFeed`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FeedCounts {
    /// How many have gone out.
    pub sent: u64,
    /// How many the receiver has acknowledged.
    pub acknowledged: u64,
    /// How many it has refused.
    pub refused: u64,
}

impl RtcmFeed {
    /// The least time between two messages.
    pub const INTERVAL: Duration = Duration::from_millis(100);

    /// A feed whose messages take their numbers from `sequencer`.
    pub fn new(sequencer: Sequencer, patience: Patience) -> Self {
        Self {
            sequencer,
            patience,
            bytes: [0; MAX_BYTES],
            len: 0,
            has_ended: false,
            has_yielded: false,
            last_sent: None,
            unacknowledged_since: None,
            unanswered: 0,
            counts: FeedCounts::default(),
        }
    }

    /// Takes as many bytes as the next message has room for, and says how many that is.
    pub fn push(&mut self, bytes: &[u8]) -> usize {
        let room = self.bytes.iter_mut().skip(self.len);
        let taken = room.zip(bytes).map(|(to, from)| *to = *from).count();
        self.len += taken;
        taken
    }

    /// Says that the stream has ended. What is left goes out, and the feed finishes once that is answered.
    pub fn finish(&mut self) {
        self.has_ended = true;
        if self.len % 2 == 1 {
            self.push(&[FILLER]);
        }
    }

    /// What has become of the messages so far.
    pub fn counts(&self) -> FeedCounts {
        self.counts
    }

    fn next_packet(&mut self, now: Duration) -> Packet {
        let (pairs, odd) = self.bytes.get(..self.len).unwrap_or_default().as_chunks::<2>();
        let mut words = List::new();
        // The list has room for all of `bytes`.
        let _ = pairs.iter().try_for_each(|&pair| words.push(u16::from_le_bytes(pair)));
        let odd = odd.first().copied();
        self.len = 0;
        self.push(odd.as_slice());

        let packet = self.sequencer.packet(RtcmData { sequence: 0, words });
        self.last_sent = Some(now);
        self.unacknowledged_since.get_or_insert(now);
        self.unanswered |= identifier_bit(&packet);
        self.counts.sent += 1;
        packet
    }

    /// It takes more than one message to tell, since a slow source may send its next long after one was lost.
    fn has_lost_the_receiver(&self) -> bool {
        let (Some(since), Some(last_sent)) = (self.unacknowledged_since, self.last_sent) else { return false };
        let limit = self.patience.timeout.saturating_mul(u32::from(self.patience.retries) + 1);
        last_sent.saturating_sub(since) > limit
    }

    fn failure(&self) -> Failure {
        if self.counts.refused > 0 { Failure::Refused(Refusal::new("NAK", None)) } else { Failure::TimedOut }
    }

    fn wind_up(&self, now: Duration) -> Action<Packet, FeedCounts, Failure> {
        let deadline = self.last_sent.unwrap_or_default().saturating_add(self.patience.timeout);
        let FeedCounts { sent, acknowledged, refused } = self.counts;
        if self.unanswered != 0 && now < deadline {
            Action::WaitUntil(deadline)
        } else if refused > 0 || (sent > 0 && acknowledged == 0) {
            Action::Finished(Err(self.failure()))
        } else {
            Action::Finished(Ok(()))
        }
    }
}

impl Procedure for RtcmFeed {
    type Packet = Packet;
    type Item = FeedCounts;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<Packet, FeedCounts, Failure> {
        let wants_input = !self.has_ended && self.len < MAX_BYTES;
        self.has_yielded = wants_input && !self.has_yielded;
        if self.has_yielded {
            return Action::Yield(self.counts);
        }
        let due = self.last_sent.map_or(now, |sent| sent.saturating_add(Self::INTERVAL));
        match self.len {
            0 if self.has_ended => self.wind_up(now),
            0 | 1 => Action::WaitUntil(now.saturating_add(IDLE_WAIT)),
            _ if now < due => Action::WaitUntil(due),
            _ if self.has_lost_the_receiver() => Action::Finished(Err(self.failure())),
            _ => Action::Send(self.next_packet(now)),
        }
    }

    fn receive(&mut self, packet: &Packet, _: Duration) -> bool {
        let is_answer = matches!(packet.message, Message::HeaderOnly { id: RTCM_DATA, .. })
            && packet.flags.acknowledge != packet.flags.refuse
            && self.unanswered & identifier_bit(packet) != 0;
        if !is_answer {
            return false;
        }
        self.unanswered &= !identifier_bit(packet);
        if packet.flags.acknowledge {
            self.counts.acknowledged += 1;
            self.unacknowledged_since = None;
        } else {
            self.counts.refused += 1;
        }
        true
    }
}

fn identifier_bit(packet: &Packet) -> u64 {
    1 << (packet.flags.identifier % 64)
}
