//! `gnss decode --format parquet` and GeoParquet: which files there are, however a run ends.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use parquet::file::reader::{FileReader, SerializedFileReader};

use crate::live::{Running, Server, eventually};
use crate::samples::{gga, gzip};
use crate::support::{Run, Scratch, bytes, command, gnss, gnss_with_input};

/// SkyTraq: update rates of 1 and 10 Hz, an acknowledgement, and an id with no layout.
const SLOW: &str = "A0 A1 00 02 86 01 87 0D 0A";
const FAST: &str = "A0 A1 00 02 86 0A 8C 0D 0A";
const ACK: &str = "A0 A1 00 02 83 02 81 0D 0A";
const UNKNOWN: &str = "A0 A1 00 02 FE 01 FF 0D 0A";

const DECODE: [&str; 3] = ["decode", "--format", "parquet"];
const RATES: [&str; 2] = ["{offset: 0, rate: 1, extra: null}", "{offset: 9, rate: 10, extra: null}"];

fn decode(options: &[&str], frames: &[&str]) -> Run {
    gnss_with_input([&DECODE, options].concat(), bytes(&frames.concat()))
}

#[track_caller]
fn rows(path: impl AsRef<Path>) -> Vec<String> {
    let file = SerializedFileReader::new(File::open(path).unwrap()).unwrap();
    file.get_row_iter(None).unwrap().map(|row| row.unwrap().to_string()).collect()
}

