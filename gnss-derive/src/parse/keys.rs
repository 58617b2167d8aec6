//! Every attribute, and where it belongs.

const TYPE_OR_FIELD: &str = "a type or a field";
const NUMBER: &str = "an integer or float field";
const AUTO: &str = "an `Auto<...>` field";
const FIELD: &str = "a field of a plain struct";

const KEYS: &[(&str, &str)] = &[
    ("endian", TYPE_OR_FIELD),
    ("word_order", TYPE_OR_FIELD),
    ("layout", "a type"),
    ("crate", "a type"),
    ("number", "a plain struct"),
    ("sync", "a plain struct"),
    ("trailer", "a plain struct"),
    ("bits", "a struct, as `bits = u16`, and then on its fields"),
    ("bit", "a field of a struct with `bits = u16` or the like"),
    ("wire", "a number field or an enum of codes"),
    ("scale", NUMBER),
    ("offset", NUMBER),
    ("unit", "a field that holds data"),
    ("id", "a message enum, as `id = u16`, and then on its variants"),
    ("context", "a message enum, and on the field that holds it"),
    ("value", "a variant of an enum of codes"),
    ("unknown", "a variant"),
    ("len", "a field of a plain struct, or a variant of a message enum"),
    ("when", "an `Option` field, a checksum, or a variant of a message enum"),
    ("reserved", "a field that holds data"),
    ("default", FIELD),
    ("valid", FIELD),
    ("count", "a `List`, `Bytes` or `Text` field"),
    ("item_len", "a `List` or array field"),
    ("parts", "a `TextParts` field"),
    ("extra", "a `Bytes` field after the message"),
    ("optional_sync", "a first field of type `bool`"),
    ("constant", AUTO),
    ("count_of", AUTO),
    ("id_of", AUTO),
    ("length_of", AUTO),
    ("words_of", AUTO),
    ("checksum", AUTO),
    ("max", "a `length_of` or `words_of` field"),
    ("over", "a `checksum` field"),
];

/// Why `key` has no effect on `place`.
pub fn complaint(key: &str, place: &str) -> String {
    if let Some((_, home)) = KEYS.iter().find(|(known, _)| *known == key) {
        return format!("`{key}` does not apply to {place}; it goes on {home}");
    }
    let borrowed = match key {
        "little" | "big" => return format!("write `endian = {key}`"),
        "magic" => "sync",
        "cond" => "when",
        "assert" => "valid",
        "crc" => "checksum",
        "length" => "len",
        other => other,
    };
    format!("unknown attribute `{key}`{}", super::suggestion(borrowed, KEYS.iter().map(|(known, _)| *known)))
}
