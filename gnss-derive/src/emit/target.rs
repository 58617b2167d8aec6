//! The impls of the type being derived for.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Type, WherePredicate};

use super::{Unit, check, order, schema};
use crate::model::Item;
use crate::parse::mentions;

/// The type being derived for, with the bounds that its generic fields need.
pub struct Target<'a> {
    pub item: &'a Item<'a>,
    generics: syn::Generics,
}

impl<'a> Target<'a> {
    pub fn new<'t>(item: &'a Item<'a>, bounds: impl IntoIterator<Item = (&'t Type, TokenStream)>) -> Self {
        let mut generics = item.input.generics.clone();
        let is_parameter = |name: &Ident| item.input.generics.type_params().any(|parameter| parameter.ident == *name);
        if generics.type_params().next().is_some() {
            for (ty, bound) in bounds.into_iter().filter(|(ty, _)| mentions(ty).iter().any(is_parameter)) {
                generics.make_where_clause().predicates.extend(syn::parse2::<WherePredicate>(quote!(#ty: #bound)));
            }
        }
        Self { item, generics }
    }

    pub fn is_generic(&self) -> bool {
        !self.generics.params.is_empty()
    }

    pub fn implement(&self, name: TokenStream, items: TokenStream) -> TokenStream {
        let ident = &self.item.input.ident;
        let (parameters, arguments, bounds) = self.generics.split_for_impl();
        quote!(#[automatically_derived] impl #parameters #name for #ident #arguments #bounds { #items })
    }

    pub fn inherent(&self, doc: &str, items: TokenStream) -> TokenStream {
        let ident = &self.item.input.ident;
        let (parameters, arguments, bounds) = self.generics.split_for_impl();
        let doc = (!doc.is_empty()).then(|| quote!(#[doc = #doc]));
        quote!(#doc impl #parameters #ident #arguments #bounds { #items })
    }

    /// The inherent items of a struct, under its layout table.
    pub fn documented(&self, table: &str, accessors: TokenStream) -> TokenStream {
        let schema = quote! {
            /// The layout, as data.
            pub const SCHEMA: &'static _gnss::Type = <Self as _gnss::Wire>::TYPE;
        };
        self.inherent(table, quote!(#schema #accessors))
    }

    /// Has constant evaluation run `checks`: gives `size` as it has to be written, and an item to go beside it.
    ///
    /// A free constant is checked even if the type is never used, but it cannot see generic parameters. A generic type
    /// is checked within its size, which its codec asks for.
    pub fn checked(&self, size: TokenStream, checks: TokenStream) -> (TokenStream, TokenStream) {
        match self.is_generic() {
            _ if checks.is_empty() => (size, TokenStream::new()),
            true => (quote!({ #checks #size }), TokenStream::new()),
            false => {
                let checks = self.outside_an_impl(checks);
                (size, quote!(const _: () = { #checks };))
            }
        }
    }

    /// The tokens, for an item that cannot name `Self`.
    pub fn outside_an_impl(&self, tokens: TokenStream) -> TokenStream {
        without_self(tokens, &self.item.input.ident)
    }

    /// `Wire`, and `Frame` if the type has an order of its own.
    pub fn wire(&self, mut body: WireBody, mut checks: TokenStream) -> TokenStream {
        if body.unit == Unit::Bits && self.item.order.has_endian {
            checks.extend(self.fills_bytes(&body.size));
        }
        let (size, free_checks) = self.checked(body.size, checks);
        body.size = size;
        let wire = self.implement(quote!(_gnss::Wire), body.items(self));
        let frame = self.frame();
        quote!(#wire #frame #free_checks)
    }

    pub fn fills_bytes(&self, bit_size: &TokenStream) -> TokenStream {
        let mend = "add `#[frame(align = 8)] padding: u8`, or remove `endian` and use it within another bit layout";
        let message = format!("a type with `endian` decodes alone, so its bits have to fill whole bytes; {mend}");
        check(self.item.input.ident.span(), quote!(_gnss::checks::may_fill_bytes(#bit_size)), &message)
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

    /// The `Type`. `size` is in `unit`, and `adjust` holds any more calls of its builders.
    pub fn schema(&self, unit: Unit, size: TokenStream, kind: TokenStream, adjust: TokenStream) -> TokenStream {
        let name = self.item.name();
        let doc = &self.item.doc;
        let order = schema::order(self.item.order);
        let in_bits = (unit == Unit::Bits).then(|| quote!(.in_bits(#size)));
        quote!(&_gnss::Type::new(#name, #size, #kind).doc(#doc) #order #in_bits #adjust)
    }
}

fn without_self(tokens: TokenStream, name: &Ident) -> TokenStream {
    let replace = |tree: TokenTree| match tree {
        TokenTree::Ident(word) if word == "Self" => name.clone().into(),
        TokenTree::Group(group) => {
            let mut replaced = Group::new(group.delimiter(), without_self(group.stream(), name));
            replaced.set_span(group.span());
            replaced.into()
        }
        other => other,
    };
    tokens.into_iter().map(replace).collect()
}

/// The bodies of `Wire`'s items. They use the names of the parameters below.
pub struct WireBody {
    /// What `size` and `len` count. In bits, `visit` has a `phase`.
    pub unit: Unit,
    /// Whether a call would cost more than the codec, as for a code or a short list item.
    pub is_small: bool,
    /// Whether `read` hands its value to `next`.
    pub reads_into_next: bool,
    pub size: TokenStream,
    pub ty: TokenStream,
    pub read: TokenStream,
    pub write: TokenStream,
    pub len: TokenStream,
    pub visit: TokenStream,
    pub build: TokenStream,
}

impl WireBody {
    pub fn items(self, target: &Target) -> TokenStream {
        let Self { unit, is_small, reads_into_next, size, ty, read, write, len, visit, build } = self;
        let inline = match is_small {
            true => quote!(#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]),
            false => quote!(#[inline]),
        };
        let [size_name, read_name, write_name, len_name, visit_name] = unit.wire_items();
        let run_checks = target.is_generic().then(|| quote!(let _ = const { <Self as _gnss::Wire>::#size_name };));
        let own_order = (unit == Unit::Bits && target.item.order.has_endian).then(|| order(target.item.order));
        let read = read_in_order(own_order.as_ref(), reads_into_next, read);
        let write = write_in_order(own_order.as_ref(), write);
        let (read, read_then) = match reads_into_next {
            true => through_read_then(&read_name, quote!(#run_checks #read)),
            false => (read, TokenStream::new()),
        };
        let phase = (unit == Unit::Bits).then(|| quote!(phase: &mut _gnss::Phase));
        let byte_items =
            (unit == Unit::Bits).then(|| byte_items_of_a_bit_layout(&inline, own_order.is_some() && reads_into_next));
        quote! {
            const #size_name: _gnss::Size = #size;
            const TYPE: &'static _gnss::Type = #ty;

            #inline
            fn #read_name<__O: _gnss::Order>(input: &mut _gnss::Reader<'_>) -> _gnss::Fallible<Self> { #run_checks #read }

            #read_then

            #inline
            fn #write_name<__O: _gnss::Order>(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> { #run_checks #write }

            #[inline]
            fn #len_name(&self) -> usize { #len }

            #[inline]
            fn #visit_name<__V: _gnss::Visitor + ?_gnss::Sized>(&self, field: &'static _gnss::Field, visitor: &mut __V, #phase) { #visit }

            #[inline]
            fn build(source: &mut dyn _gnss::Source) -> _gnss::Fallible<Self> { #build }

            #byte_items
        }
    }
}

/// The body of `read`, and the `read_then` that it calls. Each `next` has one caller, so inlining adds no code.
fn through_read_then(read_name: &Ident, body: TokenStream) -> (TokenStream, TokenStream) {
    let name = format_ident!("{read_name}_then");
    let read_then = quote! {
        #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
        fn #name<'__a, __O: _gnss::Order, __T, __E: _gnss::Reported>(
            input: &mut _gnss::Reader<'__a>,
            next: impl _gnss::FnOnce(Self, &mut _gnss::Reader<'__a>) -> _gnss::Result<__T, __E>,
        ) -> _gnss::Result<__T, __E> { #body }
    };
    (quote!(<Self as _gnss::Wire>::#name::<__O, _, _>(input, _gnss::done)), read_then)
}

/// A bit layout with an order of its `own` cannot share a byte with a holder that has another.
fn read_in_order(own: Option<&TokenStream>, reads_into_next: bool, read: TokenStream) -> TokenStream {
    match own {
        None => read,
        Some(own) if reads_into_next => quote! {
            let orders_differ = _gnss::part::orders_differ::<#own, __O>();
            if orders_differ {
                if let Err(failed) = input.require_byte_edge() { return Err(_gnss::Reported::of(failed, input)); }
            }
            let next = _gnss::part::on_byte_edge(orders_differ, next);
            #read
        },
        Some(own) => quote!(_gnss::part::read_ordered::<Self, #own, __O>(input, #[inline(always)] |input| { #read })),
    }
}

fn write_in_order(own: Option<&TokenStream>, write: TokenStream) -> TokenStream {
    let Some(own) = own else { return write };
    quote!(_gnss::part::write_ordered::<#own, __O>(output, #[inline(always)] |output| { #write }))
}

fn byte_items_of_a_bit_layout(inline: &TokenStream, reads_into_next: bool) -> TokenStream {
    let body = quote!(<Self as _gnss::Wire>::read_bits_then::<__O, _, _>(input, _gnss::part::on_byte_edge(true, next)));
    let (read, read_then) = match reads_into_next {
        true => through_read_then(&format_ident!("read"), body),
        false => (quote!(input.whole_bytes(<Self as _gnss::Wire>::read_bits::<__O>)), TokenStream::new()),
    };
    quote! {
        const IS_BIT_LAYOUT: bool = true;
        const SIZE: _gnss::Size = <Self as _gnss::Wire>::BIT_SIZE.to_bytes();

        #inline
        fn read<__O: _gnss::Order>(input: &mut _gnss::Reader<'_>) -> _gnss::Fallible<Self> { #read }

        #read_then

        #inline
        fn write<__O: _gnss::Order>(&self, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> {
            _gnss::Wire::write_bits::<__O>(self, output)?;
            output.require_byte_edge()
        }

        #[inline]
        fn wire_len(&self) -> usize { _gnss::part::bytes_for(_gnss::Wire::bit_len(self)) }

        #[inline]
        fn visit<__V: _gnss::Visitor + ?_gnss::Sized>(&self, field: &'static _gnss::Field, visitor: &mut __V) {
            _gnss::Wire::visit_bits(self, field, visitor, &mut _gnss::Phase::start())
        }
    }
}
