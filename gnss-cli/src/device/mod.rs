//! The device at the far end of a link, as `send` and the protocols' tasks talk to it.

mod text;
mod transcript;

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::{Duration, Instant, SystemTime};

use gnss_core::conversation::{self, SerialSettings};
use gnss_tools::stream::{Decoder, Event};
use gnss_tools::{ProtocolId, Protocols};

use self::text::TextLines;
pub use self::transcript::Transcript;
use crate::input::{self, Arrival, CHUNK_LEN, Feed, IDLE};
use crate::interrupt::Interrupted;
use crate::link::{Connection, Link, Sender};
use crate::terminal::note;

/// How many more reads may follow a deadline, to take in what had arrived by then. A busy link never runs dry.
const READS_AFTER_DEADLINE: u8 = 8;

/// A frame, or a stretch of bytes outside frames.
struct Piece {
    bytes: Vec<u8>,
    offset: u64,
    protocol: Option<ProtocolId>,
}

/// An open link, cut into frames.
pub struct Device {
    link: Link,
    writer: Sender,
    feed: Feed,
    protocols: Protocols,
    decoder: Decoder,
    text: TextLines,
    arrived: VecDeque<Piece>,
    /// What `receive` last handed out. It is printed once it is known whether it was an answer.
    latest: Option<Piece>,
    transcript: Option<Transcript>,
    hung_up: bool,
    /// The latest deadline that has passed, and how many more reads it allows.
    expired: Option<(Duration, u8)>,
    opened: Instant,
    /// The same moment, since 1970. The system's clock can go back, so it is read only once.
    opened_at: Duration,
    bytes: u64,
    frames: u64,
    answers: u64,
    is_last_write_answered: bool,
}

impl Device {
    /// `record` is a file in which to keep the bytes that arrive.
    pub fn open(link: &Link, record: Option<&Path>, protocols: &Protocols) -> anyhow::Result<Self> {
        let Connection { reader, writer } = link.connect()?;
        let reader = input::recorded(reader, record, true)?;
        Ok(Self {
            link: link.clone(),
            writer,
            feed: Feed::spawn(|| Ok(reader)),
            protocols: protocols.clone(),
            decoder: Decoder::new(protocols, CHUNK_LEN),
            text: TextLines::default(),
            arrived: VecDeque::new(),
            latest: None,
            transcript: None,
            hung_up: false,
            expired: None,
            opened: Instant::now(),
            opened_at: SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(),
            bytes: 0,
            frames: 0,
            answers: 0,
            is_last_write_answered: true,
        })
    }

    /// Prints every frame from now on.
    pub fn print_to(&mut self, transcript: Transcript) {
        self.transcript = Some(transcript);
    }

    /// Reads the text encodings of `protocol` too, and writes its frames in the one named. With none named, they are
    /// written in the encoding that the device last used.
    pub fn speak_text(&mut self, protocol: ProtocolId, encoding: Option<&str>) {
        let encodings = self.protocols.get(protocol).map(|protocol| protocol.text_encodings());
        self.text.add(protocol, encodings.unwrap_or_default(), encoding);
    }

    /// Names the command that answers from now on belong to, and starts to count them.
    pub fn begin_command(&mut self, name: &str) {
        self.answers = 0;
        if let Some(transcript) = &mut self.transcript {
            transcript.begin_command(name);
        }
    }

    /// How many frames have answered the command.
    pub fn answers(&self) -> u64 {
        self.answers
    }

    pub fn has_hung_up(&self) -> bool {
        self.hung_up
    }

    /// Whether frames are being printed for a reader that has gone.
    pub fn is_abandoned(&self) -> bool {
        self.transcript.as_ref().is_some_and(Transcript::is_abandoned)
    }

