//! A user's expression as code: its names bound, and its arithmetic checked.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Lifetime};

use super::{Cursor, arithmetic};
use crate::parse::{mentions, syntax};

/// The value of a name.
pub enum Binding {
    Sure(TokenStream),
    /// An `Option`, without which the expression has no value.
    Maybe(TokenStream),
}

/// The code for an expression that may fail. Its methods say what happens if it does.
#[derive(Clone)]
pub struct Evaluated {
    /// If there is a `failure`, this breaks out of the block that `option` puts around it.
    value: TokenStream,
    label: Lifetime,
    /// The error, if it can fail.
    failure: Option<String>,
}

/// A label that no block within `code` has, since rustc warns of one that hides another.
fn label_around(code: &TokenStream) -> Lifetime {
    let inner_uses = code.to_string().matches("'checked").count();
    Lifetime::new(&format!("'checked{inner_uses}"), Span::call_site())
}

fn or_break(option: &TokenStream, label: &Lifetime) -> TokenStream {
    quote!(match #option { Some(value) => value, None => break #label None })
}

/// `expr`, with the names that `value_of` knows bound to their values.
///
/// Here and elsewhere, `dyn` keeps a long function from being compiled once for each caller.
pub fn evaluate(expr: &Expr, value_of: &dyn Fn(&Ident) -> Option<Binding>) -> Evaluated {
    let mut names = Vec::new();
    let mut bindings = Vec::new();
    for name in mentions(expr) {
        let Some(binding) = value_of(&name) else { continue };
        names.push(name);
        bindings.push(binding);
    }
    let bound_code = bindings.iter().map(|(Binding::Sure(code) | Binding::Maybe(code))| code);
    let label = label_around(&quote!(#(#bound_code)*));
    let values = bindings.iter().map(|binding| match binding {
        Binding::Sure(value) => value.clone(),
        Binding::Maybe(option) => or_break(option, &label),
    });
    let checked = arithmetic::checked(expr.to_token_stream(), &quote!(break #label None));
    let can_fail = checked.is_some() || bindings.iter().any(|binding| matches!(binding, Binding::Maybe(_)));
    let body = checked.map_or(quote!(#expr), |checked| quote!(use _gnss::expression::operators::*; #checked));
    Evaluated {
        // One `let` for all, so that no name hides the variable behind another.
        value: quote!(({ let (#(#names,)*) = (#(#values,)*); #body })),
        failure: can_fail.then(|| format!("`{}` overflows, or is otherwise out of range", syntax::source(expr))),
        label,
    }
}

impl Evaluated {
    pub fn sure(value: TokenStream) -> Self {
        Self { label: label_around(&value), value, failure: None }
    }

    pub fn map(self, change: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        Self { value: change(self.value), ..self }
    }

    /// Goes on with code that gives an `Option`.
    pub fn and_then(self, failure: String, option: impl FnOnce(TokenStream) -> TokenStream) -> Self {
        let value = or_break(&option(self.value), &self.label);
        Self { value: quote!((#value)), label: self.label, failure: Some(failure) }
    }

    pub fn into_usize(self) -> Self {
        self.map(|value| quote!(_gnss::sequence::to_usize(#value)))
    }

    pub fn option(&self) -> TokenStream {
        let Self { value, label, .. } = self;
        if self.failure.is_some() { quote!((#label: { Some(#value) })) } else { quote!(Some(#value)) }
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
