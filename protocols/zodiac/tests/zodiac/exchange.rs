//! Conversations with a scripted receiver.

use gnss_zodiac::gnss_core::conversation::{Conversation, Outcome, Patience, Refusal, Step};
use gnss_zodiac::*;

const NAK: Outcome = Outcome::Refused(Refusal::new("NAK", None));

/// Answers the nth try with `tries[n]`, then is silent. The trace has `>` for a send, `+` for a packet that is part of
/// the answer, `-` for one that is not, and `.` for a time-out.
fn converse(request: &Packet, tries: &[&[Packet]]) -> (String, Outcome) {
    let mut conversation = Conversation::new(Exchange::new(request.clone()), Patience::default());
    let mut trace = String::new();
    let mut tries = tries.iter();
    let mut arriving = [].iter();
    let mut clock = Default::default();
    loop {
        trace.push(match conversation.poll(clock) {
            Step::Finished(outcome) => return (trace, outcome),
            Step::Send(packet) => {
                assert_eq!(packet, request);
                arriving = tries.next().copied().unwrap_or_default().iter();
                '>'
            }
            Step::WaitUntil(deadline) => match arriving.next().map(|packet| conversation.receive(packet, clock)) {
                Some(true) => '+',
                Some(false) => '-',
                None => {
                    clock = deadline;
                    '.'
                }
            },
        });
    }
}

#[track_caller]
fn assert_conversation(request: &Packet, tries: &[&[Packet]], trace: &str, outcome: Outcome) {
    assert_eq!(converse(request, tries), (trace.to_owned(), outcome));
}

fn command(identifier: u8) -> Packet {
    Packet::new(DatumSelect { sequence: 0, datum: 78 }).with_acknowledgement(identifier)
}

fn position() -> Packet {
    Packet::new(GeodeticPosition::default())
}

fn settings() -> Packet {
    Packet::new(UserSettings::default())
}

fn every(interval: u16) -> LogRequest {
    LogRequest { trigger: Trigger::OnTime, interval, offset: 0 }
}

#[test]
fn what_asks_for_no_answer_is_done_once_sent() {
    let mut ignored = Packet::query(1000);
    ignored.flags.connect = true;
    ignored.flags.disconnect = true;
    let on_update = Packet::log(1003, LogRequest { trigger: Trigger::OnUpdate, ..every(0) });
    for request in [
        Packet::new(DatumSelect::default()),
        Packet::connect(1009),
        Packet::disconnect_all(),
        Packet::log(1000, every(5)),
        Packet::acknowledge(&command(1)),
        position(),
        on_update,
        ignored,
    ] {
        assert_conversation(&request, &[], ">", Outcome::Done);
    }
}

#[test]
fn commands_connects_disconnects_and_log_requests_end_at_their_acknowledgement_or_refusal() {
    for request in [command(0), Packet::connect(1000), Packet::disconnect_all(), Packet::log(1000, every(5))] {
        let request = request.with_acknowledgement(9);
        assert_conversation(&request, &[&[position(), Packet::acknowledge(&request)]], ">-+", Outcome::Done);
        assert_conversation(&request, &[&[position(), Packet::refuse(&request)]], ">-+", NAK);
    }
}

#[test]
fn an_answer_needs_the_requests_id_and_identifier() {
    let other_id = Packet::connect(1000).with_acknowledgement(9);
    let script = [Packet::refuse(&command(8)), Packet::refuse(&other_id), Packet::acknowledge(&command(9))];
    assert_conversation(&command(9), &[&script], ">--+", Outcome::Done);
}

#[test]
fn an_echo_of_the_request_is_not_an_answer() {
    let mut request = Packet::connect(1000).with_acknowledgement(1);
    request.flags.refuse = false;
    assert_conversation(&request, &[&[request.clone()]], ">-.>.>.", Outcome::TimedOut);
}

#[test]
fn silence_brings_two_more_tries_and_a_late_answer_still_counts() {
    assert_conversation(&command(1), &[], ">.>.>.", Outcome::TimedOut);
    assert_conversation(&command(1), &[&[], &[Packet::acknowledge(&command(1))]], ">.>+", Outcome::Done);
}

#[test]
fn asking_only_for_a_refusal_succeeds_by_silence() {
    let mut request = command(1);
    request.flags.acknowledge = false;
    assert_conversation(&request, &[&[position()]], ">-.", Outcome::Done);
    assert_conversation(&request, &[&[Packet::refuse(&request)]], ">+", NAK);
}

#[test]
fn a_query_and_a_log_request_with_no_interval_wait_for_the_message() {
    for request in [Packet::query(1012), Packet::log(1012, every(0))] {
        let script = [position(), request.clone(), Packet::acknowledge(&request), settings()];
        assert_conversation(&request, &[&script], ">---+", Outcome::Done);
        assert_conversation(&request, &[&[Packet::refuse(&request)]], ">+", NAK);
    }
}

#[test]
fn an_acknowledged_query_takes_both_answers_in_either_order() {
    let request = Packet::query(1012).with_acknowledgement(3);
    let acknowledgement = Packet::acknowledge(&request);
    assert_conversation(&request, &[&[acknowledgement.clone(), settings()]], ">++", Outcome::Done);
    assert_conversation(&request, &[&[settings(), settings(), acknowledgement.clone()]], ">+-+", Outcome::Done);
    assert_conversation(&request, &[&[acknowledgement], &[settings()]], ">+.>+", Outcome::Done);
}

#[test]
fn the_built_in_test_waits_for_its_results() {
    let results = Packet::new(BuiltInTestResults::default());
    assert_conversation(&Packet::new(PerformBuiltInTest::default()), &[&[position(), results]], ">-+", Outcome::Done);
}

#[test]
fn the_signs_of_a_reset_answer_no_other_command() {
    let signs = [Packet::new(ReceiverId::default()), Packet::new(BuiltInTestResults::default())];
    assert_conversation(&command(1), &[&signs], ">--.>.>.", Outcome::TimedOut);
}

#[test]
fn acknowledge_and_refuse_ask_for_nothing_without_the_request_flag() {
    let mut request = command(1);
    request.flags.request = false;
    assert_conversation(&request, &[], ">", Outcome::Done);
    request.flags = Flags { request: true, ..Flags::default() };
    assert_conversation(&request, &[], ">", Outcome::Done);
}

#[test]
fn only_a_session_takes_silence_for_a_change_of_protocol() {
    let request = Packet::new(ProtocolControl { protocol: PortProtocol::Nmea, ..Default::default() });
    assert_conversation(&request.with_acknowledgement(0), &[], ">.>.>.", Outcome::TimedOut);
}

#[test]
fn what_must_not_happen_twice_is_sent_once() {
    for message in
        [Message::from(Restart::default()), PerformBuiltInTest::default().into(), FlashReprogram { request: 1 }.into()]
    {
        assert_conversation(&Packet::new(message).with_acknowledgement(0), &[], ">.", Outcome::TimedOut);
    }
}
