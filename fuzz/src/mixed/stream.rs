//! Streams that mix the protocols.

use crate::PROTOCOLS;

/// The stream decoder's promises hold for `gnss::Packet`.
pub fn check(input: &[u8]) {
    crate::protocol::stream::<gnss::Packet>(input);
}

/// A stream of wrapped payloads, which unlike `Valid` packets have NaNs, extra bytes and payloads that do not fit.
///
/// The input is a run of pieces, each a source, a kind, a 16-bit length and that many bytes. The source chooses a
/// protocol or noise, and the kind whether a frame is damaged, and where.
pub(super) fn of(mut input: &[u8]) -> Vec<u8> {
    let mut stream = Vec::new();
    while let [source, kind, low, high, rest @ ..] = input {
        let (piece, later) = rest.split_at(rest.len().min(u16::from_le_bytes([*low, *high]).into()));
        match PROTOCOLS.get(usize::from(*source) % (PROTOCOLS.len() + 1)).and_then(|protocol| (protocol.wrap)(piece)) {
            Some(mut frame) => {
                let place = frame.len() * usize::from(kind / 8 % 8) / 8;
                match kind / 64 {
                    2 => frame[place] ^= 1,
                    3 => frame.truncate(place),
                    _ => {}
                }
                stream.extend(frame);
            }
            None => stream.extend(piece),
        }
        input = later;
    }
    stream
}

/// The piece that [`of`] turns into a whole frame.
pub(super) fn piece(protocol: u8, payload_input: &[u8]) -> Vec<u8> {
    [&[protocol, 0][..], &(payload_input.len() as u16).to_le_bytes(), payload_input].concat()
}
