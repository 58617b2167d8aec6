//! How a layout table shows reserved bits.

use gnss_core::Frame;
use gnss_core::wire::Wire;
use gnss_tools::table::Table;

#[derive(Frame)]
#[frame(bits = u8)]
struct Adjacent {
    #[frame(bits = 0..=2)]
    level: u8,
    #[frame(reserved)]
    reserved: u8,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Scattered {
    #[frame(bits = 2..=4)]
    level: u8,
    #[frame(reserved)]
    reserved: u8,
}

#[test]
fn reserved_bits_are_a_range_if_they_are_adjacent_and_else_the_rest() {
    for (ty, expected) in [(Adjacent::TYPE, "bits 3-7 reserved"), (Scattered::TYPE, "the rest reserved")] {
        let table = Table::of(ty).to_string();
        assert!(table.split_whitespace().collect::<Vec<_>>().join(" ").contains(expected), "{table}");
    }
}
