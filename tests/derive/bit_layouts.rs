//! Fields of any width, across bytes.

use deku::{DekuContainerRead, DekuContainerWrite, DekuRead, DekuWrite};
use gnss_core::checksum::Crc24Q;
use gnss_core::schema::{Kind, Type};
use gnss_core::{Auto, Bytes, Envelope, Frame, List, Text};

use crate::{assert_layout, bytes, decode_error, encode_error};

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(layout = bits)]
struct Station {
    #[frame(wire = u12)]
    station: u16,
    #[frame(wire = u6)]
    epoch_year: u8,
    systems: [bool; 3],
    computed: bool,
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    x: f64,
    #[frame(wire = u2)]
    oscillator: u8,
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    y: f64,
    #[frame(wire = u2)]
    quarter_cycle: u8,
    #[frame(wire = i38, scale = 0.0001, unit = "m")]
    z: f64,
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u16, wire = u12, layout = bits)]
#[allow(clippy::large_enum_variant, reason = "it is declared as firmware would")]
enum Message {
    #[frame(id = 1005)]
    Station(Station),
    #[frame(id = none)]
    KeepAlive,
    #[frame(unknown)]
    Unknown { id: u16, payload: Bytes<1023> },
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits, sync = [0xd3])]
struct Packet {
    #[frame(reserved, wire = u6)]
    reserved: u8,
    #[frame(length_of = message..=extra, wire = u10)]
    length: Auto<u16>,
    #[frame(message)]
    message: Message,
    #[frame(align = 8)]
    padding: u8,
    #[frame(extra)]
    extra: Bytes<64>,
    #[frame(checksum = Crc24Q, wire = u24, over = ..crc)]
    crc: Auto<u32>,
}

fn packet(message: Message) -> Packet {
    Packet { reserved: 0, length: Auto::new(), message, padding: 0, extra: Bytes::new(), crc: Auto::new() }
}

/// The worked example of RTCM 10403.
const STATION: &str = "d3 0013 3ed7d30202980edeef34b4bd62ac0941986f33 360b98";

#[test]
fn a_frame_with_a_ten_bit_length_and_a_twelve_bit_id_has_the_values_of_its_standard() {
    let station = Station {
        station: 2003,
        epoch_year: 0,
        systems: [true, false, false],
        computed: false,
        x: 1_114_104.599_9,
        oscillator: 0,
        y: -4_850_729.710_8,
        quarter_cycle: 0,
        z: 3_975_521.464_3,
    };
    assert_layout(packet(Message::Station(station)), STATION);
    assert_eq!(Packet::MAX_FRAME_LEN, 1029);
}

#[test]
fn a_payload_too_short_for_an_id_has_a_variant() {
    assert_layout(packet(Message::KeepAlive), "d3 0000 47ea4b");
    let two_bytes = Packet { extra: [1, 2].into(), ..packet(Message::KeepAlive) };
    assert!(encode_error(two_bytes).contains("would be read back"));
}

#[test]
fn a_frame_opened_as_unknown_keeps_the_bits_after_its_id() {
    let opaque = Packet::open_opaque(&bytes(STATION)).unwrap();
    assert!(matches!(&opaque.message, Message::Unknown { id: 1005, payload } if payload[..2] == [0x7d, 0x30]));
    assert_eq!((opaque.padding, opaque.encode_to_vec()), (3, Ok(bytes(STATION))));
}

