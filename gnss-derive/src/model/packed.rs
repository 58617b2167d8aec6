//! A struct made of ranges of one integer.

use syn::{DeriveInput, Expr, Fields, Type};

use super::Place;
use super::number::{Directions, Int, Number};
use crate::parse::{Attrs, Errors, Given, syntax};

pub struct Packed {
    pub wire: Int,
    pub fields: Vec<BitField>,
}

pub struct BitField {
    pub place: Place,
    pub ty: Type,
    pub mask: u64,
    pub content: Content,
}

pub enum Content {
    Flag,
    Number(Box<Number>),
    Code,
    Reserved(Int),
}

impl Packed {
    pub fn new(input: &DeriveInput, fields: &Fields, mut attrs: Attrs) -> Option<Self> {
        let errors = attrs.errors;
        let wire = Int::take_unsigned(&mut attrs, "bits");
        attrs.finish("a bit-field struct");
        let wire = wire?.value;
        let mut packed = Self { wire, fields: Vec::new() };
        for (place, field) in Place::of_fields(fields) {
            packed.add(place, &field.ty, Attrs::of_member(&field.attrs, errors));
        }
        if !errors.any() {
            packed.keep_unclaimed_bits(input, errors);
        }
        Some(packed)
    }

    fn add(&mut self, mut place: Place, ty: &Type, mut attrs: Attrs) {
        let errors = attrs.errors;
        if let Some(key) = attrs.flag("reserved") {
            attrs.finish("a `reserved` field, which takes all unclaimed bits");
            if self.fields.iter().any(|field| matches!(field.content, Content::Reserved(_))) {
                errors.at(key, "one `reserved` field keeps all unclaimed bits; remove this one");
            }
            match Int::of_type(ty).filter(|int| !int.signed) {
                Some(int) => {
                    self.fields.push(BitField { place, ty: ty.clone(), mask: 0, content: Content::Reserved(int) })
                }
                None => {
                    errors.on(ty, format!("reserved bits stay in their places; make this `{}`", self.wire.native()))
                }
            }
            return;
        }
        place.unit = attrs.unit();
        let directions = Directions::take(&mut attrs, &place);
        let range = take_range(&mut attrs, &place);
        attrs.finish("a bit field");
        let Some(Given { key, value: (low, high) }) = range else { return };
        if high >= self.wire.bits {
            return errors.at(key, format!("`{}` has bits 0 to {}, and no bit {high}", self.wire, self.wire.bits - 1));
        }
        let width = high - low + 1;
        let mask = u64::MAX >> (64 - width) << low;
        if let Some(other) = self.fields.iter().find(|other| other.mask & mask != 0) {
            let bit = (other.mask & mask).trailing_zeros();
            errors.at(key, format!("bit {bit} already belongs to `{}`; a bit can have one field", other.place.name));
        }
        let (content, room) = match directions.apply(ty, Some(width), errors) {
            Some(number) => {
                let room = number.wire().map_or(64, |wire| wire.bits);
                (Content::Number(Box::new(number)), room)
            }
            None if syntax::type_name(ty).as_deref() == Some("bool") => (Content::Flag, 1),
            None => (Content::Code, 64),
        };
        if width > room {
            errors.at(
                key,
                format!("the range has {width} bits and the type holds {room}; narrow the one or widen the other"),
            );
        }
        self.fields.push(BitField { place, ty: ty.clone(), mask, content });
    }

    fn keep_unclaimed_bits(&mut self, input: &DeriveInput, errors: &Errors) {
        let native = self.wire.native();
        let unclaimed = self.fields.iter().fold(u64::MAX >> (64 - self.wire.bits), |left, field| left & !field.mask);
        let reserved = self.fields.iter_mut().find_map(|field| match field.content {
            Content::Reserved(int) => Some((field, int)),
            _ => None,
        });
        match reserved {
            Some((field, _)) if unclaimed == 0 => errors.at(field.place.span, "every bit has a field; remove this one"),
            Some((field, int)) if i128::from(unclaimed) > int.max() => {
                errors.on(&field.ty, format!("reserved bits stay in their places; make this `{native}`"));
            }
            Some((field, _)) => field.mask = unclaimed,
            None if unclaimed == 0 => {}
            None => {
                let mend = format!("add `#[frame(reserved)] reserved: {native}`");
                errors.on(&input.ident, format!("bits {unclaimed:#x} have no field and would be lost; {mend}"));
            }
        }
    }
}

/// The lowest and highest bit.
fn take_range(attrs: &mut Attrs, place: &Place) -> Option<Given<(u32, u32)>> {
    let bit = |expr: &Expr| u32::try_from(syntax::integer(expr)?).ok();
    if attrs.has("bit") {
        if let Some(range) = attrs.expr("bits") {
            attrs.errors.at(range.key, "give `bit` or `bits`, not both");
        }
        return attrs
            .value("bit", "a number; for a range, write `bits = 4..=7`", |expr| bit(expr).map(|bit| (bit, bit)));
    }
    if !attrs.has("bits") && attrs.is_empty() {
        attrs.errors.at(place.span, "say which bits this field takes: `bit = 0`, `bits = 4..=7` or `reserved`");
    }
    attrs.value("bits", "a range from the low bit to the high one, such as `4..=7`", |expr| {
        let range = syntax::range(expr)?;
        let (low, high) = (bit(&range.start?)?, bit(&range.end?)?.checked_sub((!range.closed).into())?);
        (low <= high).then_some((low, high))
    })
}
