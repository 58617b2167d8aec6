//! The envelope's schema, with the roles that a derived envelope's fields have.

use gnss_core::schema::{Field, Kind, Role, Type};
use gnss_core::wire::{Choice, Size, Wire};
use gnss_core::{Bytes, Text};

use crate::address::{MAX_ADDRESS_LEN, MIN_ADDRESS_LEN, Talker};
use crate::line::MAX_PAYLOAD_LEN;
use crate::message::Message;
use crate::style::{ChecksumStyle, LineEnding};

pub(crate) type Extra = Bytes<256>;

const MAX_SPACES: usize = u8::MAX as usize;

/// The `$`, the address, the fields, the checksum, the spaces and the line ending.
pub(crate) const MAX_LINE_LEN: usize = 1 + MAX_ADDRESS_LEN + MAX_PAYLOAD_LEN + 3 + MAX_SPACES + 3;
pub(crate) const SIZE: Size = Size::between(1 + MIN_ADDRESS_LEN + 2, MAX_LINE_LEN);

const fn sized(ty: &Type, min: usize, max: usize) -> Type {
    Type::new(ty.name, Size::between(min, max), ty.kind).doc(ty.doc)
}

const OPTIONAL_TALKER: &Type = &Type::new("Option", Size::between(0, 2), Kind::Optional(Talker::TYPE));
const OPTIONAL_SPACES: &Type = &Type::new("Option", Size::between(0, MAX_SPACES), Kind::Optional(u8::TYPE));

pub(crate) const START: &Field = &Field::new("sync", "The `$`.", <[u8; 1]>::TYPE).role(Role::Constant).marker(b"$");
pub(crate) const TALKER: &Field =
    &Field::new("talker", "The sender, such as `GP`. A proprietary sentence has none.", OPTIONAL_TALKER).with_default();
pub(crate) const LISTENER: &Field =
    &Field::new("listener", "The device that a query asks. Other sentences have none.", OPTIONAL_TALKER).with_default();
pub(crate) const ID: &Field =
    &Field::new("id", "The sentence type.", &sized(<Message as Choice>::Id::TYPE, 1, MAX_ADDRESS_LEN)).role(Role::Id);
pub(crate) const MESSAGE: &Field = &Field::new("message", "The fields.", Message::PAYLOAD_TYPE).role(Role::Message);
pub(crate) const EXTRA: &Field =
    &Field::new("extra", "Fields that follow the known ones.", Extra::TYPE).role(Role::Extra);
pub(crate) const CHECKSUM_STYLE: &Field =
    &Field::new("checksum_style", "How the checksum is written.", &sized(ChecksumStyle::TYPE, 0, 1)).with_default();
pub(crate) const CHECKSUM: &Field = &Field::new(
    "checksum",
    "The exclusive or of the bytes between `$` and `*`, in hex.",
    &sized(Text::<2>::TYPE, 0, 2),
)
.role(Role::Checksum);
pub(crate) const TRAILING_SPACES: &Field =
    &Field::new("trailing_spaces", "The number of spaces after the checksum, if any.", OPTIONAL_SPACES).with_default();
pub(crate) const LINE_ENDING: &Field =
    &Field::new("line_ending", "What ends the line.", &sized(LineEnding::TYPE, 0, 3)).with_default();

const FIELDS: &[Field] =
    &[*START, *TALKER, *LISTENER, *ID, *MESSAGE, *EXTRA, *CHECKSUM_STYLE, *CHECKSUM, *TRAILING_SPACES, *LINE_ENDING];

pub(crate) const PACKET: &Type = &Type::new("Packet", SIZE, Kind::Struct(FIELDS)).doc("An NMEA 0183 sentence.");
