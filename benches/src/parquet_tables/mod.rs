//! `gnss decode --format parquet` beside JSON: time, size and peak memory.

mod column_writers;

use std::fs;
use std::path::{Path, PathBuf};

use crate::program::{build_gnss, command, log_of, peak_memory, time};
use crate::race::{Target, best_of, print_header, print_row};
use crate::{capture, repository};

const CAPTURES: [&str; 2] = ["sbp-2020.sbp", "ubx-f9r-rtcm.log"];
const MEGABYTES: usize = 100;
const SIZE_LIMIT: f64 = 0.2;
const MEMORY_LIMIT: f64 = 256.0;

pub fn run() {
    let gnss = build_gnss(&repository());
    println!();
    print_header();
    for name in CAPTURES {
        times(&gnss, name);
    }
    println!("\n| input | its size | JSON | Parquet | share of JSON | target |\n|---|--:|--:|--:|--:|---|");
    for name in CAPTURES {
        sizes(&gnss, name);
    }
    println!("\n| input | threads | peak for 100 MB | for 1 GB | target |\n|---|--:|--:|--:|---|");
    for name in CAPTURES {
        memory(&gnss, name);
    }
    println!("\n| tables of | the `parquet` crate's column writers | CPU time |\n|---|---|--:|");
    for name in CAPTURES {
        crates_writers(&gnss, name);
    }
}

/// Each side writes into a new folder.
fn times(gnss: &str, name: &str) {
    let log = log_of(name, MEGABYTES);
    let run = |side: usize, options: &[&str]| {
        let folder = tempfile::tempdir().unwrap();
        let outputs = [folder.path().to_owned(), folder.path().join("records.jsonl")];
        let words = [gnss, "decode", "--format", ["parquet", "json"][side], "-o", outputs[side].to_str().unwrap()];
        time(command(&words, log.path()).args(options))
    };
    let [parquet, json] = best_of(3, |side| run(side, &[]).wall);
    let work = format!("{MEGABYTES} MB of {name} to Parquet on every core, by the clock");
    print_row(&work, parquet, "to JSON", json, Target::Within(1.0));
    let [parquet, json] = best_of(3, |side| run(side, &["--threads", "1"]).cpu);
    print_row("the same on one thread, in CPU time", parquet, "to JSON", json, Target::Within(1.0));
}

/// What it would cost to have the `parquet` crate encode the pages in place of our own code.
fn crates_writers(gnss: &str, name: &str) {
    let folder = tempfile::tempdir().unwrap();
    let tables = convert(gnss, log_of(name, MEGABYTES).path(), folder.path());
    for (settings, seconds) in column_writers::times(&tables) {
        println!("| {MEGABYTES} MB of {name} | {settings} | {seconds:.2} s |");
    }
}

fn sizes(gnss: &str, name: &str) {
    let once = tempfile::NamedTempFile::new().unwrap();
    fs::write(&once, capture(name)).unwrap();
    for (log, is_repeated) in [(log_of(name, MEGABYTES), true), (once, false)] {
        let folder = tempfile::tempdir().unwrap();
        let records = folder.path().join("records.jsonl");
        let parquet: f64 = convert(gnss, log.path(), folder.path()).iter().map(|table| megabytes(table)).sum();
        time(command(&[gnss, "decode", "-o"], log.path()).arg(&records));
        let json = megabytes(&records);
        let share = parquet / json;
        let (how, target) = if is_repeated {
            ("repeated", format!("{}%: {}", SIZE_LIMIT * 100.0, verdict(share <= SIZE_LIMIT)))
        } else {
            ("as it is", String::new())
        };
        let input = megabytes(log.path());
        println!(
            "| {name}, {how} | {input:.2} MB | {json:.2} MB | {parquet:.2} MB | {:.1}% | {target} |",
            share * 100.0
        );
    }
}

fn memory(gnss: &str, name: &str) {
    let logs = [100, 1000].map(|megabytes| log_of(name, megabytes));
    for threads in ["1", "32"] {
        let [short, long] = logs.each_ref().map(|log| {
            let folder = tempfile::tempdir().unwrap();
            let output = folder.path().to_str().unwrap();
            peak_memory(&[gnss, "decode", "--format", "parquet", "--threads", threads, "-o", output], log.path())
        });
        let verdict = verdict(short.max(long) < MEMORY_LIMIT);
        println!("| {name}, repeated | {threads} | {short:.0} MB | {long:.0} MB | {MEMORY_LIMIT} MB: {verdict} |");
    }
}

/// Gives the paths of the tables.
fn convert(gnss: &str, log: &Path, folder: &Path) -> Vec<PathBuf> {
    time(command(&[gnss, "decode", "--format", "parquet", "-o"], log).arg(folder));
    fs::read_dir(folder).unwrap().map(|file| file.unwrap().path()).collect()
}

fn megabytes(path: &Path) -> f64 {
    fs::metadata(path).unwrap().len() as f64 / 1e6
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "missed" }
}
