//! The recording and the specification's tables, which are kept beside the repository.

use gnss_navigil::*;

use crate::{bytes, encode, message, shared_text};

fn rows(table: &str) -> Vec<Vec<&str>> {
    table.lines().filter(|line| line.starts_with("navigil\t")).map(|line| line.split('\t').collect()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn the_recorded_frames_decode_and_encode_back() {
    let stream: Vec<u8> = shared_text("captures/navigil.hex").lines().flat_map(bytes).collect();
    let packets: Vec<_> = Packet::scan(&stream).frames().map(|frame| frame.decode().unwrap()).collect();
    assert_eq!(packets.iter().flat_map(encode).collect::<Vec<_>>(), stream);

    let [Packet { message: Message::Indication(first), .. }, Packet { message: Message::PositionReport2(report), .. }] =
        &packets[..]
    else {
        panic!("{packets:?}")
    };
    assert_eq!(first.code, IndicationCode::Reboot);
    assert_eq!((report.latitude, report.longitude), (-25.9684113, 32.5922488));
    assert!(report.flags.valid && report.trigger == ReportTrigger::Timer);
    // 2013-02-05 13:44:17 UTC
    assert_eq!(packets[1].unix_time(), 1_360_071_857);
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_message_decodes_at_its_listed_size() {
    let table = shared_text("specs/messages.tsv");
    let rows = rows(&table);
    assert_eq!(rows.len(), 18);
    for row in rows {
        // Two items, of three bytes where the message gives their size: the total, and where to say so.
        let (len, settings) = match row[4] {
            "2*N+4" => (8, &[(2, 2)][..]),
            "8*N+8" => (24, &[(4, 2)][..]),
            "S*N+32" => (38, &[(0x18, 2), (0x1b, 3)][..]),
            fixed => (fixed.parse().unwrap(), &[][..]),
        };
        let mut payload = vec![0; len];
        settings.iter().for_each(|&(at, value)| payload[at] = value);
        assert!(message(row[1].parse().unwrap(), &payload).name().is_some(), "{row:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_listed_example_is_tested() {
    let table = shared_text("specs/examples.tsv");
    let listed: Vec<_> = rows(&table).iter().map(|row| row[4]).collect();
    assert_eq!(listed, crate::text::EXAMPLES.map(|example| example.4));
}
