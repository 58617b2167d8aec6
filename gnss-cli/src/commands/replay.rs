//! `gnss replay`.

/// Play a recording to other software
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss replay` is not implemented")
}
