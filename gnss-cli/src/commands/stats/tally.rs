//! Counting frames and gaps in bounded memory.

use std::collections::BTreeMap;

use gnss_core::{Error, ErrorKind};
use gnss_tools::message::{Id, Identity};
use gnss_tools::parallel::Batch;
use gnss_tools::stream::{Event, Gap, RawFrame, Reason};
use gnss_tools::{ProtocolId, Protocols};

/// The most ids outside the catalogue that are counted one by one. The rest are counted together.
const MAX_UNLISTED_IDS: usize = 1000;
const SHORTCUT_BITS: u32 = 10;

pub struct Tally {
    /// In the order of their first frames.
    entries: Vec<Entry>,
    /// Each message's place in `entries`.
    places: BTreeMap<Message, usize>,
    /// The place last found for each hash of a message, since searching `places` would take longer than decoding.
    shortcuts: Box<[u32; 1 << SHORTCUT_BITS]>,
    pub damage: BTreeMap<(ProtocolId, Cause), Damage>,
    pub noise_bytes: u64,
    /// How many more ids outside the catalogue can have entries of their own.
    room_for_unlisted: usize,
    pub protocols: Protocols,
}

struct Entry {
    message: Message,
    is_listed: bool,
    counts: Counts,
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
        Self {
            entries: Vec::new(),
            places: BTreeMap::new(),
            shortcuts: Box::new([0; _]),
            damage: BTreeMap::new(),
            noise_bytes: 0,
            room_for_unlisted: MAX_UNLISTED_IDS,
            protocols: protocols.clone(),
        }
    }

    /// It counts every id apart, since only the tally that it is appended to knows which came first.
    pub fn of_batch(protocols: &Protocols) -> Self {
        Self { room_for_unlisted: usize::MAX, ..Self::new(protocols) }
    }

    /// Adds the counts of the events that come next.
    pub fn append(&mut self, later: Self) {
        for Entry { message, is_listed, counts } in later.entries {
            let place = self.place_of(message, || is_listed);
            self.entries[place].counts.add(&counts);
        }
        for (key, damage) in later.damage {
            self.add_damage(key, damage);
        }
        self.noise_bytes += later.noise_bytes;
    }

    /// Sorted by protocol and id.
    pub fn messages(&self) -> impl Iterator<Item = (&Message, &Counts)> {
        self.places.iter().map(|(message, &place)| (message, &self.entries[place].counts))
    }

    /// The sum over one protocol's messages, or over all.
    pub fn total(&self, protocol: Option<ProtocolId>) -> Counts {
        let mut total = Counts::default();
        let entries = self.entries.iter().filter(|entry| protocol.is_none_or(|only| only == entry.message.protocol));
        entries.for_each(|entry| total.add(&entry.counts));
        total
    }

    pub fn damaged(&self) -> u64 {
        self.damage.values().map(|damage| damage.frames).sum()
    }

    pub fn skipped_bytes(&self) -> u64 {
        self.noise_bytes + self.damage.values().map(|damage| damage.bytes).sum::<u64>()
    }

    #[inline(always)]
    fn add_frame(&mut self, frame: RawFrame<'_>) {
        let Identity { id, variant, name, misfit, has_extra, .. } = &frame.identify();
        let protocol = frame.protocol().id();
        let shortcut = shortcut(id, *name);
        let mut place = self.shortcuts[shortcut] as usize;
        let is_it = |Entry { message, .. }: &Entry| {
            // Equal names at two addresses only cost the search.
            let has_name = message.name.map(std::ptr::from_ref) == name.map(std::ptr::from_ref);
            has_name && message.id == *id && message.protocol.position() == protocol.position()
        };
        if !self.entries.get(place).is_some_and(is_it) {
            let mut layouts = variant.iter().copied().chain(frame.protocol().messages());
            let is_listed = || name.is_some() && id.is_some_and(|id| layouts.any(|layout| id.is_of(layout)));
            place = self.place_of(Message { protocol, id: *id, name: *name }, is_listed);
            self.shortcuts[shortcut] = place as u32;
        }
        let counts = &mut self.entries[place].counts;
        counts.frames += 1;
        counts.bytes += frame.bytes().len() as u64;
        counts.with_extra += u64::from(*has_extra);
        match misfit {
            None => counts.unknown += u64::from(name.is_none()),
            Some(error) => {
                counts.misfits += 1;
                counts.first_misfit.get_or_insert((frame.offset(), *error));
            }
        }
    }

    /// The entry that counts a message, which is made if need be.
    #[cold]
    fn place_of(&mut self, mut message: Message, is_listed: impl FnOnce() -> bool) -> usize {
        if let Some(&place) = self.places.get(&message) {
            return place;
        }
        let is_listed = is_listed();
        if !is_listed && self.room_for_unlisted == 0 {
            message.id = None;
        } else {
            self.room_for_unlisted -= usize::from(!is_listed);
        }
        *self.places.entry(message).or_insert_with(|| {
            self.entries.push(Entry { message, is_listed, counts: Counts::default() });
            self.entries.len() - 1
        })
    }

    fn add_gap(&mut self, gap: Gap<'_>) {
        let bytes = gap.bytes().len() as u64;
        let key =
            self.protocols.of_gap(gap).and_then(|protocol| Some((protocol.id(), Cause::of(protocol.reason(gap))?)));
        let Some(key) = key else {
            self.noise_bytes += bytes;
            return;
        };
        self.add_damage(key, Damage { frames: 1, bytes, first_offset: gap.offset() });
    }

    fn add_damage(&mut self, key: (ProtocolId, Cause), later: Damage) {
        let damage = self.damage.entry(key).or_insert(Damage { frames: 0, bytes: 0, ..later });
        damage.frames += later.frames;
        damage.bytes += later.bytes;
    }
}

