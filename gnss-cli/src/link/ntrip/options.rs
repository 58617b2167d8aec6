//! The options of an NTRIP link.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use gnss_ntrip::{Backoff, Position, Version};

use crate::seconds;

const DEFAULT_STALL: Duration = Duration::from_secs(30);

#[derive(clap::Args, Clone, Debug, Default, PartialEq)]
#[group(id = "ntrip")]
pub struct Options {
    /// Tell the caster that the rover is here: degrees north and east, and metres above sea level
    #[arg(long, value_name = "LAT,LON[,ALT]", value_parser = parse_position, allow_hyphen_values = true)]
    #[arg(help_heading = "NTRIP")]
    pub position: Option<Position>,

    /// Ask only for this version [default: 2, and 1 if the caster rejects that]
    #[arg(long = "ntrip-version", id = "ntrip_version", value_name = "VERSION", help_heading = "NTRIP")]
    #[arg(value_parser = PossibleValuesParser::new(["1", "2"]).map(|number| if number == "1" { Version::One } else { Version::Two }))]
    pub version: Option<Version>,

    /// The first pause before calling the caster again; it doubles while calls fail [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse_wait, help_heading = "NTRIP")]
    reconnect: Option<Duration>,

    /// End the input when the caster hangs up
    #[arg(long, conflicts_with = "reconnect", help_heading = "NTRIP")]
    pub no_reconnect: bool,

    /// Give up a connection that has been silent for this long [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = parse_wait, help_heading = "NTRIP")]
    stall: Option<Duration>,
}

impl Options {
    pub(super) fn backoff(&self) -> Backoff {
        Backoff::new(self.reconnect.unwrap_or(Backoff::POLITE))
    }

    pub(super) fn stall(&self) -> Duration {
        self.stall.unwrap_or(DEFAULT_STALL)
    }
}

fn parse_wait(text: &str) -> Result<Duration, &'static str> {
    Some(seconds::parse(text)?).filter(|wait| !wait.is_zero()).ok_or("expected more than 0 seconds")
}

pub fn parse_position(text: &str) -> Result<Position, &'static str> {
    const FORM: &str = "expected a latitude and a longitude in degrees, and a height if you like, as in 52.06,-5.14,40";
    let numbers: Result<Vec<f64>, _> = text.split(',').map(|number| number.trim().parse()).collect();
    let (latitude, longitude, altitude) = match numbers.as_deref() {
        Ok(&[latitude, longitude]) => (latitude, longitude, 0.0),
        Ok(&[latitude, longitude, altitude]) if altitude.is_finite() => (latitude, longitude, altitude),
        _ => return Err(FORM),
    };
    let mut position = Position::new(latitude, longitude).ok_or(FORM)?;
    position.altitude = altitude;
    Ok(position)
}
