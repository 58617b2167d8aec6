//! A declaration as typed data. Each part refuses what it cannot hold, so the emitter has no errors to report.
//!
//! Start at `Item::new`, which tells the five kinds of `Body` apart. A function named `take…` removes the attributes
//! that it understands from an `Attrs`, and `Attrs::finish` reports whatever nothing took.

pub mod choice;
pub mod codes;
pub mod computed;
mod conversion;
pub mod data;
pub mod envelopes;
mod fields;
pub mod framing;
pub mod limits;
mod names;
pub mod number;
pub mod order;
pub mod packed;
pub mod padding;
pub mod record;
mod rules;
pub mod shape;
pub mod slot;
pub mod variant;
pub mod window;
pub mod wire;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, Member};

use crate::parse::{Attrs, Errors, manifest, syntax};

/// The struct or enum that has `#[derive(Frame)]`.
pub struct Item<'a> {
    pub input: &'a DeriveInput,
    pub doc: String,
    /// The items that bring the support code in as `_gnss`.
    pub core: TokenStream,
    pub order: order::DeclaredOrder,
    pub body: Body,
}

pub enum Body {
    /// A struct whose fields follow each other.
    Record(Box<record::Record>),
    /// A struct with `bits = u16`, whose fields are ranges of that integer.
    Packed(packed::Packed),
    /// An enum that is one integer.
    Codes(codes::Codes),
    /// A message enum.
    Choice(Box<choice::Choice>),
    /// An enum with `envelope`.
    Envelopes(envelopes::Envelopes),
    /// An error has been reported.
    Invalid,
}

impl<'a> Item<'a> {
    pub fn new(input: &'a DeriveInput, errors: &Errors) -> Self {
        let mut attrs = Attrs::of_type(&input.attrs, errors);
        let core = attrs.ty("crate").map_or_else(manifest::import, |path| manifest::import_from(&path.value));
        let order = order::DeclaredOrder::of_type(&mut attrs);
        for lifetime in input.generics.lifetimes() {
            errors.on(lifetime, "a `Frame` outlives its buffer, so it cannot borrow; use `Bytes<N>` or `Text<N>`");
        }
        let body = match &input.data {
            Data::Struct(data) if attrs.has("bits") => {
                packed::Packed::new(input, &data.fields, attrs).map(Body::Packed)
            }
            Data::Struct(data) => {
                let record = record::Record::of_struct(&data.fields, order, attrs);
                rules::check(&record, errors);
                Some(Body::Record(Box::new(record)))
            }
            Data::Enum(data) if data.variants.is_empty() => {
                errors.on(&input.ident, "an enum with no variants can never be decoded; add one");
                None
            }
            Data::Enum(data) if attrs.has("envelope") => {
                Some(Body::Envelopes(envelopes::Envelopes::new(data, order, attrs)))
            }
            Data::Enum(data) if codes::is_enum_of_codes(input, data, &attrs) => {
                codes::Codes::new(input, data, attrs).map(Body::Codes)
            }
            Data::Enum(data) => Some(Body::Choice(Box::new(choice::Choice::new(input, data, order, attrs)))),
            Data::Union(data) => {
                errors.on(data.union_token, "a union does not say which field it holds; use an enum");
                None
            }
        };
        Self { input, doc: syntax::summary(&input.attrs), core, order, body: body.unwrap_or(Body::Invalid) }
    }

    pub fn name(&self) -> String {
        self.input.ident.unraw().to_string()
    }
}

/// What every field of a struct has, whatever it is for.
pub struct FieldInfo {
    pub name: String,
    /// `None` for what is on the wire but not in the struct: sync bytes, a trailer, an inline count.
    pub member: Option<Member>,
    pub visibility: syn::Visibility,
    pub span: proc_macro2::Span,
    pub doc: String,
    pub unit: String,
}

impl FieldInfo {
    fn of_fields(fields: &Fields) -> impl Iterator<Item = (Self, &syn::Field)> {
        fields.iter().zip(fields.members()).map(|(field, member)| {
            let (name, span) = match &member {
                Member::Named(ident) => (ident.unraw().to_string(), ident.span()),
                Member::Unnamed(index) => (index.index.to_string(), syn::spanned::Spanned::span(&field.ty)),
            };
            let visibility = field.vis.clone();
            let doc = syntax::summary(&field.attrs);
            (Self { name, member: Some(member), visibility, span, doc, unit: String::new() }, field)
        })
    }

    /// For a slot that has no field, such as the sync bytes.
    fn wire_only(name: String, doc: String, span: proc_macro2::Span) -> Self {
        Self { name, member: None, visibility: syn::Visibility::Inherited, span, doc, unit: String::new() }
    }
}
