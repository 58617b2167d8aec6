//! `#[derive(Frame)]`, which turns an annotated struct or enum into a binary codec.
//!
//! Depend on `gnss-core` and not on this crate: it re-exports the macro, and documents the attributes.
//!
//! ```
//! use gnss_core::Frame;
//!
//! #[derive(Frame)]
//! #[frame(endian = big)]
//! struct Height {
//!     #[frame(wire = i24, scale = 0.01, unit = "m")]
//!     height: f64,
//! }
//!
//! assert_eq!(Height::decode(&[0x00, 0x15, 0x9f])?.height, 55.35);
//! # Ok::<(), gnss_core::Error>(())
//! ```

#![forbid(unsafe_code)]

#[cfg(test)]
mod diagnostics;
mod emit;
mod model;
mod parse;
#[cfg(test)]
mod snapshots;

use proc_macro2::TokenStream;
use syn::{DeriveInput, parse_macro_input};

/// Derives a decoder, an encoder, size bounds and a schema.
#[proc_macro_derive(Frame, attributes(frame))]
pub fn derive_frame(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    expand(&parse_macro_input!(input as DeriveInput)).into()
}

fn expand(input: &DeriveInput) -> TokenStream {
    let errors = parse::Errors::default();
    let item = model::Item::new(input, &errors);
    match errors.into_result() {
        Ok(()) => emit::item(&item),
        Err(error) => emit::stub(&item, &error),
    }
}
