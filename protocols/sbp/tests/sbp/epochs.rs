//! Observations joined into epochs.

use std::collections::BTreeMap;

use gnss_sbp::gnss::{GpsTime, Sequence};
use gnss_sbp::observation::{EpochJoiner, EpochPart, Obs, ObsDepA, ObsDepB, ObservationHeader, PackedObsContent};
use gnss_sbp::{Envelope, Packet};

use crate::{shared, shared_json};

/// Part `index` of `count`, with one signal whose pseudorange is the index.
fn part(sender: u16, tow: u32, index: u8, count: u8) -> Packet {
    let header = ObservationHeader { t: GpsTime { tow, ns_residual: 0, wn: 2000 }, n_obs: Sequence { index, count } };
    let mut packet =
        Packet::new(Obs { header, obs: [PackedObsContent { p: index.into(), ..Default::default() }].into() });
    packet.sender = sender;
    packet
}

/// The sender, time and number of signals of each epoch, and how many were broken.
fn join<M: EpochPart>(packets: &[Packet]) -> (Vec<(u16, u32, usize)>, u64) {
    let mut joiner: EpochJoiner<M> = EpochJoiner::new();
    let push = |packet| joiner.push(packet).map(|epoch| (epoch.sender, epoch.time.tow, epoch.signals.len()));
    let epochs = packets.iter().filter_map(push).collect();
    joiner.finish();
    (epochs, joiner.broken())
}

#[test]
fn the_parts_of_a_rover_and_a_base_may_alternate() {
    let packets = [part(1, 5, 0, 2), part(0, 4, 0, 2), part(1, 5, 1, 2), part(0, 4, 1, 2), part(1, 6, 0, 1)];
    assert_eq!(join::<Obs>(&packets), (vec![(1, 5, 2), (0, 4, 2), (1, 6, 1)], 0));
}

#[test]
fn an_epoch_that_lacks_any_part_is_counted_once_and_the_next_is_whole() {
    for lost in 0..4 {
        let broken = (0..4).filter(|&index| index != lost).map(|index| part(1, 5, index, 4));
        let packets: Vec<_> = broken.chain([part(1, 6, 0, 1)]).collect();
        assert_eq!(join::<Obs>(&packets), (vec![(1, 6, 1)], 1), "part {lost}");
        assert_eq!(join::<Obs>(&packets[..3]), (vec![], 1), "part {lost}");
    }
}

#[test]
fn parts_of_other_times_or_counts_are_not_joined() {
    assert_eq!(join::<Obs>(&[part(1, 5, 0, 2), part(1, 6, 1, 2)]), (vec![], 2));
    assert_eq!(join::<Obs>(&[part(1, 5, 0, 3), part(1, 5, 1, 2)]), (vec![], 2));
    assert_eq!(join::<Obs>(&[part(1, 5, 0, 0)]), (vec![], 1));
}

#[test]
fn a_part_that_comes_twice_counts_once() {
    let packets = [0, 0, 1, 1].map(|index| part(1, 5, index, 2));
    assert_eq!(join::<Obs>(&packets), (vec![(1, 5, 2)], 0));
}

#[test]
fn a_fifth_sender_breaks_the_epoch_that_has_waited_longest() {
    let starts = [1, 2, 3, 4].map(|sender| part(sender, 5, 0, 3));
    let rest = [part(1, 5, 1, 3), part(9, 5, 0, 1), part(1, 5, 2, 3), part(3, 5, 1, 3), part(3, 5, 2, 3)];
    assert_eq!(join::<Obs>(&[&starts[..], &rest].concat()), (vec![(9, 5, 1), (1, 5, 3), (3, 5, 3)], 2));
}

#[test]
fn a_part_of_a_set_of_none_is_broken_at_once() {
    let mut joiner: EpochJoiner<Obs> = EpochJoiner::new();
    assert!(joiner.push(&part(1, 5, 0, 0)).is_none());
    assert_eq!(joiner.broken(), 1);
}

fn packets(capture: &str) -> Vec<Packet> {
    Packet::scan(&shared(&format!("captures/{capture}"))).frames().map(|frame| frame.decode().unwrap()).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn a_recording_has_the_epochs_of_the_vendors_json() {
    // The parts that came, the parts that there are, and the signals.
    let mut sets = BTreeMap::<(u16, u32), (u64, u64, usize)>::new();
    for record in shared_json("captures/sbp-2020.sbp2json.jsonl").iter().filter(|record| record["msg_type"] == 74) {
        let header = &record["header"];
        let key = (record["sender"].as_u64().unwrap() as u16, header["t"]["tow"].as_u64().unwrap() as u32);
        let set = sets.entry(key).or_default();
        *set = (set.0 + 1, header["n_obs"].as_u64().unwrap() >> 4, set.2 + record["obs"].as_array().unwrap().len());
    }
    let whole = sets.iter().filter(|(_, (parts, count, _))| parts == count);
    let whole: Vec<_> = whole.map(|(&(sender, tow), &(.., signals))| (sender, tow, signals)).collect();
    assert!(whole.len() > 10);

    let (mut epochs, broken) = join::<Obs>(&packets("sbp-2020.sbp"));
    epochs.sort();
    assert_eq!((&epochs, broken), (&whole, (sets.len() - whole.len()) as u64));

    let (epochs, broken) = join::<Obs>(&packets("sbp-2020-damaged.sbp"));
    assert!(broken > 0 && epochs.iter().all(|epoch| whole.contains(epoch)));
}

#[test]
#[ignore = "needs ../shared"]
fn the_older_layouts_of_a_piksi_v2_are_joined_too() {
    let packets = packets("sbp-piksi2.sbp");
    assert!(join::<ObsDepA>(&packets).0.len() + join::<ObsDepB>(&packets).0.len() > 10);
}
