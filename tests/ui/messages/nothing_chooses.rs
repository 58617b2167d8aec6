use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big)]
enum Message {
    Rate(u16),
}

fn main() {}
