//! Frames for people to read: each field beside its bytes, and for a damaged frame, the check that fails.
//!
//! ```
//! use gnss::explain::Explainer;
//! use gnss::{Envelope, Packet};
//!
//! let explainer = Explainer::new();
//! let mut out = Vec::new();
//! for event in Packet::scan(b"\xa0\xa1\x00\x02\x84\x01\x82\r\n") {
//!     explainer.explain(&mut out, event)?;
//! }
//! assert!(String::from_utf8_lossy(&out).contains("the checksum at byte 6 is 82 but ought to be 85"));
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io::{self, Write};

use gnss_tools::{Protocol, Protocols};

use crate::stream::{Gap, Reason};
use crate::{Envelope, Event};

/// Writes frames and gaps as text. Control characters from the wire come out as escapes.
#[derive(Clone, Debug)]
pub struct Explainer(gnss_tools::explain::Explainer);

impl Explainer {
    /// For the protocols of [`Packet`](crate::Packet).
    pub fn new() -> Self {
        Self(gnss_tools::explain::Explainer::new(&crate::built_in()))
    }

    /// For the derived envelope of one protocol, such as your own, which is printed as `name`.
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        Self(gnss_tools::explain::Explainer::new(&Protocols::new().with(Protocol::of::<P>(name))))
    }

    /// Whether [`explain`](Self::explain) uses ANSI colours.
    #[must_use]
    pub fn colour(self, colour: bool) -> Self {
        Self(self.0.colour(colour))
    }

    /// Whether [`line`](Self::line) gives wire integers in place of scaled values, names and sets.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self(self.0.raw(raw))
    }

    /// Writes a title, any checks that fail, a line for each field with its bytes and value, and a blank line.
    pub fn explain<P>(&self, out: impl Write, event: Event<'_, P>) -> io::Result<()> {
        self.0.explain_of(out, event)
    }

    /// The likeliest cause of a gap, which the scanner cannot know when it gives its own. A frame that ends where the
    /// next begins is cut short, whichever check that breaks, and text that starts with a lone sync byte is noise.
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        self.0.reason(gap)
    }

    /// Writes one line: the offset, protocol, id, name, header values and fields, or the size and cause of a gap.
    pub fn line<P>(&self, out: impl Write, event: Event<'_, P>) -> io::Result<()> {
        self.0.line_of(out, event)
    }
}

impl Default for Explainer {
    fn default() -> Self {
        Self::new()
    }
}

/// Runs the manual's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/explain.md")]
struct Manual;
