//! An envelope with its type erased, so that a protocol's messages are compiled once for every way of showing them.

use crate::schema::{ByteOrder, Field, Kind, Role, Type, Variant, VariantId};
use crate::stream::{Gap, Probe, Reason};
use crate::wire::{Value, Visitor, walk};
use crate::{Envelope, Error, Protocol};

type Visit = fn(&[u8], &mut dyn Visitor) -> Result<(), Error>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Codec {
    pub name: &'static str,
    pub envelope: &'static Type,
    pub max_frame_len: usize,
    starts: &'static [u8],
    pub probe: fn(&[u8]) -> Probe,
    /// Checks and decodes a frame. The visitor sees nothing if that fails.
    pub visit: Visit,
    /// The same for a checked frame, with its payload left as bytes.
    pub visit_opaque: Visit,
}

impl Codec {
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        Self {
            name,
            envelope: P::SCHEMA,
            max_frame_len: P::MAX_FRAME_LEN,
            starts: P::STARTS,
            probe: P::probe,
            visit: |frame, visitor| P::decode(frame).map(|packet| walk(&packet, visitor)),
            visit_opaque: |frame, visitor| P::open_opaque(frame).map(|packet| walk(&packet, visitor)),
        }
    }

    pub fn built_in() -> Vec<Self> {
        let of = |protocol: Protocol| match protocol {
            Protocol::Sbp => Self::of::<crate::sbp::Packet>(protocol.name()),
            Protocol::Skytraq => Self::of::<crate::skytraq::Packet>(protocol.name()),
            Protocol::Zodiac => Self::of::<crate::zodiac::Packet>(protocol.name()),
            Protocol::Italk => Self::of::<crate::italk::Packet>(protocol.name()),
            Protocol::Navigil => Self::of::<crate::navigil::Packet>(protocol.name()),
            Protocol::Nmea => Self::of::<crate::nmea::Packet>(protocol.name()),
        };
        Protocol::ALL.iter().copied().map(of).collect()
    }

    /// The one whose frames start as `bytes` do.
    pub fn pick<'a>(codecs: &'a [Self], bytes: &[u8]) -> Option<&'a Self> {
        let first = bytes.first()?;
        codecs.iter().find(|codec| codec.starts.contains(first))
    }

    pub fn order(&self) -> ByteOrder {
        self.envelope.order.unwrap_or(ByteOrder::Big)
    }

    /// The envelope's message enum, whether its id is apart or right before the payload.
    pub fn message(&self) -> Option<&'static Field> {
        let mut fields = self.envelope.fields().iter();
        let inline = |field: &&Field| matches!(field.ty.kind, Kind::Choice { id: Some(_), .. });
        fields.clone().find(|field| field.role == Role::Message).or_else(|| fields.find(inline))
    }

    /// Whether a frame is a line of text, as an NMEA sentence is.
    pub fn is_text(&self, frame: &[u8]) -> bool {
        self.has_text_ids() && is_prose(frame)
    }

    fn has_text_ids(&self) -> bool {
        let kind = self.message().map(|message| message.ty.kind);
        matches!(kind, Some(Kind::Choice { id: Some(Type { kind: Kind::Text, .. }), .. }))
    }

    /// Whether all that marks these bytes as a frame is one byte, which other data often has.
    pub fn has_weak_start(&self, bytes: &[u8]) -> bool {
        let sync = self.envelope.fields().first().map_or(&[][..], |first| first.marker);
        !self.has_text_ids() && (sync.len() < 2 || bytes.first() != sync.first())
    }

    /// See [`Explainer::reason`](super::Explainer::reason).
    pub fn reason(&self, gap: Gap<'_>) -> Reason {
        match gap.reason() {
            Reason::Noise => Reason::Noise,
            _ if is_prose(gap.bytes()) && self.has_weak_start(gap.bytes()) => Reason::Noise,
            _ if (self.probe)(gap.bytes()) == Probe::Incomplete => Reason::Truncated,
            reason => reason,
        }
    }

    /// The layout that a payload failed to fit. Where an id has several, the error's path names the type.
    pub fn intended(&self, id: Value<'_>, error: &Error) -> Option<&'static Variant> {
        let has_id = |variant: &&Variant| match (variant.id, id) {
            (VariantId::Number(own), Value::Unsigned(id)) => own == id,
            (VariantId::Text(own), Value::Text { text, .. }) => own.as_bytes() == text,
            _ => false,
        };
        let path = error.path().to_string();
        let is_named = |variant: &&Variant| {
            (has_id(variant) || variant.id == VariantId::Any) && path.split('.').next() == Some(variant.payload.ty.name)
        };
        let mut variants = self.message()?.ty.variants().iter();
        variants.clone().find(is_named).or_else(|| variants.find(has_id))
    }
}

fn is_prose(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\r' | b'\n'))
}

/// The integer in up to eight bytes.
pub(crate) fn load(bytes: &[u8], order: ByteOrder) -> u64 {
    let shifts = shifts(bytes.len().min(8), order);
    bytes.iter().zip(shifts).fold(0, |value, (&byte, shift)| value | u64::from(byte) << shift)
}

/// The low `len` bytes of an integer, up to eight.
pub(crate) fn store(value: u64, len: usize, order: ByteOrder) -> Vec<u8> {
    shifts(len.min(8), order).map(|shift| (value >> shift) as u8).collect()
}

/// Where each byte on the wire belongs in the integer.
fn shifts(len: usize, order: ByteOrder) -> impl Iterator<Item = usize> {
    let in_words = len.is_multiple_of(2);
    (0..len).map(move |index| match order {
        ByteOrder::Little => 8 * index,
        ByteOrder::BigLowWordFirst if in_words => 8 * (index ^ 1),
        ByteOrder::LittleHighWordFirst if in_words => 8 * (len - 1 - (index ^ 1)),
        ByteOrder::LittleHighWordFirst => 8 * index,
        ByteOrder::Big | ByteOrder::BigLowWordFirst => 8 * (len - 1 - index),
    })
}
