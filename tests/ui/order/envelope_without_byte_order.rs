use gnss_core::Frame;

#[derive(Frame)]
#[frame(sync = [0x55])]
struct Message {
    week: u16,
}

fn main() {}
