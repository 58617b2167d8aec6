//! The codes of `none` and `until`.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;
use syn::{Expr, Lit};

use super::check;
use crate::model::shape::{Shape, ShapeKind};
use crate::model::wire::Int;
use crate::parse::syntax;

/// A code that is given as a number.
struct Code {
    format: TokenStream,
    /// An `i128`.
    value: TokenStream,
}

impl Shape {
    /// The `Sentinel` that stands in the place of a value of this shape, as a constant.
    pub fn sentinel(&self, code: &Expr) -> TokenStream {
        if let Some(bytes) = syntax::bytes(code) {
            let bytes = Literal::byte_string(&bytes);
            return quote!(_gnss::Sentinel::of_bytes(#bytes));
        }
        let Code { format, value } = self.code(code);
        quote!((const { _gnss::Sentinel::new(#format, #value) }))
    }

    /// Its size, in the unit of the layout.
    pub fn sentinel_size(&self, code: &Expr) -> TokenStream {
        let sentinel = self.sentinel(code);
        self.unit().size_of_bits(quote!(_gnss::Size::fixed(#sentinel.bit_len())))
    }

    fn code(&self, code: &Expr) -> Code {
        let value = quote!((#code) as i128);
        // A suffix gives the width, as in `0_u8` after items of some bytes each.
        let suffix = match syntax::literal(code) {
            Some(Lit::Int(literal)) => Int::named(literal.suffix()),
            _ => None,
        };
        match (&self.kind, suffix) {
            (ShapeKind::Nullable { inner, .. }, _) => inner.code(code),
            (ShapeKind::Number(number), _) if number.wire().is_none() => {
                let bits = number.bits();
                let float = super::ident(number.wire_name());
                Code {
                    format: quote!(_gnss::Format::unsigned(#bits)),
                    value: quote!(((#code) as #float).to_bits() as i128),
                }
            }
            (ShapeKind::Number(number), _) => Code { format: number.format(), value },
            (_, Some(int)) => Code { format: int.format(), value },
            (_, None) => {
                let bit_size = self.unit().size_in_bits(self.size());
                Code { format: quote!(_gnss::Sentinel::format_for(#bit_size, #value)), value }
            }
        }
    }

    /// That the code fits the place of a value. `key` is the attribute.
    pub fn sentinel_fits(&self, key: &str, code: &Expr, span: Span) -> Option<TokenStream> {
        let Code { format, value } = syntax::bytes(code).is_none().then(|| self.code(code))?;
        let help = match self.kind {
            ShapeKind::Number(_) => "choose one that the number can hold",
            _ => "for a type of more than 8 bytes, give the width of the code, as in `0_u8`",
        };
        let message = format!("this `{key}` code does not fit the wire type; {help}");
        Some(check(span, quote!(_gnss::Sentinel::fits(#format, #value)), &message))
    }

    /// The rules of a `none` code, for this shape or one within it.
    pub fn none_checks(&self, span: Span) -> Option<TokenStream> {
        let (inner, code) = self.levels().find_map(|level| match &level.kind {
            ShapeKind::Nullable { inner, code } => Some((inner, code)),
            _ => None,
        })?;
        let fits = inner.sentinel_fits("none", code, span);
        let is_number = matches!(inner.kind, ShapeKind::Number(_)) && syntax::bytes(code).is_none();
        let within = (!is_number).then(|| {
            let size = inner.size();
            let code_size = inner.sentinel_size(code);
            let message = "a value may be shorter than this `none` code, so the two cannot be told apart; use `when`";
            check(span, quote!(#code_size.min() <= #size.min()), message)
        });
        Some(quote!(#fits #within))
    }
}
