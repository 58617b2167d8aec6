use gnss_core::Frame;

#[derive(Frame)]
struct Message {
    #[frame(word_order = high_first)]
    time: u32,
}

fn main() {}
