//! From a struct's fields to its slots. Sync bytes, inline counts and a trailer get slots too, though they have no field.

use super::FieldInfo;
use super::computed::{Computed, take_bias};
use super::names::Names;
use super::number::Number;
use super::order::DeclaredOrder;
use super::slot::{Kind, Slot};
use super::wire::Int;
use crate::parse::{Attrs, Errors, Given};

/// The slots in wire order. A field that has an error gets none.
pub fn to_slots<'a>(
    fields: impl Iterator<Item = (FieldInfo, &'a syn::Field)>,
    sync: Option<Given<Vec<u8>>>,
    trailer: Option<Given<Vec<u8>>>,
    order: DeclaredOrder,
    errors: &Errors,
) -> Vec<Slot> {
    // An attribute may name a later field, so the first pass only gathers a name for each slot.
    let mut all_names: Vec<String> = sync.iter().map(|_| String::new()).collect();
    let mut members = Vec::new();
    for (info, field) in fields {
        let mut attrs = Attrs::of_member(&field.attrs, errors);
        let count = InlineCount::take(&mut attrs, order);
        all_names.extend(count.iter().map(|_| Names::INLINE_COUNT.to_owned()).chain([info.name.clone()]));
        members.push((count, info, field, attrs));
    }
    all_names.extend(trailer.iter().map(|_| String::new()));
    let names = Names { all: &all_names, errors };

    let mut slots: Vec<Slot> =
        sync.into_iter().map(|bytes| marker("sync", "Starts the frame.", bytes, order)).collect();
    for (count, info, field, attrs) in members {
        let Some(slot) = Slot::new(info, &field.ty, order, attrs, &names) else { continue };
        slots.extend(count.map(|count| count.into_slot(&slot, slots.len() + 1)));
        slots.push(slot);
    }
    slots.extend(trailer.map(|bytes| marker("trailer", "Ends the frame.", bytes, order)));
    slots
}

fn marker(name: &str, doc: &str, bytes: Given<Vec<u8>>, order: DeclaredOrder) -> Slot {
    let info = FieldInfo::wire_only(name.to_owned(), doc.to_owned(), bytes.key);
    Slot { info, order: order.without_endian(), endian: None, valid: None, kind: Kind::Marker(bytes.value) }
}

/// A count that comes right before its list, and has no field, as with `count = u8`.
struct InlineCount {
    wire: Given<Int>,
    bias: i64,
}

impl InlineCount {
    /// Takes a `count` that names a wire type. Any other `count` is an expression, which `Data` takes.
    fn take(attrs: &mut Attrs, order: DeclaredOrder) -> Option<Self> {
        attrs.peek("count").and_then(Int::of_expr)?;
        let wire = Int::take_unsigned(attrs, "count")?;
        if !order.bits {
            Int::require_whole_bytes(&wire, attrs.errors);
        }
        Some(Self { bias: take_bias(attrs, wire.value), wire })
    }

    /// The slot that goes before `list`.
    fn into_slot(self, list: &Slot, list_index: usize) -> Slot {
        let name = &list.info.name;
        let info =
            FieldInfo::wire_only(format!("{name}_count"), format!("The number of items in `{name}`."), self.wire.key);
        let count = Computed::Count { lists: vec![Given { key: self.wire.key, value: list_index }], bias: self.bias };
        let kind = Kind::Computed(Number::plain(self.wire.value), count);
        Slot { info, order: list.order, endian: list.endian.clone(), valid: None, kind }
    }
}
