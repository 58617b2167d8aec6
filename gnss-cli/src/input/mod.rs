//! Input as people have it: files, pipes and links, in any form, as a stream of frames or as text.
//!
//! A command that reads frames goes like this:
//!
//! ```text
//! let mut sink = Printer { output: args.output.open(&args.input.locations())? };
//! let summary = args.input.scan(protocols, &mut sink)?;
//! if args.strict { summary.require_intact()?; }
//! sink.output.finish()
//! ```

mod backlog;
mod corrections;
mod damage;
mod diagnosis;
mod feed;
mod findings;
mod foreign;
mod form;
mod frames;
mod recording;
mod records;
mod source;
mod summary;
mod text;
mod threads;

use std::path::PathBuf;

use anyhow::Context;
use clap::builder::{PossibleValue, TypedValueParser};
use gnss_tools::stream::Event;
use gnss_tools::{Protocol, Protocols};

pub use feed::{Arrival, CHUNK_LEN, Feed};
pub use form::is_text;
pub use frames::{IDLE, end_datagram};
pub use recording::recorded;
pub use records::records_or_capture;
pub use summary::Summary;
pub use text::open_text;
pub use threads::{Divisible, ThreadArgs};

use crate::link::Link;
use crate::link::ntrip::{self, Caster, Rover};
pub use crate::location::Location;
use crate::{Usage, choices, output};
use corrections::{Locator, Relay};
use diagnosis::Options;
use form::Form;
use frames::{Frames, Sources};
use source::{Shared, Source};

/// What a command does with a stream.
pub trait Sink {
    /// Takes the next frame or gap. Several inputs are one stream, as if joined by `cat`.
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()>;

    /// A pipe or link has nothing more for now, so what has been written should be seen.
    fn flush(&mut self) -> anyhow::Result<()> {
        Ok(())
    }

    /// The input is over, whether or not it had a frame, and the summary is about to be printed.
    fn end(&mut self) -> anyhow::Result<()> {
        self.flush()
    }
}

/// The arguments of every command that reads frames.
#[derive(clap::Args, Debug)]
pub struct InputArgs {
    /// Files, `-` for standard input (the default), or a link: serial:/dev/ttyUSB0@115200, tcp://HOST:PORT,
    /// udp://HOST:PORT, ntrip://USER:PASSWORD@HOST:PORT/MOUNT
    #[arg(value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    pub inputs: Vec<Location>,

    /// Look only for these protocols
    #[arg(long = "protocol", value_name = "PROTOCOL", value_delimiter = ',', ignore_case = true)]
    #[arg(value_parser = protocol_parser(&Protocols::new()), help_heading = "Input")]
    pub protocols: Vec<Protocol>,

    /// The form that the input is in
    #[arg(long = "input", value_name = "FORM", default_value = "auto", help_heading = "Input")]
    #[arg(value_parser = Form::parser(&Protocols::new()))]
    input_form: Form,

    /// Swap the bytes of each 16-bit word, for a log that was saved with the two in the wrong order
    #[arg(long, help_heading = "Input")]
    swap_bytes: bool,

    /// Keep the input's bytes in FILE, as they arrive
    #[arg(long, value_name = "FILE", help_heading = "Input")]
    record: Option<PathBuf>,

    /// Send this caster's corrections to the receiver that is being read, and the receiver's position back:
    /// ntrip://USER:PASSWORD@HOST:PORT/MOUNT, or ntrips:// for TLS. The password may be in NTRIP_PASSWORD instead
    #[arg(long, value_name = "CASTER", help_heading = "NTRIP")]
    corrections: Option<Caster>,

    #[command(flatten)]
    ntrip: ntrip::Options,
}

/// Parses an argument that names a protocol, and lists the names in `--help`.
pub fn protocol_parser(protocols: &Protocols) -> impl TypedValueParser<Value = Protocol> + use<> {
    choices::parser(protocols.iter().map(|protocol| (PossibleValue::new(protocol.name()), protocol.clone())).collect())
}

/// Gives an argument that names a protocol or a form the values that these protocols offer.
pub fn fit(arg: clap::Arg, protocols: &Protocols) -> clap::Arg {
    match arg.get_id().as_str() {
        "protocol" | "protocols" => arg.value_parser(protocol_parser(protocols)),
        "input_form" => arg.value_parser(Form::parser(protocols)),
        _ => arg,
    }
}

