//! Protocols that share a stream.

use std::cmp::Reverse;
use std::fmt;
use std::sync::Arc;

use gnss_core::stream::{Framing, Gap, Prefixes, Probe, Reason};

use super::{Protocol, ProtocolId};

/// A set of protocols that can share a stream. It is cheap to clone.
///
/// Protocols may start with the same byte. Where two find a frame at one place, the frame that ends first wins, so no
/// frame waits for a longer one that may never come. Where both accept the very same bytes, the protocol that was
/// added later wins.
#[derive(Clone, Default)]
pub struct Protocols(Arc<Set>);

struct Set {
    members: Vec<Protocol>,
    /// For each byte, the places in `members` of those that can start with it, the latest first.
    by_first_byte: [Vec<usize>; 256],
    starts: Vec<u8>,
    prefixes: Prefixes,
    max_frame_len: usize,
}

impl Default for Set {
    fn default() -> Self {
        Self::of(Vec::new(), 1)
    }
}

impl Set {
    fn of(members: Vec<Protocol>, max_frame_len: usize) -> Self {
        let mut by_first_byte = [const { Vec::new() }; 256];
        for (index, member) in members.iter().enumerate().rev() {
            for &byte in member.starts() {
                let candidates: &mut Vec<usize> = &mut by_first_byte[usize::from(byte)];
                // An enum of envelopes may list a byte twice.
                candidates.extend((candidates.last() != Some(&index)).then_some(index));
            }
        }
        let starts = (0..=u8::MAX).filter(|&byte| !by_first_byte[usize::from(byte)].is_empty()).collect();
        let prefixes: Vec<_> = members.iter().map(|member| *member.codec.prefixes).collect();
        Self { members, by_first_byte, starts, prefixes: Prefixes::of_all(&prefixes), max_frame_len }
    }
}

impl Protocols {
    /// A set with no protocol in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a protocol at the end. One that has the same name, in any case, is taken out: so a program's own protocol
    /// replaces a built-in one, and keeps working when a later release builds in a protocol of that name.
    #[must_use]
    pub fn with(self, protocol: impl Into<Protocol>) -> Self {
        let protocol = protocol.into();
        let others = self.iter().filter(|member| !member.name().eq_ignore_ascii_case(protocol.name()));
        let mut members: Vec<_> = others.cloned().collect();
        members.push(protocol);
        for (position, member) in members.iter_mut().enumerate() {
            member.position = position;
            member.share_with_parts();
        }
        let max_frame_len = members.iter().map(|member| member.codec.max_frame_len).fold(1, usize::max);
        Self(Arc::new(Set::of(members, max_frame_len)))
    }

    /// The members that `keep` accepts, with the same [ids](Protocol::id). Gaps are cut at the same length as before.
    #[must_use]
    pub fn only(&self, keep: impl Fn(&Protocol) -> bool) -> Self {
        let members = self.iter().filter(|member| keep(member)).cloned().collect();
        Self(Arc::new(Set::of(members, self.0.max_frame_len)))
    }

