//! Showing a record to a visitor.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::emit::literal;
use crate::model::slot::{Computed, Data, Kind};

impl Emitter<'_> {
    pub(super) fn visit(&self) -> TokenStream {
        if self.record.number.is_some() {
            return quote!(_gnss::number::visit_custom(self, field, visitor));
        }
        if let Some(data) = self.slots.first().and_then(|slot| slot.data()).filter(|_| self.record.is_transparent) {
            return data.visit(&quote!(&self.0), &quote!(field));
        }
        let slots = (0..self.slots.len()).map(|index| self.visit_slot(index));
        quote! {
            let (ty, fields) = const { (<Self as _gnss::Wire>::TYPE, <Self as _gnss::Wire>::TYPE.fields()) };
            visitor.enter(field, _gnss::Group::Struct(ty));
            #(#slots;)*
            visitor.leave(field, _gnss::Group::Struct(ty));
        }
    }

    fn visit_slot(&self, index: usize) -> TokenStream {
        let (slot, member, position) = (&self.slots[index], self.member(index), literal(index));
        let field = quote!(&fields[#position]);
        let absent = quote!(visitor.value(#field, _gnss::Value::Absent, 0));
        let value = match &slot.kind {
            Kind::Data(data) if data.is_optional() => {
                let present = data.visit(&quote!(value), &field);
                return quote!(match &#member { Some(value) => #present, None => #absent });
            }
            Kind::Data(data) => return data.visit(&quote!(&#member), &field),
            Kind::OptionalSync { .. } => quote!(_gnss::Value::Bool(#member)),
            Kind::Computed(_, Computed::Count(list)) => {
                let count = self.count_of(list.value);
                quote!(_gnss::Value::Unsigned(#count as u64))
            }
            Kind::Marker(_) | Kind::Computed(..) => quote!(_gnss::Value::Computed),
        };
        let len = self.len_of(index..index + 1);
        match slot.when() {
            Some(_) => quote!(match #len { 0 => #absent, len => visitor.value(#field, #value, len) }),
            None => quote!(visitor.value(#field, #value, #len)),
        }
    }
}

impl Data {
    fn visit(&self, value: &TokenStream, field: &TokenStream) -> TokenStream {
        let ty = &self.shape.ty;
        match (self.id, &self.context) {
            (Some(_), _) => quote!(<#ty as _gnss::Choice>::visit_payload(#value, #field, 0, visitor)),
            (None, Some(_)) => quote!(_gnss::choice::visit_inline::<#ty, _>(#value, #field, visitor)),
            (None, None) => self.shape.visit(value, field),
        }
    }
}
