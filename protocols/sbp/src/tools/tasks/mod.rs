//! The commands `gnss sbp files` and `gnss sbp settings`.

pub(super) mod files;
mod ini;
pub(super) mod settings;

use std::format;
use std::io::Read;
use std::path::Path;
use std::prelude::rust_2024::*;

use anyhow::{Context, ensure};
use gnss_tools::task::Host;

/// Reads a file, or standard input for `-`, unless it has more than `limit` bytes.
fn read_input(host: &mut dyn Host, path: &Path, limit: u64) -> anyhow::Result<Vec<u8>> {
    let too_large = || format!("{} is larger than the limit of {limit} bytes", path.display());
    ensure!(path.metadata().map_or(0, |file| file.len()) <= limit, too_large());
    let mut bytes = Vec::new();
    host.open(path)?
        .take(limit + 1)
        .read_to_end(&mut bytes)
        .with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(bytes.len() as u64 <= limit, too_large());
    Ok(bytes)
}
