//! A cursor over input.

use super::Failed;
use super::report::{Report, details_are_wanted, shortage, want_details};
use crate::error::Names;
use crate::{Error, ErrorKind};

/// The input of [`Wire::read`](super::Wire::read).
pub struct Reader<'a> {
    pub(super) all: &'a [u8],
    pub(super) rest: &'a [u8],
    /// The bits already taken from the first byte of `rest`. Only a bit layout moves it from 0.
    pub(super) bit: u8,
    /// Whether a declared length, and not the end of input, is what ends `rest`.
    pub(super) sealed: bool,
    /// Whether the end of input may be only the end of what has arrived, so that it ends no value.
    pub(crate) in_stream: bool,
    pub(super) report: &'a mut Report,
    #[cfg(not(target_os = "none"))]
    pub(super) original: Option<Original<'a>>,
}

/// The bytes that a reader's input was made from, and how to turn an error in the input into one about them.
#[cfg(not(target_os = "none"))]
#[derive(Clone, Copy)]
pub(crate) struct Original<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) restate: fn(&[u8], Error) -> Error,
}

/// What lies past a window, to go on with when it closes.
#[doc(hidden)]
pub struct Outside<'a> {
    rest: &'a [u8],
    sealed: bool,
}

impl<'a> Reader<'a> {
    #[inline(always)]
    pub(crate) fn new(bytes: &'a [u8], report: &'a mut Report) -> Self {
        Self {
            all: bytes,
            rest: bytes,
            bit: 0,
            sealed: false,
            in_stream: false,
            report,
            #[cfg(not(target_os = "none"))]
            original: None,
        }
    }

    /// Runs `read` over `bytes`, and turns its failure into the error.
    #[inline(always)]
    pub fn run<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> Result<T, Failed>) -> Result<T, Error> {
        Self::over(bytes, |input| match read(input) {
            Ok(value) => Ok(value),
            Err(Failed) => Err(input.error()),
        })
    }

    /// The number of bytes read so far.
    #[inline(always)]
    pub fn position(&self) -> usize {
        self.rest.as_ptr().addr().wrapping_sub(self.all.as_ptr().addr())
    }

    /// The number of bytes left.
    #[inline(always)]
    pub fn remaining(&self) -> usize {
        self.rest.len()
    }

    /// The bytes left, without taking them.
    #[inline(always)]
    pub fn peek(&self) -> &'a [u8] {
        self.rest
    }

    /// Takes `len` bytes.
    #[inline(always)]
    pub fn take(&mut self, len: usize) -> Result<&'a [u8], Failed> {
        let Some((taken, rest)) = self.rest.split_at_checked(len) else {
            return Err(self.run_out(|input| input.fail_short(len)));
        };
        self.rest = rest;
        Ok(taken)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn fail_short(&mut self, len: usize) -> Failed {
        self.fail(shortage(len, self.rest.len(), self.sealed))
    }

    /// Fails for lack of bytes. With no details wanted there is no call, so the report needs no room on the stack.
    #[inline(always)]
    fn run_out(&mut self, explain: impl FnOnce(&mut Self) -> Failed) -> Failed {
        if details_are_wanted() { explain(self) } else { self.report.note(!self.sealed) }
    }

    /// Reads a value that fills the next `len` bytes.
    #[inline(always)]
    pub fn exactly<T>(&mut self, len: usize, read: impl FnOnce(&mut Self) -> Result<T, Failed>) -> Result<T, Failed> {
        let outside = self.open_window(len)?;
        let value = read(self)?;
        self.close_window(outside)?;
        Ok(value)
    }

    /// Records an error at the current position.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn fail(&mut self, kind: ErrorKind) -> Failed {
        self.fail_at(self.position(), kind)
    }

    /// Records an error at an earlier position.
    #[inline(always)]
    pub fn fail_at(&mut self, position: usize, kind: ErrorKind) -> Failed {
        self.report.fail(position, kind)
    }
}

/// For generated code.
#[doc(hidden)]
impl<'a> Reader<'a> {
    #[inline(always)]
    pub fn over<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> T) -> T {
        want_details();
        Self::quietly(bytes, read)
    }

    /// Like `over`, but on bare metal an error has its details only if an outer call has asked for them.
    #[inline(always)]
    pub fn quietly<T>(bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> T) -> T {
        read(&mut Reader::new(bytes, &mut Report::new()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn error(&self) -> Error {
        self.report.error()
    }

    /// Whether more input could mend the failure.
    #[inline(always)]
    pub(crate) fn is_incomplete(&self) -> bool {
        self.report.is_incomplete()
    }

    /// Like `quietly`, for bytes that stand for others. Mending the error afterwards would cost a copy of each value.
    #[cfg(not(target_os = "none"))]
    #[inline(always)]
    pub(crate) fn instead_of<T>(original: Original<'_>, bytes: &[u8], read: impl FnOnce(&mut Reader<'_>) -> T) -> T {
        read(&mut Reader { original: Some(original), ..Reader::new(bytes, &mut Report::new()) })
    }

    /// The error, in terms of the original bytes if the input stands for others.
    #[inline(always)]
    pub(crate) fn restated_error(&self) -> Error {
        #[cfg(not(target_os = "none"))]
        if let Some(Original { bytes, restate }) = self.original {
            return restate(bytes, self.error());
        }
        self.error()
    }

    /// Whether more bytes may yet follow those that are left.
    pub(crate) fn may_grow(&self) -> bool {
        self.in_stream && !self.sealed
    }

    /// Records the error of another reader, whose input stood for the bytes from here on.
    pub(crate) fn fail_with(&mut self, error: Error) -> Failed {
        self.report.adopt(&error, self.position(), self.sealed)
    }

    #[inline(always)]
    pub fn open_window(&mut self, len: usize) -> Result<Outside<'a>, Failed> {
        let window = self.take(len)?;
        let outside = Outside { rest: self.rest, sealed: self.sealed };
        self.rest = window;
        self.sealed = true;
        Ok(outside)
    }

    #[inline(always)]
    pub fn close_window(&mut self, outside: Outside<'a>) -> Result<(), Failed> {
        if !self.rest.is_empty() {
            return Err(self.fail(ErrorKind::LeftOver(self.rest.len())));
        }
        self.rest = outside.rest;
        self.sealed = outside.sealed;
        Ok(())
    }

    /// Goes back to where `peek` gave `rest`.
    #[inline(always)]
    pub fn rewind(&mut self, rest: &'a [u8]) {
        self.rest = rest;
    }

    #[inline(always)]
    pub fn skip_rest(&mut self) {
        self.rest = self.rest.get(self.rest.len()..).unwrap_or(self.rest);
        self.bit = 0;
    }

    /// Checks that `len` bytes are left for the fields from `first` on.
    #[inline(always)]
    pub fn require(&mut self, len: usize, names: &'static Names, first: u16) -> Result<(), Failed> {
        if self.rest.len() < len { Err(self.run_out(|input| input.fail_short_run(names, first))) } else { Ok(()) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_run(&mut self, len: usize, names: &'static Names, first: u16) -> Result<&'a [u8], Failed> {
        self.require(len, names, first)?;
        self.take(len)
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn fail_short_run(&mut self, names: &'static Names, first: u16) -> Failed {
        self.report.short_run(names, first, self.position(), self.rest.len(), self.sealed)
    }

    #[inline(always)]
    pub fn between(&self, start: usize, end: usize) -> &'a [u8] {
        super::part_of(self.all, start, end)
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
