//! Checking values against the `range` of their fields, which says what a receiver accepts.
//!
//! ```
//! use gnss_core::Frame;
//!
//! #[derive(Frame)]
//! #[frame(endian = big)]
//! struct SetRate {
//!     #[frame(range = [1, 2, 5..=20], unit = "Hz")]
//!     rate: u8,
//! }
//!
//! let violation = SetRate { rate: 3 }.check_ranges().unwrap_err();
//! assert_eq!(violation.to_string(), "SetRate.rate is 3 Hz, but it accepts 1, 2, 5 to 20");
//! ```

use core::fmt;

use crate::schema::{Field, Interval, Role, Rule};
use crate::wire::{Group, Value, Visitor, Wire, walk};

/// A value outside the range of its field.
#[derive(Clone, Copy, Debug)]
pub struct Violation {
    path: Path,
    field: &'static Field,
    value: f64,
    accepted: &'static [Interval],
}

impl Violation {
    /// The way to the value, such as `SetMask.masks[2].elevation`. It starts at the innermost message.
    pub fn path(&self) -> impl fmt::Display + use<> {
        self.path
    }

    /// The field that holds the value.
    pub const fn field(&self) -> &'static Field {
        self.field
    }

    /// The value, in the field's unit.
    pub const fn value(&self) -> f64 {
        self.value
    }

    /// What the field accepts.
    pub const fn accepted(&self) -> &'static [Interval] {
        self.accepted
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let space = if self.field.unit.is_empty() { "" } else { " " };
        write!(f, "{} is {}{space}{}, but it {}", self.path, self.value, self.field.unit, Rule::Range(self.accepted))
    }
}

impl core::error::Error for Violation {}

/// Calls `found` for each value within `value` that is outside the range of its field, in wire order.
pub fn violations<T: Wire>(value: &T, mut found: impl FnMut(Violation)) {
    walk(value, &mut Checker { path: Path::default(), found: &mut found } as &mut dyn Visitor);
}

const MAX_DEPTH: usize = 6;

/// The groups that a value is inside. Those past `MAX_DEPTH` are counted and not named.
#[derive(Clone, Copy, Debug, Default)]
struct Path {
    segments: [Segment; MAX_DEPTH],
    depth: u8,
}

#[derive(Clone, Copy, Debug, Default)]
struct Segment {
    /// `None` for an item of a list.
    field: Option<&'static Field>,
    /// For a list, the number of items begun.
    items: Option<u32>,
    starts_a_message: bool,
}

impl Path {
    fn innermost(&mut self) -> Option<&mut Segment> {
        self.segments.get_mut(usize::from(self.depth).checked_sub(1)?)
    }

    fn push(&mut self, mut segment: Segment) {
        if let Some(items) = self.innermost().and_then(|holder| holder.items.as_mut()) {
            *items = items.saturating_add(1);
            segment.field = None;
        }
        self.depth = self.depth.saturating_add(1);
        if let Some(place) = self.innermost() {
            *place = segment;
        }
    }

    fn pop(&mut self) {
        self.depth = self.depth.saturating_sub(1);
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let segments = self.segments.get(..self.depth.into()).unwrap_or(&self.segments);
        let start = segments.iter().rposition(|segment| segment.starts_a_message).map_or(0, |message| message + 1);
        for (index, segment) in segments.iter().skip(start).enumerate() {
            if let Some(field) = segment.field {
                write!(f, "{}{}", if index > 0 { "." } else { "" }, field.name)?;
            }
            if let Some(items) = segment.items {
                write!(f, "[{}]", items.saturating_sub(1))?;
            }
        }
        if usize::from(self.depth) > MAX_DEPTH { f.write_str(".…") } else { Ok(()) }
    }
}

struct Checker<'a> {
    path: Path,
    found: &'a mut dyn FnMut(Violation),
}

/// A value as a number, and how far rounding to the wire may have moved it.
fn measured(field: &Field, value: Value<'_>) -> Option<(f64, f64)> {
    Some(match value {
        Value::Unsigned(value) => (value as f64, 0.0),
        Value::Signed(value) | Value::Code { raw: value, .. } => (value as f64, 0.0),
        Value::Bool(value) => (u8::from(value).into(), 0.0),
        Value::Scaled { value, .. } => (value, field.scale.map_or(0.0, |scale| scale.factor().abs() * 0.499)),
        Value::F32(value) => (value.into(), f64::from(value.abs() * f32::EPSILON / 2.0)),
        Value::F64(value) => (value, 0.0),
        _ => return None,
    })
}

fn accepts(interval: &Interval, value: f64, rounding: f64) -> bool {
    let is_below_max = if interval.includes_max { value <= interval.max + rounding } else { value < interval.max };
    value >= interval.min - rounding && is_below_max
}

impl Visitor for Checker<'_> {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        self.path.push(Segment { field: Some(field), ..Segment::default() });
        if let Value::Bits { raw, fields } = value {
            fields.iter().for_each(|member| self.value(member, member.extract(raw), 0));
        }
        for rule in field.rules() {
            if let Rule::Range(accepted) = *rule
                && let Some((value, rounding)) = measured(field, value)
                && !accepted.iter().any(|interval| accepts(interval, value, rounding))
            {
                (self.found)(Violation { path: self.path, field, value, accepted });
            }
        }
        self.path.pop();
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        self.path.push(Segment {
            field: Some(field),
            items: matches!(group, Group::List).then_some(0),
            starts_a_message: matches!(group, Group::Variant { .. }) && field.role == Role::Message,
        });
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        self.path.pop();
    }
}
