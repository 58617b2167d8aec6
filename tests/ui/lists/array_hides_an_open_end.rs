use gnss_core::{Bytes, Frame, List};

type Blocks = [Bytes<4>; 1];
type Rows = List<Bytes<4>, 2>;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    blocks: Blocks,
    last: u8,
}

#[derive(Frame)]
#[frame(endian = big)]
struct Table {
    rows: Rows,
}

fn main() {}
