//! Plain structs, envelopes, and the fields of a variant.

mod build;
mod carries;
mod checks;
mod data;
mod describe;
mod envelope;
mod layout;
mod padding;
mod part;
mod read;
mod read_back;
mod stuffing;
mod trimmed;
mod values;
mod verify;
mod visit;
mod write;

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Type;

use super::variant::Arm;
use super::{Cursor, Target, Unit, WireBody, accessors, literal, order, schema, table};
use crate::model::Item;
use crate::model::computed::Computed;
use crate::model::data::MessageId;
use crate::model::padding::Keeps;
use crate::model::record::Record;
use crate::model::shape::ShapeKind;
use crate::model::slot::{Kind, Slot};

/// A record, with what every part of its code needs.
struct Emitter<'a> {
    record: &'a Record,
    slots: &'a [Slot],
    target: &'a Target<'a>,
    /// The variant whose fields these are, if the type is an enum.
    variant: Option<Arm<'a>>,
    unit: Unit,
    /// The slot of an envelope's message, in the code that handles one type of it with no packet.
    lone_message: Option<usize>,
}

/// What each field's type has to implement, if it is generic.
pub fn bounds(record: &Record) -> Vec<(&Type, TokenStream)> {
    let bounds = record.slots.iter().filter_map(Slot::data).filter_map(|data| {
        let ty = &data.shape.leaf().ty;
        let id = match data.message {
            Some(MessageId::Slot(id)) => {
                record.slots[id].number().map(|id| id.field_type()).map(|id| quote!(Id = #id,))
            }
            // A bound would hide the type of the context, which the type's own impl gives.
            None if data.context.is_some() && crate::parse::mentions(ty).len() > 1 => return None,
            _ => None,
        };
        let context = data.context.is_none().then(|| quote!(Context = ()));
        Some((ty, if data.is_choice() { quote!(_gnss::Choice<#id #context>) } else { quote!(_gnss::Wire) }))
    });
    bounds.collect()
}

pub fn emit(item: &Item, record: &Record) -> TokenStream {
    let target = Target::new(item, bounds(record));
    let this = Emitter {
        record,
        slots: &record.slots,
        target: &target,
        variant: None,
        unit: Unit::of(record.order.bits),
        lone_message: None,
    };
    let constants = this.constants();
    let table = table::of_record(record);
    let methods = record.slots.iter().filter_map(methods);
    let methods = quote!(#(#methods)*);
    if record.context.is_some() {
        let part = this.part();
        let inherent = target.inherent(&table, methods);
        return quote!(#constants #part #inherent);
    }
    let mut body = this.wire_body();
    let stuffed = this.stuff(&mut body);
    let wire = target.wire(body, this.checks());
    let envelope = record.is_envelope.then(|| this.envelope());
    let inherent = target.documented(&table, methods);
    quote!(#constants #wire #stuffed #envelope #inherent)
}

/// The `Part` of a variant that has fields of its own.
pub fn emit_variant(target: &Target, arm: &Arm) -> Option<TokenStream> {
    let record = arm.variant.record()?;
    let this =
        Emitter { record, slots: &record.slots, target, variant: Some(*arm), unit: arm.unit, lone_message: None };
    let constants = this.constants();
    let part = this.part();
    // In a block, so that the scales of two variants may have one name.
    Some(quote!(const _: () = { #constants #part };))
}

fn is_single_value(slot: &Slot) -> bool {
    slot.data().is_some_and(|data| data.shape.item().is_none())
}

fn methods(slot: &Slot) -> Option<TokenStream> {
    let data = slot.data()?;
    match &data.shape.kind {
        ShapeKind::Number(number) => accessors::scaled(&slot.info, number, number.wire()?, data.is_optional()),
        _ => Some(accessors::parts(&slot.info, &data.parts)),
    }
}

/// The variable that holds the position at which a slot starts.
fn mark(index: usize) -> Ident {
    format_ident!("at{index}")
}

/// The bytes between two marks.
fn distance(start: usize, end: usize) -> TokenStream {
    let start = mark(start);
    let end = mark(end);
    quote!(#end.wrapping_sub(#start))
}

impl Emitter<'_> {
    /// The definitions of the scales, and `Layout`.
    fn constants(&self) -> TokenStream {
        let scales = self.slots.iter().filter_map(|slot| Some(slot.number()?.scale()?.definition()));
        let sizes = (0..self.slots.len()).map(|index| self.slot_size(index));
        let words = schema::words(self.name(), self.slots.iter().map(|slot| &slot.info));
        let count = literal(self.slots.len());
        let layout = self.layout();
        let index = self.part_index();
        let items = quote! {
            const SIZES: &'static [_gnss::Size] = &[#(#sizes),*];
            const NAMES: &'static _gnss::Names =
                &_gnss::Names { words: #words, sizes: &_gnss::Names::sizes::<#count>(#layout::SIZES) };
        };
        let implementation = self.target.implement(quote!(_gnss::Layout<#index>), items);
        quote!(#(#scales)* #implementation)
    }

    fn wire_body(&self) -> WireBody {
        let body = WireBody {
            unit: self.unit,
            is_small: self.is_small(),
            reads_into_next: self.reads_into_next(),
            size: self.size(),
            ty: self.schema(),
            read: self.read(),
            write: self.write(),
            len: self.len_of(0..self.slots.len()),
            visit: self.visit(),
            build: self.build(),
        };
        if self.record.is_envelope && self.unit == Unit::Bits { envelope::in_whole_bytes(body) } else { body }
    }

    /// A bit layout may be longer, since in its holder's code it is often known where in a byte each field starts.
    fn is_small(&self) -> bool {
        let most_slots = if self.unit == Unit::Bits { 16 } else { 3 };
        !self.record.is_envelope && self.slots.len() <= most_slots && self.slots.iter().all(is_single_value)
    }

    fn name(&self) -> String {
        self.variant.map_or_else(|| self.target.item.name(), |arm| arm.name())
    }

    /// The parameter of `Layout` and `Part`.
    fn part_index(&self) -> TokenStream {
        self.variant.map(|arm| literal(arm.index)).map_or(quote!({ _gnss::WHOLE }), |index| quote!(#index))
    }

    /// The path of its `SIZES` and `NAMES`.
    fn layout(&self) -> TokenStream {
        let index = self.part_index();
        quote!(<Self as _gnss::Layout<#index>>)
    }

    /// Whether it implements `Part`, and not `Wire`.
    fn is_part(&self) -> bool {
        self.variant.is_some() || self.record.context.is_some()
    }

    /// The path of its `TYPE`.
    fn codec(&self) -> TokenStream {
        let index = self.part_index();
        if self.is_part() { quote!(<Self as _gnss::Part<#index>>) } else { quote!(<Self as _gnss::Wire>) }
    }

    /// What a pass over the slots starts with: the names for errors, and the position that padding counts from.
    fn prologue(&self, cursor: Cursor) -> TokenStream {
        let layout = self.layout();
        let position = self.unit.position(cursor);
        let marks = self.marks(0..1, cursor);
        quote!(let names = #layout::NAMES; let start = #position; #marks)
    }

    /// The variable that holds a slot's value. No other generated name starts with an underscore.
    fn local(&self, index: usize) -> Ident {
        let info = &self.slots[index].info;
        if info.member.is_some() { format_ident!("_{}", info.name) } else { format_ident!("_{index}_{}", info.name) }
    }

    fn order(&self, index: usize) -> TokenStream {
        order(self.slots[index].order)
    }

    /// The struct or variant, from the locals. `was_read` says that they come from the input, where `extra` is a slice.
    fn construct(&self, was_read: bool) -> TokenStream {
        let fields = self.slots.iter().enumerate().filter_map(|(index, slot)| {
            let member = slot.info.member.as_ref()?;
            let local = self.local(index);
            Some(match &slot.kind {
                Kind::Computed(..) => quote!(#member: _gnss::Auto::new()),
                Kind::Padding(padding) if padding.keeps == Keeps::Nothing => quote!(#member: _gnss::Auto::new()),
                Kind::Data(data) if was_read && data.is_open_extra() => quote!(#member: _gnss::framing::extra(#local)),
                _ => quote!(#member: #local),
            })
        });
        let Some(Arm { variant, .. }) = self.variant else { return quote!(Self { #(#fields),* }) };
        let ident = &variant.ident;
        let id = variant.keeps_id.then(|| quote!(id,));
        quote!(Self::#ident { #id #(#fields),* })
    }

    /// Whether a scope or window starts or ends right before this slot.
    fn is_boundary(&self, index: usize) -> bool {
        self.is_scope_edge(index) || self.is_window_edge(index)
    }

    fn is_scope_edge(&self, index: usize) -> bool {
        let mut scopes = self.record.lengths().chain(self.record.checksums());
        scopes.any(|(_, scope)| scope.start == index || scope.end == index)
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
            let mark = mark(index);
            let offset = literal(self.run_len(stretch.start..index));
            // Lengths and checksums are of whole bytes.
            let edge = (self.unit == Unit::Bits && self.is_scope_edge(index)).then(|| self.require_byte_edge(cursor));
            quote!(#edge let #mark = #cursor.position().wrapping_add(#offset);)
        });
        quote!(#(#marks)*)
    }

    fn require_byte_edge(&self, cursor: Cursor) -> TokenStream {
        let require = self.or_return(None, cursor, quote!(#cursor.require_byte_edge()));
        quote!(#require;)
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
        if (self.record.is_envelope || self.reads_into_next()) && cursor == Cursor::Input {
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
        let mark = mark(index);
        let index = literal(index);
        self.give_up(cursor, quote!(#cursor.fail_in(names, #index, #mark, #kind)))
    }

    /// A return with an error in the slot at which the cursor stands.
    fn fail_here(&self, index: usize, cursor: Cursor, kind: TokenStream) -> TokenStream {
        let index = literal(index);
        self.give_up(cursor, quote!(#cursor.fail_in(names, #index, #cursor.position(), #kind)))
    }

    /// The checksum of the bytes that a slot covers, once their marks are set. A narrower `wire` takes its low bits.
    fn checksum(&self, index: usize, cursor: Cursor) -> Option<TokenStream> {
        let Kind::Computed(number, Computed::Checksum { algorithm, scope, .. }) = &self.slots[index].kind else {
            return None;
        };
        let ty = number.field_type();
        let [start, end] = [scope.start, scope.end].map(mark);
        let order = order(self.record.order);
        let mask = number.wire().filter(|_| !number.is_direct()).map(|wire| super::number::bounds(wire).1);
        let mask = mask.map(|mask| quote!(& #mask));
        let bytes = quote!(#cursor.between(#start, #end));
        let Some(seed) = self.slots[index].seed() else {
            return Some(quote!((_gnss::framing::checksum::<#algorithm, #ty, #order>(#bytes) #mask)));
        };
        let seed = if cursor == Cursor::Input { self.over_locals(seed) } else { self.over_self(seed) };
        let seed = seed.or_else(|kind| self.fail(index, cursor, kind));
        let checksum = quote!(_gnss::framing::seeded_checksum::<#algorithm, #ty, #order>(#bytes, seed));
        let no_seed = self.fail(index, cursor, quote!(_gnss::framing::NO_SEED));
        Some(quote!({ let seed = #seed; match #checksum { Some(checksum) => checksum #mask, None => #no_seed } }))
    }
}
