#[repr(u8)]
enum Mode {
    Car = 0,
    Boat = 3,
    #[frame(unknown)]
    Unknown(u8),
}
