//! Sentences with a field that does not fit its type.

use gnss_core::wire::{Big, Choice, Failed, Reader, Writer};
use gnss_core::{ErrorKind, Text};

use crate::address::MAX_ADDRESS_LEN;
use crate::field::{Letter, TOO_FEW_FIELDS};
use crate::message::Message;
use crate::position::Mode;

type Id = Text<MAX_ADDRESS_LEN>;

/// The most bytes of fields that are salvaged: several times the standard's limit.
const MAX_SALVAGED_LEN: usize = 512;
/// The most fields that are emptied. A number with its letter is two, and a field that is missing upsets those after it.
const MAX_EMPTIED: usize = 6;
/// Where the date is among the fields of an RMC.
const RMC_DATE: usize = 8;

/// Reads the known fields. If the first odd one is optional they end before it, and it is left in the input.
pub(crate) fn read_known(id: Id, input: &mut Reader<'_>) -> Result<Message, Failed> {
    let fields = input.peek();
    let context = Message::context(id.as_bytes(), fields);
    let read = |input: &mut Reader<'_>| Message::read_payload::<Big>(id.clone(), context, input);
    read_fitting(input, read, |message| message.list_ends_as_in(fields))
}

/// The same, with `read` for the layout. `list_ends_well` says whether leaving fields out has left its list as it was.
#[inline(always)]
pub(crate) fn read_fitting<T>(
    input: &mut Reader<'_>,
    read: impl Fn(&mut Reader<'_>) -> Result<T, Failed>,
    list_ends_well: impl FnOnce(&T) -> bool,
) -> Result<T, Failed> {
    let fields = input.peek();
    read(input).or_else(|Failed| {
        let good = fields.get(..fields.len().saturating_sub(input.remaining())).unwrap_or_default();
        let message = Reader::quietly(good, |good| good.exactly(good.remaining(), &read));
        message.ok().filter(list_ends_well).ok_or(Failed)
    })
}

/// Reads a sentence again, with each odd field emptied.
pub(crate) fn salvage(message: &Message, extra: &[u8], has_checksum: bool) -> Option<Message> {
    let is_opaque = matches!(message, Message::Unknown { .. });
    if !is_opaque && extra.is_empty() {
        return None;
    }
    let mut buffer = [0; MAX_SALVAGED_LEN];
    let len = Writer::run(&mut buffer, |output| message.write_payload::<Big>(output).and_then(|()| output.put(extra)));
    let given = buffer.get(..len.ok()?)?;
    let id = message.id();
    let context = Message::context(id.as_bytes(), given);
    let read = |fields: &[u8]| {
        let mut left = 0;
        let message = Reader::run(fields, |input| {
            Message::read_payload::<Big>(id.clone(), context, input).inspect_err(|_| left = input.remaining())
        });
        message.map_err(|error| (error.kind(), fields.len().saturating_sub(left)))
    };
    read(given).err()?;

    let tidy = Fields::tidied(given);
    // With no checksum, an odd field among the required ones is more likely damage, which may not stop at that field.
    if !has_checksum && Reader::run(tidy.as_bytes(), |input| read_known(id.clone(), input)).is_err() {
        return None;
    }
    // Fields that are missing from a list could not be told from those after it.
    let may_add_fields = !matches!(id.as_bytes(), b"GSA" | b"GSV");
    let mut fields = tidy;
    let mut emptied = 0;
    loop {
        match read(fields.as_bytes()) {
            Ok(message) => return Some(with_stray_mode(message, tidy.as_bytes())),
            Err((ErrorKind::Invalid(TOO_FEW_FIELDS), _)) if may_add_fields => fields.push(b',')?,
            Err((_, comma)) if emptied < MAX_EMPTIED => {
                fields = fields.emptied_at(comma)?;
                emptied += 1;
            }
            Err(_) => return None,
        }
    }
}

/// Some receivers leave out a field of the variation in RMC, which puts the mode early. It may say that there is no fix.
fn with_stray_mode(mut message: Message, fields: &[u8]) -> Message {
    if let Message::Rmc(rmc) = &mut message
        && rmc.mode.and_then(|mode| mode.value()).is_none()
    {
        let mut after_date = split(fields).skip(RMC_DATE + 1).take(2);
        if let Some(&[letter]) =
            after_date.find(|field| matches!(field, [b'A'..=b'Z']) && !matches!(field, [b'E' | b'W']))
        {
            rmc.magnetic_variation.get_or_insert_default();
            rmc.mode = Some(Letter::new(Mode::from(letter)));
        }
    }
    message
}

fn split(fields: &[u8]) -> impl Iterator<Item = &[u8]> {
    fields.split(|byte| *byte == b',').skip(1)
}

/// Fields that are being mended, each with the comma before it.
#[derive(Clone, Copy)]
struct Fields {
    bytes: [u8; MAX_SALVAGED_LEN],
    len: usize,
}

impl Fields {
    const NONE: Self = Self { bytes: [0; MAX_SALVAGED_LEN], len: 0 };

    /// With no spaces around a field, and with each lone letter a capital.
    fn tidied(given: &[u8]) -> Self {
        let mut fields = Self::NONE;
        for field in split(given).map(<[u8]>::trim_ascii) {
            fields.push(b',');
            for &byte in field {
                fields.push(if field.len() == 1 { byte.to_ascii_uppercase() } else { byte });
            }
        }
        fields
    }

    fn as_bytes(&self) -> &[u8] {
        self.bytes.get(..self.len).unwrap_or_default()
    }

    fn push(&mut self, byte: u8) -> Option<()> {
        *self.bytes.get_mut(self.len)? = byte;
        self.len += 1;
        Some(())
    }

    /// With the field after a comma emptied. If it is empty already it is a number, and its letter goes.
    fn emptied_at(&self, comma: usize) -> Option<Self> {
        let commas = if self.as_bytes().get(comma..)?.starts_with(b",,") { 2 } else { 1 };
        let (before, from_field) = self.as_bytes().split_at_checked(comma + commas)?;
        let after = from_field.iter().skip_while(|byte| **byte != b',');
        let mut fields = Self::NONE;
        before.iter().chain(after).try_for_each(|byte| fields.push(*byte))?;
        Some(fields)
    }
}
