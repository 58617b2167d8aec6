//! The console queue, with a scripted tracker.

use std::io::{Read, Write};

use gnss_navigil::text::{self, Encoding};
use gnss_navigil::{CloseReason, ConnectionClose, ConnectionOpen, Frame, Message, Packet};
use serde_json::{Value, json};

use super::harness::{self, Server, receive, records};
use crate::navigil::tracker::Tracker;
use crate::support::{Run, Scratch, gnss};

fn console(file: &str, words: &[&str]) -> Run {
    gnss([&["navigil", "console", file], words].concat())
}

/// Each command's state and responses.
fn states(file: &str) -> Value {
    let commands = console(file, &["list", "--json"]).success().records();
    commands.iter().map(|command| json!([command["state"], command["responses"]])).collect()
}

/// A tracker's connection.
struct Call<'a> {
    link: harness::Tracker,
    tracker: &'a mut Tracker,
}

impl<'a> Call<'a> {
    fn new(server: &Server, tracker: &'a mut Tracker) -> Self {
        let mut call = Self { link: server.connect(), tracker };
        call.say(ConnectionOpen::default());
        call
    }

    /// Sends a message. The next packet has to be its acknowledgement.
    fn say(&mut self, message: impl Into<Message>) {
        let packet = self.tracker.packet(message);
        assert_eq!(self.link.send(packet.encode_to_vec().unwrap()).answer(), (packet.sequence, 0));
    }

    fn next_packet(&mut self) -> Packet {
        let mut frame = vec![0; 20];
        self.link.0.read_exact(&mut frame).unwrap();
        frame.resize(frame[6].into(), 0);
        self.link.0.read_exact(&mut frame[20..]).unwrap();
        Packet::decode(&frame).unwrap()
    }

    fn next_command(&mut self) -> Packet {
        std::iter::repeat_with(|| self.next_packet()).find(Packet::wants_acknowledgement).unwrap()
    }

    /// Answers a command `times` over, with noise between the packets.
    fn answer(&mut self, command: &Packet, times: usize) {
        let answers = self.tracker.answers(command);
        for packet in answers.iter().cycle().take(answers.len() * times) {
            self.link.send(b"\xf6\xf5noise").send(packet.encode_to_vec().unwrap());
        }
    }

    fn serve_one(&mut self) {
        let command = self.next_command();
        self.answer(&command, 1);
    }

    /// Once this is acknowledged, the server has dealt with all that came before.
    fn close(mut self) {
        let packet = self.tracker.packet(ConnectionClose { reason: CloseReason::EnteringSleep, sleep_time: None });
        self.link.send(packet.encode_to_vec().unwrap());
        while !matches!(self.next_packet().message, Message::Acknowledgement(ack) if ack.reference == packet.sequence) {
        }
    }
}

const PATIENT: &[&str] = &["--resend-after", "60"];

#[test]
fn commands_wait_for_their_own_tracker_and_go_out_in_order() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    assert_eq!(console(&file, &["add", "7", "one"]).success().says("no server has used").text(), "1\n");
    let server = Server::start(&file, PATIENT);
    for (tracker, text) in [("8", "other"), ("7", "never"), ("7", "two\x1b")] {
        console(&file, &["add", tracker, text]).success();
    }
    console(&file, &["cancel", "3"]).success();

    let mut tracker = Tracker::new(7);
    let mut call = Call::new(&server, &mut tracker);
    let first = call.next_command();
    call.answer(&first, 2);
    call.serve_one();
    call.close();
    assert_eq!(tracker.commands, ["one", "two\x1b"]);
    let expected =
        json!([["answered", ["one", "ok"]], ["queued", []], ["cancelled", []], ["answered", ["two\x1b", "ok"]]]);
    assert_eq!(states(&file), expected);

    let list = console(&file, &["list", "7"]).success();
    assert!(list.text().ends_with("two\\u{1b}\n     two\\u{1b}\n     ok\n") && !list.text().contains("other"));
    assert!(records(&file).iter().all(|record| record["protocol"] == "navigil"));
    console(&file, &["cancel", "1"]).failure(1, "command 1 is already answered");
}

#[test]
fn a_tracker_that_is_connected_gets_a_new_command_and_its_resend_unasked() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let server = Server::start(&file, &["--resend-after", "0.2"]);
    let mut tracker = Tracker::new(7);
    let mut call = Call::new(&server, &mut tracker);
    console(&file, &["add", "7", "status"]).success();

    let [lost, late, third] = [(); 3].map(|()| call.next_command());
    assert_eq!(
        [&lost, &late, &third].map(|sent| (sent.sequence, sent.flags.resend)),
        [false, true, true].map(|flag| (lost.sequence, flag))
    );
    assert_eq!(states(&file), json!([["sent", []]]));
    call.answer(&late, 1);
    call.answer(&third, 1);
    call.close();
    assert_eq!(states(&file), json!([["answered", ["status", "ok"]]]));
}

