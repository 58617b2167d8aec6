//! Keys and values as people type and read them.

use std::format;
use std::prelude::rust_2024::*;

use gnss_core::schema::{Kind, Label, Type};
use gnss_tools::names;
use gnss_tools::task::Usage;

use crate::cfg::Setting;
use crate::config::{Definition, Format, Key};

/// The keys that some arguments stand for.
#[derive(Default)]
pub(super) struct Selection {
    pub keys: Vec<Key>,
    /// Those that were named one by one, and so must exist.
    pub exact: Vec<Key>,
}

impl Selection {
    pub fn parse(arguments: Vec<String>) -> Result<Self, Usage> {
        let mut selection = Self::default();
        for argument in &arguments {
            if let Some(start) = argument.strip_suffix('*') {
                selection.keys.extend(keys_starting(start)?);
                continue;
            }
            let key = parse_key(argument)?;
            selection.keys.push(key);
            selection.exact.extend(Some(key).filter(|key| !key.is_wildcard()));
        }
        Ok(selection)
    }
}

/// A whole group becomes the receiver's own wildcard, which also finds the keys that have no name here.
fn keys_starting(start: &str) -> Result<Vec<Key>, Usage> {
    let wanted = plain_name(start);
    if matches!(wanted.trim_end_matches('_'), "" | "CFG") {
        return Ok([Key::ALL].into());
    }
    let mut keys = Vec::new();
    for definition in Definition::all() {
        let name = plain_name(&definition.to_string());
        let is_whole_group = name.split_inclusive('_').next().is_some_and(|group| group.starts_with(&wanted));
        let key = if is_whole_group { definition.key.whole_group() } else { definition.key };
        if name.starts_with(&wanted) && !keys.contains(&key) {
            keys.push(key);
        }
    }
    if keys.is_empty() {
        return Err(Usage::new(format!("no key's name starts with {start:?}; `gnss ubx keys` lists them")));
    }
    Ok(keys)
}

fn parse_key(text: &str) -> Result<Key, Usage> {
    if text.starts_with(|first: char| first.is_ascii_digit()) {
        let key = integer(text).and_then(|number| u32::try_from(number).ok()).map(Key);
        return key.filter(|key| key.is_wildcard() || key.value_len() > 0).ok_or_else(|| {
            Usage::new(format!("{text:?} is no key: a key has 32 bits, and in hex it starts with its size, 1 to 5"))
        });
    }
    let wanted = plain_name(text);
    let named = || Definition::all().map(|definition| (plain_name(&definition.to_string()), definition));
    if let Some((_, definition)) = named().find(|(name, _)| *name == wanted) {
        return Ok(definition.key);
    }
    let likeliest = names::likeliest(&wanted, named().map(|(name, _)| name));
    let meant = named().find(|(name, _)| Some(name) == likeliest.as_ref());
    let hint = meant.map(|(_, definition)| format!("did you mean {definition}? ")).unwrap_or_default();
    Err(Usage::new(format!("unknown key {text:?}; {hint}`gnss ubx keys` lists the names, and any key works by number")))
}

/// A name in capitals, with underscores for hyphens and no `CFG_`.
fn plain_name(name: &str) -> String {
    let name = name.to_ascii_uppercase().replace('-', "_");
    name.strip_prefix("CFG_").unwrap_or(&name).into()
}

/// Text without its case and word breaks.
pub(super) fn letters(text: &str) -> String {
    names::letters(text).collect()
}

pub(super) fn parse_settings(arguments: &[String]) -> Result<Vec<Setting>, Usage> {
    if arguments.is_empty() {
        return Err(Usage::new("set needs KEY=VALUE, such as CFG-RATE-MEAS=100"));
    }
    arguments.iter().map(|argument| parse_setting(argument)).collect()
}

