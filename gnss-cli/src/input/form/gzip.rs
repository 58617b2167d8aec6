//! gzip.

use std::io::{self, BufRead, BufReader, ErrorKind, Read};

use flate2::bufread::GzDecoder;

use super::{Stream, buffered};

pub const MAGIC: &[u8] = &[0x1f, 0x8b, 0x08];

pub fn open(input: Stream) -> Stream {
    Box::new(Members { member: Some(GzDecoder::new(buffered(input))), position: 0 })
}

/// One member after another. Unlike `MultiGzDecoder`, and like `gzip`, it accepts zeros as padding.
struct Members {
    member: Option<GzDecoder<BufReader<Stream>>>,
    position: u64,
}

impl Read for Members {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.member {
            let len = member.read(buffer).map_err(|error| explain(error, self.position))?;
            self.position += len as u64;
            if len > 0 || buffer.is_empty() {
                return Ok(len);
            }
            let more = skip_zeros(member.get_mut())?;
            self.member = self.member.take().filter(|_| more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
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

fn explain(error: io::Error, position: u64) -> io::Error {
    let problem = match error.kind() {
        ErrorKind::UnexpectedEof => "is cut short".to_owned(),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => format!("is damaged ({error})"),
        _ => return error,
    };
    io::Error::other(format!("the gzip data {problem} after {position} bytes of its content"))
}
