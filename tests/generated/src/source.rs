//! A declaration as Rust source, and its conversion from the model's values.

use std::ops::Range;

use crate::declaration::{
    Body, Bytes, Coding, Data, Declaration, End, Field, Framing, Ids, Member, Presence, Type, Variant, Wire,
};

fn wire_name(wire: Wire) -> String {
    match (wire.coding, wire.signed) {
        (Coding::Varint, true) => "zigzag".to_owned(),
        (Coding::Varint, false) => "varint".to_owned(),
        (Coding::SignMagnitude, _) => format!("sm{}", wire.bits),
        (Coding::Bcd, _) => format!("bcd{}", wire.bits),
        (Coding::Binary, signed) => format!("{}{}", if signed { 'i' } else { 'u' }, wire.bits),
    }
}

fn attribute(items: &[String]) -> String {
    if items.is_empty() { String::new() } else { format!("#[frame({})] ", items.join(", ")) }
}

/// The Rust integer for `wire`, with the attribute that it needs.
fn integer(wire: Wire, attributes: &mut Vec<String>) -> String {
    attributes.extend((wire != wire.native()).then(|| format!("wire = {}", wire_name(wire))));
    wire_name(wire.native())
}

fn type_name(ty: &Type, attributes: &mut Vec<String>) -> String {
    match ty {
        Type::Integer(wire) => integer(*wire, attributes),
        Type::Scaled { wire, divisor, offset } => {
            attributes.push(format!("wire = {}, scale = {:?}", wire_name(*wire), 1.0 / divisor));
            attributes.extend((*offset != 0.0).then(|| format!("offset = {offset:?}")));
            "f64".to_owned()
        }
        Type::Float { bits } => format!("f{bits}"),
        Type::ScaledFloat => {
            attributes.push("wire = f32, scale = 1000.0".to_owned());
            "f64".to_owned()
        }
        Type::Bool => "bool".to_owned(),
        Type::Nullable { inner, code } => {
            attributes.push(format!("none = {code}"));
            format!("Option<{}>", type_name(inner, attributes))
        }
        Type::Array { item, len } => format!("[{}; {len}]", type_name(item, attributes)),
        Type::List { item, max, on_heap: false } => format!("List<{}, {max}>", type_name(item, attributes)),
        Type::List { item, max, .. } => {
            attributes.push(format!("max = {max}"));
            format!("Vec<{}>", type_name(item, attributes))
        }
        Type::Bytes { kind: kind @ (Bytes::Vec | Bytes::String), max } => {
            attributes.push(format!("max = {max}"));
            if *kind == Bytes::Vec { "Vec<u8>" } else { "String" }.to_owned()
        }
        Type::Bytes { kind: Bytes::Plain, max } => format!("Bytes<{max}>"),
        Type::Bytes { kind: Bytes::Text, max } => format!("Text<{max}>"),
        Type::Bytes { kind: Bytes::NulText, max } => format!("NulText<{max}>"),
        Type::Bytes { kind: Bytes::FixedText, max } => format!("FixedText<{max}>"),
        Type::Named { declaration, boxed: true } => format!("Box<{}>", declaration.name),
        Type::Named { declaration, .. } => declaration.name.clone(),
    }
}

pub fn data_type(data: &Data, fields: &[Field], attributes: &mut Vec<String>) -> String {
    attributes.extend(match &data.end {
        End::Counted(count) => match &fields[*count] {
            Field::Count { wire, bias, inline: true, .. } => {
                Some(format!("count = {}, bias = {bias}", wire_name(*wire)))
            }
            _ => None,
        },
        End::Count(count) => Some(format!("count = {count}")),
        End::Len(len) => Some(format!("len = {len}")),
        End::Until(code) => Some(format!("until = {code}")),
        End::Width(width) => Some(format!("width = {width}")),
        End::Own | End::Identified(_) => None,
    });
    attributes.extend(data.item_len.iter().map(|len| format!("item_len = {len}")));
    attributes.extend(data.context.iter().map(|context| format!("context = {context}")));
    attributes.extend(data.big_when.iter().map(|when| format!("endian = if {when} {{ big }} else {{ little }}")));
    attributes.extend(data.valid.iter().map(|valid| format!("valid = {valid}")));
    attributes.extend(data.flag.map(str::to_owned));
    let ty = type_name(&data.ty, attributes);
    if let Presence::When(when) = &data.presence {
        attributes.push(format!("when = {when}"));
    }
    if matches!(data.presence, Presence::Always) { ty } else { format!("Option<{ty}>") }
}

fn is_member(field: &Field) -> bool {
    !matches!(field, Field::Marker(_) | Field::Count { inline: true, .. })
}

