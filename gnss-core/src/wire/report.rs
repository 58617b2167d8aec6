//! Where a reader or writer leaves its error. Everything here is out of line, to keep the good path short.

use super::Failed;
use crate::__private::number::Site;
use crate::error::Names;
use crate::{Error, ErrorKind};

pub(super) struct Report(Option<Error>);

impl Report {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self(None)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn fail(&mut self, offset: usize, kind: ErrorKind) -> Failed {
        self.0 = Some(Error::new(kind, offset));
        Failed
    }

    #[cold]
    #[inline(never)]
    pub(super) fn adopt(&mut self, error: &Error, start: usize, sealed: bool) -> Failed {
        let kind = match error.kind() {
            ErrorKind::Incomplete { needed, left } => shortage(needed, left, sealed),
            kind => kind,
        };
        self.0 = Some(error.moved(kind, start.wrapping_add(error.offset())));
        Failed
    }

    #[cold]
    #[inline(never)]
    pub(super) fn within(&mut self, names: &'static Names, field: u16) -> Failed {
        if let Some(error) = &mut self.0 {
            error.push_field(names, field);
        }
        Failed
    }

    /// Moves an error that was found in a part of the input to its place in the whole.
    #[cold]
    #[inline(never)]
    pub(super) fn shift(&mut self, by: usize) -> Failed {
        if let Some(error) = &mut self.0 {
            error.shift(by);
        }
        Failed
    }

    #[cold]
    #[inline(never)]
    pub(super) fn item(&mut self, index: usize) -> Failed {
        if let Some(error) = &mut self.0 {
            error.push_item(index);
        }
        Failed
    }

    #[cold]
    #[inline(never)]
    pub(super) fn out_of_range(&mut self, run: usize, value: f64, site: &Site, item: Option<usize>) -> Failed {
        let (min, max) = site.range();
        let within_field = item.unwrap_or(0).wrapping_mul(usize::from(site.bits / 8));
        self.fail(
            run.wrapping_add(site.at as usize).wrapping_add(within_field),
            site.scale.out_of_range(value, min, max),
        );
        if let Some(index) = item {
            self.item(index);
        }
        self.within(site.names, site.field)
    }

    #[cold]
    #[inline(never)]
    pub(super) fn full(
        &mut self,
        offset: usize,
        needed: usize,
        size: usize,
        names: Option<&'static Names>,
        field: u16,
    ) -> Failed {
        let failed = self.fail(offset, ErrorKind::OutputFull { needed, left: size.saturating_sub(offset) });
        names.map_or(failed, |names| self.within(names, field))
    }

    /// A run of fields that starts with `first` is short of bytes: finds the field in which they end.
    #[cold]
    #[inline(never)]
    pub(super) fn short_run(
        &mut self,
        names: &'static Names,
        first: u16,
        offset: usize,
        left: usize,
        sealed: bool,
    ) -> Failed {
        let (mut field, mut used) = (first, 0);
        while let Some(needed) = names.sizes.get(usize::from(field)).copied().map(usize::from) {
            if needed > left - used || usize::from(field) + 1 == names.sizes.len() {
                self.fail(offset + used, shortage(needed, left - used, sealed));
                break;
            }
            field += 1;
            used += needed;
        }
        self.within(names, field)
    }

    /// Inline, so that a caller's `Result` is not tied to memory by a call that writes into it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn error(&self) -> Error {
        const UNEXPLAINED: &Error = &Error::new(ErrorKind::Invalid("a wire type failed and gave no reason"), 0);
        *self.0.as_ref().unwrap_or(UNEXPLAINED)
    }
}

#[inline]
pub(super) const fn shortage(needed: usize, left: usize, sealed: bool) -> ErrorKind {
    if sealed { ErrorKind::Short { needed, left } } else { ErrorKind::Incomplete { needed, left } }
}
