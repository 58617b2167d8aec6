//! Schemas: how they are put together, and the offsets and ranges that follow from them.

use gnss::schema::{ByteOrder, Coding, Field, Kind, Role, Rule, Scale, Type, Variant, VariantId};
use gnss::stream::Stuffing;
use gnss::wire::{Size, Value, Wire};
use gnss::{Frame, NulText};

use crate::assert_codec;

#[test]
fn a_field_keeps_each_thing_that_is_said_of_it() {
    let field = Field::new("level", "", u8::TYPE)
        .role(Role::Count)
        .unit("m")
        .scale(&Scale::UNIT)
        .mask(0xf0)
        .parts(&["part"])
        .order(ByteOrder::Big)
        .marker(&[0xaa])
        .with_rules(&[Rule::TrimZeros])
        .with_default()
        .showing(|field, visitor| visitor.value(field, Value::Unsigned(3), 1));
    assert_eq!((field.role, field.unit, field.scale, field.mask), (Role::Count, "m", Some(&Scale::UNIT), 0xf0));
    assert_eq!((field.parts, field.order, field.marker), (&["part"][..], Some(ByteOrder::Big), &[0xaa][..]));
    assert_eq!((field.rules(), field.has_default), (&[Rule::TrimZeros][..], true));
    assert_eq!(Box::leak(Box::new(field)).default_bits(), Some(0x30));
}

#[test]
fn a_type_keeps_each_thing_that_is_said_of_it() {
    let ty = u8::TYPE.sized(Size::fixed(3)).doc("A level.").order(ByteOrder::Big).with_stuffing(&Stuffing::Slip);
    assert_eq!((ty.size, ty.doc), (Size::fixed(3), "A level."));
    assert_eq!((ty.order, ty.stuffing()), (Some(ByteOrder::Big), Some(Stuffing::Slip)));
    let ty = u8::TYPE.in_bits(Size::fixed(9));
    assert_eq!((ty.size, ty.bits()), (Size::fixed(2), Some(Size::fixed(9))));
    assert!(matches!(u32::TYPE.coded(32, Coding::Float).kind, Kind::Number));
}

#[test]
fn a_struct_that_stands_for_its_one_field_has_the_range_of_that() {
    let field = i8::TYPE.coded(5, Coding::SignMagnitude);
    let ty = Type::new("Drift", Size::fixed(1), Kind::Struct(&[])).standing_for(&field);
    assert_eq!((ty.name, ty.is_signed(), ty.range()), ("Drift", true, (-15, 15)));
}

#[test]
fn a_variant_keeps_its_sub_id() {
    let variant = Variant::new(VariantId::Number(1), Field::new("Move", "", u8::TYPE), "");
    assert_eq!([variant.sub_id(), variant.with_sub_id(7).sub_id()], [None, Some(7)]);
}

#[derive(Frame)]
#[frame(endian = big)]
struct InBytes {
    week: u16,
    flags: Flags,
    name: NulText<8>,
    last: u8,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Flags {
    #[frame(bits = 0..=3)]
    low: u8,
    #[frame(bits = 4..=7)]
    high: u8,
}

#[derive(Frame)]
#[frame(endian = big, layout = bits)]
struct Clock {
    #[frame(wire = bcd7)]
    minute: u8,
    is_set: bool,
    #[frame(wire = i11)]
    drift: i16,
    #[frame(wire = u5)]
    hour: u8,
}

#[test]
fn a_field_has_an_offset_unless_one_before_it_varies_in_size() {
    assert_eq!([0, 1, 2, 3].map(|field| InBytes::TYPE.offset_of(field)), [Some(0), Some(2), Some(3), None]);
    assert_eq!([0, 1, 2, 3].map(|field| Clock::TYPE.bit_offset_of(field)), [0, 7, 8, 19].map(Some));
    assert_eq!([0, 1, 2, 3].map(|field| Clock::TYPE.offset_of(field)), [0, 0, 1, 2].map(Some));
    assert_eq!(Flags::TYPE.offset_of(1), Some(0));
}

#[test]
fn a_range_follows_from_the_width_and_the_coding_and_ends_at_64_bits() {
    let ranges: Vec<_> = Clock::TYPE.fields().iter().map(Field::range).collect();
    assert_eq!(ranges, [(0, 79), (0, 1), (-1024, 1023), (0, 31)]);
    assert_eq!(<[u8; 20]>::TYPE.range(), (0, u64::MAX.into()));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Narrowed {
    width: u8,
    #[frame(width = width)]
    value: i8,
}

#[test]
fn a_signed_number_of_no_bits_is_zero() {
    assert_codec(Narrowed { width: 0, value: 0 }, "00");
}
