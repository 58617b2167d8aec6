//! `gnss stats`.

/// Count the messages and the damage in a log
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss stats` is not implemented")
}