macro_rules! against_deku {
    ($test:ident, $endian:ident, $deku_endian:literal, $order:literal) => {
        #[test]
        fn $test() {
            #[derive(Debug, Frame)]
            #[frame(endian = $endian, layout = bits)]
            struct Ours {
                #[frame(wire = u4)]
                a: u8,
                #[frame(wire = u63)]
                b: u64,
                #[frame(wire = u61)]
                c: u64,
                #[frame(wire = u15)]
                d: u16,
                e: bool,
            }

            #[derive(Debug, DekuRead, DekuWrite)]
            #[deku(endian = $deku_endian, bit_order = $order)]
            struct Theirs {
                #[deku(bits = 4)]
                a: u8,
                #[deku(bits = 63)]
                b: u64,
                #[deku(bits = 61)]
                c: u64,
                #[deku(bits = 15)]
                d: u16,
                #[deku(bits = 1)]
                e: u8,
            }

            let mut random = fastrand::Rng::with_seed(1);
            for _ in 0..200 {
                let wire: Vec<u8> = (0..18).map(|_| random.u8(..)).collect();
                let ours = Ours::decode(&wire).unwrap();
                let (_, theirs) = Theirs::from_bytes((&wire, 0)).unwrap();
                assert_eq!(
                    (ours.a, ours.b, ours.c, ours.d, ours.e),
                    (theirs.a, theirs.b, theirs.c, theirs.d, theirs.e == 1)
                );
                assert_eq!(ours.encode_to_vec().unwrap(), theirs.to_bytes().unwrap());
            }
        }
    };
}

against_deku!(the_most_significant_bit_first_agrees_with_deku, big, "big", "msb");
against_deku!(the_least_significant_bit_first_agrees_with_deku, little, "little", "lsb");

