//! `gnss plot`.

/// Draw a log as one HTML page
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss plot` is not implemented")
}
