//! `gnss encode`.

/// Turn records back into bytes
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss encode` is not implemented")
}
