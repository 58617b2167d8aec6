//! Conversations with a scripted receiver.

use std::collections::VecDeque;
use std::time::Duration;

use gnss_sbp::file_io::{FileioReadReq, FileioReadResp};
use gnss_sbp::flash::{FlashDone, FlashErase, FlashReadReq, FlashReadResp, FlashResponse};
use gnss_sbp::gnss_core::TextParts;
use gnss_sbp::gnss_core::conversation::{Conversation, Outcome, Patience, Refusal, Rules, Step, Verdict};
use gnss_sbp::piksi::{CommandOutput, CommandReq, CommandResp, NetworkStateReq, NetworkStateResp};
use gnss_sbp::settings::*;
use gnss_sbp::system::Heartbeat;
use gnss_sbp::{Exchange, Message, Packet, v1};

struct Run {
    outcome: Outcome,
    sent: Vec<Message>,
    /// The packets that counted as part of the answer.
    taken: Vec<Message>,
}

/// Each entry of the script is what arrives after one request. A heartbeat comes before everything.
fn run(exchange: Exchange, script: &[&[Message]]) -> Run {
    let mut conversation = Conversation::new(exchange, Patience::new(Duration::from_secs(1), 2));
    let mut script = script.iter();
    let mut arriving = VecDeque::new();
    let mut now = Duration::ZERO;
    let mut sent = vec![];
    let mut taken = vec![];
    loop {
        match conversation.poll(now) {
            Step::Send(packet) => {
                assert_eq!(packet.sender, 0x42);
                sent.push(packet.message.clone());
                arriving.push_back(Heartbeat::default().into());
                arriving.extend(script.next().copied().unwrap_or_default().iter().cloned());
            }
            Step::WaitUntil(deadline) => match arriving.pop_front().map(Packet::new) {
                Some(packet) if conversation.receive(&packet, now) => taken.push(packet.message),
                Some(_) => {}
                None => now = deadline,
            },
            Step::Finished(outcome) => return Run { outcome, sent, taken },
        }
    }
}

fn send(message: impl Into<Message>) -> Exchange {
    Exchange::new(Packet::new(message))
}

fn refusal(reason: &'static str, code: Option<u32>) -> Outcome {
    Outcome::Refused(Refusal::new(reason, code))
}

fn parts<const N: usize>(path: &str) -> TextParts<N> {
    TextParts::new(path.split_terminator('/')).unwrap()
}

fn value(path: &str) -> Message {
    SettingsReadResp { setting: parts(path) }.into()
}

fn written(status: WriteStatus, path: &str) -> Message {
    SettingsWriteResp { status, setting: parts(path) }.into()
}

fn listed(index: u16) -> Message {
    SettingsReadByIndexResp { index, setting: parts("uart/baud/9600") }.into()
}

fn read_baud() -> Exchange {
    Exchange::read_setting("uart", "baud").unwrap()
}

fn write_baud() -> Exchange {
    Exchange::write_setting("uart", "baud", "9600").unwrap()
}

#[test]
fn a_read_takes_only_the_setting_asked_for() {
    let run = run(read_baud(), &[&[value("uart/mode/SBP"), value("usb/baud/1"), value("uart/baud/9600")]]);
    assert_eq!(run.sent, [SettingsReadReq { setting: parts("uart/baud") }.into()]);
    assert_eq!((run.outcome, run.taken), (Outcome::Done, vec![value("uart/baud/9600")]));
}

#[test]
fn a_read_with_no_value_is_refused_but_an_empty_value_is_a_value() {
    assert_eq!(run(read_baud(), &[&[value("uart/baud")]]).outcome, refusal("no such setting", None));
    assert_eq!(run(read_baud(), &[&[value("uart/baud//")]]).outcome, Outcome::Done);
}

#[test]
fn silence_brings_two_retries_and_a_time_out() {
    let run = run(read_baud(), &[]);
    assert_eq!((run.outcome, run.sent.len()), (Outcome::TimedOut, 3));
}

