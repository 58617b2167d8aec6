use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(wire = u16, scale = 0.001, offset = 1e9)]
    frequency: f32,
}

fn main() {}
