//! Rules between the fields of a plain struct. Those that need sizes are in `emit::record::checks`.

use syn::Ident;

use super::computed::Computed;
use super::data::MessageId;
use super::record::Record;
use super::slot::{Kind, Slot};
use crate::parse::{Errors, mentions};

/// Does nothing if there are errors already, since a field may then be missing.
pub fn check(record: &Record, errors: &Errors) {
    if errors.any() {
        return;
    }
    envelope_has_an_order(record, errors);
    optional_sync_leads_a_constant(record, errors);
    checksums_can_be_computed(record, errors);
    lengths_nest(record, errors);
    lengths_hold_no_conditional_checksum(record, errors);
    expressions_name_earlier_fields(record, errors);
    sizes_need_no_context(record, errors);
    derived_defaults_name_data(record, errors);
    extra_follows_a_message(record, errors);
    trimmed_fields_can_be_restored(record, errors);
    only_values_choose_their_order(record, errors);
    number_takes_no_context(record, errors);
    at_most_one_message(record, errors);
    if !errors.any() {
        sizes_do_not_depend_on_themselves(record, errors);
    }
}

fn envelope_has_an_order(record: &Record, errors: &Errors) {
    if let Some(first) = record.slots.first().filter(|_| record.is_envelope && !record.order.has_endian) {
        let help = "add `#[frame(endian = little)]` or `#[frame(endian = big)]` to the struct";
        errors.at(first.info.span, format!("an envelope has nothing to inherit a byte order from; {help}"));
    }
}

fn optional_sync_leads_a_constant(record: &Record, errors: &Errors) {
    let is_constant_byte = |slot: &Slot| {
        matches!(slot.computed(), Some(Computed::Constant(_))) && slot.fixed_len() == Some(slot.in_units(1))
    };
    for (index, slot) in record.slots.iter().enumerate() {
        if !matches!(slot.kind, Kind::OptionalSync { .. }) {
            continue;
        }
        if index > 0 {
            errors.at(slot.info.span, "`optional_sync` has to be on the first field, in a struct with no `sync`");
        } else if record.framing.stuffing.is_none() && !record.slots.get(1).is_some_and(is_constant_byte) {
            let help = "follow this field with a `#[frame(constant = ...)] Auto<u8>`";
            errors.at(slot.info.span, format!("a frame without these bytes needs a known first byte; {help}"));
        }
    }
}

fn checksums_can_be_computed(record: &Record, errors: &Errors) {
    let computable = record.checksum_order();
    let circular: Vec<_> = record.checksums().filter(|(index, _)| !computable.contains(index)).collect();
    if let Some((index, scope)) = circular.iter().find(|(index, scope)| scope.contains(*index)) {
        let name = &record.slots[*index].info.name;
        errors.at(scope.span, format!("a checksum cannot cover itself; end the range before it, as in `..{name}`"));
    } else if let Some((_, scope)) = circular.last() {
        errors.at(scope.span, "these checksums cover each other, so neither can be computed; narrow one range");
    }
}

fn lengths_nest(record: &Record, errors: &Errors) {
    for (position, inner) in record.windows.iter().enumerate() {
        let crossed = record.windows[..position].iter().find(|outer| inner.start < outer.end && outer.end < inner.end);
        if let Some(inner) = inner.length
            && let Some(outer) = crossed.and_then(|outer| outer.length)
        {
            let span = record.slots[inner].info.span;
            let other = &record.slots[outer].info.name;
            errors.at(span, format!("this length's range crosses that of `{other}`; put one inside the other"));
        }
    }
}

fn lengths_hold_no_conditional_checksum(record: &Record, errors: &Errors) {
    for (index, _) in record.checksums().filter(|(index, _)| record.slots[*index].when().is_some()) {
        if let Some((_, scope)) = record.lengths().find(|(_, scope)| scope.contains(index)) {
            let name = &record.slots[index].info.name;
            errors.at(
                scope.span,
                format!("a length cannot count `{name}`, which may be absent; end the range before it"),
            );
        }
    }
}

