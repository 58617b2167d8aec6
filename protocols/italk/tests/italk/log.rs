use gnss_italk::*;

use crate::table::{Row, check, nested, rows};
use crate::{bytes_of, decode, frame};

fn filter() -> Vec<Row> {
    rows(
        "0 WORD level, 2 DWORD minimum_interval, 6 DWORD maximum_interval, 10 DWORD minimum_movement,
        14 DWORD maximum_movement",
    )
}

#[track_caller]
fn check_body(control: &'static str, name: &str, size: usize, body: &[Vec<Row>]) {
    check(56, "LogCommand", size, &[rows(control), nested(name, 2, 1, &body.concat())]);
}

#[test]
fn commands_follow_their_tables() {
    check_body("0 WORD=01 control", "LogCountRequest", 8, &[rows("0 WORD reserved*3")]);
    check_body("0 WORD=12 control", "LogInfoRequest", 8, &[rows("0 WORD count, 2 DWORD first_log")]);
    check_body("0 WORD=04 control", "LogItemsRequest", 8, &[rows("0 BYTE count, 1 BYTE log, 2 DWORD first_item")]);
    check_body("0 WORD=16 control", "LogClear", 8, &[rows("0 WORD scope, 2 DWORD reserved")]);
    let settings = [rows("0 WORD start_mode, 2 DWORD reserved, 24 WORD name*10"), nested("filter", 6, 1, &filter())];
    check_body("0 WORD=07 control", "LogSettings", 46, &settings);
    check_body("0 WORD=08 control", "LogSwitch", 8, &[rows("0 WORD logging, 2 DWORD reserved")]);
    check_body("0 WORD=09 control", "LogStatusRequest", 8, &[rows("0 WORD reserved*3")]);
    let other = rows("0 WORD parameter_1, 2 DWORD parameter_2, 6 WORD data*2");
    check_body("0 WORD=03 control", "LogOther", 12, &[other]);
}

#[test]
fn replies_follow_their_tables() {
    check_body("0 WORD=21 control", "LogCountReply", 8, &[rows("0 WORD count, 2 DWORD reserved")]);
    let own = rows(
        "0 WORD log, 2 WORD item_count, 4 DWORD offset, 8 WORD item_words, 10 WORD datum, 30 WORD name*10,
        50 WORD reserved",
    );
    let info = [own, nested("filter", 12, 1, &filter())].concat();
    let logs = [rows("0 WORD=2 count, 2 DWORD first_log"), nested("logs", 6, 2, &info)];
    check_body("0 WORD=32 control", "LogInfoReply", 112, &logs);
    let status = rows(
        "0 WORD reserved*3, 6 WORD version, 8 WORD start_mode, 10 WORD logging, 12 WORD reserved_status,
        14 DWORD free_words, 18 DWORD free_items, 40 WORD name*10",
    );
    check_body("0 WORD=29 control", "LogStatusReply", 62, &[status, nested("filter", 22, 1, &filter())]);
    for control in ["0 WORD=36 control", "0 WORD=27 control", "0 WORD=38 control"] {
        check_body(control, "LogDone", 8, &[rows("0 WORD reserved*3")]);
    }
    for control in ["0 WORD=61 control", "0 WORD=74 control", "0 WORD=69 control", "0 WORD=63 control"] {
        check_body(control, "LogFailure", 8, &[rows("0 WORD reserved, 2 DWORD error_code")]);
    }
}

#[test]
fn items_are_cut_short_by_data_level() {
    let item = rows(
        "0 LONG latitude, 4 LONG longitude, 8 DWORD time, 12 WORD height, 14 WORD quality, 16 WORD speed,
        18 WORD course, 20 INT16 climb_rate",
    );
    for (item_words, words, fields) in [
        ("1 BYTE=4 item_words", 4, 2),
        ("1 BYTE=6 item_words", 6, 3),
        ("1 BYTE=7 item_words", 7, 4),
        ("1 BYTE=8 item_words", 8, 5),
        ("1 BYTE=a item_words", 10, 7),
        ("1 BYTE=b item_words", 11, 8),
    ] {
        let body =
            [rows("0 BYTE=3 count, 2 DWORD first_item"), rows(item_words), nested("items", 6, 3, &item[..fields])];
        check_body("0 WORD=24 control", "LogItemsReply", 8 + 3 * 2 * words, &body);
    }
}

