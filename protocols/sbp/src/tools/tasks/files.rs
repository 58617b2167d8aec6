//! `gnss sbp files`.

use std::format;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::prelude::rust_2024::*;

use anyhow::Context;
use gnss_core::conversation::Driver;
use gnss_tools::task::terminal::count;
use gnss_tools::task::{Host, LinkArgs, Usage};

use super::read_input;
use crate::Session;
use crate::files::{Download, FileError, Listing, MAX_PATH_LEN, PATIENCE, Removal, Upload, WINDOW};

const EXAMPLES: &str = "\
Examples:
  gnss sbp files tcp://192.168.0.222:55555 ls /persistent
  gnss sbp files tcp://192.168.0.222:55555 get /persistent/config.ini -o config.ini
  gnss sbp files tcp://192.168.0.222:55555 put /persistent/config.ini -i config.ini
  gnss sbp files serial:/dev/ttyUSB0@1000000 rm config

By default the time-out is 3 seconds, with 19 retries. A receiver that has answered nothing gets at most 4 retries.";

/// Copy, list and remove the files on a receiver
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Copy a file from the receiver
    Get {
        /// The file on the receiver
        #[arg(value_parser = remote_path)]
        path: String,

        /// Write to FILE, which appears only when it is whole, and not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Copy a file to the receiver, in place of any with that path
    Put {
        /// The file on the receiver
        #[arg(value_parser = remote_path)]
        path: String,

        /// The file to send, or - for standard input [default: the last part of PATH, in the current directory]
        #[arg(short, long, value_name = "FILE")]
        input: Option<PathBuf>,
    },
    /// List the names in a directory of the receiver
    Ls {
        /// The directory on the receiver
        #[arg(default_value = ".", value_parser = remote_path)]
        path: String,
    },
    /// Remove a file from the receiver
    Rm {
        /// The file on the receiver
        #[arg(value_parser = remote_path)]
        path: String,
    },
}

fn remote_path(path: &str) -> Result<String, String> {
    if (1..=MAX_PATH_LEN).contains(&path.len()) { Ok(path.to_owned()) } else { Err(FileError::BadPath.to_string()) }
}

pub fn run(Args { link, action }: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    match action {
        Action::Get { path, output } => {
            get(&link, &path, output.as_deref(), host).with_context(|| format!("cannot get {path}"))
        }
        Action::Put { path, input } => {
            put(&link, &path, input.as_deref(), host).with_context(|| format!("cannot put {path}"))
        }
        Action::Ls { path } => list(&link, &path, host).with_context(|| format!("cannot list {path}")),
        Action::Rm { path } => remove(&link, &path, host).with_context(|| format!("cannot remove {path}")),
    }
}

fn get(args: &LinkArgs, path: &str, output: Option<&Path>, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut file = host.create(output, &[])?;
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut download = Download::<WINDOW>::new(path, session.next_sequence(link.now()), args.patience_or(PATIENCE))?;
    let mut driver = Driver::new(&mut *link, &mut session);
    let mut len = 0;
    while let Some(piece) = driver.next(&mut download)? {
        file.write_all(&piece)?;
        len += piece.len() as u64;
        host.progress_in_bytes(len, None);
    }
    file.finish()?;
    host.note(&format!("{path}: {} read", count(len, "byte")));
    Ok(())
}

fn put(args: &LinkArgs, path: &str, input: Option<&Path>, host: &mut dyn Host) -> anyhow::Result<()> {
    let same_name = Path::new(path).file_name().map(Path::new);
    let input = input.or(same_name).ok_or_else(|| Usage::new("the path does not name a file"))?;
    let contents = read_input(host, input, u32::MAX.into())?;
    let len = contents.len() as u64;
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let sequence = session.next_sequence(link.now());
    let mut upload = Upload::<WINDOW>::new(path, &contents, sequence, args.patience_or(PATIENCE))?;
    let mut driver = Driver::new(&mut *link, &mut session);
    while let Some(confirmed) = driver.next(&mut upload)? {
        host.progress_in_bytes(confirmed as u64, Some(len));
    }
    host.note(&format!("{path}: {} written", count(len, "byte")));
    Ok(())
}

fn list(args: &LinkArgs, path: &str, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut output = host.create(None, &[])?;
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut listing = Listing::new(path, session.next_sequence(link.now()), args.patience_or(PATIENCE))?;
    let mut driver = Driver::new(&mut *link, &mut session);
    let mut is_empty = true;
    while let Some(name) = driver.next(&mut listing)? {
        // A control character could break the line, or drive the terminal.
        writeln!(output, "{}", name.to_string().replace(char::is_control, "\u{fffd}"))?;
        is_empty = false;
    }
    if is_empty {
        host.note(&format!("{path}: no names; the directory is empty, or is not there"));
    }
    output.finish()
}

fn remove(args: &LinkArgs, path: &str, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut link = host.connect(args)?;
    let mut session = Session::default();
    let mut removal = Removal::new(path, session.next_sequence(link.now()), args.patience_or(PATIENCE))?;
    Driver::new(&mut *link, &mut session).run(&mut removal)?;
    host.note(&format!("{path}: removed"));
    Ok(())
}
