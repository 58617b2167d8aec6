//! The shapes, statistics, encodings and metadata of Parquet columns.

use base64::prelude::{BASE64_STANDARD, Engine};
use gnss_core::{Auto, Bytes, Envelope, Frame, List};
use gnss_tools::fix::Fix;
use gnss_tools::parquet::{Piece, Tables};
use gnss_tools::track::{Format, Writer};
use gnss_tools::{Description, Protocols};
use parquet::basic::Encoding;
use parquet::file::reader::FileReader;
use parquet::file::statistics::Statistics;
use parquet::record::RowAccessor;

use crate::parquet_tables::{lines, reader, rows};

/// The one table that the frames give.
pub fn table<P: Envelope + 'static>(mut tables: Tables, stream: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    let mut write = |piece: Piece<'_>| {
        assert_eq!(piece.table, 0);
        file.extend(piece.bytes);
        Ok(())
    };
    let protocols = Protocols::new().with(Description::of::<P>("p"));
    protocols.frames(stream).for_each(|frame| tables.push(frame, &mut write).unwrap());
    tables.finish(&mut write).unwrap();
    file
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Sample {
    #[frame(none = -1.0)]
    value: Option<f64>,
}

fn samples(values: &[Option<f64>]) -> Vec<u8> {
    let stream: Vec<_> = values.iter().flat_map(|&value| Sample { value }.encode_to_vec().unwrap()).collect();
    table::<Sample>(Tables::new(), &stream)
}

/// Of the column after `offset`.
fn statistics(file: &[u8]) -> Statistics {
    reader(file).metadata().row_group(0).column(1).statistics().unwrap().clone()
}

fn bounds(values: &[f64]) -> Option<[f64; 2]> {
    let values: Vec<_> = values.iter().copied().map(Some).collect();
    let Statistics::Double(found) = statistics(&samples(&values)) else { panic!("not a double") };
    Some([*found.min_opt()?, *found.max_opt()?])
}

#[test]
fn a_column_of_floats_has_bounds_unless_it_has_a_nan() {
    assert_eq!(bounds(&[2.0, -3.5, 7.0, 4.0]), Some([-3.5, 7.0]));
    for values in [[f64::NAN, 1.0, 2.0], [1.0, f64::NAN, 2.0], [1.0, 2.0, f64::NAN]] {
        assert_eq!(bounds(&values), None, "{values:?}");
    }
}

#[test]
fn bounds_at_zero_take_in_both_of_its_signs() {
    for zero in [0.0, -0.0] {
        assert_eq!(bounds(&[zero]).unwrap().map(f64::to_bits), [-0.0, 0.0].map(f64::to_bits));
    }
}

#[test]
fn nulls_are_counted() {
    assert_eq!(statistics(&samples(&[None, Some(1.0), None])).null_count_opt(), Some(2));
}

#[test]
fn runs_of_every_length_come_back() {
    let mut values = Vec::new();
    for len in 1..=42 {
        let cycle = [None, Some(1.5), Some(2.5)];
        values.extend(cycle.iter().flat_map(|&value| vec![value; len]));
        values.extend(&cycle[..len % 4]);
    }
    let found = rows(&samples(&values)).into_iter().map(|row| row.get_double(1).ok());
    assert!(found.eq(values));
}

#[test]
fn a_page_of_nulls_is_one_run() {
    let file = reader(&samples(&[None; 1003]));
    let page = file.get_row_group(0).unwrap().get_column_page_reader(1).unwrap().last().unwrap().unwrap();
    // The size of the levels, twice their count as a varint, and the level.
    assert_eq!(page.buffer()[..7], [3, 0, 0, 0, 0xd6, 0x0f, 0]);
}

