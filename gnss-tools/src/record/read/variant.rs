//! Which layout a record means.

use super::expected;
use crate::names;
use crate::record::error::Fault;
use crate::record::json::{Json, Shape};
use crate::record::layout::{Body, VALUE_KEY, is_required};
use gnss_core::schema::{Field, Kind, Type, Variant, VariantId};

/// The index of the variant of `ty` that `message`, an object with `id`, `name` and `fields` or `payload`, is for.
pub(super) fn choose(message: Json<'_>, ty: &Type) -> Result<usize, Fault> {
    let variants = ty.variants();
    let id = message.given("id");
    let fields = message.given("fields");
    let named = message.given("name").map(|name| by_name(name, variants)).transpose()?;
    if let Some(index) = named
        && let Some(id) = id
    {
        check_id_agrees(&variants[index], id)?;
    }
    if let Some(payload) = message.given("payload") {
        if fields.is_some() {
            return Err(Fault::new(payload, "payload", "stands in place of `fields`; give one of the two"));
        }
        let unknown = variants.iter().position(|variant| variant.id == VariantId::Unknown);
        return unknown.ok_or_else(|| Fault::new(payload, "payload", "only known layouts fit here; give `fields`"));
    }
    match (named, id) {
        (Some(index), _) => Ok(index),
        (None, Some(id)) => by_id(id, fields, ty),
        (None, None) if matches!(ty.kind, Kind::Choice { id: Some(_), .. }) => {
            Err(Fault::new(message, "", "needs `id` or `name`, to say which message it is"))
        }
        (None, None) => Err(Fault::new(
            message,
            "name",
            format!("is missing; expected one of {}", names::list(layout_names(variants))),
        )),
    }
}

fn layout_names(variants: &[Variant]) -> impl Iterator<Item = &str> + Clone {
    variants.iter().filter(|variant| variant.id != VariantId::Unknown).map(|variant| variant.payload.name)
}

fn by_name(name: Json<'_>, variants: &[Variant]) -> Result<usize, Fault> {
    if name.shape() != Shape::String {
        return Err(Fault { path: "name".into(), ..expected::mismatch(name, "a message's name") });
    }
    let text = name.lossy();
    let find = |matches: &dyn Fn(&str) -> bool| {
        variants.iter().position(|variant| variant.id != VariantId::Unknown && matches(variant.payload.name))
    };
    // Vendors write `PosLlh` as `MSG_POS_LLH`.
    let bare = text.strip_prefix("MSG_").unwrap_or(&text);
    find(&|known| known == text).or_else(|| find(&|known| names::alike(known, bare))).ok_or_else(|| {
        Fault::new(name, "name", format!("there is no message {name}; {}", names::hint(bare, layout_names(variants))))
    })
}

fn has_id(variant: &Variant, id: Json<'_>) -> bool {
    match variant.id {
        VariantId::Number(own) => id.integer() == Some(own.into()),
        VariantId::Range(first, last) => id.integer().is_some_and(|id| (first.into()..=last.into()).contains(&id)),
        VariantId::Text(own) => id.shape() == Shape::String && id.is(own),
        _ => false,
    }
}

fn check_id_agrees(variant: &Variant, id: Json<'_>) -> Result<(), Fault> {
    let own = match variant.id {
        _ if has_id(variant, id) => return Ok(()),
        VariantId::Number(own) => format!("has id {own}"),
        VariantId::Text(own) => format!("has id {own:?}"),
        VariantId::Range(first, last) => format!("is for the ids {first} to {last}"),
        VariantId::None => "has no id".into(),
        _ => return Ok(()),
    };
    Err(Fault::new(id, "id", format!("is {id}, but {} {own}; give one of `id` and `name`", variant.payload.name)))
}

