//! The scan loop.

use std::time::Duration;

use anyhow::anyhow;
use gnss_tools::Protocols;
use gnss_tools::stream::{Decoder, Event};

use super::corrections::Locator;
use super::damage::Damage;
use super::diagnosis::{Evidence, Options};
use super::feed::{Arrival, CHUNK_LEN};
use super::source::Source;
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
    evidence: Evidence,
    /// How many bytes the decoder has taken and not given out yet.
    held: usize,
    locator: Option<Locator>,
    damage: Damage,
}

/// How a source ended.
enum Ending {
    End,
    Interrupt,
    Error(std::io::Error),
}

impl Frames {
    pub fn new(options: Options) -> Self {
        let decoder = Decoder::new(options.chosen.as_ref().unwrap_or(&options.protocols), CHUNK_LEN);
        Self {
            decoder,
            options,
            summary: Summary::default(),
            evidence: Evidence::default(),
            damage: Damage::default(),
            held: 0,
            locator: None,
        }
    }

    pub fn locating(self, locator: Option<Locator>) -> Self {
        Self { locator, ..self }
    }

    /// Reads the sources, which are opened one by one, and prints the summary.
    pub fn scan<'a>(
        mut self,
        mut sources: impl ExactSizeIterator<Item = Source<'a>>,
        sink: &mut impl Sink,
    ) -> anyhow::Result<Summary> {
        let several = sources.len() > 1;
        let mut outcome = Ok(());
        while let Some(source) = sources.next() {
            let ending = self.read(&source, sink).inspect_err(|error| {
                // A sink that waits can be the first to notice Ctrl-C.
                if error.is::<Interrupted>() {
                    self.count_damage();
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
            self.count_damage();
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
        let (mut patience, mut warned) = (Duration::MAX, !source.is_link);
        loop {
            match source.feed.next(patience) {
                Ok(Arrival::Bytes(bytes)) => {
                    self.push(&bytes, sink)?;
                    if source.has_datagrams {
                        let held = &bytes[bytes.len().saturating_sub(self.held)..];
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
            if !warned && self.evidence.frames == 0 && self.evidence.skipped() >= PATIENCE_WITH_NOISE {
                warned = true;
                note(format_args!(
                    "warning: no frame yet from {}: {}",
                    source.name,
                    self.evidence.why_nothing(&self.options)
                ));
            }
        }
    }

    fn push(&mut self, mut bytes: &[u8], sink: &mut impl Sink) -> anyhow::Result<()> {
        self.evidence.len += bytes.len() as u64;
        self.held += bytes.len();
        while !bytes.is_empty() {
            bytes = &bytes[self.decoder.push(bytes)..];
            self.drain(sink)?;
        }
        Ok(())
    }

    fn drain(&mut self, sink: &mut impl Sink) -> anyhow::Result<()> {
        while let Some(event) = self.decoder.next_event() {
            self.held -= event.bytes().len();
            match event {
                Event::Frame(frame) => {
                    if let Some(locator) = &mut self.locator {
                        locator.push(frame);
                    }
                    self.damage.add_frame(frame, &self.options.protocols);
                    self.summary.frames += 1;
                    self.evidence.frames += 1;
                }
                Event::Gap(gap) => {
                    self.summary.skipped_bytes += gap.bytes().len() as u64;
                    self.damage.add_gap(gap, &self.options.protocols);
                    self.evidence.add_gap(gap);
                }
            }
            sink.event(event)?;
        }
        Ok(())
    }

    /// Adds the damage of a source that has ended to the summary.
    fn count_damage(&mut self) {
        let (places, has_wrapper) = std::mem::take(&mut self.damage).finish(&self.options.protocols);
        self.summary.add_damage(places);
        self.summary.has_wrapper |= has_wrapper;
    }

    /// Says what is wrong with a source that has ended. Having no frame is an error only for the sole source.
    fn diagnose(&mut self, source: &Source<'_>, one_of_several: bool) -> anyhow::Result<()> {
        let (evidence, name) = (std::mem::take(&mut self.evidence), &source.name);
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
