//! The JSON lines of Swift Navigation's `sbp2json`, byte for byte.
//!
//! ```
//! use gnss::{Envelope, Packet};
//!
//! let line = r#"{"msg_type":528,"sender":66,"payload":"ZAAAAB4A"}"#;
//! let mut reader = gnss::record::Reader::new(line.as_bytes());
//! let mut bytes = Vec::new();
//! reader.next_record()?.unwrap().encode(&mut bytes)?;
//!
//! let mut writer = gnss::sbp2json::Writer::new();
//! let line = writer.frame(Packet::scan(&bytes).frames().next().unwrap()).unwrap();
//! assert!(line.ends_with(b"\"sender\":66,\"tow\":100,\"age\":30}\n"));
//! # Ok::<(), gnss::record::Error>(())
//! ```
//!
//! [`record::Reader`](crate::record::Reader) reads such lines, and Swift console logs, as well as records.

pub use gnss_sbp::tools::sbp2json::Writer;
