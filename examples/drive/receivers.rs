//! What a receiver of each kind would send at one second of the drive.

use gnss::{Error, Frame, Packet, Text, italk, navigil, nmea, rtcm3, sbp, skytraq, ubx, zodiac};

use super::route::{DURATION, GEOID, State};

type Receiver = fn(&State) -> Result<Vec<Packet>, Error>;

/// They take turns, for equal times.
const RECEIVERS: [Receiver; 6] = [swift, venus, jupiter, itrax, tracker, sentences];

/// The whole drive, encoded.
pub fn record() -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    for second in 0..DURATION {
        let receiver = RECEIVERS[second as usize * RECEIVERS.len() / DURATION as usize];
        for packet in receiver(&State::at(second))? {
            bytes.extend(packet.encode_to_vec()?);
        }
    }
    for packet in u_blox(&State::at(DURATION - 1))? {
        bytes.extend(packet.encode_to_vec()?);
    }
    for message in reference_station(&State::at(DURATION - 1))? {
        bytes.extend(rtcm3::Packet::new(message).encode_to_vec()?);
    }
    Ok(bytes)
}

/// A message of zeros, for the fields that the drive has nothing to say about.
pub fn blank<T: Frame>() -> Result<T, Error> {
    T::decode(&vec![0; T::MIN_LEN])
}

pub fn swift(state: &State) -> Result<Vec<Packet>, Error> {
    use sbp::gnss::FixMode;
    use sbp::logging::{Log, LogLevel};
    use sbp::navigation::*;

    let (wn, seconds) = state.gps_time();
    let tow = seconds * 1000;
    let n_sats = state.satellites;
    let [n, e, up] = state.velocity.map(|speed| (speed * 1e3).round() as i32);
    let mut messages: Vec<sbp::Message> = Vec::new();
    if state.second == 0 {
        let text = Text::new("Synthetic drive in six protocols; no receiver recorded this")?;
        messages.push(Log { level: LogLevel::Info, text }.into());
    }
    let flags = GpsTimeFlags { time_source: TimeSource::Gnss, ..Default::default() };
    messages.push(GpsTime { wn, tow, ns_residual: 0, flags }.into());

    let flags = PositionFlags { fix_mode: FixMode::FixedRtk, ..Default::default() };
    let lat = state.latitude;
    let lon = state.longitude;
    let height = state.height();
    messages.push(PosLlh { tow, lat, lon, height, h_accuracy: 14, v_accuracy: 25, n_sats, flags }.into());

    let flags = VelocityFlags { velocity_mode: VelocityMode::MeasuredDoppler, ..Default::default() };
    messages.push(VelNed { tow, n, e, d: -up, h_accuracy: 30, v_accuracy: 55, n_sats, flags }.into());

    let send = |message| {
        let mut packet = sbp::Packet::new(message);
        packet.sender = 1228;
        packet.into()
    };
    Ok(messages.into_iter().map(send).collect())
}

pub fn venus(state: &State) -> Result<Vec<Packet>, Error> {
    let (week, seconds) = state.gps_time();
    let [position, velocity] = state.ecef();
    let hdop = state.hdop();
    let data = skytraq::NavigationData {
        fix_mode: skytraq::FixMode::ThreeDimensional,
        satellites: state.satellites,
        week,
        time_of_week: seconds.into(),
        latitude: state.latitude,
        longitude: state.longitude,
        height: state.height(),
        altitude: state.altitude,
        gdop: hdop * 2.0,
        pdop: hdop * 1.8,
        hdop,
        vdop: hdop * 1.5,
        tdop: hdop * 0.9,
        position,
        velocity,
    };
    Ok(vec![skytraq::Packet::new(data).into()])
}

