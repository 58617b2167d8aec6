//! Random fields for a struct or a variant.

use super::random::{Generator, Setting};
use super::{
    Algorithm, Body, Bytes, Coding, Condition, Data, End, Expr, Field, Order, Presence, Type, Wire, are_open,
    least_bits,
};

/// Fields in the making, and what their expressions may name.
pub struct Fields {
    pub list: Vec<Field>,
    pub setting: Setting,
    /// `u8`s. The first is a field.
    numbers: Vec<Expr>,
    conditions: Vec<Condition>,
}

impl Fields {
    pub fn new(setting: Setting, words: &[&'static str]) -> Self {
        Self {
            list: Vec::new(),
            setting,
            numbers: words.iter().copied().map(Expr::Word).collect(),
            conditions: Vec::new(),
        }
    }

    pub fn push(&mut self, data: Data) {
        self.list.push(Field::Data(Box::new(data)));
    }

    /// In a bit layout, pads to the next byte.
    pub fn finish_byte(&mut self, generator: &mut Generator) {
        if self.setting.in_bits {
            self.list.push(Field::Padding {
                multiple: 8,
                fill: generator.random.u8(..2),
                is_kept: !generator.one_in(4),
            });
        }
    }
}

impl Generator {
    /// Adds the fields that later ones depend on.
    pub fn controls(&mut self, fields: &mut Fields) {
        for _ in 0..self.random.u8(1..3) {
            let own = Expr::Field(fields.list.len());
            let valid = self.one_in(8).then(|| Condition::Differs(Expr::WithLiteral(Box::new(own.clone()), '+', 1), 3));
            fields.numbers.insert(0, own);
            fields.push(Data {
                valid,
                ..Data::new(Type::Integer(Wire::unsigned(self.width(2, 8, fields.setting.in_bits))))
            });
        }
        let index = fields.list.len();
        let ty = match self.random.u8(..8) {
            0 => Type::Scaled { wire: Wire { signed: true, ..Wire::unsigned(8) }, divisor: 4.0, offset: 0.0 },
            1 if fields.setting.depth > 0 => self.codes(fields.setting.in_bits),
            _ => return,
        };
        fields.conditions.push(match ty.declaration().map(|declaration| (&declaration.name, &declaration.body)) {
            Some((name, Body::Codes { codes, .. })) => Condition::IsFirstCode(index, name.clone(), codes[0]),
            _ => Condition::IsPositive(index),
        });
        fields.push(Data::new(ty));
    }

    pub fn expr(&mut self, names: &[Expr]) -> Expr {
        let mut name = || Box::new(names[self.random.usize(..names.len())].clone());
        let [left, right] = [name(), name()];
        match self.random.u8(..8) {
            0..=2 => *left,
            3..=5 => Expr::WithLiteral(left, self.pick(&['+', '-', '*', '/', '%', '&']), self.random.u8(1..4)),
            6 => Expr::Binary(left, self.pick(&['+', '-', '*', '/', '%']), right),
            _ => Expr::CountOnes(left),
        }
    }

    fn condition(&mut self, fields: &Fields) -> Condition {
        match fields.conditions.first() {
            Some(condition) if self.random.bool() => condition.clone(),
            _ if self.random.bool() => Condition::Above(self.expr(&fields.numbers), self.random.u8(..3)),
            _ => Condition::Differs(self.expr(&fields.numbers), self.random.u8(..3)),
        }
    }

