//! Why a reply gives neither a stream nor a source table.

use crate::{MAX_HEAD_LEN, MAX_TABLE_LEN};

/// Why a reply gives neither a stream nor a source table. The caster's text in it has no control codes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// HTTP's 401, or version 1's `ERROR - Bad Password`.
    #[error("the caster refused the user name or password")]
    Unauthorized,
    /// Any other status but 200.
    #[error("the caster answered {code} {reason}")]
    Status {
        /// The number, such as 404.
        code: u16,
        /// The words after it.
        reason: String,
    },
    /// The first line, which is no status line.
    #[error("the answer is not NTRIP: it starts \"{0}\"")]
    NotNtrip(String),
    /// The reply is a TLS record.
    #[error("the caster speaks TLS")]
    Tls,
    /// The reply is HTML.
    #[error("the answer is a web page, and not a stream")]
    WebPage,
    /// See [`MAX_HEAD_LEN`].
    #[error("the answer's headers are longer than {} KiB", MAX_HEAD_LEN >> 10)]
    HeadTooLong,
    /// See [`MAX_TABLE_LEN`].
    #[error("the source table is longer than {} MiB", MAX_TABLE_LEN >> 20)]
    TableTooLong,
    /// A chunk's size is not a number, or is not the chunk's size.
    #[error("the answer's chunked encoding is broken")]
    BadChunk,
    /// The connection ended within the status line or the headers, or before them.
    #[error("the caster hung up before it answered")]
    NoAnswer,
}
