//! The codec of one value, with lists, arrays and options taken apart where attributes reach inside.
//!
//! Each function gives an expression over `input`, `output`, `visitor` or `source`. A `value` is a reference. Within a
//! list, `index` is the place of the item.

use proc_macro2::TokenStream;
use quote::quote;

use super::Cursor::{Input, Output};
use super::expression::Evaluated;
use super::number::native;
use super::{Unit, literal};
use crate::model::number::Number;
use crate::model::shape::{Shape, ShapeKind};
use crate::parse::syntax;

/// What a value gets from its holder.
pub struct Inherited {
    pub order: TokenStream,
    pub context: Evaluated,
}

impl Inherited {
    pub fn without_context(order: TokenStream) -> Self {
        Self { order, context: Evaluated::sure(quote!(())) }
    }
}

impl Shape {
    pub fn unit(&self) -> Unit {
        Unit::of(self.in_bits)
    }

    /// The number, if it is not within a list and goes through a `Format`.
    fn coded(&self) -> Option<&Number> {
        match &self.kind {
            ShapeKind::Number(number) if number.is_coded(self.in_bits) => Some(number),
            _ => None,
        }
    }

    /// In the unit of the layout.
    pub fn size(&self) -> TokenStream {
        let ty = &self.ty;
        let unit = self.unit();
        if let Some(len) = self.fixed_len().map(literal) {
            return quote!(_gnss::Size::fixed(#len));
        }
        match &self.kind {
            _ if self.is_plain() => unit.size(ty),
            ShapeKind::Number(number) => {
                let format = number.format();
                unit.size_of_bits(quote!(#format.bit_size()))
            }
            ShapeKind::Array { item, .. } => self.size_of_items(item.size()),
            ShapeKind::List { item, .. } => {
                let items = self.size_of_items(item.size());
                quote!(#items.open_ended())
            }
            ShapeKind::Nullable { inner, code } => {
                let size = inner.size();
                let none = inner.sentinel_size(code);
                quote!(#size.or(#none))
            }
            ShapeKind::HeapBytes { max } => unit.size_of_bytes(quote!(_gnss::heap::size(#max))),
            ShapeKind::Contextual | ShapeKind::Other => quote!(_gnss::part::size::<#ty, #unit>()),
        }
    }

    /// The size of an array or a list whose items have the size `item`.
    pub fn size_of_items(&self, item: TokenStream) -> TokenStream {
        let most = self.capacity();
        let fewest = if matches!(self.kind, ShapeKind::Array { .. }) { most.clone() } else { quote!(0) };
        quote!(#item.items(#fewest, #most))
    }

    /// The most items of an array or a list, or the most bytes of anything else.
    pub fn capacity(&self) -> TokenStream {
        match &self.kind {
            ShapeKind::Array { len: most, .. } | ShapeKind::List { capacity: most, .. } => most.clone(),
            _ => {
                let size = self.unit().size_in_bytes(self.size());
                quote!((const { _gnss::framing::max_frame_len(#size) }))
            }
        }
    }

    pub fn schema(&self) -> TokenStream {
        let ty = &self.ty;
        let bytes = || self.unit().size_in_bytes(self.size());
        match &self.kind {
            ShapeKind::Number(number) => number.schema(),
            // A list's own `TYPE` does not know that a `bool` in it takes one bit here.
            _ if self.is_plain() && !(self.in_bits && self.item().is_some()) => quote!(<#ty as _gnss::Wire>::TYPE),
            ShapeKind::Array { item, len, .. } => {
                let item = item.inner_schema();
                let size = bytes();
                quote!(&_gnss::sequence::array_type(#item, #len, #size))
            }
            ShapeKind::List { item, capacity, .. } => {
                let item = item.inner_schema();
                let size = bytes();
                quote!(&_gnss::sequence::list_type(#item, #capacity, #size))
            }
            ShapeKind::Nullable { inner, .. } => {
                let inner = inner.inner_schema();
                let size = bytes();
                quote!(&_gnss::sentinel::nullable_type(#inner, #size))
            }
            ShapeKind::HeapBytes { max } => quote!(&_gnss::heap::schema::<#ty>(#max)),
            ShapeKind::Contextual | ShapeKind::Other => quote!(<#ty as _gnss::Part<{ _gnss::WHOLE }>>::TYPE),
        }
    }

    /// The schema of what a list, an array or an option holds.
    fn inner_schema(&self) -> TokenStream {
        let schema = self.schema();
        if !self.in_bits || matches!(self.kind, ShapeKind::Number(_)) {
            return schema;
        }
        let bits = self.size();
        quote!(&_gnss::sequence::with_bits(#schema, #bits))
    }

    pub fn read(&self, inherited: &Inherited) -> TokenStream {
        let ty = &self.ty;
        let order = &inherited.order;
        let unit = self.unit();
        if let Some(format) = self.coded().map(Number::format) {
            return quote!(_gnss::coded::read::<#ty, #order, #unit>(#format, input));
        }
        match &self.kind {
            _ if self.is_plain() => unit.read(ty, order),
            ShapeKind::Number(number) => {
                let len = literal(number.byte_len());
                let value = number.load(order, quote!(run), 0);
                quote!(input.take(#len).map(|run| #value))
            }
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                self.read_items(item.size(), item.read(inherited))
            }
            ShapeKind::Nullable { inner, code } => {
                let none = inner.sentinel(code);
                let read = inner.read(inherited);
                quote!(_gnss::sentinel::read_nullable::<_, #order, #unit>(#none, input, |input| #read))
            }
            ShapeKind::HeapBytes { max } => unit.as_bytes(
                Input,
                quote!(_gnss::heap::size(#max)),
                order,
                quote!(_gnss::heap::read::<#ty>(input, #max)),
            ),
            ShapeKind::Contextual | ShapeKind::Other => {
                inherited.context.then(Input, "passed", quote!(_gnss::part::read::<#ty, #order, #unit>(passed, input)))
            }
        }
    }

    /// For a flag or a number in a bit layout: its format, and an `Option` of the value of its `pattern`.
    pub fn read_pattern(&self, order: &TokenStream) -> Option<(TokenStream, TokenStream)> {
        let ty = &self.ty;
        match &self.kind {
            _ if !self.in_bits => None,
            // A code that is given as bytes need not be as wide as the number.
            ShapeKind::Nullable { inner, code } if syntax::bytes(code).is_none() => {
                inner.coded()?;
                let (format, value) = inner.read_pattern(order)?;
                let none = inner.sentinel(code);
                Some((
                    format,
                    quote!(if #none.is::<#order>(pattern) { _gnss::Some(_gnss::None) } else { #value.map(_gnss::Some) }),
                ))
            }
            _ if quote!(#ty).to_string() == "bool" => {
                Some((quote!(_gnss::coded::Format::unsigned(1)), quote!(_gnss::Some(pattern == 1))))
            }
            _ => {
                let format = self.coded()?.format();
                let value = quote!(<#ty as _gnss::coded::Numeric>::from_pattern(pattern, #format).ok());
                Some((format, value))
            }
        }
    }

    /// The inverse of `read_pattern`: the format, and an `Option` of the pattern of `item`.
    pub fn write_pattern(&self, order: &TokenStream) -> Option<(TokenStream, TokenStream)> {
        let (format, _) = self.read_pattern(order)?;
        let pattern = match &self.kind {
            ShapeKind::Nullable { inner, code } => {
                let none = inner.sentinel(code);
                quote!(#none.pattern_of::<#order>(*item, #format))
            }
            ShapeKind::Number(_) => quote!(_gnss::coded::Numeric::to_pattern(*item, #format).ok()),
            _ => quote!(_gnss::Some(*item as u64)),
        };
        Some((format, pattern))
    }

    /// Reads an array, or a list that runs to the end.
    pub fn read_items(&self, item_size: TokenStream, read_item: TokenStream) -> TokenStream {
        match &self.kind {
            ShapeKind::List { .. } => {
                self.filled(self.fill_to_end(item_size, quote!(_gnss::sequence::add(list, #read_item))))
            }
            _ => quote!(_gnss::sequence::read_array(input, |index, input| #read_item)),
        }
    }

    /// Reads items into `list`, up to the end.
    pub fn fill_to_end(&self, item_size: TokenStream, add_item: TokenStream) -> TokenStream {
        let ty = &self.ty;
        let unit = self.unit();
        let capacity = self.capacity();
        quote!(_gnss::sequence::read_to_end::<#ty, #unit>(list, input, #capacity, const { #item_size }, |index, list, input| #add_item))
    }

    /// The list that `fill` reads into `list`.
    pub fn filled(&self, fill: TokenStream) -> TokenStream {
        let ty = &self.ty;
        quote!(_gnss::sequence::filled::<#ty>(|list| #fill))
    }

    pub fn write(&self, inherited: &Inherited, value: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        let order = &inherited.order;
        let unit = self.unit();
        if let Some(format) = self.coded().map(Number::format) {
            return quote!(_gnss::coded::write::<#ty, #order, #unit>(*#value, #format, output));
        }
        match &self.kind {
            _ if self.is_plain() => unit.write(ty, order, value),
            ShapeKind::Number(number) => {
                let marker = number.marker();
                let raw = number.wire().map(|wire| {
                    let native = native(wire);
                    let raw = number.encoded(&quote!(*#value), wire);
                    quote!(#raw.map(|raw| raw as #native))
                });
                quote!(_gnss::number::write::<#marker, #order>(#raw, output))
            }
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                let write_item = item.write(inherited, &quote!(item));
                self.write_items(value, self.runs_to_the_end(), item.size(), write_item)
            }
            ShapeKind::Nullable { inner, code } => {
                let none = inner.sentinel(code);
                let write = inner.write(inherited, &quote!(value));
                quote!(_gnss::sentinel::write_nullable::<_, #order, #unit>(#value, #none, output, |value, output| #write))
            }
            ShapeKind::HeapBytes { max } => unit.as_bytes(
                Output,
                quote!(_gnss::heap::size(#max)),
                order,
                quote!(_gnss::heap::write(#value, #max, output)),
            ),
            ShapeKind::Contextual | ShapeKind::Other => {
                let write = quote!(_gnss::part::write::<#ty, #order, #unit>(#value, passed, output));
                inherited.context.then(Output, "passed", write)
            }
        }
    }

    /// Whether it is a list that nothing ends, unless its field says more.
    pub fn runs_to_the_end(&self) -> bool {
        matches!(self.kind, ShapeKind::List { .. })
    }

    /// Writes the items of an array or a list.
    pub fn write_items(
        &self,
        value: &TokenStream,
        to_the_end: bool,
        item_size: TokenStream,
        write_item: TokenStream,
    ) -> TokenStream {
        let unit = self.unit();
        let function = if to_the_end { quote!(write_to_end) } else { quote!(write_each) };
        let len = self.item().map(|item| item.len(&quote!(item)));
        let write = quote! {
            _gnss::sequence::#function::<_, #unit>(#value, const { #item_size }, |item| #len, output, |index, item, output| #write_item)
        };
        self.within_capacity(value, write)
    }

    /// `write`, unless the value is a `Vec` with more items than its `max`.
    pub fn within_capacity(&self, value: &TokenStream, write: TokenStream) -> TokenStream {
        match &self.kind {
            ShapeKind::List { capacity, on_heap: true, .. } => {
                quote!(_gnss::sequence::require_count((#value).len(), 0, #capacity, output).and_then(|()| #write))
            }
            _ => write,
        }
    }

    /// In the unit of the layout.
    pub fn len(&self, value: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        let unit = self.unit();
        if let Some(len) = self.fixed_len().map(literal) {
            return quote!(#len);
        }
        match &self.kind {
            _ if self.is_plain() => unit.len(ty, value),
            ShapeKind::Number(number) => {
                let format = number.format();
                unit.len_of_bits(quote!(_gnss::coded::bit_len(*#value, #format)))
            }
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                let item = item.len(&quote!(item));
                quote!(_gnss::sequence::total_len(#value, |item| #item))
            }
            ShapeKind::Nullable { inner, code } => {
                let len = inner.len(&quote!(value));
                let none = inner.sentinel_size(code);
                quote!((match #value { Some(value) => #len, None => #none.min() }))
            }
            ShapeKind::HeapBytes { .. } => unit.len_of_bytes(quote!((#value).len())),
            ShapeKind::Contextual | ShapeKind::Other => quote!(_gnss::part::len::<#ty, #unit>(#value)),
        }
    }

    pub fn visit(&self, value: &TokenStream, field: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        let unit = self.unit();
        if let Some(format) = self.coded().map(Number::format) {
            let phase = unit.optional_phase();
            return quote!(_gnss::coded::visit(*#value, #format, #field, visitor, #phase));
        }
        match &self.kind {
            _ if self.is_plain() => unit.visit(ty, value, field),
            ShapeKind::Number(number) => unit.show(field, number.shown(quote!(*#value)), self.len(value)),
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                let item = item.visit(&quote!(item), field);
                quote!(_gnss::sequence::visit_each(#value, #field, visitor, |item, visitor| #item))
            }
            ShapeKind::Nullable { inner, code } => {
                let some = inner.visit(&quote!(value), field);
                let none_size = inner.sentinel_size(code);
                let none = unit.show(field, quote!(_gnss::Value::Empty), quote!(#none_size.min()));
                quote!(match #value { Some(value) => #some, None => #none })
            }
            ShapeKind::HeapBytes { .. } => {
                unit.show(field, quote!(_gnss::heap::ByteString::value(#value)), self.len(value))
            }
            ShapeKind::Contextual | ShapeKind::Other => {
                let phase = unit.phase();
                quote!(<#ty as _gnss::Part<{ _gnss::WHOLE }>>::visit(#value, #field, visitor, #phase))
            }
        }
    }

    /// `context` is an `Option`.
    pub fn build(&self, context: &TokenStream) -> TokenStream {
        let ty = &self.ty;
        match &self.kind {
            _ if self.is_plain() => quote!(<#ty as _gnss::Wire>::build(source)),
            ShapeKind::Number(number) if number.is_coded(false) => {
                let format = number.format();
                let schema = number.schema();
                quote!(_gnss::coded::build::<#ty>(#format, const { #schema }, source))
            }
            ShapeKind::Number(number) => {
                let schema = number.schema();
                let value = number.decoded(quote!(raw));
                quote!(source.integer(#schema).map(|raw| #value))
            }
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                self.build_items(item.build(context), quote!(0), self.capacity())
            }
            ShapeKind::Nullable { inner, .. } => {
                let build = inner.build(context);
                quote!((if source.is_empty() { Ok(None) } else { #build.map(Some) }))
            }
            ShapeKind::HeapBytes { max } => {
                let schema = self.schema();
                quote!(_gnss::heap::build::<#ty>(source, const { #schema }, #max))
            }
            ShapeKind::Contextual | ShapeKind::Other => {
                quote!(<#ty as _gnss::Part<{ _gnss::WHOLE }>>::build((), #context, source))
            }
        }
    }

    /// Builds an array, or a list of from `min` to `max` items.
    pub fn build_items(&self, build_item: TokenStream, min: TokenStream, max: TokenStream) -> TokenStream {
        let ty = &self.ty;
        match self.kind {
            ShapeKind::Array { .. } => quote!(_gnss::sequence::build_array(source, |index, source| #build_item)),
            _ => quote!(_gnss::sequence::build_list::<#ty>(source, #min, #max, |index, source| #build_item)),
        }
    }

    /// The value of a reserved field that a record leaves out.
    pub fn zero(&self) -> TokenStream {
        let ty = &self.ty;
        match &self.kind {
            ShapeKind::Number(number) => number.decoded(quote!(0)),
            ShapeKind::Array { item, .. } => {
                let item = item.zero();
                quote!(_gnss::sequence::array_of(&|_| #item))
            }
            _ => quote!(<#ty as _gnss::Default>::default()),
        }
    }

    /// An `Option` of the same, for a field whose type need not have a `Default`.
    pub fn zero_if_any(&self) -> TokenStream {
        let ty = &self.ty;
        if self.is_numbers() {
            let zero = self.zero();
            return quote!(_gnss::Some(#zero));
        }
        quote!({ use _gnss::default::Lacking as _; <_gnss::default::Of<#ty>>::if_any() })
    }

    /// Whether it is a number, or arrays of them.
    fn is_numbers(&self) -> bool {
        match &self.kind {
            ShapeKind::Array { item, .. } => item.is_numbers(),
            kind => matches!(kind, ShapeKind::Number(_)),
        }
    }

    /// A copy of the value as a reader will have it, which is what an expression has to see.
    pub fn as_read(&self, value: &TokenStream) -> TokenStream {
        let copy = quote!(_gnss::Clone::clone(#value));
        match &self.kind {
            _ if !self.may_change_on_the_wire() => copy,
            ShapeKind::Number(number) => {
                let format = number.format();
                quote!(_gnss::coded::rounded(*#value, #format))
            }
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => {
                let item = item.as_read(&quote!(&*item));
                quote!(({ let mut items = #copy; for item in items.iter_mut() { *item = #item; } items }))
            }
            ShapeKind::Nullable { inner, .. } => inner.option_as_read(value),
            _ => quote!(_gnss::expression::as_read(#value)),
        }
    }

    /// The same, for an `Option` of this shape.
    pub fn option_as_read(&self, option: &TokenStream) -> TokenStream {
        let value = self.as_read(&quote!(value));
        quote!((match #option { Some(value) => Some(#value), None => None }))
    }

    fn may_change_on_the_wire(&self) -> bool {
        const EXACT: [&str; 6] = ["bool", "Bytes", "Text", "FixedText", "NulText", "TextParts"];
        let leaf = self.leaf();
        match &leaf.kind {
            ShapeKind::Number(number) => number.is_physical(),
            ShapeKind::Other => {
                !crate::parse::syntax::type_name(&leaf.ty).is_some_and(|name| EXACT.contains(&name.as_str()))
            }
            _ => false,
        }
    }
}
