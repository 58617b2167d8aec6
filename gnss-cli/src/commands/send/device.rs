//! The device at the far end of a link: runs each protocol's conversation, and prints all that it says.

use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use gnss_core::conversation::{Outcome, Patience, Step};
use gnss_tools::stream::{Decoder, Event, RawFrame};
use gnss_tools::talk::Talk;
use gnss_tools::{Protocol, Protocols, record};

use super::Args;
use crate::input::{self, Arrival, CHUNK_LEN, Feed, IDLE};
use crate::interrupt::Interrupted;
use crate::link::{Connection, Link, Sender};
use crate::output::Output;
use crate::terminal::count;

pub struct Device {
    link: Link,
    writer: Sender,
    feed: Feed,
    hung_up: bool,
    decoder: Decoder,
    opened: Instant,
    patience: Patience,
    frames: u64,
    bytes: u64,
    records: record::Writer,
    replies_only: bool,
    output: Output,
}

impl Device {
    pub fn open(args: &Args, protocols: &Protocols, output: Output) -> anyhow::Result<Self> {
        let Connection { reader, writer } = args.link.connect()?;
        let reader = input::recorded(reader, args.record.as_deref(), true)?;
        Ok(Self {
            link: args.link.clone(),
            writer,
            feed: Feed::spawn(|| Ok(reader)),
            hung_up: false,
            decoder: Decoder::new(protocols, CHUNK_LEN),
            opened: Instant::now(),
            patience: Patience::new(args.timeout, args.retries),
            frames: 0,
            bytes: 0,
            records: record::Writer::new().raw(args.raw),
            replies_only: args.replies_only,
            output,
        })
    }

    /// Sends a packet, listens for as long as its protocol says, and counts the answers. A refusal or a time-out is an
    /// error.
    pub fn ask(&mut self, protocol: &Protocol, frame: &[u8], name: &str) -> anyhow::Result<u64> {
        let talk = protocol.talk(frame, self.patience).with_context(|| format!("{protocol} has no exchange"))??;
        self.converse(protocol, talk, name)
    }

    /// What the link has shown of why a device does not answer, as the end of a sentence.
    fn hint(&self) -> &'static str {
        match (self.bytes, self.frames) {
            (0, _) => "; nothing at all has arrived",
            (_, 0) if matches!(self.link, Link::Serial { .. }) => "; bytes arrive but no frame, so check the baud rate",
            (_, 0) => "; bytes arrive but no frame",
            _ => "",
        }
    }

    /// Prints what arrives for a while longer. Ctrl-C only cuts that short.
    pub fn close(mut self, linger: Duration) -> anyhow::Result<()> {
        match self.listen(self.opened.elapsed().saturating_add(linger), "", &mut |_| false) {
            Err(error) if !error.is::<Interrupted>() => Err(error),
            _ => self.output.finish(),
        }
    }

    pub fn converse(
        &mut self,
        protocol: &Protocol,
        mut conversation: Box<dyn Talk>,
        name: &str,
    ) -> anyhow::Result<u64> {
        let (opened, mut requests, mut answers) = (self.opened, 0, 0);
        // Only listening moves it on, so that no deadline passes with the answer unread.
        let mut now = opened.elapsed();
        let outcome = loop {
            match conversation.poll(now)? {
                Step::Send(frame) => {
                    let sent = self.writer.write_all(frame).and_then(|()| self.writer.flush());
                    sent.map_err(|error| self.link.write_error(&error))?;
                    requests += 1;
                }
                Step::WaitUntil(deadline) => {
                    let mut judge = |frame: RawFrame<'_>| {
                        now = opened.elapsed();
                        frame.protocol().id() == protocol.id() && conversation.receive(frame.bytes(), now)
                    };
                    let answered = self.listen(deadline, name, &mut judge)?;
                    answers += u64::from(answered);
                    // An answer that only silence ends is also ended by a hang-up.
                    if !answered && self.hung_up {
                        let is_over = matches!(conversation.poll(deadline)?, Step::Finished(Outcome::Done));
                        ensure!(is_over, "{} hung up before it answered", self.link);
                    }
                    if !answered {
                        now = opened.elapsed();
                    }
                }
                Step::Finished(outcome) => break outcome,
            }
        };
        // What came right behind the answer cannot be about the next command.
        self.print_frames(name, &mut |_| false)?;
        self.output.flush()?;
        match outcome {
            Outcome::Done => Ok(answers),
            Outcome::Refused(refusal) => bail!("refused by the device: {refusal}"),
            _ => {
                let (how_much, timeout) = (if answers == 0 { "no" } else { "only part of the" }, self.patience.timeout);
                bail!(
                    "timed out: {how_much} answer within {timeout:?}, after {}{}",
                    count(requests, "request"),
                    self.hint()
                )
            }
        }
    }

    /// Prints frames until `judge` takes one as an answer, which it says, or until the deadline or a hang-up.
    fn listen(
        &mut self,
        deadline: Duration,
        name: &str,
        judge: &mut dyn FnMut(RawFrame<'_>) -> bool,
    ) -> anyhow::Result<bool> {
        let mut is_late = false;
        while !self.print_frames(name, judge)? {
            self.output.flush()?;
            if is_late || self.hung_up {
                return Ok(false);
            }
            let left = deadline.saturating_sub(self.opened.elapsed());
            is_late = left.is_zero();
            match self.feed.next(left.min(IDLE)).with_context(|| format!("cannot read {}", self.link))? {
                // It fits: all events have been taken, and there is room for a chunk besides what can be left.
                Arrival::Bytes(bytes) => self.bytes += self.decoder.push(&bytes) as u64,
                Arrival::Silence => self.decoder.idle(),
                Arrival::End => {
                    self.hung_up = true;
                    self.decoder.finish();
                }
                Arrival::Interrupt => return Err(Interrupted.into()),
            }
            // A link that is never idle may still be holding the answer behind a false start.
            if is_late {
                self.decoder.idle();
            }
        }
        Ok(true)
    }

    /// Prints the frames at hand up to the first answer, and says whether there was one.
    fn print_frames(&mut self, name: &str, judge: &mut dyn FnMut(RawFrame<'_>) -> bool) -> anyhow::Result<bool> {
        while let Some(event) = self.decoder.next_event() {
            let Event::Frame(frame) = event else { continue };
            self.frames += 1;
            let record = self.records.frame(frame);
            if judge(frame) {
                self.output.write_all(self.records.annotate("reply_to", name))?;
                return Ok(true);
            }
            if !self.replies_only {
                self.output.write_all(record)?;
            }
        }
        Ok(false)
    }
}
