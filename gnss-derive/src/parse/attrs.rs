//! The contents of `#[frame(...)]`. The model takes those that it understands, and the rest become errors.

use proc_macro2::{Spacing, Span, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Expr, Ident, Token, Type};

use super::{Errors, keys, suggestion, syntax};

/// An attribute's value, with the span of its key for errors to point at.
#[derive(Clone)]
pub struct Given<T> {
    pub key: Span,
    pub value: T,
}

enum Value {
    None,
    Expr(Expr),
    Type(Type),
}

/// The attributes of one type, variant or field. Reading one removes it, and `finish` reports those that are left.
pub struct Attrs<'e> {
    list: Vec<(Ident, Value)>,
    pub errors: &'e Errors,
}

impl<'e> Attrs<'e> {
    pub fn of_type(attrs: &[Attribute], errors: &'e Errors) -> Self {
        Self::parse(attrs, &["crate", "id", "context"], errors)
    }

    pub fn of_member(attrs: &[Attribute], errors: &'e Errors) -> Self {
        Self::parse(attrs, &["checksum"], errors)
    }

    /// The values of `type_keys` are parsed as types, since `Sum<u16, 15>` has a comma that ends an expression.
    fn parse(attrs: &[Attribute], type_keys: &[&str], errors: &'e Errors) -> Self {
        let mut this = Self { list: Vec::new(), errors };
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("frame")) {
            if let Err(error) = attr.parse_args_with(|input: ParseStream| this.parse_list(input, type_keys)) {
                errors.push(error);
            }
        }
        this
    }

    fn parse_list(&mut self, input: ParseStream, type_keys: &[&str]) -> syn::Result<()> {
        while !input.is_empty() {
            let key = Ident::parse_any(input)?;
            let value = match input.parse::<Option<Token![=]>>()? {
                Some(_) if type_keys.iter().any(|name| key == name) => Value::Type(input.parse()?),
                Some(_) => Value::Expr(expression(&key, input)?),
                None if input.is_empty() || input.peek(Token![,]) => Value::None,
                None => return Err(input.error(format!("write `{key} = ...`, and a comma before the next attribute"))),
            };
            if self.has(&key.to_string()) {
                self.errors.on(&key, format!("`{key}` is given twice; keep one"));
            } else {
                self.list.push((key, value));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(())
    }

    pub fn has(&self, key: &str) -> bool {
        self.span(key).is_some()
    }

    pub fn span(&self, key: &str) -> Option<Span> {
        self.list.iter().find(|(name, _)| name == key).map(|(name, _)| name.span())
    }

    /// The value of `key`, left in place.
    pub fn peek(&self, key: &str) -> Option<&Expr> {
        match self.list.iter().find(|(name, _)| name == key)? {
            (_, Value::Expr(value)) => Some(value),
            _ => None,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    fn take(&mut self, key: &str) -> Option<(Ident, Value)> {
        let index = self.list.iter().position(|(name, _)| name == key)?;
        Some(self.list.remove(index))
    }

    pub fn flag(&mut self, key: &str) -> Option<Span> {
        let (name, value) = self.take(key)?;
        if !matches!(value, Value::None) {
            self.errors.on(&name, format!("`{key}` takes no value; write it alone"));
        }
        Some(name.span())
    }

    pub fn expr(&mut self, key: &str) -> Option<Given<Expr>> {
        match self.take(key)? {
            (name, Value::Expr(value)) => Some(Given { key: name.span(), value }),
            (name, _) => self.lacks_value(&name),
        }
    }

    pub fn ty(&mut self, key: &str) -> Option<Given<Type>> {
        match self.take(key)? {
            (name, Value::Type(value)) => Some(Given { key: name.span(), value }),
            (name, _) => self.lacks_value(&name),
        }
    }

    fn lacks_value<T>(&self, name: &Ident) -> Option<T> {
        self.errors.on(name, format!("`{name}` needs a value: `{name} = ...`"));
        None
    }

    /// A value that `read` understands; otherwise the error says that `key` takes `what`.
    pub fn value<T>(&mut self, key: &str, what: &str, read: impl FnOnce(&Expr) -> Option<T>) -> Option<Given<T>> {
        let given = self.expr(key)?;
        let value = read(&given.value);
        if value.is_none() {
            self.errors.on(&given.value, format!("`{key}` takes {what}"));
        }
        Some(Given { key: given.key, value: value? })
    }

    /// One of a few bare words.
    pub fn word<T: Copy>(&mut self, key: &str, choices: &[(&str, T)]) -> Option<Given<T>> {
        let given = self.expr(key)?;
        let word = syntax::name(&given.value);
        if let Some((_, value)) = choices.iter().find(|(name, _)| Some(*name) == word.as_deref()) {
            return Some(Given { key: given.key, value: *value });
        }
        let names: Vec<_> = choices.iter().map(|(name, _)| *name).collect();
        let hint = match syntax::string(&given.value) {
            Some(_) => ", without quotes".to_owned(),
            None => suggestion(&word.unwrap_or_default(), names.iter().copied()),
        };
        let list = names.join("`, `");
        self.errors.on(&given.value, format!("`{key}` takes one of `{list}`{hint}"));
        None
    }

    /// An integer literal that fits `T`.
    pub fn integer<T: TryFrom<i128>>(&mut self, key: &str, what: &str) -> Option<Given<T>> {
        self.value(key, what, |expr| syntax::integer(expr)?.try_into().ok())
    }

    pub fn bytes(&mut self, key: &str) -> Option<Given<Vec<u8>>> {
        self.value(key, r#"one or more literal bytes, such as `[0xb5, 0x62]` or `b"\r\n"`"#, syntax::bytes)
    }

    pub fn unit(&mut self) -> String {
        self.value("unit", r#"a string, such as `"m/s"`"#, syntax::string).map(|unit| unit.value).unwrap_or_default()
    }

    /// Refuses whatever was not taken. `owner` is what the attributes are on, such as "a bit field".
    pub fn finish(self, owner: &str) {
        for (key, _) in &self.list {
            self.errors.on(key, keys::why_unused(&key.to_string(), owner));
        }
    }
}

/// The tokens up to the next comma. The compiler parses them where they are used, so `syn` needs no `full` feature.
fn expression(key: &Ident, input: ParseStream) -> syn::Result<Expr> {
    let mut trees: Vec<TokenTree> = Vec::new();
    // Angle brackets are not token groups, so the comma in `f::<A, B>()` has to be skipped by counting them.
    let mut open_angles = 0;
    while !input.is_empty() && (open_angles > 0 || !input.peek(Token![,])) {
        let tree: TokenTree = input.parse()?;
        // As in `wire = u8 scale = 0.5`.
        if is_lone_equals(&tree)
            && let Some(TokenTree::Ident(next_key)) = trees.last()
        {
            return Err(syn::Error::new(next_key.span(), "put a comma before this attribute, or compare with `==`"));
        }
        let follows_colon = trees.last().is_some_and(|last| syntax::is_punct(last, ':'));
        if syntax::is_punct(&tree, '<') && (follows_colon || open_angles > 0) {
            open_angles += 1;
        } else if syntax::is_punct(&tree, '>') && open_angles > 0 {
            open_angles -= 1;
        }
        trees.push(tree);
    }
    if trees.is_empty() {
        return Err(syn::Error::new(key.span(), format!("`{key}` needs a value after the `=`")));
    }
    Ok(syntax::verbatim(&trees))
}

fn is_lone_equals(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == '=' && punct.spacing() == Spacing::Alone)
}