fn scope(scope: &Range<usize>, fields: &[Field]) -> String {
    let first = (scope.start..scope.end).find(|&index| is_member(&fields[index])).unwrap_or_default();
    let start = if scope.start == 0 { String::new() } else { format!("f{first}_") };
    format!("{start}..=f{}_", scope.end - 1)
}

/// The attributes and the type of a field.
fn field(field: &Field, fields: &[Field], in_bits: bool) -> (String, String) {
    let mut attributes = Vec::new();
    attributes.extend(match field {
        Field::Data(_) | Field::Marker(_) => None,
        Field::Constant { value, .. } => Some(format!("constant = {value}")),
        Field::Count { bias, lists, .. } => {
            let lists: Vec<_> = lists.iter().map(|list| format!("f{list}_")).collect();
            Some(format!("count_of = [{}], bias = {bias}", lists.join(", ")))
        }
        Field::Id { message, .. } => Some(format!("id_of = f{message}_")),
        Field::Length { bias, scope: measured, .. } => {
            Some(format!("length_of = {}, bias = {bias}", scope(measured, fields)))
        }
        Field::Checksum { algorithm, scope: covered, when } => {
            let when = when.as_ref().map(|when| format!(", when = {when}")).unwrap_or_default();
            Some(format!("checksum = {algorithm:?}, over = {}{when}", scope(covered, fields)))
        }
        Field::Padding { multiple, fill, .. } => Some(format!("align = {multiple}, fill = {fill}")),
    });
    let ty = match (field, field.wire()) {
        (Field::Data(data), _) => data_type(data, fields, &mut attributes),
        (_, Some(wire)) => format!("Auto<{}>", integer(wire, &mut attributes)),
        (Field::Padding { is_kept: true, .. }, _) => if in_bits { "u8" } else { "Bytes<7>" }.to_owned(),
        _ => "Auto<u8>".to_owned(),
    };
    (attribute(&attributes), ty)
}

fn members(fields: &[Field]) -> impl Iterator<Item = (usize, &Field)> {
    fields.iter().enumerate().filter(|(_, field)| is_member(field))
}

fn keeps_id(variant: &Variant) -> bool {
    matches!(variant.ids, Ids::Range(..) | Ids::Any | Ids::Unknown)
}

/// The name of a field of a variant. A lone one is its payload.
pub fn name_in(variant: &Variant, index: usize) -> String {
    let is_named = |data: &Data| data.valid.is_some();
    match &variant.fields[..] {
        [Field::Data(only)] if !is_named(only) => if keeps_id(variant) { "payload" } else { "0" }.to_owned(),
        _ => format!("f{index}_"),
    }
}

fn variant(number: usize, variant: &Variant, id: Option<Wire>, in_bits: bool) -> String {
    let mut attributes: Vec<_> = match variant.ids {
        Ids::One(id) => vec![format!("id = {id}")],
        Ids::Range(first, last) => vec![format!("id = {first}..={last}")],
        Ids::Missing => vec!["id = none".to_owned()],
        Ids::Unknown => vec!["unknown".to_owned()],
        Ids::None | Ids::Any => Vec::new(),
    };
    attributes.extend(variant.sub_id.map(|sub_id| format!("sub_id = {sub_id}")));
    attributes.extend(variant.len.map(|len| format!("len = {len}")));
    attributes.extend(variant.when.iter().map(|when| format!("when = {when}")));
    let mut fields: Vec<_> =
        id.filter(|_| keeps_id(variant)).map(|id| format!("id: {}", wire_name(id.native()))).into_iter().collect();
    let is_tuple = name_in(variant, 0) == "0";
    fields.extend(members(&variant.fields).map(|(index, member)| {
        let (attributes, ty) = field(member, &variant.fields, in_bits);
        if is_tuple {
            format!("{attributes}{ty}")
        } else {
            format!("\n        {attributes}{}: {ty}", name_in(variant, index))
        }
    }));
    let contents = match fields.join(", ") {
        fields if fields.is_empty() => fields,
        fields if is_tuple => format!("({fields})"),
        fields => format!(" {{ {fields} }}"),
    };
    format!("    {}V{number}{contents},\n", attribute(&attributes))
}

fn width(member: &Member) -> u32 {
    member.ranges.iter().map(|range| range.end - range.start).sum()
}

fn has_reserved_bits(bits: u32, members: &[Member]) -> bool {
    members.iter().map(width).sum::<u32>() < bits
}

