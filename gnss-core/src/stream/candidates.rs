//! Finding the places where a frame could start, by their first two bytes.

#[cfg(all(feature = "std", target_arch = "x86_64"))]
mod vector;

use super::Prefixes;

/// A set of bytes, with a bit for each.
#[derive(Clone, Copy, Debug)]
pub(super) struct ByteSet([u8; 32]);

impl ByteSet {
    pub(super) const fn of(mut bytes: &[u8]) -> Self {
        let mut entries = [0; 32];
        while let [byte, rest @ ..] = bytes {
            entries[*byte as usize / 8] |= 1 << (*byte % 8);
            bytes = rest;
        }
        Self(entries)
    }

    #[inline(always)]
    pub(super) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 8)] & 1 << (byte % 8) != 0
    }
}

/// The first place in `from..to` that may start a frame. `prefixes` is used only where that saves time.
#[inline]
pub(super) fn first(starts: &ByteSet, prefixes: &Prefixes, bytes: &[u8], from: usize, to: usize) -> Option<usize> {
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    let from = vector::skip(starts, prefixes, bytes, from, to);
    let _ = prefixes;
    Some(from + bytes.get(from..to)?.iter().position(|&byte| starts.contains(byte))?)
}

/// The last place after the first byte that may start a frame, and that `is_wanted` accepts.
#[inline]
pub(super) fn last(
    starts: &ByteSet,
    prefixes: &Prefixes,
    bytes: &[u8],
    mut is_wanted: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let mut is_wanted = |at: usize| bytes.get(at).is_some_and(|&byte| starts.contains(byte)) && is_wanted(at);
    let mut end = bytes.len();
    while end > 1 {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        {
            let from = end.saturating_sub(vector::WIDTH).max(1);
            if let Some(window) = vector::window(prefixes, bytes, from) {
                let mut places = window & u32::MAX >> (vector::WIDTH - (end - from));
                while let Some(place) = places.checked_ilog2() {
                    if is_wanted(from + place as usize) {
                        return Some(from + place as usize);
                    }
                    places ^= 1 << place;
                }
                end = from;
                continue;
            }
        }
        let _ = prefixes;
        end -= 1;
        if is_wanted(end) {
            return Some(end);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use super::*;

    #[test]
    fn a_set_holds_its_bytes_and_no_others() {
        for member in 0..=u8::MAX {
            let set = ByteSet::of(&[member]);
            assert!((0..=u8::MAX).filter(|&byte| set.contains(byte)).eq([member]));
        }
    }

    #[test]
    fn the_searches_pass_no_candidate_and_stop_only_at_a_first_byte() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..5000 {
            let [alone, paired, second, other, stranger] = core::array::from_fn(|_| random.u8(..));
            let starts = ByteSet::of(&[alone, paired]);
            // The stranger is of a protocol that the scan has been narrowed to leave out.
            let each = [Prefixes::starting_with(&[alone]), Prefixes::new(&[paired], &[second])];
            let prefixes = Prefixes::of_all(&[each[0], each[1], Prefixes::starting_with(&[stranger])]);
            let rare = [alone, paired, paired, paired, second, second, stranger];
            let len = random.usize(..150);
            let bytes: Vec<u8> = (0..len).map(|_| *rare.get(random.usize(..60)).unwrap_or(&other)).collect();
            let from = random.usize(..=len);
            let to = random.usize(from..=len);

            let is_pair = |at: usize| bytes[at] == paired && bytes.get(at + 1).is_none_or(|&next| next == second);
            let candidate = (from..to).find(|&at| bytes[at] == alone || is_pair(at));
            let mut tried = Vec::new();
            let wanted = last(&starts, &prefixes, &bytes, |at| {
                tried.push(at);
                at < from
            });
            assert!(tried.is_sorted_by(|later, earlier| later > earlier));
            assert!(tried.iter().all(|&at| at > 0 && [alone, paired].contains(&bytes[at])));
            assert_eq!(wanted, tried.iter().copied().find(|&at| at < from));
            assert!((wanted.unwrap_or(1)..len).all(|at| tried.contains(&at) || bytes[at] != alone && !is_pair(at)));

            let found = first(&starts, &prefixes, &bytes, from, to);
            assert!(found.unwrap_or(to) <= candidate.unwrap_or(to));
            assert!(found.is_none_or(|at| (from..to).contains(&at) && [alone, paired].contains(&bytes[at])));
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            if len > 32 && std::is_x86_feature_detected!("avx2") && stranger != paired {
                assert_eq!(found, candidate);
            }
        }
    }
}
