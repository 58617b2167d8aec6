//! Frames as JSON Lines, and back to the same bytes. `docs/records.md` describes the format.
//!
//! It is all written over the schema, so it serves any protocol. The methods that end in `_of` take an envelope's type in place of a set of protocols.

mod error;
#[doc(hidden)]
pub mod json;
mod layout;
mod read;
mod template;
mod write;

pub use self::error::Error;
#[doc(hidden)]
pub use self::error::Fault;
#[doc(hidden)]
pub use self::read::mismatch;
pub(crate) use self::read::{Build, append_frame, envelope};
pub use self::read::{MAX_RECORD_LEN, Reader, Record};
pub use self::template::template_of;
pub(crate) use self::template::{Template, command_template};
pub use self::write::Writer;
pub(crate) use self::write::default_of;
