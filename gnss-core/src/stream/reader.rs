//! Frames from a `std::io::Read`.

use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::{Decoder, Envelope, Event};

/// Room for each read, besides what the decoder may be holding.
const READ_LEN: usize = 64 * 1024;

/// Finds frames in a file, socket or port. It buffers, so `R` need not.
#[derive(Debug)]
pub struct StreamReader<P, R> {
    input: R,
    decoder: Decoder<P, Vec<u8>>,
    ended: bool,
}

impl<P: Envelope, R: Read> StreamReader<P, R> {
    /// Starts reading `input`.
    pub fn new(input: R) -> Self {
        Self { input, decoder: Decoder::with_buffer(std::vec![0; P::BUFFER_LEN + READ_LEN]), ended: false }
    }

    /// Looks only for frames that start with one of these bytes, which picks protocols out of a mixed envelope.
    #[must_use]
    pub fn starting_with(self, starts: &[u8]) -> Self {
        Self { decoder: self.decoder.starting_with(starts), ..self }
    }

    /// The next event, or `None` at the end of input.
    ///
    /// A read that times out counts as an [idle](Decoder::idle) link. If that frees no event, the time-out is returned,
    /// and you may call again. After any other error, [`finish`](Self::finish) frees what is held.
    #[inline]
    pub fn next_event(&mut self) -> io::Result<Option<Event<'_, P>>> {
        while !self.decoder.has_event() && !self.ended {
            self.fill()?;
        }
        Ok(self.decoder.next_event())
    }

    /// Whether `next_event` has one to give without reading. If not, this is the time to flush your output.
    #[inline]
    pub fn has_event(&mut self) -> bool {
        self.decoder.has_event()
    }

    /// Stops reading. What is held still comes out as events.
    pub fn finish(&mut self) {
        self.ended = true;
        self.decoder.finish();
    }

    /// The input, as for writing to a link.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.input
    }

    fn fill(&mut self) -> io::Result<()> {
        match self.input.read(self.decoder.spare()) {
            Ok(0) => self.finish(),
            Ok(len) => self.decoder.filled(len),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::WouldBlock) => {
                self.decoder.idle();
                if !self.decoder.has_event() {
                    return Err(error);
                }
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }
}
