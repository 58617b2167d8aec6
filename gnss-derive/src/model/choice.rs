//! An enum that chooses one of several layouts.

use syn::{DataEnum, Expr, Fields, Ident, Type};

use super::number::Int;
use super::order::Declared;
use crate::parse::{Attrs, Errors, mentions, syntax};

pub struct Choice {
    pub id: Option<Type>,
    pub context: Option<Type>,
    /// In the order in which they are tried.
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub ident: Ident,
    pub doc: String,
    pub id: Option<Id>,
    pub len: Option<Expr>,
    pub when: Option<Expr>,
    pub unknown: bool,
    pub holds: Holds,
    /// `()` for a unit variant.
    pub payload: Type,
}

#[derive(PartialEq)]
pub enum Id {
    Number(u64),
    Text(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Nothing,
    Payload,
    IdAndPayload,
}

impl Choice {
    pub fn new(data: &DataEnum, order: Declared, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        let (id, context) = (attrs.ty("id").map(|given| given.value), attrs.ty("context"));
        attrs.finish("a message enum");
        if let Some(context) = context.as_ref().filter(|_| order.has_endian) {
            errors.at(
                context.key,
                "an enum with a `context` cannot decode alone; move `endian` to the struct that holds it",
            );
        }
        let mut choice = Self { id, context: context.map(|given| given.value), variants: Vec::new() };
        if let Some(id) =
            choice.id.as_ref().filter(|id| !choice.has_text_ids() && Int::of_type(id).is_none_or(|int| int.signed))
        {
            errors.on(id, "ids are unsigned integers, such as `u16`, or `Text<N>`");
            return choice;
        }
        for variant in &data.variants {
            let mut attrs = Attrs::of_member(&variant.attrs, errors);
            let parsed = choice.variant(variant, &mut attrs);
            attrs.finish("a variant of a message enum");
            choice.variants.extend(parsed);
        }
        choice.variants.sort_by_key(|variant| variant.unknown);
        if !errors.any() {
            choice.each_variant_is_reachable(errors);
        }
        choice
    }

    pub fn has_text_ids(&self) -> bool {
        self.id.as_ref().and_then(syntax::type_name).as_deref() == Some("Text")
    }

    fn variant(&self, variant: &syn::Variant, attrs: &mut Attrs) -> Option<Variant> {
        let (errors, ident) = (attrs.errors, &variant.ident);
        let id_key = attrs.span("id");
        let id = self.take_id(attrs);
        let (len, when) = (attrs.expr("len").map(|given| given.value), attrs.expr("when").map(|given| given.value));
        let unknown = attrs.flag("unknown").is_some();
        for field in &variant.fields {
            Attrs::of_member(&field.attrs, errors).finish("a variant's payload");
        }
        let field =
            |name: &str| variant.fields.iter().find(|field| field.ident.as_ref().is_some_and(|ident| ident == name));
        let (holds, payload) = match (&variant.fields, variant.fields.iter().next(), variant.fields.len()) {
            (Fields::Unit, ..) => (Holds::Nothing, syn::parse_quote!(())),
            (Fields::Unnamed(_), Some(only), 1) => (Holds::Payload, only.ty.clone()),
            (Fields::Named(_), _, 2) if field("id").is_some() && field("payload").is_some() => {
                (Holds::IdAndPayload, field("payload")?.ty.clone())
            }
            _ => {
                errors.on(
                    ident,
                    format!("a variant holds one payload; move these fields to a struct: `{ident}({ident})`"),
                );
                return None;
            }
        };
        let keeps_id = holds == Holds::IdAndPayload;
        let problem = match (&self.id, id_key) {
            _ if unknown && (id_key.is_some() || len.is_some() || when.is_some()) => {
                "the unknown variant takes whatever is left, so it has no `id`, `len` or `when`".to_owned()
            }
            _ if unknown && holds == Holds::Nothing && self.id.is_none() => {
                format!("the unknown variant keeps its bytes; write `{ident}(Bytes<N>)`")
            }
            (None, None) if keeps_id => {
                "the enum has no ids to keep; add `#[frame(id = u16)]` or the like to it".to_owned()
            }
            (Some(_), Some(_)) if keeps_id => {
                format!("this variant has one id, so it need not keep it; write `{ident}(...)`")
            }
            (Some(ty), None) if !keeps_id => {
                let any = format!("`{ident} {{ id: {}, payload: ... }}`", syntax::type_source(ty));
                match unknown {
                    true => format!("the unknown variant keeps its id; write {any}"),
                    false => format!("give this variant its id, as in `#[frame(id = 5)]`; one for any id is {any}"),
                }
            }
            _ => {
                let doc = syntax::summary(&variant.attrs);
                return Some(Variant { ident: ident.clone(), doc, id, len, when, unknown, holds, payload });
            }
        };
        errors.on(ident, problem);
        None
    }

    fn take_id(&self, attrs: &mut Attrs) -> Option<Id> {
        let Some(ty) = &self.id else {
            let given = attrs.expr("id")?;
            attrs.errors.at(given.key, "say what type the ids have; add `#[frame(id = u16)]` or the like to the enum");
            return None;
        };
        let given = match Int::of_type(ty) {
            Some(int) => attrs.value("id", &format!("an integer literal from 0 to {}", int.max()), |expr| {
                syntax::integer(expr).filter(|id| (0..=int.max()).contains(id)).map(|id| Id::Number(id as u64))
            }),
            None => attrs.value("id", r#"a string, such as `"GGA"`"#, |expr| syntax::string(expr).map(Id::Text)),
        };
        Some(given?.value)
    }

    fn each_variant_is_reachable(&self, errors: &Errors) {
        for (index, variant) in self.variants.iter().enumerate() {
            let Some(earlier) = self.variants[..index].iter().find(|earlier| earlier.hides(variant)) else { continue };
            let (ident, other) = (&variant.ident, &earlier.ident);
            let problem = match earlier.id {
                _ if variant.unknown => format!("`{other}` already takes whatever is left; keep one of the two"),
                Some(_) => format!("`{other}` already has this id; change it, or give `{other}` a `len` or `when`"),
                None => format!("`{other}` is tried first and always fits; give it a `len` or `when`, or move it last"),
            };
            errors.on(ident, problem);
        }
    }
}

impl Variant {
    /// What must hold besides the id, as source text.
    pub fn condition(&self) -> String {
        let len = self.len.iter().map(|len| format!("len == {}", syntax::source(len)));
        len.chain(self.when.iter().map(syntax::source)).collect::<Vec<_>>().join(" && ")
    }

    pub fn is_guarded(&self) -> bool {
        self.len.is_some() || self.when.is_some()
    }

    pub fn looks_at_len(&self) -> bool {
        self.len.is_some() || self.when.iter().flat_map(mentions).any(|name| name == "len")
    }

    fn hides(&self, later: &Self) -> bool {
        if self.unknown || later.unknown {
            return self.unknown && later.unknown;
        }
        (self.id.is_none() || self.id == later.id) && (!self.is_guarded() || self.condition() == later.condition())
    }
}
