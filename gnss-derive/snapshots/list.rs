struct Levels {
    #[frame(count = u8)]
    levels: List<u16, 4>,
}
