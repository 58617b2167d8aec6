//! `gnss send`.

/// Send commands to a device and wait for its answers
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss send` is not implemented")
}
