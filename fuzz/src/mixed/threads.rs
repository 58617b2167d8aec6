//! Scanning on several threads.

use std::convert::Infallible;
use std::sync::LazyLock;

use fastrand::Rng;
use gnss::Protocols;
use gnss::tools::parallel::{Batch, Collector, Workers};
use gnss::tools::stream::{Decoder, Event, Reason};

use super::stream;

static PROTOCOLS: LazyLock<Protocols> = LazyLock::new(gnss::built_in);

/// Any threads and pieces give the events of one scan. Two bytes choose the sizes of pieces and reads, and the rest is
/// the input for [`stream::of`].
pub fn check(input: &[u8]) {
    let [piece_len, read_len, input @ ..] = input else { return };
    let piece_len = 1 + 4 * usize::from(*piece_len);
    let read_len = 1 + usize::from(*read_len);
    let stream = stream::of(input);
    let mut expected = Log::default();
    PROTOCOLS.scan(&stream).for_each(|event| expected.push(event));

    for threads in [1, 2, 7] {
        let mut log = Log::default();
        let mut decoder = Decoder::new(&PROTOCOLS, read_len);
        let mut workers = Workers::new(&decoder, threads).with_piece_len(piece_len);
        for read in stream.chunks(read_len) {
            let Ok(()) = workers.push(&mut decoder, read, &mut log);
        }
        let Ok(()) = workers.catch_up(&mut decoder, &mut log);
        decoder.finish();
        while let Some(event) = decoder.next_event() {
            log.push(event);
        }
        assert_eq!(log, expected, "on {threads} threads");
    }
}

/// Streams of a dozen frames, from any protocols.
pub(super) fn seeds(pieces: &[Vec<u8>], random: &mut Rng) -> Vec<Vec<u8>> {
    let mut seed = || {
        let sizes = [random.u8(..), random.u8(..)];
        sizes.into_iter().chain(random.choose_multiple(pieces, 12).into_iter().flatten().copied()).collect()
    };
    (0..30).map(|_| seed()).collect()
}

/// Each event's offset and bytes, with its protocol or why it has none. It is a collector, and also its batch.
#[derive(Debug, Default, PartialEq)]
struct Log(Vec<(u64, Vec<u8>, Result<&'static str, Reason>)>);

impl Log {
    fn push(&mut self, event: Event<'_>) {
        let kind = match event {
            Event::Frame(frame) => Ok(frame.protocol().name()),
            Event::Gap(gap) => Err(gap.reason()),
        };
        self.0.push((event.offset(), event.bytes().to_vec(), kind));
    }
}

impl Batch for Log {
    fn add(&mut self, event: Event<'_>) -> bool {
        self.push(event);
        true
    }

    fn memory(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

impl Collector for Log {
    type Batch = Self;
    type Error = Infallible;

    fn batch(&self) -> Self {
        Self::default()
    }

    fn event(&mut self, event: Event<'_>) -> Result<(), Infallible> {
        self.push(event);
        Ok(())
    }

    fn absorb(&mut self, batch: &mut Self) -> Result<(), Infallible> {
        self.0.append(&mut batch.0);
        Ok(())
    }
}