/// Several layouts may share an id, and then the fields tell them apart.
fn by_id(id: Json<'_>, fields: Option<Json<'_>>, ty: &Type) -> Result<usize, Fault> {
    let with_id = ty.variants().iter().enumerate().filter(|(_, variant)| has_id(variant, id));
    let mut fitting = with_id.clone().filter(|(_, variant)| fits(variant, fields));
    if let Some((index, first)) = fitting.next() {
        // A sub-id makes another message of it, which may well have the same fields.
        if let Some((_, other)) = fitting.find(|(_, other)| other.sub_id() != first.sub_id()) {
            let names = names::list([first.payload.name, other.payload.name].into_iter());
            let reason = format!("is missing, and id {id} has several messages, such as {names}");
            return Err(Fault::new(id, "name", reason));
        }
        return Ok(index);
    }
    if let Some(index) = for_any_id(id, fields, ty)? {
        return Ok(index);
    }
    // None fits, so building the nearest will say which field is wrong. `rev` gives a tie to the first.
    let nearest = with_id.rev().max_by_key(|(_, variant)| shared_keys(variant, fields));
    nearest.map(|(index, _)| index).ok_or_else(|| unknown_id(id, ty))
}

/// The first layout that serves any id and that the fields fit.
fn for_any_id(id: Json<'_>, fields: Option<Json<'_>>, ty: &Type) -> Result<Option<usize>, Fault> {
    let is_candidate = |variant: &Variant| variant.id == VariantId::Any && fits(variant, fields);
    let Some(index) = ty.variants().iter().position(is_candidate) else { return Ok(None) };
    if shared_keys(&ty.variants()[index], fields) > 0 {
        return Ok(Some(index));
    }
    // A layout with no fields, such as an acknowledgement, has to be asked for by `name`. Otherwise a record whose
    // fields were forgotten would silently become that message.
    // The hint leaves out a layout whose fields all have defaults: giving one of those is enough to choose it.
    let candidates = ty.variants().iter().filter(|variant| is_candidate(variant));
    let field_count = |variant: &Variant| variant.payload.ty.fields().len();
    let fewest = candidates.clone().map(field_count).min();
    let emptiest = candidates.filter(|variant| Some(field_count(variant)) == fewest);
    let names = names::list(emptiest.map(|variant| variant.payload.name));
    Err(Fault::new(id, "fields", format!("there are none; give them, or the `name` {names}")))
}

fn unknown_id(id: Json<'_>, ty: &Type) -> Fault {
    let is_numbered = matches!(ty.kind, Kind::Choice { id: Some(id), .. } if !matches!(id.kind, Kind::Text));
    if is_numbered && id.integer().is_none() {
        return Fault { path: "id".into(), ..expected::mismatch(id, "a whole number, in decimal and without quotes") };
    }
    // A word may have been given with a prefix, such as the sender of a sentence, or in lower case.
    let text = id.lossy().to_ascii_uppercase();
    let hint = ty.variants().iter().find_map(|variant| match variant.id {
        VariantId::Text(own) if own.len() > 1 && text.ends_with(own) => Some(format!("did you mean `{own}`?")),
        _ => None,
    });
    let hint = hint.unwrap_or_else(|| "give its bytes in hex as `payload`".into());
    Fault::new(id, "id", format!("no layout is known for {id}; {hint}"))
}

/// How many of the keys of `fields` the variant has.
fn shared_keys(variant: &Variant, fields: Option<Json<'_>>) -> usize {
    let is_given = |name: &str| fields.is_some_and(|fields| fields.get(name).is_some());
    match Body::of(variant) {
        Body::Value => usize::from(is_given(VALUE_KEY)),
        _ => variant.payload.ty.fields().iter().filter(|field| is_given(field.name)).count(),
    }
}

/// Whether `fields` has all the keys that the variant needs and no others, and lists of lengths that it allows.
fn fits(variant: &Variant, fields: Option<Json<'_>>) -> bool {
    let is_given = |name: &str| fields.is_some_and(|fields| fields.get(name).is_some());
    let given = fields.map_or(0, |fields| fields.entries().count());
    match (Body::of(variant), variant.payload.ty.kind) {
        (Body::Value, _) => is_given(VALUE_KEY),
        (_, Kind::Choice { .. }) => is_given("name") || is_given("id"),
        _ => {
            let mut required = variant.payload.ty.fields().iter().filter(|field| is_required(field));
            let has_its_length = |field: &Field| match (field.ty.kind, fields.and_then(|all| all.get(field.name))) {
                (Kind::List { min, max, .. }, Some(list)) => (min..=max).contains(&list.items().count()),
                _ => true,
            };
            shared_keys(variant, fields) == given && required.all(|field| is_given(field.name) && has_its_length(field))
        }
    }
}
