use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Status {
    #[frame(bits = 0..=7, wire = u8, scale = 0.0)]
    dilution: f64,
}

fn main() {}
