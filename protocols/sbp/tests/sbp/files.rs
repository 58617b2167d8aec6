//! Files on a scripted Piksi.
#![allow(clippy::result_large_err)]

use std::collections::BTreeSet;
use std::time::Duration;

use gnss_sbp::file_io::{FileioConfigResp, FileioReadDirResp, FileioReadResp};
use gnss_sbp::files::{Download, FileError, Listing, MAX_PATH_LEN, PATIENCE, Removal, Upload, WINDOW};
use gnss_sbp::gnss_core::conversation::script::{Fault, Replies, START, Script};
use gnss_sbp::gnss_core::conversation::{Action, Link, Procedure};
use gnss_sbp::{Frame, Message, Packet};

use crate::piksi::Piksi;
use crate::scripted::{PiksiLink, count_requests, faulty_links, run, silent_from};

const PATH: &str = "/data/log.bin";
/// The numbers wrap within a few requests.
const SEQUENCE: u32 = u32::MAX - 3;

fn contents(len: usize) -> Vec<u8> {
    (0..len as u32).map(|index| (index.wrapping_mul(2_654_435_761) >> 24) as u8).collect()
}

fn get(link: &mut PiksiLink, path: &str) -> Result<Vec<u8>, FileError> {
    let pieces = run(link, Download::<WINDOW>::new(path, SEQUENCE, PATIENCE)?)?;
    Ok(pieces.iter().flat_map(|piece| piece.to_vec()).collect())
}

fn put(link: &mut PiksiLink, path: &str, contents: &[u8]) -> Result<Vec<usize>, FileError> {
    run(link, Upload::<WINDOW>::new(path, contents, SEQUENCE, PATIENCE)?)
}

fn ls(link: &mut PiksiLink, path: &str) -> Result<Vec<String>, FileError> {
    Ok(run(link, Listing::new(path, SEQUENCE, PATIENCE)?)?.iter().map(ToString::to_string).collect())
}

fn rm(link: &mut PiksiLink, path: &str) -> Result<(), FileError> {
    run(link, Removal::new(path, SEQUENCE, PATIENCE)?).map(drop)
}

#[test]
fn files_of_every_awkward_size_are_read_and_written() {
    let write_chunk = 246 - PATH.len();
    for len in [0, 1, write_chunk, write_chunk + 1, 250, 251, 252, 502, 1 << 20] {
        let file = contents(len);
        let mut link = Script::new(Piksi::v2().with_file(PATH, &file));
        assert!(get(&mut link, PATH).unwrap() == file, "{len} bytes");

        let mut link = Script::new(Piksi::multi());
        assert_eq!(put(&mut link, PATH, &file).unwrap().last(), Some(&len));
        assert!(link.device().files[PATH] == file, "{len} bytes");
        assert_eq!(count_requests(&link, 0xad), len.div_ceil(write_chunk).max(1));
    }
}

#[test]
fn every_job_survives_every_fault() {
    let names: Vec<_> = (0..60).map(|number| format!("a long name, number {number:02}")).collect();
    let with_names = |piksi| names.iter().fold(piksi, |piksi: Piksi, name| piksi.with_file(name, b""));
    for (case, mut link) in faulty_links(with_names) {
        assert_eq!(ls(&mut link, ".").as_ref(), Ok(&names), "{case}");
    }
    for (case, mut link) in faulty_links(with_names) {
        assert_eq!(rm(&mut link, &names[15]), Ok(()), "{case}");
        assert!(!link.device().files.contains_key(&names[15]) && link.device().files.len() == 59, "{case}");
    }
    for file in [0, 251, 2000].map(contents) {
        for (case, mut link) in faulty_links(|piksi| piksi.with_file(PATH, &file)) {
            assert_eq!(get(&mut link, PATH).as_ref(), Ok(&file), "{case}");
        }
        // The old file is longer, so a lost removal shows.
        for (case, mut link) in faulty_links(|piksi| piksi.with_file(PATH, &[7; 3000])) {
            put(&mut link, PATH, &file).expect(&case);
            assert_eq!(link.device().files[PATH], file, "{case}");
        }
    }
}

#[test]
fn a_logged_complaint_is_a_refusal() {
    let refused = |text: &str| FileError::Refused(text.parse().unwrap());
    let link = || Script::new(Piksi::multi());
    assert_eq!(get(&mut link(), "/etc/a"), Err(refused("Invalid fileio read message")));
    assert_eq!(ls(&mut link(), "/etc"), Err(refused("Invalid fileio read message")));
    assert_eq!(rm(&mut link(), "/etc/a"), Err(refused("Invalid fileio read message")));
    assert_eq!(put(&mut link(), "/etc/a", b"a"), Err(refused("Invalid fileio write message")));
}

