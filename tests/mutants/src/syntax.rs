//! Finding the piece of code that has to be written twice for a mutant.

use std::ops::Range;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};
use syn::{Arm, Expr};

use crate::mutant::Genre;

/// The places in a file that can hold a switch.
#[derive(Default)]
pub struct Syntax {
    /// Each operator, and the whole formula that it is in, since another operator may bind differently.
    formulas: Vec<(usize, Range<usize>)>,
    struct_literals: Vec<Range<usize>>,
    arrows: Vec<usize>,
}

impl Syntax {
    pub fn of(source: &str) -> syn::Result<Self> {
        let mut syntax = Self::default();
        syntax.visit_file(&syn::parse_file(source)?);
        Ok(syntax)
    }

    /// The code around a `change` that a switch can replace. For a match arm, it is the empty place for a guard.
    pub fn site(&self, genre: Genre, change: &Range<usize>) -> Option<Range<usize>> {
        match genre {
            Genre::FnValue | Genre::MatchArmGuard => Some(change.clone()),
            Genre::BinaryOperator | Genre::UnaryOperator => {
                let formula = self.formulas.iter().find(|(operator, _)| *operator == change.start);
                formula.map(|(_, formula)| formula.clone())
            }
            Genre::StructField => {
                let around = self.struct_literals.iter().filter(|literal| literal.contains(&change.start));
                around.min_by_key(|literal| literal.len()).cloned()
            }
            Genre::MatchArm => self.arrows.iter().filter(|&&arrow| arrow > change.start).min().map(|&at| at..at),
        }
    }

    fn visit_formula(&mut self, part: &Expr, formula: &Range<usize>) {
        match part {
            Expr::Binary(binary) => {
                self.formulas.push((binary.op.span().byte_range().start, formula.clone()));
                self.visit_formula(&binary.left, formula);
                self.visit_formula(&binary.right, formula);
            }
            Expr::Unary(unary) => {
                self.formulas.push((unary.op.span().byte_range().start, formula.clone()));
                self.visit_formula(&unary.expr, formula);
            }
            other => self.visit_expr(other),
        }
    }
}

impl Visit<'_> for Syntax {
    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            // A `let` chain has to stay as it is, and so does a place such as `*total`.
            Expr::Binary(_) if !has_let(expression) => self.visit_formula(expression, &expression.span().byte_range()),
            Expr::Unary(unary) if !matches!(unary.op, syn::UnOp::Deref(_)) => {
                self.visit_formula(expression, &expression.span().byte_range());
            }
            Expr::Struct(literal) => {
                self.struct_literals.push(literal.span().byte_range());
                visit::visit_expr(self, expression);
            }
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_arm(&mut self, arm: &Arm) {
        self.arrows.push(arm.fat_arrow_token.span().byte_range().start);
        visit::visit_arm(self, arm);
    }
}

fn has_let(expression: &Expr) -> bool {
    match expression {
        Expr::Binary(binary) => has_let(&binary.left) || has_let(&binary.right),
        other => matches!(other, Expr::Let(_)),
    }
}
