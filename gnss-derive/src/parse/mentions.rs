//! The variables that an expression may use.

use proc_macro2::{Delimiter, Ident, TokenTree};
use quote::ToTokens;

use super::syntax::is_punct;

/// Each distinct name that may be a variable: `mask` and `n` in `mask.count_ones() + u32::from(n)`.
pub fn mentions(tokens: &impl ToTokens) -> Vec<Ident> {
    let trees: Vec<TokenTree> = tokens.to_token_stream().into_iter().collect();
    let mut found: Vec<Ident> = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let names = match tree {
            TokenTree::Group(group) => mentions(&group.stream()),
            TokenTree::Ident(ident) if may_be_variable(&trees[..index], &trees[index + 1..]) => vec![ident.clone()],
            _ => continue,
        };
        for name in names {
            if !found.contains(&name) {
                found.push(name);
            }
        }
    }
    found
}

/// Whether a name between these tokens is not a member, a function or a part of a path.
fn may_be_variable(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let count_before = |symbol: char| before.iter().rev().take_while(|tree| is_punct(tree, symbol)).count();
    let count_after = |symbol: char| after.iter().take_while(|tree| is_punct(tree, symbol)).count();
    // Two dots are a range.
    let is_member = count_before('.') == 1;
    let is_in_path = count_before(':') >= 2 || count_after(':') >= 2;
    let is_called = matches!(after, [TokenTree::Group(group), ..] if group.delimiter() == Delimiter::Parenthesis);
    !(is_member || is_in_path || is_called)
}

#[cfg(test)]
mod tests {
    use quote::quote;

    #[test]
    fn members_functions_and_paths_are_not_variables() {
        let names = super::mentions(&quote!(mask.bits + count(n) * limits::MAX + (first..last).len() + mask));
        assert_eq!(names, ["mask", "n", "first", "last"]);
    }
}
