//! `gnss PROTOCOL TASK`.

use anyhow::Context;
use clap::{ArgMatches, Command};
use gnss_tools::Protocols;
use gnss_tools::task::Task;

use crate::task::CommandHost;
use crate::words;

/// Adds a command for each protocol that has tasks. A protocol that is named like a command gets none.
pub fn add(mut command: Command, protocols: &Protocols) -> Command {
    for protocol in protocols.iter().filter(|protocol| !protocol.tasks().is_empty()) {
        if protocol.name() == "help" || command.find_subcommand(protocol.name()).is_some() {
            continue;
        }
        let names = words::list(protocol.tasks().iter().map(Task::name), "and");
        let tasks = Command::new(protocol.name())
            .about(format!("Tasks for {} devices: {names}", protocol.title()))
            .subcommand_required(true)
            .arg_required_else_help(true)
            .subcommands(protocol.tasks().iter().map(|task| task.augment(Command::new(task.name()))));
        command = command.subcommand(tasks);
    }
    command
}

pub fn run(protocol: &str, matches: &ArgMatches, protocols: &Protocols) -> anyhow::Result<()> {
    let (name, matches) = matches.subcommand().context("no task was given")?;
    let task = protocols.named(protocol)?.tasks().iter().find(|task| task.name() == name);
    let task = task.with_context(|| format!("{protocol} has no task {name}"))?;
    let mut host = CommandHost::new(protocols);
    let result = task.run(matches, &mut host);
    host.finish(result)
}
