use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1..=7)]
    Channel(u8),
}

fn main() {}
