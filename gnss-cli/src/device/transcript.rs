//! Printing what a device says.

use std::io::{self, Write};

use gnss_tools::stream::RawFrame;
use gnss_tools::{Protocols, record};

use super::Piece;
use crate::output::Output;

/// Prints frames as records, and marks those that answer a command.
pub struct Transcript {
    output: Output,
    records: record::Writer,
    replies_only: bool,
    command: String,
    is_next_an_answer: bool,
}

impl Transcript {
    /// A reader that goes away does not stop the commands that remain.
    pub fn new(mut output: Output, records: record::Writer, replies_only: bool) -> Self {
        output.outlive_reader();
        Self { output, records, replies_only, command: String::new(), is_next_an_answer: false }
    }

    pub(super) fn begin_command(&mut self, name: &str) {
        name.clone_into(&mut self.command);
    }

    pub(super) fn mark_answer(&mut self) {
        self.is_next_an_answer = true;
    }

    pub(super) fn print(&mut self, piece: &Piece, protocols: &Protocols) -> io::Result<()> {
        let is_answer = std::mem::take(&mut self.is_next_an_answer);
        let protocol = piece.protocol.and_then(|id| protocols.get(id));
        let Some(protocol) = protocol.filter(|_| is_answer || !self.replies_only) else { return Ok(()) };
        let record = self.records.frame(RawFrame::new(protocol, &piece.bytes, piece.offset));
        if is_answer {
            self.output.write_all(self.records.annotate("reply_to", &self.command))
        } else {
            self.output.write_all(record)
        }
    }

    pub(super) fn is_abandoned(&self) -> bool {
        self.output.is_abandoned()
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    pub(super) fn finish(self) -> anyhow::Result<()> {
        self.output.finish()
    }
}
