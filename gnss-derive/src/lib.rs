//! `#[derive(Frame)]`. Use it through `gnss-core`, which documents the attributes.

#![forbid(unsafe_code)]

mod emit;
mod model;
mod parse;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Derives a decoder, an encoder, size bounds and a schema.
#[proc_macro_derive(Frame, attributes(frame))]
pub fn derive_frame(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let errors = parse::Errors::default();
    let item = model::Item::new(&input, &errors);
    match errors.into_result() {
        Ok(()) => emit::item(&item),
        Err(error) => emit::stub(&item, &error),
    }
    .into()
}
