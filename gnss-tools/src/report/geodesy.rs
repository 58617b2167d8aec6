//! Earth-centred coordinates to geodetic ones, on the WGS 84 ellipsoid.

const SEMI_MAJOR: f64 = 6_378_137.0;
const FLATTENING: f64 = 1.0 / 298.257_223_563;
const SEMI_MINOR: f64 = SEMI_MAJOR * (1.0 - FLATTENING);
const ECCENTRICITY_SQUARED: f64 = FLATTENING * (2.0 - FLATTENING);

/// Latitude and longitude in degrees, and height. Receivers with no fix send the Earth's centre, which gives `None`.
pub fn geodetic([x, y, z]: [f64; 3]) -> Option<[f64; 3]> {
    let from_axis = x.hypot(y);
    if !(6e6..1e9).contains(&from_axis.hypot(z)) {
        return None;
    }
    // Bowring's iteration on the reduced latitude. Two rounds are exact to well under a millimetre, in orbit too.
    let mut reduced = z.atan2((1.0 - FLATTENING) * from_axis);
    let mut latitude = 0.0;
    for _ in 0..2 {
        let (sin, cos) = reduced.sin_cos();
        let north = z + ECCENTRICITY_SQUARED / (1.0 - ECCENTRICITY_SQUARED) * SEMI_MINOR * sin.powi(3);
        let outward = from_axis - ECCENTRICITY_SQUARED * SEMI_MAJOR * cos.powi(3);
        latitude = north.atan2(outward);
        reduced = ((1.0 - FLATTENING) * north).atan2(outward);
    }
    let (sin, cos) = latitude.sin_cos();
    let height = from_axis * cos + z * sin - SEMI_MAJOR * (1.0 - ECCENTRICITY_SQUARED * sin * sin).sqrt();
    Some([latitude.to_degrees(), y.atan2(x).to_degrees(), height])
}

/// The north and east parts of an Earth-centred vector, at a place given in degrees.
pub fn north_east([x, y, z]: [f64; 3], latitude: f64, longitude: f64) -> [f64; 2] {
    let (sin_latitude, cos_latitude) = latitude.to_radians().sin_cos();
    let (sin_longitude, cos_longitude) = longitude.to_radians().sin_cos();
    let outward = x * cos_longitude + y * sin_longitude;
    [z * cos_latitude - outward * sin_latitude, y * cos_longitude - x * sin_longitude]
}

/// Moves a latitude and longitude in degrees to WGS 84, from a datum with this ellipsoid and this shift in metres.
pub fn to_wgs84(
    [latitude, longitude, height]: [f64; 3],
    semi_major_axis: f64,
    inverse_flattening: f64,
    [dx, dy, dz]: [f64; 3],
) -> Option<[f64; 3]> {
    let flattening = inverse_flattening.recip();
    let eccentricity_squared = flattening * (2.0 - flattening);
    let (sin, cos) = latitude.to_radians().sin_cos();
    let normal = semi_major_axis / (1.0 - eccentricity_squared * sin * sin).sqrt();
    let from_axis = (normal + height) * cos;
    let longitude = longitude.to_radians();
    let z = (normal * (1.0 - eccentricity_squared) + height) * sin;
    geodetic([from_axis * longitude.cos() + dx, from_axis * longitude.sin() + dy, z + dz])
}
