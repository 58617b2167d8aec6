//! Which layout a record means, and what is said if it means none.

use gnss::{Auto, Frame, Text};

use crate::own::encode_of;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Message,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = none)]
    KeepAlive,
    #[frame(len = 4)]
    Interval { id: u8, payload: u32 },
    #[frame(id = 1, len = 0)]
    Idle,
    #[frame(id = 1)]
    Job(Action),
    #[frame(id = 2, len = 1)]
    Rate(u8),
    #[frame(id = 2)]
    QueryRate,
    #[frame(id = 3)]
    Word(Word),
    #[frame(id = 4)]
    Reply(Reply),
}

#[derive(Frame)]
#[frame(id = u16)]
enum Action {
    #[frame(id = 7)]
    Stop,
}

#[derive(Frame)]
#[frame(id = Text<3>)]
enum Word {
    #[frame(id = "A")]
    Letter,
    #[frame(id = "GO")]
    Go,
    #[frame(id = "END")]
    End,
}

#[derive(Frame)]
enum Reply {
    #[frame(len = 0)]
    Done,
    #[frame(len = 1)]
    Failed(u8),
}

/// The id and the payload.
fn encode(record: &str) -> Result<Vec<u8>, String> {
    encode_of::<Packet>(record).map(|frame| frame[2..].to_vec())
}

#[test]
fn a_layout_of_one_value_is_chosen_only_by_that_value() {
    assert_eq!(encode(r#"{"id":2,"fields":{"value":5}}"#), Ok(vec![2, 5]));
    assert_eq!(encode(r#"{"id":2,"fields":{}}"#), Ok(vec![2]));
    assert_eq!(encode(r#"{"id":9,"fields":{"value":5}}"#), Ok(vec![9, 0, 0, 0, 5]));
}

#[test]
fn a_nested_message_is_chosen_only_by_its_name_or_id() {
    assert_eq!(encode(r#"{"id":1,"fields":{"name":"Stop"}}"#), Ok(vec![1, 0, 7]));
    assert_eq!(encode(r#"{"id":1,"fields":{"id":7}}"#), Ok(vec![1, 0, 7]));
    assert_eq!(encode(r#"{"id":1,"fields":{}}"#), Ok(vec![1]));
}

#[test]
fn a_message_with_no_ids_needs_its_name() {
    let error = encode(r#"{"name":"Reply","fields":{}}"#).unwrap_err();
    assert_eq!(error, "line 1: fields.name: is missing; expected one of `Done`, `Failed`");
}

#[test]
fn an_id_that_is_not_the_named_messages_is_refused() {
    assert_eq!(
        encode(r#"{"id":1,"name":"KeepAlive"}"#).unwrap_err(),
        "line 1: id: is 1, but KeepAlive has no id; give one of `id` and `name`"
    );
    assert_eq!(
        encode(r#"{"name":"Word","fields":{"id":"END","name":"Go"}}"#).unwrap_err(),
        r#"line 1: fields.id: is "END", but Go has id "GO"; give one of `id` and `name`"#
    );
}

#[test]
fn an_unknown_word_gets_a_guess_only_if_it_ends_in_an_id_of_several_letters() {
    for (id, hint) in [("xend", "did you mean `END`?"), ("XA", "give its bytes in hex as `payload`")] {
        let error = encode(&format!(r#"{{"name":"Word","fields":{{"id":"{id}"}}}}"#)).unwrap_err();
        assert_eq!(error, format!(r#"line 1: fields.id: no layout is known for "{id}"; {hint}"#));
    }
}

#[test]
fn a_message_wins_over_bytes_beside_it() {
    assert_eq!(encode(r#"{"name":"Idle","bytes":"aa0102"}"#), Ok(vec![1]));
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xbb])]
struct Routed {
    route: Action,
    #[frame(length_of = message)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
}

#[test]
fn only_the_record_itself_may_have_keys_that_are_not_known() {
    let encode = |route| encode_of::<Routed>(&format!(r#"{{"name":"Idle","note":1,"header":{{"route":{route}}}}}"#));
    assert_eq!(encode(r#"{"id":7}"#), Ok(vec![0xbb, 0, 7, 1, 1]));
    let error = encode(r#"{"id":7,"note":1}"#).unwrap_err();
    assert!(error.starts_with("line 1: header.route.note: there is no such field; "), "{error}");
}
