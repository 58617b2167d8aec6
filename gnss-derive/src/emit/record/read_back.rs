//! The encoder's checks that a field will be read back as itself, given what follows it.
//!
//! `after` is the number of bits that a reader will see past the end of the struct.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::Cursor::Output;
use crate::emit::expression::Binding;
use crate::emit::literal;
use crate::model::data::{Data, Presence};
use crate::parse::syntax;

impl Emitter<'_> {
    /// The bits that a reader will see past a slot that is about to be written.
    fn bits_after(&self, index: usize) -> TokenStream {
        if let Some(end) = self.record.window_end(index) {
            return self.unit.len_in_bits(self.len_of(index + 1..end));
        }
        let later = index + 1..self.slots.len();
        let varying = self.slots[later.clone()].iter().filter(|slot| slot.fixed_len().is_none()).count();
        // A sum for each of many fields would be code that grows with the square of their number.
        let len =
            if varying <= 2 || self.record.is_envelope { self.len_of(later) } else { self.unwritten_after(index) };
        let bits = self.unit.len_in_bits(len);
        quote!(#bits.wrapping_add(after))
    }

    fn unwritten_after(&self, index: usize) -> TokenStream {
        let codec = self.codec();
        let total =
            if self.is_part() { quote!(#codec::len(self)) } else { self.unit.len(&quote!(Self), &quote!(self)) };
        let position = self.unit.position(Output);
        let own = self.len_of(index..index + 1);
        quote!(#total.wrapping_sub(#position.wrapping_sub(start)).wrapping_sub(#own))
    }

    /// Tells a value that needs it what follows. For any other, this compiles to nothing.
    pub(super) fn tell_what_follows(&self, index: usize, data: &Data) -> Option<TokenStream> {
        if (data.is_delimited() || data.shape.fixed_len().is_some()) && data.trim_zeros.is_none() {
            return None;
        }
        let layout = self.layout();
        let position = literal(index);
        let bits = self.bits_after(index);
        Some(quote!(if const { #layout::SIZES[#position].peeks() } { output.set_following(#bits); }))
    }

    /// What a reader will have left at a slot that is about to be written, in the unit of the layout.
    fn remaining_at(&self, index: usize) -> TokenStream {
        let own = self.len_of(index..index + 1);
        let later = self.unit.len_of_bits(self.bits_after(index));
        quote!(usize::wrapping_add(#own, #later))
    }

    pub(super) fn refuse_wrong_presence(&self, index: usize, data: &Data) -> TokenStream {
        let member = self.member(index);
        let refuse = |wrong: TokenStream, rule: &str| {
            let fail = self.fail_here(index, Output, quote!(_gnss::ErrorKind::Invalid(#rule)));
            quote!(if #wrong { #fail; })
        };
        let when = match &data.presence {
            Presence::Always => return TokenStream::new(),
            Presence::When(when) => when,
            Presence::IfRoom => {
                let earlier = self.earlier_optional(index);
                let orphaned = earlier.map(|slot| {
                    let earlier = self.member(slot);
                    let rule = format!("cannot be present without `{}`", self.slots[slot].info.name);
                    refuse(quote!(#member.is_some() && #earlier.is_none()), &rule)
                });
                let is_tried = earlier.map(|slot| self.member(slot)).map(|earlier| quote!(#earlier.is_some() &&));
                let room = self.room_for(index, data);
                let remaining = self.remaining_at(index);
                let rule = "cannot be absent, because the fields after it would be read in its place";
                let displaced = refuse(quote!(#is_tried #member.is_none() && #remaining >= (#room)), rule);
                let size = data.size();
                let vanishing = data.shape.fixed_len().is_none().then(|| {
                    let rule = "takes no bytes, so it would be read back as absent";
                    refuse(quote!((const { #size.min() == 0 }) && #member.is_some() && #remaining < (#room)), rule)
                });
                return quote!(#orphaned #displaced #vanishing);
            }
        };
        let remaining = |name: &syn::Ident| {
            (name == "remaining").then(|| Binding::Sure(self.unit.len_in_bytes(self.remaining_at(index))))
        };
        let present = self.over_self_with(when, remaining).or_else(|kind| self.fail_here(index, Output, kind));
        refuse(quote!(#member.is_some() != #present), &format!("is present exactly when `{}`", syntax::source(when)))
    }
}
