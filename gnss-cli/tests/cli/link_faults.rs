//! Nothing is lost on a link.

use std::fs;
use std::io::{ErrorKind, Read, Write};
use std::net::{TcpStream, UdpSocket};
use std::thread;
use std::time::Duration;

use socket2::SockRef;

use crate::live::{Guard, Running, Server, eventually, receive};
use crate::samples::{decoded, encoded, gga, gzip, skytraq};
use crate::support::{Run, Scratch, bytes, command, gnss};

/// SkyTraq's command for a position rate of 1 Hz, and its acknowledgement.
const RATE: &str = "a0a100030e01000f0d0a";
const RATE_ACK: &str = "a0a10002830e8d0d0a";

#[test]
fn reading_leaves_the_connection_open_both_ways() {
    let server = Server::new();
    let running = Running::start(["decode", &server.link()]);
    let mut device = server.accept();
    device.write_all(&gga(0)).unwrap();
    running.record();
    device.set_nonblocking(true).unwrap();
    assert_eq!(device.read(&mut [0]).map_err(|error| error.kind()), Err(ErrorKind::WouldBlock));
}

/// Reads to the end in small steps, and talks all the while.
fn read_slowly(mut peer: TcpStream) -> Vec<u8> {
    let mut received = Vec::new();
    let mut buffer = [0; 8192];
    while let Ok(len @ 1..) = peer.write_all(b"?").and_then(|()| peer.read(&mut buffer)) {
        received.extend(&buffer[..len]);
        thread::sleep(Duration::from_millis(25));
    }
    received
}

#[test]
fn replay_waits_for_a_slow_peer() {
    let server = Server::new();
    let scratch = Scratch::new();
    let log = gga(0).repeat(13_000);
    let running = Running::start(["replay", &scratch.file("log", &log), "--to", &server.link(), "--speed", "max"]);
    assert_eq!(read_slowly(server.accept()).len(), log.len());
    running.finish().success();
}

#[test]
fn replay_fails_if_the_peer_leaves_without_reading() {
    let server = Server::new();
    let mut running = Running::start(["replay", "--to", &server.link()]);
    running.write(gga(0));
    server.accept_and_leave_unread();
    running.close_input();
    running.finish().failure(1, "has hung up");
}

#[test]
fn send_fails_if_the_peer_leaves_without_reading_though_no_answer_is_due() {
    let server = Server::new();
    let mut running = Running::start(["send", &server.link(), "--linger", "60"]);
    running.write(decoded(encoded(gnss::zodiac::Packet::connect(1000))));
    running.close_input();
    server.accept_and_leave_unread();
    running.finish().failure(1, "has hung up");
}

#[test]
fn send_waits_for_a_slow_peer_when_no_answer_is_due() {
    let server = Server::new();
    let scratch = Scratch::new();
    let payload = gnss::Bytes::try_from(&[7; 200][..]).unwrap();
    let frames = encoded(gnss::sbp::Packet::new(gnss::sbp::Message::Unknown { id: 0x7fff, payload })).repeat(1500);
    let running = Running::start(["send", &server.link(), &scratch.file("records", decoded(&frames))]);
    assert_eq!(read_slowly(server.accept()).len(), frames.len());
    running.finish().success();
}

#[test]
fn send_sends_every_command_though_its_output_is_closed() {
    let server = Server::new();
    let scratch = Scratch::new();
    let records = scratch.file("records", decoded(bytes(RATE).repeat(3)));
    let mut child = command(["send", &server.link(), &records, "--timeout", "60"]).spawn().unwrap();
    child.stdout = None;
    let mut device = server.accept();
    for _ in 0..3 {
        assert_eq!(receive(&mut device, bytes(RATE).len()), bytes(RATE));
        device.write_all(&bytes(RATE_ACK)).unwrap();
    }
    Run::from(child.wait_with_output().unwrap()).success();
}

