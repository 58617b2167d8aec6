//! Reading and writing a field that holds data, under the attributes that direct it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::Expr;

use super::Emitter;
use super::values::{endian_word, item_index};
use crate::emit::Cursor::{self, Input, Output};
use crate::emit::Unit;
use crate::emit::expression::{Binding, Evaluated};
use crate::emit::shape::Inherited;
use crate::model::computed::Computed;
use crate::model::data::{Count, Data, MessageId};
use crate::model::shape::{Shape, ShapeKind};
use crate::parse::syntax;

impl Emitter<'_> {
    /// An expression, over the locals while reading and over `self` while writing.
    fn evaluate(&self, cursor: Cursor, expr: &Expr, more: fn(&Ident) -> Option<Binding>) -> Evaluated {
        if cursor == Input { self.over_locals_with(expr, more) } else { self.over_self_with(expr, more) }
    }

    /// `step` in the slot's byte order. One that the data chooses has a copy of the code for each.
    pub(super) fn in_order(
        &self,
        index: usize,
        cursor: Cursor,
        step: impl Fn(TokenStream) -> TokenStream,
    ) -> TokenStream {
        let Some(endian) = &self.slots[index].endian else { return step(self.order(index)) };
        let [big, little] = [true, false].map(|big| step(crate::emit::order(self.slots[index].order.with_endian(big))));
        let choose = quote!(match <_gnss::Endian as _gnss::From<_>>::from(endian) { _gnss::Endian::Big => #big, _gnss::Endian::Little => #little });
        self.evaluate(cursor, endian, endian_word).then(cursor, "endian", choose)
    }

    pub(super) fn inherited(&self, data: &Data, cursor: Cursor, order: TokenStream) -> Inherited {
        let more = if data.shape.item().is_some() { item_index } else { no_more };
        match &data.context {
            Some(context) => Inherited { order, context: self.evaluate(cursor, context, more) },
            None => Inherited::without_context(order),
        }
    }

    /// `opaque` is a constant that says whether a message is to be read as the unknown variant.
    pub(super) fn read_data(&self, index: usize, data: &Data, opaque: TokenStream) -> TokenStream {
        self.in_order(index, Input, |order| {
            let inherited = self.inherited(data, Input, order);
            let order = &inherited.order;
            let shape = &data.shape;
            let ty = &shape.ty;
            let read = match (data.item_under_attributes(), self.narrowed(data, Input)) {
                _ if data.message.is_some() => self.read_message_alone(data, &inherited, &opaque),
                (Some(item), _) => self.read_list(data, item, &inherited),
                (_, Some(format)) => {
                    format.then(Input, "format", quote!(_gnss::coded::read::<#ty, #order, true>(format, input)))
                }
                _ => shape.read(&inherited),
            };
            match (self.byte_len(data, Input), &data.until) {
                (Some(len), _) => self.exactly(Input, &len, order, read),
                (_, Some(code)) if shape.may_be_bytes() => {
                    let end = data.terminator(code);
                    let max = shape.capacity();
                    let read = quote!(_gnss::sentinel::read_bytes_until::<_, #order>(#end, #max, input, |input| #read));
                    self.unit.as_bytes(Input, self.unit.size_in_bytes(data.size()), order, read)
                }
                _ => read,
            }
        })
    }

    pub(super) fn write_data(&self, index: usize, data: &Data, value: &TokenStream) -> TokenStream {
        let write = self.in_order(index, Output, |order| {
            let inherited = self.inherited(data, Output, order);
            let order = &inherited.order;
            let shape = &data.shape;
            let ty = &shape.ty;
            let write = match (data.item_under_attributes(), self.narrowed(data, Output)) {
                _ if data.message.is_some() => self.write_message(data, &inherited, value),
                (Some(item), _) => self.write_list(data, item, &inherited, value),
                (_, Some(format)) => format.then(
                    Output,
                    "format",
                    quote!(_gnss::coded::write::<#ty, #order, true>(*#value, format, output)),
                ),
                _ => shape.write(&inherited, value),
            };
            match (self.byte_len(data, Output), &data.until) {
                (Some(len), _) => self.exactly(Output, &len, order, write),
                (_, Some(code)) if shape.may_be_bytes() => {
                    let end = data.terminator(code);
                    let write = quote!(_gnss::sentinel::write_bytes_until::<#order>(#end, output, |output| #write));
                    self.unit.as_bytes(Output, self.unit.size_in_bytes(data.size()), order, write)
                }
                _ => write,
            }
        });
        self.with_shared_count(index, data, write)
    }

    /// The encoded size of a value that is present, in the unit of the layout.
    pub(super) fn data_len(&self, data: &Data, value: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let len = match (data.message, self.unit) {
            _ if self.is_lone_message(data) => self.lone_payload_len(data),
            _ if self.is_left_out(data) => quote!(0_usize),
            (Some(MessageId::Slot(_)), Unit::Bytes) => quote!(<#ty as _gnss::Choice>::payload_len(#value)),
            (Some(MessageId::Slot(_)), Unit::Bits) => quote!(<#ty as _gnss::Choice>::payload_bit_len(#value)),
            (Some(MessageId::Inline), Unit::Bytes) => quote!(_gnss::choice::inline_len::<#ty>(#value)),
            (Some(MessageId::Inline), Unit::Bits) => quote!(_gnss::choice::inline_bit_len::<#ty>(#value)),
            (None, _) => match self.narrowed(data, Output) {
                Some(format) => format.map(|format| quote!(#format.bits as usize)).or(quote!(0)),
                None => data.shape.len(value),
            },
        };
        let terminator = data.terminator_size().map(|size| quote!(+ #size.min()));
        quote!((#len #terminator))
    }

    /// The `Format` of a field with a `width`.
    pub(super) fn narrowed(&self, data: &Data, cursor: Cursor) -> Option<Evaluated> {
        let width = data.width.as_ref()?;
        let number = data.shape.number()?;
        let format = number.format();
        let failure = format!("needs `{}` to be from 0 to {} bits", syntax::source(width), number.bits());
        Some(self.evaluate(cursor, width, no_more).and_then(failure, |width| quote!(#format.narrowed(#width))))
    }

    /// The number of items that a reader has to be told. A writer works out a count that has a slot.
    fn count(&self, data: &Data, cursor: Cursor) -> Option<Evaluated> {
        let slot = match data.count.as_ref()? {
            Count::Expr(count) => return Some(self.evaluate(cursor, count, no_more).into_usize()),
            Count::Slot(_) if cursor == Output => return None,
            Count::Slot(slot) => *slot,
        };
        let local = self.local(slot);
        let count = Evaluated::sure(quote!(#local));
        Some(match self.slots[slot].computed().map_or(0, Computed::bias) {
            0 => count.into_usize(),
            bias => {
                let failure = format!("`{}` is less than its bias of {bias}", self.slots[slot].info.name);
                count.and_then(failure, |count| quote!(_gnss::sequence::without_bias(#count, #bias).ok()))
            }
        })
    }

    /// The number of bytes that the field has to take, if an expression or a count gives one.
    fn byte_len(&self, data: &Data, cursor: Cursor) -> Option<Evaluated> {
        match &data.len {
            Some(len) => Some(self.evaluate(cursor, len, no_more).into_usize()),
            None => self.count(data, cursor).filter(|_| data.shape.may_be_bytes()),
        }
    }

    /// `step`, which has to take exactly `len` bytes.
    fn exactly(&self, cursor: Cursor, len: &Evaluated, order: &TokenStream, step: TokenStream) -> TokenStream {
        let step = match cursor {
            Input => quote!(input.exactly(byte_len, |input| #step)),
            Output => quote!(_gnss::sequence::write_exactly(output, byte_len, |output| #step)),
        };
        len.then(
            cursor,
            "byte_len",
            self.unit.as_bytes(cursor, quote!(_gnss::Size::between(0, usize::MAX)), order, step),
        )
    }

    /// `step` for one item, within its `item_len`.
    fn within_item_len(&self, data: &Data, cursor: Cursor, order: &TokenStream, step: TokenStream) -> TokenStream {
        match &data.item_len {
            Some(len) => self.exactly(cursor, &self.evaluate(cursor, len, item_index).into_usize(), order, step),
            None => step,
        }
    }

    fn read_list(&self, data: &Data, item: &Shape, inherited: &Inherited) -> TokenStream {
        let order = &inherited.order;
        let unit = self.unit;
        let ty = &data.shape.ty;
        let max = data.shape.capacity();
        let read_item = self.within_item_len(data, Input, order, item.read(inherited));
        match (&data.count, &data.until) {
            (Some(_), _) => data.shape.filled(self.fill_list(data, item, inherited)),
            (_, Some(code)) => {
                let end = data.terminator(code);
                quote!(_gnss::sentinel::read_until::<#ty, #order, #unit>(#end, #max, input, |index, input| #read_item))
            }
            _ => data.shape.read_items(data.item_size(item), read_item),
        }
    }

    /// Reads into `list` the items of a list that has a count or runs to the end.
    pub(super) fn fill_list(&self, data: &Data, item: &Shape, inherited: &Inherited) -> TokenStream {
        let order = &inherited.order;
        let ty = &data.shape.ty;
        let max = data.shape.capacity();
        let read_item = self.within_item_len(data, Input, order, item.read(inherited));
        let unit = self.unit;
        let add_item = match (&item.kind, &data.item_len) {
            (ShapeKind::Other, None) => quote!(_gnss::sequence::read_and_add::<#ty, #order, #unit>(list, input)),
            _ => quote!(_gnss::sequence::add(list, #read_item)),
        };
        let Some(count) = self.count(data, Input) else {
            return data.shape.fill_to_end(data.item_size(item), add_item);
        };
        let fill = match item.read_pattern(order).filter(|_| data.item_len.is_none()) {
            Some((format, value)) => quote! {
                _gnss::batch::read_counted::<#ty, #order>(
                    list, input, count, #max, #format,
                    #[cfg_attr(not(debug_assertions), inline(always))] |pattern| #value,
                    |index, input| #read_item,
                )
            },
            None => {
                quote!(_gnss::sequence::read_counted::<#ty>(list, input, count, #max, |index, list, input| #add_item))
            }
        };
        count.then(Input, "count", fill)
    }

    fn write_list(&self, data: &Data, item: &Shape, inherited: &Inherited, value: &TokenStream) -> TokenStream {
        let order = &inherited.order;
        let unit = self.unit;
        let item_size = data.item_size(item);
        let write_item = self.within_item_len(data, Output, order, item.write(inherited, &quote!(item)));
        if let Some(code) = &data.until {
            let end = data.terminator(code);
            let len = item.len(&quote!(item));
            let write = quote! {
                _gnss::sentinel::write_until::<_, #order, #unit>(#value, #end, const { #item_size }, |item| #len, output, |index, item, output| #write_item)
            };
            return data.shape.within_capacity(value, write);
        }
        let write =
            data.shape.write_items(value, data.count.is_none() && data.shape.runs_to_the_end(), item_size, write_item);
        let write = match item.write_pattern(order).filter(|_| data.count.is_some() && data.item_len.is_none()) {
            Some((format, pattern)) => {
                let pattern = quote!(#[cfg_attr(not(debug_assertions), inline(always))] |item| #pattern);
                let at_once = quote!(_gnss::batch::write_all::<_, #order>(#value, #format, #pattern, output));
                data.shape.within_capacity(value, quote!((if #at_once { Ok(()) } else { #write })))
            }
            None => write,
        };
        match self.count(data, Output) {
            Some(count) => count.then(
                Output,
                "count",
                quote!(_gnss::sequence::require_count((#value).len(), count, count, output).and_then(|()| #write)),
            ),
            None => write,
        }
    }

    /// The first of the lists that share this slot's count, if this is a later one.
    pub(super) fn first_with_its_count(&self, index: usize, data: &Data) -> Option<usize> {
        let Some(Count::Slot(count)) = data.count else { return None };
        let Computed::Count { lists, .. } = self.slots[count].computed()? else { return None };
        lists.iter().map(|list| list.value).min().filter(|&first| first != index)
    }

    fn with_shared_count(&self, index: usize, data: &Data, write: TokenStream) -> TokenStream {
        let Some(first) = self.first_with_its_count(index, data) else { return write };
        let [own, shared] = [index, first].map(|list| self.count_of(list));
        quote!(_gnss::sequence::require_count(#own, #shared, #shared, output).and_then(|()| #write))
    }

    /// Where a message enum's unit is not its holder's, the layout of bytes has to meet the other on a byte edge.
    pub(super) fn message_edge(&self, data: &Data, cursor: Cursor) -> TokenStream {
        let ty = &data.shape.ty;
        let unit = self.unit;
        quote!((if _gnss::choice::changes_unit::<#ty>(#unit) { #cursor.require_byte_edge() } else { Ok(()) }))
    }

    fn between_message_edges(&self, data: &Data, cursor: Cursor, step: TokenStream) -> TokenStream {
        let edge = self.message_edge(data, cursor);
        match self.unit {
            Unit::Bits => quote!(#edge.and_then(|()| #step)),
            Unit::Bytes => quote!(#step.and_then(|message| #edge.map(|()| message))),
        }
    }

    /// Reads the message and returns it, where `read_message` goes on from within each variant's code.
    fn read_message_alone(&self, data: &Data, inherited: &Inherited, opaque: &TokenStream) -> TokenStream {
        let call =
            self.call_for_message(data, &inherited.order, opaque, quote!(|message, _| _gnss::Fallible::Ok(message)));
        self.between_message_edges(data, Input, inherited.context.then(Input, "passed", call))
    }

    /// Reads a message whose context is `passed`, and hands it to `next`.
    pub(super) fn call_for_message(
        &self,
        data: &Data,
        order: &TokenStream,
        opaque: &TokenStream,
        next: TokenStream,
    ) -> TokenStream {
        let ty = &data.shape.ty;
        match data.message {
            _ if self.is_lone_message(data) => self.read_lone_payload(data, order),
            Some(MessageId::Slot(id)) => {
                let id = self.local(id);
                quote!(_gnss::choice::read_message::<#ty, #order, #opaque, _, _>(#id, passed, input, #next))
            }
            _ => quote!(_gnss::choice::read_inline_message::<#ty, #order, #opaque, _, _>(passed, input, #next)),
        }
    }

    fn write_message(&self, data: &Data, inherited: &Inherited, value: &TokenStream) -> TokenStream {
        let ty = &data.shape.ty;
        let order = &inherited.order;
        let write = match data.message {
            _ if self.is_lone_message(data) => self.write_lone_payload(data, order),
            Some(MessageId::Slot(_)) => quote!(<#ty as _gnss::Choice>::write_with::<#order>(#value, passed, output)),
            _ => quote!(_gnss::choice::write_inline::<#ty, #order>(#value, passed, output)),
        };
        self.between_message_edges(data, Output, inherited.context.then(Output, "passed", write))
    }
}

fn no_more(_: &Ident) -> Option<Binding> {
    None
}
