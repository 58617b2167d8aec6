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
