//! Byte and word order.

use crate::parse::Attrs;

const ENDIANS: &[(&str, bool)] = &[("little", false), ("big", true)];
const WORD_ORDERS: &[(&str, bool)] = &[("low_first", false), ("high_first", true)];

/// What a type or field says of its order.
#[derive(Clone, Copy, Default)]
pub struct Declared {
    big: Option<bool>,
    high_word_first: Option<bool>,
    pub words: bool,
    /// Whether `endian` is written, even wrongly.
    pub has_endian: bool,
}

impl Declared {
    pub fn of_type(attrs: &mut Attrs) -> Self {
        let layout_given = attrs.has("layout");
        let words =
            attrs.word("layout", &[("bytes", false), ("words", true)]).map_or(layout_given, |given| given.value);
        if let Some(key) = attrs.span("word_order").filter(|_| !words) {
            attrs.errors.at(key, "`word_order` is for word layouts; add `layout = words`");
        }
        Self { words, ..Self::default() }.overridden(attrs)
    }

    /// The order of a field of this type.
    pub fn overridden(self, attrs: &mut Attrs) -> Self {
        let has_endian = self.has_endian || attrs.has("endian");
        let big = attrs.word("endian", ENDIANS).map(|given| given.value).or(self.big);
        let word_order = attrs.word("word_order", WORD_ORDERS);
        if let Some(given) = word_order.as_ref().filter(|_| !has_endian) {
            attrs
                .errors
                .at(given.key, "`word_order` needs the order within a word; add `endian = little` or `endian = big`");
        }
        let words = self.words || word_order.is_some();
        Self { big, high_word_first: word_order.map(|given| given.value).or(self.high_word_first), words, has_endian }
    }

    /// The name of the order's type in `gnss_core::wire`, unless the order is inherited.
    pub fn type_name(self) -> Option<&'static str> {
        let big = self.big?;
        let high_word_first = if self.words { self.high_word_first.unwrap_or(false) } else { big };
        Some(match (big, high_word_first) {
            (false, false) => "Little",
            (false, true) => "LittleHighWordFirst",
            (true, false) => "BigLowWordFirst",
            (true, true) => "Big",
        })
    }
}
