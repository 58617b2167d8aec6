//! Where we differ from pyrtcm on purpose. docs/rtcm3.md has the same list.

/// The value that we give for one of pyrtcm's.
pub fn converted(name: &str, value: f64) -> f64 {
    let power = |exponent| 2_f64.powi(exponent);
    match name {
        // pyrtcm leaves these as they are sent.
        "DF121" => value * power(-40),
        "DF124" | "DF125" | "DF135" => value * power(-30),
        "DF133" => value * power(-31),
        "DF110" => value * 15.0,
        "DF107 second" => value * 30.0,
        "DF040" => value - 7.0,
        "DF166" | "DF168" => value + 6_370_000.0,
        "DF167" | "DF169" => value + 6_350_000.0,
        "DF173" => value + 993_000.0,
        "DF472" | "DF474" | "DF475" => value + 1.0,
        "DF564" => value + 1900.0,
        // pyrtcm gives millimetres.
        "DF365" | "DF366" | "DF367" | "DF368" | "DF369" | "DF370" | "DF376" | "DF377" | "DF378" => value / 1000.0,
        // pyrtcm has a step of 0.00002 ppm, and `rtcm-rs` 0.00001.
        "DF162" => value / 2.0,
        _ => value,
    }
}

/// What pyrtcm gives where we have `None`.
pub fn no_value(name: &str) -> Option<f64> {
    Some(match name {
        "DF054" | "DF397" => 255.0,
        "DF012" | "DF018" | "DF042" | "DF048" => -262.144,
        "DF017" | "DF047" => -163.84,
        "DF399" => -8192.0,
        "DF400" | "DF405" => -1.0 / 1024.0,
        "DF401" | "DF406" => -1.0 / 256.0,
        "DF404" => -1.6384,
        "DF423" | "DF424" | "DF425" | "DF426" => -655.36,
        "DF166" | "DF167" | "DF168" | "DF169" | "DF564" => 0.0,
        _ => return None,
    })
}

/// The names and widths of the parts of a field that pyrtcm reads as one number.
pub fn parts(name: &str) -> Option<[(&'static str, usize); 3]> {
    (name == "DF107").then_some([("DF107 hour", 5), ("DF107 minute", 6), ("DF107 second", 1)])
}
