//! Which message a frame holds. Every tool asks here, so that a frame has one name in all of them.

use std::fmt;

use gnss_core::schema::{Field, Kind, Role, Variant, VariantId};
use gnss_core::wire::{Group, Value, Visitor, walk};
use gnss_core::{Envelope, Error};

/// The bytes that are kept of an id that is a word.
const MAX_WORD_LEN: usize = 31;

/// What a frame is, from [`RawFrame::identify`](crate::stream::RawFrame::identify).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Identity {
    /// The message's id; `None` if the envelope has none, or it cannot be read.
    pub id: Option<Id>,
    /// The layout that the payload has or ought to have; `None` for an unknown id, and if there is no message enum.
    pub variant: Option<&'static Variant>,
    /// The name of that layout, or of an envelope that is its own one message.
    pub name: Option<&'static str>,
    /// Why the payload does not fit its layout.
    pub misfit: Option<Error>,
    /// Whether bytes follow the known layout.
    pub has_extra: bool,
}

/// A message's id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Id {
    /// A number.
    Number(u64),
    /// A word.
    Text(Word),
}

/// An id that is a word: up to its first 31 bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word {
    bytes: [u8; MAX_WORD_LEN],
    len: u8,
}

impl Word {
    /// Its bytes, which need not be UTF-8.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len)]
    }
}

impl Id {
    /// The id that is this word.
    pub fn text(text: &[u8]) -> Self {
        let len = text.len().min(MAX_WORD_LEN);
        let mut bytes = [0; MAX_WORD_LEN];
        bytes[..len].copy_from_slice(&text[..len]);
        Self::Text(Word { bytes, len: len as u8 })
    }

    #[inline]
    pub(crate) fn of(value: Value<'_>) -> Option<Self> {
        match value {
            Value::Unsigned(id) => Some(Self::Number(id)),
            Value::Text { text, .. } => Some(Self::text(text)),
            _ => None,
        }
    }

    /// Whether a layout is declared for this id. One that is for any id is not.
    pub fn is_of(self, variant: &Variant) -> bool {
        match variant.id {
            VariantId::Number(own) => self == Self::Number(own),
            VariantId::Range(first, last) => matches!(self, Self::Number(id) if (first..=last).contains(&id)),
            VariantId::Text(own) => self == Self::text(own.as_bytes()),
            _ => false,
        }
    }
}

/// A number in decimal, or a word with escapes for all but printable ASCII.
impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(id) => id.fmt(f),
            Self::Text(word) => word.as_bytes().escape_ascii().fmt(f),
        }
    }
}

/// Whether a layout is for more than one id, so that its name does not give the id.
pub(crate) fn keeps_id(variant: &Variant) -> bool {
    matches!(variant.id, VariantId::Any | VariantId::Unknown | VariantId::Range(..))
}

/// The field of an envelope that holds its message: the one that an `id_of` names, or else the first message enum.
#[inline]
pub(crate) fn field_of(envelope: &gnss_core::schema::Type) -> Option<&'static Field> {
    let fields = envelope.fields();
    let named = fields.iter().find(|field| field.role == Role::Message);
    named.or_else(|| fields.iter().find(|field| matches!(field.ty.kind, Kind::Choice { .. })))
}

/// The layout that a payload failed to fit. Where its id and its first byte leave several, the error's path names the type.
fn intended(message: &Field, id: Id, first_byte: Option<u8>, error: &Error) -> Option<&'static Variant> {
    let has_id = |variant: &&Variant| id.is_of(variant) && variant.sub_id().is_none_or(|own| first_byte == Some(own));
    let path = error.path().to_string();
    let is_named = |variant: &&Variant| {
        (has_id(variant) || variant.id == VariantId::Any) && path.split('.').next() == Some(variant.payload.ty.name)
    };
    let mut variants = message.ty.variants().iter();
    variants.clone().find(is_named).or_else(|| variants.find(has_id))
}

