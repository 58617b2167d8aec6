//! The text of bit-field structs. A receiver sends the same few values again and again, and each is many keys.

use super::value;
use crate::record::json::Output;
use gnss_core::schema::Field;

const SLOT_BITS: u32 = 8;

#[derive(Clone, Debug, Default)]
struct Slot {
    fields: &'static [Field],
    wire: u64,
    text: Vec<u8>,
}

/// The last text printed in each of a few slots.
#[derive(Clone, Debug, Default)]
pub(super) struct Flags(Vec<Slot>);

impl Flags {
    #[inline(never)]
    pub fn print(&mut self, out: &mut Output, wire: u64, fields: &'static [Field]) {
        // Fibonacci hashing.
        let hash = (fields.as_ptr().addr() as u64 ^ wire.rotate_left(32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let index = (hash >> (u64::BITS - SLOT_BITS)) as usize;
        match self.0.get(index) {
            Some(slot) if slot.wire == wire && std::ptr::eq(slot.fields, fields) && !slot.text.is_empty() => {
                out.put(&slot.text);
            }
            _ => self.renew(index, out, wire, fields),
        }
    }

    #[cold]
    fn renew(&mut self, index: usize, out: &mut Output, wire: u64, fields: &'static [Field]) {
        let start = out.len();
        value::members(out, wire, fields, false);
        self.0.resize_with(1 << SLOT_BITS, Slot::default);
        let slot = &mut self.0[index];
        (slot.fields, slot.wire) = (fields, wire);
        out.as_bytes()[start..].clone_into(&mut slot.text);
    }
}
