//! Logs in which the two bytes of each word have changed places.

use std::io;

use gnss_tools::{HeaderTest, Protocol, Protocols};

use super::Stream;
use super::convert::{Convert, Converted};

pub fn swap_bytes(input: Stream, protocols: &Protocols) -> Stream {
    Converted::open(input, Swap { headers: protocols.iter().filter_map(Protocol::swapped_header).collect() })
}

/// Swaps pairs. Text of odd length or a lost byte shifts the words, so each swapped header sets where they start.
struct Swap {
    headers: Vec<HeaderTest>,
}

impl Convert for Swap {
    fn convert(&mut self, input: &[u8], last: bool, output: &mut Vec<u8>) -> io::Result<usize> {
        let mut rest = input;
        while let [first, shifted @ ..] = rest {
            let answers = || self.headers.iter().map(|is_header| is_header(shifted));
            match shifted {
                _ if !last && answers().any(|answer| answer.is_none()) => break,
                [second, after @ ..] if !answers().any(|answer| answer == Some(true)) => {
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
