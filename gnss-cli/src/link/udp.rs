//! UDP, as a stream of bytes.

use std::io::{self, BufReader, ErrorKind, Read};
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use socket2::SockRef;

use super::{Reader, is_pause};
use crate::setback;
use crate::terminal::{count, note};

/// What the system is asked to hold of a burst. It may grant less.
const SYSTEM_BUFFER_LEN: usize = 4 << 20;
const CHECK_DROPS_EVERY: Duration = Duration::from_millis(250);

pub fn listen(address: &str) -> io::Result<Reader> {
    let socket = UdpSocket::bind(address)?;
    let address = socket.local_addr()?;
    let reader = Datagrams::open(socket)?;
    note(format_args!("listening on udp://{address}"));
    Ok(reader)
}

pub struct Writer(UdpSocket);

impl Writer {
    pub fn to(peer: SocketAddr) -> io::Result<Self> {
        let socket = match peer {
            _ if peer.ip().is_loopback() && peer.is_ipv4() => UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)),
            _ if peer.ip().is_loopback() => UdpSocket::bind((Ipv6Addr::LOCALHOST, 0)),
            SocketAddr::V4(_) => UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0)),
            SocketAddr::V6(_) => UdpSocket::bind((Ipv6Addr::UNSPECIFIED, 0)),
        }?;
        socket.connect(peer)?;
        Ok(Self(socket))
    }

    pub fn reader(&self) -> io::Result<Reader> {
        Datagrams::open(self.0.try_clone()?)
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.0.send(bytes) {
                // That is about an earlier datagram, and this one has not gone yet.
                Err(error) if error.kind() == ErrorKind::ConnectionRefused => {}
                result => return result,
            }
        }
    }
}

struct Datagrams {
    socket: UdpSocket,
    /// When the first datagram came since the system was last asked for its drops.
    unchecked_since: Option<Instant>,
    dropped: u64,
}

impl Datagrams {
    /// Buffered, because a read into less room than a datagram needs would drop the rest of it.
    fn open(socket: UdpSocket) -> io::Result<Reader> {
        let _ = SockRef::from(&socket).set_recv_buffer_size(SYSTEM_BUFFER_LEN);
        socket.set_read_timeout(Some(CHECK_DROPS_EVERY))?;
        Ok(Box::new(BufReader::with_capacity(1 << 16, Self { socket, unchecked_since: None, dropped: 0 })))
    }

    fn report_drops(&mut self) {
        if self.unchecked_since.take_if(|since| since.elapsed() >= CHECK_DROPS_EVERY).is_some()
            && let Some(dropped) = dropped_by_system(&self.socket).filter(|&dropped| dropped > self.dropped)
        {
            let lost = count(dropped - self.dropped, "datagram");
            setback::lose(format!("lost {lost} that came faster than they could be read"));
            self.dropped = dropped;
        }
    }
}

impl Read for Datagrams {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            self.report_drops();
            match self.socket.recv(buffer) {
                // Neither an empty datagram nor one that nobody took is the end of anything.
                Ok(0) => {}
                Err(error) if is_pause(&error) || error.kind() == ErrorKind::ConnectionRefused => {}
                result => {
                    self.unchecked_since.get_or_insert_with(Instant::now);
                    return result;
                }
            }
        }
    }
}

/// How many datagrams found the socket's buffer full. Linux has a row for each socket, with its inode and that count.
#[cfg(target_os = "linux")]
fn dropped_by_system(socket: &UdpSocket) -> Option<u64> {
    let inode = rustix::fs::fstat(socket).ok()?.st_ino.to_string();
    let table = if socket.local_addr().ok()?.is_ipv4() { "/proc/net/udp" } else { "/proc/net/udp6" };
    let table = std::fs::read_to_string(table).ok()?;
    let row = table.lines().find(|row| row.split_whitespace().nth(9) == Some(&inode))?;
    row.split_whitespace().last()?.parse().ok()
}

