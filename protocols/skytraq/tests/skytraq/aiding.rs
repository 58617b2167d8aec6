//! Saving and loading aiding data, with a scripted receiver.

use std::collections::BTreeSet;
use std::time::Duration;

use gnss_skytraq::aiding::{Answer, Kind, Load, LoadError, Loaded, Save, Saved, command_for};
use gnss_skytraq::gnss_core::conversation::script::{Device, Fault, Replies, Script};
use gnss_skytraq::gnss_core::conversation::{Driver, DriverError, Failure, Patience, Procedure};
use gnss_skytraq::*;

use crate::long_examples::*;
use crate::receiver::{Receiver, body};
use crate::{bytes, frame};

/// Longer than the time-out, so that the request is sent again first.
const LATE: Duration = Duration::from_secs(3);

fn run<P: Procedure<Packet = Packet>>(
    link: &mut Script<Packet, impl Device<Packet>>,
    mut job: P,
) -> (Vec<P::Item>, Result<(), P::Error>) {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let mut items = Vec::new();
    loop {
        match driver.next(&mut job) {
            Ok(Some(item)) => items.push(item),
            Ok(None) => return (items, Ok(())),
            Err(DriverError::Failed(error)) => return (items, Err(error)),
            Err(_) => panic!("the link failed"),
        }
    }
}

fn save(link: &mut Script<Packet, impl Device<Packet>>) -> (Vec<Saved>, Result<(), Failure>) {
    run(link, Save::new(Kind::ALL, Patience::default()))
}

fn load(link: &mut Script<Packet, impl Device<Packet>>, from: &Receiver) -> (Vec<Loaded>, Result<(), LoadError>) {
    let reports = from.aiding.iter().map(|report| Packet::decode(&frame(report)).unwrap().message);
    run(link, Load::new(reports, Storage::Sram, Patience::default()))
}

/// The reports among the items. None may come twice.
#[track_caller]
fn reports(items: &[Saved]) -> BTreeSet<Vec<u8>> {
    let mut reports = BTreeSet::new();
    for item in items {
        if let Saved::Report(_, packet) = item {
            assert!(reports.insert(body(&packet.encode_to_vec().unwrap())));
        }
    }
    reports
}

/// Noise, and each kind of fault at each of so many requests.
fn faults(requests: usize) -> impl Iterator<Item = Fault> {
    let at = |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::LateReply(n, LATE), Fault::DoubleReply(n)];
    (0..requests).flat_map(at).chain([Fault::Noise])
}

#[test]
fn each_example_report_becomes_the_example_of_its_command() {
    for (report, command) in [
        (GPS_EPHEMERIS, SET_GPS_EPHEMERIS),
        (GPS_ALMANAC, SET_GPS_ALMANAC),
        (GLONASS_EPHEMERIS, SET_GLONASS_EPHEMERIS),
        (GLONASS_ALMANAC, SET_GLONASS_ALMANAC),
        (GLONASS_TIME, SET_GLONASS_TIME),
        (BEIDOU_MEO, SET_BEIDOU_MEO),
        (BEIDOU_ALMANAC, SET_BEIDOU_ALMANAC),
    ] {
        let report = Packet::decode(&bytes(report)).unwrap().message;
        assert_eq!(Packet::new(command_for(&report, Storage::Sram).unwrap()).encode_to_vec().unwrap(), bytes(command));
    }
}

#[test]
fn saving_gets_every_report_once_through_any_one_fault() {
    let receiver = Receiver::venus8().with_sky();
    for fault in faults(8) {
        let (items, result) = save(&mut Script::new(receiver.clone()).with(fault));
        assert_eq!((result, items.len()), (Ok(()), 11), "{fault:?}");
        assert_eq!(reports(&items), receiver.aiding, "{fault:?}");
    }
}

#[test]
fn saving_from_a_venus_6_names_the_kinds_that_it_refuses_or_ignores() {
    for (ignores_unknown_ids, skipped) in [(false, Saved::Refused as fn(Kind) -> Saved), (true, Saved::Ignored)] {
        let receiver = Receiver { ignores_unknown_ids, ..Receiver::venus6().with_sky() };
        let (items, result) = save(&mut Script::new(receiver.clone()));
        assert_eq!((result, reports(&items)), (Ok(()), receiver.aiding));
        assert_eq!(items[3..], Kind::ALL[1..].iter().copied().map(skipped).collect::<Vec<_>>());
    }
}

