//! SkyTraq, Zodiac and iTalk.

use gnss::fix::{Fix, Quality, Stopwatch};
use gnss::{Frame, Packet, italk, skytraq, zodiac};

use crate::receivers::{blank, itrax, jupiter, venus};
use crate::route::State;
use crate::support::*;

#[test]
fn the_skytraq_specifications_example_is_a_fix() {
    let frame = "a0a1003ba802080604023218180ec5e199482078ed00002e3b0000269300930093009300930093\
                 ee354d301d99aa370fd70b74000000000000000000000000f50d0a";
    // Week 1540 began on 2009-07-12, with GPS time 15 s ahead; the time of week is 368,374 s.
    let expected = "2009-07-16T06:19:19.000Z,24.7849369,121.0087661,118.35,98.75,0,,8,3d,skytraq";
    assert_eq!(rows(&decode(&hex::decode(frame).unwrap())), [expected]);
}

fn receiver_state(state: &State, kind: skytraq::NavigationState) -> Packet {
    let (week, seconds) = state.gps_time();
    let [position, _] = state.ecef();
    let time_of_week = f64::from(seconds) - 0.0009;
    skytraq::Packet::new(skytraq::ReceiverState { state: kind, week, time_of_week, position, ..blank().unwrap() })
        .into()
}

#[test]
fn skytraqs_two_position_messages_are_one_epoch() {
    let state = State::at(40);
    let mut packets = vec![receiver_state(&state, skytraq::NavigationState::ThreeDimensional)];
    packets.extend(venus(&state).unwrap());
    assert_eq!(join(&packets).iter().map(|fix| fix.altitude).collect::<Vec<_>>(), [Some(state.altitude)]);
}

#[test]
fn a_predicted_skytraq_position_is_no_fix() {
    assert_eq!(join(&[receiver_state(&State::at(40), skytraq::NavigationState::Predicted)]), []);
}

/// Messages 1000 and 1009, with the first changed.
fn zodiac_epoch(second: u32, change: impl FnOnce(&mut zodiac::GeodeticPosition)) -> Vec<Packet> {
    let mut packets = jupiter(&State::at(second)).unwrap();
    let Packet::Zodiac(zodiac::Packet { message: zodiac::Message::GeodeticPosition(it), .. }) = &mut packets[0] else {
        panic!("{packets:?}");
    };
    change(it);
    packets
}

#[test]
fn an_invalid_zodiac_solution_silences_its_ecef_twin() {
    let mut packets = zodiac_epoch(70, |it| it.invalid.too_few_satellites = true);
    assert_eq!(join(&packets), []);
    packets.reverse();
    assert_eq!(join(&packets), []);
}

#[test]
fn zodiacs_ecef_message_alone_gives_a_fix_with_no_time() {
    let fix = join(&zodiac_epoch(70, |_| {})[1..])[0];
    let state = State::at(70);
    assert_eq!((fix.time, fix.altitude), (None, None));
    assert_near(fix.latitude, state.latitude, 1e-7);
    assert_near(fix.course, state.course(), 0.2);
}

#[test]
fn a_zodiac_position_on_a_local_datum_is_moved_to_wgs_84() {
    let is_british = |datum: &&zodiac::Datum| datum.ellipsoid.name == "Airy";
    let datum = zodiac::Datum::all().iter().find(is_british).unwrap().code;
    let fix =
        join(&zodiac_epoch(70, |it| (it.datum, it.latitude, it.longitude) = (datum, 51.4773_f64.to_radians(), 0.0)))[0];
    // At Greenwich, the British datum's meridian is 0.0016° west of WGS 84's, and its latitudes are 0.0005° less.
    assert_near(fix.longitude, -0.0016, 1e-4);
    assert_near(fix.latitude, 51.4778, 1e-4);
    // There the British ellipsoid lies about 46 m above that of WGS 84.
    assert_near(fix.height, State::at(70).height() + 46.0, 3.0);
}

fn italk_navigation(satellite_count: i16, altitude_aided: italk::Switch) -> italk::Navigation {
    let (latitude, longitude) = (60_f64.to_radians().try_into().unwrap(), 0.0.try_into().unwrap());
    let week = 1200;
    let time_of_week = 59_000;
    let velocity_y = (-2.0).try_into().unwrap();
    let time_of_week_fraction = 0.5.try_into().unwrap();
    let zeros = blank().unwrap();
    let fix = italk::Navigation { week, time_of_week, time_of_week_fraction, latitude, longitude, ..zeros };
    italk::Navigation { velocity_y, satellite_count, altitude_aided, ..fix }
}

fn italk_packet(message: impl Into<italk::Message>) -> Packet {
    italk::Packet::new(message).into()
}

