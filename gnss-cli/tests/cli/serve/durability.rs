use std::collections::{BTreeSet, VecDeque};
use std::fs;
use std::io::{Seek, SeekFrom, Write};
use std::net::Shutdown;
use std::process::Command;
use std::sync::mpsc;

use super::fresh;
use super::harness::*;
use crate::support::{Scratch, gnss, gnss_with_input};

/// A tracker that keeps a window of messages under way, and sends the unacknowledged ones again when it reconnects.
#[derive(Default)]
struct Persistent {
    id: u32,
    next: u16,
    unacknowledged: VecDeque<u16>,
}

impl Persistent {
    const WINDOW: usize = 16;

    /// Goes on until the connection fails, or until `last` is acknowledged.
    fn run(&mut self, mut link: Tracker, last: u16, acknowledged: &mpsc::Sender<(u32, u16)>) -> std::io::Result<()> {
        self.unacknowledged.iter().try_for_each(|&sequence| link.0.write_all(&report(self.id, sequence)))?;
        loop {
            while self.unacknowledged.len() < Self::WINDOW && self.next < last {
                self.unacknowledged.push_back(self.next);
                self.next += 1;
                link.0.write_all(&report(self.id, self.next - 1))?;
            }
            let Some(&oldest) = self.unacknowledged.front() else { return Ok(()) };
            let answer = link.try_answer()?;
            assert!(answer == (oldest, OK) || answer == (oldest, DUPLICATE), "{answer:?}");
            self.unacknowledged.pop_front();
            acknowledged.send((self.id, oldest)).unwrap();
        }
    }
}

#[test]
fn every_acknowledged_message_is_in_the_file_once_after_twenty_kills_under_load() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let mut fleet: Vec<_> = (0..8).map(|id| Persistent { id, ..Default::default() }).collect();
    let mut acknowledged = BTreeSet::new();

    for round in 0..=20 {
        let server = Server::start(&file, &[]);
        // Before anything is sent again, which would hide a loss.
        let kept = stored(&file);
        let distinct = BTreeSet::from_iter(kept.iter().copied());
        assert!(distinct.len() == kept.len() && distinct.is_superset(&acknowledged), "after {round} kills");

        let (sender, answers) = mpsc::channel();
        std::thread::scope(|scope| {
            for tracker in &mut fleet {
                let link = server.connect();
                let sender = sender.clone();
                let last = if round < 20 { u16::MAX } else { tracker.next };
                scope.spawn(move || tracker.run(link, last, &sender).is_ok());
            }
            drop(sender);
            acknowledged.extend(answers.iter().take(if round < 20 { fastrand::usize(1..200) } else { usize::MAX }));
            std::thread::sleep(std::time::Duration::from_micros(fastrand::u64(..3000)));
            drop(server);
            acknowledged.extend(answers.iter());
        });
    }

    let sent: Vec<_> =
        fleet.iter().flat_map(|tracker| (0..tracker.next).map(|sequence| (tracker.id, sequence))).collect();
    let mut kept = stored(&file);
    kept.sort_unstable();
    assert_eq!(kept, sent);
    assert!(acknowledged.iter().eq(&sent));
}

#[test]
fn a_restart_mends_the_last_line_and_knows_the_rest() {
    let (server, file, _scratch) = fresh(&[]);
    let send_both = |server: Server| [1, 2].map(|sequence| server.connect().send(report(7, sequence)).answer().1);
    assert_eq!(send_both(server), [OK, OK]);
    let whole = fs::read(&file).unwrap();

    for (content, codes) in [
        (whole[..whole.len() - 1].to_vec(), [DUPLICATE, DUPLICATE]),
        (whole[..whole.len() - 2].to_vec(), [DUPLICATE, OK]),
        ([&whole[..whole.len() - 90], &[0; 5000]].concat(), [DUPLICATE, OK]),
        (whole[..40].to_vec(), [OK, OK]),
        (whole[..1].to_vec(), [OK, OK]),
    ] {
        fs::write(&file, content).unwrap();
        assert_eq!(send_both(Server::start(&file, &[])), codes);
        assert_eq!(stored(&file), [(7, 1), (7, 2)]);
    }
}

