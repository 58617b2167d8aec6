//! A key's parts, and its name.

use core::fmt;

use gnss_core::Frame;
use gnss_core::schema::Type;

use super::{names, outputs};

/// The id of a configuration item: its value's size in bits 28 to 30, its group in bits 16 to 27, and its number within
/// the group below. The constants have u-blox's names, without `CFG-`.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Frame)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Key(pub u32);

const ANY_GROUP: u16 = 0xfff;
const ANY_ITEM: u16 = 0xffff;

impl Key {
    /// The wildcard for every item.
    pub const ALL: Self = Self(0x0fff_ffff);

    /// The wildcard for every item of this key's group.
    pub const fn whole_group(self) -> Self {
        Self((self.group() as u32) << 16 | ANY_ITEM as u32)
    }

    /// Whether it stands for many items.
    pub const fn is_wildcard(self) -> bool {
        self.group() == ANY_GROUP || self.0 as u16 == ANY_ITEM
    }

    /// Whether asking for this key gives `item`.
    pub const fn covers(self, item: Self) -> bool {
        self.0 == item.0 || self.group() == ANY_GROUP || (self.is_wildcard() && self.group() == item.group())
    }

    /// The bytes that its value takes; 0 if the key has no valid size.
    pub const fn value_len(self) -> usize {
        match self.size_code() {
            1 | 2 => 1,
            3 => 2,
            4 => 4,
            5 => 8,
            _ => 0,
        }
    }

    /// Whether its value is one bit, which takes a byte.
    pub const fn is_flag(self) -> bool {
        self.size_code() == 1
    }

    /// What this crate knows of the item.
    pub fn definition(self) -> Option<Definition> {
        Definition::all().find(|definition| definition.key == self)
    }

    const fn group(self) -> u16 {
        (self.0 >> 16) as u16 & ANY_GROUP
    }

    const fn size_code(self) -> u32 {
        self.0 >> 28 & 7
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Key({:#010x})", self.0)
    }
}

/// Its name, such as `CFG-RATE-MEAS`, or else its number in hex.
impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.definition() {
            Some(definition) => definition.fmt(f),
            None => write!(f, "{:#010x}", self.0),
        }
    }
}

/// A key that has a name here. It displays as that name.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Definition {
    /// The key.
    pub key: Key,
    /// How to read its value.
    pub format: Format,
    /// What it sets, and in what unit.
    pub doc: &'static str,
    /// The group, an underscore and the item.
    pub(super) name: &'static str,
    /// The end of the name, for a key that each port has.
    pub(super) suffix: &'static str,
}

impl Definition {
    /// Every key that has a name.
    pub fn all() -> impl Iterator<Item = Self> {
        names::DEFINITIONS.iter().copied().chain(outputs::definitions())
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (group, item) = self.name.split_once('_').unwrap_or_default();
        write!(f, "CFG-{group}-{item}{}", self.suffix)
    }
}

/// How to read the bits of a value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Format {
    /// A flag, a count or a mask.
    Unsigned,
    /// Two's complement.
    Signed,
    /// IEEE 754.
    Float,
    /// A code of this enum.
    Code(&'static Type),
}
