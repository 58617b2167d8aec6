//! The scan loop.

use std::ops::ControlFlow;
use std::time::Duration;

use anyhow::anyhow;
use gnss_tools::Protocols;
use gnss_tools::parallel::Workers;
use gnss_tools::stream::{Decoder, Event};

use super::corrections::Locator;
use super::diagnosis::Options;
use super::feed::{Arrival, CHUNK_LEN};
use super::findings::Findings;
use super::source::Source;
use super::threads::{Divisible, Observed, ObservedBatch, ThreadArgs};
use super::{Sink, Summary};
use crate::interrupt::Interrupted;
use crate::setback;
use crate::terminal::note;

/// After this much silence, a false start no longer holds back the frames behind it.
pub const IDLE: Duration = Duration::from_millis(250);
/// A link that has said this much without a frame is diagnosed at once, since it may never end.
const PATIENCE_WITH_NOISE: u64 = 4096;

/// One stream of frames, from one source after another.
pub struct Frames {
    decoder: Decoder,
    options: Options,
    summary: Summary,
    /// About the source that is being read.
    findings: Findings,
    locator: Option<Locator>,
}

/// Each is opened when it is asked for.
pub type Sources<'a> = Box<dyn ExactSizeIterator<Item = Source<'a>> + 'a>;

/// How a source ended.
enum Ending {
    End,
    Interrupt,
    Error(std::io::Error),
}

impl Frames {
    pub fn new(options: Options) -> Self {
        let decoder = Decoder::new(options.chosen.as_ref().unwrap_or(&options.protocols), CHUNK_LEN);
        let findings = Findings::new(&options.protocols);
        Self { decoder, options, summary: Summary::default(), findings, locator: None }
    }

    pub fn locating(self, locator: Option<Locator>) -> Self {
        Self { locator, ..self }
    }

    /// Reads the sources, which are opened one by one, and prints the summary.
    pub fn scan(self, sources: Sources<'_>, sink: &mut impl Sink) -> anyhow::Result<Summary> {
        self.scan_with(sources, sink, Self::read)
    }

    /// The same, with files on several threads. A link or pipe stays on one, so that no frame waits for a piece to fill.
    pub fn scan_on_threads(
        self,
        sources: Sources<'_>,
        threads: &ThreadArgs,
        sink: &mut impl Divisible,
    ) -> anyhow::Result<Summary> {
        let mut workers = threads.workers(&self.decoder);
        self.scan_with(sources, sink, |frames, source, sink| match &mut workers {
            Some(workers) if !source.live => frames.read_on_threads(source, workers, sink),
            _ => frames.read(source, sink),
        })
    }

