use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1, exact)]
    Move { x: u8, y: u8 },
}

fn main() {}