#[test]
fn a_missing_file_is_not_an_empty_one() {
    for piksi in [Piksi::v2, Piksi::multi] {
        let link = || Script::new(piksi().with_file("/data/log.bin.old", b"a"));
        assert_eq!(get(&mut link(), PATH), Err(FileError::NotFound));
        assert_eq!(rm(&mut link(), PATH), Err(FileError::NotFound));
    }
}

#[test]
fn a_removal_that_has_no_effect_is_an_error() {
    let link = || Script::new(Piksi { ignores_removals: true, ..Piksi::multi() }.with_file(PATH, b"a long file"));
    assert_eq!(rm(&mut link(), PATH), Err(FileError::NotRemoved));
    assert_eq!(put(&mut link(), PATH, b"short"), Err(FileError::NotRemoved));
}

#[test]
fn silence_ends_a_job_after_twenty_tries_or_five_if_nothing_has_answered() {
    let file = contents(10_000);
    for (first_lost, seconds) in [(0, 15), (8, 60)] {
        let mut link = silent_from(first_lost, Piksi::multi().with_file(PATH, &file));
        assert_eq!(get(&mut link, PATH), Err(FileError::TimedOut));
        assert_eq!(link.now() - START, Duration::from_secs(seconds));
        assert_eq!(put(&mut silent_from(first_lost, Piksi::multi()), PATH, &file), Err(FileError::TimedOut));
    }
    assert_eq!(ls(&mut silent_from(0, Piksi::multi()), "."), Err(FileError::TimedOut));
    assert_eq!(rm(&mut silent_from(1, Piksi::multi().with_file("a", b"")), "a"), Err(FileError::TimedOut));
}

/// The most read requests that went out within one round trip.
fn most_in_flight(window_size: Option<u32>) -> usize {
    let latency = Duration::from_millis(100);
    let mut link = Script::new(Piksi { window_size, latency, ..Piksi::multi() }.with_file(PATH, &contents(150_000)));
    get(&mut link, PATH).unwrap();
    let reads = link.requests().iter().filter(|(_, packet)| packet.message.id() == 0xa8);
    let times: Vec<_> = reads.map(|(time, _)| *time).collect();
    times
        .iter()
        .map(|&start| times.iter().filter(|time| (start..start + latency).contains(time)).count())
        .max()
        .unwrap()
}

#[test]
fn a_hundred_requests_are_in_flight_unless_the_receiver_wants_fewer() {
    assert_eq!([None, Some(4), Some(1), Some(0), Some(5000)].map(most_in_flight), [100, 4, 1, 1, 100]);
}

#[test]
fn on_a_slow_line_each_request_goes_out_once_with_a_fresh_number() {
    // A reply takes this long at 9600 baud, so a full window takes far longer than the time-out.
    let work = Duration::from_millis(274);
    let mut link = Script::new(Piksi { work, ..Piksi::v2() }.with_file(PATH, &contents(100_000)));
    get(&mut link, PATH).unwrap();
    let numbers: BTreeSet<_> = link
        .requests()
        .iter()
        .filter_map(
            |(_, packet)| if let Message::FileioReadReq(read) = &packet.message { Some(read.sequence) } else { None },
        )
        .collect();
    assert_eq!(numbers.len(), count_requests(&link, 0xa8));
}

#[test]
fn a_loss_in_the_middle_costs_no_time_out() {
    let file = contents(100_000);
    let link = Script::new(Piksi::multi().with_file(PATH, &file));
    let mut link = [50, 120, 121, 300].map(Fault::DropRequest).into_iter().fold(link, Script::with);
    assert!(get(&mut link, PATH).unwrap() == file);
    assert_eq!(link.now(), START);
}

#[test]
fn the_longest_path_works_and_a_longer_one_is_refused() {
    let path = "a".repeat(MAX_PATH_LEN);
    let mut link = Script::new(Piksi::multi());
    put(&mut link, &path, b"hello").unwrap();
    assert_eq!(get(&mut link, &path).unwrap(), b"hello");
    for bad in [&(path + "a"), "", "a\0b"] {
        assert_eq!(get(&mut link, bad), Err(FileError::BadPath));
    }
}

