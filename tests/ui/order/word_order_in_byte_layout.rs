use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, word_order = low_first)]
struct Message {
    time: u32,
}

fn main() {}