pub fn jupiter(state: &State) -> Result<Vec<Packet>, Error> {
    let (week, seconds_of_week) = state.gps_time();
    let (year, rest) = state.utc();
    let [month, day, hour, minute, second] = rest.map(u16::from);
    let set_time = f64::from(state.second);
    let sequence = state.second as i16;
    let geodetic = zodiac::GeodeticPosition {
        set_time,
        sequence,
        measurement_sequence: sequence,
        satellites: state.satellites.into(),
        week,
        seconds_of_week,
        utc: zodiac::UtcTime { day, month, year, hour, minute, second },
        latitude: state.latitude.to_radians(),
        longitude: state.longitude.to_radians(),
        height: state.height(),
        geoid_separation: GEOID,
        ground_speed: state.speed(),
        course: state.course().to_radians(),
        climb_rate: state.velocity[2],
        horizontal_error: state.hdop() * 4.0,
        vertical_error: state.hdop() * 6.0,
        ..blank()?
    };
    let [position, velocity] = state.ecef();
    let ecef = zodiac::EcefPosition { set_time, sequence, measurement_sequence: sequence, position, velocity };
    Ok(vec![zodiac::Packet::new(geodetic).into(), zodiac::Packet::new(ecef).into()])
}

pub fn itrax(state: &State) -> Result<Vec<Packet>, Error> {
    let (week, seconds) = state.gps_time();
    let (year, rest) = state.utc();
    let [month, day, hour, minute, second] = rest.map(i16::from);
    let fix = italk::CustomFix {
        utc: italk::DateTime { year: year as i16, month, day, hour, minute, second: f64::from(second).try_into()? },
        ticks: state.second * 1000,
        week: week as i16,
        time_of_week: seconds as i32 * 1000,
        latitude: state.latitude.try_into()?,
        longitude: state.longitude.try_into()?,
        height: state.height().try_into()?,
        geoid_separation: GEOID.try_into()?,
        velocity_north: state.velocity[0].try_into()?,
        velocity_east: state.velocity[1].try_into()?,
        velocity_up: state.velocity[2].try_into()?,
        speed: state.speed().try_into()?,
        course: state.course().try_into()?,
        hdop: state.hdop().try_into()?,
        vdop: (state.hdop() * 1.5).try_into()?,
        pdop: (state.hdop() * 1.8).try_into()?,
        satellite_count: state.satellites.into(),
        satellites_used: italk::SatelliteMask::from_numbers(satellite_numbers(state).map(u32::from))?,
        time_of_week_fraction: italk::Float48::ZERO,
        aiding_altitude: italk::Float48::ZERO,
        ..blank()?
    };
    let mut packet = italk::Packet::new(fix);
    packet.source = italk::Address::RECEIVER;
    packet.destination = italk::Address::HOST;
    Ok(vec![packet.into()])
}

pub fn tracker(state: &State) -> Result<Vec<Packet>, Error> {
    let timestamp = navigil::time::from_unix(state.unix_time()).expect("the drive is before 2106");
    let mut packet = navigil::Packet::new(navigil::Tg2Report {
        trigger: navigil::WideReportTrigger::Timer,
        fix_timestamp: timestamp,
        latitude: state.latitude,
        longitude: state.longitude,
        altitude: state.altitude.round() as u16,
        satellites_in_fix: state.satellites,
        satellites_in_track: state.satellites + 2,
        speed: state.speed(),
        direction: state.course().round() as u16 % 360,
        battery_voltage: 4100,
        temperature: 14,
        ..blank()?
    });
    packet.preamble = true;
    packet.sender = 7001;
    packet.sequence = state.second as u16;
    packet.timestamp = timestamp;
    Ok(vec![packet.into()])
}

