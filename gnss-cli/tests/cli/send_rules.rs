//! What `gnss send` fills in, waits for and warns of.

use std::io::{BufRead, BufReader, Write};
use std::time::Duration;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use gnss::conversation::script::{Device, Fault, Replies, Script};
use gnss::{Envelope, Frame, navigil, zodiac};
use serde_json::{Value, json};

use crate::live::{Running, Server};
use crate::samples::{NAVIGIL, decoded, encoded};
use crate::sbp_tasks::{self, piksi};
use crate::scripted::run_against;
use crate::support::{Run, bytes, gnss, gnss_with_input};

fn template(protocol: &str, name: &str) -> Value {
    gnss(["messages", protocol, name, "--template"]).success().records().remove(0)
}

/// Sends the records, and gives the run and all that the device got.
fn send<P: Envelope + Clone>(device: impl Device<P>, records: &[Value], options: &[&str]) -> (Run, Vec<(Duration, P)>) {
    let mut script = Script::new(device);
    let input: String = records.iter().map(|record| format!("{record}\n")).collect();
    let run = run_against(&mut script, &[&["send", "LINK"], options].concat(), input);
    (run, script.requests().to_vec())
}

fn acknowledgement(reference: u16, code: navigil::AcknowledgementCode) -> navigil::Packet {
    navigil::Packet::new(navigil::Acknowledgement { reference, code })
}

/// A tracker that calls a repeated sequence number a duplicate.
fn tracker() -> impl Device<navigil::Packet> {
    let mut seen = Vec::new();
    move |request: &navigil::Packet, replies: &mut Replies| {
        let code = u16::from(seen.contains(&request.sequence));
        seen.push(request.sequence);
        replies.send(&acknowledgement(request.sequence, code.into()));
    }
}

const BRIEF: &[&str] = &["--timeout", "1", "--retries", "30"];

#[test]
fn two_navigil_commands_get_numbers_and_stamps_of_their_own() {
    let command = template("navigil", "ConsoleData");
    let (run, requests) = send(tracker(), &[command.clone(), command], BRIEF);
    assert_eq!(run.success().stderr.matches(": answered").count(), 2);
    let (first, last) = (&requests[0].1, &requests.last().unwrap().1);
    assert_eq!(last.sequence, first.sequence.wrapping_add(1));
    assert!(first.timestamp > 1_700_000_000, "{first:?}");
}

#[test]
fn a_given_number_is_sent_as_given_and_a_duplicate_is_no_success() {
    let mut command = template("navigil", "ConsoleData");
    command["header"]["sequence"] = 0.into();
    let (run, requests) = send(tracker(), &[command.clone(), command], BRIEF);
    assert!(requests.iter().all(|(_, request)| request.sequence == 0));
    assert!(!run.failure(1, "(line 2): refused").stderr.contains("(line 2): answered"));
}

#[test]
fn a_tracker_is_acknowledged_and_commanded_in_its_text_encoding() {
    let line = |frame: &[u8]| format!(".{}\r\n", BASE64_STANDARD.encode(frame));
    let server = Server::new();
    let mut running = Running::start(["send", &server.link(), "--encoding", "base64", "--timeout", "60"]);
    running.write(template("navigil", "ConsoleData").to_string());
    running.close_input();
    let mut link = server.accept();
    let mut lines = BufReader::new(link.try_clone().unwrap()).lines();
    let mut next_packet = || {
        let text = lines.next().unwrap().unwrap();
        navigil::Packet::decode(&BASE64_STANDARD.decode(text.strip_prefix("..?").unwrap()).unwrap()).unwrap()
    };
    let command = next_packet();
    link.write_all(line(&bytes(NAVIGIL)).as_bytes()).unwrap();
    assert!(matches!(next_packet().message, navigil::Message::Acknowledgement(ack) if ack.reference == 0xb3));
    // With no line end, as in a text message.
    let answer = encoded(acknowledgement(command.sequence, navigil::AcknowledgementCode::Ok));
    link.write_all(line(&answer).trim_end().as_bytes()).unwrap();
    link.shutdown(std::net::Shutdown::Write).unwrap();
    let records = running.finish().success().says("answered").records();
    assert_eq!((records.len(), &records[1]["reply_to"]), (2, &json!("ConsoleData")));
}

