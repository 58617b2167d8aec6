//! What `gnss send` prints, and when it stops listening.

use std::io::Write;
use std::net::TcpStream;
use std::process::Stdio;

use gnss::zodiac;

use crate::live::{Guard, Running, Server, eventually, receive};
use crate::samples::{decoded, encoded, gga};
use crate::support::{Scratch, command, gnss_with_input};

/// A command to which no answer is due.
fn request() -> Vec<u8> {
    encoded(zodiac::Packet::connect(1000))
}

/// Arguments that send it, and then listen for longer than any test waits.
fn lingering(server: &Server, scratch: &Scratch) -> [String; 5] {
    ["send".into(), server.link(), scratch.file("records", decoded(request())), "--linger".into(), "600".into()]
}

fn take_request(server: &Server) -> TcpStream {
    let mut device = server.accept();
    assert_eq!(receive(&mut device, request().len()), request());
    device
}

#[test]
#[cfg(unix)]
fn lingering_prints_each_frame_as_it_arrives_until_ctrl_c() {
    let server = Server::new();
    let scratch = Scratch::new();
    let running = Running::of(command(lingering(&server, &scratch)));
    let mut device = take_request(&server);
    assert!(running.note().contains("no answer is due"));
    device.write_all(&gga(0)).unwrap();
    assert_eq!(running.record()["id"], "GGA");
    running.interrupt();
    running.finish().success();
}

/// Lingers with this output while the device talks, and gives the exit status.
fn linger_into(output: impl Into<Stdio>) -> Option<i32> {
    let server = Server::new();
    let scratch = Scratch::new();
    let mut child = Guard(command(lingering(&server, &scratch)).stdout(output).spawn().unwrap());
    let mut device = take_request(&server);
    device.set_nonblocking(true).unwrap();
    eventually(|| {
        // A command that has finished with the link waits for us to do so too.
        if matches!(device.peek(&mut [0]), Ok(0)) {
            let _ = device.shutdown(std::net::Shutdown::Write);
        }
        let _ = device.write_all(&gga(0));
        child.0.try_wait().unwrap()
    })
    .code()
}

#[test]
fn lingering_ends_when_nobody_reads_the_output() {
    let (reader, output) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(linger_into(output), Some(0));
}

#[test]
#[cfg(target_os = "linux")]
fn an_output_that_is_full_is_a_failure() {
    assert_eq!(linger_into(std::fs::File::options().write(true).open("/dev/full").unwrap()), Some(1));
}

#[test]
fn saved_settings_are_sent_only_by_force() {
    let saved = r#"{"protocol":"sbp","id":165,"payload":"610062006300"}"#;
    let unplugged = format!("serial:{}@9600", Scratch::new().path("unplugged"));
    gnss_with_input(["send", &unplugged], saved).failure(1, "nothing was sent").says("gnss sbp settings");
    gnss_with_input(["send", &unplugged, "--force"], saved).failure(1, "cannot open").says("is a device's output");
}

#[test]
fn a_run_that_prints_nothing_still_replaces_its_output() {
    let server = Server::new();
    let scratch = Scratch::new();
    let output = scratch.file("out", "old");
    let running = Running::start(["send", &server.link(), &scratch.file("records", decoded(request())), "-o", &output]);
    drop(take_request(&server));
    running.finish().success();
    assert_eq!(std::fs::read(output).unwrap(), b"");
}
