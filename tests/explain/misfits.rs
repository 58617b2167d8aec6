//! A payload that does not decode is labelled from the schema alone, as far as its layout is certain.

use gnss::explain::Explainer;
use gnss::{Auto, Bitmap, Bytes, FixedText, Frame, List};

use crate::{assert_lines, bytes, explain_with};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message, max = 64)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Integers(Integers),
    #[frame(id = 2)]
    Floats(Floats),
    #[frame(id = 3)]
    Orders(Orders),
    #[frame(id = 4)]
    Sizes(Sizes),
    #[frame(id = 5)]
    Job(Job),
    #[frame(id = 6)]
    Cells(Cells),
    #[frame(id = 7)]
    Codes(Codes),
    #[frame(id = 8, sub_id = 3)]
    Timer(Timer),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<64> },
}

#[derive(Frame)]
struct Integers {
    #[frame(wire = sm16)]
    drifts: [i16; 2],
    #[frame(wire = bcd8)]
    minute: u8,
    #[frame(wire = varint)]
    ticks: u32,
    #[frame(wire = zigzag)]
    steps: [i32; 2],
    limits: [i8; 2],
    large: u64,
}

#[derive(Frame)]
struct Floats {
    #[frame(wire = f32, scale = 4.0, unit = "m")]
    range: f64,
    single: f32,
    double: f64,
    #[frame(wire = f32, scale = 2.0)]
    zero: f64,
}

#[derive(Frame)]
struct Orders {
    #[frame(endian = little)]
    little: u32,
    low_first: LowFirst,
    high_first: HighFirst,
}

#[derive(Frame)]
#[frame(endian = big, layout = words, word_order = low_first)]
struct LowFirst {
    low: u32,
}

#[derive(Frame)]
#[frame(endian = little, layout = words, word_order = high_first)]
struct HighFirst {
    high: u32,
    pair: [u8; 2],
}

#[derive(Frame)]
struct Sizes {
    #[frame(count_of = levels, bias = 1)]
    count: Auto<u8>,
    levels: List<u8, 2>,
    size: u8,
    #[frame(len = size)]
    name: Bytes<4>,
    #[frame(words_of = kind..=samples, bias = 2)]
    words: Auto<u8>,
    kind: u16,
    samples: List<u16, 4>,
    #[frame(align = 4)]
    padding: Auto<u8>,
    last: u8,
}

#[derive(Frame)]
struct Job {
    // Named as the envelope's field is, and still not what the title names.
    message: Action,
    priority: u8,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1, sub_id = 1)]
    Start { speed: u8 },
    #[frame(id = 1, sub_id = 2)]
    Stop { delay: u8 },
    #[frame(id = 2)]
    Turn { angle: i8 },
}

#[derive(Frame)]
#[frame(endian = big, layout = bits)]
struct Cells {
    #[frame(wire = u3)]
    satellites: u8,
    smoothed: bool,
    #[frame(width = satellites)]
    mask: u8,
    signal: Signal,
    #[frame(align = 8)]
    padding: u8,
    last: u8,
}

#[derive(Frame)]
#[frame(id = u8, wire = u4, layout = bits)]
enum Signal {
    #[frame(id = 9)]
    Code {
        #[frame(wire = i6, scale = 0.5)]
        range: f64,
    },
}

#[derive(Frame)]
struct Codes {
    #[frame(none = 0x8000)]
    by_bits: [Option<i16>; 2],
    #[frame(none = -2)]
    by_value: Option<i8>,
    satellites: Bitmap<u8, 1>,
    tag: FixedText<3>,
    flags: [bool; 2],
}

#[derive(Frame)]
struct Timer {
    timed: bool,
    #[frame(when = timed)]
    delay: Option<u8>,
}

/// The payload starts at byte 4.
fn explain(id: u8, payload: &str) -> String {
    let payload = bytes(payload);
    let frame = [&[0xaa, 0x55, id, payload.len() as u8], &payload[..]].concat();
    explain_with::<Packet>(&Explainer::of::<Packet>("own"), &frame)
}

/// The rows are the same whether the payload decodes, or has a byte too many and so does not.
#[track_caller]
fn assert_rows(id: u8, payload: &str, rows: &[&str]) {
    let intact = explain(id, payload);
    assert!(!intact.contains("does not fit"), "{intact}");
    assert_lines(&intact, rows);

    let too_long = explain(id, &format!("{payload} 21"));
    assert_lines(&too_long, rows);
    assert_lines(&too_long, &[&format!("{} 21 (rest) |!| <- 1 byte left over", 4 + bytes(payload).len())]);
}