impl Batch for Tally {
    #[inline(always)]
    fn add(&mut self, event: Event<'_>) -> bool {
        match event {
            Event::Frame(frame) => self.add_frame(frame),
            Event::Gap(gap) => self.add_gap(gap),
        }
        true
    }

    #[inline]
    fn memory(&self) -> usize {
        // Both the list and the tree may be half empty.
        2 * self.entries.len() * (size_of::<Entry>() + size_of::<Message>())
    }
}

/// A Fibonacci hash of a message.
#[inline(always)]
fn shortcut(id: &Option<Id>, name: Option<&'static str>) -> usize {
    let id = match id {
        Some(Id::Number(id)) => *id,
        Some(Id::Text(word)) => {
            word.as_bytes().iter().fold(0, |hash: u64, &byte| hash.rotate_left(8) ^ u64::from(byte))
        }
        _ => 0,
    };
    let name = name.map_or(0, |name| name.len() as u64);
    ((id ^ name << 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SHORTCUT_BITS)) as usize
}

impl Counts {
    fn add(&mut self, other: &Self) {
        self.frames += other.frames;
        self.bytes += other.bytes;
        self.unknown += other.unknown;
        self.with_extra += other.with_extra;
        self.misfits += other.misfits;
        self.first_misfit = self.first_misfit.into_iter().chain(other.first_misfit).min_by_key(|(offset, _)| *offset);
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

#[cfg(all(test, feature = "built-in"))]
mod tests {
    use super::*;

    #[test]
    fn a_batch_owns_up_to_its_memory_within_a_small_factor() {
        let protocols = gnss::built_in();
        let mut batch = Tally::of_batch(&protocols);
        let sentences: String = (0..65).map(|number| format!("$PXYZ{number},1\r\n")).collect();
        assert!(protocols.scan(sentences.as_bytes()).all(|event| batch.add(event)));
        assert_eq!(batch.entries.len(), 65);
        let held = batch.entries.capacity() * size_of::<Entry>() + batch.places.len() * size_of::<Message>();
        assert!((held..2 * held).contains(&batch.memory()), "{} for {held}", batch.memory());
    }
}
