//! Records, text, explanations and CSV of each thing that a declaration can say. The frames are worked out by hand.

use gnss_core::checksum::Sum;
use gnss_core::wire::Wire;
use gnss_core::{Auto, Bytes, Frame, List};
use gnss_tools::explain::Explainer;
use gnss_tools::table::Table;
use gnss_tools::{Description, Protocols, csv, record};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
    #[frame(checksum = Sum<u16>, over = id..=message, endian = little)]
    sum: Auto<u16>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Packed(Packed),
    #[frame(id = 2)]
    Move {
        #[frame(none = 0xff)]
        speed: Option<u8>,
        #[frame(wire = zigzag)]
        turn: i32,
    },
    #[frame(id = 10..=19)]
    Band { id: u8, payload: Level },
    #[frame(id = 3, sub_id = 1)]
    Low(Level),
    #[frame(id = 3, sub_id = 2)]
    High(Level),
    #[frame(id = 4)]
    Ended(Ended),
    #[frame(id = 5)]
    Pairs(Pairs),
    #[frame(id = 6)]
    Notes(Notes),
    #[frame(id = 7)]
    Padded(Padded),
    #[frame(id = 8)]
    Ordered(Ordered),
    #[frame(id = 9)]
    Switches(Switches),
    #[frame(id = 20)]
    Gain(#[frame(wire = u8, scale = 0.5, unit = "dB")] f64),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<64> },
}

#[derive(Frame)]
#[frame(layout = bits, endian = big)]
struct Packed {
    #[frame(wire = u3)]
    kind: u8,
    valid: bool,
    #[frame(wire = sm12, scale = 0.5, unit = "m")]
    height: f64,
    #[frame(wire = u2)]
    spare: u8,
    #[frame(wire = i30)]
    far: i32,
}

#[derive(Frame)]
struct Level {
    level: u16,
}

#[derive(Frame)]
struct Ended {
    #[frame(until = 0)]
    codes: List<u8, 3>,
    last: u8,
}

#[derive(Frame)]
struct Pairs {
    #[frame(count_of = names, bias = 1)]
    name_count: Auto<u8>,
    #[frame(count_of = [lefts, rights])]
    count: Auto<u8>,
    lefts: List<u8, 2>,
    rights: List<u8, 2>,
    names: List<u16, 2>,
}

#[derive(Frame)]
struct Notes {
    #[frame(max = 10_000)]
    notes: Vec<Note>,
}

#[derive(Frame)]
struct Note {
    #[frame(length_of = text)]
    length: Auto<u8>,
    #[frame(max = 20)]
    text: String,
}

#[derive(Frame)]
struct Padded {
    first: u8,
    #[frame(align = 4, fill = 0)]
    padding: Auto<u8>,
    #[frame(context = first)]
    inner: Inner,
}

#[derive(Frame)]
#[frame(context = u8)]
struct Inner {
    #[frame(count = context)]
    items: List<u8, 2>,
}

#[derive(Frame)]
struct Ordered {
    mark: u8,
    #[frame(endian = if mark == 0 { little } else { big })]
    number: u16,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Switches {
    #[frame(bits = [0..=1, 6..=7])]
    split: u8,
    #[frame(bits = 2..=5, default = 9)]
    gain: u8,
}

/// The id and the length share their bytes with other fields, and the lowest bit comes first.
#[derive(Frame)]
#[frame(layout = bits, endian = little, sync = [0xd0])]
struct Tight {
    #[frame(wire = u3)]
    channel: u8,
    #[frame(length_of = message..=padding, wire = u5)]
    length: Auto<u8>,
    #[frame(message)]
    message: TightMessage,
    #[frame(align = 8, fill = 0)]
    padding: u8,
    #[frame(checksum = Sum<u8>, over = channel..=padding)]
    sum: Auto<u8>,
}

#[derive(Frame)]
#[frame(id = u8, wire = u4, layout = bits)]
enum TightMessage {
    #[frame(id = none)]
    Empty,
    #[frame(id = 5)]
    Reading {
        #[frame(wire = u12)]
        value: u16,
    },
    #[frame(id = 6)]
    Pair {
        #[frame(wire = u6)]
        first: u8,
        #[frame(wire = u14)]
        second: u16,
    },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<30> },
}

