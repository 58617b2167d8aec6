//! An envelope of a user's own, with one of every kind of field.

use gnss::record::{Reader, Writer, template_of};
use gnss::wire::Wire;
use gnss::{Auto, Bitmap, Bytes, Envelope, FixedText, Frame, List, NulText, TextParts};

use crate::support::text;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
pub struct Packet {
    #[frame(id_of = message)]
    _id: Auto<u8>,
    #[frame(default = 7)]
    node: u8,
    #[frame(length_of = message..=extra, max = 64)]
    _length: Auto<u8>,
    message: Message,
    #[frame(extra)]
    extra: Bytes<64>,
    #[frame(default = 1)]
    hops: u8,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Reading(Reading),
    #[frame(id = 2)]
    Floats(Floats),
    #[frame(id = 3)]
    Texts(Texts),
    #[frame(id = 4, len = 0)]
    Query,
    #[frame(id = 4)]
    Serial(u64),
    #[frame(id = 5)]
    Command(Command),
    #[frame(id = 6)]
    Status(Status),
    #[frame(when = id >= 0xf0)]
    Echo { id: u8, payload: Echo },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<64> },
}

#[derive(Frame)]
struct Reading {
    #[frame(wire = i24, scale = 0.01, unit = "m")]
    height: f64,
    mode: Mode,
    status: Status,
    satellites: Bitmap<u16, 1>,
    #[frame(count_of = levels)]
    level_count: Auto<u8>,
    #[frame(wire = u8, scale = 0.5, offset = -40.0)]
    levels: List<f64, 4>,
    #[frame(reserved)]
    padding: u8,
    age: Option<u8>,
}

