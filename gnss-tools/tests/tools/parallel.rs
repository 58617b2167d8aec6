//! Scanning on several threads.

use std::convert::Infallible;
use std::sync::{Arc, Condvar, Mutex};
use std::thread::{self, ThreadId};
use std::time::Duration;

use fastrand::Rng;
use gnss_core::checksum::{Fletcher16, Xor};
use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::parallel::{Batch, Collector, Workers};
use gnss_tools::stream::{Decoder, Event, Reason};
use gnss_tools::{Description, Protocols};

/// Its payload has room for many frames.
#[derive(Frame)]
#[frame(endian = big, sync = [0xb5, 0x62])]
struct Long {
    #[frame(length_of = data)]
    length: Auto<u16>,
    data: Bytes<600>,
    #[frame(checksum = Fletcher16, over = length..=data)]
    sum: Auto<u16>,
}

/// One that is cut short can pass its checks.
#[derive(Frame)]
#[frame(endian = big, sync = [0xaa, 0xaa], trailer = [0x0d])]
struct Weak {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<40>,
    #[frame(checksum = Xor, over = data)]
    sum: Auto<u8>,
}

/// With no checksum, a scan that starts in the wrong place can stay out of step for long.
#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Unchecked {
    #[frame(length_of = data)]
    length: Auto<u8>,
    data: Bytes<8>,
}

fn protocols() -> Protocols {
    Protocols::new()
        .with(Description::of::<Long>("long"))
        .with(Description::of::<Weak>("weak"))
        .with(Description::of::<Unchecked>("unchecked"))
}

/// Bytes that are rich in sync bytes and small lengths.
fn noise(random: &mut Rng, len: usize) -> Vec<u8> {
    (0..len).map(|_| random.choice([0xaa, 0xaa, 0xb5, 0x62, 0x0d, 0, 1, 2, 3, 0xff]).unwrap()).collect()
}

fn frame(random: &mut Rng, content: &[u8]) -> Vec<u8> {
    fn fitted<const N: usize>(content: &[u8]) -> Bytes<N> {
        content[..content.len().min(N)].try_into().unwrap()
    }
    let frame = match random.u8(..3) {
        0 => Long { length: Auto::new(), data: fitted(content), sum: Auto::new() }.encode_to_vec(),
        1 => Weak { length: Auto::new(), data: fitted(content), sum: Auto::new() }.encode_to_vec(),
        _ => Unchecked { length: Auto::new(), data: fitted(content) }.encode_to_vec(),
    };
    frame.unwrap()
}

/// Frames that are whole, cut short, altered or full of other frames, among noise.
fn stream(random: &mut Rng, parts: usize) -> Vec<u8> {
    let mut part = || {
        let len = random.usize(..30);
        let content = if random.u8(..8) == 0 { stream(random, parts / 8) } else { noise(random, len) };
        let mut frame = frame(random, &content);
        let place = random.usize(..frame.len());
        match random.u8(..10) {
            0 => frame.truncate(place),
            1 => frame[place] ^= 1 << random.u8(..8),
            2 => frame = content,
            _ => {}
        }
        frame
    };
    (0..parts).flat_map(|_| part()).collect()
}

#[derive(Debug, PartialEq)]
struct Seen {
    offset: u64,
    bytes: Vec<u8>,
    kind: Result<&'static str, Reason>,
}

impl From<Event<'_>> for Seen {
    fn from(event: Event<'_>) -> Self {
        let kind = match event {
            Event::Frame(frame) => Ok(frame.protocol().name()),
            Event::Gap(gap) => Err(gap.reason()),
        };
        Self { offset: event.offset(), bytes: event.bytes().to_vec(), kind }
    }
}

/// A collector, and also its batch.
#[derive(Default)]
struct Log {
    events: Vec<Seen>,
    /// How many of them have come in batches.
    from_workers: usize,
    /// A batch refuses an event of this length.
    refused_len: usize,
    /// What a batch claims to take for each event.
    event_memory: usize,
}

impl Batch for Log {
    fn add(&mut self, event: Event<'_>) -> bool {
        let is_taken = event.bytes().len() != self.refused_len;
        self.events.extend(is_taken.then(|| event.into()));
        is_taken
    }

    fn memory(&self) -> usize {
        self.events.len() * self.event_memory
    }
}

impl Collector for Log {
    type Batch = Self;
    type Error = Infallible;

    fn batch(&self) -> Self {
        Self { events: Vec::new(), ..*self }
    }

    fn event(&mut self, event: Event<'_>) -> Result<(), Infallible> {
        self.events.push(event.into());
        Ok(())
    }

    fn absorb(&mut self, batch: &mut Self) -> Result<(), Infallible> {
        self.from_workers += batch.events.len();
        self.events.append(&mut batch.events);
        Ok(())
    }
}

/// How a stream is divided.
#[derive(Clone, Copy, Debug)]
struct Division {
    threads: usize,
    piece_len: Option<usize>,
    read_len: usize,
}

