//! Searching a whole slice.

use super::scanner::Scanner;
use super::{Envelope, Event, Framing, FramingOf, RawFrame};

/// The frames and gaps of a whole slice, from [`Envelope::scan`].
#[derive(Debug)]
pub struct Scan<'a, P, F = FramingOf<P>> {
    rest: &'a [u8],
    scanner: Scanner<P, F>,
}

impl<'a, P: Envelope> Scan<'a, P> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self::start(bytes, Scanner::new())
    }
}

impl<'a, P, F: Framing> Scan<'a, P, F> {
    #[doc(hidden)]
    pub fn with_framing(bytes: &'a [u8], framing: F, starts: &[u8]) -> Self {
        Self::start(bytes, Scanner::with_framing(framing, starts))
    }

    fn start(bytes: &'a [u8], mut scanner: Scanner<P, F>) -> Self {
        scanner.finish(bytes.len());
        Self { rest: bytes, scanner }
    }

    /// Looks only for frames that start with one of these bytes, which picks protocols out of a mixed envelope.
    #[must_use]
    pub fn starting_with(mut self, starts: &[u8]) -> Self {
        self.scanner.narrow(starts);
        self
    }

    /// The frames alone.
    pub fn frames(self) -> impl Iterator<Item = RawFrame<'a, P>> {
        Frames(self)
    }
}

/// Nobody sees the gaps, so this does not work out where they end or why.
struct Frames<'a, P, F>(Scan<'a, P, F>);

impl<'a, P, F: Framing> Iterator for Frames<'a, P, F> {
    type Item = RawFrame<'a, P>;

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.scanner.take_next_frame(&mut self.0.rest)
    }
}

impl<'a, P, F: Framing> Iterator for Scan<'a, P, F> {
    type Item = Event<'a, P>;

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let found = self.scanner.find(self.rest)?;
        let event = self.scanner.take(found, self.rest);
        self.rest = self.rest.get(event.bytes().len()..).unwrap_or_default();
        Some(event)
    }
}
