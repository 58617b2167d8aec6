//! One stretch of a struct's bytes: a field, or something that only the wire has.

use proc_macro2::Span;
use syn::{Expr, Ident, Type};

use super::Place;
use super::number::{Directions, Int, Number};
use super::order::Declared;
use super::shape::{Form, Shape};
use crate::parse::{Attrs, Errors, Given, suggestion, syntax};

pub struct Slot {
    pub place: Place,
    pub order: Declared,
    pub valid: Option<Expr>,
    pub kind: Kind,
}

#[allow(clippy::large_enum_variant, reason = "there are few slots, and boxes would spoil the patterns")]
pub enum Kind {
    /// Sync bytes or a trailer.
    Marker(Vec<u8>),
    OptionalSync {
        bytes: Vec<u8>,
        default: Option<Expr>,
    },
    Computed(Number, Computed),
    Data(Box<Data>),
}

pub enum Computed {
    Constant(Expr),
    Count(Given<usize>),
    Id(Given<usize>),
    /// `unit` is the number of bytes that 1 stands for.
    Length {
        scope: Scope,
        unit: usize,
        max: Option<Expr>,
    },
    Checksum {
        algorithm: Box<Type>,
        scope: Scope,
        when: Option<Expr>,
    },
}

/// The slots from `start` up to, but not including, `end`.
#[derive(Clone, Copy)]
pub struct Scope {
    pub start: usize,
    pub end: usize,
    pub span: Span,
}

impl Scope {
    pub fn contains(self, slot: usize) -> bool {
        (self.start..self.end).contains(&slot)
    }
}

pub struct Data {
    pub shape: Shape,
    pub presence: Presence,
    /// The slot that counts it.
    pub count: Option<usize>,
    pub len: Option<Expr>,
    pub item_len: Option<Expr>,
    /// The slot that holds its id.
    pub id: Option<usize>,
    pub context: Option<Expr>,
    pub default: Option<Expr>,
    pub parts: Vec<Ident>,
    pub reserved: bool,
    pub extra: bool,
}

pub enum Presence {
    Always,
    /// An `Option` that is there if its bytes are.
    IfRoom,
    When(Expr),
}

/// The names of all slots, by which attributes refer to fields. What is not a field has an empty name.
pub struct Names<'a>(pub &'a [String], pub &'a Errors);

impl Names<'_> {
    fn index(&self, expr: &Expr) -> Option<usize> {
        let Some(name) = syntax::name(expr) else {
            self.1.on(expr, "expected the name of a field");
            return None;
        };
        let index = self.0.iter().position(|known| *known == name);
        if index.is_none() {
            self.1.on(
                expr,
                format!("there is no field `{name}`{}", suggestion(&name, self.0.iter().map(String::as_str))),
            );
        }
        index
    }

    fn field(&self, attrs: &mut Attrs, key: &str) -> Option<Given<usize>> {
        let given = attrs.expr(key)?;
        Some(Given { key: syn::spanned::Spanned::span(&given.value), value: self.index(&given.value)? })
    }

    fn scope(&self, attrs: &mut Attrs, key: &str) -> Option<Scope> {
        let Given { key: span, value } = attrs.expr(key)?;
        let (start, end) = match syntax::range(&value) {
            Some(range) => {
                let start = range.start.map_or(Some(0), |start| self.index(&start));
                let end =
                    range.end.map_or(Some(self.0.len()), |end| Some(self.index(&end)? + usize::from(range.closed)));
                (start?, end?)
            }
            None => self.index(&value).map(|index| (index, index + 1))?,
        };
        // An inline count belongs to the list that follows it.
        let counts = |index: usize| index > 0 && self.0.get(index - 1).is_some_and(|name| name == Self::INLINE_COUNT);
        let (start, end) = (start - usize::from(counts(start)), end - usize::from(counts(end)));
        if start >= end {
            self.1.on(&value, "this range holds no field; name its ends in wire order");
            return None;
        }
        Some(Scope { start, end, span })
    }

    pub const INLINE_COUNT: &'static str = "<count of the next field>";
}

