//! Every value of a message with its place in the payload, found by walking the schema.

use gnss_ubx::Message;
use gnss_ubx::gnss_core::schema::{Field, Role};
use gnss_ubx::gnss_core::wire::{Group, Value, Visitor, walk};

#[derive(Debug)]
pub struct Leaf {
    /// The field's name; for a bit field, its holder's too.
    pub name: String,
    pub unit: &'static str,
    pub bit: usize,
    pub width: usize,
    pub content: Content,
}

#[derive(Debug)]
pub enum Content {
    Integer(i128),
    Real(f64),
    Text(String),
    /// A set or bytes, which the oracle may read in pieces.
    Bits(Vec<u8>),
    /// A count or a constant.
    Computed,
    /// The code for "no value".
    None,
}

#[derive(Default)]
pub struct Leaves {
    /// In the order of their places.
    pub found: Vec<Leaf>,
    /// Each struct of bit fields as one integer, which is how the oracle reads some.
    pub wholes: Vec<Leaf>,
    bit: usize,
}

impl Leaves {
    pub fn of(message: &Message) -> Self {
        let mut leaves = Self::default();
        walk(message, &mut leaves);
        leaves
    }

    /// The last one that starts at this bit or before it.
    pub fn at(&self, bit: usize) -> Option<&Leaf> {
        self.found[..self.found.partition_point(|leaf| leaf.bit <= bit)].last()
    }

    fn add(&mut self, name: String, field: &Field, value: Value, bit: usize, width: usize) {
        let content = match value {
            _ if field.role == Role::Reserved || width == 0 => return,
            Value::Bits { raw, fields } => {
                for member in fields {
                    let start = bit + member.mask.trailing_zeros() as usize;
                    let name = format!("{name}.{}", member.name);
                    self.add(name, member, member.extract(raw), start, member.mask.count_ones() as usize);
                }
                self.wholes.push(Leaf { name, unit: "", bit, width, content: Content::Integer(raw.into()) });
                return;
            }
            Value::Unsigned(number) => Content::Integer(number.into()),
            Value::Signed(number) | Value::Code { raw: number, .. } => Content::Integer(number.into()),
            Value::Bool(flag) => Content::Integer(flag.into()),
            Value::F32(number) => Content::Real(number.into()),
            Value::F64(number) | Value::Scaled { value: number, .. } => Content::Real(number),
            Value::Text { text, .. } => Content::Text(String::from_utf8_lossy(text).into()),
            Value::Bitmap { raw, .. } => Content::Bits(raw.to_le_bytes().into()),
            Value::Bytes(bytes) => Content::Bits(bytes.into()),
            Value::Computed => Content::Computed,
            Value::Absent | Value::Empty => Content::None,
            other => panic!("{name} is {other:?}"),
        };
        self.found.push(Leaf { name, unit: field.unit, bit, width, content });
    }
}

impl Visitor for Leaves {
    fn value(&mut self, field: &'static Field, value: Value<'_>, len: usize) {
        self.add(field.name.into(), field, value, self.bit, 8 * len);
        self.bit += 8 * len;
    }

    fn bit_value(&mut self, field: &'static Field, value: Value<'_>, bits: usize, _: usize) {
        self.add(field.name.into(), field, value, self.bit, bits);
        self.bit += bits;
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        if let Group::Variant { variant, .. } = group
            && let Some(version) = variant.sub_id()
        {
            self.value(field, Value::Unsigned(version.into()), 1);
        }
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {}
}
