//! The four targets that every protocol has.

use std::fmt::Debug;

use gnss_core::Envelope;
use gnss_core::fuzz::arbitrary::Unstructured;
use gnss_core::fuzz::{Stream, Valid, check_bytes, check_value, message_name, messages, wrap};
use gnss_core::schema::Variant;
use gnss_core::stream::Probe;

use crate::Seeds;

/// The message that an input was both decoded as and encoded from, if any.
pub type Reached = Option<&'static str>;

/// A protocol's targets, compiled. Each panics when a property fails.
pub struct Protocol {
    pub name: &'static str,
    /// The input is what arrives on the wire.
    pub bytes: fn(&[u8]) -> Reached,
    /// The input is a payload, and gets a valid envelope.
    pub payload: fn(&[u8]) -> Reached,
    /// The input chooses the values of a packet.
    pub message: fn(&[u8]) -> Reached,
    /// The input chooses frames, damage, noise and the sizes of reads.
    pub stream: fn(&[u8]),
    /// The frame that `payload` makes of an input.
    pub wrap: fn(&[u8]) -> Option<Vec<u8>>,
    pub messages: fn() -> &'static [Variant],
    pub seeds: fn() -> Seeds,
}

impl Protocol {
    pub(crate) const fn of<P: Envelope + Debug + PartialEq>(name: &'static str) -> Self {
        Self {
            name,
            bytes: bytes::<P>,
            payload: payload::<P>,
            message: message::<P>,
            stream: stream::<P>,
            wrap: wrap::<P>,
            messages: messages::<P>,
            seeds: Seeds::of::<P>,
        }
    }
}

fn bytes<P: Envelope + Debug>(input: &[u8]) -> Reached {
    check_bytes::<P>(input);
    Stream::<P>::new(input.to_vec(), input.last_chunk::<3>().unwrap_or(&[0; 3])).check();
    // These two skip the checksums, so blind mutation gets far into them.
    let _ = (P::open(input), P::open_opaque(input));

    let (packet, len) = P::decode_prefix(input).ok()?;
    assert_eq!(frame_len::<P>(input), Some(len), "the scanner does not find {packet:?}");
    message_name(&packet)
}

fn payload<P: Envelope + Debug>(input: &[u8]) -> Reached {
    let frame = wrap::<P>(input)?;
    assert_eq!(frame_len::<P>(&frame), Some(frame.len()), "the scanner does not find {frame:02x?}");
    check_bytes::<P>(&frame);

    let opaque = P::open_opaque(&frame).expect("any payload can be kept as bytes");
    assert_eq!(opaque.encode_to_vec().as_ref(), Ok(&frame), "{opaque:?} does not encode to its bytes");
    let checked = P::decode(&frame).map(|packet| message_name(&packet));
    let unchecked = P::open(&frame);
    assert_eq!(checked, unchecked.map(|packet| message_name(&packet)), "`decode` and `open` differ on {frame:02x?}");
    checked.ok()?
}

fn message<P: Envelope + Debug + PartialEq>(input: &[u8]) -> Reached {
    let Valid::<P>(packet) = Unstructured::new(input).arbitrary().ok()?;
    check_value(&packet);
    message_name(&packet)
}

pub(crate) fn stream<P: Envelope + Debug>(input: &[u8]) {
    if let Ok(stream) = Unstructured::new(input).arbitrary::<Stream<P>>() {
        stream.check();
    }
}

fn frame_len<P: Envelope>(bytes: &[u8]) -> Option<usize> {
    let probe = P::probe(bytes);
    match if probe == Probe::Incomplete { P::probe_last(bytes) } else { probe } {
        Probe::Frame(len) | Probe::WeakFrame(len) => Some(len),
        _ => None,
    }
}
