//! Scanning one stream on several threads, with exactly the events that one thread finds.
//!
//! The stream is cut into pieces. A worker cannot know where the first frame of its piece starts: one may straddle the
//! cut, and a payload may hold what looks like another. So it guesses. It scans from the cut, takes a frame a little
//! way in as its *anchor*, and puts the events after the anchor into a [`Batch`].
//!
//! The calling thread keeps the one true [`Decoder`], and scans each piece as far as the anchor. What a scanner finds
//! depends only on the bytes from its place on. So if the true decoder finds the anchor too, the batch holds what it
//! would find next, and it skips to the batch's end. If not, the batch is dropped and it scans the piece itself.
//!
//! The calling thread is a worker too, whenever the next piece is not ready. So no thread sleeps while there is work,
//! and pieces can be small without costing a wake-up each.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::{mem, thread};

use gnss_core::stream as core;

use crate::Protocols;
use crate::stream::{self, Decoder, Event, RawFrame};

/// More would leave each too little of the memory to work in.
pub const MAX_THREADS: usize = 32;
/// What all batches together may hold. The pieces take a quarter as much again.
const MEMORY: usize = 24 << 20;
const MAX_BATCH_MEMORY: usize = 1 << 20;
/// Larger batches fall out of the processor's cache, and their fresh pages are a large part of a short run's time.
const USUAL_BATCH_MEMORY: usize = 256 << 10;
const MIN_PIECE_LEN: usize = 1024;
/// The anchor is the first frame after this share of a piece. By then a scan that began inside a frame has left it.
const RUN_UP_SHARE: usize = 128;
/// The true decoder is given a piece in steps of this length, since it will skip most of it.
const STEP_LEN: usize = 4096;

/// What a worker makes of a run of events.
pub trait Batch: Send + 'static {
    /// The run starts right after this frame, which is not part of it.
    fn start_after(&mut self, frame: RawFrame<'_>) {
        let _ = frame;
    }

    /// Takes the next event. `false` refuses it and ends the run, so the event goes to the [`Collector`] instead.
    fn add(&mut self, event: Event<'_>) -> bool;

    /// Roughly how many bytes it has gathered.
    fn memory(&self) -> usize;
}

/// Takes a stream in order, partly as single events and partly as batches.
pub trait Collector {
    /// What its workers fill.
    type Batch: Batch;
    /// Why it wants no more.
    type Error;

    /// An empty batch.
    fn batch(&self) -> Self::Batch;

    /// Takes the next event.
    fn event(&mut self, event: Event<'_>) -> Result<(), Self::Error>;

    /// Takes the next events, and leaves the batch empty so that it can be filled again.
    fn absorb(&mut self, batch: &mut Self::Batch) -> Result<(), Self::Error>;
}

/// Threads that help a [`Decoder`]. They start as work comes, so a short stream has none.
pub struct Workers<B> {
    protocols: Protocols,
    threads: usize,
    started: usize,
    jobs: Sender<Job<B>>,
    queue: Arc<Mutex<Receiver<Job<B>>>>,
    /// The pieces that have been handed out, oldest first.
    replies: VecDeque<Receiver<Piece<B>>>,
    /// The next piece, while it is too short to hand out.
    gathered: Vec<u8>,
    /// The bytes that have been handed out, and that the true decoder has not come to.
    ahead: u64,
    piece_len: usize,
    is_piece_len_fixed: bool,
    /// Whether the last piece had no frame. Noise gives a worker no anchor, so it is not handed out.
    is_in_noise: bool,
    spare_batches: Vec<B>,
    spare_buffers: Vec<Vec<u8>>,
}

type Job<B> = (Piece<B>, SyncSender<Piece<B>>);

struct Piece<B> {
    bytes: Vec<u8>,
    offset: u64,
    batch: B,
    /// Where the events in the batch are, if the worker has found an anchor.
    run: Option<Run>,
}

/// Offsets in the stream.
#[derive(Clone, Copy)]
struct Run {
    anchor: u64,
    end: u64,
}

impl<B: Batch> Workers<B> {
    /// Up to `threads` workers, counting the calling thread. Every later call has to be given the same `decoder`.
    pub fn new(decoder: &Decoder, threads: usize) -> Self {
        let (jobs, queue) = mpsc::channel();
        let mut workers = Self {
            protocols: decoder.protocols().clone(),
            threads: threads.clamp(1, MAX_THREADS),
            started: 0,
            jobs,
            queue: Arc::new(Mutex::new(queue)),
            replies: VecDeque::new(),
            gathered: Vec::new(),
            ahead: 0,
            piece_len: 0,
            is_piece_len_fixed: false,
            is_in_noise: false,
            spare_batches: Vec::new(),
            spare_buffers: Vec::new(),
        };
        // Until a batch shows better, guess that it takes eight bytes for each of the stream's, as JSON does.
        workers.fit_pieces(1, 8);
        workers
    }

