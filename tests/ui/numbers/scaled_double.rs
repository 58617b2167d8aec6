use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(wire = f64, scale = 0.1)]
    range: f64,
}

fn main() {}
