use std::io::Write;
use std::process::Command;
use std::time::Duration;

use super::fresh;
use super::harness::*;
use crate::support::{Scratch, gnss};

#[test]
fn only_allowed_senders_are_stored_or_answered() {
    let lists = Scratch::new();
    let list = lists.file("vans.txt", "# The vans\n8  # blue\n\n");
    let (server, file, _scratch) = fresh(&["--allow", "5,7", "--allow-file", &list]);
    let mut tracker = server.connect();
    tracker.send([report(6, 1), report(7, 2), report(9, 3), report(8, 4)].concat());
    assert_eq!([tracker.answer(), tracker.answer()], [(2, OK), (4, OK)]);
    assert_eq!(stored(&file), [(7, 2), (8, 4)]);
    server.stop("TERM").success().says("2 messages from senders that are not allowed");
}

#[test]
fn a_bad_or_empty_list_of_senders_does_not_let_everyone_in() {
    let scratch = Scratch::new();
    for (text, complaint) in [("7\nvan\n", "line 2: `van`"), ("# nobody\n", "lists none")] {
        let file = scratch.path("fleet.jsonl");
        let list = scratch.file("list.txt", text);
        gnss(arguments(&file).into_iter().chain(["--allow-file", &list])).failure(1, complaint);
    }
}

#[test]
fn connections_beyond_a_limit_are_turned_away_until_one_closes() {
    for option in ["--max-connections", "--max-per-address"] {
        let (server, _file, _scratch) = fresh(&[option, "2"]);
        let (mut first, mut second) = (server.connect(), server.connect());
        server.connect().expect_close();
        assert_eq!(second.send(report(7, 1)).answer(), (1, OK));

        first.0.shutdown(std::net::Shutdown::Write).unwrap();
        first.expect_close();
        assert_eq!(server.connect().send(report(7, 2)).answer(), (2, OK));
        server.stop("TERM").success().says("warning: turning away").says("1 connection turned away");
    }
}

#[test]
fn silence_and_noise_both_count_as_idle() {
    let (server, _file, _scratch) = fresh(&["--idle-timeout", "1"]);
    let mut silent = server.connect();
    let mut noisy = server.connect();
    let is_cut_off = (0..1200).any(|_| {
        std::thread::sleep(Duration::from_millis(50));
        noisy.0.write_all(b"noise").is_err()
    });
    assert!(is_cut_off);
    silent.expect_close();
    server.stop("TERM").success().says("2 connections closed as idle");
}

#[test]
fn peers_that_stall_babble_or_never_read_hold_up_no_other() {
    let (server, _file, _scratch) = fresh(&[]);
    let mut stalled = server.connect();
    let mut babbling = server.connect();
    let mut deaf = server.connect();
    stalled.send(&report(1, 1)[..22]);
    socket2::SockRef::from(&deaf.0).set_recv_buffer_size(1024).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(1 << 20).collect();
    for (peer, flood) in [(&mut babbling, noise), (&mut deaf, report(2, 1).repeat(1 << 18))] {
        // As much as the system will take without waiting.
        peer.0.set_nonblocking(true).unwrap();
        let _ = peer.0.write_all(&flood);
    }

    let mut tracker = server.connect();
    assert!((0..20).all(|sequence| tracker.send(report(7, sequence)).answer() == (sequence, OK)));
    assert_eq!(stalled.send(&report(1, 1)[22..]).answer(), (1, OK));
    server.stop("TERM").success();
}

#[test]
fn a_low_limit_on_open_files_lowers_that_on_connections() {
    let scratch = Scratch::new();
    let file = scratch.path("fleet.jsonl");
    // The server keeps 64 files for other uses.
    for (connections, is_warned) in [("36", false), ("37", true)] {
        let mut limited = Command::new("sh");
        limited.args(["-c", r#"ulimit -n 100 && exec "$@""#, "sh", env!("CARGO_BIN_EXE_gnss")]);
        limited.args(arguments(&file)).args(["--max-connections", connections]);
        let server = Server::from_command(limited);
        assert_eq!(server.log().contains("leaves room for 36 connections"), is_warned, "{}", server.log());
    }
}
