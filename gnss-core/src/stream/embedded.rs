//! Frames over `embedded-io`.

use core::fmt;

use embedded_io::{Read, Write};

use super::{Decoder, Envelope, Event};
use crate::Error;

/// Reads and writes frames on a blocking `embedded-io` device, with no allocator.
#[derive(Debug)]
pub struct Port<P, D, B> {
    device: D,
    decoder: Decoder<P, B>,
}

/// Why [`Port::send`] failed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum SendError<E> {
    /// The packet does not encode, and nothing was written.
    Encode(Error),
    /// The device failed.
    Device(E),
}

impl<E: fmt::Debug> fmt::Display for SendError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Encode(error) => error.fmt(f),
            Self::Device(error) => write!(f, "the device failed: {error:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for SendError<E> {}

impl<P: Envelope, D, B: AsRef<[u8]> + AsMut<[u8]>> Port<P, D, B> {
    /// A port that receives into `buffer`, as [`Decoder::with_buffer`] does.
    pub const fn new(device: D, buffer: B) -> Self {
        Self { device, decoder: Decoder::with_buffer(buffer) }
    }

    /// The device.
    pub fn get_mut(&mut self) -> &mut D {
        &mut self.device
    }

    /// The next event, or `None` at the end of input.
    ///
    /// A read that times out counts as an [idle](Decoder::idle) link. If that frees no event, the time-out is returned,
    /// and you may call again.
    pub fn next_event(&mut self) -> Result<Option<Event<'_, P>>, D::Error>
    where
        D: Read,
    {
        while !self.decoder.has_event() {
            match self.device.read(self.decoder.spare()) {
                Ok(0) => {
                    self.decoder.finish();
                    break;
                }
                Ok(len) => self.decoder.filled(len),
                Err(error) => {
                    if embedded_io::Error::kind(&error) == embedded_io::ErrorKind::TimedOut {
                        self.decoder.idle();
                    }
                    if !self.decoder.has_event() {
                        return Err(error);
                    }
                }
            }
        }
        Ok(self.decoder.next_event())
    }

    /// Encodes a packet in `scratch`, then writes and flushes it.
    pub fn send(&mut self, packet: &P, scratch: &mut [u8]) -> Result<(), SendError<D::Error>>
    where
        D: Write,
    {
        let len = packet.encode(scratch).map_err(SendError::Encode)?;
        let written = self.device.write_all(scratch.get(..len).unwrap_or_default());
        written.and_then(|()| self.device.flush()).map_err(SendError::Device)
    }
}
