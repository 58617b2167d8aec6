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

/// A payload, with room for a whole word or a whole text at any offset that a byte can give.
pub(super) type Payload = [u8; 512];

const STEP_TEXT_LEN: usize = 32;

/// Punctuation and keys. They are copied padding and all, which is quicker than copying a length that varies.
#[derive(Clone, Copy, Debug)]
pub(super) struct Padded<const N: usize> {
    pub bytes: [u8; N],
    pub len: u8,
}

impl<const N: usize> Padded<N> {
    /// The texts come from the schema alone, and a test makes every plan.
    fn new(text: &[u8]) -> Self {
        let mut bytes = [0; N];
        bytes[..text.len()].copy_from_slice(text);
        Self { bytes, len: text.len() as u8 }
    }
}

/// What a step prints after its text.
#[derive(Clone, Copy, Debug)]
pub(super) enum Load {
    Nothing,
    Unsigned,
    Signed,
    F32,
    F64,
    /// Text of this many bytes, NULs and all.
    Text(u8),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub text: Padded<STEP_TEXT_LEN>,
    /// The value's offset from the start of the run.
    pub at: u8,
    pub load: Load,
    /// The value's bits, in the word at that offset.
    pub mask: u64,
    /// Bits that read as less than this are an integer with no sign. Most are, so one comparison tells how to print them.
    pub plain_below: u64,
}

impl Step {
    fn new(text: &[u8], at: usize, load: Load, len: usize) -> Self {
        let mask = u64::MAX.unbounded_shr(64_usize.saturating_sub(8 * len) as u32);
        let plain_below = match load {
            Load::Unsigned => u64::MAX,
            Load::Signed => mask / 2,
            _ => 0,
        };
        Self { text: Padded::new(text), at: at as u8, load, mask, plain_below }
    }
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
    /// What ends an item is printed by the first step of the next, and by `end` after the last.
    Items {
        first: Run,
        later: Run,
        end: Padded<8>,
    },
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    /// From `msg_name` to the quote that opens `payload`.
    pub head: Padded<80>,
    /// The vendor skips a shorter payload.
    pub least_len: usize,
    pub fixed: Run,
    pub rest: Rest,
    /// What follows the last value.
    pub end: Padded<32>,
}

impl Plan {
    /// `None` stands for every unknown id.
    pub fn new(message: Option<&Variant>) -> Self {
        let name = message.map_or("UNKNOWN".into(), |message| vendor::message_name(message.payload.name));
        let head = Padded::new(format!(r#","msg_name":"{name}","payload":""#).as_bytes());
        let Some(message) = message.map(|message| message.payload) else {
            let least_len = vendor::LEAST_UNKNOWN_LEN;
            return Self { head, least_len, fixed: Run::default(), rest: Rest::Hidden, end: Padded::new(b"}\n") };
        };
        let mut planner = Planner::default();
        planner.fields(message.ty, ",");
        let Planner { run, rest, text } = planner;
        let least_len = run.len + vendor::least_text(message.name);
        Self { head, least_len, fixed: run, rest, end: Padded::new((text + "}\n").as_bytes()) }
    }

    /// How much of a payload the vendor keeps.
    #[inline]
    pub fn kept(&self, len: usize) -> usize {
        match &self.rest {
            Rest::Dropped => self.fixed.len,
            Rest::Hidden | Rest::Text => len,
            Rest::Items { first, .. } => len - (len - self.fixed.len) % first.len,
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
        let mut pieces = text.as_bytes().chunks(STEP_TEXT_LEN);
        let last = pieces.next_back().unwrap_or_default();
        self.run.steps.extend(pieces.map(|piece| Step::new(piece, 0, Load::Nothing, 0)));
        self.run.steps.push(Step::new(last, self.run.len, load, len));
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
        match (ty.kind, ty.size.fixed_len()) {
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
            _ if ty.is_signed() => self.step(Load::Signed, len),
            _ => self.step(Load::Unsigned, len),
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
            let mut first = Self::default();
            first.value(item);
            let mut later = Self { text: first.text + ",", ..Self::default() };
            later.value(item);
            let end = Padded::new(later.text.as_bytes());
            self.take_rest(Rest::Items { first: first.run, later: later.run, end }, "");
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

#[cfg(test)]
mod tests {
    use gnss_core::schema::VariantId;
    use gnss_core::wire::Wire;
    use gnss_tools::record::json::Cursor;

    use super::*;

    #[test]
    fn every_message_has_a_plan_whose_longest_line_is_short() {
        // No byte takes more than six, whether it is part of a number or an escape, and a text adds two quotes.
        let longest =
            |run: &Run| 6 * run.len + run.steps.iter().map(|step| usize::from(step.text.len) + 2).sum::<usize>();
        for message in crate::Message::TYPE.variants().iter().filter(|message| message.id != VariantId::Unknown) {
            let plan = Plan::new(Some(message));
            let rest = match &plan.rest {
                Rest::Items { later, .. } => 255 / later.len * longest(later),
                _ => 6 * 255,
            };
            let header_and_base64 = 600;
            assert!(header_and_base64 + longest(&plan.fixed) + rest < Cursor::MAX_LEN, "{}", message.payload.name);
        }
    }
}
