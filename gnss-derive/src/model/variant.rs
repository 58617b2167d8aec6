//! One layout of a message enum, and what makes a reader choose it.

use std::ops::RangeInclusive;

use syn::{Expr, Fields, Ident, Type};

use super::order::DeclaredOrder;
use super::record::{Record, has_attributes};
use super::rules;
use super::wire::Int;
use crate::parse::{Attrs, Errors, mentions, syntax};

pub struct Variant {
    pub ident: Ident,
    pub doc: String,
    pub id: Option<Id>,
    pub sub_id: Option<u8>,
    pub len: Option<Expr>,
    pub when: Option<Expr>,
    /// Older layouts that are still written with `extra` bytes, though this one would read those.
    pub supersedes: Vec<Ident>,
    /// Whether it is chosen only if its layout reads the whole payload.
    pub exact: bool,
    pub unknown: bool,
    /// Whether its field `id` keeps the id that chose it.
    pub keeps_id: bool,
    pub holds: Holds,
}

#[derive(PartialEq)]
pub enum Id {
    Number(u64),
    /// Both ends are within it.
    Range(u64, u64),
    Text(String),
    /// The payload is too short to hold an id.
    Missing,
}

pub enum Holds {
    Nothing,
    /// One value with no attributes: the only field, or `payload` beside a kept `id`.
    Payload(Box<Type>),
    Fields(Box<Record>),
}

/// What the enum says, for all of its variants.
pub struct Parent<'a> {
    pub id: Option<&'a Type>,
    pub id_wire: Option<Int>,
    pub context: Option<&'a Type>,
    pub order: DeclaredOrder,
}

impl Variant {
    pub fn new(variant: &syn::Variant, parent: &Parent, errors: &Errors) -> Option<Self> {
        let mut attrs = Attrs::of_member(&variant.attrs, errors);
        let has_id_key = attrs.has("id");
        let id = take_id(parent, &mut attrs);
        let sub_id = attrs.integer("sub_id", "the byte after the id, such as `0x17`").map(|given| given.value);
        let len = attrs.expr("len").map(|given| given.value);
        let when = attrs.expr("when").map(|given| given.value);
        let supersedes = attrs.value("supersedes", "the name of a variant, or a list of them", |names| {
            syntax::one_or_more(names).iter().map(syntax::ident).collect()
        });
        let exact = attrs.flag("exact").is_some();
        let unknown = attrs.flag("unknown").is_some();
        attrs.finish("a variant of a message enum");
        // A bad id has been reported. Going on would also say that it is missing.
        if has_id_key && id.is_none() {
            return None;
        }

        // A field named `id` keeps the message's id, except in `#[frame(id = 5)] Ping { id: u8, .. }`, where it is data.
        // `{ id, payload }` always means to keep it, and is refused there.
        let has_one_id = parent.id.is_none() || matches!(id, Some(Id::Number(_) | Id::Text(_)));
        let is_id_and_payload = variant.fields.len() == 2 && named(&variant.fields, "payload").is_some();
        let keeps_id =
            named(&variant.fields, "id").is_some_and(|id| !has_attributes(id)) && (!has_one_id || is_id_and_payload);
        let this = Self {
            ident: variant.ident.clone(),
            doc: syntax::summary(&variant.attrs),
            holds: Holds::new(&variant.fields, keeps_id, parent, errors),
            supersedes: supersedes.map(|given| given.value).unwrap_or_default(),
            id,
            sub_id,
            len,
            when,
            exact,
            unknown,
            keeps_id,
        };
        if let Err(problem) = this.check(parent) {
            errors.on(&this.ident, problem);
            return None;
        }
        Some(this)
    }

    fn check(&self, parent: &Parent) -> Result<(), String> {
        self.unknown_variant_keeps_everything(parent)?;
        self.id_is_kept_where_it_varies(parent)?;
        self.exact_has_one_payload(parent)?;
        self.sub_id_follows_one_id(parent)
    }

