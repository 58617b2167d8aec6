//! Failures that a receiver reports only in its log.

use crate::Message;

const PRINT: u16 = 0x0010;
const LOG: u16 = 0x0401;
const WARNING: u8 = 4;

/// A line of the receiver's log.
pub(crate) struct LogLine<'a> {
    /// Whether its level is that of a warning, or worse.
    is_warning: bool,
    pub text: &'a [u8],
}

impl<'a> LogLine<'a> {
    /// It is found whether or not the `logging` group is on.
    pub fn of(message: &'a Message) -> Option<Self> {
        let (level, text): (_, &[u8]) = match message {
            #[cfg(feature = "logging")]
            Message::Log(log) => (Some(u8::from(log.level)), log.text.as_bytes()),
            #[cfg(feature = "logging")]
            Message::PrintDep(print) => (None, print.text.as_bytes()),
            Message::Unknown { id: LOG, payload } => payload.split_first().map(|(level, text)| (Some(*level), text))?,
            Message::Unknown { id: PRINT, payload } => (None, payload),
            _ => return None,
        };
        let text = text.split(|&byte| byte == 0).next()?.trim_ascii();
        Some(Self { is_warning: level.is_some_and(|level| level <= WARNING), text })
    }

    /// Whether it holds `words`, in any case.
    pub fn mentions(&self, words: &str) -> bool {
        let starts_at = |start| self.text.get(start..start + words.len());
        (0..self.text.len()).filter_map(starts_at).any(|part| part.eq_ignore_ascii_case(words.as_bytes()))
    }

    /// The first wording is the specification's. Later firmware has others, which all name the service.
    pub fn refuses_file_request(&self) -> bool {
        self.mentions("invalid fileio") || (self.is_warning && self.mentions("fileio"))
    }

    /// Whether it says that the file of settings could not be opened or written.
    #[cfg(feature = "settings")]
    pub fn refuses_save(&self) -> bool {
        self.mentions("config file") && (self.is_warning || self.mentions("error"))
    }
}