#[test]
fn a_late_reply_still_counts() {
    let run = run(write_baud(), &[&[], &[written(WriteStatus::Accepted, "uart/baud/9600")]]);
    assert_eq!(run.sent, vec![SettingsWrite { setting: parts("uart/baud/9600") }.into(); 2]);
    assert_eq!(run.outcome, Outcome::Done);
}

#[test]
fn a_refused_write_gives_the_reason() {
    let answers = [written(WriteStatus::Accepted, "uart/mode/SBP"), written(WriteStatus::ReadOnly, "uart/baud/1")];
    assert_eq!(run(write_baud(), &[&answers]).outcome, refusal("the setting is read-only", Some(4)));
}

#[test]
fn an_answer_that_names_no_setting_can_refuse_but_not_accept() {
    let answers = [written(WriteStatus::Accepted, ""), written(WriteStatus::ParseFailed, "")];
    assert_eq!(run(write_baud(), &[&answers]).outcome, refusal("the request is malformed", Some(3)));
}

#[test]
fn a_setting_that_cannot_be_sent_is_an_error() {
    assert!(Exchange::write_setting("a", "b", &"c".repeat(250)).is_ok());
    assert!(Exchange::write_setting("a", "b", &"c".repeat(251)).is_err());
    assert!(Exchange::read_setting("a\0b", "c").is_err());
}

#[test]
fn a_listing_takes_each_setting_once_through_losses_and_repeats() {
    let done = Message::from(SettingsReadByIndexDone);
    let script: [&[Message]; 5] =
        [&[listed(0)], &[], &[listed(1), listed(1)], &[listed(2)], std::slice::from_ref(&done)];
    let run = run(Exchange::list_settings(), &script);
    assert_eq!(run.sent, [0, 1, 1, 2, 3].map(|index| SettingsReadByIndexReq { index }.into()));
    assert_eq!((run.outcome, run.taken), (Outcome::Done, vec![listed(0), listed(1), listed(2), done]));
}

#[test]
fn a_single_request_by_index_goes_no_further() {
    let run = run(send(SettingsReadByIndexReq { index: 7 }), &[&[listed(7)]]);
    assert_eq!((run.outcome, run.sent.len()), (Outcome::Done, 1));
}

#[test]
fn a_registration_is_answered_in_either_version() {
    let register = || send(SettingsRegister { setting: parts("uart/baud/9600") });
    let again = SettingsRegisterResp { status: RegisterStatus::AlreadyRegistered, setting: parts("uart/baud/1") };
    assert_eq!(run(register(), &[&[again.into()]]).outcome, refusal("the setting is already registered", Some(2)));
    assert_eq!(run(register(), &[&[SettingsWrite { setting: parts("uart/baud/1") }.into()]]).outcome, Outcome::Done);
}

#[test]
fn what_nothing_answers_is_sent_once() {
    for exchange in [Exchange::save_settings(), send(v1::Reset), Exchange::new(crate::raw(0x7778, &[]))] {
        let run = run(exchange, &[]);
        assert_eq!((run.outcome, run.sent.len()), (Outcome::Done, 1));
    }
}

#[test]
fn each_plain_request_waits_for_its_own_answer() {
    let pairs: [(Message, Message); 8] = [
        (v1::BootloaderHandshakeReq.into(), v1::BootloaderHandshakeResp::default().into()),
        (v1::NapDeviceDnaReq.into(), v1::NapDeviceDnaResp::default().into()),
        (v1::StmUniqueIdReq.into(), v1::StmUniqueIdResp::default().into()),
        (v1::FileioReadDirReq::default().into(), v1::FileioReadDirResp::default().into()),
        (v1::FileioWriteReq::default().into(), v1::FileioWriteResp::default().into()),
        (gnss_sbp::file_io::FileioConfigReq::default().into(), gnss_sbp::file_io::FileioConfigResp::default().into()),
        (v1::FlashProgram::default().into(), FlashDone::default().into()),
        (crate::raw(0x00a4, b"uart\0baud\0").message, value("uart/baud/1")),
    ];
    let answers = pairs.clone().map(|(_, answer)| answer);
    for (request, answer) in pairs {
        let run = run(send(request), &[&answers]);
        assert_eq!((run.outcome, run.taken), (Outcome::Done, vec![answer]));
    }
}

