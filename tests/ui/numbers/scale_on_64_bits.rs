use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = little)]
struct Message {
    #[frame(scale = 1e-9)]
    time: u64,
}

fn main() {}
