//! A record as the source that a packet is built from.

use super::value::{self, Reading};
use super::{envelope, variant};
use crate::record::error::Fault;
use crate::record::json::{Children, Json, Output, Parser, Shape};
use crate::record::layout::{self, Body, Step, VALUE_KEY};
use crate::record::write;
use gnss_core::ErrorKind;
use gnss_core::schema::{Field, Kind, Role, Rule, Type};
use gnss_core::wire::{Failed, Source, Value};

const ANONYMOUS: &Field = &Field::new("", "", <() as gnss_core::wire::Wire>::TYPE);

/// `header` or `fields`, for a field of the envelope; then the step from there.
type Steps = [Step<'static>; 2];

/// One step into the record.
#[derive(Clone, Copy, Debug)]
struct Place<'a> {
    /// The value here. Where the record has none, it is the object that lacks it.
    json: Json<'a>,
    is_given: bool,
    steps: Steps,
    field: &'static Field,
    /// What follows the child last stepped into. The next one asked for is mostly first there.
    rest: Children<'a>,
}

pub(super) struct RecordSource<'a> {
    record: Json<'a>,
    exact: Option<Json<'a>>,
    raw: bool,
    here: Place<'a>,
    outer: Vec<Place<'a>>,
    /// The envelope's field that holds the message, if it has one.
    message: Option<&'static Field>,
    /// How many enums of envelopes have been asked about.
    enums: usize,
    /// The steps to a payload, while its id is being read.
    payload_steps: Option<Steps>,
    bytes: Vec<u8>,
    fault: Option<Fault>,
}

impl<'a> RecordSource<'a> {
    /// Builds a value from `record`.
    pub fn run<T>(
        record: Json<'a>,
        raw: bool,
        build: impl FnOnce(&mut dyn Source) -> Result<T, Failed>,
    ) -> Result<T, Fault> {
        let here =
            Place { json: record, is_given: true, steps: [Step::Stay; 2], field: ANONYMOUS, rest: record.items() };
        let (exact, outer) = (record.given("exact"), Vec::with_capacity(8));
        let mut source = Self {
            record,
            exact,
            raw,
            here,
            outer,
            message: None,
            enums: 0,
            payload_steps: None,
            bytes: Vec::new(),
            fault: None,
        };
        if let Some(exact) = exact.filter(|exact| exact.shape() != Shape::Object) {
            return Err(Fault { path: "exact".into(), ..value::mismatch(exact, "an object") });
        }
        match (build(&mut source), source.fault) {
            (_, Some(fault)) => Err(fault),
            (built, None) => built.map_err(|Failed| Fault::new(record, "", "the message cannot be built")),
        }
    }

    fn step(&mut self, json: Option<Json<'a>>, steps: Steps, field: &'static Field) {
        self.outer.push(self.here);
        let (is_given, json) = (json.is_some(), json.unwrap_or(self.here.json));
        self.here = Place { json, is_given, steps, field, rest: json.items() };
    }

    fn path(&self) -> String {
        layout::path(self.outer.iter().chain([&self.here]).flat_map(|place| place.steps))
    }

