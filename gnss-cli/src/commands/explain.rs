//! `gnss explain`.

/// Show each frame's bytes beside its fields
#[derive(clap::Args, Debug)]
pub struct Args {}

pub fn run(_args: Args) -> anyhow::Result<()> {
    anyhow::bail!("`gnss explain` is not implemented")
}
