//! A field's type, taken apart as far as its attributes reach.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericArgument, Type};

use super::number::{Directions, Number};
use crate::parse::{Errors, syntax};

pub struct Shape {
    pub ty: Type,
    pub form: Form,
}

pub enum Form {
    Number(Box<Number>),
    /// `literal_len` is the length, if it is written as a number.
    Array {
        item: Box<Shape>,
        len: TokenStream,
        literal_len: Option<usize>,
    },
    List {
        item: Box<Shape>,
        capacity: TokenStream,
    },
    /// Any other type that implements `Wire`.
    Other,
}

impl Shape {
    pub fn new(ty: &Type, directions: &Directions, errors: &Errors) -> Self {
        let item = |ty: &Type| Box::new(Self::new(ty, directions, errors));
        let form = if let Type::Array(array) = syntax::bare_type(ty) {
            let literal_len = syntax::integer(&array.len).and_then(|len| u16::try_from(len).ok()).map(usize::from);
            Form::Array { item: item(&array.elem), len: array.len.to_token_stream(), literal_len }
        } else if let Some([GenericArgument::Type(inner), capacity]) = syntax::arguments(ty, "List").as_deref() {
            Form::List { item: item(inner), capacity: capacity.to_token_stream() }
        } else {
            refuse_unsized(ty, errors);
            directions.apply(ty, None, errors).map(Box::new).map_or(Form::Other, Form::Number)
        };
        Self { ty: ty.clone(), form }
    }

    pub fn item(&self) -> Option<&Self> {
        match &self.form {
            Form::Array { item, .. } | Form::List { item, .. } => Some(item),
            _ => None,
        }
    }

    pub fn leaf(&self) -> &Self {
        self.item().map_or(self, Self::leaf)
    }

    /// The number, or that of each item.
    pub fn number(&self) -> Option<&Number> {
        match &self.leaf().form {
            Form::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether the type's own `Wire` does all that the attributes ask.
    pub fn is_plain(&self) -> bool {
        self.number().is_none_or(|number| number.is_direct() && number.scale().is_none())
    }

    /// The size, if it can be loaded and stored at a literal offset.
    pub fn run_len(&self) -> Option<usize> {
        match &self.form {
            Form::Number(number) => Some(number.byte_len()),
            Form::Array { item, literal_len, .. } => match &item.form {
                Form::Number(number) if number.is_direct() || number.is_physical() => {
                    Some(number.byte_len() * (*literal_len)?)
                }
                _ => None,
            },
            _ => None,
        }
    }
}

/// Types that newcomers reach for, each with what to write in its place.
fn refuse_unsized(ty: &Type, errors: &Errors) {
    let advice = match syntax::type_name(ty).as_deref() {
        Some("usize" | "isize") => "its width depends on the machine; use `u32` or another sized integer",
        Some("String") => "it needs an allocator; use `Text<N>`, `FixedText<N>` or `NulText<N>`",
        Some("Vec") => "it needs an allocator; use `List<T, N>` or `Bytes<N>`",
        Some("Option") => "an `Option` has to be the field's outermost type",
        _ => return,
    };
    errors.on(ty, format!("`{}` has no wire layout here: {advice}", syntax::type_source(ty)));
}
