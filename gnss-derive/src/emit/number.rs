//! Loads, stores and conversions of one number.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::{check, ident, literal};
use crate::model::number::{F64_EXACT_BITS, Number, Scale};
use crate::model::wire::Int;

/// The type that implements `Primitive` for a wire integer.
pub fn marker(wire: Int) -> TokenStream {
    if wire == wire.native() {
        let name = ident(wire.to_string());
        return quote!(#name);
    }
    let name = ident(wire.to_string().to_uppercase());
    quote!(_gnss::#name)
}

pub fn native(int: Int) -> Ident {
    ident(int.native().to_string())
}

pub fn bounds(int: Int) -> (Literal, Literal) {
    (Literal::i128_unsuffixed(int.min()), Literal::i128_unsuffixed(int.max()))
}

fn format(bits: u32, signed: bool, coding: &str, scale: Option<&Scale>) -> TokenStream {
    let coding = ident(coding);
    let scale = scale.map(Scale::constant).map_or(quote!(None), |scale| quote!(Some(#scale)));
    quote!((_gnss::Format { bits: #bits, signed: #signed, coding: _gnss::Coding::#coding, scale: #scale }))
}

impl Int {
    fn coding_name(self) -> String {
        format!("{:?}", self.coding)
    }

    /// The builder call that tells a `Type` of this integer, where its size does not.
    pub fn coded(self) -> TokenStream {
        let bits = self.bits;
        let coding = ident(self.coding_name());
        if self.is_primitive() { TokenStream::new() } else { quote!(.coded(#bits, _gnss::Coding::#coding)) }
    }

    /// Its `Format`, with no scale.
    pub fn format(self) -> TokenStream {
        format(self.bits, self.signed, &self.coding_name(), None)
    }
}

impl Scale {
    pub fn constant(&self) -> Ident {
        ident(format!("__SCALE_{}", self.field))
    }

    pub fn definition(&self) -> TokenStream {
        let factor = self.factor.as_ref().map_or(quote!(1.0), |factor| quote!(#factor));
        let offset = self.offset.as_ref().map_or(quote!(0.0), |offset| quote!(#offset));
        let name = self.constant();
        quote!(const #name: &_gnss::Scale = &_gnss::Scale::new(#factor, #offset);)
    }
}

impl Number {
    pub fn field_type(&self) -> Ident {
        ident(self.field_name())
    }

    pub fn marker(&self) -> TokenStream {
        let field = self.field_type();
        self.wire().map_or(quote!(#field), marker)
    }

    pub fn format(&self) -> TokenStream {
        match self.wire() {
            Some(wire) => format(wire.bits, wire.signed, &wire.coding_name(), self.scale()),
            None => format(self.bits(), true, "Float", self.scale()),
        }
    }

    pub fn schema(&self) -> TokenStream {
        if self.is_coded(false) {
            let format = self.format();
            let name = self.wire_name();
            return quote!(&#format.schema(#name));
        }
        let marker = self.marker();
        quote!(<#marker as _gnss::Primitive>::SCHEMA)
    }

    /// The field's value, from a wire value of any integer type.
    pub fn decoded(&self, raw: TokenStream) -> TokenStream {
        let field = self.field_type();
        match self {
            Self::Physical { scale, wire: Int { bits, .. }, .. } => {
                let scale = scale.constant();
                let bits = (*bits).min(F64_EXACT_BITS);
                quote!(_gnss::number::physical(#raw as i64, #bits, #scale) as #field)
            }
            _ => quote!(#raw as #field),
        }
    }

    pub fn load(&self, order: &TokenStream, run: TokenStream, at: usize) -> TokenStream {
        let marker = self.marker();
        let at = literal(at);
        let raw = quote!(<#marker as _gnss::Primitive>::get::<#order>(#run, #at));
        if self.is_direct() { raw } else { self.decoded(raw) }
    }

    /// A `Result` with the wire value, within `range`, or with the kind of error.
    pub fn encoded(&self, value: &TokenStream, range: Int) -> TokenStream {
        let (min, max) = bounds(range);
        match self {
            Self::Physical { scale, .. } => {
                let scale = scale.constant();
                quote!(_gnss::number::quantize(#value as f64, #scale, #min, #max))
            }
            _ => quote!(_gnss::number::narrow(#value as i128, #min, #max)),
        }
    }

    pub fn store(&self, order: &TokenStream, run: TokenStream, at: TokenStream, raw: TokenStream) -> TokenStream {
        let marker = self.marker();
        quote!(<#marker as _gnss::Primitive>::put::<#order>(#run, #at, #raw))
    }

    /// The `Value` that a visitor sees.
    pub fn shown(&self, value: TokenStream) -> TokenStream {
        let scale = self.scale().map(Scale::constant);
        match self {
            Self::Physical { .. } => quote!(_gnss::number::from_physical(#value as f64, #scale)),
            _ if scale.is_some() => quote!(_gnss::number::from_raw(#value as i64, #scale)),
            Self::Integer { wire: Int { signed: true, .. }, .. } => quote!(_gnss::Value::Signed(#value as i64)),
            _ => quote!(_gnss::Value::Unsigned(#value as u64)),
        }
    }

    /// The rules of its scale, for a wire integer of `bits` bits.
    pub fn checks(&self, bits: u32) -> TokenStream {
        let Some(scale) = self.scale() else { return TokenStream::new() };
        let name = scale.constant();
        let counts = 1_u64 << bits.min(63);
        let float_bits: u32 = if matches!(self, Self::Physical { bits: 32, .. }) { 32 } else { 64 };
        let mantissa: u32 = if float_bits == 32 { 24 } else { 53 };
        let usable = "a scale of zero would lose the value; give a finite `scale` other than 0, and a finite `offset`";
        let lossless = "this `offset` is so large beside the `scale` that the float would lose the low bits";
        let mut checks = check(scale.span, quote!(_gnss::checks::is_usable(#name)), usable);
        if scale.factor.is_some() {
            let greatest = if self.wire().is_some() { counts as f64 } else { f32::MAX.into() };
            let help = if float_bits == 32 { "make the field `f64`" } else { "put part of it in `unit`" };
            let message = format!("this `scale` is too small or too large for `f{float_bits}`; {help}");
            checks.extend(check(
                scale.span,
                quote!(_gnss::checks::is_within_float(#name, #greatest, #float_bits)),
                &message,
            ));
        }
        if scale.offset.is_some() {
            checks.extend(check(scale.span, quote!(_gnss::checks::is_lossless(#name, #counts, #mantissa)), lossless));
        }
        checks
    }
}
