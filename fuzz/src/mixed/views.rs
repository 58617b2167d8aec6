//! What is made of a stream for people and for maps.

use gnss::csv::Sheets;
use gnss::explain::Explainer;
use gnss::fix::{Date, Joiner, Stopwatch};
use gnss::track::{Format, Writer};
use gnss::{Envelope, Packet};

use super::stream;

/// Every frame and gap is explained with no control character from the wire, and every frame has a CSV row.
pub fn check_explain(input: &[u8]) {
    let raw = input.len() % 2 == 1;
    let explainer = Explainer::new().raw(raw);
    let mut sheets = Sheets::new().raw(raw);
    for event in Packet::scan(&stream::of(input)) {
        let mut page = Vec::new();
        let mut line = Vec::new();
        explainer.explain(&mut page, event).and_then(|()| explainer.line(&mut line, event)).expect("a vector has room");
        let [page, line] = [page, line].map(|text| String::from_utf8(text).expect("the text is UTF-8"));
        assert!(!page.contains(|character: char| character.is_control() && character != '\n'), "{page:?}");
        assert_eq!(line.find(char::is_control), Some(line.len() - 1), "{line:?}");

        if let Some(frame) = event.frame() {
            let row = sheets.row(frame).expect("a built-in protocol's frame has a row");
            assert_eq!(cell_count(row.line), cell_count(row.heading), "{row:?}");
        }
    }
}

fn cell_count(line: &str) -> usize {
    1 + line.split('"').step_by(2).map(|unquoted| unquoted.matches(',').count()).sum::<usize>()
}

/// Any packets give fixes that are on the Earth and that every track format takes, and a clock that never runs back.
pub fn check_fix(input: &[u8]) {
    let stream = stream::of(input);
    let packets: Vec<Packet> = Packet::scan(&stream).frames().filter_map(|frame| frame.decode().ok()).collect();

    let mut stopwatch = Stopwatch::new();
    for packet in &packets {
        let before = stopwatch.elapsed();
        stopwatch.advance(packet);
        assert!(stopwatch.elapsed() >= before, "time runs back at {packet:?}");
    }

    let joiner = match input.len() % 3 {
        0 => Joiner::new(),
        1 => Joiner::new().holding(1),
        _ => Joiner::new().after(Date::constant(2019, 4, 7)),
    };
    let fixes: Vec<_> = joiner.join(&packets).collect();
    for format in [Format::Csv, Format::CsvWithSender, Format::Gpx, Format::GeoJson] {
        let mut writer = Writer::new(Vec::new(), format);
        for fix in &fixes {
            writer.write(fix).unwrap_or_else(|error| panic!("{error}: {fix:?}"));
        }
        let text = String::from_utf8(writer.finish().expect("a vector has room")).expect("the track is UTF-8");
        assert!(!text.contains("NaN") && !text.contains("inf"), "{text}");
        if format == Format::GeoJson {
            serde_json::from_str::<serde_json::Value>(&text).unwrap_or_else(|error| panic!("{error}: {text}"));
        }
    }
}
