//! Building a record from a `Source`. Rules between fields are the encoder's to enforce; here they only guide.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;

use super::Emitter;
use crate::emit::literal;
use crate::model::slot::{Data, Kind, Presence};
use crate::parse::mentions;

impl Emitter<'_> {
    pub(super) fn build(&self) -> TokenStream {
        if self.record.number.is_some() {
            return quote!(_gnss::number::build_custom(source));
        }
        if let Some(data) = self.slots.first().and_then(|slot| slot.data()).filter(|_| self.record.is_transparent) {
            let inner = data.shape.build();
            return quote!(#inner.map(Self));
        }
        let (slots, value) = ((0..self.slots.len()).filter_map(|index| self.build_slot(index)), self.construct(false));
        quote! {
            let fields = const { <Self as _gnss::Wire>::TYPE.fields() };
            source.begin(<Self as _gnss::Wire>::TYPE)?;
            #(#slots)*
            Ok(#value)
        }
    }

    fn build_slot(&self, index: usize) -> Option<TokenStream> {
        let (local, position) = (self.local(index), literal(index));
        let field = quote!(&fields[#position]);
        let ask = |optional: TokenStream, build: &TokenStream| quote!(_gnss::sequence::build_optional(source, #field, #optional, |source| #build)?);
        let or_else = |build: &TokenStream, default: TokenStream| {
            let asked = ask(quote!(true), build);
            quote!(match #asked { Some(value) => value, None => #default })
        };
        let data = match &self.slots[index].kind {
            Kind::Marker(_) | Kind::Computed(..) => return None,
            Kind::OptionalSync { default, .. } => {
                let default = default.as_ref().map_or(quote!(false), |default| quote!(#default));
                let value = or_else(&quote!(<bool as _gnss::Wire>::build(source)), default);
                return Some(quote!(let #local = #value;));
            }
            Kind::Data(data) => data,
        };
        let (ty, build) = (&data.shape.ty, self.build_data(data));
        let only_if = |present: Option<TokenStream>, optional: bool| match present {
            Some(present) => {
                let asked = ask(quote!(#optional), &build);
                quote!(if #present { #asked } else { source.absent(#field)?; None })
            }
            None => ask(quote!(true), &build),
        };
        let value = match (&data.presence, &data.default) {
            (Presence::When(when), _) => only_if(self.if_known(when), data.reserved),
            (Presence::IfRoom, _) => {
                let earlier = self.earlier_optional(index).map(|slot| self.local(slot));
                only_if(earlier.map(|earlier| quote!(#earlier.is_some())), true)
            }
            (_, Some(default)) => or_else(&build, quote!(#default)),
            _ if data.reserved || data.extra => or_else(&build, data.shape.zero()),
            _ if data.len.is_some() || data.item_len.is_some() => {
                quote!({ source.field(#field, false)?; let value = #build?; source.leave(); value })
            }
            _ if data.shape.is_plain() && data.count.is_none() && !data.is_choice() => {
                // The common case, in the form that the compiler checks fastest.
                let value = quote!(_gnss::sequence::build_field(source, #field, <#ty as _gnss::Wire>::build));
                return Some(quote!(let Ok(#local) = #value else { return Err(_gnss::Failed) };));
            }
            _ => quote!(_gnss::sequence::build_field(source, #field, |source| #build)?),
        };
        let ty = if data.is_optional() { quote!(_gnss::Option<#ty>) } else { quote!(#ty) };
        Some(quote!(let #local: #ty = #value;))
    }

    fn build_data(&self, data: &Data) -> TokenStream {
        let (shape, ty) = (&data.shape, &data.shape.ty);
        let expecting = |len: &Option<Expr>, build: TokenStream| match len.as_ref().and_then(|len| self.if_known(len)) {
            Some(len) => quote!(({ source.expect_len(_gnss::sequence::to_usize(#len)); #build })),
            None => build,
        };
        let build = match shape.item() {
            _ if data.is_choice() => quote!(<#ty as _gnss::Choice>::build_payload(source)),
            Some(item) if data.count.is_some() || data.item_len.is_some() => {
                let max = data
                    .count
                    .and_then(|slot| self.slots[slot].number()?.wire())
                    .map_or(u64::MAX, |wire| wire.max() as u64);
                shape.build_items(expecting(&data.item_len, item.build()), quote!(_gnss::sequence::to_usize(#max)))
            }
            _ => shape.build(),
        };
        expecting(&data.len, build)
    }

    /// The expression, unless it names something that only the wire has.
    fn if_known(&self, expr: &Expr) -> Option<TokenStream> {
        let is_unknown = |name: &syn::Ident| match self.record.field_named(name) {
            Some(index) => self.slots[index].computed().is_some(),
            None => self.record.is_remaining(name),
        };
        (!mentions(expr).iter().any(is_unknown)).then(|| self.over_locals(expr))
    }
}
