//! NMEA records that people write. In the Zodiac manual's commands, an empty field leaves its setting as it is.

use gnss::tools::IdLikeness;

use crate::support::{decode, encode};

fn body(record: &str) -> String {
    let sentence = String::from_utf8(encode(record).unwrap()).unwrap();
    sentence.split('*').next().unwrap().to_owned()
}

#[test]
fn a_template_changes_no_setting() {
    let protocols = gnss::built_in();
    let nmea = protocols.named("nmea").unwrap();
    for (name, sentence) in [
        ("ZodiacInitialize", "$PRWIINIT,,,,,,,,,,,,,,"),
        ("ZodiacLogControl", "$PRWIILOG,,,,,"),
        ("ZodiacProtocol", "$PRWIIPRO,,RBIN"),
        ("ZodiacTest", "$PRWIIBIT,"),
    ] {
        let message = nmea.messages().iter().find(|message| message.payload.name == name).unwrap();
        assert_eq!(body(&nmea.template(message).unwrap()), sentence);
    }
}

#[test]
fn a_record_needs_only_the_fields_that_it_changes() {
    assert_eq!(
        body(r#"{"protocol":"nmea","id":"PRWIILOG","fields":{"sentence":"GSV","enabled":"No"}}"#),
        "$PRWIILOG,GSV,V,,,"
    );
}

#[test]
fn an_edited_value_replaces_the_characters_that_it_came_with() {
    let sentence = "$GPRMC,010203,A,3330.00,S,07030.00,W,000.5,,15062024,,\r\n";
    let record = decode(sentence.as_bytes(), false);
    for (edit, wire_edit) in [
        ([r#""2024-06-15""#, r#""1999-12-31""#], ["15062024", "311299"]),
        ([r#""speed":0.5"#, r#""speed":null"#], ["000.5", ""]),
    ] {
        assert_eq!(body(&record.replace(edit[0], edit[1])), sentence.replace(wire_edit[0], wire_edit[1]));
    }
    let no_such_day = decode(sentence.replace("15062024", "310624").as_bytes(), false);
    assert!(body(&no_such_day).contains(",310624,"));
    assert!(encode(record.replace("2024-06-15", "2024-06-31")).is_err());
}

#[test]
fn a_type_with_no_layout_has_three_capitals_or_starts_with_p() {
    let protocols = gnss::built_in();
    let nmea = protocols.named("nmea").unwrap();
    let likeness = |word| match nmea.unlisted_id(word) {
        IdLikeness::Certain => "certain",
        IdLikeness::Possible => "possible",
        _ => "no",
    };
    assert_eq!(["DPT", "R00", "PGRMZ"].map(likeness), ["certain", "certain", "possible"]);
    assert_eq!(["dpt", "PosLlh", "DEPTH", "DP"].map(likeness), ["no"; 4]);
}
