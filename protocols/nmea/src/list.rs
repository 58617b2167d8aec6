//! Lists that other fields follow, with no count to say where they end.

use gnss_core::__private::sequence::{filled, read_and_add, read_counted};
use gnss_core::wire::{Big, Failed, Reader, Wire};
use gnss_core::{ErrorKind, List};

use crate::field::{TOO_FEW_FIELDS, field_count};
use crate::word::{self, Word};

/// The places for satellites that the standard gives a GSA.
pub(crate) const STANDARD_SLOTS: usize = 12;

/// How many satellites of four fields `rest` holds.
#[inline]
pub(crate) fn whole_satellites(rest: &[u8]) -> Result<usize, &'static str> {
    Ok(field_count(rest) / 4)
}

/// How many fields of `rest` are satellites, given that three dilutions follow and perhaps a system id.
#[inline]
pub(crate) fn slot_count(rest: &[u8]) -> Result<usize, &'static str> {
    let usual = if word::IS_FAST { slots_before_three_points(rest) } else { None };
    usual.map_or_else(|| slots_by_last_fields(rest), Ok)
}

/// The usual case, a word at a time: the first three points are in three fields in a row.
#[inline]
fn slots_before_three_points(mut rest: &[u8]) -> Option<usize> {
    let mut commas = 0;
    while let Some((bytes, later)) = rest.split_first_chunk()
        && Word::new(*bytes).find(b'.').is_empty()
    {
        commas += Word::new(*bytes).find(b',').count();
        rest = later;
    }
    let first = Word::of(rest);
    let point = first.find(b'.').first();
    commas += first.prefix(point).find(b',').count();
    let mut marks = rest.get(point..).filter(|_| point < word::LEN)?.iter().filter(|byte| **byte < b'0');
    b".,.,.".iter().all(|mark| marks.next() == Some(mark)).then_some(commas)?.checked_sub(1)
}

#[cold]
fn slots_by_last_fields(rest: &[u8]) -> Result<usize, &'static str> {
    let has_point = |field: &[u8]| field.contains(&b'.');
    let mut count = 0_usize;
    let mut points_in_a_row = 0_u8;
    let mut tail = [&[][..]; 4];
    for field in rest.split(|byte| *byte == b',').skip(1) {
        count = count.saturating_add(1);
        tail = [tail[1], tail[2], tail[3], field];
        points_in_a_row = if has_point(field) { points_in_a_row.saturating_add(1) } else { 0 };
        if points_in_a_row == 3 {
            return Ok(count.saturating_sub(3));
        }
    }
    // Some dilution is empty or has no point, so the last field is either the third of them or the system.
    let without_system = count.checked_sub(3).ok_or(TOO_FEW_FIELDS)?;
    let Some(with_system) = count.checked_sub(4) else { return Ok(0) };
    let is_standard_with_system = with_system == STANDARD_SLOTS;
    match tail {
        [pdop, ..] if has_point(pdop) => Ok(with_system),
        [.., [_, _, ..]] => Ok(without_system),
        [[], [], [], system] if is_standard_with_system || !system.is_empty() => Ok(with_system),
        _ if without_system == STANDARD_SLOTS => Ok(STANDARD_SLOTS),
        [.., []] if !is_standard_with_system => Ok(without_system),
        // Before a dilution with a point, two digits could as well be a thirteenth satellite.
        [pdop, hdop, _, [_]] if is_standard_with_system && (pdop.len() < 2 || !has_point(hdop)) => Ok(with_system),
        _ => Err("the fields do not show where the satellites end and the dilutions start"),
    }
}

/// Reads as many items as `count` says of the bytes left.
#[inline(always)]
pub(crate) fn read<T: Wire, const N: usize>(
    input: &mut Reader<'_>,
    count: fn(&[u8]) -> Result<usize, &'static str>,
) -> Result<List<T, N>, Failed> {
    let count = count(input.peek()).map_err(|rule| input.fail(ErrorKind::Invalid(rule)))?;
    filled(|list| read_counted(list, input, count, N, |_, list, input| read_and_add::<_, Big, false>(list, input)))
}

/// Makes `$name` the list that it wraps, except that it takes as many items as `$count` says of the bytes left.
macro_rules! delimited_list {
    ($name:ident($list:ty), $count:ident) => {
        const _: () = {
            use core::ops::{Deref, DerefMut};

            use gnss_core::schema::{Field, Type};
            use gnss_core::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};

            impl Deref for $name {
                type Target = $list;

                fn deref(&self) -> &$list {
                    &self.0
                }
            }

            impl DerefMut for $name {
                fn deref_mut(&mut self) -> &mut $list {
                    &mut self.0
                }
            }

            impl Wire for $name {
                const SIZE: Size = <$list>::SIZE.delimited();
                const TYPE: &'static Type = &Type::new("List", Self::SIZE, <$list>::TYPE.kind);

                #[inline(always)]
                fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                    $crate::list::read(input, $count).map(Self)
                }

                fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                    self.0.write::<O>(output)
                }

                fn wire_len(&self) -> usize {
                    self.0.wire_len()
                }

                fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                    self.0.visit(field, visitor);
                }

                fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                    <$list>::build(source).map(Self)
                }
            }
        };
    };
}

pub(crate) use delimited_list;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_dilutions_with_points_are_found_in_the_quick_pass() {
        assert_eq!(slots_before_three_points(b",04,05,,09,12,,,24,,,,,2.0,1.3,10.1,1"), Some(12));
        assert_eq!(slots_before_three_points(b",04,2.0,1,1.5"), None);
    }
}
