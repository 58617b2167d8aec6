//! A command, its acknowledgement and its replies, with time-outs and bounded retries.

use core::convert::Infallible;
use core::fmt;
use core::time::Duration;

use super::{Action, Failure, Procedure, SerialSettings};

/// A protocol's rules for one command.
pub trait Rules {
    /// The protocol's envelope.
    type Packet;

    /// The packet to send now.
    fn request(&self) -> &Self::Packet;

    /// Whether the device answers this request at all.
    fn expects_answer(&self) -> bool {
        true
    }

    /// Says what an incoming packet means for the command.
    fn judge(&mut self, packet: &Self::Packet) -> Verdict;

    /// Says what a time-out means, and readies the request if it is to be sent again.
    fn on_silence(&mut self) -> Silence {
        Silence::Resend
    }

    /// The wait for the next packet of the answer, given the caller's `usual` one. A self-test or a restart takes longer.
    fn timeout(&self, usual: Duration) -> Duration {
        usual
    }

    /// Hands out, once, the settings that the device's serial port has just changed to.
    ///
    /// [`Procedure::poll`] asks before each step. So to confirm a new baud rate, have the change ready when you return
    /// [`Verdict::Next`], and make the next request a query.
    fn take_serial_change(&mut self) -> Option<SerialSettings> {
        None
    }

    /// After [`Outcome::Done`]: why it is not known that the device carried out the command, if it is not.
    fn unconfirmed(&self) -> Option<&'static str> {
        None
    }
}

/// What an incoming packet means for a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is about something else.
    Unrelated,
    /// It is part of the answer, and more is due.
    Progress,
    /// It answers this request, and another request follows.
    Next,
    /// It completes the answer.
    Done,
    /// The device says no.
    Refused(Refusal),
}

/// What a time-out means for a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Silence {
    /// Send the request again, if tries remain.
    Resend,
    /// The answer has no last packet, so silence ends it.
    Done,
    /// Sending again is not safe.
    GiveUp,
    /// The silence was expected, and another request follows. It uses up no try.
    Next,
}

/// A device's refusal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The protocol's name for it, such as `NACK`.
    pub reason: &'static str,
    /// The device's error code, where it gives one.
    pub code: Option<u32>,
}

impl Refusal {
    /// A refusal by name, with the device's code if there is one.
    pub const fn new(reason: &'static str, code: Option<u32>) -> Self {
        Self { reason, code }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.reason)?;
        self.code.map_or(Ok(()), |code| write!(f, " (code {code})"))
    }
}

/// How long to wait, and how often to ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Patience {
    /// The longest wait for each packet of an answer.
    pub timeout: Duration,
    /// How many times a request is sent again after the first.
    pub retries: u8,
}

impl Patience {
    /// Waits `timeout` for each packet, and sends a request up to `retries` more times.
    pub const fn new(timeout: Duration, retries: u8) -> Self {
        Self { timeout, retries }
    }
}

impl Default for Patience {
    /// Two seconds, and two retries.
    fn default() -> Self {
        Self::new(Duration::from_secs(2), 2)
    }
}

/// What the caller does next.
#[derive(Debug, PartialEq, Eq)]
pub enum Step<'a, P> {
    /// Send this packet, then poll again.
    Send(&'a P),
    /// Pass on what arrives, and poll again after each packet or at this time.
    WaitUntil(Duration),
    /// The conversation is over.
    Finished(Outcome),
}

/// How a conversation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// The device answered in full, or no answer was due.
    Done,
    /// The device refused.
    Refused(Refusal),
    /// The device stayed silent through every try.
    TimedOut,
}

impl Outcome {
    /// The same as a `Result`.
    pub const fn into_result(self) -> Result<(), Failure> {
        match self {
            Self::Done => Ok(()),
            Self::Refused(refusal) => Err(Failure::Refused(refusal)),
            Self::TimedOut => Err(Failure::TimedOut),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum State {
    Unsent,
    Waiting { deadline: Duration },
    Finished(Outcome),
}

/// One command in progress. Times are durations since any fixed moment.
#[derive(Clone, Debug)]
pub struct Conversation<R> {
    rules: R,
    patience: Patience,
    resent: u8,
    state: State,
}

impl<R: Rules> Conversation<R> {
    /// Starts a conversation; the first poll hands out the request.
    pub fn new(rules: R, patience: Patience) -> Self {
        Self { rules, patience, resent: 0, state: State::Unsent }
    }

    /// The rules, with whatever they have gathered.
    pub fn rules(&self) -> &R {
        &self.rules
    }

    /// Says what to do at the time `now`.
    pub fn poll(&mut self, now: Duration) -> Step<'_, R::Packet> {
        self.check_deadline(now);
        match self.state {
            State::Unsent => {
                self.state =
                    if self.rules.expects_answer() { self.waiting(now) } else { State::Finished(Outcome::Done) };
                Step::Send(self.rules.request())
            }
            State::Waiting { deadline } => Step::WaitUntil(deadline),
            State::Finished(outcome) => Step::Finished(outcome),
        }
    }

    /// Looks at a packet that arrived, and says whether it is part of the answer. The packet stays the caller's.
    pub fn receive(&mut self, packet: &R::Packet, now: Duration) -> bool {
        if !matches!(self.state, State::Waiting { .. }) {
            return false;
        }
        self.state = match self.rules.judge(packet) {
            Verdict::Unrelated => return false,
            Verdict::Progress => self.waiting(now),
            Verdict::Next => {
                self.resent = 0;
                State::Unsent
            }
            Verdict::Done => State::Finished(Outcome::Done),
            Verdict::Refused(refusal) => State::Finished(Outcome::Refused(refusal)),
        };
        true
    }

    fn check_deadline(&mut self, now: Duration) {
        if matches!(self.state, State::Waiting { deadline } if now >= deadline) {
            self.state = self.after_silence();
        }
    }

    fn waiting(&self, now: Duration) -> State {
        State::Waiting { deadline: now.saturating_add(self.rules.timeout(self.patience.timeout)) }
    }

    fn after_silence(&mut self) -> State {
        match self.rules.on_silence() {
            Silence::Done => State::Finished(Outcome::Done),
            Silence::Next => {
                self.resent = 0;
                State::Unsent
            }
            Silence::Resend if self.resent < self.patience.retries => {
                self.resent += 1;
                State::Unsent
            }
            Silence::Resend | Silence::GiveUp => State::Finished(Outcome::TimedOut),
        }
    }
}

impl<R: Rules<Packet: Clone>> Procedure for Conversation<R> {
    type Packet = R::Packet;
    type Item = Infallible;
    type Error = Failure;

    fn poll(&mut self, now: Duration) -> Action<R::Packet, Infallible, Failure> {
        // A time-out may change the port too, and that has to come before the request is sent again.
        self.check_deadline(now);
        if let Some(settings) = self.rules.take_serial_change() {
            return Action::Reconfigure(settings);
        }
        match Conversation::poll(self, now) {
            Step::Send(packet) => Action::Send(packet.clone()),
            Step::WaitUntil(deadline) => Action::WaitUntil(deadline),
            Step::Finished(outcome) => Action::Finished(outcome.into_result()),
        }
    }

    fn receive(&mut self, packet: &R::Packet, now: Duration) -> bool {
        Conversation::receive(self, packet, now)
    }
}
