//! From a schema to rows.

use super::{Row, plain};
use crate::record::default_of;
use gnss_core::schema::{Field, Kind, Role, Rule, Type, Variant, VariantId};

pub(super) fn of(ty: &'static Type) -> Vec<Row> {
    let mut rows = Vec::new();
    let top = Place { offset: Some(0), depth: 0, path: "" };
    match ty.kind {
        Kind::Struct(_) => parts(&mut rows, ty, top),
        _ => field(&mut rows, &Field::new("value", "", ty), top),
    }
    rows
}

#[derive(Clone, Copy)]
struct Place<'a> {
    offset: Option<usize>,
    depth: usize,
    /// Of the holder.
    path: &'a str,
}

impl Place<'_> {
    fn after(self, len: Option<usize>) -> Self {
        Self { offset: self.offset.zip(len).map(|(offset, len)| offset + len), ..self }
    }
}

fn field(rows: &mut Vec<Row>, field: &Field, place: Place<'_>) {
    let row = row(field, place);
    let (inner, lists) = innermost(field.ty);
    let path = row.path.clone() + &"[]".repeat(lists);
    rows.push(row);
    // An envelope's messages have tables of their own.
    if field.role != Role::Message {
        parts(rows, inner, Place { depth: place.depth + 1, path: &path, ..place });
    }
}

fn parts(rows: &mut Vec<Row>, ty: &'static Type, place: Place<'_>) {
    match ty.kind {
        Kind::Struct(fields) => {
            fields.iter().fold(place, |place, next| {
                let index = rows.len();
                field(rows, next, place);
                add_rules(&mut rows[index], next);
                place.after(next.ty.size.fixed_len())
            });
        }
        Kind::Bits(fields) => {
            for member in fields {
                let mut row = Row { size: ty.size, ..row(member, place) };
                add_rules(&mut row, member);
                rows.push(row);
            }
        }
        Kind::Choice { id, variants } => {
            if let Some(id) = id {
                let id = Field::new("id", "Chooses one of the layouts below.", id).role(Role::Id);
                rows.push(row(&id, place));
            }
            let place = place.after(id.map_or(Some(0), |id| id.size.max()));
            for variant in variants {
                let index = rows.len();
                field(rows, &variant.payload, place);
                add_rules(&mut rows[index], &variant.payload);
                rows[index].variant = Some(variant.id);
                rows[index].meaning = format!("{} {}", chosen(variant), rows[index].meaning).trim().to_owned();
            }
        }
        _ => {}
    }
}

fn row(field: &Field, place: Place<'_>) -> Row {
    let (inner, _) = innermost(field.ty);
    let mut meaning = plain(if field.doc.is_empty() { inner.doc } else { field.doc });
    if let Kind::Bitmap { first } = inner.kind {
        meaning += &format!(" Bit 0 stands for {first}.");
    }
    if !field.parts.is_empty() {
        meaning += &format!(" Parts: {}.", field.parts.join(", "));
    }
    Row {
        offset: place.offset,
        size: field.ty.size,
        mask: field.mask,
        depth: place.depth,
        name: field.name,
        path: [place.path, if place.path.is_empty() { "" } else { "." }, field.name].concat(),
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
        VariantId::Number(id) => format!("the id is {id}"),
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
