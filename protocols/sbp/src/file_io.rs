//! The receiver's file system. A receiver takes these requests from [the host](crate::Packet::HOST) only.

use gnss_core::{Bytes, Frame, NulText, TextParts};

/// Asks for a piece of a file.
#[doc(alias = "MSG_FILEIO_READ_REQ")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioReadReq {
    /// Any number; the answer repeats it.
    #[frame(default = 0)]
    pub sequence: u32,
    /// Where in the file to start.
    #[frame(unit = "B", default = 0)]
    pub offset: u32,
    /// The most to read. A reply has room for 251 bytes.
    #[frame(unit = "B", default = 251, range = 1..=255)]
    pub chunk_size: u8,
    /// Path of the file.
    pub filename: NulText<246>,
}

/// Asks for the names in a directory.
#[doc(alias = "MSG_FILEIO_READ_DIR_REQ")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioReadDirReq {
    /// Any number; the answer repeats it.
    #[frame(default = 0)]
    pub sequence: u32,
    /// How many names to skip.
    #[frame(default = 0)]
    pub offset: u32,
    /// Path of the directory.
    #[frame(default = NulText::new(".").unwrap_or_default())]
    pub dirname: NulText<247>,
}

/// Writes a piece of a file. The path and the data share 247 bytes.
#[doc(alias = "MSG_FILEIO_WRITE_REQ")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioWriteReq {
    /// Any number; the answer repeats it.
    #[frame(default = 0)]
    pub sequence: u32,
    /// Where in the file to start.
    #[frame(unit = "B", default = 0)]
    pub offset: u32,
    /// Path of the file.
    pub filename: NulText<247>,
    /// What to write.
    pub data: Bytes<246>,
}

/// Deletes a file. Nothing answers it.
#[doc(alias = "MSG_FILEIO_REMOVE")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioRemove {
    /// Path of the file.
    pub filename: NulText<255>,
}

/// Asks how much file traffic the receiver can take at once.
#[doc(alias = "MSG_FILEIO_CONFIG_REQ")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioConfigReq {
    /// Any number; the answer repeats it.
    #[frame(default = 0)]
    pub sequence: u32,
}

/// A piece of a file.
#[doc(alias = "MSG_FILEIO_READ_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioReadResp {
    /// The number in the request.
    pub sequence: u32,
    /// What was read; less than was asked for at the end of the file.
    pub contents: Bytes<251>,
}

/// Some of the names in a directory.
#[doc(alias = "MSG_FILEIO_READ_DIR_RESP")]
#[derive(Clone, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioReadDirResp {
    /// The number in the request.
    pub sequence: u32,
    /// The names. The listing ends with no names or, in early firmware, with the single byte `FF`.
    pub contents: TextParts<251>,
}

/// Confirms a write.
#[doc(alias = "MSG_FILEIO_WRITE_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioWriteResp {
    /// The number in the request.
    pub sequence: u32,
}

/// How much file traffic the receiver can take at once.
#[doc(alias = "MSG_FILEIO_CONFIG_RESP")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[frame(endian = little)]
pub struct FileioConfigResp {
    /// The number in the request.
    pub sequence: u32,
    /// How many packets may await an answer.
    pub window_size: u32,
    /// How many packets to send together.
    pub batch_size: u32,
    /// Version of the file protocol.
    pub fileio_version: u32,
}
