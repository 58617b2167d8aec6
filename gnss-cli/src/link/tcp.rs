//! TCP.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream, ToSocketAddrs};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, RwLock};
use std::thread;
use std::time::{Duration, Instant};

use socket2::{SockRef, TcpKeepalive};

use super::stall::{self, Stall};
use super::{Link, first_that_works, is_pause};
use crate::terminal::note;
use crate::{interrupt, setback};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// A peer that has lost power is noticed after 15 s of silence and three probes: 30 s in all.
const KEEPALIVE: TcpKeepalive =
    TcpKeepalive::new().with_time(Duration::from_secs(15)).with_interval(Duration::from_secs(5)).with_retries(3);
/// A peer that has been sent everything, and has then been silent this long, is left to read it.
const FAREWELL: Duration = Duration::from_secs(1);
/// Bytes a second that a talking peer is given to read at: a bridge to a port at 9600 baud.
const SLOWEST_READER: u64 = 960;

struct Socket {
    stream: TcpStream,
    received: AtomicU64,
    /// The system tells of a reset only once, to whichever half asks first.
    was_reset: AtomicBool,
    /// Shared by each read until it has noted a reset.
    reads: RwLock<()>,
}

pub struct Reader {
    socket: Arc<Socket>,
    /// The link's name, if a reset means that input was lost.
    name: Option<String>,
}

pub struct Writer {
    socket: Arc<Socket>,
    sent: u64,
}

pub fn connect(address: impl ToSocketAddrs) -> io::Result<TcpStream> {
    first_that_works(address, |address| TcpStream::connect_timeout(&address, CONNECT_TIMEOUT))
}

pub fn call(address: &str) -> io::Result<Reader> {
    Reader::new(connect(address)?)
}

pub fn accept(address: &str) -> io::Result<Reader> {
    let listener = TcpListener::bind(address)?;
    note(format_args!("listening on tcp://{}", listener.local_addr()?));
    Reader::new(listener.accept()?.0)
}

impl Socket {
    /// A reset reads as the end.
    fn read(&self, buffer: &mut [u8]) -> io::Result<usize> {
        let _under_way = self.reads.read();
        match (&self.stream).read(buffer) {
            Err(error) if matches!(error.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset) => {
                self.was_reset.store(true, Ordering::Relaxed);
                Ok(0)
            }
            read => read.inspect(|&len| _ = self.received.fetch_add(len as u64, Ordering::Relaxed)),
        }
    }

    /// Throws away what arrives within a moment, and says whether the peer has finished sending.
    fn discard_input(&self) -> io::Result<bool> {
        let read = self.read(&mut [0; 4096]);
        if matches!(read, Ok(0)) {
            // The other half may have been told of a reset just now. At the end of the stream, its read cannot block.
            drop(self.reads.write());
        }
        if self.was_reset.load(Ordering::Relaxed) || self.stream.take_error()?.is_some() {
            return Err(ErrorKind::ConnectionReset.into());
        }
        read.map(|len| len == 0).or_else(|error| if is_pause(&error) { Ok(false) } else { Err(error) })
    }

    /// Whether the peer has finished sending, and its system has confirmed all that we sent. Its end alone is not
    /// enough: if it left while our last bytes were under way, its reset comes a round trip later.
    fn has_closed(&self) -> io::Result<bool> {
        let is_connected = self.stream.peer_addr().is_ok();
        let has_ended = self.discard_input()?;
        if has_ended && is_connected {
            // At the end of the stream, a read does not wait.
            thread::sleep(Duration::from_millis(1));
        }
        Ok(has_ended && !is_connected)
    }
}

impl Reader {
    fn new(stream: TcpStream) -> io::Result<Self> {
        stream.set_nodelay(true)?;
        stream.set_write_timeout(Some(interrupt::CHECK_EVERY))?;
        SockRef::from(&stream).set_tcp_keepalive(&KEEPALIVE)?;
        let socket =
            Socket { stream, received: AtomicU64::new(0), was_reset: AtomicBool::new(false), reads: RwLock::new(()) };
        Ok(Self { socket: Arc::new(socket), name: None })
    }

    pub fn reporting_reset(self, link: &Link) -> Self {
        Self { name: Some(link.to_string()), ..self }
    }

    pub fn writer(&self) -> Writer {
        // With little waiting in the system, a write that goes through shows that the peer is reading.
        unsent::limit(&self.socket.stream, 16 << 10);
        Writer { socket: self.socket.clone(), sent: 0 }
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.socket.read(buffer) {
                Err(error) if is_pause(&error) => {}
                Err(error) if error.kind() == ErrorKind::TimedOut => {
                    return Err(io::Error::other("the far end has stopped answering"));
                }
                Ok(0) if self.socket.was_reset.load(Ordering::Relaxed) => {
                    if let Some(name) = self.name.take() {
                        setback::lose(format!("{name} was reset, so its last bytes may be missing"));
                    }
                    return Ok(0);
                }
                result => return result,
            }
        }
    }
}

