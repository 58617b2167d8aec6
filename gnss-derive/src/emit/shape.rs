//! The codec of one value, with lists and arrays taken item by item where attributes reach inside.
//!
//! Each function gives an expression over `input`, `output`, `visitor` or `source`. A `value` is a reference.

use proc_macro2::TokenStream;
use quote::quote;

use super::literal;
use super::number::native;
use crate::model::shape::{Form, Shape};

impl Shape {
    pub fn size(&self) -> TokenStream {
        let ty = &self.ty;
        match (&self.form, self.run_len().map(literal)) {
            (_, Some(len)) => quote!(_gnss::Size::fixed(#len)),
            (Form::Array { item, len, .. }, _) if !self.is_plain() => {
                let item = item.size();
                quote!(#item.repeated(#len, #len))
            }
            (Form::List { item, capacity }, _) if !self.is_plain() => {
                let item = item.size();
                quote!(#item.repeated(0, #capacity).open_ended())
            }
            _ => quote!(<#ty as _gnss::Wire>::SIZE),
        }
    }

    pub fn schema(&self) -> TokenStream {
        let ty = &self.ty;
        match &self.form {
            Form::Number(number) => number.schema(),
            Form::Array { item, len, .. } if !self.is_plain() => {
                let item = item.schema();
                quote!(&_gnss::sequence::array_type(#item, #len))
            }
            Form::List { item, capacity } if !self.is_plain() => {
                let (item, size) = (item.schema(), self.size());
                quote!(&_gnss::sequence::list_type(#item, #capacity, #size))
            }
            _ => quote!(<#ty as _gnss::Wire>::TYPE),
        }
    }

    pub fn read(&self, order: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match (&self.form, self.item()) {
            _ if self.is_plain() => quote!(<#ty as _gnss::Wire>::read::<#order>(input)),
            (Form::Number(number), _) => {
                let (len, value) = (literal(number.byte_len()), number.load(order, quote!(run), 0));
                quote!(input.take(#len).map(|run| #value))
            }
            (_, item) => self.read_items(item.map(|item| item.read(order)).unwrap_or_default(), None),
        }
    }

    pub fn read_items(&self, read_item: TokenStream, count: Option<TokenStream>) -> TokenStream {
        match (&self.form, count) {
            (Form::Array { .. }, _) => quote!(_gnss::sequence::read_array(input, |input| #read_item)),
            (_, Some(count)) => quote!(_gnss::sequence::read_counted(input, #count, |input| #read_item)),
            (_, None) => quote!(_gnss::sequence::read_to_end(input, |input| #read_item)),
        }
    }

    pub fn write(&self, order: &TokenStream, value: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match (&self.form, self.item()) {
            _ if self.is_plain() => quote!(<#ty as _gnss::Wire>::write::<#order>(#value, output)),
            (Form::Number(number), _) => {
                let raw = number.wire().map(|wire| (number.encoded(&quote!(*#value), wire), native(wire)));
                let (marker, raw) = (number.marker(), raw.map(|(raw, native)| quote!(#raw.map(|raw| raw as #native))));
                quote!(_gnss::number::write::<#marker, #order>(#raw, output))
            }
            (_, item) => {
                Self::write_items(value, item.map(|item| item.write(order, &quote!(item))).unwrap_or_default())
            }
        }
    }

    pub fn write_items(value: &TokenStream, write_item: TokenStream) -> TokenStream {
        quote!(_gnss::sequence::write_each(#value, output, |item, output| #write_item))
    }

    pub fn len(&self, value: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match (self.run_len().map(literal), self.item()) {
            (Some(len), _) => quote!(#len),
            (_, Some(item)) if !self.is_plain() => {
                let item = item.len(&quote!(item));
                quote!(_gnss::sequence::total_len(#value, |item| #item))
            }
            _ => quote!(<#ty as _gnss::Wire>::wire_len(#value)),
        }
    }

    pub fn visit(&self, value: &TokenStream, field: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match (&self.form, self.item()) {
            _ if self.is_plain() => quote!(<#ty as _gnss::Wire>::visit(#value, #field, visitor)),
            (Form::Number(number), _) => {
                let (shown, len) = (number.shown(quote!(*#value)), literal(number.byte_len()));
                quote!(visitor.value(#field, #shown, #len))
            }
            (_, item) => {
                let item = item.map(|item| item.visit(&quote!(item), field));
                quote!(_gnss::sequence::visit_each(#value, #field, visitor, |item, visitor| #item))
            }
        }
    }

    pub fn build(&self) -> TokenStream {
        let ty = &self.ty;
        match (&self.form, self.item()) {
            _ if self.is_plain() => quote!(<#ty as _gnss::Wire>::build(source)),
            (Form::Number(number), _) => {
                let (schema, value) = (number.schema(), number.decoded(quote!(raw)));
                quote!(source.integer(#schema).map(|raw| #value))
            }
            (_, item) => self.build_items(item.map(Self::build).unwrap_or_default(), quote!(usize::MAX)),
        }
    }

    pub fn build_items(&self, build_item: TokenStream, max: TokenStream) -> TokenStream {
        match self.form {
            Form::Array { .. } => quote!(_gnss::sequence::build_array(source, |source| #build_item)),
            _ => quote!(_gnss::sequence::build_list(source, 0, #max, |source| #build_item)),
        }
    }

    /// The value of a reserved field that a record leaves out.
    pub fn zero(&self) -> TokenStream {
        match &self.form {
            Form::Number(number) => number.decoded(quote!(0)),
            Form::Array { item, .. } => {
                let item = item.zero();
                quote!(_gnss::sequence::array_of(|_| #item))
            }
            _ => {
                let ty = &self.ty;
                quote!(<#ty as _gnss::Default>::default())
            }
        }
    }
}
