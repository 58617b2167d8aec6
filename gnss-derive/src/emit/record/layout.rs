//! A record's sizes and schema: all that is known at compile time.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::Emitter;
use crate::emit::{literal, schema};
use crate::model::record::Window;
use crate::model::slot::{Computed, Data, Kind, Presence, Slot};
use crate::parse::mentions;

/// The sum of some slots' sizes, as a constant expression.
pub fn span(slots: Range<usize>) -> TokenStream {
    let (start, end) = (literal(slots.start), literal(slots.end));
    quote!(_gnss::checks::span(<Self as _gnss::Layout>::SIZES, #start, #end))
}

impl Data {
    /// The size when it is present.
    pub fn size(&self) -> TokenStream {
        let ty = &self.shape.ty;
        let size = match (self.id, &self.context) {
            (Some(_), _) => quote!(<#ty as _gnss::Choice>::PAYLOAD_SIZE),
            (None, Some(_)) => quote!(_gnss::choice::inline_size::<#ty>()),
            (None, None) => self.shape.size(),
        };
        if self.is_delimited() { quote!(#size.delimited()) } else { size }
    }

    fn is_delimited(&self) -> bool {
        self.count.is_some() || self.len.is_some()
    }

    fn schema(&self) -> TokenStream {
        let ty = &self.shape.ty;
        let schema = match (self.id, &self.context) {
            (Some(_), _) => quote!(<#ty as _gnss::Choice>::PAYLOAD_TYPE),
            (None, Some(_)) => quote!(&_gnss::choice::inline_type::<#ty>()),
            (None, None) => self.shape.schema(),
        };
        if self.is_delimited() { quote!(&_gnss::sequence::delimited_type(#schema)) } else { schema }
    }
}

impl Emitter<'_> {
    pub(super) fn slot_size(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let fixed = |len: usize| {
            let len = literal(len);
            quote!(_gnss::Size::fixed(#len))
        };
        let size = match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => fixed(bytes.len()),
            Kind::Computed(number, _) => fixed(number.byte_len()),
            Kind::Data(data) => data.size(),
        };
        let may_be_absent = is_optional(slot) || matches!(slot.kind, Kind::OptionalSync { .. });
        if may_be_absent { quote!(#size.or(_gnss::Size::fixed(0))) } else { size }
    }

    pub(super) fn size(&self) -> TokenStream {
        let size = self.size_of(0..self.slots.len(), &self.record.windows);
        if self.looks_past_its_end().is_some() { quote!(#size.open_ended()) } else { size }
    }

    /// A slot outside every window whose presence depends on how many bytes are left.
    pub(super) fn looks_past_its_end(&self) -> Option<&Slot> {
        let looks = |slot: &Slot| match slot.data().map(|data| &data.presence) {
            Some(Presence::IfRoom) => true,
            Some(Presence::When(when)) => mentions(when).iter().any(|name| self.record.is_remaining(name)),
            _ => false,
        };
        let outside = self.slots.iter().enumerate().filter(|(index, _)| self.record.window_end(*index).is_none());
        outside.map(|(_, slot)| slot).find(|slot| looks(slot))
    }

    /// `windows` are those that may lie within `slots`, outer ones first.
    fn size_of(&self, slots: Range<usize>, windows: &[Window]) -> TokenStream {
        let Some((window, others)) = windows.split_first() else { return span(slots) };
        let (inside, after) = others.split_at(others.iter().take_while(|other| other.start < window.end).count());
        let (before, inner) = (span(slots.start..window.start), self.size_of(window.start..window.end, inside));
        let (after, limit) = (self.size_of(window.end..slots.end, after), self.length_limit(window.length));
        let Some(Computed::Length { scope, unit, .. }) = self.slots[window.length].computed() else {
            return span(slots);
        };
        let (ahead, behind) = (span(scope.start..window.start), span(window.end..scope.end));
        quote!(#before.then(_gnss::framing::window_size(#inner, #limit, #unit, #ahead.then(#behind))).then(#after))
    }

    /// The greatest value of a length, as a constant expression.
    pub(super) fn length_limit(&self, index: usize) -> Option<TokenStream> {
        let Kind::Computed(number, Computed::Length { scope, unit, max }) = &self.slots[index].kind else {
            return None;
        };
        let declared = max.as_ref().map_or(quote!(usize::MAX), |max| quote!(#max));
        let (wire, scope) = (number.wire()?.max() as u64, span(scope.start..scope.end));
        Some(quote!(_gnss::framing::length_limit(#declared, #wire, #scope, #unit)))
    }

    pub(super) fn schema(&self) -> TokenStream {
        let fields = (0..self.slots.len()).map(|index| self.field(index));
        let kind = match self.slots.first().and_then(Slot::data).map(Data::schema) {
            _ if self.record.number.is_some() => quote!(_gnss::Kind::Number),
            Some(inner) if self.record.is_transparent => quote!((#inner).kind),
            _ => quote!(_gnss::Kind::Struct(&[#(#fields),*])),
        };
        self.target.schema(quote!(<Self as _gnss::Wire>::SIZE), kind)
    }

    fn field(&self, index: usize) -> TokenStream {
        let (slot, size) = (&self.slots[index], self.slot_size(index));
        let (ty, role) = match &slot.kind {
            Kind::Marker(_) => (quote!(&_gnss::Type::new("Bytes", #size, _gnss::Kind::Bytes)), "Constant"),
            Kind::OptionalSync { .. } => (quote!(&_gnss::Type::new("bool", #size, _gnss::Kind::Bool)), "Value"),
            Kind::Computed(number, Computed::Constant(_)) => (number.schema(), "Constant"),
            Kind::Computed(number, Computed::Count(_)) => (number.schema(), "Count"),
            Kind::Computed(number, Computed::Id(_)) => (number.schema(), "Id"),
            Kind::Computed(number, Computed::Length { .. }) => (number.schema(), "Length"),
            Kind::Computed(number, Computed::Checksum { .. }) => (number.schema(), "Checksum"),
            Kind::Data(data) if data.extra => (data.schema(), "Extra"),
            Kind::Data(data) if data.reserved => (data.schema(), "Reserved"),
            Kind::Data(data) if data.id.is_some() => (data.schema(), "Message"),
            Kind::Data(data) => (data.schema(), "Value"),
        };
        let ty = if is_optional(slot) { quote!(&_gnss::sequence::optional_type(#ty)) } else { ty };
        let field = schema::field(&slot.place, &ty, role, slot.number());
        let parts = slot.data().filter(|data| !data.parts.is_empty()).map(|data| {
            let names = data.parts.iter().map(|part| part.unraw().to_string());
            quote!(.parts(&[#(#names),*]))
        });
        let has_default =
            matches!(slot.kind, Kind::OptionalSync { .. }) || slot.data().is_some_and(|d| d.default.is_some());
        let default = has_default.then(|| quote!(.with_default()));
        let order = schema::order(slot.order);
        let marker = match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => Some(quote!(.marker(&[#(#bytes),*]))),
            _ => None,
        };
        quote!(#field #parts #default #order #marker)
    }

    /// The bytes that must be left for an `Option` with no `when` to be present, as a constant block.
    pub(super) fn room_for(&self, index: usize, data: &Data) -> TokenStream {
        let (size, later) = (data.size(), span(index + 1..self.record.horizon(index)));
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

fn is_optional(slot: &Slot) -> bool {
    slot.when().is_some() || slot.data().is_some_and(Data::is_optional)
}
