#[frame(endian = big, sync = [0xa0, 0xa2])]
struct Packet {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message, max = 32)]
    length: Auto<u8>,
    message: Message,
    #[frame(checksum = Sum<u8>, over = id..=message)]
    checksum: Auto<u8>,
}
