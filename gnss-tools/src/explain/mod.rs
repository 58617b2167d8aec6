//! Frames for people to read: each field beside its bytes, and for a damaged frame, the check that fails.

// `explanation` gathers what there is to say, and `page` lays it out. `line` is the one-line form.
//
// The `labeller` makes a `row` for each field, by visiting the decoded frame. A damaged frame does not decode, so it
// visits a copy that `repair` has corrected, and puts the labels on the real bytes. If even that fails, `partial`
// labels what it can from the schema.

mod bit_span;
mod escapes;
mod explanation;
mod labeller;
mod line;
mod page;
mod partial;
mod repair;
mod row;
pub(crate) mod text;

use std::io::{self, Write};

use self::explanation::Explanation;
use crate::Protocols;
use crate::stream::{Event, Gap, Reason};

/// Writes frames and gaps as text. Control characters from the wire come out as escapes.
#[derive(Clone, Debug)]
pub struct Explainer {
    protocols: Protocols,
    colour: bool,
    raw: bool,
}

impl Explainer {
    /// For the frames and gaps of these protocols.
    pub fn new(protocols: &Protocols) -> Self {
        Self { protocols: protocols.clone(), colour: false, raw: false }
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
    pub fn explain(&self, mut out: impl Write, event: Event<'_>) -> io::Result<()> {
        let explanation = match event {
            Event::Frame(frame) => Explanation::of_frame(&frame.protocol().codec, frame.bytes()),
            Event::Gap(gap) => Explanation::of_gap(self.protocols.of_gap(gap).map(|protocol| &protocol.codec), gap),
        };
        out.write_all(page::render(&explanation, event.bytes(), event.offset(), self.colour).as_bytes())
    }

    /// Writes one line: the offset, protocol, id, name, header values and fields, or the size and cause of a gap.
    pub fn line(&self, mut out: impl Write, event: Event<'_>) -> io::Result<()> {
        let line = match event {
            Event::Frame(frame) => line::of_frame(&frame.protocol().codec, frame.bytes(), self.raw),
            Event::Gap(gap) => match self.protocols.of_gap(gap).map(|protocol| (protocol, protocol.reason(gap))) {
                None | Some((_, Reason::Noise)) => gap_line(gap.bytes(), Reason::Noise),
                Some((protocol, reason)) => gap_line(gap.bytes(), format_args!("{protocol}: {reason}")),
            },
        };
        writeln!(out, "{} {line}", event.offset())
    }

    /// Like [`explain`](Self::explain), for an event from any scan. A frame of another protocol is shown as noise.
    pub fn explain_of<P>(&self, mut out: impl Write, event: gnss_core::Event<'_, P>) -> io::Result<()> {
        if let Some(event) = self.protocols.assign(event) {
            return self.explain(out, event);
        }
        let explanation = Explanation::of_noise(None, event.bytes());
        out.write_all(page::render(&explanation, event.bytes(), event.offset(), self.colour).as_bytes())
    }

    /// Like [`line`](Self::line), for an event from any scan.
    pub fn line_of<P>(&self, mut out: impl Write, event: gnss_core::Event<'_, P>) -> io::Result<()> {
        match self.protocols.assign(event) {
            Some(event) => self.line(out, event),
            None => writeln!(out, "{} {}", event.offset(), gap_line(event.bytes(), Reason::Noise)),
        }
    }

    /// See [`Protocol::reason`](crate::Protocol::reason).
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        self.protocols.of_gap(gap).map_or(Reason::Noise, |protocol| protocol.reason(gap))
    }
}

fn gap_line(bytes: &[u8], why: impl std::fmt::Display) -> String {
    format!("gap of {}: {why}", text::byte_count(bytes.len()))
}
