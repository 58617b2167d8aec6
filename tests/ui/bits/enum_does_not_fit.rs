use gnss_core::Frame;

#[derive(Frame)]
#[repr(u8)]
enum Mode {
    Off = 0,
    Precise = 4,
}

#[derive(Frame)]
#[frame(bits = u8)]
struct Message {
    #[frame(bits = 0..=1)]
    mode: Mode,
    #[frame(reserved)]
    reserved: u8,
}

fn main() {}
