//! An enum of envelopes, for several protocols on one port.

use syn::{DataEnum, Fields, Ident, Type};

use super::order::DeclaredOrder;
use crate::parse::{Attrs, Errors, syntax};

/// An enum with `envelope`.
pub struct Envelopes {
    pub variants: Vec<EnvelopeVariant>,
}

pub struct EnvelopeVariant {
    pub ident: Ident,
    pub doc: String,
    pub ty: Type,
}

impl Envelopes {
    pub fn new(data: &DataEnum, order: DeclaredOrder, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        if let Some(key) = attrs.flag("envelope").filter(|_| order.has_endian) {
            errors.at(key, "each envelope in this enum has a byte order of its own; remove `endian` here");
        }
        attrs.finish("an enum of envelopes");
        let variants: Vec<_> = data.variants.iter().filter_map(|variant| Self::variant(variant, errors)).collect();
        for (index, variant) in variants.iter().enumerate() {
            let same_type = |earlier: &&EnvelopeVariant| syntax::source(&earlier.ty) == syntax::source(&variant.ty);
            if let Some(EnvelopeVariant { ident, .. }) = variants[..index].iter().find(same_type) {
                errors.on(&variant.ident, format!("`{ident}` holds the same envelope and is tried first; keep one"));
            }
        }
        Self { variants }
    }

    fn variant(variant: &syn::Variant, errors: &Errors) -> Option<EnvelopeVariant> {
        let ident = &variant.ident;
        Attrs::of_member(&variant.attrs, errors).finish("a variant of an enum of envelopes");
        let only = match &variant.fields {
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => &fields.unnamed[0],
            _ => {
                errors.on(ident, format!("each variant holds one envelope; write `{ident}(Packet)`"));
                return None;
            }
        };
        Attrs::of_member(&only.attrs, errors).finish("an envelope in an enum");
        Some(EnvelopeVariant { ident: ident.clone(), doc: syntax::summary(&variant.attrs), ty: only.ty.clone() })
    }
}
