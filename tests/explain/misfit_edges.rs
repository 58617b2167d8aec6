//! Where the labels of a payload that does not decode go on, and where they stop.

use gnss::schema::{Field, Type};
use gnss::wire::{self, Failed, Order, Reader, Source, Visitor, Wire, Writer};
use gnss::{Auto, Bytes, FixedText, Frame, List};

use crate::{bytes, explain_own, single_spaced};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55], trailer = [0x01])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message, max = 64)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Open { levels: List<u16, 4> },
    #[frame(id = 2)]
    Counted {
        size: u8,
        #[frame(count = size)]
        levels: List<u8, 4>,
        last: u8,
    },
    #[frame(id = 3)]
    Measured {
        #[frame(length_of = kind)]
        length: Auto<u8>,
        kind: u16,
        #[frame(wire = varint)]
        ticks: u32,
    },
    #[frame(id = 4)]
    Nested { first: u8, inner: Padded },
    #[frame(id = 5)]
    Job { action: Action },
    #[frame(id = 6)]
    Clock {
        #[frame(wire = bcd8)]
        minute: u8,
    },
    #[frame(id = 7)]
    Shifted(Shifted),
    #[frame(id = 8)]
    Shared {
        #[frame(length_of = name..=levels)]
        length: Auto<u8>,
        #[frame(count = u8)]
        name: Bytes<4>,
        levels: List<u8, 4>,
        last: u16,
    },
    #[frame(id = 9)]
    Coded {
        size: Size,
        #[frame(len = size)]
        data: Bytes<8>,
    },
    #[frame(id = 10)]
    Custom { levels: OwnList },
    #[frame(id = 11)]
    Boxed {
        size: u8,
        #[frame(len = size)]
        inner: Levels,
        last: u16,
    },
    #[frame(id = 12)]
    Tunnel { inner: Led },
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<64> },
}

#[derive(Frame)]
#[frame(endian = big)]
struct Led {
    #[frame(optional_sync = [0xf6])]
    preamble: bool,
    #[frame(constant = 1)]
    version: Auto<u8>,
}

#[derive(Frame)]
struct Levels {
    levels: List<u8, 4>,
}

#[derive(Frame)]
struct Padded {
    tag: u8,
    #[frame(align = 4)]
    padding: Auto<u8>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 1, sub_id = 1)]
    Start,
}

#[derive(Frame)]
#[frame(layout = bits)]
struct Shifted {
    #[frame(wire = u7)]
    kind: u8,
    tag: FixedText<1>,
    last: bool,
}

/// A list by hand, whose schema does not say how it ends.
struct OwnList(Prefixed);

#[derive(Frame)]
struct Prefixed {
    #[frame(count = u8)]
    items: List<u8, 4>,
}

impl Wire for OwnList {
    const SIZE: wire::Size = Prefixed::SIZE;
    const TYPE: &'static Type = &Type::new("OwnList", Self::SIZE, <List<u8, 4>>::TYPE.kind);

    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        Prefixed::read::<O>(input).map(Self)
    }

    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        self.0.write::<O>(output)
    }

    fn wire_len(&self) -> usize {
        self.0.wire_len()
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        self.0.visit(field, visitor);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        Prefixed::build(source).map(Self)
    }
}

/// A code that stands for a number of bytes.
#[derive(Clone, Copy, Frame)]
#[repr(u8)]
enum Size {
    Word = 1,
}

impl From<Size> for usize {
    fn from(_: Size) -> Self {
        2
    }
}

/// The rows of a payload that does not fit, without the marks of its fault. It starts at byte 4.
fn rows(id: u8, payload: &str) -> Vec<String> {
    let text = explain_own::<Packet>(&format!("AA55 {id:02X} {:02X} {payload} 01", bytes(payload).len()));
    assert!(text.contains("does not fit"), "{text}");
    let lines = text.lines().map(|line| single_spaced(line.split("<-").next().unwrap()));
    lines
        .skip_while(|line| !line.starts_with("message "))
        .skip(1)
        .take_while(|line| !line.ends_with("trailer"))
        .collect()
}

