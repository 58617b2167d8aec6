use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, stuffing = Slip, trailer = [0xc0])]
struct Packet {
    #[frame(optional_sync = [0x55])]
    led: bool,
    value: u8,
}

fn main() {}
