//! Every message of every protocol.

use gnss::record::{Writer, template};
use gnss::schema::{Variant, VariantId};
use gnss::{Envelope, Packet, Protocol};
use serde_json::Value;

use crate::support::{decode, encode, text};

const CHANGES: usize = 40;

fn messages() -> impl Iterator<Item = (Protocol, &'static Variant)> {
    let all = Protocol::ALL.iter().flat_map(|&protocol| protocol.messages().iter().map(move |each| (protocol, each)));
    all.filter(|(_, message)| message.id != VariantId::Unknown)
}

fn template_frame(protocol: Protocol, message: &Variant) -> Vec<u8> {
    let record = template(protocol, message).unwrap_or_else(|| panic!("{protocol} {}", message.payload.name));
    encode(&record).unwrap_or_else(|error| panic!("{error} in {record}"))
}

fn only_record(frame: &[u8]) -> Option<Value> {
    decode(frame, false).parse::<Value>().ok().filter(|record| record["protocol"].is_string())
}

#[test]
fn every_template_encodes_to_its_own_message() {
    for (protocol, message) in messages() {
        let record = only_record(&template_frame(protocol, message)).unwrap();
        assert_eq!((&record["protocol"], &record["name"]), (&protocol.name().into(), &message.payload.name.into()));
        assert!(record["fields"].is_object() && record["extra"].is_null(), "{record}");
    }
}

#[test]
fn without_a_name_the_fields_choose_a_layout_that_holds_them() {
    // Messages that differ in their sub-id may have the same fields, so those need their name.
    let has_own_id =
        |message: &Variant| !matches!(message.id, VariantId::Any | VariantId::None) && message.sub_id().is_none();
    for (protocol, message) in messages().filter(|(_, message)| has_own_id(message)) {
        let mut record = only_record(&template_frame(protocol, message)).unwrap();
        record.as_object_mut().unwrap().remove("name");
        let read_back = only_record(&encode(record.to_string()).unwrap()).unwrap();
        assert_eq!((&read_back["id"], &read_back["fields"]), (&record["id"], &record["fields"]));
    }
}

/// Changes some of a payload's bytes, and now and then its length.
fn mutate(random: &mut fastrand::Rng, payload: &mut Vec<u8>, protocol: Protocol) {
    let byte = |random: &mut fastrand::Rng| match (protocol, random.u8(..8)) {
        (Protocol::Nmea, _) => random.choice(*b",,..--00123456789ANSEWVMa+ ").unwrap(),
        (_, 0) => 0,
        (_, 1) => 0xff,
        (_, 2) => random.u8(..4),
        _ => random.u8(..),
    };
    match random.u8(..8) {
        0 => payload.truncate(random.usize(..=payload.len())),
        1 => payload.extend_from_within(payload.len() - random.usize(..=payload.len().min(40))..),
        2 => (0..random.usize(1..3)).for_each(|_| payload.insert(random.usize(..=payload.len()), byte(random))),
        3 | 4 if protocol != Protocol::Nmea => payload.fill_with(|| byte(random)),
        _ if payload.is_empty() => {}
        _ => {
            let at = random.usize(..payload.len());
            payload[at] = byte(random);
        }
    }
}

#[test]
fn random_frames_of_every_message_are_restored() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut from_fields = 0;
    let mut with_exact = 0;
    let mut misfits = 0;
    // A message with no id has no payload to change.
    for (protocol, message) in messages().filter(|(_, message)| message.id != VariantId::None) {
        // A walk away from the template, which takes each step that is still this message.
        let opaque = Packet::open_opaque(&template_frame(protocol, message)).unwrap();
        let mut carrier: Value = text(Writer::new().packet(&opaque, None)).parse().unwrap();
        let mut payload = hex::decode(carrier["payload"].as_str().unwrap()).unwrap();
        for round in 0..CHANGES {
            let mut changed = payload.clone();
            mutate(&mut random, &mut changed, protocol);
            carrier["payload"] = hex::encode(&changed).into();
            let Ok(frame) = encode(carrier.to_string()) else { continue };
            let records = decode(&frame, round % 4 == 0);
            assert_eq!(encode(&records).unwrap_or_else(|error| panic!("{error} in {records}")), frame, "{records}");
            let Ok(record) = records.parse::<Value>() else { continue };
            misfits += usize::from(record["error"].is_string());
            with_exact += usize::from(record["exact"].is_object());
            if record["name"] == message.payload.name && record["fields"].is_object() {
                from_fields += 1;
                payload = if record["extra"].is_null() { changed } else { payload };
            }
        }
    }
    assert!(from_fields > messages().count() * CHANGES / 2, "only {from_fields} frames had fields");
    assert!(with_exact > 100 && misfits > 100, "{with_exact} had `exact`, and {misfits} did not fit");
}
