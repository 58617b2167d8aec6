//! Bit-field structs.

use proc_macro2::TokenStream;
use quote::quote;

use super::number::{marker, native};
use super::{Target, Unit, WireBody, accessors, check, literal, order, schema, table};
use crate::model::Item;
use crate::model::number::Number;
use crate::model::packed::{BitField, Content, Packed};
use crate::model::shape::Shape;
use crate::model::wire::Int;

pub fn emit(item: &Item, packed: &Packed) -> TokenStream {
    let fields = &packed.fields;
    let codes = fields.iter().filter(|field| matches!(field.content, Content::Code));
    let target = Target::new(item, codes.map(|field| (&field.ty, quote!(_gnss::bits::Code))));
    let scales = fields.iter().filter_map(|field| Some(field.number()?.scale()?.definition()));
    let words = schema::words(item.name(), fields.iter().map(|field| &field.info));
    let members = fields.iter().map(|field| &field.info.member);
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
    let checks = fields.iter().map(BitField::checks);
    let wire = target.wire(body(&target, packed), quote!(#(#checks)*));
    let methods =
        fields.iter().filter_map(|field| accessors::scaled(&field.info, field.number()?, field.range(), false));
    let inherent = target.documented(&table::of_packed(packed), quote!(#(#methods)*));
    quote!(#(#scales)* #conversions #wire #inherent)
}

fn body(target: &Target, packed: &Packed) -> WireBody {
    let unit = Unit::of(!packed.wire.fills_bytes());
    let order = order(target.item.order);
    let len = literal(packed.wire.bits as usize * unit.per_byte() / 8);
    let size = quote!(_gnss::Size::fixed(#len));
    let (read, write) = if packed.wire.is_primitive() {
        let marker = marker(packed.wire);
        (
            quote!(_gnss::bits::read_packed::<Self, #marker, #order>(input)),
            quote!(_gnss::bits::write_packed::<Self, #marker, #order>(self, output)),
        )
    } else {
        let format = packed.wire.format();
        (
            quote!(_gnss::bits::read_coded_packed::<Self, #order, #unit>(#format, input)),
            quote!(_gnss::bits::write_coded_packed::<Self, #order, #unit>(self, #format, output)),
        )
    };
    let fields = packed.fields.iter().map(BitField::schema);
    let phase = unit.optional_phase();
    WireBody {
        ty: target.schema(unit, size.clone(), quote!(_gnss::Kind::Bits(&[#(#fields),*])), packed.wire.coded()),
        len: quote!(#len),
        visit: quote!(_gnss::bits::visit_packed(self, field, visitor, #phase)),
        build: quote!(_gnss::bits::build_packed(source)),
        is_small: true,
        reads_into_next: false,
        unit,
        size,
        read,
        write,
    }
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
        Int::binary(self.number().and_then(Number::wire).is_some_and(|wire| wire.signed), self.mask.count_ones())
    }

    /// For each range: its lowest bit on the wire, its width, and its lowest bit in the value.
    fn pieces(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        self.ranges.iter().scan(0, |next, &(low, high)| {
            let width = high - low + 1;
            let in_value = std::mem::replace(next, *next + width);
            Some((low, width, in_value))
        })
    }

    fn unpack(&self, index: usize) -> TokenStream {
        let Self { ty, mask, .. } = self;
        let index = literal(index);
        let Int { signed, bits, .. } = self.range();
        let (raw, low) = match self.ranges.len() {
            0 | 1 => (quote!(raw), mask.trailing_zeros()),
            _ => {
                let pieces =
                    self.pieces().map(|(low, width, to)| quote!(_gnss::bits::unsigned(raw, #low, #width) << #to));
                (quote!(#(#pieces)|*), 0)
            }
        };
        match &self.content {
            Content::Flag => quote!(_gnss::bits::flag(raw, #low)),
            Content::Number(number) if signed => number.decoded(quote!(_gnss::bits::signed(#raw, #low, #bits))),
            Content::Number(number) => number.decoded(quote!(_gnss::bits::unsigned(#raw, #low, #bits))),
            Content::Code => quote!(_gnss::bits::unpack_code::<#ty>(#raw, #low, #bits, #index)?),
            Content::Reserved(int) => {
                let native = native(*int);
                quote!((raw & #mask) as #native)
            }
        }
    }

    fn pack(&self, index: usize) -> TokenStream {
        let Self { ty, mask, .. } = self;
        let member = &self.info.member;
        let index = literal(index);
        let bits = mask.count_ones();
        let value = match &self.content {
            Content::Reserved(_) => return quote!(_gnss::bits::reserved(self.#member as u64, #mask, #index)?),
            Content::Flag => quote!(self.#member as u64),
            Content::Number(number) => {
                let raw = number.encoded(&quote!(self.#member), self.range());
                quote!(_gnss::bits::at_field(#raw, #index)? as u64)
            }
            Content::Code => quote!(_gnss::bits::pack_code::<#ty>(&self.#member, #bits, #index)?),
        };
        let pieces =
            self.pieces().map(|(low, width, from)| quote!(_gnss::bits::unsigned(value, #from, #width) << #low));
        quote!(({ let value = #value; #(#pieces)|* }))
    }

    fn schema(&self) -> TokenStream {
        let Self { ty, mask, limits, .. } = self;
        let schema = self.number().map_or(quote!(<#ty as _gnss::Wire>::TYPE), Number::schema);
        let role = if matches!(self.content, Content::Reserved(_)) { "Reserved" } else { "Value" };
        let field = schema::field(&self.info, &schema, role, self.number());

        let ranges =
            self.ranges.iter().map(|&(low, high)| (low as u8, high as u8)).map(|(low, high)| quote!((#low, #high)));
        let mut rules: Vec<_> =
            (self.ranges.len() > 1).then(|| quote!(_gnss::Rule::BitRanges(&[#(#ranges),*]))).into_iter().collect();
        rules.extend(limits.range.iter().map(|range| range.rule()));
        rules.extend(limits.default.iter().map(|default| schema::rule("Default", default)));
        let rules = schema::rules(&rules);
        let default = limits.default.as_ref().map(|default| {
            let visit = match self.number() {
                Some(number) => Shape::of_number(number, false).visit(&quote!(value), &quote!(field)),
                None => Unit::Bytes.visit(ty, &quote!(value), &quote!(field)),
            };
            let showing = schema::showing(&quote!(#ty), default, visit);
            quote!(.with_default() #showing)
        });
        quote!(#field.mask(#mask) #rules #default)
    }

    fn checks(&self) -> TokenStream {
        let ty = &self.ty;
        let bits = self.mask.count_ones();
        match &self.content {
            Content::Number(number) => number.checks(bits),
            Content::Code => {
                let mend = "widen the range to hold every code, and keep it within the enum's own width";
                let message = format!("the enum of `{}` does not match its {bits} bits; {mend}", self.info.name);
                check(self.info.span, quote!(_gnss::bits::code_fits::<#ty>(#bits)), &message)
            }
            _ => TokenStream::new(),
        }
    }
}
