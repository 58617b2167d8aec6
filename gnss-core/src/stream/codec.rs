//! Frames over `tokio_util::codec`.

use std::io;

use tokio_util::bytes::{Buf as _, Bytes, BytesMut};
use tokio_util::codec::{self, Framed, FramedRead};

use super::scanner::Scanner;
use super::{Envelope, Event, Reason};
use crate::Error;

/// A `tokio_util` decoder and encoder for any envelope. Bad input is an item, not an error, so the stream goes on.
#[derive(Debug)]
pub struct Codec<P> {
    scanner: Scanner<P>,
    idle: bool,
    /// How many bytes the last call left pending.
    held: usize,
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
        Self { scanner: Scanner::new(), idle: false, held: 0 }
    }

    /// Says that the link has fallen silent, so that the next `decode` frees whole frames behind a false start.
    ///
    /// `Framed` and `FramedRead` call `decode` only when bytes arrive, so with those use [`NextWhenIdle`].
    pub fn idle(&mut self) {
        self.idle = true;
    }

    fn next(&mut self, pending: &mut BytesMut) -> Option<Received<P>> {
        if core::mem::take(&mut self.idle) {
            self.scanner.idle(pending);
        }
        self.held = pending.len();
        let found = self.scanner.find(pending)?;
        let event = self.scanner.take(found, pending);
        let received = match event {
            Event::Frame(frame) => match frame.decode() {
                Ok(packet) => Received::Packet(packet),
                Err(error) => Received::Malformed(Bytes::copy_from_slice(frame.bytes()), error),
            },
            Event::Gap(gap) => Received::Gap(Bytes::copy_from_slice(gap.bytes()), gap.reason()),
        };
        pending.advance(event.bytes().len());
        self.held = pending.len();
        Some(received)
    }
}

/// Frees the frames that a false start holds back in a `Framed` or `FramedRead`.
pub trait NextWhenIdle<P> {
    /// Says that the link has fallen silent, and gives the next item that this frees. Call it until it gives `None`,
    /// whenever the wait for the stream's next item times out. A frame that is merely unfinished stays.
    fn next_when_idle(&mut self) -> Option<Received<P>>;
}

impl<T, P: Envelope> NextWhenIdle<P> for FramedRead<T, Codec<P>> {
    fn next_when_idle(&mut self) -> Option<Received<P>> {
        // The buffer and the codec cannot be borrowed together.
        let mut pending = core::mem::take(self.read_buffer_mut());
        self.decoder_mut().idle();
        let received = self.decoder_mut().next(&mut pending);
        *self.read_buffer_mut() = pending;
        received
    }
}

impl<T, P: Envelope> NextWhenIdle<P> for Framed<T, Codec<P>> {
    fn next_when_idle(&mut self) -> Option<Received<P>> {
        let mut pending = core::mem::take(self.read_buffer_mut());
        self.codec_mut().idle();
        let received = self.codec_mut().next(&mut pending);
        *self.read_buffer_mut() = pending;
        received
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
        // A stream can go on after its end, as a file does that is being followed.
        self.scanner.ended &= self.held > 0 && pending.len() <= self.held;
        Ok(self.next(pending))
    }

    fn decode_eof(&mut self, pending: &mut BytesMut) -> io::Result<Option<Received<P>>> {
        self.scanner.finish(pending.len());
        Ok(self.next(pending))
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
