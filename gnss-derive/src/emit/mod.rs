//! From the model to code. Generated code reaches `gnss_core::__private` as `_gnss`.

mod accessors;
mod arithmetic;
mod choice;
mod codes;
mod envelopes;
mod expression;
mod holds;
mod limits;
mod number;
mod packed;
mod record;
mod schema;
mod sentinel;
mod shape;
mod table;
mod target;
mod unit;
mod variant;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use self::target::{Target, WireBody};
use self::unit::Unit;
use crate::model::order::DeclaredOrder;
use crate::model::{Body, Item};

pub fn item(item: &Item) -> TokenStream {
    let impls = match &item.body {
        Body::Record(record) => record::emit(item, record),
        Body::Packed(packed) => packed::emit(item, packed),
        Body::Codes(codes) => codes::emit(item, codes),
        Body::Choice(choice) => choice::emit(item, choice),
        Body::Envelopes(envelopes) => envelopes::emit(item, envelopes),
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
            unit: Unit::Bytes,
            is_small: false,
            reads_into_next: false,
            size: quote!(_gnss::Size::fixed(2)),
            ty: quote!(<u16 as _gnss::Wire>::TYPE),
            read: quote!(Err(_gnss::Failed)),
            write: quote!(Err(_gnss::Failed)),
            len: quote!(0),
            visit: quote!(),
            build: quote!(Err(_gnss::Failed)),
        }
        .items(&target),
    );
    let frame = target.implement(
        quote!(_gnss::Frame),
        quote!(
            type Order = _gnss::Little;
        ),
    );
    let error = error.to_compile_error();
    let impls = wrap(item, &quote!(#wire #frame));
    quote!(#error #impls)
}

fn wrap(item: &Item, impls: &TokenStream) -> TokenStream {
    let core = &item.core;
    quote! {
        #[allow(unused, non_snake_case, non_upper_case_globals, deprecated)]
        const _: () = {
            #core
            use _gnss::{Err, None, Ok, Some};
            #impls
        };
    }
}

/// The reader or the writer, by the name that generated code has for it.
#[derive(Clone, Copy, PartialEq)]
pub enum Cursor {
    Input,
    Output,
}

impl ToTokens for Cursor {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(if *self == Self::Input { quote!(input) } else { quote!(output) });
    }
}

/// The declared order, or else the holder's.
fn order(declared: DeclaredOrder) -> TokenStream {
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

/// That the type of a field or a payload, which has this size, can be laid out at all.
fn has_no_flaw(span: Span, name: &str, size: &TokenStream) -> TokenStream {
    let mend = "add `item_len`, or give the item a count of its own";
    let open_items = format!("the first item of `{name}` would take all the bytes that are left; {mend}");
    let partial =
        format!("the bits of `{name}` do not fill whole bytes; add `layout = bits` to the type that holds it");
    let mut checks = check(span, quote!(!_gnss::checks::has_open_items(#size)), &open_items);
    checks.extend(check(span, quote!(!_gnss::checks::is_part_of_a_byte(#size)), &partial));
    checks
}
