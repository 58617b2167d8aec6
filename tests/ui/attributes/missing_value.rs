use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale)]
    height: i32,
}

fn main() {}
