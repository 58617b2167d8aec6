use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale(0.01))]
    height: i32,
}

fn main() {}