const COMPUTED_KEYS: [&str; 6] = ["constant", "count_of", "id_of", "length_of", "words_of", "checksum"];

impl Slot {
    pub fn new(mut place: Place, ty: &Type, order: Declared, mut attrs: Attrs, names: &Names) -> Option<Self> {
        let order = order.overridden(&mut attrs);
        let valid = attrs.expr("valid").map(|given| given.value);
        let computed: Vec<_> = COMPUTED_KEYS.into_iter().filter_map(|key| Some((key, attrs.span(key)?))).collect();
        let (kind, what) = match (syntax::wrapped(ty, "Auto"), &computed[..]) {
            (_, [(first, _), (second, span), ..]) => {
                attrs.errors.at(*span, format!("a field cannot be both `{first}` and `{second}`; use two fields"));
                return None;
            }
            (Some(inner), [(key, _)]) => {
                (computed_kind(key, inner, &place, &mut attrs, names)?, format!("a `{key}` field"))
            }
            (Some(_), []) if attrs.is_empty() => {
                let keys = COMPUTED_KEYS.map(|key| format!("`{key}`")).join(", ");
                attrs.errors.on(ty, format!("say what this `Auto` is computed from, with one of {keys}"));
                return None;
            }
            (Some(_), []) => {
                attrs.finish("an `Auto` that nothing computes");
                return None;
            }
            (None, [(key, _)]) => {
                let auto = format!("Auto<{}>", syntax::type_source(ty));
                attrs.errors.on(ty, format!("the encoder computes a `{key}` field, so its type has to be `{auto}`"));
                return None;
            }
            (None, []) if attrs.has("optional_sync") => (optional_sync(ty, &mut attrs)?, "an optional sync".to_owned()),
            (None, []) => {
                place.unit = attrs.unit();
                (Kind::Data(Box::new(Data::new(&place, ty, &mut attrs))), "this field".to_owned())
            }
        };
        attrs.finish(&what);
        Some(Self { place, order, valid, kind })
    }

    pub fn data(&self) -> Option<&Data> {
        match &self.kind {
            Kind::Data(data) => Some(data),
            _ => None,
        }
    }

