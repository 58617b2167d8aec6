//! Lists, arrays and options, with the item's codec passed in.
//!
//! Where a function takes `IN_BITS`, sizes and lengths count bits if that is set, and otherwise bytes.

use crate::schema::{Field, Kind, Type};
use crate::wire::{Failed, Group, Order, Reader, Size, Source, Visitor, Wire, Writer};
use crate::{ErrorKind, List};

/// A `List` or a `Vec`. Callers keep to the field's limit.
#[diagnostic::on_unimplemented(
    message = "`{Self}` needs an allocator",
    note = "turn on the `alloc` feature of `gnss-core`, or use `List<T, N>`"
)]
pub trait Collection: Default {
    type Item;

    fn add(&mut self, item: Self::Item);
    fn truncate(&mut self, len: usize);

    /// Asked before items are read, it spares `add` its check. A branch between working out an item's fields and
    /// storing them would make the compiler spill them.
    fn has_room_for(&self, items: usize) -> bool;
}

pub const fn list_type(item: &'static Type, max: usize, size: Size) -> Type {
    Type::new("List", size, Kind::List { item, min: 0, max })
}

pub const fn array_type(item: &'static Type, len: usize, size: Size) -> Type {
    Type::new("Array", size, Kind::List { item, min: len, max: len })
}

pub const fn optional_type(inner: &'static Type) -> Type {
    Type::new("Option", inner.size.or(Size::fixed(0)), Kind::Optional(inner))
}

/// The type of an item in a bit layout. It gets a size in bits only if its size in bytes would mislead.
pub const fn with_bits(item: &'static Type, bits: Size) -> Type {
    let bytes = item.size.to_bits();
    let agree =
        bits.min() == bytes.min() && super::framing::max_frame_len(bits) == super::framing::max_frame_len(bytes);
    if agree { *item } else { item.in_bits(bits) }
}

/// The bits in the unit of a layout.
pub const fn unit(in_bits: bool) -> usize {
    if in_bits { 1 } else { 8 }
}

const EMPTY_ITEM: ErrorKind = ErrorKind::Invalid("an item that takes no bytes needs a count to be read back");

pub(super) const fn too_many(found: usize, max: usize) -> ErrorKind {
    ErrorKind::Length { found, min: 0, max }
}

/// The list that `fill` makes of an empty one. A struct that holds a list fills it in place instead, to spare a copy.
#[inline(always)]
pub fn filled<L: Collection>(fill: impl FnOnce(&mut L) -> Result<(), Failed>) -> Result<L, Failed> {
    let mut list = L::default();
    fill(&mut list)?;
    Ok(list)
}

/// Adds an item that has been read, or passes its failure on.
#[inline(always)]
pub fn add<L: Collection>(list: &mut L, item: Result<L::Item, Failed>) -> Result<(), Failed> {
    list.add(item?);
    Ok(())
}

/// Reads an item straight into its place. A `Result` between would go through memory, field by field.
#[inline(always)]
pub fn read_and_add<L: Collection<Item: Wire>, O: Order, const IN_BITS: bool>(
    list: &mut L,
    input: &mut Reader<'_>,
) -> Result<(), Failed> {
    let next = |item, _: &mut Reader<'_>| add(list, Ok(item));
    if IN_BITS { L::Item::read_bits_then::<O, _, _>(input, next) } else { L::Item::read_then::<O, _, _>(input, next) }
}

#[inline(always)]
pub fn read_counted<'a, L: Collection>(
    list: &mut L,
    input: &mut Reader<'a>,
    count: usize,
    max: usize,
    mut add: impl FnMut(usize, &mut L, &mut Reader<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    if count > max || !list.has_room_for(count) {
        return Err(input.fail(too_many(count, max)));
    }
    for index in 0..count {
        // After the check above there is always room, but the compiler has to be shown that for each item.
        if !list.has_room_for(1) {
            break;
        }
        if add(index, list, input).is_err() {
            return Err(input.in_item(index));
        }
    }
    Ok(())
}

/// The bits that have to be left for a list with no count to go on. In a bit layout, fewer are left for padding.
const fn room_for_an_item(item: Size, in_bits: bool) -> usize {
    if in_bits && item.min() > 0 { item.min() } else { unit(in_bits) }
}

#[inline(always)]
pub fn read_to_end<'a, L: Collection, const IN_BITS: bool>(
    list: &mut L,
    input: &mut Reader<'a>,
    max: usize,
    item_size: Size,
    mut add: impl FnMut(usize, &mut L, &mut Reader<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let goes_on = |input: &Reader<'_>| match IN_BITS {
        true => input.remaining_bits() >= room_for_an_item(item_size, true),
        false => input.remaining() > 0,
    };
    for index in 0..max {
        if !goes_on(input) || !list.has_room_for(1) {
            break;
        }
        let start = input.bit_position();
        if add(index, list, input).is_err() {
            return Err(input.in_item(index));
        }
        if item_size.min() == 0 && input.bit_position() == start {
            input.fail(EMPTY_ITEM);
            return Err(input.in_item(index));
        }
    }
    if goes_on(input) {
        return Err(input.fail(too_many(max.saturating_add(1), max)));
    }
    Ok(())
}

