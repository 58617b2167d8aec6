//! The forms that input is saved in, and the readers that turn each into plain bytes.

mod convert;
mod detect;
mod gzip;
mod lines;
mod swap;
mod utf16;

use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::sync::Arc;

use clap::builder::{PossibleValue, TypedValueParser};
use gnss_tools::form::LineForm;
use gnss_tools::input::HexReader;
use gnss_tools::{Protocol, Protocols};

pub use detect::{is_line_end, is_prose, is_readable, is_text, starts_sentence};
pub use lines::BadLines;
pub use swap::swap_bytes;

use super::feed::CHUNK_LEN;
use crate::choices;
use convert::Converted;

/// How much of the start of an input decides its form.
const WINDOW_LEN: usize = 64 * 1024;
const MOST_GZIP_LAYERS: usize = 4;
const UTF8_MARK: &[u8] = b"\xef\xbb\xbf";

pub type Stream = Box<dyn Read + Send>;

/// The bytes that an input stands for.
pub struct Opened {
    pub stream: Stream,
    /// Whether they are other than the bytes that it holds.
    pub is_converted: bool,
}

/// How the bytes are written down.
#[derive(Clone, Copy, Debug, Default)]
pub enum Form {
    #[default]
    Auto,
    Binary,
    Gzip,
    Hex,
    /// A protocol's own text, a frame a line.
    Lines(&'static dyn LineForm),
    /// A protocol's own JSON lines.
    Json,
}

impl Form {
    /// Parses `--input`.
    pub fn parser(protocols: &Protocols) -> impl TypedValueParser<Value = Self> + use<> {
        // A text protocol's frames are its bytes as they are.
        let sentences = protocols.iter().filter(|protocol| protocol.is_text()).map(Protocol::name);
        let binary = PossibleValue::new("binary").alias("raw").aliases(sentences);
        let hex = "A hex dump: plain digits, an array, or a listing from xxd, hexdump or od";
        let mut forms = vec![
            (PossibleValue::new("auto").help("Tell from the content"), Self::Auto),
            (binary.help("The bytes as they are, even if they look like gzip or hex"), Self::Binary),
            (PossibleValue::new("gzip").help("Any other form, compressed"), Self::Gzip),
            (PossibleValue::new("hex").help(hex), Self::Hex),
        ];
        let word = |form: &dyn gnss_tools::form::Form| {
            PossibleValue::new(form.name()).aliases(form.aliases().iter().copied()).help(form.about())
        };
        forms.extend(protocols.iter().filter_map(Protocol::line_form).map(|form| (word(form), Self::Lines(form))));
        forms.extend(protocols.iter().filter_map(Protocol::json_form).map(|form| (word(form), Self::Json)));
        choices::parser(forms)
    }
}

/// A `live` input is judged as soon as it can be, and a file by a whole window.
pub fn open_bytes(input: Stream, form: Form, live: bool, bad_lines: Arc<BadLines>, protocols: &Protocols) -> Opened {
    if matches!(form, Form::Binary) {
        return Opened { stream: input, is_converted: false };
    }
    let input = Lookahead::new(input, live);
    let name = bad_lines.input();
    let mut input =
        unwrap(if matches!(form, Form::Gzip) { input.wrap(|stream| gzip::open(stream, name)) } else { input }, name);
    let form = match form {
        Form::Auto | Form::Gzip => input.decide(|head, last| detect::form(head, last, protocols)),
        forced => forced,
    };
    let is_converted = input.is_wrapped || matches!(form, Form::Hex | Form::Lines(_) | Form::Json);
    let stream = match form {
        Form::Hex => WholeReads::open(HexReader::new(buffered(input.into_stream())), live),
        Form::Lines(form) => lines::of_form(input.into_stream(), form, bad_lines),
        Form::Json => WholeReads::open(lines::json(input.into_stream(), protocols, bad_lines), live),
        Form::Auto | Form::Binary | Form::Gzip => input.into_stream(),
    };
    Opened { stream, is_converted }
}

/// `input` as UTF-8 with no byte-order mark.
pub fn open_text(input: Stream, live: bool, name: &str) -> Stream {
    unwrap(Lookahead::new(input, live), name).without_mark()
}

/// Takes off gzip and UTF-16, which can be around any form.
fn unwrap(mut input: Lookahead, name: &str) -> Lookahead {
    for _ in 0..MOST_GZIP_LAYERS {
        if !input.starts_with(gzip::MAGIC) {
            break;
        }
        input = input.wrap(|stream| gzip::open(stream, name));
    }
    match input.decide(utf16::detect) {
        Some(utf16) => input.wrap(|stream| Converted::open(stream, utf16)),
        None => input,
    }
}

fn buffered(input: Stream) -> BufReader<Stream> {
    BufReader::with_capacity(CHUNK_LEN, input)
}

/// A stream whose start can be looked at, and is then still read.
struct Lookahead {
    head: Vec<u8>,
    rest: Stream,
    live: bool,
    ended: bool,
    is_wrapped: bool,
}

impl Lookahead {
    fn new(rest: Stream, live: bool) -> Self {
        Self { head: Vec::new(), rest, live, ended: false, is_wrapped: false }
    }