#[derive(Frame)]
#[repr(u8)]
enum Mode {
    Car = 1,
    Pedestrian = 2,
    #[frame(unknown)]
    Unknown(u8),
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Status {
    #[frame(bit = 0)]
    locked: bool,
    #[frame(bits = 1..=3)]
    trim: i8,
    #[frame(reserved)]
    reserved: u8,
}

#[derive(Frame)]
struct Floats {
    points: [Point; 2],
}

#[derive(Frame)]
struct Point {
    x: f32,
}

#[derive(Frame)]
struct Texts {
    tag: FixedText<4>,
    file: NulText<8>,
    #[frame(parts = [section, name])]
    setting: TextParts<16>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Command {
    #[frame(id = 1)]
    Move(Point),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<8> },
}

#[derive(Frame)]
struct Echo {
    #[frame(valid = token != 0)]
    token: u8,
}

fn frame(id: u8, payload: &str) -> Vec<u8> {
    let payload = hex::decode(payload.replace(' ', "")).unwrap();
    [&[0xaa, id, 7, payload.len() as u8], &payload[..], &[1]].concat()
}

fn record_of<P: Envelope>(frame: &[u8], raw: bool) -> String {
    text(Writer::new().raw(raw).frame_of("own", P::scan(frame).frames().next().unwrap()))
}

pub fn encode_of<P: Envelope>(record: &str) -> Result<Vec<u8>, String> {
    let mut reader = Reader::new(record.as_bytes());
    let mut bytes = Vec::new();
    reader.next_record().unwrap().unwrap().encode_of::<P>(&mut bytes).map_err(|error| error.to_string())?;
    Ok(bytes)
}

pub fn encode(record: &str) -> Result<Vec<u8>, String> {
    encode_of::<Packet>(record)
}

#[track_caller]
fn check(id: u8, payload: &str, name: &str, body: &str) {
    let header = r#""offset":0,"header":{"node":7,"hops":1}"#;
    let record = format!("{{\"protocol\":\"own\",\"id\":{id},\"name\":{name},{header},{body}}}\n");
    assert_eq!(record_of::<Packet>(&frame(id, payload), body.contains("\"raw\"")), record);
    assert_eq!(encode(&record).unwrap(), frame(id, payload));
}

const READING: &str = "ffea61 02 8f 8005 02 0083 09";

#[test]
fn values_are_physical_and_named() {
    let fields = concat!(
        r#""fields":{"height":-55.35,"mode":"Pedestrian","status":{"locked":true,"trim":-1,"reserved":128},"#,
        r#""satellites":[1,3,16],"level_count":2,"levels":[-40.0,25.5],"padding":9}"#
    );
    check(1, READING, r#""Reading""#, fields);
}

#[test]
fn raw_records_hold_wire_integers_and_say_so() {
    let fields = concat!(
        r#""fields":{"height":-5535,"mode":2,"status":143,"satellites":32773,"level_count":2,"levels":[0,131],"#,
        r#""padding":9},"raw":true"#
    );
    check(1, READING, r#""Reading""#, fields);
    check(6, "03", r#""Status""#, r#""fields":{"locked":true,"trim":1,"reserved":0},"raw":true"#);
}

#[test]
fn unknown_codes_optional_tails_and_extra_bytes_are_kept() {
    let fields = concat!(
        r#""fields":{"height":0.0,"mode":9,"status":{"locked":false,"trim":0,"reserved":0},"satellites":[],"#,
        r#""level_count":0,"levels":[],"padding":0,"age":5},"extra":"beef""#
    );
    check(1, "000000 09 00 0000 00 00 05 beef", r#""Reading""#, fields);
}

#[test]
fn counts_are_ignored_and_header_and_reserved_fields_have_defaults() {
    let record = r#"{"name":"reading","fields":{"height":1,"mode":"CAR","status":{"trim":2,"locked":false},
        "satellites":[2],"level_count":99,"levels":[-39.9],"age":null}}"#;
    assert_eq!(encode(record).unwrap(), frame(1, "000064 01 04 0002 01 00 00"));
}

#[test]
fn a_float_that_is_not_finite_is_null_with_its_bits_in_exact() {
    let body = r#""fields":{"points":[{"x":0.1},{"x":null}]},"exact":{"fields.points[1].x":"ffc00001"}"#;
    check(2, "3dcccccd ffc00001", r#""Floats""#, body);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xdd])]
struct Scales {
    #[frame(wire = i48, scale = 1e-9)]
    decimal: f64,
    #[frame(wire = i32, scale = 1.0 / 256.0)]
    binary: f64,
    #[frame(wire = i48, scale = 1.0 / 65536.0)]
    long_binary: f64,
    #[frame(wire = i16, scale = 4.0, offset = 1.0)]
    coarse: f64,
    #[frame(wire = i32, scale = std::f64::consts::PI / 7.0)]
    other: f64,
}

#[test]
fn scaled_values_print_as_the_floats_that_they_decode_to() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..2_000 {
        let fill = [0, 0xff][random.usize(..2)];
        let byte = || if random.bool() { fill } else { random.u8(..) };
        let bytes: Vec<u8> = [0xdd].into_iter().chain(std::iter::repeat_with(byte).take(22)).collect();
        let record = record_of::<Scales>(&bytes, false);
        let scales = Scales::decode(&bytes).unwrap();
        let printed = record.parse::<serde_json::Value>().unwrap()["fields"].take();
        let printed: Vec<_> = printed.as_object().unwrap().values().map(|value| value.as_f64().unwrap()).collect();
        assert_eq!(printed, [scales.decimal, scales.binary, scales.long_binary, scales.coarse, scales.other]);
        assert_eq!(encode_of::<Scales>(&record).unwrap(), bytes);
    }
}

#[test]
fn a_single_float_is_rounded_once() {
    // The one value whose shortest digits round to its neighbour by way of an f64.
    check(2, "15ae43fd 80000000", r#""Floats""#, r#""fields":{"points":[{"x":7.038531e-26},{"x":-0.0}]}"#);
}

#[test]
fn an_edited_field_wins_over_exact() {
    let floats = r#"{"id":2,"fields":{"points":[{"x":0},{"x":1}]},"exact":{"fields.points[1].x":"ffc00001"}}"#;
    assert_eq!(encode(floats).unwrap(), frame(2, "00000000 3f800000"));
    let texts = r#"{"id":3,"fields":{"tag":"b","file":"","setting":{}},"exact":{"fields.tag":"61007a7a"}}"#;
    assert_eq!(encode(texts).unwrap(), frame(3, "62000000 00"));
}

#[test]
fn tidy_text_needs_no_exact() {
    let fields = r#""fields":{"tag":"é\"","file":"a\n","setting":{"section":"s","name":"","other_parts":["x"]}}"#;
    check(3, "c3a92200 610a00 730000 7800", r#""Texts""#, fields);
}

#[test]
fn untidy_text_is_restored_by_exact() {
    let body = concat!(
        r#""fields":{"tag":"a","file":"�","setting":{"section":"s"}},"#,
        r#""exact":{"fields.tag":"61007a7a","fields.file":"ff00","fields.setting":"73"}"#
    );
    check(3, "61007a7a ff00 73", r#""Texts""#, body);
}

#[test]
fn escapes_are_read_with_their_surrogate_pairs() {
    let record = r#"{"id":3,"fields":{"t\u0061g":"\ud83d\ude00","file":"\/\t\\u","setting":["a"]}}"#;
    assert_eq!(encode(record).unwrap(), frame(3, "f09f9880 2f095c7500 6100"));
}

#[test]
fn each_short_escape_is_its_control_character() {
    let record = r#"{"id":3,"fields":{"tag":"\b\f\n\r","file":"","setting":[]}}"#;
    assert_eq!(encode(record).unwrap(), frame(3, "080c0a0d 00"));
}

#[test]
fn a_whole_number_may_look_like_a_float_only_below_2_to_the_53() {
    let serial = |value: &str| encode(&format!(r#"{{"id":4,"fields":{{"value":{value}}}}}"#));
    for (value, number) in [("5.0", 5_u64), ("1e3", 1000), ("9007199254740991.0", (1 << 53) - 1)] {
        assert_eq!(serial(value), Ok(frame(4, &format!("{number:016x}"))));
    }
    for value in ["9007199254740992.0", "1e17", "18446744073709551616"] {
        assert!(serial(value).unwrap_err().ends_with(&format!("to 18446744073709551615, found {value}")));
    }
}

#[test]
fn a_payload_that_is_one_value_keeps_all_64_bits() {
    check(4, "fffffffffffffffe", r#""Serial""#, r#""fields":{"value":18446744073709551614}"#);
    check(4, "", r#""Query""#, r#""fields":{}"#);
}

#[test]
fn the_fields_choose_among_layouts_that_share_an_id() {
    assert_eq!(encode(r#"{"id":4,"fields":{}}"#).unwrap(), frame(4, ""));
    assert_eq!(encode(r#"{"id":4,"fields":{"value":1}}"#).unwrap(), frame(4, "0000000000000001"));
    assert_eq!(encode(r#"{"id":241,"fields":{"token":1}}"#).unwrap(), frame(241, "01"));
}

#[test]
fn a_nested_message_has_the_keys_of_a_record() {
    let body = r#""fields":{"id":1,"name":"Move","fields":{"x":null}},"exact":{"fields.fields.x":"7f800000"}"#;
    check(5, "01 7f800000", r#""Command""#, body);
    check(5, "09 0102", r#""Command""#, r#""fields":{"id":9,"name":null,"payload":"0102"}"#);
}

#[test]
fn a_layout_for_any_id_keeps_its_id() {
    check(0xf3, "05", r#""Echo""#, r#""fields":{"token":5}"#);
}

#[test]
fn an_unknown_id_and_a_misfit_keep_their_payloads() {
    check(99, "0102", "null", r#""payload":"0102""#);
    let misfit = record_of::<Packet>(&frame(2, "010203"), false);
    assert!(misfit.contains(r#""name":"Floats""#) && misfit.contains(r#""payload":"010203","error":""#), "{misfit}");
    assert!(misfit.contains("needs 4 bytes, 3 left"), "{misfit}");
    assert_eq!(encode(&misfit).unwrap(), frame(2, "010203"));
}

#[test]
fn every_template_encodes_even_where_zero_breaks_a_rule() {
    let messages = Packet::TYPE.fields().iter().flat_map(|field| field.ty.variants());
    for message in messages {
        let template = template_of::<Packet>("own", message).expect(message.payload.name);
        let record = record_of::<Packet>(&encode(&template).unwrap(), false);
        assert_eq!(record.replace(r#""offset":0,"#, "").trim_end(), template);
    }
}

#[derive(Frame)]
#[frame(endian = little, sync = [0xbb])]
struct Beacon {
    mode: Closed,
    level: u16,
}

#[derive(Frame)]
#[repr(u8)]
enum Closed {
    On = 1,
}

#[test]
fn an_envelope_with_no_message_enum_is_its_own_message() {
    let record = record_of::<Beacon>(&[0xbb, 1, 2, 0], false);
    let fields = r#""fields":{"mode":"On","level":2}"#;
    assert_eq!(
        record,
        format!("{{\"protocol\":\"own\",\"id\":null,\"name\":\"Beacon\",\"offset\":0,\"header\":{{}},{fields}}}\n")
    );
    assert_eq!(encode_of::<Beacon>(&record).unwrap(), [0xbb, 1, 2, 0]);
}

#[derive(Frame)]
#[frame(endian = little, sync = [0xcc])]
struct Strict {
    #[frame(length_of = message)]
    _length: Auto<u8>,
    message: OnlyKnown,
    sequence: u8,
}

#[derive(Frame)]
#[frame(id = u8)]
enum OnlyKnown {
    #[frame(id = 1)]
    Level(u8),
}

#[test]
fn an_id_before_the_payload_and_a_header_after_it_take_their_usual_places() {
    let record = record_of::<Strict>(&[0xcc, 2, 1, 5, 9], false);
    let body = r#""id":1,"name":"Level","offset":0,"header":{"sequence":9},"fields":{"value":5}"#;
    assert_eq!(record, format!("{{\"protocol\":\"own\",{body}}}\n"));
    assert_eq!(encode_of::<Strict>(&record).unwrap(), [0xcc, 2, 1, 5, 9]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xee])]
struct Tagged {
    before: [FixedText<2>; 2],
    #[frame(length_of = message)]
    _length: Auto<u8>,
    message: Message,
    after: Point,
}

#[test]
fn exact_has_paths_into_the_header_on_both_sides_of_the_message() {
    let bytes = hex::decode("ee225bff5c0902ffc000007f8000007fc00001").unwrap();
    let record = record_of::<Tagged>(&bytes, false);
    let exact = concat!(
        r#""exact":{"header.before[1]":"ff5c","fields.points[0].x":"ffc00000","fields.points[1].x":"7f800000","#,
        r#""header.after.x":"7fc00001"}"#
    );
    assert!(record.contains(exact), "{record}");
    assert_eq!(encode_of::<Tagged>(&record).unwrap(), bytes);
}

#[test]
fn each_of_several_values_in_the_header_has_its_own_path_in_exact() {
    let bytes = hex::decode("eefe00ff00010400000000").unwrap();
    let record = record_of::<Tagged>(&bytes, false);
    assert!(record.contains(r#""exact":{"header.before[0]":"fe00","header.before[1]":"ff00"}"#), "{record}");
}

#[test]
fn a_frame_that_no_variant_can_hold_is_kept_whole() {
    let record = record_of::<Strict>(&[0xcc, 2, 8, 5, 9], false);
    assert!(record.contains(r#""bytes":"cc02080509","error":""#), "{record}");
    assert_eq!(encode_of::<Strict>(&record).unwrap(), [0xcc, 2, 8, 5, 9]);
}

#[test]
fn a_key_of_the_callers_own_goes_last_and_is_ignored() {
    let bytes = frame(4, "");
    let mut writer = Writer::new();
    writer.packet_of("own", &Packet::decode(&bytes).unwrap(), None);
    let record = text(writer.annotate("peer", "[::1]:\"9\""));
    assert!(
        record.ends_with("\"fields\":{},\"peer\":\"[::1]:\\\"9\\\"\"}\n") && !record.contains("offset"),
        "{record}"
    );
    assert_eq!(encode(&record).unwrap(), bytes);
}
