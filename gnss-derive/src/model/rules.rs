//! Rules between the fields of a plain struct. Those that need sizes are in `emit::record::checks`.

use super::order::Declared;
use super::record::Record;
use super::slot::{Computed, Kind};
use crate::parse::{Errors, mentions};

pub fn check(record: &Record, order: Declared, errors: &Errors) {
    envelope_has_an_order(record, order, errors);
    optional_sync_leads_a_constant(record, errors);
    checksums_can_be_computed(record, errors);
    lengths_nest(record, errors);
    lengths_hold_no_conditional_checksum(record, errors);
    expressions_name_earlier_fields(record, errors);
    extra_follows_a_message(record, errors);
}

fn envelope_has_an_order(record: &Record, order: Declared, errors: &Errors) {
    if let Some(first) = record.slots.first().filter(|_| record.is_envelope && !order.has_endian) {
        let mend = "add `#[frame(endian = little)]` or `#[frame(endian = big)]` to the struct";
        errors.at(first.place.span, format!("an envelope has nothing to inherit a byte order from; {mend}"));
    }
}

fn optional_sync_leads_a_constant(record: &Record, errors: &Errors) {
    for (index, slot) in
        record.slots.iter().enumerate().filter(|(_, slot)| matches!(slot.kind, Kind::OptionalSync { .. }))
    {
        let next = record.slots.get(1).filter(|next| matches!(next.computed(), Some(Computed::Constant(_))));
        if index > 0 {
            errors.at(slot.place.span, "`optional_sync` has to be on the first field, in a struct with no `sync`");
        } else if next.is_none_or(|next| next.run_len() != Some(1)) {
            let mend = "follow this field with a `#[frame(constant = ...)] Auto<u8>`";
            errors.at(slot.place.span, format!("a frame without these bytes needs a known first byte; {mend}"));
        }
    }
}

fn checksums_can_be_computed(record: &Record, errors: &Errors) {
    let order = record.checksum_order();
    let stuck: Vec<_> = record.checksums().filter(|(index, _)| !order.contains(index)).collect();
    if let Some((index, scope)) = stuck.iter().find(|(index, scope)| scope.contains(*index)) {
        let name = &record.slots[*index].place.name;
        errors.at(scope.span, format!("a checksum cannot cover itself; end the range before it, as in `..{name}`"));
    } else if let Some((_, scope)) = stuck.last() {
        errors.at(scope.span, "these checksums cover each other, so neither can be computed; narrow one range");
    }
}

fn lengths_nest(record: &Record, errors: &Errors) {
    for (position, inner) in record.windows.iter().enumerate() {
        let crossed = record.windows[..position].iter().find(|outer| inner.start < outer.end && outer.end < inner.end);
        if let Some(outer) = crossed {
            let (place, other) = (&record.slots[inner.length].place, &record.slots[outer.length].place.name);
            errors.at(place.span, format!("this length's range crosses that of `{other}`; put one inside the other"));
        }
    }
}

fn lengths_hold_no_conditional_checksum(record: &Record, errors: &Errors) {
    for (index, _) in record.checksums().filter(|(index, _)| record.slots[*index].when().is_some()) {
        if let Some((_, scope)) = record.lengths().find(|(_, scope)| scope.contains(index)) {
            let name = &record.slots[index].place.name;
            errors.at(
                scope.span,
                format!("a length cannot count `{name}`, which may be absent; end the range before it"),
            );
        }
    }
}

fn expressions_name_earlier_fields(record: &Record, errors: &Errors) {
    for (index, slot) in record.slots.iter().enumerate() {
        let before = slot.directions().map(|expr| (expr, index));
        for (expr, known) in before.chain(slot.valid.iter().map(|expr| (expr, index + 1))) {
            for name in mentions(expr) {
                let in_field_when = slot.data().is_some() && slot.when().is_some_and(|when| std::ptr::eq(when, expr));
                let problem = match record.field_named(&name) {
                    Some(field) if field >= known => "is not read yet at this point; only earlier fields can be named",
                    Some(field) if matches!(record.slots[field].computed(), Some(Computed::Checksum { .. })) => {
                        "is a checksum, which is computed last, so it cannot be named"
                    }
                    None if record.is_remaining(&name) && !in_field_when => {
                        "is known only in the `when` of an `Option`"
                    }
                    _ => continue,
                };
                errors.on(&name, format!("`{name}` {problem}"));
            }
        }
    }
}

fn extra_follows_a_message(record: &Record, errors: &Errors) {
    for (index, slot) in record.slots.iter().enumerate().filter(|(_, slot)| slot.data().is_some_and(|data| data.extra))
    {
        if index == 0 || record.slots[index - 1].data().is_none() {
            errors.at(slot.place.span, "`extra` keeps what follows a message, so it has to come right after one");
        }
    }
}
