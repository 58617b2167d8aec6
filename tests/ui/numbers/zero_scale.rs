use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(wire = i32, scale = 0.0)]
    height: f64,
}

fn main() {}