impl Writer {
    /// Once a socket is closed, the peer's next word resets the connection and destroys what is still under way. So
    /// it stays open until all is sent, and then until the peer hangs up, falls silent, or has had time to read it all.
    pub fn close(self) -> io::Result<()> {
        let socket = &*self.socket;
        socket.stream.set_read_timeout(Some(interrupt::CHECK_EVERY))?;
        let stall = Stall::start();
        while unsent::remain(&socket.stream, interrupt::CHECK_EVERY)? {
            socket.discard_input()?;
            stall.check()?;
        }
        let _ = socket.stream.shutdown(Shutdown::Write);

        let time_to_read = FAREWELL + Duration::from_secs(self.sent / SLOWEST_READER);
        let deadline = Instant::now() + time_to_read.min(stall::LIMIT);
        let mut received = 0;
        let mut last_heard = Instant::now();
        while !socket.has_closed()? && !interrupt::requested() {
            let now_received = socket.received.load(Ordering::Relaxed);
            if std::mem::replace(&mut received, now_received) != now_received {
                last_heard = Instant::now();
            }
            if last_heard.elapsed() >= FAREWELL || Instant::now() >= deadline {
                break;
            }
        }
        Ok(())
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let stall = Stall::start();
        loop {
            match (&self.socket.stream).write(bytes) {
                Err(error) if is_pause(&error) => stall.check()?,
                written => return written.inspect(|&len| self.sent += len as u64),
            }
        }
    }
}

impl Drop for Writer {
    /// Tells the far end that there is no more, though the reader still holds the socket.
    fn drop(&mut self) {
        let _ = self.socket.stream.shutdown(Shutdown::Write);
    }
}

/// Bytes that have been written, and for which the peer has had no room yet.
#[cfg(target_os = "linux")]
mod unsent {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    use super::{Duration, SockRef, TcpStream, io};

    /// The socket then counts as writable only below this many.
    pub fn limit(stream: &TcpStream, len: u32) {
        let _ = SockRef::from(stream).set_tcp_notsent_lowat(len);
    }

    /// Whether there still are any after `patience`.
    pub fn remain(stream: &TcpStream, patience: Duration) -> io::Result<bool> {
        limit(stream, 1);
        match poll(&mut [PollFd::new(stream, PollFlags::OUT)], Timespec::try_from(patience).ok().as_ref()) {
            Err(rustix::io::Errno::INTR) => Ok(true),
            ready => Ok(ready? == 0),
        }
    }
}

/// Other systems do not tell.
#[cfg(not(target_os = "linux"))]
mod unsent {
    use super::{Duration, TcpStream, io};

    pub fn limit(_: &TcpStream, _: u32) {}

    pub fn remain(_: &TcpStream, _: Duration) -> io::Result<bool> {
        Ok(false)
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    /// Our end of a connection on loopback, and the peer's.
    fn pair() -> (Reader, TcpStream) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let reader = call(&listener.local_addr().unwrap().to_string()).unwrap();
        (reader, listener.accept().unwrap().0)
    }

    fn wait_until(mut is_so: impl FnMut() -> bool) {
        let started = Instant::now();
        while !is_so() {
            assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
            thread::sleep(Duration::from_millis(1));
        }
    }

    fn leave_unread(peer: TcpStream, writer: &mut Writer) {
        writer.write(b"unread").unwrap();
        peer.peek(&mut [0]).unwrap();
    }

    #[test]
    fn closing_fails_at_a_reset_that_the_reading_half_was_told_of() {
        let (mut reader, peer) = pair();
        let mut writer = reader.writer();
        leave_unread(peer, &mut writer);
        assert_eq!(reader.read(&mut [0]).unwrap(), 0);
        assert_eq!(writer.close().unwrap_err().kind(), ErrorKind::ConnectionReset);
    }

    #[test]
    fn closing_waits_for_a_read_that_was_told_of_a_reset_and_has_yet_to_note_it() {
        let (reader, peer) = pair();
        let mut writer = reader.writer();
        leave_unread(peer, &mut writer);

        // The steps of `Socket::read`, with the closing in their midst.
        let socket = &reader.socket;
        let under_way = socket.reads.read().unwrap();
        assert_eq!((&socket.stream).read(&mut [0]).unwrap_err().kind(), ErrorKind::ConnectionReset);
        let closing = thread::spawn(|| writer.close());
        // A thread that waits for the lock keeps further readers out.
        wait_until(|| closing.is_finished() || socket.reads.try_read().is_err());
        socket.was_reset.store(true, Ordering::Relaxed);
        drop(under_way);

        assert_eq!(closing.join().unwrap().unwrap_err().kind(), ErrorKind::ConnectionReset);
    }

    #[test]
    fn closing_waits_for_the_reset_of_a_peer_that_left_while_our_bytes_were_under_way() {
        const DROP_EVERY_PACKET: socket2::SockFilter = socket2::SockFilter::new(0x06, 0, 0, 0);
        let (reader, peer) = pair();
        let mut writer = reader.writer();
        SockRef::from(&peer).attach_filter(&[DROP_EVERY_PACKET]).unwrap();
        peer.shutdown(Shutdown::Write).unwrap();
        writer.write(b"under way").unwrap();

        let started = Instant::now();
        let closing = thread::spawn(move || (writer.close(), started.elapsed()));
        thread::sleep(Duration::from_millis(100));
        SockRef::from(&peer).set_linger(Some(Duration::ZERO)).unwrap();
        drop(peer);
        // On a busy machine, the reset may have come too late.
        let (outcome, took) = closing.join().unwrap();
        assert!(outcome.is_err() || took >= FAREWELL, "{took:?}");
    }

