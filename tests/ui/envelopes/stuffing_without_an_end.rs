use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big, stuffing = Slip)]
struct Open(Bytes<8>);

#[derive(Frame)]
#[frame(endian = big, stuffing = Cobs)]
struct Fixed(u32);

fn main() {}
