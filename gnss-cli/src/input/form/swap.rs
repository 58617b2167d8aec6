//! Logs in which the two bytes of each word have changed places.

use std::io;

use super::Stream;
use super::convert::{Convert, Converted};

const SWAPPED_SYNC: [u8; 2] = [0x81, 0xff];
const HEADER_LEN: usize = 10;

pub fn swap_bytes(input: Stream) -> Stream {
    Converted::open(input, Swap)
}

/// Swaps pairs. Text of odd length or a lost byte shifts the words, so each Zodiac header sets where they start.
struct Swap;

impl Convert for Swap {
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize> {
        let mut rest = input;
        while let [first, shifted @ ..] = rest {
            let may_be_header = SWAPPED_SYNC.iter().zip(shifted).all(|(sync, byte)| sync == byte);
            let header = shifted.first_chunk().filter(|_| may_be_header);
            match shifted {
                _ if may_be_header && header.is_none() && !last => break,
                [second, after @ ..] if !header.is_some_and(sums_to_zero) => {
                    output.extend([second, first]);
                    rest = after;
                }
                _ => {
                    output.push(*first);
                    rest = shifted;
                }
            }
        }
        Ok(input.len() - rest.len())
    }
}

fn sums_to_zero(header: &[u8; HEADER_LEN]) -> bool {
    header.as_chunks().0.iter().fold(0_u16, |sum, &word| sum.wrapping_add(u16::from_be_bytes(word))) == 0
}
