//! An enum that chooses one of several layouts.

use syn::{DataEnum, DeriveInput, Type};

use super::order::DeclaredOrder;
use super::variant::{Holds, Id, Parent, Variant};
use super::wire::Int;
use crate::parse::{Attrs, Errors, syntax};

pub struct Choice {
    pub id: Option<Type>,
    /// How an id is written right before the payload, if not as its own type.
    pub id_wire: Option<Int>,
    pub context: Option<Type>,
    pub in_bits: bool,
    /// In the order in which they are tried.
    pub variants: Vec<Variant>,
}

impl Choice {
    pub fn new(input: &DeriveInput, data: &DataEnum, order: DeclaredOrder, mut attrs: Attrs) -> Self {
        let errors = attrs.errors;
        let id = attrs.ty("id").map(|given| given.value);
        let id_wire = id.as_ref().and_then(Int::of_type).and_then(|id| take_id_wire(id, order, &mut attrs));
        let context = order.take_context(&mut attrs, "an enum");
        attrs.finish("a message enum");
        let mut choice = Self { id, id_wire, context, in_bits: order.bits, variants: Vec::new() };
        if let Some(id) = &choice.id
            && !choice.has_text_ids()
            && Int::of_type(id).is_none_or(|int| int.signed)
        {
            errors.on(id, "ids are unsigned integers, such as `u16`, or `Text<N>`");
            return choice;
        }
        let parent = Parent { id: choice.id.as_ref(), id_wire, context: choice.context.as_ref(), order };
        let mut variants: Vec<_> =
            data.variants.iter().filter_map(|variant| Variant::new(variant, &parent, errors)).collect();
        // The unknown variant is tried last, wherever it is written.
        variants.sort_by_key(|variant| variant.unknown);
        choice.variants = variants;
        if !errors.any() {
            choice.something_chooses(input, errors);
        }
        if !errors.any() {
            choice.each_variant_is_reachable(errors);
            choice.sub_ids_leave_nothing_ambiguous(errors);
            choice.superseded_variants_exist(errors);
        }
        choice
    }

    pub fn has_text_ids(&self) -> bool {
        self.id.as_ref().and_then(syntax::type_name).as_deref() == Some("Text")
    }

    /// Whether a reader might choose another variant for what this one writes.
    pub fn is_contested(&self, index: usize) -> bool {
        let variant = &self.variants[index];
        let is_conditional = variant.is_guarded() || matches!(variant.id, Some(Id::Range(..)));
        !variant.unknown
            && (is_conditional || self.variants[..index].iter().any(|earlier| earlier.competes_with(variant)))
    }

    /// Catches the enum that is written for a crate in which each variant has a magic number or an implicit id.
    fn something_chooses(&self, input: &DeriveInput, errors: &Errors) {
        let has_condition = self.variants.iter().any(|variant| variant.is_guarded() || variant.unknown);
        // An enum of one layout needs no choice, unless it holds an integer: it may be meant as an enum of codes.
        let holds_integer = |holds: &Holds| matches!(holds, Holds::Payload(ty) if Int::of_type(ty).is_some());
        let is_one_layout = matches!(&self.variants[..], [only] if !holds_integer(&only.holds));
        if self.id.is_none() && self.context.is_none() && !has_condition && !is_one_layout {
            let ids = "add `#[frame(id = u8)]` or the like to it and `#[frame(id = 1)]` to each variant";
            errors.on(
                &input.ident,
                format!("say how this enum chooses a variant; {ids}, or give them a `len` or `when`"),
            );
        }
    }

    fn each_variant_is_reachable(&self, errors: &Errors) {
        for (index, variant) in self.variants.iter().enumerate() {
            let Some(earlier) = self.variants[..index].iter().find(|earlier| earlier.hides(variant)) else { continue };
            let other = &earlier.ident;
            let problem = match earlier.id {
                _ if variant.unknown => format!("`{other}` already takes whatever is left; keep one of the two"),
                Some(_) => format!("`{other}` already has this id; change it, or give `{other}` a `len` or `when`"),
                None => format!("`{other}` is tried first and always fits; give it a `len` or `when`, or move it last"),
            };
            errors.on(&variant.ident, problem);
        }
    }

    /// The payload of a later variant with no sub-id could start with the byte that is one.
    fn sub_ids_leave_nothing_ambiguous(&self, errors: &Errors) {
        for (index, variant) in self.variants.iter().enumerate() {
            if variant.sub_id.is_some() || variant.unknown {
                continue;
            }
            let mut earlier = self.variants[..index].iter();
            if let Some(other) = earlier.find(|other| other.sub_id.is_some() && other.competes_with(variant)) {
                let help = "give this variant one too, or move it first with a `len` or `when`";
                errors.on(&variant.ident, format!("`{}` has a `sub_id` under this id; {help}", other.ident));
            }
        }
    }

    fn superseded_variants_exist(&self, errors: &Errors) {
        for (index, variant) in self.variants.iter().enumerate() {
            for older in &variant.supersedes {
                let mut later = self.variants[index + 1..].iter();
                if !later.any(|later| later.ident == *older && variant.competes_with(later)) {
                    errors.on(older, format!("`{older}` has to be a variant of the same id, and come after this one"));
                }
            }
        }
    }
}

fn take_id_wire(id: Int, order: DeclaredOrder, attrs: &mut Attrs) -> Option<Int> {
    let given = Int::take_unsigned(attrs, "wire")?;
    let wire = given.value.with_varint_bits(id.bits);
    if !order.bits {
        Int::require_whole_bytes(&given, attrs.errors);
    }
    if !id.holds(wire) {
        attrs.errors.at(given.key, format!("`{id}` cannot hold every `{wire}`; write `id = {}`", wire.native()));
    }
    Some(wire)
}