#[test]
fn an_assumed_height_is_not_counted_as_an_italk_satellite() {
    let fix = join(&[italk_packet(italk::Message::Navigation(italk_navigation(4, italk::Switch::On)))])[0];
    assert_eq!((fix.satellites, fix.quality), (Some(3), Some(Quality::TwoD)));
    assert_eq!((fix.speed, fix.course), (Some(2.0), Some(270.0)));
    assert_near(fix.latitude, 60.0, 1e-7);
    // Week 1200 began on 2003-01-05, with GPS time 13 s ahead.
    assert_eq!(times(&[fix]), ["2003-01-05T00:00:46.5Z"]);
}

#[test]
fn italk_without_satellites_or_simulated_by_the_host_is_no_fix() {
    let none = italk::Message::Navigation(italk_navigation(0, italk::Switch::Off));
    let simulated = italk::Message::SimulatedNavigation(italk_navigation(8, italk::Switch::Off));
    assert_eq!(join(&[italk_packet(none), italk_packet(simulated)]), []);
}

#[test]
fn italks_own_leap_seconds_win_over_the_table() {
    let utc = italk::UtcIonosphere { leap_seconds: 14, future_leap_seconds: 14, ..blank().unwrap() };
    let fix = italk::Message::Navigation(italk_navigation(5, italk::Switch::Off));
    assert_eq!(times(&join(&[italk_packet(utc), italk_packet(fix)])), ["2003-01-05T00:00:45.5Z"]);
}

#[test]
fn an_italk_week_of_ten_bits_joins_the_custom_fix_that_has_the_date() {
    let (week, seconds) = State::at(100).gps_time();
    let week = week as i16 % 1024;
    let time_of_week = seconds as i32 * 1000;
    let time_of_week_fraction = italk::Float48::ZERO;
    let fix =
        italk::Navigation { week, time_of_week, time_of_week_fraction, ..italk_navigation(5, italk::Switch::Off) };
    let packets = [vec![italk_packet(italk::Message::Navigation(fix))], itrax(&State::at(100)).unwrap()].concat();
    assert_eq!(times(&join(&packets)), ["2025-06-21T09:01:40Z"]);
}

#[test]
fn each_item_of_a_downloaded_italk_log_is_a_fix() {
    let place =
        italk::LogItem { latitude: -105_000_000, longitude: 250_000_000, ..italk::LogItem::decode(&[0; 8]).unwrap() };
    let item = |time_of_week| italk::LogItem {
        time: Some(italk::LogTime { time_of_week, week: 1200 }),
        height: Some(635),
        quality: Some(italk::LogQuality { satellite_count: 6, three_dimensional: true, hdop: 12, reserved: 0 }),
        speed: Some(150),
        course: Some(9000),
        ..place
    };
    let reply = |items: &[_]| [italk_packet(italk::LogCommand::new(italk::LogItemsReply::new(0, items).unwrap()))];
    let expected = ["00:47", "01:47"].map(|time| format!("2003-01-05T00:{time}.000Z,-10.5,25,100,,1.5,90,6,3d,italk"));
    assert_eq!(rows(&reply(&[item(60), item(120)])), expected);
    assert_eq!(rows(&reply(&[place; 3])), [",-10.5,25,,,,,,,italk"; 3]);
}

fn float(value: f64) -> italk::Float48 {
    value.try_into().unwrap()
}

#[test]
fn italks_custom_fix_wins_over_the_kalman_fix_and_that_over_least_squares() {
    let navigation = |height, hdop| italk::Navigation {
        height: float(height),
        hdop: float(hdop),
        ..italk_navigation(5, italk::Switch::Off)
    };
    let least_squares = italk_packet(italk::Message::Navigation(navigation(10.0, 1.5)));
    let kalman = italk_packet(italk::Message::KalmanNavigation(navigation(20.0, 2.5)));
    let custom = italk_packet(italk::CustomFix {
        week: 1200,
        time_of_week: 59_500,
        height: float(30.0),
        hdop: float(3.5),
        satellite_count: 5,
        ..blank().unwrap()
    });
    for (packet, height, hdop) in [(&least_squares, 10.0, 1.5), (&kalman, 20.0, 2.5), (&custom, 30.0, 3.5)] {
        let fix = join(std::slice::from_ref(packet))[0];
        assert_eq!((fix.height, fix.hdop), (Some(height), Some(hdop)));
    }
    let heights = |packets: &[Packet]| join(packets).iter().map(|fix| fix.height).collect::<Vec<_>>();
    assert_eq!(heights(&[least_squares, kalman.clone()]), [Some(20.0)]);
    assert_eq!(heights(&[kalman, custom]), [Some(30.0)]);
}

