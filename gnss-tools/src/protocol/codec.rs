//! An envelope with its type erased, so that a protocol's messages are compiled once for every way of showing them.

use gnss_core::schema::{ByteOrder, Field, Kind, Type, Variant};
use gnss_core::stream::{Gap, Prefixes, Probe, Reason};
use gnss_core::wire::{Visitor, walk};
use gnss_core::{Envelope, Error};

use crate::message::{self, Identity, Misfit};
use crate::record;

type Visit = fn(&[u8], &mut dyn Visitor) -> Result<(), Error>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Codec {
    /// The protocol's name; for one of an enum's envelopes, followed by a dot and the variant's.
    pub name: &'static str,
    pub envelope: &'static Type,
    message: Option<&'static Field>,
    has_text_ids: bool,
    pub max_frame_len: usize,
    pub starts: &'static [u8],
    pub prefixes: &'static Prefixes,
    pub probe: fn(&[u8]) -> Probe,
    pub probe_last: fn(&[u8]) -> Probe,
    pub is_checked_header: fn(&[u8]) -> bool,
    pub identify: fn(&[u8]) -> Identity,
    /// Writes the record of a frame at an offset. It does not go through `visit`, so that each message's walk is inlined.
    pub record: fn(&mut record::Writer, &'static str, &[u8], u64),
    pub build: record::Build,
    pub template: fn(&'static str, &Variant) -> Option<String>,
    /// Checks and decodes a frame. The visitor sees nothing if that fails.
    pub visit: Visit,
    /// The same for a checked frame, with its payload left as bytes.
    pub visit_opaque: Visit,
    /// Decodes a checked frame, without checking it again.
    #[cfg(feature = "parquet")]
    pub visit_checked: Visit,
}

impl Codec {
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        let message = message::field_of(P::SCHEMA);
        let kind = message.map(|message| message.ty.kind);
        Self {
            name,
            envelope: P::SCHEMA,
            message,
            has_text_ids: matches!(kind, Some(Kind::Choice { id: Some(Type { kind: Kind::Text, .. }), .. })),
            max_frame_len: P::MAX_FRAME_LEN,
            starts: P::STARTS,
            prefixes: &P::PREFIXES,
            probe: P::probe,
            probe_last: P::probe_last,
            is_checked_header: P::is_checked_header,
            identify: message::identify::<P>,
            record: record::Writer::write_frame::<P>,
            build: |source, bytes| P::build(source).map(|packet| record::append_frame(&packet, bytes)),
            template: record::template_of::<P>,
            visit: |frame, visitor| P::decode(frame).map(|packet| walk(&packet, visitor)),
            visit_opaque: |frame, visitor| P::open_opaque(frame).map(|packet| walk(&packet, visitor)),
            #[cfg(feature = "parquet")]
            visit_checked: |frame, visitor| {
                P::open(frame).as_ref().map(|packet| walk(packet, visitor)).map_err(|it| *it)
            },
        }
    }

    /// What is wrong with a frame that `visit` has refused with `error`.
    pub fn misfit(&self, frame: &[u8], error: Error) -> Misfit {
        Misfit { error, intended: (self.identify)(frame).variant }
    }

    pub fn order(&self) -> ByteOrder {
        self.envelope.order.unwrap_or(ByteOrder::Big)
    }

    /// The envelope's message enum, whether its id is apart or right before the payload.
    pub fn message(&self) -> Option<&'static Field> {
        self.message
    }

    /// Whether a frame is a line of text.
    pub fn is_text(&self, frame: &[u8]) -> bool {
        self.has_text_ids() && is_prose(frame)
    }

    #[inline]
    pub fn has_text_ids(&self) -> bool {
        self.has_text_ids
    }

    /// Whether all that marks these bytes as a frame is one byte, which other data often has.
    pub fn has_weak_start(&self, bytes: &[u8]) -> bool {
        let sync = self.envelope.fields().first().map_or(&[][..], |first| first.marker);
        !self.has_text_ids() && (sync.len() < 2 || bytes.first() != sync.first())
    }

    /// See [`Protocol::reason`](super::Protocol::reason).
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        match gap.reason() {
            Reason::Noise => Reason::Noise,
            _ if is_prose(gap.bytes()) && self.has_weak_start(gap.bytes()) => Reason::Noise,
            _ if (self.probe)(gap.bytes()) == Probe::Incomplete => Reason::Truncated,
            reason => reason,
        }
    }
}

#[inline]
pub(super) fn is_prose(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\r' | b'\n'))
}
