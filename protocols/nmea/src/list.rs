//! Lists that other fields follow, with no count to say where they end.

use core::ops::{Deref, DerefMut};

use gnss_core::schema::{Field, Type};
use gnss_core::wire::{Failed, Order, Reader, Size, Source, Visitor, Wire, Writer};
use gnss_core::{ErrorKind, List};

use crate::field::{TOO_FEW_FIELDS, field_count};
use crate::{Integer, Satellite};

const STANDARD_SLOTS: usize = 12;

/// The places for satellites in a [`Gsa`](crate::Gsa): up to 64, and by default 12 empty ones. It dereferences to a
/// [`List`], and ends where the dilutions start.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct SatelliteIds(pub List<Integer<u16, 2>, 64>);

impl Default for SatelliteIds {
    fn default() -> Self {
        let mut slots = List::new();
        while slots.len() < STANDARD_SLOTS && slots.push(Integer::default()).is_ok() {}
        Self(slots)
    }
}

/// Up to eight satellites. It dereferences to a [`List`], and ends where fewer than a satellite's four fields are left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct SatelliteList(pub List<Satellite, 8>);

fn whole_satellites(rest: &[u8]) -> Result<usize, &'static str> {
    Ok(field_count(rest) / 4 * 4)
}

/// How many fields of `rest` are satellites, given that three dilutions follow and perhaps a system id.
pub(crate) fn slot_count(rest: &[u8]) -> Result<usize, &'static str> {
    let has_point = |field: &[u8]| field.contains(&b'.');
    let (mut count, mut points_in_a_row, mut tail) = (0_usize, 0_u8, [&[][..]; 4]);
    for field in rest.split(|byte| *byte == b',').skip(1) {
        (count, tail) = (count.saturating_add(1), [tail[1], tail[2], tail[3], field]);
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

/// Makes `$name` the list that it wraps, except that it takes as many fields as `$fields` says of the bytes left.
macro_rules! delimited_list {
    ($name:ident($list:ty), $fields:ident) => {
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

            fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                let fields = $fields(input.peek()).map_err(|rule| input.fail(ErrorKind::Invalid(rule)))?;
                let mut commas = input.peek().iter().enumerate().filter(|(_, byte)| **byte == b',');
                let len = commas.nth(fields).map_or(input.remaining(), |(at, _)| at);
                input.exactly(len, <$list>::read::<O>).map(Self)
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
}

delimited_list!(SatelliteIds(List<Integer<u16, 2>, 64>), slot_count);
delimited_list!(SatelliteList(List<Satellite, 8>), whole_satellites);
