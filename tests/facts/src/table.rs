//! Reads a table: type names at the margin, and under them indented rows of `names: facts`.

use std::collections::BTreeMap;
use std::fmt;

use crate::quantity::Quantity;

/// What is said of one field, flag, code or message, by the table or by the declaration.
#[derive(Clone, Default)]
pub struct Row {
    pub name: String,
    /// A wire type, an id, a code, a range of bits, a type's name, `none 255`. Integers are in decimal.
    pub words: Vec<String>,
    pub quantity: Quantity,
    /// Of a table's row: where it is.
    pub line: usize,
}

impl Row {
    pub fn agrees_with(&self, other: &Self) -> bool {
        self.words == other.words && self.quantity.is_same_as(&other.quantity)
    }
}

/// The rows under each heading.
pub struct Table(BTreeMap<String, Vec<Row>>);

impl Table {
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut sections = BTreeMap::new();
        let mut current_types = Vec::new();
        let mut is_in_heading = false;
        for (line, text) in (1..).zip(text.lines()) {
            let text = text.split('#').next().unwrap_or_default().trim_end();
            if text.starts_with(' ') {
                for row in text.split(';') {
                    let rows = parse_row(row, line).filter(|_| !current_types.is_empty());
                    let rows = rows
                        .ok_or_else(|| format!("line {line}: `{}` is not `names: facts` under a type", row.trim()))?;
                    for &name in &current_types {
                        sections.entry(String::from(name)).or_insert_with(Vec::new).extend(rows.iter().cloned());
                    }
                }
            } else if !text.is_empty() {
                if !is_in_heading {
                    current_types.clear();
                }
                current_types.extend(text.split_whitespace());
            }
            is_in_heading = text.starts_with(|first| first != ' ');
        }
        Ok(Self(sections))
    }

    pub fn headings(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    /// The rows under the first of these headings that the table has.
    pub fn rows(&self, headings: &[String]) -> &[Row] {
        headings.iter().find_map(|heading| self.0.get(heading)).map_or(&[], Vec::as_slice)
    }
}

/// One row for each name before the colon.
fn parse_row(text: &str, line: usize) -> Option<Vec<Row>> {
    let (names, facts) = text.split_once(':')?;
    // A `?` tells the reader that no outside source settles the fact. It is compared like any other.
    let facts = facts.trim_end_matches([' ', '?']);
    let (words, quantity) = match facts.split_once('(') {
        Some((words, quantity)) => (words, Quantity::parse(quantity.strip_suffix(')')?)?),
        None => (facts, Quantity::default()),
    };
    let row = Row { name: String::new(), words: words.split_whitespace().map(in_decimal).collect(), quantity, line };
    Some(names.split_whitespace().map(|name| Row { name: name.into(), ..row.clone() }).collect())
}

/// `0x2a` and `'*'` as `42`. Any other word stays as it is.
pub fn in_decimal(word: &str) -> String {
    if let [b'\'', letter, b'\''] = word.as_bytes() {
        return letter.to_string();
    }
    let digits = word.replace('_', "");
    let number =
        if digits.contains("0x") { i128::from_str_radix(&digits.replace("0x", ""), 16) } else { digits.parse() };
    number.map_or_else(|_| word.into(), |number| number.to_string())
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quantity = (self.quantity != Quantity::default()).then(|| format!("({})", self.quantity));
        let facts: Vec<_> = self.words.iter().chain(&quantity).map(String::as_str).collect();
        f.write_str(&facts.join(" "))
    }
}
