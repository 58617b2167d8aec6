//! Methods for scaled integers and for the parts of text.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Member;

use super::number::bounds;
use crate::model::FieldInfo;
use crate::model::number::Number;
use crate::model::wire::Int;

/// `name()` and `set_name()`, if the field keeps a scaled wire value. `range` is what the wire holds.
pub fn scaled(info: &FieldInfo, number: &Number, range: Int, optional: bool) -> Option<TokenStream> {
    let (Number::Integer { scale: Some(scale), .. }, Some(Member::Named(name))) = (number, &info.member) else {
        return None;
    };
    let visibility = &info.visibility;
    let scale = scale.constant();
    let (min, max) = bounds(range);
    let setter = format_ident!("set_{}", info.name);
    let field = number.field_type();
    let unit = if info.unit.is_empty() { "physical units".to_owned() } else { format!("`{}`", info.unit) };
    let get_doc = format!("`{}` in {unit}.", info.name);
    let set_doc = format!("Sets `{}` from {unit}, to the nearest step, unless it does not fit.", info.name);
    let raw = quote!(_gnss::number::quantize_for_setter(value, #scale, #min, #max)? as #field);
    let raw = if optional { quote!(Some(#raw)) } else { raw };
    let getter = if optional {
        quote!(fn #name(&self) -> _gnss::Option<f64> { Some(#scale.to_physical(self.#name? as i64)) })
    } else {
        quote!(fn #name(&self) -> f64 { #scale.to_physical(self.#name as i64) })
    };
    Some(quote! {
        #[doc = #get_doc]
        #[inline]
        #visibility #getter

        #[doc = #set_doc]
        #[inline]
        #visibility fn #setter(&mut self, value: f64) -> _gnss::Result<(), _gnss::Error> {
            self.#name = #raw;
            Ok(())
        }
    })
}

pub fn parts(info: &FieldInfo, parts: &[Ident]) -> TokenStream {
    let FieldInfo { visibility, member, name, .. } = info;
    let methods = parts.iter().enumerate().map(|(index, part)| {
        let doc = format!("Part {} of `{name}`, if it is there and is UTF-8.", index + 1);
        quote!(#[doc = #doc] #[inline] #visibility fn #part(&self) -> _gnss::Option<&str> { self.#member.get(#index) })
    });
    quote!(#(#methods)*)
}
