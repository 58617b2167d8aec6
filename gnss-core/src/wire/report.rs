//! Where a reader or writer leaves its error. Everything here is out of line, to keep the good path short.

use core::sync::atomic::{AtomicBool, Ordering};

use super::Failed;
use crate::__private::number::ScaledField;
use crate::error::Names;
use crate::{Error, ErrorKind};

/// Set by every call that can return an [`Error`], on bare metal only.
///
/// In firmware that has no such call, link-time optimisation sees that this stays false. It then drops the code that
/// describes errors, and the field names with it, from every type at once. A cargo feature that did so would not be
/// additive, and a type parameter would change [`Wire`](super::Wire).
static DETAILS_ARE_WANTED: AtomicBool = AtomicBool::new(false);

#[inline(always)]
pub(crate) fn want_details() {
    if cfg!(target_os = "none") {
        DETAILS_ARE_WANTED.store(true, Ordering::Relaxed);
    }
}

#[inline(always)]
pub(super) fn details_are_wanted() -> bool {
    !cfg!(target_os = "none") || DETAILS_ARE_WANTED.load(Ordering::Relaxed)
}

pub(crate) enum Report {
    Nothing,
    /// More input could mend it, which a scanner has to know even if no details are wanted.
    Incomplete,
    Detailed(Error),
}

impl Report {
    #[inline(always)]
    pub(crate) const fn new() -> Self {
        Self::Nothing
    }

    #[inline(always)]
    fn details(&mut self) -> Option<&mut Error> {
        match self {
            Self::Detailed(error) if details_are_wanted() => Some(error),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn note(&mut self, is_incomplete: bool) -> Failed {
        *self = if is_incomplete { Self::Incomplete } else { Self::Nothing };
        Failed
    }

    #[inline(always)]
    pub(super) fn is_incomplete(&self) -> bool {
        match self {
            Self::Detailed(error) if details_are_wanted() => error.is_incomplete(),
            _ => matches!(self, Self::Incomplete),
        }
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn fail(&mut self, offset: usize, kind: ErrorKind) -> Failed {
        if !details_are_wanted() {
            return self.note(matches!(kind, ErrorKind::Incomplete { .. }));
        }
        *self = Self::Detailed(Error::new(kind, offset));
        Failed
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn adopt(&mut self, error: &Error, start: usize, sealed: bool) -> Failed {
        if !details_are_wanted() {
            return self.note(error.is_incomplete() && !sealed);
        }
        let kind = match error.kind() {
            ErrorKind::Incomplete { needed, left } => shortage(needed, left, sealed),
            kind => kind,
        };
        *self = Self::Detailed(error.moved(kind, start.wrapping_add(error.offset())));
        Failed
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn within(&mut self, names: &'static Names, field: u16) -> Failed {
        if let Some(error) = self.details() {
            error.push_field(names, field);
        }
        Failed
    }

    /// Moves an error that was found in a part of the input to its place in the whole.
    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn shift(&mut self, by: usize) -> Failed {
        if let Some(error) = self.details() {
            error.shift(by);
        }
        Failed
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn item(&mut self, index: usize) -> Failed {
        if let Some(error) = self.details() {
            error.push_item(index);
        }
        Failed
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn out_of_range(&mut self, run: usize, value: f64, scaled: &ScaledField, item: Option<usize>) -> Failed {
        if !details_are_wanted() {
            return Failed;
        }
        let (min, max) = scaled.range();
        let within_field = item.unwrap_or(0).wrapping_mul(usize::from(scaled.bits / 8));
        self.fail(
            run.wrapping_add(scaled.at as usize).wrapping_add(within_field),
            scaled.scale.out_of_range(value, min, max),
        );
        item.map_or(Failed, |index| self.item(index))
    }

    #[cold]
    #[cfg_attr(not(target_os = "none"), inline(never))]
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
    #[cfg_attr(not(target_os = "none"), inline(never))]
    pub(super) fn short_run(
        &mut self,
        names: &'static Names,
        first: u16,
        offset: usize,
        left: usize,
        sealed: bool,
    ) -> Failed {
        let mut field = first;
        let mut used = 0;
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
        const INCOMPLETE: &Error = &Error::new(ErrorKind::Incomplete { needed: 1, left: 0 }, 0);
        *match self {
            Self::Detailed(error) => error,
            Self::Incomplete if cfg!(target_os = "none") => INCOMPLETE,
            _ => UNEXPLAINED,
        }
    }
}

#[inline]
pub(super) const fn shortage(needed: usize, left: usize, sealed: bool) -> ErrorKind {
    if sealed { ErrorKind::Short { needed, left } } else { ErrorKind::Incomplete { needed, left } }
}
