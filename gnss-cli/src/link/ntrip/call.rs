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

#[cfg(test)]
pub(super) mod tests {
    use std::io::{Read, Write};
    use std::sync::mpsc::{self, Receiver, Sender};

    use super::*;

    pub const ICY: &str = "ICY 200 OK\r\n\r\n";
    const LISTING: &str = "SOURCETABLE 200 OK\r\n\r\n";
    /// So long that the time that a test takes does not count.
    const STALL: Duration = Duration::from_secs(3600);

    /// One end of a connection in memory.
    pub struct End {
        pub outgoing: Sender<io::Result<Vec<u8>>>,
        incoming: Receiver<io::Result<Vec<u8>>>,
    }

    impl Read for End {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let pause = if cfg!(windows) { ErrorKind::TimedOut } else { ErrorKind::WouldBlock };
            self.incoming.try_recv().map_err(|_| pause)??.as_slice().read(buffer)
        }
    }

    impl Write for End {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.outgoing.send(Ok(bytes.to_vec())).map_err(|_| ErrorKind::BrokenPipe)?;
            Ok(bytes.len())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    /// A call that has read `reply`, and the caster's end of it.
    pub fn answered(reply: &str) -> (Call, End) {
        let (to_caster, from_client) = mpsc::channel();
        let (to_client, from_caster) = mpsc::channel();
        let mut call = Call {
            transport: Box::new(End { outgoing: to_caster, incoming: from_caster }),
            reply: Reply::new(),
            stall: STALL,
            started: Instant::now(),
            last_heard: Instant::now(),
            first_data: None,
            last_upload: None,
        };
        let mut caster = End { outgoing: to_client, incoming: from_client };
        assert!(hear(&mut call, &mut caster, reply).is_ok());
        (call, caster)
    }

    /// Moves all that has happened into the past.
    pub fn let_pass(call: &mut Call, time: Duration) {
        let moments = [&mut call.started, &mut call.last_heard].into_iter();
        moments.chain(&mut call.first_data).chain(&mut call.last_upload).for_each(|moment| *moment -= time);
    }

    /// Makes it seem that the call has only just started, however slow the test is.
    pub fn hold_at_start(call: &mut Call) {
        call.started = Instant::now() + STALL;
    }

    fn hear(call: &mut Call, caster: &mut End, text: &str) -> Result<(), Fault> {
        caster.write_all(text.as_bytes()).unwrap();
        call.read(&mut Vec::new())
    }

    fn uploads(call: &mut Call, caster: &End) -> bool {
        call.upload(&Position::new(52.0, 5.0).unwrap());
        caster.incoming.try_recv().is_ok()
    }

    #[test]
    fn only_data_or_a_growing_table_puts_off_a_stall() {
        for (reply, more, is_alive) in [
            (ICY, "\u{1}", true),
            (ICY, "", false),
            (LISTING, "STR;", true),
            (LISTING, "", false),
            ("HTTP/1.1 200 OK\r\n", "Server: A\r\n", false),
        ] {
            let (mut call, mut caster) = answered(reply);
            let_pass(&mut call, STALL * 2 / 3);
            assert!(hear(&mut call, &mut caster, more).is_ok());
            let_pass(&mut call, STALL * 2 / 3);
            assert_eq!(!matches!(call.read(&mut Vec::new()), Err(Fault::Silent)), is_alive, "{reply}{more}");
        }
    }

    #[test]
    fn a_table_may_take_four_stalls_to_arrive() {
        let (mut call, mut caster) = answered(LISTING);
        let_pass(&mut call, STALL * 7 / 2);
        assert!(hear(&mut call, &mut caster, "STR;A\r\n").is_ok());
        let_pass(&mut call, STALL);
        assert!(matches!(hear(&mut call, &mut caster, "STR;B\r\n"), Err(Fault::SlowTable)));
    }

    #[test]
    fn a_call_has_waited_until_its_first_data_and_streamed_from_then_to_its_last() {
        let hours = |time: Duration| time.as_secs() / 3600;
        let (mut call, mut caster) = answered(ICY);
        let_pass(&mut call, STALL);
        assert_eq!([call.waited(), call.streamed()].map(hours), [1, 0]);
        for _ in 0..3 {
            assert!(hear(&mut call, &mut caster, "\u{1}").is_ok());
            let_pass(&mut call, STALL);
        }
        assert_eq!([call.waited(), call.streamed()].map(hours), [0, 2]);
    }

    #[test]
    fn a_reset_is_a_hang_up_and_another_error_is_passed_on() {
        let read = |kind: ErrorKind| {
            let (mut call, caster) = answered(ICY);
            caster.outgoing.send(Err(kind.into())).unwrap();
            call.read(&mut Vec::new())
        };
        assert!(matches!(read(ErrorKind::ConnectionReset), Err(Fault::HungUp)));
        assert!(matches!(read(ErrorKind::InvalidData), Err(Fault::Broken(_))));
    }

    #[test]
    fn a_stream_gets_the_position_at_once_and_then_every_ten_seconds() {
        let (mut call, caster) = answered(ICY);
        assert!(uploads(&mut call, &caster));
        let first = call.last_upload.replace(Instant::now() + STALL);
        assert!(!uploads(&mut call, &caster));
        call.last_upload = first;
        let_pass(&mut call, Duration::from_secs(10));
        assert!(uploads(&mut call, &caster));
    }

    #[test]
    fn a_caster_that_has_not_answered_gets_the_position_after_two_seconds_and_a_table_never() {
        for (reply, is_due) in [("", true), (LISTING, false)] {
            let (mut call, caster) = answered(reply);
            hold_at_start(&mut call);
            assert!(!uploads(&mut call, &caster));
            call.started = Instant::now() - Duration::from_millis(2001);
            assert_eq!(uploads(&mut call, &caster), is_due);
        }
    }

    #[test]
    fn only_the_first_position_before_any_data_puts_off_a_stall() {
        for (data, earlier_uploads, is_alive) in [("", 0, true), ("", 1, false), ("\u{1}", 0, false)] {
            let (mut call, caster) = answered(&[ICY, data].concat());
            (0..earlier_uploads).for_each(|_| assert!(uploads(&mut call, &caster)));
            let_pass(&mut call, STALL * 2);
            assert!(uploads(&mut call, &caster));
            assert_eq!(call.read(&mut Vec::new()).is_ok(), is_alive);
        }
    }

    fn explained(fault: Fault, url: &str) -> String {
        fault.explain(&Caster { url: url.parse().unwrap(), options: Default::default() })
    }

    #[test]
    fn a_refusal_names_the_part_of_the_login_that_is_missing() {
        for (url, start) in [
            ("ntrip://caster/BASE", "the caster wants a user name and a password"),
            (
                "ntrip://me@caster/BASE",
                "the caster wants a password; give it after the user name, or in NTRIP_PASSWORD",
            ),
            ("ntrip://me:secret@caster/BASE", "the caster refused the user name or password"),
        ] {
            assert!(explained(Fault::Reply(Error::Unauthorized), url).starts_with(start), "{url}");
        }
    }

    #[test]
    fn the_other_scheme_is_suggested_only_where_it_may_help() {
        let with_tls = |fault| explained(fault, "ntrips://caster/BASE");
        assert_eq!(with_tls(Fault::Reply(Error::NoAnswer)), "the caster hung up before it answered");
        assert!(with_tls(Fault::Connect(ErrorKind::UnexpectedEof.into())).ends_with("it may want ntrip://"));
        assert_eq!(with_tls(Fault::Connect(io::Error::other("no route"))), "no route");
    }

    #[test]
    fn an_answer_that_is_not_ntrip_is_quoted_in_part_and_without_the_password() {
        let said = explained(Fault::Reply(Error::NotNtrip(format!("secret{:x<200}", ""))), "ntrip://me:secret@caster");
        assert_eq!(said, format!("the answer is not NTRIP: it starts \"{:x<120}\"", "***"));
    }
}
