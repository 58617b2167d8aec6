//! What a reader checks once a slot is read: constants, `valid` rules, lengths and checksums.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Emitter, distance};
use crate::emit::Cursor::{self, Input};
use crate::emit::expression::Evaluated;
use crate::model::computed::Computed;
use crate::parse::syntax;

impl Emitter<'_> {
    /// A constant, a `valid` rule, or a length that comes after what it counts.
    pub(super) fn verify_value(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let local = self.local(index);
        let fail = |kind: TokenStream| self.fail(index, Input, kind);
        let computed = match slot.computed() {
            Some(Computed::Constant(_)) => {
                let expected = self.value_of(index).map(|value| value.or(TokenStream::new()));
                let fail =
                    fail(quote!(_gnss::ErrorKind::Constant { expected: #expected as u64, found: #local as u64 }));
                quote!(if #local != #expected { #fail })
            }
            Some(Computed::Length { scope, unit, .. }) if scope.end <= index + 1 => {
                let length = self.length_read(index);
                let bytes = distance(scope.start, scope.end);
                let limit = self.length_limit(index);
                let fail = fail(quote!(kind));
                quote!(if let Err(kind) = _gnss::framing::confirm_length(#length, #bytes, #unit, const { #limit }) { #fail })
            }
            _ => TokenStream::new(),
        };
        let valid = slot.valid.as_ref().map(|valid| self.require_valid(index, Input, valid, &self.over_locals(valid)));
        quote!(#computed #valid)
    }

    /// A return unless `holds`, which is the value of the rule `valid`.
    pub(super) fn require_valid(
        &self,
        index: usize,
        cursor: Cursor,
        valid: &syn::Expr,
        holds: &Evaluated,
    ) -> TokenStream {
        let holds = holds.or(quote!(false));
        let rule = format!("needs `{}`", syntax::source(valid));
        let fail = self.fail(index, cursor, quote!(_gnss::ErrorKind::Invalid(#rule)));
        quote!(if !#holds { #fail })
    }

    /// The length that a slot has been read as, without its bias, as a `usize`.
    pub(super) fn length_read(&self, index: usize) -> TokenStream {
        let local = self.local(index);
        let fail = self.fail(index, Input, quote!(kind));
        match self.slots[index].computed().map_or(0, Computed::bias) {
            0 => quote!(_gnss::sequence::to_usize(#local)),
            bias => {
                quote!((match _gnss::sequence::without_bias(#local, #bias) { Ok(length) => length, Err(kind) => #fail }))
            }
        }
    }

    pub(super) fn verify_checksum(&self, index: usize) -> TokenStream {
        let local = self.local(index);
        let expected = self.checksum(index, Input);
        let found = if self.slots[index].when().is_some() { quote!(#local) } else { quote!(Some(#local)) };
        let kind = quote!(_gnss::ErrorKind::Checksum { expected: expected as u64, found: found as u64 });
        let fail = self.fail(index, Input, kind);
        quote!(if let Some(found) = #found { let expected = #expected; if found != expected { #fail } })
    }
}