#[test]
fn an_encoding_that_the_protocol_lacks_is_wrong_usage() {
    let query = template("sbp", "StmUniqueIdReq").to_string();
    gnss_with_input(["send", &Server::new().link(), "--encoding", "base64"], query).failure(2, "they have binary");
}

fn acknowledge_if_asked(request: &zodiac::Packet, replies: &mut Replies) {
    if request.flags.request {
        replies.send(&zodiac::Packet::acknowledge(request));
    }
}

#[test]
fn zodiac_commands_ask_for_acknowledgement_and_go_a_second_apart() {
    let command = template("zodiac", "ElevationMask");
    let started = std::time::Instant::now();
    let (run, requests) = send(acknowledge_if_asked, &[command.clone(), command], &["--timeout", "60"]);
    assert_eq!(run.success().stderr.matches(": answered").count(), 2);
    assert_eq!(requests.len(), 2);
    assert!(started.elapsed() >= Duration::from_secs(1));
}

#[test]
fn a_command_that_asks_for_no_acknowledgement_is_not_called_answered() {
    let mut command = template("zodiac", "ElevationMask");
    command["header"]["flags"] = 0.into();
    let (run, requests) = send(acknowledge_if_asked, &[command], &[]);
    assert!(!requests[0].1.flags.request);
    assert!(!run.success().says("not confirmed").stderr.contains("answered"));
}

#[test]
fn a_devices_output_brings_one_warning() {
    let heartbeat = template("sbp", "Heartbeat");
    let run = sbp_tasks::run(&mut piksi(false), "send LINK", format!("{heartbeat}{heartbeat}")).success();
    assert_eq!(run.stderr.matches("Heartbeat is a device's output and no command").count(), 1);
}

#[test]
fn the_second_answer_to_a_resent_erase_does_not_confirm_a_refused_one() {
    let erase =
        |sector| json!({"protocol": "sbp", "name": "FlashErase", "fields": {"target": "Stm", "sector_num": sector}});
    let mut device = piksi(true).with(Fault::LateReply(0, Duration::from_millis(1200)));
    let run = sbp_tasks::run(
        &mut device,
        "send LINK --force --timeout 1 --retries 9",
        format!("{}\n{}", erase(3), erase(12)),
    );
    run.failure(1, "(line 2): refused by the device: invalid flash sector").says("(line 1): answered");
}

#[test]
fn a_broken_limit_is_a_warning_and_under_strict_opens_no_link() {
    let read = decoded(encoded({
        let mut packet = gnss::sbp::Packet::new(gnss::sbp::v1::FileioRemove::default());
        packet.sender = 1;
        packet
    }));
    sbp_tasks::run(&mut piksi(false), "send LINK --force", &read).success().says("warning: line 1: FileioRemove: ");
    let server = Server::new();
    gnss_with_input(["send", &server.link(), "--force", "--strict"], &read).failure(1, "nothing was sent");
    assert!(!server.was_called());
}

#[test]
fn a_value_outside_its_range_is_sent_with_a_warning_or_refused_under_strict_and_always_encodes() {
    let reset = json!({"protocol": "sbp", "name": "ResetFilters", "fields": {"filter": 7}}).to_string();
    let complaint = "line 1: ResetFilters: filter is 7, but it accepts 0 to 2";
    let mut device = piksi(false);
    sbp_tasks::run(&mut device, "send LINK", &reset).success().says(&format!("warning: {complaint}"));
    assert_eq!(device.requests().len(), 1);
    let server = Server::new();
    gnss_with_input(["send", &server.link(), "--strict"], &reset).failure(1, complaint);
    assert!(!server.was_called());
    assert!(!gnss_with_input(["encode"], &reset).success().stderr.contains("warning"));
}
