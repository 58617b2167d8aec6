//! The examples at the end of a command's help.

use clap::Command;
use gnss_tools::{Protocol, Protocols};

/// How an example starts in the source.
const PROMPT: &str = "  gnss ";

/// Adds the protocols' own examples to a command's, and writes them all with the name of this program.
pub fn complete(command: Command, protocols: &Protocols, program: &str) -> Command {
    let Some(help) = command.get_after_help().map(ToString::to_string) else { return command };
    let (examples, rest) = help.split_at(help.find("\n\n").unwrap_or(help.len()));

    // The purposes stand in the column in which the first one does.
    let purpose_at = |line: &str| line.rfind("  ").filter(|&at| at > 0).map(|at| at + 2);
    let column = examples.lines().find_map(purpose_at).unwrap_or(0);
    let is_for_it = |(arguments, _): &&(&str, &str)| arguments.split(' ').next() == Some(command.get_name());
    let more = protocols.iter().flat_map(Protocol::examples).filter(is_for_it).map(|(arguments, purpose)| {
        format!("\n{:width$}  {purpose}", [PROMPT, arguments].concat(), width = column.saturating_sub(2))
    });
    let help = [examples, &more.collect::<String>(), rest].concat();
    let help = help.replace(" gnss ", &format!(" {program} ")).replace("`gnss ", &format!("`{program} "));
    command.after_help(help)
}