fn parse_setting(argument: &str) -> Result<Setting, Usage> {
    let Some((name, text)) = argument.split_once('=') else {
        return Err(Usage::new(format!("{argument:?} has no value; write KEY=VALUE")));
    };
    let key = if name.ends_with('*') { Key::ALL } else { parse_key(name)? };
    if key.is_wildcard() {
        return Err(Usage::new(format!("{name:?} is a wildcard, which cannot be set")));
    }
    let value =
        parse_value(key, text).map_err(|expected| Usage::new(format!("{key} takes {expected}, not {text:?}")))?;
    Ok(Setting { key, value })
}

/// The value's bits, or else what was expected.
fn parse_value(key: Key, text: &str) -> Result<u64, String> {
    let format = key.definition().map(|definition| definition.format);
    if key.is_flag() {
        return match text.to_ascii_lowercase().as_str() {
            "1" | "true" | "on" => Ok(1),
            "0" | "false" | "off" => Ok(0),
            _ => Err("0 or 1".into()),
        };
    }
    let span = 1_i128 << (8 * key.value_len());
    let (min, max) = match format {
        Some(Format::Float) => return float_bits(key, text).ok_or("a number".into()),
        Some(Format::Signed) => (-span / 2, span / 2 - 1),
        Some(_) => (0, span - 1),
        // Nothing says whether a key with no name is signed, or a float.
        None if text.contains('.') => return float_bits(key, text).ok_or("a whole number".into()),
        None => (-span / 2, span - 1),
    };
    let number = integer(text).or_else(|| match format {
        Some(Format::Code(ty)) => code(ty, text),
        _ => None,
    });
    let bits = number.filter(|number| (min..=max).contains(number)).map(|number| number.rem_euclid(span) as u64);
    bits.ok_or_else(|| match format {
        Some(Format::Code(ty)) => format!("one of {}", codes(ty)),
        _ => format!("a whole number from {min} to {max}"),
    })
}

fn integer(text: &str) -> Option<i128> {
    match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => u64::from_str_radix(digits, 16).ok().map(i128::from),
        None => text.parse().ok(),
    }
}

fn float_bits(key: Key, text: &str) -> Option<u64> {
    match key.value_len() {
        4 => text.parse::<f32>().ok().filter(|value| value.is_finite()).map(|value| value.to_bits().into()),
        8 => text.parse::<f64>().ok().filter(|value| value.is_finite()).map(f64::to_bits),
        _ => None,
    }
}

/// The code whose name starts with `text`, if only one does. That takes in u-blox's own `AUTOMOT`, `STAT` and `PED`.
fn code(ty: &Type, text: &str) -> Option<i128> {
    let wanted = letters(text);
    let mut matching = labels(ty).iter().filter(|label| letters(label.name).starts_with(&wanted));
    matching.next().filter(|_| matching.next().is_none()).map(|label| label.value.into())
}

fn labels(ty: &Type) -> &'static [Label] {
    match ty.kind {
        Kind::Enum { labels, .. } => labels,
        _ => &[],
    }
}

pub(super) fn codes(ty: &Type) -> String {
    labels(ty).iter().map(|label| format!("{} {}", label.value, label.name)).collect::<Vec<_>>().join(", ")
}

/// `KEY=VALUE`, as `set` takes it.
pub(super) fn setting(Setting { key, value }: Setting) -> String {
    let spare_bits = 64 - 8 * key.value_len().max(1);
    match key.definition().map(|definition| definition.format) {
        Some(Format::Signed) => format!("{key}={}", (value << spare_bits) as i64 >> spare_bits),
        Some(Format::Float) if key.value_len() == 4 => format!("{key}={:?}", f32::from_bits(value as u32)),
        Some(Format::Float) => format!("{key}={:?}", f64::from_bits(value)),
        _ => format!("{key}={value}"),
    }
}

pub(super) fn list(keys: &[Key]) -> String {
    keys.iter().map(Key::to_string).collect::<Vec<_>>().join(", ")
}

pub(super) fn count(keys: usize) -> String {
    if keys == 1 { "1 key".into() } else { format!("{keys} keys") }
}
