use gnss_core::Frame;

#[derive(Frame)]
#[frame(endian = big, layout = bits)]
struct Message {
    #[frame(endian = little)]
    station: u16,
}

fn main() {}
