//! Messages and damage, counted along the recording in bounded memory.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use gnss_tools::stream::{Gap, RawFrame, Reason};
use gnss_tools::{Protocol, ProtocolId};
use serde_json::{Value, json};

use crate::input::is_text;

const MAX_BINS: u64 = 4096;
/// Further kinds of message are counted together.
const MAX_KINDS: usize = 400;
/// Further damage is counted and drawn, but not listed.
const MAX_LISTED: usize = 500;

/// Everything is counted along both axes, since only the end tells whether the recording has a clock.
#[derive(Default)]
pub struct Traffic {
    axes: Axes,
    kinds: BTreeMap<(ProtocolId, Cow<'static, str>), Kind>,
    losses: Losses,
    /// The same for a log whose sentences turn out to have a wrapper.
    losses_but_text: Losses,
}

#[derive(Default)]
struct Losses {
    bytes: Series,
    faults: u64,
    listed: Vec<Fault>,
    /// Where the latest stretch of noise ends. A long one comes in pieces.
    noise_end: Option<u64>,
}

#[derive(Default)]
struct Kind {
    frames: Series,
    bytes: u64,
}

struct Fault {
    offset: u64,
    time: u64,
    bytes: u64,
    cause: String,
}

impl Traffic {
    pub fn add_frame(&mut self, frame: RawFrame<'_>, time: u64) {
        let bins = self.advance(time, frame.offset());
        let protocol = frame.protocol();
        let identity = frame.identify();
        let name = match (identity.misfit, identity.name, identity.id) {
            (Some(error), ..) => {
                for losses in [&mut self.losses, &mut self.losses_but_text] {
                    losses.list(frame.offset(), time, frame.bytes().len(), || format!("{protocol}: {error}"));
                    losses.bytes.add(bins, frame.bytes().len() as u64);
                }
                "Payload does not fit".into()
            }
            (_, None, Some(id)) => format!("Unknown {id}").into(),
            (_, name, _) => name.unwrap_or("Unknown").into(),
        };
        let mut key = (protocol.id(), name);
        if self.kinds.len() >= MAX_KINDS && !self.kinds.contains_key(&key) {
            key.1 = "Other kinds".into();
        }
        let kind = self.kinds.entry(key).or_default();
        kind.frames.add(bins, 1);
        kind.bytes += frame.bytes().len() as u64;
    }

    pub fn add_gap(&mut self, gap: Gap<'_>, protocol: Option<&Protocol>, time: u64) {
        let bins = self.advance(time, gap.offset());
        self.losses.add_gap(gap, protocol, time, bins);
        let is_broken_sentence = gap.reason() != Reason::Noise && protocol.is_some_and(Protocol::is_text);
        if is_broken_sentence || !gap.bytes().iter().copied().all(is_text) {
            self.losses_but_text.add_gap(gap, protocol, time, bins);
        }
    }

    /// Moves on to a place, widening the bins if they would be too many, and gives its bin on each axis.
    fn advance(&mut self, time: u64, offset: u64) -> [usize; 2] {
        self.axes.end = [time, offset];
        [TIME, OFFSET].map(|axis| {
            while self.axes.end[axis] / self.axes.bin[axis] >= MAX_BINS {
                self.axes.bin[axis] *= 2;
                let lost = [&mut self.losses.bytes, &mut self.losses_but_text.bytes];
                for series in self.kinds.values_mut().map(|kind| &mut kind.frames).chain(lost) {
                    series.0[axis] = series.0[axis].chunks(2).map(|pair| pair.iter().sum()).collect();
                }
            }
            (self.axes.end[axis] / self.axes.bin[axis]) as usize
        })
    }

    /// Adds the axis, the messages and the damage to `summary`.
    pub fn describe(&self, summary: &mut Value, has_wrapper: bool) {
        let axis = if self.axes.end[TIME] > 0 { TIME } else { OFFSET };
        summary["timed"] = (axis == TIME).into();
        summary["end"] = self.axes.end[axis].into();
        summary["bin"] = self.axes.bin[axis].into();

        let mut kinds: Vec<_> = self.kinds.iter().collect();
        kinds.sort_by_cached_key(|(_, kind)| Reverse(kind.frames.total()));
        let kinds = kinds.iter().map(|((protocol, name), Kind { frames, bytes })| {
            let protocol = protocol.name();
            let count = frames.total();
            let bins = &frames.0[axis];
            json!({ "protocol": protocol, "name": name, "count": count, "bytes": bytes, "bins": bins })
        });
        summary["messages"] = kinds.collect();

        let fault = |it: &Fault| json!({ "offset": it.offset, "time": it.time, "bytes": it.bytes, "cause": it.cause });
        let Losses { bytes, faults, listed, .. } = if has_wrapper { &self.losses_but_text } else { &self.losses };
        let listed: Value = listed.iter().map(fault).collect();
        summary["damage"] =
            json!({ "count": faults, "bytes": bytes.total(), "bins": &bytes.0[axis], "listed": listed });
    }
}

impl Losses {
    fn add_gap(&mut self, gap: Gap<'_>, protocol: Option<&Protocol>, time: u64, bins: [usize; 2]) {
        let len = gap.bytes().len();
        self.bytes.add(bins, len as u64);
        let is_noise = gap.reason() == Reason::Noise;
        if !is_noise || self.noise_end != Some(gap.offset()) {
            self.list(gap.offset(), time, len, || match protocol {
                Some(protocol) if !is_noise => format!("{protocol}: {}", gap.reason()),
                _ => gap.reason().to_string(),
            });
        } else if let Some(last) = self.listed.last_mut().filter(|last| last.offset + last.bytes == gap.offset()) {
            last.bytes += len as u64;
        }
        self.noise_end = is_noise.then_some(gap.offset() + len as u64);
    }

    fn list(&mut self, offset: u64, time: u64, bytes: usize, cause: impl FnOnce() -> String) {
        self.faults += 1;
        if self.listed.len() < MAX_LISTED {
            self.listed.push(Fault { offset, time, bytes: bytes as u64, cause: cause() });
        }
    }
}

/// Milliseconds of the recording.
const TIME: usize = 0;
/// Bytes of the input.
const OFFSET: usize = 1;

struct Axes {
    end: [u64; 2],
    /// The width of a bin.
    bin: [u64; 2],
}

impl Default for Axes {
    fn default() -> Self {
        Self { end: [0; 2], bin: [1000, 64] }
    }
}

/// A sum for each bin of each axis.
#[derive(Default)]
struct Series([Vec<u64>; 2]);

impl Series {
    fn add(&mut self, bins: [usize; 2], amount: u64) {
        for (sums, bin) in self.0.iter_mut().zip(bins) {
            sums.resize(sums.len().max(bin + 1), 0);
            sums[bin] += amount;
        }
    }

    fn total(&self) -> u64 {
        self.0[TIME].iter().sum()
    }
}
