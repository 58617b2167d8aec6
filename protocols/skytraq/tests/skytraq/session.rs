//! Restarts, changes of baud rate, limits and datums, with a scripted receiver.

use std::time::Duration;

use gnss_skytraq::gnss_core::conversation::script::{Fault, START, Script};
use gnss_skytraq::gnss_core::conversation::{
    Conversation, Driver, DriverError, Failure, Patience, Purpose, Rules, SerialSettings, Session as _, Silence,
};
use gnss_skytraq::*;

use crate::long_examples::*;
use crate::receiver::Receiver;
use crate::{bytes, frame};

const RESTART: &str = "01 01 07d8 0b 0e 08 2e 03 09c4 3070 0064";
const SET_RATE: &str = "0e 0a 00";
const SET_BAUD_230400: &str = "05 00 06 02";

type Link = Script<Packet, Receiver>;

fn packet(body: &str) -> Packet {
    Packet::decode(&frame(&bytes(body))).unwrap()
}

fn failure(error: DriverError<Failure>) -> Failure {
    let DriverError::Failed(failure) = error else { panic!("{error}") };
    failure
}

fn send(link: &mut Link, commands: &[&str]) -> Result<(), Failure> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    commands.iter().try_for_each(|body| driver.command(packet(body), Patience::default()).map(drop).map_err(failure))
}

/// The id of each request, and its time in milliseconds.
fn requests(link: &Link) -> Vec<(u8, u128)> {
    link.requests().iter().map(|(time, packet)| (packet.message.id(), (*time - START).as_millis())).collect()
}

#[test]
fn the_command_after_a_restart_waits_for_the_first_sentence_of_the_new_start() {
    for restart in [RESTART, "04 01"] {
        let mut link = Script::new(Receiver::venus8());
        assert_eq!(send(&mut link, &[restart, SET_RATE]), Ok(()));
        assert_eq!(requests(&link)[1..], [(0x0e, 1500)]);
    }
}

#[test]
fn the_wait_for_a_restart_is_bounded_and_a_refused_one_has_none() {
    let mut link = Script::new(Receiver { is_output_off: true, ..Receiver::venus8() });
    assert_eq!(send(&mut link, &[RESTART, SET_RATE]), Ok(()));
    assert_eq!(requests(&link), [(0x01, 0), (0x0e, 3000)]);

    let mut link = Script::new(Receiver { refuses: vec![vec![0x01]], ..Receiver::venus8() });
    let mut session = Session::default();
    assert!(Driver::new(&mut link, &mut session).command(packet(RESTART), Patience::default()).is_err());
    assert_eq!(session.ready_at(&packet(SET_RATE)), START);
}

#[test]
fn a_restart_gets_the_present_time_where_its_record_has_none() {
    for (seconds, time) in [
        (1_226_652_363, "07d8 0b 0e 08 2e 03"),
        (1_709_251_199, "07e8 02 1d 17 3b 3b"),
        (1_735_603_200, "07e8 0c 1f 00 00 00"),
        (4_107_542_400, "0834 03 01 00 00 00"),
    ] {
        let mut restart = packet("01 03 07bc 01 06 01 01 01 09c4 3070 0064");
        let left_out = Session::filled_in(&restart);
        Session::default().fill_in(&mut restart, left_out, Duration::from_secs(seconds));
        assert_eq!(restart, packet(&format!("01 03 {time} 09c4 3070 0064")));
    }
    let mut restart = packet(RESTART);
    Session::default().fill_in(&mut restart, &["fields.year"], START);
    assert_eq!(restart, packet("01 01 07e4 0b 0e 08 2e 03 09c4 3070 0064"));
}

#[test]
fn a_new_baud_rate_is_followed_and_confirmed_with_a_query() {
    let mut link = Script::new(Receiver::venus8());
    assert_eq!(send(&mut link, &[SET_BAUD_230400, SET_RATE]), Ok(()));
    assert_eq!(requests(&link), [(0x05, 0), (0x02, 100), (0x0e, 100)]);
    assert_eq!(link.device().baud, Some(230_400));
}

#[test]
fn a_change_of_baud_rate_survives_any_one_fault() {
    let late = Duration::from_secs(3);
    let at = |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::LateReply(n, late), Fault::DoubleReply(n)];
    for fault in (0..2).flat_map(at).chain([Fault::Noise]) {
        let mut link = Script::new(Receiver::venus8()).with(fault);
        assert_eq!(send(&mut link, &[SET_BAUD_230400, SET_RATE]), Ok(()), "{fault:?}");
        assert_eq!(link.device().baud, Some(230_400));
    }
}

#[test]
fn a_baud_rate_that_is_refused_or_not_taken_up_is_a_failure() {
    let mut link = Script::new(Receiver { refuses: vec![vec![0x05]], ..Receiver::venus8() });
    assert!(matches!(send(&mut link, &[SET_BAUD_230400]), Err(Failure::Refused(_))));
    assert_eq!(send(&mut link, &[SET_RATE]), Ok(()), "the link stays at the old rate");

    let mut link = Script::new(Receiver { forgets_settings: true, ..Receiver::venus8() });
    assert_eq!(send(&mut link, &[SET_BAUD_230400]), Err(Failure::TimedOut));
}

