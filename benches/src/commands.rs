//! The `gnss` command beside the vendor's `sbp2json` and `json2sbp`, by CPU time.

use std::path::Path;

use crate::program::{build_gnss, command, output, time};
use crate::race::{Target, best_of, print_row};
use crate::{capture, repository};

const COPIES: usize = 60;

pub fn run() {
    let gnss = build_gnss(&repository());
    let folder = tempfile::tempdir().unwrap();
    let frames = capture("sbp-2020.sbp").repeat(COPIES);
    let lines = capture("sbp-2020.sbp2json.jsonl").repeat(COPIES);
    let binary = folder.path().join("frames.sbp");
    let json = folder.path().join("lines.jsonl");
    std::fs::write(&binary, &frames).and_then(|()| std::fs::write(&json, &lines)).unwrap();
    let count = lines.iter().filter(|&&byte| byte == b'\n').count();

    let decoders = [
        &[&gnss, "decode"][..],
        &[&gnss, "decode", "--format", "sbp2json"],
        &[&gnss, "decode", "--format", "sbp2json", "--threads", "2"],
        &["sbp2json", "--buffered"],
    ];
    assert_eq!(output(decoders[0], &binary).iter().filter(|&&byte| byte == b'\n').count(), count);
    assert!(decoders[1..].iter().all(|words| output(words, &binary) == lines));
    let [records, theirs_by_us, on_two_threads, vendor] = race(decoders, &binary, count);
    let peer = "`sbp2json --buffered`";
    print_row("`gnss decode`", records, peer, vendor, Target::Faster(4.3));
    print_row("`gnss decode --format sbp2json`", theirs_by_us, peer, vendor, Target::Faster(10.0));
    print_row("the same, on two threads", on_two_threads, peer, vendor, Target::Faster(10.0));

    let encoders = [&[&gnss, "encode"][..], &["json2sbp", "--buffered"]];
    // With `--buffered` the vendor's program writes the same frames in another order.
    assert!(output(encoders[0], &json) == frames && output(&["json2sbp"], &json) == frames);
    assert_eq!(output(encoders[1], &json).len(), frames.len());
    let [ours, vendor] = race(encoders, &json, count);
    print_row("`gnss encode` from sbp2json lines", ours, "`json2sbp --buffered`", vendor, Target::Faster(3.0));
}

fn race<const N: usize>(sides: [&[&str]; N], input: &Path, count: usize) -> [f64; N] {
    best_of(9, |side| time(&mut command(sides[side], input)).cpu / count as f64)
}
