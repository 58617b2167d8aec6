//! Which reports make one fix, and the limits of the joiner and the stopwatch.

use gnss_core::Frame;
use gnss_tools::fix::time::{DAY, MINUTE, SECOND};
use gnss_tools::fix::{Fix, Joiner, Outage, Quality, Report, Scale, Solution, Source, Stopwatch, Timing, Velocity};
use gnss_tools::{Description, Protocols};

/// 2024-06-15 at 00:00 UTC.
const MIDNIGHT: i64 = 1_718_409_600 * SECOND;
const BASE_STATION: u32 = u32::MAX;

#[derive(Clone, Copy, Default, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    sender: u32,
    #[frame(none = -1)]
    clock: Option<i64>,
    #[frame(none = -1)]
    date: Option<i64>,
    #[frame(none = -1.0)]
    latitude: Option<f64>,
    rank: u8,
    is_3d: bool,
    #[frame(none = -1.0)]
    speed: Option<f64>,
    /// The satellites from 0 up to this are in use.
    used: u16,
    is_lost: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Receiver<const IS_TRACKER: bool>;

impl<const IS_TRACKER: bool> Source for Receiver<IS_TRACKER> {
    type Packet = Packet;
    const TIMING: Timing =
        if IS_TRACKER { Timing { scale: Scale::Stated, resends: true, ..Timing::UTC } } else { Timing::UTC };
    const RELAY: Option<u32> = Some(BASE_STATION);

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        let quality = packet.is_3d.then_some(Quality::ThreeD);
        let solution = Solution { rank: packet.rank, quality, ..Solution::default() };
        Some(Report {
            date: packet.date,
            solution: packet.latitude.map(|latitude| Solution { latitude, ..solution }),
            outage: if packet.is_lost { Outage::Here } else { Outage::No },
            velocity: Velocity::ground(packet.speed, None),
            used: (0..packet.used).map(|number| (0, number)).collect(),
            ..Report::at(packet.clock)
        })
    }

    fn sender(packet: &Packet) -> Option<u32> {
        Some(packet.sender)
    }
}

fn protocols<const IS_TRACKER: bool>() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("own").fix_source::<Receiver<IS_TRACKER>>())
}

/// A message with nothing but a time of day.
fn at(clock: i64) -> Packet {
    Packet { clock: Some(clock), ..Packet::default() }
}

fn undated(clock: i64) -> Packet {
    Packet { latitude: Some(52.0), ..at(clock) }
}

fn position(clock: i64) -> Packet {
    Packet { date: Some(MIDNIGHT + clock), ..undated(clock) }
}

/// The fixes, and how many of them were ready before the end of the stream.
fn join_with(mut joiner: Joiner, protocols: Protocols, packets: impl IntoIterator<Item = Packet>) -> (Vec<Fix>, usize) {
    let protocol = protocols.named("own").unwrap();
    let mut fixes = Vec::new();
    for packet in packets {
        joiner.push_packet(protocol, &packet, 0);
        fixes.extend(std::iter::from_fn(|| joiner.pop()));
    }
    let ready = fixes.len();
    joiner.finish();
    fixes.extend(std::iter::from_fn(|| joiner.pop()));
    (fixes, ready)
}

fn join(packets: impl IntoIterator<Item = Packet>) -> Vec<Fix> {
    join_with(Joiner::new(), protocols::<false>(), packets).0
}

fn ready(packets: impl IntoIterator<Item = Packet>) -> usize {
    join_with(Joiner::new(), protocols::<false>(), packets).1
}

fn join_tracker(packets: impl IntoIterator<Item = Packet>) -> Vec<Fix> {
    join_with(Joiner::new(), protocols::<true>(), packets).0
}

#[test]
fn a_clock_that_says_nothing_of_the_date_dates_no_fix() {
    assert_eq!(join_tracker([position(0), undated(SECOND)])[1].time, None);
}

#[test]
fn a_fix_with_no_clock_does_not_wait_for_a_date() {
    let timeless = Packet { clock: None, ..undated(0) };
    assert_eq!(ready([timeless, timeless]), 1);
}

#[test]
fn a_message_with_no_position_joins_the_epoch_of_its_clock_whatever_its_date() {
    let velocity = Packet { date: Some(MIDNIGHT - DAY), speed: Some(3.0), ..at(0) };
    assert_eq!(join([position(0), velocity])[0].speed, Some(3.0));
}

#[test]
fn a_position_with_no_clock_joins_the_latest_epoch_unless_that_has_one_of_its_kind() {
    for (rank, fixes) in [(0, 2), (1, 2), (2, 1)] {
        let packets = [position(0), Packet { rank: 1, ..position(0) }, Packet { rank, clock: None, ..undated(0) }];
        assert_eq!(join(packets).len(), fixes, "{rank}");
    }
}

#[test]
fn of_two_positions_of_one_rank_the_first_is_used() {
    assert_eq!(join([position(0), Packet { latitude: Some(53.0), ..position(0) }])[0].latitude, 52.0);
}

#[test]
fn a_lesser_position_supplies_the_kind_of_fix_that_the_best_lacks() {
    let fixes = join([Packet { is_3d: true, ..position(0) }, Packet { rank: 1, latitude: Some(53.0), ..position(0) }]);
    assert_eq!((fixes[0].latitude, fixes[0].quality), (53.0, Some(Quality::ThreeD)));
}

