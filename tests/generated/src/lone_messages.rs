//! The source of checks that an envelope reads and writes each type of message alone as it does in a packet.

use std::collections::BTreeMap;

use crate::declaration::{Body, Declaration, End, Field, Ids, Presence, Type, Variant};
use crate::source::{data_type, name_in};

/// The type of a variant's payload, if it is one field with no attributes.
fn payload_type(variant: &Variant) -> Option<String> {
    let [Field::Data(data)] = &variant.fields[..] else { return None };
    let mut attributes = Vec::new();
    let ty = data_type(data, &variant.fields, &mut attributes);
    attributes.is_empty().then_some(ty)
}

/// A function `check_messages`, which takes a frame of `root` and counts the checks that it had a message for.
pub fn checks(root: &Declaration) -> String {
    let name = &root.name;
    let checks = each_check(root).unwrap_or_default().concat();
    let sum = format!("{name}::scan(bytes).frames().map(|frame| 0 {checks}).sum()");
    format!("pub fn check_messages(bytes: &[u8]) -> usize {{ {sum} }}\n")
}

fn each_check(root: &Declaration) -> Option<Vec<String>> {
    let Body::Struct { fields, .. } = &root.body else { return None };
    let (index, data) = fields.iter().enumerate().find_map(|(index, field)| {
        let data =
            field.data().filter(|data| data.flag == Some("message") || matches!(data.end, End::Identified(_)))?;
        matches!(data.presence, Presence::Always).then_some((index, data))
    })?;
    let Type::Named { declaration, .. } = &data.ty else { return None };
    let Body::Choice { variants, .. } = &declaration.body else { return None };

    let mut holders = BTreeMap::<String, Vec<(usize, &Variant)>>::new();
    for (number, variant) in variants.iter().enumerate().filter(|(_, variant)| variant.ids != Ids::Unknown) {
        if let Some(ty) = payload_type(variant) {
            holders.entry(ty).or_default().push((number, variant));
        }
    }
    holders.retain(|ty, holders| is_carried(ty, holders));
    let check = |holders: &Vec<(usize, &Variant)>| {
        let pattern = |(number, variant): &(usize, &Variant)| {
            format!("{}::V{number} {{ {}: it, .. }}", declaration.name, name_in(variant, 0))
        };
        let patterns = holders.iter().map(pattern).collect::<Vec<_>>().join(" | ");
        let held = format!("match &packet.f{index}_ {{ {patterns} => Some(it), _ => None }}");
        format!("+ usize::from(gnss_core::fuzz::check_message(frame, |packet| {held}))")
    };
    Some(holders.values().map(check).collect())
}

/// The limits that `Carries` states.
fn is_carried(ty: &str, holders: &[(usize, &Variant)]) -> bool {
    let has_own_id = |variant: &Variant| match variant.ids {
        Ids::One(_) => true,
        Ids::Range(..) => !ty.contains('<'),
        _ => false,
    };
    let shares_an_id = holders.windows(2).any(|pair| pair[0].1.ids == pair[1].1.ids);
    holders.iter().all(|(_, variant)| has_own_id(variant)) && !shares_an_id
}
