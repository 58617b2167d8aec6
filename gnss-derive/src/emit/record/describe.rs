//! A record's schema.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;

use super::Emitter;
use super::layout::is_optional;
use crate::emit::{Unit, schema};
use crate::model::computed::{Computed, Scope};
use crate::model::data::{Data, MessageId};
use crate::model::padding::Keeps;
use crate::model::shape::{Shape, ShapeKind};
use crate::model::slot::Kind;
use crate::parse::syntax;

impl Data {
    /// The type of a value that is present.
    pub fn schema(&self) -> TokenStream {
        let ty = &self.shape.ty;
        match self.message {
            Some(MessageId::Slot(_)) => quote!(<#ty as _gnss::Choice>::PAYLOAD_TYPE),
            Some(MessageId::Inline) => quote!(&_gnss::choice::inline_type::<#ty>()),
            None => self.shape.schema(),
        }
    }

    fn role(&self) -> &'static str {
        match self {
            Self { extra: true, .. } => "Extra",
            Self { reserved: true, .. } => "Reserved",
            Self { message: Some(_), .. } => "Message",
            _ => "Value",
        }
    }
}

impl Emitter<'_> {
    pub(super) fn schema(&self) -> TokenStream {
        let fields = (0..self.slots.len()).map(|index| self.field(index));
        let only = self
            .slots
            .first()
            .and_then(|slot| slot.data())
            .filter(|_| self.record.is_transparent && self.variant.is_none());
        let (kind, adjust) = match only.map(Data::schema) {
            _ if self.record.number.is_some() => (quote!(_gnss::Kind::Number), TokenStream::new()),
            Some(inner) => (quote!(_gnss::Kind::Bytes), quote!(.standing_for(#inner))),
            None => (quote!(_gnss::Kind::Struct(&[#(#fields),*])), TokenStream::new()),
        };
        let codec = self.codec();
        let size = if self.is_part() { quote!(#codec::SIZE) } else { self.unit.size(&quote!(Self)) };
        let Some(arm) = self.variant else { return self.target.schema(self.unit, size, kind, adjust) };
        let name = arm.name();
        let doc = &arm.variant.doc;
        let in_bits = (self.unit == Unit::Bits).then(|| quote!(.in_bits(#size)));
        let order = schema::order(self.record.order);
        quote!(&_gnss::Type::new(#name, #size, #kind).doc(#doc) #order #in_bits)
    }

    fn field(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let role = match &slot.kind {
            Kind::Marker(_) | Kind::Computed(_, Computed::Constant(_)) => "Constant",
            Kind::OptionalSync { .. } => "Value",
            Kind::Computed(_, Computed::Count { .. }) => "Count",
            Kind::Computed(_, Computed::Id(_)) => "Id",
            Kind::Computed(_, Computed::Length { .. }) => "Length",
            Kind::Computed(_, Computed::Checksum { .. }) => "Checksum",
            Kind::Padding(padding) if padding.keeps == Keeps::Nothing => "Constant",
            Kind::Padding(_) => "Reserved",
            Kind::Data(data) => data.role(),
        };
        let field = schema::field(&slot.info, &self.field_type(index), role, slot.number());
        let parts = slot.data().filter(|data| !data.parts.is_empty()).map(|data| {
            let names = data.parts.iter().map(|part| part.unraw().to_string());
            quote!(.parts(&[#(#names),*]))
        });
        let order = schema::order(slot.order).filter(|_| slot.endian.is_none());
        let marker = match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => Some(quote!(.marker(&[#(#bytes),*]))),
            _ => None,
        };
        let default = self.declared_value(index);
        let rules = schema::rules(&self.rules(index));
        quote!(#field #parts #default #order #marker #rules)
    }

    fn field_type(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let size = self.slot_size(index);
        let (ty, has_its_size) = match &slot.kind {
            Kind::Marker(_) => (quote!(&_gnss::Type::new("Bytes", #size, _gnss::Kind::Bytes)), true),
            Kind::OptionalSync { .. } => (quote!(&_gnss::Type::new("bool", #size, _gnss::Kind::Bool)), true),
            Kind::Computed(number, _) => (number.schema(), true),
            Kind::Padding(padding) => (padding.schema(), false),
            Kind::Data(data) => (data.schema(), !data.is_sized_by_attribute()),
        };
        let present = if is_optional(slot) { self.present_size(index) } else { size.clone() };
        let ty = match self.unit {
            Unit::Bits => quote!(&(#ty).in_bits(#present)),
            Unit::Bytes if has_its_size => ty,
            Unit::Bytes => quote!(&(#ty).sized(#present)),
        };
        let in_bits = (self.unit == Unit::Bits).then(|| quote!(.in_bits(#size)));
        if is_optional(slot) { quote!(&_gnss::sequence::optional_type(#ty) #in_bits) } else { ty }
    }

    /// The builder calls for a `default` or a `constant`.
    fn declared_value(&self, index: usize) -> Option<TokenStream> {
        let shown = |shape: &Shape| shape.visit(&quote!(value), &quote!(field));
        match &self.slots[index].kind {
            Kind::OptionalSync { default, .. } => {
                let default = default.clone().unwrap_or(syn::parse_quote!(false));
                let showing = schema::showing(
                    &quote!(bool),
                    &default,
                    Unit::Bytes.visit(&quote!(bool), &quote!(value), &quote!(field)),
                );
                Some(quote!(.with_default() #showing))
            }
            Kind::Computed(number, Computed::Constant(value)) => {
                let shape = Shape::of_number(number, self.record.order.bits);
                let ty = &shape.ty;
                Some(schema::showing(&quote!(#ty), value, shown(&shape)))
            }
            Kind::Data(_) if self.record.derived_default(index).is_some() => Some(quote!(.with_default())),
            Kind::Data(data) => {
                let default = data.limits.default.as_ref()?;
                let ty = &data.shape.ty;
                let visit = if data.message.is_some() {
                    self.visit_data(data, &quote!(value), &quote!(field))
                } else {
                    shown(&data.shape)
                };
                if !data.is_optional() {
                    let showing = schema::showing(&quote!(#ty), default, visit);
                    return Some(quote!(.with_default() #showing));
                }
                let visit = quote!(match value { Some(value) => #visit, None => visitor.value(field, _gnss::Value::Absent, 0) });
                Some(schema::showing(&quote!(_gnss::Option<#ty>), default, visit))
            }
            _ => None,
        }
    }

    fn rules(&self, index: usize) -> Vec<TokenStream> {
        let slot = &self.slots[index];
        let mut expressions = vec![
            ("When", slot.when()),
            ("Endian", slot.endian.as_ref()),
            ("Valid", slot.valid.as_ref()),
            ("Seed", slot.seed()),
        ];
        let mut rules = Vec::new();
        match &slot.kind {
            Kind::Computed(_, computed) => rules.push(self.computed_rule(index, computed)),
            Kind::Padding(padding) => {
                let multiple = padding.multiple;
                let fill = padding.fill;
                rules.push(quote!(_gnss::Rule::align(#multiple, #fill)));
            }
            Kind::OptionalSync { default, .. } => expressions.push(("Default", default.as_ref())),
            Kind::Data(data) => {
                let none = data.shape.levels().find_map(|level| match &level.kind {
                    ShapeKind::Nullable { code, .. } => Some(&**code),
                    _ => None,
                });
                let default = if self.record.derived_default(index).is_some() { "Derived" } else { "Default" };
                rules.extend(data.trim_zeros.map(|_| quote!(_gnss::Rule::TrimZeros)));
                rules.extend(data.limits.range.iter().map(|range| range.rule()));
                expressions.extend([
                    (default, data.limits.default.as_ref()),
                    ("NoValue", none),
                    ("Count", data.count_expr()),
                    ("Until", data.until.as_ref()),
                    ("Len", data.len.as_ref()),
                    ("ItemLen", data.item_len.as_ref()),
                    ("Width", data.width.as_ref()),
                    ("Context", data.context.as_ref()),
                ]);
            }
            Kind::Marker(_) => {}
        }
        rules.extend(expressions.into_iter().filter_map(|(name, expr)| Some(schema::rule(name, expr?))));
        rules
    }

    fn computed_rule(&self, index: usize, computed: &Computed) -> TokenStream {
        let name = |slot: usize| &self.slots[slot].info.name;
        let scope = |&Scope { start, end, .. }: &Scope| {
            let [first, last] = [start, end - 1].map(name);
            quote!(_gnss::Scope::new(#start, #end, #first, #last))
        };
        match computed {
            Computed::Constant(value) => schema::rule("Constant", value),
            Computed::Count { lists, bias } => {
                let lists = lists.iter().map(|list| name(list.value));
                quote!(_gnss::Rule::count_of(&[#(#lists),*], #bias))
            }
            Computed::Id(message) => {
                let message = name(message.value);
                quote!(_gnss::Rule::IdOf(#message))
            }
            Computed::Length { scope: covered, unit, bias, .. } => {
                let scope = scope(covered);
                let max = self.length_limit(index);
                quote!(_gnss::Rule::length_of(#scope, #unit, #bias, #max))
            }
            Computed::Checksum { algorithm, scope: covered, .. } => {
                let scope = scope(covered);
                let algorithm = syntax::type_source(algorithm);
                quote!(_gnss::Rule::checksum(#algorithm, #scope))
            }
        }
    }
}
