//! Seeing a console command through to a tracker that is mostly asleep.

use core::time::Duration;

use gnss_core::conversation::{Patience, Refusal, Rules, Verdict};

use crate::{AcknowledgementCode, ConsoleData, Endpoint, Exchange, Message, Packet};

/// How often a command takes a new sequence number because the tracker has seen the old one on another message.
const MAX_RENUMBERINGS: u8 = 3;

/// How far the server's count then jumps. The numbers next to a used one have most likely been used too.
const RENUMBERING_JUMP: u16 = 10_007;

/// How far a console command has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConsoleState {
    /// It has yet to go out.
    Queued,
    /// It has gone out, and the tracker has not confirmed it.
    Sent,
    /// The tracker has it, and has printed nothing so far.
    Acknowledged,
    /// The tracker has responded. More may follow, since nothing marks the last response.
    Answered,
    /// The tracker will not take it.
    Refused(Refusal),
}

/// One console command on its way from a server to a tracker. It does no I/O and reads no clock.
///
/// Show it every packet from that tracker. The command goes out only once the tracker has been heard, and is resent
/// as `patience` says. When the tries run out it waits until the tracker is heard again, for as long as that takes.
///
/// ```
/// use core::time::Duration;
/// use gnss_navigil::gnss_core::conversation::Patience;
/// use gnss_navigil::{ConnectionOpen, ConsoleData, ConsoleDelivery, ConsoleState, Endpoint, Packet};
///
/// let mut server = Endpoint::new(0);
/// let now = Duration::ZERO;
/// let timestamp = 1_360_000_000;
/// let mut delivery = ConsoleDelivery::new(ConsoleData::new(1, "status")?, Patience::default());
/// assert!(delivery.poll(now, &mut server, timestamp).is_none());
///
/// delivery.receive(&Packet::new(ConnectionOpen::default()));
/// assert!(delivery.poll(now, &mut server, timestamp).is_some());
/// assert_eq!(delivery.state(), ConsoleState::Sent);
/// # Ok::<(), gnss_navigil::gnss_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConsoleDelivery {
    command: ConsoleData,
    patience: Patience,
    state: ConsoleState,
    /// The packet under way, which keeps its number and time stamp through every resend.
    exchange: Option<Exchange>,
    /// How many more times it may go out before the tracker has to be heard again.
    tries_left: u16,
    /// Until when the last try may still be acknowledged. `None` if no try is outstanding.
    deadline: Option<Duration>,
    renumberings: u8,
}

impl ConsoleDelivery {
    /// A command that has not gone out yet. Its set id should differ from those of the tracker's recent commands.
    pub fn new(command: ConsoleData, patience: Patience) -> Self {
        Self {
            command,
            patience,
            state: ConsoleState::Queued,
            exchange: None,
            tries_left: 0,
            deadline: None,
            renumberings: 0,
        }
    }

    /// A command that went out as `sent` before a restart, and was not confirmed. It goes out again as the same
    /// packet, so that a tracker which did get it does not run it twice. `None` if that is no console command.
    pub fn resume(mut sent: Packet, patience: Patience) -> Option<Self> {
        let Message::ConsoleData(command) = &sent.message else { return None };
        let queued = Self::new(command.clone(), patience);
        sent.flags.resend = true;
        Some(Self { state: ConsoleState::Sent, exchange: Some(Exchange::new(sent)), ..queued })
    }

    /// How far it has come.
    pub fn state(&self) -> ConsoleState {
        self.state
    }

    /// Whether the tracker has yet to take or refuse it.
    pub fn is_pending(&self) -> bool {
        matches!(self.state, ConsoleState::Queued | ConsoleState::Sent)
    }

    /// Says that the tracker can be reached now, as when it has a connection open.
    pub fn wake(&mut self) {
        if self.tries_left == 0 {
            self.tries_left = u16::from(self.patience.retries) + 1;
        }
    }

    /// Says that the last try cannot be answered any more, as when the tracker has come back on a new connection.
    pub fn give_up_waiting(&mut self) {
        if self.deadline.take().is_some()
            && let Some(exchange) = &mut self.exchange
        {
            exchange.on_silence();
        }
    }

    /// The packet to send at the time `now`, if one is due. A new one takes its number from `server`.
    pub fn poll(&mut self, now: Duration, server: &mut Endpoint, timestamp: u32) -> Option<&Packet> {
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            self.give_up_waiting();
        }
        if !self.is_pending() || self.deadline.is_some() || self.tries_left == 0 {
            return None;
        }
        self.tries_left -= 1;
        self.deadline = Some(now.saturating_add(self.patience.timeout));
        self.state = ConsoleState::Sent;
        if self.exchange.is_none() && self.renumberings > 0 {
            server.sequence = server.sequence.wrapping_add(RENUMBERING_JUMP);
        }
        let number = || Exchange::new(server.packet(self.command.clone(), timestamp));
        Some(self.exchange.get_or_insert_with(number).request())
    }

    /// Looks at a packet from the tracker. If it is a response to the command, gives its text.
    pub fn receive<'a>(&mut self, packet: &'a Packet) -> Option<&'a [u8]> {
        match &packet.message {
            Message::ConnectionClose(_) => self.tries_left = 0,
            _ => self.wake(),
        }
        let verdict = self.exchange.as_mut()?.judge(packet);
        match (verdict, &packet.message) {
            (Verdict::Unrelated, _) => {}
            (_, Message::ConsoleData(response)) => {
                self.state = ConsoleState::Answered;
                return Some(response.text());
            }
            _ if !self.is_pending() => {}
            // It arrived damaged.
            (Verdict::Next, _) => self.deadline = None,
            (Verdict::Refused(refusal), _) => self.refused(refusal),
            _ => self.state = ConsoleState::Acknowledged,
        }
        None
    }

    fn refused(&mut self, refusal: Refusal) {
        let is_number_taken = refusal.code == Some(u16::from(AcknowledgementCode::Duplicate).into());
        if is_number_taken && self.renumberings < MAX_RENUMBERINGS {
            self.renumberings += 1;
            self.exchange = None;
            self.deadline = None;
            self.state = ConsoleState::Queued;
        } else {
            self.state = ConsoleState::Refused(refusal);
        }
    }
}
