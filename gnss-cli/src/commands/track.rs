//! `gnss track`.

/// Print the position fixes
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss track` is not implemented")
}
