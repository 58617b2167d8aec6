//! Runs procedures over a link.

use core::fmt;
use core::time::Duration;
use std::io;

use super::{Action, Conversation, Failure, Patience, Procedure, SerialSettings, Session};
use crate::{Envelope, Event, Frame};

/// A connection to a device, which carries whole frames and has a clock.
pub trait Link {
    /// The time since 1970-01-01 UTC. It never goes back.
    fn now(&self) -> Duration;

    /// Writes one frame.
    fn send(&mut self, frame: &[u8]) -> io::Result<()>;

    /// Waits for the next frame, or the next stretch of bytes outside frames.
    ///
    /// It gives `None` once `deadline` has passed and all that had arrived by then has been handed out. When the
    /// device has hung up, the error is [`UnexpectedEof`](io::ErrorKind::UnexpectedEof).
    fn receive(&mut self, deadline: Duration) -> io::Result<Option<&[u8]>>;

    /// Notes that the frame last received was an answer.
    fn mark_answer(&mut self) {}

    /// Changes the settings of the serial port, if the link is one.
    fn reconfigure(&mut self, settings: SerialSettings) -> io::Result<()> {
        let _ = settings;
        Ok(())
    }
}

/// Why a [`Driver`] stopped.
#[derive(Debug)]
#[non_exhaustive]
pub enum DriverError<E> {
    /// The procedure failed.
    Failed(E),
    /// The link failed, or the device hung up.
    Link(io::Error),
    /// A request cannot be encoded.
    Encode(crate::Error),
}

impl<E: fmt::Display> fmt::Display for DriverError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(error) => error.fmt(f),
            Self::Link(error) => error.fmt(f),
            Self::Encode(error) => error.fmt(f),
        }
    }
}

impl<E: core::error::Error> core::error::Error for DriverError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            Self::Failed(error) => error.source(),
            Self::Link(error) => error.source(),
            Self::Encode(error) => error.source(),
        }
    }
}

impl<E> From<io::Error> for DriverError<E> {
    fn from(error: io::Error) -> Self {
        Self::Link(error)
    }
}

impl<E> From<crate::Error> for DriverError<E> {
    fn from(error: crate::Error) -> Self {
        Self::Encode(error)
    }
}

/// Runs one [`Procedure`] after another over a [`Link`], by the rules of a [`Session`].
///
/// A procedure's clock runs only while the driver listens for it. So neither pacing, nor a slow write, nor a slow
/// caller uses up the time that a device has to answer.
pub struct Driver<'a, S> {
    link: &'a mut dyn Link,
    session: &'a mut S,
    procedure_time: Duration,
    requests: u64,
}

impl<'a, S: Session<Packet: Envelope>> Driver<'a, S> {
    /// A driver for this link.
    pub fn new(link: &'a mut dyn Link, session: &'a mut S) -> Self {
        Self { procedure_time: link.now(), link, session, requests: 0 }
    }

    /// The session, with its counters.
    pub fn session(&mut self) -> &mut S {
        self.session
    }

    /// The link's time, since 1970-01-01 UTC.
    pub fn now(&self) -> Duration {
        self.link.now()
    }

    /// How many requests it has sent, resent ones included. Acknowledgements do not count.
    pub fn requests(&self) -> u64 {
        self.requests
    }

    /// Runs `procedure` up to its next item. `None` says that it has finished well.
    pub fn next<P>(&mut self, procedure: &mut P) -> Result<Option<P::Item>, DriverError<P::Error>>
    where
        P: Procedure<Packet = S::Packet>,
    {
        loop {
            match procedure.poll(self.procedure_time) {
                Action::Send(packet) => self.send_when_ready(&packet)?,
                Action::WaitUntil(deadline) => match self.await_answer(procedure, deadline) {
                    Err(DriverError::Link(error)) if error.kind() == io::ErrorKind::UnexpectedEof => {
                        return self.after_hang_up(procedure, deadline).ok_or(DriverError::Link(error));
                    }
                    waited => waited?,
                },
                Action::Yield(item) => return Ok(Some(item)),
                Action::Reconfigure(settings) => self.link.reconfigure(settings)?,
                Action::Finished(result) => return result.map(|()| None).map_err(DriverError::Failed),
            }
        }
    }

    /// Runs `procedure` to its end, and drops its items.
    pub fn run<P>(&mut self, procedure: &mut P) -> Result<(), DriverError<P::Error>>
    where
        P: Procedure<Packet = S::Packet>,
    {
        while self.next(procedure)?.is_some() {}
        Ok(())
    }

