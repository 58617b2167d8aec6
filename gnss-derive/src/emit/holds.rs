//! `Holds`, with which an envelope reads and writes one type of payload without its message enum.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use syn::Type;

use super::choice::key;
use super::expression::{Binding, evaluate};
use super::shape::Inherited;
use super::variant::Arm;
use super::{Target, order};
use crate::model::choice::Choice;
use crate::model::data::Data;
use crate::model::shape::ShapeKind;
use crate::model::variant::{Holds, Id, Variant};
use crate::parse::{mentions, syntax};

/// The variants that hold one type.
struct Holders<'a> {
    ty: &'a Type,
    own: Vec<Arm<'a>>,
    /// All the variants of the enum.
    arms: &'a [Arm<'a>],
    choice: &'a Choice,
    target: &'a Target<'a>,
}

pub fn emit(target: &Target, choice: &Choice, arms: &[Arm]) -> TokenStream {
    let mut types: Vec<Holders> = Vec::new();
    let mut indices = std::collections::HashMap::new();
    for arm in arms {
        let Some(ty) = payload_type(arm.variant) else { continue };
        let index = *indices.entry(syntax::source(ty)).or_insert(types.len());
        match types.get_mut(index) {
            Some(holders) => holders.own.push(*arm),
            None => types.push(Holders { ty, own: vec![*arm], arms, choice, target }),
        }
    }
    let impls = types.iter().filter(|holders| !holders.may_be_spelt_twice()).map(Holders::emit);
    quote!(#(#impls)*)
}

fn payload_type(variant: &Variant) -> Option<&Type> {
    match &variant.holds {
        _ if variant.unknown => None,
        Holds::Payload(ty) => Some(ty),
        _ => with_context_alone(variant).map(|data| &data.shape.ty),
    }
}

/// The field of a variant such as `Gps(#[frame(context = 5)] Orbits)`.
fn with_context_alone(variant: &Variant) -> Option<&Data> {
    let [slot] = &variant.record().filter(|record| record.is_transparent)?.slots[..] else { return None };
    let data = slot.data().filter(|data| matches!(data.shape.kind, ShapeKind::Contextual) && data.message.is_none())?;
    let has_other_rules =
        slot.valid.is_some() || slot.endian.is_some() || data.is_optional() || data.is_sized_by_attribute();
    let needs_the_input = mentions(data.context.as_ref()?).iter().any(|name| name == "remaining");
    (!has_other_rules && !needs_the_input).then_some(data)
}

impl Holders<'_> {
    /// Two impls for `Bytes<8>` and `Bytes<LEN>` could conflict. Other variants have that limit already, from `From`.
    fn may_be_spelt_twice(&self) -> bool {
        let is_unsure = |arm: &Arm| arm.variant.id.is_none() || syntax::source(self.ty).contains('<');
        self.own.iter().all(|arm| arm.variant.keeps_id && is_unsure(arm))
    }

    fn emit(&self) -> TokenStream {
        let ty = self.ty;
        let holds =
            |codec: TokenStream| self.target.implement(quote!(_gnss::one::Holds<#ty>), quote!(type Codec = #codec;));
        if let Some(sole) = self.sole() {
            return holds(sole);
        }
        let holds = holds(quote!(Self));
        let codec = self.target.implement(quote!(_gnss::one::Codec<Self, #ty>), self.codec());
        quote!(#holds #codec)
    }

    /// The core's codec, if that will do.
    fn sole(&self) -> Option<TokenStream> {
        let [Arm { variant: Variant { id: Some(Id::Number(id)), holds: Holds::Payload(_), sub_id, .. }, index, .. }] =
            self.own[..]
        else {
            return None;
        };
        let declared = self.target.item.order;
        let own_order = if declared.type_name().is_some() { order(declared) } else { quote!(()) };
        let sub_id = sub_id.map(Literal::u8_unsuffixed);
        (!self.choice.is_contested(index)).then(|| quote!(_gnss::one::Sole<#own_order, #id, #sub_id>))
    }

    fn codec(&self) -> TokenStream {
        let ty = self.ty;
        let id = quote!(<Self as _gnss::Choice>::Id);
        let context = quote!(<Self as _gnss::Choice>::Context);
        let first_id = self.first_id();
        let read = self.read();
        let write = self.write();
        let len = self.by_id(|arm| arm.unit.len_in_bits(self.len(arm)), quote!(0));
        quote! {
            #[inline]
            fn first_id() -> #id { #first_id }

            #[inline]
            fn read<__O: _gnss::Order>(id: #id, context: #context, input: &mut _gnss::Reader<'_>) -> _gnss::Fallible<#ty> { #read }

            #[inline]
            fn write<__O: _gnss::Order>(payload: &#ty, id: #id, context: #context, output: &mut _gnss::Writer<'_>) -> _gnss::Fallible<()> {
                #write
            }

            #[inline]
            fn bit_len(payload: &#ty, id: #id) -> usize { #len }
        }
    }

    fn first_id(&self) -> TokenStream {
        let first = self.own[0];
        match first.variant.id {
            Some(Id::Range(id, _)) => {
                let id = Literal::u64_unsuffixed(id);
                quote!(#id)
            }
            _ if first.variant.keeps_id => quote!(_gnss::Default::default()),
            // The id is `()`, which clippy wants left out.
            None => TokenStream::new(),
            Some(_) => first.own_id(),
        }
    }

    fn is_own(&self, arm: &Arm) -> bool {
        self.own.iter().any(|own| own.index == arm.index)
    }

    /// Its own variants, and those that a reader tries before one of them.
    fn candidates(&self) -> impl Iterator<Item = &Arm<'_>> {
        let comes_first = |arm: &Arm, own: &Arm| arm.index < own.index && arm.variant.competes_with(own.variant);
        self.arms.iter().filter(move |arm| self.is_own(arm) || self.own.iter().any(|own| comes_first(arm, own)))
    }

    /// `body` for the first of its own variants that has the id.
    fn by_id(&self, body: impl Fn(&Arm) -> TokenStream, otherwise: TokenStream) -> TokenStream {
        let key = key(self.choice);
        let patterns = self.own.iter().map(Arm::id_pattern);
        let bodies = self.own.iter().map(body);
        quote!(match #key { #(#patterns => #bodies,)* _ => #otherwise })
    }

    fn read(&self) -> TokenStream {
        let order = order(self.target.item.order);
        let unit = self.own[0].unit;
        let len = unit.len_in_bytes(unit.remaining());
        let key = key(self.choice);
        let arms = self.candidates().map(|arm| {
            let selector = arm.selector(arm.reads_exactly(&order, quote!(input.peek())));
            if !self.is_own(arm) {
                return quote!(#selector => Err(_gnss::Failed));
            }
            let skip_sub_id = arm.variant.sub_id.map(|_| quote!(input.take(1)?;));
            let read = match passed(arm.variant) {
                Some((data, inherited)) => data.shape.read(&inherited),
                None => unit.read(self.ty, &order),
            };
            quote!(#selector => { #skip_sub_id #read })
        });
        quote! {
            let len = #len;
            let sub_id = input.peek().first().copied();
            match #key { #(#arms,)* _ => Err(_gnss::Failed) }
        }
    }

    fn write(&self) -> TokenStream {
        let order = order(self.target.item.order);
        let write_one = |arm: &Arm| {
            let index = arm.index;
            let write = match passed(arm.variant) {
                Some((data, inherited)) => {
                    let sub_id = arm.variant.sub_id.map(|sub_id| quote!(output.put(&[#sub_id])?;));
                    let write = data.shape.write(&inherited, &quote!(payload));
                    quote!({ #sub_id #write })
                }
                None => arm.write(&order, false),
            };
            quote!({ let written = #write; written?; #index })
        };
        let write = self.by_id(write_one, quote!(return Err(_gnss::Failed)));
        if !self.own.iter().any(|arm| self.choice.is_contested(arm.index)) {
            return quote!(let _ = #write; Ok(()));
        }
        let key = key(self.choice);
        let chosen = self.candidates().map(|arm| {
            let index = arm.index;
            // Bytes after it keep an `exact` variant from being chosen, and may complete it where another is written.
            let fits = arm.reads_exactly(&order, quote!(written));
            let selector = arm.selector(quote!((if following == 0 { #fits } else { variant != #index })));
            quote!(#selector => variant == #index)
        });
        quote! {
            let start = output.bit_position();
            let following = output.following();
            let variant: usize = #write;
            let written = output.between(start / 8, output.position());
            let len = output.bit_position().wrapping_sub(start).saturating_add(following) / 8;
            let sub_id = written.first().copied();
            let reads_back = match #key { #(#chosen,)* _ => false };
            if reads_back { Ok(()) } else { Err(_gnss::Failed) }
        }
    }

    /// In the unit of the enum.
    fn len(&self, arm: &Arm) -> TokenStream {
        let Some(data) = with_context_alone(arm.variant) else {
            let len = arm.len();
            return quote!((#len));
        };
        let sub_id = usize::from(arm.variant.sub_id.is_some());
        let len = data.shape.len(&quote!(payload));
        quote!((#sub_id + #len))
    }
}

/// The field of a variant that passes it a context, and what it inherits.
fn passed(variant: &Variant) -> Option<(&Data, Inherited)> {
    let data = with_context_alone(variant)?;
    let value_of = |name: &Ident| {
        let known = ["id", "context"].into_iter().find(|known| name == known).map(super::ident)?;
        Some(Binding::Sure(quote!(_gnss::Clone::clone(&#known))))
    };
    let order = order(variant.record()?.slots.first()?.order);
    Some((data, Inherited { order, context: evaluate(data.context.as_ref()?, &value_of) }))
}
