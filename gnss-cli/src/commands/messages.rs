//! `gnss messages`.

/// List the messages, or show one's layout
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss messages` is not implemented")
}
