//! `gnss replay`.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream, UdpSocket};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

use crate::files::capture_path;
use crate::live::{Guard, PATIENCE, Running, Server, eventually, receive};
use crate::samples::{gga, gzip, skytraq};
use crate::support::{Scratch, gnss, gnss_with_input};

fn recording() -> Vec<u8> {
    [b"# header\n".to_vec(), gga(0), vec![0xa0, 0xa1, 0], skytraq(), gga(1), b"$GPG".to_vec()].concat()
}

#[test]
fn every_byte_arrives_though_the_other_end_talks() {
    let server = Server::new();
    let scratch = Scratch::new();
    let log = recording().repeat(500);
    let running =
        Running::start(["replay", &scratch.file("log.gz", gzip(&log)), "--to", &server.link(), "--speed", "max"]);
    let mut peer = server.accept();
    let mut received = Vec::new();
    peer.write_all(b"$PASHQ,RID*28\r\n").unwrap();
    peer.read_to_end(&mut received).unwrap();
    assert_eq!(received, log);
    running.finish().success();
}

#[test]
#[cfg(target_os = "linux")]
fn a_serial_port_gets_the_bytes_unaltered() {
    let mut port = crate::live::Port::new();
    let scratch = Scratch::new();
    let running = Running::start(["replay", &scratch.file("log", recording()), "--to", &port.link(), "--speed", "99"]);
    assert_eq!(receive(&mut port.device, recording().len()), recording());
    running.finish().success();
}

#[test]
fn each_frame_is_a_datagram() {
    let peer = UdpSocket::bind("127.0.0.1:0").unwrap();
    peer.set_read_timeout(Some(PATIENCE)).unwrap();
    let link = format!("udp://{}", peer.local_addr().unwrap());
    gnss_with_input(["replay", "--to", &link, "--speed", "max"], [gga(0), gga(1)].concat()).success();
    for expected in [gga(0), gga(1)] {
        let mut datagram = [0; 999];
        let len = peer.recv(&mut datagram).unwrap();
        assert_eq!(datagram[..len], expected);
    }
}

#[test]
fn frames_wait_for_their_time_divided_by_the_speed() {
    let scratch = Scratch::new();
    // Unscaled, these ten minutes would outlast the test's patience.
    let log = scratch.file("log", (0..=20).flat_map(|step| gga(30 * step)).collect::<Vec<_>>());
    let running = Running::start(["replay", &log, "--to", "tcp-listen://127.0.0.1:0", "--speed", "1000"]);
    let address = running.address();
    let started = Instant::now();
    let mut peer = TcpStream::connect(address).unwrap();
    peer.set_read_timeout(Some(PATIENCE)).unwrap();
    for step in 0..=20 {
        assert_eq!(receive(&mut peer, gga(0).len()), gga(30 * step));
        assert!((Duration::from_millis(30) * step..PATIENCE).contains(&started.elapsed()));
    }
    running.finish().success();
}

#[test]
fn a_long_pause_can_be_cut_down() {
    let mut running = Running::start(["replay", "--to", "-", "--max-pause", "0.01"]);
    running.write([gga(0), gga(3000)].concat());
    running.close_input();
    assert_eq!(running.finish().success().text().lines().count(), 2);
}

#[test]
fn a_recording_with_no_times_brings_a_warning_unless_no_pauses_are_wanted() {
    let timed = [gga(0), gga(1)].concat();
    for (log, speed, warns) in [(skytraq(), "1000", true), (skytraq(), "max", false), (timed, "1000", false)] {
        let run = gnss_with_input(["replay", "--to", "-", "--speed", speed], log).success();
        assert_eq!(run.stderr.contains("no time passes"), warns, "{run:?}");
    }
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_a_pause_and_a_wait_for_a_caller() {
    let scratch = Scratch::new();
    let log = scratch.file("log", [gga(0), gga(30)].concat());
    for is_called in [true, false] {
        let running = Running::start(["replay", &log, "--to", "tcp-listen://127.0.0.1:0", "--speed", "0.01"]);
        let address = running.address();
        let mut peer = is_called.then(|| TcpStream::connect(address).unwrap());
        peer.iter_mut().for_each(|peer| assert_eq!(receive(peer, gga(0).len()), gga(0)));
        running.interrupt();
        running.finish().failure(130, "interrupted");
    }
}

#[test]
fn a_peer_that_hangs_up_is_an_error() {
    let server = Server::new();
    let scratch = Scratch::new();
    let log = scratch.file("log", (0..3000).flat_map(gga).collect::<Vec<_>>());
    let running = Running::start(["replay", &log, "--to", &server.link(), "--speed", "20"]);
    drop(server.accept());
    running.finish().failure(1, "has hung up");
}

#[test]
fn a_missing_recording_calls_nobody() {
    let server = Server::new();
    gnss(["replay", &Scratch::new().path("gone"), "--to", &server.link()]).failure(1, "gone");
    assert!(!server.was_called());
}

#[test]
#[ignore = "needs ../shared and gpsd"]
fn gpsd_reports_the_fixes_of_a_replayed_recording() {
    // gpsd starts reading once a client watches, so the client misses nothing.
    let replay = Running::start([
        "replay",
        &capture_path("zodiac-jupiter.log"),
        "--to",
        "tcp-listen://127.0.0.1:0",
        "--speed",
        "10",
    ]);
    let free = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let mut gpsd = Command::new("gpsd");
    gpsd.args(["-N", "-b", "-S", &free.port().to_string(), &format!("tcp://{}", replay.address())]);
    let _gpsd = Guard(gpsd.stderr(Stdio::null()).spawn().expect("gpsd is not installed"));
    let mut client = eventually(|| TcpStream::connect(free).ok());
    client.set_read_timeout(Some(PATIENCE)).unwrap();
    client.write_all(b"?WATCH={\"enable\":true,\"json\":true}\n").unwrap();

    let table = fs::read_to_string(capture_path("zodiac-jupiter.gpsd.csv")).unwrap();
    let mut reports = BufReader::new(client).lines().map(|line| serde_json::from_str::<Value>(&line.unwrap()).unwrap());
    for row in table.lines().skip(1) {
        let row: Vec<&str> = row.split(',').collect();
        let fix = reports.find(|report| report["class"] == "TPV" && report["time"] == row[0]).unwrap();
        for (key, expected) in [("lat", row[2]), ("lon", row[3]), ("altHAE", row[4])] {
            assert!((fix[key].as_f64().unwrap() - expected.parse::<f64>().unwrap()).abs() < 2e-7, "{fix} for {row:?}");
        }
    }
    replay.finish().success().says("63 frames");
}
