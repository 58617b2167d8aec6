use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, stuffing = Escape { escape: 0x1b, xor: 1, bytes: &[2, 3] }, trailer = [3])]
struct Packet(u32);

fn main() {}
