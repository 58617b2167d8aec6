//! Writes `samples/drive.bin`: a made-up drive over a mountain pass, half a minute in each of the six protocols.
//!
//! `cargo run --example drive` writes that file; `cargo run --example drive -- FILE` writes another.

mod receivers;
mod route;

use std::error::Error;
use std::path::{Path, PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/drive.bin");
    let path = std::env::args_os().nth(1).map_or(sample, PathBuf::from);
    let bytes = receivers::record()?;
    std::fs::write(&path, &bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))?;
    println!("wrote {} bytes to {}", bytes.len(), path.display());
    Ok(())
}
