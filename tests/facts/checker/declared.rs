//! What the declarations say, as the rows of a table.

use std::path::Path;

use gnss_core::schema::{ByteOrder, Coding, Field, Kind, Role, Rule, Type, Variant, VariantId};

use super::quantity::Quantity;
use super::table::{Row, in_decimal};

/// These types, and every type that they hold.
pub fn types_within(roots: &[&'static Type]) -> Vec<&'static Type> {
    let mut found = roots.to_vec();
    let mut next = 0;
    while let Some(&ty) = found.get(next) {
        match ty.kind {
            Kind::List { item, .. } | Kind::Optional(item) => found.push(item),
            Kind::Choice { variants, .. } => found.extend(variants.iter().map(|variant| variant.payload.ty)),
            _ => found.extend(ty.fields().iter().map(|field| field.ty)),
        }
        next += 1;
    }
    found
}

/// The name of each type that derives `Frame` in this folder's files.
pub fn names_in_source(folder: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            names.extend(names_in_source(&path));
            continue;
        }
        let source = std::fs::read_to_string(path).unwrap();
        let mut derives_frame = false;
        for line in source.lines().map(str::trim) {
            derives_frame |= line.starts_with("#[derive(") && line.contains("Frame");
            let item = line.strip_prefix("pub struct ").or(line.strip_prefix("pub enum "));
            if let Some(item) = item.filter(|_| derives_frame) {
                derives_frame = false;
                names.push(item.chars().take_while(char::is_ascii_alphanumeric).collect());
            }
        }
    }
    // In a macro, the name is a `$variable`.
    names.retain(|name: &String| !name.is_empty());
    names
}

/// A row for each field, flag, code or variant of a type.
pub fn rows(ty: &Type, usual_order: ByteOrder) -> Vec<Row> {
    let mut rows: Vec<_> = match ty.kind {
        Kind::Struct(fields) => fields.iter().filter(|field| field.role != Role::Extra).map(field_row).collect(),
        Kind::Bits(fields) => fields.iter().filter(|field| field.role != Role::Reserved).map(bit_field_row).collect(),
        Kind::Enum { labels, .. } => labels.iter().map(|label| row(label.name, label.value)).collect(),
        Kind::Choice { variants, .. } => variants.iter().filter_map(variant_row).collect(),
        _ => Vec::new(),
    };
    let orders = ty.order.into_iter().chain(ty.fields().iter().filter_map(|field| field.order));
    if let Some(order) = orders.into_iter().find(|order| *order != usual_order) {
        rows.insert(0, row("byte-order", format_args!("{order:?}")));
    }
    rows
}

fn row(name: &str, fact: impl ToString) -> Row {
    Row { name: name.into(), words: vec![fact.to_string()], ..Row::default() }
}

fn field_row(field: &Field) -> Row {
    if field.role == Role::Reserved {
        let size = field.ty.bits().unwrap_or(field.ty.size.to_bits()).fixed_len();
        let mut reserved = row("reserved", size.map_or("any".into(), |bits| bits.to_string()));
        reserved.words.push("bits".into());
        return Row { is_plain: true, ..reserved };
    }
    let (item, brackets) = item_of(field.ty);
    let mut words = meaning(field);
    if !field.marker.is_empty() {
        words.extend(field.marker.iter().map(u8::to_string));
    }
    let wire = match wire_type(item) {
        Some(wire) => Some(wire + &brackets),
        None => {
            words.insert(0, format!("{}{brackets}", item.name));
            None
        }
    };
    let quantity = quantity(field);
    let is_struct = matches!(item.kind, Kind::Struct(_) | Kind::Choice { .. });
    let is_plain = words.len() == usize::from(is_struct) && quantity == Quantity::default();
    Row { name: field.name.into(), wire, words, quantity, is_plain, line: 0 }
}

