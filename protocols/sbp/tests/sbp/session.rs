//! What lasts from one command to the next.

use std::time::Duration;

use gnss_sbp::file_io::FileioReadReq;
use gnss_sbp::flash::{FlashErase, FlashTarget};
use gnss_sbp::gnss_core::conversation::script::{Fault, Script};
use gnss_sbp::gnss_core::conversation::{Driver, Patience, Purpose, Rules, Session as _};
use gnss_sbp::{Envelope, Frame, Message, Packet, Session, v1};

use crate::piksi::Piksi;
use crate::scripted::PiksiLink;

fn erase(sector_num: u32) -> Packet {
    Packet::new(FlashErase { target: FlashTarget::Stm, sector_num })
}

/// How each command ends.
fn send(link: &mut PiksiLink, commands: impl IntoIterator<Item = Packet>) -> Vec<String> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let send_one = |packet| match driver.command(packet, Patience::default()) {
        Ok(finished) => finished.rules().unconfirmed().map_or("done", |_| "unconfirmed").to_owned(),
        Err(error) => error.to_string(),
    };
    commands.into_iter().map(send_one).collect()
}

const REFUSED: &str = "refused by the device: invalid flash sector (code 5)";

#[test]
fn the_second_answer_to_a_resent_erase_is_not_credited_to_the_next_command() {
    for tenths in [21, 30, 39, 41, 59] {
        let mut link = Script::new(Piksi { work: Duration::from_millis(100 * tenths), ..Piksi::v2() });
        assert_eq!(send(&mut link, [erase(3), erase(12)]), ["done", REFUSED], "{tenths} tenths of a second");
    }
}

#[test]
fn no_late_or_doubled_answer_confirms_a_refused_erase() {
    let late = (1..150).map(|tenths| Fault::LateReply(0, Duration::from_millis(100 * tenths)));
    for fault in late.chain([Fault::DoubleReply(0), Fault::DropRequest(0), Fault::DropReply(0)]) {
        let mut link = Script::new(Piksi { latency: Duration::from_secs(1), ..Piksi::v2() }).with(fault);
        assert_eq!(send(&mut link, [erase(3), erase(12)]), ["done", REFUSED], "{fault:?}");
    }
}

#[test]
fn a_lost_erase_leaves_only_the_next_command_in_doubt() {
    let mut link = Script::new(Piksi::v2()).with(Fault::DropRequest(0));
    assert_eq!(send(&mut link, [3, 4, 5].map(erase)), ["done", "unconfirmed", "done"]);
    assert_eq!(link.device().erased, [3, 4, 5]);
}

#[test]
fn each_file_request_gets_the_next_number_and_a_complaint_refuses_it() {
    let read = |path: &str| Packet::new(FileioReadReq { filename: path.parse().unwrap(), ..Default::default() });
    let mut link = Script::new(Piksi::v2());
    let outcomes = send(&mut link, [read("a"), read("/etc/a")]);
    assert_eq!(outcomes, ["done", "refused by the device: it logged that the file request is invalid"]);
    let numbers = [0, 1].map(|index| match &link.requests()[index].1.message {
        Message::FileioReadReq(read) => read.sequence,
        other => panic!("{other:?}"),
    });
    assert_eq!(numbers[1], numbers[0].wrapping_add(1));
}

#[test]
fn requests_and_corrections_are_commands_and_reports_are_not() {
    let purpose = |message: Message| Session::purpose(&Packet::new(message));
    assert_eq!(purpose(v1::SettingsWrite::default().into()), Purpose::Command);
    assert_eq!(purpose(v1::Obs::default().into()), Purpose::Command);
    assert_eq!(purpose(v1::PosLlh::default().into()), Purpose::Output);
    assert!(matches!(purpose(v1::SettingsReadByIndexResp::default().into()), Purpose::Backup { .. }));
}

#[test]
fn the_guarded_sectors_and_a_strange_sender_break_limits() {
    let breaks = |packet: &Packet| Session::broken_limit(packet, None).is_some();
    assert_eq!([0, 1, 11, 12].map(|sector| breaks(&erase(sector))), [true, false, false, true]);
    let serial = |sector_num| Packet::new(FlashErase { target: FlashTarget::M25, sector_num });
    assert_eq!([0, 14, 15].map(|sector| breaks(&serial(sector))), [false, false, true]);
    let mut write = Packet::new(v1::SettingsWrite::default());
    assert!(!breaks(&write));
    write.sender = 1;
    assert!(breaks(&write));
}

#[test]
fn every_kind_of_numbered_request_follows_the_highest_number_sent() {
    let read = |sequence| Packet::new(FileioReadReq { sequence, ..Default::default() });
    let mut session = Session::default();
    for sequence in [u32::MAX, 20, 10] {
        session.sent(&read(sequence), Duration::ZERO);
    }
    // Read, list, write, the question of limits, and a command.
    for (id, len) in [(0x00a8, 10), (0x00a9, 9), (0x00ad, 9), (0x1001, 4), (0x00b8, 5)] {
        let mut request = crate::decode_payload(id, &vec![0; len]).unwrap();
        session.fill_in(&mut request, &["fields.sequence"], Duration::ZERO);
        assert_eq!(request.encode_to_vec().unwrap()[6..10], [21, 0, 0, 0], "{request:?}");
    }
}

#[test]
fn a_flash_command_waits_50_ms_after_an_answer_and_a_doubled_one_adds_nothing() {
    let done = crate::raw(0x00e0, &[0]).encode_to_vec().unwrap();
    let mut session = Session::default();
    for (arrival, ready) in [(1000, 1050), (1030, 1050), (1060, 1110)] {
        session.received(&Packet::scan(&done).next().unwrap(), Duration::from_millis(arrival));
        assert_eq!(session.ready_at(&erase(3)), Duration::from_millis(ready));
    }
    assert_eq!(session.ready_at(&Packet::new(FileioReadReq::default())), Duration::ZERO);
}

#[test]
fn the_template_of_an_erase_spares_the_bootloader() {
    let mut template = erase(0);
    Session::refine_template(&mut template);
    assert_eq!(Session::broken_limit(&template, None), None);
}