#[test]
fn an_unknown_baud_rate_and_an_ack_of_id_zero_are_unconfirmed() {
    for (command, answer, is_confirmed) in
        [("05 00 09 00", "83 05", false), (SET_RATE, "83 00", false), (SET_RATE, "83 0e", true)]
    {
        let mut exchange = Session::default().exchange(packet(command));
        exchange.judge(&packet(answer));
        assert_eq!((exchange.unconfirmed().is_none(), exchange.take_serial_change()), (is_confirmed, None));
    }
}

#[test]
fn an_update_rate_needs_its_baud_rate() {
    let is_allowed = |rate, baud: Option<u32>| {
        let command = Packet::new(ConfigurePositionRate { rate, storage: Storage::Sram });
        Session::broken_limit(&command, baud.map(SerialSettings::new)).is_none()
    };
    for (rate, too_slow, enough) in
        [(4, 19_200, 38_400), (10, 19_200, 38_400), (20, 57_600, 115_200), (40, 115_200, 230_400)]
    {
        assert!(!is_allowed(rate, Some(too_slow)) && is_allowed(rate, Some(enough)) && is_allowed(rate, None));
    }
    assert!(is_allowed(2, Some(4800)));
    assert_eq!(Session::serial_after(&packet(SET_BAUD_230400)), Some(SerialSettings::new(230_400)));
}

#[test]
fn reports_are_no_commands_and_aiding_reports_name_their_task() {
    for report in
        [GPS_EPHEMERIS, GPS_ALMANAC, GLONASS_EPHEMERIS, GLONASS_ALMANAC, GLONASS_TIME, BEIDOU_GEO, BEIDOU_ALMANAC]
    {
        assert!(matches!(Session::purpose(&Packet::decode(&bytes(report)).unwrap()), Purpose::Backup { .. }));
    }
    assert_eq!(["86 01", "64 8b 00"].map(|body| Session::purpose(&packet(body))), [Purpose::Output; 2]);
    assert_eq!([SET_RATE, "64 18", "64 7d"].map(|body| Session::purpose(&packet(body))), [Purpose::Command; 3]);
}

fn select_datum(link: &mut Link, index: u16) -> Result<(), Failure> {
    let mut conversation = Conversation::new(SelectDatum::new(index, Storage::Sram).unwrap(), Patience::default());
    Driver::new(link, &mut Session::default()).run(&mut conversation).map_err(failure)
}

#[test]
fn a_datum_is_chosen_by_its_index_through_any_one_fault() {
    let late = Duration::from_secs(3);
    let at = |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::LateReply(n, late), Fault::DoubleReply(n)];
    for fault in (0..2).flat_map(at).chain([Fault::Noise]) {
        for (receiver, index) in [(Receiver::venus6(), 19), (Receiver::venus8(), 218), (Receiver::venus8(), 220)] {
            let mut link = Script::new(receiver).with(fault);
            assert_eq!(select_datum(&mut link, index), Ok(()), "{fault:?}");
            assert_eq!(link.device().datum, index.to_be_bytes());
        }
    }
    assert!(SelectDatum::new(221, Storage::Sram).is_none());
}

#[test]
fn a_datum_that_is_refused_not_kept_or_not_read_back_is_a_failure() {
    assert!(matches!(select_datum(&mut Script::new(Receiver::venus6()), 219), Err(Failure::Refused(_))));
    let mut link = Script::new(Receiver { forgets_settings: true, ..Receiver::venus8() });
    assert!(select_datum(&mut link, 19).unwrap_err().to_string().contains("reports another datum"));
    let mut link = Script::new(Receiver::venus8()).with(Fault::SilentFrom(1));
    assert_eq!(select_datum(&mut link, 19), Err(Failure::TimedOut));
}

#[test]
fn an_ack_of_id_zero_and_then_silence_carry_a_change_of_baud_rate_through() {
    let mut exchange = Session::default().exchange(packet(SET_BAUD_230400));
    exchange.judge(&packet("83 00"));
    assert_eq!(exchange.on_silence(), Silence::Next);
    assert_eq!(exchange.take_serial_change(), Some(SerialSettings::new(230_400)));
    // Any answer to the query shows that both ends have the new rate.
    exchange.judge(&packet("83 00"));
    assert_eq!((exchange.on_silence(), exchange.unconfirmed()), (Silence::Done, None));
}

#[test]
fn a_datum_is_read_back_after_an_ack_of_id_zero_too() {
    let mut rules = SelectDatum::new(19, Storage::Sram).unwrap();
    rules.judge(&packet("83 00"));
    assert_eq!(rules.on_silence(), Silence::Next);
    assert_eq!(rules.request(), &packet("2d"));
}

#[test]
fn the_year_of_a_restart_stops_at_the_greatest_that_its_field_holds() {
    let mut restart = packet(RESTART);
    Session::default().fill_in(&mut restart, &["fields.year"], Duration::MAX);
    assert_eq!(restart, packet("01 01 ffff 0b 0e 08 2e 03 09c4 3070 0064"));
}
