#[frame(bits = u8)]
struct Status {
    #[frame(bit = 0)]
    locked: bool,
    #[frame(bits = 4..=7)]
    trim: i8,
    #[frame(reserved)]
    reserved: u8,
}
