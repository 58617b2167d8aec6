//! How near in time each protocol's messages must be to make one epoch, and how soon that is over.

use gnss::fix::Joiner;
use gnss::{Packet, italk, skytraq, ubx};

use crate::receivers::blank;
use crate::support::*;

/// Whether the first packet's fix is ready once the second has come.
fn is_ready(packets: &[Packet]) -> bool {
    let mut joiner = Joiner::new();
    for packet in packets {
        joiner.push(packet);
    }
    joiner.pop().is_some()
}

fn italk_at(milliseconds: i32, kind: fn(italk::Navigation) -> italk::Message) -> Packet {
    let fix = italk::Navigation { week: 1200, time_of_week: milliseconds, satellite_count: 5, ..blank().unwrap() };
    italk::Packet::new(kind(italk::Navigation { latitude: 1.0.try_into().unwrap(), ..fix })).into()
}

#[test]
fn italk_messages_a_millisecond_apart_are_one_epoch_and_the_next_ends_it() {
    for (apart, epochs) in [(1, 1), (2, 2)] {
        let packets =
            [italk_at(60_000, italk::Message::Navigation), italk_at(60_000 + apart, italk::Message::KalmanNavigation)];
        assert_eq!((join(&packets).len(), is_ready(&packets)), (epochs, epochs == 2), "{apart} ms");
    }
}

#[test]
fn skytraq_messages_a_hundredth_of_a_second_apart_are_one_epoch_and_the_next_ends_it() {
    let at = |time_of_week| {
        let state = skytraq::NavigationState::ThreeDimensional;
        let position = [6_378_137.0, 0.0, 0.0];
        skytraq::Packet::new(skytraq::ReceiverState { state, week: 1540, time_of_week, position, ..blank().unwrap() })
            .into()
    };
    for (second, epochs) in [(60.010, 1), (60.011, 2)] {
        let packets = [at(60.0), at(second)];
        assert_eq!((join(&packets).len(), is_ready(&packets)), (epochs, epochs == 2), "{second} s");
    }
}

#[test]
fn sentences_that_round_a_time_differently_are_one_epoch_which_is_over_in_half_a_second() {
    for (time, epochs, is_over) in
        [("000001.009", 1, false), ("000001.01", 2, false), ("000001.499", 2, false), ("000001.5", 2, true)]
    {
        let packets = sentences([rmc("000001.00", "010120"), gga(time)]);
        assert_eq!((join(&packets).len(), is_ready(&packets)), (epochs, is_over), "{time}");
    }
}

#[test]
fn a_ubx_epoch_is_over_in_a_second() {
    let at = |time_of_week| {
        let flags = ubx::PvtFlags { fix_ok: true, ..Default::default() };
        let valid = ubx::TimeValidity { date: true, time: true, ..Default::default() };
        let dated = ubx::nav::NavPvt { year: 2021, month: 1, day: 3, valid, ..Default::default() };
        let fix = ubx::nav::NavPvt { time_of_week, fix_type: ubx::FixType::Fix3d, flags, latitude: 48.5, ..dated };
        ubx::Packet::new(fix).into()
    };
    assert_eq!([18_999, 19_000].map(|next| is_ready(&[at(18_000), at(next)])), [false, true]);
}
