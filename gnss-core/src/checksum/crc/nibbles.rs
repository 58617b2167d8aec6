//! A CRC four bits at a time, with a table of 64 bytes (128 above 32 bits).

use super::Parameters;

/// The table of one CRC.
pub struct Engine<const WORDS: usize> {
    /// For each nibble, the words of the register that the CRC uses, lowest first.
    table: [[u32; WORDS]; 16],
}

impl<const WORDS: usize> Engine<WORDS> {
    /// Works out the table.
    pub const fn new(parameters: Parameters) -> Self {
        let mut table = [[0; WORDS]; 16];
        let mut nibble = 0;
        while nibble < 16 {
            let register = if parameters.reflected { nibble as u64 } else { (nibble as u64) << 60 };
            let entry = parameters.shifted(register, 4) >> Self::unused_low_bits(parameters);
            table[nibble][WORDS - 1] = (entry >> 32) as u32;
            table[nibble][0] = entry as u32;
            nibble += 1;
        }
        Self { table }
    }

    const fn unused_low_bits(parameters: Parameters) -> u32 {
        if WORDS == 1 && !parameters.reflected { 32 } else { 0 }
    }

    /// The CRC of the parts, one after the other. Inlined, so that the parameters are constants.
    #[inline(always)]
    pub fn checksum<const N: usize>(&self, parameters: Parameters, parts: [&[u8]; N]) -> u64 {
        let unused = Self::unused_low_bits(parameters);
        let register = parts.iter().fold(parameters.start >> unused, |register, bytes| match parameters.reflected {
            true => self.update::<true>(register, bytes),
            false => self.update::<false>(register, bytes),
        });
        parameters.finish(register << unused)
    }

    fn update<const REFLECTED: bool>(&self, register: u64, bytes: &[u8]) -> u64 {
        // The mask lets the compiler keep a CRC of one word in one machine register.
        let mask = const { u64::MAX >> (64 - 32 * WORDS) };
        let top_nibble = const { 32 * WORDS - 4 };
        let step = |register: u64, nibble: u8| {
            let leaving = if REFLECTED { register } else { register >> top_nibble };
            let words = &self.table[usize::from((leaving as u8 ^ nibble) & 15)];
            let entry = words.iter().rfold(0, |entry: u64, &word| entry << 32 | u64::from(word));
            entry ^ if REFLECTED { register >> 4 } else { (register << 4) & mask }
        };
        bytes.iter().fold(register & mask, |register, &byte| match REFLECTED {
            true => step(step(register, byte), byte >> 4),
            false => step(step(register, byte >> 4), byte),
        })
    }
}