impl InputArgs {
    /// All that the scan reads or records, which an output must not overwrite.
    pub fn locations(&self) -> Vec<Location> {
        self.sources().iter().cloned().chain(self.record.clone().map(Location::File)).collect()
    }

    /// The inputs' names, as for a title.
    pub fn name(&self) -> String {
        self.sources().iter().map(Location::to_string).collect::<Vec<_>>().join(", ")
    }

    /// Hands `sink` every frame and gap until the input ends or Ctrl-C, and prints the summary on standard error.
    /// Input with no frame in it is an error that says why. If it fails after a frame, this still succeeds, so that the
    /// command finishes its output, and the run fails at its end.
    pub fn scan(&self, protocols: &Protocols, sink: &mut impl Sink) -> anyhow::Result<Summary> {
        self.with_sources(protocols, |frames, sources| frames.scan(sources, sink))
    }

    /// Like [`scan`](Self::scan), with each regular file decoded on several threads.
    pub fn scan_on_threads(
        &self,
        protocols: &Protocols,
        threads: &ThreadArgs,
        sink: &mut impl Divisible,
    ) -> anyhow::Result<Summary> {
        let threads = threads.for_len(self.sources().iter().filter_map(Location::size).sum());
        self.with_sources(protocols, |frames, sources| frames.scan_on_threads(sources, &threads, sink))
    }

    fn with_sources(
        &self,
        protocols: &Protocols,
        scan: impl FnOnce(Frames, Sources<'_>) -> anyhow::Result<Summary>,
    ) -> anyhow::Result<Summary> {
        for source in self.sources() {
            source.check().with_context(|| format!("cannot read {source}"))?;
        }
        if let Some(record) = &self.record {
            output::refuse_to_overwrite(record, self.sources())?;
        }
        let shared = Shared::new(self.sources(), protocols);
        let relay = self.relay()?;
        let locator = relay.as_ref().map(|relay| Locator::new(relay.rover.clone()));
        let open = |location| Source::open(self.with_options(location), relay.clone(), self, &shared);
        scan(Frames::new(self.options(protocols)).locating(locator), Box::new(self.sources().iter().map(open)))
    }

    /// Like [`scan`](Self::scan), over `bytes` in place of the inputs.
    pub fn scan_bytes(&self, protocols: &Protocols, bytes: Vec<u8>, sink: &mut impl Sink) -> anyhow::Result<Summary> {
        Frames::new(self.options(protocols))
            .scan(Box::new([Source::of_bytes(bytes, self, &Shared::new(&[], protocols))].into_iter()), sink)
    }

    fn with_options(&self, location: &Location) -> Location {
        match location {
            Location::Link(Link::Ntrip(caster)) => Location::Link(Link::Ntrip(Box::new(caster.with(&self.ntrip)))),
            _ => location.clone(),
        }
    }

    fn relay(&self) -> Result<Option<Relay>, Usage> {
        let is_caster = |source: &Location| matches!(source, Location::Link(Link::Ntrip(_)));
        match (&self.corrections, self.sources()) {
            (Some(caster), [Location::Link(link @ (Link::Serial { .. } | Link::Tcp(_) | Link::TcpListen(_)))]) => {
                Ok(Some(Relay { caster: caster.with(&self.ntrip), receiver: link.clone(), rover: Rover::default() }))
            }
            (Some(_), _) => Err(Usage::new(
                "--corrections needs one receiver as the input: serial:PATH@BAUD, tcp://HOST:PORT or tcp-listen://HOST:PORT",
            )),
            (None, sources) if self.ntrip == ntrip::Options::default() || sources.iter().any(is_caster) => Ok(None),
            (None, _) => Err(Usage::new("the NTRIP options need an ntrip:// input, or --corrections")),
        }
    }

    fn options(&self, protocols: &Protocols) -> Options {
        let is_chosen = |protocol: &Protocol| self.protocols.iter().any(|chosen| chosen.id() == protocol.id());
        let chosen = (!self.protocols.is_empty()).then(|| protocols.only(is_chosen));
        Options { protocols: protocols.clone(), chosen, swap_bytes: self.swap_bytes }
    }

    fn sources(&self) -> &[Location] {
        if self.inputs.is_empty() { &[Location::Stdin] } else { &self.inputs }
    }
}

#[cfg(test)]
mod script;
