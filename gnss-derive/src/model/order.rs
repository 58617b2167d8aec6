//! Byte and word order.

use syn::Type;

use crate::parse::Attrs;

const ENDIANS: &[(&str, bool)] = &[("little", false), ("big", true)];
const WORD_ORDERS: &[(&str, bool)] = &[("low_first", false), ("high_first", true)];
const LAYOUTS: &[(&str, Layout)] = &[("bytes", Layout::Bytes), ("words", Layout::Words), ("bits", Layout::Bits)];

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Bytes,
    Words,
    Bits,
}

/// The byte order, word order and layout that a type or field declares. `None` is inherited from its holder.
#[derive(Clone, Copy, Default)]
pub struct DeclaredOrder {
    big: Option<bool>,
    high_word_first: Option<bool>,
    pub words: bool,
    /// Whether fields follow each other with no regard to bytes.
    pub bits: bool,
    /// Whether `endian` is written, even wrongly.
    pub has_endian: bool,
}

impl DeclaredOrder {
    pub fn of_type(attrs: &mut Attrs) -> Self {
        // A misspelt layout counts as `words`, so that a `word_order` beside it adds no second error.
        let fallback = if attrs.has("layout") { Layout::Words } else { Layout::Bytes };
        let layout = attrs.word("layout", LAYOUTS).map_or(fallback, |given| given.value);
        let words = layout == Layout::Words;
        if let Some(key) = attrs.span("word_order").filter(|_| !words) {
            attrs.errors.at(key, "`word_order` is for word layouts; add `layout = words`");
        }
        Self { words, bits: layout == Layout::Bits, ..Self::default() }.overridden(attrs)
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
        let high_word_first = word_order.map(|given| given.value).or(self.high_word_first);
        Self { big, high_word_first, words, bits: self.bits, has_endian }
    }

    pub fn with_endian(self, big: bool) -> Self {
        Self { big: Some(big), ..self }
    }

    /// For sync bytes and trailers, which have no order.
    pub fn without_endian(self) -> Self {
        Self { bits: self.bits, ..Self::default() }
    }

    /// The type of the value that a holder has to pass. `what` is "a struct" or "an enum".
    pub fn take_context(self, attrs: &mut Attrs, what: &str) -> Option<Type> {
        let context = attrs.ty("context")?;
        if self.has_endian {
            let help = "move `endian` to the struct that holds it";
            attrs.errors.at(context.key, format!("{what} with a `context` cannot decode alone; {help}"));
        }
        Some(context.value)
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
