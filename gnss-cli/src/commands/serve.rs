//! `gnss serve`, which runs a protocol's own server.

use std::ffi::OsString;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Arg, ArgMatches, Command};
use gnss_tools::{Protocol, Protocols};

use crate::Usage;
use crate::task::CommandHost;

pub const NAME: &str = "serve";

/// Each server has arguments of its own, which may come before the protocol's name. So the name is looked for among
/// the arguments before they are parsed.
pub fn fit(command: Command, protocols: &Protocols, arguments: &[OsString]) -> Command {
    let is_named = |protocol: &&Protocol| arguments.iter().skip(2).any(|word| word == protocol.name());
    let with_server = || protocols.iter().filter(|protocol| protocol.server().is_some());
    let chosen =
        with_server().find(is_named).or_else(|| protocols.iter().find(is_named)).or_else(|| with_server().next());

    let names = protocols.iter().map(|protocol| PossibleValue::new(protocol.name()).hide(protocol.server().is_none()));
    let protocol = Arg::new("served").value_name("PROTOCOL").help("The trackers' protocol").required(true);
    let command = command.arg(protocol.value_parser(PossibleValuesParser::new(names)));
    match chosen.and_then(Protocol::server) {
        Some(server) => server.augment(command),
        // Whatever follows is accepted, so that `run` can say what is missing.
        None => command
            .about("Receive, store and acknowledge tracker messages")
            .arg(Arg::new("rest").num_args(0..).allow_hyphen_values(true).hide(true)),
    }
}

pub fn run(matches: &ArgMatches, protocols: &Protocols) -> anyhow::Result<()> {
    let name = matches.get_one::<String>("served").ok_or_else(|| Usage::new("name the protocol to serve"))?;
    let server = protocols.named(name)?.server();
    let server = server.ok_or_else(|| Usage(format!("{name} has no server; `Description::server` gives it one")))?;
    server.run(matches, &mut CommandHost::new(protocols))
}
