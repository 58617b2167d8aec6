//! Hex dumps.

mod listings;
mod logs;

use std::io::{BufReader, Read, Write};
use std::process::{Command, Stdio};

use gnss::input::{HexReader, parse_hex};

const FRAME: [u8; 9] = [0xa0, 0xa1, 0x00, 0x02, 0x83, 0x02, 0x81, 0x0d, 0x0a];

/// Also in reads of one byte, which must make no difference.
#[track_caller]
fn assert_parses(dump: &str, expected: &[u8]) {
    assert_eq!(parse_hex(dump).as_deref(), Ok(expected), "{dump}");
    let mut bytes = Vec::new();
    HexReader::new(BufReader::with_capacity(1, dump.as_bytes())).read_to_end(&mut bytes).unwrap();
    assert_eq!(bytes, expected, "{dump}");
}

#[track_caller]
fn assert_fails(dump: &str, error: &str) {
    let found = parse_hex(dump).expect_err(dump).to_string();
    assert!(found.starts_with(error), "{dump}: {found}");
}

#[test]
fn digits_are_read_with_any_separator_in_either_case() {
    for dump in [
        "a0a100028302810d0a",
        "A0 A1 00 02 83 02 81 0D 0A",
        "A0A1 0002 83 02 81 0D0A",
        "a0a1\n00\n0283 02\r\n\r\n81\t0d\r0a\n",
        "a0:a1:00:02:83:02:81:0d:0a",
        "A0-A1-00-02-83-02-81-0D-0A",
        "\u{feff}a0\u{a0}a1, 00, 02; 83 02 81 0d 0a\u{1a}",
        "\"a0a100028302810d0a\"",
        "0xa0a100028302810d0a",
        "0xA00xA10x000x020x830x020x810x0D0x0A",
    ] {
        assert_parses(dump, &FRAME);
    }
}

#[test]
fn arrays_and_strings_are_read_out_of_source_code() {
    for dump in [
        "0xA0, 0XA1, 0x0, 0x2, 0x83, 0x02, 0x81, 0xd, 0xa",
        "static const uint8_t ack[9] =\n{ 0xa0, 0xa1, /* length\n 00 */ 0x00, 0x02u, // 11 22\n0x83, 0x02, 0x81, 0x0d, 0x0a };",
        "unsigned char ab[] = {\n  0xa0, 0xa1, 0x00, 0x02, 0x83, 0x02, 0x81, 0x0d, 0x0a\n};\nunsigned int ab_len = 90;\n",
        "let ack: [u8; 9] = [0xa0_u8, 0xa1, 0x00, 0x02, 0x83, 0x02, 0x81, 0x0d, 0x0a];",
        "new byte[] {(byte) 0xa0, (byte) 0xa1, 0x00, 0x02, (byte) 0x83, 0x02, (byte) 0x81, 0x0d, 0x0a}",
        r"\xa0\xA1\x00\x02\x83\x02\x81\x0d\x0a",
        r"b'\xa0\xa1\x00\x02\x83\x02\x81\r\n'",
        "char *ack = \"\\xa0\\xa1\\0\\x02\"\n  \"\\x83\\x02\\x81\\r\\n\";",
        "bytes.fromhex('a0a100028302810d0a')",
    ] {
        assert_parses(dump, &FRAME);
    }
    assert_parses(r"b'U\x02 #a1\'\\'", b"U\x02 #a1'\\");
}

#[test]
fn titles_comments_and_labels_are_passed_over() {
    for dump in [
        "$ xxd -p ack.bin\na0a100028302810d0a",
        "Receiver 12\nBaud: 9600\n2024-03-01\n2024-03-01T12:00:00Z\n-----\na0a100028302810d0a # ff",
        "RX: A0 A1 00 02 83 02 81\nRX: 0D 0A",
        "12:30:01.250 -> A0 A1 00 02 83 02 81 0D 0A",
        "[2024-03-01 12:30:01] a0a100028302810d0a",
        "12:30:01 a0 a1 00 02 83\n12:30:02 02 81 0d 0a",
    ] {
        assert_parses(dump, &FRAME);
    }
}

#[test]
fn listings_lose_their_offsets_and_their_text() {
    for dump in [
        "00000000: a0a1 0002 8302 810d 0a                   .........",
        "00000400: A0 A1 00 02  ....\n00000404: 83 02 81 0D  ....\n00000408: 0A           .",
        "00000000  a0 a1 00 02 83 02 81 0d  0a                       |.........|\n00000009",
        "0000   a0 a1 00 02 83 02 81 0d 0a                        .........",
        "\t0x0000:  a0a1 0002 8302 810d 0a",
        "0000000 a1a0 0200 0283 0d81 000a\n0000009",
        "0000000 a0 a1 00 02 83 02 81 0d\n0000010 0a\n0000011",
        "           00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n00000000   A0 A1 00 02 83 02 81 0D 0A     ¡.......",
    ] {
        assert_parses(dump, &FRAME);
    }
    assert_parses("00000000: 61 62 20 63 64  ab cd", b"ab cd");
}

