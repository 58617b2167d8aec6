//! An enum of envelopes.
//!
//! Where several have a frame at one place, the frame that ends first wins, so none waits for a longer one that may
//! never come. Of two with the same bytes, the one that is declared first wins.

use crate::schema::Field;
use crate::stream::Probe;
use crate::wire::{Failed, Group, Reader, Value, Visitor, Wire, Writer};
use crate::{Envelope, ErrorKind};

pub const NO_ENVELOPE: ErrorKind = ErrorKind::Invalid("no envelope starts like this");

pub trait Mixed: Envelope {
    /// Gives `each` the index and the answer of each variant that can start as `bytes` do.
    fn probe_each(bytes: &[u8], is_last: bool, each: impl FnMut(usize, Probe));

    /// The only variant that can start with this byte, if there is just one.
    fn sole(first: u8) -> Option<usize>;
}

/// A set of first bytes.
pub struct Starts {
    has: [bool; 256],
    list: [u8; 256],
    len: usize,
}

impl Starts {
    pub const fn of(mut lists: &[&[u8]]) -> Self {
        let mut set = Self { has: [false; 256], list: [0; 256], len: 0 };
        while let [first, others @ ..] = lists {
            let mut bytes = *first;
            while let [byte, rest @ ..] = bytes {
                if !set.has[*byte as usize] {
                    set.has[*byte as usize] = true;
                    set.list[set.len] = *byte;
                    set.len += 1;
                }
                bytes = rest;
            }
            lists = others;
        }
        set
    }

    pub const fn as_slice(&self) -> &[u8] {
        self.list.split_at(self.len).0
    }
}

#[inline(always)]
pub fn starts<P: Envelope>(first: u8) -> bool {
    // `contains` is a call even for one constant byte.
    #[allow(clippy::manual_contains)]
    let is_listed = || P::STARTS.iter().any(|&start| start == first);
    P::STARTS.len() == 256 || is_listed()
}

#[inline(always)]
pub fn probe_one<P: Envelope>(index: usize, bytes: &[u8], is_last: bool, each: &mut impl FnMut(usize, Probe)) {
    if bytes.first().is_none_or(|&first| starts::<P>(first)) {
        let probe = P::probe(bytes);
        each(index, if is_last && matches!(probe, Probe::Incomplete) { P::probe_last(bytes) } else { probe });
    }
}

#[inline(always)]
pub fn sole<const N: usize>(can_start: [bool; N]) -> Option<usize> {
    let mut candidates = can_start.iter().enumerate().filter(|(_, can_start)| **can_start);
    candidates.next().filter(|_| candidates.next().is_none()).map(|(index, _)| index)
}

/// The variant with the best answer, and that answer.
#[inline(always)]
pub fn best<P: Mixed>(bytes: &[u8], is_last: bool) -> Option<(usize, Probe)> {
    // Lower is better. Of damaged frames, the one that passes the most bytes says the most.
    let rank = |probe: &Probe| match *probe {
        Probe::Frame(len) | Probe::WeakFrame(len) => (0, len),
        Probe::Incomplete => (1, 0),
        Probe::Damaged { error, .. } => (2, !error.offset()),
        Probe::Noise => (3, 0),
    };
    let mut best = None;
    P::probe_each(bytes, is_last, |index, probe| {
        if best.as_ref().is_none_or(|(_, best)| rank(&probe) < rank(best)) {
            best = Some((index, probe));
        }
    });
    best
}

#[inline]
pub fn probe<P: Mixed>(bytes: &[u8], is_last: bool) -> Probe {
    match best::<P>(bytes, is_last) {
        // Once the input has ended, a frame is the only news.
        Some((_, Probe::Damaged { .. } | Probe::Noise)) if is_last => Probe::Incomplete,
        Some((_, probe)) => probe,
        None => Probe::Noise,
    }
}

/// The variant to read `bytes` as.
#[inline]
pub fn pick<P: Mixed>(bytes: &[u8]) -> Option<usize> {
    let by_first_byte = bytes.first().and_then(|&first| P::sole(first));
    by_first_byte.or_else(|| best::<P>(bytes, true).map(|(index, _)| index))
}

#[inline]
pub fn no_envelope(input: &mut Reader<'_>) -> Failed {
    input.fail(NO_ENVELOPE)
}

/// Refuses the frame that was written from `start` on, if a reader would take it for another variant than `index`.
#[inline]
pub fn confirm<P: Mixed>(output: &mut Writer<'_>, start: usize, index: usize) -> Result<(), Failed> {
    if pick::<P>(output.between(start, output.position())) == Some(index) {
        return Ok(());
    }
    Err(output.fail_at(start, ErrorKind::Invalid("these bytes would be read as another of the envelopes")))
}

pub const fn largest(lens: &[usize]) -> usize {
    let [first, others @ ..] = lens else { return 0 };
    let of_others = largest(others);
    if *first > of_others { *first } else { of_others }
}

#[inline]
pub fn visit<P: Mixed, T: Wire, V: Visitor + ?Sized>(index: usize, packet: &T, field: &'static Field, visitor: &mut V) {
    if let Some(variant) = P::TYPE.variants().get(index) {
        let group = Group::Variant { variant, id: Value::Absent, id_len: 0 };
        visitor.enter(field, group);
        packet.visit(&variant.payload, visitor);
        visitor.leave(field, group);
    }
}
