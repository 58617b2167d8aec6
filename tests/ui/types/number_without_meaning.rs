use gnss::Frame;

#[derive(Frame)]
#[frame(endian = little, number)]
struct Message {
    mantissa: i32,
}

fn main() {}
