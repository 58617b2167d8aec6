//! Rules that depend on the sizes of other types, which only constant evaluation knows.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::check;
use crate::model::shape::Form;
use crate::model::slot::{Data, Kind};

impl Emitter<'_> {
    pub(super) fn checks(&self) -> TokenStream {
        let mut checks = TokenStream::new();
        for (index, slot) in self.slots.iter().enumerate() {
            checks.extend(slot.number().map(|number| number.checks(8 * number.byte_len() as u32)));
            checks.extend(self.nothing_follows_an_open_end(index));
            checks.extend(self.bytes_come_in_pairs(index));
            checks.extend(slot.data().map(|data| self.items_can_be_told_apart(index, data)));
        }
        checks.extend(self.envelope_is_bounded());
        checks.extend(self.starts_differ());
        checks.extend(self.number_is_small());
        checks
    }

    fn sizes(&self) -> TokenStream {
        let ty = self.target.in_checks();
        quote!(<#ty as _gnss::Layout>::SIZES)
    }

    /// A generic type's checks run inside its `SIZE`, so they cannot name that.
    fn own_size(&self) -> TokenStream {
        let ty = self.target.in_checks();
        if self.target.is_generic() { self.size() } else { quote!(<#ty as _gnss::Wire>::SIZE) }
    }

    fn nothing_follows_an_open_end(&self, index: usize) -> Option<TokenStream> {
        let (slot, next) = (&self.slots[index], self.slots.get(index + 1)?);
        let is_closed = slot.run_len().is_some() || self.record.horizon(index) == index + 1;
        if is_closed || next.data().is_some_and(|data| data.extra) {
            return None;
        }
        let (sizes, name) = (self.sizes(), &slot.place.name);
        let mend = format!("give `{name}` a `count`, a `len` or a `length_of` field, or move it last");
        let message =
            format!("`{}` cannot follow `{name}`, which takes all the bytes that are left; {mend}", next.place.name);
        Some(check(next.place.span, quote!(!#sizes[#index].is_open_ended()), &message))
    }

    fn bytes_come_in_pairs(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        let is_marker = |kind: &Kind| matches!(kind, Kind::Marker(_) | Kind::OptionalSync { .. });
        if !self.target.item.order.words || is_marker(&slot.kind) || slot.run_len().is_some_and(|len| len % 2 == 0) {
            return None;
        }
        let start = usize::from(is_marker(&self.slots[0].kind));
        let end = self.slots.len() - usize::from(self.slots.last().is_some_and(|last| is_marker(&last.kind)));
        let (sizes, name) = (self.sizes(), &slot.place.name);
        let message =
            format!("`{name}` leaves half a word; widen it, or pair it with another byte such as a `reserved` one");
        Some(check(slot.place.span, quote!(_gnss::checks::odd_field(#sizes, #start, #end) != #index), &message))
    }

    fn items_can_be_told_apart(&self, index: usize, data: &Data) -> TokenStream {
        let (place, ty) = (&self.slots[index].place, &data.shape.ty);
        let name = &place.name;
        match data.shape.item() {
            Some(item) if item.run_len().is_none() && data.item_len.is_none() => {
                let (size, mend) = (item.size(), "add `item_len`, or give the item a count of its own");
                let message = format!("the first item of `{name}` would take all the bytes that are left; {mend}");
                check(place.span, quote!(!#size.is_open_ended()), &message)
            }
            None if data.count.is_some() && matches!(data.shape.form, Form::Other) => {
                let message =
                    format!("`{name}` has nothing to count; write its type as `List<T, N>`, `Bytes<N>` or `Text<N>`");
                check(place.span, quote!(_gnss::checks::is_byte_string(<#ty as _gnss::Wire>::TYPE)), &message)
            }
            _ => TokenStream::new(),
        }
    }

    fn envelope_is_bounded(&self) -> Option<TokenStream> {
        let (size, span) = (self.record.is_envelope.then(|| self.own_size())?, self.target.item.input.ident.span());
        let open = "a scanner cannot tell where this frame ends; add a `length_of` field that covers its payload";
        let unbounded = "a scanner needs a largest frame to size its buffer; give the length a `max`";
        Some(
            [check(span, quote!(!#size.is_open_ended()), open), check(span, quote!(#size.max().is_some()), unbounded)]
                .into_iter()
                .collect(),
        )
    }

    fn starts_differ(&self) -> Option<TokenStream> {
        let (with, without) = self.optional_starts()?;
        let message = "the first byte has to tell whether the optional sync is there, so this constant cannot equal it";
        Some(check(self.slots[1].place.span, quote!(#with != #without), message))
    }

    fn number_is_small(&self) -> Option<TokenStream> {
        let (span, size) = (self.record.number?, self.own_size());
        let message = "a `number` takes at most 32 bytes; for a longer one, implement `Wire`";
        Some(check(span, quote!(_gnss::checks::fits(#size, _gnss::number::MAX_NUMBER_LEN)), message))
    }
}
