//! Plain structs and envelopes.

mod build;
mod checks;
mod layout;
mod read;
mod values;
mod visit;
mod write;

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::{Target, WireBody, accessors, literal, order, schema, table};
use crate::model::Item;
use crate::model::record::Record;
use crate::model::shape::Form;
use crate::model::slot::{Computed, Kind, Slot};

/// A record, with what every part of its code needs.
struct Emitter<'a> {
    record: &'a Record,
    slots: &'a [Slot],
    target: Target<'a>,
}

#[derive(Clone, Copy, PartialEq)]
enum Cursor {
    Input,
    Output,
}

impl ToTokens for Cursor {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(if *self == Self::Input { quote!(input) } else { quote!(output) });
    }
}

pub fn emit(item: &Item, record: &Record) -> TokenStream {
    let bounds = record.slots.iter().filter_map(|slot| {
        let data = slot.data()?;
        let id = data.id.and_then(|id| record.slots[id].number()).map(|id| id.field_type()).map(|id| quote!(Id = #id,));
        let context = data.context.is_none().then(|| quote!(Context = ()));
        Some((
            &data.shape.leaf().ty,
            if data.is_choice() { quote!(_gnss::Choice<#id #context>) } else { quote!(_gnss::Wire) },
        ))
    });
    let this = Emitter { record, slots: &record.slots, target: Target::new(item, bounds) };

    let scales = record.slots.iter().filter_map(|slot| Some(slot.number()?.scale()?.definition()));
    let sizes = (0..record.slots.len()).map(|index| this.slot_size(index));
    let words = schema::words(item.name(), record.slots.iter().map(|slot| &slot.place));
    let count = literal(record.slots.len());
    let layout = this.target.implement(
        quote!(_gnss::Layout),
        quote! {
            const SIZES: &'static [_gnss::Size] = &[#(#sizes),*];
            const NAMES: &'static _gnss::Names =
                &_gnss::Names { words: #words, sizes: &_gnss::Names::sizes::<#count>(<Self as _gnss::Layout>::SIZES) };
        },
    );
    let body = WireBody {
        is_small: !record.is_envelope && record.slots.len() <= 3 && record.slots.iter().all(is_single_value),
        size: this.size(),
        ty: this.schema(),
        read: this.read(),
        write: this.write(),
        len: this.len_of(0..record.slots.len()),
        visit: this.visit(),
        build: this.build(),
    };
    let wire = this.target.wire(body, &this.checks());
    let envelope = record.is_envelope.then(|| this.envelope());
    let inherent = this.target.documented(&table::of_record(record), record.slots.iter().filter_map(methods).collect());
    quote!(#(#scales)* #layout #wire #envelope #inherent)
}

fn is_single_value(slot: &Slot) -> bool {
    slot.data().is_some_and(|data| data.shape.item().is_none())
}

fn methods(slot: &Slot) -> Option<TokenStream> {
    let data = slot.data()?;
    match &data.shape.form {
        Form::Number(number) => accessors::scaled(&slot.place, number, number.wire()?, data.is_optional()),
        _ => Some(accessors::parts(&slot.place, &data.parts)),
    }
}

/// The variable that holds the position at which a slot starts.
fn mark(index: usize) -> Ident {
    format_ident!("at{index}")
}

/// The bytes between two marks.
fn distance(start: usize, end: usize) -> TokenStream {
    let (start, end) = (mark(start), mark(end));
    quote!(#end.wrapping_sub(#start))
}

impl Emitter<'_> {
    /// The variable that holds a slot's value. No other generated name starts with an underscore.
    fn local(&self, index: usize) -> Ident {
        let place = &self.slots[index].place;
        if place.member.is_some() { format_ident!("_{}", place.name) } else { format_ident!("_{index}_{}", place.name) }
    }

    fn order(&self, index: usize) -> TokenStream {
        order(self.slots[index].order)
    }

    /// The struct, from the locals. `was_read` says that they come from the input, where `extra` is a slice.
    fn construct(&self, was_read: bool) -> TokenStream {
        let fields = self.slots.iter().enumerate().filter_map(|(index, slot)| {
            let (member, local) = (slot.place.member.as_ref()?, self.local(index));
            Some(match &slot.kind {
                Kind::Computed(..) => quote!(#member: _gnss::Auto::new()),
                Kind::Data(data) if was_read && data.is_open_extra() => quote!(#member: _gnss::framing::extra(#local)),
                _ => quote!(#member: #local),
            })
        });
        quote!(Self { #(#fields),* })
    }

    /// Whether a scope or window starts or ends right before this slot.
    fn is_boundary(&self, index: usize) -> bool {
        let mut scopes = self.record.lengths().chain(self.record.checksums());
        scopes.any(|(_, scope)| scope.start == index || scope.end == index) || self.is_window_edge(index)
    }

    fn is_window_edge(&self, index: usize) -> bool {
        self.record.windows.iter().any(|window| window.start == index || window.end == index)
    }

    /// Sets the marks of a stretch's slots that anything needs. `cursor` stands at its start.
    fn marks(&self, stretch: Range<usize>, cursor: Cursor) -> TokenStream {
        let is_checked = |slot: &Slot| slot.valid.is_some() || slot.computed().is_some();
        let needed =
            stretch.clone().filter(|&index| self.is_boundary(index) || self.slots.get(index).is_some_and(is_checked));
        let marks = needed.map(|index| {
            let (mark, offset) = (mark(index), literal(self.run_len(stretch.start..index)));
            quote!(let #mark = #cursor.position().wrapping_add(#offset);)
        });
        marks.collect()
    }

    /// Sets the marks inside a stretch that is about to be read or written.
    fn inner_marks(&self, stretch: &Range<usize>, cursor: Cursor) -> TokenStream {
        if stretch.len() > 1 { self.marks(stretch.clone(), cursor) } else { TokenStream::new() }
    }

    fn run_len(&self, run: Range<usize>) -> usize {
        self.slots[run].iter().filter_map(Slot::run_len).sum()
    }

    /// The slots from `start` that take one length check together, which may be none.
    fn run_from(&self, start: usize, joins: impl Fn(usize) -> bool) -> Range<usize> {
        let fits = |index: usize| self.slots[index].run_len().is_some() && joins(index);
        start..(start..self.slots.len()).find(|&index| !fits(index)).unwrap_or(self.slots.len())
    }

    /// Whether errors inside a slot start at the slot's own type. An envelope adds nothing to its message's path.
    fn is_path_root(&self, index: usize) -> bool {
        self.record.is_transparent
            || (self.record.is_envelope && self.slots[index].data().is_some_and(|data| data.is_choice()))
    }

    /// A return with `failed`, which an envelope's reader turns into the error type that its caller wants.
    fn give_up(&self, cursor: Cursor, failed: TokenStream) -> TokenStream {
        if self.record.is_envelope && cursor == Cursor::Input {
            return quote!(return Err(_gnss::Reported::of(#failed, input)));
        }
        quote!(return Err(#failed))
    }

    /// The value of `result`, or else a return with the slot, if any, added to the error's path.
    fn or_return(&self, index: Option<usize>, cursor: Cursor, result: TokenStream) -> TokenStream {
        let index = index.filter(|&index| !self.is_path_root(index)).map(literal);
        let give_up = self.give_up(cursor, index.map_or(quote!(failed), |index| quote!(#cursor.within(names, #index))));
        quote!(match #result { Ok(value) => value, Err(failed) => #give_up })
    }

    /// A return with an error in a slot that has a mark.
    fn fail(&self, index: usize, cursor: Cursor, kind: TokenStream) -> TokenStream {
        let (mark, index) = (mark(index), literal(index));
        self.give_up(cursor, quote!(#cursor.fail_in(names, #index, #mark, #kind)))
    }

    /// The checksum of the bytes that a slot covers, once their marks are set.
    fn checksum(&self, index: usize, cursor: Cursor) -> Option<TokenStream> {
        let Kind::Computed(number, Computed::Checksum { algorithm, scope, .. }) = &self.slots[index].kind else {
            return None;
        };
        let (ty, start, end, order) =
            (number.field_type(), mark(scope.start), mark(scope.end), order(self.target.item.order));
        Some(quote!(_gnss::framing::checksum::<#algorithm, #ty, #order>(#cursor.between(#start, #end))))
    }
}