    fn scan_with<S: Sink>(
        mut self,
        mut sources: Sources<'_>,
        sink: &mut S,
        mut read: impl FnMut(&mut Self, &Source<'_>, &mut S) -> anyhow::Result<Ending>,
    ) -> anyhow::Result<Summary> {
        let several = sources.len() > 1;
        let mut outcome = Ok(());
        while let Some(source) = sources.next() {
            let ending = read(&mut self, &source, sink).inspect_err(|error| {
                // A sink that waits can be the first to notice Ctrl-C.
                if error.is::<Interrupted>() {
                    self.sum_up_source();
                    note(self.summary);
                }
            })?;
            let last = sources.len() == 0 || !matches!(ending, Ending::End);
            // A frame may go on in the next file, as when a log is rotated.
            if last {
                self.decoder.finish()
            } else {
                self.decoder.idle()
            }
            self.drain(sink)?;
            if last {
                sink.end()?
            } else {
                sink.flush()?
            }
            self.sum_up_source();
            self.summary.bad_lines += source.bad_lines();
            outcome = match ending {
                Ending::Error(error) if self.summary.frames == 0 => Err(source.explain(error)),
                Ending::Error(error) => {
                    setback::fail_at_end(source.explain(error));
                    Ok(())
                }
                Ending::Interrupt if !source.live => Err(Interrupted.into()),
                Ending::End | Ending::Interrupt => self.diagnose(&source, several),
            };
            if last {
                break;
            }
        }
        if self.summary.frames > 0 {
            note(self.summary);
        }
        outcome?;
        anyhow::ensure!(self.summary.frames > 0, "no frame in any input");
        Ok(self.summary)
    }

    fn read(&mut self, source: &Source<'_>, sink: &mut impl Sink) -> anyhow::Result<Ending> {
        let mut patience = Duration::MAX;
        let mut warned = !source.is_link;
        loop {
            match source.feed.next(patience) {
                Ok(Arrival::Bytes(bytes)) => {
                    self.push(&bytes, sink)?;
                    if source.has_datagrams {
                        let held = &bytes[bytes.len().saturating_sub(self.decoder.held())..];
                        end_datagram(&mut self.decoder, held, &self.options.protocols);
                        self.drain(sink)?;
                    }
                    source.show_progress();
                    patience = if source.live { Duration::ZERO } else { Duration::MAX };
                }
                Ok(Arrival::Silence) if patience.is_zero() => {
                    sink.flush()?;
                    patience = IDLE;
                }
                Ok(Arrival::Silence) => {
                    self.decoder.idle();
                    self.drain(sink)?;
                    self.locator.iter_mut().for_each(Locator::idle);
                    sink.flush()?;
                    patience = Duration::MAX;
                }
                Ok(Arrival::Interrupt) => {
                    source.last_chunks().try_for_each(|bytes| self.push(&bytes, sink))?;
                    return Ok(Ending::Interrupt);
                }
                Ok(Arrival::End) => return Ok(Ending::End),
                Err(error) => return Ok(Ending::Error(error)),
            }
            let evidence = &self.findings.evidence;
            if !warned && evidence.frames == 0 && evidence.skipped() >= PATIENCE_WITH_NOISE {
                warned = true;
                note(format_args!(
                    "warning: no frame yet from {}: {}",
                    source.name,
                    evidence.why_nothing(&self.options)
                ));
            }
        }
    }

    fn read_on_threads<S: Divisible>(
        &mut self,
        source: &Source<'_>,
        workers: &mut Workers<ObservedBatch<S::Batch>>,
        sink: &mut S,
    ) -> anyhow::Result<Ending> {
        // Where the last source has left part of a frame, the gaps at the joint depend on how the bytes are pushed.
        // So until the first frame they are pushed just as `read` does.
        let has_joint = self.decoder.held() > 0;
        let ending = loop {
            match source.feed.next(Duration::MAX) {
                Ok(Arrival::Bytes(bytes)) if has_joint && self.findings.evidence.frames == 0 => {
                    self.push(&bytes, sink)?
                }
                Ok(Arrival::Bytes(bytes)) => {
                    self.findings.evidence.len += bytes.len() as u64;
                    workers.push(&mut self.decoder, &bytes, &mut Observed { findings: &mut self.findings, sink })?;
                }
                Ok(Arrival::Silence) => {}
                Ok(Arrival::Interrupt) => break Ending::Interrupt,
                Ok(Arrival::End) => break Ending::End,
                Err(error) => break Ending::Error(error),
            }
            source.show_progress();
        };
        workers.catch_up(&mut self.decoder, &mut Observed { findings: &mut self.findings, sink })?;
        Ok(ending)
    }

    fn push(&mut self, mut bytes: &[u8], sink: &mut impl Sink) -> anyhow::Result<()> {
        self.findings.evidence.len += bytes.len() as u64;
        while !bytes.is_empty() {
            bytes = &bytes[self.decoder.push(bytes)..];
            self.drain(sink)?;
        }
        Ok(())
    }

    fn drain(&mut self, sink: &mut impl Sink) -> anyhow::Result<()> {
        let flow = self.decoder.try_for_each(
            #[inline(always)]
            |event| {
                if let (Some(locator), Some(frame)) = (&mut self.locator, event.frame()) {
                    locator.push(frame);
                }
                self.findings.add(event);
                sink.event(event).map_or_else(ControlFlow::Break, ControlFlow::Continue)
            },
        );
        flow.break_value().map_or(Ok(()), Err)
    }

    /// Adds a source that has ended to the summary.
    fn sum_up_source(&mut self) {
        self.summary.frames += self.findings.evidence.frames;
        self.summary.skipped_bytes += self.findings.evidence.skipped();
        let (places, has_wrapper) = std::mem::take(&mut self.findings.damage).finish(&self.options.protocols);
        self.summary.add_damage(places);
        self.summary.has_wrapper |= has_wrapper;
    }

    /// Says what is wrong with a source that has ended. Having no frame is an error only for the sole source.
    fn diagnose(&mut self, source: &Source<'_>, one_of_several: bool) -> anyhow::Result<()> {
        let evidence = std::mem::take(&mut self.findings.evidence);
        let name = &source.name;
        if evidence.frames > 0 {
            evidence.why_damaged(&self.options).inspect(|cause| note(format_args!("warning: {name}: {cause}")));
            return Ok(());
        }
        let cause = match evidence.len {
            0 if source.bad_lines() > 0 => "none of its lines can be read".into(),
            0 if source.is_link && source.bytes_read() == 0 => "nothing arrived".into(),
            0 if source.is_link => "only text arrived".into(),
            1.. if evidence.skipped() == 0 => "it ends within its first".into(),
            _ => evidence.why_nothing(&self.options),
        };
        let error = anyhow!("no frame in {name}: {cause}");
        if !one_of_several {
            return Err(error);
        }
        note(format_args!("warning: {error}"));
        Ok(())
    }
}

/// Frees a frame that ends a datagram and might yet go on, as a sentence with no line end might. `tail` is the end of
/// the datagram that `decoder` was last given.
pub fn end_datagram(decoder: &mut Decoder, tail: &[u8], protocols: &Protocols) {
    if protocols.scan(tail).last().and_then(Event::frame).is_some() {
        decoder.finish();
    }
}
