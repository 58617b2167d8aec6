use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(reserved)]
    low: u8,
    #[frame(reserved)]
    high: u8,
}

fn main() {}
