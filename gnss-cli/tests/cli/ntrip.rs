//! NTRIP, against scripted casters and RTKLIB's.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::sync::Arc;
use std::time::{Duration, Instant};

use base64::prelude::{BASE64_STANDARD, Engine};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};

use crate::live::{Running, Server, eventually, receive};
use crate::samples::{decoded, gga, sentence, skytraq};
use crate::support::{Run, Scratch, command, gnss};

const PASSWORD: &str = "s3#cr^e!t@";
pub const ICY: &[u8] = b"ICY 200 OK\r\n";
const CHUNKED: &[u8] = b"HTTP/1.1 200 OK\r\nContent-Type: gnss/data\r\nTransfer-Encoding: chunked\r\n\r\n";
pub const TABLE: &[u8] = b"STR;OSLO;Oslo;RTCM 3.2;;2;GPS;;NOR;59.91;10.75;0;0;;none;B;N;0;\r\n\
    STR;PARIS;Paris;RTCM 3.3;;2;GPS+GAL;;FRA;48.86;2.35;1;1;;none;N;N;0;\r\nENDSOURCETABLE\r\n";
/// RTCM's empty frame, and bytes that a terminal would act on.
const CORRECTIONS: &[u8] = b"\xd3\x00\x00\x47\xea\x4b\r\n\x03\x11\x13";

pub fn url(caster: &Server, mountpoint: &str) -> String {
    caster.link().replace("tcp://", &format!("ntrip://rover:{PASSWORD}@")) + "/" + mountpoint
}

fn credentials() -> String {
    BASE64_STANDARD.encode(format!("rover:{PASSWORD}"))
}

pub fn start(name: &str, caster: &Server, options: &[&str]) -> Running {
    Running::start([name, &url(caster, "BASE")].into_iter().chain(options.iter().copied()))
}

pub fn read_until(link: &mut impl Read, end: &str) -> String {
    let mut text = String::new();
    while !text.ends_with(end) {
        text.push(receive(link, 1)[0].into());
    }
    text
}

/// Takes a call, sends `reply`, and gives the connection and the request.
pub fn answer(caster: &Server, reply: &[&[u8]]) -> (TcpStream, String) {
    let mut link = caster.accept();
    let request = read_until(&mut link, "\r\n\r\n");
    // The client is free to hang up on a bad reply.
    let _ = link.write_all(&reply.concat());
    (link, request)
}

fn chunks(data: &[u8]) -> Vec<u8> {
    data.chunks(11)
        .flat_map(|chunk| [format!("{:x};n=1\r\n", chunk.len()).as_bytes(), chunk, b"\r\n"].concat())
        .collect()
}

#[track_caller]
fn without_password(run: Run) -> Run {
    let all = format!("{}{}", run.text(), run.stderr);
    assert!(!all.contains("s3#cr") && !all.contains(&credentials()), "{all}");
    run
}

#[test]
fn either_version_gives_the_frames_and_records_only_them() {
    let plain = b"HTTP/1.1 200 OK\r\nServer: Z\xfcrich\r\n\r\n";
    for reply in [[ICY, &skytraq()], [plain, &skytraq()], [CHUNKED, &chunks(&skytraq())]] {
        let caster = Server::new();
        let scratch = Scratch::new();
        let running = start("decode", &caster, &["--no-reconnect", "--strict", "--record", &scratch.path("raw")]);
        let (_, request) = answer(&caster, &reply);
        assert!(request.starts_with("GET /BASE HTTP/1.1\r\n") && request.contains(&credentials()), "{request}");
        assert_eq!(running.finish().success().text(), decoded(skytraq()));
        assert_eq!(fs::read(scratch.path("raw")).unwrap(), skytraq());
    }
}

