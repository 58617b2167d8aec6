//! Navigil's three text encodings. The input serves both as a line and as bytes to encode.

use gnss_core::stream::Probe;
use navigil::text::{self, Encoding, MAX_DECODED_LEN};
use navigil::{Frame, Packet};

/// Any line decodes or is refused at a place in it, and any bytes come back from every encoding.
pub fn check(input: &[u8]) {
    let mut buffer = [0; MAX_DECODED_LEN];
    match text::decode(input, &mut buffer) {
        Ok(line) => {
            assert!(line.bytes.starts_with(line.packet()));
            check_encoding(line.encoding, line.synchronized, line.bytes);
        }
        Err(error) => assert!(error.offset() <= input.len(), "the error lies past the end: {error}"),
    }
    if let Probe::Frame(len) = text::probe(input) {
        assert_eq!(text::probe(&input[..len]), Probe::Frame(len), "what follows a packet changes its length");
        assert_eq!(text::probe(&input[..len - 1]), Probe::Incomplete, "a part of a packet is not waited for");
    }
    for &encoding in Encoding::ALL {
        check_encoding(encoding, input.first().is_some_and(|byte| byte % 2 == 0), input);
    }
}

fn check_encoding(encoding: Encoding, synchronized: bool, bytes: &[u8]) {
    let line = encode(encoding, synchronized, bytes);
    let mut buffer = vec![0xff; bytes.len() + 2];
    let decoded = text::decode(&line, &mut buffer).expect("our own text decodes");
    assert_eq!((decoded.encoding, decoded.synchronized), (encoding, synchronized));
    let filler = decoded.bytes.strip_prefix(bytes).expect("the bytes come back");
    assert!(filler.iter().all(|&byte| byte == 0) && (filler.is_empty() || encoding != Encoding::Base64));
    if Packet::decode(bytes).is_ok() {
        assert_eq!(decoded.packet(), bytes, "the filler is not taken off a packet");
        assert_eq!(text::probe(&line), Probe::Frame(line.len()), "a packet is not found in its text");
    }
}

fn encode(encoding: Encoding, synchronized: bool, bytes: &[u8]) -> Vec<u8> {
    let mut line = vec![0; encoding.encoded_len(bytes.len(), synchronized)];
    encoding.encode(bytes, synchronized, &mut line).expect("`encoded_len` is enough room").into()
}

pub(crate) fn seeds(frames: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let lines = frames.iter().zip(Encoding::ALL.iter().cycle()).zip([true, false].into_iter().cycle());
    lines.flat_map(|((frame, &encoding), sync)| [encode(encoding, sync, frame), frame.clone()]).collect()
}