fn protocols() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("p")).with(Description::of::<Tight>("tight"))
}

fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    let covered = [&[id, payload.len() as u8], payload].concat();
    let sum: u16 = covered.iter().map(|&byte| u16::from(byte)).sum();
    [&[0xaa, 0x55], &covered[..], &sum.to_le_bytes()].concat()
}

/// What each tool makes of one frame. Its record has been checked to restore it, raw or not.
struct Views {
    record: String,
    line: String,
    page: String,
    csv: String,
}

fn page(bytes: &[u8]) -> String {
    let protocols = protocols();
    let mut out = Vec::new();
    protocols.scan(bytes).for_each(|event| Explainer::new(&protocols).explain(&mut out, event).unwrap());
    with_single_spaces(str::from_utf8(&out).unwrap())
}

fn table<T: Wire>() -> String {
    with_single_spaces(&Table::of(T::TYPE).to_string())
}

fn with_single_spaces(text: &str) -> String {
    text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect()
}

fn encode(record: &str) -> Result<Vec<u8>, String> {
    let mut reader = record::Reader::new(record.as_bytes());
    let mut bytes = Vec::new();
    reader.next_record().unwrap().unwrap().encode(&protocols(), &mut bytes).map_err(|error| error.to_string())?;
    Ok(bytes)
}

