//! The defaults of the Zodiac manual's commands, in which an empty field leaves its setting as it is.

use crate::support::encode;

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
