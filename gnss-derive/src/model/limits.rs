//! What a command's field is by default, and what a receiver accepts in it.

use proc_macro2::Span;
use syn::Expr;

use crate::parse::{Attrs, syntax};

pub struct Limits {
    pub default: Option<Expr>,
    pub range: Option<Accepted>,
}

/// A single value is a closed range with that value at both ends.
pub struct Accepted {
    pub intervals: Vec<syntax::Range>,
    pub span: Span,
}

impl Limits {
    pub fn take(attrs: &mut Attrs) -> Self {
        let default = attrs.expr("default").map(|given| given.value);
        let range = attrs.expr("range").map(|given| {
            let intervals: Vec<_> = syntax::one_or_more(&given.value).into_iter().map(interval).collect();
            if intervals.is_empty() || intervals.iter().any(is_empty) {
                attrs.errors.on(&given.value, "this accepts nothing; write the least value first, as in `1..=12`");
            }
            Accepted { intervals, span: given.key }
        });
        Self { default, range }
    }
}

fn interval(expr: Expr) -> syntax::Range {
    syntax::range(&expr).unwrap_or(syntax::Range { start: Some(expr.clone()), end: Some(expr), closed: true })
}

fn is_empty(interval: &syntax::Range) -> bool {
    let literal = |end: &Option<Expr>| syntax::integer(end.as_ref()?);
    match (literal(&interval.start), literal(&interval.end)) {
        (Some(start), Some(end)) => start > end || (start == end && !interval.closed),
        _ => false,
    }
}