    fn unknown_variant_keeps_everything(&self, parent: &Parent) -> Result<(), String> {
        if !self.unknown {
            return Ok(());
        }
        if self.id.is_some() || self.is_guarded() {
            return Err("the unknown variant takes whatever is left, so it has no `id`, `len` or `when`".to_owned());
        }
        let has_several_values = self.record().is_some_and(|record| !record.is_transparent || record.uses_context());
        match parent.id {
            None if has_several_values || matches!(self.holds, Holds::Nothing) => {
                Err(format!("the unknown variant keeps its bytes; write `{}(Bytes<N>)`", self.ident))
            }
            Some(ty) if has_several_values || !self.keeps_id => {
                Err(format!("the unknown variant keeps its id; write {}", self.example_with_id(ty)))
            }
            _ => Ok(()),
        }
    }

    /// The encoder has to know the id, from the attribute or from a field, but not from both.
    fn id_is_kept_where_it_varies(&self, parent: &Parent) -> Result<(), String> {
        let ident = &self.ident;
        let problem = match (parent.id, &self.id) {
            (None, _) if self.keeps_id => {
                "the enum has no ids to keep; add `#[frame(id = u16)]` or the like to it".to_owned()
            }
            (_, Some(Id::Missing)) if !matches!(self.holds, Holds::Nothing) || self.is_guarded() => {
                format!("with no id there is no payload, `len` or `when` either; write `{ident}` alone")
            }
            (_, Some(Id::Number(_) | Id::Text(_))) if self.keeps_id => {
                format!("this variant has one id, so it need not keep it; write `{ident}(...)`")
            }
            (Some(ty), Some(Id::Range(..))) if !self.keeps_id => {
                format!("a variant for several ids keeps the one that it has; write {}", self.example_with_id(ty))
            }
            (Some(ty), None) if !self.keeps_id => {
                let example = self.example_with_id(ty);
                format!("give this variant its id, as in `#[frame(id = 5)]`; one for any id is {example}")
            }
            _ => return Ok(()),
        };
        Err(problem)
    }

    fn exact_has_one_payload(&self, parent: &Parent) -> Result<(), String> {
        if self.exact && (!matches!(self.holds, Holds::Payload(_)) || self.sub_id.is_some() || parent.order.bits) {
            return Err("`exact` goes on a variant that holds one type, with no `sub_id`, in a layout of bytes".into());
        }
        Ok(())
    }

    fn sub_id_follows_one_id(&self, parent: &Parent) -> Result<(), String> {
        if self.sub_id.is_some() && (!matches!(self.id, Some(Id::Number(_))) || parent.order.bits) {
            return Err("a `sub_id` goes beside one numeric `id`, in a layout of bytes".into());
        }
        Ok(())
    }

    /// For an error's help: `Name { id: u8, payload: ... }`.
    fn example_with_id(&self, id: &Type) -> String {
        format!("`{} {{ id: {}, payload: ... }}`", self.ident, syntax::type_source(id))
    }

    /// What must hold besides the id, as source text.
    pub fn condition(&self) -> String {
        let len = self.len.iter().map(|len| format!("len == {}", syntax::source(len)));
        let exact = self.exact.then(|| "exact".to_owned());
        len.chain(self.when.iter().map(syntax::source)).chain(exact).collect::<Vec<_>>().join(" && ")
    }

    pub fn is_guarded(&self) -> bool {
        self.len.is_some() || self.when.is_some() || self.exact
    }

    pub fn looks_at_len(&self) -> bool {
        self.len.is_some() || self.exact || self.when.iter().flat_map(mentions).any(|name| name == "len")
    }

    pub fn record(&self) -> Option<&Record> {
        match &self.holds {
            Holds::Fields(record) => Some(record),
            _ => None,
        }
    }

    /// Its ids, if they are numbers.
    fn id_range(&self) -> Option<RangeInclusive<u64>> {
        match self.id {
            Some(Id::Number(id)) => Some(id..=id),
            Some(Id::Range(first, last)) => Some(first..=last),
            _ => None,
        }
    }

