//! Serial ports, sockets and casters.

mod address;
pub mod ntrip;
mod serial;
mod stall;
mod tcp;
pub mod tty;
mod udp;

use std::io::{self, ErrorKind, Read, Write};
use std::net::{SocketAddr, ToSocketAddrs};
use std::time::Duration;

use anyhow::{Context, anyhow};
use gnss_core::conversation::SerialSettings;

use crate::interrupt::{self, Interrupted};

/// What arrives this soon after a link opens was already waiting in a driver, an adapter or a bridge.
pub const SETTLE: Duration = Duration::from_millis(100);

/// Reads block, and give 0 bytes once the far end has hung up.
pub type Reader = Box<dyn Read + Send>;

/// The address of a device, or of other software.
#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Serial { path: String, settings: SerialSettings },
    Tcp(String),
    TcpListen(String),
    Udp(String),
    Ntrip(Box<ntrip::Caster>),
}

/// Both directions of an open link.
pub struct Connection {
    pub reader: Reader,
    pub writer: Sender,
}

/// The writing half of a link. A wait ends at Ctrl-C, or when the far end has taken nothing for 30 s.
pub struct Sender {
    link: Link,
    outlet: Outlet,
}

enum Outlet {
    Serial(serial::Writer),
    Tcp(tcp::Writer),
    Udp(udp::Writer),
}

impl Link {
    /// Opens it to read. A UDP address is then ours: the one that the device sends to.
    pub fn receive(&self) -> io::Result<Reader> {
        Ok(match self {
            Self::Serial { path, settings } => Box::new(serial::open(path, *settings)?),
            Self::Tcp(address) => Box::new(tcp::call(address)?.reporting_reset(self)),
            Self::TcpListen(address) => Box::new(tcp::accept(address)?.reporting_reset(self)),
            Self::Udp(address) => udp::listen(address)?,
            Self::Ntrip(caster) => Box::new(caster.stream(ntrip::Rover::default())),
        })
    }

    /// Opens it to talk. A UDP address is then the far end's.
    pub fn connect(&self) -> anyhow::Result<Connection> {
        let link = self.clone();
        interrupt::wait_for(move || link.open())?.with_context(|| format!("cannot open {self}"))
    }

    /// Like [`connect`](Self::connect), for a thread that nobody waits for after Ctrl-C.
    pub fn open(&self) -> io::Result<Connection> {
        let over_tcp = |reader: tcp::Reader| (Outlet::Tcp(reader.writer()), Box::new(reader) as Reader);
        let (outlet, reader) = match self {
            Self::Serial { path, settings } => {
                let reader = serial::open(path, *settings)?;
                (Outlet::Serial(reader.writer(*settings)?), Box::new(reader) as Reader)
            }
            Self::Tcp(address) => over_tcp(tcp::call(address)?),
            Self::TcpListen(address) => over_tcp(tcp::accept(address)?),
            Self::Udp(address) => {
                let writer = first_that_works(address.as_str(), udp::Writer::to)?;
                let reader = writer.reader()?;
                (Outlet::Udp(writer), reader)
            }
            Self::Ntrip(_) => return Err(io::Error::other("a caster can only be read")),
        };
        Ok(Connection { reader, writer: Sender { link: self.clone(), outlet } })
    }

    /// Why a write failed. It is only text, so that a hang-up is not taken for a closed standard output.
    pub fn write_error(&self, error: &io::Error) -> anyhow::Error {
        match error.kind() {
            _ if Interrupted::is_inside(error) => Interrupted.into(),
            ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => anyhow!("{self} has hung up"),
            ErrorKind::TimedOut => anyhow!("{self} has taken no data for {:?}", stall::LIMIT),
            _ => anyhow!("cannot write to {self}: {error}"),
        }
    }
}

impl Sender {
    /// The port's settings, if it is a serial port.
    pub fn serial(&self) -> Option<SerialSettings> {
        if let Outlet::Serial(port) = &self.outlet { Some(port.settings()) } else { None }
    }

    /// Changes the settings of the open port, once all that was written has gone out under the old ones.
    pub fn set_serial(&mut self, settings: SerialSettings) -> anyhow::Result<()> {
        let Outlet::Serial(port) = &mut self.outlet else { anyhow::bail!("{} is not a serial port", self.link) };
        port.flush().map_err(|error| self.link.write_error(&error))?;
        port.configure(settings).with_context(|| format!("cannot set {} to {settings}", self.link))
    }

    /// Waits until the far end has taken all that was written.
    pub fn close(self) -> anyhow::Result<()> {
        let closed = match self.outlet {
            Outlet::Serial(mut port) => port.flush(),
            Outlet::Tcp(socket) => socket.close(),
            Outlet::Udp(_) => Ok(()),
        };
        closed.map_err(|error| self.link.write_error(&error))
    }
}

impl Write for Sender {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.outlet {
            Outlet::Serial(port) => port.write(bytes),
            Outlet::Tcp(socket) => socket.write(bytes),
            Outlet::Udp(socket) => socket.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Outlet::Serial(port) = &mut self.outlet { port.flush() } else { Ok(()) }
    }
}

fn first_that_works<T>(address: impl ToSocketAddrs, open: impl Fn(SocketAddr) -> io::Result<T>) -> io::Result<T> {
    let none = Err(io::Error::other("the host has no address"));
    address.to_socket_addrs()?.fold(none, |opened, address| opened.or_else(|_| open(address)))
}

/// Whether a call only ran into its time-out, or a signal. A dead connection's time-out is another kind on Unix.
fn is_pause(error: &io::Error) -> bool {
    let timed_out = if cfg!(windows) { ErrorKind::TimedOut } else { ErrorKind::WouldBlock };
    error.kind() == timed_out || error.kind() == ErrorKind::Interrupted
}
