//! Checks a message against a table of offsets and types, with a distinct value in every field.

use gnss_italk::Message;
use gnss_italk::gnss_core::schema::Field;
use gnss_italk::gnss_core::wire::{Group, Value, Visitor, walk};

/// A field: its offset, the specification's name for its type, and its path. `TYPE=hex` fixes its value.
#[derive(Clone)]
pub struct Row {
    offset: usize,
    ty: &'static str,
    path: String,
}

/// Rows from `offset TYPE name, ...`. `name*N` is an array.
pub fn rows(text: &'static str) -> Vec<Row> {
    let row = |text: &'static str| {
        let [offset, ty, name] = text.split_whitespace().collect::<Vec<_>>()[..] else { panic!("{text}") };
        let (name, count) = name.split_once('*').map_or((name, 1), |(name, count)| (name, count.parse().unwrap()));
        let offset: usize = offset.parse().unwrap();
        (0..count).map(move |index| Row { offset: offset + index * size(ty), ty, path: name.into() })
    };
    text.split(',').flat_map(row).collect()
}

/// `count` structs in a row, from `offset` on.
pub fn nested(name: &str, offset: usize, count: usize, inner: &[Row]) -> Vec<Row> {
    let shift = |index: usize, row: &Row| Row {
        offset: offset + index * len(inner) + row.offset,
        ty: row.ty,
        path: format!("{name}.{}", row.path),
    };
    (0..count).flat_map(|index| inner.iter().map(move |row| shift(index, row))).collect()
}

fn len(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.offset + size(row.ty)).max().unwrap_or(0)
}

fn size(ty: &str) -> usize {
    match ty.split('=').next().unwrap() {
        "BYTE" => 1,
        "WORD" | "INT16" => 2,
        "DWORD" | "LONG" => 4,
        "DOUBLE" => 6,
        other => panic!("{other}"),
    }
}

/// The bytes and value of the field at `index`. Top bits are set and words differ, to show sign and word order.
fn sample(ty: &str, index: usize) -> (Vec<u8>, f64) {
    let fixed = ty.split_once('=').map(|(_, hex)| u16::from_str_radix(hex, 16).unwrap());
    let (low, high) = (fixed.unwrap_or(0x8181 + index as u16), 0x9a00 + index as u16);
    let wide = u32::from(high) << 16 | u32::from(low);
    let bytes = crate::bytes_of(&[low, high, 20]);
    let value = match ty.split('=').next().unwrap() {
        "BYTE" => return (vec![low as u8], f64::from(low as u8)),
        "WORD" => f64::from(low),
        "INT16" => f64::from(low as i16),
        "DWORD" => f64::from(wide),
        "LONG" => f64::from(wide as i32),
        _ => f64::from(wide as i32) / 2048.0,
    };
    (bytes[..size(ty)].to_vec(), value)
}

/// Decodes data laid out as the rows say, and requires the message to hold exactly those fields and values.
#[track_caller]
pub fn check(id: u8, name: &str, size: usize, parts: &[Vec<Row>]) -> Message {
    let mut rows = parts.concat();
    rows.sort_by_key(|row| row.offset);
    let mut data = Vec::new();
    let mut expected = Vec::new();
    for (index, row) in rows.into_iter().enumerate() {
        assert_eq!(data.len(), row.offset, "the table has a hole or an overlap at {}", row.path);
        let (bytes, value) = sample(row.ty, index);
        data.extend(bytes);
        expected.push((row.path, value));
    }
    assert_eq!(data.len(), size);
    let message = crate::decode(id, &data);
    assert_eq!(message.name(), Some(name));
    let mut leaves = Leaves::default();
    walk(&message, &mut leaves);
    leaves.found.iter().zip(&expected).for_each(|(found, expected)| assert_eq!(found, expected));
    assert_eq!(leaves.found.len(), expected.len());
    message
}

/// Each field's path and wire value. Codes, which have no sign, count as unsigned.
#[derive(Default)]
struct Leaves {
    path: Vec<&'static str>,
    found: Vec<(String, f64)>,
}

impl Visitor for Leaves {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let value = match value {
            Value::Unsigned(raw) | Value::Bits { raw, .. } | Value::Bitmap { raw, .. } => raw as f64,
            Value::Signed(raw) | Value::Scaled { raw, .. } => raw as f64,
            Value::Code { raw, .. } => f64::from(raw as u16),
            Value::F64(value) => value,
            Value::Absent => return,
            other => panic!("{other:?}"),
        };
        self.found.push(([&self.path[1..], &[field.name]].concat().join("."), value));
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        if matches!(group, Group::Struct(_)) {
            self.path.push(field.name);
        }
    }

    fn leave(&mut self, _: &'static Field, group: Group<'_>) {
        if matches!(group, Group::Struct(_)) {
            self.path.pop();
        }
    }
}
