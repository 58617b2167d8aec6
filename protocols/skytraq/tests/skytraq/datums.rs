//! The datum tables.

use gnss_skytraq::{ConfigureDatum, Datum, Ellipsoid, Frame, Storage};

use crate::{assert_both_ways, bytes, shared_rows};

#[test]
fn datum_19_builds_the_vendors_example() {
    let command = Datum::from_index(19).unwrap().command(Storage::Sram);
    assert_both_ways(&bytes("a0a1001329001307ff7aff97fed9007ddf390046f41000ce0d0a"), command);
}

#[test]
fn the_flattening_of_wgs_84_rounds_to_nearest() {
    // (6,378,137 - 6,370,000) × 1,000 and (298.257223563 - 293) × 10⁷ = 52,572,235.63.
    let command = Datum::from_index(0).unwrap().command(Storage::SramAndFlash);
    assert_eq!(command.encode_to_vec().unwrap(), bytes("0000 17 000000000000 007c2928 0322304c 01"));
}

#[test]
fn every_datum_is_at_its_index_and_can_be_sent() {
    for index in 0..=218 {
        let datum = Datum::from_index(index).unwrap();
        assert_eq!(datum.command(Storage::Sram).encode_to_vec().unwrap()[..2], index.to_be_bytes());
        assert_eq!(Ellipsoid::from_index(datum.ellipsoid.index), Some(datum.ellipsoid));
    }
    assert_eq!((Datum::from_index(219), Ellipsoid::from_index(0), Ellipsoid::from_index(24)), (None, None, None));
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_hold_the_specifications_figures() {
    let lines = shared_rows("specs/skytraq.txt", '\t');
    let row = |cells: usize, index: String| lines.iter().find(|row| row.len() == cells && row[0] == index).unwrap();
    for datum in Datum::all() {
        let printed = row(8, datum.index.to_string());
        assert_eq!(datum.shift.map(|shift| shift.to_string()), printed[2..5]);
        let Ellipsoid { name, semi_major_axis, inverse_flattening, .. } = datum.ellipsoid;
        assert_eq!([name.to_string(), datum.ellipsoid.index.to_string()], printed[5..7]);
        assert_eq!([semi_major_axis.to_string(), inverse_flattening.to_string()], row(4, printed[6].clone())[2..]);
    }
}

#[test]
fn the_default_command_chooses_wgs_84() {
    let command = ConfigureDatum::default();
    assert_eq!(command, Datum::from_index(0).unwrap().command(Storage::Sram));
    assert!(command.encode_to_vec().is_ok());
}
