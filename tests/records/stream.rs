//! Finding records in text.

use std::io::{self, Read};

use gnss::record::{MAX_RECORD_LEN, Reader};

use crate::support::encode;

/// Gives one byte a read.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// Each record's line and bytes, or its error.
fn outcomes(input: impl Read) -> Vec<String> {
    let mut reader = Reader::new(input);
    let mut outcomes = Vec::new();
    while let Some(record) = reader.next_record().transpose() {
        let mut bytes = Vec::new();
        let line = record.and_then(|record| record.encode(&mut bytes).map(|_| record.line()));
        outcomes.push(line.map_or_else(|error| error.to_string(), |line| format!("{line} {}", hex::encode(bytes))));
    }
    outcomes
}

/// In `text`, `<01>` stands for the record of a gap with that byte.
#[track_caller]
fn check(text: &str, expected: &[&str]) {
    let text = text.replace('<', r#"{"protocol":null,"bytes":""#).replace('>', r#""}"#);
    assert_eq!(outcomes(text.as_bytes()), expected);
    let lines = |outcomes: Vec<String>| {
        outcomes.iter().map(|each| each.split(", found").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(lines(outcomes(Trickle(text.as_bytes()))), lines(outcomes(text.as_bytes())));
}

#[test]
fn records_may_be_on_lines_side_by_side_or_in_arrays() {
    check("\u{feff}<01>\r\n\r\n  <02><03>\n\u{feff}<04>", &["1 01", "3 02", "3 03", "4 04"]);
    check("[\n<01>,\n<02>\n]\n[]\n[<03>]", &["2 01", "3 02", "6 03"]);
    check(" \n", &[]);
}

#[test]
fn a_pretty_printed_record_counts_its_lines() {
    check(
        "{\n \"protocol\" : null ,\n \"x\": [ 1 , {\"y\":\"\\u00e9}\"} ],\n \"bytes\": \"A0 a1\"\n}\n<02>",
        &["1 a0a1", "6 02"],
    );
}

#[test]
fn reading_goes_on_after_a_line_that_is_not_json() {
    check("<01>\nhello\n<02>", &["1 01", "line 2: expected a record, which starts with `{`, found `hello`", "3 02"]);
    check("{'a':1}\n<02>", &["line 1: expected a key in double quotes, found `'a':1}`", "2 02"]);
    check("{\"a\":[1}\n<02>", &["line 1: expected `,` or `]`, found `}`", "2 02"]);
}

#[test]
fn a_missing_comma_or_a_bad_escape_is_pointed_at() {
    check(r#"{"a":1 "b":2}"#, &[r#"line 1: expected `,` or `}`, found `"b":2}`"#]);
    check(r#"{"a":"C:\data"}"#, &[r#"line 1: expected an escape such as \\, \" or \u00e9, found `data"}`"#]);
    check(r#"{"a":"\u00g9"}"#, &[r#"line 1: expected an escape such as \\, \" or \u00e9, found `u00g9"}`"#]);
}

#[test]
fn bad_syntax_is_reported_on_its_own_line_and_is_no_cut_unless_a_record_starts_the_line() {
    check("{\"a\":1\n\nx}", &["line 3: expected `,` or `}`, found `x}`"]);
    check("{\"a\":1\n {}}", &["line 2: expected `,` or `}`, found `{}}`"]);
    check("{\"a\":1{}}", &["line 1: expected `,` or `}`, found `{}}`"]);
}

#[test]
fn bytes_that_are_not_text_are_not_repeated() {
    for input in [&b"\x01abc"[..], b"ab\xff"] {
        assert_eq!(
            outcomes(input),
            ["line 1: expected a record, which starts with `{`, found bytes that are not text"]
        );
    }
}

#[test]
fn an_interrupted_read_is_tried_again() {
    struct Interrupted(bool);

    impl Read for Interrupted {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            if std::mem::take(&mut self.0) { Err(io::ErrorKind::Interrupted.into()) } else { Ok(0) }
        }
    }

    assert_eq!(outcomes(Interrupted(true).chain(&br#"{"protocol":null,"bytes":"01"}"#[..])), ["1 01"]);
}

#[test]
fn an_escape_counts_even_if_its_string_takes_several_reads() {
    check(r#"{"protocol":null,"bytes":"\u00301ab"}"#, &["1 01ab"]);
}

#[test]
fn pythons_words_for_floats_that_are_not_finite_do_not_spoil_a_record() {
    check(r#"{"protocol":null,"bytes":"01","x":[NaN,Infinity,-Infinity]}"#, &["1 01"]);
}

#[test]
fn a_record_that_is_cut_short_does_not_take_the_next_with_it() {
    check("{\"a\":\"b\n<02>", &["line 1: expected the string's closing quote, found the end of the line", "2 02"]);
    let cut = "line 1: the record is cut short: the next one starts before its closing `}`";
    check("{\"a\":1\n<02>", &[cut, "2 02"]);
    check("{\"a\":\n<02>\n<03>", &[cut, "2 02", "3 03"]);
}

#[test]
fn an_early_end_is_an_error() {
    check("<01>\n{\"a\":1", &["1 01", "line 2: the input ends inside this record"]);
    check("\n[<01>,", &["2 01", "line 2: the array that starts here has no closing `]`"]);
}

#[test]
fn deep_nesting_is_no_danger_and_a_record_over_the_limit_is_refused() {
    let deep = format!(r#"{{"protocol":null,"bytes":"01","x":{}{}}}"#, "[".repeat(100_000), "]".repeat(100_000));
    assert_eq!(encode(deep).unwrap(), [1]);
    let long = format!(r#"{{"x":"{}"}}"#, "a".repeat(MAX_RECORD_LEN));
    assert_eq!(encode(long).unwrap_err().to_string(), "line 1: the record is longer than the limit of 16 MiB");
}

#[test]
fn a_whole_record_is_given_without_waiting_for_more() {
    struct Silent;

    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::WouldBlock.into())
        }
    }

    let mut reader = Reader::new(br#"{"protocol":null,"bytes":"01"}"#.chain(Silent));
    assert!(reader.next_record().unwrap().is_some());
    assert!(!reader.is_ready());
}

#[test]
fn a_record_gives_a_packet_only_if_it_is_one_intact_frame() {
    let packet = |text: &str| Reader::new(text.as_bytes()).next_record().unwrap().unwrap().packet();
    let ack = packet(r#"{"protocol":"skytraq","bytes":"a0a100028302810d0a"}"#).unwrap();
    assert_eq!(ack, packet(r#"{"protocol":"skytraq","name":"Ack","fields":{"request_id":2}}"#).unwrap());
    assert!(ack.is_some() && packet(r#"{"protocol":null,"bytes":"01"}"#).unwrap().is_none());
    let damaged = packet(r#"{"protocol":"skytraq","bytes":"a0a100028302ff0d0a"}"#).unwrap_err();
    assert_eq!(damaged.to_string(), "line 1: the bytes are not one intact frame");
}

#[test]
fn frames_are_a_stream_of_bytes_that_reports_bad_records() {
    let text = "{\"protocol\":null,\"bytes\":\"0102\"}\n{}\n{\"protocol\":null,\"bytes\":\"03\"}";
    let mut errors = Vec::new();
    let mut bytes = Vec::new();
    let on_error = |error: gnss::record::Error| {
        errors.push(error.to_string());
        Ok(())
    };
    Reader::new(text.as_bytes()).into_frames(on_error).read_to_end(&mut bytes).unwrap();
    assert_eq!((bytes, errors.len()), (vec![1, 2, 3], 1));
    assert!(errors[0].starts_with("line 2: protocol: is missing"));
}
