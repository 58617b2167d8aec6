//! One connection to a caster, from the request to its end.

use std::io::{self, ErrorKind};
use std::time::{Duration, Instant, SystemTime};

use gnss_ntrip::{Error, Mountpoint, Position, Reply, Status, Url, Version};

use super::transport::{self, Transport};
use super::{Caster, PASSWORD_VARIABLE};
use crate::link::is_pause;

const UPLOAD_EVERY: Duration = Duration::from_secs(10);
/// A caster that has not answered by then may be waiting for the position.
const UPLOAD_UNASKED_AFTER: Duration = Duration::from_secs(2);
/// A whole source table may take this many times as long as a stall.
const STALLS_FOR_A_TABLE: u32 = 4;
/// The most characters of the caster's that an error repeats.
const MAX_QUOTE_LEN: usize = 120;

/// Why a call gives no more data.
pub enum Fault {
    Connect(io::Error),
    Broken(io::Error),
    Reply(Error),
    /// The caster has ended the stream.
    HungUp,
    Silent,
    SlowTable,
    /// The answer is the source table.
    Listed(Vec<Mountpoint>),
}

pub struct Call {
    transport: Box<dyn Transport>,
    reply: Reply,
    stall: Duration,
    started: Instant,
    /// When the stream or the table last grew.
    last_heard: Instant,
    first_data: Option<Instant>,
    last_upload: Option<Instant>,
}

impl Call {
    pub fn open(url: &Url, version: Version, position: Option<Position>, stall: Duration) -> Result<Self, Fault> {
        let transport = transport::open(url, stall).map_err(Fault::Connect)?;
        let now = Instant::now();
        let mut call = Self {
            transport,
            reply: Reply::new(),
            stall,
            started: now,
            last_heard: now,
            first_data: None,
            last_upload: None,
        };
        call.send(&url.request(version, position.as_ref().map(|position| (position, SystemTime::now()))))?;
        Ok(call)
    }

    /// Whether the caster has said yes to a stream.
    pub fn is_accepted(&self) -> bool {
        matches!(self.reply.status(), Status::Streaming | Status::Ended)
    }

    /// From the first byte of data to the latest.
    pub fn streamed(&self) -> Duration {
        self.first_data.map_or(Duration::ZERO, |first| self.last_heard.saturating_duration_since(first))
    }

    /// How long it has gone without any data at all.
    pub fn waited(&self) -> Duration {
        if self.first_data.is_none() { self.started.elapsed() } else { Duration::ZERO }
    }

    /// Waits a moment for data, which it appends even if it then fails.
    pub fn read(&mut self, data: &mut Vec<u8>) -> Result<(), Fault> {
        let mut buffer = [0; 16 << 10];
        let len_before = data.len();
        let arrived = match self.transport.read(&mut buffer) {
            Ok(len) => Some(&buffer[..len]),
            Err(error) if is_pause(&error) => None,
            Err(error) if is_hang_up(&error) => Some(&[][..]),
            Err(error) => return Err(Fault::Broken(error)),
        };
        let parsed = match arrived {
            Some([]) => self.reply.finish(data),
            Some(bytes) => self.reply.push(bytes, data),
            None => Ok(()),
        };
        parsed.map_err(Fault::Reply)?;

        let status = self.reply.status();
        if data.len() > len_before {
            self.last_heard = Instant::now();
            self.first_data.get_or_insert(self.last_heard);
        } else if status == Status::Listing && arrived.is_some() {
            self.last_heard = Instant::now();
        }
        match status {
            Status::Ended => Err(Fault::HungUp),
            Status::Listed => Err(Fault::Listed(self.reply.mountpoints())),
            Status::Listing if self.started.elapsed() / STALLS_FOR_A_TABLE > self.stall => Err(Fault::SlowTable),
            _ if self.last_heard.elapsed() > self.stall => Err(Fault::Silent),
            _ => Ok(()),
        }
    }

    /// Sends the position, if that is due.
    pub fn upload(&mut self, position: &Position) {
        let is_wanted = match self.reply.status() {
            Status::Waiting => self.started.elapsed() > UPLOAD_UNASKED_AFTER,
            status => status == Status::Streaming,
        };
        if !is_wanted || self.last_upload.is_some_and(|last| last.elapsed() < UPLOAD_EVERY) {
            return;
        }
        // A virtual station cannot start before the first one.
        if self.last_upload.replace(Instant::now()).is_none() && self.first_data.is_none() {
            self.last_heard = Instant::now();
        }
        // If the caster is gone, reading says so, after the data that it had sent.
        let _ = self.send(position.gga(SystemTime::now()).as_bytes());
    }

