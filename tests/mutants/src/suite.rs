//! Running single tests, with or without a mutant.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::LazyLock;
use std::time::Instant;

use anyhow::{Result, ensure};

use crate::state::Baseline;

/// A test that needs more CPU time than this, with no mutant, is left out.
const MAX_CPU_SECONDS: u64 = 2;
/// So that a mutant that allocates without end fails alone.
const MAX_MEMORY: u64 = 4 << 30;

pub struct Test {
    program: PathBuf,
    folder: PathBuf,
    name: String,
}

impl Test {
    /// All that a program has, the ignored ones too.
    pub fn list(program: &Path, folder: &Path) -> Result<Vec<Self>> {
        let listing = command(program).args(["--list", "--format=terse"]).output()?;
        ensure!(listing.status.success(), "{} does not list its tests", program.display());
        let names = str::from_utf8(&listing.stdout)?.lines().filter_map(|line| line.strip_suffix(": test"));
        Ok(names.map(|name| Self { program: program.into(), folder: folder.into(), name: name.into() }).collect())
    }

    pub fn full_name(&self) -> String {
        format!("{} {}", self.program.file_name().unwrap_or_default().display(), self.name)
    }

    /// A test that fails here says nothing about a mutant, so it counts as reaching none.
    pub fn baseline(&self, scratch_file: &Path) -> Result<Baseline> {
        fs::write(scratch_file, "")?;
        let start = Instant::now();
        let status = self.command(MAX_CPU_SECONDS, 10).env("MUTANTS_REACHED", scratch_file).status()?;
        let ids = if status.success() { fs::read_to_string(scratch_file)? } else { String::new() };
        let reached = ids.lines().filter_map(|id| id.parse().ok()).collect();
        Ok(Baseline { seconds: start.elapsed().as_secs_f64(), reached })
    }

    /// Whether it fails, or takes several times as long as it should, with the mutant on.
    pub fn catches(&self, mutant: usize, baseline: &Baseline) -> Result<bool> {
        let cpu_seconds = 1 + (baseline.seconds * 4.0) as u64;
        Ok(!self.command(cpu_seconds, 15 + cpu_seconds * 4).env("MUTANT", mutant.to_string()).status()?.success())
    }

    /// The limit on CPU time stops a loop quickly however busy the machine is. The other stops a test that waits.
    fn command(&self, cpu_seconds: u64, wall_seconds: u64) -> Command {
        let mut command = command("timeout");
        command.args(["--signal=KILL", &wall_seconds.to_string()]);
        command.args(["prlimit", "--core=0", &format!("--cpu={cpu_seconds}"), &format!("--as={MAX_MEMORY}")]);
        command.arg(&self.program).args(["--exact", "--include-ignored", &self.name]);
        command.current_dir(&self.folder).env("CARGO_MANIFEST_DIR", &self.folder).env("RUST_BACKTRACE", "0");
        command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    }
}

/// The tests of a macro's crate link Rust's library dynamically, so they have to be told where it is.
fn command(program: impl AsRef<OsStr>) -> Command {
    static LIBRARIES: LazyLock<String> = LazyLock::new(|| {
        let output = Command::new("rustc").args(["--print", "target-libdir"]).output().expect("rustc runs");
        String::from_utf8_lossy(&output.stdout).trim().to_owned()
    });
    let mut command = Command::new(program);
    command.env("LD_LIBRARY_PATH", &*LIBRARIES);
    command
}
