//! What makes a struct an envelope: its sync bytes, trailer and stuffing.

use proc_macro2::Span;
use syn::Expr;

use super::record::Record;
use super::slot::{Kind, Slot};
use crate::parse::{Attrs, Given, suggestion, syntax};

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

    pub fn trailer(&self) -> &[u8] {
        match self.slots.last() {
            Some(Slot { kind: Kind::Marker(bytes), info, .. }) if info.name == "trailer" => bytes,
            _ => &[],
        }
    }
}
