//! Positions from SBF blocks.

use gnss_tools::fix::{Quality, Report, Solution, Velocity, at_gps};

use super::{Details, Message, Method, Mode, Packet, PvtCartesian, PvtGeodetic, Time};
use crate::milliseconds;

/// What a block says about an epoch.
pub fn fix(packet: &Packet) -> Option<Report> {
    match &packet.message {
        Message::PvtGeodetic(pvt) => {
            let velocity = known([pvt.velocity_north, pvt.velocity_east]).map(Velocity::north_east);
            let solution = geodetic(pvt).and_then(|place| solution(place, pvt.mode, pvt.undulation, &pvt.details));
            Some(Report { velocity, ..at(pvt.time)? }.with(solution))
        }
        Message::PvtCartesian(pvt) => {
            let velocity = known([pvt.velocity_x, pvt.velocity_y, pvt.velocity_z]).map(Velocity::ecef);
            let solution = cartesian(pvt).and_then(|place| solution(place, pvt.mode, pvt.undulation, &pvt.details));
            Some(Report { velocity, ..at(pvt.time)? }.with(solution))
        }
        Message::Dop(dop) => Some(Report { hdop: dop.hdop, ..at(dop.time)? }),
        _ => None,
    }
}

fn at(time: Time) -> Option<Report> {
    Some(at_gps(time.week.map_or(-1, i64::from), milliseconds(time.time_of_week?)))
}

fn known<const N: usize>(values: [Option<f32>; N]) -> Option<[f64; N]> {
    values.iter().all(Option::is_some).then(|| values.map(|value| value.unwrap_or_default().into()))
}

fn geodetic(pvt: &PvtGeodetic) -> Option<Solution> {
    let place = Solution::at(pvt.latitude?.to_degrees(), pvt.longitude?.to_degrees())?;
    Some(Solution { height: pvt.height, rank: 1, ..place })
}

fn cartesian(pvt: &PvtCartesian) -> Option<Solution> {
    Solution::at_ecef([pvt.x?, pvt.y?, pvt.z?])
}

fn solution(place: Solution, mode: Mode, undulation: Option<f32>, details: &Details) -> Option<Solution> {
    let quality = match mode.method {
        Method::None => return None,
        _ if mode.two_dimensional => Quality::TwoD,
        Method::Differential | Method::Sbas => Quality::Differential,
        Method::RtkFixed | Method::MovingBaseFixed => Quality::RtkFixed,
        Method::RtkFloat | Method::MovingBaseFloat => Quality::RtkFloat,
        _ => Quality::ThreeD,
    };
    let altitude = place.height.zip(undulation).map(|(height, undulation)| height - f64::from(undulation));
    Some(Solution { altitude, quality: Some(quality), satellites: details.satellites.map(u16::from), ..place })
}