    fn send(&mut self, bytes: &[u8]) -> Result<(), Fault> {
        let sent = self.transport.write_all(bytes).and_then(|()| self.transport.flush());
        sent.map_err(|error| if is_hang_up(&error) { Fault::Reply(Error::NoAnswer) } else { Fault::Broken(error) })
    }
}

/// Few casters end TLS properly, which shows as an unexpected end.
fn is_hang_up(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::ConnectionReset | ErrorKind::BrokenPipe | ErrorKind::UnexpectedEof)
}

pub fn fetch_table(caster: &Caster) -> Result<Vec<Mountpoint>, Fault> {
    let fetch = |version| {
        let mut call = Call::open(&caster.url.without_mountpoint(), version, None, caster.options.stall())?;
        let mut data = Vec::new();
        loop {
            match call.read(&mut data) {
                Err(Fault::Listed(streams)) => return Ok(streams),
                Ok(()) | Err(Fault::HungUp) if !data.is_empty() => {
                    return Err(Fault::Broken(io::Error::other("the caster sent data, and no source table")));
                }
                read => read?,
            }
        }
    };
    match fetch(caster.options.version.unwrap_or(Version::Two)) {
        Err(fault) if caster.options.version.is_none() && fault.rejects_version() => fetch(Version::One),
        fetched => fetched,
    }
}

impl Fault {
    /// Whether it is how a caster of version 1 may answer HTTP/1.1.
    pub fn rejects_version(&self) -> bool {
        matches!(self, Self::Reply(Error::Status { code: 400 | 501 | 505, .. }))
    }

    /// Whether another call could only earn a ban, or give the password to the wrong party.
    pub fn is_final(&self) -> bool {
        match self {
            Self::Connect(error) => matches!(transport::tls_error(error), Some(rustls::Error::InvalidCertificate(_))),
            fault => matches!(fault, Self::Reply(Error::Unauthorized | Error::Status { code: 403, .. })),
        }
    }

    /// Says what went wrong, and what may help.
    pub fn explain(&self, caster: &Caster) -> String {
        let url = &caster.url;
        match self {
            Self::Connect(error) => match transport::tls_error(error) {
                Some(rustls::Error::InvalidCertificate(problem)) => format!(
                    "the caster's certificate is not trusted ({problem}); SSL_CERT_FILE names a private authority's"
                ),
                Some(rustls::Error::InvalidMessage(_)) => "the caster does not speak TLS there; try ntrip://".into(),
                None if is_hang_up(error) => "the caster hung up on TLS; it may want ntrip://".into(),
                _ => error.to_string(),
            },
            Self::Broken(error) => error.to_string(),
            Self::Reply(Error::Unauthorized) if !url.has_user() => {
                "the caster wants a user name and a password, as in ntrip://USER:PASSWORD@HOST:PORT/MOUNT".into()
            }
            Self::Reply(Error::Unauthorized) if !url.has_password() => {
                format!("the caster wants a password; give it after the user name, or in {PASSWORD_VARIABLE}")
            }
            Self::Reply(error @ (Error::Tls | Error::NoAnswer | Error::Status { code: 400 | 426, .. }))
                if !url.is_tls() =>
            {
                format!("{}; if it needs TLS, use ntrips://", quote(error, url))
            }
            Self::Reply(error) => quote(error, url),
            Self::HungUp => "the caster hung up".into(),
            Self::Silent => format!("the caster has been silent for {:?}", caster.options.stall()),
            Self::SlowTable => "the source table takes too long to arrive".into(),
            Self::Listed(streams) => match url.mountpoint() {
                Some(name) if streams.iter().any(|stream| stream.name == name) => {
                    format!("the caster lists {name} but does not send it, so it may be down")
                }
                Some(name) => format!("the caster has no mountpoint {name}"),
                None => format!("name a mountpoint, as in {url}/MOUNT"),
            },
        }
    }
}

/// The error's text, without the password if the caster has repeated it.
fn quote(error: &Error, url: &Url) -> String {
    let excerpt = |text: &str| url.hide_password(text).chars().take(MAX_QUOTE_LEN).collect();
    match error {
        Error::Status { code, reason } => Error::Status { code: *code, reason: excerpt(reason) }.to_string(),
        Error::NotNtrip(line) => Error::NotNtrip(excerpt(line)).to_string(),
        _ => error.to_string(),
    }
}
