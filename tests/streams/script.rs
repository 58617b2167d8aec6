//! The scripted device and the driver, on a protocol in which a device echoes each request.

use std::error::Error;
use std::io::{self, ErrorKind, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::time::Duration;
use std::{fmt, thread};

use gnss::Frame;
use gnss::conversation::script::{Device, Fault, Replies, START, Script};
use gnss::conversation::{Action, Driver, DriverError, Link, Patience, Procedure, Rules, Session, Stateless, Verdict};

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, sync = b"<", trailer = b">")]
struct Ping(u8);

struct Echo(Ping);

impl Rules for Echo {
    type Packet = Ping;

    fn request(&self) -> &Ping {
        &self.0
    }

    fn judge(&mut self, packet: &Ping) -> Verdict {
        if *packet == self.0 { Verdict::Done } else { Verdict::Unrelated }
    }
}

const SECOND: Duration = Duration::from_secs(1);

fn echo(request: &Ping, replies: &mut Replies) {
    replies.send(request);
}

/// All that arrives in the first minute, each piece with the second in which it does.
fn arrivals(script: &mut Script<Ping, impl Device<Ping>>) -> Vec<(u64, Vec<u8>)> {
    let next = || {
        let bytes = script.receive(START + 60 * SECOND).ok()??.to_vec();
        Some(((script.now() - START).as_secs(), bytes))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn a_fault_strikes_only_the_request_that_it_names() {
    for (fault, expected) in [
        (Fault::DropRequest(1), &[(0, b"<a>"), (0, b"<c>")][..]),
        (Fault::DropReply(1), &[(0, b"<a>"), (0, b"<c>")]),
        (Fault::SilentFrom(1), &[(0, b"<a>")]),
        (Fault::DoubleReply(1), &[(0, b"<a>"), (0, b"<b>"), (0, b"<b>"), (0, b"<c>")]),
        (Fault::LateReply(1, 5 * SECOND), &[(0, b"<a>"), (0, b"<c>"), (5, b"<b>")]),
    ] {
        let mut script = Script::new(echo).with(fault);
        script.send(b"<a><b><c>").unwrap();
        let expected: Vec<_> = expected.iter().map(|&(second, frame)| (second, frame.to_vec())).collect();
        assert_eq!(arrivals(&mut script), expected, "{fault:?}");
    }
}

#[test]
fn noise_comes_before_a_reply_and_starts_as_that_does() {
    let mut script = Script::new(echo).with(Fault::Noise);
    script.send(b"<a>").unwrap();
    let bytes: Vec<u8> = arrivals(&mut script).into_iter().flat_map(|(_, bytes)| bytes).collect();
    assert!(bytes.strip_suffix(b"<a>").unwrap().starts_with(b"<a"));
}

#[test]
fn nothing_arrives_after_the_device_has_hung_up() {
    let mut script = Script::new(|request: &Ping, replies: &mut Replies| {
        replies.send(request);
        replies.hang_up();
        replies.send(request);
    });
    script.send(b"<a>").unwrap();
    assert_eq!(arrivals(&mut script), [(0, b"<a>".to_vec())]);
    assert_eq!(script.receive(START).unwrap_err().kind(), ErrorKind::UnexpectedEof);
}

#[test]
fn a_device_on_a_socket_sends_a_late_reply_without_another_request() {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let mut host = TcpStream::connect(listener.local_addr().unwrap()).unwrap();
    let (socket, _) = listener.accept().unwrap();
    let late = Fault::LateReply(0, Duration::from_millis(1));
    let device = thread::spawn(move || Script::new(echo).with(late).serve(socket));

    host.set_read_timeout(Some(60 * SECOND)).unwrap();
    host.write_all(b"<a>").unwrap();
    let mut reply = [0; 3];
    host.read_exact(&mut reply).unwrap();
    assert_eq!(&reply, b"<a>");
    drop(host);
    device.join().unwrap().unwrap();
}

#[test]
fn a_driver_counts_resent_requests_and_tells_the_time_of_its_link() {
    let mut script = Script::new(echo).with(Fault::DropReply(0));
    let mut session = Stateless(Echo);
    let mut driver = Driver::new(&mut script, &mut session);
    driver.command(Ping(1), Patience::new(3 * SECOND, 1)).unwrap();
    assert_eq!((driver.requests(), driver.now()), (2, START + 3 * SECOND));
}

#[test]
fn a_protocol_that_says_nothing_else_has_no_limits_and_no_doubts() {
    assert_eq!(Stateless::<Echo>::broken_limit(&Ping(1), None), None);
    assert_eq!(Echo(Ping(1)).unconfirmed(), None);
}

/// A link on which every wait fails in one way.
struct Failing(ErrorKind);

impl Link for Failing {
    fn now(&self) -> Duration {
        Duration::ZERO
    }

    fn send(&mut self, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn receive(&mut self, _: Duration) -> io::Result<Option<&[u8]>> {
        Err(self.0.into())
    }
}

/// Hands out an item once the link has been silent for a second.
struct AfterSilence;

impl Procedure for AfterSilence {
    type Packet = Ping;
    type Item = &'static str;
    type Error = ();

    fn poll(&mut self, now: Duration) -> Action<Ping, &'static str, ()> {
        if now < SECOND { Action::WaitUntil(SECOND) } else { Action::Yield("item") }
    }

    fn receive(&mut self, _: &Ping, _: Duration) -> bool {
        false
    }
}

#[test]
fn a_hang_up_ends_a_wait_as_silence_does_and_another_failure_is_an_error() {
    let mut session = Stateless(Echo);
    let mut link = Failing(ErrorKind::UnexpectedEof);
    let mut driver = Driver::new(&mut link, &mut session);
    assert!(driver.listen::<()>(SECOND).is_ok());
    assert_eq!(driver.next(&mut AfterSilence).unwrap(), Some("item"));

    let mut link = Failing(ErrorKind::NetworkDown);
    let mut driver = Driver::new(&mut link, &mut session);
    assert!(matches!(driver.listen::<()>(SECOND), Err(DriverError::Link(_))));
    assert!(matches!(driver.next(&mut AfterSilence), Err(DriverError::Link(_))));
}

#[derive(Debug)]
struct CausedBy(fmt::Error);

impl fmt::Display for CausedBy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the job failed")
    }
}

impl Error for CausedBy {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(&self.0)
    }
}

#[test]
fn a_drivers_error_has_the_words_and_the_cause_of_the_one_that_it_holds() {
    let error = DriverError::Failed(CausedBy(fmt::Error));
    assert_eq!(error.to_string(), "the job failed");
    assert!(error.source().unwrap().is::<fmt::Error>());
}
