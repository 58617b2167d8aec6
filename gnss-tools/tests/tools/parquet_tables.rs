//! Parquet tables as the `parquet` crate's reader finds them. The frames are worked out by hand.

use std::collections::BTreeMap;
use std::io::{self, Write};

use gnss_core::{Auto, Bytes, Frame, List};
use gnss_tools::parquet::{Piece, Tables};
use gnss_tools::{Description, Protocols};
use parquet::file::reader::{FileReader, SerializedFileReader};
use parquet::record::{Field, Row};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Packet {
    sender: u8,
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u16>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
#[allow(clippy::large_enum_variant)]
enum Message {
    #[frame(id = 1)]
    Kinds(Kinds),
    #[frame(id = 2)]
    Clash { offset: u8, header: u8, offset_: u8 },
    #[frame(id = 3)]
    Grid { rows: List<Line, 4> },
    #[frame(id = 4)]
    Numbers(Numbers),
    #[frame(id = 5)]
    Bulk(Bytes<4096>),
    #[frame(id = 6)]
    Unknown(u8),
    #[frame(unknown)]
    Other { id: u8, payload: Bytes<4096> },
}

#[derive(Frame)]
struct Kinds {
    small: i8,
    large: u64,
    #[frame(wire = i16, scale = 0.5, unit = "m")]
    height: f64,
    ratio: f32,
    mode: Mode,
    #[frame(none = 0xffff)]
    age: Option<u16>,
}

#[derive(Frame)]
#[repr(u8)]
enum Mode {
    Fixed = 1,
    #[frame(unknown)]
    Other(u8),
}

#[derive(Frame)]
struct Line {
    #[frame(length_of = cells)]
    length: Auto<u8>,
    #[frame(none = 0xff)]
    cells: List<Option<u8>, 4>,
}

#[derive(Frame)]
struct Numbers {
    wide: u64,
    narrow: i32,
    real: f64,
}

fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    [&[0xaa, 0x55, 7, id], &(payload.len() as u16).to_be_bytes()[..], payload].concat()
}

fn protocols() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("p"))
}

/// By the names of their tables.
fn files(mut tables: Tables, stream: &[u8]) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::<String, Vec<u8>>::new();
    let mut write = |piece: Piece<'_>| files.entry(piece.name.to_owned()).or_default().write_all(piece.bytes);
    protocols().frames(stream).for_each(|frame| tables.push(frame, &mut write).unwrap());
    tables.finish(&mut write).unwrap();
    files
}

pub fn reader(bytes: &[u8]) -> impl FileReader + use<> {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(bytes).unwrap();
    SerializedFileReader::new(file).unwrap()
}

pub fn rows(bytes: &[u8]) -> Vec<Row> {
    reader(bytes).get_row_iter(None).unwrap().map(Result::unwrap).collect()
}

pub fn lines(bytes: &[u8]) -> Vec<String> {
    rows(bytes).iter().map(Row::to_string).collect()
}

/// The values after `offset` and `header`.
fn fields(row: Row) -> Vec<Field> {
    row.into_columns().into_iter().skip(2).map(|(_, value)| value).collect()
}

fn kinds(ratio: f32, mode: u8, age: u16) -> Vec<u8> {
    frame(1, &[&[0x80][..], &[0xff; 8], &[0xff, 0xfd], &ratio.to_be_bytes(), &[mode], &age.to_be_bytes()].concat())
}

#[test]
fn values_keep_their_types_and_what_json_cannot_hold() {
    let stream = [kinds(f32::NEG_INFINITY, 1, 9), kinds(f32::NAN, 200, 0xffff)].concat();
    let found: Vec<_> = rows(&files(Tables::new(), &stream)["p-Kinds"]).into_iter().map(fields).collect();
    let numbers = [Field::Byte(-128), Field::ULong(u64::MAX), Field::Double(-1.5), Field::Float(f32::NEG_INFINITY)];
    assert_eq!(found[0], [&numbers[..], &[Field::Str("Fixed".into()), Field::UShort(9)]].concat());
    assert!(matches!(found[1][3], Field::Float(ratio) if ratio.is_nan()));
    assert_eq!(found[1][4..], [Field::Str("200".into()), Field::Null]);

    let raw = fields(rows(&files(Tables::new().raw(true).threads(2), &stream)["p-Kinds"]).remove(0));
    assert_eq!([&raw[2], &raw[4]], [&Field::Short(-3), &Field::UByte(1)]);
}

