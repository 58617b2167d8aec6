//! `gnss plot`.

mod fixes;
mod traffic;

use std::io::{self, Write};

use base64::engine::general_purpose::STANDARD;
use base64::write::EncoderWriter;
use flate2::Compression;
use flate2::write::GzEncoder;
use gnss_tools::Protocols;
use gnss_tools::fix::{Joiner, Stopwatch};
use gnss_tools::stream::Event;
use serde_json::{Value, json};

use self::fixes::Fixes;
use self::traffic::Traffic;
use super::track::{FixArgs, Tally};
use crate::Usage;
use crate::input::{InputArgs, Sink};
use crate::output::OutputArgs;

const PAGE: &str = include_str!("page/page.html");
const STYLE: &str = include_str!("page/style.css");
const SCRIPT: &str = concat!(
    include_str!("page/draw.js"),
    include_str!("page/data.js"),
    include_str!("page/map.js"),
    include_str!("page/timeline.js"),
    include_str!("page/main.js"),
);

/// Draw a log as one HTML page: track, height, speed, satellites, message rates and damage
///
/// The page holds all that it needs, and uses no network. Scroll to zoom, drag to move, and point at a fix for its
/// values. Beyond two million fixes, the track is thinned evenly.
#[derive(clap::Args, Debug)]
#[command(after_help = "\
Examples:
  gnss plot drive.log -o drive.html
  gnss plot monday.log.gz tuesday.log.gz -o week.html")]
pub struct Args {
    #[command(flatten)]
    output: OutputArgs,

    #[command(flatten)]
    fixes: FixArgs,

    #[command(flatten)]
    input: InputArgs,
}

pub fn run(args: Args, protocols: &Protocols) -> anyhow::Result<()> {
    let mut output = args.output.open(&args.input.locations())?;
    if output.is_terminal() {
        return Err(Usage::new("the plot is an HTML page; name a file for it with -o FILE.html").into());
    }
    let (stopwatch, traffic, fixes, tally) = Default::default();
    let mut plot =
        Plot { protocols, options: &args.fixes, joiner: args.fixes.joiner(), stopwatch, traffic, fixes, tally };
    let scanned = args.input.scan(protocols, &mut plot)?;

    let mut summary = json!({ "title": args.input.name() });
    plot.traffic.describe(&mut summary, scanned.has_wrapper);
    plot.fixes.describe(&mut summary);
    write_page(&mut output, &summary, &plot.fixes)?;
    output.finish()?;
    args.fixes.report(&plot.tally);
    Ok(())
}

struct Plot<'a> {
    protocols: &'a Protocols,
    options: &'a FixArgs,
    joiner: Joiner,
    stopwatch: Stopwatch,
    traffic: Traffic,
    fixes: Fixes,
    tally: Tally,
}

impl Plot<'_> {
    fn now(&self) -> u64 {
        u64::try_from(self.stopwatch.elapsed().as_millis()).unwrap_or(u64::MAX)
    }

    fn take_ready(&mut self) {
        while let Some(fix) = self.joiner.pop() {
            self.tally.add(&fix);
            self.fixes.add(&fix);
        }
    }
}

impl Sink for Plot<'_> {
    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        match event {
            Event::Frame(frame) => {
                self.tally.add_frame(frame);
                self.stopwatch.advance(frame);
                if self.options.wants(frame) {
                    if !self.joiner.push_marked(frame, self.now()) {
                        self.tally.misfits.add(frame);
                    }
                    self.take_ready();
                }
                self.traffic.add_frame(frame, self.now());
            }
            Event::Gap(gap) => self.traffic.add_gap(gap, self.protocols.of_gap(gap), self.now()),
        }
        Ok(())
    }

    fn end(&mut self) -> anyhow::Result<()> {
        self.joiner.finish();
        self.take_ready();
        Ok(())
    }
}

/// Fills each `{{slot}}` of the page in one pass, so that nothing put in is searched for slots.
fn write_page(output: &mut impl Write, summary: &Value, fixes: &Fixes) -> io::Result<()> {
    for part in PAGE.split("{{") {
        let (slot, markup) = part.split_once("}}").unwrap_or(("", part));
        match slot {
            "style" => output.write_all(STYLE.as_bytes())?,
            "script" => output.write_all(SCRIPT.as_bytes())?,
            // Only `<` can end a script element, and in JSON it can only be inside a string.
            "summary" => output.write_all(summary.to_string().replace('<', "\\u003c").as_bytes())?,
            "fixes" => {
                let mut packed = GzEncoder::new(Vec::new(), Compression::new(3));
                fixes.write(&mut packed)?;
                let mut text = EncoderWriter::new(&mut *output, &STANDARD);
                text.write_all(&packed.finish()?)?;
                text.finish()?;
            }
            _ => {}
        }
        output.write_all(markup.as_bytes())?;
    }
    Ok(())
}
