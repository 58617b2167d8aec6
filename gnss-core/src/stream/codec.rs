//! Frames over `tokio_util::codec`.

use std::io;

use tokio_util::bytes::{Buf as _, Bytes, BytesMut};
use tokio_util::codec;

use super::scanner::Scanner;
use super::{Envelope, Event, Reason};
use crate::Error;

/// A `tokio_util` decoder and encoder for any envelope. Bad input is an item, not an error, so the stream goes on.
#[derive(Debug)]
pub struct Codec<P> {
    scanner: Scanner<P>,
    idle: bool,
}

/// The next stretch of a stream, as [`Codec`] hands it out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Received<P> {
    /// A frame that decodes.
    Packet(P),
    /// A frame whose checksums hold, but whose payload does not fit its layout.
    Malformed(Bytes, Error),
    /// Bytes outside frames.
    Gap(Bytes, Reason),
}

impl<P: Envelope> Codec<P> {
    /// A codec at the start of a stream.
    pub const fn new() -> Self {
        Self { scanner: Scanner::new(), idle: false }
    }

    /// Says that the link has fallen silent, so that the next `decode` frees whole frames behind a false start.
    pub fn idle(&mut self) {
        self.idle = true;
    }
}

impl<P: Envelope> Default for Codec<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P: Envelope> codec::Decoder for Codec<P> {
    type Item = Received<P>;
    type Error = io::Error;

    fn decode(&mut self, pending: &mut BytesMut) -> io::Result<Option<Received<P>>> {
        if core::mem::take(&mut self.idle) {
            self.scanner.idle(pending);
        }
        let Some(found) = self.scanner.find(pending) else { return Ok(None) };
        let event = self.scanner.take(found, pending);
        let received = match event {
            Event::Frame(frame) => match frame.decode() {
                Ok(packet) => Received::Packet(packet),
                Err(error) => Received::Malformed(Bytes::copy_from_slice(frame.bytes()), error),
            },
            Event::Gap(gap) => Received::Gap(Bytes::copy_from_slice(gap.bytes()), gap.reason()),
        };
        pending.advance(event.bytes().len());
        Ok(Some(received))
    }

    fn decode_eof(&mut self, pending: &mut BytesMut) -> io::Result<Option<Received<P>>> {
        self.scanner.finish(pending.len());
        self.decode(pending)
    }
}

impl<P: Envelope> codec::Encoder<P> for Codec<P> {
    type Error = io::Error;

    /// A packet that does not encode is an `InvalidInput` error, and nothing of it is written.
    fn encode(&mut self, packet: P, output: &mut BytesMut) -> io::Result<()> {
        let start = output.len();
        output.resize(start + packet.encoded_len(), 0);
        let written = packet.encode(output.get_mut(start..).unwrap_or_default());
        output.truncate(start + written.unwrap_or(0));
        written.map(drop).map_err(|error| io::Error::new(io::ErrorKind::InvalidInput, error))
    }
}
