//! A record as the source that a packet is built from.
//!
//! The generated `build` of each type drives this. It asks for a `field`, an `item` or a `variant`, which descends into
//! the JSON; reads a value there; and calls `leave` to come back up.

use super::value::{self, ValueReader};
use super::{envelope, expected, keys, variant};
use crate::record::error::Fault;
use crate::record::json::{Children, Json, Output, Parser, Shape};
use crate::record::layout::{self, Body, Segment, VALUE_KEY};
use crate::record::write;
use crate::schema::{has_no_value_code, without_option};
use gnss_core::ErrorKind;
use gnss_core::schema::{Field, Kind, Role, Type};
use gnss_core::wire::{Failed, Source, Value};

const ANONYMOUS: &Field = &Field::new("", "", <() as gnss_core::wire::Wire>::TYPE);

/// The path from a node to its child.
#[derive(Clone, Copy, Debug)]
struct RelativePath {
    /// `header` or `fields`, for a field of the envelope: a record has a level there that the schema has not.
    section: Option<&'static str>,
    child: Segment<'static>,
}

impl RelativePath {
    /// The child is the same JSON object, as the envelope's message is the record itself.
    const NONE: Self = Self { section: None, child: Segment::Empty };

    fn key(key: &'static str) -> Self {
        Self { section: None, child: Segment::Key(key) }
    }

    fn item(index: usize) -> Self {
        Self { section: None, child: Segment::Item(index) }
    }

    fn segments(self) -> [Segment<'static>; 2] {
        [self.section.map_or(Segment::Empty, Segment::Key), self.child]
    }
}

/// A field or item that is being built, and its JSON.
#[derive(Clone, Copy, Debug)]
struct Node<'a> {
    /// Its value if `is_given`. Otherwise the object that lacks it, for an error to point at.
    json: Json<'a>,
    is_given: bool,
    path: RelativePath,
    field: &'static Field,
    /// The children after the one last asked for. Keys mostly come in the schema's order, so this saves a search.
    rest: Children<'a>,
}

