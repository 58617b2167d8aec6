//! Queries for the ephemeris or almanac of one satellite, or of all.

use gnss_skytraq::gnss_core::conversation::{Rules, Verdict};
use gnss_skytraq::*;

use crate::long_examples::*;
use crate::receiver::body;
use crate::{bytes, frame};

/// A query without its satellite, an example of its report, where that has the satellite, and the highest number.
const QUERIES: [(&str, &str, usize, u8); 6] = [
    ("30", GPS_EPHEMERIS, 2, 32),
    ("50", GPS_ALMANAC, 3, 32),
    ("5b", GLONASS_EPHEMERIS, 1, 32),
    ("5d", GLONASS_ALMANAC, 1, 32),
    ("67 02", BEIDOU_MEO, 3, 37),
    ("67 04", BEIDOU_ALMANAC, 4, 37),
];

/// The query with its layout, and as raw bytes.
fn exchanges(query: &str, satellite: u8) -> [Exchange; 2] {
    let body = [bytes(query), vec![satellite]].concat();
    let raw = Message::Unknown { id: body[0], payload: body[1..].try_into().unwrap() };
    [Packet::decode(&frame(&body)).unwrap(), Packet::new(raw)].map(Exchange::new)
}

fn report(example: &str, satellite_at: usize, satellite: u8) -> Packet {
    let mut body = body(&bytes(example));
    body[satellite_at] = satellite;
    Packet::decode(&frame(&body)).unwrap()
}

#[test]
fn a_query_for_one_satellite_passes_over_the_report_of_another() {
    for (query, example, at, _) in QUERIES {
        for mut exchange in exchanges(query, 7) {
            let verdicts = [8, 7].map(|satellite| exchange.judge(&report(example, at, satellite)));
            assert_eq!(verdicts, [Verdict::Unrelated, Verdict::Done], "{query}");
        }
    }
}

#[test]
fn a_query_for_all_satellites_ends_with_the_last_of_its_system() {
    for (query, example, at, last) in QUERIES {
        for mut exchange in exchanges(query, 0) {
            let mut judge = |satellite| exchange.judge(&report(example, at, satellite));
            assert!((1..last).all(|satellite| judge(satellite) == Verdict::Progress), "{query}");
            assert_eq!([1, 200, last].map(judge), [Verdict::Unrelated, Verdict::Unrelated, Verdict::Done], "{query}");
        }
    }
}

#[test]
fn no_more_unreadable_reports_count_than_there_are_satellites() {
    let unreadable = Packet::new(Message::Unknown { id: 0xb1, payload: [0].into() });
    let [mut exchange, _] = exchanges("30", 0);
    assert!((0..32).all(|_| exchange.judge(&unreadable) == Verdict::Progress));
    assert_eq!(exchange.judge(&unreadable), Verdict::Unrelated);
}

#[test]
fn a_series_takes_no_report_of_another_kind() {
    let [mut exchange, _] = exchanges("30", 0);
    assert_eq!(exchange.judge(&report(GPS_ALMANAC, 3, 1)), Verdict::Unrelated);
}
