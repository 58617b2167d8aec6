//! The distinct values of a column, so that a page can hold their indices.

use ahash::AHashMap;

/// So that an index fits 16 bits.
pub(super) const MAX_LEN: usize = 1 << 15;

const RECENT_BITS: u32 = 8;

#[derive(Debug, Default)]
pub(super) struct Dictionary {
    pub words: Vec<u64>,
    indices: AHashMap<u64, u16>,
}

impl Dictionary {
    /// The index of each word. If that takes more than `limit` entries, none is added and it is of no more use.
    pub fn look_up(&mut self, words: &[u64], limit: usize) -> Option<Vec<u16>> {
        let old_len = self.words.len();
        // Most columns have few values, which this finds without asking the map. An entry is only a guess.
        let mut recent = [0_u16; 1 << RECENT_BITS];
        let mut indices = vec![0; words.len()];
        for (index, &word) in indices.iter_mut().zip(words) {
            let hash = (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - RECENT_BITS);
            let guess = &mut recent[hash as usize];
            if self.words.get(usize::from(*guess)) != Some(&word) {
                *guess = self.index_of(word);
                if self.words.len() > limit.min(MAX_LEN) {
                    self.words.truncate(old_len);
                    self.indices = AHashMap::new();
                    return None;
                }
            }
            *index = *guess;
        }
        Some(indices)
    }

    fn index_of(&mut self, word: u64) -> u16 {
        *self.indices.entry(word).or_insert_with(|| {
            self.words.push(word);
            self.words.len() as u16 - 1
        })
    }
}
