//! How attributes refer to the fields of their struct.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::{Expr, Ident};

use crate::parse::{Attrs, Errors, Given, suggestion, syntax};

/// The slots from `start` up to, but not including, `end`.
#[derive(Clone, Copy)]
pub struct Scope {
    pub start: usize,
    pub end: usize,
    pub span: Span,
}

impl Scope {
    pub fn contains(self, slot: usize) -> bool {
        (self.start..self.end).contains(&slot)
    }
}

/// The names of all slots. What is not a field has an empty name.
pub struct Names<'a> {
    pub all: &'a [String],
    pub errors: &'a Errors,
}

impl Names<'_> {
    pub const INLINE_COUNT: &'static str = "<count of the next field>";

    pub fn has(&self, name: &Ident) -> bool {
        self.all.contains(&name.unraw().to_string())
    }

    fn index(&self, expr: &Expr) -> Option<usize> {
        let Some(name) = syntax::name(expr) else {
            self.errors.on(expr, "expected the name of a field");
            return None;
        };
        let index = self.all.iter().position(|known| *known == name);
        if index.is_none() {
            let hint = suggestion(&name, self.all.iter().map(String::as_str));
            self.errors.on(expr, format!("there is no field `{name}`{hint}"));
        }
        index
    }

    /// The slot that an expression names, with the span of that name.
    pub fn field(&self, expr: &Expr) -> Option<Given<usize>> {
        Some(Given { key: syn::spanned::Spanned::span(expr), value: self.index(expr)? })
    }

    /// The slots that the value of `key` names: one field, or a range such as `id..=message`.
    pub fn scope(&self, attrs: &mut Attrs, key: &str) -> Option<Scope> {
        let Given { key: span, value } = attrs.expr(key)?;
        let (start, end) = match syntax::range(&value) {
            Some(range) => {
                // Both ends are looked up before either can fail, so that each wrong name gets its error.
                let start = range.start.map_or(Some(0), |start| self.index(&start));
                let end = match range.end {
                    Some(end) => self.index(&end).map(|index| index + usize::from(range.closed)),
                    None => Some(self.all.len()),
                };
                (start?, end?)
            }
            None => self.index(&value).map(|index| (index, index + 1))?,
        };
        let start = self.before_its_count(start);
        let end = self.before_its_count(end);
        if start >= end {
            self.errors.on(&value, "this range holds no field; name its ends in wire order");
            return None;
        }
        Some(Scope { start, end, span })
    }

    /// An inline count belongs to the list that follows it, so a scope holds both or neither.
    fn before_its_count(&self, index: usize) -> usize {
        let is_counted = index > 0 && self.all.get(index - 1).is_some_and(|name| name == Self::INLINE_COUNT);
        index - usize::from(is_counted)
    }
}
