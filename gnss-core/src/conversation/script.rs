//! A scripted device, for tests.
//!
//! Write a [`Device`] that answers as the specification says, and put it in a [`Script`], which adds the [`Fault`]s of a
//! real link. A script is a [`Link`] with a clock of its own, so a time-out takes no time.

use core::time::Duration;
use std::collections::{BTreeMap, VecDeque};
use std::io::{self, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::time::Instant;
use std::vec::Vec;

use super::{Link, SerialSettings};
use crate::stream::Decoder;
use crate::{Envelope, Event, Frame};

/// The time at which a script starts: 2020-01-01 00:00:00 UTC.
pub const START: Duration = Duration::from_secs(1_577_836_800);

/// The far end of a link. A closure that takes a request and the [`Replies`] is one.
pub trait Device<P> {
    /// Answers a request, or does not.
    fn answer(&mut self, request: &P, replies: &mut Replies);

    /// Says what the device has to say when the link opens.
    fn connected(&mut self, replies: &mut Replies) {
        let _ = replies;
    }
}

impl<P, F: FnMut(&P, &mut Replies)> Device<P> for F {
    fn answer(&mut self, request: &P, replies: &mut Replies) {
        self(request, replies);
    }
}

/// What a [`Device`] sends in answer to one request.
#[derive(Debug)]
pub struct Replies {
    now: Duration,
    serial: Option<SerialSettings>,
    delay: Duration,
    writes: Vec<(Duration, Output)>,
}

impl Replies {
    /// The time at which the request arrived.
    pub fn now(&self) -> Duration {
        self.now
    }

    /// The settings that the host has changed its port to, if it has.
    pub fn serial(&self) -> Option<SerialSettings> {
        self.serial
    }

    /// Sends a packet.
    ///
    /// # Panics
    ///
    /// If the packet does not encode, which is a mistake in the test.
    pub fn send(&mut self, packet: &impl Frame) {
        self.send_bytes(&packet.encode_to_vec().expect("a scripted reply should encode"));
    }

    /// Sends any bytes.
    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.writes.push((self.delay, Output::Bytes(bytes.to_vec())));
    }

    /// Lets time pass before the rest of this answer.
    pub fn wait(&mut self, time: Duration) {
        self.delay += time;
    }

    /// Closes the link.
    pub fn hang_up(&mut self) {
        self.writes.push((self.delay, Output::HangUp));
    }
}

/// Something that goes wrong on a link. Requests are counted from 0, resent ones included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// This request never reaches the device.
    DropRequest(usize),
    /// The device carries out this request, but its answer is lost.
    DropReply(usize),
    /// The answer to this request comes this much later.
    LateReply(usize, Duration),
    /// The answer to this request comes twice.
    DoubleReply(usize),
    /// No request reaches the device, from this one on.
    SilentFrom(usize),
    /// Every reply has noise before it, which starts as a frame does.
    Noise,
}

#[derive(Clone, Debug)]
enum Output {
    Bytes(Vec<u8>),
    HangUp,
}

/// A link with a [`Device`] at its far end.
pub struct Script<P, D> {
    device: D,
    faults: Vec<Fault>,
    now: Duration,
    serial: Option<SerialSettings>,
    requests: Vec<(Duration, P)>,
    from_host: Decoder<P, Vec<u8>>,
    /// What the device is yet to send, by the time at which it is due.
    scheduled: BTreeMap<Duration, Vec<Output>>,
    from_device: Decoder<P, Vec<u8>>,
    arrived: VecDeque<Vec<u8>>,
    last_received: Vec<u8>,
    hung_up: bool,
}

impl<P: Envelope, D: Device<P>> Script<P, D> {
    /// A perfect link to `device`.
    pub fn new(device: D) -> Self {
        let mut script = Self {
            device,
            faults: Vec::new(),
            now: START,
            serial: None,
            requests: Vec::new(),
            from_host: Decoder::new(),
            scheduled: BTreeMap::new(),
            from_device: Decoder::new(),
            arrived: VecDeque::new(),
            last_received: Vec::new(),
            hung_up: false,
        };
        let mut greeting = script.no_replies();
        script.device.connected(&mut greeting);
        script.schedule(&greeting, Duration::ZERO);
        script
    }

    /// Adds a fault.
    #[must_use]
    pub fn with(mut self, fault: Fault) -> Self {
        self.faults.push(fault);
        self
    }

    /// The device, as the requests have left it.
    pub fn device(&self) -> &D {
        &self.device
    }

    /// Every packet that the host has sent, with its time.
    pub fn requests(&self) -> &[(Duration, P)] {
        &self.requests
    }

