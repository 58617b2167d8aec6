//! Commands to a scripted tracker that is awake.

use std::time::Duration;

use gnss_navigil::gnss_core::ErrorKind;
use gnss_navigil::gnss_core::conversation::script::{Fault, Script};
use gnss_navigil::gnss_core::conversation::{Conversation, Driver, Patience, Purpose, Rules, Session as _};
use gnss_navigil::*;

use crate::tracker::Tracker;
use crate::{REPORT, bytes, opaque};

type Link = Script<Packet, Tracker>;

fn command(text: &str) -> Packet {
    Packet::new(ConsoleData::new(0, text).unwrap())
}

fn send(link: &mut Link, texts: &[&str]) -> Result<(), String> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let sent = texts.iter().try_for_each(|text| driver.command(command(text), Patience::default()).map(drop));
    sent.map_err(|error| error.to_string())
}

#[test]
fn each_command_has_its_own_number_and_set_id_and_the_time_with_leap_seconds() {
    let mut link = Script::new(Tracker::new(7));
    send(&mut link, &["one", "two"]).and_then(|()| send(&mut link, &["three"])).unwrap();
    assert_eq!(link.device().commands, ["one", "two", "three"]);

    let mut set_ids = std::collections::HashSet::new();
    for (time, packet) in link.requests() {
        assert_eq!(u64::from(packet.timestamp), time.as_secs() + 27);
        if let Message::ConsoleData(console) = &packet.message {
            assert!(set_ids.insert(console.set_id));
        }
    }
}

#[test]
fn a_number_that_the_tracker_has_seen_is_no_success() {
    let mut link = Script::new(Tracker::new(7));
    let mut session = Session::default();
    let mut driver = Driver::new(&mut link, &mut session);
    let mut send_as_0 = |text| driver.run(&mut Conversation::new(Exchange::new(command(text)), Patience::default()));
    send_as_0("one").unwrap();
    assert!(send_as_0("two").unwrap_err().to_string().contains("its sequence number was used before (code 1)"));
    assert_eq!(link.device().commands, ["one"]);
}

#[test]
fn responses_are_acknowledged_and_repeats_as_duplicates_but_acknowledgements_are_not() {
    let mut link = Script::new(Tracker::new(7)).with(Fault::DoubleReply(0));
    send(&mut link, &["status"]).unwrap();
    assert_eq!(link.device().acknowledgements, [(1, 0), (2, 0), (1, 1), (2, 1)]);
}

#[test]
fn a_command_runs_once_whatever_the_link_does() {
    let late = Fault::LateReply(0, Duration::from_secs(3));
    for fault in [Fault::DropRequest(0), Fault::DropReply(0), Fault::DoubleReply(0), late, Fault::Noise] {
        let mut link = Script::new(Tracker::new(7)).with(fault);
        assert_eq!(send(&mut link, &["one", "two"]), Ok(()), "{fault:?}");
        assert_eq!(link.device().commands, ["one", "two"], "{fault:?}");
    }
}

#[test]
fn refusal_and_silence_are_errors() {
    let mut refusing = Script::new(Tracker { has_console: false, ..Tracker::new(7) });
    assert!(send(&mut refusing, &["status"]).unwrap_err().contains("code 201"));
    let mut silent = Script::new(Tracker::new(7)).with(Fault::SilentFrom(0));
    assert!(send(&mut silent, &["status"]).unwrap_err().starts_with("timed out"));
}

#[test]
fn what_is_not_to_be_acknowledged_is_unconfirmed() {
    let mut packet = command("status");
    assert_eq!(Exchange::new(packet.clone()).unconfirmed(), None);
    packet.flags.do_not_acknowledge = true;
    assert!(Exchange::new(packet).unconfirmed().is_some());
}

#[test]
fn a_report_is_no_command() {
    assert_eq!(Session::purpose(&Packet::decode(&bytes(REPORT)).unwrap()), Purpose::Output);
    assert_eq!(Session::purpose(&command("status")), Purpose::Command);
}

#[test]
fn each_encoding_writes_a_line_that_only_it_reads() {
    let mut buffer = [0; 200];
    for (encoding, start) in Session::ENCODINGS.iter().zip(["..?AQA0Eg8A", "8999900256", "9*99*99"]) {
        let len = (encoding.encode)(&bytes(REPORT), &mut buffer).unwrap();
        let line = String::from_utf8(buffer[..len].to_vec()).unwrap();
        assert!(line.starts_with(start) && line.ends_with('\n'), "{line}");
        for reader in Session::ENCODINGS {
            let frame = (reader.decode)(line.trim_end().as_bytes(), &mut buffer).map(|len| buffer[..len].to_vec());
            assert_eq!(frame, (reader.name == encoding.name).then(|| bytes(REPORT)));
        }
    }
}

fn response() -> Packet {
    let flags = ConsoleFlags { response: true, reserved: 0 };
    Packet::new(ConsoleData { flags, ..ConsoleData::new(0, "ok").unwrap() })
}

#[test]
fn a_server_sends_acknowledgements_and_unknown_messages_but_no_responses() {
    let acknowledgement = Packet::new(Acknowledgement { reference: 1, code: AcknowledgementCode::Ok });
    assert_eq!([acknowledgement, opaque(99, b"x")].each_ref().map(Session::purpose), [Purpose::Command; 2]);
    assert_eq!(Session::purpose(&response()), Purpose::Output);
}

#[test]
fn a_response_keeps_the_set_id_of_its_command() {
    assert_eq!(Session::filled_in(&response()), ["header.sequence", "header.timestamp"]);
}

#[test]
fn a_number_is_taken_from_the_clock_only_for_what_a_record_leaves_out() {
    let mut session = Session::default();
    let mut fill_in = |left_out: &[&str]| {
        let mut packet = command("status");
        session.fill_in(&mut packet, left_out, Duration::from_millis(500));
        let Message::ConsoleData(console) = packet.message else { panic!() };
        (packet.sequence, console.set_id)
    };
    assert_eq!(fill_in(&[]), (0, 0));
    assert_eq!(fill_in(&["header.sequence"]), (500, 0));
    assert_eq!(fill_in(&["fields.set_id"]), (0, 501));
    assert_eq!(fill_in(&["header.sequence", "fields.set_id"]), (502, 502));
}

#[test]
fn a_line_needs_room_for_its_line_feed() {
    // Three characters of pattern, four for the three bytes, and the line feed.
    let error = (Session::ENCODINGS[0].encode)(&[0; 3], &mut [0; 7]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutputFull { needed: 8, left: 7 });
}
