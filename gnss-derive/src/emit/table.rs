//! The layout table in a struct's rustdoc. A macro cannot see the size of another type, so offsets stop after one.

use crate::model::FieldInfo;
use crate::model::number::Number;
use crate::model::packed::{Content, Packed};
use crate::model::record::Record;
use crate::model::shape::{Shape, ShapeKind};
use crate::model::slot::Kind;
use crate::parse::syntax::{source, type_source};

pub fn of_record(record: &Record) -> String {
    let mut next = Some(0);
    let rows = record.slots.iter().map(|slot| {
        let ty = match &slot.kind {
            Kind::Marker(bytes) | Kind::OptionalSync { bytes, .. } => format!("{bytes:02X?}"),
            Kind::Computed(number, _) => number.wire_name(),
            Kind::Padding(padding) => format!("to a multiple of {}", padding.multiple),
            Kind::Data(data) if data.is_optional() => format!("Option<{}>", wire_type(&data.shape)),
            Kind::Data(data) => wire_type(&data.shape),
        };
        let offset = next.map(|offset: usize| offset.to_string()).unwrap_or_default();
        next = next.zip(slot.fixed_len()).map(|(offset, len)| offset + len);
        row(&offset, &slot.info, &ty, slot.number())
    });
    table(if record.order.bits { "bit offset" } else { "offset" }, rows.collect())
}

pub fn of_packed(packed: &Packed) -> String {
    let rows = packed.fields.iter().map(|field| {
        let range = |&(low, high): &(u32, u32)| if low == high { low.to_string() } else { format!("{low} to {high}") };
        let ranges = field.ranges.iter().map(range).collect::<Vec<_>>().join(", ");
        let (bits, number) = match &field.content {
            Content::Reserved(_) => ("the rest".to_owned(), None),
            Content::Number(number) => (ranges, Some(&**number)),
            _ => (ranges, None),
        };
        row(&bits, &field.info, &type_source(&field.ty), number)
    });
    table("bits", rows.collect())
}

fn wire_type(shape: &Shape) -> String {
    match &shape.kind {
        ShapeKind::Number(number) => number.wire_name(),
        ShapeKind::Array { item, len, .. } => format!("[{}; {}]", wire_type(item), source(len)),
        ShapeKind::List { item, capacity, .. } => format!("List<{}, {}>", wire_type(item), source(capacity)),
        ShapeKind::Nullable { inner, code } => format!("{} or {}", wire_type(inner), source(code)),
        ShapeKind::HeapBytes { .. } | ShapeKind::Contextual | ShapeKind::Other => type_source(&shape.ty),
    }
}

fn row(position: &str, info: &FieldInfo, ty: &str, number: Option<&Number>) -> String {
    let terms =
        number.and_then(Number::scale).into_iter().flat_map(|scale| [("×", &scale.factor), ("+", &scale.offset)]);
    let scale: Vec<_> = terms.filter_map(|(sign, term)| Some(format!("{sign} `{}`", source(term.as_ref()?)))).collect();
    let unit = if info.unit.is_empty() { String::new() } else { format!("`{}`", info.unit) };
    let cells = [position, &format!("`{}`", info.name), &format!("`{ty}`"), &scale.join(" "), &unit, &info.doc];
    format!("| {} |\n", cells.map(|cell| cell.replace('|', "\\|")).join(" | "))
}

fn table(position: &str, rows: String) -> String {
    if rows.is_empty() {
        return "It takes no bytes.".to_owned();
    }
    format!("On the wire:\n\n| {position} | field | type | scale | unit | meaning |\n|--:|---|---|---|---|---|\n{rows}")
}

#[cfg(test)]
mod tests {
    /// The first four cells of each row in the table of a declaration.
    fn rows(declaration: &str) -> Vec<String> {
        let expanded = crate::expand(&syn::parse_str(declaration).unwrap()).to_string();
        let rows = expanded.split("\\n").filter(|line| line.starts_with("| ")).skip(1);
        rows.map(|row| row.split('|').skip(1).take(4).collect::<String>().trim().replace('`', "")).collect()
    }

    #[test]
    fn offsets_go_on_past_arrays_and_codes_for_no_value() {
        let declaration = "struct S { a: [u16; 2], #[frame(none = 0)] b: Option<u8>, c: Option<u8> }";
        assert_eq!(rows(declaration), ["0  a  [u16; 2]", "4  b  u8 or 0", "5  c  Option<u8>"]);
    }

    #[test]
    fn a_bit_field_has_its_scale() {
        let declaration = "#[frame(bits = u8)] struct S { #[frame(bits = 0..=7, scale = 0.5)] a: u8 }";
        assert_eq!(rows(declaration), ["0 to 7  a  u8  × 0.5"]);
    }
}
