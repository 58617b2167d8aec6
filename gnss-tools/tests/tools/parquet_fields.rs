//! The Parquet column of each kind of field, as `docs/parquet.md` lists them. The frames are worked out by hand.

use std::io;

use gnss_core::schema::{Field, Kind, Type};
use gnss_core::wire::{Failed, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use gnss_core::{Auto, Bitmap, Bytes, Envelope, Frame, Text, TextParts};
use gnss_tools::parquet::Tables;
use gnss_tools::{Description, Protocols};
use parquet::file::reader::FileReader;

use crate::parquet_columns::{One, table};
use crate::parquet_tables::{lines, reader};

fn rows<P: Envelope + 'static>(stream: &[u8]) -> Vec<String> {
    lines(&table::<P>(Tables::new(), stream))
}

/// The path and the type of each column after `offset`.
fn types<P: Envelope + 'static>(stream: &[u8]) -> Vec<String> {
    let file = reader(&table::<P>(Tables::new(), stream));
    let columns = file.metadata().file_metadata().schema_descr().columns().iter().skip(1);
    columns.map(|column| format!("{} {}", column.path().string(), column.converted_type())).collect()
}

#[derive(Frame)]
#[frame(bits = u32)]
struct Status {
    #[frame(bit = 0)]
    locked: bool,
    #[frame(bits = 4..=12)]
    trim: i16,
    #[frame(bits = [13..=14, 1..=2])]
    channel: u8,
    #[frame(bits = 16..=19, wire = u8, scale = 0.5)]
    dilution: f64,
    #[frame(bits = 20..=23, wire = i8, scale = 0.25, offset = 3.0)]
    tilt: f64,
    #[frame(bits = 24..=25)]
    power: Power,
    #[frame(reserved)]
    reserved: u32,
}

#[derive(Frame)]
#[repr(u8)]
enum Power {
    Solar = 2,
    #[frame(unknown)]
    Unknown(u8),
}

/// Each field of `Status` in turn: set, -256, 0b01_10, 3, -2, 2, and bit 3.
const STATUS: u32 = 1 | 0x100 << 4 | (0b10 << 13 | 0b01 << 1) | 3 << 16 | 0xe << 20 | 2 << 24 | 8;
const STATUS_VALUES: &str =
    r#"locked: true, trim: -256, channel: 6, dilution: 1.5, tilt: 2.5, power: "Solar", reserved: 8"#;

#[test]
fn bit_fields_are_a_struct_of_their_values() {
    let frame = [&[0xaa][..], &STATUS.to_be_bytes()].concat();
    assert_eq!(rows::<One<Status>>(&frame), [format!("{{offset: 0, value: {{{STATUS_VALUES}}}}}")]);
    assert_eq!(types::<One<Status>>(&frame)[1..3], ["value.trim INT_16", "value.channel UINT_8"]);
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message..=rest)]
    length: Auto<u8>,
    message: Message,
    #[frame(extra)]
    rest: Bytes<8>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Status(Status),
    #[frame(id = 2)]
    Setting {
        #[frame(parts = [section, name])]
        setting: TextParts<32>,
    },
    #[frame(id = 3)]
    Words(TextParts<32>),
    #[frame(id = 4)]
    Blob(Bytes<8>),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<32> },
}

fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    [&[0xaa, id, payload.len() as u8], payload].concat()
}

#[test]
fn a_payload_of_bit_fields_has_a_column_for_each_even_when_raw() {
    let frame = frame(1, &STATUS.to_be_bytes());
    assert_eq!(rows::<Packet>(&frame), [format!("{{offset: 0, {STATUS_VALUES}, extra: null}}")]);
    assert_eq!(
        lines(&table::<Packet>(Tables::new().raw(true), &frame)),
        [
            "{offset: 0, locked: true, trim: -256, channel: 6, dilution: 3, tilt: -2, power: 2, reserved: 8, extra: null}"
        ]
    );
}

