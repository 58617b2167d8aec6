//! A cursor over output.

use super::Failed;
use super::report::Report;
use crate::__private::number::Site;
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
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn reserve(&mut self, len: usize) -> Result<&mut [u8], Failed> {
        self.reserve_run(len).map(|run| run.bytes)
    }

    /// Writes bytes as they are.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn put(&mut self, bytes: &[u8]) -> Result<(), Failed> {
        copy(self.reserve(bytes.len())?, bytes);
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

/// `copy_from_slice` links a panic wherever it is not inlined. Optimised, this is the same `memcpy`.
#[inline]
fn copy(to: &mut [u8], from: &[u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// For generated code.
#[doc(hidden)]
impl Writer<'_> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn reserve_run(&mut self, len: usize) -> Result<Run<'_>, Failed> {
        let (start, free) = (self.position, self.buffer.get_mut(self.position..).unwrap_or_default());
        let left = free.len();
        let Some(bytes) = free.get_mut(..len) else {
            return Err(self.report.fail(start, ErrorKind::OutputFull { needed: len, left }));
        };
        self.position += len;
        Ok(Run { bytes, start, report: self.report })
    }

    #[inline(always)]
    pub fn buffer(&mut self) -> &mut [u8] {
        self.buffer
    }

    #[inline(always)]
    pub fn within(&mut self, names: &'static Names, field: u16) -> Failed {
        self.report.within(names, field)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn fail_in(&mut self, names: &'static Names, field: u16, position: usize, kind: ErrorKind) -> Failed {
        self.fail_at(position, kind);
        self.within(names, field)
    }

    #[inline(always)]
    pub fn in_item(&mut self, index: usize) -> Failed {
        self.report.item(index)
    }
}

/// Room for a run of fixed fields, any of which may yet be refused.
#[doc(hidden)]
pub struct Run<'a> {
    pub bytes: &'a mut [u8],
    start: usize,
    report: &'a mut Report,
}

impl Run<'_> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn fail_in(&mut self, names: &'static Names, field: u16, at: usize, kind: ErrorKind) -> Failed {
        self.report.fail(self.start.wrapping_add(at), kind);
        self.report.within(names, field)
    }

    #[inline(always)]
    pub(crate) fn refuse_scaled(&mut self, value: f64, site: &Site, item: Option<usize>) -> Failed {
        self.report.out_of_range(self.start, value, site, item)
    }
}
