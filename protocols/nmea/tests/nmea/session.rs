//! Waiting for a Zodiac receiver that resets, and the fields of `PRWIINIT` that go together.

use std::time::Duration;

use gnss_nmea::gnss_core::conversation::script::{Replies, Script};
use gnss_nmea::gnss_core::conversation::{Driver, Patience, Purpose, Session as _};
use gnss_nmea::{Packet, Session};

use crate::{decode, line};

/// The seconds between a sentence and the next, for a receiver that says `greeting` three seconds after each.
fn wait_after(body: &str, greeting: &[u8]) -> u64 {
    let mut link = Script::new(|_: &Packet, replies: &mut Replies| {
        replies.send_bytes(line("PRWIBIT,0000,0000,0000,0000,0000,0000,0,0,15,640,01.02").as_bytes());
        replies.wait(Duration::from_secs(3));
        replies.send_bytes(greeting);
    });
    let mut session = Session::default();
    let mut driver = Driver::new(&mut link, &mut session);
    for body in [body, "PRWIILOG,RMC,A,T,5,0"] {
        driver.command(decode(&line(body)), Patience::default()).unwrap();
    }
    (link.requests()[1].0 - link.requests()[0].0).as_secs()
}

#[test]
fn after_a_reset_nothing_goes_out_until_the_receiver_has_named_itself() {
    let name = line("PRWIRID,12,00.90,12/25/95,0003,");
    for reset in ["PRWIINIT,A,,,,,,,,,,,,,", "PRWIIBIT,"] {
        assert_eq!(wait_after(reset, name.as_bytes()), 3);
        assert_eq!(wait_after(reset, b"\xff\x81\xf3\x03\x35\0\0\0\xd9\x79"), 3);
        assert_eq!(wait_after(reset, b"noise"), 10);
    }
    assert_eq!(wait_after("PRWIINIT,V,,,,,,,,,,,,,", b""), 0);
}

#[test]
fn a_field_without_its_partner_breaks_a_limit() {
    let limit = |fields: &str| Session::broken_limit(&decode(&line(&format!("PRWIINIT,V,,,{fields}"))), None);
    assert_eq!(limit("3339.650,N,11751.680,W,64.131,0.0,M,0.0,T,162338,190594"), None);
    assert_eq!(limit(",,,,,,,,,,"), None);
    for fields in
        ["3339.650,N,,,,,,,,,", ",,,,,1.0,M,,,,", ",,,,,1.0,,2.0,T,,", ",,,,,,,,,162338,", ",,,,,1.0,M,2.0,M,,"]
    {
        assert!(limit(fields).is_some(), "{fields}");
    }
}

#[test]
fn a_position_is_no_command_but_another_makers_sentence_may_be() {
    let purpose = |body| Session::purpose(&decode(&line(body)));
    assert_eq!(purpose("GPGLL,3339.650,N,11751.680,W,162338,A"), Purpose::Output);
    assert_eq!(purpose("PMTK101"), Purpose::Command);
}

#[test]
fn a_magnetic_course_needs_both_the_place_and_the_time() {
    let breaks_limit = |place: &str, time: &str| {
        Session::broken_limit(&decode(&line(&format!("PRWIINIT,V,,,{place},,1.0,M,2.0,M,{time}"))), None).is_some()
    };
    let place = "3339.650,N,11751.680,W";
    let time = "162338,190594";
    assert_eq!([breaks_limit(place, time), breaks_limit(place, ","), breaks_limit(",,,", time)], [false, true, true]);
}
