//! Links that pause, fail, and go on after their end.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use gnss::stream::{Codec, Decoder, Port, Received, StreamReader};
use gnss::{Envelope, Event, Frame, Packet, Protocol};
use tokio_util::bytes::BytesMut;
use tokio_util::codec::Decoder as _;

/// From SkyTraq's specification: a position rate of 1 Hz.
const FRAME: &[u8] = b"\xa0\xa1\x00\x02\x86\x01\x87\r\n";
const FALSE_START: &[u8] = b"\xa0\xa1\x01\x00";
/// A sentence with no line end, which only the end of the input completes.
const LAST_LINE: &[u8] = b"$PABC,1*0D";

struct Script(VecDeque<Result<Vec<u8>, ErrorKind>>);

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(Vec::new()))?.as_slice().read(buffer)
    }
}

fn reader<const N: usize>(reads: [Result<Vec<u8>, ErrorKind>; N]) -> StreamReader<Packet, Script> {
    StreamReader::new(Script(reads.into()))
}

fn summary(event: Event<'_, Packet>) -> (&'static str, usize) {
    (if event.frame().is_some() { "frame" } else { "gap" }, event.bytes().len())
}

fn next(reader: &mut StreamReader<Packet, Script>) -> Result<Option<(&'static str, usize)>, ErrorKind> {
    reader.next_event().map(|event| event.map(summary)).map_err(|error| error.kind())
}

fn fed(decoder: &mut Decoder<Packet, Vec<u8>>, chunk: &[u8]) -> Vec<(&'static str, usize)> {
    let mut events = Vec::new();
    decoder.feed(chunk, |event| events.push(summary(event)));
    events
}

#[test]
fn a_reader_tries_again_when_interrupted_and_says_what_it_has_ready() {
    let mut reader = reader([Err(ErrorKind::Interrupted), Ok(FRAME.repeat(2))]);
    assert_eq!(next(&mut reader), Ok(Some(("frame", 9))));
    assert!(reader.has_event());
    assert_eq!(next(&mut reader), Ok(Some(("frame", 9))));
    assert!(!reader.has_event());
}

#[test]
fn a_time_out_frees_what_a_false_start_holds_back_and_another_error_does_not() {
    let held = [FALSE_START, FRAME].concat();
    let mut reader =
        reader([Ok(held), Err(ErrorKind::BrokenPipe), Err(ErrorKind::TimedOut), Err(ErrorKind::WouldBlock)]);
    let expected =
        [Err(ErrorKind::BrokenPipe), Ok(Some(("gap", 4))), Ok(Some(("frame", 9))), Err(ErrorKind::WouldBlock)];
    assert_eq!([(); 4].map(|()| next(&mut reader)), expected);
}

#[test]
fn a_narrowed_reader_takes_other_protocols_for_a_gap() {
    let mut reader = reader([Ok(FRAME.into())]).starting_with(Protocol::Nmea.starts());
    assert_eq!(next(&mut reader), Ok(Some(("gap", 9))));
}

#[test]
fn narrowing_forgets_a_frame_that_was_seen_but_not_given_out() {
    let stream = [b"--", FRAME].concat();
    let mut scan = Packet::scan(&stream);
    assert_eq!(scan.next().map(summary), Some(("gap", 2)));
    assert_eq!(scan.starting_with(Protocol::Nmea.starts()).map(summary).collect::<Vec<_>>(), [("gap", 9)]);
}

#[test]
fn a_decoder_that_has_finished_waits_again_once_more_bytes_come() {
    let mut decoder = Decoder::new();
    assert_eq!(decoder.push(&[FRAME, LAST_LINE].concat()), 19);
    assert_eq!(decoder.next_event().map(summary), Some(("frame", 9)));
    assert_eq!(decoder.held(), 10);
    decoder.finish();
    decoder.filled(0);
    assert_eq!(fed(&mut decoder, &[]), [("frame", 10)]);

    assert_eq!(fed(&mut decoder, LAST_LINE), []);
    assert_eq!(fed(&mut decoder, b"\r\n"), [("frame", 12)]);
}

#[test]
fn a_codec_that_has_met_the_end_waits_again_once_more_bytes_come() {
    let is_packet = |received: io::Result<Option<Received<Packet>>>| matches!(received, Ok(Some(Received::Packet(_))));
    let mut codec = Codec::new();
    let mut pending = BytesMut::from(&[FRAME, LAST_LINE].concat()[..]);
    assert!(is_packet(codec.decode_eof(&mut pending)) && is_packet(codec.decode(&mut pending)));
    pending.extend(LAST_LINE);
    assert!(!is_packet(codec.decode(&mut pending)));

    let mut codec = Codec::new();
    let mut pending = BytesMut::from(&[FRAME, &LAST_LINE[..4]].concat()[..]);
    assert!(is_packet(codec.decode_eof(&mut pending)));
    pending.extend(&LAST_LINE[4..]);
    assert!(!is_packet(codec.decode(&mut pending)));
}

#[test]
fn silence_frees_the_noise_so_far_but_not_what_comes_later() {
    let mut decoder = Decoder::new();
    assert_eq!(fed(&mut decoder, b"---"), []);
    decoder.idle();
    assert_eq!(fed(&mut decoder, &[]), [("gap", 3)]);
    assert_eq!(fed(&mut decoder, b"---"), []);
}

#[test]
fn noise_ends_where_a_frame_that_is_cut_off_begins() {
    let stream = [b"---", &FRAME[..6]].concat();
    assert_eq!(Packet::scan(&stream).map(summary).collect::<Vec<_>>(), [("gap", 3), ("gap", 6)]);
}

#[test]
fn a_frame_that_can_never_fit_the_buffer_comes_out_as_gaps() {
    let mut decoder = Decoder::with_buffer(vec![0; 5]);
    assert_eq!(fed(&mut decoder, &FRAME[..4]), []);
    assert_eq!(fed(&mut decoder, &FRAME[4..5]), [("gap", 5)]);
}

#[test]
fn an_event_prints_its_place_and_bytes() {
    let event = Packet::scan(FRAME).next().unwrap();
    assert_eq!(format!("{event:?}"), format!("RawFrame {{ offset: 0, bytes: {FRAME:?} }}"));
}

#[test]
fn a_decoder_with_no_room_at_all_takes_nothing_and_does_not_wait() {
    assert_eq!(fed(&mut Decoder::with_buffer(Vec::new()), FRAME), []);
}

#[test]
fn a_port_says_why_it_could_not_send() {
    let packet = Packet::decode(FRAME).unwrap();
    let error =
        |room: &mut [u8], scratch: &mut [u8]| Port::new(room, [0; 0]).send(&packet, scratch).unwrap_err().to_string();
    assert!(error(&mut [0; 9], &mut [0; 8]).contains("the output needs room for"));
    assert_eq!(error(&mut [0; 8], &mut [0; 9]), "the device failed: Full");
}
