//! Random payloads of every id, decoded by this crate and by the vendor's.

#[path = "../../tests/sbp/vendor_json.rs"]
mod vendor_json;

use std::collections::BTreeSet;

use fastrand::Rng;
use gnss_sbp::gnss_core::schema::{Kind, Role, Type, VariantId};
use gnss_sbp::{Frame, Message, Packet};
use sbp::{Sbp, SbpMessage};
use serde_json::{Value as Json, json};

const PAYLOADS_PER_ID: usize = 200;
const FILEIO_REMOVE: u16 = 0x00ac;
const FILEIO_WRITE_REQ: u16 = 0x00ad;
const TRACKING_IQ_DEP_A: u16 = 0x001c;

/// The vendor lacks the flash layouts with four-byte addresses.
fn layouts() -> impl Iterator<Item = (u16, &'static Type)> {
    Message::SCHEMA.variants().iter().filter_map(|variant| match variant.id {
        VariantId::Number(id) if !variant.payload.name.ends_with("32") => Some((id as u16, variant.payload.ty)),
        _ => None,
    })
}

/// The vendor wants room for a string's terminator, though it does not look for it. We take an empty string too.
fn terminator_len(message: &str, tail: &Type) -> usize {
    match tail.name {
        _ if message == "LinuxProcessFdSummary" => 2,
        "NulText" => 1,
        _ => 0,
    }
}

/// The first payload has the shortest tail, the second the longest, and the rest any.
fn random_payload(id: u16, layout: &Type, round: usize, rng: &mut Rng) -> Vec<u8> {
    let mut payload: Vec<u8> = (0..layout.size.min()).map(|_| rng.u8(..)).collect();
    let Some(tail) = layout.fields().iter().find(|field| field.ty.size.fixed_len().is_none()) else { return payload };
    let item_len = if let Kind::List { item, .. } = tail.ty.kind { item.size.min() } else { 1 };
    let most = (255 - payload.len()) / item_len;
    let fewest = terminator_len(layout.name, tail.ty);
    let count = match round {
        _ if id == TRACKING_IQ_DEP_A => 3,
        0 => fewest,
        1 => most,
        _ => rng.usize(fewest..=most),
    };
    if let Some(field) = layout.fields().iter().position(|field| field.role == Role::Count) {
        payload[layout.offset_of(field).unwrap()] = count as u8;
    }
    // Such text has no NUL but at its end, and may lack that one.
    let ends_at_nul = tail.ty.name == "NulText";
    payload.extend((0..count * item_len).map(|_| rng.u8(u8::from(ends_at_nul)..)));
    if ends_at_nul && rng.bool() {
        *payload.last_mut().unwrap() = 0;
    }
    payload
}

fn their_fields(message: &Sbp) -> Json {
    let mut fields = serde_json::to_value(message).unwrap();
    fields.as_object_mut().unwrap().shift_remove("sender");
    fields
}

fn our_packet(id: u16, sender: u16, payload: &[u8]) -> Packet {
    let mut opaque = Packet::new(Message::Unknown { id, payload: payload.try_into().unwrap() });
    opaque.sender = sender;
    Packet::decode(&opaque.encode_to_vec().unwrap()).unwrap_or_else(|error| panic!("{error}: {payload:02x?}"))
}

#[test]
fn both_know_the_same_242_ids() {
    let is_known = |&id: &u16| !matches!(Sbp::from_parts(id, 0, &[0; 255][..]), Ok(Sbp::Unknown(_)));
    let theirs: BTreeSet<_> = (0..=u16::MAX).filter(is_known).collect();
    assert_eq!(layouts().map(|(id, _)| id).collect::<BTreeSet<_>>(), theirs);
    assert_eq!(theirs.len(), 242);
}

#[test]
fn random_payloads_give_the_same_names_values_and_bytes() {
    for (id, layout) in layouts() {
        let mut rng = Rng::with_seed(id.into());
        for round in 0..PAYLOADS_PER_ID {
            let sender = rng.u16(..);
            let payload = random_payload(id, layout, round, &mut rng);
            let ours = our_packet(id, sender, &payload);
            let theirs = Sbp::from_parts(id, sender, &payload[..]).unwrap();
            let case = format!("{}, round {round}", layout.name);
            assert_eq!(format!("MSG{}", layout.name.to_uppercase()), theirs.message_name().replace('_', ""));
            assert!(ours.extra.is_empty(), "{case}");
            // As text, so that the order of the fields counts too.
            assert_eq!(vendor_json::fields(&ours.message).to_string(), their_fields(&theirs).to_string(), "{case}");
            assert_eq!(ours.encode_to_vec().unwrap(), sbp::to_vec(&theirs).unwrap(), "{case}");
        }
    }
}

#[test]
fn both_refuse_a_payload_that_is_one_byte_short() {
    for (id, layout) in layouts().filter(|(_, layout)| layout.size.min() > 0) {
        let payload = vec![0; layout.size.min() - 1];
        assert!(Sbp::from_parts(id, 0, &payload[..]).is_err(), "{}", layout.name);
        assert!(Message::decode(&[&id.to_le_bytes()[..], &payload].concat()).is_err(), "{}", layout.name);
    }
}

#[test]
fn on_purpose_only_we_separate_a_files_name_from_its_data() {
    let payload = b"\0\0\0\0\0\0\0\0a\0bc";
    let ours = vendor_json::fields(&our_packet(FILEIO_WRITE_REQ, 0, payload).message);
    let theirs = their_fields(&Sbp::from_parts(FILEIO_WRITE_REQ, 0, &payload[..]).unwrap());
    assert_eq!((&ours["filename"], &ours["data"]), (&json!("a\0"), &json!(b"bc")));
    assert_eq!((&theirs["filename"], &theirs["data"]), (&json!("a\0bc"), &json!([])));
}

#[test]
fn on_purpose_only_we_read_any_number_of_correlations() {
    let payload = [0; 5 + 2 * 8];
    let Message::TrackingIqDepA(ours) = our_packet(TRACKING_IQ_DEP_A, 0, &payload).message else { panic!() };
    assert_eq!(ours.corrs.len(), 2);
    assert!(Sbp::from_parts(TRACKING_IQ_DEP_A, 0, &payload[..]).is_err());
}

#[test]
fn on_purpose_only_we_read_a_string_of_no_bytes() {
    assert_eq!(our_packet(FILEIO_REMOVE, 0, &[]).message.name(), Some("FileioRemove"));
    assert!(Sbp::from_parts(FILEIO_REMOVE, 0, &[][..]).is_err());
}
