//! A declaration as data, from which both its source and the model's reading of it come.

mod choices;
mod expression;
mod fields;
mod random;
mod roots;

use std::ops::Range;
use std::rc::Rc;

pub use expression::{Condition, Expr, Names};
pub use roots::of_seed;

pub struct Declaration {
    pub name: String,
    pub in_bits: bool,
    pub order: Option<Order>,
    /// Whether its holder passes it a `u8`.
    pub takes_context: bool,
    pub body: Body,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Order {
    pub big: bool,
    /// In a word layout: whether the high word comes first.
    pub high_word_first: Option<bool>,
}

pub enum Body {
    Struct {
        fields: Vec<Field>,
        framing: Option<Framing>,
    },
    Codes {
        wire: Wire,
        codes: Vec<i128>,
        keeps_unknown: bool,
    },
    /// Bits that no member has are in a last field, `reserved`.
    Packed {
        bits: u32,
        members: Vec<Member>,
    },
    Choice {
        id: Option<Wire>,
        variants: Vec<Variant>,
    },
}

/// What makes a struct an envelope. Its sync bytes and trailer are among its fields.
#[derive(Clone, Copy, PartialEq)]
pub enum Framing {
    Plain,
    Dle,
    Slip,
    Hdlc,
    Cobs,
}

pub struct Member {
    /// The place of each bit of the value, lowest first.
    pub ranges: Vec<Range<u32>>,
    pub signed: bool,
}

pub struct Variant {
    pub ids: Ids,
    pub sub_id: Option<u8>,
    pub len: Option<usize>,
    pub when: Option<Condition>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Ids {
    /// The enum has none.
    None,
    One(u64),
    Range(u64, u64),
    Any,
    Missing,
    Unknown,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Wire {
    pub bits: u32,
    pub signed: bool,
    pub coding: Coding,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Coding {
    Binary,
    SignMagnitude,
    Bcd,
    /// A zigzag one, if it is signed.
    Varint,
}

#[derive(Clone)]
pub enum Type {
    Integer(Wire),
    /// An `f64` that is the wire integer over `divisor`, plus `offset`.
    Scaled {
        wire: Wire,
        divisor: f64,
        offset: f64,
    },
    Float {
        bits: u32,
    },
    /// An `f64` that is a thousand times the `f32` on the wire.
    ScaledFloat,
    Bool,
    Nullable {
        inner: Box<Type>,
        code: i128,
    },
    Array {
        item: Box<Type>,
        len: usize,
    },
    List {
        item: Box<Type>,
        max: usize,
        on_heap: bool,
    },
    Bytes {
        kind: Bytes,
        max: usize,
    },
    Named {
        declaration: Rc<Declaration>,
        boxed: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Bytes {
    Plain,
    Text,
    NulText,
    FixedText,
    Vec,
    String,
}

pub enum Field {
    Data(Box<Data>),
    Marker(Vec<u8>),
    Constant {
        wire: Wire,
        value: i128,
    },
    /// An inline count is an attribute of the list after it.
    Count {
        wire: Wire,
        bias: i128,
        lists: Vec<usize>,
        inline: bool,
    },
    Id {
        wire: Wire,
        message: usize,
    },
    Length {
        wire: Wire,
        bias: i128,
        scope: Range<usize>,
    },
    Checksum {
        algorithm: Algorithm,
        scope: Range<usize>,
        when: Option<Condition>,
    },
    Padding {
        multiple: usize,
        fill: u8,
        is_kept: bool,
    },
}

pub struct Data {
    pub ty: Type,
    pub presence: Presence,
    pub end: End,
    pub item_len: Option<Expr>,
    pub context: Option<Expr>,
    /// When it is big-endian, if the data chooses.
    pub big_when: Option<Condition>,
    pub valid: Option<Condition>,
    /// `message` or `extra`.
    pub flag: Option<&'static str>,
}

pub enum Presence {
    Always,
    IfRoom,
    When(Condition),
}

pub enum End {
    /// The type itself says, if only by running to the end.
    Own,
    /// The index of its count.
    Counted(usize),
    Count(Expr),
    Len(Expr),
    Until(i128),
    Width(Expr),
    /// The index of its id.
    Identified(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Algorithm {
    Xor,
    Crc16Xmodem,
    Crc16CcittFalse,
    Crc24Q,
    Crc32,
}

impl Algorithm {
    pub fn wire(self) -> Wire {
        Wire::unsigned(match self {
            Self::Xor => 8,
            Self::Crc16Xmodem | Self::Crc16CcittFalse => 16,
            Self::Crc24Q => 24,
            Self::Crc32 => 32,
        })
    }
}

impl Wire {
    pub const fn unsigned(bits: u32) -> Self {
        Self { bits, signed: false, coding: Coding::Binary }
    }

    /// The Rust integer that holds it.
    pub fn native(self) -> Self {
        Self { bits: self.bits.next_power_of_two().max(8), coding: Coding::Binary, ..self }
    }

    pub fn range(self) -> std::ops::RangeInclusive<i128> {
        let half = 1_i128 << self.bits >> 1;
        match self.coding {
            Coding::SignMagnitude => 1 - half..=half - 1,
            Coding::Bcd => 0..=10_i128.pow(self.bits / 4) - 1,
            _ if self.signed => -half..=half - 1,
            _ => 0..=(1 << self.bits) - 1,
        }
    }

    pub fn least_bits(self) -> usize {
        if self.coding == Coding::Varint { 8 } else { self.bits as usize }
    }
}

impl Declaration {
    pub fn is_envelope(&self) -> bool {
        matches!(self.body, Body::Struct { framing: Some(_), .. })
    }

    /// The fewest bits that it takes.
    fn least_bits(&self) -> usize {
        match &self.body {
            Body::Struct { fields, .. } => least_bits(fields, self.in_bits),
            Body::Codes { wire, .. } => wire.least_bits(),
            Body::Packed { bits, .. } => *bits as usize,
            Body::Choice { variants, .. } if variants.iter().any(|variant| variant.ids == Ids::Missing) => 0,
            Body::Choice { id, .. } => id.map_or(0, Wire::least_bits) + self.least_payload_bits(),
        }
    }

    fn least_payload_bits(&self) -> usize {
        let of_variant =
            |variant: &Variant| least_bits(&variant.fields, self.in_bits) + variant.sub_id.map_or(0, |_| 8);
        self.variants().iter().map(of_variant).min().unwrap_or(0)
    }

    pub fn variants(&self) -> &[Variant] {
        if let Body::Choice { variants, .. } = &self.body { variants } else { &[] }
    }

    /// Whether it may take all that is left.
    fn is_open(&self) -> bool {
        let is_open = |variant: &Variant| {
            let looks_at_len = variant.len.is_some() || variant.when.as_ref().is_some_and(Condition::looks_ahead);
            variant.ids == Ids::Missing || looks_at_len || are_open(&variant.fields)
        };
        match &self.body {
            Body::Struct { fields, .. } => are_open(fields),
            _ => self.variants().iter().any(is_open),
        }
    }
}

impl Type {
    pub fn item(&self) -> Option<&Self> {
        if let Self::Array { item, .. } | Self::List { item, .. } = self { Some(item) } else { None }
    }

    pub fn declaration(&self) -> Option<&Declaration> {
        if let Self::Named { declaration, .. } = self { Some(declaration) } else { None }
    }

    /// The integer that a `none` or `until` code is written as, in the place of this type.
    pub fn code_wire(&self) -> Option<Wire> {
        match self {
            Self::Integer(wire) | Self::Scaled { wire, .. } => Some(*wire),
            Self::Bytes { .. } => Some(Wire::unsigned(8)),
            Self::Named { declaration, .. } => match declaration.body {
                Body::Codes { wire, .. } if wire.coding == Coding::Binary => Some(wire),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn least_bits(&self, in_bits: bool) -> usize {
        match self {
            Self::Integer(wire) | Self::Scaled { wire, .. } => wire.least_bits(),
            Self::Float { bits } => *bits as usize,
            Self::ScaledFloat => 32,
            Self::Bool if in_bits => 1,
            Self::Bool => 8,
            Self::Nullable { inner, .. } => inner.least_bits(in_bits),
            Self::Array { item, len } => len * item.least_bits(in_bits),
            Self::Bytes { kind: Bytes::FixedText, max } => 8 * max,
            Self::List { .. } | Self::Bytes { .. } => 0,
            Self::Named { declaration, .. } if declaration.in_bits && !in_bits => {
                declaration.least_bits().next_multiple_of(8)
            }
            Self::Named { declaration, .. } => declaration.least_bits(),
        }
    }

    fn is_open(&self) -> bool {
        match self {
            Self::List { .. } => true,
            Self::Bytes { kind, .. } => !matches!(kind, Bytes::NulText | Bytes::FixedText),
            Self::Named { declaration, .. } => declaration.is_open(),
            _ => false,
        }
    }

    /// Whether it is made of numbers of a fixed size, which may follow a payload within its length.
    fn is_plain_numbers(&self) -> bool {
        match self {
            Self::Integer(wire) | Self::Scaled { wire, .. } => wire.coding != Coding::Varint,
            Self::Float { .. } | Self::ScaledFloat => true,
            Self::Nullable { inner, .. } => inner.is_plain_numbers(),
            Self::Array { item, .. } => {
                item.is_plain_numbers() && !matches!(**item, Self::Nullable { .. } | Self::Array { .. })
            }
            _ => false,
        }
    }
}

impl Data {
    pub fn new(ty: Type) -> Self {
        Self {
            ty,
            presence: Presence::Always,
            end: End::Own,
            item_len: None,
            context: None,
            big_when: None,
            valid: None,
            flag: None,
        }
    }

    /// The fewest bits that it takes when it is present.
    pub fn least_bits(&self, in_bits: bool) -> usize {
        match (&self.end, self.ty.declaration()) {
            (End::Width(_), _) => 0,
            (End::Until(_), _) => self.ty.item().unwrap_or(&self.ty).code_wire().map_or(8, Wire::least_bits),
            (End::Identified(_), Some(message)) => message.least_payload_bits(),
            _ => self.ty.least_bits(in_bits),
        }
    }

    fn is_open(&self) -> bool {
        let looks_ahead = match &self.presence {
            Presence::Always => false,
            Presence::IfRoom => true,
            Presence::When(when) => when.looks_ahead(),
        };
        looks_ahead || (matches!(self.end, End::Own | End::Identified(_)) && self.ty.is_open())
    }
}

impl Field {
    pub fn data(&self) -> Option<&Data> {
        if let Self::Data(data) = self { Some(data) } else { None }
    }

    /// The integer that a computed field is.
    pub fn wire(&self) -> Option<Wire> {
        match self {
            Self::Constant { wire, .. }
            | Self::Count { wire, .. }
            | Self::Id { wire, .. }
            | Self::Length { wire, .. } => Some(*wire),
            Self::Checksum { algorithm, .. } => Some(algorithm.wire()),
            _ => None,
        }
    }

    /// Its bits, if it is always there and is made of numbers of a fixed size.
    pub fn plain_bits(&self, in_bits: bool) -> Option<usize> {
        let is_plain = match self {
            Self::Data(data) => {
                matches!((&data.presence, &data.end, &data.item_len), (Presence::Always, End::Own, None))
                    && data.ty.is_plain_numbers()
            }
            Self::Marker(_) => true,
            Self::Checksum { when, .. } => when.is_none(),
            _ => self.wire().is_some_and(|wire| wire.coding != Coding::Varint),
        };
        is_plain.then(|| self.least_bits(in_bits))
    }

    pub fn least_bits(&self, in_bits: bool) -> usize {
        match self {
            Self::Data(data) if matches!(data.presence, Presence::Always) => data.least_bits(in_bits),
            Self::Marker(bytes) => 8 * bytes.len(),
            Self::Checksum { when: Some(_), .. } => 0,
            _ => self.wire().map_or(0, Wire::least_bits),
        }
    }
}

fn least_bits(fields: &[Field], in_bits: bool) -> usize {
    fields.iter().map(|field| field.least_bits(in_bits)).sum()
}

fn are_open(fields: &[Field]) -> bool {
    let is_measured = |index: usize| {
        let mut before = fields[..index].iter();
        before.any(|field| matches!(field, Field::Length { scope, .. } if scope.contains(&index)))
    };
    fields.iter().enumerate().any(|(index, field)| field.data().is_some_and(Data::is_open) && !is_measured(index))
}