#[cfg(not(target_os = "linux"))]
fn dropped_by_system(_: &UdpSocket) -> Option<u64> {
    None
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use std::thread;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    use super::*;

    const PATIENCE: Duration = Duration::from_secs(60);

    fn peer(address: &str) -> io::Result<(UdpSocket, Writer)> {
        let peer = UdpSocket::bind(address)?;
        peer.set_read_timeout(Some(PATIENCE)).unwrap();
        let writer = Writer::to(peer.local_addr().unwrap()).unwrap();
        Ok((peer, writer))
    }

    /// A peer that has refused the writer's first datagram, and takes the next.
    fn after_a_refusal() -> (UdpSocket, Writer) {
        let (peer, writer) = peer("127.0.0.1:0").unwrap();
        // A connected socket is closed to all other senders.
        peer.connect(peer.local_addr().unwrap()).unwrap();
        writer.write(b"early").unwrap();
        let refused = poll(&mut [PollFd::new(&writer.0, PollFlags::ERR)], Timespec::try_from(PATIENCE).ok().as_ref());
        assert_eq!(refused, Ok(1));
        peer.connect(writer.0.local_addr().unwrap()).unwrap();
        (peer, writer)
    }

    #[test]
    fn a_refused_datagram_does_not_cost_the_next() {
        let (peer, writer) = after_a_refusal();
        assert_eq!(writer.write(b"late").unwrap(), 4);
        assert_eq!(peer.recv(&mut [0; 9]).unwrap(), 4);
    }

    #[test]
    fn neither_a_refusal_nor_silence_ends_the_input() {
        let (peer, writer) = after_a_refusal();
        let mut reader = writer.reader().unwrap();
        writer.0.set_read_timeout(Some(Duration::from_millis(1))).unwrap();
        let reading = thread::spawn(move || reader.read(&mut [0; 9]));
        thread::sleep(Duration::from_millis(50));
        peer.send(b"late").unwrap();
        assert_eq!(reading.join().unwrap().unwrap(), 4);
    }

    #[test]
    fn a_datagram_that_is_too_long_is_an_error() {
        let (_peer, writer) = peer("127.0.0.1:0").unwrap();
        assert!(writer.write(&[0; 1 << 16]).is_err());
    }

    #[test]
    fn a_peer_may_be_on_either_version_of_ip() {
        // A machine may have no IPv6.
        for (peer, writer) in ["127.0.0.1:0", "[::1]:0"].into_iter().filter_map(|address| peer(address).ok()) {
            writer.write(b"?").unwrap();
            assert_eq!(peer.recv_from(&mut [0]).unwrap().1.ip(), peer.local_addr().unwrap().ip());
        }
    }

    #[test]
    fn a_peer_may_have_an_address_of_version_4_written_as_one_of_version_6() {
        let (peer, _) = peer("127.0.0.1:0").unwrap();
        let mapped = (Ipv4Addr::LOCALHOST.to_ipv6_mapped(), peer.local_addr().unwrap().port());
        if UdpSocket::bind("[::1]:0").is_ok() {
            Writer::to(mapped.into()).unwrap().write(b"?").unwrap();
            assert_eq!(peer.recv(&mut [0]).unwrap(), 1);
        }
    }

    #[test]
    fn any_other_error_ends_the_input() {
        let unconnected = socket2::Socket::new(socket2::Domain::IPV4, socket2::Type::STREAM, None).unwrap();
        let read = Datagrams::open(unconnected.into()).unwrap().read(&mut [0]);
        assert_eq!(read.unwrap_err().kind(), ErrorKind::NotConnected);
    }

    #[test]
    fn a_check_that_is_due_reports_a_loss_only_if_there_was_one() {
        let (socket, writer) = peer("127.0.0.1:0").unwrap();
        SockRef::from(&socket).set_recv_buffer_size(1).unwrap();
        let mut datagrams = Datagrams { socket, unchecked_since: None, dropped: 0 };
        let mut drops_reported = || {
            datagrams.unchecked_since = Some(Instant::now() - CHECK_DROPS_EVERY);
            datagrams.report_drops();
            datagrams.dropped
        };
        assert_eq!(drops_reported(), 0);
        // Other tests in this process have losses of their own.
        assert!(setback::first_loss().is_none_or(|loss| !loss.starts_with("lost 0 ")));
        assert!((0..1000).any(|_| writer.write(&[0; 2000]).is_ok() && drops_reported() > 0));
    }
}
