use gnss_core::Frame;

#[derive(Frame)]
#[frame(bits = u16)]
struct Message {
    #[frame(bit = 0)]
    valid: bool,
    #[frame(reserved)]
    reserved: u8,
}

fn main() {}