    /// The fields of a struct or a variant. `words` are the names that its holder gives it.
    pub fn fields(&mut self, setting: Setting, words: &[&'static str]) -> Fields {
        let mut fields = Fields::new(setting, words);
        self.controls(&mut fields);
        for _ in 0..self.random.u8(..4) {
            match self.random.u8(..14) {
                0 => self.measured(&mut fields, |this, fields| this.tail(fields)),
                1 => self.checksum(&mut fields, 0),
                2 => self.shared_count(&mut fields),
                3 => {
                    let wire = self.wire(64, setting.in_bits);
                    fields.list.push(Field::Constant { wire, value: self.code_within(wire) });
                }
                4 if !setting.in_bits => {
                    let padding = Field::Padding {
                        multiple: self.random.usize(2..6),
                        fill: self.pick(&[0, 0xff]),
                        is_kept: self.random.bool(),
                    };
                    fields.list.push(padding);
                }
                _ => self.field(&mut fields, setting.closed()),
            }
        }
        if setting.may_be_open {
            self.tail(&mut fields);
        }
        fields
    }

    /// Adds what may run to the end.
    pub fn tail(&mut self, fields: &mut Fields) {
        let setting = Setting { may_be_open: true, ..fields.setting };
        match self.random.u8(..6) {
            0 => {
                let ty = self.scalar(setting);
                fields.push(Data { presence: Presence::IfRoom, ..Data::new(ty) });
                let ty = if self.random.bool() { self.open_bytes() } else { self.scalar(setting) };
                fields.push(Data { presence: Presence::IfRoom, ..Data::new(ty) });
            }
            1 => {
                let when = Condition::Above(Expr::Word("remaining"), self.random.u8(..4));
                fields.push(Data { presence: Presence::When(when), ..Data::new(self.scalar(setting)) });
            }
            _ => self.field(fields, setting),
        }
        if self.one_in(4) {
            fields.push(Data { flag: Some("extra"), ..Data::new(Type::Bytes { kind: Bytes::Plain, max: 4 }) });
        }
    }

    /// Adds a length, and then what it measures. It may also count the fields before it, and a constant after.
    pub fn measured(&mut self, fields: &mut Fields, contents: impl FnOnce(&mut Self, &mut Fields)) {
        let in_bits = fields.setting.in_bits;
        let has_length = fields.list.iter().any(|field| matches!(field, Field::Length { .. }));
        let has_conditional = fields.list.iter().any(|field| matches!(field, Field::Checksum { when: Some(_), .. }));
        let counts_all = !has_length && !has_conditional && self.one_in(3);
        let index = fields.list.len();
        fields.list.push(Field::Marker(Vec::new()));
        if !counts_all {
            fields.finish_byte(self);
        }
        let start = if counts_all { 0 } else { fields.list.len() };
        contents(self, fields);
        fields.finish_byte(self);
        if self.one_in(4) {
            fields.list.push(Field::Constant { wire: Wire::unsigned(8), value: 0x5a });
        }
        let scope = start..fields.list.len();
        let is_short = least_bits(&fields.list[scope.clone()], in_bits) < 200;
        let mut wire = self.amount(if is_short { 6 } else { 12 }, in_bits);
        // The size of a varint cannot depend on itself.
        if wire.coding == Coding::Varint
            && (counts_all || fields.list.iter().any(|field| matches!(field, Field::Padding { .. })))
        {
            wire = Wire::unsigned(16);
        }
        fields.list[index] = Field::Length { wire, bias: self.pick(&[0, 0, 0, 1, 2, -1]), scope };
    }

    /// Adds a checksum of the fields from `start` on.
    pub fn checksum(&mut self, fields: &mut Fields, start: usize) {
        fields.finish_byte(self);
        let algorithms =
            [Algorithm::Xor, Algorithm::Crc16Xmodem, Algorithm::Crc16CcittFalse, Algorithm::Crc24Q, Algorithm::Crc32];
        // Its size cannot depend on a context, so the condition is on a field.
        let when = self.one_in(6).then(|| Condition::Above(self.expr(&fields.numbers[..1]), 1));
        fields.list.push(Field::Checksum { algorithm: self.pick(&algorithms), scope: start..fields.list.len(), when });
    }

    fn shared_count(&mut self, fields: &mut Fields) {
        let index = fields.list.len();
        let wire = self.amount(3, fields.setting.in_bits);
        fields.list.push(Field::Count {
            wire,
            bias: self.pick(&[0, 0, 1]),
            lists: vec![index + 1, index + 2],
            inline: false,
        });
        for _ in 0..2 {
            let mut data =
                if self.one_in(4) { Data::new(self.open_bytes()) } else { self.list(fields, fields.setting) };
            data.end = End::Counted(index);
            fields.push(data);
        }
    }

    fn field(&mut self, fields: &mut Fields, setting: Setting) {
        let mut data = match self.random.u8(..12) {
            0..=2 => self.list(fields, setting),
            3 => Data::new(self.open_bytes()),
            4 => Data::new(Type::Array { item: Box::new(self.scalar(setting)), len: self.random.usize(1..4) }),
            5..=7 if setting.depth > 0 => {
                let is_delimited = self.one_in(5);
                let mut data = self
                    .nested(Setting { may_be_open: setting.may_be_open || is_delimited, ..setting }, &fields.numbers);
                data.end = if is_delimited { End::Len(self.expr(&fields.numbers)) } else { End::Own };
                data
            }
            8 if setting.in_bits => {
                let wire = Wire { signed: self.one_in(4), ..Wire::unsigned(self.pick(&[8, 64])) };
                Data { end: End::Width(self.expr(&fields.numbers[..1])), ..Data::new(Type::Integer(wire)) }
            }
            _ => Data::new(self.scalar(setting)),
        };
        if self.one_in(6) {
            data.presence = Presence::When(self.condition(fields));
        }
        if !setting.in_bits && self.one_in(8) {
            data.big_when = Some(Condition::Above(fields.numbers[0].clone(), 1));
        }
        if data.ty.declaration().is_none() && data.ty.is_open() && (!setting.may_be_open || self.random.bool()) {
            self.delimit(&mut data, fields);
        }
        fields.push(data);
    }

    /// Gives a list or bytes an end.
    fn delimit(&mut self, data: &mut Data, fields: &mut Fields) {
        let code_wire = data.ty.item().unwrap_or(&data.ty).code_wire().filter(|_| data.item_len.is_none());
        let is_text = matches!(data.ty.item(), Some(Type::Bytes { .. }));
        data.end = match (self.random.u8(..5), code_wire) {
            (0, Some(wire)) if !is_text => End::Until(self.code_within(wire)),
            (1, _) => End::Len(self.expr(&fields.numbers)),
            (2 | 3, _) if matches!(data.presence, Presence::Always) && data.big_when.is_none() => {
                let index = fields.list.len();
                let wire = self.amount(2, fields.setting.in_bits);
                fields.list.push(Field::Count {
                    wire,
                    bias: self.pick(&[0, 0, 0, 1, -1]),
                    lists: vec![index + 1],
                    inline: true,
                });
                End::Counted(index)
            }
            _ => End::Count(self.expr(&fields.numbers)),
        };
    }

    /// A list that runs to the end.
    fn list(&mut self, fields: &Fields, setting: Setting) -> Data {
        let names = [&fields.numbers[..], &[Expr::Word("index")]].concat();
        let has_item_len = self.one_in(5);
        let item = match self.random.u8(..3) {
            0 if setting.depth > 0 => self.nested(Setting { may_be_open: has_item_len, ..setting }, &names),
            _ if has_item_len => Data::new(Type::Bytes { kind: Bytes::Plain, max: 4 }),
            _ => Data::new(self.scalar(setting)),
        };
        let ty = Type::List { item: Box::new(item.ty), max: self.random.usize(2..6), on_heap: self.one_in(4) };
        Data { context: item.context, item_len: has_item_len.then(|| self.expr(&names)), ..Data::new(ty) }
    }

    /// A struct or a message enum of its own, whose context may come from `names`.
    fn nested(&mut self, holder: Setting, names: &[Expr]) -> Data {
        let takes_context = self.one_in(3);
        let is_choice = self.one_in(3);
        // An enum of bits has no padding, so only a bit layout can hold it.
        let changes_unit = self.one_in(5) && (holder.in_bits || !is_choice);
        let setting = Setting { in_bits: holder.in_bits != changes_unit, ..holder.nested() };
        let declaration = if is_choice {
            let has_ids = !self.one_in(4);
            self.choice(setting, takes_context, has_ids, true)
        } else if !setting.in_bits && !takes_context && self.one_in(8) {
            self.words()
        } else {
            let mut fields = self.fields(setting, if takes_context { &["context"] } else { &[] });
            if !holder.in_bits {
                fields.finish_byte(self);
            }
            let order = (!takes_context && !holder.in_bits && self.one_in(4)).then(|| self.order());
            assert!(setting.may_be_open || !are_open(&fields.list));
            self.declare(setting.in_bits, order, takes_context, Body::Struct { fields: fields.list, framing: None })
        };
        let context = declaration.takes_context.then(|| self.expr(names));
        Data { context, ..Data::new(Type::Named { boxed: !takes_context && self.one_in(8), declaration }) }
    }

    fn words(&mut self) -> std::rc::Rc<super::Declaration> {
        let mut word = || {
            Field::Data(Box::new(Data::new(Type::Integer(Wire {
                signed: self.random.bool(),
                ..Wire::unsigned(self.pick(&[16, 32, 48, 64]))
            }))))
        };
        let fields = vec![word(), word()];
        let order = Order { big: self.random.bool(), high_word_first: Some(self.random.bool()) };
        self.declare(false, Some(order), false, Body::Struct { fields, framing: None })
    }
}
