use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale = 0.01)]
    height: f64,
}

fn main() {}
