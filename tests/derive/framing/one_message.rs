use gnss::stream::Finder;
use gnss::{Auto, Bytes, Envelope, Frame};

use crate::bytes;

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    #[frame(default = 7, valid = sender != 0)]
    sender: u8,
    #[frame(id_of = message)]
    kind: Auto<u8>,
    #[frame(length_of = message..=extra)]
    length: Auto<u8>,
    message: Message,
    #[frame(extra)]
    extra: Bytes<4>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Height(Height),
    #[frame(id = 2)]
    Depth(Height),
    #[frame(id = 3, len = 1)]
    Code(u8),
    #[frame(id = 3)]
    Name(Bytes<3>),
}

#[derive(Debug, PartialEq, Frame)]
struct Height(#[frame(wire = u16, scale = 0.5)] f64);

fn written(encode: impl FnOnce(&mut [u8]) -> Option<usize>) -> Option<Vec<u8>> {
    let mut buffer = [0; 16];
    encode(&mut buffer).map(|len| buffer[..len].to_vec())
}

fn heights_in(spaced_hex: &str) -> Vec<Option<(f64, u8)>> {
    let stream = bytes(spaced_hex);
    let read = Packet::scan(&stream).frames().map(|frame| frame.message_with_header::<Height>());
    read.map(|read| read.map(|(height, header)| (height.0, header.id))).collect()
}

#[test]
fn the_header_chooses_among_the_ids_of_a_type() {
    let with_id = |id| written(|buffer| Packet::encode_message_with(&Height(2.5), buffer, |header| header.id = id));
    assert_eq!(written(|buffer| Packet::encode_message(&Height(2.5), buffer)), Some(bytes("aa 07 01 02 0005")));
    assert_eq!([with_id(2), with_id(3)], [Some(bytes("aa 07 02 02 0005")), None]);
    assert_eq!(heights_in("aa07 0102 0005  aa07 0202 0001  aa07 0302 0005"), [Some((2.5, 1)), Some((0.5, 2)), None]);
}

#[test]
fn a_payload_may_be_longer_by_what_extra_holds_but_not_shorter() {
    assert_eq!(heights_in("aa07 0101 00  aa07 0106 0005 01020304"), [None, Some((2.5, 1))]);
}

#[test]
fn what_would_not_read_back_is_not_written() {
    let name = |name: &[u8]| written(|buffer| Packet::encode_message(&Bytes::<3>::try_from(name).unwrap(), buffer));
    assert_eq!([name(b"ab"), name(b"a")], [Some(bytes("aa 07 03 02 6162")), None]);
    assert_eq!(written(|buffer| Packet::encode_message(&Height(-1.0), buffer)), None);
    assert_eq!(written(|buffer| Packet::encode_message_with(&Height(1.0), buffer, |header| header.sender = 0)), None);
}

#[test]
fn a_finder_gives_up_on_a_false_start_when_its_buffer_is_full_or_the_input_ends() {
    let stream = bytes("aa07 0106  aa07 0301 09");
    let offsets = |buffer_len: usize, ends: bool| {
        let mut finder = Finder::<Packet, _>::with_buffer(vec![0; buffer_len]);
        let mut offsets = Vec::new();
        finder.feed(&stream, |frame| offsets.push(frame.offset()));
        if ends {
            finder.finish(|frame| offsets.push(frame.offset()));
        }
        offsets
    };
    assert_eq!([offsets(5, false), offsets(10, true)], [[4], [4]]);
    assert_eq!([offsets(10, false), offsets(4, true), offsets(0, true)], [[]; 3] as [[u64; 0]; 3]);
}
