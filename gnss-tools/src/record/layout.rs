//! Where the parts of a schema go in a record. The writer and the reader both follow it.

use gnss_core::schema::{Field, Kind, Role, Variant, VariantId};

/// The key of a payload that is not an object, inside `fields`.
pub(super) const VALUE_KEY: &str = "value";

/// The key of the parts of a text that follow its named ones.
pub(super) const OTHER_PARTS_KEY: &str = "other_parts";

/// Where a variant's payload is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Body {
    /// It is `fields`.
    Fields,
    /// It is `fields.value`, since `fields` is always an object.
    Value,
    /// It is `payload`.
    Payload,
}

impl Body {
    #[inline]
    pub fn of(variant: &Variant) -> Self {
        match (variant.id, variant.payload.ty.kind) {
            (VariantId::Unknown, _) => Self::Payload,
            (_, Kind::Struct(_) | Kind::Bits(_) | Kind::Choice { .. }) => Self::Fields,
            _ => Self::Value,
        }
    }

    pub fn path(self) -> &'static str {
        match self {
            Self::Fields => "fields",
            Self::Value => "fields.value",
            Self::Payload => "payload",
        }
    }
}

/// Whether a record has to give this field.
pub(super) fn is_required(field: &Field) -> bool {
    matches!(field.role, Role::Value | Role::Message)
        && !field.has_default
        && !matches!(field.ty.kind, Kind::Optional(_))
}

/// One segment of a path such as `fields.obs[3].lock`.
#[derive(Clone, Copy, Debug)]
pub(super) enum Segment<'a> {
    Key(&'a str),
    Item(usize),
    /// Adds nothing to the path.
    Empty,
}

pub(super) fn path<'a>(segments: impl IntoIterator<Item = Segment<'a>>) -> String {
    let mut path = String::new();
    for segment in segments {
        match segment {
            Segment::Key(key) => path.extend([if path.is_empty() { "" } else { "." }, key]),
            Segment::Item(index) => path.extend(["[", itoa::Buffer::new().format(index), "]"]),
            Segment::Empty => {}
        }
    }
    path
}
