#[frame(layout = bits)]
struct Cell {
    #[frame(wire = u3)]
    satellite: u8,
    smoothed: bool,
}
