//! Conversations with a scripted receiver.

use std::time::Duration;

use gnss_skytraq::gnss_core::conversation::{Conversation, Outcome, Patience, Refusal, Step};
use gnss_skytraq::*;

use crate::receiver::body;
use crate::{bytes, frame, venus8_examples};

const NACK: Outcome = Outcome::Refused(Refusal::new("NACK", None));
const SET_RATE: &str = "0e 0a 00";

#[derive(Debug, PartialEq)]
struct Ending {
    outcome: Outcome,
    sends: usize,
    timeouts: usize,
    /// How many packets were part of the answer.
    claimed: usize,
}

fn ending(outcome: Outcome, sends: usize, timeouts: usize, claimed: usize) -> Ending {
    Ending { outcome, sends, timeouts, claimed }
}

fn packet(body: &str) -> Packet {
    Packet::decode(&frame(&bytes(body))).unwrap()
}

fn ephemeris(satellite: u16) -> String {
    format!("b1 {satellite:04x} {}", "00".repeat(84))
}

/// Plays one message of the script at each wait. An empty one, or the script's end, lets the wait run out.
fn play(request: Packet, script: &[&str]) -> Ending {
    let mut conversation = Conversation::new(Exchange::new(request.clone()), Patience::default());
    let mut now = Duration::ZERO;
    let mut script = script.iter();
    let mut seen = ending(Outcome::Done, 0, 0, 0);
    loop {
        match conversation.poll(now) {
            Step::Send(sent) => {
                assert_eq!(*sent, request);
                seen.sends += 1;
            }
            Step::WaitUntil(deadline) => match script.next().filter(|body| !body.is_empty()) {
                Some(body) => seen.claimed += usize::from(conversation.receive(&packet(body), now)),
                None => (now, seen.timeouts) = (deadline, seen.timeouts + 1),
            },
            Step::Finished(outcome) => return Ending { outcome, ..seen },
        }
    }
}

#[test]
fn a_command_ends_at_its_own_ack_or_nack() {
    assert_eq!(play(packet(SET_RATE), &["86 01", "83 05", "84 05", "83 0e"]), ending(Outcome::Done, 1, 0, 1));
    assert_eq!(play(packet(SET_RATE), &["83 05", "84 0e"]), ending(NACK, 1, 0, 1));
}

#[test]
fn silence_brings_two_more_tries_and_a_late_ack_still_counts() {
    assert_eq!(play(packet(SET_RATE), &[]), ending(Outcome::TimedOut, 3, 3, 0));
    assert_eq!(play(packet(SET_RATE), &["", "83 0e"]), ending(Outcome::Done, 2, 1, 1));
}

#[test]
fn each_query_waits_for_its_own_reply() {
    for (query, reply) in [
        ("02 01", "80 01 00010101 0001030e 00070112"),
        ("03 01", "81 01 9876"),
        ("10", "86 01"),
        ("1f", "89 00 01 01 01 01 03"),
        ("2d", "ae 0013"),
        ("2e", "af 01 0032 0032 0032"),
        ("30 02", &ephemeris(2)),
        ("38", "b3 00"),
        ("3a", "b4 02 0002 000a 0008 002d 01f4"),
        ("3d", "b5 00"),
        ("3f", "b6 00"),
    ] {
        let ack = format!("83 {}", &query[..2]);
        assert_eq!(play(packet(query), &[&ack, &ephemeris(3), reply]), ending(Outcome::Done, 1, 0, 2), "{query}");
    }
}

#[test]
fn a_query_survives_a_lost_ack_but_not_a_lost_reply() {
    assert_eq!(play(packet("10"), &["86 01"]), ending(Outcome::Done, 1, 0, 1));
    assert_eq!(play(packet("10"), &["83 10", "", "83 10", "86 01"]), ending(Outcome::Done, 2, 1, 3));
    assert_eq!(play(packet("10"), &["83 10", "83 10"]), ending(Outcome::TimedOut, 3, 3, 1));
}

