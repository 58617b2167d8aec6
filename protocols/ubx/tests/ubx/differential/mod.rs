//! Every field against pyubx2.
//!
//! Fields are paired by their place and width in the payload, so no table of names can hide a mistake. A field that
//! only one side has must be listed in `differences`.

mod differences;
mod leaves;
#[path = "../../../../../tests/shared/oracle.rs"]
mod oracle;

use std::collections::BTreeSet;

use gnss_ubx::config::{Definition, Format};
use gnss_ubx::{Frame, Message, Packet};
use serde_json::Value as Json;

use self::leaves::{Content, Leaf, Leaves};
use self::oracle::oracle;
use crate::{CAPTURES, listed_ids, shared_path};

const SCRIPT: &str = "tests/ubx/differential/oracle.py";

/// One of pyubx2's values.
struct Attribute<'a> {
    message: &'a str,
    name: &'a str,
    bit: usize,
    width: usize,
    value: &'a Json,
    /// Where the high-precision part is that pyubx2 has added to it.
    fine_bit: Option<usize>,
}

impl<'a> Attribute<'a> {
    fn new(message: &'a str, json: &'a Json) -> Self {
        let number = |key: &str| json[key].as_u64().map(|number| number as usize);
        Self {
            message,
            name: json["name"].as_str().unwrap(),
            bit: number("bit").unwrap(),
            width: number("width").unwrap(),
            value: &json["value"],
            fine_bit: number("fine_bit"),
        }
    }

    fn is_at(&self, leaf: &Leaf) -> bool {
        match leaf.content {
            Content::Bits(_) => leaf.bit <= self.bit && self.bit + self.width <= leaf.bit + leaf.width,
            _ => (leaf.bit, leaf.width) == (self.bit, self.width),
        }
    }

    fn integer(&self) -> Option<i128> {
        let number = self.value.as_i64().map(i128::from).or(self.value.as_u64().map(i128::from))?;
        let is_negative = differences::lacks_sign(self.name) && number >> (self.width - 1) == 1;
        Some(if is_negative { number - (1 << self.width) } else { number })
    }

    fn agrees(&self, leaf: &Leaf, fine: Option<&Leaf>) -> bool {
        let unit = differences::unit(self.message, self.name);
        match &leaf.content {
            Content::Integer(ours) => unit.is_none() && self.integer() == Some(*ours),
            Content::Real(ours) => {
                let Some(theirs) = self.integer().map(|number| number as f64).or(self.value.as_f64()) else {
                    return !ours.is_finite();
                };
                let fine =
                    fine.map_or(0.0, |fine| if let Content::Real(part) = fine.content { part } else { f64::NAN });
                let (unit, steps) = unit.unwrap_or((leaf.unit, 1.0));
                // pyubx2 rounds to 12 decimal places.
                unit == leaf.unit && ((ours + fine) * steps - theirs).abs() <= 1e-12 + 1e-14 * theirs.abs()
            }
            Content::Text(ours) => self.value == ours,
            Content::Bits(bytes) => {
                let bit = |index: usize| i128::from(bytes[index / 8] >> (index % 8) & 1);
                let start = self.bit - leaf.bit;
                self.integer() == Some((0..self.width).map(|index| bit(start + index) << index).sum())
            }
            // A wrong count would move all that follows it.
            Content::Computed => true,
            Content::None => self.value.as_f64() == Some(99.99),
        }
    }
}

#[derive(Default)]
struct Comparison {
    layouts: BTreeSet<&'static str>,
    agreed: usize,
    only_theirs: BTreeSet<(String, String)>,
    only_ours: BTreeSet<(String, String)>,
}

impl Comparison {
    fn of(lines: &[Json]) -> Self {
        let mut comparison = Self::default();
        lines.iter().for_each(|line| comparison.add(line));
        comparison
    }

