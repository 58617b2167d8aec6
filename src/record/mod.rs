//! Frames as JSON Lines, and back to the same bytes. `docs/records.md` describes the format.
//!
//! ```
//! use gnss::record::{Reader, Writer};
//! use gnss::{Envelope, Packet};
//!
//! let text = r#"{"protocol":"sbp","name":"Log","fields":{"level":6,"text":"ready"}}"#;
//! let (mut reader, mut bytes) = (Reader::new(text.as_bytes()), Vec::new());
//! while let Some(record) = reader.next_record()? {
//!     record.encode(&mut bytes)?;
//! }
//!
//! let mut writer = Writer::new();
//! for frame in Packet::scan(&bytes).frames() {
//!     assert!(writer.frame(frame).starts_with(br#"{"protocol":"sbp","id":1025,"name":"Log","offset":0,"#));
//! }
//! # Ok::<(), gnss::record::Error>(())
//! ```
//!
//! It is all written over the schema, so the methods that end in `_of` do the same for an envelope of your own.

mod error;
pub(crate) mod json;
mod layout;
mod read;
mod template;
mod write;

pub use self::error::Error;
pub(crate) use self::error::Fault;
pub(crate) use self::read::mismatch;
pub use self::read::{Frames, MAX_RECORD_LEN, Reader, Record};
pub use self::template::{template, template_of};
pub use self::write::Writer;
