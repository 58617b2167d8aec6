//! Serial ports and sockets.

use std::fmt;
use std::io::{self, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, Ipv6Addr, Shutdown, SocketAddr, TcpListener, TcpStream, ToSocketAddrs, UdpSocket};
use std::str::FromStr;
use std::time::Duration;

use anyhow::{Context, anyhow};

use crate::interrupt;
use crate::terminal::note;

const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// How long the far end may leave what we write unread.
const WRITE_TIMEOUT: Duration = Duration::from_secs(30);
const FORMS: &str = "serial:PATH@BAUD, tcp://HOST:PORT, tcp-listen://HOST:PORT or udp://HOST:PORT";

/// The address of a device, or of other software.
#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Serial { path: String, baud: u32 },
    Tcp(String),
    TcpListen(String),
    Udp(String),
}

/// Both directions of an open link. Reads block, and give 0 bytes once the far end has hung up.
pub struct Connection {
    pub reader: Box<dyn Read + Send>,
    pub writer: Box<dyn Write + Send>,
}

impl Link {
    /// Whether `text` is meant as a link, well-formed or not.
    pub fn is_meant(text: &str) -> bool {
        let scheme = |(scheme, _): (&str, &str)| scheme.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-');
        text.starts_with("serial:") || text.split_once("://").is_some_and(scheme)
    }

    /// Opens it to read. A UDP address is then ours: the one that the device sends to.
    pub fn receive(&self) -> io::Result<Box<dyn Read + Send>> {
        let Self::Udp(address) = self else { return Ok(self.open()?.reader) };
        let socket = UdpSocket::bind(address)?;
        note(format_args!("listening on udp://{}", socket.local_addr()?));
        Ok(Box::new(Datagrams::reader(socket)))
    }

    /// Opens it to talk. A UDP address is then the far end's.
    pub fn connect(&self) -> anyhow::Result<Connection> {
        let link = self.clone();
        interrupt::wait_for(move || link.open())?.with_context(|| format!("cannot open {self}"))
    }

    /// Why a write failed. It is only text, so that a hang-up is not taken for a closed standard output.
    pub fn write_error(&self, error: &io::Error) -> anyhow::Error {
        match error.kind() {
            ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => anyhow!("{self} has hung up"),
            ErrorKind::TimedOut | ErrorKind::WouldBlock => anyhow!("{self} has taken no data for {WRITE_TIMEOUT:?}"),
            _ => anyhow!("cannot write to {self}: {error}"),
        }
    }

    fn open(&self) -> io::Result<Connection> {
        match self {
            Self::Serial { path, baud } => {
                let port = serialport::new(path, *baud).timeout(WRITE_TIMEOUT).open()?;
                Ok(Connection { reader: Box::new(UntilHangUp(port.try_clone()?)), writer: Box::new(port) })
            }
            Self::Tcp(address) => {
                over_tcp(first_that_works(address, |address| TcpStream::connect_timeout(&address, CONNECT_TIMEOUT))?)
            }
            Self::TcpListen(address) => {
                let listener = TcpListener::bind(address)?;
                note(format_args!("listening on tcp://{}", listener.local_addr()?));
                over_tcp(listener.accept()?.0)
            }
            Self::Udp(address) => {
                let socket = first_that_works(address, udp_to)?;
                let reader = Box::new(Datagrams::reader(socket.try_clone()?));
                Ok(Connection { reader, writer: Box::new(Datagrams(socket)) })
            }
        }
    }
}

fn first_that_works<T>(address: &str, open: impl Fn(SocketAddr) -> io::Result<T>) -> io::Result<T> {
    let none = Err(io::Error::other("the host has no address"));
    address.to_socket_addrs()?.fold(none, |opened, address| opened.or_else(|_| open(address)))
}

