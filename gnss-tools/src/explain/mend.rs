//! Mending a copy of a damaged frame, check by check. That finds every check that fails and not just the first, and
//! lets the protocol's own decoder label the bytes.

use crate::protocol::codec::{Codec, store};
use gnss_core::schema::ByteOrder;
use gnss_core::stream::Probe;
use gnss_core::{Error, ErrorKind};

/// More checks than an envelope has. It bounds the work where mending one check breaks another.
const MAX_MENDS: usize = 16;

pub(super) struct Mended {
    /// The bytes as they ought to be, with zeros for those that are missing.
    pub bytes: Vec<u8>,
    /// Whether `bytes` is now a frame.
    pub is_frame: bool,
    /// The checks that the original fails.
    pub faults: Vec<Error>,
}

pub(super) fn mend(codec: &Codec, original: &[u8]) -> Mended {
    let mut mended = Mended { bytes: original.to_vec(), is_frame: false, faults: Vec::new() };
    let mut is_padded = false;
    for _ in 0..MAX_MENDS {
        match (codec.probe)(&mended.bytes) {
            Probe::Frame(len) | Probe::WeakFrame(len) => {
                mended.bytes.truncate(len);
                mended.is_frame = true;
                break;
            }
            Probe::Incomplete if !is_padded => {
                mended.bytes.resize(codec.max_frame_len.max(original.len()), 0);
                is_padded = true;
            }
            Probe::Damaged { error, .. } => {
                if !is_padded {
                    mended.faults.push(error);
                }
                if patch(codec, &mut mended.bytes, &error).is_none() {
                    break;
                }
            }
            _ => break,
        }
    }
    mended
}

/// Puts the expected value in place of the one found. The error does not say how the value is written, so this tries
/// each way that matches the bytes, and keeps the one that gets the frame past the check.
fn patch(codec: &Codec, bytes: &mut [u8], error: &Error) -> Option<()> {
    let (expected, found) = match error.kind() {
        ErrorKind::Checksum { expected, found } | ErrorKind::Constant { expected, found } => (expected, found),
        ErrorKind::Length { found, min, max } if min == max => (min as u64, found as u64),
        _ => return None,
    };
    let orders = [ByteOrder::Little, ByteOrder::Big, ByteOrder::BigLowWordFirst, ByteOrder::LittleHighWordFirst];
    let forms = (1..=8).flat_map(|len| orders.map(|order| (store(found, len, order), store(expected, len, order))));
    let digits = (format!("{found:02X}").into(), format!("{expected:02X}").into());
    for (old, new) in forms.chain([digits]) {
        let span = error.offset()..error.offset() + new.len();
        let Some(before) = bytes.get(span.clone()).filter(|at| at.eq_ignore_ascii_case(&old)).map(<[u8]>::to_vec)
        else {
            continue;
        };
        bytes[span.clone()].copy_from_slice(&new);
        match (codec.probe)(bytes) {
            Probe::Damaged { error: next, .. } if next.offset() == error.offset() => {}
            Probe::Noise => {}
            _ => return Some(()),
        }
        bytes[span].copy_from_slice(&before);
    }
    None
}
