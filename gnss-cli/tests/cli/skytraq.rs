//! SkyTraq's tasks, templates and rules for `send`. The faults of a link are tested in its own crate.

use std::path::Path;
use std::thread;

use gnss::conversation::script::{Replies, Script};
use gnss::{Frame, skytraq};

use crate::live::{Port, Running, Server, receive};
use crate::samples::{decoded, gga};
use crate::scripted_host::ScriptedHost;
use crate::support::{Run, Scratch, bytes, gnss, gnss_with_input};

/// Frames an id and payload, given as hex.
fn frame(body: &str) -> Vec<u8> {
    let body = bytes(&body.replace(' ', ""));
    let checksum = body.iter().fold(0, |sum, byte| sum ^ byte);
    [&[0xa0, 0xa1], &u16::try_from(body.len()).unwrap().to_be_bytes()[..], &body, &[checksum], b"\r\n"].concat()
}

fn ephemeris(id: &str, satellite: u8) -> String {
    format!("{id} 00{satellite:02x} {}", "5a".repeat(84))
}

/// Runs `gnss BEFORE LINK AFTER` against a receiver that gives these answers to these requests, and refuses any other.
/// Returns the requests too.
fn converse(before: &[&str], after: &[&str], answers: &[(&str, &[&str])]) -> (Run, Vec<Vec<u8>>) {
    let server = Server::new();
    let receiver = |request: &skytraq::Packet, replies: &mut Replies| {
        let known = answers.iter().find(|(body, _)| frame(body) == request.encode_to_vec().unwrap());
        replies.send_bytes(&gga(0));
        match known {
            Some((_, bodies)) => bodies.iter().for_each(|body| replies.send_bytes(&frame(body))),
            None => replies.send_bytes(&frame(&format!("84 {:02x}", request.message.id()))),
        }
    };
    thread::scope(|scope| {
        let device = scope.spawn(|| {
            let mut script = Script::new(receiver);
            script.serve(server.accept()).unwrap();
            script.requests().iter().map(|(_, request)| request.encode_to_vec().unwrap()).collect()
        });
        let run = gnss([before, &[&server.link()], after].concat());
        (run, device.join().unwrap())
    })
}

#[test]
fn what_is_saved_is_loaded_under_the_ids_of_its_commands() {
    let scratch = Scratch::new();
    let file = scratch.path("sky.json");
    let reports: Vec<_> = (1..=32).map(|satellite| ephemeris("b1", satellite)).collect();
    let answer: Vec<_> = ["83 30"].into_iter().chain(reports.iter().map(String::as_str)).collect();
    let answers = [("30 00", &answer[..]), ("5f", &["83 5f", "92 ffffffbf 00000014"])];
    let (run, _) = converse(&["skytraq", "aiding"], &["save", "-o", &file, "--timeout", "60"], &answers);
    run.success().says("saved GPS ephemeris: 32, GLONASS time correction: 1").says("no BeiDou almanac");

    let mut commands: Vec<_> = (1..=32).map(|satellite| ephemeris("41", satellite)).collect();
    commands.push("60 ffffffbf 00000014 01".to_owned());
    let answers: Vec<_> = commands.iter().map(|command| (command.as_str(), &["83 41", "83 60"][..])).collect();
    let (run, requests) = converse(&["skytraq", "aiding"], &["load", &file, "--flash", "--timeout", "60"], &answers);
    run.success().says("loaded GPS ephemeris: 32");
    assert_eq!(requests, commands.iter().map(|command| frame(command)).collect::<Vec<_>>());
}

#[test]
fn a_save_that_gets_nothing_fails_and_leaves_no_file() {
    let scratch = Scratch::new();
    let file = scratch.path("sky.json");
    let (run, _) = converse(&["skytraq", "aiding"], &["save", "-o", &file, "--timeout", "60"], &[]);
    run.failure(1, "gave no aiding data");
    let (run, _) = converse(&["skytraq", "aiding"], &["save", "-o", &file, "--timeout", "0.05"], &[("30 00", &[])]);
    run.failure(1, "timed out");
    assert!(!Path::new(&file).exists());
}

#[test]
fn a_refused_ephemeris_is_named_and_fails_the_load_but_not_the_rest() {
    let scratch = Scratch::new();
    let said = [gga(0), frame("83 30"), frame(&ephemeris("b1", 2)), frame(&ephemeris("b1", 7))].concat();
    let file = scratch.file("said.json", decoded(said));
    let answers = [(&*ephemeris("31", 7), &["83 31"][..])];
    let (run, _) = converse(&["skytraq", "aiding"], &["load", &file, "--timeout", "60"], &answers);
    run.failure(1, "accepted 1 of 2").says("refused the GPS ephemeris of satellite 2");
}

#[test]
fn progress_counts_the_reports_that_are_loaded() {
    let records = decoded([2, 7].map(|satellite| frame(&ephemeris("b1", satellite))).concat());
    let receiver = |_: &skytraq::Packet, replies: &mut Replies| replies.send_bytes(&frame("83 41"));
    let mut host = ScriptedHost::new(Script::new(receiver), std::io::Cursor::new(records));
    host.run(skytraq::tools::description(), &["aiding", "LINK", "load"]).unwrap();
    assert_eq!(host.progress, [(1, 2), (2, 2)]);
}

#[test]
fn a_file_with_no_usable_report_loads_nothing() {
    let server = Server::new();
    let load = |records: &str| gnss_with_input(["skytraq", "aiding", &server.link(), "load"], records);
    load("").failure(1, "no ephemeris or almanac");
    load(&decoded([frame(&ephemeris("b1", 2)), frame("b1 0003 00")].concat())).failure(1, "line 2");
    load("{\"protocol\":\"skytraq\",").failure(1, "nothing was loaded: standard input");
    assert!(!server.was_called());
}

