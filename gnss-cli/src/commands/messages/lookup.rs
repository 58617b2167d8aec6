//! Finding messages by name, id or words.

use gnss_core::schema::{Kind, Type, Variant, VariantId};
use gnss_tools::table::Table;
use gnss_tools::{Protocol, names};

use crate::Usage;

const MAX_SUGGESTIONS: usize = 5;

#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub protocol: &'a Protocol,
    pub variant: &'static Variant,
}

impl Entry<'_> {
    /// How well it matches a search: `None` unless one of the words is in its name, or all are somewhere in it.
    pub fn relevance(&self, words: &str) -> Option<usize> {
        let payload = &self.variant.payload;
        let mut texts = vec![payload.name, payload.doc];
        let table = Table::of_message(self.variant);
        for row in table.rows() {
            texts.extend([row.name, row.unit, &row.meaning]);
            texts.extend(row.labels.iter().flat_map(|label| [label.name, label.doc]));
        }
        let words: Vec<_> = words.split_whitespace().map(str::to_ascii_lowercase).collect();
        let hits = |texts: &[&str]| words.iter().filter(|word| texts.iter().any(|text| mentions(text, word))).count();
        let in_name = hits(&texts[..1]);
        let in_doc = hits(&texts[..2]);
        let anywhere = hits(&texts);
        (in_name > 0 || anywhere == words.len()).then_some(in_name + in_doc + anywhere)
    }

    fn is_called(&self, key: &str, number: Option<u64>) -> bool {
        // Swift writes `MSG_POS_LLH`.
        [Some(key), key.strip_prefix("msg")].contains(&Some(&simplified(self.variant.payload.name)))
            || match self.variant.id {
                VariantId::Number(id) => Some(id) == number,
                VariantId::Range(first, last) => number.is_some_and(|id| (first..=last).contains(&id)),
                VariantId::Text(id) => simplified(id) == key,
                _ => false,
            }
    }
}

/// Whether a word of `text` starts with `word`: `PositionRate` mentions "rate", and "accurate" does not.
fn mentions(text: &str, word: &str) -> bool {
    text.to_ascii_lowercase()
        .match_indices(word)
        .any(|(at, _)| !text[..at].ends_with(char::is_alphabetic) || text[at..].starts_with(char::is_uppercase))
}

/// A protocol's messages in the order of their ids.
pub fn catalogue(protocol: &Protocol) -> Vec<Entry<'_>> {
    let known = protocol.messages().iter().filter(|variant| variant.id != VariantId::Unknown);
    let mut entries: Vec<_> = known.map(|variant| Entry { protocol, variant }).collect();
    entries.sort_by_key(|entry| match entry.variant.id {
        VariantId::Number(id) | VariantId::Range(id, _) => (id, ""),
        VariantId::Text(id) => (0, id),
        _ => (u64::MAX, ""),
    });
    entries
}

/// The message with a name, or all the layouts of an id.
pub fn find<'a>(protocol: &'a Protocol, wanted: &str) -> Result<Vec<Entry<'a>>, Usage> {
    let entries = catalogue(protocol);
    let key = simplified(wanted);
    let number = parse_id(wanted);
    let found: Vec<_> = entries.iter().copied().filter(|entry| entry.is_called(&key, number)).collect();
    if !found.is_empty() {
        return Ok(found);
    }
    let suggestions = suggestions(&entries, wanted);
    let hint = match suggestions.as_slice() {
        [] => format!("`gnss messages {protocol}` lists them"),
        names => format!("did you mean {}?", names.join(", ")),
    };
    Err(Usage(format!("{protocol} has no message {wanted:?}; {hint}")))
}

/// The layouts that a message chooses among, such as the commands of a logger that share one id.
pub fn inner_layouts(ty: &'static Type) -> Vec<&'static Variant> {
    match ty.kind {
        Kind::Struct(fields) => fields.iter().flat_map(|field| inner_layouts(field.ty)).collect(),
        Kind::Choice { variants, .. } => {
            let known = variants.iter().filter(|variant| variant.id != VariantId::Unknown);
            known.flat_map(|variant| [vec![variant], inner_layouts(variant.payload.ty)].concat()).collect()
        }
        _ => Vec::new(),
    }
}

/// The inner layout with a name, and the message that holds it.
pub fn find_inner<'a>(protocol: &'a Protocol, wanted: &str) -> Option<(Entry<'a>, &'static Variant)> {
    let key = simplified(wanted);
    catalogue(protocol).into_iter().find_map(|entry| {
        let mut layouts = inner_layouts(entry.variant.payload.ty).into_iter();
        Some((entry, layouts.find(|layout| simplified(layout.payload.name) == key)?))
    })
}

/// What `wanted` may mean, the likeliest first: an id in another form, a name that contains it, or a name like it.
pub fn suggestions(entries: &[Entry<'_>], wanted: &str) -> Vec<String> {
    let key = simplified(wanted);
    let bare_hex = u64::from_str_radix(wanted, 16).ok();
    let mut scored: Vec<_> = entries
        .iter()
        .filter_map(|Entry { variant, .. }| {
            let name = variant.payload.name;
            let likeness = names::likeness(&key, name);
            match variant.id {
                VariantId::Number(id) if Some(id) == bare_hex => Some((3.0, format!("0x{id:02X} ({name})"))),
                // A word with a prefix, such as the sender of a sentence.
                VariantId::Text(id) if key.ends_with(&simplified(id)) && id.len() > 1 => Some((3.0, id.to_owned())),
                _ if key.len() > 2 && simplified(name).contains(&key) => {
                    Some((1.0 + likeness.unwrap_or(0.0), name.to_owned()))
                }
                _ => Some((likeness?, name.to_owned())),
            }
        })
        .collect();
    scored.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    scored.into_iter().take(MAX_SUGGESTIONS).map(|(_, name)| name).collect()
}

/// Makes `PosLlh`, `pos_llh` and `POS-LLH` the same.
fn simplified(name: &str) -> String {
    name.chars().filter(|character| character.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

pub fn parse_id(text: &str) -> Option<u64> {
    match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}
