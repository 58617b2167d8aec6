//! How long a session holds a command back after the last one. Times are in milliseconds.

use std::time::Duration;

use gnss_skytraq::gnss_core::conversation::Session as _;
use gnss_skytraq::*;

use crate::{bytes, frame};

const SET_RATE: &str = "0e 0a 00";
const QUERY_RATE: &str = "10";
const FACTORY_RESET: &str = "04 01";

enum Traffic {
    Sent(&'static str),
    Received(&'static str),
    Text(&'static str),
}

use Traffic::*;

fn ready_at(traffic: &[(u64, Traffic)], next: &str) -> u128 {
    let packet = |body| Packet::decode(&frame(&bytes(body))).unwrap();
    let mut session = Session::default();
    for (time, traffic) in traffic {
        let now = Duration::from_millis(*time);
        let arriving = match *traffic {
            Sent(body) => {
                session.sent(&packet(body), now);
                continue;
            }
            Received(body) => frame(&bytes(body)),
            Text(text) => text.into(),
        };
        for event in Packet::scan(&arriving) {
            assert_eq!(session.received(&event, now), None);
        }
    }
    session.ready_at(&packet(next)).as_millis()
}

#[test]
fn only_a_command_with_the_same_id_waits_for_a_doubled_ack() {
    let traffic = [(1000, Sent(SET_RATE)), (1020, Received("83 0e")), (1040, Received("83 0e"))];
    assert_eq!([SET_RATE, QUERY_RATE].map(|next| ready_at(&traffic, next)), [1070, 1020]);
}

#[test]
fn after_a_resend_the_second_answer_gets_as_long_as_the_first_took() {
    let traffic =
        [(1000, Sent(SET_RATE)), (3000, Sent(SET_RATE)), (3100, Received("83 0e")), (3200, Received("83 0e"))];
    assert_eq!(ready_at(&traffic[..3], QUERY_RATE), 3100 + 2100 + 50);
    assert_eq!(ready_at(&traffic, QUERY_RATE), 3200);
}

#[test]
fn a_command_is_no_resend_of_another_or_of_one_that_was_answered() {
    let other = [(1000, Sent(QUERY_RATE)), (3000, Sent(SET_RATE)), (3100, Received("83 0e"))];
    assert_eq!(ready_at(&other, QUERY_RATE), 3100);
    let again = [(1000, Sent(SET_RATE)), (1020, Received("83 0e")), (3000, Sent(SET_RATE))];
    assert_eq!(ready_at(&again, QUERY_RATE), 0);
}

#[test]
fn a_restart_ends_at_a_report_or_a_sentence_from_250_ms_after_its_ack() {
    let after = |time, traffic| ready_at(&[(0, Sent(FACTORY_RESET)), (100, Received("83 04")), (time, traffic)], "10");
    assert_eq!([after(350, Received("86 01")), after(350, Text("$GPGGA"))], [100; 2]);
    assert_eq!([after(349, Received("86 01")), after(350, Text("$X")), after(350, Received("83 0e"))], [3100; 3]);
}