pub fn declared(declaration: &Declaration) -> String {
    let Declaration { name, in_bits, order, takes_context, body } = declaration;
    let mut attributes = Vec::new();
    attributes.extend(order.map(|order| format!("endian = {}", if order.big { "big" } else { "little" })));
    let word_order =
        order.and_then(|order| order.high_word_first).map(|high| if high { "high_first" } else { "low_first" });
    attributes.extend(word_order.map(|word_order| format!("layout = words, word_order = {word_order}")));
    attributes.extend(
        (*in_bits && matches!(body, Body::Struct { .. } | Body::Choice { .. })).then(|| "layout = bits".to_owned()),
    );
    attributes.extend(takes_context.then(|| "context = u8".to_owned()));
    let (keyword, contents): (&str, String) = match body {
        Body::Struct { fields, framing } => {
            let marker = |key: &str, field: Option<&Field>| {
                if let Some(Field::Marker(bytes)) = field { Some(format!("{key} = {bytes:?}")) } else { None }
            };
            attributes.extend([marker("sync", fields.first()), marker("trailer", fields.last())].into_iter().flatten());
            let names =
                [(Framing::Dle, "Dle"), (Framing::Slip, "Slip"), (Framing::Hdlc, "Hdlc"), (Framing::Cobs, "Cobs")];
            attributes.extend(
                names.iter().filter(|(kind, _)| Some(*kind) == *framing).map(|(_, name)| format!("stuffing = {name}")),
            );
            let line = |(index, member): (usize, &Field)| {
                let (attributes, ty) = field(member, fields, *in_bits);
                format!("    {attributes}f{index}_: {ty},\n")
            };
            ("struct", members(fields).map(line).collect())
        }
        Body::Codes { wire, codes, keeps_unknown } => {
            attributes.push(format!("wire = {}", wire_name(*wire)));
            let named =
                codes.iter().enumerate().map(|(number, code)| format!("    #[frame(value = {code})] C{number},\n"));
            let unknown =
                keeps_unknown.then(|| format!("    #[frame(unknown)] Unknown({}),\n", wire_name(wire.native())));
            ("enum", named.chain(unknown).collect())
        }
        Body::Packed { bits, members } => {
            attributes.push(format!("bits = u{bits}"));
            let lines = members.iter().enumerate().map(|(index, member)| {
                let ty = wire_name(Wire { signed: member.signed, ..Wire::unsigned(width(member)) }.native());
                format!("    #[frame(bits = {:?})] f{index}_: {ty},\n", member.ranges)
            });
            (
                "struct",
                lines
                    .chain(
                        has_reserved_bits(*bits, members).then(|| "    #[frame(reserved)] reserved: u64,\n".to_owned()),
                    )
                    .collect(),
            )
        }
        Body::Choice { id, variants } => {
            let ty = id.map(|id| integer(id, &mut attributes));
            attributes.extend(ty.map(|ty| format!("id = {ty}")));
            ("enum", variants.iter().enumerate().map(|(number, each)| variant(number, each, *id, *in_bits)).collect())
        }
    };
    format!(
        "#[derive(Clone, Debug, PartialEq, Frame)]\n{}\npub {keyword} {name} {{\n{contents}}}\n",
        attribute(&attributes)
    )
}

pub fn conversion(declaration: &Declaration) -> String {
    let part = |name: String, index: usize| format!("{name}: value.part({index}), ");
    let body = match &declaration.body {
        Body::Struct { fields, .. } => {
            format!(
                "Self {{ {} }}",
                members(fields).map(|(index, _)| part(format!("f{index}_"), index)).collect::<String>()
            )
        }
        Body::Codes { codes, keeps_unknown, .. } => {
            let named: String = codes
                .iter()
                .enumerate()
                .map(|(number, code)| format!("({code}, false) => Self::C{number}, "))
                .collect();
            let unknown = if *keeps_unknown { "(code, _) => Self::Unknown(code as _)" } else { "_ => unreachable!()" };
            format!("match value.code() {{ {named} {unknown} }}")
        }
        Body::Packed { bits, members } => {
            let named: String = (0..members.len()).map(|index| part(format!("f{index}_"), index)).collect();
            let reserved = has_reserved_bits(*bits, members).then(|| part("reserved".to_owned(), members.len()));
            format!("Self {{ {named} {} }}", reserved.unwrap_or_default())
        }
        Body::Choice { variants, .. } => {
            let arms = variants.iter().enumerate().map(|(number, variant)| {
                let id = if keeps_id(variant) { "id: id as _, " } else { "" };
                let fields: String =
                    members(&variant.fields).map(|(index, _)| part(name_in(variant, index), index)).collect();
                format!("({number}, id) => Self::V{number} {{ {id} {fields} }}, ")
            });
            format!("match value.variant() {{ {} _ => unreachable!() }}", arms.collect::<String>())
        }
    };
    format!("impl FromValue for {} {{ fn from_value(value: &Value) -> Self {{ {body} }} }}\n", declaration.name)
}
