//! A user's expression as code: its names bound, and its arithmetic checked.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::Expr;

use super::{Cursor, arithmetic};
use crate::parse::{mentions, syntax};

/// The value of a name.
pub enum Binding {
    Sure(TokenStream),
    /// An `Option`, without which the expression has no value.
    Maybe(TokenStream),
}

#[derive(Clone)]
pub struct Evaluated {
    /// If there is a `failure`, this breaks out of the block that `option` puts around it.
    value: TokenStream,
    /// The error, if it can fail.
    failure: Option<String>,
}

fn escape() -> TokenStream {
    quote!(break '__checked None)
}

fn or_escape(option: &TokenStream) -> TokenStream {
    let escape = escape();
    quote!(match #option { Some(value) => value, None => #escape })
}

/// `expr`, with the names that `value_of` knows bound to their values.
pub fn evaluate(expr: &Expr, value_of: impl Fn(&Ident) -> Option<Binding>) -> Evaluated {
    let checked = arithmetic::checked(expr.to_token_stream(), &escape());
    let mut can_fail = checked.is_some();
    let mut names = Vec::new();
    let mut values = Vec::new();
    for name in mentions(expr) {
        values.push(match value_of(&name) {
            Some(Binding::Sure(value)) => value,
            Some(Binding::Maybe(option)) => {
                can_fail = true;
                or_escape(&option)
            }
            None => continue,
        });
        names.push(name);
    }
    let body = checked.map_or(quote!(#expr), |checked| quote!(use _gnss::expression::operators::*; #checked));
    Evaluated {
        // One `let` for all, so that no name hides the variable behind another.
        value: quote!(({ let (#(#names,)*) = (#(#values,)*); #body })),
        failure: can_fail.then(|| format!("`{}` overflows, or is otherwise out of range", syntax::source(expr))),
    }
}

impl Evaluated {
    pub fn sure(value: TokenStream) -> Self {
        Self { value, failure: None }
    }

    pub fn map(self, change: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        Self { value: change(self.value), ..self }
    }

    /// Goes on with code that gives an `Option`.
    pub fn and_then(self, failure: String, option: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        Self { value: or_escape(&option(self.value)), failure: Some(failure) }
    }

    pub fn into_usize(self) -> Self {
        self.map(|value| quote!(_gnss::sequence::to_usize(#value)))
    }

    pub fn option(&self) -> TokenStream {
        let value = &self.value;
        if self.failure.is_some() { quote!(('__checked: { Some(#value) })) } else { quote!(Some(#value)) }
    }

    /// The value, or else `otherwise`, which is given the kind of error and may return.
    pub fn or_else(&self, otherwise: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
        let Some(failure) = &self.failure else { return self.value.clone() };
        let option = self.option();
        let otherwise = otherwise(quote!(_gnss::ErrorKind::Invalid(#failure)));
        quote!((match #option { Some(value) => value, None => #otherwise }))
    }

    pub fn binding(&self) -> Binding {
        if self.failure.is_some() { Binding::Maybe(self.option()) } else { Binding::Sure(self.value.clone()) }
    }

    pub fn or(&self, otherwise: TokenStream) -> TokenStream {
        self.or_else(|_| otherwise)
    }

    /// `step`, a `Result` that has the value as `name`; or else a failure at `cursor`.
    pub fn then(&self, cursor: Cursor, name: &str, step: TokenStream) -> TokenStream {
        let name = super::ident(name);
        let Some(failure) = &self.failure else {
            let value = &self.value;
            return quote!(({ let #name = #value; #step }));
        };
        let option = self.option();
        quote!((match #option { Some(#name) => #step, None => Err(#cursor.fail(_gnss::ErrorKind::Invalid(#failure))) }))
    }
}
