//! What stands between a sentence's `$` and its fields.

use gnss_core::FixedText;

/// The most characters in an address, such as `GPGGA` or `PRWIZCH`.
pub const MAX_ADDRESS_LEN: usize = 16;

pub(crate) const MIN_ADDRESS_LEN: usize = 4;
pub(crate) const QUERY_ID: &[u8] = b"Q";

/// The two characters that name a kind of device, such as `GP` or `GN`.
pub type Talker = FixedText<2>;

/// The parts of an address. Those that it lacks are empty.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Address<'a> {
    pub talker: &'a [u8],
    pub listener: &'a [u8],
    pub id: &'a [u8],
}

impl<'a> Address<'a> {
    #[inline(always)]
    pub(crate) fn split(address: &'a [u8]) -> Self {
        let (talker_len, listener_len) = match address {
            [b'P', ..] => (0, 0),
            [_, _, _, _, b'Q'] => (2, 2),
            [_, _, _, _, _] => (2, 0),
            _ => (0, 0),
        };
        let (talker, rest) = address.split_at_checked(talker_len).unwrap_or_default();
        let (listener, id) = rest.split_at_checked(listener_len).unwrap_or_default();
        Self { talker, listener, id }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.talker.len().saturating_add(self.listener.len()).saturating_add(self.id.len())
    }

    /// Whether it has one of the standard's forms: approved, query or proprietary.
    pub(crate) fn is_standard(&self) -> bool {
        !self.talker.is_empty() || self.id.starts_with(b"P")
    }
}
