//! Decoding a record.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::{TokenStreamExt, format_ident, quote};

use super::{Emitter, distance};
use crate::emit::Cursor::Input;
use crate::emit::shape::Inherited;
use crate::emit::{Unit, literal};
use crate::model::computed::{Computed, Scope};
use crate::model::data::{Data, Presence};
use crate::model::shape::{Shape, ShapeKind};
use crate::model::slot::{Kind, Slot};
use crate::model::window::Window;
use crate::parse::mentions;

/// An envelope is read twice, so that a scanner pays for no payload and a decoder for no checksum.
#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    /// Everything at once, for a struct that is not an envelope.
    Whole,
    /// Framing and checksums, with the payload skipped.
    Check,
    /// The values of a frame that passed its check.
    Open,
}

impl Emitter<'_> {
    pub(super) fn read(&self) -> TokenStream {
        if self.record.is_envelope {
            return quote!(_gnss::framing::read(input));
        }
        let has_marker = self.slots.iter().any(|slot| matches!(slot.kind, Kind::Marker(_)));
        // One check ahead lets the compiler drop those of nested types.
        let has_several_runs = self.slots.len() > 1 && self.slots.iter().any(|slot| slot.run_len().is_none());
        let layout = self.layout();
        let require = (self.unit == Unit::Bytes && !has_marker && has_several_runs).then(|| {
            let require = quote!(input.require(const { _gnss::checks::fixed_prefix(#layout::SIZES) }, names, 0));
            let require = self.or_return(None, Input, require);
            quote!(#require;)
        });
        let prologue = self.prologue(Input);
        let payload = self.read_payload_into_next().filter(|_| self.reads_into_next());
        let steps = payload.unwrap_or_else(|| self.steps(0, Pass::Whole));
        quote!(#prologue #require #steps)
    }

    /// Whether `read` gives the body of `read_then`, which hands the value to `next` and so spares copies of it.
    pub(super) fn reads_into_next(&self) -> bool {
        if self.variant.is_some() && self.unit == Unit::Bits {
            return true;
        }
        // These have more to check once their fields are read.
        let is_wrapped = self.record.is_envelope || self.stuffing().is_some();
        // One run of numbers is copied at no cost, and is quicker to compile without it.
        !is_wrapped && self.slots.iter().any(|slot| slot.run_len().is_none())
    }

    /// The slot's list and its item, if nothing but the items has to be read.
    fn list_in_place(&self, index: usize) -> Option<(&Data, &Shape)> {
        let slot = &self.slots[index];
        let data =
            slot.data().filter(|data| matches!(data.shape.kind, ShapeKind::List { .. }) && !data.is_optional())?;
        let is_wrapped =
            slot.endian.is_some() || data.len.is_some() || data.until.is_some() || data.trim_zeros.is_some();
        Some((data, data.shape.item()?)).filter(|_| !is_wrapped)
    }

    /// For a variant that only passes a context to its payload: the payload's own `read_then`.
    fn read_payload_into_next(&self) -> Option<TokenStream> {
        let [slot] = self.slots else { return None };
        let data = slot.data().filter(|data| matches!(data.shape.kind, ShapeKind::Contextual))?;
        let is_plain = !data.is_optional() && !data.is_sized_by_attribute() && data.message.is_none();
        if !is_plain || !self.record.is_transparent || slot.valid.is_some() || slot.endian.is_some() {
            return None;
        }
        let Inherited { order, context } = self.inherited(data, Input, self.order(0));
        let context = context.or_else(|kind| self.give_up(Input, quote!(input.fail(#kind))));
        let ty = &data.shape.ty;
        let unit = self.unit;
        let local = self.local(0);
        let value = self.construct(true);
        Some(quote! {
            let passed = #context;
            _gnss::part::read_then::<#ty, #order, #unit, _, _>(passed, input, #[inline(always)] move |#local, input| next(#value, input))
        })
    }

    /// The slots from `start` on, and then the pass's result.
    pub(super) fn steps(&self, start: usize, pass: Pass) -> TokenStream {
        let mut code = TokenStream::new();
        let mut start = start;
        while start < self.slots.len() {
            let opening = self.record.windows.iter().filter(|window| window.start == start);
            code.append_all(opening.filter_map(|window| self.open_window(window, pass)));
            if let Some(message) =
                self.read_message(start).filter(|_| pass == Pass::Open && self.lone_message.is_none())
            {
                return quote!(#code #message);
            }
            if pass == Pass::Open && self.lone_message.is_none() {
                code.extend(self.return_without_extra(start));
            }
            let skipped = |index: usize| self.skipped_from(index).filter(|_| pass == Pass::Check);
            let run = self.run_from(start, |index| {
                let is_checked_marker = pass != Pass::Open && matches!(self.slots[index].kind, Kind::Marker(_));
                !is_checked_marker && (index == start || !(self.is_window_edge(index) || skipped(index).is_some()))
            });
            let (stretch, step) = match skipped(start) {
                Some(end) => (start..end, quote!(input.skip_rest();)),
                None if run.is_empty() => (start..start + 1, self.read_slot(start, pass)),
                None => (run.clone(), self.read_run(run)),
            };
            start = stretch.end;
            code.extend([step, self.conclude(stretch, pass)]);
        }
        if let Some(message) = self.lone_message {
            code.extend(self.keep_lone_message(message));
            return code;
        }
        let value = self.construct(true);
        let end = (self.unit == Unit::Bits).then(|| self.require_byte_edge(Input));
        match pass {
            Pass::Whole if self.reads_into_next() => quote!(#code next(#value, input)),
            Pass::Whole => quote!(#code Ok(#value)),
            Pass::Check => quote!(#code #end Ok(())),
            Pass::Open => quote!(#code Ok(wrap(#value))),
        }
    }

    /// If the slot is an envelope's `extra`: all later steps for the usual frame, which has none. With its own copy of
    /// the code, the compiler sees that the field is empty, and does not copy its capacity.
    fn return_without_extra(&self, index: usize) -> Option<TokenStream> {
        let data = self.slots[index].data().filter(|data| data.extra && !data.is_sized_by_attribute())?;
        let local = self.local(index);
        let ty = &data.shape.ty;
        let ty = if data.is_open_extra() { quote!(&[u8]) } else { quote!(#ty) };
        let conclusion = self.conclude(index..index + 1, Pass::Open);
        let rest = self.steps(index + 1, Pass::Open);
        Some(quote! {
            if _gnss::framing::has_no_extra(input) {
                let #local: #ty = _gnss::Default::default();
                return { #conclusion #rest };
            }
        })
    }

    /// What follows the reading of some slots: the ends of windows, and the checks that have become possible.
    fn conclude(&self, stretch: Range<usize>, pass: Pass) -> TokenStream {
        let closing = self.record.windows.iter().rev().filter(|window| window.end == stretch.end);
        let mut code = TokenStream::new();
        code.append_all(closing.map(|window| self.close_window(window)));
        code.extend(self.marks(stretch.end..stretch.end + 1, Input));
        if pass != Pass::Open {
            code.append_all(stretch.clone().map(|index| self.verify_value(index)));
            let is_due = |(index, scope): &(usize, Scope)| stretch.contains(&self.due(*index.max(&(scope.end - 1))));
            code.append_all(self.record.checksums().filter(is_due).map(|(index, _)| self.verify_checksum(index)));
        }
        code
    }

    /// If the slot is an envelope's first message: its reading, with all later steps as what comes next.
    fn read_message(&self, index: usize) -> Option<TokenStream> {
        let is_message = |slot: &Slot| {
            slot.data().is_some_and(|data| data.message.is_some() && data.len.is_none() && data.trim_zeros.is_none())
        };
        let data = self.slots[index].data().filter(|_| self.slots.iter().position(is_message) == Some(index))?;
        let Inherited { order, context } = self.inherited(data, Input, self.order(index));
        let context = context.or_else(|kind| self.fail_here(index, Input, kind));
        let edge = self.or_return(Some(index), Input, self.message_edge(data, Input));
        let (before, after) = if self.unit == Unit::Bits { (Some(edge), None) } else { (None, Some(edge)) };
        let local = self.local(index);
        let layout = self.layout();
        let conclusion = self.conclude(index..index + 1, Pass::Open);
        let rest = self.steps(index + 1, Pass::Open);
        let next = quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            move |#local, input| {
                let names = #layout::NAMES;
                #after;
                #conclusion #rest
            }
        };
        let read = self.call_for_message(data, &order, &quote!(OPAQUE), next);
        Some(quote!(#before; let passed = #context; #read))
    }

    /// The slot after which to verify a checksum that is complete at `ready`. A header's is verified before the
    /// reader waits for a payload. The last ones wait for the trailer, which costs less and tells more.
    fn due(&self, ready: usize) -> usize {
        let is_fixed = |index: usize| {
            self.slots[index].fixed_len().is_some() && !self.record.windows.iter().any(|w| w.start == index)
        };
        if (ready + 1..self.slots.len()).all(is_fixed) { self.slots.len() - 1 } else { ready }
    }

    /// The end of the window, if the check needs nothing in it from this slot on.
    fn skipped_from(&self, start: usize) -> Option<usize> {
        let end = self.record.window_end(start)?;
        let named_later = |index: usize| {
            let mut exprs = self.slots[end..].iter().flat_map(|slot| slot.read_expressions().chain(&slot.valid));
            exprs.any(|expr| mentions(expr).iter().any(|name| self.record.field_named(name) == Some(index)))
        };
        let is_needed = |index: usize| {
            let slot = &self.slots[index];
            (slot.data().is_none() && !slot.is_padding())
                || slot.valid.is_some()
                || named_later(index)
                || (index > start && self.is_boundary(index))
        };
        (!(start..end).any(is_needed)).then_some(end)
    }

    fn open_window(&self, window: &Window, pass: Pass) -> Option<TokenStream> {
        let Some(slot) = window.length else { return Some(self.open_stuffed_window(window)) };
        let Computed::Length { scope, unit, .. } = self.slots[slot].computed()? else { return None };
        let length = self.length_read(slot);
        let limit = self.length_limit(slot);
        let inner = self.span(window.start..window.end);
        let least = self.unit.len_in_bytes(quote!(#inner.min()));
        let ahead = distance(scope.start, window.start);
        let behind = self.record.fixed_len(window.end..scope.end) / self.unit.per_byte();
        let fail = self.fail(slot, Input, quote!(kind));
        let mut earlier = self.record.windows.iter().take_while(|other| other.length != window.length);
        let is_outermost = earlier.all(|other| other.end <= window.start);
        let claim = (pass == Pass::Check && is_outermost).then(|| {
            let after = self.unit.size_in_bytes(self.span(window.end..self.slots.len()));
            quote!(*claimed = _gnss::framing::claim(input.position(), len, const { #after });)
        });
        let open = self.or_return(Some(window.start), Input, quote!(input.open_window(len)));
        let outside = format_ident!("outside{}", slot);
        Some(quote! {
            let fixed = #ahead.wrapping_add(#behind);
            let len = match _gnss::framing::window_len(#length, #unit, fixed, const { #least }, const { #limit }) {
                Ok(len) => len,
                Err(kind) => #fail,
            };
            #claim
            let #outside = #open;
        })
    }

    fn close_window(&self, window: &Window) -> TokenStream {
        let outside = window.length.map_or(format_ident!("outside"), |slot| format_ident!("outside{slot}"));
        let close = self.or_return(window.length, Input, quote!(input.close_window(#outside)));
        quote!(#close;)
    }

    fn read_run(&self, run: Range<usize>) -> TokenStream {
        let marks = self.inner_marks(&run, Input);
        let loads = run.clone().filter_map(|index| {
            let slot = &self.slots[index];
            let local = self.local(index);
            let order = self.order(index);
            let at = self.run_len(run.start..index);
            let number = slot.number()?;
            let value = if slot.data().is_some_and(|data| data.shape.item().is_some()) {
                let marker = number.marker();
                let value = number.decoded(quote!(raw));
                // With no closure, all such arrays of one type share a copy of the code.
                let convert = if number.is_direct() { quote!(_gnss::identity) } else { quote!(|raw| #value) };
                quote!(_gnss::number::get_array::<#marker, #order, _, _>(run, #at, #convert))
            } else {
                number.load(&order, quote!(run), at)
            };
            let ty = slot.data().map(|data| &data.shape.ty).map(|ty| quote!(: #ty));
            Some(quote!(let #local #ty = #value;))
        });
        let len = literal(self.run_len(run.clone()));
        let first = literal(run.start);
        let take = self.or_return(None, Input, quote!(input.take_run(#len, names, #first)));
        quote!(#marks let run = #take; #(#loads)*)
    }

    fn read_slot(&self, index: usize, pass: Pass) -> TokenStream {
        let slot = &self.slots[index];
        let order = self.order(index);
        if let Some((data, item)) = self.list_in_place(index) {
            let local = self.local(index);
            let ty = &data.shape.ty;
            let fill =
                self.or_return(Some(index), Input, self.fill_list(data, item, &self.inherited(data, Input, order)));
            return quote!(let mut #local: #ty = _gnss::Default::default(); let list = &mut #local; #fill;);
        }
        let (ty, read) = match &slot.kind {
            Kind::Marker(bytes) => {
                let bytes = Literal::byte_string(bytes);
                let expect = quote!(_gnss::framing::expect(input, #bytes));
                (
                    quote!(()),
                    if self.unit == Unit::Bits {
                        quote!(input.require_byte_edge().and_then(|()| #expect))
                    } else {
                        expect
                    },
                )
            }
            // Content without its escapes may look like the sync bytes, so the core has stepped over them already.
            Kind::OptionalSync { .. } if self.stuffing().is_some() => {
                let local = self.local(index);
                return quote!(let (start, at0) = (0_usize, 0_usize); let #local = input.position() > 0;);
            }
            Kind::OptionalSync { bytes, .. } => {
                let bytes = Literal::byte_string(bytes);
                (quote!(bool), quote!(_gnss::framing::optional_sync(input, #bytes)))
            }
            Kind::Computed(number, _) => {
                let shape = Shape::of_number(number, self.record.order.bits);
                (quote!(_), self.in_order(index, Input, |order| shape.read(&Inherited::without_context(order))))
            }
            Kind::Padding(padding) => (quote!(_), padding.read(self.unit, &order)),
            Kind::Data(data) if data.is_open_extra() => {
                let size = data.size();
                (quote!(&[u8]), quote!(_gnss::framing::take_extra(input, #size)))
            }
            Kind::Data(data) => {
                let ty = &data.shape.ty;
                let opaque = if pass == Pass::Open { quote!(OPAQUE) } else { quote!(false) };
                let ty = if self.is_lone_message(data) { quote!(_) } else { quote!(#ty) };
                (ty, self.read_trimmed(index, data, self.read_data(index, data, opaque)))
            }
        };
        let local = self.local(index);
        let value = self.or_return(Some(index), Input, read);
        match self.presence(index) {
            Some(present) => quote!(let #local: _gnss::Option<#ty> = if #present { Some(#value) } else { None };),
            None => quote!(let #local: #ty = #value;),
        }
    }

    /// Whether a slot is there, if it may not be.
    fn presence(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        if let Some(when) = slot.when() {
            return Some(self.over_locals(when).or_else(|kind| self.fail_here(index, Input, kind)));
        }
        let data = slot.data().filter(|data| matches!(data.presence, Presence::IfRoom))?;
        let room = self.room_for(index, data);
        let earlier =
            self.earlier_optional(index).map(|slot| self.local(slot)).map(|earlier| quote!(#earlier.is_some() &&));
        let remaining = self.unit.remaining();
        Some(quote!(#earlier #remaining >= (#room)))
    }
}
