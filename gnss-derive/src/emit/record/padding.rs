//! The codec of an `align` field.

use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::{Cursor, Unit};
use crate::model::padding::{Keeps, Padding};

impl Padding {
    /// Its length, after fields that come to `offset`.
    pub fn len_after(&self, offset: TokenStream) -> TokenStream {
        let multiple = self.multiple;
        quote!(_gnss::padding::len(#offset, #multiple))
    }

    /// Its length at the cursor, in a struct that began at `start`.
    fn len_at(&self, unit: Unit, cursor: Cursor) -> TokenStream {
        let position = unit.position(cursor);
        self.len_after(quote!(#position.wrapping_sub(start)))
    }

    pub fn read(&self, unit: Unit, order: &TokenStream) -> TokenStream {
        let Self { fill, ty, .. } = self;
        let len = self.len_at(unit, Cursor::Input);
        let endian = quote!(<#order as _gnss::Order>::ENDIAN);
        let read = match (self.keeps, unit) {
            (Keeps::Nothing, Unit::Bytes) => quote!(_gnss::padding::read_fill(input, len, #fill)),
            (Keeps::Nothing, Unit::Bits) => quote!(_gnss::padding::read_fill_bits(input, len, #fill, #endian)),
            (Keeps::Bytes, _) => quote!(_gnss::padding::read_kept(input, len, #fill)),
            (Keeps::Bits(_), _) => {
                quote!(_gnss::padding::read_kept_bits(input, len, #fill, #endian).map(|bits| bits as #ty))
            }
        };
        quote!(({ let len = #len; #read }))
    }

    pub fn write(&self, unit: Unit, order: &TokenStream, member: &TokenStream) -> TokenStream {
        let fill = self.fill;
        let len = self.len_at(unit, Cursor::Output);
        let endian = quote!(<#order as _gnss::Order>::ENDIAN);
        let write = match (self.keeps, unit) {
            (Keeps::Nothing, Unit::Bytes) => quote!(_gnss::padding::write_fill(output, len, #fill)),
            (Keeps::Nothing, Unit::Bits) => quote!(_gnss::padding::write_fill_bits(output, len, #fill, #endian)),
            (Keeps::Bytes, _) => quote!(_gnss::padding::write_kept(&#member, output, len, #fill)),
            (Keeps::Bits(_), _) => quote!(_gnss::padding::write_kept_bits(#member as u64, output, len, #fill, #endian)),
        };
        quote!(({ let len = #len; #write }))
    }

    /// The `Value` that a visitor sees.
    pub fn shown(&self, member: &TokenStream) -> TokenStream {
        match self.keeps {
            Keeps::Nothing => quote!(_gnss::Value::Computed),
            Keeps::Bytes => quote!(_gnss::Value::Bytes(&#member)),
            Keeps::Bits(_) => quote!(_gnss::Value::Unsigned(#member as u64)),
        }
    }

    /// Its type, before it is given its size.
    pub fn schema(&self) -> TokenStream {
        match self.keeps {
            Keeps::Bits(_) => {
                let bits = self.multiple as u32 - 1;
                let name = format!("u{bits}");
                quote!(_gnss::Format::unsigned(#bits).schema(#name))
            }
            _ => quote!(_gnss::Type::new("Bytes", _gnss::Size::fixed(0), _gnss::Kind::Bytes)),
        }
    }
}
