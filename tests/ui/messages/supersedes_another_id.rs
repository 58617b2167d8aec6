use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1, len = 2, supersedes = Old)]
    New(u16),
    #[frame(id = 2)]
    Old(u8),
}

fn main() {}
