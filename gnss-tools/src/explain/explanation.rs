//! What there is to say of a frame or a gap, before it is laid out.

use super::escapes::Unstuffed;
use super::labeller::{Labeller, MessageName};
use super::partial;
use super::repair::{Repaired, repair};
use super::row::Row;
use super::text::{byte_count, spaced_hex};
use crate::message::Misfit;
use crate::protocol::codec::Codec;
use gnss_core::schema::Role;
use gnss_core::stream::{Gap, Reason};
use gnss_core::{Error, ErrorKind};

#[derive(Default)]
pub(super) struct Explanation {
    pub title: String,
    pub faults: Vec<String>,
    /// A doubt about what the bytes are.
    pub remark: Option<String>,
    /// Without rows, the bytes are dumped.
    pub rows: Vec<Row>,
    pub is_text: bool,
}

impl Explanation {
    pub fn of_frame(codec: &Codec, frame: &[u8]) -> Self {
        let mut labeller = label(codec, frame, Some(frame));
        let faults = match labeller.misfit {
            Some(Misfit { error, .. }) => vec![mark_misfit(&mut labeller, &error)],
            None => Vec::new(),
        };
        Self::new(codec, labeller, faults)
    }

    pub fn of_gap(codec: Option<&Codec>, gap: Gap<'_>) -> Self {
        let bytes = gap.bytes();
        let reason = codec.map_or(Reason::Noise, |codec| codec.reason(gap));
        let Some(codec) = codec.filter(|_| reason != Reason::Noise) else { return Self::of_noise(codec, bytes) };
        let repaired = repair(codec, bytes);
        let mut labeller = label(codec, bytes, repaired.is_frame.then_some(&repaired.bytes));
        let mut faults: Vec<_> =
            repaired.faults.iter().filter_map(|error| mark_damage(&mut labeller, bytes, &repaired, error)).collect();
        if reason == Reason::Truncated {
            faults.push(mark_cut_short(codec, &mut labeller, bytes, &repaired));
        } else if labeller.cut_field_len.is_some() {
            // The scanner does not trust a damaged header's length, so the payload is in the next gap.
            let has_bytes = |row: &Row| row.mask != 0 || row.span.as_ref().is_some_and(|span| !span.is_empty());
            let kept = labeller.rows.iter().rposition(has_bytes).map_or(0, |last| last + 1);
            labeller.rows.truncate(kept);
        }
        if faults.is_empty() {
            faults.push(format!("damaged: {reason}"));
        }
        // With a weak start and no known id, this may be noise and not a damaged frame.
        let is_doubtful =
            labeller.message.as_ref().is_none_or(|message| message.name.is_none()) && codec.has_weak_start(bytes);
        let remark = is_doubtful.then(|| "it may be other data that happens to start like a frame".to_owned());
        Self { remark, ..Self::new(codec, labeller, faults) }
    }

    pub fn of_noise(codec: Option<&Codec>, bytes: &[u8]) -> Self {
        let remark = codec.and_then(|codec| {
            let error =
                (codec.visit)(bytes, &mut Labeller::new(codec, bytes)).err().filter(|error| !error.is_incomplete())?;
            Some(format!("it starts like {}, but {error}", codec.name))
        });
        Self { title: "not a frame".to_owned(), remark, ..Self::default() }
    }

    fn new(codec: &Codec, labeller: Labeller<'_>, faults: Vec<String>) -> Self {
        let title = match &labeller.message {
            Some(MessageName { id, name: Some(name) }) if id.is_empty() => format!("{} {name}", codec.name),
            Some(MessageName { id, name: Some(name) }) => format!("{} {id} {name}", codec.name),
            Some(MessageName { id, name: None }) => format!("{} {id} (unknown id)", codec.name),
            None => codec.name.to_owned(),
        };
        Self { title, faults, remark: None, is_text: labeller.is_text, rows: labeller.rows }
    }
}

/// Labels `bytes`. `frame` is the same bytes if they are intact, a repaired copy if not, or `None` if repair failed.
fn label<'a>(codec: &'a Codec, bytes: &'a [u8], frame: Option<&[u8]>) -> Labeller<'a> {
    match Unstuffed::of(codec.envelope, bytes) {
        Some(unstuffed) => label_plain(codec, &unstuffed.bytes, frame)
            .with_spans_mapped(codec, bytes, |span| unstuffed.on_the_wire(span)),
        None => label_plain(codec, bytes, frame),
    }
}