    /// The members, in the order in which they were added.
    pub fn iter(&self) -> std::slice::Iter<'_, Protocol> {
        self.0.members.iter()
    }

    /// The member with an id.
    pub fn get(&self, id: ProtocolId) -> Option<&Protocol> {
        self.iter().find(|member| member.id() == id)
    }

    /// The member with a name, in any case.
    pub fn named(&self, name: &str) -> Result<&Protocol, UnknownProtocol> {
        let found = self.iter().find(|member| member.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| UnknownProtocol { name: name.to_owned(), known: self.names().collect() })
    }

    /// The members' names.
    pub fn names(&self) -> impl Iterator<Item = &'static str> + Clone {
        self.iter().map(Protocol::name)
    }

    /// The protocol of a whole frame. The frame is checked only if several protocols start with its first byte.
    #[inline(always)]
    pub fn of_frame(&self, frame: &[u8]) -> Option<&Protocol> {
        let member = match self.candidates(frame) {
            [only] => self.0.members.get(*only),
            _ => self.accepting(frame),
        };
        Some(member?.part_of_frame(frame))
    }

    /// The protocol whose frames start as a gap does.
    pub fn of_gap(&self, gap: Gap<'_>) -> Option<&Protocol> {
        let member = match self.candidates(gap.bytes()) {
            [only] => self.0.members.get(*only),
            _ => likeliest_for_gap(self.starting(gap.bytes()), gap),
        };
        Some(member?.part_of_gap(gap))
    }

    /// The protocol whose frames start as `bytes` do, though they may be damaged, cut short, or followed by more.
    pub fn of_start(&self, bytes: &[u8]) -> Option<&Protocol> {
        match self.candidates(bytes) {
            [only] => self.0.members.get(*only),
            _ => likeliest(self.starting(bytes), bytes),
        }
    }

    pub(crate) fn starts(&self) -> &[u8] {
        &self.0.starts
    }

    #[inline]
    fn candidates(&self, bytes: &[u8]) -> &[usize] {
        bytes.first().map_or(&[], |&first| &self.0.by_first_byte[usize::from(first)])
    }

    /// The members that can start with the first of `bytes`, the latest first.
    fn starting(&self, bytes: &[u8]) -> impl Iterator<Item = &Protocol> + Clone {
        self.candidates(bytes).iter().map(|&index| &self.0.members[index])
    }

    /// The latest member that takes just these bytes for a frame.
    fn accepting(&self, frame: &[u8]) -> Option<&Protocol> {
        let whole = [Probe::Frame(frame.len()), Probe::WeakFrame(frame.len())];
        self.starting(frame).find(|member| whole.contains(&member.probe_to_end(frame)))
    }

    /// The answer that counts, of those that the members give.
    #[inline(never)]
    fn settle(&self, bytes: &[u8], ask: impl Fn(&Protocol) -> Probe) -> Probe {
        let precedence = |probe: &Probe| match *probe {
            Probe::Frame(len) | Probe::WeakFrame(len) => (0, len),
            Probe::Incomplete => (1, 0),
            Probe::Damaged { .. } => (2, 0),
            _ => (3, 0),
        };
        let nothing = if bytes.is_empty() { Probe::Incomplete } else { Probe::Noise };
        self.starting(bytes).map(ask).min_by_key(precedence).unwrap_or(nothing)
    }
}

/// The first of `candidates` that finds the gap's own fault in it, or else the one that it starts most like.
pub(super) fn likeliest_for_gap<'a>(
    candidates: impl Iterator<Item = &'a Protocol> + Clone,
    gap: Gap<'_>,
) -> Option<&'a Protocol> {
    let is_its_cause = |candidate: &&Protocol| match ((candidate.codec.probe)(gap.bytes()), gap.reason()) {
        (Probe::Damaged { error, .. }, Reason::Damaged(cause)) => error == cause,
        _ => false,
    };
    candidates.clone().find(is_its_cause).or_else(|| likeliest(candidates, gap.bytes()))
}

fn likeliest<'a>(candidates: impl Iterator<Item = &'a Protocol>, bytes: &[u8]) -> Option<&'a Protocol> {
    candidates.min_by_key(|candidate| {
        let shared_sync = candidate.sync().iter().zip(bytes).take_while(|(sync, byte)| sync == byte).count();
        match candidate.probe_to_end(bytes) {
            Probe::Frame(len) | Probe::WeakFrame(len) => (0, len, Reverse(0)),
            Probe::Noise => (2, 0, Reverse(shared_sync)),
            _ => (1, 0, Reverse(shared_sync)),
        }
    })
}

impl Framing for Protocols {
    fn max_frame_len(&self) -> usize {
        self.0.max_frame_len
    }

    #[inline]
    fn prefixes(&self) -> &Prefixes {
        &self.0.prefixes
    }

    #[inline]
    fn probe(&self, bytes: &[u8]) -> Probe {
        match self.candidates(bytes) {
            [only] => (self.0.members[*only].codec.probe)(bytes),
            _ => self.settle(bytes, |member| (member.codec.probe)(bytes)),
        }
    }

    fn probe_last(&self, bytes: &[u8]) -> Probe {
        self.settle(bytes, |member| member.probe_to_end(bytes))
    }

    fn is_checked_header(&self, bytes: &[u8]) -> bool {
        self.starting(bytes).any(|member| (member.codec.is_checked_header)(bytes))
    }
}

impl<'a> IntoIterator for &'a Protocols {
    type Item = &'a Protocol;
    type IntoIter = std::slice::Iter<'a, Protocol>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl fmt::Debug for Protocols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}

/// A name that no protocol of a set has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name:?} is not a protocol; use one of {}", known.join(", "))]
pub struct UnknownProtocol {
    name: String,
    known: Vec<&'static str>,
}
