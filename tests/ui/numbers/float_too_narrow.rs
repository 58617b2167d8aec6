use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(wire = i32, scale = 1e-7)]
    latitude: f32,
}

fn main() {}