    /// Reads until `judge` answers. It is told when there will be no more to look at, and has to answer then.
    fn decide<T: Default>(&mut self, judge: impl Fn(&[u8], bool) -> Option<T>) -> T {
        let mut chunk = vec![0; WINDOW_LEN];
        while !self.ended && self.head.len() < WINDOW_LEN {
            if let Some(answer) = self.live.then(|| judge(&self.head, false)).flatten() {
                return answer;
            }
            match self.rest.read(&mut chunk[self.head.len()..]) {
                Ok(0) => (self.rest, self.ended) = (Box::new(io::empty()), true),
                Ok(len) => self.head.extend(&chunk[self.head.len()..][..len]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                // What came before the error is still worth reading.
                Err(error) => (self.rest, self.ended) = (Box::new(Failed(Some(error))), true),
            }
        }
        judge(&self.head, true).unwrap_or_default()
    }

    fn starts_with(&mut self, magic: &[u8]) -> bool {
        self.decide(|head, last| (last || head == magic || !magic.starts_with(head)).then(|| head.starts_with(magic)))
    }

    fn wrap(self, layer: impl FnOnce(Stream) -> Stream) -> Self {
        let live = self.live;
        Self { is_wrapped: true, ..Self::new(layer(self.into_stream()), live) }
    }

    fn without_mark(mut self) -> Stream {
        if self.starts_with(UTF8_MARK) {
            self.head.drain(..UTF8_MARK.len());
        }
        self.into_stream()
    }

    fn into_stream(self) -> Stream {
        Box::new(Cursor::new(self.head).chain(self.rest))
    }
}

struct Failed(Option<io::Error>);

impl Read for Failed {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// Gathers a file's short lines into full reads, since each read is a message between threads.
struct WholeReads<R> {
    reader: R,
    live: bool,
    error: Option<io::Error>,
}

impl<R: Read + Send + 'static> WholeReads<R> {
    fn open(reader: R, live: bool) -> Stream {
        Box::new(Self { reader, live, error: None })
    }
}

impl<R: Read> Read for WholeReads<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = 0;
        while self.error.is_none() && filled < buffer.len() && !(self.live && filled > 0) {
            match self.reader.read(&mut buffer[filled..]) {
                Ok(0) => break,
                Ok(len) => filled += len,
                Err(error) => self.error = Some(error),
            }
        }
        self.error.take_if(|_| filled == 0).map_or(Ok(filled), Err)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::script::script;

    #[test]
    fn looking_ahead_loses_nothing_to_a_signal_or_past_the_window() {
        let bytes = vec![7; WINDOW_LEN + 10];
        let mut input = Lookahead::new(script([Err(ErrorKind::Interrupted), Ok(&bytes[..])]), false);
        assert_eq!(input.decide(|head, _| Some(head.len())), WINDOW_LEN);
        assert_eq!(io::copy(&mut input.into_stream(), &mut io::sink()).unwrap(), bytes.len() as u64);
    }

    #[test]
    fn a_live_input_is_read_no_further_than_it_takes_to_tell_its_start() {
        for (bytes, expected) in [(b"abcd", (true, 3)), (b"axcd", (false, 2))] {
            let mut input = Lookahead::new(script(bytes.chunks(1).map(Ok)), true);
            assert_eq!((input.starts_with(b"abc"), input.head.len()), expected);
        }
    }

    #[test]
    fn short_reads_are_joined_only_for_a_file() {
        let first_read = |live| WholeReads::open(script(b"abcd".chunks(2).map(Ok)), live).read(&mut [0; 9]).unwrap();
        assert_eq!([false, true].map(first_read), [4, 2]);
    }
}
