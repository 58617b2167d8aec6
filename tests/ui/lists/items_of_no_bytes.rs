use gnss_core::{Frame, List};

#[derive(Frame)]
struct Mark;

#[derive(Frame)]
#[frame(endian = big)]
struct Message {
    marks: List<Mark, 4>,
}

fn main() {}
