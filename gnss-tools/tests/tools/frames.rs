//! Finding frames in a live stream, and telling what they are.

use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::stream::Decoder;
use gnss_tools::{Description, Protocols};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55])]
struct Packet {
    sender: u8,
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message..=extra, max = 8)]
    length: Auto<u8>,
    message: Message,
    #[frame(extra)]
    extra: Bytes<8>,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Rate(u16),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<8> },
}

fn protocols() -> Protocols {
    Protocols::new().with(Description::of::<Packet>("own"))
}

fn frame(id: u8, payload: &[u8]) -> Vec<u8> {
    [&[0xaa, 0x55, 7, id, payload.len() as u8], payload].concat()
}

#[test]
fn only_bytes_after_a_known_layout_are_extra() {
    let identify = |id, payload| protocols().frames(&frame(id, payload)).next().unwrap().identify();
    for (payload, has_extra, fits) in [(&[0][..], false, false), (&[0, 5], false, true), (&[0, 5, 0], true, true)] {
        let identity = identify(1, payload);
        assert_eq!((identity.name, identity.has_extra, identity.misfit.is_none()), (Some("Rate"), has_extra, fits));
    }
    let unknown = identify(2, &[0, 5, 0]);
    assert_eq!((unknown.name, unknown.has_extra), (None, false));
}

#[test]
fn a_decoder_has_an_event_from_a_frames_last_byte_until_it_is_taken() {
    let frame = frame(1, &[0, 5]);
    let mut decoder = Decoder::new(&protocols(), 64);
    assert_eq!(decoder.push(&frame[..6]), 6);
    assert!(!decoder.has_event());
    assert_eq!(decoder.push(&frame[6..]), 1);
    assert!(decoder.has_event());
    assert_eq!(decoder.next_event().unwrap().bytes(), frame);
    assert!(!decoder.has_event());
}

#[test]
fn a_protocol_is_debugged_by_its_name() {
    assert_eq!(format!("{:?}", protocols().named("own").unwrap()), r#"Protocol("own")"#);
}

#[test]
fn silence_frees_a_frame_behind_a_false_start() {
    let false_start = &frame(2, &[0; 8])[..5];
    let stream = [false_start, &frame(2, &[])].concat();
    let mut decoder = Decoder::new(&protocols(), 64);
    assert_eq!(decoder.push(&stream), stream.len());
    assert!(!decoder.has_event());
    decoder.idle();
    assert_eq!(decoder.next_event().unwrap().bytes(), false_start);
    assert_eq!(decoder.next_event().unwrap().frame().unwrap().offset(), 5);
}
