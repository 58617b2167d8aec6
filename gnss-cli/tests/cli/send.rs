//! `gnss send`, against scripted devices.

use std::io::{Read, Write};
use std::net::UdpSocket;
use std::thread;
use std::time::Duration;

use gnss::{Frame, TextParts, italk, navigil, sbp, zodiac};
use serde_json::{Value, json};

use crate::live::{PATIENCE, Running, Server, receive};
use crate::samples::{FALSE_START, decoded, encoded, gga, sentence};
use crate::support::{Run, bytes, gnss_with_input};

/// A command, and what a device may say to it.
struct Script {
    request: Vec<u8>,
    /// The second try, where the protocol marks it.
    resent: Option<Vec<u8>>,
    answer: Vec<Vec<u8>>,
    /// Like the answer, but about another command.
    unrelated: Vec<u8>,
    refusal: Vec<u8>,
    refusal_name: &'static str,
}

/// The specification's query for the software version.
fn skytraq() -> Script {
    Script {
        request: bytes("a0a100020200020d0a"),
        resent: None,
        answer: vec![bytes("a0a100028302810d0a"), bytes("a0a1000e8001000101010001030e00070112980d0a")],
        unrelated: bytes("a0a100028401850d0a"),
        refusal: bytes("a0a100028402860d0a"),
        refusal_name: "NACK",
    }
}

fn zodiac() -> Script {
    let request = zodiac::Packet::query(4000).with_acknowledgement(5);
    Script {
        resent: None,
        answer: vec![encoded(zodiac::Packet::acknowledge(&request)), crate::samples::zodiac(&[1, 2])],
        unrelated: encoded(zodiac::Packet::refuse(&request.clone().with_acknowledgement(6))),
        refusal: encoded(zodiac::Packet::refuse(&request)),
        refusal_name: "NAK",
        request: encoded(request),
    }
}

/// Asks for the number of logs.
fn italk() -> Script {
    let log_command = |transaction, words: &[u16]| {
        let payload = gnss::Bytes::try_from(&words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>()[..]);
        let mut packet = italk::Packet::new(italk::Message::Unknown { id: 56, payload: payload.unwrap() });
        packet.transaction = transaction;
        encoded(packet)
    };
    Script {
        request: log_command(7, &[0x11, 0, 0, 0]),
        resent: Some(log_command(8, &[0x11, 0, 0, 0])),
        answer: vec![log_command(-7, &[0x21, 3, 0, 0])],
        unrelated: log_command(-6, &[0x21, 3, 0, 0]),
        refusal: log_command(-7, &[0x61, 0, 9, 0]),
        refusal_name: "logging error (code 9)",
    }
}

fn sbp() -> Script {
    use sbp::settings::{SettingsWrite, SettingsWriteResp, WriteStatus};
    let response = |name, status| {
        encoded(sbp::Packet::new(SettingsWriteResp {
            status,
            setting: TextParts::new(["solution", name, "5"]).unwrap(),
        }))
    };
    Script {
        request: encoded(sbp::Packet::new(SettingsWrite {
            setting: TextParts::new(["solution", "soln_freq", "5"]).unwrap(),
        })),
        resent: None,
        answer: vec![response("soln_freq", WriteStatus::Accepted)],
        unrelated: response("elevation_mask", WriteStatus::ValueRejected),
        refusal: response("soln_freq", WriteStatus::ReadOnly),
        refusal_name: "read-only",
    }
}

fn navigil() -> Script {
    use navigil::{Acknowledgement, AcknowledgementCode, Packet};
    let acknowledgement = |reference, code| encoded(Packet::new(Acknowledgement { reference, code }));
    let request = bytes(crate::samples::NAVIGIL);
    let mut resent = Packet::decode(&request).unwrap();
    resent.flags.resend = true;
    Script {
        request,
        resent: Some(encoded(resent)),
        answer: vec![acknowledgement(0xb3, AcknowledgementCode::Ok)],
        unrelated: acknowledgement(0xb2, AcknowledgementCode::UnrecognizedMessage),
        refusal: acknowledgement(0xb3, AcknowledgementCode::UnrecognizedMessage),
        refusal_name: "unrecognized message (code 201)",
    }
}

fn start(link: &str, frames: &[u8], options: &[&str]) -> Running {
    let mut running = Running::start(["send", link].into_iter().chain(options.iter().copied()));
    running.write(decoded(frames));
    running.close_input();
    running
}

trait Wire: Read + Write {}

impl<T: Read + Write> Wire for T {}

