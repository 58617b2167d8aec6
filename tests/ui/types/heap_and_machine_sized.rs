use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    count: usize,
    name: String,
    items: Vec<u8>,
}

fn main() {}