    #[test]
    fn a_connection_has_closed_once_both_ends_have_finished() {
        let (reader, peer) = pair();
        peer.shutdown(Shutdown::Write).unwrap();
        assert!(!reader.socket.has_closed().unwrap());
        drop(reader.writer());
        wait_until(|| reader.socket.has_closed().unwrap());
    }

    #[test]
    fn a_read_counts_as_under_way_while_it_waits() {
        let (mut reader, peer) = pair();
        let socket = reader.socket.clone();
        let reading = thread::spawn(move || reader.read(&mut [0]));
        wait_until(|| socket.reads.try_write().is_err());
        drop(peer);
        assert_eq!(reading.join().unwrap().unwrap(), 0);
    }

    #[test]
    fn a_read_outlasts_the_time_out_that_closing_sets() {
        let (mut reader, mut peer) = pair();
        reader.socket.stream.set_read_timeout(Some(Duration::from_millis(1))).unwrap();
        let reading = thread::spawn(move || reader.read(&mut [0]));
        thread::sleep(Duration::from_millis(50));
        peer.write_all(b"?").unwrap();
        assert_eq!(reading.join().unwrap().unwrap(), 1);
    }

    #[test]
    fn a_peer_that_has_stopped_answering_is_an_error() {
        let (mut reader, _peer) = pair();
        let mut stream = &reader.socket.stream;
        wait_until(|| stream.write_all(&[0; 1 << 20]).is_err());
        // The system gives up on these bytes as it does on keepalive probes.
        SockRef::from(stream).set_tcp_user_timeout(Some(Duration::from_millis(1))).unwrap();
        assert_eq!(reader.read(&mut [0]).unwrap_err().to_string(), "the far end has stopped answering");
    }

    #[test]
    fn any_other_error_is_passed_on() {
        let unconnected = socket2::Socket::new(socket2::Domain::IPV4, socket2::Type::STREAM, None).unwrap();
        let read = Reader::new(unconnected.into()).unwrap().read(&mut [0]);
        assert_eq!(read.unwrap_err().kind(), ErrorKind::NotConnected);
    }

    #[test]
    fn the_peer_sees_the_end_once_the_writing_half_is_dropped() {
        let (reader, mut peer) = pair();
        drop(reader.writer());
        peer.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        assert_eq!(peer.read(&mut [0]).unwrap(), 0);
    }

    #[test]
    fn bytes_remain_unsent_until_the_peer_has_room_for_them() {
        let (reader, mut peer) = pair();
        let _writer = reader.writer();
        let mut stream = &reader.socket.stream;
        assert_eq!(SockRef::from(stream).tcp_notsent_lowat().unwrap(), 16 * 1024);
        let remain = |stream| unsent::remain(stream, Duration::ZERO).unwrap();
        assert!(!remain(stream));
        let mut sent = 0;
        wait_until(|| {
            sent += stream.write(&[0; 1 << 16]).unwrap_or(0);
            remain(stream)
        });
        peer.read_exact(&mut vec![0; sent]).unwrap();
        wait_until(|| !remain(stream));
    }

    /// How long closing takes after `len` bytes, and the peer's longest silence meanwhile.
    fn time_closing(len: usize, peer_talks: bool) -> (Duration, Duration) {
        let (reader, mut peer) = pair();
        let mut writer = reader.writer();
        for _ in 0..len / 10 {
            writer.write(&[0; 10]).unwrap();
            peer.read_exact(&mut [0; 10]).unwrap();
        }
        let started = Instant::now();
        let closing = thread::spawn(move || writer.close().map(|()| started.elapsed()));
        let mut longest_silence = Duration::ZERO;
        let mut last_word = started;
        while !closing.is_finished() {
            let before = Instant::now();
            if peer_talks {
                peer.write_all(b"?").unwrap();
                longest_silence = longest_silence.max(last_word.elapsed());
                last_word = before;
            }
            thread::sleep(Duration::from_millis(20));
        }
        (closing.join().unwrap().unwrap(), longest_silence.max(last_word.elapsed()))
    }

    #[test]
    fn a_silent_peer_gets_a_second_and_a_talking_one_another_for_each_960_bytes() {
        let silent = thread::spawn(|| time_closing(30 * 960, false));
        let (took, longest_silence) = time_closing(1000, true);
        // On a busy machine, the peer may have been kept from talking.
        assert!(took >= Duration::from_secs(2) || longest_silence >= FAREWELL / 2, "{took:?}");
        assert!(took < stall::LIMIT);
        assert!((Duration::from_secs(1)..stall::LIMIT).contains(&silent.join().unwrap().0));
    }
}
