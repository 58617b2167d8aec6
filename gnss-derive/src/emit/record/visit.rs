//! Showing a record to a visitor.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::Cursor::Output;
use crate::emit::{Unit, literal};
use crate::model::computed::Computed;
use crate::model::data::{Data, MessageId};
use crate::model::slot::Kind;

impl Emitter<'_> {
    pub(super) fn visit(&self) -> TokenStream {
        if self.record.number.is_some() {
            let phase = self.unit.optional_phase();
            return quote!(_gnss::number::visit_custom(self, field, visitor, #phase));
        }
        if let Some(data) = self.slots.first().and_then(|slot| slot.data()).filter(|_| self.record.is_transparent) {
            let member = self.member(0);
            return self.visit_data(data, &quote!(&#member), &quote!(field));
        }
        let slots = (0..self.slots.len()).map(|index| self.visit_slot(index));
        let codec = self.codec();
        quote! {
            let (ty, fields) = const { (#codec::TYPE, #codec::TYPE.fields()) };
            visitor.enter(field, _gnss::Group::Struct(ty));
            #(#slots;)*
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
    }

    fn visit_slot(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let member = self.member(index);
        let position = literal(index);
        let field = quote!(&fields[#position]);
        let absent = quote!(visitor.value(#field, _gnss::Value::Absent, 0));
        let value = match &slot.kind {
            Kind::Data(data) if data.is_optional() => {
                let present = self.visit_data(data, &quote!(value), &field);
                return quote!(match &#member { Some(value) => #present, None => #absent });
            }
            Kind::Data(data) => {
                let announce = self.announce_trimmed(index, data);
                let visit = self.visit_data(data, &quote!(&#member), &field);
                return quote!(#announce #visit);
            }
            Kind::OptionalSync { .. } => quote!(_gnss::Value::Bool(#member)),
            Kind::Padding(padding) => padding.shown(&member),
            Kind::Computed(_, Computed::Count { lists, .. }) => {
                let count = lists.first().map(|list| self.count_of(list.value));
                quote!(_gnss::Value::Unsigned(#count as u64))
            }
            Kind::Marker(_) | Kind::Computed(..) => quote!(_gnss::Value::Computed),
        };
        let len = self.len_of(index..index + 1);
        if slot.when().is_none() {
            return self.unit.show(&field, value, len);
        }
        let present = self.unit.show(&field, value, quote!(len));
        quote!(match #len { 0 => #absent, len => #present })
    }

    pub(super) fn visit_data(&self, data: &Data, value: &TokenStream, field: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let phase = self.unit.phase();
        let visit = match (data.message, self.unit) {
            (Some(MessageId::Slot(_)), Unit::Bytes) => {
                quote!(<#ty as _gnss::Choice>::visit_payload(#value, #field, 0, visitor))
            }
            (Some(MessageId::Slot(_)), Unit::Bits) => {
                quote!(<#ty as _gnss::Choice>::visit_payload_bits(#value, #field, 0, visitor, phase))
            }
            (Some(MessageId::Inline), _) => {
                quote!(_gnss::choice::visit_inline::<#ty, _>(#value, #field, visitor, #phase))
            }
            (None, _) => match self.narrowed(data, Output).zip(data.shape.number()) {
                Some((format, number)) => {
                    let format = format.or(quote!(_gnss::Format::unsigned(0)));
                    let shown = number.shown(quote!(*#value));
                    self.unit.show(field, shown, quote!(#format.bits as usize))
                }
                None => data.shape.visit(value, field),
            },
        };
        let Some(code) = &data.until else { return visit };
        let end = data.terminator(code);
        let phase = self.unit.optional_phase();
        quote!({ #visit; _gnss::sentinel::visit_end(#end, #field, visitor, #phase) })
    }
}
