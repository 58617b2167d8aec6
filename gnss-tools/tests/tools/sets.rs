//! Protocols that share a stream.

use gnss_core::checksum::Xor;
use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::explain::Explainer;
use gnss_tools::stream::{Decoder, Event, Reason};
use gnss_tools::{Description, Protocol, Protocols};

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

#[test]
fn a_set_is_debugged_by_its_names() {
    assert_eq!(format!("{:?}", both()), r#"["counted", "fixed"]"#);
}

#[test]
fn a_protocol_has_what_its_description_says_and_nothing_more() {
    let description = Description::of::<Fixed>("fixed")
        .title("Fixed frames")
        .example("decode log", "Read a log")
        .lacks_checksum(|frame| frame[1] == 0)
        .alters_flash(|packet| packet.data[0] == 1)
        .swapped_header(|bytes| Some(*bytes.first()? == 0x55));
    let protocol = Protocol::from(description);
    assert_eq!(protocol.title(), "Fixed frames");
    assert_eq!(protocol.examples(), [("decode log", "Read a log")]);
    assert_eq!(protocol.sync(), [0xaa]);
    assert_eq!(protocol.swapped_header().unwrap()(&[0x55]), Some(true));
    let frames = [[0xaa, 0, 0, 0], [0xaa, 1, 0, 0]];
    assert_eq!(frames.map(|frame| protocol.lacks_checksum(&frame)), [true, false]);
    assert_eq!(frames.map(|frame| protocol.alters_flash(&frame)), [false, true]);
    assert!(!protocol.has_fixes());
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa], trailer = [0x0d])]
struct Short(u8);

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x55, 0x01], trailer = [0x0a])]
struct Marked(u8);

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0x66])]
struct Other(u8);

#[test]
fn a_frame_is_not_checked_if_only_one_protocol_has_its_first_byte() {
    let protocols = Protocols::new().with(Description::of::<Short>("short"));
    assert_eq!(protocols.of_frame(&[0xaa, 1, 2]).map(Protocol::name), Some("short"));
}

#[test]
fn what_one_protocol_refuses_waits_while_it_may_be_anothers_frame() {
    let protocols = Protocols::new().with(Description::of::<Fixed>("fixed")).with(Description::of::<Short>("short"));
    let mut decoder = Decoder::new(&protocols, 16);
    assert_eq!(decoder.push(&[0xaa, 1, 2]), 3);
    assert!(!decoder.has_event());
    assert_eq!(decoder.push(&[3]), 1);
    assert_eq!(decoder.next_event().map(summary), Some(("fixed", 4)));
}

#[test]
fn a_gap_belongs_to_the_protocol_whose_fault_it_reports() {
    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa, 0x55])]
    struct LongSync {
        data: u8,
        #[frame(checksum = Xor, over = data)]
        sum: Auto<u8>,
    }

    #[derive(Frame)]
    #[frame(endian = big, sync = [0xaa])]
    struct ShortSync {
        data: u16,
        #[frame(checksum = Xor, over = data)]
        sum: Auto<u8>,
    }

    let protocols =
        Protocols::new().with(Description::of::<LongSync>("long")).with(Description::of::<ShortSync>("short"));
    // Both find a wrong checksum, and the one that was added later is asked first.
    let Some(Event::Gap(gap)) = protocols.scan(&[0xaa, 0x55, 1, 7]).next() else { panic!("no gap") };
    assert_eq!(gap.reason(), Reason::Damaged(ShortSync::decode(gap.bytes()).err().unwrap()));
    assert_eq!(protocols.of_gap(gap).map(Protocol::name), Some("short"));
}

#[test]
fn a_start_belongs_to_a_whole_frame_then_to_a_possible_one_then_to_the_longest_sync() {
    let two = Protocols::new().with(Description::of::<Marked>("marked")).with(Description::of::<Other>("other"));
    let three = two.clone().with(Description::of::<Fixed>("fixed"));
    for (protocols, start, name) in [
        (&three, &[0xaa, 0x66, 1, 2][..], Some("other")),
        (&three, &[0xaa, 0x55, 1, 2], Some("fixed")),
        (&three, &[0xaa, 0x55, 1], Some("marked")),
        (&three, &[0xaa, 0x55, 2], Some("fixed")),
        (&two, &[0xaa, 0x55, 2], Some("marked")),
        (&two, &[0x55], None),
    ] {
        assert_eq!(protocols.of_start(start).map(Protocol::name), name, "{start:02x?}");
    }
}

#[derive(Frame)]
#[frame(endian = big, sync = b"A")]
struct OneLetter {
    data: [u8; 3],
}

#[derive(Frame)]
#[frame(endian = big, sync = b"AB")]
struct TwoLetters {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<32>,
}

#[test]
fn text_is_a_damaged_frame_only_after_two_sync_bytes() {
    let reason = |protocol: Protocol| {
        let protocols = Protocols::new().with(protocol.clone());
        let Some(Event::Gap(gap)) = protocols.scan(b"AB ").next() else { panic!("no gap") };
        protocol.reason(gap)
    };
    assert_eq!(reason(Description::of::<OneLetter>("one").into()), Reason::Noise);
    assert_eq!(reason(Description::of::<TwoLetters>("two").into()), Reason::Truncated);
}

#[test]
fn a_binary_frame_is_shown_in_hex_though_it_is_all_printable() {
    let protocols = Protocols::new().with(Description::of::<TwoLetters>("two"));
    let mut line = Vec::new();
    Explainer::new(&protocols).line(&mut line, protocols.scan(b"AB\t123456789").next().unwrap()).unwrap();
    let line = String::from_utf8(line).unwrap();
    assert!(line.contains("data=0x313233"), "{line}");
}

#[test]
#[cfg(feature = "tasks")]
fn a_task_replaces_only_one_of_its_name() {
    #[derive(clap::Args)]
    struct NoArgs {}

    let task = |name| gnss_tools::task::Task::new(name, |_: NoArgs, _| Ok(()));
    let protocol = Protocol::from(Description::of::<Fixed>("fixed").task(task("a")).task(task("b")).task(task("a")));
    assert_eq!(protocol.tasks().iter().map(|task| task.name()).collect::<Vec<_>>(), ["b", "a"]);
}
