use gnss_navigil::MAX_PAYLOAD_LEN;
use gnss_navigil::gnss_core::stream::Probe;
use gnss_navigil::gnss_core::{Error, ErrorKind};
use gnss_navigil::text::Encoding::{Base10, Base11, Base64};
use gnss_navigil::text::{self, Encoding, MAX_DECODED_LEN, MAX_LINE_LEN};

use crate::{REPORT, bytes, opaque};

/// The specification's examples: encoding, pattern or not, bytes, the zeros that fill the last group, text.
pub const EXAMPLES: [(Encoding, bool, &str, &str, &str); 7] = [
    (Base64, true, "191827f39173971298312893", "", "..?GRgn85FzlxKYMSiT"),
    (Base64, true, "191827f391739712983128", "", "..?GRgn85FzlxKYMSg="),
    (Base64, true, "191827f3917397129831", "", "..?GRgn85FzlxKYMQ=="),
    (Base10, true, "191827f3", "", "899990642410227"),
    (Base10, true, "191827", "00", "899990642409984"),
    (Base11, false, "191828f3a22e", "", "90*236679016082"),
    (Base11, false, "e18a17fe18", "00", "983861699444124"),
];

fn encode(encoding: Encoding, bytes: &[u8], synchronized: bool) -> String {
    encoding.encode(bytes, synchronized, &mut [0; MAX_LINE_LEN]).unwrap().to_owned()
}

fn decode(line: &str) -> Result<Vec<u8>, Error> {
    Ok(text::decode(line.as_bytes(), &mut [0; MAX_DECODED_LEN])?.packet().to_vec())
}

fn every_form() -> impl Iterator<Item = (Encoding, bool)> {
    Encoding::ALL.iter().flat_map(|&encoding| [(encoding, false), (encoding, true)])
}

#[test]
fn the_examples_of_the_specification_hold_both_ways() {
    for (encoding, synchronized, hex, filler, line) in EXAMPLES {
        assert_eq!(encode(encoding, &bytes(hex), synchronized), line);
        let mut buffer = [0; 12];
        let decoded = text::decode(line.as_bytes(), &mut buffer).unwrap();
        assert_eq!((decoded.encoding, decoded.synchronized), (encoding, synchronized));
        assert_eq!(decoded.bytes, [bytes(hex), bytes(filler)].concat());
    }
}

#[test]
fn every_lead_and_spacing_is_read() {
    for line in [".GRgn", ".?GRgn", " ..?GRgn\r\n", "9 0*23666", "9*99*990*23666#"] {
        assert_eq!(decode(line).unwrap(), bytes("191827"), "{line}");
    }
    for line in ["80642410227", "89999 06424 10227"] {
        assert_eq!(decode(line).unwrap(), bytes("191827f3"), "{line}");
    }
}

#[test]
fn packets_of_any_length_lose_their_filler_and_keep_their_own_zeros() {
    for ((encoding, synchronized), preamble) in every_form().flat_map(|form| [(form, false), (form, true)]) {
        for len in (0..7).chain([MAX_PAYLOAD_LEN - if preamble { 4 } else { 0 }]) {
            let mut packet = opaque(99, &vec![0; len]);
            packet.preamble = preamble;
            let frame = crate::encode(&packet);
            assert_eq!(decode(&encode(encoding, &frame, synchronized)).unwrap(), frame);
        }
    }
}

#[test]
fn bad_text_is_refused_at_its_place() {
    for (line, at, cause) in [
        ("", 0, "starts with"),
        ("  GRgn", 2, "starts with"),
        ("..?GR!n", 5, "no such character"),
        (".G===", 2, "no such character"),
        (".GR=n", 4, "follows the `=`"),
        (".GR==GRgn", 5, "follows the `=`"),
        ("806424102", 6, "cut short"),
        ("80642465536", 6, "more than its bytes"),
        ("9*******", 1, "more than its bytes"),
        ("80642*", 5, "no such character"),
    ] {
        let error = decode(line).unwrap_err();
        assert!(error.offset() == at && error.to_string().contains(cause), "{line}: {error}");
    }
}

#[test]
fn a_small_buffer_is_an_error() {
    assert_eq!(
        Base64.encode(&[0; 3], true, &mut [0; 6]).unwrap_err().kind(),
        ErrorKind::OutputFull { needed: 7, left: 6 }
    );
    assert_eq!(text::decode(b".GRgn", &mut [0; 2]).unwrap_err().kind(), ErrorKind::OutputFull { needed: 3, left: 2 });
}

#[test]
fn a_packet_is_measured_in_a_stream_with_no_lines() {
    for (encoding, synchronized) in every_form() {
        let line = encode(encoding, &bytes(REPORT), synchronized);
        assert_eq!(text::probe(line.repeat(2).as_bytes()), Probe::Frame(line.len()));
        assert!((0..line.len()).all(|len| text::probe(&line.as_bytes()[..len]) == Probe::Incomplete), "{line}");
        assert_eq!(text::probe(format!("{}\n{line}", &line[..40]).as_bytes()), Probe::Noise);
    }
    for noise in ["hello", "8\n", ". ", "..?GRgn85FzlxKYMSiT"] {
        assert_eq!(text::probe(noise.as_bytes()), Probe::Noise, "{noise}");
    }
}

#[test]
fn encodings_are_parsed_by_name() {
    assert_eq!(["base64", "Base10", "base11"].map(|name| name.parse::<Encoding>().unwrap()), [Base64, Base10, Base11]);
    assert!("base32".parse::<Encoding>().is_err());
}

#[test]
fn encodings_are_shown_by_name() {
    assert_eq!(format!("{Base64} {Base10} {Base11:>7}"), "base64 base10  base11");
}

#[test]
fn what_follows_a_packet_is_kept_unless_it_can_be_filler() {
    // The packet has 21 bytes, so one more makes whole groups of Base10, and three of Base11.
    let frame = crate::encode(&opaque(99, b"x"));
    for (encoding, rest) in [(Base64, &[0][..]), (Base10, &[1]), (Base10, &[0; 3]), (Base11, &[0; 3])] {
        let bytes = [&frame, rest].concat();
        assert_eq!(decode(&encode(encoding, &bytes, false)).unwrap(), bytes, "{encoding} and {rest:?}");
    }
}
