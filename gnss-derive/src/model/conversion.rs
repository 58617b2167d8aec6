//! From the attributes `wire`, `scale` and `offset`, and the type of their field, to a `Number`.

use proc_macro2::Span;
use syn::{Expr, Type};

use super::FieldInfo;
use super::number::{F32_EXACT_BITS, F64_EXACT_BITS, Number, Scale};
use super::wire::{Coding, Int};
use crate::parse::{Attrs, Errors, Given, mentions, syntax};

/// The `wire`, `scale` and `offset` of a field, before its type is known.
pub struct Conversion {
    pub wire: Option<Given<Int>>,
    /// The bits of a float that is named as the `wire`.
    wire_float: Option<Given<u32>>,
    scale: Scale,
    /// Whether `scale` or `offset` is written.
    scaled: bool,
    /// Whether a wrong `wire` has been reported, so that its absence is no second error.
    wire_failed: bool,
}

fn float_bits(name: &str) -> Option<u32> {
    [("f32", 32), ("f64", 64)].into_iter().find_map(|(float, bits)| (name == float).then_some(bits))
}

impl Conversion {
    pub fn take(attrs: &mut Attrs, info: &FieldInfo) -> Self {
        let float_of = |expr: &Expr| float_bits(&syntax::name(expr)?);
        let is_float = attrs.peek("wire").and_then(float_of).is_some();
        let wire_float = if is_float { attrs.value("wire", "a float", float_of) } else { None };
        let wire_given = attrs.has("wire");
        let wire = Int::take(attrs, "wire");
        let factor = attrs.expr("scale");
        let offset = attrs.expr("offset");
        let key = factor.as_ref().or(offset.as_ref()).map(|given| given.key);
        let scale = Scale {
            field: info.name.clone(),
            factor: factor.map(|given| given.value),
            offset: offset.map(|given| given.value),
            span: key.unwrap_or(info.span),
        };
        Self { wire_failed: wire_given && wire.is_none(), wire, wire_float, scale, scaled: key.is_some() }
    }

    /// The conversion of a field in a plain struct, whose other fields `is_field` knows.
    pub fn take_in_struct(
        attrs: &mut Attrs,
        info: &FieldInfo,
        in_bits: bool,
        is_field: impl Fn(&syn::Ident) -> bool,
    ) -> Self {
        // People who come from binrw try to name a field in these.
        let seeks = "`offset` adds a constant to a number, and is no place in a file; a layout is read front to back";
        let varies = "a `scale` is a constant; keep the wire value, and work the physical one out in a method";
        for (key, problem) in [("offset", seeks), ("scale", varies)] {
            if attrs.peek(key).is_some_and(|expr| mentions(expr).iter().any(&is_field))
                && let Some(given) = attrs.expr(key)
            {
                attrs.errors.at(given.key, problem);
            }
        }
        let conversion = Self::take(attrs, info);
        if let Some(wire) = conversion.wire.as_ref().filter(|_| !in_bits) {
            Int::require_whole_bytes(wire, attrs.errors);
        }
        conversion
    }

    pub fn is_given(&self) -> bool {
        self.key().is_some()
    }

    /// The span of `wire`, or else of `scale` or `offset`, if any is written.
    fn key(&self) -> Option<Span> {
        let wire = self.wire.as_ref().map(|wire| wire.key).or(self.wire_float.as_ref().map(|wire| wire.key));
        wire.or(self.scaled.then_some(self.scale.span))
    }

    /// The number that `ty` is, if it is one. `width` is that of a bit range.
    pub fn apply(&self, ty: &Type, width: Option<u32>, errors: &Errors) -> Option<Number> {
        let name = syntax::type_name(ty).unwrap_or_default();
        if let Some(wire) = &self.wire_float {
            return Some(self.wire_float(wire, &name, errors));
        }
        if let Some(field) = Int::named(&name) {
            return Some(self.integer(field, width, errors));
        }
        if let Some(bits) = float_bits(&name) {
            return Some(self.float(bits, width, errors));
        }
        if let Some(key) = self.key() {
            let ty = syntax::type_source(ty);
            errors.at(
                key,
                format!("`wire`, `scale` and `offset` need a plain integer or float type, and this is `{ty}`"),
            );
        }
        None
    }

    fn integer(&self, field: Int, width: Option<u32>, errors: &Errors) -> Number {
        // A varint is as wide as its field, except that a scaled one has to fit a float.
        let varint_bits = if self.scaled { field.bits.min(F64_EXACT_BITS) } else { field.bits };
        let wire = self.wire.as_ref().map_or(field, |wire| wire.value.with_varint_bits(varint_bits));
        if let Some(given) = self.wire.as_ref().filter(|_| !field.holds(wire)) {
            errors.at(given.key, format!("`{field}` cannot hold every `{wire}`; make the field `{}`", wire.native()));
        }
        if self.scaled && width.unwrap_or(wire.bits) > F64_EXACT_BITS {
            errors.at(
                self.scale.span,
                "a float cannot tell all 64-bit values apart; drop the scale and put it in `unit`",
            );
        }
        Number::Integer { field, wire, scale: self.scaled.then(|| self.scale.clone()) }
    }

    fn float(&self, bits: u32, width: Option<u32>, errors: &Errors) -> Number {
        let Some(Given { key, value: wire }) = self.wire else {
            if (self.scaled || width.is_some()) && !self.wire_failed {
                errors.at(
                    self.scale.span,
                    "this float needs the integer that is on the wire; add `wire = i32` or the like",
                );
            }
            return Number::Float { bits };
        };
        let exact_bits = if bits == 32 { F32_EXACT_BITS } else { F64_EXACT_BITS };
        let wire = wire.with_varint_bits(exact_bits);
        let wire_bits = width.unwrap_or(wire.bits);
        if wire_bits > exact_bits {
            let help = if wire_bits <= F64_EXACT_BITS { "make the field `f64`" } else { "keep the field an integer" };
            errors.at(key, format!("`f{bits}` would lose some of these {wire_bits} bits; {help}"));
        }
        if wire.coding == Coding::SignMagnitude && self.scale.offset.is_some() {
            errors
                .at(self.scale.span, "an `offset` would lose the sign of zero; keep the field an integer, or drop it");
        }
        Number::Physical { bits, wire, scale: self.scale.clone() }
    }

    /// `wire = f32` or `wire = f64`, on a field whose type is named `field`.
    fn wire_float(&self, wire: &Given<u32>, field: &str, errors: &Errors) -> Number {
        let problem = match (wire.value, float_bits(field)) {
            (bits, Some(field_bits)) if bits == field_bits && !self.scaled => return Number::Float { bits },
            _ if self.scale.offset.is_some() => "an `offset` would lose the small values of a wire float; drop it",
            (32, Some(64)) => return Number::ScaledFloat { scale: self.scale.clone() },
            (32, _) => "only an `f64` holds every scaled `f32`; make the field `f64`",
            _ => "no float holds every scaled `f64`; make the field a plain `f64`, and put the scale in `unit`",
        };
        errors.at(wire.key, problem);
        Number::Float { bits: wire.value }
    }
}
