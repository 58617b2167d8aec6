//! The ways in which a sentence can end.

use gnss_core::Frame;

/// How a sentence's checksum is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum ChecksumStyle {
    /// As in `*4F`. A checksum with no letter in it reads as this.
    #[default]
    Upper = 0,
    /// As in `*4f`.
    Lower = 1,
    /// There is no checksum.
    Omitted = 2,
}

impl ChecksumStyle {
    /// The bytes that the checksum takes, with its asterisk.
    #[inline]
    pub(crate) fn len(self) -> usize {
        if self == Self::Omitted { 0 } else { 3 }
    }
}

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[repr(u8)]
#[non_exhaustive]
pub enum LineEnding {
    /// CR and LF, as the standard says.
    #[default]
    CrLf = 0,
    /// LF alone.
    Lf = 1,
    /// CR twice and LF, as in a log that was saved in text mode on Windows.
    CrCrLf = 2,
    /// CR alone.
    Cr = 3,
    /// Nothing: the input ends after the checksum, or goes on with something else.
    Omitted = 4,
}

impl LineEnding {
    #[inline]
    pub(crate) fn bytes(self) -> &'static [u8] {
        match self {
            Self::CrLf => b"\r\n",
            Self::Lf => b"\n",
            Self::CrCrLf => b"\r\r\n",
            Self::Cr => b"\r",
            Self::Omitted => b"",
        }
    }
}
