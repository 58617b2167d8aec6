//! Looks after a corpus, which has a folder for each target.
//!
//! `corpus seed FOLDER` writes the seeds. `corpus check FOLDER PROTOCOL...` replays what is there, and fails unless every message
//! in each of those protocols' schemas is decoded and encoded by each of the three targets that handle single frames.

use std::collections::BTreeSet;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use gnss_fuzz::{PROTOCOLS, all_seeds};

// This is built with the targets, to share their compiled code. Its instrumentation needs libFuzzer, which needs a target.
libfuzzer_sys::fuzz_target!(|_input: &[u8]| {});

fn main() -> io::Result<ExitCode> {
    match &env::args().collect::<Vec<_>>()[1..] {
        [command, corpus] if command == "seed" => seed(corpus.as_ref()).map(|()| ExitCode::SUCCESS),
        [command, corpus, names @ ..] if command == "check" => check(corpus.as_ref(), names),
        _ => Err(io::Error::other("usage: corpus seed FOLDER, or corpus check FOLDER PROTOCOL...")),
    }
}

fn seed(corpus: &Path) -> io::Result<()> {
    for (target, inputs) in all_seeds() {
        let folder = corpus.join(target);
        fs::create_dir_all(&folder)?;
        for (index, input) in inputs.iter().enumerate() {
            fs::write(folder.join(format!("seed-{index}")), input)?;
        }
    }
    Ok(())
}

fn check(corpus: &Path, names: &[String]) -> io::Result<ExitCode> {
    let mut status = ExitCode::SUCCESS;
    for protocol in PROTOCOLS.iter().filter(|protocol| names.iter().any(|name| name == protocol.name)) {
        let messages = (protocol.messages)();
        for (kind, run) in [("bytes", protocol.bytes), ("payload", protocol.payload), ("message", protocol.message)] {
            let target = format!("{}_{kind}", protocol.name);
            let mut missed: BTreeSet<_> = messages.iter().map(|message| message.payload.name).collect();
            for entry in fs::read_dir(corpus.join(&target))? {
                if let Some(reached) = run(&fs::read(entry?.path())?) {
                    missed.remove(reached);
                }
            }
            println!("{target} decodes and encodes {} of {} variants", messages.len() - missed.len(), messages.len());
            if messages.is_empty() || !missed.is_empty() {
                eprintln!("{target} never reaches {missed:?}");
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
