//! Bit-field structs.

use proc_macro2::TokenStream;
use quote::quote;

use super::number::{marker, native};
use super::{Target, WireBody, accessors, check, literal, order, schema, table};
use crate::model::Item;
use crate::model::number::{Int, Number};
use crate::model::packed::{BitField, Content, Packed};

pub fn emit(item: &Item, packed: &Packed) -> TokenStream {
    let fields = &packed.fields;
    let codes = fields.iter().filter(|field| matches!(field.content, Content::Code));
    let target = Target::new(item, codes.map(|field| (&field.ty, quote!(_gnss::bits::Code))));
    let (marker, order, len) = (marker(packed.wire), order(item.order), literal(packed.wire.bits as usize / 8));
    let scales = fields.iter().filter_map(|field| Some(field.number()?.scale()?.definition()));
    let words = schema::words(item.name(), fields.iter().map(|field| &field.place));
    let members = fields.iter().map(|field| &field.place.member);
    let unpacked = fields.iter().enumerate().map(|(index, field)| field.unpack(index));
    let parts = fields.iter().enumerate().map(|(index, field)| field.pack(index));
    let conversions = target.implement(
        quote!(_gnss::bits::Packed),
        quote! {
            const NAMES: &'static _gnss::Names = &_gnss::Names { words: #words, sizes: &[] };

            #[inline]
            fn unpack(raw: u64) -> _gnss::Result<Self, _gnss::bits::Fault> { Ok(Self { #(#members: #unpacked),* }) }

            #[inline]
            fn pack(&self) -> _gnss::Result<u64, _gnss::bits::Fault> { Ok(#(#parts)|*) }
        },
    );
    let schemas = fields.iter().map(BitField::schema);
    let body = WireBody {
        is_small: true,
        size: quote!(_gnss::Size::fixed(#len)),
        ty: target.schema(quote!(_gnss::Size::fixed(#len)), quote!(_gnss::Kind::Bits(&[#(#schemas),*]))),
        read: quote!(_gnss::bits::read_packed::<Self, #marker, #order>(input)),
        write: quote!(_gnss::bits::write_packed::<Self, #marker, #order>(self, output)),
        len: quote!(#len),
        visit: quote!(_gnss::bits::visit_packed(self, field, visitor)),
        build: quote!(_gnss::bits::build_packed(source)),
    };
    let wire = target.wire(body, &fields.iter().map(BitField::checks).collect());
    let methods =
        fields.iter().filter_map(|field| accessors::scaled(&field.place, field.number()?, field.range(), false));
    let inherent = target.documented(&table::of_packed(packed), methods.collect());
    quote!(#(#scales)* #conversions #wire #inherent)
}

impl BitField {
    fn number(&self) -> Option<&Number> {
        match &self.content {
            Content::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The integer that the bits are.
    fn range(&self) -> Int {
        Int {
            signed: self.number().and_then(Number::wire).is_some_and(|wire| wire.signed),
            bits: self.mask.count_ones(),
        }
    }

    fn unpack(&self, index: usize) -> TokenStream {
        let (Self { ty, mask, .. }, index) = (self, literal(index));
        let (low, Int { signed, bits }) = (mask.trailing_zeros(), self.range());
        match &self.content {
            Content::Flag => quote!(raw & #mask != 0),
            Content::Number(number) if signed => number.decoded(quote!(_gnss::bits::signed(raw, #low, #bits))),
            Content::Number(number) => number.decoded(quote!(_gnss::bits::unsigned(raw, #low, #bits))),
            Content::Code => quote!(_gnss::bits::unpack_code::<#ty>(raw, #low, #bits, #index)?),
            Content::Reserved(int) => {
                let native = native(*int);
                quote!((raw & #mask) as #native)
            }
        }
    }

    fn pack(&self, index: usize) -> TokenStream {
        let (Self { ty, mask, .. }, member, index) = (self, &self.place.member, literal(index));
        let (low, bits) = (mask.trailing_zeros(), mask.count_ones());
        match &self.content {
            Content::Flag => quote!(((self.#member as u64) << #low)),
            Content::Number(number) => {
                let raw = number.encoded(&quote!(self.#member), self.range());
                quote!(((_gnss::bits::at_field(#raw, #index)? as u64) << #low & #mask))
            }
            Content::Code => quote!(_gnss::bits::pack_code::<#ty>(&self.#member, #low, #bits, #index)?),
            Content::Reserved(_) => quote!(_gnss::bits::reserved(self.#member as u64, #mask, #index)?),
        }
    }

    fn schema(&self) -> TokenStream {
        let Self { ty, mask, .. } = self;
        let ty = self.number().map_or(quote!(<#ty as _gnss::Wire>::TYPE), Number::schema);
        let role = if matches!(self.content, Content::Reserved(_)) { "Reserved" } else { "Value" };
        let field = schema::field(&self.place, &ty, role, self.number());
        quote!(#field.mask(#mask))
    }

    fn checks(&self) -> TokenStream {
        let (ty, bits) = (&self.ty, self.mask.count_ones());
        match &self.content {
            Content::Number(number) => number.checks(bits),
            Content::Code => {
                let mend = "widen the range to hold every code, and keep it within the enum's own width";
                let message = format!("the enum of `{}` does not match its {bits} bits; {mend}", self.place.name);
                check(self.place.span, quote!(_gnss::bits::code_fits::<#ty>(#bits)), &message)
            }
            _ => TokenStream::new(),
        }
    }
}
