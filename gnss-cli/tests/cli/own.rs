//! The command over a user's own protocols.

use std::io::Write;
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, io, thread};

use gnss_core::checksum::Sum;
use gnss_core::conversation::{Rules, Verdict};
use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::fix::{Report, Solution, Timing, at_unix};
use gnss_tools::task::{Host, Task};
use gnss_tools::{Description, Protocols};

use crate::support::{Run, Scratch, bytes};

/// Its sync bytes start as a sentence does.
#[derive(Clone, Debug, Frame)]
#[frame(endian = big, sync = [b'$', b'@'])]
pub struct Beacon {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
    #[frame(checksum = Sum<u16>, over = id..=message)]
    checksum: Auto<u16>,
}

#[derive(Clone, Debug, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Place(Place),
    #[frame(id = 2)]
    Ping,
    #[frame(id = 3)]
    Pong,
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<16> },
}

#[derive(Clone, Debug, Frame)]
struct Place {
    unix_time: u32,
    latitude: i8,
    longitude: i8,
}

/// At 52° north and 5° east, a day and a second into 1970.
const PLACE: &str = "2440 01 06 00015181 34 05 0113";
pub const PING: &str = "2440 02 00 0002";
pub const PONG: &str = "2440 03 00 0003";
const SENTENCE: &[u8] = b"$GPGLL,,,,,,V*06\r\n";

fn fix(packet: &Beacon) -> Option<Report> {
    let Message::Place(it) = &packet.message else { return None };
    Some(at_unix(i64::from(it.unix_time) * 1000).with(Solution::at(it.latitude.into(), it.longitude.into())))
}

struct Exchange(Beacon);

impl Rules for Exchange {
    type Packet = Beacon;

    fn request(&self) -> &Beacon {
        &self.0
    }

    fn judge(&mut self, packet: &Beacon) -> Verdict {
        if matches!(packet.message, Message::Pong) { Verdict::Done } else { Verdict::Unrelated }
    }
}

/// Write a word to a file
#[derive(clap::Args)]
struct Jot {
    word: String,
    file: PathBuf,
}

fn jot(args: Jot, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut file = host.create(Some(&args.file), &[])?;
    file.write_all(args.word.as_bytes())?;
    anyhow::ensure!(args.word != "fail", "as asked");
    file.finish()
}

const START: &str = "<the command's output starts here>";

/// Does nothing as a test. [`own`] starts this program again with only this function, to be the command.
#[test]
#[ignore = "is run by the other tests"]
fn be_the_command() {
    let (Ok(set), Ok(arguments)) = (env::var("OWN_SET"), env::var("OWN_ARGUMENTS")) else { return };
    let bare = Description::of::<Beacon>("beacon");
    let protocols = match set.as_str() {
        "bare" => Protocols::new().with(bare),
        "mixed" => gnss::built_in().with(bare),
        "renamed" => gnss::built_in().with(Description::of::<Beacon>("nmea")),
        "station" => crate::own_messages::protocols(),
        "tasks" => crate::own_tasks::protocols(),
        _ => Protocols::new().with(bare.fixes(Timing::UTC, fix).exchange(Exchange).task(Task::new("jot", jot))),
    };
    print!("{START}");
    let status = gnss_cli::run_with(protocols, ["mine"].into_iter().chain(arguments.split(' ')));
    std::process::exit((0..=u8::MAX).find(|&code| ExitCode::from(code) == status).unwrap().into());
}

