//! What the declarations say, as the rows of a table.

use gnss_core::schema::{ByteOrder, Coding, Field, Kind, Role, Rule, Type, Variant, VariantId};

use crate::quantity::Quantity;
use crate::table::{Row, in_decimal};

/// A type, and where the walk came to it.
#[derive(Clone, Copy)]
pub struct Found {
    pub ty: &'static Type,
    /// The variant that holds it, or nothing outside a message.
    message: &'static str,
}

impl Found {
    /// What its rows are under in a table: `Type@Message` if they are for this message alone, or else its name.
    pub fn headings(&self) -> [String; 2] {
        [format!("{}@{}", self.ty.name, self.message), self.ty.name.into()]
    }
}

/// These types, and every type that they hold.
pub fn types_within(roots: &[&'static Type]) -> Vec<Found> {
    let mut found: Vec<_> = roots.iter().map(|ty| Found { ty, message: "" }).collect();
    let mut next = 0;
    while let Some(&Found { ty, message }) = found.get(next) {
        match ty.kind {
            Kind::List { item, .. } | Kind::Optional(item) => found.push(Found { ty: item, message }),
            Kind::Choice { variants, .. } => {
                let payloads = variants.iter().map(|variant| variant.payload);
                found.extend(payloads.map(|payload| Found { ty: payload.ty, message: payload.name }));
            }
            _ => found.extend(ty.fields().iter().map(|field| Found { ty: field.ty, message })),
        }
        next += 1;
    }
    found
}

/// A row for each field, flag, code or variant of a type.
pub fn rows(ty: &Type, usual_order: ByteOrder) -> Vec<Row> {
    let mut rows: Vec<_> = match ty.kind {
        Kind::Struct(fields) => struct_rows(fields, ty.order.unwrap_or(usual_order)),
        Kind::Bits(fields) => fields.iter().filter(|field| field.role != Role::Reserved).map(bit_field_row).collect(),
        Kind::Enum { labels, .. } => labels.iter().map(|label| row(label.name, label.value)).collect(),
        Kind::Choice { variants, .. } => variants.iter().filter_map(variant_row).collect(),
        _ => Vec::new(),
    };
    if let Some(order) = ty.order.filter(|order| *order != usual_order) {
        rows.insert(0, row("byte-order", format_args!("{order:?}")));
    }
    rows
}

fn row(name: &str, fact: impl ToString) -> Row {
    Row { name: name.into(), words: vec![fact.to_string()], ..Row::default() }
}

fn struct_rows(fields: &[Field], struct_order: ByteOrder) -> Vec<Row> {
    let fields: Vec<_> = fields.iter().filter(|field| field.role != Role::Extra).collect();
    // How a reserved stretch is cut into fields is no fact of the protocol.
    let stretches = fields.chunk_by(|a, b| a.role == Role::Reserved && b.role == Role::Reserved);
    let row_of = |stretch: &[&Field]| match stretch[0] {
        field if field.role == Role::Reserved => reserved_row(stretch),
        field => {
            let mut row = field_row(field);
            row.words.extend(field.order.filter(|order| *order != struct_order).map(|order| format!("{order:?}")));
            row
        }
    };
    stretches.map(row_of).collect()
}

fn reserved_row(fields: &[&Field]) -> Row {
    let bits: Option<usize> = fields.iter().map(|field| fixed_bits(field.ty)).sum();
    let mut reserved = row("reserved", bits.map_or("any".into(), |bits| bits.to_string()));
    reserved.words.push("bits".into());
    reserved
}

fn fixed_bits(ty: &Type) -> Option<usize> {
    ty.bits().unwrap_or(ty.size.to_bits()).fixed_len()
}

fn field_row(field: &Field) -> Row {
    let (item, brackets) = item_of(field.ty);
    let mut words = match field.marker {
        [] => vec![wire_type(item, &brackets)],
        marker => marker.iter().map(u8::to_string).collect(),
    };
    words.extend(meaning(field));
    Row { name: field.name.into(), words, quantity: quantity(field), line: 0 }
}

fn bit_field_row(field: &Field) -> Row {
    let whole = [(field.mask.trailing_zeros() as u8, field.mask.ilog2() as u8)];
    let parts =
        field.rules().iter().find_map(|rule| if let Rule::BitRanges(parts) = rule { Some(*parts) } else { None });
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
        words.extend(payload.words);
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

/// Such as `i16[3]` or `text[8]`. A struct, or a number in the protocol's own format, goes by its name.
fn wire_type(item: &Type, list_lengths: &str) -> String {
    let number = |letters| match fixed_bits(item) {
        Some(bits) => format!("{letters}{bits}{list_lengths}"),
        None if item.is_signed() => format!("signed{list_lengths}"),
        None => format!("unsigned{list_lengths}"),
    };
    match item.kind {
        Kind::Text | Kind::TextParts => format!("text{list_lengths}{}", brackets(item.size.fixed_len())),
        Kind::Bytes => format!("u8{list_lengths}{}", brackets(item.size.fixed_len())),
        Kind::Float => number("f"),
        Kind::Number if item.coding() == Coding::Float => number("f"),
        Kind::Number | Kind::Bool | Kind::Struct(_) | Kind::Choice { .. } => format!("{}{list_lengths}", item.name),
        _ if item.coding() == Coding::SignMagnitude => number("sm"),
        _ if item.is_signed() => number("i"),
        _ => number("u"),
    }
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