fn expressions_name_earlier_fields(record: &Record, errors: &Errors) {
    for (index, slot) in record.slots.iter().enumerate() {
        // `valid` runs after the field is read, so it may name that one too.
        let before = slot.read_expressions().map(|expr| (expr, index));
        let after = slot.valid.iter().map(|expr| (expr, index + 1));
        for (expr, first_unread) in before.chain(after) {
            for name in mentions(expr) {
                let in_field_when = slot.data().is_some() && slot.when().is_some_and(|when| std::ptr::eq(when, expr));
                let problem = match record.field_named(&name) {
                    Some(field) if field >= first_unread => {
                        "is not read yet at this point; only earlier fields can be named"
                    }
                    Some(field) if matches!(record.slots[field].computed(), Some(Computed::Checksum { .. })) => {
                        "is a checksum, which is computed last, so it cannot be named"
                    }
                    Some(field) if record.slots[field].is_padding() => "is padding, so it cannot be named",
                    None if name == "context" && record.context.is_none() => {
                        "is not declared; add `#[frame(context = u8)]` or the like to this type"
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
    for (index, slot) in record.slots.iter().enumerate() {
        let is_extra = slot.data().is_some_and(|data| data.extra);
        let before = record.slots[..index].iter().rfind(|earlier| !earlier.is_padding());
        if is_extra && before.and_then(Slot::data).is_none() {
            errors.at(slot.info.span, "`extra` keeps what follows a message, so it has to come right after one");
        }
    }
}

/// `encoded_len` is called on a value alone, with no context to pass.
fn sizes_need_no_context(record: &Record, errors: &Errors) {
    let names = record.slots.iter().filter_map(|slot| slot.sizing_expression()).flat_map(mentions);
    for name in names.filter(|name| record.context.is_some() && record.is_built_in(name, "context")) {
        errors.on(&name, "a value has to know its size without its holder, so this cannot name `context`");
    }
}

fn derived_defaults_name_data(record: &Record, errors: &Errors) {
    for (index, slot) in record.slots.iter().enumerate() {
        let Some(default) = record.derived_default(index) else { continue };
        if slot.data().is_some_and(|data| data.is_optional()) {
            errors
                .on(default, "a record leaves out an `Option` that is absent, so its default cannot name other fields");
        }
        for name in mentions(default) {
            let problem = match record.field_named(&name) {
                Some(field) if record.slots[field].data().is_none() => {
                    "is not in a record, so a default cannot name it"
                }
                Some(field) if field >= index && record.derived_default(field).is_some() => {
                    "is worked out later; a default can name only earlier fields of that kind"
                }
                _ => continue,
            };
            errors.on(&name, format!("`{name}` {problem}"));
        }
    }
}

/// The rules of `trim_zeros` that need sizes are in `emit::record::trimmed`.
fn trimmed_fields_can_be_restored(record: &Record, errors: &Errors) {
    for slot in &record.slots {
        let Some((data, key)) = slot.data().and_then(|data| Some((data, data.trim_zeros?))) else { continue };
        // Its size is found by encoding it, so that cannot need a length, or a context that only the holder has.
        let is_a_length = |name: &Ident| record.lengths().any(|(length, _)| record.field_named(name) == Some(length));
        let is_circular = |name: Ident| is_a_length(&name) || record.is_built_in(&name, "context");
        let problem = if !record.order.has_endian {
            "which zeros come last depends on the byte order; add `endian = little` or `big` to the struct"
        } else if record.order.bits {
            "`trim_zeros` leaves out bytes; put it in a struct without `layout = bits`"
        } else if data.is_optional() || data.extra || data.len.is_some() || data.count.is_some() {
            "a field with `trim_zeros` cannot be optional, `extra`, counted or of a `len`; \
             put it in a struct of its own, and give `trim_zeros` to the field that holds that"
        } else if slot.read_expressions().flat_map(mentions).any(is_circular) {
            "the size of a field with `trim_zeros` cannot depend on a length or on `context`; name another field"
        } else {
            continue;
        };
        errors.at(key, problem);
    }
}

fn only_values_choose_their_order(record: &Record, errors: &Errors) {
    for slot in &record.slots {
        let is_framing = match &slot.kind {
            Kind::Data(data) => data.message.is_some() && record.is_envelope,
            Kind::Computed(_, computed) => matches!(computed, Computed::Checksum { .. }),
            _ => true,
        };
        if let Some(endian) = slot.endian.as_ref().filter(|_| is_framing) {
            errors.on(endian, "the order of this field is fixed; write `little` or `big`");
        }
    }
}

fn number_takes_no_context(record: &Record, errors: &Errors) {
    if let Some(context) = record.context.as_ref().filter(|_| record.number.is_some()) {
        errors.on(context, "a `number` stands alone, so it takes no context");
    }
}

fn at_most_one_message(record: &Record, errors: &Errors) {
    let mut messages =
        record.slots.iter().filter(|slot| slot.data().is_some_and(|data| data.message == Some(MessageId::Inline)));
    if let Some(second) = messages.nth(1) {
        errors.at(second.info.span, "a struct has one `message`; remove the attribute from this field");
    }
}

/// A varint's size depends on its value, a length's value on sizes, and padding on all the sizes before it.
fn sizes_do_not_depend_on_themselves(record: &Record, errors: &Errors) {
    for (index, slot) in record.slots.iter().enumerate() {
        // A breadth-first search for a path from the slot back to itself.
        let mut reached = sizes_needed_for(record, index);
        let mut next = 0;
        while let Some(&other) = reached.get(next) {
            let further: Vec<_> =
                sizes_needed_for(record, other).into_iter().filter(|slot| !reached.contains(slot)).collect();
            reached.extend(further);
            next += 1;
        }
        if reached.contains(&index) {
            let help = "give the length a fixed width, or leave this field and any padding out of its range";
            return errors.at(slot.info.span, format!("the size of `{}` depends on itself; {help}", slot.info.name));
        }
    }
}

/// The slots whose sizes have to be known to work out that of this one.
fn sizes_needed_for(record: &Record, index: usize) -> Vec<usize> {
    let slot = &record.slots[index];
    let for_value = |slot: usize| match record.slots[slot].computed() {
        Some(Computed::Length { scope, .. }) => scope.start..scope.end,
        _ => 0..0,
    };
    match slot.sizing_expression() {
        _ if slot.is_padding() => (0..index).collect(),
        Some(expr) => mentions(expr).iter().filter_map(|name| record.field_named(name)).flat_map(for_value).collect(),
        None if slot.fixed_len().is_none() => for_value(index).collect(),
        None => Vec::new(),
    }
}