#[test]
fn only_floats_that_repeat_get_a_dictionary() {
    let has_dictionary = |distinct: u32| {
        let values: Vec<_> = (0..2000).map(|index| Some(f64::from(index % distinct))).collect();
        reader(&samples(&values)).metadata().row_group(0).column(1).dictionary_page_offset().is_some()
    };
    assert!(has_dictionary(10) && !has_dictionary(2000));
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
pub struct One<T> {
    value: T,
}

#[test]
fn long_integers_and_short_floats_have_bounds_too() {
    let stream = [&[0xaa][..], &[0xff; 8], &[0xaa], &5_u64.to_be_bytes()].concat();
    let Statistics::Int64(found) = statistics(&table::<One<u64>>(Tables::new(), &stream)) else { panic!() };
    assert_eq!([found.min_opt(), found.max_opt()].map(|bound| *bound.unwrap() as u64), [5, u64::MAX]);

    let stream = [&[0xaa][..], &2.5_f32.to_be_bytes(), &[0xaa], &(-1.0_f32).to_be_bytes()].concat();
    let Statistics::Float(found) = statistics(&table::<One<f32>>(Tables::new(), &stream)) else { panic!() };
    assert_eq!([found.min_opt(), found.max_opt()], [Some(&-1.0), Some(&2.5)]);
}

#[test]
fn offsets_are_stored_as_differences() {
    let file = reader(&samples(&[None; 3]));
    assert!(file.metadata().row_group(0).column(0).encodings().any(|it| it == Encoding::DELTA_BINARY_PACKED));
}

#[test]
fn the_uncompressed_size_of_a_column_is_that_of_its_pages_and_their_short_headers() {
    let file = reader(&samples(&(0..1000).map(|index| Some(f64::from(index % 100))).collect::<Vec<_>>()));
    let pages = file.get_row_group(0).unwrap().get_column_page_reader(1).unwrap();
    let lens: Vec<_> = pages.map(|page| page.unwrap().buffer().len() as i64).collect();
    let [dictionary, data] = lens[..] else { panic!("{lens:?}") };
    let headers = file.metadata().row_group(0).column(1).uncompressed_size() - dictionary - data;
    assert!((2..64).contains(&headers), "{headers}");
}

#[test]
fn integers_have_bounds_in_the_order_of_their_own_sign() {
    let stream = [0xaa, 0x7f, 0xaa, 0x80, 0xaa, 0xff, 0xaa, 0];
    let bounds = |file: Vec<u8>| match statistics(&file) {
        Statistics::Int32(found) => [*found.min_opt().unwrap(), *found.max_opt().unwrap()],
        other => panic!("{other}"),
    };
    assert_eq!(bounds(table::<One<i8>>(Tables::new(), &stream)), [-128, 127]);
    assert_eq!(bounds(table::<One<u8>>(Tables::new(), &stream)), [0, 255]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Job {
    #[frame(length_of = action)]
    length: Auto<u8>,
    #[frame(message)]
    action: Outer,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Outer {
    #[frame(id = 1)]
    Run { priority: u8, action: Action },
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1)]
    Turn { angle: i8 },
    #[frame(id = 2)]
    Stop,
    #[frame(id = 3)]
    Wait(u8),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

#[test]
fn a_message_inside_a_message_has_only_its_own_variants_values() {
    let frames: [&[u8]; 4] =
        [&[0xaa, 4, 1, 7, 1, 0xfe], &[0xaa, 3, 1, 7, 2], &[0xaa, 4, 1, 7, 3, 30], &[0xaa, 4, 1, 7, 9, 5]];
    assert_eq!(
        lines(&table::<Job>(Tables::new(), &frames.concat())),
        [
            r#"{offset: 0, priority: 7, action: {id: 1, name: "Turn", Turn: {angle: -2}, Wait: null, payload: null}}"#,
            r#"{offset: 6, priority: 7, action: {id: 2, name: "Stop", Turn: null, Wait: null, payload: null}}"#,
            r#"{offset: 11, priority: 7, action: {id: 3, name: "Wait", Turn: null, Wait: 30, payload: null}}"#,
            r#"{offset: 17, priority: 7, action: {id: 9, name: null, Turn: null, Wait: null, payload: [5]}}"#,
        ]
    );
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Survey {
    /// From the last mark.
    #[frame(wire = u8, scale = 0.5, unit = "furlong")]
    distance: f64,
    #[frame(unit = "fathom")]
    depth: u8,
    /// Passed on the way.
    #[frame(count = u8)]
    marks: List<u16, 2>,
}

const SURVEY: &[u8] = &[0xaa, 3, 4, 1, 0, 9];

#[test]
fn the_count_of_an_envelopes_list_has_no_column() {
    assert_eq!(lines(&table::<Survey>(Tables::new(), SURVEY)), ["{offset: 0, distance: 1.5, depth: 4, marks: [9]}"]);
}

/// A place in a FlatBuffer.
#[derive(Clone, Copy)]
struct Flat<'a>(&'a [u8], usize);

impl Flat<'_> {
    fn number(self) -> i32 {
        i32::from_le_bytes(*self.0[self.1..].first_chunk().unwrap())
    }

    fn moved(self, by: i32) -> Self {
        Self(self.0, self.1.checked_add_signed(by as isize).unwrap())
    }

    fn followed(self) -> Self {
        self.moved(self.number())
    }

    /// What a field of the table here points to.
    fn field(self, index: i32) -> Self {
        let offset = self.moved(-self.number()).moved(4 + 2 * index).number() & 0xffff;
        self.moved(offset).followed()
    }

    fn items(self) -> impl Iterator<Item = Self> {
        (1..=self.number()).map(move |index| self.moved(4 * index).followed())
    }

    fn text(self) -> String {
        String::from_utf8(self.0[self.1 + 4..][..self.number() as usize].to_vec()).unwrap()
    }
}

/// The name and the metadata of an Arrow field and those inside it, by the numbers in Arrow's `Schema.fbs`.
fn described(field: Flat<'_>) -> Vec<String> {
    let pairs = field.field(6).items().map(|pair| [" ", &pair.field(0).text(), "=", &pair.field(1).text()].concat());
    let own = field.field(0).text() + &pairs.collect::<String>();
    [own].into_iter().chain(field.field(5).items().flat_map(described)).collect()
}

/// Those of the columns after `offset`.
fn arrow_fields(file: &[u8]) -> Vec<String> {
    let file = reader(file);
    let pairs = file.metadata().file_metadata().key_value_metadata().unwrap();
    let schema = pairs.iter().find(|pair| pair.key == "ARROW:schema").unwrap().value.as_ref().unwrap();
    let bytes = BASE64_STANDARD.decode(schema).unwrap();
    assert_eq!([Flat(&bytes, 0).number(), Flat(&bytes, 4).number()], [-1, bytes.len() as i32 - 8]);
    Flat(&bytes, 8).followed().field(2).field(1).items().skip(1).flat_map(described).collect()
}

#[test]
fn arrow_is_told_docs_and_units_but_not_the_unit_of_a_wire_integer() {
    assert_eq!(
        arrow_fields(&table::<Survey>(Tables::new(), SURVEY)),
        [
            "distance unit=furlong doc=From the last mark.",
            "depth unit=fathom",
            "marks doc=Passed on the way.",
            "element"
        ]
    );
    assert_eq!(
        arrow_fields(&table::<Survey>(Tables::new().raw(true), SURVEY))[..2],
        ["distance doc=From the last mark.", "depth unit=fathom"]
    );
}

#[test]
fn a_track_that_stands_still_takes_little_room_and_keeps_its_last_fix() {
    // One more than a page holds.
    const FIXES: usize = 8193;
    let mut writer = Writer::new(Vec::new(), Format::GeoParquet);
    (1..FIXES).for_each(|_| writer.write(&Fix::new("p", 52.0, 5.0)).unwrap());
    writer.write(&Fix::new("p", -33.5, 18.25)).unwrap();
    let file = writer.finish().unwrap();
    assert!(file.len() < 4 * FIXES, "{}", file.len());

    let file = reader(&file);
    let metadata = file.metadata().file_metadata();
    assert_eq!(metadata.num_rows(), FIXES as i64);
    let geo = metadata.key_value_metadata().unwrap().iter().find(|pair| pair.key == "geo").unwrap();
    let geo: serde_json::Value = geo.value.as_ref().unwrap().parse().unwrap();
    assert_eq!(geo["columns"]["geometry"]["bbox"], serde_json::json!([5.0, -33.5, 18.25, 52.0]));
    let pages = file.get_row_group(0).unwrap().get_column_page_reader(1).unwrap().map(Result::unwrap);
    assert_eq!(pages.filter(|page| page.is_data_page()).map(|page| page.num_values()).collect::<Vec<_>>(), [8192, 1]);
}

#[test]
fn a_track_that_fills_its_page_gets_no_empty_one() {
    let mut writer = Writer::new(Vec::new(), Format::GeoParquet);
    (0..8192).for_each(|_| writer.write(&Fix::new("p", 52.0, 5.0)).unwrap());
    let file = reader(&writer.finish().unwrap());
    let pages = file.get_row_group(0).unwrap().get_column_page_reader(1).unwrap().map(Result::unwrap);
    assert_eq!(pages.filter(|page| page.is_data_page()).count(), 1);
}
