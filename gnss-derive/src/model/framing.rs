//! What makes a struct an envelope, and an enum of envelopes.

use proc_macro2::Span;
use syn::{DataEnum, Expr, Fields, Ident, Type};

use super::order::Declared;
use super::record::{Record, Window};
use super::slot::{Kind, Slot};
use crate::parse::{Attrs, Errors, Given, mentions, suggestion, syntax};

const STUFFINGS: [&str; 5] = ["Dle", "Slip", "Hdlc", "Ppp", "Cobs"];

/// What a struct says of its framing, besides its sync bytes and trailer.
#[derive(Default)]
pub struct Framing {
    /// Where `envelope` is written.
    pub declared: Option<Span>,
    pub stuffing: Option<Given<Expr>>,
}

impl Framing {
    pub fn take(attrs: &mut Attrs) -> Self {
        let declared = attrs.flag("envelope");
        let stuffing = attrs.expr("stuffing");
        if let Some(given) = stuffing.as_ref().filter(|given| is_misspelt(&given.value)) {
            let word = syntax::name(&given.value).or_else(|| syntax::string(&given.value)).unwrap_or_default();
            let same_letters = STUFFINGS.into_iter().find(|known| known.eq_ignore_ascii_case(&word));
            let hint = suggestion(same_letters.unwrap_or(&word), STUFFINGS);
            let known = STUFFINGS.map(|known| format!("`{known}`")).join(", ");
            attrs.errors.on(&given.value, format!("`stuffing` takes one of {known}, or `Escape {{ .. }}`{hint}"));
        }
        Self { declared, stuffing }
    }

    pub fn makes_an_envelope(&self) -> bool {
        self.declared.is_some() || self.stuffing.is_some()
    }
}

/// True of `Cobbs`, `COBS` and `"Cobs"`. Any other word in capitals may be a constant of the user's.
fn is_misspelt(expr: &Expr) -> bool {
    let is_constant = |word: &str| {
        !word.chars().any(char::is_lowercase) && !STUFFINGS.iter().any(|known| known.eq_ignore_ascii_case(word))
    };
    syntax::string(expr).is_some()
        || syntax::name(expr).is_some_and(|word| !STUFFINGS.contains(&word.as_str()) && !is_constant(&word))
}

impl Record {
    /// The sync bytes, optional or not.
    pub fn sync(&self) -> &[u8] {
        match self.slots.first() {
            Some(Slot { kind: Kind::Marker(bytes), info, .. }) if info.name == "sync" => bytes,
            Some(Slot { kind: Kind::OptionalSync { bytes, .. }, .. }) => bytes,
            _ => &[],
        }
    }

    pub fn has_optional_sync(&self) -> bool {
        matches!(self.slots.first(), Some(Slot { kind: Kind::OptionalSync { .. }, .. }))
    }

    /// In a stuffed frame the trailer marks the end, as a length does in others, so it gives a window too. That one
    /// encloses the `length_windows`.
    pub(super) fn stuffed_window(&self, length_windows: &[Window]) -> Option<Window> {
        if self.framing.stuffing.is_none() || self.trailer().is_empty() {
            return None;
        }
        let start = usize::from(!self.sync().is_empty());
        let varies = |slot: &Slot| slot.fixed_len().is_none() && (slot.data().is_some() || slot.is_padding());
        let after_variable = (start..self.slots.len()).rfind(|&index| varies(&self.slots[index]))? + 1;
        // Where a checksum may be absent, the trailer does not say where the data ends. Only a length can.
        if self.slots[after_variable..].iter().any(|slot| slot.fixed_len().is_none()) {
            return None;
        }
        let earliest_end = length_windows.iter().map(|window| window.end).fold(after_variable, usize::max);
        let end = self.first_byte_edge(earliest_end..self.slots.len())?;
        Some(Window { length: None, start, end })
    }

    pub fn trailer(&self) -> &[u8] {
        match self.slots.last() {
            Some(Slot { kind: Kind::Marker(bytes), info, .. }) if info.name == "trailer" => bytes,
            _ => &[],
        }
    }
}

/// Rules of `trim_zeros`. Those that need sizes are in `emit::record::trimmed`.
pub fn trimmed_fields_can_be_restored(record: &Record, errors: &Errors) {
    for slot in &record.slots {
        let Some((data, key)) = slot.data().and_then(|data| Some((data, data.trim_zeros?))) else { continue };
        // Its size is found by encoding it, so that cannot need a length, or a context that only the holder has.
        let is_a_length = |name: &Ident| record.lengths().any(|(length, _)| record.field_named(name) == Some(length));
        let is_circular = |name: Ident| is_a_length(&name) || record.is_word(&name, "context");
        let problem = if !record.order.has_endian {
            "which zeros come last depends on the byte order; add `endian = little` or `big` to the struct"
        } else if record.order.bits {
            "`trim_zeros` leaves out bytes; put it in a struct without `layout = bits`"
        } else if data.is_optional() || data.extra || data.len.is_some() || data.count.is_some() {
            "a field with `trim_zeros` cannot be optional, `extra`, counted or of a `len`; \
             put it in a struct of its own, and give `trim_zeros` to the field that holds that"
        } else if slot.directions().flat_map(mentions).any(is_circular) {
            "the size of a field with `trim_zeros` cannot depend on a length or on `context`; name another field"
        } else {
            continue;
        };
        errors.at(key, problem);
    }
}

/// An enum with `envelope`.
pub struct Envelopes {
    pub variants: Vec<EnvelopeVariant>,
}

pub struct EnvelopeVariant {
    pub ident: Ident,
    pub doc: String,
    pub ty: Type,
}

impl Envelopes {
    pub fn new(data: &DataEnum, order: Declared, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        if let Some(key) = attrs.flag("envelope").filter(|_| order.has_endian) {
            errors.at(key, "each envelope in this enum has a byte order of its own; remove `endian` here");
        }
        attrs.finish("an enum of envelopes");
        let variants: Vec<_> = data.variants.iter().filter_map(|variant| Self::variant(variant, errors)).collect();
        for (index, variant) in variants.iter().enumerate() {
            let same_type = |earlier: &&EnvelopeVariant| syntax::source(&earlier.ty) == syntax::source(&variant.ty);
            if let Some(EnvelopeVariant { ident, .. }) = variants[..index].iter().find(same_type) {
                errors.on(&variant.ident, format!("`{ident}` holds the same envelope and is tried first; keep one"));
            }
        }
        Self { variants }
    }

    fn variant(variant: &syn::Variant, errors: &Errors) -> Option<EnvelopeVariant> {
        let ident = &variant.ident;
        Attrs::of_member(&variant.attrs, errors).finish("a variant of an enum of envelopes");
        let only = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => &fields.unnamed[0],
            _ => {
                errors.on(ident, format!("each variant holds one envelope; write `{ident}(Packet)`"));
                return None;
            }
        };
        Attrs::of_member(&only.attrs, errors).finish("an envelope in an enum");
        Some(EnvelopeVariant { ident: ident.clone(), doc: syntax::summary(&variant.attrs), ty: only.ty.clone() })
    }
}