#[test]
fn a_position_is_a_place_on_earth_with_its_longitude_within_half_a_turn() {
    let place = |latitude, longitude| Solution::at(latitude, longitude).map(|it| [it.latitude, it.longitude]);
    assert_eq!(place(90.000_000_5, 180.0), Some([90.0, 180.0]));
    assert_eq!(place(-90.0, 270.0), Some([-90.0, -90.0]));
    assert_eq!([place(90.1, 0.0), place(0.0, 360.1), place(0.0, -180.1), place(f64::NAN, 0.0)], [None; 4]);
}

#[test]
fn of_two_velocities_of_one_rank_the_first_is_used() {
    let moving = |speed| Packet { speed: Some(speed), ..at(0) };
    assert_eq!(join([position(0), moving(3.0), moving(4.0)])[0].speed, Some(3.0));
}

#[test]
fn an_epoch_gathers_256_satellites_at_most() {
    assert_eq!(join([position(0), Packet { used: 300, ..at(0) }])[0].satellites, Some(256));
}

#[test]
fn a_receiver_has_256_epochs_open_at_most() {
    let ready_among = |epochs| ready([position(0)].into_iter().chain((1..epochs).map(at)));
    assert_eq!([256, 257].map(ready_among), [0, 1]);
}

#[test]
fn a_relayed_position_is_left_out_within_a_minute_of_the_rovers() {
    let senders = |later| {
        let fixes = join([position(0), Packet { sender: BASE_STATION, ..position(later) }]);
        fixes.iter().filter_map(|fix| fix.sender).collect::<Vec<_>>()
    };
    assert_eq!(senders(MINUTE - 1), [0]);
    assert_eq!(senders(MINUTE), [0, BASE_STATION]);
}

#[test]
fn a_report_that_repeats_one_of_the_last_32_finished_fixes_is_dropped() {
    for (finished, fixes) in [(32, 33), (33, 35)] {
        let packets = (0..=finished).chain([0]).map(|second| position(second * SECOND));
        assert_eq!(join_tracker(packets).len(), fixes, "{finished}");
    }
}

/// A position from each of so many receivers, and then one with no date from the first, 20 seconds on.
fn crowd(receivers: u32) -> impl Iterator<Item = Packet> {
    (0..receivers).map(|sender| Packet { sender, ..position(0) }).chain([undated(20 * SECOND)])
}

#[test]
fn the_dates_of_16_384_idle_receivers_are_remembered_and_no_more() {
    // The latest receiver still has its epoch in hand.
    let is_dated = |idle: u32| {
        let (fixes, _) = join_with(Joiner::new().holding(1), protocols::<false>(), crowd(idle + 1));
        fixes.last().unwrap().time.is_some()
    };
    assert_eq!([16_384, 16_385].map(is_dated), [true, false]);
}

/// In milliseconds, by the stopwatch.
fn duration(packets: impl IntoIterator<Item = Packet>) -> i64 {
    let protocols = protocols::<false>();
    let protocol = protocols.named("own").unwrap();
    let mut stopwatch = Stopwatch::new();
    for packet in packets {
        stopwatch.advance_packet(protocol, &packet);
    }
    stopwatch.elapsed().as_millis() as i64
}

#[test]
fn the_stopwatch_follows_16_384_clocks_and_no_more() {
    assert_eq!([16_384, 16_385].map(crowd).map(duration), [20 * SECOND, 0]);
}

#[test]
fn a_clock_that_goes_back_by_over_five_seconds_has_been_set() {
    assert_eq!(duration([10_000, 5000, 11_000].map(position)), 1000);
    assert_eq!(duration([10_000, 4999, 11_000].map(position)), 6001);
}

#[test]
fn a_clock_that_jumps_by_over_a_minute_at_the_first_fix_has_been_set() {
    let after = |jump| duration([Packet { is_lost: true, ..at(0) }, position(jump)]);
    assert_eq!([MINUTE, MINUTE + 1].map(after), [MINUTE, 0]);
}

#[test]
fn a_receiver_that_appears_within_ten_seconds_of_the_latest_keeps_its_pace() {
    let after = |pause| duration([position(0), Packet { sender: 1, ..position(pause) }]);
    assert_eq!([10_000, 10_001].map(after), [10_000, 0]);
}

/// In days from [`MIDNIGHT`].
fn day(fix: &Fix) -> i64 {
    (fix.time.unwrap().as_millisecond() - MIDNIGHT).div_euclid(DAY)
}

#[test]
fn a_fix_waits_for_a_new_date_after_a_jump_of_over_ten_minutes() {
    let day_after = |jump| {
        let next = Packet { date: Some(MIDNIGHT + 3 * DAY + jump + SECOND), ..undated(jump + SECOND) };
        day(&join([position(0), undated(jump), next])[1])
    };
    assert_eq!([600_000, 600_001].map(day_after), [0, 3]);
}

#[test]
fn from_a_given_day_the_date_moves_on_when_the_clock_goes_back_by_over_ten_minutes() {
    let day_after = |step: i64| {
        let joiner = Joiner::new().starting_on(jiff::civil::date(2024, 6, 15));
        day(&join_with(joiner, protocols::<false>(), [DAY / 2, DAY / 2 - step].map(undated)).0[1])
    };
    assert_eq!([600_000, 600_001].map(day_after), [0, 1]);
}