#[test]
fn saving_fails_whenever_the_receiver_falls_silent() {
    for first in 0..Kind::ALL.len() {
        let (_, result) = save(&mut Script::new(Receiver::venus8().with_sky()).with(Fault::SilentFrom(first)));
        assert_eq!(result, Err(Failure::TimedOut), "{first}");
    }
    // Silence also ends a whole series, so the last one needs a check of its own.
    let mut link = Script::new(Receiver::venus8().with_sky()).with(Fault::SilentFrom(1));
    assert_eq!(run(&mut link, Save::new(&[Kind::GpsEphemeris], Patience::default())).1, Err(Failure::TimedOut));
}

#[test]
fn saving_names_a_report_that_is_cut_short() {
    let mut receiver = Receiver::venus6().with_sky();
    receiver.aiding.insert(bytes("b1 0003 0077"));
    let (items, result) = save(&mut Script::new(receiver));
    assert_eq!((result, reports(&items).len()), (Ok(()), 3));
    assert!(items.contains(&Saved::Unreadable(Kind::GpsEphemeris)));
}

#[test]
fn loading_gives_the_receiver_every_report_through_any_one_fault() {
    for empty in [Receiver::venus8(), Receiver::venus6(), Receiver { ignores_unknown_ids: true, ..Receiver::venus6() }]
    {
        let full = empty.clone().with_sky();
        for fault in faults(12) {
            let mut link = Script::new(empty.clone()).with(fault);
            let (items, result) = load(&mut link, &full);
            assert_eq!((result, items.len()), (Ok(()), full.aiding.len()), "{fault:?}");
            assert_eq!(link.device().aiding, full.aiding, "{fault:?}");
        }
    }
}

#[test]
fn a_venus_6_is_offered_the_later_command_only_once() {
    let mut link = Script::new(Receiver::venus6());
    assert_eq!(load(&mut link, &Receiver::venus6().with_sky()).1, Ok(()));
    assert_eq!(
        link.requests().iter().map(|(_, packet)| packet.message.id()).collect::<Vec<_>>(),
        [0x41, 0x31, 0x31, 0x31]
    );
}

#[test]
fn a_late_or_doubled_ack_is_not_credited_to_the_next_satellite() {
    let barely_late = Duration::from_millis(2010);
    for fault in faults(3).chain([Fault::LateReply(0, barely_late)]) {
        let mut receiver = Receiver { refuses: vec![bytes("41 0007")], ..Receiver::venus8() };
        // It takes a while to answer, so a stray ACK would come first.
        let slow = move |request: &Packet, replies: &mut Replies| {
            replies.wait(Duration::from_millis(30));
            receiver.answer(request, replies);
        };
        let (items, result) = load(&mut Script::new(slow).with(fault), &Receiver::venus6().with_sky());
        let answers: Vec<_> = items.iter().map(|item| (item.satellite.unwrap(), item.answer)).collect();
        assert_eq!(answers, [(2, Answer::Accepted), (7, Answer::Refused), (32, Answer::Accepted)], "{fault:?}");
        assert_eq!(result, Err(LoadError::NotAccepted { accepted: 2, total: 3 }));
    }
}

#[test]
fn loading_fails_at_silence_and_says_how_far_it_came() {
    let mut link = Script::new(Receiver::venus8()).with(Fault::SilentFrom(2));
    let (_, result) = load(&mut link, &Receiver::venus6().with_sky());
    assert_eq!(result, Err(LoadError::TimedOut { kind: Kind::GpsEphemeris, accepted: 2 }));
    assert!(result.unwrap_err().to_string().contains("a GPS ephemeris, after it had accepted 2"));
}

#[test]
fn neither_an_ack_of_id_zero_nor_an_empty_file_is_a_success() {
    let vague = |_: &Packet, replies: &mut Replies| replies.send_bytes(&frame(&[0x83, 0]));
    let (items, result) = load(&mut Script::new(vague), &Receiver::venus6().with_sky());
    assert_eq!((items[0].answer, result), (Answer::Unconfirmed, Err(LoadError::NotAccepted { accepted: 0, total: 3 })));
    assert_eq!(load(&mut Script::new(Receiver::venus8()), &Receiver::venus8()).1, Err(LoadError::Empty));
}

#[test]
fn a_venus_8_is_offered_the_older_command_only_until_it_has_accepted_an_ephemeris() {
    for (refused, ids) in [("41 0002", &[0x41, 0x31, 0x41, 0x41][..]), ("41 0007", &[0x41; 3])] {
        let mut link = Script::new(Receiver { refuses: vec![bytes(refused)], ..Receiver::venus8() });
        let (_, result) = load(&mut link, &Receiver::venus6().with_sky());
        assert_eq!(result, Err(LoadError::NotAccepted { accepted: 2, total: 3 }));
        assert_eq!(link.requests().iter().map(|(_, packet)| packet.message.id()).collect::<Vec<_>>(), ids);
    }
}
