//! The client's side of NTRIP, versions 1 and 2, with no I/O: bring your own socket and clock.
//!
//! ```
//! use gnss_ntrip::{Reply, Status, Url, Version};
//!
//! let url: Url = "ntrip://rover:p@ss#1@caster.example/BASE".parse()?;
//! assert_eq!(url.to_string(), "ntrip://caster.example:2101/BASE");
//! assert!(url.request(Version::Two, None).starts_with(b"GET /BASE HTTP/1.1\r\n"));
//!
//! let mut reply = Reply::new();
//! let mut corrections = Vec::new();
//! reply.push(b"HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n3\r\n\xd3\x00\x00\r\n", &mut corrections)?;
//! assert_eq!(reply.status(), Status::Streaming);
//! assert_eq!(corrections, b"\xd3\x00\x00");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod backoff;
mod body;
mod chunks;
mod error;
mod head;
mod position;
mod reply;
mod table;
mod text;
mod url;

pub use backoff::Backoff;
pub use error::Error;
pub use position::Position;
pub use reply::{Reply, Status};
pub use table::Mountpoint;
pub use url::{Url, UrlError, Version};

/// The most bytes in a reply's status line and headers together, and in a chunk's size line.
pub const MAX_HEAD_LEN: usize = 64 << 10;
/// The most bytes in a source table.
pub const MAX_TABLE_LEN: usize = 16 << 20;
