//! Values from a fuzzer's bytes, guided by the schema.

use std::vec::Vec;

use arbitrary::{Arbitrary, Unstructured};

use crate::ErrorKind;
use crate::schema::{Field, Kind, Role, Type, Variant, VariantId};
use crate::wire::{Failed, Source};

pub(super) struct Random<'u, 'a> {
    input: &'u mut Unstructured<'a>,
    bytes: Vec<u8>,
    /// The size that the next value has to come to.
    expected_len: Option<usize>,
    /// The bits that the next integer has to fit.
    expected_bits: Option<u32>,
    /// The size of an item, if the last field is a list of items of one size.
    item_len: Option<usize>,
    /// The variants before the one last picked.
    earlier: &'static [Variant],
    /// The ids of the variant last picked.
    picked: VariantId,
    /// The variants whose ids to try, if the one last picked has a condition on its id. Chance seldom meets that.
    likely_ids: &'static [Variant],
    in_id: bool,
    /// Whether a choice was made that a reader makes by length or by a condition.
    pub(super) met_a_guard: bool,
    opaque: Opaque<'a>,
}

/// A payload to pass off as bytes, in the unknown variant, under the id of a known one.
#[derive(Clone, Copy)]
enum Opaque<'a> {
    None,
    Waiting { variant: usize, payload: &'a [u8] },
    Picked { id: VariantId, payload: &'a [u8] },
}

impl<'u, 'a> Random<'u, 'a> {
    pub(super) fn new(input: &'u mut Unstructured<'a>) -> Self {
        Self {
            input,
            bytes: Vec::new(),
            expected_len: None,
            expected_bits: None,
            item_len: None,
            earlier: &[],
            picked: VariantId::None,
            likely_ids: &[],
            in_id: false,
            met_a_guard: false,
            opaque: Opaque::None,
        }
    }

    /// Gives `payload` as the message, with the id of the variant at this index, which wraps around.
    pub(super) fn with_payload(self, variant: usize, payload: &'a [u8]) -> Self {
        Self { opaque: Opaque::Waiting { variant, payload }, ..self }
    }

    fn any<T: Arbitrary<'a> + Default>(&mut self) -> T {
        self.input.arbitrary().unwrap_or_default()
    }

    fn between(&mut self, min: usize, max: usize) -> usize {
        self.input.int_in_range(min..=max.max(min)).unwrap_or(min)
    }

    /// Mostly short, so that several lists fit one payload.
    fn len(&mut self, min: usize, max: usize) -> usize {
        let limit = if self.any::<u8>() < 192 { max.min(min.saturating_add(8)) } else { max.min(1 << 16) };
        self.between(min, limit)
    }

    /// A variant that keeps its id would be read back as the one that owns it.
    fn is_taken(&self, is_own: impl Fn(VariantId) -> bool) -> bool {
        self.in_id && self.earlier.iter().any(|variant| is_own(variant.id))
    }
}

impl Source for Random<'_, '_> {
    fn begin(&mut self, _: &'static Type) -> Result<(), Failed> {
        self.expected_len = None;
        Ok(())
    }

    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed> {
        self.met_a_guard |= optional && matches!(field.ty.kind, Kind::Optional(_));
        self.item_len = if let Kind::List { item, .. } = field.ty.kind { item.size.fixed_len() } else { None };
        let is_given = !optional || (field.role != Role::Extra && self.any());
        // A default may lie between two steps of a scale, and so not read back as itself.
        Ok(is_given || (field.has_default && field.scale.is_some()))
    }

    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed> {
        let expected = self.expected_len.take().and_then(|len| len.checked_div(self.item_len?));
        Ok(if min == max { min } else { expected.unwrap_or_else(|| self.len(min, max)).max(min).min(max) })
    }

    fn item(&mut self, _: usize) -> Result<(), Failed> {
        Ok(())
    }

    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed> {
        let variants = ty.variants();
        if let Opaque::Waiting { variant, payload } = self.opaque
            && let [.., Variant { id: VariantId::Unknown, .. }] = variants
        {
            let index = variant % variants.len();
            // Among variants with ids, the one without is the empty payload, which the unknown variant cannot hold.
            if variants[index].id == VariantId::None && variants.iter().any(|it| matches!(it.id, VariantId::Number(_)))
            {
                self.opaque = Opaque::None;
                return Ok(index);
            }
            self.opaque = Opaque::Picked { id: variants[index].id, payload };
            self.earlier = &[];
            self.picked = VariantId::Unknown;
            return Ok(variants.len() - 1);
        }
        let index = self.between(0, variants.len().saturating_sub(1));
        let (earlier, [picked, ..]) = variants.split_at(index) else { return Err(Failed) };
        let competes = |other: &Variant| other.id == picked.id || matches!(other.id, VariantId::None | VariantId::Any);
        self.met_a_guard |= earlier.iter().chain([picked]).any(|other| competes(other) && !other.condition.is_empty());
        // The encoder writes an unknown variant even where a reader would choose another.
        self.met_a_guard |= picked.id == VariantId::Unknown;
        self.likely_ids = if picked.id == VariantId::Any && picked.condition.contains("id") { variants } else { &[] };
        self.earlier = earlier;
        self.picked = picked.id;
        self.expected_len = None;
        Ok(index)
    }

