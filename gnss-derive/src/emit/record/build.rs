//! Building a record from a `Source`. Rules between fields are the encoder's to enforce; here they only guide.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

use super::Emitter;
use super::values::item_index;
use crate::emit::expression::{Binding, Evaluated};
use crate::emit::literal;
use crate::model::data::{Count, Data, Presence};
use crate::model::number::Number;
use crate::model::padding::Keeps;
use crate::model::shape::ShapeKind;
use crate::model::slot::Kind;
use crate::parse::mentions;

impl Emitter<'_> {
    pub(super) fn build(&self) -> TokenStream {
        if self.record.number.is_some() {
            return quote!(_gnss::number::build_custom(source));
        }
        let value = self.construct(false);
        if let Some(data) = self.slots.first().and_then(|slot| slot.data()).filter(|_| self.record.is_transparent) {
            let local = self.local(0);
            let inner = self.build_data(0, data);
            return quote!(let #local = #inner?; Ok(#value));
        }
        let slots = (0..self.slots.len()).filter_map(|index| self.build_slot(index));
        let derived = (0..self.slots.len()).filter_map(|index| self.fill_in(index));
        let codec = self.codec();
        quote! {
            let fields = const { #codec::TYPE.fields() };
            source.begin(#codec::TYPE)?;
            #(#slots)*
            #(#derived)*
            Ok(#value)
        }
    }

    fn build_slot(&self, index: usize) -> Option<TokenStream> {
        let local = self.local(index);
        let value = match &self.slots[index].kind {
            Kind::Marker(_) | Kind::Computed(..) => return None,
            Kind::Padding(padding) if padding.keeps == Keeps::Nothing => return None,
            Kind::Padding(padding) => {
                let ty = &padding.ty;
                ask_or(index, &quote!(<#ty as _gnss::Wire>::build(source)), quote!(_gnss::Default::default()))
            }
            Kind::OptionalSync { default, .. } => {
                let default = default.as_ref().map_or(quote!(false), |default| quote!(#default));
                ask_or(index, &quote!(<bool as _gnss::Wire>::build(source)), default)
            }
            Kind::Data(data) => return Some(self.build_field(index, data)),
        };
        Some(quote!(let #local = #value;))
    }

    fn build_field(&self, index: usize, data: &Data) -> TokenStream {
        let local = self.local(index);
        let field = field(index);
        let ty = &data.shape.ty;
        let build = self.build_data(index, data);
        let is_derived = self.record.derived_default(index).is_some();
        let value = match &data.limits.default {
            _ if data.is_optional() => self.build_optional(index, data, &build),
            _ if is_derived => ask(index, quote!(true), &build),
            Some(default) => ask_or(index, &build, quote!(#default)),
            _ if data.reserved || data.extra => ask_or(index, &build, data.shape.zero()),
            _ if data.shape.is_plain() && !data.is_sized_by_attribute() && !data.is_choice() => {
                // The common case, in the form that the compiler checks fastest.
                let value = quote!(_gnss::sequence::build_field(source, #field, <#ty as _gnss::Wire>::build));
                return quote!(let Ok(#local) = #value else { return Err(_gnss::Failed) };);
            }
            _ => quote!({ source.field(#field, false)?; let value = #build?; source.leave(); value }),
        };
        let ty = if data.is_optional() || is_derived { quote!(_gnss::Option<#ty>) } else { quote!(#ty) };
        quote!(let #local: #ty = #value;)
    }

    fn build_optional(&self, index: usize, data: &Data, build: &TokenStream) -> TokenStream {
        let field = field(index);
        let is_conditional = matches!(data.presence, Presence::When(_));
        // An `Option<bool>`: whether the field has a place, if that can be told here.
        let has_place = match &data.presence {
            Presence::When(when) => self.if_known(when, |_| None).map(|when| when.option()),
            _ => self
                .earlier_optional(index)
                .map(|slot| self.local(slot))
                .map(|earlier| quote!(Some(#earlier.is_some()))),
        };
        let has_place = has_place.unwrap_or(quote!(None));
        let default = data.limits.default.as_ref();
        let may_be_left_out = !is_conditional || data.reserved || default.is_some();
        let asked = ask(index, quote!(#may_be_left_out || has_place.is_none()), build);
        // A record leaves out what is absent, so it gets the default or zeros only where the field cannot be.
        let asked = match default {
            Some(default) => {
                quote!(match #asked { None if source.prefers_defaults() || (#is_conditional && has_place.is_some()) => #default, given => given })
            }
            None if data.reserved && is_conditional => {
                let zero = data.shape.zero_if_any();
                quote!(match #asked { None if has_place.is_some() => #zero, given => given })
            }
            None => asked,
        };
        quote!(match #has_place { Some(false) => { source.absent(#field)?; None } has_place => #asked })
    }

    /// Works out a field that a record has left out, now that all the others are there.
    fn fill_in(&self, index: usize) -> Option<TokenStream> {
        let data = self.slots[index].data()?;
        let mut default = self.over_locals(self.record.derived_default(index)?);
        let local = self.local(index);
        if matches!(&data.shape.kind, ShapeKind::Number(number) if matches!(**number, Number::Integer { .. })) {
            let ty = &data.shape.ty;
            let failure = format!("the value worked out for `{}` does not fit it", self.slots[index].info.name);
            default = default.and_then(failure, |value| quote!(<#ty as _gnss::TryFrom<_>>::try_from(#value).ok()));
        }
        let default = default.or_else(|kind| quote!(return Err(source.refuse(#kind))));
        Some(quote!(let #local = match #local { Some(value) => value, None => #default };))
    }

    fn build_data(&self, index: usize, data: &Data) -> TokenStream {
        let shape = &data.shape;
        let ty = &shape.ty;
        let in_item = |name: &Ident| item_index(name).filter(|_| shape.item().is_some());
        let context = data.context.as_ref().and_then(|context| self.if_known(context, in_item));
        let context = context.map_or(quote!(None), |context| context.option());
        let known_len = |len: &Expr| self.if_known(len, in_item).map(Evaluated::into_usize);
        let count = self.known_count(index, data);
        let build = match data.item_under_attributes() {
            _ if data.message.is_some() => quote!(<#ty as _gnss::Choice>::build_with(#context, source)),
            Some(item) => {
                let item_len = data.item_len.as_ref().and_then(known_len);
                self.build_list(data, count.as_ref(), hinted(item_len, quote!(expect_len), item.build(&context)))
            }
            None => shape.build(&context),
        };
        let width = data.width.as_ref().and_then(|width| self.if_known(width, |_| None));
        let build = hinted(width.map(|width| width.map(|width| quote!(#width as u32))), quote!(expect_bits), build);
        let len = data.len.as_ref().and_then(known_len).or(count.filter(|_| shape.may_be_bytes()));
        hinted(len, quote!(expect_len), build)
    }

    fn build_list(&self, data: &Data, count: Option<&Evaluated>, build_item: TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let capacity = data.shape.capacity();
        let (min, max) = match data.count {
            Some(Count::Slot(slot)) => {
                let bias = self.slots[slot].computed().map_or(0, |count| count.bias());
                let most = self.greatest_amount(slot);
                (
                    literal(usize::try_from(-bias).unwrap_or(0)),
                    quote!(_gnss::Ord::min(_gnss::sequence::to_usize(#most), #capacity)),
                )
            }
            _ => (literal(0), capacity),
        };
        let Some(count) = count.map(Evaluated::option) else {
            return data.shape.build_items(build_item, quote!(#min), max);
        };
        quote!(_gnss::sequence::build_counted::<#ty>(source, #count, #max, |index, source| #build_item))
    }

    /// The number of items, if the fields so far settle it.
    fn known_count(&self, index: usize, data: &Data) -> Option<Evaluated> {
        if let Some(count) = data.count_expr() {
            return self.if_known(count, |_| None).map(Evaluated::into_usize);
        }
        let first =
            self.first_with_its_count(index, data).filter(|&first| self.record.derived_default(first).is_none())?;
        let local = self.local(first);
        let shape = &self.slots[first].data()?.shape;
        let count = if shape.item().is_some() {
            quote!(#local.len())
        } else {
            self.unit.len_in_bytes(shape.len(&quote!(&#local)))
        };
        Some(Evaluated::sure(count))
    }

    /// The expression, unless it names something that only the wire has, or that is filled in last.
    fn if_known(&self, expr: &Expr, more: impl Fn(&Ident) -> Option<Binding>) -> Option<Evaluated> {
        let is_unknown = |name: &Ident| match self.record.field_named(name) {
            Some(index) => self.slots[index].computed().is_some() || self.record.derived_default(index).is_some(),
            None => self.record.is_remaining(name),
        };
        let more = |name: &Ident| match name == "context" && self.record.context.is_some() {
            true => Some(Binding::Maybe(quote!(_gnss::Clone::clone(&context)))),
            false => more(name),
        };
        (!mentions(expr).iter().any(is_unknown)).then(|| self.over_locals_with(expr, more))
    }
}

fn field(index: usize) -> TokenStream {
    let index = literal(index);
    quote!(&fields[#index])
}

/// An `Option` with the field's value. `optional` says whether the source may lack one.
fn ask(index: usize, optional: TokenStream, build: &TokenStream) -> TokenStream {
    let field = field(index);
    quote!(_gnss::sequence::build_optional(source, #field, #optional, |source| #build)?)
}

fn ask_or(index: usize, build: &TokenStream, default: TokenStream) -> TokenStream {
    let asked = ask(index, quote!(true), build);
    quote!(match #asked { Some(value) => value, None => #default })
}

/// `build`, after telling the source's method `expect` a value, if there is one.
fn hinted(value: Option<Evaluated>, expect: TokenStream, build: TokenStream) -> TokenStream {
    let Some(value) = value.as_ref().map(Evaluated::option) else { return build };
    quote!(({ if let Some(expected) = #value { source.#expect(expected); } #build }))
}
