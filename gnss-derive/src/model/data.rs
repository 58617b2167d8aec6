//! A field that holds a value of its own.

use proc_macro2::Span;
use syn::{Expr, Ident, Type};

use super::FieldInfo;
use super::conversion::Conversion;
use super::limits::Limits;
use super::names::Names;
use super::number::Number;
use super::shape::{Shape, ShapeAttrs, ShapeKind, depth_of};
use super::wire::Coding;
use crate::parse::{Attrs, Given, syntax};

/// Most fields here are the attribute of the same name.
pub struct Data {
    pub shape: Shape,
    pub presence: Presence,
    pub count: Option<Count>,
    pub until: Option<Expr>,
    pub len: Option<Expr>,
    pub item_len: Option<Expr>,
    pub width: Option<Expr>,
    pub message: Option<MessageId>,
    pub context: Option<Expr>,
    pub limits: Limits,
    pub parts: Vec<Ident>,
    pub reserved: bool,
    pub extra: bool,
    /// Where `trim_zeros` is written.
    pub trim_zeros: Option<Span>,
}

pub enum Presence {
    Always,
    /// An `Option` that is there if its bytes are.
    IfRoom,
    When(Box<Expr>),
}

pub enum Count {
    /// The slot of a computed count.
    Slot(usize),
    Expr(Box<Expr>),
}

/// Where the message of an envelope has its id.
#[derive(Clone, Copy, PartialEq)]
pub enum MessageId {
    Slot(usize),
    /// Right before its payload.
    Inline,
}

impl Data {
    pub fn new(info: &FieldInfo, ty: &Type, in_bits: bool, attrs: &mut Attrs, names: &Names) -> Self {
        // `Option` has two meanings. With `none`, the innermost one is always on the wire and has a code for `None`.
        // An outermost one that `none` does not claim is a field that may be left out.
        let options = depth_of(ty, "Option");
        let none = if options > 0 { attrs.expr("none") } else { None };
        let optional = syntax::wrapped(ty, "Option").filter(|_| none.is_none() || options > 1);
        let shape = take_shape(info, optional.unwrap_or(ty), none, in_bits, attrs, names);
        let presence = take_presence(ty, optional.is_some(), attrs);

        // From here on, an attribute is taken only where it applies, so that `Attrs::finish` reports it elsewhere.
        let is_required_type = |name: &str| syntax::type_name(&shape.ty).as_deref() == Some(name) && optional.is_none();
        let parts = is_required_type("TextParts").then(|| {
            attrs.value("parts", "names, such as `[section, name]`", |list| syntax::array(list, syntax::ident))
        });
        let extra = is_required_type("Bytes") && attrs.flag("extra").is_some();
        let is_message = shape.may_be_message() && optional.is_none() && attrs.flag("message").is_some();
        refuse_two_ends(attrs);
        refuse_bad_terminator(attrs);

        let is_list = shape.may_be_counted();
        let is_integer = matches!(&shape.kind, ShapeKind::Number(number) if is_plain_integer(number));
        let mut take_if =
            |key: &str, applies: bool| applies.then(|| attrs.expr(key)).flatten().map(|given| given.value);
        Self {
            count: take_if("count", is_list).map(|count| Count::Expr(Box::new(count))),
            until: take_if("until", is_list),
            len: take_if("len", true),
            item_len: take_if("item_len", shape.item().is_some()),
            width: take_if("width", is_integer && in_bits),
            context: take_if("context", matches!(shape.leaf().kind, ShapeKind::Contextual)),
            limits: Limits::take(attrs),
            trim_zeros: attrs.flag("trim_zeros"),
            reserved: attrs.flag("reserved").is_some(),
            parts: parts.flatten().map(|given| given.value).unwrap_or_default(),
            message: is_message.then_some(MessageId::Inline),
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
        self.extra && !self.is_delimited() && !self.shape.in_bits
    }

    /// Whether it is read through `Choice` or `Part`, not `Wire`.
    pub fn is_choice(&self) -> bool {
        self.message.is_some() || self.context.is_some()
    }

    /// Whether the value is read within a number of bytes that something else gives.
    pub fn is_delimited(&self) -> bool {
        self.len.is_some() || (self.shape.may_be_bytes() && (self.count.is_some() || self.until.is_some()))
    }

    /// The item, if `count`, `until` or `item_len` applies to the list. Its items are then read one by one, and not by
    /// the list type's own `Wire`.
    pub fn item_under_attributes(&self) -> Option<&Shape> {
        self.shape.item().filter(|_| self.count.is_some() || self.until.is_some() || self.item_len.is_some())
    }

    pub fn count_expr(&self) -> Option<&Expr> {
        match &self.count {
            Some(Count::Expr(count)) => Some(count),
            _ => None,
        }
    }

    /// Whether an attribute such as `len` or `count` decides its size, so that its type alone does not.
    pub fn is_sized_by_attribute(&self) -> bool {
        self.is_delimited()
            || self.item_under_attributes().is_some()
            || self.width.is_some()
            || self.trim_zeros.is_some()
    }
}

fn is_plain_integer(number: &Number) -> bool {
    matches!(number, Number::Integer { wire, scale: None, .. } if wire.coding == Coding::Binary)
}

fn take_shape(
    info: &FieldInfo,
    ty: &Type,
    none: Option<Given<Expr>>,
    in_bits: bool,
    attrs: &mut Attrs,
    names: &Names,
) -> Shape {
    let is_on_heap = depth_of(ty, "Vec") + depth_of(ty, "String") > 0;
    let max = if is_on_heap { attrs.expr("max") } else { None };
    let shape_attrs = ShapeAttrs {
        conversion: &Conversion::take_in_struct(attrs, info, in_bits, |name| names.has(name)),
        none: none.as_ref().map(|given| &given.value),
        max: max.as_ref().map(|given| &given.value),
        has_context: attrs.has("context"),
        has_items: attrs.has("item_len"),
        in_bits,
        errors: attrs.errors,
    };
    Shape::new(ty, &shape_attrs)
}

fn take_presence(ty: &Type, is_optional: bool, attrs: &mut Attrs) -> Presence {
    match attrs.expr("when") {
        Some(when) if is_optional => Presence::When(Box::new(when.value)),
        None if is_optional => Presence::IfRoom,
        Some(when) => {
            let option = format!("Option<{}>", syntax::type_source(ty));
            attrs.errors.at(when.key, format!("with `when` the field may be absent, so its type has to be `{option}`"));
            Presence::Always
        }
        None => Presence::Always,
    }
}

/// Each of these attributes says where the field ends, so only one may be given.
fn refuse_two_ends(attrs: &Attrs) {
    let ends = ["count", "len", "until", "width"].into_iter().filter_map(|key| Some((key, attrs.span(key)?)));
    if let [(first, _), (second, span), ..] = ends.collect::<Vec<_>>()[..] {
        attrs.errors.at(span, format!("`{first}` and `{second}` both say where the field ends; keep one"));
    }
}

/// deku's `until` is a closure, with or without quotes, so people try those here.
fn refuse_bad_terminator(attrs: &Attrs) {
    let Some(until) = attrs.peek("until") else { return };
    let is_closure = syntax::trees(until).first().is_some_and(|tree| syntax::is_punct(tree, '|'));
    let is_too_long = syntax::bytes(until).is_some_and(|bytes| bytes.len() > 8);
    if is_closure || is_too_long || syntax::string(until).is_some() {
        let what = r#"the terminator itself, such as `0` or `b"\r\n"`, in at most 8 bytes; it is not kept in the list"#;
        attrs.errors.on(until, format!("`until` takes {what}"));
    }
}
