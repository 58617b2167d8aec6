//! A message's fields, as the vendor's JSON has them.

use gnss_sbp::Message;
use gnss_sbp::gnss_core::schema::Field;
use gnss_sbp::gnss_core::wire::{Group, Value, Visitor, walk};
use serde_json::{Map, Value as Json, json};

pub fn fields(message: &Message) -> Json {
    let mut builder = Builder { open: vec![("", json!([]))] };
    walk(message, &mut builder);
    builder.open[0].1[0].take()
}

/// Every field whose name differs from the vendor's.
pub fn vendor_name(owner: &str, field: &str) -> String {
    let is_measurement = owner.starts_with("Packed") || owner.starts_with("TrackingStateDetailed");
    match (owner, field) {
        (_, "p" | "l" | "d") if is_measurement => field.to_uppercase(),
        (_, "p_std") => "P_std".to_owned(),
        ("TrackingChannelCorrelation" | "TrackingChannelCorrelationDep", _) => field.to_uppercase(),
        ("SvId", "sat_id") => "satId".to_owned(),
        ("ReferenceFrameParam", _) => field.replace("_x0", "_X0").replace("_y0", "_Y0").replace("_z0", "_Z0"),
        _ => field.to_owned(),
    }
}

struct Builder {
    /// The objects and arrays not yet left, with the names of the structs.
    open: Vec<(&'static str, Json)>,
}

impl Builder {
    fn add(&mut self, field: &Field, value: Json) {
        match self.open.last_mut().unwrap() {
            (_, Json::Array(items)) => items.push(value),
            (owner, object) => object[vendor_name(owner, field.name)] = value,
        }
    }
}

impl Visitor for Builder {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let value = match value {
            Value::Unsigned(raw) | Value::Bits { raw, .. } | Value::Bitmap { raw, .. } => json!(raw),
            Value::Signed(raw) | Value::Scaled { raw, .. } | Value::Code { raw, .. } => json!(raw),
            Value::F32(value) => json!(value),
            Value::F64(value) => json!(value),
            Value::Bytes(bytes) => json!(bytes),
            Value::Text { wire, .. } | Value::TextParts(wire) => json!(String::from_utf8_lossy(wire)),
            other => panic!("{} is {other:?}", field.name),
        };
        self.add(field, value);
    }

    fn enter(&mut self, _: &'static Field, group: Group<'_>) {
        match group {
            Group::Struct(ty) => self.open.push((ty.name, Map::new().into())),
            Group::List => self.open.push(("", json!([]))),
            _ => {}
        }
    }

    fn leave(&mut self, field: &'static Field, group: Group<'_>) {
        if matches!(group, Group::Struct(_) | Group::List) {
            let (_, value) = self.open.pop().unwrap();
            self.add(field, value);
        }
    }
}
