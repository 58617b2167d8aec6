//! Lists of narrow numbers in a bit layout, read several items to a load and written several to a store.

use super::coded::Format;
use super::sequence::{Collection, too_many};
use crate::schema::Coding;
use crate::wire::{Endian, Failed, Order, Reader, Writer, items_in_a_word};

/// Does what `sequence::read_counted` does with `read`, to an empty list. `convert` gives the same item from its pattern.
#[inline(always)]
pub fn read_counted<'a, L: Collection, O: Order>(
    list: &mut L,
    input: &mut Reader<'a>,
    count: usize,
    max: usize,
    format: Format,
    convert: impl Fn(u64) -> Option<L::Item>,
    mut read: impl FnMut(usize, &mut Reader<'a>) -> Result<L::Item, Failed>,
) -> Result<(), Failed> {
    if count > max || !list.has_room_for(count) {
        return Err(input.fail(too_many(count, max)));
    }
    let mut index = 0;
    // Every pattern of a binary number is a value. On bare metal, a second loop would only cost flash.
    if matches!(format.coding, Coding::Binary) && matches!(format.bits, 1..=28) && cfg!(not(target_os = "none")) {
        let width = format.bits;
        let items = items_in_a_word(width);
        // The last load may take in items past the count. Dropping them is quicker than reading a remainder one by one.
        while index < count
            && list.has_room_for(items as usize)
            && let Some(patterns) = input.peek_bits(index * width as usize, items * width, O::ENDIAN)
        {
            for item in 0..items {
                let place = match O::ENDIAN {
                    Endian::Big => items - 1 - item,
                    Endian::Little => item,
                };
                if let Some(item) = convert(patterns >> (place * width) & !(u64::MAX << width)) {
                    list.add(item);
                }
            }
            index += items as usize;
        }
        index = index.min(count);
        list.truncate(index);
        input.skip_bits(index * width as usize);
    }
    for index in index..count {
        let Ok(item) = read(index, input) else { return Err(input.in_item(index)) };
        list.add(item);
    }
    Ok(())
}

/// Writes the `pattern` of each item. If it says `false`, the caller has to write them one by one, which finds any error.
#[inline(always)]
pub fn write_all<T, O: Order>(
    items: &[T],
    format: Format,
    pattern: impl Fn(&T) -> Option<u64>,
    output: &mut Writer<'_>,
) -> bool {
    let is_narrow = !format.is_varint() && matches!(format.bits, 1..=32);
    let is_written =
        is_narrow && cfg!(not(target_os = "none")) && output.put_each(items, format.bits, O::ENDIAN, pattern);
    if is_written {
        output.set_following(0);
    }
    is_written
}
