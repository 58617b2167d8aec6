//! Rewrites a user's expression so that its arithmetic and indexing cannot panic.
//!
//! It works on tokens, because parsing every kind of expression would slow users' builds. Comparisons, commas and
//! keywords cut the tokens into chains of operands and arithmetic operators, and each chain is rebuilt by precedence.
//! Closures and macros other than `matches!` are left as they are.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};
use quote::quote;

use super::ident;
use crate::parse::syntax::is_punct;

/// Each operator, the method of `Operands` that runs it, and its precedence. Longer ones come first.
const OPERATORS: [(&str, &str, u8); 7] = [
    ("<<", "shifted_left", 0),
    (">>", "shifted_right", 0),
    ("+", "sum", 1),
    ("-", "difference", 1),
    ("*", "product", 2),
    ("/", "quotient", 2),
    ("%", "remainder", 2),
];

const KEYWORDS: [&str; 10] = ["if", "else", "match", "let", "in", "for", "while", "return", "break", "move"];

/// The expression, with `escape` where an operation has no result. `None` if it has nothing to check.
pub fn checked(expr: TokenStream, escape: &TokenStream) -> Option<TokenStream> {
    let mut rewriter = Rewriter { escape, has_checks: false };
    let tokens = rewriter.stream(expr);
    rewriter.has_checks.then_some(tokens)
}

struct Rewriter<'a> {
    escape: &'a TokenStream,
    has_checks: bool,
}

