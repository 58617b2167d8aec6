//! Integers and floats, and how a field's value maps to the wire.

use proc_macro2::Span;
use syn::Expr;

use super::wire::Int;

/// The widest wire integers that survive scaling to a float and back. The rest of the mantissa absorbs the rounding.
pub const F64_EXACT_BITS: u32 = 48;
pub const F32_EXACT_BITS: u32 = 16;

#[derive(Clone)]
pub struct Scale {
    /// The name of the field, from which the generated constant gets its own.
    pub field: String,
    pub factor: Option<Expr>,
    pub offset: Option<Expr>,
    pub span: Span,
}

#[derive(Clone)]
pub enum Number {
    /// The field keeps the wire value.
    Integer {
        field: Int,
        wire: Int,
        scale: Option<Scale>,
    },
    /// A float of `bits` bits holds the physical value.
    Physical {
        bits: u32,
        wire: Int,
        scale: Scale,
    },
    Float {
        bits: u32,
    },
    /// An `f64` holds the physical value of an `f32` on the wire.
    ScaledFloat {
        scale: Scale,
    },
}

impl Number {
    pub fn plain(wire: Int) -> Self {
        Self::Integer { field: wire.native(), wire, scale: None }
    }

    pub fn wire(&self) -> Option<Int> {
        match self {
            Self::Integer { wire, .. } | Self::Physical { wire, .. } => Some(*wire),
            Self::Float { .. } | Self::ScaledFloat { .. } => None,
        }
    }

    /// Its width on the wire; for a varint, that of its value.
    pub fn bits(&self) -> u32 {
        match self {
            Self::Integer { wire, .. } | Self::Physical { wire, .. } => wire.bits,
            Self::Float { bits } => *bits,
            Self::ScaledFloat { .. } => 32,
        }
    }

    pub fn byte_len(&self) -> usize {
        self.bits() as usize / 8
    }

    /// Its size in the unit of its layout, unless that varies.
    pub fn fixed_len(&self, in_bits: bool) -> Option<usize> {
        let len = if in_bits { self.bits() as usize } else { self.byte_len() };
        (!self.wire().is_some_and(Int::is_varint)).then_some(len)
    }

    /// Whether it goes through a `Format`, because it is more than one load or store of whole bytes.
    pub fn is_coded(&self, in_bits: bool) -> bool {
        match self.wire() {
            Some(wire) => in_bits || !wire.is_primitive(),
            None => !self.is_direct(),
        }
    }

    pub fn scale(&self) -> Option<&Scale> {
        match self {
            Self::Integer { scale, .. } => scale.as_ref(),
            Self::Physical { scale, .. } | Self::ScaledFloat { scale } => Some(scale),
            Self::Float { .. } => None,
        }
    }

    /// Whether the field's value is the wire's, so that encoding cannot fail.
    pub fn is_direct(&self) -> bool {
        match self {
            Self::Integer { field, wire, .. } => field == wire,
            Self::Physical { .. } | Self::ScaledFloat { .. } => false,
            Self::Float { .. } => true,
        }
    }

    pub fn is_physical(&self) -> bool {
        matches!(self, Self::Physical { .. } | Self::ScaledFloat { .. })
    }

    pub fn field_name(&self) -> String {
        match self {
            Self::Integer { field, .. } => field.to_string(),
            Self::Physical { bits, .. } | Self::Float { bits } => format!("f{bits}"),
            Self::ScaledFloat { .. } => "f64".to_owned(),
        }
    }

    pub fn wire_name(&self) -> String {
        self.wire().map_or_else(|| format!("f{}", self.bits()), |wire| wire.to_string())
    }
}
