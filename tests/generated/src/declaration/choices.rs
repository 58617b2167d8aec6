//! Random message enums.

use std::rc::Rc;

use super::random::{Generator, Setting};
use super::{Body, Bytes, Condition, Data, Declaration, Expr, Field, Ids, Type, Variant, least_bits};

impl Generator {
    /// `is_inline` says that an id comes right before the payload.
    pub fn choice(&mut self, setting: Setting, takes_context: bool, has_ids: bool, is_inline: bool) -> Rc<Declaration> {
        // With no id, something else has to choose.
        let has_ids = has_ids || !(takes_context || setting.may_be_open);
        let id = has_ids.then(|| self.amount(5, setting.in_bits));
        let words: Vec<_> =
            [has_ids.then_some("id"), takes_context.then_some("context")].into_iter().flatten().collect();
        let mut variants = Vec::new();
        let has_sub_ids = has_ids && !setting.in_bits && self.one_in(5);
        for group in 0..if has_ids { self.random.u64(1..4) } else { 1 } {
            let first = 4 * group + 1;
            let ids = match self.random.u8(..4) {
                _ if !has_ids => Ids::None,
                0 if !has_sub_ids => Ids::Range(first, first + 2),
                _ => Ids::One(first),
            };
            let mut variant = self.variant(ids, setting, &words);
            if has_sub_ids && group == 0 {
                variant.sub_id = Some(1);
                variants.push(Variant { sub_id: Some(0), ..self.variant(ids, setting, &words) });
            } else if (!has_ids || self.one_in(3))
                && let Some(guarded) = self.guarded(ids, setting, &words)
            {
                variants.push(guarded);
            }
            variants.push(variant);
        }
        if has_ids && !has_sub_ids && self.one_in(5) {
            let guarded = if self.random.bool() { self.guarded(Ids::Any, setting, &words) } else { None };
            variants.push(guarded.unwrap_or_else(|| self.variant(Ids::Any, setting, &words)));
        }
        let bare = |ids: Ids, fields: Vec<Field>| Variant { ids, sub_id: None, len: None, when: None, fields };
        if has_ids && setting.may_be_open && is_inline && self.one_in(5) {
            variants.push(bare(Ids::Missing, Vec::new()));
        }
        if has_ids && setting.may_be_open && !self.one_in(3) {
            let payload =
                Data::new(Type::Bytes { kind: self.pick(&[Bytes::Plain, Bytes::Plain, Bytes::Vec]), max: 64 });
            variants.push(bare(Ids::Unknown, vec![Field::Data(Box::new(payload))]));
        }
        self.declare(setting.in_bits, None, takes_context, Body::Choice { id, variants })
    }

    fn variant(&mut self, ids: Ids, setting: Setting, words: &[&'static str]) -> Variant {
        let only = |ty: Type| vec![Field::Data(Box::new(Data::new(ty)))];
        let fields = match self.random.u8(..8) {
            // Items of an enum with no id have to take some room.
            0 if matches!(ids, Ids::One(_)) => Vec::new(),
            1 if setting.may_be_open => only(self.open_bytes()),
            0..=3 => only(self.scalar(setting)),
            _ => {
                let setting = Setting { may_be_open: setting.may_be_open && self.random.bool(), ..setting };
                self.fields(setting, words).list
            }
        };
        Variant { ids, sub_id: None, len: None, when: None, fields }
    }

    /// A variant with a `len` or a `when`, if there is anything for one to look at.
    fn guarded(&mut self, ids: Ids, setting: Setting, words: &[&'static str]) -> Option<Variant> {
        let by_len = setting.may_be_open && (words.is_empty() || self.random.bool());
        if !by_len && words.is_empty() {
            return None;
        }
        let mut variant = self.variant(ids, setting, words);
        let limit = self.random.u8(..3);
        if !by_len {
            variant.when =
                Some(Condition::Above(self.expr(&words.iter().copied().map(Expr::Word).collect::<Vec<_>>()), limit));
        } else if self.one_in(3) {
            variant.when = Some(Condition::Above(Expr::Word("len"), limit));
        } else {
            // Padding may add to the least size.
            let is_padded = variant.fields.iter().any(|field| field.plain_bits(setting.in_bits).is_none());
            let least = least_bits(&variant.fields, setting.in_bits).div_ceil(8);
            variant.len = Some(least + if is_padded && variant.fields.len() > 1 { 12 } else { usize::from(limit / 2) });
        }
        Some(variant)
    }
}
