//! The outermost declaration of a seed: a struct or an enum that decodes alone, or an envelope.

use std::rc::Rc;

use super::fields::Fields;
use super::random::{Generator, Setting};
use super::{Body, Bytes, Data, Declaration, End, Field, Framing, Type};

/// The declarations of a seed. The last holds the others.
pub fn of_seed(seed: u64) -> Vec<Rc<Declaration>> {
    let mut generator = Generator { random: fastrand::Rng::with_seed(seed), declarations: Vec::new() };
    let setting = Setting { in_bits: generator.one_in(3), depth: 2, may_be_open: generator.random.bool() };
    let (fields, framing) = match generator.random.u8(..8) {
        0..=2 => {
            let mut fields = generator.fields(setting, &[]);
            fields.finish_byte(&mut generator);
            (fields, None)
        }
        3 if !setting.in_bits => generator.stuffed(setting),
        _ => (generator.envelope(setting), Some(Framing::Plain)),
    };
    let order = generator.order();
    generator.declare(setting.in_bits, Some(order), false, Body::Struct { fields: fields.list, framing });
    generator.declarations
}

impl Generator {
    fn envelope(&mut self, setting: Setting) -> Fields {
        let mut fields = Fields::new(setting, &[]);
        fields.list.push(Field::Marker([0xb5, 0x62][..self.random.usize(1..3)].to_vec()));
        self.controls(&mut fields);
        if self.one_in(6) {
            self.checksum(&mut fields, 0);
        }
        self.measured(&mut fields, Self::message);
        if !self.one_in(6) {
            let start = self.random.usize(..2);
            self.checksum(&mut fields, start);
        }
        if self.one_in(3) {
            fields.list.push(Field::Marker(b"\r\n".to_vec()));
        }
        fields
    }

    fn stuffed(&mut self, setting: Setting) -> (Fields, Option<Framing>) {
        let kinds: [(Framing, &[u8], &[u8]); 4] = [
            (Framing::Dle, &[0x10], &[0x10, 0x03]),
            (Framing::Slip, &[], &[0xc0]),
            (Framing::Hdlc, &[0x7e], &[0x7e]),
            (Framing::Cobs, &[], &[0]),
        ];
        let (framing, sync, trailer) = self.pick(&kinds);
        let mut fields = Fields::new(setting, &[]);
        fields.list.extend((!sync.is_empty()).then(|| Field::Marker(sync.to_vec())));
        let start = fields.list.len();
        self.controls(&mut fields);
        self.message(&mut fields);
        if self.random.bool() {
            let algorithm = super::Algorithm::Crc16CcittFalse;
            fields.list.push(Field::Checksum { algorithm, scope: start..fields.list.len(), when: None });
        }
        fields.list.push(Field::Marker(trailer.to_vec()));
        (fields, Some(framing))
    }

    /// Adds an envelope's payload.
    fn message(&mut self, fields: &mut Fields) {
        let setting = Setting { may_be_open: true, ..fields.setting.nested() };
        if self.one_in(4) {
            return self.tail(fields);
        }
        let is_inline = self.one_in(3);
        let takes_context = self.one_in(4);
        let declaration = self.choice(setting, takes_context, true, is_inline);
        let control = fields.list.iter().position(|field| field.data().is_some());
        let context = control.map(super::Expr::Field).filter(|_| takes_context);
        let mut message = Data {
            context,
            flag: Some("message"),
            ..Data::new(Type::Named { declaration: declaration.clone(), boxed: false })
        };
        if !is_inline && let Body::Choice { id: Some(wire), .. } = &declaration.body {
            let index = fields.list.len();
            fields.list.push(Field::Id { wire: *wire, message: index + 1 });
            message.end = End::Identified(index);
            message.flag = None;
        }
        fields.push(message);
        if self.random.bool() {
            fields.finish_byte(self);
            fields.push(Data { flag: Some("extra"), ..Data::new(Type::Bytes { kind: Bytes::Plain, max: 8 }) });
        }
    }
}
