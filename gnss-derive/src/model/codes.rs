//! An enum that is one integer.

use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{DataEnum, DeriveInput, Expr, Fields, Ident, Token, Variant};

use super::wire::Int;
use crate::parse::{Attrs, Errors, mentions, syntax};

pub struct Codes {
    pub wire: Int,
    pub labels: Vec<Label>,
    /// Names for codes that the unknown variant holds.
    pub later: Vec<Label>,
    /// The variant that keeps other codes, and its integer.
    pub unknown: Option<(Ident, Int)>,
}

pub struct Label {
    pub ident: Ident,
    pub code: i64,
    pub doc: String,
}

/// The `u8` of `#[repr(u8)]`.
fn repr(input: &DeriveInput) -> Option<Int> {
    let reprs = input.attrs.iter().filter(|attr| attr.path().is_ident("repr"));
    let words = reprs.filter_map(|attr| attr.meta.require_list().ok()).flat_map(|list| mentions(&list.tokens));
    words.filter_map(|word| Int::named(&word.to_string())).last()
}

/// Whether the enum is one of codes, not of messages.
pub fn is_enum_of_codes(input: &DeriveInput, data: &DataEnum, attrs: &Attrs) -> bool {
    if attrs.has("id") || attrs.has("context") {
        return false;
    }
    // One that only looks like codes gets the error that asks for its width, which is likeliest to help.
    attrs.has("wire") || repr(input).is_some() || looks_like_codes(data)
}

/// Whether it has only unit variants, and at most one `unknown` that holds an integer.
fn looks_like_codes(data: &DataEnum) -> bool {
    let looks_like_a_code = |variant: &Variant| {
        // These attributes are parsed again later, and their errors are reported then.
        let ignored = Errors::default();
        let attrs = Attrs::of_member(&variant.attrs, &ignored);
        let has_message_attribute = ["id", "len", "when"].iter().any(|key| attrs.has(key));
        let keeps_a_code = attrs.has("unknown") && variant.fields.iter().all(|field| Int::of_type(&field.ty).is_some());
        !has_message_attribute && (variant.fields.is_empty() || keeps_a_code)
    };
    let with_fields = data.variants.iter().filter(|variant| !variant.fields.is_empty()).count();
    with_fields <= 1 && data.variants.iter().all(looks_like_a_code)
}

impl Codes {
    pub fn new(input: &DeriveInput, data: &DataEnum, mut attrs: Attrs) -> Option<Self> {
        let errors = attrs.errors;
        let wire = if attrs.has("wire") { Some(Int::take(&mut attrs, "wire")?.value) } else { repr(input) };
        let later = attrs.value("later", "names with their codes, such as `{ Fast = 7, Faster = 8 }`", later_names);
        attrs.finish("an enum of codes");
        // The schema holds a code as an `i64`.
        let Some(wire) = wire.filter(|wire| wire.max() <= i64::MAX.into()) else {
            let help = "add `#[repr(u8)]` or `#[frame(wire = u8)]`, with any integer but `u64`";
            errors.on(&input.ident, format!("say how wide this enum is on the wire; {help}"));
            return None;
        };
        let mut codes = Self { wire, labels: Vec::new(), later: Vec::new(), unknown: None };
        // As in Rust, a variant with no code has the one after the last.
        let mut next = 0;
        for variant in &data.variants {
            let mut attrs = Attrs::of_member(&variant.attrs, errors);
            if attrs.flag("unknown").is_some() {
                codes.add_unknown(variant, errors);
            } else {
                next = code_of(variant, &mut attrs).unwrap_or(next);
                let label = codes.label(variant, next, errors);
                codes.labels.extend(label);
            }
            next = next.saturating_add(1);
            attrs.finish("this variant of an enum of codes");
        }
        if let Some(later) = later {
            if codes.unknown.is_none() {
                errors
                    .at(later.key, "a later name is for a code in the `unknown` variant; add that, or a plain variant");
            }
            later.value.iter().for_each(|name| codes.add_later(name, errors));
        }
        Some(codes)
    }

    fn add_later(&mut self, name: &Variant, errors: &Errors) {
        if self.labels.iter().chain(&self.later).any(|label| label.ident == name.ident) {
            return errors.on(&name.ident, format!("`{}` is already a name; choose another", name.ident));
        }
        match name.discriminant.as_ref().and_then(|(_, code)| syntax::integer(code)) {
            Some(code) => {
                let label = self.label(name, code, errors);
                self.later.extend(label);
            }
            None => errors.on(&name.ident, format!("give its code as an integer literal: `{} = 7`", name.ident)),
        }
    }

    fn label(&self, variant: &Variant, code: i128, errors: &Errors) -> Option<Label> {
        let ident = &variant.ident;
        let wire = self.wire;
        if !matches!(variant.fields, Fields::Unit) {
            let help = "mark it `#[frame(unknown)]`, or for messages put `#[frame(id = u8)]` on the enum";
            errors.on(ident, format!("a code holds no data; {help}"));
        } else if !(wire.min()..=wire.max()).contains(&code) {
            errors.on(ident, format!("{code} does not fit `{wire}`; widen the enum's wire type"));
        } else if let Some(other) = self.labels.iter().chain(&self.later).find(|other| i128::from(other.code) == code) {
            errors.on(ident, format!("{code} is already the code of `{}`; give each variant its own", other.ident));
        } else {
            return Some(Label { ident: ident.clone(), code: code as i64, doc: syntax::summary(&variant.attrs) });
        }
        None
    }

    fn add_unknown(&mut self, variant: &Variant, errors: &Errors) {
        let ident = &variant.ident;
        let native = self.wire.native();
        let types: Vec<_> = variant.fields.iter().map(|field| Int::of_type(&field.ty)).collect();
        if !matches!(variant.fields, Fields::Unnamed(_)) || types != [Some(native)] {
            errors.on(ident, format!("the unknown variant keeps the code; write `{ident}({native})`"));
        } else if let Some((other, _)) = self.unknown.replace((ident.clone(), native)) {
            errors.on(ident, format!("`{other}` already keeps unknown codes; keep one of the two"));
        }
    }
}

/// The contents of braces, which read like variants.
fn later_names(expr: &Expr) -> Option<Vec<Variant>> {
    let braced = |input: ParseStream| {
        let inside;
        syn::braced!(inside in input);
        Punctuated::<Variant, Token![,]>::parse_terminated(&inside)
    };
    Some(braced.parse2(quote::ToTokens::to_token_stream(expr)).ok()?.into_iter().collect())
}

fn code_of(variant: &Variant, attrs: &mut Attrs) -> Option<i128> {
    if attrs.has("value") {
        return Some(attrs.value("value", "an integer literal", syntax::integer)?.value);
    }
    let (_, discriminant) = variant.discriminant.as_ref()?;
    let code = syntax::integer(discriminant);
    if code.is_none() {
        attrs.errors.on(discriminant, "write the code as an integer literal, so that it can be checked");
    }
    code
}
