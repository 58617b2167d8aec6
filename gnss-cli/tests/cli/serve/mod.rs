//! `gnss serve`.

#![cfg(unix)]

mod console;
mod durability;
mod harness;
mod limits;

use std::io::{BufRead, BufReader};
use std::net::Shutdown;

use gnss::Frame;
use gnss::navigil::text::{self, Encoding};
use gnss::navigil::{Message, Packet};

use self::harness::*;
use crate::support::{Scratch, gnss};

/// The folder lasts as long as its handle.
fn fresh(options: &[&str]) -> (Server, String, Scratch) {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    (Server::start(&file, options), file, scratch)
}

#[test]
fn a_message_is_in_the_file_by_the_time_it_is_acknowledged() {
    let (server, file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    assert_eq!(tracker.send(report(7, 3)).answer(), (3, OK));

    let [record] = &records(&file)[..] else { panic!() };
    assert_eq!((&record["protocol"], &record["name"]), (&"navigil".into(), &"PositionReport".into()));
    assert_eq!(record["fields"]["latitude"], -25.5);
    assert_eq!(record["peer"], tracker.0.local_addr().unwrap().to_string());
    assert!(record["received"].as_str().unwrap().parse::<jiff::Timestamp>().is_ok());

    let mut reader = gnss::record::Reader::new(std::fs::File::open(file).unwrap());
    let mut frame = Vec::new();
    reader.next_record().unwrap().unwrap().encode(&mut frame).unwrap();
    assert_eq!(frame, report(7, 3));
}

#[test]
fn each_message_in_a_datagram_is_answered_as_it_came() {
    let (server, file, _scratch) = fresh(&[]);
    let socket = server.datagrams();
    socket.send(&report(7, 9)[..25]).unwrap();
    socket.send(&[report(7, 1), report_with(7, 2, |packet| packet.preamble = true)].concat()).unwrap();
    let answers = [receive(&socket), receive(&socket)];
    assert_eq!(answers.map(|answer| (acknowledgement(&answer), answer[0])), [((1, OK), 0x01), ((2, OK), 0xf6)]);
    assert_eq!(stored(&file), [(7, 1), (7, 2)]);
}

#[test]
fn a_resent_message_is_stored_once_whichever_way_it_comes() {
    let (server, file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    let socket = server.datagrams();
    tracker.send(report(7, 1).repeat(2));
    assert_eq!([tracker.answer(), tracker.answer()], [(1, OK), (1, DUPLICATE)]);
    socket.send(&report_with(7, 1, |packet| packet.flags.resend = true)).unwrap();
    assert_eq!(acknowledgement(&receive(&socket)), (1, DUPLICATE));
    assert_eq!(stored(&file), [(7, 1)]);
}

#[test]
fn a_tracker_that_reboots_and_reuses_its_numbers_loses_nothing() {
    let (server, file, _scratch) = fresh(&[]);
    let later = report_with(7, 0, |packet| packet.timestamp += 60);
    let with_its_clock_stuck = report_with(7, 0, |packet| packet.extra = [1].into());
    for frame in [report(7, 0), later, with_its_clock_stuck] {
        assert_eq!(server.connect().send(frame).answer(), (0, OK));
    }
    assert_eq!(stored(&file), [(7, 0); 3]);
}

#[test]
fn do_not_acknowledge_is_stored_in_silence() {
    let (server, file, _scratch) = fresh(&[]);
    let silent = report_with(7, 1, |packet| packet.flags.do_not_acknowledge = true);
    assert_eq!(server.connect().send(silent).send(report(7, 2)).answer(), (2, OK));
    assert_eq!(stored(&file), [(7, 1), (7, 2)]);
}

#[test]
fn a_bad_checksum_gets_200_and_the_resent_message_is_stored() {
    let (server, file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    let mut damaged = report(7, 5);
    // A last byte that could itself start a packet.
    damaged[29] = 0x01;
    assert_eq!(tracker.send(damaged).answer(), (5, 200));
    assert_eq!(tracker.send(report(7, 5)).answer(), (5, OK));
    assert_eq!(stored(&file), [(7, 5)]);
}

#[test]
fn what_is_not_recognized_gets_201_and_is_kept_once() {
    let (server, file, _scratch) = fresh(&[]);
    let opaque = |id| report_with(7, id, |packet| packet.message = Message::Unknown { id, payload: [0xab].into() });
    let send_both = |server: Server| {
        assert_eq!([99, 15].map(|id| server.connect().send(opaque(id)).answer()), [(99, 201), (15, 201)]);
    };
    send_both(server);
    send_both(Server::start(&file, &[]));
    assert_eq!(records(&file).iter().map(|record| record["payload"].clone()).collect::<Vec<_>>(), ["ab", "ab"]);
}

#[test]
fn messages_survive_small_reads_noise_and_a_false_start() {
    let (server, file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    for byte in [&b"AT+noise\r\n"[..], &report(7, 1)].concat() {
        tracker.send([byte]);
    }
    assert_eq!(tracker.answer(), (1, OK));

    let mut claims_1000_bytes = report(7, 9);
    claims_1000_bytes[6..8].copy_from_slice(&1000_u16.to_le_bytes());
    assert_eq!(tracker.send([claims_1000_bytes, report(7, 2)].concat()).answer(), (2, OK));
    assert_eq!(stored(&file), [(7, 1), (7, 2)]);
}

#[test]
fn a_tracker_that_has_finished_sending_still_gets_its_answers() {
    let (server, _file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    tracker
        .send((0..500).flat_map(|sequence| report(7, sequence)).collect::<Vec<_>>())
        .0
        .shutdown(Shutdown::Write)
        .unwrap();
    assert!((0..500).all(|sequence| tracker.answer() == (sequence, OK)));
    tracker.expect_close();
}

#[test]
fn text_is_answered_in_its_own_encoding() {
    let (server, file, _scratch) = fresh(&[]);
    let mut tracker = server.connect();
    let socket = server.datagrams();
    let mut lines = BufReader::new(tracker.0.try_clone().unwrap()).lines();
    let forms = Encoding::ALL.iter().flat_map(|&encoding| [(encoding, true, ""), (encoding, false, "\r\n")]);
    for ((encoding, synchronized, ending), sequence) in forms.zip(0..) {
        let line = encoding.encode(&report(7, sequence), synchronized, &mut [0; 128]).unwrap().to_owned() + ending;
        let check = |answer: &[u8], code| {
            let mut buffer = [0; Packet::MIN_LEN * 2];
            let decoded = text::decode(answer, &mut buffer).unwrap();
            assert_eq!((decoded.encoding, decoded.synchronized), (encoding, synchronized));
            assert_eq!(acknowledgement(decoded.packet()), (sequence, code));
        };
        tracker.send(&line[..20]).send(&line[20..]);
        check(lines.next().unwrap().unwrap().as_bytes(), OK);
        socket.send(line.as_bytes()).unwrap();
        check(&receive(&socket), DUPLICATE);
    }
    assert_eq!(stored(&file).len(), 6);
}

#[test]
fn text_that_is_cut_short_hides_nothing_behind_it() {
    let (server, file, _scratch) = fresh(&[]);
    let line = |sequence| Encoding::Base10.encode(&report(7, sequence), true, &mut [0; 128]).unwrap().to_owned();
    let mut tracker = server.connect();
    tracker.send(format!("{}\n{}{}{}", &line(1)[..60], line(2), &line(3)[..61], line(4)));
    tracker.0.shutdown(Shutdown::Write).unwrap();
    let answers = BufReader::new(tracker.0)
        .lines()
        .map(|answer| acknowledgement(text::decode(answer.unwrap().as_bytes(), &mut [0; 30]).unwrap().packet()));
    assert_eq!(answers.filter(|&(_, code)| code != 200).collect::<Vec<_>>(), [(2, OK), (4, OK)]);
    assert_eq!(stored(&file), [(7, 2), (7, 4)]);
}

#[test]
fn a_signal_ends_it_with_a_summary() {
    for signal in ["INT", "TERM"] {
        let (server, _file, _scratch) = fresh(&[]);
        let mut tracker = server.connect();
        assert_eq!([1, 2, 2].map(|sequence| tracker.send(report(7, sequence)).answer().1), [OK, OK, DUPLICATE]);
        let run = server.stop(signal).success();
        assert!(run.stderr.ends_with("2 messages stored\n  1 duplicate\n  1 connection accepted\n"), "{}", run.stderr);
    }
}

#[test]
fn it_needs_an_address_that_it_can_have() {
    let (server, _file, scratch) = fresh(&[]);
    let file = scratch.path("other.jsonl");
    let taken = server.tcp.to_string();
    gnss(["serve", "navigil", "-o", &file]).failure(2, "--tcp");
    gnss(["serve", "navigil", "--udp", "5025", "-o", &file]).failure(2, "HOST:PORT");
    gnss(["serve", "navigil", "--tcp", &taken, "-o", &file]).failure(1, &format!("cannot listen on tcp://{taken}"));
    assert!(!std::fs::exists(file).unwrap());
}

#[test]
fn an_answer_has_the_present_time_with_its_leap_seconds() {
    let (server, _file, _scratch) = fresh(&[]);
    let socket = server.datagrams();
    let now = || jiff::Timestamp::now().as_second();
    let before = now();
    socket.send(&report(7, 1)).unwrap();
    let timestamp = Packet::decode(&receive(&socket)).unwrap().timestamp;
    assert!((before..=now()).contains(&(i64::from(timestamp) - 27)), "{timestamp}");
}
