//! Layout tables.

use gnss::table::Table;
use gnss::wire::{Size, Wire};
use gnss::{Frame, List, Text};

use crate::assert_lines;
use crate::beacon::{Beacon, Order, Weather};

#[test]
fn a_table_has_bit_ranges_enum_values_list_items_and_scales() {
    assert_lines(
        &Table::of(Weather::TYPE).to_string(),
        &[
            "offset size field type scale unit meaning",
            "0 2 temperature i16 × 0.1 °C Of the air, in the shade.",
            "2 1 status Status The station's health.",
            "bit 0 heated bool",
            "bits 1-2 power Power 0 = Mains: From the grid.",
            "2 = Solar",
            "4 0-6 gusts List<Gust, 2> The strongest first.",
            "4 1 speed u8 m/s",
            "5 2 bearing u16 deg",
            "0-1 pressure Option<u8> × 0.5 + 900 hPa Left out by older stations.",
        ],
    );
}

#[test]
fn nested_variants_start_after_their_id() {
    let table = Table::of(Order::TYPE);
    assert_lines(
        &table.to_string(),
        &["2 1 Sleep Sleep If the id is 1.", "2 1 time u8 s", "2 0-8 Unknown Bytes<8> Otherwise."],
    );
    assert!(table.rows().iter().any(|row| row.path == "action.Sleep.time"));
}

#[test]
fn an_envelope_shows_its_markers_and_leaves_its_messages_out() {
    let table = Table::of(Beacon::TYPE);
    let names: Vec<_> = table.rows().iter().map(|row| row.name).collect();
    assert_eq!(names, ["sync", "id", "length", "station", "message", "extra", "sum", "trailer"]);
    assert_eq!(table.rows()[0].ty, "[B0, 0C]");
}

#[test]
fn a_width_wraps_the_meanings_and_loses_no_word() {
    let table = Table::of(Weather::TYPE);
    for width in [76, 94] {
        let text = format!("{table:width$}");
        assert!(text.lines().all(|line| line.chars().count() <= width), "{text}");
        assert!(text.split_whitespace().collect::<Vec<_>>().join(" ").ends_with("Left out by older stations."));
    }
}

#[test]
fn a_link_in_a_doc_shows_as_its_text() {
    assert_eq!(
        gnss::table::plain("As [`Datum::at`](crate::Datum::at) and\n[`Rate`] (in Hz)."),
        "As `Datum::at` and `Rate` (in Hz)."
    );
}

#[test]
fn a_scale_is_written_in_its_simplest_form() {
    #[derive(Frame)]
    struct Scales {
        #[frame(offset = -40.0)]
        shifted: u8,
        #[frame(scale = 0.125)]
        eighths: u8,
        #[frame(scale = 0.0625)]
        sixteenths: u8,
        #[frame(scale = 0.06, offset = -1.5)]
        decimal: u8,
        #[frame(scale = 16.0)]
        coarse: u8,
    }
    assert_lines(
        &Table::of(Scales::TYPE).to_string(),
        &[
            "0 1 shifted u8 - 40",
            "1 1 eighths u8 × 0.125",
            "2 1 sixteenths u8 × 2^-4",
            "3 1 decimal u8 × 0.06 - 1.5",
            "4 1 coarse u8 × 16",
        ],
    );
}

#[test]
fn a_narrow_table_has_its_numbers_to_the_right_and_fills_lines_of_meaning_below() {
    #[derive(Frame)]
    struct Narrow {
        /// Exactly twenty-four long measurements ill-advised.
        level: u8,
    }
    let expected = [
        "offset  size  field  type  scale  unit",
        "     0     1  level  u8",
        "                  Exactly twenty-four long",
        "                  measurements",
        "                  ill-advised.",
    ];
    assert_eq!(format!("{:42}", Table::of(Narrow::TYPE)).lines().collect::<Vec<_>>(), expected);
}

#[derive(Frame)]
#[frame(bits = u16)]
struct Halves {
    #[frame(bits = 0..=7)]
    low: u8,
    #[frame(bits = 8..=15)]
    high: u8,
}

#[test]
fn the_parts_of_a_list_or_an_option_are_one_deeper_and_have_its_path() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Holder {
        grid: [[Halves; 2]; 3],
        last: Option<Halves>,
    }
    let table = Table::of(Holder::TYPE);
    assert_eq!(
        table.rows().iter().map(|row| format!("{} {} {}", row.depth, row.path, row.ty)).collect::<Vec<_>>(),
        [
            "0 grid [[Halves; 2]; 3]",
            "1 grid[][].low u8",
            "1 grid[][].high u8",
            "0 last Option<Halves>",
            "1 last.low u8",
            "1 last.high u8",
        ]
    );
}

#[test]
fn a_bit_field_has_the_size_of_its_integer_and_no_place_in_bits() {
    #[derive(Frame)]
    #[frame(endian = big, bits = u16)]
    struct Tenths {
        #[frame(bits = 0..=3, wire = u4, scale = 0.1)]
        tenths: f64,
        #[frame(reserved)]
        reserved: u16,
    }
    let table = Table::of(Tenths::TYPE);
    let row = &table.rows()[1];
    assert_eq!((row.size, row.bit_offset, row.bits), (Size::fixed(2), None, None));
}

#[test]
fn a_meaning_has_only_the_rules_that_are_needed_to_read_the_field() {
    #[derive(Frame)]
    #[frame(endian = big)]
    struct Ruled {
        #[frame(default = 1)]
        pairs: u8,
        #[frame(count = pairs * 2)]
        items: List<i8, 8>,
        #[frame(default = pairs + 1)]
        next: u8,
    }
    let table = Table::of(Ruled::TYPE);
    let [pairs, items, next] = table.rows() else { panic!("{table}") };
    assert_eq!(pairs.meaning, "");
    assert!(items.meaning.contains("pairs * 2"), "{table}");
    assert_eq!(next.derived, Some("pairs + 1"));
}

#[test]
fn a_variant_says_which_text_or_condition_chooses_it() {
    #[derive(Frame)]
    #[frame(endian = big, id = Text<3>)]
    enum Word {
        #[frame(id = "OFF")]
        Off,
    }
    #[derive(Frame)]
    #[frame(endian = big)]
    enum ByLength {
        #[frame(when = len == 1)]
        Short(u8),
    }
    let meaning = |ty| Table::of(ty).rows().last().unwrap().meaning.clone();
    assert_eq!(meaning(Word::TYPE), "If the id is OFF.");
    assert_eq!(meaning(ByLength::TYPE), "If `len == 1`.");
}
