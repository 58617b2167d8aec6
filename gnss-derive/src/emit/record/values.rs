//! What the wire will hold, worked out from `self`.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::Emitter;
use crate::emit::{bound, literal};
use crate::model::slot::{Computed, Data, Kind};

impl Data {
    /// The encoded size of a value that is present.
    fn len_of(&self, value: &TokenStream) -> TokenStream {
        let ty = &self.shape.ty;
        match (self.id, &self.context) {
            (Some(_), _) => quote!(<#ty as _gnss::Choice>::payload_len(#value)),
            (None, Some(_)) => quote!(_gnss::choice::inline_len::<#ty>(#value)),
            (None, None) => self.shape.len(value),
        }
    }
}

impl Emitter<'_> {
    /// The field, as a place.
    pub(super) fn member(&self, index: usize) -> TokenStream {
        let member = &self.slots[index].place.member;
        quote!(self.#member)
    }

    /// The encoded size of some slots.
    pub(super) fn len_of(&self, slots: Range<usize>) -> TokenStream {
        let fixed = self.run_len(slots.clone());
        let varying = slots.filter(|&index| self.slots[index].run_len().is_none()).map(|index| self.varying_len(index));
        quote!((#fixed #(+ #varying)*))
    }

    fn varying_len(&self, index: usize) -> TokenStream {
        let (slot, member) = (&self.slots[index], self.member(index));
        let (present, len) = match &slot.kind {
            Kind::Data(data) if data.is_optional() => {
                let len = data.len_of(&quote!(value));
                return quote!(match &#member { Some(value) => #len, None => 0 });
            }
            Kind::Data(data) => return data.len_of(&quote!(&#member)),
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => (Some(member), literal(bytes.len())),
            Kind::Computed(number, _) => (slot.when().map(|when| self.over_self(when)), literal(number.byte_len())),
        };
        quote!(if #present { #len } else { 0 })
    }

    /// The number that a count stands for, as a `usize`.
    pub(super) fn count_of(&self, list: usize) -> TokenStream {
        let member = self.member(list);
        let has_items = self.slots[list].data().is_some_and(|data| data.shape.item().is_some());
        if has_items { quote!(#member.len()) } else { self.len_of(list..list + 1) }
    }

    /// A slot's value, of the type that an expression sees. A checksum has none.
    pub(super) fn value_of(&self, index: usize) -> Option<TokenStream> {
        let Kind::Computed(number, computed) = &self.slots[index].kind else {
            let member = self.member(index);
            return Some(quote!(_gnss::Clone::clone(&#member)));
        };
        let value = match computed {
            Computed::Constant(value) => quote!(#value),
            Computed::Id(message) => {
                let message = self.member(message.value);
                quote!(_gnss::Choice::id(&#message))
            }
            Computed::Count(list) => {
                let count = self.count_of(list.value);
                quote!(#count as _)
            }
            Computed::Length { scope, unit, .. } => {
                let len = self.len_of(scope.start..scope.end);
                quote!((#len / #unit) as _)
            }
            Computed::Checksum { .. } => return None,
        };
        let ty = number.field_type();
        Some(quote!(_gnss::identity::<#ty>(#value)))
    }

    /// A user's expression, with fields taken from `self`.
    pub(super) fn over_self(&self, expr: &Expr) -> TokenStream {
        bound(expr, |name| self.value_of(self.record.field_named(name)?))
    }

    /// A user's expression, with fields taken from the locals.
    pub(super) fn over_locals(&self, expr: &Expr) -> TokenStream {
        bound(expr, |name| match self.record.field_named(name).map(|index| self.local(index)) {
            Some(local) => Some(quote!(_gnss::Clone::clone(&#local))),
            None => self.record.is_remaining(name).then(|| quote!(input.remaining())),
        })
    }
}