#[test]
fn a_caster_that_rejects_version_2_is_asked_for_version_1() {
    for rejection in [&b"HTTP/1.0 505 Version Not Supported\r\n\r\n"[..], b""] {
        let caster = Server::new();
        let running = start("decode", &caster, &["--reconnect", "0.01"]);
        answer(&caster, &[rejection]);
        let (_link, request) = answer(&caster, &[ICY, &gga(0)]);
        assert!(request.starts_with("GET /BASE HTTP/1.0\r\n") && !request.contains("Ntrip-Version"), "{request}");
        assert_eq!(running.record()["id"], "GGA");
    }
    let caster = Server::new();
    let _running = start("decode", &caster, &["--ntrip-version", "1"]);
    assert!(answer(&caster, &[]).1.starts_with("GET /BASE HTTP/1.0\r\n"));
}

#[test]
fn a_wrong_or_missing_mountpoint_gets_the_list() {
    let heads = [&b"SOURCETABLE 200 OK\r\nServer: A\r\n"[..], b"HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n"];
    for (mountpoint, complaint) in [("BASE", "no mountpoint BASE"), ("", "name a mountpoint"), ("OSLO", "may be down")]
    {
        for head in heads {
            let caster = Server::new();
            let running = Running::start(["decode", &url(&caster, mountpoint)]);
            let _link = answer(&caster, &[head, TABLE]);
            assert_eq!(without_password(running.finish()).failure(1, complaint).says("PARIS  ").text(), "");
        }
    }
    let caster = Server::new();
    let running = start("decode", &caster, &[]);
    answer(&caster, &[b"HTTP/1.1 404 Not Found\r\n\r\n"]);
    assert!(answer(&caster, &[heads[1], TABLE]).1.starts_with("GET / "));
    running.finish().failure(1, "no mountpoint BASE").says("PARIS  ");
}

