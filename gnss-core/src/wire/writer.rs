//! A cursor over output.

use super::Failed;
use super::report::{Report, details_are_wanted, want_details};
use crate::__private::number::ScaledField;
use crate::error::Names;
use crate::{Error, ErrorKind};

/// The output of [`Wire::write`](super::Wire::write).
pub struct Writer<'a> {
    pub(super) buffer: &'a mut [u8],
    pub(super) position: usize,
    /// The bits already written of the byte at `position`; its other bits are 0. Only a bit layout moves it from 0.
    pub(super) bit: u8,
    /// The bits that a reader will see after the value that is about to be written. A holder sets it for a value
    /// whose `Size` peeks, and that value takes it. It is 0 otherwise.
    pub(super) following: usize,
    pub(super) report: &'a mut Report,
}

impl<'a> Writer<'a> {
    #[inline(always)]
    pub(crate) fn new(buffer: &'a mut [u8], report: &'a mut Report) -> Self {
        Self { buffer, position: 0, bit: 0, following: 0, report }
    }

    /// The number of bytes written, or the error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(self, result: Result<(), Failed>) -> Result<usize, Error> {
        match result {
            Ok(()) => Ok(self.position),
            Err(Failed) => Err(self.report.error()),
        }
    }

    /// Runs `write` over `buffer`, and gives the number of bytes written or the error.
    #[inline(always)]
    pub fn run(buffer: &mut [u8], write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>) -> Result<usize, Error> {
        want_details();
        Self::quietly(buffer, write)
    }

    /// The number of bytes written so far.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.position
    }

    /// Moves past the next `len` bytes, and hands them out to be filled.
    #[inline(always)]
    pub fn reserve(&mut self, len: usize) -> Result<&mut [u8], Failed> {
        // On bare metal the work is a call, and slicing again tells the caller's code how much it got.
        self.advance(len, None)?.get_mut(..len).ok_or(Failed)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn advance(&mut self, len: usize, field: Option<(&'static Names, u16)>) -> Result<&mut [u8], Failed> {
        let start = self.position;
        let end = self.position.wrapping_add(len);
        let size = self.buffer.len();
        let Some(reserved) = self.buffer.get_mut(start..end) else {
            let (names, field) = field.unzip();
            return Err(self.report.full(start, len, size, names, field.unwrap_or(0)));
        };
        self.position = end;
        Ok(reserved)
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
        super::part_of(self.buffer, start, end)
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
pub(crate) fn copy(to: &mut [u8], from: &[u8]) {
    to.iter_mut().zip(from).for_each(|(to, from)| *to = *from);
}

/// For generated code.
#[doc(hidden)]
impl Writer<'_> {
    /// Like `run`, but on bare metal an error has its details only if an outer call has asked for them.
    #[inline(always)]
    pub fn quietly(
        buffer: &mut [u8],
        write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>,
    ) -> Result<usize, Error> {
        let mut report = Report::new();
        let mut output = Writer::new(buffer, &mut report);
        let result = write(&mut output);
        output.finish(result)
    }

    /// Room for the fixed fields from `first` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reserve_run(&mut self, len: usize, names: &'static Names, first: u16) -> Result<&mut [u8], Failed> {
        self.advance(len, Some((names, first)))?.get_mut(..len).ok_or(Failed)
    }

    /// The same, with the means to refuse one of them.
    #[inline(always)]
    pub fn reserve_checked_run(
        &mut self,
        len: usize,
        names: &'static Names,
        first: u16,
    ) -> Result<(&mut [u8], Refusals<'_>), Failed> {
        let start = self.position;
        self.reserve_run(len, names, first)?;
        let run = self.buffer.get_mut(start..self.position).and_then(|run| run.get_mut(..len)).ok_or(Failed)?;
        Ok((run, Refusals { start, names: details_are_wanted().then_some(names), report: self.report }))
    }

    /// Runs `write` as if nothing followed it. If it gives `None`, the next write starts where it did.
    #[inline(always)]
    pub(crate) fn attempt(&mut self, write: impl FnOnce(&mut Self) -> Option<()>) -> Option<()> {
        let position = self.position;
        let bit = self.bit;
        let following = self.take_following();
        let written = write(self);
        self.following = following;
        if written.is_none() {
            self.position = position;
            self.bit = bit;
        }
        written
    }

    /// Records the error of another writer, whose output stood for the bytes from here on.
    pub(crate) fn fail_with(&mut self, error: Error) -> Failed {
        self.report.adopt(&error, self.position, false)
    }

    #[inline(always)]
    pub fn following(&self) -> usize {
        self.following
    }

    #[inline(always)]
    pub fn set_following(&mut self, bits: usize) {
        self.following = bits;
    }

    #[inline(always)]
    pub fn take_following(&mut self) -> usize {
        core::mem::take(&mut self.following)
    }

    /// Refuses a value that runs to the end, if `bits` or more follow it.
    #[inline(always)]
    pub fn require_end(&mut self, bits: usize) -> Result<(), Failed> {
        if self.take_following() >= bits {
            return Err(self.fail(ErrorKind::Invalid("the bytes after this would be read back as part of it")));
        }
        Ok(())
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

/// Reports a field of the run at `start`, while the run's bytes are borrowed.
#[doc(hidden)]
pub struct Refusals<'a> {
    start: usize,
    /// `None` if no details are wanted, so that firmware need not link them.
    names: Option<&'static Names>,
    report: &'a mut Report,
}

impl Refusals<'_> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn fail_in(&mut self, names: &'static Names, field: u16, at: usize, kind: ErrorKind) -> Failed {
        self.report.fail(self.start.wrapping_add(at), kind);
        self.report.within(names, field)
    }

    #[inline(always)]
    pub(crate) fn refuse_scaled(&mut self, value: f64, scaled: &ScaledField, item: Option<usize>) -> Failed {
        let failed = self.report.out_of_range(self.start, value, scaled, item);
        self.names.map_or(failed, |names| self.report.within(names, scaled.field))
    }
}
