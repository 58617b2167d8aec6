//! Encoding a record. Checksums, and lengths of whole bytes, get their room in passing and their values at the end.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::{TokenStreamExt, format_ident, quote};

use super::{Emitter, distance, mark};
use crate::emit::Cursor::Output;
use crate::emit::number::native;
use crate::emit::shape::Inherited;
use crate::emit::{Unit, literal};
use crate::model::computed::Computed;
use crate::model::number::Number;
use crate::model::padding::Keeps;
use crate::model::shape::Shape;
use crate::model::slot::{Kind, Slot};
use crate::model::wire::Int;

impl Emitter<'_> {
    pub(super) fn write(&self) -> TokenStream {
        let mut code = self.prologue(Output);
        if self.is_part() || self.slots.iter().any(|slot| slot.run_len().is_none()) {
            // In a stream, more bytes follow any frame.
            let in_stream = self.record.is_envelope.then(|| quote!(| 8));
            code.extend(quote!(let after = output.take_following() #in_stream;));
        }
        let mut start = 0;
        while start < self.slots.len() {
            let run = self.run_from(start, |_| true);
            let (stretch, step) = match run.is_empty() {
                true => (start..start + 1, self.write_slot(start)),
                false => (run.clone(), self.write_run(run)),
            };
            code.extend(self.inner_marks(&stretch, Output));
            code.append_all(stretch.clone().filter_map(|index| self.refuse_invalid(index)));
            code.extend(step);
            code.extend(self.marks(stretch.end..stretch.end + 1, Output));
            start = stretch.end;
        }
        code.append_all(self.record.lengths().filter_map(|(index, _)| self.fill_length(index)));
        code.append_all(self.record.checksum_order().into_iter().filter_map(|index| self.fill_checksum(index)));
        // Nothing else reads an `Auto`, and the compiler would call it dead code.
        let is_auto = |slot: &Slot| match &slot.kind {
            Kind::Padding(padding) => padding.keeps == Keeps::Nothing,
            _ => slot.computed().is_some() && slot.info.member.is_some(),
        };
        let autos = (0..self.slots.len()).filter(|&index| is_auto(&self.slots[index]) && self.lone_message.is_none());
        let autos = autos.map(|index| self.member(index));
        quote!(#(let _ = &#autos;)* #code Ok(()))
    }

    fn refuse_invalid(&self, index: usize) -> Option<TokenStream> {
        let valid = self.slots[index].valid.as_ref()?;
        Some(self.require_valid(index, Output, valid, &self.over_self(valid)))
    }

    fn write_run(&self, run: Range<usize>) -> TokenStream {
        let stores = run.clone().filter_map(|index| self.store(index, self.run_len(run.start..index)));
        let len = literal(self.run_len(run.clone()));
        let first = literal(run.start);
        let can_fail = |slot: &Slot| {
            matches!(slot.computed(), Some(Computed::Count { .. }))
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
        let slot = &self.slots[index];
        let order = self.order(index);
        let [field, at] = [index, at].map(literal);
        let value = match &slot.kind {
            Kind::Marker(bytes) => {
                let bytes = Literal::byte_string(bytes);
                return Some(quote!(_gnss::number::put_array::<u8, _gnss::Big, _>(run, #at, #bytes)));
            }
            Kind::Computed(_, Computed::Length { .. } | Computed::Checksum { .. }) => return None,
            Kind::Computed(_, Computed::Count { .. }) => TokenStream::new(),
            Kind::Computed(..) => self.value_of(index)?.or(TokenStream::new()),
            _ => self.member(index),
        };
        let number = slot.number()?;
        let is_array = slot.data().is_some_and(|data| data.shape.item().is_some());
        let marker = number.marker();
        let checked = match (number, slot.computed()) {
            (Number::Physical { wire: Int { signed, bits, .. }, scale, .. }, _) => {
                let scale = scale.constant();
                let bits = *bits as u8;
                let site = quote!(scale: #scale, field: #field, at: #at, bits: #bits, signed: #signed);
                let (put, value) = if is_array {
                    (quote!(put_scaled_array), quote!(&#value))
                } else {
                    (quote!(put_scaled), quote!(#value as f64))
                };
                return Some(
                    quote!(_gnss::number::#put::<#marker, #order>(run, &mut refusals, const { &_gnss::number::ScaledField { #site } }, #value)?),
                );
            }
            _ if is_array => {
                return Some(quote!(_gnss::number::put_array::<#marker, #order, _>(run, #at, &#value)));
            }
            (_, Some(Computed::Count { lists, .. })) => {
                let count = self.count_of(lists.first()?.value);
                let max = number.wire()?.max() as u64;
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
        let slot = &self.slots[index];
        let member = self.member(index);
        let step = |result: TokenStream| {
            let value = self.or_return(Some(index), Output, result);
            quote!(#value;)
        };
        match &slot.kind {
            Kind::Marker(bytes) => {
                let bytes = Literal::byte_string(bytes);
                step(quote!(output.require_byte_edge().and_then(|()| output.put(#bytes))))
            }
            Kind::OptionalSync { bytes, .. } => {
                let bytes = Literal::byte_string(bytes);
                let put = step(quote!(output.put(#bytes)));
                quote!(if #member { #put })
            }
            Kind::Computed(number, Computed::Checksum { .. }) => self.reserve_checksum(index, number),
            Kind::Computed(number, computed) => {
                let value = self.value_ahead(index, number, computed);
                let shape = Shape::of_number(number, self.record.order.bits);
                let write =
                    step(self.in_order(index, Output, |order| {
                        shape.write(&Inherited::without_context(order), &quote!(&value))
                    }));
                quote!(let value = #value; #write)
            }
            Kind::Padding(padding) => step(padding.write(self.unit, &self.order(index), &member)),
            Kind::Data(data) if self.is_left_out(data) => TokenStream::new(),
            Kind::Data(data) if data.is_optional() => {
                let agree = self.refuse_wrong_presence(index, data);
                let following = self.tell_what_follows(index, data);
                let write = step(self.write_data(index, data, &quote!(value)));
                quote!(#agree if let Some(value) = &#member { #following #write })
            }
            Kind::Data(data) => {
                let following = self.tell_what_follows(index, data);
                let write = step(self.write_trimmed(index, data, self.write_data(index, data, &quote!(&#member))));
                quote!(#following #write)
            }
        }
    }

    /// The value of a computed slot that is not in a run. It cannot be filled in later, so a length is worked out ahead.
    fn value_ahead(&self, index: usize, number: &Number, computed: &Computed) -> TokenStream {
        let ty = number.field_type();
        let bias = computed.bias();
        let checked = match computed {
            Computed::Count { lists, .. } => {
                let count = lists.first().map(|list| self.count_of(list.value));
                let max = self.greatest_amount(index);
                quote!(_gnss::sequence::with_bias::<#ty>(#count, #bias, _gnss::sequence::to_usize(#max)))
            }
            Computed::Length { scope, unit, .. } => {
                let bytes = self.unit.len_in_bytes(self.len_of(scope.start..scope.end));
                let limit = self.length_limit(index);
                quote! {
                    _gnss::framing::length(#bytes, #unit, const { #limit })
                        .and_then(|length| _gnss::sequence::with_bias::<#ty>(length, #bias, const { #limit }))
                }
            }
            _ => return self.value_of(index).map(|value| value.or(TokenStream::new())).unwrap_or_default(),
        };
        let fail = self.fail(index, Output, quote!(kind));
        quote!(match #checked { Ok(value) => value, Err(kind) => #fail })
    }

    /// Leaves zeros for a checksum, and notes in its local whether it is there.
    fn reserve_checksum(&self, index: usize, number: &Number) -> TokenStream {
        let present =
            self.slots[index].when().map(|when| self.over_self(when).or_else(|kind| self.fail(index, Output, kind)));
        let present = present.unwrap_or(quote!(true));
        let zeros = Shape::of_number(number, self.record.order.bits)
            .write(&Inherited::without_context(self.order(index)), &quote!(&0));
        let zeros = self.or_return(Some(index), Output, zeros);
        let local = self.local(index);
        let first_bit = format_ident!("bit{index}");
        quote!(let #first_bit = output.bit_position(); let #local: bool = #present; if #local { #zeros; })
    }

    /// Stores `raw`, an integer, in the room that a slot was given.
    fn fill(&self, index: usize, raw: TokenStream) -> Option<TokenStream> {
        let number = self.slots[index].number()?;
        let order = self.order(index);
        if self.unit == Unit::Bits || number.is_coded(false) {
            let first_bit = format_ident!("bit{index}");
            let bits = number.bits();
            return Some(quote!(output.fill_bits(#first_bit, #raw as u64, #bits, <#order as _gnss::Order>::ENDIAN)));
        }
        let mark = mark(index);
        let native = native(number.wire()?);
        Some(number.store(&order, quote!(output.buffer()), quote!(#mark), quote!(#raw as #native)))
    }

    fn fill_length(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        let Computed::Length { scope, unit, .. } = slot.computed().filter(|_| slot.run_len().is_some())? else {
            return None;
        };
        let bytes = distance(scope.start, scope.end);
        let limit = self.length_limit(index);
        let fill = self.fill(index, quote!(length));
        let fail = self.fail(index, Output, quote!(kind));
        Some(
            quote!(match _gnss::framing::length(#bytes, #unit, const { #limit }) { Ok(length) => #fill, Err(kind) => #fail, }),
        )
    }

    fn fill_checksum(&self, index: usize) -> Option<TokenStream> {
        let checksum = self.checksum(index, Output)?;
        let fill = self.fill(index, quote!(checksum))?;
        let present = self.slots[index].when().map(|_| self.local(index)).map(|present| quote!(if #present));
        Some(quote!(#present { let checksum = #checksum; #fill; }))
    }
}
