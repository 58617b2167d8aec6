//! `gnss zodiac rtcm`.

use std::format;
use std::io::{self, Read};
use std::path::PathBuf;
use std::prelude::rust_2024::*;
use std::sync::mpsc::{self, Receiver, TryRecvError};
use std::thread;

use anyhow::{Context, ensure};
use gnss_core::conversation::Driver;
use gnss_tools::task::terminal::count;
use gnss_tools::task::{Host, LinkArgs};

use crate::{FeedCounts, RtcmFeed, Sequencer, Session};

/// Pass RTCM 2 corrections to a receiver through its host port
///
/// The stream goes out unchanged, 64 bytes every 100 ms at most, until it ends or you press Ctrl-C.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  gnss zodiac rtcm serial:/dev/ttyUSB0@9600 serial:/dev/ttyUSB1@4800    From a beacon receiver
  gnss zodiac rtcm serial:/dev/ttyUSB0@9600 corrections.rtcm2")]
pub struct Args {
    #[command(flatten)]
    link: LinkArgs,

    /// The corrections: a file, a link, or `-` for standard input
    #[arg(default_value = "-", value_hint = clap::ValueHint::FilePath)]
    source: PathBuf,
}

pub fn run(args: Args, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut source = Source::spawn(host.open(&args.source)?);
    let mut link = host.connect(&args.link)?;
    let mut feed = RtcmFeed::new(Sequencer::starting_at(link.now().as_millis() as u64), args.link.patience());
    let mut session = Session::default();
    let mut driver = Driver::new(&mut *link, &mut session);

    let mut pass_on = || {
        while driver.next(&mut feed)?.is_some() {
            source.fill(&mut feed, host).with_context(|| format!("cannot use {}", args.source.display()))?;
        }
        anyhow::Ok(())
    };
    let result = pass_on();
    let FeedCounts { sent, acknowledged, .. } = feed.counts();
    host.note(&format!("{} sent, {acknowledged} acknowledged", count(sent, "message")));
    // Ctrl-C is how a live stream ends.
    if host.interrupted() && acknowledged > 0 {
        return Ok(());
    }
    result?;
    ensure!(sent > 0, "the source had no corrections");
    if acknowledged < sent {
        host.note(&format!("warning: {} may have been lost", count(sent - acknowledged, "message")));
    }
    Ok(())
}

/// Read by a thread, so that a pause in the corrections does not keep the receiver from being heard.
struct Source {
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// What the feed has had no room for.
    rest: Vec<u8>,
    has_begun: bool,
    has_warned: bool,
}

impl Source {
    fn spawn(mut reader: Box<dyn Read + Send>) -> Self {
        let (sender, chunks) = mpsc::sync_channel(16);
        thread::spawn(move || {
            let mut chunk = [0; 4096];
            loop {
                let read = match reader.read(&mut chunk) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read,
                };
                if sender.send(read.map(|len| chunk[..len].to_vec())).is_err() {
                    return;
                }
            }
        });
        Self { chunks, rest: Vec::new(), has_begun: false, has_warned: false }
    }

    /// Gives the feed as much as has come and fits.
    fn fill(&mut self, feed: &mut RtcmFeed, host: &mut dyn Host) -> anyhow::Result<()> {
        loop {
            self.rest.drain(..feed.push(&self.rest));
            if !self.rest.is_empty() {
                return Ok(());
            }
            match self.chunks.try_recv() {
                Ok(chunk) => self.rest = chunk?,
                Err(TryRecvError::Empty) => return Ok(()),
                Err(TryRecvError::Disconnected) => {
                    feed.finish();
                    return Ok(());
                }
            }
            self.check_form(host)?;
        }
    }

    fn check_form(&mut self, host: &mut dyn Host) -> anyhow::Result<()> {
        let is_rtcm_3 = !self.has_begun && matches!(self.rest[..], [0xd3, 0..=3, ..]);
        ensure!(!is_rtcm_3, "it is RTCM 3, and a Zodiac receiver takes only RTCM 2");
        self.has_begun = true;
        // RTCM 2 carries six bits under a fixed `01`, and many stations end a message with CR LF.
        if !self.has_warned && !self.rest.iter().all(|byte| matches!(byte, 0x40..=0x7f | b'\r' | b'\n')) {
            host.note("warning: the source has bytes that are not RTCM 2 in its 6-of-8 form");
            self.has_warned = true;
        }
        Ok(())
    }
}
