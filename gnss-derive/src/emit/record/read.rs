//! Decoding a record, and finding an envelope in a stream.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Cursor::Input;
use super::layout::span;
use super::{Emitter, distance};
use crate::emit::literal;
use crate::model::record::Window;
use crate::model::shape::Form;
use crate::model::slot::{Computed, Data, Kind, Presence, Scope, Slot};
use crate::parse::{mentions, syntax};

/// An envelope is read twice, so that a scanner pays for no payload and a decoder for no checksum.
#[derive(Clone, Copy, PartialEq)]
enum Pass {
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
        let require = (!has_marker && self.slots.len() > 1 && self.slots.iter().any(|slot| slot.run_len().is_none()))
            .then(|| quote!(input.require(const { _gnss::checks::fixed_prefix(<Self as _gnss::Layout>::SIZES) }, names, 0)?;));
        let (mark, steps) = (self.marks(0..1, Input), self.steps(0, Pass::Whole));
        quote!(let names = <Self as _gnss::Layout>::NAMES; #require #mark #steps)
    }

    pub(super) fn envelope(&self) -> TokenStream {
        let (mark, check, open) = (self.marks(0..1, Input), self.steps(0, Pass::Check), self.steps(0, Pass::Open));
        let passes = self.target.implement(
            quote!(_gnss::framing::Passes),
            quote! {
                #[inline(always)]
                fn check(input: &mut _gnss::Reader<'_>, claimed: &mut usize) -> _gnss::Step<()> {
                    let names = <Self as _gnss::Layout>::NAMES;
                    #mark #check
                }

                #[inline(always)]
                fn open<const OPAQUE: bool, __T, __E: _gnss::Reported>(
                    input: &mut _gnss::Reader<'_>,
                    wrap: impl _gnss::FnOnce(Self) -> __T,
                ) -> _gnss::Result<__T, __E> {
                    let names = <Self as _gnss::Layout>::NAMES;
                    #mark #open
                }
            },
        );
        let (starts, sync_len) = match self.slots.first().map(|slot| &slot.kind) {
            Some(Kind::Marker(bytes)) => (bytes.iter().take(1).map(|first| quote!(#first)).collect(), bytes.len()),
            _ => (self.optional_starts().map(|(first, other)| vec![first, other]).unwrap_or_default(), 1),
        };
        let has_trailer =
            self.slots.len() > 1 && matches!(self.slots.last().map(|slot| &slot.kind), Some(Kind::Marker(_)));
        let is_wide = |index: usize| self.slots[index].number().is_some_and(|number| number.byte_len() > 1);
        let weak = has_trailer && !self.record.checksums().any(|(index, _)| is_wide(index));
        let algorithms = self.slots.iter().filter_map(|slot| match slot.computed()? {
            Computed::Checksum { algorithm, .. } => Some(algorithm),
            _ => None,
        });
        let weak = quote!(#weak #(|| <#algorithms as _gnss::Checksum>::CANCELS)*);
        let payload_start = self.record.windows.first().map_or(0, |window| window.start);
        let header =
            self.record.checksums().any(|(index, scope)| index < payload_start && scope.end <= payload_start).then(
                || {
                    quote!(
                        fn is_checked_header(bytes: &[u8]) -> bool {
                            _gnss::framing::is_header::<Self>(bytes)
                        }
                    )
                },
            );
        let envelope = quote! {
            const MAX_FRAME_LEN: usize = _gnss::framing::max_frame_len(<Self as _gnss::Wire>::SIZE);
            const STARTS: &'static [u8] = &[#(#starts),*];

            #[inline(always)]
            fn probe(bytes: &[u8]) -> _gnss::Probe {
                _gnss::framing::probe::<Self>(bytes, _gnss::framing::Evidence { sync_len: #sync_len, weak: #weak })
            }

            #header

            #[inline]
            fn open(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::open::<Self, false, _>(frame, _gnss::identity)
            }

            #[inline]
            fn open_with<__T>(frame: &[u8], wrap: impl _gnss::FnOnce(Self) -> __T) -> _gnss::Result<__T, _gnss::Error> {
                _gnss::framing::open::<Self, false, _>(frame, wrap)
            }

            #[inline]
            fn open_opaque(frame: &[u8]) -> _gnss::Result<Self, _gnss::Error> {
                _gnss::framing::open::<Self, true, _>(frame, _gnss::identity)
            }
        };
        let envelope = self.target.implement(quote!(_gnss::Envelope), envelope);
        quote!(#passes #envelope)
    }

    /// The first byte of a frame with its optional sync, and of one without.
    pub(super) fn optional_starts(&self) -> Option<(TokenStream, TokenStream)> {
        let (Kind::OptionalSync { bytes, .. }, Computed::Constant(value)) =
            (&self.slots.first()?.kind, self.slots.get(1)?.computed()?)
        else {
            return None;
        };
        let first = bytes.first()?;
        Some((quote!(#first), quote!((#value) as u8)))
    }

    /// The slots from `start` on, and then the pass's result.
    fn steps(&self, start: usize, pass: Pass) -> TokenStream {
        let (mut code, mut start) = (TokenStream::new(), start);
        while start < self.slots.len() {
            let opening = self.record.windows.iter().filter(|window| window.start == start);
            code.extend(opening.filter_map(|window| self.open_window(window, pass)));
            if let Some(message) = self.read_message(start).filter(|_| pass == Pass::Open) {
                return quote!(#code #message);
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
        let value = self.construct(true);
        match pass {
            Pass::Whole => quote!(#code Ok(#value)),
            Pass::Check => quote!(#code Ok(())),
            Pass::Open => quote!(#code Ok(wrap(#value))),
        }
    }

    /// What follows the reading of some slots: the ends of windows, and the checks that have become possible.
    fn conclude(&self, stretch: Range<usize>, pass: Pass) -> TokenStream {
        let closing = self.record.windows.iter().rev().filter(|window| window.end == stretch.end);
        let mut code: TokenStream = closing.map(|window| self.close_window(window)).collect();
        code.extend(self.marks(stretch.end..stretch.end + 1, Input));
        if pass != Pass::Open {
            code.extend(stretch.clone().map(|index| self.verify_value(index)));
            let is_due = |(index, scope): &(usize, Scope)| stretch.contains(&self.due(*index.max(&(scope.end - 1))));
            code.extend(self.record.checksums().filter(is_due).map(|(index, _)| self.verify_checksum(index)));
        }
        code
    }

    /// If the slot is an envelope's first message: its reading, with all later steps as what comes next.
    fn read_message(&self, index: usize) -> Option<TokenStream> {
        let is_message = |slot: &Slot| slot.data().is_some_and(|data| data.id.is_some() && data.len.is_none());
        let data = self.slots[index].data().filter(|_| self.slots.iter().position(is_message) == Some(index))?;
        let (ty, order, id, local) = (&data.shape.ty, self.order(index), self.local(data.id?), self.local(index));
        let context = data.context.as_ref().map_or(quote!(()), |context| self.over_locals(context));
        let (conclusion, rest) = (self.conclude(index..index + 1, Pass::Open), self.steps(index + 1, Pass::Open));
        Some(quote! {
            _gnss::choice::read_message::<#ty, #order, OPAQUE, __T, __E>(
                #id,
                #context,
                input,
                #[cfg_attr(not(debug_assertions), inline(always))]
                move |#local, input| {
                    let names = <Self as _gnss::Layout>::NAMES;
                    #conclusion #rest
                },
            )
        })
    }

    /// The slot after which to verify a checksum that is complete at `ready`. A header's is verified before the
    /// reader waits for a payload. The last ones wait for the trailer, which costs less and tells more.
    fn due(&self, ready: usize) -> usize {
        let is_fixed = |index: usize| {
            self.slots[index].run_len().is_some() && !self.record.windows.iter().any(|w| w.start == index)
        };
        if (ready + 1..self.slots.len()).all(is_fixed) { self.slots.len() - 1 } else { ready }
    }

    /// The end of the window, if the check needs nothing in it from this slot on.
    fn skipped_from(&self, start: usize) -> Option<usize> {
        let end = self.record.window_end(start)?;
        let named_later = |index: usize| {
            let mut exprs = self.slots[end..].iter().flat_map(|slot| slot.directions().chain(&slot.valid));
            exprs.any(|expr| mentions(expr).iter().any(|name| self.record.field_named(name) == Some(index)))
        };
        let is_needed = |index: usize| {
            let slot = &self.slots[index];
            slot.data().is_none()
                || slot.valid.is_some()
                || named_later(index)
                || (index > start && self.is_boundary(index))
        };
        (!(start..end).any(is_needed)).then_some(end)
    }

    fn open_window(&self, window: &Window, pass: Pass) -> Option<TokenStream> {
        let Computed::Length { scope, unit, .. } = self.slots[window.length].computed()? else { return None };
        let (length, limit, inner) =
            (self.local(window.length), self.length_limit(window.length), span(window.start..window.end));
        let (ahead, behind) = (distance(scope.start, window.start), self.run_len(window.end..scope.end));
        let fail = self.fail(window.length, Input, quote!(kind));
        let is_outermost = self
            .record
            .windows
            .iter()
            .take_while(|other| other.length != window.length)
            .all(|other| other.end <= window.start);
        let claim = (pass == Pass::Check && is_outermost).then(|| {
            let after = span(window.end..self.slots.len());
            quote!(*claimed = _gnss::framing::claim(input.position(), len, const { #after });)
        });
        let open = self.or_return(Some(window.start), Input, quote!(input.open_window(len)));
        let outside = quote::format_ident!("outside{}", window.length);
        Some(quote! {
            let (length, fixed) = (_gnss::sequence::to_usize(#length), #ahead.wrapping_add(#behind));
            let len = match _gnss::framing::window_len(length, #unit, fixed, const { #inner.min() }, const { #limit }) {
                Ok(len) => len,
                Err(kind) => #fail,
            };
            #claim
            let #outside = #open;
        })
    }

    fn close_window(&self, window: &Window) -> TokenStream {
        let outside = quote::format_ident!("outside{}", window.length);
        let close = self.or_return(Some(window.length), Input, quote!(input.close_window(#outside)));
        quote!(#close;)
    }

    fn read_run(&self, run: Range<usize>) -> TokenStream {
        let marks = self.inner_marks(&run, Input);
        let loads = run.clone().filter_map(|index| {
            let (slot, local, order, at) =
                (&self.slots[index], self.local(index), self.order(index), self.run_len(run.start..index));
            let number = slot.number()?;
            let value = if slot.data().is_some_and(|data| data.shape.item().is_some()) {
                let (marker, value) = (number.marker(), number.decoded(quote!(raw)));
                quote!(_gnss::number::get_array::<#marker, #order, _, _>(run, #at, |raw| #value))
            } else {
                number.load(&order, quote!(run), at)
            };
            let ty = slot.data().map(|data| &data.shape.ty).map(|ty| quote!(: #ty));
            Some(quote!(let #local #ty = #value;))
        });
        let (len, first) = (literal(self.run_len(run.clone())), literal(run.start));
        let take = self.or_return(None, Input, quote!(input.take_run(#len, names, #first)));
        quote!(#marks let run = #take; #(#loads)*)
    }

    fn read_slot(&self, index: usize, pass: Pass) -> TokenStream {
        let (slot, local, order) = (&self.slots[index], self.local(index), self.order(index));
        let value = |result: TokenStream| self.or_return(Some(index), Input, result);
        let (ty, present, value) = match &slot.kind {
            Kind::Marker(bytes) => {
                let bytes = Literal::byte_string(bytes);
                (quote!(()), None, value(quote!(_gnss::framing::expect(input, #bytes))))
            }
            Kind::OptionalSync { bytes, .. } => {
                let bytes = Literal::byte_string(bytes);
                (quote!(bool), None, value(quote!(_gnss::framing::optional_sync(input, #bytes))))
            }
            Kind::Computed(number, _) => {
                let (len, load) = (literal(number.byte_len()), number.load(&order, quote!(run), 0));
                (
                    quote!(_),
                    slot.when().map(|when| self.over_locals(when)),
                    value(quote!(input.take(#len).map(|run| #load))),
                )
            }
            Kind::Data(data) if data.is_open_extra() => {
                let size = data.size();
                (quote!(&[u8]), None, value(quote!(_gnss::framing::take_extra(input, #size))))
            }
            Kind::Data(data) => {
                let ty = &data.shape.ty;
                (quote!(#ty), self.presence(index, data), value(self.read_data(index, data, pass)))
            }
        };
        match present {
            Some(present) => quote!(let #local: _gnss::Option<#ty> = if #present { Some(#value) } else { None };),
            None => quote!(let #local: #ty = #value;),
        }
    }

    fn presence(&self, index: usize, data: &Data) -> Option<TokenStream> {
        match &data.presence {
            Presence::Always => None,
            Presence::When(when) => Some(self.over_locals(when)),
            Presence::IfRoom => {
                let (room, earlier) =
                    (self.room_for(index, data), self.earlier_optional(index).map(|slot| self.local(slot)));
                let earlier = earlier.map(|earlier| quote!(#earlier.is_some() &&));
                Some(quote!(#earlier input.remaining() >= (#room)))
            }
        }
    }

    fn read_data(&self, index: usize, data: &Data, pass: Pass) -> TokenStream {
        let (shape, ty, order) = (&data.shape, &data.shape.ty, self.order(index));
        let exactly =
            |len: TokenStream, read: TokenStream| quote!(input.exactly(_gnss::sequence::to_usize(#len), |input| #read));
        let count = data.count.map(|slot| self.local(slot));
        let context = data.context.as_ref().map_or(quote!(()), |context| self.over_locals(context));
        let read = match (data.id.map(|slot| self.local(slot)), shape.item()) {
            (Some(id), _) => {
                let known = quote!(<#ty as _gnss::Choice>::read_payload::<#order>(#id, #context, input));
                let unknown = quote!(<#ty as _gnss::Choice>::read_unknown::<#order>(#id, input));
                if pass == Pass::Open { quote!((if OPAQUE { #unknown } else { #known })) } else { known }
            }
            _ if data.context.is_some() => quote!(_gnss::choice::read_inline::<#ty, #order>(#context, input)),
            (_, Some(item)) if count.is_some() || data.item_len.is_some() => {
                let read_item = match &data.item_len {
                    Some(len) => exactly(self.over_locals(len), item.read(&order)),
                    None => item.read(&order),
                };
                shape.read_items(read_item, count.as_ref().map(|count| quote!(_gnss::sequence::to_usize(#count))))
            }
            _ => shape.read(&order),
        };
        match (count.filter(|_| matches!(shape.form, Form::Other)), &data.len) {
            (Some(count), _) => exactly(quote!(#count), read),
            (_, Some(len)) => exactly(self.over_locals(len), read),
            _ => read,
        }
    }

    /// A constant, a `valid` rule, or a length that comes after what it counts.
    fn verify_value(&self, index: usize) -> TokenStream {
        let (slot, local) = (&self.slots[index], self.local(index));
        let fail = |kind: TokenStream| self.fail(index, Input, kind);
        let computed = match slot.computed() {
            Some(Computed::Constant(_)) => {
                let expected = self.value_of(index);
                let fail =
                    fail(quote!(_gnss::ErrorKind::Constant { expected: #expected as u64, found: #local as u64 }));
                quote!(if #local != #expected { #fail })
            }
            Some(Computed::Length { scope, unit, .. }) if scope.end <= index + 1 => {
                let (bytes, limit, fail) =
                    (distance(scope.start, scope.end), self.length_limit(index), fail(quote!(kind)));
                let length = quote!(_gnss::sequence::to_usize(#local));
                quote!(if let Err(kind) = _gnss::framing::confirm_length(#length, #bytes, #unit, const { #limit }) { #fail })
            }
            _ => TokenStream::new(),
        };
        let valid = slot.valid.as_ref().map(|valid| {
            let (holds, fail) = (self.over_locals(valid), fail(broken_rule(valid)));
            quote!(if !#holds { #fail })
        });
        quote!(#computed #valid)
    }

    fn verify_checksum(&self, index: usize) -> TokenStream {
        let (local, expected) = (self.local(index), self.checksum(index, Input));
        let found = if self.slots[index].when().is_some() { quote!(#local) } else { quote!(Some(#local)) };
        let kind = quote!(_gnss::ErrorKind::Checksum { expected: expected as u64, found: found as u64 });
        let fail = self.fail(index, Input, kind);
        quote!(if let Some(found) = #found { let expected = #expected; if found != expected { #fail } })
    }
}

pub fn broken_rule(valid: &syn::Expr) -> TokenStream {
    let rule = format!("needs `{}`", syntax::source(valid));
    quote!(_gnss::ErrorKind::Invalid(#rule))
}
