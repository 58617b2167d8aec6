//! Reading as it goes on: waits, early warnings, a stalled output, and the ways in which it ends.

use std::io::{BufRead, BufReader, Write};
use std::net::UdpSocket;
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use crate::live::{Guard, PATIENCE, Running, Server, receive};
use crate::samples::{FALSE_START, gga};
use crate::support::{Run, Scratch, command, gnss_with_input};

#[test]
fn the_end_of_the_corrections_ends_the_run_and_only_their_start_is_announced() {
    let runs = [0, 2].map(|deliveries| {
        let caster = Server::new();
        let receiver = Server::new();
        let url = caster.link().replace("tcp://", "ntrip://") + "/BASE";
        let running = Running::start(["decode", &receiver.link(), "--corrections", &url, "--no-reconnect"]);
        let mut device = receiver.accept();
        let mut base = caster.accept();
        BufReader::new(&base).lines().find(|line| line.as_ref().unwrap().is_empty());
        base.write_all(b"ICY 200 OK\r\n").unwrap();
        // It has no position, so nothing more is sent to the caster.
        device.write_all(b"$GPHDT,274.07,T*03\r\n").unwrap();
        running.record();
        for _ in 0..deliveries {
            base.write_all(b"\xd3\0\0\x47\xea\x4b").unwrap();
            receive(&mut device, 6);
        }
        (running, device)
    });
    let notes = runs.map(|(running, _device)| running.finish().success().stderr.matches("sending corrections").count());
    assert_eq!(notes, [0, 1]);
}

#[test]
#[cfg(target_os = "linux")]
fn udp_is_still_recorded_after_one_warning_that_the_backlog_is_full() {
    let scratch = Scratch::new();
    let recording = scratch.path("raw");
    let mut child = Guard(command(["decode", "udp://127.0.0.1:0", "--record", &recording]).spawn().unwrap());
    let mut notes = BufReader::new(child.0.stderr.take().unwrap());
    let mut listening = String::new();
    notes.read_line(&mut listening).unwrap();
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(listening.trim().split_once("://").unwrap().1).unwrap();

    // Nobody reads the records, and those of one datagram are more than a pipe holds.
    let datagram = gga(0).repeat(900);
    let started = Instant::now();
    for sent in 1..=(34 << 20) / datagram.len() {
        device.send(&datagram).unwrap();
        while !fs::metadata(&recording).is_ok_and(|file| file.len() == (sent * datagram.len()) as u64) {
            assert!(started.elapsed() < PATIENCE, "datagram {sent} was not recorded");
            thread::sleep(Duration::from_micros(100));
        }
    }
    drop(child);
    assert_eq!(io::read_to_string(notes).unwrap(), "warning: the output is 32 MiB behind, so input may be lost\n");
}

#[test]
#[cfg(unix)]
fn ctrl_c_stops_the_reading_of_a_file() {
    let scratch = Scratch::new();
    let log = scratch.file("log", gga(0).repeat(5000));
    let mut child = command(["decode", &log]).spawn().unwrap();
    // The records fill the pipe, so it cannot get far.
    receive(child.stdout.as_mut().unwrap(), 1);
    crate::live::signal(&child, "INT");
    let run = Run::from(child.wait_with_output().unwrap()).failure(130, "interrupted");
    assert!(run.text().lines().count() < 5000);
}

/// Decodes a link that sends `bytes` and hangs up.
fn decode_link(bytes: &[u8], options: &[&str]) -> Run {
    let server = Server::new();
    let running = Running::start([&["decode", &server.link()], options].concat());
    server.accept().write_all(bytes).unwrap();
    running.finish()
}

#[test]
fn only_a_link_with_much_noise_and_no_frame_gets_an_early_warning_and_only_one() {
    let warnings = |run: Run| run.stderr.matches("no frame yet").count();
    let noise = vec![0x82; 200_000];
    assert_eq!(warnings(decode_link(&noise, &[])), 1);
    assert_eq!(warnings(decode_link(&noise[..4095], &[])), 0);
    assert_eq!(warnings(decode_link(&[&gga(0), &noise[..]].concat(), &[])), 0);
    assert_eq!(warnings(gnss_with_input(["decode"], &noise)), 0);
}

#[test]
fn a_link_whose_text_stands_for_no_bytes_is_not_called_silent() {
    decode_link(b"# ready\n", &["--input", "hex"]).failure(1, "only text arrived");
}

#[test]
fn what_may_be_a_slow_frame_is_waited_for_until_250_ms_of_silence() {
    let mut running = Running::start(["decode"]);
    running.write(gga(0));
    running.record();
    let sent = Instant::now();
    running.write([FALSE_START, &gga(1)].concat());
    running.record();
    assert!(sent.elapsed() >= Duration::from_millis(250));
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_a_bar_once_a_file_has_taken_half_a_second() {
    let scratch = Scratch::new();
    let terminal = crate::live::Terminal::new();
    let mut decode = command(["decode", &scratch.file("log", gga(0).repeat(500))]);
    let mut child = decode.env("TERM", "xterm").stderr(terminal.host.try_clone().unwrap()).spawn().unwrap();
    // The records fill the pipe, so the reading lasts as long as they are left there.
    receive(child.stdout.as_mut().unwrap(), 1);
    thread::sleep(Duration::from_millis(500));
    Run::from(child.wait_with_output().unwrap()).success();
    let screen = BufReader::new(&terminal.device).lines().next().unwrap().unwrap();
    assert!(screen.contains("100% of "), "{screen:?}");
}
