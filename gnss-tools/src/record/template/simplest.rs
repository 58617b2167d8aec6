//! The value that a template starts from, where a field has no default.

use gnss_core::schema::{Field, Interval, Kind, Role, Rule, Type};

/// The wire integer of `ty`: zero, or else the first named code, or else the accepted value nearest to zero.
pub(super) fn integer(field: Option<&'static Field>, ty: &Type) -> i128 {
    let scale = field.and_then(|field| field.scale);
    let physical = |wire: i128| scale.map_or(wire as f64, |scale| scale.to_physical(wire as i64));
    let range = field.map_or(&[][..], range_of);
    let is_accepted = |wire: &i128| range.is_empty() || range.iter().any(|interval| holds(interval, physical(*wire)));
    let nearest_zero = || {
        let wire = |value: f64| scale.map_or(value, |scale| (value - scale.offset()) / scale.factor()).round() as i128;
        // Rounding to the wire may have left the interval.
        let near = ends(range).map(wire).flat_map(|wire| [wire, wire + 1, wire - 1]);
        [0].into_iter().chain(near).find(is_accepted).unwrap_or(0)
    };
    match ty.kind {
        Kind::Enum { labels, .. } => {
            let codes = labels.iter().map(|label| i128::from(label.value)).filter(is_accepted);
            codes.min_by_key(|&code| code != 0).unwrap_or_else(nearest_zero)
        }
        Kind::Bits(members) => members.iter().filter_map(member_bits).sum::<u64>().into(),
        _ => nearest_zero(),
    }
}

/// Zero, or else the accepted value nearest to it.
pub(super) fn float(field: Option<&'static Field>) -> f64 {
    let range = field.map_or(&[][..], range_of);
    let near = ends(range).flat_map(|end| [end, end - 1.0]);
    near.into_iter().find(|&value| range.iter().any(|interval| holds(interval, value))).unwrap_or(0.0)
}

fn member_bits(member: &'static Field) -> Option<u64> {
    let plain = || if member.role == Role::Reserved { None } else { member.deposit(integer(Some(member), member.ty)) };
    member.default_bits().or_else(plain)
}

fn range_of(field: &Field) -> &'static [Interval] {
    field.rules().iter().find_map(|rule| if let Rule::Range(range) = rule { Some(*range) } else { None }).unwrap_or(&[])
}

/// The value of each interval that is nearest to zero, the nearest first.
fn ends(range: &[Interval]) -> impl Iterator<Item = f64> {
    let mut ends: Vec<_> = range.iter().map(|interval| 0_f64.max(interval.min).min(interval.max)).collect();
    ends.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    ends.into_iter()
}

fn holds(interval: &Interval, value: f64) -> bool {
    value >= interval.min && (value < interval.max || (interval.includes_max && value == interval.max))
}