fn items(words: &[u16]) -> LogItemsReply {
    match decode(56, &bytes_of(words)) {
        Message::LogCommand(LogCommand { body: LogBody::LogItemsReply(reply), .. }) => reply,
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_item_gives_physical_values_south_and_below_the_ellipsoid() {
    // -335,000,000 is 0xEC084E40, and 1,512,000,000 is 0x5A1F4A00. Week 1,200 is 0x4B0, and 345,600 s is 0x54600.
    let item = [0x4e40, 0xec08, 0x4a00, 0x5a1f, 0x4600, 0x4b05, 500, 0x0f17, 1234, 35_999, 0xffce];
    let reply = items(&[&[0x24, 0x010b, 7, 0][..], &item].concat());
    let [item] = reply.items[..] else { panic!() };
    assert_eq!((item.latitude(), item.longitude(), item.height()), (-33.5, 151.2, Some(-35.0)));
    assert_eq!(item.time, Some(LogTime { time_of_week: 345_600, week: 1200 }));
    let quality = item.quality.unwrap();
    assert_eq!((quality.satellite_count, quality.three_dimensional, quality.hdop()), (7, true, 1.5));
    assert_eq!((item.speed(), item.course(), item.climb_rate()), (Some(12.34), Some(359.99), Some(-0.5)));
    assert_eq!(LogItemsReply::new(7, &[item]), Ok(reply));
}

#[test]
fn a_packet_full_of_the_smallest_items_decodes() {
    assert_eq!(items(&[&[0x24, 0x7f04, 0, 0][..], &[9; 508]].concat()).items.len(), 127);
}

#[test]
fn a_reply_with_fewer_items_than_it_counts_names_the_item() {
    let error = Packet::decode(&frame(56, &bytes_of(&[0x24, 0x0204, 0, 0, 1, 2, 3, 4]))).unwrap_err();
    assert!(error.to_string().contains("items[1]"), "{error}");
}

#[test]
fn items_of_different_levels_do_not_share_a_reply() {
    let timed = LogItem { time: Some(LogTime::default()), ..Default::default() };
    assert!(LogItemsReply::new(0, &[LogItem::default(), timed]).is_err());
}

#[test]
fn a_new_command_has_the_control_word_for_its_body() {
    let clear = LogClear { scope: ClearScope::Data, reserved: 0 };
    let bodies: [(LogBody, u16); 14] = [
        (LogCountRequest::default().into(), 0x11),
        (LogCountReply::default().into(), 0x21),
        (LogInfoRequest::default().into(), 0x12),
        (LogInfoReply::default().into(), 0x22),
        (LogItemsRequest::default().into(), 0x14),
        (LogItemsReply::new(0, &[]).unwrap().into(), 0x24),
        (clear.into(), 0x16),
        (LogSettings::default().into(), 0x17),
        (LogSwitch::default().into(), 0x18),
        (LogStatusRequest::default().into(), 0x19),
        (LogStatusReply::default().into(), 0x29),
        (LogDone::default().into(), 0x28),
        (LogFailure::default().into(), 0x68),
        (LogOther::default().into(), 0x10),
    ];
    for (body, control) in bodies {
        assert_eq!(LogCommand::new(body).encode_to_vec().unwrap()[..2], control.to_be_bytes());
    }
}

#[test]
fn a_body_that_the_control_word_does_not_choose_is_refused() {
    for mut command in [LogCommand::new(LogStatusRequest::default()), LogCommand::new(LogOther::default())] {
        command.control.operation = LogOperation::Clear;
        assert!(command.encode_to_vec().is_err(), "{command:?}");
    }
}

#[test]
fn a_name_has_a_character_a_word() {
    let name = LogName::new("Trip").unwrap();
    assert_eq!((name.0, name.to_string()), ([84, 114, 105, 112, 0, 0, 0, 0, 0, 0], "Trip".into()));
    assert!(LogName::new("0123456789").is_ok() && LogName::new("0123456789a").is_err());
}
