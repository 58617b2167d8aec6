//! From the model to code. Generated code reaches `gnss_core::__private` as `_gnss`.

mod accessors;
mod choice;
mod codes;
mod number;
mod packed;
mod record;
mod schema;
mod shape;
mod table;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Type, WherePredicate};

use crate::model::order::Declared;
use crate::model::{Body, Item};
use crate::parse::mentions;

pub fn item(item: &Item) -> TokenStream {
    let impls = match &item.body {
        Body::Record(record) => record::emit(item, record),
        Body::Packed(packed) => packed::emit(item, packed),
        Body::Codes(codes) => codes::emit(item, codes),
        Body::Choice(choice) => choice::emit(item, choice),
        Body::Invalid => TokenStream::new(),
    };
    wrap(item, &impls)
}

/// Stands in for a failed derive, so that code that uses the type adds no errors of its own.
pub fn stub(item: &Item, error: &syn::Error) -> TokenStream {
    let target = Target::new(item, []);
    let wire = target.implement(
        quote!(_gnss::Wire),
        WireBody {
            is_small: false,
            size: quote!(_gnss::Size::fixed(2)),
            ty: quote!(<u16 as _gnss::Wire>::TYPE),
            read: quote!(Err(_gnss::Failed)),
            write: quote!(Err(_gnss::Failed)),
            len: quote!(0),
            visit: quote!(),
            build: quote!(Err(_gnss::Failed)),
        }
        .items(),
    );
    let frame = target.implement(
        quote!(_gnss::Frame),
        quote!(
            type Order = _gnss::Little;
        ),
    );
    let (error, impls) = (error.to_compile_error(), wrap(item, &quote!(#wire #frame)));
    quote!(#error #impls)
}

fn wrap(item: &Item, impls: &TokenStream) -> TokenStream {
    let core = &item.core;
    quote! {
        #[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
        const _: () = {
            use #core::__private as _gnss;
            use _gnss::{Err, None, Ok, Some};
            #impls
        };
    }
}

/// The type being derived for, with the bounds that its generic fields need.
struct Target<'a> {
    item: &'a Item<'a>,
    generics: syn::Generics,
}

impl<'a> Target<'a> {
    fn new<'t>(item: &'a Item<'a>, bounds: impl IntoIterator<Item = (&'t Type, TokenStream)>) -> Self {
        let mut generics = item.input.generics.clone();
        let is_parameter = |name: &Ident| item.input.generics.type_params().any(|parameter| parameter.ident == *name);
        if generics.type_params().next().is_some() {
            for (ty, bound) in bounds.into_iter().filter(|(ty, _)| mentions(ty).iter().any(is_parameter)) {
                generics.make_where_clause().predicates.extend(syn::parse2::<WherePredicate>(quote!(#ty: #bound)));
            }
        }
        Self { item, generics }
    }

    fn is_generic(&self) -> bool {
        !self.generics.params.is_empty()
    }

    fn implement(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let (ident, (parameters, arguments, bounds)) = (&self.item.input.ident, self.generics.split_for_impl());
        quote!(#[automatically_derived] impl #parameters #name for #ident #arguments #bounds { #items })
    }

    fn inherent(&self, doc: &str, items: TokenStream) -> TokenStream {
        let (ident, (parameters, arguments, bounds)) = (&self.item.input.ident, self.generics.split_for_impl());
        let doc = (!doc.is_empty()).then(|| quote!(#[doc = #doc]));
        quote!(#doc impl #parameters #ident #arguments #bounds { #items })
    }

    /// The inherent items of a struct, under its layout table.
    fn documented(&self, table: &str, accessors: TokenStream) -> TokenStream {
        let schema = quote! {
            /// The layout, as data.
            pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
        };
        self.inherent(table, quote!(#schema #accessors))
    }

    /// `Wire`, and `Frame` if the type has an order of its own.
    fn wire(&self, mut body: WireBody, checks: &TokenStream) -> TokenStream {
        // A free constant is checked even if the type is never used, but it cannot see generic parameters.
        let free_checks = (!checks.is_empty() && !self.is_generic()).then(|| quote!(const _: () = { #checks };));
        if self.is_generic() {
            let size = &body.size;
            body.size = quote!({ #checks #size });
        }
        let wire = self.implement(quote!(_gnss::Wire), body.items());
        let frame = self.frame();
        quote!(#wire #frame #free_checks)
    }

    fn frame(&self) -> TokenStream {
        if self.item.order.has_endian {
            let order = order(self.item.order);
            return self.implement(quote!(_gnss::Frame), quote!(type Order = #order;));
        }
        // An impl that never applies turns "no function named `decode`" into an error that says what is missing.
        let mut generics = self.generics.clone();
        generics.make_where_clause().predicates.push(syn::parse_quote!(for<'__a> Self: _gnss::HasByteOrder<'__a>));
        let never = Self { item: self.item, generics }.implement(
            quote!(_gnss::Frame),
            quote!(
                type Order = _gnss::Little;
            ),
        );
        quote!(#[doc(hidden)] #never)
    }

    /// The type, as `wire`'s checks have to name it.
    fn in_checks(&self) -> TokenStream {
        let ident = &self.item.input.ident;
        if self.is_generic() { quote!(Self) } else { quote!(#ident) }
    }

    fn schema(&self, size: TokenStream, kind: TokenStream) -> TokenStream {
        let (name, doc) = (self.item.name(), &self.item.doc);
        let order = schema::order(self.item.order);
        quote!(&_gnss::Type::new(#name, #size, #kind).doc(#doc) #order)
    }
}

/// The bodies of `Wire`'s items. They use the names of the parameters below.
struct WireBody {
    /// Whether a call would cost more than the codec, as for a code or a short list item.
    is_small: bool,
    size: TokenStream,
    ty: TokenStream,
    read: TokenStream,
    write: TokenStream,
    len: TokenStream,
    visit: TokenStream,
    build: TokenStream,
}

impl WireBody {
    fn items(self) -> TokenStream {
        let Self { is_small, size, ty, read, write, len, visit, build } = self;
        let inline = match is_small {
            true => quote!(#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]),
            false => quote!(#[inline]),
        };
        quote! {
            const SIZE: _gnss::Size = #size;
            const TYPE: &'static _gnss::Type = #ty;

            #inline
            fn read<__O: _gnss::Order>(input: &mut _gnss::Reader<'_>) -> _gnss::Step<Self> { #read }

            #inline
            fn write<__O: _gnss::Order>(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Step<()> { #write }

            #[inline]
            fn wire_len(&self) -> usize { #len }

            #[inline]
            fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(&self, field: &'static _gnss::Field, visitor: &mut __V) { #visit }

            #[inline]
            fn build(source: &mut dyn _gnss::Source) -> _gnss::Step<Self> { #build }
        }
    }
}

/// The declared order, or else the holder's.
fn order(declared: Declared) -> TokenStream {
    match declared.type_name().map(ident) {
        Some(name) => quote!(_gnss::#name),
        None => quote!(__O),
    }
}

fn ident(name: impl AsRef<str>) -> Ident {
    Ident::new(name.as_ref(), Span::call_site())
}

/// A number whose type is inferred.
fn literal(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A rule that constant evaluation checks, with its error at `span`.
fn check(span: Span, holds: TokenStream, message: &str) -> TokenStream {
    quote_spanned!(span=> ::core::assert!(#holds, "{}", #message);)
}

/// `expr`, with the names that `value_of` knows bound to their values.
fn bound(expr: &syn::Expr, value_of: impl Fn(&Ident) -> Option<TokenStream>) -> TokenStream {
    let (names, values): (Vec<_>, Vec<_>) =
        mentions(expr).into_iter().filter_map(|name| value_of(&name).map(|value| (name, value))).unzip();
    quote!(({ let (#(#names,)*) = (#(#values,)*); #expr }))
}
