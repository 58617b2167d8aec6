//! Reading literals, names and type shapes out of syntax trees.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, GenericArgument, Lit, Meta, PathArguments, Type};

/// The tokens, without the invisible group that `macro_rules!` puts around a fragment.
pub fn trees(tokens: &impl ToTokens) -> Vec<TokenTree> {
    let all: Vec<_> = tokens.to_token_stream().into_iter().collect();
    match &all[..] {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => trees(&group.stream()),
        _ => all,
    }
}

pub fn verbatim(trees: &[TokenTree]) -> Expr {
    Expr::Verbatim(trees.iter().cloned().collect::<TokenStream>())
}

pub fn is_punct(tree: &TokenTree, symbol: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == symbol)
}

/// The type, without parentheses or the invisible group of `macro_rules!`.
pub fn bare_type(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare_type(&group.elem),
        Type::Paren(paren) => bare_type(&paren.elem),
        other => other,
    }
}

pub fn literal(expr: &Expr) -> Option<Lit> {
    match &trees(expr)[..] {
        [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
        _ => None,
    }
}

pub fn integer(expr: &Expr) -> Option<i128> {
    if let [sign, rest @ ..] = &trees(expr)[..]
        && is_punct(sign, '-')
    {
        return integer(&verbatim(rest))?.checked_neg();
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

/// The items of `[a, b]`, if `item` understands them all.
pub fn array<T>(expr: &Expr, item: impl Fn(&Expr) -> Option<T>) -> Option<Vec<T>> {
    let [TokenTree::Group(group)] = &trees(expr)[..] else { return None };
    if group.delimiter() != Delimiter::Bracket {
        return None;
    }
    let mut items = Vec::new();
    for expr in split_at_commas(group.stream()) {
        items.push(item(&expr)?);
    }
    Some(items)
}

fn split_at_commas(tokens: TokenStream) -> Vec<Expr> {
    let trees: Vec<_> = tokens.into_iter().collect();
    trees.split(|tree| is_punct(tree, ',')).filter(|tokens| !tokens.is_empty()).map(verbatim).collect()
}

/// The items of `[a, b]`, or else the expression as the only one.
pub fn one_or_more(expr: &Expr) -> Vec<Expr> {
    array(expr, |item| Some(item.clone())).unwrap_or_else(|| vec![expr.clone()])
}

/// Whether it has no call or macro, so that constant evaluation can run it.
pub fn calls_nothing(tokens: &impl ToTokens) -> bool {
    trees(tokens).iter().all(|tree| !matches!(tree, TokenTree::Group(_)))
}

pub struct Range {
    pub start: Option<Expr>,
    pub end: Option<Expr>,
    /// Whether it is written `..=`.
    pub closed: bool,
}

pub fn range(expr: &Expr) -> Option<Range> {
    let trees = trees(expr);
    let dots = trees.windows(2).position(|pair| pair.iter().all(|tree| is_punct(tree, '.')))?;
    let closed = trees.get(dots + 2).is_some_and(|tree| is_punct(tree, '='));
    let side = |tokens: &[TokenTree]| (!tokens.is_empty()).then(|| verbatim(tokens));
    Some(Range { start: side(&trees[..dots]), end: side(&trees[dots + 2 + usize::from(closed)..]), closed })
}

/// One or more bytes, written as `b"ab"` or `[0x61, 0x62]`.
pub fn bytes(expr: &Expr) -> Option<Vec<u8>> {
    let bytes = match literal(expr) {
        Some(Lit::ByteStr(text)) => text.value(),
        _ => array(expr, |item| integer(item)?.try_into().ok())?,
    };
    (!bytes.is_empty()).then_some(bytes)
}

pub fn ident(expr: &Expr) -> Option<syn::Ident> {
    match &trees(expr)[..] {
        [TokenTree::Ident(ident)] => Some(ident.clone()),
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

#[cfg(test)]
mod tests {
    use proc_macro2::Group;
    use quote::quote;
    use syn::parse_quote;

    use super::*;

    #[test]
    fn a_macros_fragment_is_read_through_its_invisible_group() {
        let fragment = Group::new(Delimiter::None, quote!(-5));
        assert_eq!(integer(&verbatim(&[fragment.into()])), Some(-5));
    }

    #[test]
    fn an_associated_type_is_not_the_type_of_that_name() {
        assert_eq!(type_name(&parse_quote!(std::vec::Vec<u8>)).as_deref(), Some("Vec"));
        assert_eq!(type_name(&parse_quote!(<T as Storage>::Vec)), None);
    }

    #[test]
    fn a_summary_is_the_first_paragraph_of_the_doc_comment_alone() {
        let item: syn::DeriveInput = parse_quote! {
            #[must_use = "not a doc"]
            /// One
            /// paragraph.
            ///
            /// Another.
            struct S;
        };
        assert_eq!(summary(&item.attrs), "One paragraph.");
    }
}