#[test]
fn the_columns_do_not_depend_on_the_data() {
    let schema = |stream: &[u8], name: &str| {
        let file = reader(&files(Tables::new(), stream)[name]).metadata().file_metadata().clone();
        (file.schema().clone(), file.key_value_metadata().cloned())
    };
    assert_eq!(schema(&kinds(0.0, 1, 1), "p-Kinds"), schema(&kinds(f32::NAN, 2, 0xffff), "p-Kinds"));
    assert_eq!(schema(&frame(3, &[]), "p-Grid"), schema(&frame(3, &[1, 1]), "p-Grid"));
    assert_eq!(schema(&frame(99, &[]), "p-unknown"), schema(&frame(1, &[1]), "p-unknown"));
}

#[test]
fn a_name_that_is_taken_gets_underscores() {
    let files = files(Tables::new(), &[frame(2, &[1, 2, 3]), frame(6, &[4]), frame(99, &[])].concat());
    assert_eq!(files.keys().collect::<Vec<_>>(), ["p-Clash", "p-Unknown_", "p-unknown"]);
    assert_eq!(lines(&files["p-Clash"]), ["{offset: 0, header: {sender: 7}, offset__: 1, header_: 2, offset_: 3}"]);
}

#[test]
fn lists_in_lists_tell_empty_from_null() {
    let stream = [frame(3, &[2, 5, 0xff, 0, 1, 6]), frame(3, &[]), frame(3, &[1, 0xff])].concat();
    let found = rows(&files(Tables::new(), &stream)["p-Grid"]).into_iter().map(|row| fields(row)[0].to_string());
    assert_eq!(
        found.collect::<Vec<_>>(),
        ["[{cells: [5, null]}, {cells: []}, {cells: [6]}]", "[]", "[{cells: [null]}]"]
    );
}

#[test]
fn unknown_ids_and_payloads_that_do_not_fit_keep_their_bytes() {
    let found = lines(&files(Tables::new(), &[frame(99, &[1, 2]), frame(2, &[3])].concat())["p-unknown"]);
    assert_eq!(
        found[0],
        "{offset: 0, header: {sender: 7}, id: 99, name: null, payload: [1, 2], error: null, frame: null}"
    );
    assert!(found[1].starts_with(r#"{offset: 8, header: {sender: 7}, id: 2, name: "Clash", payload: [3], error: ""#));
    assert!(found[1].ends_with("frame: [170, 85, 7, 2, 0, 1, 3]}"), "{}", found[1]);
}

#[test]
fn numbers_of_every_width_come_back_from_many_pages() {
    let mut random = fastrand::Rng::with_seed(5);
    let mut stream = Vec::new();
    let mut expected = Vec::new();
    for width in 0..=64 {
        for _ in 0..random.usize(300..400) {
            let wide = random.u64(..).unbounded_shr(64 - width);
            // Few distinct floats and then many, so that their dictionary is given up on the way.
            let real = wide.unbounded_shr(width.min(24)) as f64;
            let narrow = wide as i32;
            stream.extend(frame(4, &[&wide.to_be_bytes()[..], &narrow.to_be_bytes(), &real.to_be_bytes()].concat()));
            expected.push([Field::ULong(wide), Field::Int(narrow), Field::Double(real)]);
        }
    }
    let found: Vec<_> = rows(&files(Tables::new(), &stream)["p-Numbers"]).into_iter().map(fields).collect();
    assert!(found == expected);
}

/// 20 MB, which is more than two row groups.
fn bulk() -> Vec<u8> {
    (0..5000).flat_map(|number: u16| frame(5, &number.to_be_bytes().repeat(2000))).collect()
}

#[test]
fn row_groups_are_in_order_on_any_number_of_threads() {
    let stream = bulk();
    let alone = files(Tables::new(), &stream);
    assert!(alone == files(Tables::new().threads(7), &stream));
    assert_eq!(reader(&alone["p-Bulk"]).num_row_groups(), 3);
    let payloads = rows(&alone["p-Bulk"]).into_iter().map(|row| fields(row).remove(0));
    assert!(payloads.eq(stream.chunks(4006).map(|frame| Field::Bytes(frame[6..].to_vec().into()))));
}

#[test]
fn a_piece_that_cannot_be_written_costs_only_its_own_rows() {
    let mut file = Vec::new();
    let mut pieces = 0;
    let mut write = |piece: Piece<'_>| {
        pieces += 1;
        // The first piece starts the file, so this is the second row group.
        if pieces == 3 { Err(io::ErrorKind::StorageFull.into()) } else { file.write_all(piece.bytes) }
    };
    let mut tables = Tables::new();
    let pushed = protocols().frames(&bulk()).try_for_each(|frame| tables.push(frame, &mut write));
    assert_eq!(pushed.unwrap_err().kind(), io::ErrorKind::StorageFull);
    tables.finish(&mut write).unwrap();
    assert_eq!(reader(&file).num_row_groups(), 1);
    assert!(rows(&file).len() > 2000);
}
