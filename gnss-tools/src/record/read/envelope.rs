//! Which of an enum's envelopes a record is for.

use super::variant;
use crate::record::error::Fault;
use crate::record::json::Json;
use crate::{message, names};
use gnss_core::schema::Type;

/// The index of a variant of `ty`, an enum of envelopes that lies within `depth` others.
///
/// The key `envelope` names it, with dots between the names of nested enums. It is needed only where several envelopes
/// have the record's message.
pub(crate) fn choose(record: Json<'_>, ty: &Type, depth: usize) -> Result<usize, Fault> {
    let variants = ty.variants();
    let known = || variants.iter().map(|variant| variant.payload.name);
    if let Some(given) = record.given("envelope")
        && let Some(name) = given.lossy().split('.').nth(depth)
    {
        return known().position(|known| known.eq_ignore_ascii_case(name)).ok_or_else(|| {
            Fault::new(given, "envelope", format!("there is no envelope {name:?}; {}", names::hint(name, known())))
        });
    }
    let mut candidates = (0..variants.len()).filter(|&index| has_message_of(record, variants[index].payload.ty));
    match (candidates.next(), candidates.next()) {
        (Some(index), None) => Ok(index),
        (first, _) => {
            let why = if first.is_some() { "several envelopes have" } else { "no envelope has" };
            let reason = format!("is missing, and {why} such a message; expected one of {}", names::list(known()));
            Err(Fault::new(record, "envelope", reason))
        }
    }
}

/// Whether `envelope` can carry the record's message. One with no message enum is its own only message.
fn has_message_of(record: Json<'_>, envelope: &Type) -> bool {
    match (envelope.variants(), message::field_of(envelope)) {
        ([], Some(message)) => variant::choose(record, message.ty).is_ok(),
        ([], None) => record.given("name").is_some_and(|name| name.is(envelope.name)),
        (variants, _) => variants.iter().any(|variant| has_message_of(record, variant.payload.ty)),
    }
}