    /// Keeps a fault whose path is from `under`, below the place here.
    #[cold]
    fn fail_under(&mut self, under: Step<'_>, fault: Fault) -> Failed {
        let parts = [self.path(), layout::path([under]), fault.path];
        let path = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".");
        self.fault.get_or_insert(Fault { path, ..fault });
        Failed
    }

    fn fail(&mut self, fault: Fault) -> Failed {
        self.fail_under(Step::Stay, fault)
    }

    fn reading(&self, ty: &'static Type) -> Reading {
        let in_header = matches!(self.outer.get(1).unwrap_or(&self.here).steps, [Step::Key("header"), _]);
        Reading { field: self.here.field, ty, raw: self.raw, in_header }
    }

    /// The value here, which is to be a `ty`.
    fn given(&mut self, ty: &'static Type) -> Result<Json<'a>, Failed> {
        if self.here.is_given {
            return Ok(self.here.json);
        }
        let fault = self.reading(ty).missing(self.here.json);
        Err(self.fail(Fault { path: String::new(), ..fault }))
    }

    /// The key of the record that holds the envelope's own values.
    fn own_key(&self) -> &'static str {
        if self.message.is_some() { "header" } else { "fields" }
    }

    fn begin_envelope(&mut self, ty: &'static Type) -> Result<(), Failed> {
        self.message = crate::message::field_of(ty);
        let (key, message) = (self.own_key(), self.message.map(|field| field.name));
        let Some(values) = self.record.given(key) else { return Ok(()) };
        let belongs = |field: &Field| matches!(field.role, Role::Value | Role::Reserved) && Some(field.name) != message;
        let checked = match values.shape() {
            Shape::Object => value::check_keys(values, ty.fields(), belongs),
            _ => Err(value::mismatch(values, "an object")),
        };
        checked.map_err(|fault| self.fail_under(Step::Key(key), fault))
    }

    /// The value of a field of the struct here, and the steps to it.
    fn find(&mut self, field: &'static Field) -> (Option<Json<'a>>, Steps) {
        let own = Step::Key(field.name);
        if self.outer.is_empty() {
            return match (field.role, self.own_key()) {
                _ if self.message.is_some_and(|message| message.name == field.name) => {
                    (Some(self.record), [Step::Stay; 2])
                }
                (Role::Extra, _) => (self.record.given("extra"), [Step::Stay, Step::Key("extra")]),
                (_, key) => {
                    let value = self.record.get(key).and_then(|values| values.get(field.name));
                    (value.filter(|value| value.shape() != Shape::Null || can_be_null(field)), [Step::Key(key), own])
                }
            };
        }
        if !self.here.is_given {
            return (None, [Step::Stay, own]);
        }
        let mut rest = self.here.rest;
        let json = match (rest.next(), rest.next()) {
            (Some(key), Some(json)) if self.here.json.shape() == Shape::Object && key.is(field.name) => {
                self.here.rest = rest;
                Some(json)
            }
            _ => self.here.json.get(field.name),
        };
        (json, [Step::Stay, own])
    }
}

