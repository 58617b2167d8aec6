use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1, len = 1)]
    Rate(u16),
}

fn main() {}