#[test]
fn nothing_is_acknowledged_while_the_file_cannot_grow() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -f 2 && exec "$@""#, "sh", env!("CARGO_BIN_EXE_gnss")]).args(arguments(&file));
    let mut server = Server::from_command(limited);
    let answer = |server: &Server, sequence| {
        let mut tracker = server.connect();
        tracker.send(report(7, sequence)).0.shutdown(Shutdown::Write).unwrap();
        tracker.try_answer().ok()
    };

    let refused = (0..20).find(|&sequence| answer(&server, sequence).is_none()).unwrap();
    server.wait_for("not acknowledging");
    assert_eq!(answer(&server, refused), None, "it must not pass for a duplicate");
    assert_eq!(stored(&file), (0..refused).map(|sequence| (7, sequence)).collect::<Vec<_>>());

    fs::write(&file, "").unwrap();
    assert_eq!(answer(&server, refused), Some((refused, OK)));
    assert_eq!(stored(&file), [(7, refused)]);
    server.stop("TERM").success().says("can be written again").says("2 messages that could not be written");
}

#[test]
fn a_file_that_is_moved_away_is_begun_again() {
    let (server, file, scratch) = fresh(&[]);
    let mut tracker = server.connect();
    let rotated = scratch.path("fleet.1.jsonl");
    assert_eq!(tracker.send(report(7, 1)).answer(), (1, OK));
    fs::rename(&file, &rotated).unwrap();
    assert_eq!([1, 2].map(|sequence| tracker.send(report(7, sequence)).answer().1), [DUPLICATE, OK]);
    assert_eq!((stored(&rotated), stored(&file)), (vec![(7, 1)], vec![(7, 2)]));
}

#[test]
fn a_file_that_is_in_use_or_holds_something_else_is_left_alone() {
    let (_server, file, scratch) = fresh(&[]);
    gnss(arguments(&file)).failure(1, "another server");
    gnss(arguments(&scratch.path(""))).failure(1, "regular file");

    let recording = scratch.file("drive.log", report(7, 10));
    gnss(arguments(&recording)).failure(1, "other than records");
    assert_eq!(fs::read(recording).unwrap(), report(7, 10));
}

#[test]
fn a_restart_knows_the_first_record_and_warns_only_of_unreadable_ones() {
    let (server, file, _scratch) = fresh(&[]);
    assert_eq!(server.connect().send(report(7, 1)).answer(), (1, OK));
    drop(server);
    let server = Server::start(&file, &[]);
    assert_eq!(server.connect().send(report(7, 1)).answer(), (1, DUPLICATE));
    assert!(!server.log().contains("passed over"));
    drop(server);

    fs::write(&file, fs::read_to_string(&file).unwrap() + "{}\n{}\n").unwrap();
    assert!(Server::start(&file, &[]).log().contains("passed over 2 unreadable records"));
}

#[test]
fn a_restart_knows_the_whole_lines_in_the_last_128_mib() {
    let scratch = Scratch::new();
    let record = |sequence| gnss_with_input(["decode"], report(7, sequence)).success().stdout;
    let path = scratch.file("fleet.jsonl", record(1));
    // A line of zeros that takes no room on disk.
    let mut file = fs::File::options().write(true).open(&path).unwrap();
    file.seek(SeekFrom::End(128 << 20)).unwrap();
    file.write_all(&[b"\n", &record(2)[..]].concat()).unwrap();

    let server = Server::start(&path, &[]);
    let mut tracker = server.connect();
    assert_eq!([1, 2].map(|sequence| tracker.send(report(7, sequence)).answer().1), [OK, DUPLICATE]);
    assert!(!server.stop("TERM").success().stderr.contains("unreadable"));
}
