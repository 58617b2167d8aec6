//! From tokens to plain values. Nothing here knows what the attributes mean together.

mod attrs;
mod keys;
pub mod manifest;
mod mentions;
pub mod syntax;

use std::cell::RefCell;
use std::fmt::Display;

pub use attrs::{Attrs, Given};
pub use mentions::mentions;
use proc_macro2::Span;

/// Collects errors, so that one build shows every mistake.
#[derive(Default)]
pub struct Errors(RefCell<Option<syn::Error>>);

impl Errors {
    pub fn push(&self, error: syn::Error) {
        match &mut *self.0.borrow_mut() {
            Some(first) => first.combine(error),
            none => *none = Some(error),
        }
    }

    /// An error at one token, such as an attribute's key.
    pub fn at(&self, span: Span, message: impl Display) {
        self.push(syn::Error::new(span, message));
    }

    /// An error that underlines all of `tokens`.
    pub fn on(&self, tokens: impl quote::ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(tokens, message));
    }

    /// Whether there is an error yet. Rules between fields are skipped if so, so that one mistake gives one error.
    pub fn any(&self) -> bool {
        self.0.borrow().is_some()
    }

    pub fn into_result(self) -> syn::Result<()> {
        self.0.into_inner().map_or(Ok(()), Err)
    }
}

/// "; did you mean `x`?" for the candidate nearest `word`, or nothing if none is near.
///
/// Near is one edit in three letters, as in rustc's own hints.
pub fn suggestion<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let named = candidates.into_iter().filter(|candidate| !candidate.is_empty());
    let distances = named.map(|candidate| (strsim::osa_distance(word, candidate), candidate));
    match distances.min() {
        Some((distance, nearest)) if distance <= word.len().div_ceil(3) => format!("; did you mean `{nearest}`?"),
        _ => String::new(),
    }
}
