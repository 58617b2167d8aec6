//! Counting frames and gaps in bounded memory.

use std::collections::BTreeMap;

use gnss::explain::Explainer;
use gnss::nmea::MAX_ADDRESS_LEN;
use gnss::schema::VariantId;
use gnss::stream::{Gap, RawFrame, Reason};
use gnss::{Error, ErrorKind, Event, Packet, Protocol};

/// The most ids outside the catalogue that are counted one by one. The rest are counted together.
const MAX_UNLISTED_IDS: usize = 1000;

#[derive(Default)]
pub struct Tally {
    pub messages: BTreeMap<Message, Counts>,
    pub damage: BTreeMap<(Protocol, Cause), Damage>,
    pub noise_bytes: u64,
    unlisted_ids: usize,
    explainer: Explainer,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Message {
    pub protocol: Protocol,
    pub id: Id,
    pub name: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Id {
    Number(u64),
    /// Padded with NUL.
    Text([u8; MAX_ADDRESS_LEN]),
    /// All those that the table has no room for.
    Others,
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
    #[inline]
    pub fn add(&mut self, event: Event<'_, Packet>) {
        match event {
            Event::Frame(frame) => self.add_frame(frame),
            Event::Gap(gap) => self.add_gap(gap),
        }
    }

    /// The sum over one protocol's messages, or over all.
    pub fn total(&self, protocol: Option<Protocol>) -> Counts {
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

    fn add_frame(&mut self, frame: RawFrame<'_, Packet>) {
        let Some(protocol) = Protocol::of_frame(frame.bytes()) else { return };
        let decoded = frame.decode();
        let (id, name, has_extra) = match &decoded {
            Ok(packet) => identify(packet),
            Err(_) => {
                let id = frame.decode_opaque().map_or(Id::Others, |packet| identify(&packet).0);
                (id, id.listed_name(protocol), false)
            }
        };
        let mut message = Message { protocol, id, name };
        let counts = match self.messages.get_mut(&message) {
            Some(counts) => counts,
            None => {
                let is_listed = name.is_some() && id.listed_name(protocol).is_some();
                if !is_listed && self.unlisted_ids == MAX_UNLISTED_IDS {
                    message.id = Id::Others;
                } else {
                    self.unlisted_ids += usize::from(!is_listed);
                }
                self.messages.entry(message).or_default()
            }
        };
        counts.frames += 1;
        counts.bytes += frame.bytes().len() as u64;
        counts.with_extra += u64::from(has_extra);
        match &decoded {
            Ok(_) => counts.unknown += u64::from(name.is_none()),
            Err(error) => {
                counts.misfits += 1;
                counts.first_misfit.get_or_insert((frame.offset(), *error));
            }
        }
    }

    fn add_gap(&mut self, gap: Gap<'_>) {
        let bytes = gap.bytes().len() as u64;
        let Some(key) = Protocol::of_frame(gap.bytes()).zip(Cause::of(self.explainer.reason(gap))) else {
            self.noise_bytes += bytes;
            return;
        };
        let damage = self.damage.entry(key).or_insert(Damage { frames: 0, bytes: 0, first_offset: gap.offset() });
        damage.frames += 1;
        damage.bytes += bytes;
    }
}

/// The message's id and name, and whether bytes follow its layout.
fn identify(packet: &Packet) -> (Id, Option<&'static str>, bool) {
    macro_rules! parts {
        ($packet:ident, $id:expr) => {
            ($id, $packet.message.name(), !$packet.extra.is_empty())
        };
        ($packet:ident) => {
            parts!($packet, Id::Number($packet.message.id().into()))
        };
    }
    match packet {
        Packet::Sbp(packet) => parts!(packet),
        Packet::Skytraq(packet) => parts!(packet),
        Packet::Zodiac(packet) => parts!(packet),
        Packet::Italk(packet) => parts!(packet),
        Packet::Navigil(packet) => parts!(packet),
        Packet::Nmea(packet) => parts!(packet, Id::of_text(packet.message.id().as_bytes())),
        _ => (Id::Others, None, false),
    }
}

impl Id {
    fn of_text(text: &[u8]) -> Self {
        Self::Text(std::array::from_fn(|index| text.get(index).copied().unwrap_or(0)))
    }

    fn listed_name(self, protocol: Protocol) -> Option<&'static str> {
        let variant = protocol.messages().iter().find(|variant| match variant.id {
            VariantId::Number(id) => self == Self::Number(id),
            VariantId::Text(id) => self == Self::of_text(id.as_bytes()),
            _ => false,
        });
        variant.map(|variant| variant.payload.name)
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