#[test]
fn a_command_survives_a_killed_server_and_runs_once() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let server = Server::start(&file, PATIENT);
    console(&file, &["add", "7", "reboot"]).success();
    console(&file, &["add", "7", "status"]).success();
    let mut tracker = Tracker::new(7);
    let sent = Call::new(&server, &mut tracker).next_command();
    tracker.answers(&sent);
    drop(server);
    // As a power cut might leave it.
    std::fs::File::options().append(true).open(format!("{file}.queue")).unwrap().write_all(b"{\"comm").unwrap();

    let server = Server::start(&file, PATIENT);
    let mut call = Call::new(&server, &mut tracker);
    call.serve_one();
    call.serve_one();
    call.close();
    assert_eq!(tracker.commands, ["reboot", "status"]);
    assert_eq!(states(&file), json!([["acknowledged", []], ["answered", ["status", "ok"]]]));
}

#[test]
fn a_used_number_is_replaced_and_a_refusal_is_shown() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let server = Server::start(&file, PATIENT);
    console(&file, &["add", "7", "status"]).success();
    let mut tracker = Tracker { seen: (0..100).collect(), has_console: false, ..Tracker::new(7) };
    let mut call = Call::new(&server, &mut tracker);
    call.serve_one();
    call.serve_one();
    call.close();
    let list = console(&file, &["list"]).success();
    assert!(list.text().contains("refused") && list.text().ends_with("unrecognized message (code 201)\n"));
}

#[test]
fn a_command_goes_by_datagram_in_the_trackers_own_encoding() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let server = Server::start(&file, PATIENT);
    console(&file, &["add", "7", "status"]).success();
    let mut buffer = [0; 512];
    let mut hello = Tracker::new(7).packet(ConnectionOpen::default());
    hello.preamble = true;
    let socket = server.datagrams();
    socket
        .send(Encoding::Base11.encode(&hello.encode_to_vec().unwrap(), false, &mut buffer).unwrap().as_bytes())
        .unwrap();

    receive(&socket);
    let len = socket.recv(&mut buffer).unwrap();
    let mut frame = [0; 512];
    let decoded = text::decode(&buffer[..len], &mut frame).unwrap();
    let command = Packet::decode(decoded.packet()).unwrap();
    assert_eq!((decoded.encoding, decoded.synchronized, command.preamble), (Encoding::Base11, false, true));
    assert!(matches!(command.message, Message::ConsoleData(console) if console.text() == b"status"));
}

#[test]
fn mistakes_are_refused_and_leave_no_file() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    console(&file, &["add", "7", &"x".repeat(81)]).failure(2, "1 to 80 bytes, and this has 81");
    console(&file, &["list"]).failure(1, "no such file");
    scratch.file("fleet.jsonl", "");
    console(&file, &["cancel", "1"]).failure(1, "there is no command 1");
    console(&file, &["list"]).success().says("no commands");
    assert!(!std::path::Path::new(&format!("{file}.queue")).exists());
}

const QUEUED: &str = r#""event":"queued","tracker":7,"text":"status""#;
const SENT: &str = r#""event":"sent","sequence":1,"timestamp":2"#;
const ACKNOWLEDGED: &str = r#""event":"acknowledged""#;
const RESPONSE: &str = r#""event":"response","text":"ok","fingerprint":"0""#;
const CANCELLED: &str = r#""event":"cancelled""#;

/// Writes a queue with these changes to commands 1, 2 and so on. Gives the server's file.
fn queue_with(scratch: &Scratch, commands: &[&[&str]]) -> String {
    let lines = commands.iter().zip(1..).flat_map(|(changes, number)| {
        changes.iter().map(move |change| format!("{{\"command\":{number},\"time\":\"\",{change}}}\n"))
    });
    scratch.file("fleet.jsonl.queue", lines.collect::<String>());
    scratch.path("fleet.jsonl")
}

#[test]
fn a_change_that_comes_too_late_leaves_the_state_as_it_is() {
    let scratch = Scratch::new();
    let commands: [&[&str]; 3] =
        [&[QUEUED, CANCELLED, SENT], &[QUEUED, SENT, ACKNOWLEDGED, CANCELLED], &[QUEUED, SENT, RESPONSE, ACKNOWLEDGED]];
    let expected = json!([["cancelled", []], ["acknowledged", []], ["answered", ["ok"]]]);
    assert_eq!(states(&queue_with(&scratch, &commands)), expected);
}

#[test]
fn cancelling_warns_only_of_a_command_that_has_gone_out() {
    let scratch = Scratch::new();
    let file = queue_with(&scratch, &[&[QUEUED], &[QUEUED, SENT]]);
    assert_eq!(console(&file, &["cancel", "1"]).success().stderr, "");
    console(&file, &["cancel", "2"]).success().says("command 2 has gone out");
}

#[test]
fn broken_lines_and_changes_to_no_command_are_counted_and_passed_over() {
    let scratch = Scratch::new();
    let file = queue_with(&scratch, &[&["broken", QUEUED], &[SENT]]);
    let list = console(&file, &["list", "--json"]).success().says("passed over 2 unreadable lines");
    assert_eq!(list.records().len(), 1);
}