#[test]
fn integers_are_read_in_each_coding() {
    assert_rows(
        1,
        "8005 0005 59 968001 03 8001 80 7F FFFFFFFFFFFFFFFE",
        &[
            "4 80 05 [0] -5",
            "6 00 05 [1] 5",
            "8 59 minute 59",
            "9 96 80 01 ticks 16406",
            "12 03 [0] -2",
            "13 80 01 [1] 64",
            "15 80 [0] -128",
            "16 7F [1] 127",
            "17 FF FF FF FF FF FF FF FE large 18446744073709551614",
        ],
    );
}

#[test]
fn floats_are_read_at_their_width_and_scaled() {
    assert_rows(
        2,
        "3FC00000 C0200000 3FD0000000000000 80000000",
        &[
            "4 3F C0 00 00 range 6.0 m",
            "8 C0 20 00 00 single -2.5",
            "12 3F D0 00 00 00 00 00 00 double 0.25",
            "20 80 00 00 00 zero -0.0",
        ],
    );
}

#[test]
fn each_field_is_read_in_its_own_order_of_bytes_and_words() {
    // Each wide one is 0x01020304.
    assert_rows(
        3,
        "04030201 03040102 02010403 0506",
        &[
            "4 04 03 02 01 little 16909060",
            "8 03 04 01 02 low 16909060",
            "12 02 01 04 03 high 16909060",
            "16 05 [0] 5",
            "17 06 [1] 6",
        ],
    );
}

#[test]
fn counts_lengths_and_padding_place_the_fields_after_them() {
    assert_rows(
        4,
        "03 0A0B 02 6869 05 0007 0100 0200 000000 09",
        &[
            "4 03 count 2",
            "6 0B [1] 11",
            "8 68 69 name |hi|",
            "10 05 words 5",
            "11 00 07 kind 7",
            "15 02 00 [1] 512",
            "17 00 00 00 padding",
            "20 09 last 9",
        ],
    );
}

#[test]
fn nothing_is_labelled_behind_a_list_whose_count_is_too_large() {
    let text = explain(4, "04 0A0B0C 00 03 0007 09");
    assert!(text.contains("[1]") && !text.contains("[2]") && !text.contains(" size "), "{text}");
}

#[test]
fn a_nested_message_is_chosen_by_its_id_and_sub_id() {
    assert_rows(5, "0101 1E 07", &["4 01 01 message Start (id 1, sub-id 1)", "6 1E speed 30", "7 07 priority 7"]);
    assert_rows(5, "0102 1E 07", &["4 01 02 message Stop (id 1, sub-id 2)", "6 1E delay 30", "7 07 priority 7"]);
    assert_rows(5, "02 FF 07", &["4 02 message Turn (id 2)", "5 FF angle -1", "6 07 priority 7"]);
    assert_lines(&explain(5, "02 FF 07"), &["own 5 Job: 7 bytes at offset 0"]);
}

#[test]
fn a_nested_message_that_cannot_be_told_is_left_as_bytes() {
    for payload in ["01 03 1E 07", "03 01 1E 07", "01"] {
        let text = explain(5, payload);
        let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(words.contains(&format!(" 4 {payload} (rest) ")), "{text}");
    }
}

#[test]
fn a_bit_layout_is_labelled_bit_by_bit() {
    // 011 1 101 1001 111101 0000000
    assert_rows(
        6,
        "7B 3E 80 09",
        &[
            "4.0 011 satellites 3",
            "4.3 1 smoothed true",
            "4.4 101 mask 5",
            "4.7 1001 signal Code (id 9)",
            "5.3 111101 range -1.5 (wire -3)",
            "7 09 last 9",
        ],
    );
}

#[test]
fn codes_for_no_value_sets_text_and_flags_keep_their_meanings() {
    assert_rows(
        7,
        "8000 8001 FE 05 616200 01 00",
        &[
            "4 80 00 [0] (no value)",
            "6 80 01 [1] -32767",
            "8 FE by_value (no value)",
            "9 05 satellites [1, 3]",
            "10 61 62 00 tag \"ab\"",
            "13 01 [0] true",
            "14 00 [1] false",
        ],
    );
}

#[test]
fn a_flag_that_is_neither_0_nor_1_is_shown_as_its_number() {
    let text = explain(8, "03 02");
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(words.contains(" 5 02 timed 2 <- "), "{text}");
}

#[test]
fn labels_start_after_a_sub_id_and_stop_at_a_condition() {
    let text = explain(8, "03 01 1E 21");
    assert_lines(&text, &["own 8 Timer: 8 bytes at offset 0", "4 03 sub_id 3 (0x03)", "5 01 timed true"]);
    assert!(!text.contains("delay"), "{text}");
}