impl Source for RecordSource<'_> {
    fn begin(&mut self, ty: &'static Type) -> Result<(), Failed> {
        if self.outer.is_empty() {
            return self.begin_envelope(ty);
        }
        if !self.here.is_given && !ty.fields().iter().any(layout::is_required) {
            return Ok(());
        }
        let json = self.given(ty)?;
        let checked = match json.shape() {
            Shape::Object => value::check_keys(json, ty.fields(), |_| true),
            _ => Err(self.reading(ty).mismatch(json)),
        };
        checked.map_err(|fault| self.fail(fault))
    }

    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed> {
        let (json, steps) = self.find(field);
        // Null is also a value of its own to a type of varying size, which may be empty.
        let is_unset = |json: Json<'_>| {
            let has_fixed_size = Reading::of(field, self.raw).ty.size.fixed_len().is_some();
            json.shape() == Shape::Null && has_fixed_size && !can_be_null(field)
        };
        if optional && json.is_none_or(is_unset) {
            return Ok(false);
        }
        self.step(json, steps, field);
        self.given(Reading::of(field, self.raw).ty).map(|_| true)
    }

    fn absent(&mut self, field: &'static Field) -> Result<(), Failed> {
        let (Some(json), steps) = self.find(field) else { return Ok(()) };
        if json.shape() == Shape::Null {
            return Ok(());
        }
        self.step(Some(json), steps, field);
        Err(self.fail(Fault::new(json, "", "the other fields leave no place for it; leave it out, or change them")))
    }

    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed> {
        let json = self.given(self.here.field.ty)?;
        let reason = match (json.shape(), json.items().count()) {
            (Shape::Array, count) if (min..=max).contains(&count) => return Ok(count),
            (Shape::Array, count) => format!("expected {}, found {count}", value::items(min, max)),
            _ => format!("expected {}, found {json}", value::items(min, max)),
        };
        Err(self.fail(Fault::new(json, "", reason)))
    }

    fn item(&mut self, index: usize) -> Result<(), Failed> {
        let item = self.here.rest.next();
        self.step(item, [Step::Stay, Step::Item(index)], self.here.field);
        Ok(())
    }

    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed> {
        if self.outer.is_empty() {
            // An enum of envelopes. The record is the envelope's own, so there is no step to take.
            self.enums += 1;
            return envelope::choose(self.record, ty, self.enums - 1).map_err(|fault| self.fail(fault));
        }
        let json = self.given(ty)?;
        let is_record = self.outer.len() == 1 && matches!(self.here.steps, [Step::Stay, Step::Stay]);
        let checked = match json.shape() {
            _ if is_record => Ok(()),
            Shape::Object => value::check_names(json, ["id", "name", "fields", "payload"].into_iter()),
            _ => Err(self.reading(ty).mismatch(json)),
        };
        let index = checked.and_then(|()| variant::choose(json, ty)).map_err(|fault| self.fail(fault))?;
        let variant = &ty.variants()[index];
        let (body, fields) = (Body::of(variant), json.given("fields"));
        let payload = match (body, fields) {
            (Body::Payload, _) => json.given("payload"),
            (Body::Value, Some(fields)) => {
                let checked = value::check_names(fields, [VALUE_KEY].into_iter());
                checked.map_err(|fault| self.fail_under(Step::Key("fields"), fault))?;
                fields.get(VALUE_KEY)
            }
            _ => fields,
        };
        self.step(payload, [Step::Stay, Step::Key(body.path())], &variant.payload);
        Ok(index)
    }

    fn id(&mut self) -> Result<(), Failed> {
        // The id is beside the payload, not inside it, so the path does without the payload's step until `leave`.
        let message = self.outer.last().map_or(self.here, |message| *message);
        let payload_steps = std::mem::replace(&mut self.here.steps, [Step::Stay; 2]);
        self.step(message.json.given("id"), [Step::Stay, Step::Key("id")], ANONYMOUS);
        self.payload_steps = Some(payload_steps);
        Ok(())
    }

    fn leave(&mut self) {
        if let Some(place) = self.outer.pop() {
            self.here = place;
        }
        if let Some(steps) = self.payload_steps.take() {
            self.here.steps = steps;
        }
    }

    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed> {
        let json = self.given(ty)?;
        self.reading(ty).integer(json).map_err(|fault| self.fail(fault))
    }

    fn float(&mut self, ty: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        let json = self.given(ty)?;
        self.reading(ty).float(json, min, max).map_err(|fault| self.fail(fault))
    }

    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed> {
        let json = self.given(ty)?;
        self.bytes.clear();
        self.reading(ty).bytes(json, &mut self.bytes).map_err(|fault| self.fail(fault))?;
        Ok(&self.bytes)
    }

    fn is_empty(&mut self) -> bool {
        self.here.is_given && self.here.json.shape() == Shape::Null
    }

    fn exact(&mut self) -> Option<&[u8]> {
        let (exact, path) = (self.exact?, self.path());
        self.bytes.clear();
        if let Err(fault) = value::hex(exact.get(&path)?, &mut self.bytes) {
            self.fault.get_or_insert(Fault { path: format!("exact[{path:?}]"), ..fault });
            return None;
        }
        Some(&self.bytes)
    }

    fn agrees(&mut self, value: Value<'_>) -> bool {
        let (mut printed, mut parser) = (Output::default(), Parser::default());
        write::value::print(&mut printed, self.here.field, value, self.raw);
        let is_json = matches!(parser.parse(printed.as_bytes()), Ok(Some(_)));
        is_json && self.here.is_given && parser.root(printed.as_bytes()).same_as(self.here.json)
    }

    fn refuse(&mut self, why: ErrorKind) -> Failed {
        let reason = match why {
            ErrorKind::Length { found, min, max } if min == max => format!("comes to {found} bytes; expected {max}"),
            ErrorKind::Length { found, max, .. } if found > max => format!("is too long; up to {max} bytes fit"),
            _ => why.to_string(),
        };
        self.fail(Fault::new(self.here.json, "", reason))
    }
}

/// Whether null is a value of the field: a code that means no value, or with `exact` a float that is not finite.
fn can_be_null(field: &'static Field) -> bool {
    match Reading::of(field, false).ty.kind {
        Kind::Float | Kind::Number => true,
        Kind::List { .. } => false,
        _ => field.rules().iter().any(|rule| matches!(rule, Rule::NoValue(_))),
    }
}
