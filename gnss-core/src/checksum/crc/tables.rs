//! A CRC eight bytes at a time, with 16 KiB of tables.

use super::Parameters;

/// The tables of one CRC. They are the same size whatever `WORDS` is.
pub struct Engine<const WORDS: usize>(Tables);

impl<const WORDS: usize> Engine<WORDS> {
    /// Works out the tables.
    pub const fn new(parameters: Parameters) -> Self {
        Self(Tables::new(parameters))
    }

    /// The CRC of the parts, one after the other. Inlined, so that the parameters are constants.
    #[inline(always)]
    pub fn checksum<const N: usize>(&self, parameters: Parameters, parts: [&[u8]; N]) -> u64 {
        let start = in_wire_order(parameters.start, parameters);
        let register = parts.iter().fold(start, |register, bytes| self.0.update(register, bytes));
        parameters.finish(in_wire_order(register, parameters))
    }
}

/// The register with the byte that meets the next input byte lowest, or back. Then one loop serves both directions.
#[inline(always)]
const fn in_wire_order(register: u64, parameters: Parameters) -> u64 {
    if parameters.reflected { register } else { register.swap_bytes() }
}

struct Tables {
    /// `after_zeros[n][byte]` is the register after `byte` and `n` zero bytes.
    after_zeros: [[u64; 256]; 8],
    #[cfg(all(feature = "std", target_arch = "x86_64"))]
    factors: super::folding::Factors,
}

impl Tables {
    const fn new(parameters: Parameters) -> Self {
        let mut after_zeros = [[0; 256]; 8];
        let mut index = 0;
        while index < 8 * 256 {
            let byte = index % 256;
            after_zeros[index / 256][byte] = match index / 256 {
                0 => in_wire_order(parameters.shifted(in_wire_order(byte as u64, parameters), 8), parameters),
                zeros => {
                    let before = after_zeros[zeros - 1][byte];
                    (before >> 8) ^ after_zeros[0][before as u8 as usize]
                }
            };
            index += 1;
        }
        Self {
            after_zeros,
            #[cfg(all(feature = "std", target_arch = "x86_64"))]
            factors: super::folding::Factors::new(parameters),
        }
    }

    fn update(&self, register: u64, bytes: &[u8]) -> u64 {
        #[cfg(all(feature = "std", target_arch = "x86_64"))]
        if let Some(folded) = self.factors.fold(register, bytes) {
            return self.sliced(0, &folded);
        }
        self.sliced(register, bytes)
    }

    #[inline(always)]
    fn sliced(&self, register: u64, bytes: &[u8]) -> u64 {
        let (blocks, rest) = bytes.as_chunks::<8>();
        let register = blocks.iter().fold(register, |register, block| {
            let mixed = (register ^ u64::from_le_bytes(*block)).to_be_bytes();
            mixed.iter().zip(&self.after_zeros).fold(0, |sum, (&byte, table)| sum ^ table[usize::from(byte)])
        });
        let [table, ..] = &self.after_zeros;
        rest.iter().fold(register, |register, &byte| (register >> 8) ^ table[usize::from(register as u8 ^ byte)])
    }
}
