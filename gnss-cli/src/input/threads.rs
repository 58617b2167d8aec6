//! Reading files on several threads. `gnss_tools::parallel` cuts the stream and keeps it in order.

use std::num::NonZeroUsize;
use std::thread;

use gnss_tools::parallel::{Batch, Collector, MAX_THREADS, Workers};
use gnss_tools::stream::{Decoder, Event, RawFrame};

use super::Sink;
use super::findings::Findings;

/// A thread and its buffers cost a few milliseconds, which is up to a tenth of what this much input takes.
const BYTES_FOR_A_THREAD: u64 = 8_000_000;

/// The `--threads` option.
#[derive(clap::Args, Debug)]
pub struct ThreadArgs {
    /// Decode a file on N threads, up to 32; the output is the same for any N [default: one for each core, or fewer for a short file]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Cut a file every BYTES bytes, so that a test can have many cuts in little input
    #[arg(long, value_name = "BYTES", hide = true)]
    piece_len: Option<NonZeroUsize>,
}

impl ThreadArgs {
    pub fn count(&self) -> usize {
        self.threads.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(MAX_THREADS)
    }

    /// The same, with no more threads than `len` bytes of input pay for, unless the user has chosen the number.
    pub(super) fn for_len(&self, len: u64) -> Self {
        let paid_for = (len / BYTES_FOR_A_THREAD).clamp(1, self.count() as u64) as usize;
        Self { threads: self.threads.or(NonZeroUsize::new(paid_for)), ..*self }
    }

    /// `None` if one thread is to do it all.
    pub(super) fn workers<B: Batch>(&self, decoder: &Decoder) -> Option<Workers<B>> {
        let count = Some(self.count()).filter(|&count| count > 1)?;
        let workers = Workers::new(decoder, count);
        Some(match self.piece_len {
            Some(len) => workers.with_piece_len(len.get()),
            None => workers,
        })
    }
}

/// A sink that can have runs of events prepared on other threads. The result must not depend on where the runs are.
pub trait Divisible: Sink {
    type Batch: Batch;

    /// An empty batch.
    fn batch(&self) -> Self::Batch;

    /// Takes the next events, and leaves the batch empty so that it can be filled again.
    fn absorb(&mut self, batch: &mut Self::Batch) -> anyhow::Result<()>;
}

/// A sink, and the findings that are kept beside it.
pub struct Observed<'a, S> {
    pub findings: &'a mut Findings,
    pub sink: &'a mut S,
}

/// The same for a batch.
pub struct ObservedBatch<B> {
    findings: Findings,
    batch: B,
}

impl<S: Divisible> Collector for Observed<'_, S> {
    type Batch = ObservedBatch<S::Batch>;
    type Error = anyhow::Error;

    fn batch(&self) -> Self::Batch {
        ObservedBatch { findings: Findings::new(self.findings.protocols()), batch: self.sink.batch() }
    }

    fn event(&mut self, event: Event<'_>) -> anyhow::Result<()> {
        self.findings.add(event);
        self.sink.event(event)
    }

    fn absorb(&mut self, later: &mut Self::Batch) -> anyhow::Result<()> {
        self.findings.absorb(&mut later.findings);
        self.sink.absorb(&mut later.batch)
    }
}

impl<B: Batch> Batch for ObservedBatch<B> {
    fn start_after(&mut self, frame: RawFrame<'_>) {
        self.findings.start_after(frame);
        self.batch.start_after(frame);
    }

    #[inline(always)]
    fn add(&mut self, event: Event<'_>) -> bool {
        let is_taken = self.batch.add(event);
        if is_taken {
            self.findings.add(event);
        }
        is_taken
    }

    #[inline]
    fn memory(&self) -> usize {
        // The findings keep the bytes of gaps twice at most: to judge them, and as a sample.
        self.batch.memory() + 2 * self.findings.evidence.skipped() as usize
    }
}

#[cfg(test)]
mod tests {
    use gnss_tools::Protocols;

    use super::*;

    #[test]
    fn by_default_a_short_input_has_fewer_threads_than_cores() {
        let default = ThreadArgs { threads: None, piece_len: None };
        let counts = [0, 15_999_999, 16_000_000, u64::MAX].map(|len| default.for_len(len).count());
        assert_eq!(counts, [1, 1, default.count().min(2), default.count()]);
    }

    #[test]
    fn a_chosen_number_of_threads_holds_for_any_input() {
        let chosen = ThreadArgs { threads: NonZeroUsize::new(7), piece_len: None };
        assert_eq!(chosen.for_len(0).count(), 7);
    }

    /// Takes every event, and claims the same memory whatever it holds.
    struct Claims(usize);

    impl Batch for Claims {
        fn add(&mut self, _: Event<'_>) -> bool {
            true
        }

        fn memory(&self) -> usize {
            self.0
        }
    }

    #[test]
    fn two_threads_or_more_have_workers() {
        let decoder = Decoder::new(&Protocols::new(), 1);
        let args = |threads| ThreadArgs { threads: NonZeroUsize::new(threads), piece_len: None };
        assert_eq!([1, 2, 3].map(|threads| args(threads).workers::<Claims>(&decoder).is_some()), [false, true, true]);
    }

    #[test]
    fn a_batchs_memory_counts_both_copies_of_its_gaps() {
        let protocols = Protocols::new();
        let mut batch = ObservedBatch { findings: Findings::new(&protocols), batch: Claims(100) };
        assert!(protocols.scan(&[0; 7]).all(|event| batch.add(event)));
        assert_eq!(batch.memory(), 100 + 2 * 7);
    }
}
