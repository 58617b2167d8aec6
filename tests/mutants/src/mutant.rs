//! A mutant, as `cargo mutants --list --json` gives it.

use std::ops::Range;

use serde::Deserialize;

#[derive(Deserialize)]
pub struct Mutant {
    /// Such as `src/a.rs:3:9: replace < with <= in f`.
    pub name: String,
    pub file: String,
    pub genre: Genre,
    pub replacement: String,
    pub span: Span,
    /// `None` in a `const` or `static` item.
    pub function: Option<Function>,
    /// What turns it on at run time.
    #[serde(skip)]
    pub id: usize,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
pub enum Genre {
    FnValue,
    BinaryOperator,
    UnaryOperator,
    MatchArm,
    MatchArmGuard,
    StructField,
}

#[derive(Deserialize)]
pub struct Function {
    pub return_type: String,
    pub span: Span,
}

#[derive(Deserialize)]
pub struct Span {
    start: Position,
    end: Position,
}

/// Both count from 1, and the column counts characters.
#[derive(Deserialize)]
struct Position {
    line: usize,
    column: usize,
}

impl Span {
    pub fn bytes(&self, source: &str) -> Range<usize> {
        self.start.offset(source)..self.end.offset(source)
    }

    pub fn first_line(&self) -> usize {
        self.start.line
    }
}

impl Position {
    fn offset(&self, source: &str) -> usize {
        let line_start: usize = source.split_inclusive('\n').take(self.line - 1).map(str::len).sum();
        line_start + source[line_start..].chars().take(self.column - 1).map(char::len_utf8).sum::<usize>()
    }
}