#[test]
fn the_requests_of_a_job_are_numbered_in_a_row_through_all_its_stages() {
    let piksi =
        || Script::new(Piksi { ignores_removals: true, ..Piksi::v2() }.with_file("a", b"old").with_file("b", b""));
    let numbers = |link: PiksiLink| -> Vec<u32> {
        let numbered = link.requests().iter().filter(|(_, packet)| packet.message.id() != 0xac);
        numbered
            .map(|(_, packet)| u32::from_le_bytes(packet.encode_to_vec().unwrap()[6..10].try_into().unwrap()))
            .collect()
    };

    // The question of limits, a read, and a listing.
    let mut link = piksi();
    run(&mut link, Download::<WINDOW>::new("b", 100, PATIENCE).unwrap()).unwrap();
    assert_eq!(numbers(link), [100, 101, 102]);

    // Three passes, each with the question, a write, and a read beyond the end.
    let mut link = piksi();
    run(&mut link, Upload::<WINDOW>::new("a", b"n", 100, PATIENCE).unwrap()).unwrap_err();
    assert_eq!(numbers(link), Vec::from_iter(100..109));

    // A listing at the start, and one after each of twenty tries.
    let mut link = piksi();
    run(&mut link, Removal::new("a", 100, PATIENCE).unwrap()).unwrap_err();
    assert_eq!(numbers(link), Vec::from_iter(100..121));
}

#[test]
fn a_listing_has_five_tries_for_its_first_request_and_twenty_for_a_later_one() {
    for (first_lost, requests) in [(0, 5), (1, 1 + 20)] {
        let mut link = silent_from(first_lost, Piksi::multi().with_file("a", b""));
        assert_eq!(ls(&mut link, "."), Err(FileError::TimedOut));
        assert_eq!(count_requests(&link, 0xa9), requests);
    }
}

#[test]
fn a_listing_ends_at_its_mark_or_at_an_empty_reply() {
    for (piksi, requests) in [(Piksi::v2(), 1), (Piksi::multi(), 2)] {
        let mut link = Script::new(piksi.with_file("a", b""));
        assert_eq!(ls(&mut link, ".").unwrap(), ["a"]);
        assert_eq!(count_requests(&link, 0xa9), requests);
    }
}

#[test]
fn a_receiver_that_ignores_the_offset_has_its_names_listed_once() {
    let mut link = Script::new(|request: &Packet, replies: &mut Replies| {
        let Message::FileioReadDirReq(request) = &request.message else { panic!("{request:?}") };
        let payload = [&request.sequence.to_le_bytes()[..], b"a\0b\0"].concat();
        replies.send(&Packet::new(FileioReadDirResp::decode(&payload).unwrap()));
    })
    .with(Fault::SilentFrom(2));
    assert_eq!(run(&mut link, Listing::new(".", 0, PATIENCE).unwrap()).unwrap().len(), 2);
}

/// The chunks that a download asks for before it waits.
fn chunks_asked_for(download: &mut Download<'_, WINDOW>) -> Vec<u32> {
    let mut chunks = Vec::new();
    loop {
        match download.poll(START) {
            Action::Send(Packet { message: Message::FileioReadReq(read), .. }) => chunks.push(read.offset / 251),
            Action::WaitUntil(_) => return chunks,
            Action::Finished(result) => panic!("{result:?}"),
            _ => {}
        }
    }
}

#[test]
fn the_window_grows_with_each_answer_halves_at_a_loss_and_then_grows_by_one_a_round() {
    let mut download = Download::<WINDOW>::new(PATH, 0, PATIENCE).unwrap();
    assert_eq!(chunks_asked_for(&mut download), [0]);
    let answers_and_requests: [(u32, &[u32]); 12] = [
        (0, &[1, 2]),
        (1, &[3, 4]),
        (2, &[5, 6]),
        (4, &[7, 8]),
        (5, &[9, 10]),
        // The third to overtake chunk 3, so the window goes from six to three.
        (6, &[]),
        (7, &[]),
        (8, &[3, 11]),
        (9, &[12]),
        (10, &[13]),
        (3, &[14]),
        (11, &[15, 16]),
    ];
    for (chunk, requests) in answers_and_requests {
        let answer = FileioReadResp { sequence: chunk + 1, contents: [0; 251].into() };
        assert!(download.receive(&Packet::new(answer), START));
        assert_eq!(chunks_asked_for(&mut download), requests, "after chunk {chunk}");
    }
}

#[test]
fn a_limit_counts_only_with_the_number_of_its_question() {
    let mut download = Download::<WINDOW>::new(PATH, 7, PATIENCE).unwrap();
    chunks_asked_for(&mut download);
    let limit = |sequence| Packet::new(FileioConfigResp { sequence, window_size: 1, ..Default::default() });
    assert_eq!([6, 8, 7].map(|sequence| download.receive(&limit(sequence), START)), [false, false, true]);
}