impl Rewriter<'_> {
    fn stream(&mut self, tokens: TokenStream) -> TokenStream {
        let trees: Vec<_> = tokens.into_iter().collect();
        let mut rest = &trees[..];
        let mut output = TokenStream::new();
        while let [first, ..] = rest {
            if is_punct(first, '|') {
                // Only a closure starts with one. A `break` cannot leave it.
                output.extend(take(&mut rest, closure_len));
            } else if starts_operand(rest) {
                output.extend(self.chain(&mut rest, 0));
                output.extend(take(&mut rest, separator_len));
            } else if let TokenTree::Group(block) = first {
                output.extend([self.group(block)]);
                rest = &rest[1..];
            } else {
                output.extend(take(&mut rest, |rest| separator_len(rest).max(1)));
            }
        }
        output
    }

    fn group(&mut self, group: &Group) -> TokenTree {
        let mut rewritten = Group::new(group.delimiter(), self.stream(group.stream()));
        rewritten.set_span(group.span());
        rewritten.into()
    }

    fn or_escape(&mut self, option: TokenStream) -> TokenStream {
        self.has_checks = true;
        let escape = self.escape;
        quote!((match #option { Some(__value) => __value, None => #escape }))
    }

    /// Operands joined by operators of at least this precedence.
    fn chain(&mut self, rest: &mut &[TokenTree], least: u8) -> TokenStream {
        let mut left = self.cast(rest);
        while let Some((symbol, method, precedence)) = operator(rest).filter(|(.., precedence)| *precedence >= least) {
            *rest = &rest[symbol.len()..];
            let right = self.chain(rest, precedence + 1);
            let method = ident(method);
            left = self.or_escape(quote!(_gnss::expression::Operands(#left, #right).#method()));
        }
        left
    }

    fn cast(&mut self, rest: &mut &[TokenTree]) -> TokenStream {
        let mut value = self.unary(rest);
        while rest.first().is_some_and(|word| is_word(word, "as")) {
            value.extend(take(rest, |rest| 1 + path_len(&rest[1..])));
        }
        value
    }

    fn unary(&mut self, rest: &mut &[TokenTree]) -> TokenStream {
        let Some(sign) = rest.first().filter(|first| is_prefix(first)).cloned() else { return self.postfix(rest) };
        *rest = &rest[1..];
        let is_literal = matches!(rest.first(), Some(TokenTree::Literal(_)));
        let operand = self.unary(rest);
        if is_punct(&sign, '-') && !is_literal {
            return self.or_escape(quote!(_gnss::expression::Operand(#operand).negated()));
        }
        quote!(#sign #operand)
    }

    /// A value with the calls, members and indexes that follow it.
    fn postfix(&mut self, rest: &mut &[TokenTree]) -> TokenStream {
        let mut value = self.primary(rest);
        loop {
            match *rest {
                [TokenTree::Group(call), ..] if call.delimiter() == Delimiter::Parenthesis => {
                    value.extend([self.group(call)]);
                    *rest = &rest[1..];
                }
                [TokenTree::Group(index), ..] if index.delimiter() == Delimiter::Bracket => {
                    let index = self.stream(index.stream());
                    let item = self.or_escape(quote!(#value.get(#index)));
                    value = quote!((*#item));
                    *rest = &rest[1..];
                }
                [dot, member, ..] if is_punct(dot, '.') && !is_punct(member, '.') => {
                    value.extend(take(rest, |rest| 1 + path_len(&rest[1..]).max(1)));
                }
                _ => return value,
            }
        }
    }

    fn primary(&mut self, rest: &mut &[TokenTree]) -> TokenStream {
        match *rest {
            [TokenTree::Group(group), ..] => {
                *rest = &rest[1..];
                self.group(group).into()
            }
            [TokenTree::Ident(name), bang, TokenTree::Group(arguments), ..] if is_punct(bang, '!') => {
                *rest = &rest[3..];
                let arguments = if name == "matches" { self.group(arguments) } else { arguments.clone().into() };
                quote!(#name #bang #arguments)
            }
            [keyword, ..] if is_word(keyword, "if") || is_word(keyword, "match") => {
                let whole = take(rest, block_expression_len);
                self.stream(whole)
            }
            _ => take(rest, |rest| path_len(rest).max(1)),
        }
    }
}

/// Moves past as many tokens as `len` says, and gives them.
fn take(rest: &mut &[TokenTree], len: impl FnOnce(&[TokenTree]) -> usize) -> TokenStream {
    let (taken, after) = rest.split_at(len(rest).min(rest.len()));
    *rest = after;
    taken.iter().cloned().collect()
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

fn is_prefix(tree: &TokenTree) -> bool {
    ['-', '!', '*', '&'].into_iter().any(|sign| is_punct(tree, sign))
}

fn is_block(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn starts_with(trees: &[TokenTree], symbol: &str) -> bool {
    let is_joined = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    trees.len() >= symbol.len()
        && symbol.chars().zip(trees).all(|(sign, tree)| is_punct(tree, sign))
        && trees[..symbol.len() - 1].iter().all(is_joined)
}

fn starts_operand(trees: &[TokenTree]) -> bool {
    match &trees[0] {
        TokenTree::Ident(word) => !KEYWORDS.iter().any(|keyword| word == keyword),
        punct @ TokenTree::Punct(_) => is_prefix(punct) || is_punct(punct, '<') || starts_with(trees, "::"),
        other => !is_block(other),
    }
}

fn operator(trees: &[TokenTree]) -> Option<(&'static str, &'static str, u8)> {
    let is_assignment = |symbol: &str| starts_with(trees, &format!("{symbol}="));
    OPERATORS.into_iter().find(|(symbol, ..)| starts_with(trees, symbol) && !is_assignment(symbol))
}

/// The length of the operator or punctuation here, which is not arithmetic.
fn separator_len(trees: &[TokenTree]) -> usize {
    let long = ["..=", "<<=", ">>=", "==", "!=", "<=", ">=", "&&", "||", "=>", "..", "+=", "-=", "*=", "/=", "%="];
    match long.into_iter().find(|symbol| starts_with(trees, symbol)) {
        Some(symbol) => symbol.len(),
        None => matches!(trees.first(), Some(TokenTree::Punct(_))).into(),
    }
}

/// The length of a path such as `u8::MAX`, `size_of::<T>` or `<T>::LEN`.
fn path_len(trees: &[TokenTree]) -> usize {
    let mut len = 0;
    loop {
        len += match trees.get(len) {
            Some(TokenTree::Ident(_)) => 1,
            Some(open) if is_punct(open, '<') => angle_brackets_len(&trees[len..]),
            _ => 0,
        };
        if !starts_with(&trees[len..], "::") {
            return len;
        }
        len += 2;
    }
}

fn angle_brackets_len(trees: &[TokenTree]) -> usize {
    let mut depth = 0;
    let closes_all = |tree: &TokenTree| {
        depth += i32::from(is_punct(tree, '<')) - i32::from(is_punct(tree, '>'));
        depth == 0
    };
    trees.iter().position(closes_all).map_or(trees.len(), |last| last + 1)
}

/// Through the last block of an `if` or `match`.
fn block_expression_len(trees: &[TokenTree]) -> usize {
    let is_last =
        |index: &usize| is_block(&trees[*index]) && !trees.get(index + 1).is_some_and(|next| is_word(next, "else"));
    (0..trees.len()).find(is_last).map_or(trees.len(), |last| last + 1)
}

/// Up to the comma or semicolon after a closure's parameters.
fn closure_len(trees: &[TokenTree]) -> usize {
    let body = trees.iter().skip(1).position(|tree| is_punct(tree, '|')).map_or(1, |last| last + 2);
    let ends = |tree: &TokenTree| is_punct(tree, ',') || is_punct(tree, ';');
    trees[body..].iter().position(ends).map_or(trees.len(), |end| body + end)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rewritten expression without spaces, and with a checked `a + b` as `«a,b»sum`.
    fn rewritten(source: &str) -> String {
        let tokens = checked(source.parse().unwrap(), &quote!(escape));
        let text = tokens.map_or(source.to_owned(), |tokens| tokens.to_string()).replace(' ', "");
        let text = text.replace("(match_gnss::expression::Operands(", "«");
        let text = text.replace("(){Some(__value)=>__value,None=>escape})", "");
        OPERATORS.iter().fold(text, |text, (_, method, _)| text.replace(&format!(").{method}"), &format!("»{method}")))
    }

    #[test]
    fn each_operation_gets_its_whole_operands() {
        for (source, expected) in [
            ("a as u16 + b as u16", "«aasu16,basu16»sum"),
            ("f::<A<B>>() * 2", "«f::<A<B>>(),2»product"),
            ("<T>::LEN - 1", "«<T>::LEN,1»difference"),
            ("::m::LEN - 1", "«::m::LEN,1»difference"),
            ("1 + if a { b } else { c } * 2", "«1,«ifa{b}else{c},2»product»sum"),
            ("1 + match a { _ => b } + 2", "««1,matcha{_=>b}»sum,2»sum"),
            ("a && *b + 1 > 2", "a&&«*b,1»sum>2"),
            ("a < b + 1 || c <= d - 1", "a<«b,1»sum||c<=«d,1»difference"),
            ("(a + 1..=b + 1)", "(«a,1»sum..=«b,1»sum)"),
            ("{ n += a + 1; n }", "{n+=«a,1»sum;n}"),
        ] {
            assert_eq!(rewritten(source), expected);
        }
    }

    #[test]
    fn closures_and_other_macros_stay_as_they_are() {
        assert_eq!(rewritten("f(|a, b| a + b, c + 1)"), "f(|a,b|a+b,«c,1»sum)");
        assert_eq!(rewritten("f(|a, b, c| a, d + 1)"), "f(|a,b,c|a,«d,1»sum)");
        assert_eq!(rewritten("{ let f = || a + 1; b + 1 }"), "{letf=||a+1;«b,1»sum}");
        assert_eq!(rewritten("m!(a + 1) || matches!(a + 1, 2)"), "m!(a+1)||matches!(«a,1»sum,2)");
    }
}
