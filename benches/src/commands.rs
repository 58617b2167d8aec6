//! The `gnss` command beside the vendor's `sbp2json` and `json2sbp`, by CPU time.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};

use nix::sys::resource::{UsageWho, getrusage};
use nix::sys::time::TimeValLike;

use crate::race::{Target, best_of, print_row};
use crate::{capture, repository};

const COPIES: usize = 60;

pub fn run() {
    let target = repository().join("target");
    let mut build = Command::new("cargo");
    cpu_time(
        build
            .args(["build", "-q", "--release", "-p", "gnss-cli", "--target-dir"])
            .arg(&target)
            .current_dir(repository()),
    );
    let gnss = target.join("release/gnss").display().to_string();

    let folder = tempfile::tempdir().unwrap();
    let (frames, lines) = (capture("sbp-2020.sbp").repeat(COPIES), capture("sbp-2020.sbp2json.jsonl").repeat(COPIES));
    let (binary, json) = (folder.path().join("frames.sbp"), folder.path().join("lines.jsonl"));
    std::fs::write(&binary, &frames).and_then(|()| std::fs::write(&json, &lines)).unwrap();
    let count = lines.iter().filter(|&&byte| byte == b'\n').count();

    let decoders = [&[&gnss, "decode"][..], &[&gnss, "decode", "--format", "sbp2json"], &["sbp2json", "--buffered"]];
    assert_eq!(output(decoders[0], &binary).iter().filter(|&&byte| byte == b'\n').count(), count);
    assert!(decoders[1..].iter().all(|words| output(words, &binary) == lines));
    let [records, theirs_by_us, vendor] = race(decoders, &binary, count);
    print_row("`gnss decode`", records, "`sbp2json --buffered`", vendor, Target::Faster(4.0));
    print_row("`gnss decode --format sbp2json`", theirs_by_us, "`sbp2json --buffered`", vendor, Target::Faster(4.0));

    let encoders = [&[&gnss, "encode"][..], &["json2sbp", "--buffered"]];
    // With `--buffered` the vendor's program writes the same frames in another order.
    assert!(output(encoders[0], &json) == frames && output(&["json2sbp"], &json) == frames);
    assert_eq!(output(encoders[1], &json).len(), frames.len());
    let [ours, vendor] = race(encoders, &json, count);
    print_row("`gnss encode` from sbp2json lines", ours, "`json2sbp --buffered`", vendor, Target::Faster(3.0));
}

fn command(words: &[&str], input: &Path) -> Command {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).stdin(File::open(input).unwrap()).stderr(Stdio::null());
    command
}

fn output(words: &[&str], input: &Path) -> Vec<u8> {
    command(words, input).output().unwrap_or_else(|error| panic!("{}: {error}", words[0])).stdout
}

fn race<const N: usize>(sides: [&[&str]; N], input: &Path, count: usize) -> [f64; N] {
    best_of(5, |side| cpu_time(command(sides[side], input).stdout(Stdio::null())) / count as f64)
}

/// The user and system seconds of a command and all that it starts.
pub fn cpu_time(command: &mut Command) -> f64 {
    let used = || getrusage(UsageWho::RUSAGE_CHILDREN).map(|usage| usage.user_time() + usage.system_time()).unwrap();
    let before = used();
    assert!(command.status().is_ok_and(|status| status.success()), "{command:?} failed");
    (used() - before).num_microseconds() as f64 / 1e6
}
