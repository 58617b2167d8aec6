//! A field's type, taken apart so that attributes can apply inside it: on a `List<f64, 4>`, `scale` is for each item.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, GenericArgument, Type};

use super::conversion::Conversion;
use super::number::Number;
use crate::parse::{Errors, mentions, syntax};

#[derive(Clone)]
pub struct Shape {
    pub ty: Type,
    pub kind: ShapeKind,
    /// Whether it is in a bit layout, so that its sizes count bits.
    pub in_bits: bool,
}

#[derive(Clone)]
pub enum ShapeKind {
    Number(Box<Number>),
    /// `literal_len` is the length, if it is written as a number.
    Array {
        item: Box<Shape>,
        len: TokenStream,
        literal_len: Option<usize>,
    },
    /// A `List`, or a `Vec` with its `max`.
    List {
        item: Box<Shape>,
        capacity: TokenStream,
        on_heap: bool,
    },
    /// An `Option` with a wire code for `None`.
    Nullable {
        inner: Box<Shape>,
        code: Box<Expr>,
    },
    /// `Vec<u8>` or `String`.
    HeapBytes {
        max: Box<Expr>,
    },
    /// A type that its holder passes a context to.
    Contextual,
    /// Any other type that implements `Wire`.
    Other,
}

/// The attributes that apply inside a field's type.
pub struct ShapeAttrs<'a> {
    pub conversion: &'a Conversion,
    pub none: Option<&'a Expr>,
    pub max: Option<&'a Expr>,
    pub has_context: bool,
    /// Whether an attribute is about each item, which makes a `Vec<u8>` a list.
    pub has_items: bool,
    pub in_bits: bool,
    pub errors: &'a Errors,
}

/// How many times a type nests `name`: for "Option", 2 in `Option<[Option<u8>; 4]>`.
pub fn depth_of(ty: &Type, name: &str) -> usize {
    let inner = match syntax::bare_type(ty) {
        Type::Array(array) => Some(&*array.elem),
        _ => ["Option", "List", "Vec"].iter().find_map(|holder| match syntax::arguments(ty, holder)?.first()? {
            GenericArgument::Type(inner) => Some(inner),
            _ => None,
        }),
    };
    usize::from(syntax::type_name(ty).as_deref() == Some(name)) + inner.map_or(0, |inner| depth_of(inner, name))
}

impl Shape {
    pub fn new(ty: &Type, attrs: &ShapeAttrs) -> Self {
        Self { ty: ty.clone(), kind: ShapeKind::new(ty, attrs), in_bits: attrs.in_bits }
    }