#[test]
fn a_star_repeats_the_row_above_it() {
    assert_parses("00000000  01 02  |..|\n*\n00000006  03  |.|\n00000007", &[1, 2, 1, 2, 1, 2, 3]);
    assert_parses("0000000 0201 0003\n*\n0000008 0004\n0000009", &[1, 2, 3, 0, 1, 2, 3, 0, 4]);
}

#[test]
fn a_bad_dump_names_the_line_the_column_and_the_cause() {
    for (dump, error) in [
        ("A0 A1 0G", "line 1, column 8: 'G' is not a hex digit"),
        ("A0\r\nA1\r\n é 00", "line 3, column 2: 'é' is not a hex digit"),
        ("a0a1\na0 a 1", "line 2, column 4: an odd number"),
        ("0xa0, Ox12, 0x00", "line 1, column 7: 'O'"),
        ("0xa0, 0x, 0x00", "line 1, column 7: hex digits are missing"),
        ("uint8_t a[] = {0xa0, 0xa1, 0x0z};", "line 1, column 31: 'z'"),
        ("a0a1\n\\xa", "line 2, column 1: not an escape"),
        ("a0 a1 /* 00\n02", "line 1, column 7: the comment or string is never closed"),
        ("no dump here", "line 1, column 1: 'n'"),
        ("00000000: a0a1  ..\n00000004: 0002  ..", "line 2, column 1: the offset ought to be 0x2"),
        ("00000000: a0a1 00z2 8302  ......", "line 1, column 18: 'z'"),
        ("00000000: a0a1  ..\n*\n", "line 2, column 1: `*` needs"),
        ("00000000: a0a1  ..\n*\nfffffff0: a0a1  ..", "line 3, column 1: the `*` lines stand for more than 16 MiB"),
    ] {
        assert_fails(dump, error);
    }
}

