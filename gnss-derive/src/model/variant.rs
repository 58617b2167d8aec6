//! One layout of a message enum, and what makes a reader choose it.

use syn::{Expr, Fields, Ident, Type};

use super::order::Declared;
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

/// What all the variants of an enum share.
pub struct Siblings<'a> {
    pub id: Option<&'a Type>,
    pub id_wire: Option<Int>,
    pub context: Option<&'a Type>,
    pub order: Declared,
}

impl Variant {
    pub fn new(variant: &syn::Variant, siblings: &Siblings, errors: &Errors) -> Option<Self> {
        let mut attrs = Attrs::of_member(&variant.attrs, errors);
        let has_id_key = attrs.has("id");
        let id = take_id(siblings, &mut attrs);
        let sub_id = attrs.integer("sub_id", "the byte after the id, such as `0x17`").map(|given| given.value);
        let len = attrs.expr("len").map(|given| given.value);
        let when = attrs.expr("when").map(|given| given.value);
        let supersedes = attrs.value("supersedes", "the name of a variant, or a list of them", |names| {
            syntax::one_or_more(names).iter().map(syntax::ident).collect()
        });
        let exact = attrs.flag("exact").is_some();
        let unknown = attrs.flag("unknown").is_some();
        attrs.finish("a variant of a message enum");
        if has_id_key && id.is_none() {
            return None;
        }

        // Beside other fields of a variant with one id, a field of that name is data like the rest.
        let has_one_id = siblings.id.is_none() || matches!(id, Some(Id::Number(_) | Id::Text(_)));
        let is_id_and_payload = variant.fields.len() == 2 && named(&variant.fields, "payload").is_some();
        let keeps_id =
            named(&variant.fields, "id").is_some_and(|id| !has_attributes(id)) && (!has_one_id || is_id_and_payload);
        let this = Self {
            ident: variant.ident.clone(),
            doc: syntax::summary(&variant.attrs),
            holds: Holds::new(&variant.fields, keeps_id, siblings, errors),
            supersedes: supersedes.map(|given| given.value).unwrap_or_default(),
            id,
            sub_id,
            len,
            when,
            exact,
            unknown,
            keeps_id,
        };
        match this.problem(siblings) {
            Some(problem) => errors.on(&this.ident, problem),
            None => return Some(this),
        }
        None
    }

    fn problem(&self, siblings: &Siblings) -> Option<String> {
        let ident = &self.ident;
        let is_unit = matches!(self.holds, Holds::Nothing);
        let is_one_value =
            !matches!(&self.holds, Holds::Fields(record) if !record.is_transparent || record.uses_context());
        let with_id = |ty: &Type| format!("`{ident} {{ id: {}, payload: ... }}`", syntax::type_source(ty));
        Some(match (siblings.id, &self.id) {
            _ if self.unknown && (self.id.is_some() || self.is_guarded()) => {
                "the unknown variant takes whatever is left, so it has no `id`, `len` or `when`".to_owned()
            }
            (None, _) if self.unknown && (is_unit || !is_one_value) => {
                format!("the unknown variant keeps its bytes; write `{ident}(Bytes<N>)`")
            }
            (Some(ty), _) if self.unknown && (!self.keeps_id || !is_one_value) => {
                format!("the unknown variant keeps its id; write {}", with_id(ty))
            }
            (None, _) if self.keeps_id => {
                "the enum has no ids to keep; add `#[frame(id = u16)]` or the like to it".to_owned()
            }
            (_, Some(Id::Missing)) if !is_unit || self.is_guarded() => {
                format!("with no id there is no payload, `len` or `when` either; write `{ident}` alone")
            }
            (_, Some(Id::Number(_) | Id::Text(_))) if self.keeps_id => {
                format!("this variant has one id, so it need not keep it; write `{ident}(...)`")
            }
            (Some(ty), Some(Id::Range(..))) if !self.keeps_id => {
                format!("a variant for several ids keeps the one that it has; write {}", with_id(ty))
            }
            (Some(ty), None) if !self.keeps_id => {
                format!("give this variant its id, as in `#[frame(id = 5)]`; one for any id is {}", with_id(ty))
            }
            _ if self.exact
                && (!matches!(self.holds, Holds::Payload(_)) || self.sub_id.is_some() || siblings.order.bits) =>
            {
                "`exact` goes on a variant that holds one type, with no `sub_id`, in a layout of bytes".to_owned()
            }
            (_, id) if self.sub_id.is_some() && (!matches!(id, Some(Id::Number(_))) || siblings.order.bits) => {
                "a `sub_id` goes beside one numeric `id`, in a layout of bytes".to_owned()
            }
            _ => return None,
        })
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

    /// The least and greatest of its ids, if they are numbers.
    fn numbers(&self) -> Option<(u64, u64)> {
        match self.id {
            Some(Id::Number(id)) => Some((id, id)),
            Some(Id::Range(first, last)) => Some((first, last)),
            _ => None,
        }
    }

    /// Whether the two have an id and a sub-id in common.
    pub fn competes_with(&self, other: &Self) -> bool {
        let shares_an_id = match (self.numbers(), other.numbers()) {
            _ if self.id == Some(Id::Missing) || other.id == Some(Id::Missing) => false,
            (Some(own), Some(others)) => own.0 <= others.1 && others.0 <= own.1,
            _ => self.id.is_none() || other.id.is_none() || self.id == other.id,
        };
        shares_an_id && (self.sub_id.is_none() || other.sub_id.is_none() || self.sub_id == other.sub_id)
    }

    /// Whether a reader that tries this one first never gets to `later`.
    pub fn hides(&self, later: &Self) -> bool {
        if self.unknown || later.unknown {
            return self.unknown && later.unknown;
        }
        let has_all_its_ids = match (self.numbers(), later.numbers()) {
            (Some(own), Some(others)) => own.0 <= others.0 && others.1 <= own.1,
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
    fn new(fields: &Fields, keeps_id: bool, siblings: &Siblings, errors: &Errors) -> Self {
        let payload = match fields {
            Fields::Unit => return Self::Nothing,
            Fields::Unnamed(_) if fields.len() == 1 => fields.iter().next(),
            Fields::Named(_) if keeps_id && fields.len() == 2 => named(fields, "payload"),
            _ => None,
        };
        // These have no layout but the one that a field gives them.
        let needs_a_field = |ty: &Type| matches!(syntax::type_name(ty).as_deref(), Some("Option" | "Vec" | "String"));
        if let Some(payload) = payload.filter(|field| !has_attributes(field) && !needs_a_field(&field.ty)) {
            return Self::Payload(Box::new(payload.ty.clone()));
        }
        let context = siblings.context.cloned();
        let record = Record::of_variant(fields, keeps_id, siblings.order, context, siblings.id.is_some(), errors);
        rules::check(&record, errors);
        Self::Fields(Box::new(record))
    }
}

fn take_id(siblings: &Siblings, attrs: &mut Attrs) -> Option<Id> {
    let Some(ty) = siblings.id else {
        let given = attrs.expr("id")?;
        attrs.errors.at(given.key, "say what type the ids have; add `#[frame(id = u16)]` or the like to the enum");
        return None;
    };
    let given = match siblings.id_wire.or(Int::of_type(ty)) {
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
