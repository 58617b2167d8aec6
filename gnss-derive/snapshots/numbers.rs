/// A height.
#[frame(endian = big)]
struct Height {
    satellites: u8,
    #[frame(wire = i24, scale = 0.01, unit = "m")]
    height: f64,
}