pub(super) struct RecordSource<'a> {
    record: Json<'a>,
    /// The record's `exact` object. It has the original bytes of values such as a NaN, by their paths.
    exact: Option<Json<'a>>,
    raw: bool,
    here: Node<'a>,
    /// The nodes above `here`, from the record down. It is empty while `here` is the envelope.
    parents: Vec<Node<'a>>,
    /// The envelope's field that holds the message, if it has one.
    message: Option<&'static Field>,
    /// How many enums of envelopes have had their variant chosen.
    envelope_depth: usize,
    /// The path of a payload, put aside while its id is being read.
    payload_path: Option<RelativePath>,
    /// Holds the bytes that `bytes` and `exact` lend out.
    bytes: Vec<u8>,
    /// The first fault. `Source` can return only the empty `Failed`.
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
            Node { json: record, is_given: true, path: RelativePath::NONE, field: ANONYMOUS, rest: record.items() };
        let exact = record.given("exact");
        let mut source = Self {
            record,
            exact,
            raw,
            here,
            parents: Vec::with_capacity(8),
            message: None,
            envelope_depth: 0,
            payload_path: None,
            bytes: Vec::new(),
            fault: None,
        };
        if let Some(exact) = exact.filter(|exact| exact.shape() != Shape::Object) {
            return Err(Fault { path: "exact".into(), ..expected::mismatch(exact, "an object") });
        }
        match (build(&mut source), source.fault) {
            (_, Some(fault)) => Err(fault),
            (built, None) => built.map_err(|Failed| Fault::new(record, "", "the message cannot be built")),
        }
    }

    fn descend(&mut self, json: Option<Json<'a>>, path: RelativePath, field: &'static Field) {
        self.parents.push(self.here);
        let is_given = json.is_some();
        let json = json.unwrap_or(self.here.json);
        self.here = Node { json, is_given, path, field, rest: json.items() };
    }

    fn path(&self) -> String {
        layout::path(self.parents.iter().chain([&self.here]).flat_map(|node| node.path.segments()))
    }

    /// Keeps a fault whose path starts at a child of this node.
    #[cold]
    fn fail_in_child(&mut self, child: Segment<'_>, fault: Fault) -> Failed {
        let parts = [self.path(), layout::path([child]), fault.path];
        let path = parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".");
        self.fault.get_or_insert(Fault { path, ..fault });
        Failed
    }

    fn fail(&mut self, fault: Fault) -> Failed {
        self.fail_in_child(Segment::Empty, fault)
    }

    fn reader(&self, ty: &'static Type) -> ValueReader {
        // `parents[0]` is the envelope, so the next node is the field of it that holds this value.
        let envelope_field = self.parents.get(1).unwrap_or(&self.here);
        let in_header = envelope_field.path.section == Some("header");
        ValueReader { field: self.here.field, ty, raw: self.raw, in_header }
    }

    /// The value here. If there is none, the fault says that a `ty` was expected.
    fn require(&mut self, ty: &'static Type) -> Result<Json<'a>, Failed> {
        if self.here.is_given {
            return Ok(self.here.json);
        }
        let fault = self.reader(ty).missing(self.here.json);
        Err(self.fail(Fault { path: String::new(), ..fault }))
    }

    /// The key of the record that holds the envelope's own values.
    fn envelope_key(&self) -> &'static str {
        if self.message.is_some() { "header" } else { "fields" }
    }

    /// Checks the keys of the object that holds the envelope's own values.
    fn begin_envelope(&mut self, ty: &'static Type) -> Result<(), Failed> {
        self.message = crate::message::field_of(ty);
        let key = self.envelope_key();
        let message = self.message.map(|field| field.name);
        let Some(values) = self.record.given(key) else { return Ok(()) };
        let belongs = |field: &Field| matches!(field.role, Role::Value | Role::Reserved) && Some(field.name) != message;
        let checked = match values.shape() {
            Shape::Object => keys::check_fields(values, ty.fields(), belongs),
            _ => Err(expected::mismatch(values, "an object")),
        };
        checked.map_err(|fault| self.fail_in_child(Segment::Key(key), fault))
    }

    /// The value of a field of the struct here, and the path to it.
    fn find(&mut self, field: &'static Field) -> (Option<Json<'a>>, RelativePath) {
        if self.parents.is_empty() {
            return self.find_in_envelope(field);
        }
        let path = RelativePath::key(field.name);
        if !self.here.is_given {
            return (None, path);
        }
        // Try the next key first, and search the object only if it is another one.
        let mut rest = self.here.rest;
        let json = match (rest.next(), rest.next()) {
            (Some(key), Some(json)) if self.here.json.shape() == Shape::Object && key.is(field.name) => {
                self.here.rest = rest;
                Some(json)
            }
            _ => self.here.json.get(field.name),
        };
        (json, path)
    }

    /// An envelope's fields are spread over the top level of the record.
    fn find_in_envelope(&self, field: &'static Field) -> (Option<Json<'a>>, RelativePath) {
        if self.message.is_some_and(|message| message.name == field.name) {
            return (Some(self.record), RelativePath::NONE);
        }
        if field.role == Role::Extra {
            return (self.record.given("extra"), RelativePath::key("extra"));
        }
        let section = self.envelope_key();
        let value = self.record.get(section).and_then(|values| values.get(field.name));
        let value = value.filter(|value| value.shape() != Shape::Null || can_be_null(field));
        (value, RelativePath { section: Some(section), child: Segment::Key(field.name) })
    }
}

