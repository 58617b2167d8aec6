//! A struct made of ranges of one integer.

use proc_macro2::Span;
use syn::{DeriveInput, Expr, Fields, Type};

use super::FieldInfo;
use super::conversion::Conversion;
use super::limits::Limits;
use super::number::Number;
use super::wire::{Coding, Int};
use crate::parse::{Attrs, Errors, Given, syntax};

pub struct Packed {
    pub wire: Int,
    pub fields: Vec<BitField>,
}

pub struct BitField {
    pub info: FieldInfo,
    pub ty: Type,
    pub mask: u64,
    /// Each from its low bit to its high one. The first holds the lowest bits of the value.
    pub ranges: Vec<(u32, u32)>,
    pub content: Content,
    pub limits: Limits,
}

pub enum Content {
    Flag,
    Number(Box<Number>),
    Code,
    Reserved(Int),
}

impl Content {
    /// The most bits that its type holds. The macro cannot see into an enum, so generated code checks those.
    fn max_bits(&self) -> u32 {
        match self {
            Self::Flag => 1,
            Self::Number(number) => number.wire().map_or(64, |wire| wire.bits),
            Self::Code | Self::Reserved(_) => 64,
        }
    }
}

impl Packed {
    pub fn new(input: &DeriveInput, fields: &Fields, mut attrs: Attrs) -> Option<Self> {
        let errors = attrs.errors;
        let wire = Int::take_unsigned(&mut attrs, "bits");
        attrs.finish("a bit-field struct");
        let Given { key, value: wire } = wire?;
        if wire.coding != Coding::Binary {
            errors.at(key, "bit fields are ranges of a plain integer, such as `u16`");
        }
        let mut packed = Self { wire, fields: Vec::new() };
        for (info, field) in FieldInfo::of_fields(fields) {
            let mut attrs = Attrs::of_member(&field.attrs, errors);
            if let Some(key) = attrs.flag("reserved") {
                attrs.finish("a `reserved` field, which takes all unclaimed bits");
                packed.add_reserved(info, &field.ty, key, errors);
            } else {
                packed.add(info, &field.ty, attrs);
            }
        }
        if !errors.any() {
            packed.keep_unclaimed_bits(input, errors);
        }
        Some(packed)
    }

    fn add_reserved(&mut self, info: FieldInfo, ty: &Type, key: Span, errors: &Errors) {
        if self.fields.iter().any(|field| matches!(field.content, Content::Reserved(_))) {
            errors.at(key, "one `reserved` field keeps all unclaimed bits; remove this one");
        }
        let Some(int) = Int::of_type(ty).filter(|int| !int.signed) else {
            return errors.on(ty, format!("reserved bits stay in their places; make this `{}`", self.wire.native()));
        };
        // It gets its mask once all the other fields have theirs.
        self.fields.push(BitField {
            info,
            ty: ty.clone(),
            mask: 0,
            ranges: Vec::new(),
            content: Content::Reserved(int),
            limits: Limits { default: None, range: None },
        });
    }

    fn add(&mut self, mut info: FieldInfo, ty: &Type, mut attrs: Attrs) {
        let errors = attrs.errors;
        info.unit = attrs.unit();
        let conversion = Conversion::take(&mut attrs, &info);
        let limits = Limits::take(&mut attrs);
        let ranges = take_ranges(&mut attrs, &info);
        attrs.finish("a bit field");

        let Some(Given { key, value: ranges }) = ranges else { return };
        let mask = match self.mask_of(&ranges) {
            Ok(mask) => mask,
            Err(problem) => return errors.at(key, problem),
        };
        if let Some(other) = self.fields.iter().find(|other| other.mask & mask != 0) {
            let bit = (other.mask & mask).trailing_zeros();
            errors.at(key, format!("bit {bit} already belongs to `{}`; a bit can have one field", other.info.name));
        }

        let width = mask.count_ones();
        let content = match conversion.apply(ty, Some(width), errors) {
            Some(number) if needs_a_bit_layout(&number) => {
                let help = "use a struct with `layout = bits`";
                return errors.at(key, format!("a bit field cannot be `{}`; {help}", number.wire_name()));
            }
            Some(number) => Content::Number(Box::new(number)),
            None if syntax::type_name(ty).as_deref() == Some("bool") => Content::Flag,
            None => Content::Code,
        };
        let room = content.max_bits();
        if width > room {
            let help = "narrow the one or widen the other";
            errors.at(key, format!("the range has {width} bits and the type holds {room}; {help}"));
        }
        self.fields.push(BitField { info, ty: ty.clone(), mask, ranges, content, limits });
    }

