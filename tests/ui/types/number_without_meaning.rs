use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little, number)]
struct Message {
    mantissa: i32,
}

fn main() {}
