//! When fixes come out, and in what order.

use gnss::fix::Joiner;
use gnss::{Frame, Packet};

use crate::receivers::{record, venus};
use crate::route::State;
use crate::support::*;

/// How many fixes are ready after each packet.
fn ready(mut joiner: Joiner, packets: &[Packet]) -> Vec<usize> {
    let push = |packet| {
        joiner.push(packet);
        std::iter::from_fn(|| joiner.pop()).count()
    };
    packets.iter().map(push).collect()
}

#[test]
fn a_dated_fix_is_ready_when_the_next_epoch_begins() {
    let packets = sentences([gga("000001"), rmc("000001", "010120"), gga("000002"), gga("000003")]);
    assert_eq!(ready(Joiner::new(), &packets), [0, 0, 1, 1]);
}

#[test]
fn fixes_wait_for_a_date_only_up_to_the_limit_and_only_once() {
    let packets = sentences((1..=7).map(|second| gga(&format!("00000{second}"))));
    assert_eq!(ready(Joiner::new().holding(3), &packets).iter().sum::<usize>(), 6);
    assert_eq!(ready(Joiner::new().holding(3), &packets)[..3], [0; 3]);
}

#[test]
fn a_receiver_that_goes_quiet_holds_up_others_only_up_to_the_limit() {
    let mut packets = venus(&State::at(0)).unwrap();
    packets.extend(sentences((1..=4).map(|second| rmc(&format!("00000{second}"), "010120"))));
    assert_eq!(ready(Joiner::new().holding(3), &packets), [0, 0, 0, 3, 1]);
}

#[test]
fn a_fix_has_the_mark_of_its_first_packet() {
    let mut joiner = Joiner::new();
    for (packet, mark) in sentences([gga("000001"), rmc("000001", "010120"), gga("000002")]).iter().zip(10..) {
        joiner.push_marked(packet, mark);
    }
    joiner.finish();
    assert_eq!(std::iter::from_fn(|| joiner.pop()).map(|fix| fix.mark).collect::<Vec<_>>(), [10, 12]);
}

#[test]
fn a_recording_played_twice_gives_its_fixes_twice() {
    let packets = sentences((1..=3).map(|second| rmc(&format!("00000{second}"), "010120")));
    assert_eq!(rows(&[&packets[..], &packets].concat()), [rows(&packets), rows(&packets)].concat());
}

#[test]
fn garbled_and_shuffled_packets_give_only_places_on_earth() {
    let mut random = fastrand::Rng::with_seed(1);
    let packets = decode(&record().unwrap());
    let garbled = |_| {
        let mut bytes = random.choice(&packets)?.encode_to_vec().ok()?;
        for _ in 0..random.usize(..6) {
            let at = random.usize(1..bytes.len());
            bytes[at] = [0, 0x7f, 0xff, b'9', random.u8(..)][random.usize(..5)];
        }
        // This skips the checksums.
        <Packet as gnss::Envelope>::open(&bytes).ok()
    };
    let packets: Vec<_> = (0..20_000).filter_map(garbled).collect();
    let fixes: Vec<_> = Joiner::new().holding(20).after(jiff::civil::date(2019, 1, 1)).join(&packets).collect();
    assert!(fixes.len() > 2000, "{}", fixes.len());
    for fix in &fixes {
        assert!(fix.latitude.abs() <= 90.0 && fix.longitude.abs() <= 180.0, "{fix:?}");
        assert!(fix.course.is_none_or(|course| (0.0..360.0).contains(&course)), "{fix:?}");
        assert!([fix.height, fix.altitude, fix.speed].into_iter().flatten().all(f64::is_finite), "{fix:?}");
    }
    let mut stopwatch = gnss::fix::Stopwatch::new();
    assert!(packets.iter().filter_map(|packet| stopwatch.advance(packet)).is_sorted());
}
