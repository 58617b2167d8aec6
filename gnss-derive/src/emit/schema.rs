//! The constants that describe a field.

use proc_macro2::TokenStream;
use quote::quote;

use super::ident;
use crate::model::FieldInfo;
use crate::model::number::Number;
use crate::model::order::DeclaredOrder;

/// A `Field`, to which more builder calls can be added.
pub fn field(info: &FieldInfo, ty: &TokenStream, role: &str, number: Option<&Number>) -> TokenStream {
    let FieldInfo { name, doc, unit, .. } = info;
    let role = (role != "Value").then(|| ident(role)).map(|role| quote!(.role(_gnss::Role::#role)));
    let unit = (!unit.is_empty()).then(|| quote!(.unit(#unit)));
    let scale = number.and_then(Number::scale).map(|scale| scale.constant()).map(|scale| quote!(.scale(#scale)));
    quote!(_gnss::Field::new(#name, #doc, #ty) #role #unit #scale)
}

/// The builder call that records an order, unless it is inherited.
pub fn order(declared: DeclaredOrder) -> Option<TokenStream> {
    declared.type_name().map(ident).map(|name| quote!(.order(_gnss::ByteOrder::#name)))
}

/// `Names::words`.
pub fn words<'a>(type_name: String, infos: impl Iterator<Item = &'a FieldInfo>) -> String {
    infos.fold(type_name, |words, info| words + " " + &info.name)
}

/// The builder call that records rules, if there are any.
pub fn rules(rules: &[TokenStream]) -> Option<TokenStream> {
    (!rules.is_empty()).then(|| quote!(.with_rules(&[#(#rules),*])))
}

/// The rule of this name, which holds an expression as source text.
pub fn rule(name: &str, expr: &syn::Expr) -> TokenStream {
    let name = ident(name);
    let source = crate::parse::syntax::source(expr);
    quote!(_gnss::Rule::#name(#source))
}

/// The builder call that lets a field show a declared value. `visit` has it as `value`, a reference.
pub fn showing(ty: &TokenStream, value: &syn::Expr, visit: TokenStream) -> TokenStream {
    quote!(.showing(|field, visitor| { let value: #ty = #value; let value = &value; let phase = &mut _gnss::Phase::start(); #visit }))
}