#[test]
fn mountpoints_are_listed_with_the_nearest_first() {
    let caster = Server::new();
    let running = Running::start(["mountpoints", &url(&caster, ""), "--position", "51.5074,-0.1278"]);
    answer(&caster, &[b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n", &chunks(TABLE)]);
    // London is 343 km from Paris, and 1,153 km from Oslo.
    let expected = "\
mountpoint  format    systems  country  position     distance  needs     place
PARIS       RTCM 3.3  GPS+GAL  FRA      48.86,2.35   343 km    position  Paris
OSLO        RTCM 3.2  GPS      NOR      59.91,10.75  1153 km   password  Oslo
";
    assert_eq!(running.finish().success().text(), expected);
}

#[test]
fn a_stream_in_place_of_the_list_is_named() {
    let caster = Server::new();
    let running = Running::start(["mountpoints", &url(&caster, "")]);
    answer(&caster, &[ICY, CORRECTIONS]);
    running.finish().failure(1, "sent data, and no source table");
}

#[test]
fn a_position_is_two_or_three_finite_numbers_on_earth() {
    let caster = Server::new();
    for position in ["52", "52,5,40,1", "52,5,inf", "52,5,nan", "90.1,5", "north,5"] {
        gnss(["mountpoints", &url(&caster, ""), "--position", position]).failure(2, "a latitude and a longitude");
    }
}

#[test]
fn a_failure_is_said_plainly_and_not_tried_again() {
    let echo = format!("HTTP/1.1 403 No access for {PASSWORD} or {}\r\n", credentials());
    for (reply, complaint) in [
        (&b"HTTP/1.1 401 Non autoris\xe9\r\nServer: \xff\r\n\r\n"[..], "refused the user name or password"),
        (b"ERROR - Bad Password\r\n", "refused the user name or password"),
        (echo.as_bytes(), "403 No access for *** or ***"),
        (b"HTTP/1.1 302 Found\r\nLocation: /OTHER\r\n\r\n", "302 Found"),
        (b"\x15\x03\x03\x00\x02\x02\x46", "use ntrips://"),
        (&[b"HTTP/1.1 200 OK\r\n".to_vec(), b"A: b\r\n".repeat(20_000)].concat(), "longer than 64 KiB"),
    ] {
        let caster = Server::new();
        let running = start("stats", &caster, &["--reconnect", "0.01"]);
        let _link = answer(&caster, &[reply]);
        without_password(running.finish()).failure(1, complaint);
        assert!(!caster.was_called());
    }
}

#[test]
fn the_password_may_come_from_the_environment() {
    let caster = Server::new();
    let mut decode = command(["decode", &url(&caster, "BASE").replace(&format!(":{PASSWORD}"), "")]);
    decode.env("NTRIP_PASSWORD", PASSWORD);
    let _running = Running::of(decode);
    assert!(answer(&caster, &[]).1.contains(&format!("Authorization: Basic {}\r\n", credentials())));
}

#[test]
fn the_password_is_in_no_usage_error_and_no_title() {
    let caster = Server::new();
    let good = url(&caster, "BASE");
    for bad in [
        good.replace("ntrip", "ntirp"),
        good.replace("ntrip", "tcp"),
        good.replace("://", ":/"),
        good.replace("@127.0.0.1", ""),
        good.replace("/BASE", "x/BASE"),
        format!("{good}\r\nA: \x1b[0m1"),
    ] {
        without_password(gnss(["decode", &bad])).failure(2, "invalid value");
        without_password(gnss(["sbp", "settings", &bad, "dump"])).failure(2, ":...");
        without_password(gnss(["decode", &format!("--corrections={bad}")])).failure(2, "invalid value");
    }
    // With no scheme, it names a file.
    without_password(gnss(["decode", &good["ntrip://".len()..]])).failure(1, "cannot read rover:...");
    without_password(gnss([&good])).failure(2, "unrecognized");
    without_password(gnss(["send", &good, "--list-settings"])).failure(1, "can only be read");
    assert!(!caster.was_called());

    let running = start("plot", &caster, &["--no-reconnect"]);
    answer(&caster, &[ICY, &gga(0)]);
    assert!(without_password(running.finish()).success().text().contains("ntrip://127.0.0.1:"));
}

#[test]
fn a_virtual_station_gets_a_position_in_either_version() {
    for (head, data) in [(ICY, skytraq()), (CHUNKED, chunks(&skytraq()))] {
        let caster = Server::new();
        let running = start("decode", &caster, &["--position", "-33.5,151.25,40"]);
        let (mut link, request) = answer(&caster, &[head]);
        let line = read_until(&mut link, "\r\n");
        assert_eq!(sentence(&line[1..line.len() - 5]), line.as_bytes());
        for text in [line, request] {
            assert!(
                text.contains("$GPGGA,") && text.contains(",3330.00000,S,15115.00000,E,1,12,1.0,40.00,M"),
                "{text}"
            );
        }
        link.write_all(&data).unwrap();
        assert_eq!(running.record()["id"], 0x80);
    }
}

#[test]
#[cfg(unix)]
fn a_hang_up_or_a_stall_is_followed_by_another_call() {
    let caster = Server::new();
    let running = start("decode", &caster, &["--reconnect", "0.01", "--stall", "2", "--strict"]);
    answer(&caster, &[ICY, &gga(0)]);
    // The base is away for a moment.
    answer(&caster, &[b"SOURCETABLE 200 OK\r\n\r\n", TABLE]);
    let _stalled = answer(&caster, &[ICY, &gga(1)]);
    let _last = answer(&caster, &[ICY, &gga(2)]);
    (0..3).for_each(|_| assert_eq!(running.record()["id"], "GGA"));
    running.interrupt();
    without_password(running.finish()).failure(1, "hung up; calling again in 10ms").says("silent for 2s");
}

#[test]
fn a_caster_that_accepts_and_closes_is_called_ever_more_slowly() {
    let caster = Server::new();
    let _running = start("decode", &caster, &["--reconnect", "0.05"]);
    let mut link = answer(&caster, &[ICY]).0;
    for pause in [50, 100, 200, 400] {
        let closed = Instant::now();
        drop(link);
        link = answer(&caster, &[if pause == 100 { b"" } else { ICY }]).0;
        assert!(closed.elapsed() >= Duration::from_millis(pause));
    }

    let caster = Server::new();
    let running = start("decode", &caster, &[]);
    drop(caster.accept());
    assert!(running.note().ends_with("calling again in 10s"));
}

#[test]
fn a_caster_that_never_answers_is_given_up() {
    let caster = Server::new();
    let running = start("decode", &caster, &["--reconnect", "0.01"]);
    (0..3).for_each(|_| drop(caster.accept()));
    running.finish().failure(1, "if it needs TLS, use ntrips://");
}

/// A self-signed certificate for an address, and its key.
pub fn certificate(scratch: &Scratch, name: &str, address: &str) -> (String, String) {
    let certificate = scratch.path(&format!("{name}.pem"));
    let key = scratch.path(&format!("{name}.key"));
    let request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 \
                   -addext basicConstraints=CA:FALSE -addext";
    let mut openssl = std::process::Command::new("openssl");
    openssl.args(request.split_whitespace()).arg(format!("subjectAltName=IP:{address}"));
    openssl.args(["-subj", &format!("/CN={name}"), "-out", &certificate, "-keyout", &key]);
    Run::from(openssl.output().unwrap()).success();
    (certificate, key)
}

#[test]
#[ignore = "needs openssl"]
fn tls_is_verified_before_the_password_is_sent() {
    let scratch = Scratch::new();
    let [good, unknown, misnamed] = [("good", "127.0.0.1"), ("unknown", "127.0.0.1"), ("misnamed", "127.0.0.2")]
        .map(|(name, address)| certificate(&scratch, name, address));
    let trusted = scratch.file("trusted", [&good.0, &misnamed.0].map(|path| fs::read(path).unwrap()).concat());
    let call = |caster: &Server| {
        let secure = url(caster, "BASE").replace("ntrip:", "ntrips:");
        let mut decode = command(["decode", &secure, "--no-reconnect", "--position", "1,2"]);
        decode.env("SSL_CERT_FILE", &trusted);
        Running::of(decode)
    };
    let serve = |(certificate, key): &(String, String)| {
        let chain = vec![CertificateDer::from_pem_file(certificate).unwrap()];
        #[allow(deprecated, reason = "it is the provider that the command is built with")]
        let provider = rustls::crypto::ring::default_provider();
        let config = rustls::ServerConfig::builder_with_provider(Arc::new(provider));
        let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
        let config = config.with_single_cert(chain, PrivateKeyDer::from_pem_file(key).unwrap()).unwrap();
        let caster = Server::new();
        let running = call(&caster);
        (running, rustls::StreamOwned::new(rustls::ServerConnection::new(Arc::new(config)).unwrap(), caster.accept()))
    };

    let (running, mut link) = serve(&good);
    assert!(read_until(&mut link, "\r\n\r\n").contains(&credentials()));
    link.write_all(CHUNKED).unwrap();
    assert!(read_until(&mut link, "\r\n").starts_with("$GPGGA"));
    link.write_all(&chunks(&skytraq())).unwrap();
    drop(link);
    assert_eq!(running.finish().success().text(), decoded(skytraq()));

    for bad in [unknown, misnamed] {
        let (running, mut link) = serve(&bad);
        assert!(link.read(&mut [0]).is_err());
        running.finish().failure(1, "certificate is not trusted");
    }

    let plain = Server::new();
    let running = call(&plain);
    let mut link = plain.accept();
    link.write_all(b"HTTP/1.0 400 Bad Request\r\n\r\n").unwrap();
    running.finish().failure(1, "try ntrip://");
}

/// The receiver sends `messages`, and its position has to reach the caster as `place`.
fn feeds(receiver: &mut (impl Read + Write), caster: &Server, messages: &[u8], place: &str) -> TcpStream {
    let (mut link, _) = answer(caster, &[CHUNKED]);
    receiver.write_all(messages).unwrap();
    let mut line = String::new();
    BufReader::new(&link).read_line(&mut line).unwrap();
    assert!(line.starts_with("$GPGGA,") && line.contains(place), "{line}");
    // They go on after the first delivery.
    for _ in 0..2 {
        link.write_all(&chunks(CORRECTIONS)).unwrap();
        assert_eq!(receive(receiver, CORRECTIONS.len()), CORRECTIONS);
    }
    link
}

#[test]
#[cfg(target_os = "linux")]
fn a_receiver_gets_corrections_and_the_caster_its_position() {
    let caster = Server::new();
    let mut port = crate::live::Port::new();
    let running = Running::start(["decode", &port.link(), "--corrections", &url(&caster, "BASE")]);
    let fix = sentence("GNGGA,120000.00,4807.038,N,01131.000,E,5,00,0.9,545.4,M,46.9,M,,");
    let _link = feeds(&mut port.device, &caster, &fix, ",4807.03800,N,01131.00000,E,5,12,0.9,545.40,M,46.90,M");
    assert_eq!(running.record()["id"], "GGA");
    running.interrupt();
    without_password(running.finish()).success().says("sending corrections");
}

#[test]
fn a_receiver_with_no_nmea_has_a_position_too() {
    let caster = Server::new();
    let receiver = Server::new();
    let running = Running::start(["track", &receiver.link(), "--corrections", &url(&caster, "BASE")]);
    let mut device = receiver.accept();
    // The report is from 25.9684113° S, 32.5922488° E.
    let report = crate::support::bytes(crate::samples::NAVIGIL);
    let _link = feeds(&mut device, &caster, &report, ",2558.10468,S,03235.53493,E,");
    drop(device);
    running.finish().success().says("1 fix");
}

#[test]
fn a_refusal_of_corrections_ends_the_run() {
    let caster = Server::new();
    let receiver = Server::new();
    let running = Running::start(["decode", &receiver.link(), "--corrections", &url(&caster, "BASE")]);
    let _device = receiver.accept();
    answer(&caster, &[b"HTTP/1.1 401 Unauthorized\r\n\r\n"]);
    running.finish().failure(1, "error: no corrections from ntrip://").says("refused");
    gnss(["decode", "-", "--corrections", &url(&caster, "BASE")]).failure(2, "serial:PATH@BAUD");
}

#[test]
#[cfg(unix)]
#[ignore = "needs RTKLIB's str2str"]
fn rtklibs_caster_lists_refuses_and_streams() {
    let port = crate::live::free_port();
    let mut str2str = crate::live::str2str(&format!("ntripc://rover:a^b!c@:{port}/BASE:Bench;RTCM 3"), port);
    let url = |password: &str, mountpoint: &str| format!("ntrip://rover:{password}@127.0.0.1:{port}/{mountpoint}");
    assert!(gnss(["mountpoints", &url("", "")]).success().text().contains("BASE        RTCM 3  Bench"));
    gnss(["decode", &url("a^b!c", "OTHER")]).failure(1, "no mountpoint OTHER").says("Bench");
    gnss(["decode", &url("wrong", "BASE")]).failure(1, "refused the user name or password");
    for version in ["1", "2"] {
        let running =
            Running::start(["decode", &url("a^b!c", "BASE"), "--ntrip-version", version, "--position", "1,2"]);
        let input = str2str.0.stdin.as_mut().unwrap();
        // It keeps nothing for a client that has yet to come.
        eventually(|| input.write_all(&gga(0)).ok().and_then(|()| running.try_record()));
        input.write_all(&skytraq().repeat(100)).unwrap();
        let ids = std::iter::repeat_with(|| running.record()["id"].as_u64()).flatten().take(300);
        assert!(ids.eq([0x80, 0x81, 0x86].repeat(100)));
    }
}