    pub fn computed(&self) -> Option<&Computed> {
        match &self.kind {
            Kind::Computed(_, computed) => Some(computed),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<&Number> {
        match &self.kind {
            Kind::Computed(number, _) => Some(number),
            _ => self.data()?.shape.number(),
        }
    }

    /// The size, if the slot is always there and can be loaded and stored at a literal offset.
    pub fn run_len(&self) -> Option<usize> {
        match &self.kind {
            Kind::Marker(bytes) => Some(bytes.len()),
            Kind::OptionalSync { .. } | Kind::Computed(_, Computed::Checksum { when: Some(_), .. }) => None,
            Kind::Computed(number, _) => Some(number.byte_len()),
            Kind::Data(data) if data.is_optional() || data.len.is_some() || data.item_len.is_some() => None,
            Kind::Data(data) => data.shape.run_len(),
        }
    }

    pub fn when(&self) -> Option<&Expr> {
        match &self.kind {
            Kind::Computed(_, Computed::Checksum { when, .. }) => when.as_ref(),
            Kind::Data(data) => match &data.presence {
                Presence::When(when) => Some(when),
                _ => None,
            },
            _ => None,
        }
    }

    /// The expressions that run before the slot is read.
    pub fn directions(&self) -> impl Iterator<Item = &Expr> {
        let of_data = self.data().into_iter().flat_map(|data| [&data.len, &data.item_len, &data.context]).flatten();
        self.when().into_iter().chain(of_data)
    }
}

fn computed_kind(key: &str, inner: &Type, place: &Place, attrs: &mut Attrs, names: &Names) -> Option<Kind> {
    let signed_fits = key == "constant";
    if !Int::of_type(inner).is_some_and(|int| signed_fits || !int.signed) {
        let what = if signed_fits { "an integer" } else { "an unsigned integer" };
        attrs.errors.on(inner, format!("a `{key}` field has to be {what}, such as `Auto<u16>`"));
        return None;
    }
    let number = Directions::take(attrs, place).apply(inner, None, attrs.errors)?;
    if let Some(scale) = number.scale() {
        attrs.errors.at(scale.span, "a computed field has no scale; for a length in words, use `words_of`");
    }
    let computed = match key {
        "constant" => Computed::Constant(attrs.expr(key)?.value),
        "count_of" => Computed::Count(names.field(attrs, key)?),
        "id_of" => Computed::Id(names.field(attrs, key)?),
        "checksum" => {
            let algorithm = attrs.ty(key)?;
            if !attrs.has("over") {
                attrs.errors.at(algorithm.key, "say which fields the checksum covers: `over = first..=last`");
            }
            let (scope, when) = (names.scope(attrs, "over")?, attrs.expr("when").map(|given| given.value));
            Computed::Checksum { algorithm: Box::new(algorithm.value), scope, when }
        }
        _ => {
            let (scope, max) = (names.scope(attrs, key)?, attrs.expr("max").map(|given| given.value));
            Computed::Length { scope, unit: if key == "words_of" { 2 } else { 1 }, max }
        }
    };
    Some(Kind::Computed(number, computed))
}

fn optional_sync(ty: &Type, attrs: &mut Attrs) -> Option<Kind> {
    if syntax::type_name(ty).as_deref() != Some("bool") {
        attrs.errors.on(ty, "an `optional_sync` field says whether the bytes are there, so its type has to be `bool`");
    }
    let default = attrs.expr("default").map(|given| given.value);
    Some(Kind::OptionalSync { bytes: attrs.bytes("optional_sync")?.value, default })
}

impl Data {
    fn new(place: &Place, ty: &Type, attrs: &mut Attrs) -> Self {
        let errors = attrs.errors;
        let optional = syntax::wrapped(ty, "Option");
        let shape = Shape::new(optional.unwrap_or(ty), &Directions::take(attrs, place), errors);
        let presence = match (optional, attrs.expr("when")) {
            (Some(_), Some(when)) => Presence::When(when.value),
            (Some(_), None) => Presence::IfRoom,
            (None, when) => {
                if let Some(when) = when {
                    let option = format!("Option<{}>", syntax::type_source(ty));
                    errors
                        .at(when.key, format!("with `when` the field may be absent, so its type has to be `{option}`"));
                }
                Presence::Always
            }
        };
        let named = |name: &str| syntax::type_name(&shape.ty).as_deref() == Some(name) && optional.is_none();
        let parts = named("TextParts").then(|| {
            attrs.value("parts", "names, such as `[section, name]`", |list| syntax::array(list, syntax::ident))
        });
        let extra = named("Bytes") && attrs.flag("extra").is_some();
        let mut expr = |key: &str, applies: bool| applies.then(|| attrs.expr(key)).flatten().map(|given| given.value);
        Self {
            len: expr("len", true),
            item_len: expr("item_len", shape.item().is_some()),
            context: expr("context", matches!(shape.form, Form::Other)),
            default: expr("default", optional.is_none()),
            reserved: attrs.flag("reserved").is_some(),
            parts: parts.flatten().map(|given| given.value).unwrap_or_default(),
            count: None,
            id: None,
            extra,
            shape,
            presence,
        }
    }

    pub fn is_optional(&self) -> bool {
        !matches!(self.presence, Presence::Always)
    }

    /// Whether it is `extra`, and takes all that is left.
    pub fn is_open_extra(&self) -> bool {
        self.extra && self.count.is_none() && self.len.is_none()
    }

    /// Whether it is read through `Choice`, not `Wire`.
    pub fn is_choice(&self) -> bool {
        self.id.is_some() || self.context.is_some()
    }
}
