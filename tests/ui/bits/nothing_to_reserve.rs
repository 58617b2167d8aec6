use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = 0..=7)]
    mode: u8,
    #[frame(reserved)]
    reserved: u8,
}

fn main() {}