    fn mask_of(&self, ranges: &[(u32, u32)]) -> Result<u64, String> {
        let mut mask = 0;
        for &(low, high) in ranges {
            if high >= self.wire.bits {
                return Err(format!("`{}` has bits 0 to {}, and no bit {high}", self.wire, self.wire.bits - 1));
            }
            let bits = low_bits(high - low + 1) << low;
            if mask & bits != 0 {
                return Err(format!("bit {} is in two of these ranges; keep one", (mask & bits).trailing_zeros()));
            }
            mask |= bits;
        }
        Ok(mask)
    }

    /// Gives the `reserved` field every bit that no other has, so that encoding loses none.
    fn keep_unclaimed_bits(&mut self, input: &DeriveInput, errors: &Errors) {
        let native = self.wire.native();
        let unclaimed = self.fields.iter().fold(low_bits(self.wire.bits), |left, field| left & !field.mask);
        let reserved = self.fields.iter_mut().find_map(|field| match field.content {
            Content::Reserved(int) => Some((field, int)),
            _ => None,
        });
        match reserved {
            Some((field, _)) if unclaimed == 0 => errors.at(field.info.span, "every bit has a field; remove this one"),
            Some((field, int)) if i128::from(unclaimed) > int.max() => {
                errors.on(&field.ty, format!("reserved bits stay in their places; make this `{native}`"));
            }
            Some((field, _)) => field.mask = unclaimed,
            None if unclaimed == 0 => {}
            None => {
                let help = format!("add `#[frame(reserved)] reserved: {native}`");
                errors.on(&input.ident, format!("bits {unclaimed:#x} have no field and would be lost; {help}"));
            }
        }
    }
}

/// A mask of `count` ones, from 1 to 64.
fn low_bits(count: u32) -> u64 {
    u64::MAX >> (64 - count)
}

/// Whether shifts and masks are not enough to read it, as for `bcd8` or a scaled `f32`.
fn needs_a_bit_layout(number: &Number) -> bool {
    number.wire().map_or(number.is_physical(), |wire| wire.coding != Coding::Binary)
}

/// The lowest and highest bit of each range.
fn take_ranges(attrs: &mut Attrs, info: &FieldInfo) -> Option<Given<Vec<(u32, u32)>>> {
    let bit = |expr: &Expr| u32::try_from(syntax::integer(expr)?).ok();
    if attrs.has("bit") {
        if let Some(range) = attrs.expr("bits") {
            attrs.errors.at(range.key, "give `bit` or `bits`, not both");
        }
        return attrs
            .value("bit", "a number; for a range, write `bits = 4..=7`", |expr| bit(expr).map(|bit| vec![(bit, bit)]));
    }
    // Any other attribute is likely a misspelt `bits`, and gets an error of its own.
    if attrs.is_empty() {
        attrs.errors.at(info.span, "say which bits this field takes: `bit = 0`, `bits = 4..=7` or `reserved`");
    }
    let range = |expr: &Expr| {
        let range = syntax::range(expr)?;
        let low = bit(&range.start?)?;
        let high = bit(&range.end?)?.checked_sub((!range.closed).into())?;
        (low <= high).then_some((low, high))
    };
    let bit_or_range = |expr: &Expr| bit(expr).map(|bit| (bit, bit)).or_else(|| range(expr));
    attrs.value("bits", "a range from the low bit to the high one, such as `4..=7`, or a list of them", |expr| {
        syntax::array(expr, bit_or_range).filter(|ranges| !ranges.is_empty()).or_else(|| Some(vec![range(expr)?]))
    })
}
