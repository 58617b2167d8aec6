//! A `quote!` that is quick to compile.
//!
//! The `quote` crate's macro expands to a call for each token, and those calls were a fifth of this crate's build time. This
//! one keeps the tokens as a string, and makes one call with the string and its `#variables`. The syntax is the same, except that every
//! variable within a repetition, `#(...)*`, is taken by value and has to be iterable.

use std::cell::RefCell;
use std::collections::HashMap;
use std::iter::Peekable;
use std::rc::Rc;

use proc_macro2::token_stream::IntoIter;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt};

macro_rules! quote {
    ($($token:tt)*) => { $crate::template::fill(stringify!($($token)*), &values!([] one $($token)*)) };
}

/// An array with the `Value` of each variable, in the order of the tokens.
///
/// It takes the values so far, then `each` within a repetition or else `one`, and then the tokens that are left.
macro_rules! values {
    ($found:tt $kind:ident) => { $found };
    ([$($found:tt)*] one # $variable:ident $($rest:tt)*) => {
        values!([$($found)* $crate::template::Value::One(&$variable),] one $($rest)*)
    };
    ([$($found:tt)*] each # $variable:ident $($rest:tt)*) => {
        values!([$($found)* $crate::template::Value::Each(&$crate::template::each($variable)),] each $($rest)*)
    };
    ($found:tt one # ($($body:tt)*) $($rest:tt)*) => { values!($found each $($body)* @end_of_repetition $($rest)*) };
    ($found:tt each @end_of_repetition $($rest:tt)*) => { values!($found one $($rest)*) };
    ($found:tt $kind:ident ($($inner:tt)*) $($rest:tt)*) => { values!($found $kind $($inner)* $($rest)*) };
    ($found:tt $kind:ident [$($inner:tt)*] $($rest:tt)*) => { values!($found $kind $($inner)* $($rest)*) };
    ($found:tt $kind:ident {$($inner:tt)*} $($rest:tt)*) => { values!($found $kind $($inner)* $($rest)*) };
    ($found:tt $kind:ident $other:tt $($rest:tt)*) => { values!($found $kind $($rest)*) };
}

#[derive(Clone, Copy)]
pub enum Value<'a> {
    One(&'a dyn ToTokens),
    /// One for each round of a repetition.
    Each(&'a [TokenStream]),
}

pub fn each(values: impl IntoIterator<Item: ToTokens>) -> Vec<TokenStream> {
    let mut each = Vec::new();
    for value in values {
        each.push(value.into_token_stream());
    }
    each
}

pub fn fill(template: &'static str, values: &[Value<'_>]) -> TokenStream {
    let mut tokens = TokenStream::new();
    append(&parsed(template), values, 0, &mut tokens);
    tokens
}

/// A token of a template. It holds none of the compiler's handles, which last for only one derive.
enum Piece {
    Ident(String),
    Punct(char, Spacing),
    Literal(String),
    Group(Delimiter, Vec<Piece>),
    /// The index of its value.
    Variable(usize),
    /// `first` is the index of its first variable, which sets the number of rounds.
    Repetition {
        body: Vec<Piece>,
        separator: Vec<Piece>,
        first: usize,
    },
}

fn parsed(template: &'static str) -> Rc<Vec<Piece>> {
    thread_local! {
        static BY_ADDRESS: RefCell<HashMap<*const str, Rc<Vec<Piece>>>> = RefCell::default();
    }
    let parse_it = || Rc::new(parse(template.parse().expect("a template is made of tokens"), &mut 0));
    BY_ADDRESS.with_borrow_mut(|known| known.entry(template).or_insert_with(parse_it).clone())
}

/// `variables` counts those that have been met so far.
fn parse(tokens: TokenStream, variables: &mut usize) -> Vec<Piece> {
    let mut tokens = tokens.into_iter().peekable();
    let mut pieces = Vec::new();
    while let Some(token) = tokens.next() {
        pieces.push(match (token, tokens.peek()) {
            (hash, Some(TokenTree::Ident(_))) if is_punct(&hash, '#') => {
                tokens.next();
                *variables += 1;
                Piece::Variable(*variables - 1)
            }
            (hash, Some(TokenTree::Group(body)))
                if is_punct(&hash, '#') && body.delimiter() == Delimiter::Parenthesis =>
            {
                let first = *variables;
                let body = parse(body.stream(), variables);
                tokens.next();
                Piece::Repetition { body, separator: parse_separator(&mut tokens), first }
            }
            // Or else it would join the first token of the variable.
            (TokenTree::Punct(punct), Some(next)) if is_punct(next, '#') => {
                Piece::Punct(punct.as_char(), Spacing::Alone)
            }
            (TokenTree::Punct(punct), _) => Piece::Punct(punct.as_char(), punct.spacing()),
            (TokenTree::Ident(ident), _) => Piece::Ident(ident.to_string()),
            (TokenTree::Literal(literal), _) => Piece::Literal(literal.to_string()),
            (TokenTree::Group(group), _) => Piece::Group(group.delimiter(), parse(group.stream(), variables)),
        });
    }
    pieces
}

/// Takes the tokens up to a repetition's `*`, and that too.
fn parse_separator(tokens: &mut Peekable<IntoIter>) -> Vec<Piece> {
    let mut separator = Vec::new();
    while let Some(TokenTree::Punct(punct)) = tokens.next()
        && punct.as_char() != '*'
    {
        let is_last = tokens.peek().is_some_and(|next| is_punct(next, '*'));
        separator.push(Piece::Punct(punct.as_char(), if is_last { Spacing::Alone } else { Spacing::Joint }));
    }
    separator
}

fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

fn append(pieces: &[Piece], values: &[Value<'_>], round: usize, tokens: &mut TokenStream) {
    for piece in pieces {
        match piece {
            Piece::Ident(name) => tokens.append(Ident::new(name, Span::call_site())),
            Piece::Punct(char, spacing) => tokens.append(Punct::new(*char, *spacing)),
            Piece::Literal(text) => tokens.append(text.parse::<Literal>().expect("it was a literal")),
            Piece::Group(delimiter, pieces) => {
                let mut inner = TokenStream::new();
                append(pieces, values, round, &mut inner);
                tokens.append(Group::new(*delimiter, inner));
            }
            Piece::Variable(index) => match values[*index] {
                Value::One(value) => value.to_tokens(tokens),
                Value::Each(each) => each[round].to_tokens(tokens),
            },
            Piece::Repetition { body, separator, first } => {
                let Value::Each(each) = values[*first] else { unreachable!("a repetition has only these") };
                for round in 0..each.len() {
                    if round > 0 {
                        append(separator, values, round, tokens);
                    }
                    append(body, values, round, tokens);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    /// As a function's body, laid out. Parsing shows which marks were joined.
    fn printed(body: proc_macro2::TokenStream) -> String {
        prettyplease::unparse(&syn::parse_quote!(fn f() { #body }))
    }

    macro_rules! assert_same {
        ($($token:tt)*) => { assert_eq!(printed(quote!($($token)*)), printed(quote::quote!($($token)*))) };
    }

    #[test]
    fn it_gives_the_code_that_the_quote_crate_gives() {
        let ty = quote::quote!(<T as U>::V);
        let reference = quote::quote!(&x);
        let absent = None::<u8>;
        let names = &["a", "b", "c"];
        let numbers = &[1_u8, 2, 3];
        let none: &[u8] = &[];
        assert_same!();
        assert_same!(#[inline] fn g<'a>(x: &'a [#ty; 2]) -> <#ty as W>::X { h(1 &#reference, "#ty (", 1.5, #absent) });
        assert_same!(match x { #(#names => [#numbers],)* } h(#(#numbers),*); #(#names)&&*; h(#(#none),* #reference));
    }
}
