use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet(u8);

#[derive(Frame)]
#[frame(envelope, endian = big)]
enum Port {
    First(Packet),
    Again(Packet),
    Nothing,
}

fn main() {}