#[test]
fn send_refuses_a_saved_ephemeris_and_names_the_task() {
    let server = Server::new();
    gnss_with_input(["send", &server.link()], decoded(frame(&ephemeris("b1", 2)))).failure(1, "gnss skytraq aiding");
    assert!(!server.was_called());
}

#[test]
fn a_venus_8_query_prints_its_report_and_fails_without_one() {
    let scratch = Scratch::new();
    let file = scratch.file("query.json", r#"{"protocol":"skytraq","name":"QueryDynamics"}"#);
    let answers = [("64 18", &["83 64 18", "64 8b 04"][..])];
    let (run, _) = converse(&["send"], &[&file, "--replies-only", "--timeout", "60"], &answers);
    assert_eq!(run.success().records()[1]["fields"]["mode"], "Balloon");
    let (run, _) = converse(&["send"], &[&file, "--timeout", "0.1"], &[("64 18", &["83 64 18"])]);
    run.failure(1, "timed out");
}

#[test]
fn send_follows_a_serial_port_to_its_new_baud_rate() {
    use std::io::Write;

    use serialport::SerialPort;

    let mut port = Port::new();
    let mut running = Running::start(["send", &port.link(), "--timeout", "60"]);
    running.write(r#"{"protocol":"skytraq","name":"ConfigureSerialPort","fields":{"baud_rate":"Baud230400"}}"#);
    running.close_input();
    assert_eq!(receive(&mut port.device, 11), frame("05 00 06 00"));
    port.device.write_all(&frame("83 05")).unwrap();
    assert_eq!(receive(&mut port.device, 9), frame("02 01"));
    assert_eq!(port.device.baud_rate().unwrap(), 230_400);
    port.device.write_all(&[frame("83 02"), frame("80 01 00010101 0001030e 00070112")].concat()).unwrap();
    running.finish().success().says("answered");
}

const DATUM_19: &str = "29 0013 07 ff7a ff97 fed9 007ddf39 0046f410 00";

#[test]
fn a_datum_is_chosen_by_its_index() {
    let answers = [(DATUM_19, &["83 29"][..]), ("2d", &["83 2d", "ae 0013"])];
    converse(&["skytraq", "datum"], &["19", "--timeout", "60"], &answers).0.success().says("Arc 1950 (Swaziland)");
    gnss(["skytraq", "datum", &Server::new().link(), "221"]).failure(2, "no datum 221");
    let listed = gnss(["skytraq", "datums"]).success();
    assert_eq!(listed.text().lines().count(), 221);
    assert!(listed.text().lines().last().unwrap().starts_with("220  PZ-90"));
}

#[test]
fn a_record_of_a_datum_needs_only_its_index() {
    let record = |index| format!(r#"{{"protocol":"skytraq","name":"ConfigureDatum","fields":{{"datum":{index}}}}}"#);
    assert_eq!(gnss_with_input(["encode"], record(19)).success().stdout, frame(DATUM_19));
    let mut template = gnss(["messages", "skytraq", "ConfigureDatum", "--template"]).success().records().remove(0);
    template["fields"]["datum"] = 19.into();
    assert_eq!(gnss_with_input(["encode"], template.to_string()).success().stdout, frame(DATUM_19));
    gnss_with_input(["encode"], record(220)).failure(1, "semi_major_axis");
    gnss_with_input(["encode"], record(220).replace("220", r#"220,"semi_major_axis":6378136"#))
        .failure(1, "flattening");
}

#[test]
fn templates_hold_the_defaults_that_the_specifications_state() {
    for (name, body) in [
        ("ConfigureMessageType", "09 01 00"),
        ("ConfigurePowerMode", "0c 01 00"),
        ("ConfigureMeasurementMode", "3e 00 00"),
        ("ConfigurePositionPinning", "39 00"),
        ("ConfigurePositionPinningVenus8", "39 00 00"),
        ("DownloadSoftwareImage", "0b 00 00 0000 00"),
        ("ConfigureTalkerId", "4b 01 00"),
        ("ConfigurePulseTiming", &format!("54 01 000007d0 0000001e {} 00", "00".repeat(20))),
        ("ConfigureSbas", "62 01 01 01 08 01 03 07 00"),
        ("ConfigureQzss", "62 03 01 01 00"),
        ("ConfigureSelfAiding", "63 01 00 00"),
        ("ConfigureSearchEngines", "64 0a 00 00"),
        // These have no stated default, but zeros would silence the receiver.
        ("ConfigureNmea", "08 01 01 01 00 01 00 00 00"),
        ("ConfigureExtendedNmea", "64 02 01 01 03 01 01 01 01 00 00 00 00 00 00"),
        ("ConfigureConstellations", "64 19 0001 00"),
    ] {
        let template = gnss(["messages", "skytraq", name, "--template"]).success();
        assert_eq!(gnss_with_input(["encode"], template.stdout).success().stdout, frame(body), "{name}");
    }
}

#[test]
fn later_firmware_has_names_for_its_baud_rates_and_storage() {
    let decode = |body| gnss_with_input(["decode"], frame(body)).success().records().remove(0);
    let port = decode("05 00 06 02");
    assert_eq!([&port["fields"]["baud_rate"], &port["fields"]["storage"]], ["Baud230400", "Temporary"]);
    let pinning = decode("39 01 01");
    assert_eq!((pinning["fields"]["storage"].as_str(), pinning.get("extra")), (Some("SramAndFlash"), None));
}
