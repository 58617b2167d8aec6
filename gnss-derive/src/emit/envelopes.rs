//! An enum of envelopes.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::{Target, Unit, WireBody};
use crate::model::Item;
use crate::model::envelopes::Envelopes;

/// The variants, as lists that `quote!` can repeat over.
struct Columns<'a> {
    indexes: Vec<usize>,
    idents: Vec<&'a syn::Ident>,
    types: Vec<&'a syn::Type>,
    /// `<Type as Envelope>`, with any error at the type.
    envelopes: Vec<TokenStream>,
}

pub fn emit(item: &Item, envelopes: &Envelopes) -> TokenStream {
    let variants = &envelopes.variants;
    let target = Target::new(item, variants.iter().map(|variant| (&variant.ty, quote!(_gnss::Envelope))));
    let types: Vec<_> = variants.iter().map(|variant| &variant.ty).collect();
    let columns = Columns {
        indexes: (0..variants.len()).collect(),
        idents: variants.iter().map(|variant| &variant.ident).collect(),
        envelopes: types.iter().map(|ty| quote_spanned!(ty.span()=> <#ty as _gnss::Envelope>)).collect(),
        types,
    };
    let wire = target.implement(quote!(_gnss::Wire), columns.wire(schema(&target, envelopes)).items(&target));
    // Each variant uses its own order, so this one is never applied.
    let order = quote! { type Order = _gnss::Little; };
    let frame = target.implement(quote!(_gnss::Frame), order);
    let mixed = target.implement(quote!(_gnss::framing::mixed::Mixed), columns.mixed());
    let envelope = target.implement(quote!(_gnss::Envelope), columns.envelope());
    let conversions = variants.iter().filter(|_| !target.is_generic()).map(|variant| {
        let ident = &variant.ident;
        let ty = &variant.ty;
        target.implement(quote!(_gnss::From<#ty>), quote!(fn from(packet: #ty) -> Self { Self::#ident(packet) }))
    });
    quote!(#wire #frame #mixed #envelope #(#conversions)*)
}

fn schema(target: &Target, envelopes: &Envelopes) -> TokenStream {
    let variants = envelopes.variants.iter().map(|variant| {
        let name = variant.ident.unraw().to_string();
        let doc = &variant.doc;
        let ty = &variant.ty;
        quote!(_gnss::Variant::new(_gnss::VariantId::None, _gnss::Field::new(#name, #doc, <#ty as _gnss::Wire>::TYPE), ""))
    });
    let kind = quote!(_gnss::Kind::Choice { id: None, variants: &[#(#variants),*] });
    target.schema(Unit::Bytes, quote!(<Self as _gnss::Wire>::SIZE), kind, TokenStream::new())
}

impl Columns<'_> {
    fn wire(&self, schema: TokenStream) -> WireBody {
        let Self { indexes, idents, types, .. } = self;
        let orders = &types.iter().map(|ty| quote!(<#ty as _gnss::Frame>::Order)).collect::<Vec<_>>();
        WireBody {
            unit: Unit::Bytes,
            is_small: false,
            reads_into_next: false,
            size: quote!(_gnss::checks::any_of(&[#(<#types as _gnss::Wire>::SIZE),*])),
            ty: schema,
            read: quote! {
                match _gnss::framing::mixed::pick::<Self>(input.peek()) {
                    #(Some(#indexes) => <#types as _gnss::Wire>::read::<#orders>(input).map(Self::#idents),)*
                    _ => Err(_gnss::framing::mixed::no_envelope(input)),
                }
            },
            write: quote! {
                let start = output.position();
                let index = match self {
                    #(Self::#idents(packet) => _gnss::Wire::write::<#orders>(packet, output).map(|()| #indexes),)*
                }?;
                _gnss::framing::mixed::confirm::<Self>(output, start, index)
            },
            len: quote!(match self { #(Self::#idents(packet) => _gnss::Wire::wire_len(packet),)* }),
            visit: quote! {
                match self {
                    #(Self::#idents(packet) => _gnss::framing::mixed::visit::<Self, _, _>(#indexes, packet, field, visitor),)*
                }
            },
            build: quote! {
                let packet = match source.variant(<Self as _gnss::Wire>::TYPE)? {
                    #(#indexes => <#types as _gnss::Wire>::build(source).map(Self::#idents),)*
                    _ => Err(source.refuse(_gnss::ErrorKind::Invalid("there is no such variant"))),
                }?;
                source.leave();
                Ok(packet)
            },
        }
    }

    fn mixed(&self) -> TokenStream {
        let Self { indexes, types, .. } = self;
        quote! {
            #[inline(always)]
            fn probe_each(bytes: &[u8], is_last: bool, mut each: impl _gnss::FnMut(usize, _gnss::Probe)) {
                #(_gnss::framing::mixed::probe_one::<#types>(#indexes, bytes, is_last, &mut each);)*
            }

            #[inline(always)]
            fn sole(first: u8) -> _gnss::Option<usize> {
                _gnss::framing::mixed::sole([#(_gnss::framing::mixed::starts::<#types>(first)),*])
            }
        }
    }

    fn envelope(&self) -> TokenStream {
        let Self { indexes, idents, types, envelopes } = self;
        let names = idents.iter().map(|ident| ident.unraw().to_string());
        let none = quote!(Err(_gnss::Error::new(_gnss::framing::mixed::NO_ENVELOPE, 0)));
        quote! {
            const MAX_FRAME_LEN: usize = _gnss::framing::mixed::largest(&[#(#envelopes::MAX_FRAME_LEN),*]);
            const STARTS: &'static [u8] = const { &_gnss::framing::mixed::Starts::of(&[#(#envelopes::STARTS),*]) }.as_slice();
            const PREFIXES: _gnss::Prefixes = _gnss::Prefixes::of_all(&[#(#envelopes::PREFIXES),*]);

            #[inline]
            fn probe(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::mixed::probe::<Self>(bytes, false)
            }

            fn probe_last(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::mixed::probe::<Self>(bytes, true)
            }

            fn each_variant(visitor: &mut impl _gnss::EnvelopeVisitor) {
                #(visitor.variant::<#types>(#names);)*
            }

            fn is_checked_header(bytes: &[u8]) -> bool {
                #(#envelopes::is_checked_header(bytes))||*
            }

            fn open(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                match _gnss::framing::mixed::pick::<Self>(frame) {
                    #(Some(#indexes) => #envelopes::open_with(frame, Self::#idents),)*
                    _ => #none,
                }
            }

            fn open_opaque(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                match _gnss::framing::mixed::pick::<Self>(frame) {
                    #(Some(#indexes) => #envelopes::open_opaque(frame).map(Self::#idents),)*
                    _ => #none,
                }
            }
        }
    }
}