#[test]
fn text_in_parts_is_a_struct_if_they_have_names_and_otherwise_a_list() {
    assert_eq!(
        rows::<Packet>(&[frame(2, b"a\0"), frame(2, b"a\0b\0c\0d")].concat()),
        [
            r#"{offset: 0, setting: {section: "a", name: null, other_parts: null}, extra: null}"#,
            r#"{offset: 5, setting: {section: "a", name: "b", other_parts: ["c", "d"]}, extra: null}"#,
        ]
    );
    assert_eq!(
        rows::<Packet>(&[frame(3, b""), frame(3, b"a\0b")].concat()),
        ["{offset: 0, value: [], extra: null}", r#"{offset: 3, value: ["a", "b"], extra: null}"#]
    );
}

#[test]
fn no_bytes_are_an_empty_value_in_a_field_and_null_in_extra() {
    assert_eq!(rows::<Packet>(&frame(4, &[])), ["{offset: 0, value: [], extra: null}"]);
}

#[test]
fn flags_keep_their_order_beyond_a_byte() {
    let flags = [true, true, false, true, false, false, false, false, false, true];
    let stream: Vec<_> = flags.iter().flat_map(|&flag| [0xaa, flag.into()]).collect();
    let expected = (0..).step_by(2).zip(flags).map(|(offset, flag)| format!("{{offset: {offset}, value: {flag}}}"));
    assert_eq!(rows::<One<bool>>(&stream), expected.collect::<Vec<_>>());
}

#[test]
fn a_set_is_a_list_of_the_narrowest_integers_that_hold_its_members() {
    let frame = [0xaa, 0x80, 0, 0, 0, 0, 0, 0, 0b101];
    assert_eq!(rows::<One<Bitmap<u64, 193>>>(&frame), ["{offset: 0, value: [193, 195, 256]}"]);
    assert_eq!(types::<One<Bitmap<u64, 193>>>(&frame), ["value.list.element UINT_16"]);
    assert_eq!(types::<One<Bitmap<u64, 192>>>(&frame), ["value.list.element UINT_8"]);
}

#[test]
fn a_struct_with_no_values_is_true() {
    #[derive(Frame)]
    struct Marker {
        #[frame(constant = 7)]
        seven: Auto<u8>,
    }
    assert_eq!(rows::<One<Marker>>(&[0xaa, 7]), ["{offset: 0, value: true}"]);
}

#[test]
fn an_integer_whose_size_varies_is_as_wide_as_its_field() {
    #[derive(Frame)]
    #[frame(endian = big, layout = bits, sync = [0xaa])]
    struct Varying {
        #[frame(length_of = long..=padding)]
        length: Auto<u8>,
        #[frame(wire = varint)]
        long: u32,
        width: u8,
        #[frame(width = width)]
        mask: u16,
        #[frame(align = 8, fill = 0)]
        padding: Auto<u8>,
    }
    assert_eq!(types::<Varying>(&[0xaa, 3, 1, 8, 1]), ["long UINT_32", "width UINT_8", "mask UINT_16"]);
}

#[test]
fn an_id_has_the_type_that_it_has_on_the_wire() {
    #[derive(Frame)]
    #[frame(id = Text<3>)]
    enum Word {
        #[frame(id = "OFF")]
        Off,
    }
    assert_eq!(types::<Packet>(&frame(99, &[]))[0], "id UINT_8");
    assert_eq!(rows::<Nested<Word>>(b"\xaaOFF"), [r#"{offset: 0, value: {inner: {id: "OFF", name: "Off"}}}"#]);
}

#[derive(Frame)]
struct Wrap<T> {
    inner: T,
}

type Nested<T> = One<Wrap<T>>;

#[test]
fn a_misfit_of_an_envelope_with_no_message_enum_has_no_column_for_its_values() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Flag {
        #[frame(length_of = flag..=extra)]
        length: Auto<u8>,
        flag: bool,
        #[frame(extra)]
        extra: Bytes<4>,
    }
    assert_eq!(types::<Flag>(&[0xaa, 1, 2]), ["name UTF8", "error UTF8", "frame NONE"]);
}

/// Why a frame of one byte gives no table, if it does not.
fn refusal<P: Envelope + 'static>() -> Option<String> {
    let protocols = Protocols::new().with(Description::of::<P>("p"));
    let mut tables = Tables::new();
    let pushed = tables.push(protocols.frames(&[0xaa, 0]).next().unwrap(), &mut |_| Ok(()));
    let error = pushed.and_then(|()| tables.finish(&mut |_| Ok(()))).err()?;
    assert_eq!(error.kind(), io::ErrorKind::InvalidData);
    Some(error.to_string())
}

#[test]
fn fields_may_be_nested_32_deep() {
    type Five<T> = [[[[[T; 1]; 1]; 1]; 1]; 1];
    type Thirty<T> = Five<Five<Five<Five<Five<Five<T>>>>>>;
    assert_eq!(refusal::<One<Thirty<[u8; 1]>>>(), None);
    assert_eq!(
        refusal::<One<Thirty<[[u8; 1]; 1]>>>().unwrap(),
        "cannot make the table p-One: its fields are nested more than 32 deep"
    );
}

/// Declares a type of one byte whose schema says `$kind`, and which shows `$value` whatever it reads.
macro_rules! hand_written {
    ($name:ident, $kind:expr, $value:expr) => {
        struct $name;

        impl Wire for $name {
            const SIZE: Size = Size::fixed(1);
            const TYPE: &'static Type = &Type::new("Own", Self::SIZE, $kind);

            fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                input.take(1).map(|_| Self)
            }

            fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                output.put(&[0])
            }

            fn wire_len(&self) -> usize {
                1
            }

            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                visitor.value(field, $value, 1);
            }

            fn build(_: &mut dyn Source) -> Result<Self, Failed> {
                Ok(Self)
            }
        }
    };
}

#[test]
fn a_hand_written_type_may_show_a_float_for_a_number_or_bits_with_no_fields() {
    hand_written!(Single, Kind::Number, Value::F32(1.5));
    hand_written!(Blank, Kind::Bits(&[]), Value::Bits { raw: 5, fields: &[] });
    assert_eq!(rows::<One<Single>>(&[0xaa, 0]), ["{offset: 0, value: 1.5}"]);
    assert_eq!(rows::<One<Blank>>(&[0xaa, 0]), ["{offset: 0, value: 5}"]);
}

#[test]
fn a_hand_written_type_that_shows_what_its_schema_cannot_hold_is_refused() {
    hand_written!(High, Kind::Signed, Value::Signed(128));
    hand_written!(Low, Kind::Signed, Value::Signed(-129));
    hand_written!(Stray, Kind::Signed, Value::Bytes(&[1]));
    assert!(refusal::<One<High>>().unwrap().ends_with("values from 128 to 128 do not fit the 8 bits of their type"));
    assert!(refusal::<One<Low>>().unwrap().ends_with("values from -129 to -129 do not fit the 8 bits of their type"));
    assert!(refusal::<One<Stray>>().unwrap().ends_with("the schema has no place for `value` at offset 0"));
}

#[test]
fn a_frame_whose_hand_written_message_is_absent_is_among_the_unknown_ones() {
    hand_written!(Missing, Message::TYPE.kind, Value::Absent);
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct Silent {
        sender: u8,
        message: Missing,
    }
    assert_eq!(
        rows::<Silent>(&[0xaa, 7, 0]),
        ["{offset: 0, header: {sender: 7}, id: null, name: null, payload: null, error: null, frame: null}"]
    );
}
