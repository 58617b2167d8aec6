//! A field that pads its struct to a multiple.

use syn::Type;

use super::wire::Int;
use crate::parse::{Attrs, syntax};

pub struct Padding {
    /// In the unit of the layout.
    pub multiple: usize,
    pub fill: u8,
    pub keeps: Keeps,
    pub ty: Type,
}

/// What becomes of padding that is not the fill.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeps {
    /// It is refused.
    Nothing,
    Bytes,
    Bits(Int),
}

impl Padding {
    pub fn new(ty: &Type, in_bits: bool, attrs: &mut Attrs) -> Option<Self> {
        let errors = attrs.errors;
        let most = if in_bits { 64 } else { 65_536 };
        let what = format!("a number of {} from 2 to {most}", if in_bits { "bits" } else { "bytes" });
        let multiple = attrs.value("align", &what, |expr| syntax::integer(expr).filter(|len| (2..=most).contains(len)));
        let fill = attrs.integer::<u8>("fill", "a byte, such as `0xff`");
        if let Some(fill) = fill.as_ref().filter(|fill| in_bits && !matches!(fill.value, 0 | 1 | 0xff)) {
            errors.at(fill.key, "bits are filled with 0 or 1");
        }
        let multiple = multiple?.value as usize;
        // Padding is at most one unit short of the multiple, and the field has to hold that much.
        let keeps = match Int::of_type(ty) {
            _ if syntax::wrapped(ty, "Auto").is_some() => Keeps::Nothing,
            Some(int) if in_bits && !int.signed && int.bits as usize >= multiple - 1 => Keeps::Bits(int),
            _ if !in_bits && syntax::type_name(ty).as_deref() == Some("Bytes") => Keeps::Bytes,
            _ => {
                let keeper = if in_bits {
                    Int::binary(false, multiple as u32 - 1).native().to_string()
                } else {
                    format!("Bytes<{}>", multiple - 1)
                };
                errors
                    .on(ty, format!("padding is `Auto<u8>` to require the fill, or `{keeper}` to keep what is there"));
                return None;
            }
        };
        Some(Self { multiple, fill: fill.map_or(0, |fill| fill.value), keeps, ty: ty.clone() })
    }
}
