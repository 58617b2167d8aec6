//! Repairing a copy of a damaged frame, check by check. That finds every check that fails and not just the first, and
//! lets the protocol's own decoder label the bytes.

use super::bit_span::BitSpan;
use crate::protocol::codec::Codec;
use crate::schema::{fixed_bits, is_padding, without_option};
use gnss_core::schema::{ByteOrder, Field, Kind, Role, Rule};
use gnss_core::stream::Probe;
use gnss_core::{Error, ErrorKind};

/// More checks than an envelope has. It bounds the work where repairing one check breaks another.
const MAX_REPAIRS: usize = 16;

pub(super) struct Repaired {
    /// The bytes as they ought to be, with zeros for those that are missing.
    pub bytes: Vec<u8>,
    /// Whether `bytes` is now a frame.
    pub is_frame: bool,
    /// The checks that the original fails.
    pub faults: Vec<Error>,
}

pub(super) fn repair(codec: &Codec, original: &[u8]) -> Repaired {
    let mut repaired = Repaired { bytes: original.to_vec(), is_frame: false, faults: Vec::new() };
    let mut is_padded = false;
    for _ in 0..MAX_REPAIRS {
        match (codec.probe)(&repaired.bytes) {
            Probe::Frame(len) | Probe::WeakFrame(len) => {
                repaired.bytes.truncate(len);
                repaired.is_frame = true;
                break;
            }
            // Zeros let the probe reach the end of a frame that was cut short, and so tell its length.
            Probe::Incomplete if !is_padded => {
                repaired.bytes.resize(codec.max_frame_len.max(original.len()), 0);
                is_padded = true;
            }
            Probe::Damaged { error, .. } => {
                // A check that fails after padding is the fault of our zeros.
                if !is_padded {
                    repaired.faults.push(error);
                }
                if patch(codec, &mut repaired.bytes, &error).is_none() {
                    break;
                }
            }
            _ => break,
        }
    }
    repaired
}

/// Puts the value that a check expects in place of the one that it found, in the form that the schema gives its field.
fn patch(codec: &Codec, bytes: &mut [u8], error: &Error) -> Option<()> {
    let Located { field, bit_offset, order } = locate(codec, error)?;
    let (expected, found) = match error.kind() {
        ErrorKind::Checksum { expected, found } | ErrorKind::Constant { expected, found } => (expected, found),
        ErrorKind::Length { found, min, max } if min == max => {
            let biased = |len: usize| (len as u64).wrapping_add_signed(bias(field));
            (biased(min), biased(found))
        }
        _ => return None,
    };
    if matches!(field.ty.kind, Kind::Text) {
        let digits = format!("{expected:0width$X}", width = field.ty.size.max()?);
        bytes.get_mut(error.offset()..error.offset() + digits.len())?.copy_from_slice(digits.as_bytes());
        return Some(());
    }
    // Markers and padding are checked a byte at a time.
    let bits = if is_padding(field) || !field.marker.is_empty() { 8 } else { fixed_bits(without_option(field.ty))? };
    let span = BitSpan { start: 8 * error.offset() + bit_offset, bits, order };
    // If what the check found is not there, the field was located wrongly, and is left alone.
    (span.raw(bytes)? == found).then(|| span.set(bytes, expected))
}

/// How much more the wire holds than the length or count that a field stands for.
pub(super) fn bias(field: &Field) -> i64 {
    let bias = field.rules().iter().find_map(|rule| match rule {
        Rule::LengthOf { bias, .. } | Rule::CountOf { bias, .. } => Some(*bias),
        _ => None,
    });
    bias.unwrap_or(0)
}

struct Located {
    field: &'static Field,
    /// How many bits into its first byte it starts.
    bit_offset: usize,
    order: ByteOrder,
}

/// The field that an error's path leads to. A hand-written envelope gives no path, and can have only its checksum repaired.
fn locate(codec: &Codec, error: &Error) -> Option<Located> {
    // `Packet.blocks[2].crc` is `blocks`, then `crc`.
    let path = error.path().to_string();
    let mut names: Vec<_> = path.split('.').skip(1).filter_map(|segment| segment.split('[').next()).collect();
    if names.is_empty() && matches!(error.kind(), ErrorKind::Checksum { .. }) {
        names.push(codec.envelope.fields().iter().find(|field| field.role == Role::Checksum)?.name);
    }
    let mut holder = codec.envelope;
    let mut located: Option<Located> = None;
    for name in names {
        let holder_offset = located.as_ref().map_or(0, |holder| holder.bit_offset);
        let order = located.as_ref().map_or(codec.order(), |holder| holder.order);
        let index = holder.fields().iter().position(|field| field.name == name)?;
        let field = &holder.fields()[index];
        let bit_offset = match holder.bit_offset_of(index) {
            Some(offset) => (holder_offset + offset) % 8,
            None if located.is_none() => bit_offset_from_end(&holder.fields()[index..]).unwrap_or(0),
            None => 0,
        };
        located = Some(Located { field, bit_offset, order: field.ty.order.or(field.order).unwrap_or(order) });
        holder = field.ty;
        while let Kind::Optional(inner) | Kind::List { item: inner, .. } = holder.kind {
            holder = inner;
        }
    }
    located
}

/// How many bits into a byte the last fields of an envelope start, given that it ends on a byte.
fn bit_offset_from_end(last_fields: &[Field]) -> Option<usize> {
    let bits: usize = last_fields.iter().map(|field| fixed_bits(field.ty)).sum::<Option<_>>()?;
    Some(bits.next_multiple_of(8) - bits)
}
