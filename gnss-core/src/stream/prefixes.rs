//! The first two bytes that frames can have, in a form that a vector shuffle can look up.

/// The number of bits in a table's entry.
const PATTERNS: usize = 8;

/// The pairs of bytes that a frame can start with. It may allow too many, since it only spares the scanner a probe that
/// would say [`Probe::Noise`](super::Probe::Noise).
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Prefixes {
    patterns: [Pattern; PATTERNS],
    /// For each nibble of a pair and each of its values, a bit for each pattern that allows it.
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    pub(super) tables: [[u8; 16]; 4],
}

/// The values that each nibble of a pair may have, as bits: the first byte's low and high, then the second byte's.
#[derive(Clone, Copy, Debug)]
struct Pattern([u16; 4]);

impl Prefixes {
    /// One of `firsts`, and then one of `seconds`.
    pub const fn new(firsts: &[u8], seconds: &[u8]) -> Self {
        let [first_low, first_high] = nibbles(firsts);
        let [second_low, second_high] = nibbles(seconds);
        let mut patterns = [Pattern::NOTHING; PATTERNS];
        patterns[0] = Pattern([first_low, first_high, second_low, second_high]);
        Self::of_patterns(patterns)
    }

    /// One of `firsts`, and then any byte.
    pub const fn starting_with(firsts: &[u8]) -> Self {
        Self::new(firsts, crate::__private::framing::ANY_START)
    }

    /// For envelopes that share a stream.
    pub const fn of_all(mut each: &[Self]) -> Self {
        let mut all = [Pattern::NOTHING; PATTERNS];
        while let [one, others @ ..] = each {
            let mut patterns = one.patterns.as_slice();
            while let [pattern, rest @ ..] = patterns {
                if pattern.pairs() > 0 {
                    add(&mut all, *pattern);
                }
                patterns = rest;
            }
            each = others;
        }
        Self::of_patterns(all)
    }

    const fn of_patterns(patterns: [Pattern; PATTERNS]) -> Self {
        Self {
            patterns,
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            tables: tables(&patterns),
        }
    }
}

impl Pattern {
    const NOTHING: Self = Self([0; 4]);

    const fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1], self.0[2] | other.0[2], self.0[3] | other.0[3]])
    }

    /// How many pairs of bytes it allows.
    const fn pairs(self) -> i32 {
        (self.0[0].count_ones() * self.0[1].count_ones() * self.0[2].count_ones() * self.0[3].count_ones()) as i32
    }
}

/// The low and the high nibbles that occur in `bytes`, as bits.
const fn nibbles(mut bytes: &[u8]) -> [u16; 2] {
    let [mut low, mut high] = [0; 2];
    while let [byte, rest @ ..] = bytes {
        low |= 1 << (*byte & 15);
        high |= 1 << (*byte >> 4);
        bytes = rest;
    }
    [low, high]
}

/// Makes room by merging the two patterns that let in the fewest other pairs. An empty one merges for nothing.
const fn add(patterns: &mut [Pattern; PATTERNS], new: Pattern) {
    let mut least_excess = i32::MAX;
    let [mut kept, mut freed] = [0; 2];
    let mut index = 0;
    while index < PATTERNS * PATTERNS {
        let [first, second] = [index / PATTERNS, index % PATTERNS];
        let excess = patterns[first].or(patterns[second]).pairs() - patterns[first].pairs() - patterns[second].pairs();
        if first < second && excess < least_excess {
            least_excess = excess;
            [kept, freed] = [first, second];
        }
        index += 1;
    }
    patterns[kept] = patterns[kept].or(patterns[freed]);
    patterns[freed] = new;
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
const fn tables(patterns: &[Pattern; PATTERNS]) -> [[u8; 16]; 4] {
    let mut tables = [[0; 16]; 4];
    let mut index = 0;
    while index < 4 * 16 * PATTERNS {
        let [nibble, value, pattern] = [index % 4, index / 4 % 16, index / 64];
        tables[nibble][value] |= ((patterns[pattern].0[nibble] >> value & 1) << pattern) as u8;
        index += 1;
    }
    tables
}

#[cfg(all(test, feature = "std", target_arch = "x86_64"))]
mod tests {
    use std::vec::Vec;

    use super::*;

    fn allowed(prefixes: &Prefixes) -> Vec<[u8; 2]> {
        let allows = |[first, second]: &[u8; 2]| {
            let nibbles = [first & 15, first >> 4, second & 15, second >> 4];
            prefixes.tables.iter().zip(nibbles).fold(u8::MAX, |bits, (table, value)| bits & table[usize::from(value)])
                != 0
        };
        (0..=u16::MAX).map(u16::to_be_bytes).filter(allows).collect()
    }

    fn of_pairs(pairs: &[[u8; 2]]) -> Prefixes {
        Prefixes::of_all(&pairs.iter().map(|pair| Prefixes::new(&pair[..1], &pair[1..])).collect::<Vec<_>>())
    }

    const PAIRS: [[u8; 2]; 8] = [
        [0x01, 0x23],
        [0x12, 0x34],
        [0x23, 0x45],
        [0x34, 0x56],
        [0x45, 0x67],
        [0x46, 0x68],
        [0xef, 0xcd],
        [0xff, 0x81],
    ];

    #[test]
    fn eight_pairs_are_told_from_all_others() {
        assert_eq!(allowed(&of_pairs(&PAIRS)), PAIRS);
    }

    #[test]
    fn a_ninth_pattern_makes_the_two_most_alike_share() {
        let mut expected = Vec::from(PAIRS);
        expected.extend([[0x45, 0x68], [0x46, 0x67]]);
        expected.extend((0..=u8::MAX).map(|second| [0xd3, second]));
        expected.sort_unstable();
        assert_eq!(allowed(&Prefixes::of_all(&[of_pairs(&PAIRS), Prefixes::starting_with(&[0xd3])])), expected);
    }

    #[test]
    fn patterns_that_have_nibbles_in_common_lose_no_pair_by_sharing() {
        let pairs: Vec<_> = (0..16).map(|low| [0x50 | low, 0x62]).collect();
        assert_eq!(allowed(&of_pairs(&pairs)), pairs);
    }
}
