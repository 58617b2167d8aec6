//! Where we and pyubx2 differ on purpose. `docs/ubx.md` has the same list.

/// The unit that u-blox gives for an attribute which pyubx2 does not bring to metres: ours, and how many make one.
pub fn unit(message: &str, name: &str) -> Option<(&'static str, f64)> {
    const MM: Option<(&str, f64)> = Some(("m", 1e3));
    const CM: Option<(&str, f64)> = Some(("m", 1e2));
    const TENTH_MM: Option<(&str, f64)> = Some(("m", 1e4));
    const MM_PER_S: Option<(&str, f64)> = Some(("m/s", 1e3));
    const CM_PER_S: Option<(&str, f64)> = Some(("m/s", 1e2));
    match (message, name) {
        ("NAV-HPPOSECEF", "pAcc") => MM,
        ("NAV-POSECEF" | "NAV-SOL", "pAcc") => CM,
        ("NAV-VELNED" | "NAV-VELECEF" | "NAV-SOL", "velN" | "velE" | "velD" | "speed" | "gSpeed" | "sAcc") => CM_PER_S,
        ("NAV-SVINFO", "prRes") | ("NAV-SBAS" | "NAV-SLAS", "prc" | "ic") => CM,
        // pyubx2 takes 2³² steps to a turn, and IMES has 2²⁵.
        ("RXM-IMES", "lon") => Some(("deg", 1.0 / 128.0)),
        ("NAV-PL", "plPosHorizOrient" | "plVelHorizOrient") => Some(("deg", 1e2)),
        (_, "velN" | "velE" | "velD" | "speed" | "gSpeed" | "sAcc" | "plVel1" | "plVel2" | "plVel3") => MM_PER_S,
        (_, "ecefVX" | "ecefVY" | "ecefVZ" | "staticHoldThresh") => CM_PER_S,
        (_, "ecefX" | "ecefY" | "ecefZ" | "meanX" | "meanY" | "meanZ" | "ecefZOrAlt") => CM,
        (_, "relPosN" | "relPosE" | "relPosD" | "relPosLength") => CM,
        (_, "height" | "hMSL" | "hAcc" | "vAcc" | "accN" | "accE" | "accD" | "accLength") => MM,
        (_, "errEllipseMajor" | "errEllipseMinor" | "plPos1" | "plPos2" | "plPos3") => MM,
        (_, "fixedPosAcc" | "svinAccLimit") => MM,
        (_, "meanXHP" | "meanYHP" | "meanZHP" | "meanAcc") => TENTH_MM,
        (_, "meanV") => Some(("m²", 1e6)),
        (_, "pos1Lat") => Some(("deg", 8_388_608.0 / 180.0)),
        (_, "pos1Lon") => Some(("deg", 16_777_216.0 / 360.0)),
        _ => None,
    }
}

/// Whether pyubx2 gives the bits of a signed number as unsigned.
pub fn lacks_sign(name: &str) -> bool {
    matches!(name, "dataField" | "pos1Lat" | "pos1Lon")
}

/// What only pyubx2 has at its place, as the message and the attribute.
pub const ONLY_THEIRS: &[(&str, &str)] = &[
    // pyubx2 gives the floor 8 bits where it has 9, which moves the other three.
    ("RXM-IMES", "pos2Floor"),
    ("RXM-IMES", "pos2Alt"),
    ("RXM-IMES", "pos2Acc"),
    ("RXM-IMES", "pos2Valid"),
    // Four bits cannot hold a signed number of milliseconds. Version 3 has it as a field of its own.
    ("SEC-OSNMA", "timSyncReqDiff"),
];

/// What only we have at its place, as the message and the field.
pub const ONLY_OURS: &[(&str, &str)] = &[
    ("RXM-IMES", "height.floor"),
    ("RXM-IMES", "height.height"),
    ("RXM-IMES", "height.accuracy"),
    ("RXM-IMES", "height.valid"),
    ("ESF-MEAS", "calibrated_time"),
    // Reserved in pyubx2; `ublox` has them.
    ("NAV-PL", "position_invalid_reason"),
    ("NAV-PL", "velocity_invalid_reason"),
    ("NAV-PL", "time_invalid_reason"),
    ("RXM-RAWX", "version"),
    // Bits that are unused here, in a type of flags that another message shares.
    ("CFG-PRT", "output.rtcm2"),
    ("CFG-VALDEL", "layers.ram"),
    ("HNR-PVT", "valid.magnetic_declination"),
    ("LOG-BATCH", "valid.fully_resolved"),
    ("LOG-BATCH", "valid.magnetic_declination"),
    ("LOG-BATCH", "flags.heading_valid"),
    ("LOG-BATCH", "flags.carrier_solution"),
];
