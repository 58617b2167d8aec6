//! What the wire will hold, worked out from `self`, and users' expressions over fields.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use syn::Expr;

use super::Emitter;
use crate::emit::expression::{Binding, Evaluated, evaluate};
use crate::emit::literal;
use crate::model::computed::Computed;
use crate::model::shape::Shape;
use crate::model::slot::Kind;

/// The variable that refers to a field of a variant.
pub fn reference(index: usize) -> Ident {
    format_ident!("member{index}")
}

fn copy_of(variable: &impl quote::ToTokens) -> Binding {
    Binding::Sure(quote!(_gnss::Clone::clone(&#variable)))
}

impl Emitter<'_> {
    /// The field, as a place.
    pub(super) fn member(&self, index: usize) -> TokenStream {
        if self.lone_message.is_some() {
            return self.member_without_packet(index);
        }
        let member = &self.slots[index].info.member;
        let reference = reference(index);
        if self.variant.is_some() { quote!((*#reference)) } else { quote!(self.#member) }
    }

    /// The encoded size of some slots, in the unit of the layout.
    pub(super) fn len_of(&self, slots: Range<usize>) -> TokenStream {
        let fixed = self.record.fixed_len(slots.clone());
        let varying =
            slots.filter(|&index| self.slots[index].fixed_len().is_none()).map(|index| self.varying_len(index));
        quote!((#fixed #(+ #varying)*))
    }

    fn varying_len(&self, index: usize) -> TokenStream {
        let slot = &self.slots[index];
        let member = self.member(index);
        match &slot.kind {
            Kind::Data(data) if data.is_optional() => {
                let len = self.data_len(data, &quote!(value));
                quote!((match &#member { Some(value) => #len, None => 0 }))
            }
            Kind::Data(data) if data.trim_zeros.is_some() => self.trimmed_len(index, data),
            Kind::Data(data) => self.data_len(data, &quote!(&#member)),
            Kind::Padding(padding) => padding.len_after(self.len_of(0..index)),
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => {
                let len = literal(slot.in_units(bytes.len()));
                quote!((if #member { #len } else { 0 }))
            }
            Kind::Computed(number, _) => {
                let shape = Shape::of_number(number, self.record.order.bits);
                let Some(when) = slot.when() else {
                    let value = self.value_of(index).map(|value| value.or(quote!(0)));
                    return shape.len(&quote!(&#value));
                };
                let is_present = self.over_self(when).or(quote!(false));
                let len = shape.len(&quote!(&0));
                quote!((if #is_present { #len } else { 0 }))
            }
        }
    }

    /// The number that a count stands for, as a `usize`.
    pub(super) fn count_of(&self, list: usize) -> TokenStream {
        let member = self.member(list);
        let has_items = self.slots[list].data().is_some_and(|data| data.shape.item().is_some());
        if has_items { quote!(#member.len()) } else { self.unit.len_in_bytes(self.len_of(list..list + 1)) }
    }

    /// The wire value of a computed slot, in the type of its field. A checksum has none.
    pub(super) fn value_of(&self, index: usize) -> Option<Evaluated> {
        let Kind::Computed(number, computed) = &self.slots[index].kind else { return None };
        let ty = number.field_type();
        let amount = match computed {
            Computed::Constant(value) => return Some(Evaluated::sure(quote!(_gnss::identity::<#ty>(#value)))),
            Computed::Id(message) if self.lone_message == Some(message.value) => {
                let id = self.header_id();
                return Some(Evaluated::sure(quote!(_gnss::identity::<#ty>(header.#id))));
            }
            Computed::Id(message) => {
                let message = self.member(message.value);
                return Some(Evaluated::sure(quote!(_gnss::identity::<#ty>(_gnss::Choice::id(&#message)))));
            }
            Computed::Count { lists, .. } => self.count_of(lists.first()?.value),
            Computed::Length { scope, unit, .. } => {
                let len = self.len_of(scope.start..scope.end);
                let unit = unit * self.unit.per_byte();
                // In two steps, or clippy takes the sum and the division for a `div_ceil` in the user's code.
                quote!(({ let len = #len; len / #unit }))
            }
            Computed::Checksum { .. } => return None,
        };
        let bias = computed.bias();
        let failure = format!("`{}` does not fit its field", self.slots[index].info.name);
        Some(
            Evaluated::sure(amount)
                .and_then(failure, |amount| quote!(_gnss::sequence::with_bias::<#ty>(#amount, #bias, usize::MAX).ok())),
        )
    }

    /// What a name stands for, if no field has it. `id` is the value of that name.
    fn word(&self, name: &Ident, id: TokenStream) -> Option<Binding> {
        Some(match name.to_string().as_str() {
            "id" if self.record.sees_id => Binding::Sure(id),
            "context" if self.record.context.is_some() => copy_of(&quote!(context)),
            _ => return None,
        })
    }

    /// A user's expression, with each field of `self` as a reader will have it. `more` knows other names.
    pub(super) fn over_self_with(&self, expr: &Expr, more: impl Fn(&Ident) -> Option<Binding>) -> Evaluated {
        evaluate(expr, &|name| {
            let Some(index) = self.record.field_named(name) else {
                return more(name).or_else(|| self.word(name, quote!(_gnss::Choice::id(self))));
            };
            let member = self.member(index);
            Some(match &self.slots[index].kind {
                Kind::Computed(..) => self.value_of(index)?.binding(),
                Kind::Data(data) if data.is_optional() => Binding::Sure(data.shape.option_as_read(&quote!(&#member))),
                Kind::Data(data) if data.message.is_none() => Binding::Sure(data.shape.as_read(&quote!(&#member))),
                _ => copy_of(&member),
            })
        })
    }

    pub(super) fn over_self(&self, expr: &Expr) -> Evaluated {
        self.over_self_with(expr, |_| None)
    }

    /// A user's expression, with fields taken from the locals.
    pub(super) fn over_locals_with(&self, expr: &Expr, more: impl Fn(&Ident) -> Option<Binding>) -> Evaluated {
        evaluate(expr, &|name| match self.record.field_named(name) {
            Some(index) => Some(copy_of(&self.local(index))),
            None if name == "remaining" => Some(Binding::Sure(self.unit.len_in_bytes(self.unit.remaining()))),
            None => more(name).or_else(|| self.word(name, quote!(_gnss::Clone::clone(&id)))),
        })
    }

    pub(super) fn over_locals(&self, expr: &Expr) -> Evaluated {
        self.over_locals_with(expr, |_| None)
    }
}

/// `index`, for an expression that runs for each item.
pub fn item_index(name: &Ident) -> Option<Binding> {
    (name == "index").then(|| Binding::Sure(quote!(index)))
}

/// `big` and `little`, for an `endian`.
pub fn endian_word(name: &Ident) -> Option<Binding> {
    let words = [("big", quote!(_gnss::Endian::Big)), ("little", quote!(_gnss::Endian::Little))];
    words.into_iter().find(|(word, _)| name == word).map(|(_, endian)| Binding::Sure(endian))
}
