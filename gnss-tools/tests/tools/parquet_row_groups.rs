//! When frames become row groups, which is what bounds the memory of Parquet.

use std::iter::repeat_n;

use gnss_core::{Auto, Frame};
use gnss_tools::parquet::{Piece, Tables};
use gnss_tools::stream::RawFrame;
use gnss_tools::{Description, Protocols};
use parquet::file::reader::FileReader;

use crate::parquet_columns::{One, table};
use crate::parquet_tables::reader;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Block {
    #[frame(length_of = data)]
    length: Auto<u16>,
    #[frame(max = 65_535)]
    data: Vec<u8>,
}

/// With the 16 bytes of its offset and length, it takes 64 KiB while it waits.
fn block() -> Vec<u8> {
    Block { length: Auto::default(), data: vec![0; (64 << 10) - 16 - 3] }.encode_to_vec().unwrap()
}

/// The blocks in 8 MiB.
const FULL: usize = 128;

/// Pushes so many blocks to each table in turn. For each row group that is written, gives the pushes so far and its table.
fn written(mut tables: Tables, blocks: &[usize]) -> Vec<(usize, usize)> {
    let block = block();
    let names = ["a", "b", "c", "d", "e", "f", "g", "h"];
    let protocols = names.into_iter().map(Description::of::<Block>).fold(Protocols::new(), Protocols::with);
    let mut groups = Vec::new();
    for (name, pushes) in names.into_iter().zip(blocks).flat_map(|(name, &count)| repeat_n(name, count)).zip(1..) {
        let mut write = |piece: Piece<'_>| {
            groups.extend((piece.bytes != b"PAR1").then_some((pushes, piece.table)));
            Ok(())
        };
        tables.push(RawFrame::new(protocols.named(name).unwrap(), &block, 0), &mut write).unwrap();
    }
    groups
}

#[test]
fn a_table_is_written_at_8_mib_and_each_thread_may_hold_one_more_row_group() {
    assert_eq!(written(Tables::new().threads(1), &[FULL]), [(FULL, 0)]);
    assert_eq!(written(Tables::new().threads(2), &[3 * FULL]), [(3 * FULL, 0)]);
}

#[test]
fn the_fullest_table_is_written_whenever_all_together_hold_48_mib() {
    let blocks = [110, 120, 110, 110, 110, 110, 98, 120];
    assert_eq!(written(Tables::new(), &blocks), [(6 * FULL, 1), (6 * FULL + 120, 7)]);
}

#[test]
fn a_table_that_ends_with_a_full_row_group_gets_no_empty_one() {
    assert_eq!(reader(&table::<Block>(Tables::new(), &block().repeat(FULL))).num_row_groups(), 1);
}

#[test]
fn many_small_frames_are_one_row_group() {
    assert_eq!(reader(&table::<One<u8>>(Tables::new(), &[0xaa; 10_000])).num_row_groups(), 1);
}

#[test]
fn a_page_ends_with_the_frame_that_brings_it_to_128_kib() {
    let file = reader(&table::<Block>(Tables::new(), &block().repeat(7)));
    let pages = file.get_row_group(0).unwrap().get_column_page_reader(0).unwrap();
    assert_eq!(pages.map(|page| page.unwrap().num_values()).collect::<Vec<_>>(), [3, 3, 1]);
}
