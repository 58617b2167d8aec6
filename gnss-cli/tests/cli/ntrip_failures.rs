//! When a caster is called again, and in which version.

use std::io::Write;
use std::time::{Duration, Instant};

use crate::live::{Running, Server};
use crate::ntrip::{ICY, TABLE, answer, certificate, read_until, start, url};
use crate::support::{Run, Scratch, command, gnss};

const HANG_UP: &[u8] = b"";
const BAD_REQUEST: &[u8] = b"HTTP/1.0 400 Bad Request\r\n\r\n";
const UNAUTHORIZED: &[u8] = b"HTTP/1.0 401 Unauthorized\r\n\r\n";
const NOT_FOUND: &[u8] = b"HTTP/1.0 404 Not Found\r\n\r\n";
const TOO_MANY: &[u8] = b"HTTP/1.0 429 Too Many Requests\r\n\r\n";
const BUSY: &[u8] = b"HTTP/1.0 503 Busy\r\n\r\n";

/// The version that a call has to ask for, and the reply to it.
type Call<'a> = (u8, &'a [u8]);

/// Expects these calls and no more.
#[track_caller]
fn converse(name: &str, options: &[&str], calls: &[Call<'_>]) -> Run {
    let caster = Server::new();
    let running = start(name, &caster, options);
    for &(version, reply) in calls {
        let (_, request) = answer(&caster, &[reply]);
        assert_eq!(request.contains("Ntrip-Version: Ntrip/2.0"), version == 2, "{request}");
    }
    let run = running.finish();
    assert!(!caster.was_called());
    run
}

#[test]
fn version_1_is_tried_once_and_only_before_the_caster_has_said_yes() {
    let decode = |calls: &[Call<'_>]| converse("decode", &["--reconnect", "0.001"], calls);
    decode(&[(2, BAD_REQUEST), (1, BAD_REQUEST)]).failure(1, "400 Bad Request");
    decode(&[(2, ICY), (2, BAD_REQUEST), (2, HANG_UP), (2, UNAUTHORIZED)]).failure(1, "refused");
}

#[test]
fn a_version_that_was_asked_for_is_kept() {
    let decode = |calls: &[Call<'_>]| converse("decode", &["--reconnect", "0.001", "--ntrip-version", "2"], calls);
    decode(&[(2, BAD_REQUEST)]).failure(1, "400 Bad Request");
    decode(&[(2, HANG_UP); 3]).failure(1, "hung up before it answered");
    decode(&[(2, NOT_FOUND), (2, BAD_REQUEST)]).failure(1, "404 Not Found");
}

#[test]
fn a_busy_caster_gets_three_tries_unless_reconnection_is_off() {
    converse("decode", &["--reconnect", "0.001"], &[(2, BUSY), (2, TOO_MANY), (2, BUSY)]).failure(1, "503 Busy");
    converse("decode", &["--no-reconnect"], &[(2, BUSY)]).failure(1, "503 Busy");
}

#[test]
fn the_list_is_asked_for_in_version_1_only_if_version_2_is_rejected() {
    let table = [b"SOURCETABLE 200 OK\r\n\r\n", TABLE].concat();
    assert!(converse("mountpoints", &[], &[(2, BAD_REQUEST), (1, &table)]).success().text().contains("OSLO"));
    converse("mountpoints", &[], &[(2, UNAUTHORIZED)]).failure(1, "refused");
    converse("mountpoints", &[], &[(2, ICY)]).failure(1, "the caster hung up");
}

#[test]
fn silence_before_any_answer_is_an_error() {
    let caster = Server::new();
    start("decode", &caster, &["--stall", "10ms"]).finish().failure(1, "silent for 10ms");
}

#[test]
fn a_yes_that_turns_out_to_be_the_list_is_no_successful_connection() {
    let caster = Server::new();
    let running = start("decode", &caster, &["--position", "1,2"]);
    let (mut link, _) = answer(&caster, &[b"HTTP/1.1 200 OK\r\n\r\n"]);
    read_until(&mut link, "\r\n");
    link.write_all(TABLE).unwrap();
    running.finish().failure(1, "no mountpoint BASE");
}

#[test]
fn a_wait_of_no_time_is_wrong_usage() {
    let caster = Server::new();
    for option in ["--stall", "--reconnect"] {
        start("decode", &caster, &[option, "0"]).finish().failure(2, "more than 0 seconds");
    }
}

#[test]
fn a_login_with_no_host_after_it_is_not_quoted() {
    let run = gnss(["decode", "ntrip://rover:secret/BASE"]).failure(2, "'ntrip:...'");
    assert!(!run.stderr.contains("secret"), "{}", run.stderr);
}

fn call_with_tls(caster: &Server, trusted: &str, stall: &str) -> Running {
    let mut decode = command(["decode", &url(caster, "BASE").replace("ntrip:", "ntrips:"), "--stall", stall]);
    decode.env("SSL_CERT_FILE", trusted).env_remove("SSL_CERT_DIR");
    Running::of(decode)
}

#[test]
fn tls_with_no_trusted_certificate_says_why_there_is_none() {
    let caster = Server::new();
    let scratch = Scratch::new();
    for (trusted, reason) in [(scratch.file("empty", ""), "install the system's"), (scratch.path("lost"), "lost")] {
        call_with_tls(&caster, &trusted, "600").finish().failure(1, "no trusted certificates: ").says(reason);
    }
}

#[test]
#[ignore = "needs openssl"]
fn a_tls_handshake_is_given_as_long_as_a_stall() {
    let caster = Server::new();
    let scratch = Scratch::new();
    let (trusted, _) = certificate(&scratch, "caster", "127.0.0.1");
    let started = Instant::now();
    call_with_tls(&caster, &trusted, "0.4").finish().failure(1, "no answer to the TLS handshake within 400ms");
    assert!(started.elapsed() >= Duration::from_millis(400));
}
