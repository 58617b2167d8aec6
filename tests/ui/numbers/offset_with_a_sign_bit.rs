use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(wire = sm8, offset = 1.0)]
    drift: f64,
}

fn main() {}
