//! Hex dumps. The input serves both as a dump and as bytes to dump.

use std::io::{BufReader, Read};

use gnss::input::{HexError, HexReader, parse_hex};

use super::Trickle;

/// A `*` line can stand for gigabytes, so no more than this is read.
const MAX_LEN: u64 = 1 << 16;

/// Any text gives the same bytes or error however it is cut into reads, and any bytes come back from every style.
pub fn check(input: &[u8]) {
    let whole = read(input);
    assert_eq!(whole, read(Trickle::new(input)), "reads change the result");
    if whole.as_ref().map_or(true, |bytes| (bytes.len() as u64) < MAX_LEN) {
        assert_eq!(parse_hex(input), whole);
    }
    let bytes @ [_, ..] = &input[..input.len().min(80)] else { return };
    for dump in dumps(bytes) {
        assert_eq!(parse_hex(&dump).as_deref(), Ok(bytes), "{dump}");
    }
}

fn read(input: impl Read) -> Result<Vec<u8>, HexError> {
    let mut bytes = Vec::new();
    let read = HexReader::new(BufReader::new(input)).take(MAX_LEN).read_to_end(&mut bytes);
    read.map(|_| bytes).map_err(|error| error.downcast().expect("only the dump can be at fault"))
}

fn dumps(bytes: &[u8]) -> [String; 7] {
    let hex = |bytes: &[u8], prefix: &str, separator: &str| {
        bytes.iter().map(|byte| format!("{prefix}{byte:02x}")).collect::<Vec<_>>().join(separator)
    };
    let listing = |line: &dyn Fn(usize, &[u8], String) -> String| -> String {
        let shown = |&byte: &u8| if byte == b' ' || byte.is_ascii_graphic() { byte as char } else { '.' };
        let rows = bytes.chunks(16).enumerate();
        rows.map(|(index, row)| line(16 * index, row, row.iter().map(shown).collect())).collect()
    };
    let xxd = listing(&|offset, row, text| {
        let words: Vec<_> = row.chunks(2).map(|word| hex(word, "", "")).collect();
        format!("{offset:08x}: {:39}  {text}\n", words.join(" "))
    });
    let hexdump = listing(&|offset, row, text| {
        let halves: Vec<_> = row.chunks(8).map(|half| hex(half, "", " ")).collect();
        format!("{offset:08x}  {:48}  |{text}|\n", halves.join("  "))
    });
    [
        hex(bytes, "", ""),
        hex(bytes, "", " ").to_uppercase(),
        hex(bytes, "", ":"),
        hex(bytes, "\\x", ""),
        format!("uint8_t frame[] = {{ {} }}; // a comment", hex(bytes, "0x", ", ")),
        xxd,
        format!("{hexdump}{:08x}\n", bytes.len()),
    ]
}

pub(super) fn seeds(frames: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let repeat = "0000000 00 01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f\n*\n0000040 ff\n0000041\n";
    let log = "A title\r\n12:00:01.250 RX: a0 a1 /* sync */ 00\r\n# done";
    let dumps = frames.iter().step_by(50).flat_map(|frame| dumps(&frame[..frame.len().min(40)]));
    dumps.chain([repeat.into(), log.into()]).map(String::into_bytes).collect()
}