    /// What the link has shown of why a device does not answer.
    pub fn hint(&self) -> Option<&'static str> {
        match (self.bytes, self.frames) {
            (0, _) => Some("nothing at all has arrived"),
            (_, 0) if self.writer.serial().is_some() => Some("bytes arrive but no frame, so check the baud rate"),
            (_, 0) => Some("bytes arrive but no frame"),
            _ => None,
        }
    }

    /// Takes in what arrives for a while, and does nothing about it.
    pub fn let_pass(&mut self, time: Duration) -> io::Result<()> {
        let deadline = conversation::Link::now(self).saturating_add(time);
        loop {
            match conversation::Link::receive(self, deadline) {
                Ok(Some(_)) => {}
                Err(error) if error.kind() != ErrorKind::UnexpectedEof => return Err(error),
                _ => return Ok(()),
            }
        }
    }

    /// Prints what is yet to be printed.
    pub fn flush(&mut self) -> io::Result<()> {
        self.print_latest()?;
        self.transcript.as_mut().map_or(Ok(()), Transcript::flush)
    }

    /// Makes sure that the last write has reached the device, and finishes the transcript.
    pub fn close(mut self) -> anyhow::Result<()> {
        self.flush()?;
        if !self.is_last_write_answered {
            self.writer.close()?;
        }
        self.transcript.map_or(Ok(()), Transcript::finish)
    }

    fn print_latest(&mut self) -> io::Result<()> {
        match (self.latest.take(), &mut self.transcript) {
            (Some(piece), Some(transcript)) => transcript.print(&piece, &self.protocols),
            _ => Ok(()),
        }
    }

    /// Reads once. It says `false`, and does not, if all that had arrived by the deadline has been read.
    fn read(&mut self, deadline: Duration) -> io::Result<bool> {
        let reads_left = match self.expired {
            Some((expired, reads_left)) if expired == deadline => reads_left,
            _ => READS_AFTER_DEADLINE,
        };
        if reads_left == 0 {
            self.expired = None;
            return Ok(false);
        }
        let left = deadline.saturating_sub(conversation::Link::now(self));
        let arrival = self.feed.next(left.min(IDLE));
        let arrival = arrival.map_err(|error| io::Error::other(format!("cannot read {}: {error}", self.link)))?;
        let is_quiet = !matches!(arrival, Arrival::Bytes(_));
        match arrival {
            // It fits: all events have been taken, and there is room for a chunk besides what can be left.
            Arrival::Bytes(bytes) => {
                self.bytes += self.decoder.push(&bytes) as u64;
                if matches!(self.link, Link::Udp(_)) {
                    input::end_datagram(&mut self.decoder, &bytes, &self.protocols);
                }
            }
            Arrival::Silence => self.decoder.idle(),
            Arrival::End => {
                self.hung_up = true;
                self.decoder.finish();
            }
            Arrival::Interrupt => return Err(io::Error::other(Interrupted)),
        }
        if left.is_zero() {
            self.expired = Some((deadline, if is_quiet { 0 } else { reads_left - 1 }));
            // A link that is never idle may still be holding an answer behind a false start.
            self.decoder.idle();
        }
        self.take_events(is_quiet);
        Ok(true)
    }

    fn take_events(&mut self, is_quiet: bool) {
        while let Some(event) = self.decoder.next_event() {
            let protocol = event.frame().map(|frame| frame.protocol().id());
            self.arrived.push_back(Piece { bytes: event.bytes().to_vec(), offset: event.offset(), protocol });
            if let Event::Gap(gap) = event {
                self.text.push(gap.bytes(), gap.offset(), &self.protocols, &mut self.arrived);
            }
        }
        if is_quiet {
            self.text.idle(&self.protocols, &mut self.arrived);
        }
    }
}

/// Keeps Ctrl-C recognisable, and keeps a hang-up from passing for a closed standard output.
fn into_io(error: anyhow::Error) -> io::Error {
    if error.is::<Interrupted>() { io::Error::other(Interrupted) } else { io::Error::other(format!("{error:#}")) }
}

impl conversation::Link for Device {
    fn now(&self) -> Duration {
        self.opened_at + self.opened.elapsed()
    }

    fn send(&mut self, frame: &[u8]) -> io::Result<()> {
        let line = self.text.line_for(frame, &self.protocols).map_err(io::Error::other)?;
        let sent = self.writer.write_all(line.as_deref().unwrap_or(frame)).and_then(|()| self.writer.flush());
        self.is_last_write_answered = false;
        sent.map_err(|error| into_io(self.link.write_error(&error)))
    }

    fn receive(&mut self, deadline: Duration) -> io::Result<Option<&[u8]>> {
        self.print_latest()?;
        while self.arrived.is_empty() {
            self.flush()?;
            if self.hung_up {
                return Err(io::Error::new(
                    ErrorKind::UnexpectedEof,
                    format!("{} hung up before it answered", self.link),
                ));
            }
            if !self.read(deadline)? {
                return Ok(None);
            }
        }
        self.latest = self.arrived.pop_front();
        self.frames += u64::from(self.latest.as_ref().is_some_and(|piece| piece.protocol.is_some()));
        Ok(self.latest.as_ref().map(|piece| &piece.bytes[..]))
    }