impl Source for RecordSource<'_> {
    fn begin(&mut self, ty: &'static Type) -> Result<(), Failed> {
        if self.parents.is_empty() {
            return self.begin_envelope(ty);
        }
        // A struct may be left out if each of its fields may.
        if !self.here.is_given && !ty.fields().iter().any(layout::is_required) {
            return Ok(());
        }
        let json = self.require(ty)?;
        let checked = match json.shape() {
            Shape::Object => keys::check_fields(json, ty.fields(), |_| true),
            _ => Err(self.reader(ty).mismatch(json)),
        };
        checked.map_err(|fault| self.fail(fault))
    }

    fn field(&mut self, field: &'static Field, optional: bool) -> Result<bool, Failed> {
        let (json, path) = self.find(field);
        // For an optional field, null means absent, unless it is a value of the field. It is one for any type of varying
        // size, where it means empty, as in the NMEA field `,,`.
        let is_unset = |json: Json<'_>| {
            let has_fixed_size = without_option(field.ty).size.fixed_len().is_some();
            json.shape() == Shape::Null && has_fixed_size && !can_be_null(field)
        };
        if optional && json.is_none_or(is_unset) {
            return Ok(false);
        }
        self.descend(json, path, field);
        self.require(without_option(field.ty)).map(|_| true)
    }

    fn absent(&mut self, field: &'static Field) -> Result<(), Failed> {
        let (Some(json), path) = self.find(field) else { return Ok(()) };
        if json.shape() == Shape::Null {
            return Ok(());
        }
        self.descend(Some(json), path, field);
        Err(self.fail(Fault::new(json, "", "the other fields leave no place for it; leave it out, or change them")))
    }

    fn count(&mut self, min: usize, max: usize) -> Result<usize, Failed> {
        let json = self.require(self.here.field.ty)?;
        let reason = match (json.shape(), json.items().count()) {
            (Shape::Array, count) if (min..=max).contains(&count) => return Ok(count),
            (Shape::Array, count) => format!("expected {}, found {count}", expected::array(min, max)),
            _ => format!("expected {}, found {json}", expected::array(min, max)),
        };
        Err(self.fail(Fault::new(json, "", reason)))
    }

    fn item(&mut self, index: usize) -> Result<(), Failed> {
        let item = self.here.rest.next();
        self.descend(item, RelativePath::item(index), self.here.field);
        Ok(())
    }

    fn variant(&mut self, ty: &'static Type) -> Result<usize, Failed> {
        if self.parents.is_empty() {
            // An enum of envelopes. The record is the envelope's own, so there is nothing to descend into.
            self.envelope_depth += 1;
            return envelope::choose(self.record, ty, self.envelope_depth - 1).map_err(|fault| self.fail(fault));
        }
        let json = self.require(ty)?;
        // The envelope's message is the record itself, which may have keys that we do not know. A nested one may not.
        let is_record = self.parents.len() == 1 && matches!(self.here.path.child, Segment::Empty);
        let checked = match json.shape() {
            _ if is_record => Ok(()),
            Shape::Object => keys::check_names(json, ["id", "name", "fields", "payload"].into_iter()),
            _ => Err(self.reader(ty).mismatch(json)),
        };
        let index = checked.and_then(|()| variant::choose(json, ty)).map_err(|fault| self.fail(fault))?;
        let variant = &ty.variants()[index];
        let body = Body::of(variant);
        let fields = json.given("fields");
        let payload = match (body, fields) {
            (Body::Payload, _) => json.given("payload"),
            (Body::Value, Some(fields)) => {
                let checked = keys::check_names(fields, [VALUE_KEY].into_iter());
                checked.map_err(|fault| self.fail_in_child(Segment::Key("fields"), fault))?;
                fields.get(VALUE_KEY)
            }
            _ => fields,
        };
        self.descend(payload, RelativePath::key(body.path()), &variant.payload);
        Ok(index)
    }

    fn id(&mut self) -> Result<(), Failed> {
        // The id is beside the payload, not inside it, so an error's path leaves the payload out until `leave`.
        let message = self.parents.last().map_or(self.here, |message| *message);
        let payload_path = std::mem::replace(&mut self.here.path, RelativePath::NONE);
        self.descend(message.json.given("id"), RelativePath::key("id"), ANONYMOUS);
        self.payload_path = Some(payload_path);
        Ok(())
    }

    fn leave(&mut self) {
        if let Some(parent) = self.parents.pop() {
            self.here = parent;
        }
        if let Some(path) = self.payload_path.take() {
            self.here.path = path;
        }
    }

    fn integer(&mut self, ty: &'static Type) -> Result<i128, Failed> {
        let json = self.require(ty)?;
        self.reader(ty).integer(json).map_err(|fault| self.fail(fault))
    }

    fn float(&mut self, ty: &'static Type, min: f64, max: f64) -> Result<f64, Failed> {
        let json = self.require(ty)?;
        self.reader(ty).float(json, min, max).map_err(|fault| self.fail(fault))
    }

    fn bytes(&mut self, ty: &'static Type) -> Result<&[u8], Failed> {
        let json = self.require(ty)?;
        self.bytes.clear();
        self.reader(ty).bytes(json, &mut self.bytes).map_err(|fault| self.fail(fault))?;
        Ok(&self.bytes)
    }

    fn is_empty(&mut self) -> bool {
        self.here.is_given && self.here.json.shape() == Shape::Null
    }

    fn exact(&mut self) -> Option<&[u8]> {
        let exact = self.exact?;
        let path = self.path();
        self.bytes.clear();
        if let Err(fault) = value::hex(exact.get(&path)?, &mut self.bytes) {
            self.fault.get_or_insert(Fault { path: format!("exact[{path:?}]"), ..fault });
            return None;
        }
        Some(&self.bytes)
    }

    fn agrees(&mut self, value: Value<'_>) -> bool {
        // The bytes in `exact` apply only if the user has not edited the field. So print their value, and compare.
        let mut printed = Output::default();
        let mut parser = Parser::default();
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
    match without_option(field.ty).kind {
        Kind::Float | Kind::Number => true,
        Kind::List { .. } => false,
        _ => has_no_value_code(field),
    }
}
