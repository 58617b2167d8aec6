//! Sentences of plain text: the query, and a receiver's remarks.

use gnss_core::{Error, Frame};

use crate::field::{Integer, Remark, TextField};

/// Asks for a sentence, once. The packet's `listener` says which device is asked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "Q")]
pub struct Query {
    /// The sentence's id, such as `GSV`.
    pub sentence: TextField,
}

impl Query {
    /// Asks for the sentence with this id.
    pub fn new(sentence: &str) -> Result<Self, Error> {
        TextField::new(sentence).map(|sentence| Self { sentence })
    }
}

/// A line of text, such as the firmware's version or the state of the antenna. A long text takes several sentences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = big)]
#[doc(alias = "TXT")]
pub struct Txt {
    /// The number of sentences in the group.
    pub sentence_count: Integer<u8, 2>,
    /// This one's place in it, from 1.
    pub sentence_number: Integer<u8, 2>,
    /// Tells texts apart. For u-blox, 0 is an error, 1 a warning, 2 a notice and 7 the user's own.
    pub identifier: Integer<u8, 2>,
    /// The text. `^` and two hex digits stand for a character that a field cannot hold.
    pub text: Remark,
}