/// Each record without the keys that depend on its place in the stream, and whether it is marked as a reply.
fn contents(records: &str) -> Vec<(Value, bool)> {
    let content = |line| {
        let mut record: serde_json::Map<_, _> = serde_json::from_str(line).unwrap();
        record.remove("offset");
        let is_reply = record.remove("reply_to").is_some();
        (record.into(), is_reply)
    };
    records.lines().map(content).collect()
}

impl Script {
    /// Sends the request over TCP, and lets `device` go on once it has arrived.
    fn play(&self, options: &[&str], device: impl FnOnce(&mut dyn Wire)) -> Run {
        let server = Server::new();
        let running = start(&server.link(), &self.request, options);
        let mut link = server.accept();
        assert_eq!(receive(&mut link, self.request.len()), self.request);
        device(&mut link);
        let run = running.finish();
        assert_eq!(link.read(&mut [0]).unwrap_or(0), 0, "more was sent");
        run
    }

    fn expect_second_try(&self, link: &mut dyn Wire) {
        assert_eq!(&receive(&mut &mut *link, self.request.len()), self.resent.as_ref().unwrap_or(&self.request));
    }

    #[track_caller]
    fn assert_answered(&self, run: Run) -> Run {
        let run = run.success().says("answered");
        let replies: Vec<_> =
            contents(run.text()).into_iter().filter(|(_, is_reply)| *is_reply).map(|(record, _)| record).collect();
        let expected: Vec<_> = contents(&decoded(self.answer.concat())).into_iter().map(|(record, _)| record).collect();
        assert_eq!(replies, expected);
        run
    }
}

const PATIENT: &[&str] = &["--timeout", "60"];

macro_rules! conversations {
    ($($protocol:ident),*) => {$(
        mod $protocol {
            conversations!(@ $protocol: succeeds_over_a_serial_port, is_refused_by_name, times_out_after_its_retries,
                takes_a_late_reply, takes_a_reply_split_across_reads, hears_through_noise_and_other_messages);
        }
    )*};
    (@ $protocol:ident: $($case:ident),*) => {$(
        #[test]
        fn $case() {
            super::$case(super::$protocol());
        }
    )*};
}

mod of {
    use super::*;

    conversations!(skytraq, zodiac, italk, sbp, navigil);
}

fn succeeds_over_a_serial_port(script: Script) {
    #[cfg(target_os = "linux")]
    {
        let mut port = crate::live::Port::new();
        let running = start(&port.link(), &script.request, PATIENT);
        assert_eq!(receive(&mut port.device, script.request.len()), script.request);
        port.device.write_all(&script.answer.concat()).unwrap();
        script.assert_answered(running.finish());
    }
}

fn is_refused_by_name(script: Script) {
    let run = script.play(PATIENT, |link| link.write_all(&script.refusal).unwrap());
    assert_eq!(run.failure(1, "refused").says(script.refusal_name).records().len(), 1);
}

fn times_out_after_its_retries(script: Script) {
    let run = script.play(&["--timeout", "0.05", "--retries", "1"], |link| script.expect_second_try(link));
    run.failure(1, "timed out: no answer within 50ms, after 2 requests");
}

fn takes_a_late_reply(script: Script) {
    let server = Server::new();
    // However slow this test is, tries remain.
    let running = start(&server.link(), &script.request, &["--timeout", "0.25", "--retries", "255"]);
    let mut link = server.accept();
    assert_eq!(receive(&mut link, script.request.len()), script.request);
    script.expect_second_try(&mut link);
    link.write_all(&script.answer.concat()).unwrap();
    script.assert_answered(running.finish());
}

fn takes_a_reply_split_across_reads(script: Script) {
    script.assert_answered(script.play(PATIENT, |link| {
        for (index, piece) in script.answer.concat().chunks(3).enumerate() {
            // One pause is long enough for the link to count as idle.
            thread::sleep(Duration::from_millis(if index == 2 { 300 } else { 2 }));
            link.write_all(piece).unwrap();
        }
    }));
}

fn hears_through_noise_and_other_messages(script: Script) {
    let run = script.assert_answered(script.play(PATIENT, |link| {
        link.write_all(&[&gga(0), &b"\x00\xfe$GP"[..], &script.unrelated].concat()).unwrap();
        script.answer.iter().for_each(|frame| link.write_all(&[FALSE_START, frame].concat()).unwrap());
    }));
    assert_eq!(contents(run.text())[..2], contents(&decoded([gga(0), script.unrelated].concat())));
}

