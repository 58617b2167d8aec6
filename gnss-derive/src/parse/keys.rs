//! Every attribute, and where it belongs.

const TYPE_OR_FIELD: &str = "a type or a field";
const NUMBER: &str = "an integer or float field";
const AUTO: &str = "an `Auto<...>` field";
const FIELD: &str = "a field of a plain struct";
const LIST: &str = "a `List`, `Vec`, `Bytes`, `Text` or `String` field";

const KEYS: &[(&str, &str)] = &[
    ("endian", TYPE_OR_FIELD),
    ("word_order", TYPE_OR_FIELD),
    ("layout", "a type"),
    ("crate", "a type"),
    ("number", "a plain struct"),
    ("sync", "a plain struct"),
    ("trailer", "a plain struct"),
    ("stuffing", "a plain struct"),
    ("envelope", "a plain struct with no `sync`, or an enum of envelopes"),
    ("trim_zeros", FIELD),
    ("seed", "a `checksum` field"),
    ("bits", "a struct, as `bits = u16`, and then on its fields; for a field of 12 bits, write `wire = u12`"),
    ("bit", "a field of a struct with `bits = u16` or the like"),
    ("wire", "a number field or an enum"),
    ("width", "an integer field of a struct with `layout = bits`"),
    ("scale", NUMBER),
    ("offset", NUMBER),
    ("unit", "a field that holds data"),
    ("none", "an `Option` field of a plain struct"),
    ("id", "a message enum, as `id = u16`, and then on its variants"),
    ("sub_id", "a variant of a message enum"),
    ("exact", "a variant of a message enum"),
    ("supersedes", "a variant of a message enum"),
    ("context", "a struct or a message enum, and on the field that holds it"),
    ("message", "a field that holds a message enum"),
    ("value", "a variant of an enum of codes"),
    ("later", "an enum of codes"),
    ("unknown", "a variant"),
    ("len", "a field of a plain struct, or a variant of a message enum"),
    ("when", "an `Option` field, a checksum, or a variant of a message enum"),
    ("reserved", "a field that holds data"),
    ("default", "a field that holds data"),
    ("range", "a field that holds numbers"),
    ("valid", FIELD),
    ("count", LIST),
    ("until", LIST),
    ("item_len", "a `List`, `Vec` or array field"),
    ("parts", "a `TextParts` field"),
    ("extra", "a `Bytes` field after the message"),
    ("align", FIELD),
    ("fill", "an `align` field"),
    ("optional_sync", "a first field of type `bool`"),
    ("constant", AUTO),
    ("count_of", AUTO),
    ("id_of", AUTO),
    ("length_of", AUTO),
    ("words_of", AUTO),
    ("checksum", AUTO),
    ("bias", "a length or a count"),
    ("max", "a `length_of` or `words_of` field, or a `Vec` or `String`"),
    ("over", "a `checksum` field"),
];

/// What to write in place of an attribute of deku or binrw that has no equivalent here.
fn advice(key: &str) -> Option<&'static str> {
    Some(match key {
        "bytes" => "give the width in bits, as in `wire = u24`",
        "bit_order" => "`layout = bits` takes its bit order from `endian`",
        "id_pat" => "give a range, as in `id = 1..=9`, or mark the last variant `unknown`",
        "repr" => "write `#[repr(u8)]` or `wire = u8` on the enum",
        "pad_before" | "pad_after" | "pad_bytes_before" | "pad_bytes_after" | "pad_bits_before" | "pad_bits_after" => {
            "padding is kept, so give it a field: `#[frame(reserved)] padding: [u8; 2]`"
        }
        "align_before" | "align_after" | "pad_size_to" => {
            "give the padding a field: `#[frame(align = 4)] padding: Auto<u8>`"
        }
        "temp" | "update" | "calc" | "try_calc" => {
            "a computed field is an `Auto<T>` with `count_of`, `length_of` or `constant`"
        }
        "map" | "try_map" => "a mapping has to work both ways; use `scale` and `offset`, an enum of codes, or `number`",
        "read_all" => "a list with no `count` or `until` already runs to the end",
        "skip" | "ignore" => "every field is on the wire; for one that is there only at times, use `when`",
        "reader" | "writer" | "parse_with" | "write_with" => "give the field a type that implements `Wire`",
        "seek_before" | "seek_from_start" | "seek_from_current" | "seek_from_end" | "seek_rewind"
        | "restore_position" => "a layout is read front to back, so it cannot seek",
        _ => return None,
    })
}

/// The error for an attribute that has no effect on `owner`, such as "a bit field".
pub fn why_unused(key: &str, owner: &str) -> String {
    if let Some((_, belongs_on)) = KEYS.iter().find(|(known, _)| *known == key) {
        return format!("`{key}` does not apply to {owner}; it goes on {belongs_on}");
    }
    if let Some(advice) = advice(key) {
        return format!("unknown attribute `{key}`; {advice}");
    }
    // Words from deku and binrw, in ours.
    let meant = match key {
        "little" | "big" => return format!("write `endian = {key}`"),
        "magic" => "sync",
        "cond" | "if" | "pre_assert" => "when",
        "assert" => "valid",
        "assert_eq" => "constant",
        "crc" => "checksum",
        "length" | "bytes_read" => "len",
        "ctx" | "args" | "import" => "context",
        "id_type" => "id",
        "is_big" | "is_little" => "endian",
        other => other,
    };
    format!("unknown attribute `{key}`{}", super::suggestion(meant, KEYS.iter().map(|(known, _)| *known)))
}
