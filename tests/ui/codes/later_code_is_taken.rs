use gnss_core::Frame;

#[derive(Frame)]
#[frame(wire = u8, later = { Stopped = 0 })]
enum Speed {
    Slow,
    #[frame(unknown)]
    Unknown(u8),
}

fn main() {}
