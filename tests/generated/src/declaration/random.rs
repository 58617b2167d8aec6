//! Random numbers, types, and the small declarations that are one integer.

use std::rc::Rc;

use fastrand::Rng;

use super::{Body, Bytes, Coding, Declaration, Member, Order, Type, Wire};

pub struct Generator {
    pub random: Rng,
    /// Each before any that holds it.
    pub declarations: Vec<Rc<Declaration>>,
}

/// Where a type is to go.
#[derive(Clone, Copy)]
pub struct Setting {
    pub in_bits: bool,
    /// The levels of declarations that may yet be nested.
    pub depth: u8,
    /// Whether it may take all that is left.
    pub may_be_open: bool,
}

impl Setting {
    pub fn closed(self) -> Self {
        Self { may_be_open: false, ..self }
    }

    pub fn nested(self) -> Self {
        Self { depth: self.depth.saturating_sub(1), ..self }
    }
}

impl Generator {
    pub fn one_in(&mut self, odds: u8) -> bool {
        self.random.u8(..odds) == 0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    pub fn order(&mut self) -> Order {
        Order { big: self.random.bool(), high_word_first: None }
    }

    pub fn declare(&mut self, in_bits: bool, order: Option<Order>, takes_context: bool, body: Body) -> Rc<Declaration> {
        let name = format!("T{}", self.declarations.len());
        let declaration = Rc::new(Declaration { name, in_bits, order, takes_context, body });
        self.declarations.push(declaration.clone());
        declaration
    }

    /// From `least` to `most` bits, which are whole bytes unless the layout is of bits.
    pub fn width(&mut self, least: u32, most: u32, in_bits: bool) -> u32 {
        if in_bits { self.random.u32(least..=most) } else { 8 * self.random.u32(least.div_ceil(8)..=most / 8) }
    }

    pub fn wire(&mut self, most: u32, in_bits: bool) -> Wire {
        let most = if self.random.bool() { most.min(16) } else { most };
        let signed = self.random.bool();
        match self.random.u8(..10) {
            0 => Wire { bits: self.width(2, most, in_bits), signed: true, coding: Coding::SignMagnitude },
            1 => Wire { bits: self.width(4, most, in_bits) / 4 * 4, signed: false, coding: Coding::Bcd },
            2 if most == 48 => Wire { bits: 48, signed, coding: Coding::Varint },
            2 if most == 64 => Wire { bits: self.pick(&[8, 16, 32, 64]), signed, coding: Coding::Varint },
            _ => Wire { bits: self.width(1, most, in_bits), signed, coding: Coding::Binary },
        }
    }

    /// For a count, a length or an id.
    pub fn amount(&mut self, least: u32, in_bits: bool) -> Wire {
        match self.random.u8(..8) {
            0 => Wire { coding: Coding::Varint, ..Wire::unsigned(32) },
            1 => Wire { coding: Coding::Bcd, ..Wire::unsigned(16) },
            _ => Wire::unsigned(self.width(least, 16, in_bits)),
        }
    }

    pub fn code_within(&mut self, wire: Wire) -> i128 {
        let range = wire.range();
        self.pick(&[0, *range.start(), *range.end(), *range.end() / 2])
    }

    pub fn number(&mut self, in_bits: bool) -> Type {
        match self.random.u8(..12) {
            0 => Type::Float { bits: self.pick(&[32, 64]) },
            1 => Type::ScaledFloat,
            2 => Type::Bool,
            3..=5 => {
                let wire = self.wire(48, in_bits);
                let has_offset = wire.coding != Coding::SignMagnitude && wire.bits <= 32 && self.one_in(3);
                Type::Scaled {
                    wire,
                    divisor: self.pick(&[1.0, 4.0, -2.0, 0.125]),
                    offset: if has_offset { -40.0 } else { 0.0 },
                }
            }
            _ => Type::Integer(self.wire(64, in_bits)),
        }
    }

    /// A type with no items, that shows its own end.
    pub fn scalar(&mut self, setting: Setting) -> Type {
        let ty = match self.random.u8(..12) {
            0 if setting.depth > 0 => self.codes(setting.in_bits),
            1 if setting.depth > 0 => self.packed(setting.in_bits),
            2 => {
                return Type::Bytes {
                    kind: self.pick(&[Bytes::FixedText, Bytes::NulText]),
                    max: self.random.usize(1..5),
                };
            }
            _ => self.number(setting.in_bits),
        };
        match ty.code_wire().filter(|_| self.one_in(5)) {
            Some(wire) => Type::Nullable { code: self.code_within(wire), inner: Box::new(ty) },
            None => ty,
        }
    }

    /// Bytes or text that run to the end, unless their field says more.
    pub fn open_bytes(&mut self) -> Type {
        Type::Bytes {
            kind: self.pick(&[Bytes::Plain, Bytes::Plain, Bytes::Text, Bytes::Vec, Bytes::String]),
            max: self.random.usize(3..9),
        }
    }

    pub fn codes(&mut self, in_bits: bool) -> Type {
        let wire = match self.random.u8(..6) {
            0 => Wire { coding: Coding::Varint, ..Wire::unsigned(32) },
            _ => Wire { signed: self.one_in(4), ..Wire::unsigned(self.width(3, 24, in_bits)) },
        };
        let codes = vec![self.random.i128(0..2), 2, *wire.range().end()];
        let body = Body::Codes { wire, codes, keeps_unknown: !self.one_in(4) };
        Type::Named { declaration: self.declare(!wire.least_bits().is_multiple_of(8), None, false, body), boxed: false }
    }

    fn packed(&mut self, in_bits: bool) -> Type {
        let bits = self.width(3, 40, in_bits);
        let mut pieces = Vec::new();
        let mut low = 0;
        while low < bits {
            let end = bits.min(low + self.random.u32(1..10));
            pieces.push(low..end);
            low = end;
        }
        self.random.shuffle(&mut pieces);
        let mut members = Vec::new();
        while !pieces.is_empty() && (members.is_empty() || !self.one_in(5)) {
            let taken = self.random.usize(1..=pieces.len().min(2));
            members.push(Member { ranges: pieces.drain(..taken).collect(), signed: self.one_in(3) });
        }
        Type::Named {
            declaration: self.declare(!bits.is_multiple_of(8), None, false, Body::Packed { bits, members }),
            boxed: false,
        }
    }
}
