//! Checks that the tests of worked examples leave out no frame that the Venus 8 notes print.

use crate::long_examples::{CHANNEL_STATUS, EXTENDED_MEASUREMENTS, RAW_MEASUREMENTS};
use crate::{bytes, examples, frame, shared, venus8_examples};

/// Each frame that a note prints, with the line on which it starts.
fn printed_frames(note: &str) -> Vec<(usize, Vec<u8>)> {
    let text = String::from_utf8_lossy(&shared(&format!("specs/{note}"))).to_lowercase();
    let mut frames = Vec::new();
    let mut open: Option<(usize, Vec<u8>)> = None;
    for (number, line) in (1..).zip(text.split('\n')) {
        if line.trim_start().starts_with("a0 a1 ") {
            open = Some((number, Vec::new()));
        }
        let Some((_, frame)) = &mut open else { continue };
        // Between the lines of a frame are the numbers of its bytes, which are decimal and have no leading zero.
        let is_hex = |word: &str| word.starts_with('0') || word.contains(char::is_alphabetic);
        if line.split_whitespace().all(|word| word.len() == 2) && line.split_whitespace().any(is_hex) {
            frame.extend(bytes(line.trim()));
        }
        if frame.ends_with(b"\r\n") || frame.ends_with(b"\x9e\n") {
            frames.extend(open.take());
        }
    }
    frames
}

/// Makes a frame of a misprinted one. `docs/skytraq.md` lists these.
fn mended(note: &str, line: usize, printed: &[u8]) -> Vec<u8> {
    let mut body = printed[4..printed.len() - 3].to_vec();
    match (note, line) {
        // The length or the checksum is wrong.
        ("skytraq-venus8.txt", 1879 | 2386 | 2593 | 3017 | 3373 | 3476 | 3549 | 3802 | 4118 | 4564 | 5031 | 5102) => {}
        ("skytraq-raw.txt", 643 | 824 | 875 | 1073) => {}
        // The length is wrong, and the trailer lacks its 0D.
        ("skytraq-venus8.txt", 2948) => body.push(printed[printed.len() - 3]),
        // One byte differs from the table beside it, and the checksum sides with the table.
        ("skytraq-venus8.txt", 5221) => body[30] = 0x00,
        ("skytraq-raw.txt", 1349) => body[56] = 0x68,
        _ => return printed.to_vec(),
    }
    assert_ne!(frame(&body), printed, "{note}:{line} is no misprint");
    frame(&body)
}

#[test]
#[ignore = "needs ../shared"]
fn every_example_that_the_notes_print_is_tested() {
    let listed =
        [venus8_examples::all(), examples::inputs(), examples::outputs()].concat().into_iter().map(|(frame, _)| frame);
    let tested: Vec<_> = listed.chain([RAW_MEASUREMENTS, CHANNEL_STATUS, EXTENDED_MEASUREMENTS].map(bytes)).collect();
    for (note, count) in [("skytraq-venus8.txt", 122), ("skytraq-raw.txt", 29)] {
        let frames = printed_frames(note);
        assert_eq!(frames.len(), count);
        for (line, printed) in frames {
            assert!(tested.contains(&mended(note, line, &printed)), "{note}:{line}");
        }
    }
}
