//! `gnss decode --format csv`.

use std::fs;
use std::path::Path;

use crate::files::capture_path;
use crate::live::{Running, eventually};
use crate::support::{Run, Scratch, bytes, gnss, gnss_with_input};

/// SkyTraq: update rates of 1 and 10 Hz, an acknowledgement, and an id with no layout.
const SLOW: &str = "A0 A1 00 02 86 01 87 0D 0A";
const FAST: &str = "A0 A1 00 02 86 0A 8C 0D 0A";
const ACK: &str = "A0 A1 00 02 83 02 81 0D 0A";
const UNKNOWN: &str = "A0 A1 00 02 FE 01 FF 0D 0A";

const RATES: &str = "offset,rate,payload,extra,error\n0,1,,,\n9,10,,,\n";

fn csv(options: &[&str], frames: &[&str]) -> Run {
    gnss_with_input([&["decode", "--format", "csv"], options].concat(), bytes(&frames.concat()))
}

#[test]
fn one_type_of_message_goes_to_standard_output() {
    assert_eq!(csv(&[], &[SLOW, FAST]).success().text(), RATES);
    assert_eq!(csv(&["--only", "PositionRate"], &[SLOW, FAST, ACK]).success().text(), RATES);
}

#[test]
fn several_types_are_refused_with_advice_and_the_old_file_stays() {
    let scratch = Scratch::new();
    let file = scratch.file("old.csv", "old");
    csv(&["-o", &file], &[SLOW, ACK]).failure(2, "PositionRate, then skytraq Ack").says("--only").says("-o FOLDER/");
    assert_eq!(fs::read_to_string(file).unwrap(), "old");
}

#[test]
fn a_folder_gets_a_file_for_each_type_and_one_for_unknown_ids() {
    let scratch = Scratch::new();
    for folder in [scratch.path("new/"), scratch.path("new")] {
        csv(&["-o", &folder], &[SLOW, FAST, UNKNOWN, ACK]).success().says("3 files");
        let read = |name: &str| fs::read_to_string(Path::new(&folder).join(name)).unwrap();
        assert_eq!(read("skytraq-PositionRate.csv"), RATES);
        assert_eq!(read("skytraq-unknown.csv"), "offset,id,payload,error\n18,254,0x01,\n");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
    }
}

#[test]
fn a_failed_run_leaves_no_folder() {
    let scratch = Scratch::new();
    csv(&["--strict", "-o", &scratch.path("new/")], &[SLOW, "FE", ACK]).failure(1, "damaged");
    assert!(!Path::new(&scratch.path("new")).exists());
}

#[test]
fn a_file_in_the_folder_never_replaces_the_input() {
    let scratch = Scratch::new();
    let input = scratch.file("skytraq-Ack.csv", bytes(ACK));
    gnss(["decode", "--format", "csv", "-o", &scratch.path(""), &input]).failure(2, "also the input");
    assert_eq!(fs::read(input).unwrap(), bytes(ACK));
}

#[test]
#[ignore = "needs ../shared"]
fn every_frame_of_a_capture_has_a_row() {
    let scratch = Scratch::new();
    gnss(["decode", "--format", "csv", "-o", &scratch.path(""), &capture_path("sbp-2020.sbp")]).success();
    let rows = fs::read_dir(scratch.path("")).unwrap().map(|file| {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        text.split('"').step_by(2).map(|unquoted| unquoted.matches('\n').count()).sum::<usize>() - 1
    });
    assert_eq!(rows.sum::<usize>(), 5000);
}

#[test]
fn the_rows_of_a_pipe_are_written_while_it_is_open() {
    let scratch = Scratch::new();
    let file = scratch.path("rates.csv");
    let mut running = Running::start(["decode", "--input", "binary", "--format", "csv", "-o", &file]);
    running.write(bytes(&[SLOW, FAST].concat()));
    eventually(|| fs::read_to_string(&file).ok().filter(|text| text == RATES));
}
