//! Free text.

use gnss_core::Error;
use gnss_core::schema::Kind;
use gnss_core::wire::{Failed, Source, Value, Wire};

use super::{Chars, Format, Scratch, Stored, is_comma, wire_field};
use crate::line::is_field_byte;

const SIZE: usize = 32;
const REMARK_SIZE: usize = 256;

/// Up to 31 printable characters other than `$`, `*` and the comma.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TextField {
    chars: Chars<SIZE>,
}

/// The rest of a sentence: up to 255 printable characters other than `$` and `*`. Receivers leave commas in it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Remark {
    chars: Chars<REMARK_SIZE>,
}

wire_field!([] TextField, SIZE);
wire_field!([] Remark, REMARK_SIZE);

impl TextField {
    /// The field that holds `text`, if a field can.
    pub fn new(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

impl Remark {
    /// The field that holds `text`, if a sentence can.
    pub fn new(text: &str) -> Result<Self, Error> {
        text.parse()
    }
}

/// The items of `Format` for a type whose value is its characters.
macro_rules! shown_as_text {
    () => {
        fn show(&self, _: &mut Scratch) -> Value<'_> {
            match self.text() {
                [] => Value::Empty,
                text => Value::Text { text, wire: text },
            }
        }

        fn reformatted(&self) -> Option<Self> {
            Some(*self)
        }

        fn from_source(source: &mut dyn Source) -> Result<Self, Failed> {
            Self::from_text(source.bytes(Self::TYPE)?).map_err(|kind| source.refuse(kind))
        }
    };
}

impl Format for TextField {
    const NAME: &'static str = "TextField";
    const KIND: Kind = Kind::Text;
    const RULE: &'static str = "expected printable ASCII with no `$`, `*` or comma";

    fn accepts(text: &[u8]) -> bool {
        text.iter().all(|byte| is_field_byte(*byte) && !is_comma(byte))
    }

    shown_as_text!();
}

impl Format for Remark {
    const NAME: &'static str = "Remark";
    const KIND: Kind = Kind::Text;
    const RULE: &'static str = "expected printable ASCII with no `$` or `*`";

    fn accepts(text: &[u8]) -> bool {
        text.iter().all(|byte| is_field_byte(*byte))
    }

    fn delimit(rest: &[u8]) -> Option<&[u8]> {
        Some(rest)
    }

    shown_as_text!();
}
