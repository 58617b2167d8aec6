//! The JSON lines of Swift Navigation's `sbp2json`, byte for byte.
//!
//! [`record::Reader`](gnss_tools::record::Reader) reads such lines, and Swift console logs, as well as records.

mod base64;
mod plan;
mod read;
mod vendor;
mod write;

use std::boxed::Box;
use std::vec::Vec;

use gnss_tools::form::{Form, JsonForm, JsonWriter};
use gnss_tools::record::Fault;
use gnss_tools::record::json::Json;

pub use self::write::Writer;

#[derive(Debug)]
pub(super) struct Sbp2json;

impl Form for Sbp2json {
    fn name(&self) -> &'static str {
        "sbp2json"
    }

    fn about(&self) -> &'static str {
        "Lines from sbp2json, or a Swift console log"
    }
}

impl JsonForm for Sbp2json {
    fn about_output(&self) -> &'static str {
        "SBP frames as Swift Navigation's sbp2json prints them"
    }

    fn key(&self) -> &'static str {
        "\"msg_type\""
    }

    fn read(&self, line: Json<'_>, bytes: &mut Vec<u8>) -> Option<Result<bool, Fault>> {
        read::read(line, bytes)
    }

    fn writer(&self) -> Box<dyn JsonWriter> {
        Box::new(write::Printer::new())
    }
}
