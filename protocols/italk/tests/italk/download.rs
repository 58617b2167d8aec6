//! Listing and reading the logs of a scripted receiver.

use std::time::Duration;

use gnss_italk::gnss_core::conversation::script::{Fault, Script};
use gnss_italk::gnss_core::conversation::{Driver, DriverError, Failure, Patience, Procedure, Refusal};
use gnss_italk::*;

use crate::receiver::{FirstIndex, Log, Receiver, latitude};

type Link = Script<Packet, Receiver>;

fn run<P: Procedure<Packet = Packet, Error = Failure>>(link: &mut Link, mut job: P) -> Result<Vec<P::Item>, Failure> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let items = std::iter::from_fn(|| driver.next(&mut job).transpose()).collect::<Result<_, _>>();
    items.map_err(|error| if let DriverError::Failed(failure) = error { failure } else { panic!("{error}") })
}

/// The latitudes of each log.
fn download_all(link: &mut Link) -> Result<Vec<Vec<i32>>, Failure> {
    let logs = run(link, LogListing::new(Patience::default()))?;
    let items = logs.iter().map(|info| run(link, LogDownload::new(info.log as u8, Patience::default())));
    items.map(|items| Ok(items?.iter().map(|item| item.latitude).collect())).collect()
}

fn latitudes(receiver: &Receiver) -> Vec<Vec<i32>> {
    let logs = receiver.logs.iter().zip(1..);
    logs.map(|(log, number)| (0..log.len.into()).map(|item| latitude(number, item)).collect()).collect()
}

#[test]
fn the_listing_goes_on_by_as_many_logs_as_came() {
    let logs = run(&mut Script::new(Receiver::new()), LogListing::new(Patience::default())).unwrap();
    let logs: Vec<_> = logs.iter().map(|info| (info.log, info.name.to_string(), info.item_count, info.datum)).collect();
    assert_eq!(logs, [(1, "to <work>".into(), 25, 0), (2, String::new(), 0, 0), (3, "walk".into(), 40, 23)]);
    assert_eq!(download_all(&mut Script::new(Receiver { logs: Vec::new(), ..Receiver::new() })), Ok(Vec::new()));
}

#[test]
fn every_item_comes_once_whichever_way_items_count_and_whatever_the_link_does() {
    let late = Duration::from_secs(3);
    let at = |n| [Fault::DropRequest(n), Fault::DropReply(n), Fault::DoubleReply(n), Fault::LateReply(n, late)];
    for first_index in [FirstIndex::Zero, FirstIndex::OneOrError, FirstIndex::OneOrNothing, FirstIndex::OneInstead] {
        for fault in (0..20).flat_map(at).chain([Fault::Noise]) {
            let mut link = Script::new(Receiver { first_index, ..Receiver::new() }).with(fault);
            assert_eq!(download_all(&mut link), Ok(latitudes(link.device())), "{first_index:?}, {fault:?}");
        }
    }
}

#[test]
fn a_repeated_page_of_one_log_is_not_taken_for_the_next() {
    let logs = vec![Log { name: "", level: 1, datum: 0, len: 3 }; 2];
    // The count, the listing, and the first log's description come before its only page.
    for fault in [Fault::DoubleReply(3), Fault::LateReply(3, Duration::from_secs(3))] {
        let mut link = Script::new(Receiver { logs: logs.clone(), ..Receiver::new() }).with(fault);
        assert_eq!(download_all(&mut link), Ok(latitudes(link.device())), "{fault:?}");
    }
}

#[test]
fn the_longest_log_comes_from_a_receiver_with_more_room_than_a_packet_has() {
    let logs = vec![Log { name: "", level: 6, datum: 0, len: u16::MAX }];
    let mut link = Script::new(Receiver { logs, room: 4000, first_index: FirstIndex::OneOrError, ..Receiver::new() });
    assert_eq!(download_all(&mut link), Ok(latitudes(link.device())));
}

#[test]
fn a_refusal_or_silence_fails_the_download() {
    let refused = |code| Failure::Refused(Refusal::new("logging error", Some(code)));
    for unreadable_from in [0, 12] {
        assert_eq!(download_all(&mut Script::new(Receiver { unreadable_from, ..Receiver::new() })), Err(refused(9)));
    }
    assert_eq!(run(&mut Script::new(Receiver::new()), LogDownload::new(4, Patience::default())), Err(refused(3)));
    for first in 0..8 {
        let mut link = Script::new(Receiver::new()).with(Fault::SilentFrom(first));
        assert_eq!(download_all(&mut link), Err(Failure::TimedOut));
    }
}

#[test]
fn a_receiver_that_sends_empty_pages_does_not_keep_it_asking() {
    assert!(matches!(
        download_all(&mut Script::new(Receiver { room: 3, ..Receiver::new() })),
        Err(Failure::Refused(_))
    ));
}

fn bodies(link: &Link) -> impl Iterator<Item = &LogBody> {
    link.requests().iter().map(|(_, packet)| match &packet.message {
        Message::LogCommand(command) => &command.body,
        other => panic!("{other:?}"),
    })
}

#[test]
fn each_request_asks_for_as_much_as_a_packet_holds() {
    // After its parameters a reply has 1,016 bytes: 19 descriptions of 52 bytes, or 46 items of 22.
    let logs = vec![Log { name: "", level: 6, datum: 0, len: 100 }; 40];
    let mut link = Script::new(Receiver { logs, room: 4000, ..Receiver::new() });
    run(&mut link, LogListing::new(Patience::default())).unwrap();
    run(&mut link, LogDownload::new(1, Patience::default())).unwrap();
    let counts = bodies(&link).filter_map(|body| match body {
        LogBody::LogInfoRequest(request) => Some(request.count),
        LogBody::LogItemsRequest(request) => Some(request.count.into()),
        _ => None,
    });
    assert_eq!(counts.collect::<Vec<_>>(), [19, 19, 2, 1, 46, 46, 8]);
}

#[test]
fn a_download_has_the_description_by_its_first_item() {
    let mut download = LogDownload::new(3, Patience::default());
    assert_eq!(download.info(), None);
    Driver::new(&mut Script::new(Receiver::new()), &mut Session::default()).next(&mut download).unwrap();
    assert_eq!(download.info().map(|info| (info.log, info.datum)), Some((3, 23)));
}
