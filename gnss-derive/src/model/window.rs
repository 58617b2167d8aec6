//! The parts of a struct whose end a length or a trailer marks.

use std::ops::Range;

use super::record::Record;
use super::slot::Slot;

/// The slots that the reader may not read past, because a length says where they end.
///
/// A window is the length's scope without the slots up to the length itself, and without the fixed-size slots at the
/// end. For example, with `length_of = ..` in `length, payload, checksum`, the window is `payload`. A list there then
/// stops before the checksum.
#[derive(Clone, Copy)]
pub struct Window {
    /// The slot of the length; `None` where the trailer of a stuffed frame marks the end.
    pub length: Option<usize>,
    pub start: usize,
    pub end: usize,
}

impl Record {
    /// All its windows, the outer ones first.
    pub(super) fn find_windows(&self) -> Vec<Window> {
        let mut windows = Vec::new();
        // A length that comes after all of its scope is too late to limit the reader.
        for (length, scope) in self.lengths().filter(|(length, scope)| scope.end > length + 1) {
            let start = scope.start.max(length + 1);
            let last_variable = (start..scope.end).rfind(|&index| self.slots[index].fixed_len().is_none());
            let after_variable = last_variable.map_or(scope.end, |last| last + 1);
            let end = self.first_on_byte_boundary(after_variable..scope.end).unwrap_or(scope.end);
            windows.push(Window { length: Some(length), start, end });
        }
        windows.sort_by_key(|window| (window.start, std::cmp::Reverse(window.end)));
        self.stuffed_window(&windows).into_iter().chain(windows).collect()
    }

    /// The first of these fixed-size slots that starts on a byte, given that the last one ends on a byte. A window has
    /// to end there, even in a bit layout.
    fn first_on_byte_boundary(&self, slots: Range<usize>) -> Option<usize> {
        slots.clone().find(|&index| !self.order.bits || self.fixed_len(index..slots.end).is_multiple_of(8))
    }

    /// In a stuffed frame the trailer marks the end, as a length does in others, so it gives a window too. That one
    /// encloses the `length_windows`.
    fn stuffed_window(&self, length_windows: &[Window]) -> Option<Window> {
        if self.framing.stuffing.is_none() || self.trailer().is_empty() {
            return None;
        }
        let start = usize::from(!self.sync().is_empty());
        let varies = |slot: &Slot| slot.fixed_len().is_none() && (slot.data().is_some() || slot.is_padding());
        let after_variable = (start..self.slots.len()).rfind(|&index| varies(&self.slots[index]))? + 1;
        // Where a checksum may be absent, the trailer does not say where the data ends. Only a length can.
        if self.slots[after_variable..].iter().any(|slot| slot.fixed_len().is_none()) {
            return None;
        }
        let earliest_end = length_windows.iter().map(|window| window.end).fold(after_variable, usize::max);
        let end = self.first_on_byte_boundary(earliest_end..self.slots.len())?;
        Some(Window { length: None, start, end })
    }

    /// The end of the innermost window around a slot, if there is one.
    pub fn window_end(&self, slot: usize) -> Option<usize> {
        self.windows.iter().filter(|window| (window.start..window.end).contains(&slot)).map(|window| window.end).min()
    }

    /// The first slot whose bytes this one cannot read into: the end of its window, or else of the struct.
    pub fn read_limit(&self, slot: usize) -> usize {
        self.window_end(slot).unwrap_or(self.slots.len())
    }
}