/// The command over a set of protocols. Its standard output starts with the test runner's own.
pub fn own_command(set: &str, arguments: &str) -> Command {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--exact", "own::be_the_command", "--ignored", "--nocapture"]);
    command.env("OWN_SET", set).env("OWN_ARGUMENTS", arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

pub fn own(set: &str, arguments: &str, input: &[u8]) -> Run {
    let mut child = own_command(set, arguments).spawn().unwrap();
    let _ = child.stdin.take().unwrap().write_all(input);
    let mut run = Run::from(child.wait_with_output().unwrap());
    let start = run.stdout.windows(START.len()).position(|window| window == START.as_bytes()).unwrap();
    run.stdout.drain(..start + START.len());
    run
}

#[test]
fn a_name_and_an_envelope_are_enough_to_read_and_restore() {
    let log = [&bytes(PLACE)[..], b"noise", &bytes(PING)].concat();
    let decoded = own("bare", "decode --gaps", &log).success();
    assert_eq!(
        decoded.records()[0]["fields"],
        serde_json::json!({"unix_time": 86_401, "latitude": 52, "longitude": 5})
    );
    assert_eq!(own("bare", "encode", &decoded.stdout).success().stdout, log);
    assert_eq!(own("bare", "replay --to - --speed max", &log).success().stdout, log);
    assert_eq!(own("bare", "stats --json", &log).success().records()[0]["protocols"][0]["frames"], 2);
    assert!(own("bare", "explain", &log).success().text().starts_with("beacon 1 Place: 12 bytes at offset 0\n"));
    assert!(own("bare", "messages beacon place", b"").success().text().contains("unix_time"));
    assert_eq!(own("bare", "decode --only ping --format csv", &log).success().text().lines().count(), 2);
    assert_eq!(own("bare", "decode", b"24 40 02 00 00 02\n").success().records()[0]["name"], "Ping");
}

#[test]
fn a_command_that_needs_a_missing_part_says_which() {
    own("bare", "track", &bytes(PLACE)).failure(1, "Description::fixes");
    own("bare", "plot", &bytes(PLACE)).says("Description::fixes");
    own("bare", "send tcp://127.0.0.1:1", br#"{"protocol":"beacon","name":"Ping"}"#)
        .failure(1, "Description::exchange");
    own("bare", "serve beacon --tcp 127.0.0.1:0", b"").failure(2, "beacon has no server");
    own("mixed", "serve beacon --tcp 127.0.0.1:0", b"").failure(2, "beacon has no server");
}

#[test]
fn one_function_gives_a_track() {
    assert!(
        own("full", "track", &bytes(PLACE))
            .success()
            .text()
            .ends_with("\n1970-01-02T00:00:01.000Z,52,5,,,,,,,beacon\n")
    );
    own("full", "plot", &bytes(PLACE)).success().says("1 fix");
}

#[test]
fn an_exchange_gives_send() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let device = thread::spawn(move || {
        let mut stream = listener.accept().unwrap().0;
        let mut request = [0; 6];
        io::Read::read_exact(&mut stream, &mut request).unwrap();
        stream.write_all(&bytes(PONG)).unwrap();
        request
    });
    let run = own("full", &format!("send tcp://{address} --timeout 60"), br#"{"protocol":"beacon","name":"Ping"}"#);
    assert_eq!(run.success().records()[0]["reply_to"], "Ping");
    assert_eq!(device.join().unwrap()[..], bytes(PING));
}

#[test]
fn a_task_gets_its_arguments_and_replaces_its_file_only_if_it_succeeds() {
    let scratch = Scratch::new();
    let file = scratch.file("word", "old");
    own("full", &format!("beacon jot fail {file}"), b"").failure(1, "as asked");
    assert_eq!(fs::read(&file).unwrap(), b"old");
    own("full", &format!("beacon jot new {file}"), b"").success();
    assert_eq!(fs::read(&file).unwrap(), b"new");
    assert!(own("full", "beacon --help", b"").success().text().contains("Write a word to a file"));
}

#[test]
fn help_completions_and_errors_name_the_protocols_of_the_set_and_no_other() {
    let commands = ["decode", "encode", "stats", "explain", "messages", "track", "plot", "send", "replay", "serve"];
    let mut runs: Vec<_> = commands.iter().map(|name| own("bare", &format!("{name} --help"), b"").success()).collect();
    runs.push(own("bare", "decode", b"It is only text.\n").failure(1, "it is text, but not a hex dump"));
    for (arguments, input) in
        [("--help", ""), ("completions bash", ""), ("decode --protocol other", ""), ("encode", r#"{"id":1}"#)]
    {
        let run = own("bare", arguments, input.as_bytes());
        assert!([run.text(), &run.stderr].concat().contains("beacon"), "{arguments}: {run:?}");
        runs.push(run);
    }
    for run in runs {
        let said = [run.text(), &run.stderr].concat().to_lowercase();
        // NTRIP is spoken of in terms of the two standards that it is made for.
        for name in gnss::built_in().names().filter(|name| !["nmea", "rtcm"].iter().any(|own| name.starts_with(own))) {
            assert!(!said.contains(name), "{name} is in: {said}");
        }
    }
    assert!(own("bare", "completions bash", b"").text().contains("_mine()"));
    assert!(own("bare", "--help", b"").text().contains("\n  mine stats drive.log"));
}

#[test]
fn protocols_that_share_a_first_byte_share_a_stream() {
    let mut damaged = bytes(PING);
    damaged[5] ^= 1;
    let log = [SENTENCE, &bytes(PLACE), &damaged, SENTENCE, b"$GPGLL,,,,,,V*07\r\n", &bytes(PONG)].concat();
    let protocols = |run: Run| run.records().iter().map(|record| record["protocol"].to_string()).collect::<String>();
    assert_eq!(protocols(own("mixed", "decode", &log)), r#""nmea""beacon""nmea""beacon""#);
    assert_eq!(protocols(own("mixed", "decode --protocol nmea", &log)), r#""nmea""nmea""#);

    let stats = own("mixed", "stats --json", &log).records().remove(0);
    let damage = stats["damage"].as_array().unwrap().iter();
    let damage: Vec<_> =
        damage.map(|it| format!("{} {} {}", it["protocol"], it["cause"], it["first_offset"])).collect();
    assert_eq!(damage, [r#""nmea" "checksum" 54"#, r#""beacon" "checksum" 30"#]);
}

#[test]
fn a_protocol_replaces_a_built_in_one_of_its_name() {
    let records = own("renamed", "decode", &[SENTENCE, &bytes(PING)].concat()).success().records();
    assert_eq!(records.len(), 1);
    assert_eq!([&records[0]["protocol"], &records[0]["name"]], ["nmea", "Ping"]);
}

#[test]
fn options_for_text_encodings_are_hidden_if_no_protocol_has_one() {
    let help = own("bare", "encode --help", b"").success();
    assert!(!help.text().contains("--encoding") && !help.text().contains("--sync"), "{}", help.text());
}