fn scan(stream: &[u8], division: Division, mut log: Log) -> Log {
    let mut decoder = Decoder::new(&protocols(), division.read_len);
    let mut workers = Workers::new(&decoder, division.threads);
    if let Some(len) = division.piece_len {
        workers = workers.with_piece_len(len);
    }
    for read in stream.chunks(division.read_len) {
        let Ok(()) = workers.push(&mut decoder, read, &mut log);
    }
    let Ok(()) = workers.catch_up(&mut decoder, &mut log);
    decoder.finish();
    while let Some(event) = decoder.next_event() {
        log.events.push(event.into());
    }
    log
}

fn on_one_thread(stream: &[u8]) -> Vec<Seen> {
    protocols().scan(stream).map(Seen::from).collect()
}

#[test]
fn any_threads_and_pieces_give_the_events_of_one_scan() {
    let mut events = 0;
    let mut from_workers = 0;
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let stream = stream(&mut random, 100);
        let expected = on_one_thread(&stream);
        for threads in [1, 2, 7] {
            let longest_piece = random.choice([8, 64, 400, 1000]).unwrap();
            let piece_len = Some(random.usize(1..=longest_piece));
            let division = Division { threads, piece_len, read_len: random.usize(1..300) };
            // The larger size fills a batch after a few events.
            let event_memory = random.choice([1, 1, 300_000]).unwrap();
            let log = scan(&stream, division, Log { refused_len: random.usize(..60), event_memory, ..Log::default() });
            assert!(log.events == expected, "seed {seed}, {division:?}");
            events += log.events.len();
            from_workers += log.from_workers;
        }
    }
    assert!(10 * from_workers > events, "only {from_workers} of {events} events have come from workers");
}

#[test]
fn workers_find_most_events_of_a_long_stream() {
    let stream = stream(&mut Rng::with_seed(1), 100).repeat(400);
    let division = Division { threads: 2, piece_len: None, read_len: 64 << 10 };
    let log = scan(&stream, division, Log { event_memory: 100, ..Log::default() });
    assert!(log.events == on_one_thread(&stream));
    // The last piece is not full, so the calling thread scans it. That is up to an eighth of this stream.
    assert!(10 * log.from_workers > 8 * log.events.len(), "{} of {}", log.from_workers, log.events.len());
}

#[test]
fn workers_take_over_again_after_noise() {
    let frames = [0xaa, 1, 7].repeat(1000);
    let stream = [&frames[..], &[0; 5000], &frames].concat();
    let log = scan(&stream, Division { threads: 2, piece_len: Some(300), read_len: 100 }, Log::default());
    assert!(log.events == on_one_thread(&stream));
    assert!(log.from_workers > 1500, "{}", log.from_workers);
}

/// Its own batch, which holds the calling thread up until another one has had an event.
#[derive(Clone)]
struct Rendezvous {
    caller: ThreadId,
    has_help: Arc<(Mutex<bool>, Condvar)>,
}

impl Batch for Rendezvous {
    fn add(&mut self, _: Event<'_>) -> bool {
        let (has_help, change) = &*self.has_help;
        let mut has_help = has_help.lock().unwrap();
        *has_help |= thread::current().id() != self.caller;
        change.notify_all();
        *change.wait_timeout_while(has_help, Duration::from_secs(60), |has_help| !*has_help).unwrap().0
    }

    fn memory(&self) -> usize {
        0
    }
}

impl Collector for Rendezvous {
    type Batch = Self;
    type Error = Infallible;

    fn batch(&self) -> Self {
        self.clone()
    }

    fn event(&mut self, _: Event<'_>) -> Result<(), Infallible> {
        Ok(())
    }

    fn absorb(&mut self, _: &mut Self) -> Result<(), Infallible> {
        Ok(())
    }
}

#[test]
fn a_second_thread_takes_a_piece_while_the_calling_one_is_busy() {
    let mut rendezvous = Rendezvous { caller: thread::current().id(), has_help: Arc::default() };
    let mut decoder = Decoder::new(&protocols(), 600);
    let mut workers = Workers::new(&decoder, 2).with_piece_len(300);
    let Ok(()) = workers.push(&mut decoder, &[0xaa, 1, 7].repeat(200), &mut rendezvous);
    let Ok(()) = workers.catch_up(&mut decoder, &mut rendezvous);
    assert!(*rendezvous.has_help.0.lock().unwrap());
}

#[test]
fn frames_inside_a_payload_are_not_found_wherever_it_is_cut() {
    let inner = [0xaa, 1, 7].repeat(10);
    let outer = Long { length: Auto::new(), data: inner[..].try_into().unwrap(), sum: Auto::new() };
    let stream = [&inner[..], &outer.encode_to_vec().unwrap(), &inner, &inner].concat();
    for piece_len in 1..stream.len() {
        let log = scan(&stream, Division { threads: 2, piece_len: Some(piece_len), read_len: 100 }, Log::default());
        assert_eq!(log.events, on_one_thread(&stream), "{piece_len}");
    }
}
