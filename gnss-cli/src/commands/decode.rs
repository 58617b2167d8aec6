//! `gnss decode`.

/// Print one record for each frame
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss decode` is not implemented")
}
