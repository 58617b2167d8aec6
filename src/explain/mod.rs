//! Frames for people to read: each field beside its bytes, and for a damaged frame, the check that fails.
//!
//! ```
//! use gnss::explain::Explainer;
//! use gnss::{Envelope, Packet};
//!
//! let (explainer, mut out) = (Explainer::new(), Vec::new());
//! for event in Packet::scan(b"\xa0\xa1\x00\x02\x84\x01\x82\r\n") {
//!     explainer.explain(&mut out, event)?;
//! }
//! assert!(String::from_utf8_lossy(&out).contains("the checksum at byte 6 is 82 but ought to be 85"));
//! # Ok::<(), std::io::Error>(())
//! ```

mod account;
pub(crate) mod codec;
mod line;
mod mend;
mod page;
mod rows;
mod sketch;
pub(crate) mod text;

use std::io::{self, Write};

use self::account::Account;
use self::codec::Codec;
use crate::stream::{Gap, Reason};
use crate::{Envelope, Event};

/// Writes frames and gaps as text. Control characters from the wire come out as escapes.
#[derive(Clone, Debug)]
pub struct Explainer {
    codecs: Vec<Codec>,
    colour: bool,
    raw: bool,
}

impl Explainer {
    /// For the six protocols of [`Packet`](crate::Packet).
    pub fn new() -> Self {
        Self { codecs: Codec::built_in(), colour: false, raw: false }
    }

    /// For the derived envelope of one protocol, such as your own, which is printed as `name`.
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        Self { codecs: vec![Codec::of::<P>(name)], colour: false, raw: false }
    }

    /// Whether [`explain`](Self::explain) uses ANSI colours.
    #[must_use]
    pub fn colour(self, colour: bool) -> Self {
        Self { colour, ..self }
    }

    /// Whether [`line`](Self::line) gives wire integers in place of scaled values, names and sets.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// Writes a title, any checks that fail, a line for each field with its bytes and value, and a blank line.
    pub fn explain<P>(&self, mut out: impl Write, event: Event<'_, P>) -> io::Result<()> {
        let bytes = event.bytes();
        let account = match (event, Codec::pick(&self.codecs, bytes)) {
            (Event::Frame(_), Some(codec)) => Account::of_frame(codec, bytes),
            (Event::Frame(_), None) => Account::of_noise(None, bytes),
            (Event::Gap(gap), codec) => Account::of_gap(codec, gap),
        };
        out.write_all(page::render(&account, bytes, event.offset(), self.colour).as_bytes())
    }

    /// The likeliest cause of a gap, which the scanner cannot know when it gives its own. A frame that ends where the
    /// next begins is cut short, whichever check that breaks, and text that starts with a lone sync byte is noise.
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        Codec::pick(&self.codecs, gap.bytes()).map_or(Reason::Noise, |codec| codec.reason(gap))
    }

    /// Writes one line: the offset, protocol, id, name, header values and fields, or the size and cause of a gap.
    pub fn line<P>(&self, mut out: impl Write, event: Event<'_, P>) -> io::Result<()> {
        let bytes = event.bytes();
        let gap = |why: String| format!("gap of {}: {why}", text::byte_count(bytes.len()));
        let line = match (event, Codec::pick(&self.codecs, bytes)) {
            (Event::Frame(_), Some(codec)) => line::of_frame(codec, bytes, self.raw),
            (Event::Gap(damaged), Some(codec)) => match codec.reason(damaged) {
                Reason::Noise => gap(Reason::Noise.to_string()),
                reason => gap(format!("{}: {reason}", codec.name)),
            },
            _ => gap(Reason::Noise.to_string()),
        };
        writeln!(out, "{} {line}", event.offset())
    }
}

impl Default for Explainer {
    fn default() -> Self {
        Self::new()
    }
}

/// Runs the manual's example as a test.
#[cfg(doctest)]
#[doc = include_str!("../../docs/explain.md")]
struct Manual;
