//! Feeding corrections to a scripted receiver.

use std::time::Duration;

use gnss_zodiac::gnss_core::conversation::script::{Fault, Script};
use gnss_zodiac::gnss_core::conversation::{Driver, DriverError, Failure, Patience, Refusal};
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
