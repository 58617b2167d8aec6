//! Why an input has no frames, or many bytes outside them.

use std::collections::BTreeSet;
use std::io::{Cursor, Read};

use gnss_tools::stream::{Event, Gap, Reason};
use gnss_tools::{Protocol, ProtocolId, Protocols};

use super::damage::has_sentence_start;
use super::foreign;
use super::form::{is_readable, swap_bytes};
use crate::words;

const SAMPLE_LEN: usize = 128 * 1024;
const NOT_READ: &str =
    "which gnss does not read; you can declare the protocol yourself, as docs/guide.md in the source of gnss shows";

/// What one input has shown so far.
#[derive(Default)]
pub struct Evidence {
    /// The first of the bytes outside frames, joined.
    sample: Vec<u8>,
    skipped: u64,
    /// The first gap that starts like a frame.
    failure: Option<(u64, Reason)>,
    /// Bytes in such gaps.
    failed: u64,
    /// Where the first gap is.
    start: Option<u64>,
    pub frames: u64,
    /// All of its bytes, in frames or not.
    pub len: u64,
}

/// The options that can hide frames.
pub struct Options {
    /// All that can be read.
    pub protocols: Protocols,
    /// Those that `--protocol` names, if it is given.
    pub chosen: Option<Protocols>,
    pub swap_bytes: bool,
}

impl Evidence {
    pub fn add_gap(&mut self, gap: Gap<'_>) {
        self.start.get_or_insert(gap.offset());
        let bytes = gap.bytes();
        self.extend_sample(bytes);
        self.skipped += bytes.len() as u64;
        if gap.reason() != Reason::Noise {
            self.failure.get_or_insert((gap.offset(), gap.reason()));
            self.failed += bytes.len() as u64;
        }
    }

    /// Adds what the next part of the input has shown.
    pub fn append(&mut self, later: Self) {
        self.extend_sample(&later.sample);
        self.skipped += later.skipped;
        self.failure = self.failure.or(later.failure);
        self.failed += later.failed;
        self.start = self.start.or(later.start);
        self.frames += later.frames;
        self.len += later.len;
    }

    fn extend_sample(&mut self, bytes: &[u8]) {
        self.sample.extend(&bytes[..bytes.len().min(SAMPLE_LEN - self.sample.len())]);
    }

    pub fn skipped(&self) -> u64 {
        self.skipped
    }

    /// Why there was no frame.
    pub fn why_nothing(&self, options: &Options) -> String {
        let sample = &self.sample[..];
        if sample.trim_ascii().is_empty() || sample == b"\xef\xbb\xbf" {
            return "it is empty".into();
        }
        if let Some(container) = foreign::container(sample) {
            return format!("it is compressed with {container}; unpack it first");
        }
        if let Some(cause) = left_out(sample, options).or_else(|| proven_cause(sample, options)) {
            return cause;
        }
        if is_readable(sample) {
            return self.why_no_sentence(&options.protocols);
        }
        match (self.failure, foreign::protocol_at_start(sample, &options.protocols)) {
            (_, Some(name)) => format!("it starts like {name}, {NOT_READ}"),
            _ if sample.iter().all(|&byte| byte == 0) => {
                "its bytes are all zero, as in a blank file or from a port at the wrong baud rate".into()
            }
            (Some((offset, reason)), _) if 10 * self.failed >= 9 * self.skipped && !is_oversampled(sample) => {
                damaged(offset, reason)
            }
            _ => noise(sample),
        }
    }

    fn why_no_sentence(&self, protocols: &Protocols) -> String {
        // A letter may be another protocol's sync byte, whose gap would hide the sentence.
        let sentences = protocols.only(Protocol::is_text);
        let is_sample_cut = self.skipped > self.sample.len() as u64;
        let broken_sentence = sentences.scan(&self.sample).find_map(|event| match event {
            Event::Gap(gap) if gap.reason() == Reason::Truncated && is_sample_cut => None,
            Event::Gap(gap) if gap.reason() != Reason::Noise && has_sentence_start(gap.bytes(), protocols) => Some(gap),
            _ => None,
        });
        match broken_sentence {
            _ if is_records(&self.sample) => {
                "it holds JSON records, which are decoded already; `gnss encode` turns them into bytes".into()
            }
            Some(gap) => damaged(self.start.unwrap_or(0) + gap.offset(), gap.reason()),
            None => format!("it is text, but not {}; --input forces a form", text_forms(protocols)),
        }
    }

    /// Why there is much besides the frames, if there is.
    pub fn why_damaged(&self, options: &Options) -> Option<String> {
        let mostly_noise =
            options.chosen.is_none() && 2 * self.skipped > self.len && self.skipped > 256 && !is_readable(&self.sample);
        let cause = proven_cause(&self.sample, options).or_else(|| mostly_noise.then(|| noise(&self.sample)))?;
        Some(format!("{}% of it is outside frames: {cause}", (100 * self.skipped).div_ceil(self.len.max(1))))
    }
}

fn damaged(offset: u64, reason: Reason) -> String {
    format!("what starts like one at byte {offset} is damaged ({reason})")
}