#[inline(always)]
pub fn read_array<'a, T, const N: usize>(
    input: &mut Reader<'a>,
    mut read: impl FnMut(usize, &mut Reader<'a>) -> Result<T, Failed>,
) -> Result<[T; N], Failed> {
    let mut list = List::<T, N>::new();
    read_counted(&mut list, input, N, N, |index, list, input| add(list, read(index, input)))?;
    list.0.into_inner().map_err(|_| Failed)
}

/// Takes a `dyn`, so that there is one copy for each array type, not for each field.
#[inline(always)]
pub fn array_of<T, const N: usize>(item: &dyn Fn(usize) -> T) -> [T; N] {
    core::array::from_fn(item)
}

/// Writes the items of an array or a counted list.
#[inline(always)]
pub fn write_each<'a, T, const IN_BITS: bool>(
    items: &[T],
    item_size: Size,
    len: impl Fn(&T) -> usize,
    output: &mut Writer<'a>,
    mut write: impl FnMut(usize, &T, &mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let bits = |item: &T| if item_size.peeks() { len(item) * unit(IN_BITS) } else { 0 };
    let after = output.take_following();
    let mut unwritten = total_len(items, bits);
    for (index, item) in items.iter().enumerate() {
        if item_size.peeks() {
            unwritten = unwritten.saturating_sub(bits(item));
            output.set_following(unwritten.saturating_add(after));
        }
        if write(index, item, output).is_err() {
            return Err(output.in_item(index));
        }
    }
    output.set_following(0);
    Ok(())
}

/// Writes the items of a list that nothing but the end of the payload ends.
#[inline(always)]
pub fn write_to_end<'a, T, const IN_BITS: bool>(
    items: &[T],
    item_size: Size,
    len: impl Fn(&T) -> usize,
    output: &mut Writer<'a>,
    mut write: impl FnMut(usize, &T, &mut Writer<'a>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let after = output.following();
    output.require_end(room_for_an_item(item_size, IN_BITS))?;
    output.set_following(after);
    write_each::<T, IN_BITS>(items, item_size, len, output, |index, item, output| {
        let start = output.bit_position();
        write(index, item, output)?;
        if item_size.min() == 0 && output.bit_position() == start { Err(output.fail(EMPTY_ITEM)) } else { Ok(()) }
    })
}

/// Refuses a list that has not from `min` to `max` items.
#[inline(always)]
pub fn require_count(found: usize, min: usize, max: usize, output: &mut Writer<'_>) -> Result<(), Failed> {
    if min <= found && found <= max { Ok(()) } else { Err(output.fail(ErrorKind::Length { found, min, max })) }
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
    mut visit: impl FnMut(&T, &mut V),
) {
    visitor.enter(field, Group::List);
    for item in items {
        visit(item, visitor);
    }
    visitor.leave(field, Group::List);
}

pub fn build_list<L: Collection>(
    source: &mut dyn Source,
    min: usize,
    max: usize,
    build: impl Fn(usize, &mut dyn Source) -> Result<L::Item, Failed>,
) -> Result<L, Failed> {
    let count = source.count(min, max)?;
    if count > max {
        return Err(source.refuse(too_many(count, max)));
    }
    let mut list = L::default();
    for index in 0..count {
        source.item(index)?;
        list.add(build(index, source)?);
        source.leave();
    }
    Ok(list)
}

/// Builds a list whose count other fields may have settled.
pub fn build_counted<L: Collection>(
    source: &mut dyn Source,
    count: Option<usize>,
    max: usize,
    build: impl Fn(usize, &mut dyn Source) -> Result<L::Item, Failed>,
) -> Result<L, Failed> {
    match count {
        Some(count) if count > max => Err(source.refuse(too_many(count, max))),
        Some(count) => build_list(source, count, count, build),
        None => build_list(source, 0, max, build),
    }
}

pub fn build_array<T, const N: usize>(
    source: &mut dyn Source,
    build: impl Fn(usize, &mut dyn Source) -> Result<T, Failed>,
) -> Result<[T; N], Failed> {
    let items = build_list::<List<T, N>>(source, N, N, build)?.0.into_inner();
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

/// The length or count that the wire value `found` stands for.
#[inline(always)]
pub fn without_bias(found: impl Into<i128>, bias: i64) -> Result<usize, ErrorKind> {
    match found.into() - i128::from(bias) {
        ..0 => Err(ErrorKind::Invalid("is less than its bias")),
        len => Ok(to_usize(len)),
    }
}

/// The wire value of a length or count, which is at most `max` before its bias is added.
#[inline(always)]
pub fn with_bias<T: TryFrom<i128>>(found: usize, bias: i64, max: usize) -> Result<T, ErrorKind> {
    let min = to_usize(bias.saturating_neg().max(0));
    let value = T::try_from(found as i128 + i128::from(bias)).ok().filter(|_| found <= max);
    value.ok_or(ErrorKind::Length { found, min, max })
}
