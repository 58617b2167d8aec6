//! Every message against its table, on random words.

use std::collections::HashMap;

use gnss_zodiac::gnss_core::schema::Field;
use gnss_zodiac::gnss_core::wire::{Group, Value, Visitor, walk};
use gnss_zodiac::{Frame, Packet};

use crate::{frame, shared_text};

/// The header's five words and the data checksum.
const OVERHEAD: usize = 6;
const FIRST_DATA_WORD: usize = 6;

struct Table {
    id: u16,
    data_words: usize,
    rows: Vec<&'static str>,
}

fn tables() -> impl Iterator<Item = Table> {
    include_str!("tables.txt").split("\n\n").skip(1).map(|table| {
        let mut lines = table.lines();
        let (id, words) = lines.next().unwrap().split_once(' ').unwrap();
        let rows = lines.flat_map(|line| line.split("; ")).collect();
        Table { id: id.parse().unwrap(), data_words: words.parse::<usize>().unwrap() - OVERHEAD, rows }
    })
}

/// The integer of this type, or in these bits, at the start of `words`.
fn wire_value(words: &[u16], kind: &str) -> i64 {
    let low_word_first = |count| words[..count].iter().rev().fold(0, |value, word| value << 16 | i64::from(*word));
    let signed = |count| low_word_first(count) << (64 - 16 * count) >> (64 - 16 * count);
    match kind {
        "UI" => low_word_first(1),
        "UDI" => low_word_first(2),
        "I" => signed(1),
        "DI" => signed(2),
        "TI" => signed(3),
        "MSB" => signed(1) >> 8,
        bits => {
            let (low, high) = bits.split_once('-').unwrap_or((bits, bits));
            (low_word_first(1) % (2 << high.parse::<u8>().unwrap())) >> low.parse::<u8>().unwrap()
        }
    }
}

fn resolution(text: &str) -> f64 {
    text.strip_prefix("2^").map_or_else(|| text.parse().unwrap(), |exponent| 2_f64.powi(exponent.parse().unwrap()))
}

/// Every number in a packet, by its dotted path.
#[derive(Default)]
struct Numbers {
    /// Each open group's path, and for a list the index of its next item.
    open: Vec<(String, Option<usize>)>,
    found: HashMap<String, f64>,
}

impl Numbers {
    fn path_of(&mut self, field: &Field) -> String {
        match self.open.last_mut() {
            Some((list, Some(next))) => format!("{list}{}", std::mem::replace(next, *next + 1)),
            Some((parent, None)) => format!("{parent}{}", field.name),
            None => String::new(),
        }
    }

    fn record(&mut self, path: String, value: Value<'_>) {
        let number = match value {
            Value::Unsigned(raw) | Value::Bitmap { raw, .. } => raw as f64,
            Value::Signed(raw) | Value::Code { raw, .. } => raw as f64,
            Value::Scaled { value, .. } => value,
            Value::Bool(set) => set.into(),
            Value::Bits { raw, fields } => {
                return fields.iter().for_each(|bits| self.record(format!("{path}.{}", bits.name), bits.extract(raw)));
            }
            _ => return,
        };
        self.found.insert(path, number);
    }
}

impl Visitor for Numbers {
    fn value(&mut self, field: &'static Field, value: Value<'_>, _: usize) {
        let path = self.path_of(field);
        self.record(path, value);
    }

    fn enter(&mut self, field: &'static Field, group: Group<'_>) {
        // The packet, the variant and its payload are not part of a path.
        let prefix = if self.open.len() < 3 { String::new() } else { self.path_of(field) + "." };
        self.open.push((prefix, matches!(group, Group::List).then_some(0)));
    }

    fn leave(&mut self, _: &'static Field, _: Group<'_>) {
        self.open.pop();
    }
}

#[test]
fn every_field_has_the_place_width_sign_and_scale_of_its_table() {
    let mut random = fastrand::Rng::with_seed(1000);
    for Table { id, data_words, rows } in tables() {
        for _ in 0..24 {
            let data: Vec<_> = (0..data_words).map(|_| random.u16(..)).collect();
            let wire = frame(id, 0, &data);
            let packet = Packet::decode(&wire).unwrap();
            assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{packet:?}");
            assert_eq!(packet.encode_to_vec().unwrap(), wire, "{id}");

            let mut numbers = Numbers::default();
            walk(&packet, &mut numbers);
            for row in &rows {
                let cells: Vec<_> = row.split(' ').collect();
                let raw = wire_value(&data[cells[1].parse::<usize>().unwrap() - FIRST_DATA_WORD..], cells[2]);
                let expected = raw as f64 * cells.get(3).copied().map_or(1.0, resolution);
                let found = numbers.found.get(cells[0]).unwrap_or_else(|| panic!("{id} lacks {row}"));
                assert!((found - expected).abs() <= expected.abs() * 1e-15, "{id} {row}: {found}, not {expected}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_cover_every_listed_message_at_its_listed_size() {
    let list = shared_text("specs/messages.tsv").replace("2*N+2", "66");
    let listed = list.lines().filter_map(|line| line.strip_prefix("zodiac\t")).map(|line| {
        let cells: Vec<_> = line.split('\t').collect();
        (cells[0].parse().unwrap(), cells[3].parse().unwrap())
    });
    let covered = tables().map(|table| (table.id, table.data_words * 2));
    assert_eq!(covered.collect::<Vec<_>>(), listed.collect::<Vec<(u16, usize)>>());
}