#[test]
fn an_italk_fix_is_differential_only_if_it_says_so() {
    for (differential, quality) in [(0, Quality::ThreeD), (1, Quality::Differential)] {
        let fix = italk::Navigation { differential, ..italk_navigation(5, italk::Switch::Off) };
        assert_eq!(join(&[italk_packet(italk::Message::Navigation(fix))])[0].quality, Some(quality));
    }
}

#[test]
fn italks_leap_seconds_hold_only_near_their_own_week() {
    // The table has 13 s for both weeks.
    for (week, time) in [(1199, "2003-01-05T00:00:45.5Z"), (1100, "2003-01-05T00:00:46.5Z")] {
        let utc = italk::UtcIonosphere { week, leap_seconds: 14, future_leap_seconds: 14, ..blank().unwrap() };
        let fix = italk::Message::Navigation(italk_navigation(5, italk::Switch::Off));
        assert_eq!(times(&join(&[italk_packet(utc), italk_packet(fix)])), [time], "week {week}");
    }
}

#[test]
fn a_logged_italk_hdop_is_in_tenths() {
    let quality = Some(italk::LogQuality { hdop: 12, ..Default::default() });
    let time = Some(italk::LogTime::default());
    let item = italk::LogItem { latitude: 1, time, height: Some(0), quality, ..Default::default() };
    let reply = italk::LogCommand::new(italk::LogItemsReply::new(0, &[item]).unwrap());
    assert_eq!(join(&[italk_packet(reply)])[0].hdop, Some(1.2));
}

fn skytraq_packet(message: impl Into<skytraq::Message>) -> Packet {
    skytraq::Packet::new(message).into()
}

/// A fix at 51.4773° north on the meridian, 50 m above the ellipsoid.
fn at_greenwich(position: [f64; 3]) -> skytraq::NavigationData {
    let fix_mode = skytraq::FixMode::ThreeDimensional;
    skytraq::NavigationData { fix_mode, latitude: 51.4773, height: 50.0, position, ..blank().unwrap() }
}

fn on_datum(datum: u16, data: skytraq::NavigationData) -> Fix {
    join(&[skytraq_packet(skytraq::DatumStatus { datum }), skytraq_packet(data)])[0]
}

#[test]
fn a_skytraq_position_on_a_local_datum_is_moved_to_wgs_84() {
    let british = skytraq::Datum::all().iter().find(|datum| datum.ellipsoid.name == "Airy 1830").unwrap().index;
    let fix = on_datum(british, at_greenwich([0.0; 3]));
    assert_near(fix.longitude, -0.0016, 1e-4);
    assert_near(fix.latitude, 51.4778, 1e-4);
    // There the British ellipsoid lies about 46 m above that of WGS 84.
    assert_near(fix.height, 96.0, 3.0);
}

#[test]
fn a_skytraq_datum_counts_only_if_the_position_differs_from_its_ecef() {
    let state = State::at(40);
    let [position, _] = state.ecef();
    // Datum 220 is not in the table, so a position that is on it has no height.
    for (north, east, up, is_on_wgs_84) in [
        (0.0, 0.0, 0.0, true),
        (5e-6, -5e-6, 0.9, true),
        (2e-5, 0.0, 0.0, false),
        (0.0, 2e-5, 0.0, false),
        (0.0, 0.0, 1.1, false),
    ] {
        let data = skytraq::NavigationData {
            latitude: state.latitude + north,
            longitude: state.longitude + east,
            height: state.height() + up,
            ..at_greenwich(position)
        };
        assert_eq!(on_datum(220, data).height, is_on_wgs_84.then_some(data.height), "{north}, {east}, {up}");
    }
}

#[test]
fn skytraqs_receiver_state_has_the_satellites_of_the_channel_status_with_its_issue() {
    let channel = |used_in_fix, used_in_differential_fix| skytraq::Channel {
        flags: skytraq::ChannelFlags { used_in_fix, used_in_differential_fix, ..Default::default() },
        ..Default::default()
    };
    let channels = [channel(true, false), channel(false, true), channel(true, true), channel(false, false)];
    let state = receiver_state(&State::at(40), skytraq::NavigationState::TwoDimensional);
    for (issue, satellites) in [(0, Some(3)), (1, None)] {
        let mut status = skytraq::ChannelStatus { issue, ..blank().unwrap() };
        status.channels = channels.into();
        let fix = join(&[skytraq_packet(status), state.clone()])[0];
        assert_eq!((fix.satellites, fix.quality), (satellites, Some(Quality::TwoD)));
    }
}

