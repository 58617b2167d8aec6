//! The command on one thread beside that of the last release, by CPU time.

use std::path::PathBuf;
use std::process::Command;

use crate::program::{build_gnss, command, log_of, time};
use crate::race::{Target, best_of, print_row};
use crate::repository;

const RELEASE: &str = "7fdf6f4";

const WORK: [(&str, &str); 6] = [
    ("decode", "sbp-2020.sbp"),
    ("decode", "zodiac-jupiter.log"),
    ("decode", "skytraq-nav.log"),
    ("decode", "nmea-gns.log"),
    ("decode --gaps", "sbp-noisy.sbp"),
    ("stats", "sbp-2020.sbp"),
];

pub fn run() {
    let gnss = build_gnss(&repository());
    let release = std::env::var("GNSS_RELEASE").unwrap_or_else(|_| build_gnss(&unpack_release()));
    for (work, capture) in WORK {
        let log = log_of(capture, 20);
        let args: Vec<_> = work.split(' ').collect();
        let sides = [[&[&gnss[..]], &args[..], &["--threads", "1"]].concat(), [&[&release[..]], &args[..]].concat()];
        let [ours, theirs] = best_of(9, |side| time(&mut command(&sides[side], log.path())).cpu);
        print_row(&format!("`gnss {work}` of 20 MB of {capture}"), ours, "the release", theirs, Target::Within(1.0));
    }
}

pub fn unpack_release() -> PathBuf {
    let root = repository().join("target").join(RELEASE);
    std::fs::create_dir_all(&root).unwrap();
    let unpack = format!("git archive {RELEASE} | tar -x -C target/{RELEASE}");
    time(Command::new("bash").args(["-o", "pipefail", "-c", &unpack]).current_dir(repository()));
    root
}