#[test]
fn an_ack_of_id_zero_stands_unless_the_real_answer_follows() {
    assert_eq!(play(packet(SET_RATE), &["83 00"]), ending(Outcome::Done, 1, 1, 1));
    assert_eq!(play(packet(SET_RATE), &["83 00", "83 0e"]), ending(Outcome::Done, 1, 0, 2));
    assert_eq!(play(packet(SET_RATE), &["83 00", "84 0e"]), ending(NACK, 1, 0, 2));
    assert_eq!(play(packet("10"), &["83 00", "86 01"]), ending(Outcome::Done, 1, 0, 2));
    assert_eq!(play(packet(SET_RATE), &["84 00"]), ending(NACK, 1, 0, 1));
}

#[test]
fn a_request_for_all_ephemerides_ends_in_silence_or_with_the_32nd() {
    let all: Vec<_> = (1..=32).rev().map(ephemeris).collect();
    let script: Vec<_> = ["83 30"].into_iter().chain(all.iter().map(String::as_str)).collect();
    assert_eq!(play(packet("30 00"), &script), ending(Outcome::Done, 1, 0, 33));
    assert_eq!(play(packet("30 00"), &["83 30", &all[5], "86 01", &all[5], &all[9]]), ending(Outcome::Done, 1, 1, 3));
    assert_eq!(play(packet("30 00"), &["83 30"]), ending(Outcome::Done, 1, 1, 1));
    assert_eq!(play(packet("30 00"), &[]), ending(Outcome::TimedOut, 3, 3, 0));
}

#[test]
fn an_answer_to_another_sub_id_is_unrelated() {
    assert_eq!(play(packet("64 17 00 00"), &["84 64 02", "83 64 17"]), ending(Outcome::Done, 1, 0, 1));
    assert_eq!(play(packet("64 03"), &["83 64 02", "84 64 03"]), ending(NACK, 1, 0, 1));
    assert_eq!(play(packet("64 03"), &["84 64"]), ending(NACK, 1, 0, 1));
}

#[test]
fn each_venus_8_query_waits_for_its_own_report_and_no_other() {
    let examples = venus8_examples::all().into_iter().map(|(frame, _)| hex::encode(body(&frame)));
    let reports: Vec<_> = examples.collect();
    let pairs = "15>b9 21>8a 2f>b0 44>c2 46>bb 4f>93 5001>be 5b01>90 5d01>91 5f>92 6202>6280 6204>6281 6302>6380 \
        6401>6480 6403>6481 6407>6483 640b>6485 6412>6488 6416>648a 6418>648b 641a>648c 6420>648e 64221e>648f \
        6428>6492 6430>6496 6431>6497 647d>64fe 6502>6580 6504>6581 670201>6780 670401>6781 6a02>6a80";
    for (query, report) in pairs.split(' ').map(|pair| pair.split_once('>').unwrap()) {
        let ack = format!("83 {}", &query[..report.len()]);
        let (own, others): (Vec<_>, Vec<_>) =
            reports.iter().map(String::as_str).partition(|body| body.starts_with(report));
        let script = [&[ack.as_str()], &others[..]].concat();
        assert_eq!(play(packet(query), &script), ending(Outcome::TimedOut, 3, 3, 1), "{query}");
        assert_eq!(play(packet(query), &[&script[..], &own].concat()), ending(Outcome::Done, 1, 0, 2), "{query}");
    }
}

#[test]
fn a_query_sent_as_raw_bytes_waits_for_its_reply() {
    let query = Packet::new(Message::Unknown { id: 0x30, payload: [7].into() });
    assert_eq!(play(query, &["83 30", &ephemeris(7)]), ending(Outcome::Done, 1, 0, 2));
    let query = Packet::new(Message::Unknown { id: 0x64, payload: [0x18].into() });
    assert_eq!(play(query, &["83 64 18", "64 8b 00"]), ending(Outcome::Done, 1, 0, 2));
}

#[test]
fn a_factory_reset_is_sent_once() {
    assert_eq!(play(packet("04 01"), &[]), ending(Outcome::TimedOut, 1, 1, 0));
}

#[test]
fn an_output_message_waits_for_nothing() {
    assert_eq!(play(packet("86 01"), &[]), ending(Outcome::Done, 1, 0, 0));
    assert_eq!(play(packet("64 8b 00"), &[]), ending(Outcome::Done, 1, 0, 0));
}
