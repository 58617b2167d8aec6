//! What the schema and a visitor are told of a declaration.

use gnss::schema::{Coding, Field, Kind, Type, VariantId};
use gnss::wire::{Choice, Group, Number, Value, Visitor, Wire, walk};
use gnss::{Bytes, Frame, Text};

use crate::{assert_codec, bytes, decode_error};

fn field_names(ty: &Type) -> Vec<&str> {
    ty.fields().iter().map(|field| field.name).collect()
}

#[derive(Frame)]
struct Bare(u8);

#[derive(Frame)]
struct WithAnAttribute(#[frame(unit = "m")] u8);

#[derive(Frame)]
struct Named {
    level: u8,
}

#[test]
fn only_a_tuple_struct_with_no_attributes_is_shown_as_its_one_field() {
    assert!(matches!(Bare::TYPE.kind, Kind::Unsigned));
    assert_eq!([WithAnAttribute::TYPE, Named::TYPE].map(field_names), [["0"], ["level"]]);
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, number)]
struct Gain(bool);

impl Number for Gain {
    fn to_f64(&self) -> f64 {
        if self.0 { 1.5 } else { 1.0 }
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(Self(value > 1.0))
    }
}

#[test]
fn a_custom_number_of_one_field_is_not_shown_as_that_field() {
    assert_eq!(Values::of(&Gain(true)), ["F64(1.5)"]);
    assert!(decode_error::<Gain>("02").starts_with("Gain.0 at byte 0"));
}

#[derive(Frame)]
#[frame(id = u8, context = bool)]
enum Message {
    #[frame(id = 1)]
    Tuple(#[frame(wire = u8)] u16),
    #[frame(id = 2)]
    Level { level: u8 },
    #[frame(id = 3)]
    Payload { payload: u8 },
    #[frame(id = 4)]
    Ended(#[frame(until = 0)] Text<4>),
    #[frame(when = context)]
    Any { id: u8, level: u8 },
    #[frame(unknown)]
    Unknown {
        id: u8,
        #[frame(max = 4)]
        payload: Vec<u8>,
    },
}

#[test]
fn a_variant_is_shown_as_its_one_field_only_if_that_is_its_payload() {
    let variants = Message::PAYLOAD_TYPE.variants();
    let fields: Vec<_> = variants.iter().map(|variant| field_names(variant.payload.ty)).collect();
    assert_eq!(fields, [&[][..], &["level"], &["payload"], &["0"], &["level"], &[]]);
    assert!(matches!(variants[0].payload.ty.kind, Kind::Unsigned));
    assert!(matches!(variants[5].payload.ty.kind, Kind::Bytes));
}

#[derive(Frame)]
enum WithoutIds {
    #[frame(len = 1)]
    Short(u8),
    Long(Bytes<4>),
}

#[test]
fn a_variant_with_no_id_takes_any_only_if_its_enum_has_ids() {
    assert_eq!(Message::PAYLOAD_TYPE.variants()[4].id, VariantId::Any);
    assert_eq!(WithoutIds::PAYLOAD_TYPE.variants()[0].id, VariantId::None);
}

#[derive(Frame)]
#[frame(wire = bcd8)]
enum Rate {
    #[frame(value = 25)]
    Fast,
}

#[test]
fn an_enum_of_codes_has_the_coding_of_its_wire() {
    assert_eq!((Rate::TYPE.coding(), Rate::TYPE.range()), (Coding::Bcd, (0, 99)));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Lists {
    #[frame(none = 0)]
    gaps: [Option<u16>; 1],
    #[frame(wire = bcd8, max = 2)]
    minutes: Vec<u8>,
}

#[test]
fn an_item_in_a_layout_of_bytes_has_its_size_in_bytes() {
    let Kind::List { item, .. } = Lists::TYPE.fields()[0].ty.kind else { panic!() };
    assert_eq!((item.size.fixed_len(), item.bits()), (Some(2), None));
}

#[test]
fn a_vector_of_bytes_with_a_wire_is_a_list_of_numbers() {
    assert_codec(Lists { gaps: [None], minutes: vec![59] }, "0000 59");
}

#[derive(Default)]
struct Values(Vec<String>);

impl Values {
    fn of(value: &impl Wire) -> Vec<String> {
        let mut values = Self::default();
        walk(value, &mut values);
        values.0
    }
}

impl Visitor for Values {
    fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
        self.0.push(format!("{value:?}"));
    }

    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}
    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}

#[derive(Frame)]
#[frame(endian = big)]
struct Integers {
    #[frame(wire = i24)]
    drift: i32,
    #[frame(scale = 0.5, offset = -40.0)]
    temperature: u8,
}

#[test]
fn an_integer_is_shown_with_its_sign_and_its_scale() {
    let integers = Integers::decode(&bytes("fffffe 82")).unwrap();
    assert_eq!(Values::of(&integers), ["Signed(-2)", "Scaled { raw: 130, value: 25.0 }"]);
    assert_eq!(integers.temperature(), 25.0);
}
