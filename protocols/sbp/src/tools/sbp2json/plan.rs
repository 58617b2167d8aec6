//! How to print one message, worked out once from its schema.
//!
//! The vendor reads a payload more simply than `gnss-sbp` does: fixed fields, and then a list or a text that takes
//! all that is left, whatever a count or a NUL says. So lines are printed from the wire bytes, not from a decoded
//! message, which is also quicker.

use std::format;
use std::string::String;
use std::vec::Vec;

use super::vendor;
use gnss_core::schema::{Kind, Type, Variant};

/// What a step prints after its text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Load {
    Nothing,
    /// An integer, with the bits that it lacks of 64.
    Unsigned(u8),
    Signed(u8),
    F32,
    F64,
    /// Text of this many bytes, NULs and all.
    Text(u8),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    /// Punctuation and keys, padded.
    pub text: [u8; 32],
    pub text_len: u8,
    /// The value's offset from the start of the run.
    pub at: u8,
    pub load: Load,
}

/// Fields of fixed size.
#[derive(Clone, Debug, Default)]
pub(super) struct Run {
    pub steps: Vec<Step>,
    /// The size on the wire.
    pub len: usize,
}

/// What takes the rest of the payload.
#[derive(Clone, Debug, Default)]
pub(super) enum Rest {
    /// Nothing does, and the vendor drops it.
    #[default]
    Dropped,
    /// Only `payload` shows it.
    Hidden,
    Text,
    Items(Run),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Plan {
    /// From `msg_type` to the key `payload`.
    pub head: Vec<u8>,
    /// The vendor skips a shorter payload.
    pub least_len: usize,
    pub fixed: Run,
    pub rest: Rest,
    /// What follows the last value.
    pub end: Vec<u8>,
}

impl Plan {
    pub fn new(id: u16, message: Option<&Variant>) -> Self {
        let name = message.map_or("UNKNOWN".into(), |message| vendor::message_name(message.payload.name));
        let head = format!(r#""msg_type":{id},"msg_name":"{name}","payload":"#).into_bytes();
        let Some(message) = message.map(|message| message.payload) else {
            let least_len = vendor::LEAST_UNKNOWN_LEN;
            return Self { head, least_len, rest: Rest::Hidden, end: b"}\n".into(), ..Self::default() };
        };
        let mut planner = Planner::default();
        planner.fields(message.ty, ",");
        let Planner { run, rest, text } = planner;
        let least_len = run.len + vendor::least_text(message.name);
        Self { head, least_len, fixed: run, rest, end: (text + "}\n").into_bytes() }
    }

    /// How much of a payload the vendor keeps.
    #[inline]
    pub fn kept(&self, len: usize) -> usize {
        match &self.rest {
            Rest::Dropped => self.fixed.len,
            Rest::Hidden | Rest::Text => len,
            Rest::Items(item) => len - (len - self.fixed.len) % item.len,
        }
    }
}

#[derive(Default)]
struct Planner {
    run: Run,
    rest: Rest,
    /// What is to be printed before the next value.
    text: String,
}

impl Planner {
    fn step(&mut self, load: Load, len: usize) {
        let text = std::mem::take(&mut self.text);
        let mut pieces = text.as_bytes().chunks(32).peekable();
        loop {
            let piece = pieces.next().unwrap_or_default();
            let mut step = Step { text: [0; 32], text_len: piece.len() as u8, at: self.run.len as u8, load };
            step.text[..piece.len()].copy_from_slice(piece);
            if pieces.peek().is_none() {
                self.run.steps.push(step);
                break;
            }
            self.run.steps.push(Step { load: Load::Nothing, ..step });
        }
        self.run.len += len;
    }

    /// Plans each field, with `first` before the first key.
    fn fields(&mut self, ty: &Type, first: &str) {
        for (index, field) in ty.fields().iter().enumerate() {
            self.text += &format!("{}\"{}\":", if index == 0 { first } else { "," }, vendor::key(ty.name, field.name));
            match (field.ty.kind, vendor::fixed_count(ty.name, field.name)) {
                (Kind::List { item, .. }, count @ Some(_)) => self.list(item, count),
                _ => self.value(field.ty),
            }
        }
    }

    fn value(&mut self, ty: &Type) {
        let len = ty.size.min();
        let spare_bits = 64_usize.saturating_sub(8 * len) as u8;
        match (ty.kind, ty.size.fixed_len()) {
            (Kind::Optional(inner), _) => self.value(inner),
            (Kind::Struct(_), _) => {
                self.text += "{";
                self.fields(ty, "");
                self.text += "}";
            }
            (Kind::List { item, min, max }, _) => self.list(item, (min == max).then_some(min)),
            (Kind::Bytes, count) => self.list(<u8 as gnss_core::wire::Wire>::TYPE, count),
            (Kind::Text | Kind::TextParts, Some(_)) => self.step(Load::Text(len as u8), len),
            (Kind::Text | Kind::TextParts, None) => self.take_rest(Rest::Text, "\"\""),
            (Kind::Float, _) => self.step(if len == 4 { Load::F32 } else { Load::F64 }, len),
            _ if ty.is_signed() => self.step(Load::Signed(spare_bits), len),
            _ => self.step(Load::Unsigned(spare_bits), len),
        }
    }

    fn list(&mut self, item: &Type, count: Option<usize>) {
        self.text += "[";
        if let Some(count) = count {
            for index in 0..count {
                self.text += if index == 0 { "" } else { "," };
                self.value(item);
            }
        } else {
            let mut each = Self::default();
            each.value(item);
            if !each.text.is_empty() {
                each.step(Load::Nothing, 0);
            }
            self.take_rest(Rest::Items(each.run), "");
        }
        self.text += "]";
    }

    /// Gives the rest of the payload to a field, or leaves it `empty` if an earlier one has had it.
    fn take_rest(&mut self, rest: Rest, empty: &str) {
        if matches!(self.rest, Rest::Dropped) {
            self.step(Load::Nothing, 0);
            self.rest = rest;
        } else {
            self.text += empty;
        }
    }
}
