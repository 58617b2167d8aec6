use gnss_core::{Bytes, Frame};

#[derive(Frame)]
#[frame(endian = big)]
struct Pair<T>(T, T);

const _: usize = Pair::<Bytes<4>>::MIN_LEN;

fn main() {}
