//! Lists, arrays and options, with the item's codec passed in.

use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Group, Reader, Size, Source, Visitor, Writer};
use crate::{ErrorKind, List};

pub const fn list_type(item: &'static Type, max: usize, size: Size) -> Type {
    Type::new("List", size, Kind::List { item, min: 0, max })
}

pub const fn array_type(item: &'static Type, len: usize) -> Type {
    Type::new("Array", item.size.repeated(len, len), Kind::List { item, min: len, max: len })
}

pub const fn delimited_type(ty: &Type) -> Type {
    Type { size: ty.size.delimited(), ..*ty }
}

pub const fn optional_type(inner: &'static Type) -> Type {
    Type::new("Option", inner.size.or(Size::fixed(0)), Kind::Optional(inner))
}

#[inline(always)]
pub fn read_counted<'a, T, const N: usize>(
    input: &mut Reader<'a>,
    count: usize,
    mut read: impl FnMut(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<List<T, N>, Failed> {
    if count > N {
        return Err(input.fail(ErrorKind::Length { found: count, min: 0, max: N }));
    }
    let mut list = List::new();
    for index in 0..count {
        let Ok(item) = read(input) else { return Err(input.in_item(index)) };
        let _ = list.0.try_push(item);
    }
    Ok(list)
}

#[inline(always)]
pub fn read_to_end<'a, T, const N: usize>(
    input: &mut Reader<'a>,
    mut read: impl FnMut(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<List<T, N>, Failed> {
    let mut list = List::new();
    for index in 0..N {
        if input.remaining() == 0 {
            break;
        }
        let Ok(item) = read(input) else { return Err(input.in_item(index)) };
        let _ = list.0.try_push(item);
    }
    if input.remaining() > 0 {
        return Err(input.fail(ErrorKind::Length { found: N.saturating_add(1), min: 0, max: N }));
    }
    Ok(list)
}

#[inline(always)]
pub fn read_array<'a, T, const N: usize>(
    input: &mut Reader<'a>,
    read: impl FnMut(&mut Reader<'a>) -> Result<T, Failed>,
) -> Result<[T; N], Failed> {
    read_counted(input, N, read)?.0.into_inner().map_err(|_| Failed)
}

#[inline(always)]
pub fn array_of<T, const N: usize>(item: impl FnMut(usize) -> T) -> [T; N] {
    core::array::from_fn(item)
}

#[inline(always)]
pub fn write_each<'a, T>(
    items: &[T],
    output: &mut Writer<'a>,
    mut write: impl FnMut(&T, &mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    for (index, item) in items.iter().enumerate() {
        if write(item, output).is_err() {
            return Err(output.in_item(index));
        }
    }
    Ok(())
}

#[inline(always)]
pub fn total_len<T>(items: &[T], len: impl FnMut(&T) -> usize) -> usize {
    items.iter().map(len).sum()
}

#[inline(always)]
pub fn visit_each<T, V: Visitor + ?Sized>(
    items: &[T],
    field: &'static Field,
    visitor: &mut V,
    visit: impl Fn(&T, &mut V),
) {
    visitor.enter(field, Group::List);
    items.iter().for_each(|item| visit(item, visitor));
    visitor.leave(field, Group::List);
}

pub fn build_list<T, const N: usize>(
    source: &mut dyn Source,
    min: usize,
    max: usize,
    build: impl Fn(&mut dyn Source) -> Result<T, Failed>,
) -> Result<List<T, N>, Failed> {
    let mut list = List::new();
    for index in 0..source.count(min, max.min(N))? {
        source.item(index)?;
        list.push(build(source)?).map_err(|error| source.refuse(error.kind()))?;
        source.leave();
    }
    Ok(list)
}

pub fn build_array<T, const N: usize>(
    source: &mut dyn Source,
    build: impl Fn(&mut dyn Source) -> Result<T, Failed>,
) -> Result<[T; N], Failed> {
    let items = build_list(source, N, N, build)?.0.into_inner();
    items.map_err(|items| source.refuse(ErrorKind::Length { found: items.len(), min: N, max: N }))
}

pub type Build<T> = fn(&mut dyn Source) -> Result<T, Failed>;

/// Takes a function pointer, so that there is one copy for each field type, not for each field.
pub fn build_field<T>(source: &mut dyn Source, field: &'static Field, build: Build<T>) -> Result<T, Failed> {
    source.field(field, false)?;
    let value = build(source)?;
    source.leave();
    Ok(value)
}

pub fn build_optional<T>(
    source: &mut dyn Source,
    field: &'static Field,
    optional: bool,
    build: impl FnOnce(&mut dyn Source) -> Result<T, Failed>,
) -> Result<Option<T>, Failed> {
    if !source.field(field, optional)? {
        return Ok(None);
    }
    let value = build(source)?;
    source.leave();
    Ok(Some(value))
}

/// Writes a value whose size another field declares.
#[inline(always)]
pub fn write_exactly<'a>(
    output: &mut Writer<'a>,
    len: usize,
    write: impl FnOnce(&mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let start = output.position();
    write(output)?;
    match output.position().wrapping_sub(start) {
        found if found == len => Ok(()),
        found => Err(output.fail_at(start, ErrorKind::Length { found, min: len, max: len })),
    }
}

/// A length or count from the wire. One that no slice could have becomes one that no slice has.
#[inline(always)]
pub fn to_usize(value: impl TryInto<usize>) -> usize {
    value.try_into().unwrap_or(usize::MAX)
}

#[inline(always)]
pub fn at_least(value: impl TryInto<usize>, least: usize) -> usize {
    to_usize(value).max(least)
}
