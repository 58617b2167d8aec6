//! What is said of a record that cannot be encoded.

use gnss::schema::{Field, Type};
use gnss::wire::{self, Failed, Order, Size, Source, Visitor, Wire};
use gnss::{Auto, Bytes, ErrorKind, Frame};

use crate::{own, support};

const READING: &str = r#"{"id":1,"fields":{"height":1.5,"mode":"Car","status":{"locked":true,"trim":0},
"satellites":[1],"levels":[0,1]}}"#;

#[track_caller]
fn check(record: &str, expected: &str) {
    assert_eq!(own::encode(record).unwrap_err(), expected);
}

#[track_caller]
fn check_edit(from: &str, to: &str, expected: &str) {
    assert!(READING.contains(from) && own::encode(READING).is_ok());
    check(&READING.replace(from, to), expected);
}

#[test]
fn a_missing_field_is_named_with_what_would_fit() {
    let height = "line 1: fields.height: is missing; expected a number from -83886.08 to 83886.07 (m)";
    check_edit(r#""height":1.5,"#, "", height);
    check_edit(r#","trim":0"#, "", "line 1: fields.status.trim: is missing; expected a whole number from -4 to 3");
    check(r#"{"id":2}"#, "line 1: fields: is missing; expected an object with `points`");
    check(r#"{"fields":{}}"#, "line 1: needs `id` or `name`, to say which message it is");
    check(r#"{"name":"Echo","fields":{"token":1}}"#, "line 1: id: is missing; expected a whole number from 0 to 255");
}

#[test]
fn a_misspelt_name_gets_a_guess() {
    check_edit("height", "hieght", "line 1: fields.hieght: there is no such field; did you mean `height`?");
    check_edit("locked", "lock", "line 1: fields.status.lock: there is no such field; did you mean `locked`?");
    check_edit(
        "Car",
        "Pedestrain",
        "line 1: fields.mode: \"Pedestrain\" is not a known value; did you mean `Pedestrian`?",
    );
    check(r#"{"name":"Flaots"}"#, "line 1: name: there is no message \"Flaots\"; did you mean `Floats`?");
    check(r#"{"id":4,"header":{"nod":1}}"#, "line 1: header.nod: there is no such field; did you mean `node`?");
}

#[test]
fn a_value_that_does_not_fit_is_named_on_its_own_line() {
    check_edit("[0,1]", "[0,88]", "line 2: fields.levels[1]: expected a number from -40 to 87.5, found 88");
    check_edit("[0,1]", "[0,0,0,0,0]", "line 2: fields.levels: expected an array of up to 4 items, found 5");
    check_edit("[1]", "[17]", "line 2: fields.satellites: expected an array of numbers from 1 to 16, found 17");
    check_edit(
        "\"trim\":0",
        "\"trim\":0.5",
        "line 1: fields.status.trim: expected a whole number from -4 to 3, found 0.5",
    );
    check_edit("true", "\"yes\"", "line 1: fields.status.locked: expected true or false, found \"yes\"");
    check(r#"{"id":4,"header":{"node":256}}"#, "line 1: header.node: expected a whole number from 0 to 255, found 256");
    check(r#"{"id":3,"fields":{"tag":"abcde"}}"#, "line 1: fields.tag: is too long; up to 4 bytes fit");
}

#[test]
fn floats_that_would_be_changed_are_refused() {
    let floats = |x: &str| format!(r#"{{"id":2,"fields":{{"points":[{{"x":0}},{{"x":{x}}}]}}}}"#);
    check(&floats("1e39"), "line 1: fields.points[1].x: expected a finite number from -3.4e38 to 3.4e38, found 1e39");
    check(&floats("null"), "line 1: fields.points[1].x: expected a number, found null");
    let rounded = own::encode(r#"{"id":4,"fields":{"value":1.8446744073709552e19}}"#).unwrap_err();
    assert!(rounded.contains("expected a whole number from 0 to 18446744073709551615"), "{rounded}");
}

#[test]
fn a_record_that_contradicts_itself_is_refused() {
    check(r#"{"id":1,"name":"Floats"}"#, "line 1: id: is 1, but Floats has id 2; give one of `id` and `name`");
    check(r#"{"id":4,"fields":{},"payload":""}"#, "line 1: payload: stands in place of `fields`; give one of the two");
    check_edit("\"levels\"", "\"height\":2,\"levels\"", "line 2: fields.height: is given twice");
    check(r#"{"id":9,"fields":{}}"#, "line 1: id: no layout is known for 9; give its bytes in hex as `payload`");
    let parts = r#"{"id":3,"fields":{"tag":"","file":"","setting":{"name":"a"}}}"#;
    check(parts, "line 1: fields.setting.section: is missing, and `name` follows");
}

#[test]
fn bad_hex_is_refused_wherever_it_is() {
    check(r#"{"id":9,"payload":"abc"}"#, "line 1: payload: expected hex in a string, two digits a byte, found \"abc\"");
    let exact = r#"{"id":2,"fields":{"points":[{"x":0},{"x":null}]},"exact":{"fields.points[1].x":"zz"}}"#;
    check(exact, "line 1: exact[\"fields.points[1].x\"]: expected hex in a string, two digits a byte, found \"zz\"");
}

#[test]
fn a_top_level_key_of_the_wrong_kind_is_named() {
    check(r#"{"bytes":1}"#, "line 1: bytes: expected hex in a string, two digits a byte, found 1");
    check(r#"{"id":4,"raw":1}"#, "line 1: raw: expected true or false, found 1");
    check(r#"{"id":4,"exact":1}"#, "line 1: exact: expected an object, found 1");
    check(r#"{"name":1}"#, "line 1: name: expected a message's name, found 1");
    check(r#"{"id":"4"}"#, "line 1: id: expected a whole number, in decimal and without quotes, found \"4\"");
}

#[test]
fn the_header_has_no_key_for_a_computed_field_or_the_message() {
    for key in ["_length", "message"] {
        let error = own::encode(&format!(r#"{{"id":4,"header":{{"{key}":1}}}}"#)).unwrap_err();
        assert!(error.starts_with(&format!("line 1: header.{key}: there is no such field; ")), "{error}");
    }
}

#[test]
fn a_float_with_narrow_limits_has_them_spelt_out() {
    let error = support::encode(r#"{"protocol":"nmea","id":"GLL","fields":{"latitude":91}}"#).unwrap_err();
    assert_eq!(error.to_string(), "line 1: fields.latitude: expected a number from -90 to 90, found 91");
}

#[test]
fn an_error_repeats_forty_characters_of_a_value_at_most() {
    let shown = "é".repeat(40);
    for (more, mark) in [("", ""), ("a", "…"), ("ab", "…")] {
        let expected = format!("line 1: raw: expected true or false, found \"{shown}{mark}\"");
        check(&format!(r#"{{"id":4,"raw":"{shown}{more}"}}"#), &expected);
    }
}

#[test]
fn a_broken_rule_of_the_layout_is_stated() {
    let error = own::encode(r#"{"id":240,"name":"Echo","fields":{"token":0}}"#).unwrap_err();
    assert!(error.starts_with("line 1: ") && error.contains("token != 0"), "{error}");
}

#[test]
fn the_protocol_must_be_given_and_known() {
    let error = |record| support::encode(record).unwrap_err().to_string();
    assert!(error(r#"{"id":1}"#).starts_with("line 1: protocol: is missing; expected one of `sbp`, `skytraq`"));
    assert_eq!(
        error(r#"{"protocol":"skytrak"}"#),
        "line 1: protocol: \"skytrak\" is not a protocol; did you mean `skytraq`?"
    );
}

#[test]
fn an_id_that_is_nearly_right_gets_help() {
    let error = |record| support::encode(record).unwrap_err().to_string();
    assert!(error(r#"{"protocol":"nmea","id":"GPGGA","fields":{}}"#).ends_with("did you mean `GGA`?"));
    assert!(error(r#"{"protocol":"sbp","id":"0x20a","fields":{}}"#).contains("in decimal and without quotes"));
    assert!(error(r#"{"protocol":"zodiac","id":1000,"fields":{}}"#).ends_with("or the `name` `HeaderOnly`"));
}

#[test]
fn no_damage_to_a_record_makes_the_reader_panic() {
    let records = include_str!("frozen.jsonl").lines().collect::<Vec<_>>();
    let pieces =
        ["null", "[", "]", "{", "}", "\"", "\\", "\\u", ":", ",", "-1", "1e999", "{}", "[[]]", "\"\"", "\n", "é"];
    let mut random = fastrand::Rng::with_seed(3);
    let mut refused = 0;
    for _ in 0..10_000 {
        let mut record = random.choice(&records).unwrap().as_bytes().to_vec();
        // Mostly in place of a whole value, so that the damage gets past the parser.
        let from = random.usize(..record.len());
        let start = record[from..].iter().position(|&byte| byte == b':').filter(|_| random.u8(..4) > 0);
        let start = start.map_or(from, |colon| from + colon + 1);
        let len = record[start..].iter().position(|byte| b",}".contains(byte)).unwrap_or(0);
        record.splice(start..start + len, random.choice(pieces).unwrap().bytes());
        refused += usize::from(support::encode(&record).is_err());
    }
    assert!((5_000..10_000).contains(&refused), "{refused}");
}

/// A type by hand, which has a least size as well as a greatest.
struct Pin(Bytes<8>);

impl Wire for Pin {
    const SIZE: Size = <Bytes<8>>::SIZE;
    const TYPE: &'static Type = <Bytes<8>>::TYPE;

    fn read<O: Order>(input: &mut wire::Reader<'_>) -> Result<Self, Failed> {
        Bytes::read::<O>(input).map(Self)
    }

    fn write<O: Order>(&self, output: &mut wire::Writer<'_>) -> Result<(), Failed> {
        self.0.write::<O>(output)
    }

    fn wire_len(&self) -> usize {
        self.0.wire_len()
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        self.0.visit(field, visitor);
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        let pin = Bytes::build(source)?;
        match pin.len() {
            found @ ..4 => Err(source.refuse(ErrorKind::Length { found, min: 4, max: 8 })),
            _ => Ok(Self(pin)),
        }
    }
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Unlock {
    #[frame(length_of = pin)]
    length: Auto<u8>,
    pin: Pin,
}

#[test]
fn a_value_that_is_too_short_is_not_called_too_long() {
    let error = own::encode_of::<Unlock>(r#"{"fields":{"pin":"01"}}"#).unwrap_err();
    assert_eq!(error, "line 1: fields.pin: length 1 is outside 4 to 8");
}