/// A frame whose payload does not fit its layout. A visitor is shown that payload as the bytes of the unknown variant.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Misfit {
    pub error: Error,
    /// The layout that it ought to have.
    pub intended: Option<&'static Variant>,
}

/// The layout that names a message which a visitor is shown as `variant`; `None` for an unknown id.
#[inline]
pub(crate) fn layout(variant: &'static Variant, misfit: Option<&Misfit>) -> Option<&'static Variant> {
    let known = Some(variant).filter(|variant| variant.id != VariantId::Unknown);
    misfit.and_then(|misfit| misfit.intended).or(known)
}

/// Walks with a copy of every message's code for this visitor alone. A debug build would gain no speed by that, and
/// shares one copy among all visitors.
#[inline(always)]
pub(crate) fn walk_inlined<P: Envelope, V: Visitor>(packet: &P, visitor: &mut V) {
    #[cfg(debug_assertions)]
    let visitor: &mut dyn Visitor = visitor;
    walk(packet, visitor);
}

pub(crate) fn identify<P: Envelope>(frame: &[u8]) -> Identity {
    let mut finder = Finder { message: field_of(P::SCHEMA), depth: 0, id: None, variant: None, has_extra: false };
    match &P::open(frame) {
        Ok(packet) => {
            walk_inlined(packet, &mut finder);
            finder.identity(P::SCHEMA.name, None)
        }
        Err(error) => {
            let mut first_byte = FirstByte::default();
            if let Ok(packet) = &P::open_opaque(frame) {
                walk(packet, &mut finder as &mut dyn Visitor);
                walk(packet, &mut first_byte as &mut dyn Visitor);
            }
            let found = finder.message.zip(finder.id);
            let intended = found.and_then(|(message, id)| intended(message, id, first_byte.found, error));
            finder.variant = intended.or(finder.variant);
            finder.identity(P::SCHEMA.name, Some(*error))
        }
    }
}

/// Looks only at the envelope's own fields, so that the compiler can drop the rest of the walk.
struct Finder {
    message: Option<&'static Field>,
    depth: u32,
    id: Option<Id>,
    variant: Option<&'static Variant>,
    has_extra: bool,
}

impl Finder {
    #[inline(never)]
    fn enter_variant(&mut self, field: &Field, variant: &'static Variant, id: Value<'_>) {
        // The addresses are nearly always the same, which spares a call.
        if self.message.is_some_and(|message| std::ptr::eq(message.name, field.name) || message.name == field.name) {
            self.id = Id::of(id);
            self.variant = layout(variant, None);
        }
    }

    /// An identity is large, so it is put together last, in the place that it is returned in.
    #[inline(always)]
    fn identity(&self, envelope_name: &'static str, misfit: Option<Error>) -> Identity {
        let name = self.variant.map(|variant| variant.payload.name).or(self.message.is_none().then_some(envelope_name));
        Identity { id: self.id, variant: self.variant, name, misfit, has_extra: self.has_extra }
    }
}

impl Visitor for Finder {
    #[inline]
    fn value(&mut self, field: &'static Field, _: Value<'_>, len: usize) {
        if field.role == Role::Extra && self.depth == 1 {
            self.has_extra |= len > 0;
        }
    }

    #[inline]
    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        if self.depth == 1
            && let Group::Variant { variant, id, .. } = group
        {
            self.enter_variant(field, variant, id);
        }
        self.depth = self.depth.wrapping_add(1);
    }

    #[inline]
    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        self.depth = self.depth.wrapping_sub(1);
    }
}

/// Finds the first byte of a payload that is left as bytes, which is its sub-id if it has one.
#[derive(Default)]
struct FirstByte {
    is_next: bool,
    found: Option<u8>,
}

impl Visitor for FirstByte {
    fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
        if std::mem::take(&mut self.is_next)
            && let Value::Bytes(payload) = value
        {
            self.found = payload.first().copied();
        }
    }

    fn enter(&mut self, _: &'static Field, group: Group<'_>) {
        self.is_next = matches!(group, Group::Variant { variant, .. } if variant.id == VariantId::Unknown);
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}
