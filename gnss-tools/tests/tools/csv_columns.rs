//! Which values get CSV columns of their own. The frames are worked out by hand.

use gnss_core::{Auto, Bytes, Envelope, Frame, List, TextParts};
use gnss_tools::csv::Sheets;
use gnss_tools::{Description, Protocols};

/// The heading and the row of one frame.
fn sheet<P: Envelope + 'static>(mut sheets: Sheets, frame: &[u8]) -> String {
    let protocols = Protocols::new().with(Description::of::<P>("p"));
    let row = sheets.row(protocols.frames(frame).next().unwrap()).unwrap();
    [row.heading, row.line].concat()
}

/// How many columns a list with room for so many items takes.
macro_rules! columns {
    ($item:ty, $max:literal) => {{
        #[derive(Frame)]
        #[frame(endian = big, sync = [0xaa])]
        struct Holder {
            #[frame(length_of = items)]
            length: Auto<u16>,
            #[frame(max = $max)]
            items: Vec<$item>,
        }
        sheet::<Holder>(Sheets::new(), &[0xaa, 0, 0]).matches("items").count()
    }};
}

#[derive(Frame)]
#[frame(id = u8)]
enum Switch {
    #[frame(id = 1)]
    Left(bool),
    #[frame(id = 2)]
    Right(bool),
}

#[test]
fn a_list_with_room_for_over_64_numbers_is_one_cell() {
    assert_eq!([columns!(i8, 64), columns!(i8, 65)], [64, 1]);
}

#[test]
fn a_list_that_would_take_over_16_000_columns_is_one_cell() {
    #[derive(Frame)]
    struct Optional {
        is_there: bool,
        #[frame(when = is_there)]
        three: Option<[bool; 3]>,
    }
    assert_eq!([columns!(bool, 16_000), columns!(bool, 16_001)], [16_000, 1]);
    assert_eq!([columns!(Optional, 4000), columns!(Optional, 4001)], [16_000, 1]);
    assert_eq!([columns!(Switch, 4000), columns!(Switch, 4001)], [16_000, 1]);
}

#[test]
fn the_named_parts_of_text_count_towards_those_columns() {
    #[derive(Frame)]
    struct Setting {
        #[frame(length_of = text)]
        length: Auto<u8>,
        #[frame(parts = [section, name, value])]
        text: TextParts<8>,
    }
    assert_eq!([columns!(Setting, 3000), columns!(Setting, 4001)], [12_000, 1]);
}

#[test]
fn an_item_with_no_value_keeps_its_place_in_a_cell() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Levels {
        #[frame(length_of = levels)]
        length: Auto<u8>,
        #[frame(none = 0xff)]
        levels: List<Option<u8>, 100>,
    }
    assert_eq!(sheet::<Levels>(Sheets::new(), &[0xaa, 3, 1, 0xff, 2]), "offset,levels,payload,error\n0,[1 null 2],,\n");
}

#[test]
fn an_enum_in_the_header_is_not_taken_for_the_message() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Packet {
        switch: Switch,
        #[frame(id_of = message)]
        id: Auto<u8>,
        #[frame(length_of = message)]
        length: Auto<u8>,
        message: Message,
    }
    #[derive(Frame)]
    #[frame(id = u8)]
    enum Message {
        #[frame(id = 5)]
        Rate { rate: u8 },
        #[frame(unknown)]
        Unknown { id: u8, payload: Bytes<4> },
    }
    assert_eq!(
        sheet::<Packet>(Sheets::new(), &[0xaa, 2, 1, 5, 1, 10]),
        "offset,header.switch,header.switch.id,header.switch.Left,header.switch.Right,rate,payload,error\n\
         0,Right,2,,true,10,,\n"
    );
}

#[test]
fn the_sheets_of_another_thread_are_as_raw_and_share_their_headings() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Gain {
        #[frame(wire = u8, scale = 0.5)]
        gain: f64,
    }
    let protocols = Protocols::new().with(Description::of::<Gain>("p"));
    let frame = protocols.frames(&[0xaa, 3]).next().unwrap();
    let mut first = Sheets::new().raw(true);
    let mut second = first.another();
    let row = second.row(frame).unwrap();
    assert_eq!(row.line, "0,3,,\n");
    assert!(std::ptr::eq(row.heading, first.row(frame).unwrap().heading));
}