    fn id(&mut self) -> Result<(), Failed> {
        self.in_id = true;
        Ok(())
    }

    fn leave(&mut self) {
        self.in_id = false;
    }

    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed> {
        if let Opaque::Picked { id: VariantId::Number(id), .. } = self.opaque {
            return Ok(id.into());
        }
        let ids = if let Opaque::Picked { id, .. } = self.opaque { id } else { self.picked };
        if self.in_id
            && let VariantId::Range(first, last) = ids
        {
            return Ok(self.input.int_in_range(first..=last).unwrap_or(first).into());
        }
        if self.in_id
            && !self.likely_ids.is_empty()
            && self.any()
            && let Ok(&Variant { id: VariantId::Number(id), .. }) = self.input.choose(self.likely_ids)
        {
            return Ok(id.into());
        }
        if let Some(bits) = self.expected_bits.take() {
            let bits = bits.saturating_sub(ty.is_signed().into()).min(64);
            return Ok(i128::from(self.any::<u64>()) & ((1 << bits) - 1));
        }
        if let Kind::Enum { labels, open, .. } = ty.kind
            && !(open && self.any())
        {
            return self.input.choose(labels).map(|label| label.value.into()).map_err(|_| Failed);
        }
        let (min, max) = ty.range();
        // A wide integer is often small, as it must be where it is a size or has a `valid` rule.
        let span = if max - min > 255 && self.any::<u8>() >= 192 { 15 } else { (max - min) as u64 };
        let bits = self.input.int_in_range(0..=span).map_or(0, i128::from);
        // As in two's complement, so that input that has run out gives zeros.
        let value = if bits > max { bits - (max - min + 1) } else { bits };
        let owns = |id: VariantId| match id {
            VariantId::Range(first, last) => (first..=last).contains(&(value as u64)),
            id => id == VariantId::Number(value as u64),
        };
        if self.is_taken(owns) { Err(Failed) } else { Ok(value) }
    }

    fn float(&mut self, _: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        let value = match self.any::<u8>() % 4 {
            0 => f64::from(self.any::<i16>()) / 100.0,
            1 => f64::from(self.any::<i32>()) / 1e7,
            2 => f64::from(self.any::<f32>()),
            _ => self.any(),
        };
        Ok(if value.is_nan() { 0.0_f64 } else { value }.max(min).min(max))
    }

    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed> {
        match (self.opaque, self.in_id) {
            (Opaque::Picked { id: VariantId::Text(id), .. }, true) => return Ok(id.as_bytes()),
            (Opaque::Picked { payload, .. }, false) => {
                self.opaque = Opaque::None;
                return Ok(payload);
            }
            _ => {}
        }
        let is_text = matches!(ty.kind, Kind::Text);
        let max = ty.size.max().unwrap_or(usize::MAX);
        let len = self.expected_len.take().unwrap_or_else(|| self.len(if is_text { 0 } else { ty.size.min() }, max));
        self.bytes = std::vec![0; len.min(max)];
        self.input.fill_buffer(&mut self.bytes).map_err(|_| Failed)?;
        // Formats with text are picky about it, so most of it is capital letters, and none holds a NUL.
        if is_text {
            let any_byte = self.any::<u8>() >= 192;
            self.bytes.iter_mut().for_each(|byte| *byte = if any_byte { (*byte).max(1) } else { b'A' + *byte % 26 });
        }
        if self.is_taken(|id| matches!(id, VariantId::Text(text) if text.as_bytes() == self.bytes)) {
            return Err(Failed);
        }
        Ok(&self.bytes)
    }

    fn is_empty(&mut self) -> bool {
        self.any::<u8>().is_multiple_of(4)
    }

    fn expect_len(&mut self, len: usize) {
        self.expected_len = Some(len);
    }

    fn expect_bits(&mut self, bits: u32) {
        self.expected_bits = Some(bits);
    }

    fn refuse(&mut self, _: ErrorKind) -> Failed {
        Failed
    }
}
