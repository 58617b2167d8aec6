//! A protocol's own ways of writing its frames as text.

use std::fmt::Debug;

use gnss_core::Error;

use crate::record::Fault;
use crate::record::json::{Json, Output};

/// How the command line and its messages speak of a form.
pub trait Form: Debug + Sync {
    /// The word that asks for it, as in `--input NAME`.
    fn name(&self) -> &'static str;

    /// Other words that do.
    fn aliases(&self) -> &'static [&'static str] {
        &[]
    }

    /// Its name in a sentence.
    fn title(&self) -> &'static str {
        self.name()
    }

    /// What input in this form is, for a line of help.
    fn about(&self) -> &'static str;
}

/// Text with one frame on each line.
pub trait LineForm: Form {
    /// The length of the longest line that holds a frame.
    fn max_line_len(&self) -> usize;

    /// Whether a line is meant as data. The lines before the first that is are a title, and are passed over.
    fn is_data(&self, line: &[u8]) -> bool;

    /// Whether a line looks like this form and no other, though it may be damaged.
    fn resembles(&self, line: &[u8]) -> bool;

    /// The length of the frame's text that starts `text`, if that can be told with no line end after it.
    fn unended_len(&self, text: &[u8]) -> Option<usize> {
        let _ = text;
        None
    }

    /// Adds the bytes that a line stands for to `bytes`. An error's offset is the place in the line.
    fn decode(&self, line: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error>;

    /// The names of the encodings that it can write, as in `--encoding NAME`.
    fn encodings(&self) -> Vec<&'static str>;

    /// A frame as a line in one of those, with no line end. `synchronized` asks for the optional start of a line.
    fn encode(&self, encoding: &str, frame: &[u8], synchronized: bool) -> Result<String, Error>;
}

/// Another program's JSON lines, which can stand wherever records do.
#[doc(hidden)]
pub trait JsonForm: Form {
    /// What output in this form is, for a line of help.
    fn about_output(&self) -> &'static str;

    /// A key that its lines have, in its quotes.
    fn key(&self) -> &'static str;

    /// Adds the bytes of a line to `bytes`, and says whether they are a frame. `None` if the line is not in this form.
    fn read(&self, line: Json<'_>, bytes: &mut Vec<u8>) -> Option<Result<bool, Fault>>;

    /// A writer of such lines.
    fn writer(&self) -> Box<dyn JsonWriter>;
}

/// Each method adds one line to `lines`, with its line feed.
#[doc(hidden)]
pub trait JsonWriter: Send {
    /// The line of one of the protocol's frames. `false` if the other program takes it for too short, and has none.
    fn frame(&mut self, frame: &[u8], lines: &mut Output) -> bool;

    /// The line of any other bytes.
    fn other(&mut self, bytes: &[u8], lines: &mut Output);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It has only what a form must.
    #[derive(Debug)]
    struct Least;

    impl Form for Least {
        fn name(&self) -> &'static str {
            "least"
        }

        fn about(&self) -> &'static str {
            unreachable!()
        }
    }

    impl LineForm for Least {
        fn max_line_len(&self) -> usize {
            unreachable!()
        }

        fn is_data(&self, _: &[u8]) -> bool {
            unreachable!()
        }

        fn resembles(&self, _: &[u8]) -> bool {
            unreachable!()
        }

        fn decode(&self, _: &[u8], _: &mut Vec<u8>) -> Result<(), Error> {
            unreachable!()
        }

        fn encodings(&self) -> Vec<&'static str> {
            unreachable!()
        }

        fn encode(&self, _: &str, _: &[u8], _: bool) -> Result<String, Error> {
            unreachable!()
        }
    }

    #[test]
    fn by_default_a_form_goes_only_by_its_name_and_needs_line_ends() {
        assert_eq!(Least.title(), "least");
        assert!(Least.aliases().is_empty());
        assert_eq!(Least.unended_len(b"text"), None);
    }
}