/// Frames that `--protocol` passes over.
fn left_out(sample: &[u8], options: &Options) -> Option<String> {
    let chosen = options.chosen.as_ref()?;
    let found: BTreeSet<_> = options.protocols.frames(sample).map(|frame| frame.protocol().id()).collect();
    let names: Vec<_> = found.into_iter().filter(|&id| chosen.get(id).is_none()).map(ProtocolId::name).collect();
    (!names.is_empty()).then(|| format!("it has {} frames, which --protocol leaves out", names.join(" and ")))
}

/// The forms of text that can be read, for a sentence.
fn text_forms(protocols: &Protocols) -> String {
    let sentences = protocols.iter().filter(|protocol| protocol.is_text()).map(Protocol::title);
    let lines = protocols.iter().filter_map(|protocol| Some(protocol.line_form()?.title()));
    let json = protocols.iter().filter_map(|protocol| Some(protocol.json_form()?.title()));
    words::list(sentences.chain(["a hex dump"]).chain(lines).chain(json), "or")
}

/// A cause that is shown by frames: those of another protocol, or ours once the harm is undone.
fn proven_cause(sample: &[u8], options: &Options) -> Option<String> {
    let protocols = &options.protocols;
    let is_mended = |mended: &[u8], protocols| framed_len(mended, protocols) > framed_len(sample, protocols);
    // A sentence reads with any line end.
    let binary = &protocols.only(|protocol| !protocol.is_text());
    let mut swapped = Vec::new();
    swap_bytes(Box::new(Cursor::new(sample.to_vec())), protocols).read_to_end(&mut swapped).ok()?;
    // Text mode spares no line end in what it damages.
    let line_feeds = sample.iter().filter(|&&byte| byte == b'\n').count();
    let pairs = sample.windows(2).filter(|pair| pair == b"\r\n").count();

    let others = foreign::protocols(sample, protocols);
    Some(if !others.is_empty() {
        format!("it has {} frames, {NOT_READ}", others.join(" and "))
    } else if is_mended(&swapped, protocols) {
        let advice = if options.swap_bytes { "leave out" } else { "read it with" };
        let state = if options.swap_bytes { "not byte-swapped" } else { "byte-swapped" };
        format!("its 16-bit words are {state}; {advice} --swap-bytes")
    } else if 2 * pairs > line_feeds
        && [false, true].iter().any(|&keep| is_mended(&without_added_returns(sample, keep, protocols), binary))
    {
        "a transfer or a terminal in text mode has turned LF into CRLF; it needs binary mode".into()
    } else if pairs == 0 && is_mended(&with_whole_trailers(sample, protocols), binary) {
        "a transfer in text mode has turned CRLF into LF; it needs binary mode".into()
    } else {
        return None;
    })
}

/// The bytes in frames that have a checksum. A sentence need not, so chance can make one.
fn framed_len(bytes: &[u8], protocols: &Protocols) -> usize {
    let checked = protocols.frames(bytes).filter(|frame| !frame.protocol().lacks_checksum(frame.bytes()));
    checked.map(|frame| frame.bytes().len()).sum()
}

/// Some tools leave a CRLF as it is, such as one that is a frame's trailer.
fn without_added_returns(bytes: &[u8], keep_trailers: bool, protocols: &Protocols) -> Vec<u8> {
    let is_kept = |at: usize| keep_trailers && follows_trailer(&bytes[at + 2..], protocols);
    let is_added = |at: usize| bytes[at..].starts_with(b"\r\n") && !is_kept(at);
    (0..bytes.len()).filter(|&at| !is_added(at)).map(|at| bytes[at]).collect()
}

fn with_whole_trailers(bytes: &[u8], protocols: &Protocols) -> Vec<u8> {
    let lacks_return = |at: usize| bytes[at] == b'\n' && follows_trailer(&bytes[at + 1..], protocols);
    (0..bytes.len()).flat_map(|at| lacks_return(at).then_some(b'\r').into_iter().chain([bytes[at]])).collect()
}

/// Whether these bytes may come after a frame whose trailer is CRLF: there are none, or they start another such frame.
fn follows_trailer(following: &[u8], protocols: &Protocols) -> bool {
    let mut with_crlf = protocols.iter().filter(|protocol| protocol.trailer() == b"\r\n");
    with_crlf.any(|protocol| following.is_empty() || following.starts_with(protocol.sync()))
}

fn is_records(text: &[u8]) -> bool {
    text.windows(10).any(|window| window == b"\"protocol\"") && text.contains(&b'{')
}

/// A port that is set too fast sees each bit several times, so its bytes have few changes from bit to bit.
fn is_oversampled(bytes: &[u8]) -> bool {
    let has_no_lone_bit = |byte: u8| (byte ^ byte >> 1) & (byte ^ byte << 1) & 0x7e == 0;
    let telling = || bytes.iter().copied().filter(|&byte| byte != 0);
    bytes.len() >= 32 && 4 * telling().filter(|&byte| has_no_lone_bit(byte)).count() > 3 * telling().count()
}

fn noise(sample: &[u8]) -> String {
    if is_oversampled(sample) {
        "it looks like serial data read at the wrong baud rate; try a lower one".into()
    } else {
        "its bytes follow no known protocol; if they came from a serial port, the baud rate may be wrong".into()
    }
}
