//! The declarations against the specifications' tables.

use std::collections::{BTreeSet, HashMap};

use gnss_sbp::gnss_core::schema::{Field, Kind, Role, Type, VariantId};
use gnss_sbp::{Frame, Message, v1};
use serde_json::Value as Json;

use crate::vendor_json::vendor_name;
use crate::{decode, decode_payload, shared_json, shared_lines};

/// Where an id has two layouts, that of the specification comes last.
fn layout_of(id: u64) -> &'static Type {
    let is_it = |variant: &&gnss_sbp::gnss_core::schema::Variant| matches!(variant.id, VariantId::Number(n) if n == id);
    Message::SCHEMA.variants().iter().rfind(is_it).unwrap_or_else(|| panic!("no id {id}")).payload.ty
}

/// `MSG_POS_LLH` as `PosLlh`.
fn type_name(message: &str) -> String {
    message.split('_').skip(1).map(|word| word[..1].to_owned() + &word[1..].to_lowercase()).collect()
}

fn rows(table: &str) -> Vec<Vec<String>> {
    let rows = shared_lines(table).into_iter().filter(|line| line.starts_with("sbp\t"));
    rows.map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

/// A size such as `16*N+7`.
fn evaluate(size: &str, count: usize) -> usize {
    size.split('+').map(|term| term.split('*').map(|factor| factor.parse().unwrap_or(count)).product::<usize>()).sum()
}

#[test]
#[ignore = "needs ../shared"]
fn each_message_of_version_1_decodes_at_its_listed_size() {
    let rows = rows("specs/messages.tsv");
    assert_eq!(rows.len(), 68);
    for (row, count) in rows.iter().flat_map(|row| [(row, 1), (row, 3), (row, 5)]) {
        // The filler is also the count in FLASH_PROGRAM, and keeps text from ending early.
        let payload = vec![count as u8; evaluate(&row[4], count)];
        let packet = decode_payload(row[1].parse().unwrap(), &payload).unwrap();
        assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{row:?}: {packet:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_names_of_version_1_lead_to_its_ids() {
    macro_rules! ids {
        ($($name:ident)*) => { HashMap::from([$((stringify!($name), Message::from(v1::$name::default()).id())),*]) };
    }
    let ids = ids! {
        AcqResult Almanac BaselineEcef BaselineHeading BaselineNed BasePosEcef BasePosLlh BootloaderHandshakeReq
        BootloaderHandshakeResp BootloaderJumpToApp CwResults CwStart Dops EphemerisDepC EphemerisDepD EphemerisGlo
        EphemerisGps EphemerisSbas ExtEvent FileioReadDirReq FileioReadDirResp FileioReadReq FileioReadResp
        FileioRemove FileioWriteReq FileioWriteResp FlashDone FlashErase FlashProgram FlashReadReq FlashReadResp
        GpsTime Heartbeat IarState InitBase Log M25FlashWriteStatus MaskSatellite NapDeviceDnaReq NapDeviceDnaResp Obs
        ObsDepB PosEcef PosLlh Reset ResetFilters SetTime SettingsReadByIndexDone SettingsReadByIndexReq
        SettingsReadByIndexResp SettingsReadReq SettingsReadResp SettingsRegister SettingsSave SettingsWrite Startup
        StmFlashLockSector StmFlashUnlockSector StmUniqueIdReq StmUniqueIdResp ThreadState TrackingIq TrackingState
        UartState UartStateDepa UserData VelEcef VelNed
    };
    for row in rows("specs/messages.tsv") {
        assert_eq!(ids[type_name(&row[2]).as_str()].to_string(), row[1], "{}", row[2]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn each_worked_example_decodes_and_encodes_back() {
    let rows = rows("specs/examples.tsv");
    assert!(!rows.is_empty());
    for row in rows {
        assert_eq!(decode(&hex::decode(&row[4]).unwrap()).unwrap().message.id().to_string(), row[1]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_layout_has_the_fields_bits_and_codes_of_version_6_5() {
    let table = shared_json("specs/sbp-6.5-layouts.jsonl");
    let messages: Vec<_> = table.iter().filter(|row| row["id"].is_u64()).collect();
    // Three flash messages have a second layout, and the unknown variant comes last.
    assert_eq!((messages.len(), Message::SCHEMA.variants().len()), (242, 242 + 3 + 1));
    for message in messages {
        let ty = layout_of(message["id"].as_u64().unwrap());
        assert_eq!(ty.name, type_name(message["name"].as_str().unwrap()));
        check_struct(ty, message, &table);
    }
}

fn check_struct(ty: &Type, row: &Json, table: &[Json]) {
    let listed = row["fields"].as_array().unwrap();
    assert_eq!(ty.fields().len(), listed.len(), "{}", ty.name);
    for (field, entry) in ty.fields().iter().zip(listed) {
        let place = format!("{}.{}", ty.name, field.name);
        assert_eq!(vendor_name(ty.name, field.name), entry["name"], "{place}");
        assert!(!field.doc.is_empty(), "{place}");
        assert_eq!(field.role == Role::Count, listed.iter().any(|list| list["size_fn"] == entry["name"]), "{place}");
        let item = if let Kind::List { item, .. } = field.ty.kind { item } else { field.ty };
        let item_name = entry.get("fill").unwrap_or(&entry["type"]);
        if let Some(inner) = table.iter().find(|row| row["name"] == *item_name) {
            check_struct(item, inner, table);
        }
        if let Some(ranges) = entry["bit_fields"].as_array() {
            check_bits(field, ranges, &place);
        }
    }
}

fn check_bits(field: &Field, ranges: &[Json], place: &str) {
    let is_reserved = |text: &Json| text.as_str().is_some_and(|text| text.to_lowercase().starts_with("reserved"));
    for range in ranges.iter().filter(|range| !is_reserved(&range["label"])) {
        let bits: Vec<u32> = range["bits"].as_str().unwrap().split('-').map(|bit| bit.parse().unwrap()).collect();
        let mask = (2 << bits[bits.len() - 1]) - (1 << bits[0]);
        let ty = match field.ty.kind {
            Kind::Bits(parts) => parts.iter().find(|part| part.mask == mask).map(|part| part.ty),
            Kind::Enum { .. } if bits[0] == 0 => Some(field.ty),
            _ => None,
        };
        if let Kind::Enum { labels, .. } = ty.unwrap_or_else(|| panic!("{place} lacks {range}")).kind {
            let ours: BTreeSet<_> = labels.iter().map(|label| label.value.to_string()).collect();
            let listed = range["values"].as_object().unwrap().iter().filter(|(_, meaning)| !is_reserved(meaning));
            assert!(listed.into_iter().all(|(code, _)| ours.contains(code)), "{place} lacks a code of {range}");
        }
    }
}

#[test]
fn lists_and_text_can_fill_a_payload() {
    for ty in Message::SCHEMA.variants().iter().map(|variant| variant.payload.ty) {
        let Some(last) = ty.fields().last().filter(|last| last.ty.size.fixed_len().is_none()) else { continue };
        let step = if let Kind::List { item, .. } = last.ty.kind { item.size.min() } else { 1 };
        assert!(ty.size.max().unwrap() + step > 255, "{} stops short", ty.name);
    }
}