fn over_tcp(stream: TcpStream) -> io::Result<Connection> {
    stream.set_nodelay(true)?;
    stream.set_write_timeout(Some(WRITE_TIMEOUT))?;
    Ok(Connection { reader: Box::new(UntilHangUp(stream.try_clone()?)), writer: Box::new(Outgoing(stream)) })
}

/// Tells the far end when there is no more, though the reader still holds the socket.
struct Outgoing(TcpStream);

impl Write for Outgoing {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Outgoing {
    fn drop(&mut self) {
        let _ = self.0.shutdown(Shutdown::Write);
    }
}

fn udp_to(peer: SocketAddr) -> io::Result<UdpSocket> {
    let socket = match peer {
        _ if peer.ip().is_loopback() && peer.is_ipv4() => UdpSocket::bind((Ipv4Addr::LOCALHOST, 0)),
        _ if peer.ip().is_loopback() => UdpSocket::bind((Ipv6Addr::LOCALHOST, 0)),
        SocketAddr::V4(_) => UdpSocket::bind((Ipv4Addr::UNSPECIFIED, 0)),
        SocketAddr::V6(_) => UdpSocket::bind((Ipv6Addr::UNSPECIFIED, 0)),
    }?;
    socket.connect(peer)?;
    Ok(socket)
}

/// Waits through time-outs, and takes a hang-up for the end of input.
struct UntilHangUp<R>(R);

impl<R: Read> Read for UntilHangUp<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.0.read(buffer) {
                // One with a code is the system's, for a connection that has died.
                Err(error)
                    if error.kind() == ErrorKind::TimedOut && (cfg!(windows) || error.raw_os_error().is_none()) => {}
                Err(error) if matches!(error.kind(), ErrorKind::BrokenPipe | ErrorKind::ConnectionReset) => {
                    return Ok(0);
                }
                result => return result,
            }
        }
    }
}

/// A UDP socket as a stream of bytes.
struct Datagrams(UdpSocket);

impl Datagrams {
    /// Buffered, because a read into less room than a datagram needs would drop the rest of it.
    fn reader(socket: UdpSocket) -> impl Read {
        io::BufReader::with_capacity(1 << 16, Self(socket))
    }
}

impl Read for Datagrams {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match self.0.recv(buffer) {
                // Neither an empty datagram nor one that nobody took is the end of anything.
                Ok(0) => {}
                Err(error) if error.kind() == ErrorKind::ConnectionRefused => {}
                result => return result,
            }
        }
    }
}

impl Write for Datagrams {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        loop {
            match self.0.send(bytes) {
                // That is about an earlier datagram, and this one has not gone yet.
                Err(error) if error.kind() == ErrorKind::ConnectionRefused => {}
                result => return result,
            }
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl FromStr for Link {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if let Some(port) = text.strip_prefix("serial:") {
            let (path, baud) = port.rsplit_once('@').unwrap_or((port, ""));
            return match baud.parse() {
                Ok(baud @ 1..) if !path.is_empty() => Ok(Self::Serial { path: path.into(), baud }),
                _ => Err("a serial link needs a path and a baud rate, as in serial:/dev/ttyUSB0@115200".into()),
            };
        }
        let (scheme, address) = text.split_once("://").unwrap_or_default();
        let link = match scheme {
            "tcp" => Self::Tcp,
            "tcp-listen" => Self::TcpListen,
            "udp" => Self::Udp,
            _ => return Err(format!("a link is {FORMS}")),
        };
        let address = address.trim_end_matches('/');
        match address.rsplit_once(':') {
            Some((host, port)) if !host.is_empty() && port.parse::<u16>().is_ok() => Ok(link(address.into())),
            _ => Err(format!("it needs a host and a port, as in {scheme}://127.0.0.1:55555")),
        }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Serial { path, baud } => write!(f, "serial:{path}@{baud}"),
            Self::Tcp(address) => write!(f, "tcp://{address}"),
            Self::TcpListen(address) => write!(f, "tcp-listen://{address}"),
            Self::Udp(address) => write!(f, "udp://{address}"),
        }
    }
}
