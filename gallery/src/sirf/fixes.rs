//! Positions from SiRF messages.

use gnss_tools::fix::{Quality, Report, Solution, Timing, Velocity, at_gps};

use super::{Message, Method, Mode, Packet};
use crate::{full_week, milliseconds};

/// One message gives the time in hundredths of a second, and the other in thousandths, which are dropped.
pub const TIMING: Timing = Timing { tolerance: 10, ..Timing::GPS };

/// What a packet says about an epoch.
pub fn fix(packet: &Packet) -> Option<Report> {
    match &packet.message {
        Message::Navigation(navigation) => {
            // Every firmware sends this message, so it goes first, and a track is from one source throughout.
            let place =
                Solution::at_ecef(navigation.position.map(f64::from)).map(|place| Solution { rank: 1, ..place });
            let report = at_gps(full_week(navigation.week), milliseconds(navigation.time_of_week));
            let report = Report {
                velocity: Some(Velocity::ecef(navigation.velocity).ranked(1)),
                hdop: Some(navigation.hdop),
                ..report
            };
            Some(report.with(solution(place, navigation.mode, navigation.satellites)))
        }
        Message::Geodetic(geodetic) => {
            let place = Solution::at(geodetic.latitude, geodetic.longitude).map(|place| Solution {
                height: Some(geodetic.height),
                altitude: Some(geodetic.altitude),
                ..place
            });
            let report = at_gps(full_week(geodetic.week), milliseconds(geodetic.time_of_week) / 10 * 10);
            let report = Report { velocity: Velocity::ground(Some(geodetic.speed), Some(geodetic.course)), ..report };
            Some(report.with(solution(place, geodetic.mode, geodetic.satellites)))
        }
        _ => None,
    }
}

fn solution(place: Option<Solution>, mode: Mode, satellites: u8) -> Option<Solution> {
    let quality = match mode.method {
        Method::None => return None,
        Method::DeadReckoning => Quality::DeadReckoning,
        _ if mode.differential => Quality::Differential,
        Method::MoreSatellites | Method::LeastSquares3d => Quality::ThreeD,
        _ => Quality::TwoD,
    };
    Some(Solution { quality: Some(quality), satellites: Some(satellites.into()), ..place? })
}