pub fn sentences(state: &State) -> Result<Vec<Packet>, Error> {
    use nmea::*;

    let (year, [month, day, hour, minute, second]) = state.utc();
    let time = Time::new(TimeOfDay { hour, minute, second, nanosecond: 0 })?;
    let (latitude, longitude) = (Latitude::new(state.latitude)?, Longitude::new(state.longitude)?);
    let gga = Gga {
        time,
        latitude,
        longitude,
        quality: Integer::new(FixQuality::Autonomous),
        satellite_count: Integer::new(state.satellites),
        hdop: Number::new(state.hdop())?,
        altitude: Measure::new(state.altitude)?,
        geoid_separation: Measure::new(GEOID)?,
        ..Gga::default()
    };
    let mut gsa = Gsa {
        selection: Letter::new(Selection::Automatic),
        fix: Integer::new(FixType::ThreeDimensional),
        hdop: gga.hdop,
        ..Gsa::default()
    };
    for (slot, number) in gsa.satellites.iter_mut().zip(satellite_numbers(state)) {
        *slot = Integer::new(number);
    }
    let rmc = Rmc {
        time,
        status: Letter::new(Status::Valid),
        latitude,
        longitude,
        speed: Number::new((state.speed() * 360_000.0 / 1852.0).round() / 100.0)?,
        course: Number::new(state.course())?,
        date: Date::new(CalendarDate { year, month, day })?,
        ..Rmc::default()
    };
    Ok(vec![Packet::new(gga).into(), Packet::new(gsa).into(), Packet::new(rmc).into()])
}

/// A second receiver, turned on as the car parks. It sees the sky, but has no fix yet.
fn u_blox(state: &State) -> Result<Vec<Packet>, Error> {
    use ubx::nav::{NavEoe, NavSat, Satellite, SatelliteFlags, SignalQuality};

    let time_of_week = state.gps_time().1 * 1000;
    let mut sky = NavSat { time_of_week, version: 1, ..Default::default() };
    for number in satellite_numbers(state).take(3) {
        let flags = SatelliteFlags { quality: SignalQuality::Acquired, ..Default::default() };
        let satellite = Satellite { satellite: number as u8, carrier_to_noise: 38, flags, ..Default::default() };
        sky.satellites.push(Satellite {
            elevation: 20 + 7 * number as i8,
            azimuth: 45 * number as i16,
            ..satellite
        })?;
    }
    let notice = ubx::inf::InfNotice { text: Text::new("ANTSTATUS=OK")? };
    let messages: [ubx::Message; 3] = [notice.into(), sky.into(), NavEoe { time_of_week }.into()];
    Ok(messages.map(|message| ubx::Packet::new(message).into()).into())
}

/// Corrections from a station far from the road, so that a track would show it if its position were taken for a fix.
fn reference_station(state: &State) -> Result<[rtcm3::Message; 3], Error> {
    use rtcm3::gnss_core::{Bitmap, ReversedBitmap};
    use rtcm3::msm::{Header, Msm4};
    use rtcm3::station::{Antenna, StationPosition};

    let position = StationPosition { has_gps: true, x: 6_378_137.0, ..Default::default() };
    let antenna = Antenna { descriptor: Text::new("SYNTHETIC")?, ..Default::default() };
    let header = Header {
        time_of_week: Some(state.gps_time().1 * 1000),
        satellites: ReversedBitmap(Bitmap::from_numbers([2, 5])?),
        signals: ReversedBitmap(Bitmap::from_numbers([2])?),
        cells: 0b11,
        ..Default::default()
    };
    let observations = Msm4 {
        header,
        whole_ranges: [Some(70), Some(76)].into(),
        rough_ranges: [300, 811].into(),
        fine_pseudoranges: [Some(1200), Some(-450)].into(),
        fine_phase_ranges: [Some(38_000), None].into(),
        locks: [15, 0].into(),
        half_cycles: [false; 2].into(),
        carrier_to_noise: [47, 33].into(),
    };
    Ok([position.into(), antenna.into(), rtcm3::Message::GpsMsm4(observations)])
}

fn satellite_numbers(state: &State) -> impl Iterator<Item = u16> {
    [2, 5, 7, 9, 13, 14, 17, 19, 22, 24, 28, 30].into_iter().take(state.satellites.into())
}
