//! What the derive puts in a schema.

use gnss::schema::{Field, Kind, Role, Rule};
use gnss::wire::{Group, Number, Size, Value, Visitor, Wire};
use gnss::{Auto, Bytes, Envelope, Frame};

use crate::bytes;

#[derive(Frame)]
#[frame(endian = big)]
struct Packet {
    #[frame(optional_sync = [0xf6], default = true)]
    preamble: bool,
    #[frame(constant = 1)]
    version: Auto<u8>,
    #[frame(default = Some(7), none = 0xff)]
    node: Option<u8>,
    #[frame(reserved)]
    spare: u8,
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[derive(Frame)]
#[frame(id = u8, layout = bits)]
enum Message {
    #[frame(id = 1)]
    Clock {
        is_set: bool,
        #[frame(when = is_set, wire = u5)]
        hour: Option<u8>,
        #[frame(align = 8)]
        padding: u8,
    },
}

#[derive(Frame)]
#[frame(endian = big)]
struct Padded {
    level: u8,
    #[frame(align = 2)]
    tidy: Auto<u8>,
    #[frame(align = 4)]
    kept: Bytes<3>,
}

fn roles(fields: &[Field]) -> Vec<Role> {
    fields.iter().map(|field| field.role).collect()
}

#[test]
fn each_field_has_its_role() {
    use Role::{Constant, Extra, Length, Message, Reserved, Value};
    assert_eq!(roles(Packet::TYPE.fields()), [Value, Constant, Value, Reserved, Length, Message, Extra]);
    assert_eq!(roles(Padded::TYPE.fields()), [Value, Constant, Reserved]);
}

struct Shown(String);

impl Visitor for Shown {
    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}

    fn value(&mut self, _: &'static Field, value: Value<'_>, _: usize) {
        self.0 = format!("{value:?}");
    }
}

#[test]
fn defaults_and_constants_are_shown_and_only_a_default_may_be_left_out() {
    let declared = |field: &'static Field| {
        let mut shown = Shown(String::new());
        field.visit_default(&mut shown);
        (shown.0, field.has_default)
    };
    let expected = [("Bool(true)", true), ("Unsigned(1)", false), ("Unsigned(7)", true), ("", false)];
    for (field, (value, has_default)) in Packet::TYPE.fields().iter().zip(expected) {
        assert_eq!(declared(field), (value.to_owned(), has_default), "{}", field.name);
    }
}

#[test]
fn the_code_for_no_value_is_among_the_rules() {
    assert!(Packet::TYPE.fields()[2].rules().contains(&Rule::NoValue("0xff")));
}

#[test]
fn a_variant_and_an_optional_field_have_sizes_in_bits_in_a_bit_layout() {
    let clock = Message::TYPE.variants()[0].payload.ty;
    assert!(clock.bits().is_some());
    assert_eq!(clock.fields()[1].ty.bits(), Some(Size::between(0, 5)));
}

#[test]
fn padding_that_keeps_its_bits_is_a_number_one_bit_narrower_than_its_multiple() {
    let padding = &Message::TYPE.variants()[0].payload.ty.fields()[2];
    assert_eq!((padding.ty.name, padding.range()), ("u7", (0, 127)));
}

#[test]
fn a_frame_starts_with_its_optional_sync_or_with_the_constant_after_it() {
    assert_eq!(Packet::STARTS, [0xf6, 1]);
    let has_preamble = |hex| Packet::decode(&bytes(hex)).unwrap().preamble;
    assert_eq!(["f6 01 07 00 02 01 00", "01 07 00 02 01 00"].map(has_preamble), [true, false]);
}

#[derive(PartialEq, Frame)]
#[frame(number)]
struct Whole {
    degrees: u8,
}

impl Number for Whole {
    fn to_f64(&self) -> f64 {
        self.degrees.into()
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(Self { degrees: value as u8 })
    }
}

#[test]
fn a_custom_number_hides_its_fields() {
    assert!(matches!(Whole::TYPE.kind, Kind::Number));
}
