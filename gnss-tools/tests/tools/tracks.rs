//! A track's format, its name, and when its text is written.

use std::fs;
use std::io::BufWriter;
use std::path::Path;

use gnss_tools::fix::Fix;
use gnss_tools::track::{Format, Writer};

#[test]
fn the_end_of_a_files_name_gives_its_format_in_any_case() {
    let of = |name| Format::of_path(Path::new(name));
    assert_eq!(["a.csv", "a.csv.GPX", "a.GeoJSON"].map(of), [Format::Csv, Format::Gpx, Format::GeoJson].map(Some));
    assert_eq!(["a.txt", "gpx"].map(of), [None; 2]);
    #[cfg(feature = "parquet")]
    assert_eq!(["a.parquet", "a.geoparquet"].map(of), [Some(Format::GeoParquet); 2]);
}

#[test]
fn characters_that_xml_forbids_are_replaced_in_a_tracks_name() {
    let mut writer = Writer::new(Vec::new(), Format::Gpx);
    writer.begin_track("a\u{1}b\u{fffe}c\u{ffff}é");
    writer.write(&Fix::new("p", 52.0, 5.0)).unwrap();
    let gpx = String::from_utf8(writer.finish().unwrap()).unwrap();
    assert!(gpx.contains("<name>a\u{fffd}b\u{fffd}c\u{fffd}é</name>"), "{gpx}");
}

#[test]
fn a_flush_sends_the_rows_so_far_through_a_buffer() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut writer = Writer::new(BufWriter::new(file.as_file()), Format::Csv);
    writer.write(&Fix::new("p", 52.0, 5.0)).unwrap();
    writer.flush().unwrap();
    assert!(fs::read_to_string(file.path()).unwrap().ends_with("\n,52,5,,,,,,,p\n"));
}

#[test]
#[cfg(feature = "parquet")]
fn a_geoparquet_writer_is_debugged_without_its_rows() {
    let mut writer = Writer::new(std::io::sink(), Format::GeoParquet);
    writer.write(&Fix::new("p", 52.0, 5.0)).unwrap();
    assert!(format!("{writer:?}").contains("GeoParquet { .. }"));
}

#[test]
fn a_short_track_leaves_the_scratch_file_empty() {
    let scratch = tempfile::tempfile().unwrap();
    let mut writer = Writer::new(Vec::new(), Format::GeoJson).spooling_to(scratch.try_clone().unwrap());
    writer.write(&Fix::new("p", 52.0, 5.0)).unwrap();
    writer.finish().unwrap();
    assert_eq!(scratch.metadata().unwrap().len(), 0);
}
