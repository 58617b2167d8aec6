//! Protocols that share a stream.

use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::stream::{Decoder, Event};
use gnss_tools::{Description, Protocols};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Counted {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<8>,
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Fixed {
    data: [u8; 3],
}

fn both() -> Protocols {
    Protocols::new().with(Description::of::<Counted>("counted")).with(Description::of::<Fixed>("fixed"))
}

fn summary(event: Event<'_>) -> (&'static str, usize) {
    (event.frame().map_or("gap", |frame| frame.protocol().name()), event.bytes().len())
}

#[test]
fn the_frame_that_ends_first_wins() {
    let stream = [0xaa, 1, 7, 0xaa, 4, 1, 2, 3, 4];
    assert_eq!(both().scan(&stream).map(summary).collect::<Vec<_>>(), [("counted", 3), ("fixed", 4), ("gap", 2)]);
}

#[test]
fn of_two_that_accept_the_same_bytes_the_later_wins() {
    let frame = [0xaa, 2, 7, 8];
    assert_eq!(both().scan(&frame).map(summary).collect::<Vec<_>>(), [("fixed", 4)]);
    let reversed = both().with(Description::of::<Counted>("COUNTED"));
    assert_eq!(reversed.names().collect::<Vec<_>>(), ["fixed", "COUNTED"]);
    assert_eq!(reversed.scan(&frame).map(summary).collect::<Vec<_>>(), [("COUNTED", 4)]);
}

#[test]
fn a_whole_frame_does_not_wait_for_a_longer_one() {
    let mut decoder = Decoder::new(&both(), 16);
    assert_eq!(decoder.push(&[0xaa, 0]), 2);
    assert_eq!(decoder.next_event().map(summary), Some(("counted", 2)));
}

#[test]
fn events_do_not_depend_on_how_the_input_is_cut() {
    let protocols = both();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let stream: Vec<_> = (0..40).map(|_| if random.u8(..3) == 0 { 0xaa } else { random.u8(..12) }).collect();
        let mut decoder = Decoder::new(&protocols, 4);
        let mut events = Vec::new();
        for chunk in stream.chunks(random.usize(1..=4)).map(Some).chain([None]) {
            match chunk {
                Some(chunk) => assert_eq!(decoder.push(chunk), chunk.len()),
                None => decoder.finish(),
            }
            while let Some(event) = decoder.next_event() {
                events.push(summary(event));
            }
        }
        assert_eq!(events, protocols.scan(&stream).map(summary).collect::<Vec<_>>(), "{stream:02x?}");
        assert_eq!(events.iter().map(|(_, len)| len).sum::<usize>(), stream.len());
    }
}

#[test]
fn an_empty_set_finds_only_gaps() {
    assert!(Protocols::new().scan(&[0xaa, 0]).all(|event| event.frame().is_none()));
}

#[test]
#[should_panic = "cannot name a protocol"]
fn a_name_that_would_need_escapes_is_refused() {
    let _ = Description::of::<Fixed>("a\"b");
}

#[test]
fn a_set_can_be_shared_between_threads() {
    let protocols = both();
    let count = || protocols.frames(&[0xaa, 0]).count();
    assert_eq!(std::thread::scope(|scope| scope.spawn(count).join().unwrap()), 1);
}
