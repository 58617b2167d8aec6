//! One stretch of a struct's bytes: a field, or something that only the wire has.

use syn::{Expr, Type};

use super::FieldInfo;
use super::computed::{self, Computed};
use super::data::{Data, Presence};
use super::names::Names;
use super::number::Number;
use super::order::DeclaredOrder;
use super::padding::Padding;
use crate::parse::{Attrs, syntax};

pub struct Slot {
    pub info: FieldInfo,
    pub order: DeclaredOrder,
    /// An `endian` that earlier fields choose.
    pub endian: Option<Expr>,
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
    Padding(Padding),
    Data(Box<Data>),
}

impl Slot {
    pub fn new(mut info: FieldInfo, ty: &Type, order: DeclaredOrder, mut attrs: Attrs, names: &Names) -> Option<Self> {
        if let Some(key) = attrs.span("endian").filter(|_| order.bits) {
            attrs
                .errors
                .at(key, "a bit layout has one order throughout; put this field in a struct with its own `endian`");
        }
        let endian = take_chosen_endian(&mut attrs, names);
        let order = order.overridden(&mut attrs);
        let valid = attrs.expr("valid").map(|given| given.value);
        let computed: Vec<_> = computed::KEYS.into_iter().filter_map(|key| Some((key, attrs.span(key)?))).collect();
        // A computed field has both the type `Auto<T>` and one of the keys. Either without the other is an error.
        let (kind, owner) = match (syntax::wrapped(ty, "Auto"), &computed[..]) {
            (_, [(first, _), (second, span), ..]) => {
                attrs.errors.at(*span, format!("a field cannot be both `{first}` and `{second}`; use two fields"));
                return None;
            }
            (_, []) if attrs.has("align") => {
                (Kind::Padding(Padding::new(ty, order.bits, &mut attrs)?), "padding".to_owned())
            }
            (Some(inner), [(key, _)]) => {
                let (number, computed) = Computed::new(key, inner, &info, order.bits, &mut attrs, names)?;
                (Kind::Computed(number, computed), format!("a `{key}` field"))
            }
            (Some(_), []) if attrs.is_empty() => {
                let keys = computed::KEYS.map(|key| format!("`{key}`")).join(", ");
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
                info.unit = attrs.unit();
                (Kind::Data(Box::new(Data::new(&info, ty, order.bits, &mut attrs, names))), "this field".to_owned())
            }
        };
        attrs.finish(&owner);
        Some(Self { info, order, endian, valid, kind })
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

    pub fn is_padding(&self) -> bool {
        matches!(self.kind, Kind::Padding(_))
    }

    /// The size in the unit of the layout, if the slot is always there and the macro can see that it never varies.
    pub fn fixed_len(&self) -> Option<usize> {
        match &self.kind {
            Kind::Marker(bytes) => Some(self.in_units(bytes.len())),
            Kind::OptionalSync { .. } | Kind::Padding(_) => None,
            Kind::Computed(_, Computed::Checksum { when: Some(_), .. }) => None,
            Kind::Computed(number, _) => number.fixed_len(self.order.bits),
            Kind::Data(data) if data.is_optional() || data.is_sized_by_attribute() => None,
            Kind::Data(data) => data.shape.fixed_len(),
        }
    }

    /// The same, if the slot can be part of a run: neighbours that share one length check, each at a literal offset.
    pub fn run_len(&self) -> Option<usize> {
        let is_loadable = match &self.kind {
            Kind::Computed(number, computed) => !number.is_coded(false) && computed.bias() == 0,
            Kind::Data(data) => data.shape.run_len().is_some(),
            _ => true,
        };
        self.fixed_len().filter(|_| is_loadable && !self.order.bits && self.endian.is_none())
    }

    /// A number of bytes, in the unit of the layout.
    pub fn in_units(&self, bytes: usize) -> usize {
        if self.order.bits { 8 * bytes } else { bytes }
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

    /// The expressions that say how to read the slot, such as `when` and `len`. They run before it is read.
    pub fn read_expressions(&self) -> impl Iterator<Item = &Expr> {
        let mut expressions = vec![self.when(), self.endian.as_ref(), self.seed()];
        if let Some(data) = self.data() {
            expressions.extend([&data.len, &data.item_len, &data.width, &data.context].map(Option::as_ref));
            expressions.push(data.count_expr());
        }
        expressions.into_iter().flatten()
    }

    pub fn seed(&self) -> Option<&Expr> {
        match self.computed()? {
            Computed::Checksum { seed, .. } => seed.as_ref(),
            _ => None,
        }
    }

    /// The expression that its size depends on, even though its value is known.
    pub fn sizing_expression(&self) -> Option<&Expr> {
        match self.data() {
            Some(data) => data.width.as_ref(),
            None => self.when(),
        }
    }
}

/// An `endian` that the data chooses. A word that names no field is left, to be reported if it is not `big` or `little`.
fn take_chosen_endian(attrs: &mut Attrs, names: &Names) -> Option<Expr> {
    let given = attrs.peek("endian")?;
    let is_chosen = match syntax::ident(given) {
        Some(word) => word != "big" && word != "little" && (word == "context" || names.has(&word)),
        None => syntax::literal(given).is_none(),
    };
    if is_chosen { attrs.expr("endian").map(|given| given.value) } else { None }
}

fn optional_sync(ty: &Type, attrs: &mut Attrs) -> Option<Kind> {
    if syntax::type_name(ty).as_deref() != Some("bool") {
        attrs.errors.on(ty, "an `optional_sync` field says whether the bytes are there, so its type has to be `bool`");
    }
    let default = attrs.expr("default").map(|given| given.value);
    Some(Kind::OptionalSync { bytes: attrs.bytes("optional_sync")?.value, default })
}
