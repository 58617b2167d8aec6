//! Rules that depend on the sizes of other types, which only constant evaluation knows.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Expr;
use syn::spanned::Spanned;

use super::Emitter;
use crate::emit::number::bounds;
use crate::emit::{Unit, check, has_no_flaw};
use crate::model::computed::Computed;
use crate::model::data::Data;
use crate::model::padding::Keeps;
use crate::model::shape::ShapeKind;
use crate::model::slot::{Kind, Slot};
use crate::parse::syntax;

impl Emitter<'_> {
    pub(super) fn checks(&self) -> TokenStream {
        let mut checks = TokenStream::new();
        for (index, slot) in self.slots.iter().enumerate() {
            checks.extend(slot.number().map(|number| number.checks(number.bits())));
            checks.extend(self.nothing_follows_an_open_end(index));
            checks.extend(self.bytes_come_in_pairs(index));
            checks.extend(self.max_leaves_room(index));
            checks.extend(constant_fits(slot));
            checks.extend(padding_can_be_kept(slot));
            if let Some(data) = slot.data() {
                checks.extend(self.items_can_be_told_apart(slot, data));
                checks.extend(self.constant_lengths_fit(slot, data));
                checks.extend(data.trimming_checks());
                checks.extend(data.shape.none_checks(slot.info.span));
                checks.extend(
                    data.until.as_ref().and_then(|code| data.terminated().sentinel_fits("until", code, code.span())),
                );
                checks.extend(data.limits.range.as_ref().map(|range| range.check(&data.shape.leaf().schema())));
            }
        }
        checks.extend(self.scopes_are_whole_bytes());
        checks.extend(self.stuffing_checks());
        checks.extend(self.envelope_is_bounded());
        checks.extend(self.starts_differ());
        checks.extend(self.number_is_small());
        checks
    }

    fn nothing_follows_an_open_end(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        // Padding and `extra` are empty after a value that runs to the end.
        let next = self.slots[index + 1..self.record.read_limit(index)].iter().find(|next| !next.is_padding())?;
        if slot.fixed_len().is_some() || next.data().is_some_and(|data| data.extra) {
            return None;
        }
        let layout = self.layout();
        let name = &slot.info.name;
        let help = format!("give `{name}` a `count`, a `len` or a `length_of` field, or move it last");
        let message =
            format!("`{}` cannot follow `{name}`, which takes all the bytes that are left; {help}", next.info.name);
        Some(check(next.info.span, quote!(!#layout::SIZES[#index].is_open_ended()), &message))
    }

    fn bytes_come_in_pairs(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        let is_marker = |kind: &Kind| matches!(kind, Kind::Marker(_) | Kind::OptionalSync { .. });
        if !self.record.order.words || is_marker(&slot.kind) || slot.run_len().is_some_and(|len| len % 2 == 0) {
            return None;
        }
        let start = usize::from(is_marker(&self.slots[0].kind));
        let end = self.slots.len() - usize::from(self.slots.last().is_some_and(|last| is_marker(&last.kind)));
        let layout = self.layout();
        let name = &slot.info.name;
        let message =
            format!("`{name}` leaves half a word; widen it, or pair it with another byte such as a `reserved` one");
        Some(check(slot.info.span, quote!(_gnss::checks::odd_field(#layout::SIZES, #start, #end) != #index), &message))
    }

    fn max_leaves_room(&self, index: usize) -> Option<TokenStream> {
        let slot = &self.slots[index];
        let Computed::Length { scope, unit, max, .. } = slot.computed()? else { return None };
        let help = if max.is_some() { "raise `max`" } else { "widen this field" };
        let message = format!("what `{}` measures is always longer than it can say; {help}", slot.info.name);
        let span = max.as_ref().map_or(slot.info.span, |max| max.key);
        let limit = self.length_limit(index);
        let scope = self.span(scope.start..scope.end);
        let unit = unit * self.unit.per_byte();
        // A scope that is not whole bytes has an error of its own.
        Some(check(span, quote!(#scope.min() / #unit <= #limit), &message))
    }

    fn items_can_be_told_apart(&self, slot: &Slot, data: &Data) -> TokenStream {
        let name = &slot.info.name;
        let span = slot.info.span;
        let mut checks = TokenStream::new();
        // Numbers, and flat lists of them, are always sound.
        if data.shape.leaf().fixed_len().is_some() && data.shape.levels().count() <= 2 {
            return checks;
        }
        let size = data.undelimited_size();
        checks.extend(has_no_flaw(span, name, &size));
        if let Some(item) = data.shape.item().map(|item| item.size()).filter(|_| data.item_len.is_none()) {
            let help = "add `item_len`, or give the item a count of its own";
            let message = format!("the first item of `{name}` would take all the bytes that are left; {help}");
            // With room for several items the check above reports this, and one mistake should give one error.
            let holds = quote!(!#item.is_open_ended() || _gnss::checks::has_open_items(#size));
            checks.extend(check(span, holds, &message));
            if data.shape.runs_to_the_end() && data.count.is_none() {
                let message =
                    format!("the items of `{name}` take no bytes, so only a `count` can tell how many there are");
                checks.extend(check(span, quote!(!_gnss::checks::fits(#item, 0)), &message));
            }
        }
        if matches!(data.shape.kind, ShapeKind::Other) && (data.count.is_some() || data.until.is_some()) {
            let ty = &data.shape.ty;
            let message =
                format!("`{name}` has nothing to count; write its type as `List<T, N>`, `Bytes<N>` or `Text<N>`");
            checks.extend(check(span, quote!(_gnss::checks::is_byte_string(<#ty as _gnss::Wire>::TYPE)), &message));
        }
        checks
    }

    /// A `len`, `item_len` or `count` that is a literal has to be one that the type can have.
    fn constant_lengths_fit(&self, slot: &Slot, data: &Data) -> TokenStream {
        let name = &slot.info.name;
        let literal =
            |expr: Option<&Expr>| Some((expr?.span(), usize::try_from(syntax::integer(expr?)?).unwrap_or(usize::MAX)));
        let can_take = |size: TokenStream, bytes: usize| {
            let len = bytes.saturating_mul(self.unit.per_byte());
            quote!(_gnss::checks::can_take(#size, #len))
        };
        let mut checks = TokenStream::new();
        let counted_bytes = data.count_expr().filter(|_| data.shape.may_be_bytes());
        if let Some((span, len)) = literal(data.len.as_ref().or(counted_bytes)) {
            let message = format!("`{name}` can never take {len} bytes; change the number or the type");
            checks.extend(check(span, can_take(data.undelimited_size(), len), &message));
        }
        if let (Some((span, len)), Some(item)) = (literal(data.item_len.as_ref()), data.shape.item()) {
            let message = format!("an item of `{name}` can never take {len} bytes; change the number or the type");
            checks.extend(check(span, can_take(item.size(), len), &message));
        }
        if let Some((span, count)) = literal(data.count_expr()).filter(|_| data.shape.item().is_some()) {
            let capacity = data.shape.capacity();
            checks.extend(check(
                span,
                quote!(#count <= #capacity),
                &format!("`{name}` cannot hold {count} items; make it larger"),
            ));
        }
        checks
    }

    /// Where the sizes vary, the codec checks this as it runs.
    fn scopes_are_whole_bytes(&self) -> TokenStream {
        let scopes = self.record.lengths().chain(self.record.checksums()).filter(|_| self.unit == Unit::Bits);
        let checks = scopes.map(|(_, scope)| {
            let [before, within] = [0..scope.start, scope.start..scope.end].map(|slots| self.span(slots));
            let starts_on_a_byte =
                self.record.order.has_endian.then(|| quote!(&& _gnss::checks::may_fill_bytes(#before)));
            let message =
                "this range has to start and end on a byte; take in the neighbouring bits, or add `align = 8`";
            check(scope.span, quote!(_gnss::checks::may_fill_bytes(#within) #starts_on_a_byte), message)
        });
        quote!(#(#checks)*)
    }

    fn envelope_is_bounded(&self) -> Option<TokenStream> {
        let size = self.record.is_envelope.then(|| self.size())?;
        let span = self.target.item.input.ident.span();
        let open = match self.record.framing.stuffing.is_some() && self.record.trailer().is_empty() {
            true => "a scanner cannot tell where this frame ends; add its `trailer`, or a `length_of` field",
            false => "a scanner cannot tell where this frame ends; add a `length_of` field that covers its payload",
        };
        let unbounded = "a scanner needs a largest frame to size its buffer; give the length a `max`";
        let mut checks = check(span, quote!(!#size.is_open_ended()), open);
        checks.extend(check(span, quote!(#size.max().is_some()), unbounded));
        checks.extend((self.unit == Unit::Bits).then(|| self.target.fills_bytes(&size)));
        Some(checks)
    }

    fn starts_differ(&self) -> Option<TokenStream> {
        let (with, without) = self.optional_starts()?;
        let message = "the first byte has to tell whether the optional sync is there, so this constant cannot equal it";
        Some(check(self.slots[1].info.span, quote!(#with != #without), message))
    }

    fn number_is_small(&self) -> Option<TokenStream> {
        let span = self.record.number?;
        let size = self.size();
        let bytes = self.unit.size_in_bytes(size.clone());
        let message = "a `number` takes at most 32 bytes; for a longer one, implement `Wire`";
        let mut checks = check(span, quote!(_gnss::checks::fits(#bytes, _gnss::number::MAX_NUMBER_LEN)), message);
        if self.unit == Unit::Bits {
            let message = "records keep the bytes of a `number`, so its bits have to fill whole bytes";
            checks.extend(check(span, quote!(_gnss::checks::may_fill_bytes(#size)), message));
        }
        Some(checks)
    }
}

/// For a constant that is not a literal, and whose `wire` is narrower than its field.
fn constant_fits(slot: &Slot) -> Option<TokenStream> {
    let Kind::Computed(number, Computed::Constant(value)) = &slot.kind else { return None };
    let ty = number.field_type();
    let (min, max) = bounds(number.wire()?);
    let message = format!("this constant does not fit `{}`; widen the field", number.wire_name());
    let fits = quote!({ let value: #ty = #value; #min <= value as i128 && value as i128 <= #max });
    (!number.is_direct() && syntax::calls_nothing(value)).then(|| check(value.span(), fits, &message))
}

fn padding_can_be_kept(slot: &Slot) -> Option<TokenStream> {
    let Kind::Padding(padding) = &slot.kind else { return None };
    let ty = &padding.ty;
    let most = padding.multiple - 1;
    let message = format!("this padding may be {most} bytes; make it `Bytes<{most}>`");
    (padding.keeps == Keeps::Bytes).then(|| check(slot.info.span, quote!(<#ty>::CAPACITY >= #most), &message))
}
