//! Building the `gnss` command, and measuring a program's run.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;
use tempfile::NamedTempFile;

use crate::capture;

/// The seconds that a run takes.
pub struct Times {
    pub wall: f64,
    /// User and system, with all that it starts.
    pub cpu: f64,
}

/// Builds the command of the source tree at `root`, optimised, and gives its path.
pub fn build_gnss(root: &Path) -> String {
    let target = root.join("target");
    let mut build = Command::new("cargo");
    time(build.args(["build", "-q", "--release", "-p", "gnss-cli", "--target-dir"]).arg(&target).current_dir(root));
    target.join("release/gnss").display().to_string()
}

/// A file with as many copies of a capture as it takes to reach `megabytes`.
pub fn log_of(name: &str, megabytes: usize) -> NamedTempFile {
    let bytes = capture(name);
    let mut file = NamedTempFile::new().unwrap();
    (0..(megabytes * 1_000_000).div_ceil(bytes.len())).for_each(|_| file.write_all(&bytes).unwrap());
    file
}

/// A program that reads the file `input`, and whose output is dropped.
pub fn command(words: &[&str], input: &Path) -> Command {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(File::open(input).unwrap()).stdout(Stdio::null()).stderr(Stdio::null());
    command
}

pub fn output(words: &[&str], input: &Path) -> Vec<u8> {
    let output = command(words, input).stdout(Stdio::piped()).output();
    output.unwrap_or_else(|error| panic!("{}: {error}", words[0])).stdout
}

pub fn time(command: &mut Command) -> Times {
    let used = || getrusage(UsageWho::RUSAGE_CHILDREN).map(|usage| usage.user_time() + usage.system_time()).unwrap();
    let used_before = used();
    let start = Instant::now();
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
    Times { wall: start.elapsed().as_secs_f64(), cpu: (used() - used_before).num_microseconds() as f64 / 1e6 }
}

/// The peak resident size in MB. GNU `time` starts the program, since a child of ours would inherit our own peak.
pub fn peak_memory(words: &[&str], input: &Path) -> f64 {
    let report = NamedTempFile::new().unwrap();
    time(&mut command(&[&["time", "-f", "%M", "-o", report.path().to_str().unwrap()], words].concat(), input));
    let kibibytes: f64 = std::fs::read_to_string(report.path()).unwrap().trim().parse().unwrap();
    kibibytes * 1024.0 / 1e6
}
