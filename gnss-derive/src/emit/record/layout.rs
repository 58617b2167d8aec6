//! A record's sizes, in the unit of its layout.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::Emitter;
use crate::emit::{Unit, literal};
use crate::model::computed::Computed;
use crate::model::data::{Data, MessageId, Presence};
use crate::model::number::Number;
use crate::model::shape::Shape;
use crate::model::slot::{Kind, Slot};
use crate::model::window::Window;
use crate::model::wire::Int;
use crate::parse::mentions;

impl Data {
    /// The size when it is present.
    pub fn size(&self) -> TokenStream {
        let size = self.whole_size();
        if self.trim_zeros.is_some() { quote!(_gnss::framing::trimmed::size(#size)) } else { size }
    }

    /// The same, before any zeros are left out.
    pub fn whole_size(&self) -> TokenStream {
        let size = self.undelimited_size();
        let size = if self.is_delimited() { quote!(#size.delimited()) } else { size };
        self.terminator_size().map_or(size.clone(), |terminator| quote!(#size.then(#terminator)))
    }

    /// The size before a `len` or a terminator is taken into account.
    pub fn undelimited_size(&self) -> TokenStream {
        let shape = &self.shape;
        let ty = &shape.ty;
        match (self.message, shape.unit(), self.item_under_attributes()) {
            (Some(MessageId::Slot(_)), Unit::Bytes, _) => quote!(<#ty as _gnss::Choice>::PAYLOAD_SIZE),
            (Some(MessageId::Slot(_)), Unit::Bits, _) => quote!(<#ty as _gnss::Choice>::PAYLOAD_BIT_SIZE),
            (Some(MessageId::Inline), Unit::Bytes, _) => quote!(_gnss::choice::inline_size::<#ty>()),
            (Some(MessageId::Inline), Unit::Bits, _) => quote!(_gnss::choice::inline_bit_size::<#ty>()),
            (None, _, Some(item)) => {
                let items = shape.size_of_items(self.item_size(item));
                let is_open = shape.runs_to_the_end() && self.count.is_none() && self.until.is_none();
                if is_open { quote!(#items.open_ended()) } else { items }
            }
            _ if self.width.is_some() => {
                let size = shape.size();
                quote!(#size.or(_gnss::Size::fixed(0)))
            }
            _ => shape.size(),
        }
    }

    pub fn item_size(&self, item: &Shape) -> TokenStream {
        let size = item.size();
        if self.item_len.is_some() { quote!(#size.delimited()) } else { size }
    }

    /// What a terminator stands in the place of: an item, or a byte.
    pub fn terminated(&self) -> Shape {
        let byte = || Shape::of_number(&Number::plain(Int::binary(false, 8)), self.shape.in_bits);
        self.shape.item().map_or_else(byte, Shape::clone)
    }

    pub fn terminator(&self, code: &Expr) -> TokenStream {
        self.terminated().sentinel(code)
    }

    pub fn terminator_size(&self) -> Option<TokenStream> {
        Some(self.terminated().sentinel_size(self.until.as_ref()?))
    }
}

impl Emitter<'_> {
    /// The sum of some slots' sizes, as a constant expression.
    pub(super) fn span(&self, slots: Range<usize>) -> TokenStream {
        let layout = self.layout();
        let [start, end] = [slots.start, slots.end].map(literal);
        quote!(_gnss::checks::span(#layout::SIZES, #start, #end))
    }

    /// The size of a slot when it is there.
    pub(super) fn present_size(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => {
                let len = literal(slot.in_units(bytes.len()));
                quote!(_gnss::Size::fixed(#len))
            }
            Kind::Computed(number, _) => Shape::of_number(number, self.record.order.bits).size(),
            Kind::Padding(padding) => {
                // Not through `SIZES`, of which this is a part.
                let earlier = (0..index).map(|earlier| self.slot_size(earlier));
                let multiple = padding.multiple;
                quote!(_gnss::checks::padding(_gnss::checks::span(&[#(#earlier),*], 0, #index), #multiple))
            }
            Kind::Data(data) => data.size(),
        }
    }

    pub(super) fn slot_size(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let size = self.present_size(index);
        let may_be_absent = is_optional(slot) || matches!(slot.kind, Kind::OptionalSync { .. });
        if may_be_absent { quote!(#size.or(_gnss::Size::fixed(0))) } else { size }
    }

    pub(super) fn size(&self) -> TokenStream {
        let size = self.size_of(0..self.slots.len(), &self.record.windows);
        if self.looks_past_its_end() { quote!(#size.open_ended()) } else { size }
    }

    /// Whether a slot outside every window is present or not by how many bytes are left.
    fn looks_past_its_end(&self) -> bool {
        let looks = |slot: &Slot| match slot.data().map(|data| &data.presence) {
            Some(Presence::IfRoom) => true,
            Some(Presence::When(when)) => mentions(when).iter().any(|name| self.record.is_remaining(name)),
            _ => false,
        };
        self.slots.iter().enumerate().any(|(index, slot)| self.record.window_end(index).is_none() && looks(slot))
    }

    /// `windows` are those that may lie within `slots`, outer ones first.
    fn size_of(&self, slots: Range<usize>, windows: &[Window]) -> TokenStream {
        let Some((window, others)) = windows.split_first() else { return self.span(slots) };
        let (inside, later) = others.split_at(others.iter().take_while(|other| other.start < window.end).count());
        let before = self.span(slots.start..window.start);
        let inner = self.size_of(window.start..window.end, inside);
        let after = self.size_of(window.end..slots.end, later);
        let Some(Computed::Length { scope, unit, .. }) = window.length.and_then(|slot| self.slots[slot].computed())
        else {
            return quote!(#before.then(#inner.delimited()).then(#after));
        };
        let limit = window.length.and_then(|slot| self.length_limit(slot));
        let unit = unit * self.unit.per_byte();
        let ahead = self.span(scope.start..window.start);
        let behind = self.span(window.end..scope.end);
        quote!(#before.then(_gnss::framing::window_size(#inner, #limit, #unit, #ahead.then(#behind))).then(#after))
    }

    /// The greatest length or count that a slot's wire type can stand for.
    pub(super) fn greatest_amount(&self, index: usize) -> Option<u64> {
        let Kind::Computed(number, computed) = &self.slots[index].kind else { return None };
        Some((number.wire()?.max() - i128::from(computed.bias())).try_into().unwrap_or(u64::MAX))
    }

    /// The greatest length that a slot may give, as a constant expression.
    pub(super) fn length_limit(&self, index: usize) -> Option<TokenStream> {
        let Computed::Length { scope, unit, max, .. } = self.slots[index].computed()? else { return None };
        let declared = max.as_ref().map(|max| &max.value).map_or(quote!(usize::MAX), |max| quote!(#max));
        let wire = self.greatest_amount(index)?;
        let scope = self.span(scope.start..scope.end);
        let unit = unit * self.unit.per_byte();
        Some(quote!(_gnss::framing::length_limit(#declared, #wire, #scope, #unit)))
    }

    /// What must be left for an `Option` with no `when` to be present, as a constant block.
    pub(super) fn room_for(&self, index: usize, data: &Data) -> TokenStream {
        let size = data.size();
        let later = self.span(index + 1..self.record.read_limit(index));
        quote!(const { _gnss::checks::room_for(#size, #later) })
    }

    /// The `Option` with no `when` that has to be present for this one to be.
    pub(super) fn earlier_optional(&self, index: usize) -> Option<usize> {
        let is_tail =
            |earlier: usize| self.slots[earlier].data().is_some_and(|data| matches!(data.presence, Presence::IfRoom));
        (0..index)
            .rfind(|&earlier| is_tail(earlier) && self.record.window_end(earlier) == self.record.window_end(index))
    }
}

pub fn is_optional(slot: &Slot) -> bool {
    slot.when().is_some() || slot.data().is_some_and(Data::is_optional)
}
