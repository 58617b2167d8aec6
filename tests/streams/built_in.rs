//! The tools as the `gnss` crate gives them, in terms of its `Packet` and `Protocol`.

use std::time::Duration;

use gnss::fix::Stopwatch;
use gnss::record::{Reader, Writer};
use gnss::{Envelope, Frame, Packet, Protocol};

#[test]
fn a_protocol_prints_as_its_name_and_can_be_padded() {
    assert_eq!(format!("{:>5}", Protocol::Sbp), "  sbp");
}

/// The frame and its record are those of the architecture page.
#[test]
fn the_record_of_a_packet_has_an_offset_only_if_one_is_given() {
    let packet = Packet::decode(b"\xa0\xa1\x00\x02\x86\x0a\x8c\r\n").unwrap();
    let record = r#"{"protocol":"skytraq","id":134,"name":"PositionRate","offset":0,"header":{},"fields":{"rate":10}}"#;
    let written = |offset| String::from_utf8(Writer::new().packet(&packet, offset).to_vec()).unwrap();
    assert_eq!(written(Some(0)), format!("{record}\n"));
    assert_eq!(written(None), written(Some(0)).replace(r#""offset":0,"#, ""));
}

#[test]
fn a_reader_of_records_is_ready_while_it_holds_a_whole_one() {
    let mut reader = Reader::new(&b"{}\n{}\n{"[..]);
    reader.next_record().unwrap();
    assert!(reader.is_ready());
    reader.next_record().unwrap();
    assert!(!reader.is_ready());
}

#[test]
fn a_stopwatch_stands_at_the_last_packet_that_had_a_time() {
    let log = b"$GPGLL,5355.17581,N,02730.04649,E,085032.00,A,A*60\r\n\
                $GPGLL,5355.17453,N,02730.04323,E,085034.00,A,A*61\r\n\
                $GPGLL,,,,,,V*06\r\n";
    let mut stopwatch = Stopwatch::new();
    for frame in Packet::scan(log).frames() {
        stopwatch.advance(&frame.decode().unwrap());
    }
    assert_eq!(stopwatch.elapsed(), Duration::from_secs(2));
}

#[test]
fn a_scan_for_frames_finds_a_last_line_with_no_end_after_noise() {
    let offsets = Packet::scan(b"--$PABC,1*0D").frames().map(|frame| frame.offset());
    assert_eq!(offsets.collect::<Vec<_>>(), [2]);
}