    /// Cuts the stream every `len` bytes, so that a test can have many cuts in little input.
    #[must_use]
    pub fn with_piece_len(self, len: usize) -> Self {
        Self { piece_len: len.max(1), is_piece_len_fixed: true, ..self }
    }

    /// Takes the next bytes of the stream. Their events reach `collector` in a later call.
    pub fn push<C>(&mut self, decoder: &mut Decoder, mut bytes: &[u8], collector: &mut C) -> Result<(), C::Error>
    where
        C: Collector<Batch = B>,
    {
        while let Some((now, later)) = bytes.split_at_checked(self.piece_len.saturating_sub(self.gathered.len())) {
            self.gathered.extend_from_slice(now);
            bytes = later;
            if self.is_in_noise || !self.has_thread() {
                self.catch_up(decoder, collector)?;
                continue;
            }
            self.hand_out(decoder, collector);
            if self.replies.len() == self.most_pieces() {
                self.take_oldest(decoder, collector)?;
            }
        }
        self.gathered.extend_from_slice(bytes);
        Ok(())
    }

    /// Waits for the workers, and leaves `decoder` and `collector` as one thread would after the bytes so far.
    pub fn catch_up<C>(&mut self, decoder: &mut Decoder, collector: &mut C) -> Result<(), C::Error>
    where
        C: Collector<Batch = B>,
    {
        while !self.replies.is_empty() {
            self.take_oldest(decoder, collector)?;
        }
        self.is_in_noise = !scan(decoder, &self.gathered, collector)?;
        self.gathered.clear();
        Ok(())
    }

    /// Enough that a thread which has finished one finds another, while the oldest is being written out.
    fn most_pieces(&self) -> usize {
        self.threads + self.threads / 2 + 3
    }

    fn batch_limit(&self) -> usize {
        MAX_BATCH_MEMORY.min(MEMORY / self.most_pieces())
    }

    /// Makes pieces so long that they give a batch its usual size, given that `len` bytes of the stream took `memory`.
    fn fit_pieces(&mut self, len: u64, memory: usize) {
        let limit = self.batch_limit();
        let fitting = len * USUAL_BATCH_MEMORY.min(limit / 2) as u64 / memory.max(1) as u64;
        if !self.is_piece_len_fixed {
            self.piece_len = fitting.clamp(MIN_PIECE_LEN as u64, limit as u64 / 4) as usize;
        }
    }

    /// Starts another thread if one is due, and says whether any runs. The system is free to refuse.
    fn has_thread(&mut self) -> bool {
        if self.started + 1 < self.threads {
            let queue = self.queue.clone();
            let protocols = self.protocols.clone();
            let limit = self.batch_limit();
            self.started += usize::from(thread::Builder::new().spawn(move || work(&queue, &protocols, limit)).is_ok());
        }
        self.started > 0
    }

    fn hand_out(&mut self, decoder: &Decoder, collector: &impl Collector<Batch = B>) {
        let bytes = mem::replace(&mut self.gathered, self.spare_buffers.pop().unwrap_or_default());
        let offset = decoder.pushed() + self.ahead;
        self.ahead += bytes.len() as u64;
        let batch = self.spare_batches.pop().unwrap_or_else(|| collector.batch());
        let (sender, reply) = mpsc::sync_channel(1);
        // This cannot fail, since `self.queue` keeps the other end.
        let _ = self.jobs.send((Piece { bytes, offset, batch, run: None }, sender));
        self.replies.push_back(reply);
    }

    fn take_oldest<C>(&mut self, decoder: &mut Decoder, collector: &mut C) -> Result<(), C::Error>
    where
        C: Collector<Batch = B>,
    {
        let Some(reply) = self.replies.pop_front() else { return Ok(()) };
        let Piece { mut bytes, offset, mut batch, run } = self.work_until(&reply);
        self.ahead -= bytes.len() as u64;
        match run {
            Some(run) if scan_to_anchor(decoder, &bytes, run.anchor, collector)? => {
                self.fit_pieces(run.end - run.anchor, batch.memory());
                collector.absorb(&mut batch)?;
                self.spare_batches.push(batch);
                decoder.restart_at(run.end);
            }
            Some(_) => drop(batch),
            None => self.spare_batches.push(batch),
        }
        let rest = &bytes[(decoder.pushed() - offset) as usize..];
        self.is_in_noise = !scan(decoder, rest, collector)? && run.is_none();
        bytes.clear();
        self.spare_buffers.push(bytes);
        Ok(())
    }

