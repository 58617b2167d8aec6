//! The variables that an expression may use.

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::ToTokens;

/// Each distinct name that is not a member, a function or a part of a path.
pub fn mentions(tokens: &impl ToTokens) -> Vec<Ident> {
    let trees: Vec<TokenTree> = tokens.to_token_stream().into_iter().collect();
    let punct =
        |index: usize, symbol: char| matches!(trees.get(index), Some(TokenTree::Punct(p)) if p.as_char() == symbol);
    let mut found: Vec<Ident> = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let before = |distance: usize, symbol: char| punct(index.wrapping_sub(distance), symbol);
        let names = match tree {
            TokenTree::Group(group) => mentions(&group.stream()),
            TokenTree::Ident(ident) => {
                let member = before(1, '.') && !before(2, '.');
                let in_path = (before(1, ':') && before(2, ':')) || (punct(index + 1, ':') && punct(index + 2, ':'));
                let next = trees.get(index + 1);
                let called =
                    matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis);
                if member || in_path || called { Vec::new() } else { vec![ident.clone()] }
            }
            _ => Vec::new(),
        };
        for name in names {
            if !found.contains(&name) {
                found.push(name);
            }
        }
    }
    found
}
