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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::wire::Wire;
    use crate::{Bytes, Frame, Text};

    /// What `draw` makes of each first byte of input, when all later ones are `later`.
    fn draws<T>(later: u8, draw: impl Fn(&mut Random<'_, '_>) -> T) -> Vec<T> {
        let draw_from = |first| {
            let mut input = [later; 32];
            input[0] = first;
            draw(&mut Random::new(&mut Unstructured::new(&input)))
        };
        (0..=u8::MAX).map(draw_from).collect()
    }

    fn count<T>(values: &[T], is_counted: impl Fn(&T) -> bool) -> usize {
        values.iter().filter(|value| is_counted(value)).count()
    }

    #[test]
    fn three_lists_in_four_are_short_unless_their_size_is_given() {
        let counts = draws(0xff, |source| source.count(2, 1000).unwrap());
        assert_eq!(count(&counts, |count| (2..=10).contains(count)), 192);
        assert_eq!(count(&counts, |count| (11..=1000).contains(count)), 64);

        let counts = draws(0, |source| {
            source.field(const { &Field::new("words", "", <[u16; 2]>::TYPE) }, false).unwrap();
            source.expect_len(6);
            source.count(0, 9).unwrap()
        });
        assert_eq!(counts, [3; 256]);
    }

    #[test]
    fn the_size_of_a_struct_is_not_that_of_its_first_field() {
        let lens = draws(1, |source| {
            source.expect_len(4);
            source.begin(<()>::TYPE).unwrap();
            source.bytes(Bytes::<4>::TYPE).unwrap().len()
        });
        assert_eq!(lens, [1; 256]);
    }

    #[test]
    fn a_byte_of_input_is_an_integer_of_one_byte_and_a_quarter_of_wider_ones_are_small() {
        assert!(draws(0, |source| source.integer(u8::TYPE).unwrap()).into_iter().eq(0..=255));
        assert!(draws(0, |source| source.integer(i8::TYPE).unwrap()).into_iter().eq((0..=127).chain(-128..0)));
        let wide = draws(0x77, |source| source.integer(i16::TYPE).unwrap());
        assert_eq!([0x7777, 7].map(|expected| count(&wide, |value| *value == expected)), [192, 64]);
    }

    #[test]
    fn an_integer_fits_the_bits_that_are_expected_with_its_sign() {
        for (ty, greatest) in [(u8::TYPE, 7), (i8::TYPE, 3)] {
            let values = draws(0, |source| {
                source.expect_bits(3);
                source.integer(ty).unwrap()
            });
            assert!(BTreeSet::from_iter(values).into_iter().eq(0..=greatest));
        }
    }

    #[derive(Frame)]
    #[repr(u8)]
    enum Closed {
        Named = 5,
    }

    #[derive(Frame)]
    #[repr(u8)]
    enum Open {
        Named = 5,
        #[frame(unknown)]
        Unknown(u8),
    }

    #[test]
    fn a_code_has_a_name_always_or_half_of_the_time_if_others_are_kept() {
        let named = |ty| count(&draws(9, |source| source.integer(ty).unwrap()), |code| *code == 5);
        assert_eq!([Closed::TYPE, Open::TYPE].map(named), [256, 128]);
    }

    #[test]
    fn a_float_is_in_hundredths_in_steps_of_a_coordinate_or_any_of_either_width() {
        let floats = draws(0x40, |source| source.float(f64::TYPE, f64::MIN, f64::MAX).unwrap());
        let kinds = [164.48, 107.795_257_6, f32::from_le_bytes([0x40; 4]).into(), f64::from_le_bytes([0x40; 8])];
        assert_eq!(floats, kinds.repeat(64));
    }

    #[test]
    fn text_is_of_capital_letters_or_of_any_bytes_but_nul() {
        let letters = |later| {
            BTreeSet::from_iter(draws(later, |source| {
                source.expect_len(1);
                source.bytes(Text::<4>::TYPE).unwrap()[0]
            }))
        };
        assert!(letters(0).into_iter().eq(b'A'..=b'Z'));
        assert!(letters(0xff).into_iter().eq(1..=u8::MAX));
    }

    #[test]
    fn a_quarter_of_the_values_that_can_be_empty_are() {
        assert_eq!(count(&draws(0, |source| source.is_empty()), |is_empty| *is_empty), 64);
    }

    #[derive(Frame)]
    struct Fields {
        #[frame(default = 1)]
        with_default: u8,
        #[frame(wire = u8, scale = 0.3, default = 1.0)]
        between_steps: f64,
        later: Option<u8>,
    }

    #[test]
    fn half_of_the_optional_fields_are_given_but_no_extra_bytes_and_every_scaled_default() {
        let [with_default, between_steps, later] = Fields::TYPE.fields() else { panic!() };
        let extra = const { &Field::new("extra", "", Bytes::<4>::TYPE).role(Role::Extra) };
        for (field, is_optional, given, is_guard) in [
            (with_default, false, 256, false),
            (with_default, true, 128, false),
            (between_steps, true, 256, false),
            (extra, true, 0, false),
            (later, false, 256, false),
            (later, true, 128, true),
        ] {
            let answers = draws(0, |source| (source.field(field, is_optional).unwrap(), source.met_a_guard));
            assert_eq!(count(&answers, |answer| answer.0), given, "{}", field.name);
            assert!(answers.iter().all(|answer| answer.1 == is_guard), "{}", field.name);
        }
    }

    #[derive(Frame)]
    #[frame(id = u8)]
    enum Message {
        #[frame(id = 1, len = 0)]
        Query,
        #[frame(id = 1)]
        Answer(u8),
        #[frame(id = 2)]
        Other(u8),
        #[frame(id = 8..=9)]
        Channel { id: u8, level: u8 },
        #[frame(unknown)]
        Unknown { id: u8, payload: Bytes<4> },
    }

    #[derive(Frame)]
    #[frame(id = u8)]
    enum Requests {
        #[frame(when = id > 100 && len == 0)]
        Request { id: u8 },
        #[frame(id = 200)]
        Answer(u8),
    }

    #[derive(Frame)]
    #[frame(id = u8)]
    enum Polls {
        #[frame(len = 0)]
        Poll { id: u8 },
        #[frame(id = 200)]
        Answer(u8),
    }

    /// Where there is no guard, a value is kept without asking the decoder, so that a fault of the decoder shows.
    #[test]
    fn a_guard_is_met_only_where_a_reader_might_choose_another_variant() {
        let guards = |ty| draws(0, |source| source.variant(ty).map(|_| source.met_a_guard).unwrap());
        assert_eq!(guards(Message::TYPE)[..5], [true, true, false, false, true]);
        assert_eq!(guards(Requests::TYPE)[..2], [true, true]);
    }

    /// The id and the next byte of the variant at `index`, when all later input is `later`.
    fn id_and_byte(ty: &'static Type, index: usize, later: u8) -> (Result<i128, Failed>, Result<i128, Failed>) {
        draws(later, |source| {
            source.variant(ty).and_then(|_| source.id()).unwrap();
            let id = source.integer(u8::TYPE);
            source.leave();
            (id, source.integer(u8::TYPE))
        })[index]
    }

    #[test]
    fn an_id_is_one_that_its_variant_owns() {
        assert_eq!(id_and_byte(Message::TYPE, 3, 5), (Ok(9), Ok(5)));
        let unknown = [2, 3, 9].map(|later| id_and_byte(Message::TYPE, 4, later));
        assert_eq!(unknown, [(Err(Failed), Ok(2)), (Ok(3), Ok(3)), (Err(Failed), Ok(9))]);
    }

    #[test]
    fn a_condition_on_the_id_is_tried_with_the_ids_of_other_variants_half_of_the_time() {
        assert_eq!([3, 4].map(|later| id_and_byte(Requests::TYPE, 0, later)), [(Ok(200), Ok(3)), (Ok(4), Ok(4))]);
        assert_eq!(id_and_byte(Polls::TYPE, 0, 3), (Ok(3), Ok(3)));
    }
}
