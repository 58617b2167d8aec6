//! Every field against pyrtcm.
//!
//! Both sides list their fields in order, with their places and widths. The two lists must be the same, so neither side
//! can have a field that goes unchecked.

mod differences;
mod leaves;
#[path = "../../../../../tests/shared/oracle.rs"]
mod oracle;

use gnss_rtcm3::Message;
use serde_json::{Number, Value as Json};

use self::leaves::{Content, Leaf};
use self::oracle::oracle;
use crate::{CAPTURES, declared_ids, packet, shared_path};

const SCRIPT: &str = "tests/rtcm3/differential/oracle.py";
const RANDOM_PAYLOADS: usize = 12;

/// One of pyrtcm's values.
#[derive(Debug)]
struct Attribute<'a> {
    name: &'a str,
    bit: usize,
    width: usize,
    value: Number,
}

fn attributes(fields: &[Json]) -> Vec<Attribute<'_>> {
    let mut found = Vec::new();
    for field in fields {
        let name = field[0].as_str().unwrap();
        let [mut bit, width] = [1, 2].map(|index| field[index].as_u64().unwrap() as usize);
        let value = field[3].as_number().unwrap().clone();
        let Some(parts) = differences::parts(name) else {
            found.push(Attribute { name, bit, width, value });
            continue;
        };
        let end = bit + width;
        for (name, width) in parts {
            let part = (value.as_u64().unwrap() >> (end - bit - width)) & ((1 << width) - 1);
            found.push(Attribute { name, bit, width, value: part.into() });
            bit += width;
        }
    }
    found
}

fn agrees(ours: &Leaf, theirs: &Attribute) -> bool {
    let is_near = |a: f64, b: f64| (a - b).abs() <= 1e-14 * a.abs();
    let value = theirs.value.as_f64().unwrap();
    let has_no_value = differences::no_value(theirs.name).is_some_and(|code| is_near(code, value));
    let converted = differences::converted(theirs.name, value);
    let same_value = match ours.content {
        Content::None => has_no_value,
        _ if has_no_value => false,
        // A mask has more bits than a float.
        Content::Integer(number) if ours.width > 48 => theirs.value.as_i128() == Some(number),
        Content::Integer(number) => number as f64 == converted,
        Content::Real(number) if ours.width <= 16 => {
            is_near(number, converted) || number == f64::from(converted as f32)
        }
        Content::Real(number) => is_near(number, converted),
    };
    same_value && (ours.bit, ours.width) == (theirs.bit, theirs.width)
}

/// The satellite and the signal of each observation.
fn compare_cells(message: &Message, theirs: &[Json]) {
    assert_eq!(message.observations().len(), theirs.len());
    for (ours, theirs) in message.observations().zip(theirs) {
        // pyrtcm has no number for a satellite that is not in use, nor a code for NavIC's S band.
        let prn = theirs[0].as_str().unwrap().parse().unwrap_or(ours.prn());
        let code = theirs[1].as_str().filter(|code| code.len() == 2);
        assert_eq!((ours.prn(), ours.code().filter(|&code| code != "9A")), (prn, code), "{ours:?}");
    }
}

/// Gives the number of fields that were compared.
fn compare(reading: &Json) -> usize {
    let payload = reading["payload"].as_str().unwrap();
    let packet = packet(&hex::decode(payload).unwrap());
    let attributes = attributes(reading["fields"].as_array().unwrap());
    let (id, theirs) = attributes.split_first().unwrap();
    assert_eq!((id.value.as_u64(), packet.extra.len()), (Some(packet.message.id().into()), 0), "{payload}");

    let ours = leaves::of(&packet.message);
    for (ours, theirs) in ours.iter().zip(theirs) {
        let Leaf { field, bit, width, content } = ours;
        assert!(agrees(ours, theirs), "{}: {} at {bit}+{width} is {content:?}, but {theirs:?}", id.value, field.name);
    }
    assert_eq!(ours.len(), theirs.len(), "{payload}");
    compare_cells(&packet.message, reading["cells"].as_array().unwrap());
    ours.len()
}

#[test]
#[ignore = "needs ../shared/captures and pyrtcm"]
fn every_field_of_every_capture_agrees_with_pyrtcm() {
    let readings = oracle(SCRIPT, "captures", CAPTURES.map(|(name, _)| shared_path(&format!("captures/{name}"))));
    // All but 13 frames of id 63, and 4 that are too short.
    assert_eq!(readings.len(), CAPTURES.iter().map(|(_, count)| count).sum::<usize>() - 17);
    println!("{} fields", readings.iter().map(compare).sum::<usize>());
}

#[test]
#[ignore = "needs pyrtcm"]
fn random_payloads_of_every_id_agree_with_pyrtcm() {
    let ids = declared_ids();
    let readings =
        oracle(SCRIPT, "random", [RANDOM_PAYLOADS.to_string()].into_iter().chain(ids.iter().map(u16::to_string)));
    assert_eq!(readings.len(), RANDOM_PAYLOADS * ids.len());
    println!("{} ids, {} fields", ids.len(), readings.iter().map(compare).sum::<usize>());
}
