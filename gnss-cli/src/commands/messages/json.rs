//! The catalogue and its layouts as JSON.

use gnss_core::schema::{Interval, Type, VariantId};
use gnss_tools::Protocol;
use gnss_tools::table::{Row, Table, plain};
use serde_json::{Value, json};

use super::lookup::Entry;

pub fn summary(&Entry { protocol, variant }: &Entry<'_>) -> Value {
    let mut summary =
        described(protocol, id(variant.id), variant.payload.name, variant.payload.doc, variant.payload.ty);
    if let VariantId::Range(_, last) = variant.id {
        summary["last_id"] = last.into();
    }
    if let Some(sub_id) = variant.sub_id() {
        summary["sub_id"] = sub_id.into();
    }
    if !variant.condition.is_empty() {
        summary["condition"] = variant.condition.into();
    }
    summary
}

pub fn message(entry: &Entry<'_>) -> Value {
    with_fields(summary(entry), &Table::of_message(entry.variant))
}

pub fn envelope(protocol: &Protocol) -> Value {
    let ty = protocol.schema();
    with_fields(described(protocol, Value::Null, ty.name, ty.doc, ty), &Table::of(ty))
}

fn described(protocol: &Protocol, id: Value, name: &str, doc: &str, ty: &Type) -> Value {
    json!({
        "protocol": protocol.name(),
        "id": id,
        "name": name,
        "min_size": ty.size.min(),
        "max_size": ty.size.max(),
        "meaning": plain(doc),
    })
}

fn with_fields(mut described: Value, table: &Table) -> Value {
    described["fields"] = table.rows().iter().map(field).collect();
    described
}

fn field(row: &Row) -> Value {
    let mut field = json!({
        "name": row.path,
        "offset": row.offset,
        "min_size": row.size.min(),
        "max_size": row.size.max(),
        "type": row.ty,
        "computed": row.role.is_computed(),
        "scale": row.scale.map(|scale| scale.factor()),
        "scale_offset": row.scale.map(|scale| scale.offset()),
        "unit": (!row.unit.is_empty()).then_some(row.unit),
        "meaning": row.meaning,
    });
    if let Some(bits) = row.bits {
        field["bit_offset"] = row.bit_offset.into();
        field["min_bits"] = bits.min().into();
        field["max_bits"] = bits.max().into();
    }
    if !row.rules.is_empty() {
        field["rules"] = row.rules.iter().map(ToString::to_string).collect();
    }
    if row.mask != 0 {
        field["mask"] = row.mask.into();
    }
    if let Some(default) = &row.default {
        field["default"] = serde_json::from_str(default).unwrap_or_default();
    }
    if let Some(expression) = row.derived {
        field["derived"] = expression.into();
    }
    if !row.range.is_empty() {
        field["range"] = row.range.iter().map(interval).collect();
    }
    if let Some(variant) = row.variant {
        field["variant_id"] = id(variant);
    }
    if !row.labels.is_empty() {
        let labels = row.labels.iter();
        field["values"] = labels
            .map(|label| json!({"value": label.value, "name": label.name, "meaning": plain(label.doc)}))
            .collect();
    }
    field
}

/// An open end is null.
fn interval(interval: &Interval) -> Value {
    let number = |end: f64| if end as i64 as f64 == end { json!(end as i64) } else { json!(end) };
    let max_key = if interval.includes_max || !interval.max.is_finite() { "max" } else { "below" };
    json!({"min": number(interval.min), max_key: number(interval.max)})
}

fn id(id: VariantId) -> Value {
    match id {
        VariantId::Number(id) | VariantId::Range(id, _) => id.into(),
        VariantId::Text(id) => id.into(),
        _ => Value::Null,
    }
}