#[test]
fn a_reset_is_a_warning_and_fails_under_strict() {
    for (options, status) in [(&[][..], 0), (&["--strict"], 1)] {
        let server = Server::new();
        let running = Running::start(["decode", &server.link()].into_iter().chain(options.iter().copied()));
        let mut device = server.accept();
        device.write_all(&gga(0)).unwrap();
        running.record();
        SockRef::from(&device).set_linger(Some(Duration::ZERO)).unwrap();
        drop(device);
        running.finish().failure(status, "was reset");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_silent_connection_is_probed() {
    let server = Server::new();
    let running = Running::start(["decode", &server.link()]);
    let mut device = server.accept();
    device.write_all(&gga(0)).unwrap();
    running.record();
    let ends = [device.peer_addr(), device.local_addr()].map(|end| format!("0100007F:{:04X}", end.unwrap().port()));
    // In the kernel's table of sockets, timer 2 is the keepalive.
    eventually(|| {
        let table = fs::read_to_string("/proc/net/tcp").unwrap();
        table.lines().find(|row| row.contains(&ends.join(" ")))?.contains(" 02:").then_some(())
    });
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "waits out the limit of 30 s"]
fn a_peer_or_port_that_takes_nothing_is_given_up() {
    let server = Server::new();
    let port = crate::live::Port::new();
    let scratch = Scratch::new();
    let log = scratch.file("log.gz", gzip([gga(0), vec![0; 16 << 20]].concat()));
    let runs = [server.link(), port.link()].map(|link| Running::start(["replay", &log, "--to", &link]));
    let _peer = server.accept();
    for running in runs {
        running.finish().failure(1, "has taken no data for 30s");
    }
}

#[test]
fn udp_is_recorded_and_decoded_whole_while_the_output_stalls() {
    let scratch = Scratch::new();
    let recording = scratch.path("raw");
    let mut child = Guard(command(["decode", "udp://127.0.0.1:0", "--record", &recording]).spawn().unwrap());
    let mut notes = std::io::BufReader::new(child.0.stderr.take().unwrap());
    let mut listening = String::new();
    std::io::BufRead::read_line(&mut notes, &mut listening).unwrap();
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(listening.trim().split_once("://").unwrap().1).unwrap();

    // Nobody reads the records yet, and these make many times what a pipe holds.
    for batch in 1..=40 {
        (0..50).for_each(|_| _ = device.send(&gga(0)).unwrap());
        eventually(|| (fs::metadata(&recording).ok()?.len() == (batch * 50 * gga(0).len()) as u64).then_some(()));
    }
    crate::live::signal(&child.0, "INT");
    assert_eq!(std::io::read_to_string(child.0.stdout.take().unwrap()).unwrap().lines().count(), 2000);
}

#[test]
#[cfg(target_os = "linux")]
fn datagrams_that_the_system_drops_are_counted() {
    let running = Running::start(["stats", "--strict", "udp://127.0.0.1:0"]);
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(running.address()).unwrap();
    running.signal("STOP");
    (0..30_000).for_each(|_| _ = device.send(&skytraq()).unwrap());
    running.signal("CONT");
    assert!(running.note().contains("datagrams that came faster"));
    running.interrupt();
    running.finish().failure(1, "error: lost");
}

#[test]
#[cfg(target_os = "linux")]
fn each_warning_counts_the_datagrams_lost_since_the_one_before() {
    // More than the largest buffer that the system grants.
    const BURST: u64 = 150;
    let datagram = [0; 60_000];
    let scratch = Scratch::new();
    let recording = scratch.path("raw");
    let running = Running::start(["stats", "udp://127.0.0.1:0", "--record", &recording]);
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(running.address()).unwrap();
    let mut kept = 0;
    for _ in 0..2 {
        running.stop();
        (0..BURST).for_each(|_| _ = device.send(&datagram).unwrap());
        running.signal("CONT");
        let lost = |note: String| note.strip_prefix("warning: lost ")?.split(' ').next()?.parse::<u64>().ok();
        kept += BURST - eventually(|| lost(running.note()));
        eventually(|| (fs::metadata(&recording).ok()?.len() == kept * datagram.len() as u64).then_some(()));
    }
}

#[test]
fn a_datagram_ends_a_sentence_that_has_no_line_end() {
    let running = Running::start(["decode", "udp://127.0.0.1:0"]);
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(running.address()).unwrap();
    for second in 0..3 {
        device.send(gga(second).trim_ascii_end()).unwrap();
        assert_eq!(running.record()["id"], "GGA");
    }
}

#[test]
fn send_takes_an_answer_that_has_no_line_end() {
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    let scratch = Scratch::new();
    device.set_read_timeout(Some(crate::live::PATIENCE)).unwrap();
    let query = scratch.file("query", decoded(crate::samples::sentence("ECGPQ,GGA")));
    let running = Running::start(["send", &format!("udp://{}", device.local_addr().unwrap()), &query]);
    let (_, host) = device.recv_from(&mut [0; 99]).unwrap();
    device.send_to(gga(0).trim_ascii_end(), host).unwrap();
    assert_eq!(running.finish().success().records()[0]["reply_to"], "Query");
}

#[test]
fn a_serial_links_word_is_checked() {
    for word in ["9N1", "8X1", "8N3", "8N"] {
        gnss(["decode", &format!("serial:/dev/ttyS0@9600,{word}")]).failure(2, "5 to 8 data bits");
    }
}

#[cfg(target_os = "linux")]
mod terminals {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use rustix::termios::{ControlModes, InputModes, LocalModes, OptionalActions, tcsetattr};

    use super::*;
    use crate::live::{Port, Terminal};

    #[test]
    fn a_port_is_exclusive_while_it_is_read_and_no_longer() {
        let mut terminal = Terminal::new();
        fs::set_permissions(&terminal.path, fs::Permissions::from_mode(0o666)).unwrap();
        let path = terminal.path.clone();
        let another_can_open = || {
            let mut other = Command::new("sh");
            other.args(["-c", "exec 2>&- <$0", &path]);
            // Root opens any port.
            if rustix::process::geteuid().is_root() {
                other.uid(65534);
            }
            other.status().unwrap().success()
        };
        let running = Running::start(["decode", &format!("serial:{path}@9600")]);
        terminal.wait_until_raw();
        terminal.device.write_all(&gga(0)).unwrap();
        running.record();
        assert!(!another_can_open());
        running.interrupt();
        running.finish().success();
        assert!(another_can_open());
    }

    #[test]
    fn a_port_gets_its_parity_and_stop_bits() {
        let mut terminal = Terminal::new();
        let running = Running::start(["decode", &format!("serial:{}@4800,7o2", terminal.path)]);
        terminal.wait_until_raw();
        terminal.device.write_all(&gga(0)).unwrap();
        running.record();
        // A pseudo-terminal keeps these two, though not the word length.
        assert!(terminal.settings().control_modes.contains(ControlModes::PARODD | ControlModes::CSTOPB));
    }

    #[test]
    fn a_terminal_named_as_a_file_or_redirected_is_read_raw_and_left_as_it_was() {
        for is_named in [true, false] {
            let mut terminal = Terminal::new();
            let mut decode = command(["decode", if is_named { &terminal.path } else { "-" }]);
            decode.stdin(terminal.host.try_clone().unwrap());
            let running = Running::of(decode);
            terminal.wait_until_raw();
            terminal.device.write_all(&skytraq()).unwrap();
            assert_eq!([(); 3].map(|()| running.record()["id"].clone()), [0x80, 0x81, 0x86]);
            assert_eq!(rustix::io::ioctl_fionread(&terminal.device), Ok(0), "it echoed");
            running.interrupt();
            running.finish().success();
            assert!(terminal.settings().local_modes.contains(LocalModes::ECHO | LocalModes::ICANON));
        }
    }

    #[test]
    fn a_terminal_keeps_its_word_and_neither_waits_for_a_carrier_nor_sends_flow_control() {
        for modem in [ControlModes::empty(), ControlModes::CLOCAL] {
            let terminal = Terminal::new();
            let mut before = terminal.settings();
            before.input_modes |= InputModes::IXOFF;
            before.control_modes = (before.control_modes - ControlModes::CLOCAL) | modem | ControlModes::CSTOPB;
            tcsetattr(&terminal.host, OptionalActions::Now, &before).unwrap();
            let _running = Running::start(["decode", &terminal.path]);
            terminal.wait_until_raw();
            assert!(!terminal.settings().input_modes.contains(InputModes::IXOFF));
            assert_eq!(terminal.settings().control_modes, before.control_modes | ControlModes::CLOCAL);
        }
    }

    #[test]
    fn a_terminal_on_standard_input_is_read_on_while_the_output_stalls() {
        let terminal = Terminal::new();
        let scratch = Scratch::new();
        let recording = scratch.path("raw");
        let mut decode = command(["decode", "--record", &recording]);
        let _child = Guard(decode.stdin(terminal.host.try_clone().unwrap()).spawn().unwrap());
        terminal.wait_until_raw();
        // Nobody reads the records, and these make many times what a pipe holds.
        let batch = gga(0).repeat(50);
        for batches in 1..=30 {
            (&terminal.device).write_all(&batch).unwrap();
            eventually(|| (fs::metadata(&recording).ok()?.len() == batches * batch.len() as u64).then_some(()));
        }
    }

    #[test]
    fn a_service_does_not_take_a_device_for_its_own_terminal() {
        let terminal = Terminal::new();
        let mut service = Command::new("setsid");
        service.args([env!("CARGO_BIN_EXE_gnss"), "decode", &terminal.path]);
        let _running = Running::of(service);
        terminal.wait_until_raw();
    }

    #[test]
    fn a_port_that_is_unplugged_ends_the_input() {
        let mut terminal = Terminal::new();
        let running = Running::start(["decode", &format!("serial:{}@9600,8E1", terminal.path)]);
        terminal.wait_until_raw();
        terminal.device.write_all(&gga(0)).unwrap();
        running.record();
        drop(terminal);
        running.finish().success().says("1 frame");
    }

    #[test]
    fn send_does_not_take_a_waiting_acknowledgement_for_its_answer() {
        let mut port = Port::new();
        let scratch = Scratch::new();
        port.device.write_all(&bytes(RATE_ACK)).unwrap();
        let records = scratch.file("records", decoded(bytes(RATE)));
        gnss(["send", &port.link(), &records, "--timeout", "0.2", "--retries", "0"]).failure(1, "timed out");
    }

    #[test]
    fn ctrl_c_ends_a_write_to_a_port_that_has_stopped() {
        let mut port = Port::new();
        let scratch = Scratch::new();
        let log = scratch.file("log", [gga(0), vec![0; 1 << 20]].concat());
        let running = Running::start(["replay", &log, "--to", &port.link()]);
        receive(&mut port.device, gga(0).len() + 1);
        thread::sleep(Duration::from_millis(300));
        running.interrupt();
        running.finish().failure(130, "interrupted");
    }
}

#[test]
#[cfg(unix)]
#[ignore = "needs RTKLIB's str2str"]
fn str2str_sends_every_sentence() {
    let port = crate::live::free_port();
    let mut str2str = crate::live::str2str(&format!("tcpsvr://:{port}"), port);
    let running = Running::start(["decode", &format!("tcp://127.0.0.1:{port}")]);
    let input = str2str.0.stdin.as_mut().unwrap();
    // It keeps nothing for a client that has yet to come.
    eventually(|| input.write_all(&skytraq()).ok().and_then(|()| running.try_record()));
    for second in 0..30 {
        input.write_all(&gga(second)).unwrap();
        thread::sleep(Duration::from_millis(20));
        while running.record()["id"] != "GGA" {}
    }
}