    /// Plays the device on a socket, in real time, until either end closes it.
    pub fn serve(&mut self, mut socket: TcpStream) -> io::Result<()> {
        socket.set_nodelay(true)?;
        let opened = Instant::now();
        let opened_at = self.now;
        let mut chunk = [0; 4096];
        loop {
            while let Some(outputs) = self.take_due(self.now) {
                for output in outputs {
                    let Output::Bytes(bytes) = output else { return Ok(()) };
                    if let Err(error) = socket.write_all(&bytes) {
                        return unless_closed(error);
                    }
                }
            }
            socket.set_read_timeout(self.scheduled.keys().next().map(|&due| due - self.now))?;
            let read = socket.read(&mut chunk);
            self.now = opened_at + opened.elapsed();
            match read {
                Ok(0) => return Ok(()),
                Ok(len) => self.send(&chunk[..len])?,
                Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut) => {}
                Err(error) => return unless_closed(error),
            }
        }
    }

    fn no_replies(&self) -> Replies {
        Replies { now: self.now, serial: self.serial, delay: Duration::ZERO, writes: Vec::new() }
    }

    fn deliver(&mut self, request: P) {
        let number = self.requests.len();
        let mut is_lost = false;
        let mut copies = 1;
        let mut lateness = Duration::ZERO;
        for fault in &self.faults {
            match *fault {
                Fault::DropRequest(which) if which == number => is_lost = true,
                Fault::SilentFrom(first) if first <= number => is_lost = true,
                Fault::DropReply(which) if which == number => copies = 0,
                Fault::DoubleReply(which) if which == number => copies = 2,
                Fault::LateReply(which, time) if which == number => lateness = time,
                _ => {}
            }
        }
        let mut replies = self.no_replies();
        if !is_lost {
            self.device.answer(&request, &mut replies);
        }
        (0..copies).for_each(|_| self.schedule(&replies, lateness));
        self.requests.push((self.now, request));
    }

    fn schedule(&mut self, replies: &Replies, lateness: Duration) {
        let is_noisy = self.faults.contains(&Fault::Noise);
        for (delay, output) in &replies.writes {
            let output = match output {
                Output::Bytes(bytes) if is_noisy => {
                    let false_start = &bytes[..bytes.len().min(2)];
                    // One false start in 65,536 passes a 16-bit checksum and costs the reply. The number keeps the
                    // same from happening to every retry.
                    let number = std::format!("{}\r\n", self.requests.len());
                    Output::Bytes([false_start, b"\x00\xfenoise", number.as_bytes(), bytes].concat())
                }
                output => output.clone(),
            };
            self.scheduled.entry(self.now + lateness + *delay).or_default().push(output);
        }
    }

    /// Takes the earliest outputs that are due by `deadline`, and moves the clock on to them.
    fn take_due(&mut self, deadline: Duration) -> Option<Vec<Output>> {
        let (due, outputs) = self.scheduled.first_entry().filter(|entry| *entry.key() <= deadline)?.remove_entry();
        self.now = self.now.max(due);
        Some(outputs)
    }

    fn arrive(&mut self, outputs: Vec<Output>) {
        for output in outputs {
            match output {
                _ if self.hung_up => {}
                Output::Bytes(bytes) => {
                    self.from_device.feed(&bytes, |event| self.arrived.push_back(event.bytes().to_vec()));
                }
                Output::HangUp => self.hung_up = true,
            }
        }
        self.from_device.idle();
        while let Some(event) = self.from_device.next_event() {
            self.arrived.push_back(event.bytes().to_vec());
        }
    }
}

/// A host may close the link with replies still on their way.
fn unless_closed(error: io::Error) -> io::Result<()> {
    if matches!(error.kind(), ErrorKind::ConnectionReset | ErrorKind::BrokenPipe) { Ok(()) } else { Err(error) }
}

impl<P: Envelope, D: Device<P>> Link for Script<P, D> {
    fn now(&self) -> Duration {
        self.now
    }

    fn send(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut requests = Vec::new();
        self.from_host.feed(bytes, |event| {
            if let Event::Frame(frame) = event {
                requests.extend(frame.decode().or_else(|_| frame.decode_opaque()));
            }
        });
        requests.into_iter().for_each(|request| self.deliver(request));
        Ok(())
    }

    fn receive(&mut self, deadline: Duration) -> io::Result<Option<&[u8]>> {
        loop {
            if let Some(bytes) = self.arrived.pop_front() {
                self.last_received = bytes;
                return Ok(Some(&self.last_received));
            }
            if self.hung_up {
                return Err(io::Error::new(ErrorKind::UnexpectedEof, "the device hung up"));
            }
            let Some(outputs) = self.take_due(deadline) else {
                self.now = self.now.max(deadline);
                return Ok(None);
            };
            self.arrive(outputs);
        }
    }

    fn reconfigure(&mut self, settings: SerialSettings) -> io::Result<()> {
        self.serial = Some(settings);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_link_that_the_host_has_closed_is_the_only_failure_that_is_no_error() {
        let kinds = [ErrorKind::ConnectionReset, ErrorKind::BrokenPipe, ErrorKind::NetworkDown];
        assert_eq!(kinds.map(|kind| unless_closed(kind.into()).is_ok()), [true, true, false]);
    }
}
