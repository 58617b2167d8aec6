//! Frames as CSV: a sheet for each type of message, with a column for each field.
//!
//! The columns come from the schema, so they are the same in every row and for every input.
//!
//! ```
//! use gnss::csv::Sheets;
//! use gnss::{Envelope, Packet};
//!
//! let mut sheets = Sheets::new();
//! let frame = Packet::scan(b"\xa0\xa1\x00\x02\xfe\x01\xff\r\n").frames().next().unwrap();
//! let row = sheets.row(frame)?;
//! assert_eq!((row.protocol, row.message), ("skytraq", None));
//! assert_eq!([row.heading, row.line].concat(), "offset,id,payload,error\n0,254,0x01,\n");
//! # Ok::<(), gnss::csv::Error>(())
//! ```

pub use gnss_tools::csv::{Error, Row};
use gnss_tools::stream::RawFrame as AnyFrame;
use gnss_tools::{Protocol, Protocols};

use crate::Envelope;
use crate::stream::RawFrame;

/// Turns frames into rows. It writes nothing, so the caller is free to keep each sheet where it likes.
#[derive(Debug)]
pub struct Sheets {
    protocols: Protocols,
    sheets: gnss_tools::csv::Sheets,
}

impl Sheets {
    /// For the protocols of [`Packet`](crate::Packet).
    pub fn new() -> Self {
        Self { protocols: crate::built_in(), sheets: Default::default() }
    }

    /// For the derived envelope of one protocol, such as your own, which goes by `name`.
    pub fn of<P: Envelope>(name: &'static str) -> Self {
        Self { protocols: Protocols::new().with(Protocol::of::<P>(name)), sheets: Default::default() }
    }

    /// Whether to give wire integers in place of scaled values, names and sets.
    #[must_use]
    pub fn raw(self, raw: bool) -> Self {
        Self { sheets: self.sheets.raw(raw), ..self }
    }

    /// The row of a frame. A payload that does not fit its layout has one too, with its bytes and the error.
    pub fn row<P: Envelope>(&mut self, frame: RawFrame<'_, P>) -> Result<Row<'_>, Error> {
        let protocol = self.protocols.of_frame(frame.bytes()).ok_or(Error::OtherProtocol(frame.offset()))?;
        self.sheets.row(AnyFrame::new(protocol, frame.bytes(), frame.offset()))
    }
}

impl Default for Sheets {
    fn default() -> Self {
        Self::new()
    }
}
