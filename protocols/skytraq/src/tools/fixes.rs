//! SkyTraq: navigation data (A8), and receiver state (DF) with its channel status (DE).

use gnss_tools::fix::time::time_of_week;
use gnss_tools::fix::{Quality, Report, Solution, Source, Timing, Velocity, at_gps, geodesy};

use crate::Packet;
use crate::{Datum, FixMode, Message, NavigationData, NavigationState, ReceiverState};

/// A8 has the time in hundredths of a second, and DF in full.
const TIMING: Timing = Timing { tolerance: 10, window: 11, ..Timing::GPS };

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Fixes {
    /// The issue number of the latest channel status, and how many satellites were in use.
    satellites: Option<(u8, u16)>,
    /// The index of the datum that the receiver last reported; 0 is WGS 84.
    datum: u16,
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
        Message::NavigationData(data) => navigation_data(data, memory.datum),
        Message::DatumStatus(status) => {
            memory.datum = status.datum;
            None
        }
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

fn navigation_data(data: &NavigationData, datum: u16) -> Option<Report> {
    let quality = match data.fix_mode {
        FixMode::TwoDimensional => Some(Quality::TwoD),
        FixMode::ThreeDimensional => Some(Quality::ThreeD),
        FixMode::Differential => Some(Quality::Differential),
        FixMode::NoFix | FixMode::Unknown(_) => None,
    };
    let solution = place(data, datum).filter(|_| quality.is_some()).map(|place| Solution {
        altitude: Some(data.altitude),
        satellites: Some(data.satellites.into()),
        quality,
        rank: 1,
        ..place
    });
    let report = at_gps(data.week.into(), time_of_week(data.time_of_week)?).with(solution);
    Some(Report { velocity: Some(Velocity::ecef(data.velocity)), hdop: Some(data.hdop), ..report })
}

/// On WGS 84, unless the datum is not in the table, which leaves the height unknown.
fn place(data: &NavigationData, datum: u16) -> Option<Solution> {
    let given = Solution { height: Some(data.height), ..Solution::at(data.latitude, data.longitude)? };
    // The manual does not say which messages a datum applies to. One that has been applied shows against the ECEF.
    let is_near = |[latitude, longitude, height]: [f64; 3]| {
        (latitude - given.latitude).hypot(longitude - given.longitude) < 1e-5 && (height - data.height).abs() < 1.0
    };
    if datum == 0 || geodesy::geodetic(data.position).is_some_and(is_near) {
        return Some(given);
    }
    let Some(Datum { ellipsoid, shift, .. }) = Datum::from_index(datum) else {
        return Some(Solution { height: None, ..given });
    };
    let local = [data.latitude, data.longitude, data.height];
    let [latitude, longitude, height] =
        geodesy::to_wgs84(local, ellipsoid.semi_major_axis, ellipsoid.inverse_flattening, shift.map(f64::from))?;
    Some(Solution { height: Some(height), ..Solution::at(latitude, longitude)? })
}

fn receiver_state(state: &ReceiverState, memory: &mut Fixes) -> Option<Report> {
    let quality = match state.state {
        NavigationState::TwoDimensional => Some(Quality::TwoD),
        NavigationState::ThreeDimensional => Some(Quality::ThreeD),
        NavigationState::Differential => Some(Quality::Differential),
        NavigationState::NoFix | NavigationState::Predicted | NavigationState::Unknown(_) => None,
    };
    let satellites = memory.satellites.take().filter(|(issue, _)| *issue == state.issue).map(|(_, used)| used);
    let place = Solution::at_ecef(state.position).filter(|_| quality.is_some());
    let report = at_gps(state.week.into(), time_of_week(state.time_of_week)?).with(place.map(|place| Solution {
        satellites,
        quality,
        ..place
    }));
    let velocity = Some(Velocity::ecef(state.velocity.map(f64::from)));
    Some(Report { velocity, hdop: Some(state.hdop.into()), ..report })
}
