//! The source table: a caster's list of streams.

use crate::Position;
use crate::text::printable;

/// One stream of a source table. A field that the caster leaves out is empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mountpoint {
    /// What a URL names it by.
    pub name: String,
    /// The station's place, usually the nearest town.
    pub place: String,
    /// Such as `RTCM 3.3`.
    pub format: String,
    /// The message numbers, each with its period in seconds.
    pub messages: String,
    /// Such as `GPS+GLO`.
    pub systems: String,
    /// A three-letter code.
    pub country: String,
    /// Roughly where the station is.
    pub position: Option<Position>,
    /// Whether it is silent until it has the rover's position.
    pub needs_position: bool,
    /// Whether it asks for a user and a password.
    pub needs_password: bool,
}

impl Mountpoint {
    /// The streams of a table. Lines about casters and networks are passed over.
    pub(crate) fn all_in(table: &[u8]) -> Vec<Self> {
        let records = table.split(|byte| b"\r\n".contains(byte)).filter_map(|line| line.strip_prefix(b"STR;"));
        records.map(Self::parse).collect()
    }

    fn parse(record: &[u8]) -> Self {
        let field = |index: usize| printable(record.split(|&byte| byte == b';').nth(index).unwrap_or_default());
        let degrees = |index: usize| field(index).parse::<f64>().ok();
        // Some casters count longitude from 0 to 360, and many write zeros for a station with no one place.
        let longitude = degrees(9).map(|east| if east > 180.0 { east - 360.0 } else { east });
        let place = degrees(8).zip(longitude).filter(|&place| place != (0.0, 0.0));
        Self {
            name: field(0),
            place: field(1),
            format: field(2),
            messages: field(3),
            systems: field(5),
            country: field(7),
            position: place.and_then(|(latitude, longitude)| Position::new(latitude, longitude)),
            needs_position: field(10) == "1",
            needs_password: matches!(field(14).as_str(), "B" | "D"),
        }
    }
}
