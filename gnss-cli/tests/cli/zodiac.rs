//! `gnss zodiac settings` and `gnss zodiac rtcm`.

#[path = "../../../protocols/zodiac/tests/zodiac/receiver.rs"]
mod receiver;

use std::io::{self, ErrorKind, Read};

use gnss_core::conversation::script::{Fault, Script};

use self::receiver::Receiver;
use crate::scripted::run_against;
use crate::scripted_host::ScriptedHost;
use crate::support::Scratch;

const SAVE: [&str; 4] = ["zodiac", "settings", "LINK", "save"];
const RESTORE: [&str; 4] = ["zodiac", "settings", "LINK", "restore"];
const RTCM: [&str; 3] = ["zodiac", "rtcm", "LINK"];

fn saved() -> Vec<u8> {
    run_against(&mut Script::new(Receiver::warmed_up()), &SAVE, []).success().says("5 messages saved").stdout
}

#[test]
fn saved_records_restore_the_same_words() {
    let mut blank = Script::new(Receiver::default()).with(Fault::Noise);
    // As PowerShell's `>` saves them.
    let text = format!("\u{feff}{}", String::from_utf8(saved()).unwrap().replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    run_against(&mut blank, &RESTORE, utf16).success().says("DatumSelect: acknowledged");
    for (output, input) in [(1110, 1310), (1160, 1360), (1117, 1317)] {
        assert_eq!(blank.device().input(input), Some(&Receiver::warmed_up().outputs[&output][..]));
    }
}

#[test]
fn a_refused_save_leaves_the_file_as_it_was() {
    let scratch = Scratch::new();
    let file = scratch.file("board.jsonl", "earlier");
    let mut board = Script::new(Receiver { refuses: vec![1160], ..Receiver::warmed_up() });
    run_against(&mut board, &[&SAVE[..], &["-o", &file]].concat(), []).failure(1, "nothing was saved: message 1160");
    assert_eq!(std::fs::read_to_string(file).unwrap(), "earlier");
}

#[test]
fn a_restore_names_what_was_refused_and_sends_nothing_from_a_wrong_file() {
    let mut board = Script::new(Receiver { refuses: vec![1317], ..Receiver::default() });
    run_against(&mut board, &RESTORE, saved()).failure(1, "PowerManagementControl: refused");

    let mut board = Script::new(Receiver::default());
    let restart = br#"{"protocol":"zodiac","name":"FlashReprogram","fields":{"request":1}}"#;
    run_against(&mut board, &RESTORE, [&saved()[..], restart].concat()).failure(1, "line 6: FlashReprogram is not a");
    run_against(&mut board, &RESTORE, []).failure(1, "it has no record");
    assert!(board.requests().is_empty());
}

#[test]
fn corrections_reach_the_receiver_unchanged() {
    // One message, since a busy machine could make two seem too close.
    let stream = [b'Y'; 64];
    let mut board = Script::new(Receiver::default());
    run_against(&mut board, &RTCM, stream).success().says("1 message sent, 1 acknowledged");
    assert_eq!(board.device().corrections(), stream);
}

#[test]
fn a_feed_that_achieves_nothing_fails() {
    let mut refusing = Script::new(Receiver { refuses: vec![1351], ..Receiver::default() });
    run_against(&mut refusing, &RTCM, "Y~").failure(1, "NAK");
    let mut silent = Script::new(Receiver::default()).with(Fault::SilentFrom(0));
    run_against(&mut silent, &[&RTCM[..], &["--timeout", "0.05"]].concat(), "Y~").failure(1, "timed out");
    run_against(&mut Script::new(Receiver::default()), &RTCM, []).failure(1, "no corrections");
    run_against(&mut Script::new(Receiver::default()), &RTCM, b"\xd3\x00\x13\x3e").failure(1, "it is RTCM 3");
}

/// Gives each of these to one read, and then ends.
struct Reads(std::vec::IntoIter<Result<&'static [u8], ErrorKind>>);

impl Read for Reads {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.next().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

/// Feeds a receiver, and gives the warnings or the error.
fn feed(fault: Fault, reads: Vec<Result<&'static [u8], ErrorKind>>, is_interrupted: bool) -> Result<String, String> {
    let mut host = ScriptedHost::new(Script::new(Receiver::default()).with(fault), Reads(reads.into_iter()));
    host.is_interrupted = is_interrupted;
    host.run(gnss_zodiac::tools::description(), &["rtcm", "LINK"]).map_err(|error| format!("{error:#}"))?;
    Ok(host.notes.iter().filter_map(|note| note.strip_prefix("warning: ")).collect())
}

#[test]
fn a_lost_message_is_warned_of_unless_ctrl_c_ended_a_feed_that_was_getting_through() {
    let two_messages = |fault, is_interrupted| feed(fault, vec![Ok(&[b'Y'; 128])], is_interrupted);
    assert_eq!(two_messages(Fault::Noise, false).as_deref(), Ok(""));
    assert_eq!(two_messages(Fault::DropRequest(1), false).as_deref(), Ok("1 message may have been lost"));
    assert_eq!(two_messages(Fault::DropRequest(1), true).as_deref(), Ok(""));
    assert!(two_messages(Fault::SilentFrom(0), true).unwrap_err().contains("timed out"));
}

#[test]
fn bytes_that_are_not_rtcm_2_are_warned_of_once() {
    assert_eq!(feed(Fault::Noise, vec![Ok(b"@\x7f\r\n")], false).as_deref(), Ok(""));
    let warnings = feed(Fault::Noise, vec![Ok(b"Y?"), Ok(b"\xd3\0")], false).unwrap();
    assert_eq!(warnings.matches("not RTCM 2").count(), 1);
}

#[test]
fn an_interrupted_read_is_tried_again_and_a_failed_one_ends_the_feed() {
    assert_eq!(feed(Fault::Noise, vec![Err(ErrorKind::Interrupted), Ok(b"Y~")], false).as_deref(), Ok(""));
    assert!(feed(Fault::Noise, vec![Err(ErrorKind::BrokenPipe), Ok(b"Y~")], false).unwrap_err().contains("cannot use"));
}