    fn mark_answer(&mut self) {
        self.answers += 1;
        self.is_last_write_answered = true;
        if let Some(transcript) = &mut self.transcript {
            transcript.mark_answer();
        }
    }

    fn reconfigure(&mut self, settings: SerialSettings) -> io::Result<()> {
        match self.writer.serial() {
            Some(present) if present == settings => {}
            Some(_) => {
                self.writer.set_serial(settings).map_err(into_io)?;
                note(format_args!("following the device to {settings}"));
            }
            None => note(format_args!(
                "warning: the device's port changes to {settings}, which {} cannot follow",
                self.link
            )),
        }
        Ok(())
    }
}

#[cfg(all(test, feature = "built-in"))]
pub mod tests {
    use std::net::TcpListener;
    use std::sync::mpsc;

    use gnss_core::conversation::Link as _;

    use super::*;

    /// SkyTraq's example of a position rate.
    const FRAME: &[u8] = b"\xa0\xa1\x00\x02\x86\x01\x87\r\n";
    const NOISE: &[u8] = b"\x01\x02\x03";
    const HANG_UP: &[u8] = b"";
    const LONG: Duration = Duration::from_secs(60);

    type Reads = mpsc::Sender<io::Result<Vec<u8>>>;

    /// A device on which `arrived` is waiting, a read each, and the way to add more.
    fn device_on(link: &Link, arrived: &[&[u8]]) -> (Device, Reads) {
        let mut device = Device::open(link, None, &gnss::built_in()).unwrap();
        let (reads, feed) = mpsc::channel();
        device.feed = Feed::Thread(feed);
        arrived.iter().for_each(|bytes| reads.send(Ok(bytes.to_vec())).unwrap());
        (device, reads)
    }

    pub fn device(arrived: &[&[u8]]) -> (Device, Reads) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        device_on(&Link::Tcp(listener.local_addr().unwrap().to_string()), arrived)
    }

    fn pieces_by(device: &mut Device, deadline: Duration) -> usize {
        std::iter::from_fn(|| device.receive(deadline).unwrap().map(drop)).count()
    }

    #[test]
    fn each_deadline_that_has_passed_allows_eight_more_reads() {
        let (mut device, _reads) = device(&[FRAME; 20]);
        assert!(device.receive(Duration::from_secs(1)).unwrap().is_some());
        assert_eq!([(); 3].map(|()| pieces_by(&mut device, Duration::from_secs(2))), [8, 8, 3]);
    }

    #[test]
    fn what_arrives_while_time_is_let_pass_is_no_answer_and_a_hang_up_no_error() {
        let (mut device, _reads) = device(&[FRAME, FRAME, HANG_UP]);
        device.let_pass(LONG).unwrap();
        assert_eq!(device.receive(Duration::ZERO).unwrap_err().kind(), ErrorKind::UnexpectedEof);
    }

    #[test]
    fn a_link_that_fails_while_time_is_let_pass_is_an_error() {
        let (mut device, reads) = device(&[]);
        reads.send(Err(io::Error::other("unplugged"))).unwrap();
        assert!(device.let_pass(LONG).unwrap_err().to_string().ends_with(": unplugged"));
    }

    #[test]
    fn the_hint_says_what_has_arrived_unless_that_is_a_frame() {
        for (arrived, hint) in [
            (&[HANG_UP][..], Some("nothing at all has arrived")),
            (&[NOISE, HANG_UP], Some("bytes arrive but no frame")),
            (&[NOISE, FRAME, HANG_UP], None),
        ] {
            let (mut device, _reads) = device(arrived);
            device.let_pass(LONG).unwrap();
            assert_eq!(device.hint(), hint);
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn noise_on_a_serial_port_points_to_the_baud_rate() {
        let (_far_end, port) = serialport::TTYPort::pair().unwrap();
        let link =
            Link::Serial { path: serialport::SerialPort::name(&port).unwrap(), settings: SerialSettings::new(9600) };
        let (mut device, _reads) = device_on(&link, &[NOISE, HANG_UP]);
        device.let_pass(LONG).unwrap();
        assert_eq!(device.hint(), Some("bytes arrive but no frame, so check the baud rate"));
    }
}
