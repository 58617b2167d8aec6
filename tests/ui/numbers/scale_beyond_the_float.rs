use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    #[frame(wire = u8, scale = 1e-46)]
    value: f32,
}

fn main() {}
