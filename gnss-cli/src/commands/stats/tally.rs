//! Counting frames and gaps in bounded memory.

use std::collections::BTreeMap;

use gnss_core::{Error, ErrorKind};
use gnss_tools::message::{Id, Identity};
use gnss_tools::stream::{Event, Gap, RawFrame, Reason};
use gnss_tools::{ProtocolId, Protocols};

/// The most ids outside the catalogue that are counted one by one. The rest are counted together.
const MAX_UNLISTED_IDS: usize = 1000;

#[derive(Default)]
pub struct Tally {
    pub messages: BTreeMap<Message, Counts>,
    pub damage: BTreeMap<(ProtocolId, Cause), Damage>,
    pub noise_bytes: u64,
    unlisted_ids: usize,
    pub protocols: Protocols,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Message {
    pub protocol: ProtocolId,
    /// `None` also stands for all the ids that the table has no room for.
    pub id: Option<Id>,
    pub name: Option<&'static str>,
}

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub frames: u64,
    pub bytes: u64,
    /// Of the frames, those with an unknown id, with bytes after the known layout, and with a payload that does not fit.
    pub unknown: u64,
    pub with_extra: u64,
    pub misfits: u64,
    pub first_misfit: Option<(u64, Error)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Cause {
    Checksum,
    CutShort,
    Length,
    /// A trailer or a constant.
    Framing,
    Other,
}

pub struct Damage {
    pub frames: u64,
    pub bytes: u64,
    pub first_offset: u64,
}

impl Tally {
    pub fn new(protocols: &Protocols) -> Self {
        Self { protocols: protocols.clone(), ..Self::default() }
    }

    #[inline]
    pub fn add(&mut self, event: Event<'_>) {
        match event {
            Event::Frame(frame) => self.add_frame(frame),
            Event::Gap(gap) => self.add_gap(gap),
        }
    }

    /// The sum over one protocol's messages, or over all.
    pub fn total(&self, protocol: Option<ProtocolId>) -> Counts {
        let counts = self.messages.iter().filter(|(message, _)| protocol.is_none_or(|only| only == message.protocol));
        counts.fold(Counts::default(), |sum, (_, counts)| Counts {
            frames: sum.frames + counts.frames,
            bytes: sum.bytes + counts.bytes,
            unknown: sum.unknown + counts.unknown,
            with_extra: sum.with_extra + counts.with_extra,
            misfits: sum.misfits + counts.misfits,
            first_misfit: None,
        })
    }

    pub fn damaged(&self) -> u64 {
        self.damage.values().map(|damage| damage.frames).sum()
    }

    pub fn skipped_bytes(&self) -> u64 {
        self.noise_bytes + self.damage.values().map(|damage| damage.bytes).sum::<u64>()
    }

    fn add_frame(&mut self, frame: RawFrame<'_>) {
        let Identity { id, name, misfit, has_extra, .. } = frame.identify();
        let mut message = Message { protocol: frame.protocol().id(), id, name };
        let counts = match self.messages.get_mut(&message) {
            Some(counts) => counts,
            None => {
                let is_declared = |id: Id| frame.protocol().messages().iter().any(|variant| id.is_of(variant));
                let is_listed = name.is_some() && id.is_some_and(is_declared);
                if !is_listed && self.unlisted_ids == MAX_UNLISTED_IDS {
                    message.id = None;
                } else {
                    self.unlisted_ids += usize::from(!is_listed);
                }
                self.messages.entry(message).or_default()
            }
        };
        counts.frames += 1;
        counts.bytes += frame.bytes().len() as u64;
        counts.with_extra += u64::from(has_extra);
        match &misfit {
            None => counts.unknown += u64::from(name.is_none()),
            Some(error) => {
                counts.misfits += 1;
                counts.first_misfit.get_or_insert((frame.offset(), *error));
            }
        }
    }

    fn add_gap(&mut self, gap: Gap<'_>) {
        let bytes = gap.bytes().len() as u64;
        let key =
            self.protocols.of_gap(gap).and_then(|protocol| Some((protocol.id(), Cause::of(protocol.reason(gap))?)));
        let Some(key) = key else {
            self.noise_bytes += bytes;
            return;
        };
        let damage = self.damage.entry(key).or_insert(Damage { frames: 0, bytes: 0, first_offset: gap.offset() });
        damage.frames += 1;
        damage.bytes += bytes;
    }
}

impl Cause {
    /// `None` for noise.
    fn of(reason: Reason) -> Option<Self> {
        Some(match reason {
            Reason::Noise => return None,
            Reason::Damaged(error) => match error.kind() {
                ErrorKind::Checksum { .. } => Self::Checksum,
                ErrorKind::Length { .. } => Self::Length,
                ErrorKind::Constant { .. } => Self::Framing,
                _ => Self::Other,
            },
            _ => Self::CutShort,
        })
    }

    /// Its name in JSON, and for people.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Checksum => ("checksum", "wrong checksum"),
            Self::CutShort => ("cut_short", "cut short"),
            Self::Length => ("length", "wrong length"),
            Self::Framing => ("framing", "wrong trailer or constant"),
            Self::Other => ("other", "breaks another rule"),
        }
    }
}
