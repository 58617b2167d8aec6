//! A server on loopback, and trackers to talk to it.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::net::{SocketAddr, TcpStream, UdpSocket};
use std::process::{Child, ChildStderr, Command, Stdio};
use std::time::Duration;

use gnss::Frame;
use gnss::navigil::*;
use serde_json::Value;

use crate::support::{Run, command};

/// Only a test that fails waits this long.
const PATIENCE: Option<Duration> = Some(Duration::from_secs(60));

pub const OK: u16 = 0;
pub const DUPLICATE: u16 = 1;

pub struct Server {
    child: Child,
    stderr: BufReader<ChildStderr>,
    log: String,
    pub tcp: SocketAddr,
    pub udp: SocketAddr,
}

pub fn arguments(file: &str) -> [&str; 8] {
    ["serve", "navigil", "--tcp", "127.0.0.1:0", "--udp", "127.0.0.1:0", "-o", file]
}

impl Server {
    pub fn start(file: &str, options: &[&str]) -> Self {
        Self::from_command(command(arguments(file).iter().chain(options)))
    }

    pub fn from_command(mut command: Command) -> Self {
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let stderr = BufReader::new(child.stderr.take().unwrap());
        let unknown = ([127, 0, 0, 1], 0).into();
        let mut server = Self { child, stderr, log: String::new(), tcp: unknown, udp: unknown };
        server.tcp = server.wait_for("listening on tcp://").parse().unwrap();
        server.udp = server.wait_for("listening on udp://").parse().unwrap();
        server
    }

    /// Reads standard error up to these words, and gives the rest of their line.
    pub fn wait_for(&mut self, words: &str) -> String {
        loop {
            let start = self.log.len();
            assert!(self.stderr.read_line(&mut self.log).unwrap() > 0, "no {words:?} in: {}", self.log);
            if let Some((_, rest)) = self.log[start..].split_once(words) {
                return rest.trim().into();
            }
        }
    }

    /// What has been read of standard error.
    pub fn log(&self) -> &str {
        &self.log
    }

    pub fn connect(&self) -> Tracker {
        let stream = TcpStream::connect(self.tcp).unwrap();
        stream.set_read_timeout(PATIENCE).and(stream.set_nodelay(true)).unwrap();
        Tracker(stream)
    }

    pub fn datagrams(&self) -> UdpSocket {
        let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
        socket.connect(self.udp).and(socket.set_read_timeout(PATIENCE)).unwrap();
        socket
    }

    pub fn stop(mut self, signal: &str) -> Run {
        let kill = format!("kill -{signal} {}", self.child.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self.stderr.read_to_string(&mut self.log).unwrap();
        Run { status: self.child.wait().unwrap().code().unwrap(), stdout: Vec::new(), stderr: self.log.clone() }
    }
}

/// This is `kill -9`.
impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub struct Tracker(pub TcpStream);

impl Tracker {
    pub fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.0.write_all(bytes.as_ref()).unwrap();
        self
    }

    /// The reference and code of the next acknowledgement, which has no preamble.
    pub fn try_answer(&mut self) -> io::Result<(u16, u16)> {
        let mut frame = [0; 24];
        self.0.read_exact(&mut frame).map(|()| acknowledgement(&frame))
    }

    pub fn answer(&mut self) -> (u16, u16) {
        self.try_answer().unwrap()
    }

    /// Waits for the server to hang up, which it has to do without a word.
    pub fn expect_close(&mut self) {
        let ending = self.0.read(&mut [0]).map_err(|error| error.kind());
        assert!(matches!(ending, Ok(0) | Err(io::ErrorKind::ConnectionReset)), "{ending:?}");
    }
}

pub fn acknowledgement(frame: &[u8]) -> (u16, u16) {
    match Packet::decode(frame).unwrap().message {
        Message::Acknowledgement(answer) => (answer.reference, answer.code.into()),
        other => panic!("{other:?}"),
    }
}

pub fn receive(socket: &UdpSocket) -> Vec<u8> {
    let mut datagram = [0; 128];
    let len = socket.recv(&mut datagram).unwrap();
    datagram[..len].to_vec()
}

pub fn report(sender: u32, sequence: u16) -> Vec<u8> {
    report_with(sender, sequence, |_| {})
}

pub fn report_with(sender: u32, sequence: u16, change: impl FnOnce(&mut Packet)) -> Vec<u8> {
    let mut packet = Packet::new(PositionReport { latitude: -25.5, longitude: 32.5, ..Default::default() });
    packet.sender = sender;
    packet.sequence = sequence;
    packet.timestamp = 1_700_000_000;
    change(&mut packet);
    packet.encode_to_vec().unwrap()
}

/// Every line has to be whole.
pub fn records(file: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(file).unwrap();
    assert!(text.is_empty() || text.ends_with('\n'));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The sender and sequence number of each record.
pub fn stored(file: &str) -> Vec<(u32, u16)> {
    let number = |record: &Value, key: &str| record["header"][key].as_u64().unwrap();
    records(file).iter().map(|record| (number(record, "sender") as u32, number(record, "sequence") as u16)).collect()
}
