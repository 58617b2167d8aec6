//! A cursor over output.

use super::Failed;
use super::report::Report;
use crate::error::Names;
use crate::{Error, ErrorKind};

/// The output of [`Wire::write`](super::Wire::write).
pub struct Writer<'a> {
    buffer: &'a mut [u8],
    position: usize,
    report: &'a mut Report,
}

impl Writer<'_> {
    /// Runs `write` over `buffer`, and gives the number of bytes written or the error.
    #[inline(always)]
    pub fn run(buffer: &mut [u8], write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>) -> Result<usize, Error> {
        let mut report = Report::new();
        let mut output = Writer { buffer, position: 0, report: &mut report };
        match write(&mut output) {
            Ok(()) => Ok(output.position),
            Err(Failed) => Err(report.error()),
        }
    }

    /// The number of bytes written so far.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Moves past the next `len` bytes, and hands them out to be filled.
    #[inline(always)]
    pub fn reserve(&mut self, len: usize) -> Result<&mut [u8], Failed> {
        let free = self.buffer.get_mut(self.position..).unwrap_or_default();
        let left = free.len();
        let Some(reserved) = free.get_mut(..len) else {
            return Err(self.report.fail(self.position, ErrorKind::OutputFull { needed: len, left }));
        };
        self.position += len;
        Ok(reserved)
    }

    /// Writes bytes as they are.
    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) -> Result<(), Failed> {
        self.reserve(bytes.len())?.copy_from_slice(bytes);
        Ok(())
    }

    /// The bytes already written from `start` to `end`, as for a checksum.
    #[inline(always)]
    pub fn between(&self, start: usize, end: usize) -> &[u8] {
        self.buffer.get(start..end).unwrap_or_default()
    }

    /// Records an error at the current position.
    #[inline(always)]
    pub fn fail(&mut self, kind: ErrorKind) -> Failed {
        self.fail_at(self.position, kind)
    }

    /// Records an error at an earlier position.
    #[inline(always)]
    pub fn fail_at(&mut self, position: usize, kind: ErrorKind) -> Failed {
        self.report.fail(position, kind)
    }
}

/// For generated code.
#[doc(hidden)]
impl Writer<'_> {
    #[inline(always)]
    pub fn buffer(&mut self) -> &mut [u8] {
        self.buffer
    }

    #[inline(always)]
    pub fn within(&mut self, names: &'static Names, field: u16) -> Failed {
        self.report.within(names, field)
    }

    #[inline(always)]
    pub fn fail_in(&mut self, names: &'static Names, field: u16, position: usize, kind: ErrorKind) -> Failed {
        self.fail_at(position, kind);
        self.within(names, field)
    }

    #[inline(always)]
    pub fn in_item(&mut self, index: usize) -> Failed {
        self.report.item(index)
    }
}
