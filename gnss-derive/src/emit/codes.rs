//! Enums of codes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::number::{marker, native};
use super::{Target, Unit, WireBody, literal, order};
use crate::model::Item;
use crate::model::codes::{Codes, Label};

pub fn emit(item: &Item, codes: &Codes) -> TokenStream {
    let target = Target::new(item, []);
    let code = target.implement(quote!(_gnss::bits::Code), codes.code_items());
    let wire = target.wire(codes.body(&target), TokenStream::new());
    let conversions = codes.conversions(&target);
    let later = (!codes.later.is_empty()).then(|| target.inherent("", codes.later_names()));
    quote!(#code #wire #conversions #later)
}

fn value(label: &Label) -> Literal {
    Literal::i64_unsuffixed(label.code)
}

impl Codes {
    fn all_labels(&self) -> impl Iterator<Item = &Label> {
        self.labels.iter().chain(&self.later)
    }

    fn code_items(&self) -> TokenStream {
        let signed = self.wire.signed;
        // Any other coding holds fewer values than its bits could.
        let width = (self.wire.max() - self.wire.min() + 1).ilog2();
        let native = native(self.wire);
        let variants = &self.labels.iter().map(|label| &label.ident).collect::<Vec<_>>();
        let values = &self.labels.iter().map(value).collect::<Vec<_>>();
        let least = self.all_labels().fold(0, |least, label| label.code.min(least));
        let greatest = self.all_labels().fold(0, |greatest, label| label.code.max(greatest));
        let unknown: Vec<_> = self.unknown.iter().map(|(variant, _)| variant).collect();
        let otherwise = unknown.first().map_or(quote!(None), |unknown| quote!(Some(Self::#unknown(code as #native))));
        quote! {
            const SIGNED: bool = #signed;
            const WIDTH: u32 = #width;
            const NAMED: (i64, i64) = (#least, #greatest);

            #[inline]
            fn from_code(code: i64) -> _gnss::Option<Self> {
                match code { #(#values => Some(Self::#variants),)* _ => #otherwise }
            }

            #[inline]
            fn to_code(&self) -> i64 {
                match self { #(Self::#variants => #values,)* #(Self::#unknown(code) => *code as i64,)* }
            }
        }
    }

    fn body(&self, target: &Target) -> WireBody {
        let unit = Unit::of(!self.wire.fills_bytes());
        let order = order(target.item.order);
        let phase = unit.optional_phase();
        let format = self.wire.format();
        let code = quote!(_gnss::bits::Code::to_code(self));
        let (size, len, read, write) = if self.wire.is_primitive() {
            let marker = marker(self.wire);
            let len = literal(self.wire.bits as usize / 8);
            (
                quote!(_gnss::Size::fixed(#len)),
                quote!(#len),
                quote!(_gnss::bits::read_code::<Self, #marker, #order>(input)),
                quote!(_gnss::bits::write_code::<Self, #marker, #order>(self, output)),
            )
        } else {
            (
                unit.size_of_bits(quote!(#format.bit_size())),
                unit.len_of_bits(quote!(_gnss::coded::bit_len(#code, #format))),
                quote!(_gnss::bits::read_coded_code::<Self, #order, #unit>(#format, input)),
                quote!(_gnss::coded::write::<i64, #order, #unit>(#code, #format, output)),
            )
        };
        WireBody {
            ty: self.schema(target, unit, size.clone()),
            visit: quote!(_gnss::bits::visit_code(self, field, visitor, #phase)),
            build: quote!(_gnss::bits::build_code(source)),
            is_small: true,
            reads_into_next: false,
            unit,
            size,
            len,
            read,
            write,
        }
    }

    fn schema(&self, target: &Target, unit: Unit, size: TokenStream) -> TokenStream {
        let labels = self.all_labels().map(|label| {
            let value = value(label);
            let name = label.ident.unraw().to_string();
            let doc = &label.doc;
            quote!(_gnss::Label::new(#value, #name, #doc))
        });
        let signed = self.wire.signed;
        let open = self.unknown.is_some();
        let kind = quote!(_gnss::Kind::Enum { labels: &[#(#labels),*], signed: #signed, open: #open });
        target.schema(unit, size, kind, self.wire.coded())
    }

    fn conversions(&self, target: &Target) -> TokenStream {
        let native = native(self.wire);
        let from_integer = self.unknown.as_ref().map(|(unknown, _)| {
            let body = quote!(<Self as _gnss::bits::Code>::from_code(code as i64).unwrap_or(Self::#unknown(code)));
            target.implement(quote!(_gnss::From<#native>), quote!(#[inline] fn from(code: #native) -> Self { #body }))
        });
        let name = &target.item.input.ident;
        let (parameters, arguments, bounds) = target.item.input.generics.split_for_impl();
        quote! {
            #from_integer

            #[automatically_derived]
            impl #parameters _gnss::From<#name #arguments> for #native #bounds {
                #[inline]
                fn from(value: #name #arguments) -> Self { _gnss::bits::Code::to_code(&value) as Self }
            }
        }
    }

    fn later_names(&self) -> TokenStream {
        let unknown = self.unknown.as_ref().map(|(variant, _)| variant);
        let constants = self.later.iter().map(|label| {
            let Label { ident, doc, .. } = label;
            let value = value(label);
            let doc = if doc.is_empty() { format!("Code {}.", label.code) } else { doc.clone() };
            quote!(#[doc = #doc] pub const #ident: Self = Self::#unknown(#value);)
        });
        quote!(#(#constants)*)
    }
}
