//! Durations on the command line.

use std::time::Duration;

/// Parses `2`, `0.5`, `2s` or `500ms`.
pub fn parse(text: &str) -> Result<Duration, &'static str> {
    let (number, unit) = text.strip_suffix("ms").map_or((text.trim_end_matches('s'), 1.0), |number| (number, 1e-3));
    let duration = number.parse().ok().and_then(|number: f64| Duration::try_from_secs_f64(number * unit).ok());
    duration.ok_or("expected seconds, such as 2 or 0.5")
}
