//! Feeding corrections to a scripted receiver.

use std::time::Duration;

use gnss_zodiac::gnss_core::conversation::script::{Fault, Script};
use gnss_zodiac::gnss_core::conversation::{Action, Driver, DriverError, Failure, Patience, Procedure, Refusal};
use gnss_zodiac::*;

use crate::receiver::Receiver;

fn stream(len: usize) -> Vec<u8> {
    (0..len).map(|index| 0x40 | (index % 61) as u8).collect()
}

/// Pushes `piece` bytes at most at each turn. Gives the messages sent and acknowledged.
fn feed(link: &mut Script<Packet, Receiver>, mut bytes: &[u8], piece: usize) -> Result<(u64, u64), Failure> {
    let mut feed = RtcmFeed::new(Sequencer::new(), Patience::default());
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    loop {
        match driver.next(&mut feed) {
            Ok(Some(_)) if bytes.is_empty() => feed.finish(),
            Ok(Some(_)) => bytes = &bytes[feed.push(&bytes[..piece.min(bytes.len())])..],
            Ok(None) => return Ok((feed.counts().sent, feed.counts().acknowledged)),
            Err(DriverError::Failed(failure)) => return Err(failure),
            Err(error) => panic!("{error}"),
        }
    }
}

#[test]
fn the_stream_arrives_in_order_at_64_bytes_every_100_ms_at_most() {
    for piece in [1, 7, 64, 10_000] {
        let mut link = Script::new(Receiver::default());
        let (sent, acknowledged) = feed(&mut link, &stream(6400), piece).unwrap();
        assert_eq!(link.device().corrections(), stream(6400));
        assert!(sent == acknowledged && (piece < 64 || sent == 100), "{acknowledged} of {sent}");
        assert!(link.requests().windows(2).all(|pair| pair[1].0 - pair[0].0 >= Duration::from_millis(100)));
    }
}

#[test]
fn the_earlier_byte_is_the_low_one_and_an_odd_last_one_is_filled_up() {
    let mut link = Script::new(Receiver::default());
    feed(&mut link, b"Y~}", 3).unwrap();
    assert_eq!(link.device().inputs, [(1351, vec![0x7e59]), (1351, vec![0x407d])]);
}

#[test]
fn a_lost_message_is_counted_and_not_sent_again() {
    let mut link = Script::new(Receiver::default()).with(Fault::DropRequest(1));
    assert_eq!(feed(&mut link, &stream(192), 64), Ok((3, 2)));
    assert_eq!(link.device().corrections(), [&stream(192)[..64], &stream(192)[128..]].concat());
}

#[test]
fn late_and_doubled_acknowledgements_count_once_and_noise_does_no_harm() {
    for fault in [Fault::LateReply(2, Duration::from_secs(1)), Fault::DoubleReply(1), Fault::Noise] {
        assert_eq!(feed(&mut Script::new(Receiver::default()).with(fault), &stream(192), 64), Ok((3, 3)));
    }
}

#[test]
fn refusal_and_silence_fail_a_short_stream_and_cut_off_a_long_one() {
    for len in [10, 64_000] {
        let mut refusing = Script::new(Receiver { refuses: vec![1351], ..Receiver::default() });
        assert_eq!(feed(&mut refusing, &stream(len), 64), Err(Failure::Refused(Refusal::new("NAK", None))));
        let mut silent = Script::new(Receiver::default()).with(Fault::SilentFrom(0));
        assert_eq!(feed(&mut silent, &stream(len), 64), Err(Failure::TimedOut));
        assert!(refusing.requests().len() < 70 && silent.requests().len() < 70);
    }
}

/// A feed that waits 1 s for each of three tries.
fn new_feed() -> RtcmFeed {
    RtcmFeed::new(Sequencer::new(), Patience::new(Duration::from_secs(1), 2))
}

/// Gives the feed a full message at this time, and says what it does.
fn offer(feed: &mut RtcmFeed, milliseconds: u64) -> Action<Packet, FeedCounts, Failure> {
    feed.push(&stream(64));
    feed.poll(Duration::from_millis(milliseconds))
}

fn send(feed: &mut RtcmFeed, milliseconds: u64) -> Packet {
    let Action::Send(packet) = offer(feed, milliseconds) else { panic!("nothing is sent at {milliseconds} ms") };
    packet
}

#[test]
fn each_message_is_answered_once_and_by_its_own_identifier() {
    let mut feed = new_feed();
    let [first, second, third] = [0, 100, 200].map(|time| send(&mut feed, time));
    let unsent = first.clone().with_acknowledgement(35);
    let echo = Packet::query(1351).with_acknowledgement(0);
    for (answer, is_taken) in [
        (Packet::acknowledge(&unsent), false),
        (echo, false),
        (Packet::acknowledge(&second), true),
        (Packet::refuse(&second), false),
        (Packet::refuse(&first), true),
        (Packet::acknowledge(&third), true),
    ] {
        assert_eq!(feed.receive(&answer, Duration::ZERO), is_taken, "{answer:?}");
    }
    let FeedCounts { sent, acknowledged, refused, .. } = feed.counts();
    assert_eq!((sent, acknowledged, refused), (3, 2, 1));
    feed.finish();
    let ending = feed.poll(Duration::from_millis(200));
    assert!(matches!(ending, Action::Finished(Err(Failure::Refused(_)))), "{ending:?}");
}

#[test]
fn an_identifier_that_was_never_answered_can_be_used_again() {
    let mut feed = RtcmFeed::new(Sequencer::new(), Patience::new(Duration::from_secs(60), 0));
    let last = (0..65).map(|index| send(&mut feed, index * 100)).last().unwrap();
    assert!(last.flags.identifier == 0 && feed.receive(&Packet::acknowledge(&last), Duration::ZERO));
}

#[test]
fn the_receiver_is_lost_once_unanswered_messages_span_more_than_all_tries() {
    let mut feed = new_feed();
    for time in [0, 3000, 3100] {
        send(&mut feed, time);
    }
    assert!(matches!(offer(&mut feed, 3200), Action::Finished(Err(Failure::TimedOut))));
}

#[test]
fn the_pace_holds_without_a_session() {
    let mut feed = new_feed();
    send(&mut feed, 0);
    assert!(matches!(offer(&mut feed, 99), Action::WaitUntil(due) if due == RtcmFeed::INTERVAL));
}

#[test]
fn a_feed_with_nothing_sent_ends_well_at_once() {
    let mut feed = new_feed();
    feed.finish();
    assert!(matches!(feed.poll(Duration::ZERO), Action::Finished(Ok(()))));
}

#[test]
fn a_feed_with_less_than_a_word_asks_for_input_and_waits_by_turns() {
    for len in [0, 1] {
        let mut feed = new_feed();
        feed.push(&stream(len));
        let actions = [(); 3].map(|()| feed.poll(Duration::ZERO));
        assert!(matches!(actions, [Action::Yield(_), Action::WaitUntil(_), Action::Yield(_)]), "{actions:?}");
    }
}
