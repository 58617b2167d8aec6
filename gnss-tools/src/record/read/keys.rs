//! Refusing the keys of an object that are unknown or repeated.

use crate::names;
use crate::record::error::Fault;
use crate::record::json::Json;
use gnss_core::schema::Field;

/// Checks that each key of `json` names one of the `fields` that `belongs` there, once.
pub(super) fn check_fields(
    json: Json<'_>,
    fields: &[Field],
    belongs: impl Fn(&Field) -> bool + Copy,
) -> Result<(), Fault> {
    check_names(json, fields.iter().filter(move |field| belongs(field)).map(|field| field.name))
}

/// Checks that each key of `json` is one of `names`, once.
pub(super) fn check_names<'a>(json: Json<'_>, names: impl Iterator<Item = &'a str> + Clone) -> Result<(), Fault> {
    // The usual case takes one pass: keys that come in the order of `names` are all known and all different.
    let mut rest = names.clone();
    if json.entries().all(|(key, _)| rest.any(|name| key.is(name))) {
        return Ok(());
    }
    for (index, (key, _)) in json.entries().enumerate() {
        let Some(name) = names.clone().find(|name| key.is(name)) else {
            // A misspelt key is most likely one of those that are not given.
            let unused = names.clone().filter(|name| json.get(name).is_none());
            let wrong = key.lossy();
            let hint = match unused.clone().next() {
                Some(_) => names::hint(&wrong, unused),
                None => names::hint(&wrong, names),
            };
            return Err(Fault::new(key, key.to_string().trim_matches('"'), format!("there is no such field; {hint}")));
        };
        if json.entries().take(index).any(|(earlier, _)| earlier.is(name)) {
            return Err(Fault::new(key, name, "is given twice"));
        }
    }
    Ok(())
}
