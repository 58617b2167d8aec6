//! Tools for any protocol that is declared with [`gnss_core`]: records, explanations, tables, CSV, Parquet, hex dumps,
//! fixes and tracks. They are written over the schema, and know no protocol.
//!
//! A [`Description`] is what a protocol tells the tools, and [`Protocols`] is a set of them that share a stream.
//!
//! ```
//! use gnss_core::{Auto, Bytes, Frame};
//! use gnss_tools::{Description, HeaderTest, Protocols, record};
//!
//! #[derive(Frame)]
//! #[frame(endian = big, sync = [0xaa])]
//! struct Beacon {
//!     #[frame(length_of = data)]
//!     length: Auto<u8>,
//!     data: Bytes<8>,
//! }
//!
//! let protocols = Protocols::new().with(Description::of::<Beacon>("beacon"));
//! let frame = protocols.frames(&[0, 0xaa, 1, 7]).next().unwrap();
//! assert_eq!(
//!     record::Writer::new().frame(frame),
//!     b"{\"protocol\":\"beacon\",\"id\":null,\"name\":\"Beacon\",\"offset\":1,\"header\":{},\"fields\":{\"data\":\"07\"}}\n"
//! );
//! ```

#![forbid(unsafe_code)]

pub mod csv;
pub mod explain;
pub mod fix;
pub mod form;
pub mod input;
pub mod message;
pub mod mixed_records;
#[doc(hidden)]
pub mod names;
#[doc(hidden)]
pub mod parallel;
#[cfg(feature = "parquet")]
pub mod parquet;
mod protocol;
mod protocol_id;
pub mod record;
mod report;
mod schema;
pub mod stream;
pub mod table;
pub mod talk;
#[cfg(feature = "tasks")]
pub mod task;
pub mod track;

pub use gnss_core;
pub use protocol::{Description, HeaderTest, IdLikeness, Protocol, Protocols, UnknownProtocol};
pub use protocol_id::ProtocolId;
