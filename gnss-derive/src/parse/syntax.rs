//! Reading literals, names and type shapes out of syntax trees.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, ExprLit, ExprUnary, GenericArgument, Lit, Meta, PathArguments, Type, UnOp};

/// Without the invisible group that `macro_rules!` puts around a fragment.
pub fn bare_expr(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => bare_expr(&group.expr),
        other => other,
    }
}

pub fn bare_type(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare_type(&group.elem),
        Type::Paren(paren) => bare_type(&paren.elem),
        other => other,
    }
}

fn literal(expr: &Expr) -> Option<&Lit> {
    match bare_expr(expr) {
        Expr::Lit(ExprLit { lit, .. }) => Some(lit),
        _ => None,
    }
}

pub fn integer(expr: &Expr) -> Option<i128> {
    if let Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr, .. }) = bare_expr(expr) {
        return integer(expr)?.checked_neg();
    }
    match literal(expr)? {
        Lit::Int(int) => int.base10_parse().ok(),
        Lit::Byte(byte) => Some(byte.value().into()),
        _ => None,
    }
}

pub fn string(expr: &Expr) -> Option<String> {
    match literal(expr)? {
        Lit::Str(text) => Some(text.value()),
        _ => None,
    }
}

pub fn array<T>(expr: &Expr, item: impl Fn(&Expr) -> Option<T>) -> Option<Vec<T>> {
    match bare_expr(expr) {
        Expr::Array(array) => array.elems.iter().map(item).collect(),
        _ => None,
    }
}

pub fn bytes(expr: &Expr) -> Option<Vec<u8>> {
    let bytes = match literal(expr) {
        Some(Lit::ByteStr(text)) => text.value(),
        _ => array(expr, |item| integer(item)?.try_into().ok())?,
    };
    (!bytes.is_empty()).then_some(bytes)
}

pub fn ident(expr: &Expr) -> Option<syn::Ident> {
    match bare_expr(expr) {
        Expr::Path(path) => path.path.get_ident().cloned(),
        _ => None,
    }
}

/// A bare word, or the number of a tuple field.
pub fn name(expr: &Expr) -> Option<String> {
    ident(expr).map(|ident| ident.unraw().to_string()).or_else(|| Some(integer(expr)?.to_string()))
}

/// The last segment of a type's path, without arguments.
pub fn type_name(ty: &Type) -> Option<String> {
    match bare_type(ty) {
        Type::Path(path) if path.qself.is_none() => Some(path.path.segments.last()?.ident.to_string()),
        _ => None,
    }
}

/// The arguments of `name<...>`.
pub fn arguments<'a>(ty: &'a Type, name: &str) -> Option<Vec<&'a GenericArgument>> {
    let Type::Path(path) = bare_type(ty) else { return None };
    match &path.path.segments.last().filter(|segment| segment.ident == name)?.arguments {
        PathArguments::AngleBracketed(list) => Some(list.args.iter().collect()),
        _ => None,
    }
}

/// The `T` of `name<T>`.
pub fn wrapped<'a>(ty: &'a Type, name: &str) -> Option<&'a Type> {
    match arguments(ty, name)?[..] {
        [GenericArgument::Type(inner)] => Some(inner),
        _ => None,
    }
}

/// The doc comment's first paragraph, on one line.
pub fn summary(attrs: &[Attribute]) -> String {
    let texts = attrs.iter().filter_map(|attr| match &attr.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => string(&pair.value),
        _ => None,
    });
    let text = texts.collect::<Vec<_>>().join("\n");
    text.trim().lines().map(str::trim).take_while(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}

/// Source text for messages and docs, on one line.
pub fn source(tokens: &impl ToTokens) -> String {
    let spaced = tokens.to_token_stream().to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    [(" :: ", "::"), (" ,", ","), (" ;", ";"), (" . ", ".")]
        .iter()
        .fold(spaced, |text, (from, to)| text.replace(from, to))
}

pub fn type_source(ty: &Type) -> String {
    source(ty).replace(" <", "<").replace("< ", "<").replace(" >", ">")
}
