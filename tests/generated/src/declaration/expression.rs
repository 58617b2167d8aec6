//! Expressions over bytes, with their source and their meaning.

use std::fmt;

#[derive(Clone)]
pub enum Expr {
    /// A `u8` field, by its index.
    Field(usize),
    /// `context`, `index`, `id`, `len` or `remaining`.
    Word(&'static str),
    /// One of `+ - * / % &`, and a literal after it.
    WithLiteral(Box<Expr>, char, u8),
    Binary(Box<Expr>, char, Box<Expr>),
    CountOnes(Box<Expr>),
}

#[derive(Clone)]
pub enum Condition {
    Above(Expr, u8),
    Differs(Expr, u8),
    /// A scaled float, by its index.
    IsPositive(usize),
    /// An enum of codes, by its index; the name of the enum; and its first code.
    IsFirstCode(usize, String, i128),
}

/// The values of the names.
#[derive(Clone, Default)]
pub struct Names {
    /// The wire integer of each field so far; 0 for other kinds of field.
    pub fields: Vec<i128>,
    pub context: u8,
    pub index: usize,
    pub id: u64,
    /// The whole bytes left, which are `len` and `remaining`.
    pub left: usize,
}

impl Expr {
    /// `None` where it overflows.
    pub fn value(&self, names: &Names) -> Option<u8> {
        let apply = |left: u8, operator: char, right: u8| match operator {
            '+' => left.checked_add(right),
            '-' => left.checked_sub(right),
            '*' => left.checked_mul(right),
            '/' => left.checked_div(right),
            '%' => left.checked_rem(right),
            _ => Some(left & right),
        };
        match self {
            Self::Field(index) => Some(names.fields[*index] as u8),
            Self::Word("context") => Some(names.context),
            Self::Word("index") => Some(names.index as u8),
            Self::Word("id") => Some(names.id as u8),
            Self::Word(_) => Some(names.left as u8),
            Self::WithLiteral(left, operator, right) => apply(left.value(names)?, *operator, *right),
            Self::Binary(left, operator, right) => apply(left.value(names)?, *operator, right.value(names)?),
            Self::CountOnes(inner) => Some(inner.value(names)?.count_ones() as u8),
        }
    }
}

impl Condition {
    pub fn holds(&self, names: &Names) -> Option<bool> {
        Some(match self {
            Self::Above(expr, limit) => expr.value(names)? > *limit,
            Self::Differs(expr, other) => expr.value(names)? != *other,
            Self::IsPositive(field) => names.fields[*field] > 0,
            Self::IsFirstCode(field, _, code) => names.fields[*field] == *code,
        })
    }

    /// Whether it depends on the bytes left.
    pub fn looks_ahead(&self) -> bool {
        matches!(self, Self::Above(Expr::Word("len" | "remaining"), _))
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(index) => write!(f, "f{index}_"),
            Self::Word(word) => write!(f, "({word} as u8)"),
            Self::WithLiteral(left, operator, right) => write!(f, "({left} {operator} {right})"),
            Self::Binary(left, operator, right) => write!(f, "({left} {operator} {right})"),
            Self::CountOnes(inner) => write!(f, "({inner}.count_ones() as u8)"),
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Above(expr, limit) => write!(f, "{expr} > {limit}"),
            Self::Differs(expr, other) => write!(f, "{expr} != {other}"),
            Self::IsPositive(field) => write!(f, "f{field}_ > 0.0"),
            Self::IsFirstCode(field, name, _) => write!(f, "f{field}_ == {name}::C0"),
        }
    }
}