#[test]
fn a_file_answer_must_repeat_the_sequence_number() {
    let answers = [4, 5].map(|sequence| FileioReadResp { sequence, ..Default::default() }.into());
    let run = run(send(FileioReadReq { sequence: 5, ..Default::default() }), &[&answers]);
    assert_eq!((run.outcome, &run.taken[..]), (Outcome::Done, &answers[1..]));
}

#[test]
fn flash_commands_report_failure_and_skip_stale_answers() {
    let done = |response| Message::from(FlashDone { response });
    let erase = run(send(FlashErase::default()), &[&[done(FlashResponse::InvalidSector)]]);
    assert_eq!(erase.outcome, refusal("invalid flash sector", Some(5)));

    let data = |start| FlashReadResp { addr_start: [start, 0, 0], ..Default::default() }.into();
    let request = FlashReadReq { addr_start: [8, 0, 0], ..Default::default() };
    assert_eq!(run(send(request), &[&[done(FlashResponse::Ok), data(0), data(8)]]).taken, [data(8)]);
}

#[test]
fn a_command_gives_its_output_and_exit_code_and_never_runs_twice() {
    let command = || send(CommandReq { sequence: 9, command: "ls".parse().unwrap() });
    let output = |sequence| CommandOutput { sequence, line: "a".parse().unwrap() }.into();
    let exit = |code| CommandResp { sequence: 9, code }.into();
    let success = run(command(), &[&[output(8), output(9), exit(0)]]);
    assert_eq!((success.outcome, success.taken), (Outcome::Done, vec![output(9), exit(0)]));
    assert_eq!(run(command(), &[&[exit(2)]]).outcome, refusal("the command failed", Some(2)));
    let silent = run(command(), &[]);
    assert_eq!((silent.outcome, silent.sent.len()), (Outcome::TimedOut, 1));
}

#[test]
fn silence_ends_the_list_of_network_interfaces() {
    let interfaces = vec![Message::from(NetworkStateResp::default()); 2];
    let listing = run(send(NetworkStateReq), &[&interfaces]);
    assert_eq!((listing.outcome, listing.taken), (Outcome::Done, interfaces));
    assert_eq!(run(send(NetworkStateReq), &[]).outcome, Outcome::TimedOut);
}

#[test]
fn a_write_of_another_setting_does_not_answer_a_registration() {
    let mut exchange = send(SettingsRegister { setting: parts("uart/baud/9600") });
    assert_eq!(exchange.judge(&Packet::new(SettingsWrite { setting: parts("uart/mode/SBP") })), Verdict::Unrelated);
}

#[test]
fn a_save_and_a_removal_are_never_confirmed() {
    assert!(Exchange::save_settings().unconfirmed().unwrap().contains("saved"));
    assert!(Exchange::new(crate::raw(0x00ac, b"a\0")).unconfirmed().unwrap().contains("removed"));
}

#[test]
fn a_log_line_refuses_a_file_request_if_it_calls_it_invalid_or_warns_of_the_service() {
    // A line of 0x0401 starts with its level, where 4 is a warning. One of 0x0010 has none.
    for (id, line, refuses) in [
        (0x0401, "\x06Invalid fileio read message", true),
        (0x0401, "\x03FileIO: no such path", true),
        (0x0401, "\x04FileIO: no such path", true),
        (0x0401, "\x05FileIO: ready", false),
        (0x0401, "\x03no antenna", false),
        (0x0010, "Invalid fileio read message", true),
        (0x0010, "FileIO: ready", false),
    ] {
        for packet in [crate::raw(id, line.as_bytes()), crate::decode_payload(id, line.as_bytes()).unwrap()] {
            let verdict = send(FileioReadReq::default()).judge(&packet);
            assert_eq!(matches!(verdict, Verdict::Refused(_)), refuses, "{packet:?}");
        }
    }
}