    /// Whether the two have an id and a sub-id in common.
    pub fn competes_with(&self, other: &Self) -> bool {
        let shares_an_id = match (self.id_range(), other.id_range()) {
            _ if self.id == Some(Id::Missing) || other.id == Some(Id::Missing) => false,
            (Some(own), Some(others)) => own.start() <= others.end() && others.start() <= own.end(),
            _ => self.id.is_none() || other.id.is_none() || self.id == other.id,
        };
        shares_an_id && (self.sub_id.is_none() || other.sub_id.is_none() || self.sub_id == other.sub_id)
    }

    /// Whether a reader that tries this one first never gets to `later`.
    pub fn hides(&self, later: &Self) -> bool {
        if self.unknown || later.unknown {
            return self.unknown && later.unknown;
        }
        // It is hidden if this one accepts at least the same ids, sub-ids and payloads. Conditions are compared as text.
        let has_all_its_ids = match (self.id_range(), later.id_range()) {
            (Some(own), Some(others)) => own.contains(others.start()) && own.contains(others.end()),
            _ => self.id == later.id || (self.id.is_none() && later.id != Some(Id::Missing)),
        };
        let has_its_sub_id = self.sub_id.is_none() || self.sub_id == later.sub_id;
        let has_its_condition = !self.is_guarded() || (!self.exact && self.condition() == later.condition());
        has_all_its_ids && has_its_sub_id && has_its_condition
    }
}

fn named<'a>(fields: &'a Fields, name: &str) -> Option<&'a syn::Field> {
    fields.iter().find(|field| field.ident.as_ref().is_some_and(|ident| ident == name))
}

impl Holds {
    fn new(fields: &Fields, keeps_id: bool, parent: &Parent, errors: &Errors) -> Self {
        let payload = match fields {
            Fields::Unit => return Self::Nothing,
            Fields::Unnamed(_) if fields.len() == 1 => fields.iter().next(),
            Fields::Named(_) if keeps_id && fields.len() == 2 => named(fields, "payload"),
            _ => None,
        };
        // These do not implement `Wire`. They get their layout from the code for a field.
        let needs_a_field = |ty: &Type| matches!(syntax::type_name(ty).as_deref(), Some("Option" | "Vec" | "String"));
        if let Some(payload) = payload.filter(|field| !has_attributes(field) && !needs_a_field(&field.ty)) {
            return Self::Payload(Box::new(payload.ty.clone()));
        }
        let context = parent.context.cloned();
        let record = Record::of_variant(fields, keeps_id, parent.order, context, parent.id.is_some(), errors);
        rules::check(&record, errors);
        Self::Fields(Box::new(record))
    }
}

fn take_id(parent: &Parent, attrs: &mut Attrs) -> Option<Id> {
    let Some(ty) = parent.id else {
        let given = attrs.expr("id")?;
        attrs.errors.at(given.key, "say what type the ids have; add `#[frame(id = u16)]` or the like to the enum");
        return None;
    };
    let given = match parent.id_wire.or(Int::of_type(ty)) {
        Some(int) => {
            let what = format!("an integer literal from 0 to {}, a range of them, or `none`", int.max());
            attrs.value("id", &what, |expr| numeric_id(expr, int))
        }
        None => attrs.value("id", r#"a string, such as `"GGA"`"#, |expr| syntax::string(expr).map(Id::Text)),
    };
    Some(given?.value)
}

fn numeric_id(expr: &Expr, int: Int) -> Option<Id> {
    if syntax::ident(expr).is_some_and(|word| word == "none") {
        return Some(Id::Missing);
    }
    let within = |id: i128| (0..=int.max()).contains(&id).then_some(id as u64);
    let Some(range) = syntax::range(expr) else { return within(syntax::integer(expr)?).map(Id::Number) };
    let first = range.start.map_or(Some(0), |start| syntax::integer(&start))?;
    let last = range.end.map_or(Some(int.max()), |end| Some(syntax::integer(&end)? - i128::from(!range.closed)))?;
    (first <= last).then_some(Id::Range(within(first)?, within(last)?))
}
