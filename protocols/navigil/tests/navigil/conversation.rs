use std::time::Duration;

use gnss_navigil::AcknowledgementCode::{ChecksumMismatch, Duplicate, Ok, UnrecognizedMessage};
use gnss_navigil::gnss_core::conversation::{Conversation, Outcome, Patience, Refusal, Step};
use gnss_navigil::*;

use crate::{REPORT, REPORT_WITH_PREAMBLE, bytes, encode, opaque};

fn report() -> Packet {
    Packet::decode(&bytes(REPORT)).unwrap()
}

fn answer(code: AcknowledgementCode) -> Option<Packet> {
    Some(Packet::new(Acknowledgement { reference: 0x1234, code }))
}

/// Plays a script in which `None` is a time-out. Gives the resend flag of each packet sent, and the outcome.
fn play(request: Packet, script: &[Option<Packet>]) -> (Vec<bool>, Outcome) {
    let mut conversation = Conversation::new(Exchange::new(request), Patience::default());
    let mut now = Duration::ZERO;
    let mut script = script.iter();
    let mut sent = Vec::new();
    loop {
        match conversation.poll(now) {
            Step::Send(packet) => sent.push(packet.flags.resend),
            Step::WaitUntil(deadline) => match script.next().expect("the script has run out") {
                Some(packet) => _ = conversation.receive(packet, now),
                None => now = deadline,
            },
            Step::Finished(outcome) => {
                assert_eq!(script.len(), 0, "it ended early");
                return (sent, outcome);
            }
        }
    }
}

#[test]
fn only_the_acknowledgement_with_its_number_ends_an_exchange() {
    let other = Packet::new(Acknowledgement { reference: 0x1233, code: Ok });
    assert_eq!(play(report(), &[Some(report()), Some(other), answer(Ok)]), (vec![false], Outcome::Done));
}

#[test]
fn silence_has_the_packet_resent_and_a_late_answer_counts() {
    assert_eq!(play(report(), &[None, answer(Ok)]), (vec![false, true], Outcome::Done));
    assert_eq!(play(report(), &[None, answer(Duplicate)]), (vec![false, true], Outcome::Done));
    assert_eq!(play(report(), &[None, None, None]), (vec![false, true, true], Outcome::TimedOut));
}

#[test]
fn a_damaged_packet_is_resent_twice_at_most() {
    assert_eq!(play(report(), &[answer(ChecksumMismatch), answer(Ok)]), (vec![false, true], Outcome::Done));
    let refused = Outcome::Refused(Refusal::new("checksum mismatch", Some(200)));
    assert_eq!(play(report(), &vec![answer(ChecksumMismatch); 3]), (vec![false, true, true], refused));
}

#[test]
fn other_codes_are_refusals() {
    let refused = |reason, code| Outcome::Refused(Refusal::new(reason, Some(code)));
    assert_eq!(play(report(), &[answer(UnrecognizedMessage)]).1, refused("unrecognized message", 201));
    assert_eq!(play(report(), &[answer(77.into())]).1, refused("negative acknowledgement", 77));
}

#[test]
fn acknowledgements_and_flagged_packets_neither_wait_nor_are_answered() {
    let mut flagged = report();
    flagged.flags.do_not_acknowledge = true;
    for packet in [flagged, answer(Ok).unwrap()] {
        assert_eq!(codes(&[encode(&packet)]), [None]);
        assert_eq!(play(packet, &[]), (vec![false], Outcome::Done));
    }
}

#[test]
fn a_console_request_takes_responses_until_they_stop() {
    let mut request = Packet::new(ConsoleData::new(5, "status").unwrap());
    request.sequence = 0x1234;
    let flags = ConsoleFlags { response: true, reserved: 0 };
    let response = |set_id| Packet::new(ConsoleData { flags, ..ConsoleData::new(set_id, "ok").unwrap() });
    let script = [answer(Ok), Some(response(5)), Some(response(5)), None];
    assert_eq!(play(request.clone(), &script), (vec![false], Outcome::Done));

    let mut conversation = Conversation::new(Exchange::new(request), Patience::default());
    conversation.poll(Duration::ZERO);
    assert_eq!([6, 5].map(|set_id| conversation.receive(&response(set_id), Duration::ZERO)), [false, true]);
}

fn arrival(frame: &[u8]) -> Arrival {
    Packet::scan(frame).find_map(|event| Arrival::of(&event)).unwrap()
}

/// The code that a receiver with a memory of three packets answers to each frame.
fn codes(frames: &[Vec<u8>]) -> Vec<Option<u16>> {
    let mut server = Endpoint::new(0);
    let mut recent = Recent::<3>::new();
    let answers = frames.iter().map(|frame| {
        let arrival = arrival(frame);
        match server.acknowledge(&arrival, recent.is_repeat(&arrival), 0)?.message {
            Message::Acknowledgement(answer) => Some(answer.code.into()),
            other => panic!("{other:?}"),
        }
    });
    answers.collect()
}

fn changed(change: impl FnOnce(&mut Packet)) -> Vec<u8> {
    let mut packet = report();
    change(&mut packet);
    encode(&packet)
}

#[test]
fn an_acknowledgement_refers_to_the_packet_and_mirrors_its_preamble() {
    let answer = Endpoint::new(9).acknowledge(&arrival(&bytes(REPORT_WITH_PREAMBLE)), false, 0x11).unwrap();
    assert_eq!(encode(&answer), bytes("f6f57724 0100 0000 ff00 1c00 0000 db4f 09000000 11000000 3412 0000"));
}

#[test]
fn a_resent_packet_is_a_duplicate_however_it_is_dressed() {
    let frames = [bytes(REPORT), changed(|packet| packet.flags.resend = true), bytes(REPORT_WITH_PREAMBLE)];
    assert_eq!(codes(&frames), [0, 1, 1].map(Some));
}

#[test]
fn a_reused_sequence_number_is_not_a_duplicate() {
    let frames = [
        bytes(REPORT),
        changed(|packet| packet.timestamp += 1),
        changed(|packet| packet.sender += 1),
        changed(|packet| packet.extra = [1].into()),
    ];
    assert_eq!(codes(&frames), [Some(0); 4]);
}

#[test]
fn the_oldest_packet_is_forgotten_first() {
    let frames = [1, 2, 3, 1, 4, 2, 1].map(|sequence| changed(|packet| packet.sequence = sequence));
    assert_eq!(codes(&frames), [0, 0, 0, 1, 0, 1, 0].map(Some));
}

#[test]
fn damage_gets_200_and_is_not_remembered() {
    let mut damaged = bytes(REPORT);
    damaged[10] ^= 0x40;
    assert_eq!(codes(&[damaged, bytes(REPORT)]), [200, 0].map(Some));
}

#[test]
fn unknown_ids_and_short_payloads_get_201_each_time() {
    let frames = [opaque(99, b"x"), opaque(99, b"x"), opaque(15, b"x")].map(|packet| encode(&packet));
    assert_eq!(codes(&frames), [Some(201); 3]);
}

#[test]
fn sequence_numbers_wrap() {
    let mut tracker = Endpoint::new(7);
    tracker.sequence = 0xfffe;
    let packets = [(); 3].map(|()| tracker.packet(ConnectionOpen::default(), 5));
    assert_eq!(packets.each_ref().map(|packet| packet.sequence), [0xfffe, 0xffff, 0]);
    assert_eq!(codes(&packets.each_ref().map(encode)), [Some(0); 3]);
}
