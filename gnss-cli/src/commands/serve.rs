//! `gnss serve`.

/// Receive, store and acknowledge tracker messages
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss serve` is not implemented")
}