fn views(bytes: &[u8]) -> Views {
    let protocols = protocols();
    let event = protocols.scan(bytes).next().unwrap();
    let frame = event.frame().unwrap();
    let [record, _] = [false, true].map(|raw| {
        let record = String::from_utf8(record::Writer::new().raw(raw).frame(frame).to_vec()).unwrap();
        assert_eq!(encode(&record).as_deref(), Ok(bytes), "{record}");
        record
    });
    let mut line = Vec::new();
    Explainer::new(&protocols).line(&mut line, event).unwrap();
    let csv = csv::Sheets::new().row(frame).map(|row| [row.heading, row.line].concat()).unwrap();
    Views { record, line: String::from_utf8(line).unwrap(), page: page(bytes), csv }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// 101, 1, 1000 0000 0011, 01, and 30 bits of -2.
const PACKED: [u8; 6] = [0xb8, 0x03, 0x7f, 0xff, 0xff, 0xfe];

#[test]
fn a_bit_layout_is_explained_bit_by_bit() {
    let views = views(&frame(1, &PACKED));
    assert_has(&views.record, r#""fields":{"kind":5,"valid":true,"height":-1.5,"spare":1,"far":-2}"#);
    assert_has(&views.csv, "offset,kind,valid,height,spare,far,payload,error\n0,5,true,-1.5,1,-2,,\n");
    assert_has(
        &views.page,
        "4.0 101 kind 5\n4.3 1 valid true\n4.4 100000000011 height -1.5 m (wire -3)\n6.0 01 spare 1\n\
         6.2 3FFFFFFE /30 far -2\n10 3D 04 sum 0x043D\n",
    );
}

#[test]
fn a_bit_layout_that_does_not_fit_is_read_up_to_the_field_at_fault() {
    let views = views(&frame(1, &PACKED[..4]));
    assert_has(&views.page, "4.4 100000000011 height -1.5 m (wire -3)\n6.0 01 spare 1\n6.2 ");
    assert!(
        views.page.lines().any(|line| line.starts_with("6.2 ") && line.contains("far") && line.contains("<- needs"))
    );
    assert_has(&views.page, "\n8 3E 02 sum");
}

#[test]
fn an_envelope_in_bits_has_its_id_and_length_in_their_places() {
    // Channel 1 and length 2 make 0x11; id 5 and the value 0xabc make c5 ab.
    let reading = views(&[0xd0, 0x11, 0xc5, 0xab, 0x81]);
    assert_eq!(reading.line, "0 tight 5 Reading (channel=1): value=2748\n");
    assert_has(&reading.page, "1.0 001 channel 1\n1.3 00010 length 2\n2.0 0101 message Reading (id 5)\n");
    assert_has(&reading.page, "2.4 101010111100 value 2748\n4 81 sum 0x81\n");
    assert_has(&page(&[0xd0, 0x11, 0xc5, 0xab, 0x80]), "the sum at byte 4 is 80 but ought to be 81");

    let empty = views(&[0xd0, 0x01, 0x01]);
    assert_eq!(empty.line, "0 tight Empty (channel=1)\n");
    assert_has(&empty.page, "tight Empty: 3 bytes");
}

#[test]
fn a_payload_that_starts_within_a_byte_and_does_not_fit_leaves_the_rest_of_the_frame_in_place() {
    let short = views(&[0xd0, 0x11, 0xc6, 0xab, 0x82]);
    assert_has(&short.record, r#""id":6,"name":"Pair""#);
    assert_has(&short.page, "2.4 111100 first 60\n3.2 10 second <- needs");
    assert_has(&short.page, "3.4 1010 padding 10\n4 82 sum 0x82\n");
}

#[test]
fn a_code_for_no_value_is_null_and_a_varint_is_a_number() {
    let views = views(&frame(2, &[0xff, 0x81, 0x01]));
    assert_has(&views.record, r#""name":"Move","offset":0,"header":{},"fields":{"speed":null,"turn":-65}"#);
    assert_eq!(views.line, "0 p 2 Move: speed=(none), turn=-65\n");
    assert_has(&views.page, "4 FF speed (no value)\n5 81 01 turn -65\n");
    assert_has(&views.csv, "offset,speed,turn,payload,error\n0,,-65,,\n");
    // With a byte too many it does not decode, and is read from the schema.
    assert_has(&page(&frame(2, &[0xff, 0x81, 0x01, 9])), "4 FF speed (no value)\n5 81 01 turn -65\n7 09 (rest)");
}

#[test]
fn a_layout_for_a_range_of_ids_keeps_its_id() {
    let band = views(&frame(12, &[1, 2]));
    assert_has(&band.record, r#""id":12,"name":"Band""#);
    assert_has(&band.csv, "offset,id,level,payload,error\n0,12,258,,\n");
    assert_eq!(encode(r#"{"protocol":"p","id":12,"fields":{"level":258}}"#), Ok(frame(12, &[1, 2])));
    assert_has(&encode(r#"{"protocol":"p","id":20,"name":"Band"}"#).unwrap_err(), "is for the ids 10 to 19");
    assert_has(&views(&frame(12, &[1])).record, r#""id":12,"name":"Band""#);
}

#[test]
fn a_sub_id_names_a_message_in_every_tool_even_if_the_payload_does_not_fit() {
    assert_has(&views(&frame(3, &[2, 1, 2])).page, "4 02 message High (sub-id 2)\n5 01 02 level 258\n");
    let short = views(&frame(3, &[2, 1]));
    assert_has(&short.record, r#""id":3,"name":"High""#);
    assert_has(&short.line, "0 p 3 High: ");
    assert_has(&short.page, "p 3 High: ");
    assert_has(&short.page, "4 02 sub_id 2 (0x02)\n5 01 level");
    assert_has(&encode(r#"{"protocol":"p","id":3,"fields":{"level":1}}"#).unwrap_err(), "`Low`, `High`");
}

#[test]
fn a_terminator_is_shown_only_in_an_explanation() {
    let views = views(&frame(4, &[5, 6, 0, 9]));
    assert_has(&views.record, r#""fields":{"codes":[5,6],"last":9}"#);
    assert_eq!(views.line, "0 p 4 Ended: codes=[5, 6], last=9\n");
    assert_has(&views.page, "5 06 [1] 6\n6 00 (end of codes)\n7 09 last 9\n");
    assert_has(&views.csv, "\n0,5,6,,9,,\n");
}

#[test]
fn each_count_goes_with_its_own_lists_in_a_payload_that_does_not_fit() {
    assert_has(
        &page(&frame(5, &[3, 1, 10, 20, 0, 7, 0])),
        "lefts\n6 0A [0] 10\nrights\n7 14 [0] 20\nnames\n8 00 07 [0] 7\n10 00 [1] |.| <- needs 2 bytes, 1 left\n",
    );
    assert_has(&views(&frame(5, &[2, 1, 10, 20, 0, 7])).record, r#""lefts":[10],"rights":[20],"names":[7]"#);
}

#[test]
fn a_list_too_long_for_a_spreadsheet_is_one_quoted_cell() {
    let views = views(&frame(6, b"\x03a,b\x01c"));
    assert_has(&views.record, r#""fields":{"notes":[{"text":"a,b"},{"text":"c"}]}"#);
    assert_eq!(views.csv, "offset,notes,payload,error\n0,\"[[\"\"a,b\"\"] [\"\"c\"\"]]\",,\n");
}

#[test]
fn padding_and_a_context_leave_no_trace_in_a_record() {
    let views = views(&frame(7, &[2, 0, 0, 0, 8, 9]));
    assert_has(&views.record, r#""fields":{"first":2,"inner":{"items":[8,9]}}"#);
    assert_eq!(views.line, "0 p 7 Padded: first=2, inner={items=[8, 9]}\n");
    assert_has(&views.page, "4 02 first 2\n5 00 00 00 padding\ninner\nitems\n8 08 [0] 8\n");
    assert_has(&page(&frame(7, &[2, 0, 1, 0, 8, 9])), "5 00 01 00 padding <- expected 0x00, found 0x01");
}

#[test]
fn a_byte_order_that_the_data_chooses_is_followed_or_else_not_guessed() {
    assert_has(&views(&frame(8, &[0, 1, 0])).page, "5 01 00 number 1\n");
    assert_has(&page(&frame(8, &[0, 1, 0, 9])), "4 00 mark 0\n5 01 00 09 (rest)");
}

#[test]
fn a_bit_field_may_be_in_pieces_and_may_have_a_default() {
    assert_has(&views(&frame(9, &[0b1010_0101])).page, "bits 0-1, 6-7 split 9\nbits 2-5 gain 9\n");
    assert_eq!(encode(r#"{"protocol":"p","id":9,"fields":{"split":9}}"#), Ok(frame(9, &[0b1010_0101])));
}

#[test]
fn a_wrong_checksum_is_mended_in_its_declared_width_and_order() {
    let mut damaged = frame(12, &[1, 2]);
    damaged[6..].fill(0);
    assert_has(&page(&damaged), "the sum at byte 6 is 00 00 but ought to be 11 00 (0x0011, not 0x0000)");
}

#[test]
fn a_table_has_bit_offsets_and_the_rules_that_a_reader_needs() {
    assert_has(
        &table::<Packed>(),
        "0.0 3 bits kind u3\n0.3 1 bit valid bool\n0.4 12 bits height sm12 × 0.5 m\n2.0 2 bits",
    );
    assert_has(&table::<TightMessage>(), "0.4 6 bits first u6\n1.2 14 bits second u14\n");
    assert_has(&table::<Ended>(), "codes List<u8, 3> (ends with 0)");
    assert_has(&table::<Pairs>(), "name_count u8 (the count of names, plus 1)");
    assert_has(&table::<Switches>(), "bits 0-1, 6-7 split");
    let messages = table::<Message>();
    assert_has(&messages, "1 2 Band Level If the id is from 10 to 19.");
    assert_has(&messages, "2 2 High Level If the id is 3 and the next byte is 2.");
    assert_has(&messages, "(0xff means no value)");
}

#[test]
fn a_payload_that_is_one_scaled_value_keeps_its_scale_and_unit() {
    let views = views(&frame(20, &[3]));
    assert_has(&views.record, r#""fields":{"value":1.5}"#);
    assert_has(&views.page, "4 03 payload 1.5 dB (wire 3)\n");
    let gain = Message::TYPE.variants().iter().find(|variant| variant.payload.name == "Gain").unwrap();
    assert_has(&with_single_spaces(&Table::of_message(gain).to_string()), "0 1 value u8 × 0.5 dB\n");
}

#[test]
fn any_payload_has_every_view_and_is_restored() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..1000 {
        let limit = random.choice([1, 3, 255]).unwrap();
        let payload: Vec<_> = (0..random.usize(..9)).map(|_| random.u8(..=limit)).collect();
        let mut bytes = frame(random.u8(1..12), &payload);
        views(&bytes);
        let at = random.usize(..bytes.len());
        bytes[at] ^= 1 << random.u8(..8);
        page(&bytes);
        page(&bytes[..at]);
        page(&[&[0xd0], &payload[..]].concat());
        let covered = [&[(payload.len() as u8) << 3], &payload[..]].concat();
        views(&[&[0xd0], &covered[..], &[covered.iter().fold(0, |sum, byte| byte.wrapping_add(sum))]].concat());
    }
}
