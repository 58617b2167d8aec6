//! What a layout counts, and the code that differs between the two kinds.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::{Cursor, ident};

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Bytes,
    Bits,
}

/// As the `IN_BITS` parameter of a support function.
impl ToTokens for Unit {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        (*self == Self::Bits).to_tokens(tokens);
    }
}

impl Unit {
    pub fn of(in_bits: bool) -> Self {
        if in_bits { Self::Bits } else { Self::Bytes }
    }

    fn pick<T>(self, bytes: T, bits: T) -> T {
        if self == Self::Bytes { bytes } else { bits }
    }

    /// The names of `Wire`'s size, read, write, length and visit.
    pub fn wire_items(self) -> [Ident; 5] {
        let bytes = ["SIZE", "read", "write", "wire_len", "visit"];
        self.pick(bytes, ["BIT_SIZE", "read_bits", "write_bits", "bit_len", "visit_bits"]).map(ident)
    }

    pub fn size(self, ty: &impl ToTokens) -> TokenStream {
        let [size, ..] = self.wire_items();
        quote!(<#ty as _gnss::Wire>::#size)
    }

    pub fn read(self, ty: &impl ToTokens, order: &TokenStream) -> TokenStream {
        let [_, read, ..] = self.wire_items();
        quote!(<#ty as _gnss::Wire>::#read::<#order>(input))
    }

    pub fn write(self, ty: &impl ToTokens, order: &TokenStream, value: &TokenStream) -> TokenStream {
        let [_, _, write, ..] = self.wire_items();
        quote!(<#ty as _gnss::Wire>::#write::<#order>(#value, output))
    }

    pub fn len(self, ty: &impl ToTokens, value: &TokenStream) -> TokenStream {
        let [.., len, _] = self.wire_items();
        quote!(<#ty as _gnss::Wire>::#len(#value))
    }

    pub fn visit(self, ty: &impl ToTokens, value: &TokenStream, field: &TokenStream) -> TokenStream {
        let [.., visit] = self.wire_items();
        let phase = self.pick(None, Some(quote!(phase)));
        quote!(<#ty as _gnss::Wire>::#visit(#value, #field, visitor, #phase))
    }

    /// Shows a `Value` of `len` units.
    pub fn show(self, field: &TokenStream, value: TokenStream, len: TokenStream) -> TokenStream {
        self.pick(quote!(visitor.value(#field, #value, #len)), quote!(phase.show(#field, #value, #len, visitor)))
    }

    /// A `&mut Phase`.
    pub fn phase(self) -> TokenStream {
        self.pick(quote!(&mut _gnss::Phase::start()), quote!(phase))
    }

    /// An `Option<&mut Phase>` that is there in a bit layout.
    pub fn optional_phase(self) -> TokenStream {
        self.pick(quote!(None), quote!(Some(&mut *phase)))
    }

    pub fn position(self, cursor: Cursor) -> TokenStream {
        self.pick(quote!(#cursor.position()), quote!(#cursor.bit_position()))
    }

    pub fn remaining(self) -> TokenStream {
        self.pick(quote!(input.remaining()), quote!(input.remaining_bits()))
    }

    /// How many of it make a byte.
    pub fn per_byte(self) -> usize {
        self.pick(1, 8)
    }

    pub fn size_of_bytes(self, size: TokenStream) -> TokenStream {
        self.pick(size.clone(), quote!(#size.to_bits()))
    }

    pub fn size_of_bits(self, size: TokenStream) -> TokenStream {
        self.pick(quote!(#size.to_bytes()), size)
    }

    pub fn size_in_bytes(self, size: TokenStream) -> TokenStream {
        self.pick(size.clone(), quote!(#size.to_bytes()))
    }

    pub fn size_in_bits(self, size: TokenStream) -> TokenStream {
        self.pick(quote!(#size.to_bits()), size)
    }

    pub fn len_of_bytes(self, len: TokenStream) -> TokenStream {
        self.pick(len.clone(), quote!((8 * #len)))
    }

    pub fn len_of_bits(self, len: TokenStream) -> TokenStream {
        self.pick(quote!((#len / 8)), len)
    }

    /// The whole bytes in `len` units.
    pub fn len_in_bytes(self, len: TokenStream) -> TokenStream {
        self.pick(len.clone(), quote!((#len / 8)))
    }

    pub fn len_in_bits(self, len: TokenStream) -> TokenStream {
        self.pick(quote!(usize::wrapping_mul(#len, 8)), len)
    }

    /// Runs `step`, which reads or writes whole bytes of the size `bytes`, wherever in a byte the cursor stands.
    pub fn as_bytes(self, cursor: Cursor, bytes: TokenStream, order: &TokenStream, step: TokenStream) -> TokenStream {
        let endian = quote!(<#order as _gnss::Order>::ENDIAN);
        self.pick(step.clone(), quote!(#cursor.as_bytes(const { #bytes }, #endian, |#cursor| #step)))
    }
}
