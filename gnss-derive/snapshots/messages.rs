#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Height(Height),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<32> },
}
