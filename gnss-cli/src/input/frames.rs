//! The scan loop.

use std::time::Duration;

use gnss::stream::Decoder;
use gnss::{Envelope, Packet, Protocol};

use super::feed::{Arrival, CHUNK_LEN, Feed};
use super::{Sink, Summary};
use crate::terminal::note;

/// After this much silence, a false start no longer holds back the frames behind it.
const IDLE: Duration = Duration::from_millis(250);

pub struct Frames {
    decoder: Decoder<Packet, Vec<u8>>,
    summary: Summary,
}

impl Frames {
    pub fn new(protocols: &[Protocol]) -> Self {
        let mut decoder = Decoder::with_buffer(vec![0; Packet::BUFFER_LEN + CHUNK_LEN]);
        if !protocols.is_empty() {
            let starts: Vec<u8> = protocols.iter().flat_map(|protocol| protocol.starts()).copied().collect();
            decoder = decoder.starting_with(&starts);
        }
        Self { decoder, summary: Summary::default() }
    }

    pub fn read(&mut self, feed: &Feed, live: bool, sink: &mut impl Sink) -> anyhow::Result<()> {
        let mut patience = Duration::MAX;
        loop {
            match feed.next(patience)? {
                Arrival::Bytes(bytes) => {
                    let mut rest = &bytes[..];
                    while !rest.is_empty() {
                        rest = &rest[self.decoder.push(rest)..];
                        self.drain(sink)?;
                    }
                    patience = if live { Duration::ZERO } else { Duration::MAX };
                }
                Arrival::Silence if patience.is_zero() => {
                    sink.flush()?;
                    patience = IDLE;
                }
                Arrival::Silence => {
                    self.decoder.idle();
                    self.drain(sink)?;
                    sink.flush()?;
                    patience = Duration::MAX;
                }
                Arrival::End | Arrival::Interrupt => return Ok(()),
            }
        }
    }

    pub fn finish(mut self, sink: &mut impl Sink) -> anyhow::Result<Summary> {
        self.decoder.finish();
        self.drain(sink)?;
        sink.end()?;
        anyhow::ensure!(self.summary.frames > 0, "no frame in the input");
        note(self.summary);
        Ok(self.summary)
    }

    fn drain(&mut self, sink: &mut impl Sink) -> anyhow::Result<()> {
        while let Some(event) = self.decoder.next_event() {
            self.summary.add(event);
            sink.event(event)?;
        }
        Ok(())
    }
}
