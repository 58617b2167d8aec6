//! A field that the encoder works out.

use syn::{Expr, Type};

use super::FieldInfo;
use super::conversion::Conversion;
use super::names::Names;
pub use super::names::Scope;
use super::number::Number;
use super::wire::{Coding, Int};
use crate::parse::{Attrs, Given, syntax};

pub const KEYS: [&str; 6] = ["constant", "count_of", "id_of", "length_of", "words_of", "checksum"];

pub enum Computed {
    Constant(Expr),
    /// The wire holds the count plus `bias`.
    Count {
        lists: Vec<Given<usize>>,
        bias: i64,
    },
    /// The id of the message enum in this slot.
    Id(Given<usize>),
    /// `unit` is the number of bytes that 1 stands for. The wire holds the length plus `bias`.
    Length {
        scope: Scope,
        unit: usize,
        bias: i64,
        max: Option<Given<Expr>>,
    },
    Checksum {
        algorithm: Box<Type>,
        scope: Scope,
        when: Option<Expr>,
        seed: Option<Expr>,
    },
}

impl Computed {
    /// `key` is one of `KEYS`, and `inner` the `T` of the field's `Auto<T>`.
    pub fn new(
        key: &str,
        inner: &Type,
        info: &FieldInfo,
        in_bits: bool,
        attrs: &mut Attrs,
        names: &Names,
    ) -> Option<(Number, Self)> {
        let number = number(key, inner, info, in_bits, attrs, names)?;
        let wire = number.wire()?;
        let computed = match key {
            "constant" => Self::constant(wire, attrs)?,
            "count_of" => Self::count(info, wire, attrs, names)?,
            "id_of" => Self::Id(names.field(&attrs.expr(key)?.value)?),
            "checksum" => Self::checksum(wire, attrs, names)?,
            _ => Self::Length {
                scope: names.scope(attrs, key)?,
                unit: if key == "words_of" { 2 } else { 1 },
                bias: take_bias(attrs, wire),
                max: attrs.expr("max"),
            },
        };
        Some((number, computed))
    }

    fn constant(wire: Int, attrs: &mut Attrs) -> Option<Self> {
        let value = attrs.expr("constant")?.value;
        if let Some(constant) = syntax::integer(&value)
            && !(wire.min()..=wire.max()).contains(&constant)
        {
            let range = format!("which holds {} to {}", wire.min(), wire.max());
            attrs.errors.on(&value, format!("{constant} does not fit `{wire}`, {range}; widen the field"));
        }
        Some(Self::Constant(value))
    }

    fn count(info: &FieldInfo, wire: Int, attrs: &mut Attrs, names: &Names) -> Option<Self> {
        let lists = syntax::one_or_more(&attrs.expr("count_of")?.value);
        let bias = take_bias(attrs, wire);
        if lists.is_empty() {
            attrs.errors.at(info.span, "name the lists that this counts, as in `count_of = [times, values]`");
        }
        let lists = lists.iter().map(|list| names.field(list)).collect::<Option<_>>()?;
        Some(Self::Count { lists, bias })
    }

    fn checksum(wire: Int, attrs: &mut Attrs, names: &Names) -> Option<Self> {
        let algorithm = attrs.ty("checksum")?;
        if !attrs.has("over") {
            attrs.errors.at(algorithm.key, "say which fields the checksum covers: `over = first..=last`");
        }
        if wire.coding != Coding::Binary {
            attrs.errors.at(algorithm.key, format!("a checksum is a plain unsigned integer, and not `{wire}`"));
        }
        Some(Self::Checksum {
            algorithm: Box::new(algorithm.value),
            scope: names.scope(attrs, "over")?,
            when: attrs.expr("when").map(|given| given.value),
            seed: attrs.expr("seed").map(|given| given.value),
        })
    }

    pub fn bias(&self) -> i64 {
        match self {
            Self::Count { bias, .. } | Self::Length { bias, .. } => *bias,
            _ => 0,
        }
    }
}

fn number(
    key: &str,
    inner: &Type,
    info: &FieldInfo,
    in_bits: bool,
    attrs: &mut Attrs,
    names: &Names,
) -> Option<Number> {
    let may_be_signed = key == "constant";
    if !Int::of_type(inner).is_some_and(|int| may_be_signed || !int.signed) {
        let what = if may_be_signed { "an integer" } else { "an unsigned integer" };
        attrs.errors.on(inner, format!("a `{key}` field has to be {what}, such as `Auto<u16>`"));
        return None;
    }
    let conversion = Conversion::take_in_struct(attrs, info, in_bits, |name| names.has(name));
    let number = conversion.apply(inner, None, attrs.errors)?;
    if let Some(scale) = number.scale() {
        let help = "for a length in words, use `words_of`; to add to it, use `bias`";
        attrs.errors.at(scale.span, format!("a computed field has no scale; {help}"));
    }
    Some(number)
}

pub fn take_bias(attrs: &mut Attrs, wire: Int) -> i64 {
    let Some(bias) = attrs.integer::<i32>("bias", "an integer literal, which the wire adds to the length or count")
    else {
        return 0;
    };
    if i128::from(bias.value) > wire.max() {
        attrs.errors.at(bias.key, format!("`{wire}` cannot hold even this bias; widen the field"));
        return 0;
    }
    bias.value.into()
}
