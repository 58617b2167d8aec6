//! From a schema to rows.

use super::{Row, plain};
use crate::record::default_of;
use gnss_core::schema::{Field, Kind, Role, Rule, Type, Variant, VariantId};

pub(super) fn of(whole: &Field) -> Vec<Row> {
    let ty = whole.ty;
    let mut rows = Vec::new();
    let top = Position { offset: Some(0), depth: 0, path: "" };
    match ty.kind {
        Kind::Struct(_) => parts(&mut rows, ty, top),
        _ => field(&mut rows, whole, top),
    }
    rows
}

/// Where a field is, on the wire and in the tree of fields.
#[derive(Clone, Copy)]
struct Position<'a> {
    /// In bits; `None` after a field whose size varies.
    offset: Option<usize>,
    depth: usize,
    /// The path of the struct or list that holds the field.
    path: &'a str,
}

impl Position<'_> {
    fn after(self, bits: Option<usize>) -> Self {
        Self { offset: self.offset.zip(bits).map(|(offset, bits)| offset + bits), ..self }
    }
}

fn field(rows: &mut Vec<Row>, field: &Field, position: Position<'_>) {
    let row = row(field, position);
    let (inner, lists) = innermost(field.ty);
    let path = row.path.clone() + &"[]".repeat(lists);
    rows.push(row);
    // An envelope's messages have tables of their own.
    if field.role != Role::Message {
        parts(rows, inner, Position { depth: position.depth + 1, path: &path, ..position });
    }
}

fn parts(rows: &mut Vec<Row>, ty: &'static Type, position: Position<'_>) {
    match ty.kind {
        Kind::Struct(fields) => {
            fields.iter().fold(position, |position, next| {
                let index = rows.len();
                field(rows, next, position);
                add_rules(&mut rows[index], next);
                position.after(next.ty.bits().unwrap_or(next.ty.size.to_bits()).fixed_len())
            });
        }
        Kind::Bits(fields) => {
            for member in fields {
                let mut row = Row { size: ty.size, bit_offset: None, bits: None, ..row(member, position) };
                add_rules(&mut row, member);
                rows.push(row);
            }
        }
        Kind::Choice { id, variants } => {
            if let Some(id) = id {
                let id = Field::new("id", "Chooses one of the layouts below.", id).role(Role::Id);
                rows.push(row(&id, position));
            }
            let position = position.after(id.map_or(Some(0), id_bits));
            for variant in variants {
                let index = rows.len();
                field(rows, &variant.payload, position.after(Some(variant.sub_id().map_or(0, |_| 8))));
                add_rules(&mut rows[index], &variant.payload);
                rows[index].variant = Some(variant.id);
                // In an enum of envelopes, each variant's own framing chooses it.
                if id.is_some() || variants.iter().any(|variant| !variant.condition.is_empty()) {
                    rows[index].meaning = format!("{} {}", chosen(variant), rows[index].meaning).trim().to_owned();
                }
            }
        }
        _ => {}
    }
}

/// Text is padded to its greatest size, and a varint has no size to go by.
fn id_bits(id: &Type) -> Option<usize> {
    let bits = id.bits().unwrap_or(id.size.to_bits());
    if matches!(id.kind, Kind::Text) { bits.max() } else { bits.fixed_len() }
}

fn row(field: &Field, position: Position<'_>) -> Row {
    let (inner, _) = innermost(field.ty);
    let mut meaning = plain(if field.doc.is_empty() { inner.doc } else { field.doc });
    if let Kind::Bitmap { first } = inner.kind {
        meaning += &format!(" Bit 0 stands for {first}.");
    }
    for rule in field.rules().iter().filter(|rule| is_needed_to_read(rule)) {
        meaning += &format!(" ({rule})");
    }
    if !field.parts.is_empty() {
        meaning += &format!(" Parts: {}.", field.parts.join(", "));
    }
    Row {
        offset: position.offset.map(|offset| offset / 8),
        bit_offset: position.offset.filter(|_| field.ty.bits().is_some()),
        bits: field.ty.bits(),
        rules: field.rules(),
        size: field.ty.size,
        mask: field.mask,
        depth: position.depth,
        name: field.name,
        path: [position.path, if position.path.is_empty() { "" } else { "." }, field.name].concat(),
        ty: if field.marker.is_empty() { type_name(field.ty) } else { format!("{:02X?}", field.marker) },
        role: field.role,
        scale: field.scale,
        unit: field.unit,
        meaning: meaning.trim().to_owned(),
        default: None,
        derived: None,
        range: &[],
        labels: if let Kind::Enum { labels, .. } = inner.kind { labels } else { &[] },
        variant: None,
    }
}

/// Whether the other columns would mislead without it.
fn is_needed_to_read(rule: &Rule) -> bool {
    match rule {
        Rule::CountOf { bias, .. } | Rule::LengthOf { bias, .. } => *bias != 0,
        Rule::NoValue(_) | Rule::Until(_) | Rule::Align { .. } | Rule::BitRanges(_) => true,
        Rule::Count(_) | Rule::Width(_) | Rule::Endian(_) => true,
        _ => false,
    }
}

fn add_rules(row: &mut Row, field: &'static Field) {
    for rule in field.rules() {
        match *rule {
            Rule::Default(_) => row.default = default_of(field),
            Rule::Derived(expression) => row.derived = Some(expression),
            Rule::Range(range) => row.range = range,
            _ => {}
        }
    }
}

/// What is inside any options and lists, and the number of those lists.
fn innermost(ty: &'static Type) -> (&'static Type, usize) {
    match ty.kind {
        Kind::Optional(inner) => innermost(inner),
        Kind::List { item, .. } => {
            let (inner, lists) = innermost(item);
            (inner, lists + 1)
        }
        _ => (ty, 0),
    }
}

fn type_name(ty: &Type) -> String {
    match (ty.kind, ty.size.max()) {
        (Kind::List { item, min, max }, _) if min == max => format!("[{}; {max}]", type_name(item)),
        (Kind::List { item, max, .. }, _) => format!("List<{}, {max}>", type_name(item)),
        (Kind::Optional(inner), _) => format!("Option<{}>", type_name(inner)),
        (Kind::Bytes | Kind::Text | Kind::TextParts, Some(max)) => format!("{}<{max}>", ty.name),
        _ => ty.name.to_owned(),
    }
}

fn chosen(variant: &Variant) -> String {
    let id = match variant.id {
        VariantId::Number(id) => match variant.sub_id() {
            Some(sub_id) => format!("the id is {id} and the next byte is {sub_id}"),
            None => format!("the id is {id}"),
        },
        VariantId::Range(first, last) => format!("the id is from {first} to {last}"),
        VariantId::Text(id) => format!("the id is {id}"),
        _ => String::new(),
    };
    match (id.as_str(), variant.condition) {
        ("", "") => "Otherwise.".to_owned(),
        (id, "") => format!("If {id}."),
        ("", condition) => format!("If `{condition}`."),
        (id, condition) => format!("If {id} and `{condition}`."),
    }
}
