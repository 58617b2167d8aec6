use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale = 0.01 unit = "m")]
    height: i32,
}

fn main() {}
