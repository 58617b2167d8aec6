//! `gnss completions`.

use std::io::{self, Write};

const EXAMPLES: &str = "\
Examples:
  gnss completions bash > ~/.local/share/bash-completion/completions/gnss
  gnss completions zsh > ~/.zfunc/_gnss
  gnss completions fish > ~/.config/fish/completions/gnss.fish";

/// Print a script that completes commands and options in your shell
#[derive(clap::Args, Debug)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell to write it for
    shell: clap_complete::Shell,
}

pub fn run(args: Args, mut command: clap::Command, program: &str) -> anyhow::Result<()> {
    // Into memory first, because the generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, program, &mut script);
    Ok(io::stdout().write_all(&script)?)
}
