//! Every value of a message with its place in the payload, found by walking the schema.

use gnss_rtcm3::Message;
use gnss_rtcm3::gnss_core::schema::Field;
use gnss_rtcm3::gnss_core::wire::{Group, Value, Visitor, walk};

pub struct Leaf {
    pub field: &'static Field,
    pub bit: usize,
    pub width: usize,
    pub content: Content,
}

#[derive(Debug)]
pub enum Content {
    Integer(i128),
    Real(f64),
    /// The code for "no value".
    None,
}

pub fn of(message: &Message) -> Vec<Leaf> {
    let mut leaves = Leaves::default();
    walk(message, &mut leaves);
    leaves.found
}

#[derive(Default)]
struct Leaves {
    bit: usize,
    found: Vec<Leaf>,
}

impl Leaves {
    fn add(&mut self, field: &'static Field, width: usize, content: Content) {
        if width > 0 {
            self.found.push(Leaf { field, bit: self.bit, width, content });
        }
        self.bit += width;
    }
}

impl Visitor for Leaves {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        self.bit_value(field, value, 8 * len, len);
    }

    fn bit_value(&mut self, field: &'static Field, value: Value<'_>, bits: usize, _: usize) {
        let content = match value {
            Value::Text { wire, .. } => {
                return wire.iter().for_each(|&byte| self.add(field, 8, Content::Integer(byte.into())));
            }
            Value::Unsigned(number) => Content::Integer(number.into()),
            Value::Signed(number) | Value::Code { raw: number, .. } => Content::Integer(number.into()),
            Value::Bool(flag) => Content::Integer(flag.into()),
            Value::Scaled { value, .. } => Content::Real(value),
            // pyrtcm gives a mask as it is sent, with the first member in the highest bit.
            Value::Bitmap { raw, .. } => Content::Integer((raw.reverse_bits() >> (64 - bits)).into()),
            Value::Absent | Value::Empty => Content::None,
            other => panic!("{} is {other:?}", field.name),
        };
        self.add(field, bits, content);
    }

    fn id_bits(&mut self, bits: usize) {
        self.bit += bits;
    }

    fn enter(&mut self, _: &'static Field, _: Group<'_>) {}

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}
