//! The shapes, statistics, encodings and metadata of Parquet columns.

use base64::prelude::{BASE64_STANDARD, Engine};
use gnss_core::{Auto, Bytes, Envelope, Frame, List};
use gnss_tools::fix::Fix;
use gnss_tools::parquet::{Piece, Tables};
use gnss_tools::track::{Format, Writer};
use gnss_tools::{Description, Protocols};
use parquet::file::reader::FileReader;
use parquet::file::statistics::Statistics;
use parquet::record::RowAccessor;

use crate::parquet_tables::{lines, reader, rows};

/// The one table that the frames give.
fn table<P: Envelope + 'static>(mut tables: Tables, stream: &[u8]) -> Vec<u8> {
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
fn only_floats_that_repeat_get_a_dictionary() {
    let has_dictionary = |distinct: u32| {
        let values: Vec<_> = (0..2000).map(|index| Some(f64::from(index % distinct))).collect();
        reader(&samples(&values)).metadata().row_group(0).column(1).dictionary_page_offset().is_some()
    };
    assert!(has_dictionary(10) && !has_dictionary(2000));
}

#[test]
fn integers_have_bounds_in_the_order_of_their_own_sign() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct One<T> {
        value: T,
    }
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
    #[frame(count = u8)]
    marks: List<u16, 2>,
}

const SURVEY: &[u8] = &[0xaa, 3, 4, 1, 0, 9];

#[test]
fn the_count_of_an_envelopes_list_has_no_column() {
    assert_eq!(lines(&table::<Survey>(Tables::new(), SURVEY)), ["{offset: 0, distance: 1.5, depth: 4, marks: [9]}"]);
}

#[test]
fn arrow_is_told_docs_and_units_but_not_the_unit_of_a_wire_integer() {
    let are_told = |tables| {
        let file = reader(&table::<Survey>(tables, SURVEY));
        let pairs = file.metadata().file_metadata().key_value_metadata().unwrap();
        let schema = pairs.iter().find(|pair| pair.key == "ARROW:schema").unwrap().value.as_ref().unwrap();
        let schema = String::from_utf8_lossy(&BASE64_STANDARD.decode(schema).unwrap()).into_owned();
        ["From the last mark.", "fathom", "furlong"].map(|text| schema.contains(text))
    };
    assert_eq!(are_told(Tables::new()), [true, true, true]);
    assert_eq!(are_told(Tables::new().raw(true)), [true, true, false]);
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
