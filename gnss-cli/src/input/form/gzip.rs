//! gzip.
//!
//! `flate2`'s readers drop what they had unpacked in the call that meets damage, so this drives its `Decompress`.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};
use std::ops::Range;

use flate2::{Crc, Decompress, FlushDecompress, Status};

use super::{CHUNK_LEN, Stream, buffered};
use crate::setback;

pub const MAGIC: &[u8] = &[0x1f, 0x8b, 0x08];

/// The most packed bytes for one call.
const STEP_LEN: usize = 2048;
/// Room for all that they can stand for, so that the unpacker holds nothing back when it fails.
const STEP_ROOM: usize = 1032 * STEP_LEN + CHUNK_LEN;

const HAS_HEADER_CRC: u8 = 1 << 1;
const HAS_EXTRA: u8 = 1 << 2;
const HAS_NAME: u8 = 1 << 3;
const HAS_COMMENT: u8 = 1 << 4;

/// `name` is the input's, for a warning.
pub fn open(input: Stream, name: &str) -> Stream {
    Box::new(Members {
        input: buffered(input),
        name: name.to_owned(),
        part: Part::FirstHeader,
        unpacker: Decompress::new(false),
        crc: Crc::new(),
        content: vec![0; CHUNK_LEN + STEP_ROOM],
        unread: 0..0,
        position: 0,
        failure: None,
    })
}

/// One member after another. Like `gzip`, it accepts zeros as padding, and only warns of other bytes at the end.
struct Members {
    input: BufReader<Stream>,
    name: String,
    part: Part,
    unpacker: Decompress,
    crc: Crc,
    content: Vec<u8>,
    unread: Range<usize>,
    position: u64,
    /// Given once the content before it has been read.
    failure: Option<io::Error>,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    FirstHeader,
    Data,
    Trailer,
    NextHeader,
    End,
}

impl Members {
    fn advance(&mut self) -> io::Result<Part> {
        match self.part {
            Part::NextHeader if !skip_zeros(&mut self.input)? => Ok(Part::End),
            Part::FirstHeader | Part::NextHeader => self.read_header(),
            Part::Data => self.unpack(),
            Part::Trailer => {
                let expected = [self.crc.sum(), self.crc.amount()].map(u32::to_le_bytes);
                let found = [self.bytes()?, self.bytes()?];
                if found == expected { Ok(Part::NextHeader) } else { Err(damaged("its checksum does not match")) }
            }
            Part::End => Ok(Part::End),
        }
    }

    fn read_header(&mut self) -> io::Result<Part> {
        for &expected in MAGIC {
            if self.bytes()? == [expected] {
                continue;
            }
            if self.part == Part::FirstHeader {
                return Err(damaged("it has no gzip header"));
            }
            setback::lose(format!("{}: ignored what follows the gzip data", self.name));
            return Ok(Part::End);
        }
        let [flags, _time_and_system @ ..] = self.bytes::<7>()?;
        if flags & HAS_EXTRA != 0 {
            let len = u16::from_le_bytes(self.bytes()?);
            self.input.read_exact(&mut vec![0; len.into()])?;
        }
        for _ in [HAS_NAME, HAS_COMMENT].into_iter().filter(|text| flags & text != 0) {
            self.input.skip_until(0)?;
        }
        if flags & HAS_HEADER_CRC != 0 {
            self.bytes::<2>()?;
        }
        self.unpacker.reset(false);
        self.crc.reset();
        Ok(Part::Data)
    }

    /// Unpacks about a chunk, and waits for input only once.
    fn unpack(&mut self) -> io::Result<Part> {
        if self.input.fill_buf()?.is_empty() {
            return Err(ErrorKind::UnexpectedEof.into());
        }
        self.unread = 0..0;
        while self.unread.end < CHUNK_LEN && !self.input.buffer().is_empty() {
            let packed = &self.input.buffer()[..self.input.buffer().len().min(STEP_LEN)];
            let room = &mut self.content[self.unread.end..];
            let (in_before, out_before) = (self.unpacker.total_in(), self.unpacker.total_out());
            let status = self.unpacker.decompress(packed, room, FlushDecompress::None);
            let len = (self.unpacker.total_out() - out_before) as usize;
            self.crc.update(&room[..len]);
            self.unread.end += len;
            self.position += len as u64;
            self.input.consume((self.unpacker.total_in() - in_before) as usize);
            if status.map_err(|_| damaged("it cannot be unpacked"))? == Status::StreamEnd {
                return Ok(Part::Trailer);
            }
        }
        Ok(Part::Data)
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.input.read_exact(&mut bytes).map(|()| bytes)
    }
}

impl Read for Members {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() && self.part != Part::End {
            match self.advance() {
                Ok(next) => self.part = next,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    self.failure = Some(explain(error, self.position));
                    self.part = Part::End;
                }
            }
        }
        let len = (&self.content[self.unread.clone()]).read(buffer)?;
        self.unread.start += len;
        self.failure.take_if(|_| len == 0).map_or(Ok(len), Err)
    }
}

/// Says whether anything follows them.
fn skip_zeros(input: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let available = input.fill_buf()?;
        match available.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!available.is_empty()),
            zeros => input.consume(zeros),
        }
    }
}

fn damaged(how: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, how)
}

fn explain(error: io::Error, position: u64) -> io::Error {
    let problem = match error.kind() {
        ErrorKind::UnexpectedEof => "is cut short".to_owned(),
        ErrorKind::InvalidData => format!("is damaged ({error})"),
        _ => return error,
    };
    io::Error::other(format!("the gzip data {problem} after {position} bytes of its content"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::script::script;

    #[test]
    fn data_of_many_steps_is_unpacked_in_reads_of_any_size_with_signals_between() {
        let mut random = fastrand::Rng::with_seed(1);
        let content: Vec<u8> = (0..3 * STEP_LEN).map(|_| random.u8(..)).collect();
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(&content[..], flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
        for read_len in [7, packed.len()] {
            let reads = packed.chunks(read_len).flat_map(|read| [Err(ErrorKind::Interrupted), Ok(read)]);
            let mut unpacked = Vec::new();
            open(script(reads), "packed").read_to_end(&mut unpacked).unwrap();
            assert!(unpacked == content, "{read_len}");
        }
    }
}
