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

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use std::io::Read;

    use super::*;
    use crate::input::script::script;

    /// Zodiac's words 81FF, 1000, 0 and 0, and the one that makes their sum zero.
    const SWAPPED: &[u8] = b"\x81\xff\x03\xe8\0\0\0\0\x7a\x19";
    const HEADER: &[u8] = b"\xff\x81\xe8\x03\0\0\0\0\x19\x7a";

    #[test]
    fn a_header_sets_where_words_start_however_it_arrives() {
        let log = [b"abc", SWAPPED, b"d\x81"].concat();
        for read_len in 1..=log.len() {
            let mut bytes = Vec::new();
            swap_bytes(script(log.chunks(read_len).map(Ok)), &gnss::built_in()).read_to_end(&mut bytes).unwrap();
            assert_eq!(bytes, [b"bac", HEADER, b"\x81d"].concat(), "{read_len}");
        }
    }

    #[test]
    fn words_come_out_before_the_input_ends() {
        let input = script([Ok(&b"abcd"[..]), Err(io::ErrorKind::WouldBlock)]);
        assert_eq!(swap_bytes(input, &gnss::built_in()).read(&mut [0; 9]).unwrap(), 4);
    }
}