fn bit_field_row(field: &Field) -> Row {
    let whole = [(field.mask.trailing_zeros() as u8, field.mask.ilog2() as u8)];
    let parts = field.rules().iter().find_map(|rule| if let Rule::BitRanges(parts) = rule { Some(*parts) } else { None });
    let range = |&(low, high): &(u8, u8)| if low == high { low.to_string() } else { format!("{low}-{high}") };
    let mut words: Vec<_> = parts.unwrap_or(&whole).iter().map(range).collect();
    if item_of(field.ty).0.is_signed() {
        words.push("signed".into());
    }
    words.extend(meaning(field));
    Row { name: field.name.into(), words, quantity: quantity(field), ..Row::default() }
}

fn variant_row(variant: &Variant) -> Option<Row> {
    let mut words = match variant.id {
        VariantId::Unknown => return None,
        VariantId::Number(id) => vec![id.to_string()],
        VariantId::Range(first, last) => vec![format!("{first}-{last}")],
        VariantId::Text(id) => vec![id.into()],
        _ => vec!["any".into()],
    };
    words.extend(variant.sub_id().map(|sub_id| sub_id.to_string()));

    // The usual variant holds a struct of its own name, or nothing, and then the id says it all.
    let payload = field_row(&variant.payload);
    if variant.payload.ty.name != payload.name && variant.payload.ty.size.max() != Some(0) {
        words.extend(payload.wire.into_iter().chain(payload.words));
    }
    Some(Row { name: payload.name, words, quantity: payload.quantity, ..Row::default() })
}

/// The type inside any lists and options, and the lists' lengths, such as `[3][]`.
fn item_of(ty: &'static Type) -> (&'static Type, String) {
    match ty.kind {
        Kind::Optional(inner) => item_of(inner),
        Kind::List { item, min, max } => {
            let (item, inner_brackets) = item_of(item);
            (item, brackets((min == max).then_some(min)) + &inner_brackets)
        }
        _ => (ty, String::new()),
    }
}

fn brackets(len: Option<usize>) -> String {
    len.map_or("[]".into(), |len| format!("[{len}]"))
}

/// A struct, or a number in the protocol's own format, has none: it goes by its name.
fn wire_type(ty: &Type) -> Option<String> {
    let bits = ty.bits().unwrap_or(ty.size.to_bits()).fixed_len();
    let letters = match ty.kind {
        Kind::Text | Kind::TextParts => return Some(format!("text{}", brackets(ty.size.fixed_len()))),
        Kind::Bytes => return Some(format!("u8{}", brackets(ty.size.fixed_len()))),
        Kind::Struct(_) | Kind::Choice { .. } => return None,
        Kind::Number if ty.coding() != Coding::Float => return None,
        Kind::Float | Kind::Number => "f",
        _ if ty.coding() == Coding::SignMagnitude => "sm",
        _ if ty.is_signed() => "i",
        _ => "u",
    };
    Some(match bits {
        Some(bits) => format!("{letters}{bits}"),
        None if ty.is_signed() => "signed".into(),
        None => "unsigned".into(),
    })
}

/// What the wire integer stands for: the type that names its codes or bits, and any special values.
fn meaning(field: &Field) -> Vec<String> {
    let (item, _) = item_of(field.ty);
    let mut words = match item.kind {
        Kind::Enum { .. } | Kind::Bits(_) => vec![item.name.into()],
        Kind::Bitmap { first } => vec!["from".into(), first.to_string()],
        _ => Vec::new(),
    };
    for rule in field.rules() {
        let (keyword, value) = match *rule {
            Rule::NoValue(code) => ("none", in_decimal(&code.replace(' ', ""))),
            Rule::Constant(value) => ("always", in_decimal(&value.replace(' ', ""))),
            Rule::CountOf { bias, .. } | Rule::LengthOf { bias, .. } if bias != 0 => ("bias", bias.to_string()),
            _ => continue,
        };
        words.extend([keyword.into(), value]);
    }
    words
}

fn quantity(field: &Field) -> Quantity {
    Quantity {
        step: field.scale.map_or(1.0, |scale| scale.factor()),
        offset: field.scale.map_or(0.0, |scale| scale.offset()),
        unit: field.unit.into(),
    }
}
