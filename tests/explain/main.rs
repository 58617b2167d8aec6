//! Explanations, layout tables and CSV, for the built-in protocols and for a user's own.

mod beacon;
mod bit_damage;
mod built_in;
mod csv;
mod damage;
mod envelopes;
mod frames;
mod misfit_edges;
mod misfits;
mod pages;
mod stuffed;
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

/// The explanation of some hex, as frames of a protocol named `own`.
fn explain_own<P: Envelope>(hex: &str) -> String {
    explain_with::<P>(&Explainer::of::<P>("own"), &bytes(hex))
}

fn explain_built_in(stream: &[u8]) -> String {
    explain_with::<Packet>(&Explainer::new(), stream)
}

fn single_spaced(line: &str) -> String {
    line.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Asserts that `text` has these lines and no others, however they are spaced.
#[track_caller]
fn assert_page(text: &str, expected: &[&str]) {
    assert_eq!(text.trim_end().lines().map(single_spaced).collect::<Vec<_>>(), expected, "in:\n{text}");
}

/// Asserts that `text` has these whole lines in this order, however they are spaced.
#[track_caller]
fn assert_lines(text: &str, expected: &[&str]) {
    let mut lines = text.lines().map(single_spaced);
    for expected in expected {
        assert!(lines.any(|line| line == *expected), "no line {expected:?} in its place in:\n{text}");
    }
}