    /// Does the jobs that no other thread has taken, until `reply` comes.
    fn work_until(&self, reply: &Receiver<Piece<B>>) -> Piece<B> {
        // A thread that waits for a job holds the lock, and then there is none to take.
        let spare_job = || self.queue.try_lock().ok()?.try_recv().ok();
        loop {
            if let Ok(piece) = reply.try_recv() {
                return piece;
            }
            let Some(job) = spare_job() else { return reply.recv().expect("a worker has panicked") };
            do_job(job, &self.protocols, self.batch_limit());
        }
    }
}

/// Gives `collector` all that `decoder` holds or finds in `bytes`, and says whether there was a frame.
fn scan<C: Collector>(decoder: &mut Decoder, mut bytes: &[u8], collector: &mut C) -> Result<bool, C::Error> {
    let mut has_frame = false;
    loop {
        while let Some(event) = decoder.next_event() {
            has_frame |= event.frame().is_some();
            collector.event(event)?;
        }
        if bytes.is_empty() {
            return Ok(has_frame);
        }
        bytes = &bytes[decoder.push(bytes)..];
    }
}

/// Scans until the event that covers the offset `anchor` has been given out, and says whether it is a frame that starts
/// there.
fn scan_to_anchor<C: Collector>(
    decoder: &mut Decoder,
    mut bytes: &[u8],
    anchor: u64,
    collector: &mut C,
) -> Result<bool, C::Error> {
    while !bytes.is_empty() {
        bytes = &bytes[decoder.push(&bytes[..bytes.len().min(STEP_LEN)])..];
        while let Some(event) = decoder.next_event() {
            collector.event(event)?;
            if end_of(&event) > anchor {
                return Ok(event.frame().is_some() && event.offset() == anchor);
            }
        }
    }
    Ok(false)
}

fn work<B: Batch>(queue: &Mutex<Receiver<Job<B>>>, protocols: &Protocols, limit: usize) {
    let next_job = || queue.lock().ok()?.recv().ok();
    while let Some(job) = next_job() {
        do_job(job, protocols, limit);
    }
}

fn do_job<B: Batch>((mut piece, reply): Job<B>, protocols: &Protocols, limit: usize) {
    piece.run = piece.fill_batch(protocols, limit);
    // Nobody waits for it if the collector has failed.
    let _ = reply.send(piece);
}

impl<B: Batch> Piece<B> {
    /// Ends before the first event that depends on the next piece, or once the batch holds `limit` bytes.
    fn fill_batch(&mut self, protocols: &Protocols, limit: usize) -> Option<Run> {
        let len = self.bytes.len();
        // The piece serves as the decoder's buffer, which spares a copy.
        let mut decoder =
            core::Decoder::<(), _, _>::with_framing(&mut self.bytes[..], protocols.clone(), protocols.starts());
        decoder.restart_at(self.offset);
        decoder.filled(len);

        let run_up_end = self.offset + (len / RUN_UP_SHARE) as u64;
        let mut run = loop {
            let event = protocols.assign(decoder.next_event()?)?;
            if let Some(anchor) = event.frame().filter(|frame| frame.offset() >= run_up_end) {
                self.batch.start_after(anchor);
                break Run { anchor: anchor.offset(), end: end_of(&event) };
            }
        };
        let _ = stream::try_for_each(
            &mut decoder,
            protocols,
            #[inline(always)]
            |event| {
                if self.batch.memory() >= limit || !self.batch.add(event) {
                    return ControlFlow::Break(());
                }
                run.end = end_of(&event);
                ControlFlow::Continue(())
            },
        );
        Some(run)
    }
}

#[inline]
fn end_of(event: &Event<'_>) -> u64 {
    event.offset() + event.bytes().len() as u64
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Nothing;

    impl Batch for Nothing {
        fn add(&mut self, _: Event<'_>) -> bool {
            true
        }

        fn memory(&self) -> usize {
            0
        }
    }

    fn workers(threads: usize) -> Workers<Nothing> {
        Workers::new(&Decoder::new(&Protocols::new(), 1), threads)
    }

    #[test]
    fn the_calling_thread_counts_as_one_of_the_threads() {
        for threads in 1..=3 {
            let mut workers = workers(threads);
            assert_eq!([(); 4].map(|()| workers.has_thread()), [threads > 1; 4]);
            assert_eq!(workers.started, threads - 1);
        }
    }

    #[test]
    fn batches_and_pieces_stay_within_the_memory_on_any_threads() {
        for threads in 1..=MAX_THREADS {
            let mut workers = workers(threads);
            workers.fit_pieces(1 << 20, 0);
            assert!(workers.most_pieces() > threads, "{threads}");
            assert!(workers.most_pieces() * workers.batch_limit() <= MEMORY, "{threads}");
            assert!(workers.most_pieces() * workers.piece_len <= MEMORY / 4, "{threads}");
        }
    }

    #[test]
    fn a_piece_gives_a_batch_its_usual_size_or_else_half_of_its_limit() {
        let mut few = workers(2);
        few.fit_pieces(1000, 16_000);
        assert_eq!(few.piece_len, USUAL_BATCH_MEMORY / 16);
        let mut many = workers(MAX_THREADS);
        many.fit_pieces(1000, 16_000);
        assert_eq!(many.piece_len, many.batch_limit() / 2 / 16);
    }
}
