//! Reading from pipes and links, as the bytes arrive.

use std::fs;
use std::io::Write;
use std::net::{TcpStream, UdpSocket};

use crate::live::{Running, Server, eventually};
use crate::samples::*;
use crate::support::{Scratch, bytes, gnss};

#[test]
fn a_pipe_gives_each_frame_as_it_arrives_in_any_form() {
    let utf16 = |text: &[u8]| text.iter().flat_map(|&byte| [byte, 0]).collect::<Vec<u8>>();
    for (piece, protocol) in [
        (bytes(SKYTRAQ[2]), "skytraq"),
        ([b"# header\n".to_vec(), gga(0)].concat(), "nmea"),
        (utf16(&gga(0)), "nmea"),
        (format!("{}\n", SKYTRAQ[2]).into(), "skytraq"),
        (gzip(bytes(SKYTRAQ[2])), "skytraq"),
        (b".AQCzAA8AJAAAAPSoAwgCAMoMEVHviIXwuC5tEwQAwAQDAAAA\n".into(), "navigil"),
        (b"{\"msg_type\":65535,\"sender\":1,\"payload\":\"AAAAAA==\"}\n".into(), "sbp"),
    ] {
        let mut running = Running::start(["decode"]);
        for _ in 0..2 {
            running.write(&piece);
            assert_eq!(running.record()["protocol"], protocol);
        }
        running.close_input();
        running.finish().success().says("2 frames");
    }
}

#[test]
fn a_false_start_does_not_hold_back_frames_on_an_idle_link() {
    let server = Server::new();
    let running = Running::start(["decode", &server.link()]);
    let mut device = server.accept();
    let next = bytes(SKYTRAQ[0]);
    device.write_all(&[FALSE_START, &bytes(SKYTRAQ[2]), &next[..9]].concat()).unwrap();
    assert_eq!(running.record()["id"], 0x86);
    // The frame that was only half there when the link fell idle is not lost.
    device.write_all(&next[9..]).unwrap();
    assert_eq!(running.record()["id"], 0x80);
    drop(device);
    running.finish().success().says("2 frames, 6 bytes skipped");
}

#[test]
#[cfg(target_os = "linux")]
fn a_serial_port_is_recorded_and_ctrl_c_prints_the_summary() {
    let mut port = crate::live::Port::new();
    let scratch = Scratch::new();
    let recording = scratch.path("raw");
    let running = Running::start(["decode", &port.link(), "--record", &recording]);
    eventually(|| fs::metadata(&recording).ok());
    let sent = [b"\x03\x11\x13\r\n".to_vec(), skytraq()].concat();
    port.device.write_all(&sent).unwrap();
    assert_eq!([(); 3].map(|()| running.record()["id"].clone()), [0x80, 0x81, 0x86]);
    running.interrupt();
    running.finish().success().says("3 frames");
    assert_eq!(fs::read(recording).unwrap(), sent);
}

#[test]
#[cfg(unix)]
fn udp_is_received_on_the_address_given() {
    let running = Running::start(["decode", "udp://127.0.0.1:0"]);
    let device = UdpSocket::bind("127.0.0.1:0").unwrap();
    let address = running.address();
    for datagram in [vec![], gga(0)[..20].to_vec(), gga(0)[20..].to_vec()] {
        device.send_to(&datagram, &address).unwrap();
    }
    assert_eq!(running.record()["id"], "GGA");
    running.interrupt();
    running.finish().success().says("1 frame");
}

#[test]
fn a_device_can_call_us() {
    let running = Running::start(["decode", "tcp-listen://127.0.0.1:0"]);
    TcpStream::connect(running.address()).unwrap().write_all(&skytraq()).unwrap();
    assert_eq!(running.finish().success().text(), decoded(skytraq()));
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_a_wait_for_a_caller() {
    let running = Running::start(["decode", "tcp-listen://127.0.0.1:0"]);
    running.address();
    running.interrupt();
    running.finish().failure(1, "nothing arrived");
}

#[test]
fn an_output_file_grows_while_the_link_is_open() {
    let server = Server::new();
    let scratch = Scratch::new();
    let output = scratch.file("out", "old");
    let expected = decoded(skytraq());
    let running = Running::start(["decode", &server.link(), "-o", &output]);
    let mut device = server.accept();
    device.write_all(&skytraq()).unwrap();
    eventually(|| (fs::read_to_string(&output).unwrap() == expected).then_some(()));
    drop(device);
    running.finish().success();
}

#[test]
fn a_link_that_does_not_open_costs_no_earlier_file() {
    let scratch = Scratch::new();
    let output = scratch.file("out", "old");
    let recording = scratch.file("raw", "old");
    let link = format!("serial:{}@9600", scratch.path("unplugged"));
    gnss(["decode", &link, "-o", &output, "--record", &recording]).failure(1, &link);
    assert_eq!([output, recording].map(|path| fs::read_to_string(path).unwrap()), ["old"; 2]);
}

#[test]
fn a_link_that_gives_only_noise_is_diagnosed_before_it_ends() {
    let server = Server::new();
    let running = Running::start(["decode", &server.link()]);
    let mut device = server.accept();
    device.write_all(&[0x80, 0xf8, 0x00, 0x78, 0xe0].repeat(1000)).unwrap();
    assert!(running.note().contains("wrong baud rate"));
}

#[test]
fn an_orderly_hang_up_is_no_damage() {
    let server = Server::new();
    let running = Running::start(["decode", "--strict", &server.link()]);
    server.accept().write_all(&gga(0)).unwrap();
    running.finish().success();
}

#[test]
#[cfg(unix)]
fn the_first_ctrl_c_finishes_the_output_however_late_it_comes() {
    let mut running = Running::start(["decode"]);
    running.write(gga(0));
    running.record();
    // Longer than the moment within which two signals count as one.
    std::thread::sleep(std::time::Duration::from_millis(350));
    running.interrupt();
    running.finish().success().says("1 frame");
}
