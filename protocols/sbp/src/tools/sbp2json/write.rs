//! SBP frames to lines.

use std::boxed::Box;
use std::vec;
use std::vec::Vec;

use super::base64;
use super::plan::{Load, Padded, Payload, Plan, Rest, Run};
use super::vendor::INVALID;
use crate::{Envelope, Message};
use gnss_core::checksum::{Checksum, Crc16Xmodem, Endian};
use gnss_core::schema::VariantId;
use gnss_core::stream::RawFrame;
use gnss_core::wire::Wire;
use gnss_tools::form::JsonWriter;
use gnss_tools::record::json::{Cursor, Output};

/// Writes what `sbp2json` writes. Each method gives one line, with its line feed, in a buffer that is used again.
#[derive(Clone, Debug)]
pub struct Writer {
    out: Output,
    printer: Printer,
}

impl Default for Writer {
    fn default() -> Self {
        Self::new()
    }
}

impl Writer {
    /// A writer that has met no message yet.
    pub fn new() -> Self {
        Self { out: Output::default(), printer: Printer::new() }
    }

    /// The line of a frame. There is none for another protocol, or where `sbp2json` has none: for a payload that is
    /// too short for its message, and for an unknown id with fewer than 32 bytes.
    pub fn frame<P: Envelope>(&mut self, frame: RawFrame<'_, P>) -> Option<&[u8]> {
        self.out.truncate(0);
        self.printer.frame(frame.bytes(), &mut self.out).then(|| self.out.as_bytes())
    }

    /// The line that `sbp2json --error-handler to-invalid` uses for bytes that it cannot read as a message.
    pub fn invalid(&mut self, bytes: &[u8]) -> &[u8] {
        self.out.truncate(0);
        self.printer.other(bytes, &mut self.out);
        self.out.as_bytes()
    }
}

/// Adds lines to a buffer that it is given.
#[derive(Clone, Debug)]
pub(super) struct Printer {
    /// The plan for unknown ids, and then each message's, made when its id is first met.
    plans: Vec<Plan>,
    /// By id: one more than its place in `plans`, or 0 if it has not been met.
    places: Vec<u16>,
    payload: Box<Payload>,
}

impl Printer {
    pub fn new() -> Self {
        Self { plans: vec![Plan::new(None)], places: vec![0; 1 << u16::BITS], payload: Box::new([0; _]) }
    }

    #[cold]
    fn meet(&mut self, id: u16) {
        // Where an id has several layouts, the vendor knows only the usual one, which comes last.
        let message = Message::TYPE.variants().iter().rfind(|message| message.id == VariantId::Number(id.into()));
        self.plans.extend(message.map(|message| Plan::new(Some(message))));
        self.places[usize::from(id)] = if message.is_some() { self.plans.len() as u16 } else { 1 };
    }
}

impl JsonWriter for Printer {
    fn frame(&mut self, frame: &[u8], lines: &mut Output) -> bool {
        let &[0x55, id_low, id_high, sender_low, sender_high, len, ref payload @ .., crc_low, crc_high] = frame else {
            return false;
        };
        let id = u16::from_le_bytes([id_low, id_high]);
        if self.places[usize::from(id)] == 0 {
            self.meet(id);
        }
        let plan = &self.plans[usize::from(self.places[usize::from(id)]) - 1];
        if payload.len() != usize::from(len) || payload.len() < plan.least_len {
            return false;
        }
        // The vendor prints the frame that it would write, without the bytes that it has no field for.
        let kept = &payload[..plan.kept(payload.len())];
        let kept_len = kept.len() as u8;
        let crc = if kept_len == len {
            u16::from_le_bytes([crc_low, crc_high])
        } else {
            let header = [id_low, id_high, sender_low, sender_high, kept_len];
            Crc16Xmodem::compute(&[&header, kept].concat(), Endian::Little)
        };
        self.payload[..kept.len()].copy_from_slice(kept);
        self.payload[kept.len()] = 0;

        lines.short_line(|line| {
            line.put(b"{\"crc\":");
            line.unsigned(crc.into());
            line.put(b",\"length\":");
            line.unsigned(kept_len.into());
            line.put(b",\"msg_type\":");
            line.unsigned(id.into());
            put(line, &plan.head);
            line.fill(|place| base64::write(place, &self.payload, kept_len));
            line.put(b"\",\"preamble\":85,\"sender\":");
            line.unsigned(u16::from_le_bytes([sender_low, sender_high]).into());
            print_fields(line, plan, &self.payload, kept.len());
        });
        true
    }

    fn other(&mut self, bytes: &[u8], lines: &mut Output) {
        lines.put(b"{\"msg_name\":");
        lines.name(INVALID);
        lines.key("payload");
        lines.base64(bytes);
        lines.close_with(b'}', b'\n');
    }
}

#[inline(always)]
fn put<const N: usize>(line: &mut Cursor<'_>, text: &Padded<N>) {
    line.put_padded(&text.bytes, text.len.into());
}

/// Prints the fields of the first `len` bytes of `payload`, and ends the line.
#[inline(always)]
fn print_fields(line: &mut Cursor<'_>, plan: &Plan, payload: &Payload, len: usize) {
    print_run(line, &plan.fixed, payload, 0);
    let mut start = plan.fixed.len;
    match &plan.rest {
        Rest::Text => line.text(&payload[start..len]),
        Rest::Items { first, later, end } if start < len => {
            let mut item = first;
            while start < len {
                print_run(line, item, payload, start as u8);
                start += item.len;
                item = later;
            }
            put(line, end);
        }
        _ => {}
    }
    put(line, &plan.end);
}

#[inline(always)]
fn print_run(line: &mut Cursor<'_>, run: &Run, payload: &Payload, start: u8) {
    for step in &run.steps {
        put(line, &step.text);
        let bytes = &payload[usize::from(start.wrapping_add(step.at))..];
        let bits = bytes.first_chunk().copied().map_or(0, u64::from_le_bytes) & step.mask;
        if bits < step.plain_below {
            line.unsigned(bits);
            continue;
        }
        match step.load {
            Load::Nothing => {}
            Load::Unsigned => line.unsigned(bits),
            Load::Signed => {
                let spare = step.mask.leading_zeros();
                line.signed((bits << spare) as i64 >> spare);
            }
            Load::F32 => line.float(f32::from_bits(bits as u32)),
            Load::F64 => line.float(f64::from_bits(bits)),
            Load::Text(len) => line.text(&bytes[..len.into()]),
        }
    }
}
