//! SkyTraq: navigation data (A8), and receiver state (DF) with its channel status (DE).

use gnss_tools::fix::time::time_of_week;
use gnss_tools::fix::{Quality, Report, Solution, Source, Timing, Velocity, at_gps};

use crate::Packet;
use crate::{FixMode, Message, NavigationData, NavigationState, ReceiverState};

/// A8 has the time in hundredths of a second, and DF in full.
const TIMING: Timing = Timing { tolerance: 10, window: 11, ..Timing::GPS };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes {
    /// The issue number of the latest channel status, and how many satellites were in use.
    satellites: Option<(u8, u16)>,
}

impl Source for Fixes {
    type Packet = Packet;
    const TIMING: Timing = TIMING;

    fn read(&mut self, packet: &Packet) -> Option<Report> {
        read(&packet.message, self)
    }

    fn measurement_clock(packet: &Packet) -> Option<i64> {
        measurement_clock(&packet.message)
    }
}

fn read(message: &Message, memory: &mut Fixes) -> Option<Report> {
    match message {
        Message::NavigationData(data) => navigation_data(data),
        Message::ReceiverState(state) => receiver_state(state, memory),
        Message::ChannelStatus(status) => {
            let flags = status.channels.iter().map(|channel| &channel.flags);
            let used = flags.filter(|flags| flags.used_in_fix || flags.used_in_differential_fix).count();
            memory.satellites = Some((status.issue, used as u16));
            None
        }
        _ => None,
    }
}

fn measurement_clock(message: &Message) -> Option<i64> {
    match message {
        Message::MeasurementTime(time) => time_of_week(time.time_of_week),
        Message::ExtendedRawMeasurements(raw) => time_of_week(raw.time_of_week),
        _ => None,
    }
}

fn navigation_data(data: &NavigationData) -> Option<Report> {
    let quality = match data.fix_mode {
        FixMode::TwoDimensional => Some(Quality::TwoD),
        FixMode::ThreeDimensional => Some(Quality::ThreeD),
        FixMode::Differential => Some(Quality::Differential),
        FixMode::NoFix | FixMode::Unknown(_) => None,
    };
    let place = Solution::at(data.latitude, data.longitude).filter(|_| data.fix_mode != FixMode::NoFix);
    let (height, altitude, satellites) = (Some(data.height), Some(data.altitude), Some(data.satellites.into()));
    let report = at_gps(data.week.into(), time_of_week(data.time_of_week)?).with(place.map(|place| Solution {
        height,
        altitude,
        satellites,
        quality,
        rank: 1,
        ..place
    }));
    Some(Report { velocity: Some(Velocity::ecef(data.velocity)), hdop: Some(data.hdop), ..report })
}

fn receiver_state(state: &ReceiverState, memory: &mut Fixes) -> Option<Report> {
    let quality = match state.state {
        NavigationState::TwoDimensional => Some(Quality::TwoD),
        NavigationState::ThreeDimensional => Some(Quality::ThreeD),
        NavigationState::Differential => Some(Quality::Differential),
        NavigationState::NoFix | NavigationState::Predicted | NavigationState::Unknown(_) => None,
    };
    let has_fix = !matches!(state.state, NavigationState::NoFix | NavigationState::Predicted);
    let satellites = memory.satellites.take().filter(|(issue, _)| *issue == state.issue).map(|(_, used)| used);
    let place = Solution::at_ecef(state.position).filter(|_| has_fix);
    let report = at_gps(state.week.into(), time_of_week(state.time_of_week)?).with(place.map(|place| Solution {
        satellites,
        quality,
        ..place
    }));
    let velocity = Some(Velocity::ecef(state.velocity.map(f64::from)));
    Some(Report { velocity, hdop: Some(state.hdop.into()), ..report })
}