#[test]
fn a_command_waits_for_the_one_before_and_a_refusal_stops_the_rest() {
    let server = Server::new();
    let script = skytraq();
    let rate = bytes("a0a100030e01000f0d0a");
    let running = start(&server.link(), &[&rate[..], &script.request, &rate].concat(), PATIENT);
    let mut link = server.accept();
    assert_eq!(receive(&mut link, rate.len()), rate);
    link.write_all(&bytes("a0a10002830e8d0d0a")).unwrap();
    assert_eq!(receive(&mut link, script.request.len()), script.request);
    link.write_all(&script.refusal).unwrap();
    running.finish().failure(1, "(line 2): refused").says("1 later command not sent");
    assert_eq!(link.read(&mut [0]).unwrap_or(0), 0);
}

#[test]
fn a_bad_record_anywhere_sends_nothing() {
    let server = Server::new();
    let records =
        format!("{}{}", decoded(skytraq().request), json!({"protocol": "skytraq", "name": "Nope", "fields": {}}));
    gnss_with_input(["send", &server.link()], records).failure(1, "nothing was sent").says("line 2");
    gnss_with_input(["send", &server.link()], "\n").failure(1, "no record");
    assert!(!server.was_called());
}

#[test]
fn a_command_that_alters_flash_needs_force() {
    let server = Server::new();
    let factory_defaults = bytes("a0a100020401050d0a");
    let records = decoded([skytraq().request, factory_defaults.clone()].concat());
    gnss_with_input(["send", &server.link()], records).failure(1, "line 2").says("--force");
    assert!(!server.was_called());

    let script = Script { request: factory_defaults, answer: vec![bytes("a0a100028304870d0a")], ..skytraq() };
    script.assert_answered(
        script.play(&["--force", "--timeout", "60"], |link| link.write_all(&script.answer[0]).unwrap()),
    );
}

#[test]
fn endless_other_messages_do_not_put_off_the_time_out() {
    let server = Server::new();
    let running = start(&server.link(), &skytraq().request, &["--timeout", "0.2", "--retries", "0", "--replies-only"]);
    let mut link = server.accept();
    let written = (0..6000).take_while(|_| link.write_all(&gga(0)).is_ok()).inspect(|_| thread::sleep(PATIENCE / 6000));
    assert!(written.count() < 6000);
    assert_eq!(running.finish().failure(1, "timed out").text(), "");
}

#[test]
fn a_hang_up_is_not_taken_for_success() {
    let server = Server::new();
    let script = skytraq();
    let running = start(&server.link(), &script.request, PATIENT);
    receive(&mut server.accept(), script.request.len());
    running.finish().failure(1, "hung up before it answered");
}

#[test]
fn an_nmea_query_is_answered_over_udp() {
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.set_read_timeout(Some(PATIENCE)).unwrap();
    let query = sentence("ECGPQ,GGA");
    let mut datagram = [0; 99];
    let running = start(&format!("udp://{}", device.local_addr().unwrap()), &query, PATIENT);
    let (len, host) = device.recv_from(&mut datagram).unwrap();
    assert_eq!(datagram[..len], query);
    device.send_to(&gga(0), host).unwrap();
    assert_eq!(running.finish().success().records()[0]["reply_to"], "Query");
}

#[test]
fn lingering_prints_what_follows_a_command_with_no_answer() {
    let script = Script { request: encoded(zodiac::Packet::connect(1000)), ..zodiac() };
    let server = Server::new();
    let running = start(&server.link(), &script.request, &["--linger", "60"]);
    let mut link = server.accept();
    assert_eq!(receive(&mut link, script.request.len()), script.request);
    assert!(running.note().contains("no answer is due"));
    link.write_all(&gga(0)).unwrap();
    drop(link);
    assert_eq!(running.finish().success().records()[0]["id"], "GGA");
}

#[test]
fn settings_are_listed_until_the_receiver_has_no_more() {
    use sbp::settings::{SettingsReadByIndexDone, SettingsReadByIndexReq, SettingsReadByIndexResp};
    let server = Server::new();
    let running = Running::start(["send", &server.link(), "--list-settings", "--timeout", "60"]);
    let mut link = server.accept();
    for (index, name) in (0..).zip([Some("a"), Some("b"), None]) {
        let request = encoded(sbp::Packet::new(SettingsReadByIndexReq { index }));
        assert_eq!(receive(&mut link, request.len()), request);
        let setting = |name| SettingsReadByIndexResp { index, setting: TextParts::new(["uart", name, "1"]).unwrap() };
        let answer = name.map_or(sbp::Packet::new(SettingsReadByIndexDone), |name| sbp::Packet::new(setting(name)));
        link.write_all(&encoded(answer)).unwrap();
    }
    assert_eq!(running.finish().success().records().len(), 3);
}
