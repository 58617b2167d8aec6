//! The commands. Each one's help is the doc comment of its `Args`.

mod completions;
mod csv_output;
mod decode;
mod encode;
mod explain;
mod messages;
mod mountpoints;
#[cfg(feature = "parquet")]
mod parquet_output;
mod plot;
mod replay;
mod send;
mod serve;
mod stats;
mod tasks;
mod track;

use std::ffi::OsString;
use std::path::Path;

use anyhow::Context;
use clap::{ArgMatches, FromArgMatches, Subcommand};
use gnss_tools::{Protocol, Protocols};

use crate::{examples, input, words};

const EXAMPLES: &str = "\
Examples:
  gnss stats drive.log                        What is in this log?
  gnss track drive.log                        Where was it?
  gnss explain drive.log                      Why is it broken?
  gnss decode serial:/dev/ttyUSB0@115200      Watch a receiver
  gnss messages --search rate                 Find a command to send
  gnss track serial:/dev/ttyACM0@115200 --corrections ntrip://USER:PASSWORD@HOST/MOUNT
                                              Feed a receiver RTK corrections, and watch its fixes

Exit status: 0 done, 1 the input or the device is at fault, 2 wrong usage.
`gnss COMMAND --help` has more examples.";

/// The commands whose arguments are the same for every set of protocols, apart from the values that they take.
#[derive(Subcommand, Debug)]
#[allow(clippy::large_enum_variant, reason = "there is only one")]
enum Command {
    Decode(decode::Args),
    Encode(encode::Args),
    Stats(stats::Args),
    Explain(explain::Args),
    Messages(messages::Args),
    Track(track::Args),
    Plot(plot::Args),
    Send(send::Args),
    Replay(replay::Args),
    Mountpoints(mountpoints::Args),
    #[command(name = serve::NAME)]
    Serve,
    Completions(completions::Args),
}

/// What this program was called as, since a user's own command has a name of its own.
fn program(arguments: &[OsString]) -> &str {
    arguments.first().and_then(|path| Path::new(path).file_stem()?.to_str()).unwrap_or("gnss")
}

/// Parses `arguments`. Help comes as an error, and only then is it worth completing the examples.
pub fn parse(protocols: &Protocols, arguments: &[OsString]) -> Result<ArgMatches, clap::Error> {
    let parse = |command: clap::Command| command.try_get_matches_from(arguments);
    parse(command_line(protocols, arguments)).or_else(|_| parse(command_line_with_examples(protocols, arguments)))
}

fn command_line_with_examples(protocols: &Protocols, arguments: &[OsString]) -> clap::Command {
    let complete = |command| examples::complete(command, protocols, program(arguments));
    complete(command_line(protocols, arguments).mut_subcommands(complete))
}

/// The command line for these protocols, which is about to parse `arguments`.
fn command_line(protocols: &Protocols, arguments: &[OsString]) -> clap::Command {
    let titles = words::list(protocols.iter().map(Protocol::title), "and");
    let command = Command::augment_subcommands(clap::Command::new("gnss"))
        .version(env!("CARGO_PKG_VERSION"))
        .about(format!("Read GNSS receiver logs and talk to receivers: {titles}"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .after_help(EXAMPLES)
        .mut_subcommands(|command| fit(command, protocols, arguments));
    tasks::add(command, protocols)
}

/// Gives a command's arguments the values that the protocols offer.
fn fit(command: clap::Command, protocols: &Protocols, arguments: &[OsString]) -> clap::Command {
    let command = command.mut_args(|arg| input::fit(arg, protocols));
    match command.get_name() {
        "decode" => command.mut_args(|arg| decode::fit(arg, protocols)),
        "encode" => command.mut_args(|arg| encode::fit(arg, protocols)),
        serve::NAME => serve::fit(command, protocols, arguments),
        _ => command,
    }
}

pub fn run(matches: &ArgMatches, protocols: &Protocols, arguments: &[OsString]) -> anyhow::Result<()> {
    let (name, own_matches) = matches.subcommand().context("no command was given")?;
    if !Command::has_subcommand(name) {
        return tasks::run(name, own_matches, protocols);
    }
    match Command::from_arg_matches(matches)? {
        Command::Decode(args) => decode::run(args, protocols),
        Command::Encode(args) => encode::run(args, protocols),
        Command::Stats(args) => stats::run(args, protocols),
        Command::Explain(args) => explain::run(args, protocols),
        Command::Messages(args) => messages::run(args, protocols),
        Command::Track(args) => track::run(args, protocols),
        Command::Plot(args) => plot::run(args, protocols),
        Command::Send(args) => send::run(args, protocols),
        Command::Replay(args) => replay::run(args, protocols),
        Command::Mountpoints(args) => mountpoints::run(args),
        Command::Serve => serve::run(own_matches, protocols),
        Command::Completions(args) => {
            completions::run(args, command_line_with_examples(protocols, arguments), program(arguments))
        }
    }
}