/// Hidden files too.
fn names(folder: &str) -> Vec<String> {
    let files = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> = files.map(|file| file.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

fn wait_for_recording(path: &str, len: usize) {
    eventually(|| (fs::metadata(path).ok()?.len() == len as u64).then_some(()));
}

#[test]
fn a_folder_gets_a_table_for_each_message_and_one_for_unknown_ids() {
    let scratch = Scratch::new();
    for folder in [scratch.path("new/"), scratch.path("new")] {
        decode(&["-o", &folder], &[SLOW, FAST, UNKNOWN, ACK]).success().says("3 files");
        assert_eq!(names(&folder), ["skytraq-Ack.parquet", "skytraq-PositionRate.parquet", "skytraq-unknown.parquet"]);
        assert_eq!(rows(scratch.path("new/skytraq-PositionRate.parquet")), RATES);
        assert!(rows(scratch.path("new/skytraq-unknown.parquet"))[0].contains("id: 254, name: null, payload: [1]"));
    }
}

#[test]
fn one_table_goes_to_a_file_or_a_pipe() {
    let scratch = Scratch::new();
    let file = scratch.path("rates.parquet");
    decode(&["--only", "PositionRate", "-o", &file], &[SLOW, FAST, ACK]).success();
    assert_eq!(rows(&file), RATES);
    assert_eq!(decode(&[], &[SLOW, FAST]).success().stdout, fs::read(file).unwrap());
}

#[test]
fn the_other_names_of_standard_output_are_not_taken_for_files() {
    let scratch = Scratch::new();
    let input = scratch.file("log", bytes(SLOW));
    let table = decode(&[], &[SLOW]).success().stdout;
    for name in ["-"].into_iter().chain(cfg!(target_os = "linux").then_some("/dev/stdout")) {
        let output = command([&DECODE[..], &[&input, "-o", name]].concat()).current_dir(scratch.path("")).output();
        assert_eq!(Run::from(output.unwrap()).success().stdout, table, "{name}");
    }
}

#[test]
fn a_track_can_go_to_a_pipe() {
    let scratch = Scratch::new();
    let run = gnss_with_input(["track", "--format", "parquet"], [gga(0), gga(1)].concat()).success();
    assert_eq!(rows(scratch.file("track.parquet", run.stdout)).len(), 2);
}

#[test]
fn what_one_file_cannot_hold_is_refused_and_the_old_file_stays() {
    let scratch = Scratch::new();
    let file = scratch.file("old.parquet", "old");
    decode(&["-o", &file], &[SLOW, ACK]).failure(2, "PositionRate, then skytraq-Ack").says("-o FOLDER/");
    decode(&["-o", &file, "--gaps"], &[SLOW]).failure(2, "no place for --gaps");
    decode(&["-o", &file, "--only", "Ack"], &[SLOW]).failure(1, "no frame to say what the columns");
    decode(&["-o", &scratch.path("new.parquet"), "--only", "Ack"], &[SLOW]).failure(1, "no frame to say");
    assert_eq!(fs::read_to_string(file).unwrap(), "old");
    assert_eq!(names(&scratch.path("")), ["old.parquet"]);
}

#[test]
fn a_failed_run_leaves_no_new_file_and_every_old_one() {
    let scratch = Scratch::new();
    decode(&["--strict", "-o", &scratch.path("new/")], &[SLOW, "FE", ACK]).failure(1, "damaged");
    let old = scratch.file("skytraq-Ack.parquet", "old");
    let packed = gzip(bytes(&[SLOW, ACK].concat()));
    let cut = scratch.file("cut.gz", &packed[..packed.len() - 4]);
    gnss([&DECODE[..], &["-o", &scratch.path(""), &cut]].concat()).failure(1, "cut short");
    assert_eq!(names(&scratch.path("")), ["cut.gz", "skytraq-Ack.parquet"]);
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
}

#[test]
fn a_table_never_replaces_the_input() {
    let scratch = Scratch::new();
    let input = scratch.file("skytraq-Ack.parquet", bytes(ACK));
    gnss([&DECODE[..], &["-o", &scratch.path(""), &input]].concat()).failure(2, "also the input");
    assert_eq!(fs::read(input).unwrap(), bytes(ACK));
}

#[test]
fn a_pipe_that_fails_keeps_what_it_gave() {
    let scratch = Scratch::new();
    let packed = gzip(bytes(&[SLOW, FAST].concat()));
    gnss_with_input([&DECODE[..], &["-o", &scratch.path("")]].concat(), &packed[..packed.len() - 4])
        .failure(1, "cut short");
    assert_eq!(rows(scratch.path("skytraq-PositionRate.parquet")), RATES);
}

#[test]
fn the_tables_of_a_link_are_whole_however_the_run_ends() {
    let server = Server::new();
    let said = bytes(&[SLOW, FAST, "FE", ACK].concat());
    let signals: &[&str] = if cfg!(unix) { &["INT", "TERM"] } else { &[] };
    for &ending in ["hang-up", "strict", "table in the way"].iter().chain(signals) {
        let scratch = Scratch::new();
        let link = server.link();
        let folder = scratch.path("tables/");
        let recording = scratch.path("raw");
        let mut args = [&DECODE[..], &[&link, "-o", &folder, "--record", &recording]].concat();
        match ending {
            "strict" => args.push("--strict"),
            "table in the way" => fs::create_dir_all(scratch.path("tables/skytraq-Ack.parquet")).unwrap(),
            _ => {}
        }
        let running = Running::start(args);
        let mut device = Some(server.accept());
        device.as_mut().unwrap().write_all(&said).unwrap();
        if signals.contains(&ending) {
            wait_for_recording(&recording, said.len());
            assert!(!Path::new(&scratch.path("tables/skytraq-PositionRate.parquet")).exists());
            running.signal(ending);
        } else {
            device.take();
        }
        let run = running.finish();
        match ending {
            "strict" => run.failure(1, "damaged"),
            "table in the way" => run.failure(1, "skytraq-Ack.parquet: it is not a regular file"),
            _ => run.success(),
        };
        assert_eq!(names(&folder), ["skytraq-Ack.parquet", "skytraq-PositionRate.parquet"], "{ending}");
        assert_eq!(rows(scratch.path("tables/skytraq-PositionRate.parquet")), RATES, "{ending}");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_completes_the_track_of_a_link() {
    let server = Server::new();
    let scratch = Scratch::new();
    let track = scratch.path("track.parquet");
    let recording = scratch.path("raw");
    let running = Running::start(["track", &server.link(), "-o", &track, "--record", &recording]);
    let said: Vec<u8> = (0..20).flat_map(gga).collect();
    let mut device = server.accept();
    device.write_all(&said).unwrap();
    wait_for_recording(&recording, said.len());
    running.interrupt();
    running.finish().success();
    assert_eq!(rows(track).len(), 20);
}

#[cfg(unix)]
fn decode_under(limit: &str, args: &[&str]) -> Run {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", &format!(r#"ulimit {limit}; exec "$0" "$@""#), env!("CARGO_BIN_EXE_gnss")]);
    shell.args(DECODE).args(args).output().unwrap().into()
}

#[cfg(unix)]
#[test]
fn there_may_be_more_tables_than_open_files() {
    let scratch = Scratch::new();
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/drive.bin");
    decode_under("-n 16", &["-o", &scratch.path(""), sample]).success();
    assert!(names(&scratch.path("")).len() > 16);
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_leaves_no_file() {
    let scratch = Scratch::new();
    let input = scratch.file("log", (0..600).flat_map(gga).collect::<Vec<_>>());
    decode_under("-f 1", &["-o", &scratch.path("tables/"), &input]).failure(1, "cannot write").says("nmea-Gga.parquet");
    assert_eq!(names(&scratch.path("")), ["log"]);
}

/// A limit on files of 4 or 8 KiB, as the shell has it.
#[cfg(unix)]
const SMALL_FILES: &str = "-f 8";

/// Two rates, and 16 KB of unknown frames that do not compress.
#[cfg(unix)]
fn a_small_table_and_a_large() -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(1);
    let words: Vec<_> = (0..8000).map(|_| random.u16(..)).collect();
    bytes(&[SLOW, FAST].concat()).into_iter().chain(words.chunks(400).flat_map(crate::samples::zodiac)).collect()
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_no_table_of_a_file_even_if_some_fit() {
    let scratch = Scratch::new();
    let input = scratch.file("log", a_small_table_and_a_large());
    decode_under(SMALL_FILES, &["-o", &scratch.path("tables/"), &input]).failure(1, "zodiac-unknown.parquet");
    assert_eq!(names(&scratch.path("")), ["log"]);
}

#[cfg(unix)]
#[test]
fn a_full_disk_costs_a_link_only_the_rows_that_do_not_fit() {
    let server = Server::new();
    let scratch = Scratch::new();
    std::thread::scope(|scope| {
        scope.spawn(|| server.accept().write_all(&a_small_table_and_a_large()).unwrap());
        decode_under(SMALL_FILES, &["-o", &scratch.path(""), &server.link()]).failure(1, "zodiac-unknown.parquet");
    });
    assert_eq!(rows(scratch.path("skytraq-PositionRate.parquet")), RATES);
    let large = scratch.path("zodiac-unknown.parquet");
    assert!(fs::read(&large).unwrap().starts_with(b"PAR1"));
    assert!(rows(large).is_empty());
}