    /// A number that has no field of its own type, such as a count.
    pub fn of_number(number: &Number, in_bits: bool) -> Self {
        let name = syn::Ident::new(&number.field_name(), proc_macro2::Span::call_site());
        Self { ty: syn::parse_quote!(#name), kind: ShapeKind::Number(Box::new(number.clone())), in_bits }
    }

    pub fn item(&self) -> Option<&Self> {
        match &self.kind {
            ShapeKind::Array { item, .. } | ShapeKind::List { item, .. } => Some(item),
            _ => None,
        }
    }

    /// The item, or what an `Option` holds.
    pub fn inner(&self) -> Option<&Self> {
        match &self.kind {
            ShapeKind::Nullable { inner, .. } => Some(inner),
            _ => self.item(),
        }
    }

    /// This shape, and then each one inside it.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |shape| shape.inner())
    }

    pub fn leaf(&self) -> &Self {
        self.inner().map_or(self, Self::leaf)
    }

    /// The number, or that of each item.
    pub fn number(&self) -> Option<&Number> {
        match &self.leaf().kind {
            ShapeKind::Number(number) => Some(number),
            _ => None,
        }
    }

    /// Whether it is some type that may be bytes or text, which only constant evaluation can tell.
    pub fn may_be_bytes(&self) -> bool {
        matches!(self.kind, ShapeKind::Other | ShapeKind::HeapBytes { .. })
    }

    pub fn may_be_counted(&self) -> bool {
        matches!(self.kind, ShapeKind::List { .. }) || self.may_be_bytes()
    }

    pub fn may_be_message(&self) -> bool {
        matches!(self.kind, ShapeKind::Other | ShapeKind::Contextual)
    }

    /// Whether the type's own `Wire` does all that the attributes ask.
    pub fn is_plain(&self) -> bool {
        match &self.kind {
            ShapeKind::Number(number) => number.is_direct() && number.scale().is_none(),
            ShapeKind::Array { item, .. } | ShapeKind::List { item, on_heap: false, .. } => item.is_plain(),
            ShapeKind::List { .. }
            | ShapeKind::Nullable { .. }
            | ShapeKind::HeapBytes { .. }
            | ShapeKind::Contextual => false,
            ShapeKind::Other => true,
        }
    }

    /// The size in the unit of its layout, if that is fixed and the macro can see it.
    pub fn fixed_len(&self) -> Option<usize> {
        match &self.kind {
            ShapeKind::Number(number) => number.fixed_len(self.in_bits),
            ShapeKind::Array { item, literal_len, .. } if matches!(item.kind, ShapeKind::Number(_)) => {
                Some(item.fixed_len()? * (*literal_len)?)
            }
            ShapeKind::Nullable { inner, code } if syntax::bytes(code).is_none() => inner.fixed_len(),
            _ => None,
        }
    }

    /// The size, if it can be loaded and stored at a literal offset.
    pub fn run_len(&self) -> Option<usize> {
        let is_loadable = match (&self.kind, self.item().map(|item| &item.kind)) {
            (ShapeKind::Number(number), _) => !number.is_coded(false),
            (ShapeKind::Array { .. }, Some(ShapeKind::Number(number))) => {
                !number.is_coded(false) && (number.is_direct() || number.is_physical())
            }
            _ => false,
        };
        self.fixed_len().filter(|_| is_loadable && !self.in_bits)
    }
}

impl ShapeKind {
    fn new(ty: &Type, attrs: &ShapeAttrs) -> Self {
        let inner = |ty: &Type| Box::new(Shape::new(ty, attrs));
        if let Type::Array(array) = syntax::bare_type(ty) {
            let literal_len = syntax::integer(&array.len).and_then(|len| u16::try_from(len).ok()).map(usize::from);
            return Self::Array { item: inner(&array.elem), len: array.len.to_token_stream(), literal_len };
        }
        if let Some([GenericArgument::Type(item), capacity]) = syntax::arguments(ty, "List").as_deref() {
            return Self::List { item: inner(item), capacity: capacity.to_token_stream(), on_heap: false };
        }
        if let Some(code) = attrs.none
            && let Some(ty) = syntax::wrapped(ty, "Option")
        {
            // The code is used up here, so an `Option` further in is refused.
            let inner = Box::new(Shape::new(ty, &ShapeAttrs { none: None, ..*attrs }));
            return Self::Nullable { inner, code: Box::new(code.clone()) };
        }
        let is_bytes = |item: &Type| {
            syntax::type_name(item).as_deref() == Some("u8") && !attrs.conversion.is_given() && !attrs.has_items
        };
        match (syntax::wrapped(ty, "Vec"), attrs.max) {
            (Some(item), Some(max)) if !is_bytes(item) => {
                return Self::List { item: inner(item), capacity: max.to_token_stream(), on_heap: true };
            }
            (item, Some(max)) if item.is_some() || syntax::type_name(ty).as_deref() == Some("String") => {
                if item.is_none() {
                    // Only for its error, if the `String` has a `wire` or a `scale`.
                    attrs.conversion.apply(ty, None, attrs.errors);
                }
                return Self::HeapBytes { max: Box::new(max.clone()) };
            }
            _ => refuse_unsized(ty, attrs.errors),
        }
        match attrs.conversion.apply(ty, None, attrs.errors) {
            Some(number) => Self::Number(Box::new(number)),
            None if attrs.has_context => Self::Contextual,
            None => Self::Other,
        }
    }
}

/// Types that newcomers reach for, each with what to write in its place.
fn refuse_unsized(ty: &Type, errors: &Errors) {
    let names_self = mentions(ty).iter().any(|name| name == "Self");
    let advice = match syntax::type_name(ty).as_deref() {
        Some("usize" | "isize") => "its width depends on the machine; use `u32` or another sized integer",
        Some("String") => "it needs a limit; add `max = 256`, or with no allocator use `Text<N>` or `NulText<N>`",
        Some("Vec") => "it needs a limit; add `max = 4096`, or with no allocator use `List<T, N>` or `Bytes<N>`",
        Some("Option") => "an `Option` has to be the field's outermost type, or have a code: `none = 0xff`",
        Some("Box") if names_self => "a layout cannot hold itself, since its depth would have no limit",
        _ => return,
    };
    errors.on(ty, format!("`{}` has no wire layout here: {advice}", syntax::type_source(ty)));
}
