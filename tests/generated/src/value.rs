//! A value of any declaration, and its conversion to the derived type.

use gnss_core::wire::{Big, Reader, Wire};
use gnss_core::{Auto, Bytes, FixedText, List, NulText, Text};

#[derive(Clone, Debug)]
pub enum Value {
    /// A computed field.
    Nothing,
    Integer(i128),
    /// A scaled float, which rounds to `raw`.
    Scaled {
        raw: i128,
        is_negative_zero: bool,
        physical: f64,
    },
    /// A float on the wire, and its value in an `f64` field.
    Float {
        pattern: u64,
        physical: f64,
    },
    /// `is_unknown` puts it in the unknown variant, even if it has a name.
    Code {
        code: i128,
        is_unknown: bool,
    },
    Option(Option<Box<Value>>),
    /// Items, bytes, or the fields of a struct.
    Parts(Vec<Value>),
    Variant {
        index: usize,
        id: u64,
        fields: Vec<Value>,
    },
}

/// Whether the two are the same on the wire.
impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Nothing, Self::Nothing) => true,
            (Self::Float { pattern, .. }, Self::Float { pattern: others, .. }) => pattern == others,
            (Self::Option(own), Self::Option(others)) => own == others,
            (Self::Parts(own), Self::Parts(others)) => own == others,
            (Self::Variant { .. }, Self::Variant { .. }) => {
                self.variant() == other.variant() && self.parts() == other.parts()
            }
            (Self::Integer(_), Self::Integer(_))
            | (Self::Scaled { .. }, Self::Scaled { .. })
            | (Self::Code { .. }, Self::Code { .. }) => self.integer() == other.integer(),
            _ => false,
        }
    }
}

impl Value {
    pub fn of_bytes(bytes: &[u8]) -> Self {
        Self::Parts(bytes.iter().map(|&byte| Self::Integer(byte.into())).collect())
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.parts().iter().map(|byte| byte.integer() as u8).collect()
    }

    /// The wire integer; 0 for what has none.
    pub fn integer(&self) -> i128 {
        if let Self::Integer(raw) | Self::Scaled { raw, .. } | Self::Code { code: raw, .. } = self { *raw } else { 0 }
    }

    pub fn parts(&self) -> &[Self] {
        if let Self::Parts(parts) | Self::Variant { fields: parts, .. } = self { parts } else { &[] }
    }

    pub fn part<T: FromValue>(&self, index: usize) -> T {
        T::from_value(&self.parts()[index])
    }

    pub fn code(&self) -> (i128, bool) {
        (self.integer(), matches!(self, Self::Code { is_unknown: true, .. }))
    }

    pub fn variant(&self) -> (usize, u64) {
        if let Self::Variant { index, id, .. } = self { (*index, *id) } else { panic!("{self:?} is no variant") }
    }
}

pub trait FromValue {
    fn from_value(value: &Value) -> Self;
}

macro_rules! from_value {
    ($([$($generics:tt)*] $ty:ty: |$value:pat_param| $body:expr;)*) => {$(
        impl<$($generics)*> FromValue for $ty {
            fn from_value($value: &Value) -> Self {
                $body
            }
        }
    )*};
    ($($ty:ty)*) => { from_value!($([] $ty: |value| value.integer() as Self;)*); };
}

from_value!(u8 u16 u32 u64 i8 i16 i32 i64);

from_value! {
    [] bool: |value| value.integer() != 0;
    [] f32: |value| if let Value::Float { pattern, .. } = value { Self::from_bits(*pattern as u32) } else { panic!() };
    [] f64: |value| if let Value::Float { physical, .. } | Value::Scaled { physical, .. } = value { *physical } else { panic!() };
    [T] Auto<T>: |_| Self::new();
    [T: FromValue] Box<T>: |value| Self::new(T::from_value(value));
    [T: FromValue] Option<T>: |value| if let Value::Option(inner) = value { inner.as_deref().map(T::from_value) } else { panic!() };
    [T: FromValue] Vec<T>: |value| value.parts().iter().map(T::from_value).collect();
    [T: FromValue, const N: usize] [T; N]: |value| std::array::from_fn(|index| value.part(index));
    [T: FromValue + Clone, const N: usize] List<T, N>: |value| Vec::from_value(value)[..].try_into().unwrap();
    [] String: |value| Self::from_utf8(value.bytes()).unwrap();
    [const N: usize] Bytes<N>: |value| from_wire_bytes(value);
    [const N: usize] Text<N>: |value| from_wire_bytes(value);
    [const N: usize] NulText<N>: |value| from_wire_bytes(value);
    [const N: usize] FixedText<N>: |value| from_wire_bytes(value);
}

fn from_wire_bytes<T: Wire>(value: &Value) -> T {
    Reader::run(&value.bytes(), T::read::<Big>).unwrap()
}