#[test]
fn both_skytraq_messages_give_speed_and_hdop_and_navigation_data_wins() {
    // On the equator at the meridian, Y points east.
    let position = [6_378_137.0, 0.0, 0.0];
    let state = skytraq_packet(skytraq::ReceiverState {
        state: skytraq::NavigationState::Differential,
        position,
        velocity: [0.0, 2.0, 0.0],
        hdop: 1.5,
        ..blank().unwrap()
    });
    let data =
        skytraq::NavigationData { latitude: 0.0, velocity: [0.0, 3.0, 0.0], hdop: 2.5, ..at_greenwich(position) };
    for (packet, speed, hdop) in [(state.clone(), 2.0, 1.5), (skytraq_packet(data), 3.0, 2.5)] {
        let fix = join(&[packet])[0];
        assert_eq!((fix.speed, fix.hdop), (Some(speed), Some(hdop)));
    }
    assert_eq!(join(&[state, skytraq_packet(data)])[0].height, Some(50.0));
}

fn milliseconds(packets: &[Packet]) -> Vec<Option<u128>> {
    let mut stopwatch = Stopwatch::new();
    packets.iter().map(|packet| Some(stopwatch.advance(packet)?.as_millis())).collect()
}

#[test]
fn raw_measurements_give_a_recording_its_pace() {
    let skytraq = [skytraq_packet(skytraq::MeasurementTime { time_of_week: 10.0, ..blank().unwrap() }), {
        let mut raw: skytraq::ExtendedRawMeasurements = blank().unwrap();
        raw.time_of_week = 11.5;
        skytraq_packet(raw)
    }];
    assert_eq!(milliseconds(&skytraq), [0, 1500].map(Some));
    let zodiac: [zodiac::Message; 3] = [
        zodiac::ChannelSummary { set_time: 10.0, ..blank().unwrap() }.into(),
        zodiac::ChannelMeasurements { set_time: 11.5, ..blank().unwrap() }.into(),
        zodiac::TimeMark { set_time: 12.0, ..blank().unwrap() }.into(),
    ];
    assert_eq!(milliseconds(&zodiac.map(|message| zodiac::Packet::new(message).into())), [0, 1500, 2000].map(Some));
}

#[test]
fn zodiacs_clock_runs_on_when_its_32_bits_of_hundredths_wrap() {
    let at = |set_time| zodiac::Packet::new(zodiac::ChannelSummary { set_time, ..blank().unwrap() }).into();
    assert_eq!(milliseconds(&[at(42_949_672.46), at(0.5)]), [0, 1000].map(Some));
}

#[test]
fn the_kind_of_a_zodiac_solution_gives_its_quality() {
    let plain = zodiac::SolutionType::default();
    for (kind, quality) in [
        (plain, Quality::ThreeD),
        (zodiac::SolutionType { differential: true, ..plain }, Quality::Differential),
        (zodiac::SolutionType { differential: true, altitude_used: true, ..plain }, Quality::TwoD),
        (zodiac::SolutionType { stored_calibration: true, ..plain }, Quality::DeadReckoning),
        (zodiac::SolutionType { stored_calibration: true, gps_only: true, ..plain }, Quality::ThreeD),
    ] {
        assert_eq!(join(&zodiac_epoch(70, |it| it.solution = kind))[0].quality, Some(quality), "{kind:?}");
    }
}

#[test]
fn zodiacs_geodetic_message_wins_over_an_ecef_one_before_it_and_silences_those_after() {
    let mut packets = zodiac_epoch(70, |it| {
        it.latitude = 0.0;
        it.ground_speed = 99.0;
    });
    packets.reverse();
    packets.push(zodiac_epoch(71, |_| {}).remove(1));
    let fixes: Vec<_> = join(&packets).iter().map(|fix| (fix.latitude, fix.speed)).collect();
    assert_eq!(fixes, [(0.0, Some(99.0))]);
}

#[test]
fn zodiacs_utc_is_corrected_while_it_is_still_gps_time() {
    // Week 1200 began on 2003-01-05, with GPS time 13 s ahead. Each case is GPS time, then UTC as stated and as meant.
    for (gps_milliseconds, stated_milliseconds, time) in
        [(43_250, 30_250, "30.25"), (43_750, 43_750, "30.75"), (43_750, 43_251, "30.251"), (43_750, 43_250, "43.25")]
    {
        for week in [1200, 1200 - 1024] {
            let packets = zodiac_epoch(70, |it| {
                it.week = week;
                it.seconds_of_week = gps_milliseconds / 1000;
                it.nanoseconds = gps_milliseconds % 1000 * 1_000_000;
                let second = (stated_milliseconds / 1000) as u16;
                it.utc = zodiac::UtcTime { day: 5, month: 1, year: 2003, hour: 0, minute: 0, second };
                it.utc_nanoseconds = stated_milliseconds % 1000 * 1_000_000;
            });
            assert_eq!(times(&join(&packets)), [format!("2003-01-05T00:00:{time}Z")], "week {week}");
        }
    }
}