#[test]
fn a_string_has_the_escapes_of_c_and_python_but_not_octal() {
    assert_parses(r#""\xA0\X0f\0\n\r\t\\\"\'\08""#, b"\xa0\x0f\0\n\r\t\\\"'\x008");
    for escape in [r"\xg0", r"\x0g", r"\00", r"\07", r"\q"] {
        let found = parse_hex(format!(r#""\xa0{escape}""#)).expect_err(escape).to_string();
        assert!(found.starts_with("line 1, column 6: not an escape"), "{escape}: {found}");
    }
}

#[test]
fn one_very_long_line_is_read_in_every_spelling() {
    let mut random = fastrand::Rng::with_seed(1);
    let bytes: Vec<u8> = (0..70_000).map(|_| random.u8(..)).collect();
    for (open, before, after, close) in
        [(" ", "", "", ""), ("", "", " ", ""), ("{", "0x", ",", "}"), ("b'", "\\x", "", "'")]
    {
        let body: String = bytes.iter().map(|byte| format!("{before}{byte:02x}{after}")).collect();
        assert!(parse_hex(format!("{open}{body}{close}")).unwrap() == bytes, "{before}..{after}");
    }
    assert_eq!(parse_hex(hex::encode(&bytes) + "?").unwrap_err().column, 140_001);
}

#[test]
fn no_mix_of_the_syntax_makes_it_panic() {
    let pieces = [
        "00000000",
        "0000010",
        "00000020:",
        "ffffffffffffffff: ",
        " ",
        "  ",
        "\n",
        "\r",
        "*",
        "\n*\n",
        "a0",
        "0000",
        "0x",
        "\\x",
        "\\",
        "|",
        "-",
        "é",
        "\u{a0}",
        "\"",
        "b'",
        "/*",
        "*/",
        "=",
        "{",
        ":",
        "RX",
    ];
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..20_000 {
        let dump: String = (0..random.usize(..16)).map(|_| random.choice(pieces).unwrap()).collect();
        if let Err(error) = parse_hex(&dump) {
            assert!(error.line as usize <= dump.len() && error.column as usize <= dump.len() + 1, "{dump:?}");
        }
    }
}

#[test]
#[ignore = "needs xxd, hexdump and od"]
fn what_the_real_tools_print_is_read_back() {
    let tools = [
        "xxd",
        "xxd -u",
        "xxd -p",
        "xxd -a",
        "xxd -g1",
        "xxd -g4 -c32",
        "xxd -g0",
        "xxd -i -n log",
        "hexdump",
        "hexdump -C",
        "od -tx1",
        "od -Ax -tx1z",
        "od -An -v -tx1",
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..12 {
        let mut bytes = vec![0xa0];
        for _ in 0..=round {
            let len = random.usize(..70);
            match random.u8(..3) {
                0 => bytes.extend(vec![0; len]),
                1 => bytes.extend((0..len).map(|_| random.choice(*b"ab01  |#*").unwrap())),
                _ => bytes.extend((0..len).map(|_| random.u8(..))),
            }
        }
        for tool in tools {
            let mut words = tool.split(' ');
            let mut command = Command::new(words.next().unwrap());
            let mut child = command.args(words).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect(tool);
            child.stdin.take().unwrap().write_all(&bytes).unwrap();
            assert_parses(&String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap(), &bytes);
        }
    }
}

#[test]
fn a_log_passes_over_its_other_entries_but_not_a_slip_in_a_few_bytes() {
    let first = "2024-06-15 12:00:00 [T1a2b3c4d] a0a10002840185\n";
    let remark = "2024-06-15 12:00:00 [T1a2b3c4d] id: 861234567890123, lat: 25.9684113, session T1a2b3c4d5e6f\n";
    let bytes = gnss::input::parse_hex(format!("{first}{remark}2024-06-15 12:00:01 [T1a2b3c4d] 0d0a\n")).unwrap();
    assert_eq!(hex::encode(bytes), "a0a100028401850d0a");
    assert_eq!(gnss::input::parse_hex(format!("{first}2024-06-15 12:00:01 RX: 0D 0G\n")).unwrap_err().line, 2);
}

#[test]
fn a_string_goes_on_in_the_next_line_only_after_a_backslash() {
    assert_parses("\"\\xa0\\\n\\xa1\"", &[0xa0, 0xa1]);
    assert_fails("\"\\xa0\n\\xa1\"", "line 1, column 1: the comment or string is never closed");
}

#[test]
fn a_very_long_line_gives_bytes_before_it_has_been_read_whole() {
    let line = vec![b'7'; 1 << 20];
    let mut unread = &line[..];
    let mut first = [0];
    HexReader::new(&mut unread).read_exact(&mut first).unwrap();
    assert_eq!(first, [0x77]);
    assert!(unread.len() > line.len() / 2);
}

#[test]
fn a_title_may_have_numbers_in_it() {
    for title in ["L1 L2 L5 E1 E5", "count = 12", "2024-06-15 12:00:00 firmware 0x0123456789abcdef01234567"] {
        assert_parses(&format!("{title}\na0a1"), &[0xa0, 0xa1]);
    }
}

#[test]
fn a_declaration_may_follow_earlier_bytes_but_words_may_not() {
    assert_parses("0xa0\nuint8_t next[] = {\n0xa1 };", &[0xa0, 0xa1]);
    assert_fails("a0a1\nnote: see below", "line 2, column 1: 'n'");
    assert_fails("a0a1\nzz a0a100028302810d0a", "line 2, column 1: 'z'");
}

#[test]
fn a_label_is_shorter_than_200_bytes() {
    let labelled = |len: usize| format!("a0\n{}: a1", "z".repeat(len - 1));
    assert_parses(&labelled(199), &[0xa0, 0xa1]);
    assert_fails(&labelled(200), "line 2, column 1: 'z'");
}

#[test]
fn a_timestamp_has_up_to_40_characters_and_a_bare_time_is_bytes() {
    let stamped = |len: usize| format!("a0\n{:0<len$} a1", "2024-03-01T12:00:00.");
    assert_parses(&stamped(40), &[0xa0, 0xa1]);
    assert_fails(&stamped(41), "line 2, column 11: 'T'");
    assert_parses("a0\n2024-03-01 12:30:00\n12:30:01", &[0xa0, 0x12, 0x30, 0x01]);
}

#[test]
fn an_errors_column_counts_the_timestamp() {
    assert_fails("12:30:01 a0 a1 00 0g", "line 1, column 20: 'g'");
}

#[test]
fn pythons_bytes_with_no_escape_are_hex_digits_and_a_line_may_end_with_a_backslash() {
    assert_parses("b'a0a1'", &[0xa0, 0xa1]);
    assert_parses("0xa0, \\\n0xa1", &[0xa0, 0xa1]);
}

#[test]
fn only_a_number_with_a_prefix_may_have_a_suffix_or_run_into_the_next() {
    assert_fails("a0a00x12", "line 1, column 6: 'x'");
    assert_fails("a0a1u", "line 1, column 5: 'u'");
    assert_fails("0xa0, 0xa1uz", "line 1, column 12: 'z'");
}

#[test]
fn a_very_long_run_of_digits_is_cut_between_bytes_wherever_it_starts() {
    for indent in 0..4 {
        assert!(parse_hex(" ".repeat(indent) + &"a1".repeat(33_000)).unwrap() == [0xa1; 33_000], "{indent}");
    }
}