#[test]
fn a_list_with_no_count_runs_to_the_end() {
    assert_eq!(rows(1, "0001 0002 03"), ["levels", "4 00 01 [0] 1", "6 00 02 [1] 2", "8 03 [2] |.|"]);
}

#[test]
fn a_count_that_names_a_field_is_followed_up_to_the_first_item_that_is_missing() {
    assert_eq!(rows(2, "01 0A 09 21"), ["4 01 size 1", "levels", "5 0A [0] 10", "6 09 last 9", "7 21 (rest) |!|"]);
    assert_eq!(rows(2, "03 0A"), ["4 03 size 3", "levels", "5 0A [0] 10", "6 [1]"]);
}

#[test]
fn a_length_changes_neither_a_field_of_fixed_size_nor_one_outside_its_scope() {
    assert_eq!(rows(3, "03 0007 8001"), ["4 03 length 3", "5 00 07 kind 7", "7 80 01 ticks 128"]);
}

#[test]
fn padding_counts_from_the_start_of_its_own_struct() {
    assert_eq!(
        rows(4, "07 08 000000 21"),
        ["4 07 first 7", "inner", "5 08 tag 8", "6 00 00 00 padding", "9 21 (rest) |!|"]
    );
}

#[test]
fn the_byte_after_the_payload_is_not_taken_for_a_sub_id() {
    assert_eq!(rows(5, "01"), ["4 01 (rest) |.|"]);
}

#[test]
fn digits_that_are_not_decimal_are_left_as_bytes() {
    assert_eq!(rows(6, "5A"), ["4 5A minute |Z|"]);
}

#[test]
fn text_that_starts_within_a_byte_is_shown_as_its_bits() {
    // 0000011 01100001 1
    assert_eq!(rows(7, "06 C3 21"), ["4.0 0000011 kind 3", "4.7 01100001 tag", "5.7 1 last true", "6 21 (rest) |!|"]);
    assert_eq!(rows(7, "07"), ["4.0 0000011 kind 3", "4.7 1 tag"]);
}

#[test]
fn a_list_does_not_run_past_the_length_that_it_shares_with_another_field() {
    assert_eq!(
        rows(8, "03 01 61 0A 0009 21"),
        [
            "4 03 length 3",
            "5 01 name_count 1",
            "6 61 name |a|",
            "levels",
            "7 0A [0] 10",
            "8 00 09 last 9",
            "10 21 (rest) |!|"
        ]
    );
}

#[test]
fn a_list_does_not_run_past_the_length_of_the_struct_that_holds_it() {
    assert_eq!(
        rows(11, "01 0A 0009 21"),
        ["4 01 size 1", "inner", "levels", "5 0A [0] 10", "6 00 09 last 9", "8 21 (rest) |!|"]
    );
}

#[test]
fn a_list_that_finds_its_own_end_is_not_taken_to_run_to_the_end() {
    assert_eq!(rows(10, "01 0A 21"), ["4 01 0A 21 (rest) |..!|"]);
}

#[test]
fn an_optional_sync_is_found_inside_a_payload() {
    assert_eq!(rows(12, "F6 01 21"), ["inner", "4 F6 preamble true", "5 01 version 1", "6 21 (rest) |!|"]);
}

#[test]
fn bytes_that_no_field_takes_are_indented_with_the_payload() {
    let text = explain_own::<Packet>("AA55 06 02 59 21 01");
    let column = |name| text.lines().skip(2).find_map(|line| line.find(name)).unwrap();
    assert_eq!(column("(rest)"), column("minute"));
}

#[test]
fn a_code_is_not_taken_for_the_size_that_it_stands_for() {
    assert_eq!(rows(9, "01 6162 21"), ["4 01 size Word (1)", "5 61 62 21 (rest) |ab!|"]);
}
