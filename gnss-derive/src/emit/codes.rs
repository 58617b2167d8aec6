//! Enums of codes.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::number::{marker, native};
use super::{Target, WireBody, literal, order};
use crate::model::Item;
use crate::model::codes::Codes;

pub fn emit(item: &Item, codes: &Codes) -> TokenStream {
    let target = Target::new(item, []);
    let (marker, native, order) = (marker(codes.wire), native(codes.wire), order(item.order));
    let (signed, open, len) = (codes.wire.signed, codes.unknown.is_some(), literal(codes.wire.bits as usize / 8));
    let variants: Vec<_> = codes.labels.iter().map(|label| &label.ident).collect();
    let values: Vec<_> = codes.labels.iter().map(|label| Literal::i64_unsuffixed(label.code)).collect();
    let (names, docs) =
        (variants.iter().map(|variant| variant.unraw().to_string()), codes.labels.iter().map(|l| &l.doc));
    let (least, greatest) =
        codes.labels.iter().fold((0, 0), |(min, max), label| (label.code.min(min), label.code.max(max)));
    let unknown: Vec<_> = codes.unknown.iter().map(|(variant, _)| variant).collect();
    let otherwise = unknown.first().map_or(quote!(None), |unknown| quote!(Some(Self::#unknown(code as #native))));

    let code = target.implement(
        quote!(_gnss::bits::Code),
        quote! {
            const SIGNED: bool = #signed;
            const NAMED: (i64, i64) = (#least, #greatest);

            #[inline]
            fn from_code(code: i64) -> _gnss::Option<Self> {
                match code { #(#values => Some(Self::#variants),)* _ => #otherwise }
            }

            #[inline]
            fn to_code(&self) -> i64 {
                match self { #(Self::#variants => #values,)* #(Self::#unknown(code) => *code as i64,)* }
            }
        },
    );
    let labels = quote!(&[#(_gnss::Label::new(#values, #names, #docs)),*]);
    let body = WireBody {
        is_small: true,
        size: quote!(_gnss::Size::fixed(#len)),
        ty: target.schema(
            quote!(_gnss::Size::fixed(#len)),
            quote!(_gnss::Kind::Enum { labels: #labels, signed: #signed, open: #open }),
        ),
        read: quote!(_gnss::bits::read_code::<Self, #marker, #order>(input)),
        write: quote!(_gnss::bits::write_code::<Self, #marker, #order>(self, output)),
        len: quote!(#len),
        visit: quote!(_gnss::bits::visit_code(self, field, visitor)),
        build: quote!(_gnss::bits::build_code(source)),
    };
    let wire = target.wire(body, &TokenStream::new());

    let (name, (parameters, arguments, bounds)) = (&item.input.ident, item.input.generics.split_for_impl());
    let from_integer = unknown.first().map(|unknown| {
        let body = quote!(<Self as _gnss::bits::Code>::from_code(code as i64).unwrap_or(Self::#unknown(code)));
        target.implement(quote!(_gnss::From<#native>), quote!(#[inline] fn from(code: #native) -> Self { #body }))
    });
    quote! {
        #code #wire #from_integer

        #[automatically_derived]
        impl #parameters _gnss::From<#name #arguments> for #native #bounds {
            #[inline]
            fn from(value: #name #arguments) -> Self { _gnss::bits::Code::to_code(&value) as Self }
        }
    }
}
