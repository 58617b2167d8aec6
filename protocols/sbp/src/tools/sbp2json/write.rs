//! SBP frames to lines.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::plan::{Load, Plan, Rest, Run};
use super::vendor::INVALID;
use crate::{Envelope, Message};
use gnss_core::checksum::{Checksum, Crc16Xmodem, Endian};
use gnss_core::schema::VariantId;
use gnss_core::stream::RawFrame;
use gnss_core::wire::Wire;
use gnss_tools::form::JsonWriter;
use gnss_tools::record::json::Output;

/// Room for a whole word, or a whole text, at any offset that a byte can give.
type Padded = [u8; 512];

/// Writes what `sbp2json` writes. Each method gives one line, with its line feed, in a buffer that is used again.
#[derive(Clone, Debug)]
pub struct Writer {
    out: Output,
    /// By id, made when the id is first met.
    plans: Vec<Option<Box<Plan>>>,
    payload: Box<Padded>,
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}

impl Writer {
    /// A writer that has met no message yet.
    pub fn new() -> Self {
        Self { out: Output::default(), plans: vec![None; 1 << u16::BITS], payload: Box::new([0; 512]) }
    }

    /// The line of a frame. There is none for another protocol, or where `sbp2json` has none: for a payload that is
    /// too short for its message, and for an unknown id with fewer than 32 bytes.
    pub fn frame<P: Envelope>(&mut self, frame: RawFrame<'_, P>) -> Option<&[u8]> {
        self.line(frame.bytes())
    }

    /// The line that `sbp2json --error-handler to-invalid` uses for bytes that it cannot read as a message.
    pub fn invalid(&mut self, bytes: &[u8]) -> &[u8] {
        self.out.truncate(0);
        self.out.put(b"{\"msg_name\":");
        self.out.name(INVALID);
        self.out.key("payload");
        self.out.base64(bytes);
        self.out.close_with(b'}', b'\n');
        self.out.as_bytes()
    }

    fn line(&mut self, frame: &[u8]) -> Option<&[u8]> {
        let &[0x55, id_low, id_high, sender_low, sender_high, len, ref payload @ .., crc_low, crc_high] = frame else {
            return None;
        };
        let id = u16::from_le_bytes([id_low, id_high]);
        let plan = self.plans[usize::from(id)].get_or_insert_with(|| plan(id));
        if payload.len() != usize::from(len) || payload.len() < plan.least_len {
            return None;
        }
        // The vendor prints the frame that it would write, without the bytes that it has no field for.
        let kept = &payload[..plan.kept(payload.len())];
        let crc = if kept.len() == payload.len() {
            u16::from_le_bytes([crc_low, crc_high])
        } else {
            let header = [id_low, id_high, sender_low, sender_high, kept.len() as u8];
            Crc16Xmodem::compute(&[&header, kept].concat(), Endian::Little)
        };

        let out = &mut self.out;
        out.truncate(0);
        out.put(b"{\"crc\":");
        out.unsigned(crc.into());
        out.key("length");
        out.unsigned(kept.len() as u64);
        out.put(&plan.head);
        out.base64(kept);
        out.put(b"\"preamble\":85,\"sender\":");
        out.unsigned(u16::from_le_bytes([sender_low, sender_high]).into());
        drop_comma(out);

        self.payload[..kept.len()].copy_from_slice(kept);
        print(out, &plan.fixed, &self.payload, 0);
        match &plan.rest {
            Rest::Text => {
                out.text(&kept[plan.fixed.len..]);
                drop_comma(out);
            }
            Rest::Items(item) if kept.len() > plan.fixed.len => {
                for start in (plan.fixed.len..kept.len()).step_by(item.len) {
                    print(out, item, &self.payload, start as u8);
                    out.put(b",");
                }
                drop_comma(out);
            }
            _ => {}
        }
        out.put(&plan.end);
        Some(out.as_bytes())
    }
}

impl JsonWriter for Writer {
    fn frame(&mut self, frame: &[u8]) -> Option<&[u8]> {
        self.line(frame)
    }

    fn other(&mut self, bytes: &[u8]) -> &[u8] {
        self.invalid(bytes)
    }
}

#[cold]
fn plan(id: u16) -> Box<Plan> {
    // Where an id has several layouts, the vendor knows only the usual one, which comes last.
    let message = Message::TYPE.variants().iter().rfind(|message| message.id == VariantId::Number(id.into()));
    Box::new(Plan::new(id, message))
}

/// A plan has its own commas.
#[inline]
fn drop_comma(out: &mut Output) {
    out.truncate(out.len() - 1);
}

#[inline]
fn print(out: &mut Output, run: &Run, payload: &Padded, start: u8) {
    for step in &run.steps {
        out.put_padded(&step.text, step.text_len.into());
        let bytes = &payload[usize::from(start.wrapping_add(step.at))..];
        let word = bytes.first_chunk().copied().map_or(0, u64::from_le_bytes);
        match step.load {
            Load::Nothing => continue,
            Load::Unsigned(spare) => out.unsigned(word << spare >> spare),
            Load::Signed(spare) => out.signed((word << spare) as i64 >> spare),
            Load::F32 => out.float(f32::from_bits(word as u32)),
            Load::F64 => out.float(f64::from_bits(word)),
            Load::Text(len) => out.text(&bytes[..len.into()]),
        }
        drop_comma(out);
    }
}
