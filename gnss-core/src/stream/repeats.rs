//! Passing over a pattern that repeats, such as a line stuck at `55 55 55`.
//!
//! Every false start costs a checksum of the length that it claims. But a probe depends only on the bytes from its place
//! up to the largest frame's length. If those are the same as at a place that has failed, this one fails too.

/// Follows one search, in which every candidate so far has failed.
#[derive(Default)]
pub(super) struct Repeats {
    /// The candidate that later ones are compared with.
    earlier: usize,
    /// The candidates since then, itself included.
    failures: usize,
}

/// A comparison may read a whole frame's length in vain, so this many probes have to pay for each.
const FAILURES_BEFORE_COMPARING: usize = 8;
/// A pattern may begin after `earlier`, so that moves on after this many.
const FAILURES_BEFORE_MOVING: usize = 64;
/// The bytes that are compared at once.
const BLOCK: usize = 32;

impl Repeats {
    /// Where to search next, now that the candidate `at` has failed. It is `end` at most.
    #[inline]
    pub(super) fn after_failure(&mut self, bytes: &[u8], at: usize, end: usize, max_frame_len: usize) -> usize {
        if self.failures == 0 {
            self.earlier = at;
        }
        self.failures += 1;
        // Firmware does without the code.
        if cfg!(target_os = "none") || self.failures <= FAILURES_BEFORE_COMPARING {
            return at + 1;
        }
        let bytes = bytes.get(..end.saturating_add(max_frame_len).saturating_add(BLOCK)).unwrap_or(bytes);
        let same = same_len(bytes.get(self.earlier..).unwrap_or_default(), bytes.get(at..).unwrap_or_default());
        if same > 0 || self.failures == FAILURES_BEFORE_MOVING {
            self.failures = 0;
        }
        (at + 1 + same.saturating_sub(max_frame_len)).min(end)
    }
}

/// How far two slices start alike, in whole blocks.
fn same_len(first: &[u8], second: &[u8]) -> usize {
    let pairs = first.as_chunks::<BLOCK>().0.iter().zip(second.as_chunks::<BLOCK>().0);
    pairs.take_while(|(first, second)| first == second).count() * BLOCK
}
