//! The scanner beside that of the last release, on input that holds no frame.

mod program;

use std::fs;
use std::process::Command;

use crate::program::{output, time};
use crate::race::{Target, best_of, print_row};
use crate::rates::{false_start, noise, repeated};
use crate::release::unpack_release;

const MAIN: &str = r#"
fn main() {
    let bytes = std::fs::read("/dev/stdin").unwrap();
    print!("{}", seconds(&std::env::args().nth(1).unwrap(), &bytes));
}"#;

pub fn run() {
    let release = build_against_release();
    let file = tempfile::NamedTempFile::new().unwrap();
    for (work, protocols, bytes, least) in [
        ("1 MiB of noise, detecting all protocols", "all", noise(), 3.0),
        ("1 MiB of Navigil's false start, repeated", "navigil", repeated(false_start::NAVIGIL), 5.0),
    ] {
        fs::write(&file, &bytes).unwrap();
        let [ours, theirs] = best_of(10, |side| match side {
            0 => program::seconds(protocols, &bytes),
            _ => String::from_utf8(output(&[&release, protocols], file.path())).unwrap().parse().unwrap(),
        });
        print_row(work, ours, "the release", theirs, Target::Faster(least));
    }
}

fn build_against_release() -> String {
    let project = unpack_release().join("scan");
    let manifest = "[workspace]\n[package]\nname = \"scan\"\nedition = \"2024\"\n[dependencies]\ngnss.path = \"..\"\n";
    fs::create_dir_all(project.join("src")).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(project.join("src/main.rs"), [include_str!("program.rs"), MAIN].concat()).unwrap();
    time(Command::new("cargo").args(["build", "-q", "--release", "--target-dir", "target"]).current_dir(&project));
    project.join("target/release/scan").display().to_string()
}