#[derive(Clone, Copy, Debug, PartialEq, Frame)]
#[frame(wire = u3)]
enum Mode {
    Off,
    On,
    #[frame(unknown)]
    Other(u8),
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(bits = u5)]
struct Flags {
    #[frame(bit = 4)]
    locked: bool,
    #[frame(bits = 0..=3)]
    trim: i8,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Nested {
    mode: Mode,
    #[frame(count = u2)]
    name: Text<3>,
    flags: Flags,
    #[frame(count = u2)]
    modes: List<Mode, 3>,
    level: f32,
    #[frame(align = 8, fill = 1)]
    padding: Auto<u8>,
}

#[test]
fn codes_flags_lists_and_types_made_of_bytes_may_start_within_a_byte() {
    let nested = Nested {
        mode: Mode::On,
        name: "A".parse().unwrap(),
        flags: Flags { locked: true, trim: -1 },
        modes: [Mode::Other(5)].into(),
        level: 1.0,
        padding: Auto::new(),
    };
    // 001 01 01000001 11111 01 101, then 0x3f800000 and one bit of fill.
    assert_layout(nested, "2a 0f da 7f000001");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Cells {
    #[frame(wire = u4)]
    satellites: u8,
    #[frame(wire = u4)]
    signals: u8,
    #[frame(width = satellites.count_ones() * signals.count_ones())]
    mask: u8,
    #[frame(count = mask.count_ones(), wire = i5, none = -16)]
    ranges: List<Option<i8>, 8>,
}

#[test]
fn a_width_and_a_count_come_from_masks() {
    let cells = |mask| Cells { satellites: 0b1011, signals: 0b0011, mask, ranges: [Some(-1), None].into() };
    // 100001 11111 10000
    assert_layout(cells(0b10_0001), "b3 87 f0");
    assert_eq!(encode_error(cells(0b100_0001)), "Cells.mask at byte 1: 65 is outside 0 to 63");
    assert_eq!(encode_error(cells(0b1)), "Cells.ranges at byte 1: length 2 is outside 1 to 1");
    assert!(decode_error::<Cells>("ff 00 00").contains("to be from 0 to 8 bits"));
}

#[test]
fn bits_that_do_not_end_on_a_byte_are_refused_both_ways() {
    let cells = Cells { satellites: 1, signals: 1, mask: 0, ranges: List::new() };
    assert!(encode_error(cells).contains("needs an `align` field"));
    assert!(decode_error::<Cells>("11 00").contains("needs an `align` field"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, bits = u16)]
struct Split {
    #[frame(bits = [0..=3, 12..=15])]
    value: u8,
    #[frame(bits = [8..=11, 4..=7])]
    swapped: i8,
}

#[test]
fn one_integer_may_be_in_several_ranges() {
    assert_layout(Split { value: 0x21, swapped: 0xab_u8 as i8 }, "a1 2b");
    let [value, swapped] = Split::SCHEMA.fields() else { panic!() };
    assert!(matches!(value.extract(0x2ba1), gnss_core::wire::Value::Unsigned(0x21)));
    assert!(matches!(swapped.extract(0x2ba1), gnss_core::wire::Value::Signed(-0x55)));
    assert_eq!((value.deposit(0x21), swapped.deposit(-0x55)), (Some(0x2001), Some(0x0ba0)));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u16)]
enum Block {
    #[frame(id = 0x0fa7)]
    Time(u16),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, layout = bits, sync = b"$@")]
struct Revised {
    #[frame(id_of = block, wire = u13)]
    number: Auto<u16>,
    #[frame(wire = u3)]
    revision: u8,
    #[frame(length_of = ..)]
    length: Auto<u8>,
    block: Block,
}

#[test]
fn an_id_may_share_an_integer_with_another_field() {
    let revised = Revised { number: Auto::new(), revision: 2, length: Auto::new(), block: Block::Time(0x1234) };
    assert_layout(revised, "2440 a74f 07 3412");
}

/// A counted list is read several items to a load, and an array item by item.
macro_rules! list_against_array {
    ($test:ident, $endian:ident) => {
        #[test]
        fn $test() {
            #[derive(Frame)]
            #[frame(endian = $endian, layout = bits)]
            struct Lists {
                #[frame(count = 7)]
                flags: List<bool, 7>,
                #[frame(count = 27, wire = i3, none = -4)]
                small: List<Option<i8>, 27>,
                #[frame(count = 8, wire = u17, scale = 0.5)]
                wide: List<f64, 8>,
            }

            #[derive(Frame)]
            #[frame(endian = $endian, layout = bits)]
            struct Arrays {
                flags: [bool; 7],
                #[frame(wire = i3, none = -4)]
                small: [Option<i8>; 27],
                #[frame(wire = u17, scale = 0.5)]
                wide: [f64; 8],
            }

            let mut random = fastrand::Rng::with_seed(2);
            for _ in 0..50 {
                let wire: Vec<u8> = (0..28).map(|_| random.u8(..)).collect();
                let lists = Lists::decode(&wire).unwrap();
                let arrays = Arrays::decode(&wire).unwrap();
                assert_eq!(lists.flags[..], arrays.flags);
                assert_eq!(lists.small[..], arrays.small);
                assert_eq!(lists.wide[..], arrays.wide);
            }
        }
    };
}

list_against_array!(a_list_with_its_most_significant_bit_first_has_the_items_of_an_array, big);
list_against_array!(a_list_with_its_least_significant_bit_first_has_the_items_of_an_array, little);

#[test]
fn the_schema_gives_an_item_its_size_in_bits() {
    #[derive(Frame)]
    #[frame(layout = bits)]
    struct Lists {
        #[frame(count = 2)]
        flags: List<bool, 4>,
        grid: [[bool; 3]; 2],
        #[frame(wire = u10, none = 0)]
        levels: [Option<u16>; 2],
    }

    let item_bits = |list: &Type| match list.kind {
        Kind::List { item, .. } => (item, item.bits().and_then(|bits| bits.fixed_len())),
        _ => panic!("{} is no list", list.name),
    };
    let [flags, grid, levels] = [0, 1, 2].map(|index| item_bits(Lists::SCHEMA.fields()[index].ty));
    assert_eq!([flags.1, grid.1, item_bits(grid.0).1, levels.1], [Some(1), Some(3), Some(1), Some(10)]);
}

#[test]
fn a_counted_list_takes_and_writes_only_its_own_bits() {
    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big, layout = bits)]
    struct Nibbles {
        #[frame(wire = u4)]
        count: u8,
        #[frame(count = count, wire = u4)]
        items: List<u8, 16>,
        tail: [u8; 9],
    }

    // Five items are one whole word of four, and the start of another.
    let value = Nibbles { count: 5, items: [1, 2, 3, 4, 5].into(), tail: [0xee; 9] };
    let mut buffer = [0xaa; 14];
    assert_eq!(value.encode(&mut buffer), Ok(12));
    assert_eq!(buffer[..], bytes("51 23 45 ee ee ee ee ee ee ee ee ee aa aa"));
    assert_layout(value, "51 23 45 ee ee ee ee ee ee ee ee ee");
}