/// The same, where `bytes` have no escapes. `frame` is as on the wire.
fn label_plain<'a>(codec: &'a Codec, bytes: &'a [u8], frame: Option<&[u8]>) -> Labeller<'a> {
    let mut labeller = Labeller::new(codec, bytes);
    // From best to worst: the decoded message, the envelope with its payload as bytes, and the schema alone.
    let is_visited = frame.is_some_and(|frame| {
        labeller.misfit = (codec.visit)(frame, &mut labeller).err().map(|error| codec.misfit(frame, error));
        labeller.misfit.is_none() || (codec.visit_opaque)(frame, &mut labeller).is_ok()
    });
    if !is_visited && !labeller.is_text {
        partial::walk_envelope(codec.envelope, bytes, codec.order(), &mut labeller);
    }
    labeller.label_rest(8 * bytes.len());
    labeller
}

fn mark_misfit(labeller: &mut Labeller<'_>, error: &Error) -> String {
    if let Some(row) = labeller.row_of(error) {
        row.fault = Some(error.kind().to_string());
    }
    format!("the payload does not fit its layout: {error}")
}

/// Marks the row of a check that fails, and gives the sentence for it, unless that row has one already.
fn mark_damage(labeller: &mut Labeller<'_>, bytes: &[u8], repaired: &Repaired, error: &Error) -> Option<String> {
    let is_text = labeller.is_text;
    let Some(row) = labeller.row_of(error) else { return Some(format!("damaged: {error}")) };
    let span = row.span.clone().filter(|_| row.fault.is_none())?;
    let show = |bytes: &[u8]| if is_text { bytes.escape_ascii().to_string() } else { spaced_hex(bytes) };
    // A field that is not whole bytes is compared as a number.
    if let Some(bit_span) = row.bit_span
        && let Some((found, expected)) = bit_span.raw(bytes).zip(bit_span.raw(&repaired.bytes))
        && found != expected
    {
        row.fault = Some(format!("ought to be 0x{expected:X}"));
        let place = format!("byte {}, bit {}", bit_span.start / 8, bit_span.start % 8);
        return Some(format!("damaged: the {} at {place} is 0x{found:X} but ought to be 0x{expected:X}", row.name));
    }
    let found = &bytes[span.clone()];
    let Some(expected) = repaired.bytes.get(span.clone()).filter(|&expected| expected != found && !row.is_opaque)
    else {
        row.fault = Some(error.kind().to_string());
        return Some(format!("damaged: {error}"));
    };
    let [found, expected] = [found, expected].map(show);
    row.fault = Some(format!("ought to be {expected}"));
    // The bytes of a wide checksum may be in either order, so its value is given too.
    let numbers = match error.kind() {
        ErrorKind::Checksum { expected, found } if span.len() > 1 && !is_text => {
            format!(" (0x{expected:0width$X}, not 0x{found:0width$X})", width = 2 * span.len())
        }
        _ => String::new(),
    };
    Some(format!("damaged: the {} at byte {} is {found} but ought to be {expected}{numbers}", row.name, span.start))
}

/// Marks the row in which the bytes end, and gives the sentence for it.
fn mark_cut_short(codec: &Codec, labeller: &mut Labeller<'_>, bytes: &[u8], repaired: &Repaired) -> String {
    let last = labeller.rows.last_mut().filter(|_| !labeller.is_text);
    if let Some(row) = last.filter(|row| row.span.is_some()) {
        let left = row.span.as_ref().map_or(0, |span| span.len());
        row.fault = Some(match labeller.cut_field_len {
            Some(needed) => format!("needs {}, {left} left", byte_count(needed)),
            None => "the bytes end here".to_owned(),
        });
    }
    let is_read =
        |name: &str| labeller.rows.iter().any(|row| row.depth == 0 && row.name == name && row.fault.is_none());
    let length = codec.envelope.fields().iter().find(|field| field.role == Role::Length);
    if repaired.is_frame && length.is_some_and(|length| is_read(length.name)) {
        format!(
            "cut short: its length calls for {}, and it ends after {}",
            byte_count(repaired.bytes.len()),
            bytes.len()
        )
    } else {
        format!("cut short: it ends after {}", byte_count(bytes.len()))
    }
}
