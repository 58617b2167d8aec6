//! The commands `gnss sbp files` and `gnss sbp settings`.

pub(super) mod files;
mod ini;
pub(super) mod settings;

use std::io::Read;
use std::path::Path;
use std::prelude::rust_2024::*;
use std::format;

use anyhow::{Context, ensure};

/// Reads a file, or standard input for `-`, unless it has more than `limit` bytes.
fn read_input(path: &Path, limit: u64) -> anyhow::Result<Vec<u8>> {
    let read = || -> anyhow::Result<Vec<u8>> {
        let too_large = || format!("it is larger than the limit of {limit} bytes");
        let input: Box<dyn Read> = if path == Path::new("-") {
            Box::new(std::io::stdin())
        } else {
            let file = std::fs::File::open(path)?;
            ensure!(file.metadata()?.len() <= limit, too_large());
            Box::new(file)
        };
        let mut bytes = Vec::new();
        input.take(limit + 1).read_to_end(&mut bytes)?;
        ensure!(bytes.len() as u64 <= limit, too_large());
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}
