//! Lines to SBP frames.

use std::format;
use std::vec::Vec;

use base64::Engine as _;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use super::vendor::INVALID;
use gnss_core::checksum::{Checksum, Crc16Xmodem, Endian};
use gnss_tools::record::json::Json;
use gnss_tools::record::{Fault, mismatch};

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new().with_decode_padding_mode(DecodePaddingMode::Indifferent),
);

/// The sync byte, the id, the sender and the length.
const HEADER_LEN: usize = 6;

/// The keys that say what the frame is. Like `json2sbp`, this takes no notice of the fields beside them.
#[derive(Default)]
struct Keys<'a> {
    id: Option<Json<'a>>,
    name: Option<Json<'a>>,
    sender: Option<Json<'a>>,
    payload: Option<Json<'a>>,
}

impl<'a> Keys<'a> {
    fn of(line: Json<'a>) -> Option<Self> {
        let mut keys = Self::default();
        for (key, value) in line.entries() {
            match key.string().as_deref() {
                Some(b"msg_type") => keys.id = Some(value),
                Some(b"msg_name") => keys.name = Some(value),
                Some(b"sender") => keys.sender = Some(value),
                Some(b"payload") => keys.payload = Some(value),
                _ => continue,
            }
            if let Self { id: Some(_), name: Some(_), sender: Some(_), payload: Some(_) } = keys {
                break;
            }
        }
        (keys.id.is_some() || keys.name.is_some()).then_some(keys)
    }
}

/// Adds the frame of an `sbp2json` line or a console log's line to `bytes`, and says whether it is one.
/// `None` if `line` is neither.
pub(super) fn read(line: Json<'_>, bytes: &mut Vec<u8>) -> Option<Result<bool, Fault>> {
    if let Some(keys) = Keys::of(line) {
        return Some(frame(line, keys, bytes));
    }
    let data = line.get("data")?;
    Some(frame(data, Keys::of(data)?, bytes).map_err(|fault| Fault { path: format!("data.{}", fault.path), ..fault }))
}

fn frame(line: Json<'_>, keys: Keys<'_>, bytes: &mut Vec<u8>) -> Result<bool, Fault> {
    let wrong = |key: &str, value: Option<Json<'_>>, expected: &str| match value {
        Some(value) => Fault { path: key.into(), ..mismatch(value, expected) },
        None => Fault::new(line, key, format!("is missing; expected {expected}")),
    };
    let payload = |bytes: &mut Vec<u8>| {
        let decoded = keys.payload.and_then(Json::string).and_then(|text| BASE64.decode_vec(text, bytes).ok());
        decoded.ok_or_else(|| wrong("payload", keys.payload, "the payload in base64"))
    };
    if keys.name.and_then(Json::string).is_some_and(|name| name.eq_ignore_ascii_case(INVALID.as_bytes())) {
        return payload(bytes).map(|()| false);
    }
    let word = |key: &str, value: Option<Json<'_>>| {
        let word = value.and_then(Json::integer).and_then(|word| u16::try_from(word).ok());
        word.map(u16::to_le_bytes).ok_or_else(|| wrong(key, value, "a whole number from 0 to 65535"))
    };
    let start = bytes.len();
    let id = word("msg_type", keys.id)?;
    let sender = word("sender", keys.sender)?;
    bytes.extend_from_slice(&[<crate::Packet as crate::Envelope>::STARTS[0], id[0], id[1], sender[0], sender[1], 0]);
    payload(bytes)?;
    let len = bytes.len() - start - HEADER_LEN;
    let too_long = |_| Fault::new(line, "payload", format!("has {len} bytes; up to 255 fit"));
    bytes[start + HEADER_LEN - 1] = u8::try_from(len).map_err(too_long)?;
    let crc = Crc16Xmodem::compute(&bytes[start + 1..], Endian::Little);
    bytes.extend_from_slice(&crc.to_le_bytes());
    Ok(true)
}
