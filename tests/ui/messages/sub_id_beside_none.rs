use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, id = u8)]
enum Message {
    #[frame(id = 1, sub_id = 1)]
    Query,
    #[frame(id = 1)]
    Rate(u8),
}

fn main() {}
