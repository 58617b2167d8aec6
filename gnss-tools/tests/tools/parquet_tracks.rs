//! The courses and row groups of GeoParquet.

use gnss_tools::fix::Fix;
use gnss_tools::track::{Format, Writer};
use parquet::file::reader::FileReader;
use parquet::record::RowAccessor;

use crate::parquet_tables::reader;

fn track(fixes: impl IntoIterator<Item = Fix<&'static str>>) -> impl FileReader {
    let mut writer = Writer::new(Vec::new(), Format::GeoParquet);
    fixes.into_iter().for_each(|fix| writer.write(&fix).unwrap());
    reader(&writer.finish().unwrap())
}

#[test]
fn a_course_is_written_within_one_turn() {
    let heading = |course| {
        let mut fix = Fix::new("p", 52.0, 5.0);
        fix.course = Some(course);
        fix
    };
    // A turn added to the last rounds to 360°.
    let file = track([12.5, -90.0, 725.5, -1e-20].map(heading));
    let courses = file.get_row_iter(None).unwrap().map(|row| row.unwrap().get_double(6).unwrap());
    assert_eq!(courses.collect::<Vec<_>>(), [12.5, 270.0, 5.5, 0.0]);
}

#[test]
fn a_row_group_has_262_144_fixes() {
    let file = track(std::iter::repeat_n(Fix::new("p", 52.0, 5.0), 262_145));
    assert_eq!(file.metadata().row_groups().iter().map(|group| group.num_rows()).collect::<Vec<_>>(), [262_144, 1]);
}