    /// Sends one command, with all that the session can fill in filled in, and returns its finished conversation.
    pub fn command(
        &mut self,
        mut packet: S::Packet,
        patience: Patience,
    ) -> Result<Conversation<S::Exchange>, DriverError<Failure>>
    where
        S::Packet: Clone,
    {
        // A doubled answer to the last command must not be taken for this one's.
        self.listen(Duration::ZERO)?;
        let left_out = S::filled_in(&packet);
        self.session.fill_in(&mut packet, left_out, self.link.now());
        let mut conversation = Conversation::new(self.session.exchange(packet), patience);
        self.run(&mut conversation).map(|()| conversation)
    }

    /// Shows the session what has arrived and what arrives within `time`, and sends the acknowledgements that are due.
    /// A hang-up only ends it early.
    pub fn listen<E>(&mut self, time: Duration) -> Result<(), DriverError<E>> {
        let deadline = self.link.now().saturating_add(time);
        loop {
            match self.receive(deadline) {
                Ok(Arrival::Nothing) => return Ok(()),
                Ok(Arrival::Packet(_) | Arrival::Other) => {}
                Err(DriverError::Link(error)) if error.kind() == io::ErrorKind::UnexpectedEof => return Ok(()),
                Err(error) => return Err(error),
            }
        }
    }

    /// What arrives before a request has gone out cannot be its answer, so only the session sees that.
    fn send_when_ready<E>(&mut self, packet: &S::Packet) -> Result<(), DriverError<E>> {
        let frame = packet.encode_to_vec()?;
        while self.session.ready_at(packet) > self.link.now() {
            self.receive(self.session.ready_at(packet))?;
        }
        self.link.send(&frame)?;
        self.requests += 1;
        self.session.sent(packet, self.link.now());
        Ok(())
    }

    /// Listens until the procedure takes a packet as an answer, or its deadline comes.
    fn await_answer<P>(&mut self, procedure: &mut P, deadline: Duration) -> Result<(), DriverError<P::Error>>
    where
        P: Procedure<Packet = S::Packet>,
    {
        let wait = deadline.saturating_sub(self.procedure_time);
        let link_deadline = self.link.now().saturating_add(wait);
        loop {
            let arrival = self.receive(link_deadline)?;
            let left = link_deadline.saturating_sub(self.link.now());
            self.procedure_time = self.procedure_time.max(deadline.saturating_sub(left));
            match arrival {
                Arrival::Packet(packet) if procedure.receive(&packet, self.procedure_time) => {
                    self.link.mark_answer();
                    return Ok(());
                }
                Arrival::Packet(_) | Arrival::Other => {}
                Arrival::Nothing => return Ok(()),
            }
        }
    }

    /// An answer that only silence ends is also ended by a hang-up.
    fn after_hang_up<P: Procedure>(&mut self, procedure: &mut P, deadline: Duration) -> Option<Option<P::Item>> {
        self.procedure_time = self.procedure_time.max(deadline);
        match procedure.poll(self.procedure_time) {
            Action::Yield(item) => Some(Some(item)),
            Action::Finished(Ok(())) => Some(None),
            _ => None,
        }
    }

    /// Takes what comes next, shows it to the session, and sends the acknowledgements that are due.
    fn receive<E>(&mut self, deadline: Duration) -> Result<Arrival<S::Packet>, DriverError<E>> {
        let Some(bytes) = self.link.receive(deadline)? else { return Ok(Arrival::Nothing) };
        let bytes = bytes.to_vec();
        let mut arrival = Arrival::Other;
        for event in S::Packet::scan(&bytes) {
            if let Event::Frame(frame) = &event {
                // It only lies in the payload of another protocol's frame.
                if frame.bytes().len() < bytes.len() {
                    continue;
                }
                arrival = frame.decode().or_else(|_| frame.decode_opaque()).map_or(Arrival::Other, Arrival::Packet);
            }
            if let Some(acknowledgement) = self.session.received(&event, self.link.now()) {
                // A device may say its piece and hang up. A link that has failed shows that at its next use.
                let _ = self.link.send(&acknowledgement.encode_to_vec()?);
            }
        }
        Ok(arrival)
    }
}

enum Arrival<P> {
    Packet(P),
    /// Noise, or another protocol's frame.
    Other,
    Nothing,
}
