//! Navigil's reports and alarms.

use gnss::navigil::*;

use crate::receivers::blank;
use crate::support::{join, rows, times};

/// 2012-08-14 00:00:00 UTC, on a clock that has counted 25 leap seconds.
const MIDNIGHT: u32 = 1_344_902_425;

fn sent(sender: u32, seconds: u32, message: impl Into<Message>) -> gnss::Packet {
    let mut packet = Packet::new(message);
    packet.sender = sender;
    packet.timestamp = MIDNIGHT + seconds;
    packet.into()
}

/// A message at 10° south and 20° east.
macro_rules! placed {
    ($message:ident { $($field:ident $(: $value:expr)?),* }) => {
        $message { latitude: -10.0, longitude: 20.0, $($field $(: $value)?,)* ..blank().unwrap() }
    };
}

fn report(current_fix: bool, valid: bool) -> PositionReport {
    placed!(PositionReport { speed: 36, direction: 90.0, flags: PositionFlags { current_fix, valid, reserved: 0 } })
}

#[test]
fn every_message_with_a_position_gives_a_fix() {
    let fix_timestamp = MIDNIGHT;
    let flags = report(true, true).flags;
    let status = SnapshotStatus { fix_valid: true, ..Default::default() };
    let tracking = TrackingFlags { fix_valid: true, ..Default::default() };
    let cases: [(Message, _, _); 9] = [
        (placed!(UnitReport { fix_timestamp, altitude: 5, satellites_in_fix: 7 }).into(), "00.000", ",5,0,0,7,"),
        (placed!(Tg2Report { fix_timestamp, speed: 1.5, direction: 45 }).into(), "00.000", ",0,1.5,45,,"),
        (placed!(Snapshot4 { fix_timestamp, status, fix_source: FixSource::GsmCell }).into(), "00.000", ",0,0,0,,cell"),
        (placed!(GeofenceAlarm { altitude: 6 }).into(), "09.000", ",6,0,0,,"),
        (placed!(InputAlarm { direction: 7 }).into(), "09.000", ",0,0,7,,"),
        (report(true, true).into(), "09.000", ",,10,90,,"),
        (placed!(PositionReport2 { flags, speed: 18, satellites_in_fix: 4 }).into(), "09.000", ",,5,,4,"),
        (placed!(TrackingData { flags: tracking, direction: 2.0, satellites_in_fix: 5 }).into(), "09.000", ",,0,2,5,"),
        (placed!(MotionAlarm { timestamp: MIDNIGHT + 7, fix_age: 3 }).into(), "04.000", ",,,,,"),
    ];
    for (message, second, rest) in cases {
        assert_eq!(rows(&[sent(1, 9, message)]), [format!("2012-08-14T00:00:{second}Z,-10,20,{rest},navigil")]);
    }
}

#[test]
fn an_old_or_invalid_or_missing_position_is_no_fix() {
    let messages: [Message; 7] = [
        report(false, true).into(),
        report(true, false).into(),
        placed!(Snapshot4 { fix_timestamp: MIDNIGHT }).into(),
        placed!(TrackingData { speed: 1 }).into(),
        placed!(MotionAlarm { timestamp: MIDNIGHT, fix_age: 255 }).into(),
        placed!(UnitReport { fix_timestamp: 0 }).into(),
        blank::<InputAlarm>().unwrap().into(),
    ];
    for message in messages {
        assert_eq!(join(&[sent(1, 0, message.clone())]), [], "{message:?}");
    }
}

#[test]
fn a_report_sent_again_later_is_not_another_fix() {
    let packets = [0, 30, 60, 0, 90].map(|seconds| sent(1, seconds, report(true, true)));
    let expected = ["00:00", "00:30", "01:00", "01:30"].map(|time| format!("2012-08-14T00:{time}Z"));
    assert_eq!(times(&join(&packets)), expected);
}

#[test]
fn senders_at_the_same_second_are_separate_fixes_in_stream_order() {
    let packets = [(5, 0), (6, 0), (6, 1), (5, 1)].map(|(sender, seconds)| sent(sender, seconds, report(true, true)));
    assert_eq!(join(&packets).iter().map(|fix| fix.sender.unwrap()).collect::<Vec<_>>(), [5, 6, 6, 5]);
}

#[test]
fn a_fleet_larger_than_the_joiner_remembers_loses_no_fix() {
    let packets = (0..30_000).map(|sender| sent(sender, 0, report(true, true)));
    let fixes = gnss::fix::Joiner::new().holding(100).join(packets);
    assert!(fixes.map(|fix| fix.sender.unwrap()).eq(0..30_000));
}

#[test]
fn reports_of_one_second_are_joined_at_the_finer_position() {
    let fine = InputAlarm { latitude: -10.000_001, longitude: 20.0, altitude: 6, speed: 9.9, ..blank().unwrap() };
    let packets = [sent(1, 0, report(true, true)), sent(1, 0, fine)];
    assert_eq!(rows(&packets), ["2012-08-14T00:00:00.000Z,-10.000001,20,,6,9.9,0,,,navigil"]);
}