    fn add(&mut self, line: &Json) {
        let name = line["message"].as_str().unwrap();
        let frame = hex::decode(line["frame"].as_str().unwrap()).unwrap();
        let packet = Packet::decode(&frame).unwrap_or_else(|error| panic!("{error}: {line}"));
        assert!(packet.extra.is_empty(), "bytes are left over: {line}");
        assert_eq!(packet.encode_to_vec().unwrap(), frame);
        self.layouts.insert(packet.message.name().unwrap_or_else(|| panic!("no layout: {line}")));
        // pyubx2 reads it as the layout with longer blocks.
        if matches!(packet.message, Message::MonRfCompact(_)) {
            return;
        }

        let leaves = Leaves::of(&packet.message);
        let mut compared = vec![false; 8 * frame.len()];
        for attribute in line["fields"].as_array().unwrap().iter().map(|json| Attribute::new(name, json)) {
            let mut candidates = leaves.at(attribute.bit).into_iter().chain(&leaves.wholes);
            let Some(leaf) = candidates.find(|leaf| attribute.is_at(leaf)) else {
                // pyubx2 takes the time that ends ESF-MEAS for one more measurement.
                if leaves.at(attribute.bit).is_none_or(|leaf| leaf.name != "calibrated_time") {
                    self.only_theirs.insert((name.into(), attribute.name.into()));
                }
                continue;
            };
            let fine = attribute.fine_bit.and_then(|bit| leaves.at(bit));
            assert!(attribute.agrees(leaf, fine), "{name} {} is {}, not {leaf:?}", attribute.name, attribute.value);
            self.agreed += 1;
            for leaf in fine.into_iter().chain([leaf]) {
                compared[leaf.bit..][..leaf.width].fill(true);
            }
        }
        // pyubx2 reads only the first port of MON-IO.
        let end = if name == "MON-IO" { 8 * 20 } else { usize::MAX };
        let only_ours = leaves.found.iter().filter(|leaf| leaf.bit < end && !compared[leaf.bit]);
        self.only_ours.extend(only_ours.map(|leaf| (name.into(), leaf.name.clone())));
    }

    fn assert_differences_are_listed(&self) {
        let unlisted = |found: &BTreeSet<(String, String)>, listed: &[(&str, &str)]| -> Vec<_> {
            found.iter().filter(|(message, name)| !listed.contains(&(message, name))).cloned().collect()
        };
        let theirs = unlisted(&self.only_theirs, differences::ONLY_THEIRS);
        let ours = unlisted(&self.only_ours, differences::ONLY_OURS);
        assert!(theirs.is_empty() && ours.is_empty(), "only pyubx2 has {theirs:?}\nonly we have {ours:?}");
        println!("{} values of {} layouts agree", self.agreed, self.layouts.len());
    }
}

#[test]
#[ignore = "needs ../shared/captures and pyubx2"]
fn every_field_of_every_recording_agrees() {
    let paths = CAPTURES.map(|(name, _)| shared_path(&format!("captures/{name}")));
    let lines = oracle(SCRIPT, "captures", paths);
    assert_eq!(lines.len(), CAPTURES.iter().map(|(_, frames)| frames).sum::<usize>());
    Comparison::of(&lines).assert_differences_are_listed();
}

#[test]
#[ignore = "needs ../shared/specs and pyubx2"]
fn every_field_of_random_payloads_agrees() {
    let ids = listed_ids().into_iter().chain([0x0400, 0x0401, 0x0403]).map(|id| id.to_string());
    let comparison = Comparison::of(&oracle(SCRIPT, "random", ["14".into()].into_iter().chain(ids)));
    comparison.assert_differences_are_listed();

    let names = Message::SCHEMA.variants().iter().map(|variant| variant.payload.name);
    let untried: Vec<_> = names.filter(|name| !comparison.layouts.contains(name)).collect();
    assert_eq!(untried, ["Poll", "CfgMsgCurrentPort", "CfgMsgAntaris", "MonHwAntaris", "MonRfCompact", "Unknown"]);
}

#[test]
#[ignore = "needs pyubx2"]
fn each_named_key_has_the_same_number_and_type() {
    let table = &oracle(SCRIPT, "keys", [""; 0])[0];
    for definition in Definition::all() {
        let entry = &table[definition.to_string().replace('-', "_")];
        assert_eq!(entry[0], definition.key.0, "{definition}");
        let (kind, size) = entry[1].as_str().unwrap().split_at(1);
        assert_eq!(size.parse(), Ok(definition.key.value_len()), "{definition}");
        assert_eq!(kind == "I", matches!(definition.format, Format::Signed), "{definition}");
        assert_eq!(kind == "R", matches!(definition.format, Format::Float), "{definition}");
        assert_eq!(kind == "L", definition.key.is_flag(), "{definition}");
    }
}
