//! Explanations, layout tables and CSV, for the built-in protocols and for a user's own.

mod beacon;
mod bit_damage;
mod built_in;
mod csv;
mod damage;
mod frames;
mod misfits;
mod table;

use gnss::explain::Explainer;
use gnss::{Envelope, Packet};

fn bytes(hex: &str) -> Vec<u8> {
    gnss::input::parse_hex(hex).unwrap()
}

fn explain_with<P: Envelope>(explainer: &Explainer, stream: &[u8]) -> String {
    let mut out = Vec::new();
    P::scan(stream).for_each(|event| explainer.explain(&mut out, event).unwrap());
    String::from_utf8(out).unwrap()
}

fn lines_with<P: Envelope>(explainer: &Explainer, stream: &[u8]) -> String {
    let mut out = Vec::new();
    P::scan(stream).for_each(|event| explainer.line(&mut out, event).unwrap());
    String::from_utf8(out).unwrap()
}

fn explain_built_in(stream: &[u8]) -> String {
    explain_with::<Packet>(&Explainer::new(), stream)
}

/// Asserts that `text` has these whole lines in this order, however they are spaced.
#[track_caller]
fn assert_lines(text: &str, expected: &[&str]) {
    let mut lines = text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    for expected in expected {
        assert!(lines.any(|line| line == *expected), "no line {expected:?} in its place in:\n{text}");
    }
}
