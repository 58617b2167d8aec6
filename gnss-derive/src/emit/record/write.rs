//! Encoding a record. Lengths and checksums get their room in passing, and their values at the end.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Cursor::Output;
use super::read::broken_rule;
use super::{Emitter, distance, mark};
use crate::emit::literal;
use crate::emit::number::native;
use crate::model::number::{Int, Number};
use crate::model::shape::{Form, Shape};
use crate::model::slot::{Computed, Data, Kind, Presence, Slot};
use crate::parse::{mentions, syntax};

impl Emitter<'_> {
    pub(super) fn write(&self) -> TokenStream {
        let mut code = self.marks(0..1, Output);
        let mut start = 0;
        while start < self.slots.len() {
            let run = self.run_from(start, |_| true);
            let (stretch, step) = match run.is_empty() {
                true => (start..start + 1, self.write_slot(start)),
                false => (run.clone(), self.write_run(run)),
            };
            code.extend(self.inner_marks(&stretch, Output));
            code.extend(stretch.clone().filter_map(|index| self.refuse_invalid(index)));
            code.extend(step);
            code.extend(self.marks(stretch.end..stretch.end + 1, Output));
            start = stretch.end;
        }
        code.extend(self.record.lengths().filter_map(|(index, _)| self.fill_length(index)));
        code.extend(self.record.checksum_order().into_iter().filter_map(|index| self.fill_checksum(index)));
        // Nothing else reads an `Auto`, and the compiler would call it dead code.
        let autos =
            self.slots.iter().filter(|slot| slot.computed().is_some()).filter_map(|slot| slot.place.member.as_ref());
        quote!(let (names, _) = (<Self as _gnss::Layout>::NAMES, (#(&self.#autos,)*)); #code Ok(()))
    }

    fn refuse_invalid(&self, index: usize) -> Option<TokenStream> {
        let valid = self.slots[index].valid.as_ref()?;
        let (holds, fail) = (self.over_self(valid), self.fail(index, Output, broken_rule(valid)));
        Some(quote!(if !#holds { #fail }))
    }

    fn write_run(&self, run: Range<usize>) -> TokenStream {
        let stores = run.clone().filter_map(|index| self.store(index, self.run_len(run.start..index)));
        let (len, first) = (literal(self.run_len(run.clone())), literal(run.start));
        let can_fail = |slot: &Slot| {
            matches!(slot.computed(), Some(Computed::Count(_)))
                || slot.number().is_some_and(|number| !number.is_direct())
        };
        let reserve = match self.slots[run.clone()].iter().any(can_fail) {
            true => quote!(let (run, mut refusals) = output.reserve_checked_run(#len, names, #first)?;),
            false => quote!(let run = output.reserve_run(#len, names, #first)?;),
        };
        quote!(#reserve #(#stores;)*)
    }

    /// Puts a slot at offset `at` in its run, unless it is filled in later.
    fn store(&self, index: usize, at: usize) -> Option<TokenStream> {
        let (slot, order, field, at) = (&self.slots[index], self.order(index), literal(index), literal(at));
        let value = match &slot.kind {
            Kind::Marker(bytes) => {
                let bytes = Literal::byte_string(bytes);
                return Some(quote!(_gnss::number::put_array::<u8, _gnss::Big, _>(run, #at, #bytes)));
            }
            Kind::Computed(_, Computed::Length { .. } | Computed::Checksum { .. }) => return None,
            Kind::Computed(..) => self.value_of(index)?,
            _ => self.member(index),
        };
        let (number, is_array) = (slot.number()?, slot.data().is_some_and(|data| data.shape.item().is_some()));
        let marker = number.marker();
        let checked = match (number, slot.computed()) {
            (Number::Physical { wire: Int { signed, bits }, scale, .. }, _) => {
                let (scale, bits, names) = (scale.constant(), *bits as u8, quote!(<Self as _gnss::Layout>::NAMES));
                let site = quote!(scale: #scale, names: #names, field: #field, at: #at, bits: #bits, signed: #signed);
                let (put, value) = if is_array {
                    (quote!(put_scaled_array), quote!(&#value))
                } else {
                    (quote!(put_scaled), quote!(#value as f64))
                };
                return Some(
                    quote!(_gnss::number::#put::<#marker, #order>(run, &mut refusals, const { &_gnss::number::Site { #site } }, #value)?),
                );
            }
            _ if is_array => {
                return Some(quote!(_gnss::number::put_array::<#marker, #order, _>(run, #at, &#value)));
            }
            (_, Some(Computed::Count(list))) => {
                let (count, max) = (self.count_of(list.value), number.wire()?.max() as u64);
                quote!(_gnss::framing::length(#count, 1, _gnss::sequence::to_usize(#max)))
            }
            _ if number.is_direct() => return Some(number.store(&order, quote!(run), quote!(#at), value)),
            _ => number.encoded(&value, number.wire()?),
        };
        let native = native(number.wire()?);
        let store = number.store(&order, quote!(run), quote!(#at), quote!(raw as #native));
        Some(
            quote!(match #checked { Ok(raw) => #store, Err(kind) => return Err(refusals.fail_in(names, #field, #at, kind)) }),
        )
    }

    fn write_slot(&self, index: usize) -> TokenStream {
        let (slot, member, local) = (&self.slots[index], self.member(index), self.local(index));
        let step = |result: TokenStream| self.or_return(Some(index), Output, result);
        match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => {
                let bytes = Literal::byte_string(bytes);
                let put = step(quote!(output.put(#bytes)));
                quote!(if #member { #put; })
            }
            Kind::Computed(number, _) => {
                let len = literal(number.byte_len());
                let (present, reserve) =
                    (slot.when().map(|when| self.over_self(when)), step(quote!(output.reserve(#len))));
                quote!(let #local: bool = #present; if #local { #reserve; })
            }
            Kind::Data(data) if data.is_optional() => {
                let (agree, write) =
                    (self.refuse_wrong_presence(index, data), step(self.write_data(index, data, &quote!(value))));
                quote!(#agree if let Some(value) = &#member { #write; })
            }
            Kind::Data(data) => {
                let write = step(self.write_data(index, data, &quote!(&#member)));
                quote!(#write;)
            }
        }
    }

    fn refuse_wrong_presence(&self, index: usize, data: &Data) -> TokenStream {
        let (member, field) = (self.member(index), literal(index));
        let refuse = |wrong: TokenStream, rule: &str| {
            let kind = quote!(_gnss::ErrorKind::Invalid(#rule));
            quote!(if #wrong { return Err(output.fail_in(names, #field, output.position(), #kind)); })
        };
        match &data.presence {
            Presence::Always => TokenStream::new(),
            // What is left depends on what the holder writes next, which is not known here.
            Presence::When(when) if mentions(when).iter().any(|name| self.record.is_remaining(name)) => {
                TokenStream::new()
            }
            Presence::When(when) => {
                let (present, rule) =
                    (self.over_self(when), format!("is present exactly when `{}`", syntax::source(when)));
                refuse(quote!(#member.is_some() != #present), &rule)
            }
            Presence::IfRoom => {
                let earlier =
                    self.earlier_optional(index).map(|slot| (self.member(slot), &self.slots[slot].place.name));
                let orphaned = earlier.as_ref().map(|(earlier, name)| {
                    refuse(
                        quote!(#member.is_some() && #earlier.is_none()),
                        &format!("cannot be present without `{name}`"),
                    )
                });
                let tried = earlier.map(|(earlier, _)| quote!(#earlier.is_some() &&));
                let (room, later) = (self.room_for(index, data), self.len_of(index + 1..self.record.horizon(index)));
                let rule = "cannot be absent, because the fields after it would be read in its place";
                let displaced = refuse(quote!(#tried #member.is_none() && #later >= (#room)), rule);
                quote!(#orphaned #displaced)
            }
        }
    }

    fn write_data(&self, index: usize, data: &Data, value: &TokenStream) -> TokenStream {
        let (shape, ty, order) = (&data.shape, &data.shape.ty, self.order(index));
        let exactly = |len: &syn::Expr, least: usize, write: TokenStream| {
            let len = self.over_self(len);
            quote!(_gnss::sequence::write_exactly(output, _gnss::sequence::at_least(#len, #least), |output| #write))
        };
        let write = match (shape.item(), &data.item_len) {
            _ if data.id.is_some() => quote!(<#ty as _gnss::Choice>::write_payload::<#order>(#value, output)),
            _ if data.context.is_some() => quote!(_gnss::choice::write_inline::<#ty, #order>(#value, output)),
            (Some(item), Some(len)) => {
                // With no count, items that take no bytes would not be read back.
                let least = usize::from(data.count.is_none() && matches!(shape.form, Form::List { .. }));
                Shape::write_items(value, exactly(len, least, item.write(&order, &quote!(item))))
            }
            _ => shape.write(&order, value),
        };
        let write = match data.len.as_ref() {
            Some(len) => exactly(len, 0, write),
            None => write,
        };
        let Some(context) = data.context.as_ref().map(|context| self.over_self(context)) else { return write };
        let end = if data.len.is_some() { index + 1 } else { self.record.horizon(index) };
        let following = self.len_of(index + 1..end);
        quote! {
            (match <#ty as _gnss::Choice>::conflict(#value, #context, #following) {
                Some(rule) => Err(output.fail(_gnss::ErrorKind::Invalid(rule))),
                None => #write,
            })
        }
    }

    /// Stores `raw`, an integer, in the room that a slot was given.
    fn fill(&self, index: usize, raw: TokenStream) -> Option<TokenStream> {
        let (number, mark) = (self.slots[index].number()?, mark(index));
        let native = native(number.wire()?);
        Some(number.store(&self.order(index), quote!(output.buffer()), quote!(#mark), quote!(#raw as #native)))
    }

    fn fill_length(&self, index: usize) -> Option<TokenStream> {
        let Computed::Length { scope, unit, .. } = self.slots[index].computed()? else { return None };
        let (bytes, limit) = (distance(scope.start, scope.end), self.length_limit(index));
        let (fill, fail) = (self.fill(index, quote!(length)), self.fail(index, Output, quote!(kind)));
        Some(
            quote!(match _gnss::framing::length(#bytes, #unit, const { #limit }) { Ok(length) => #fill, Err(kind) => #fail, }),
        )
    }

    fn fill_checksum(&self, index: usize) -> Option<TokenStream> {
        let (checksum, fill) = (self.checksum(index, Output)?, self.fill(index, quote!(checksum))?);
        let present = self.slots[index].when().map(|_| self.local(index)).map(|present| quote!(if #present));
        Some(quote!(#present { let checksum = #checksum; #fill; }))
    }
}
