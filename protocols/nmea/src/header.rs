//! All of a sentence but its fields, and with it the way to one type of sentence with no [`Packet`].

use core::any::{Any, TypeId};

use gnss_core::__private::one::{self, Holds};
use gnss_core::stream::Carries;
use gnss_core::wire::{Big, Failed, Reader, Wire, Writer};
use gnss_core::{Error, ErrorKind, Text};

use crate::address::{Address, MAX_ADDRESS_LEN, QUERY_ID, Talker};
use crate::line::{Fault, Line, Then, checksum};
use crate::message::{self, Message, VTG_V1_FIELDS};
use crate::misfit;
use crate::packet::Packet;
use crate::position::VtgV1;
use crate::schema::Extra;
use crate::style::{ChecksumStyle, LineEnding};

/// What a sentence has beside its fields: the [header](Carries::Header) of a [`Packet`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// The address without any talker: `GGA`, `Q` or `PRWIZCH`.
    pub id: Text<MAX_ADDRESS_LEN>,
    /// The sender. A proprietary sentence has none. For encoding it starts as `GP`.
    pub talker: Option<Talker>,
    /// The device that a query asks. Other sentences have none.
    pub listener: Option<Talker>,
    /// How the checksum is written.
    pub checksum_style: ChecksumStyle,
    /// The number of spaces between the checksum and the line's end.
    pub trailing_spaces: u8,
    /// What ends the line.
    pub line_ending: LineEnding,
}

/// The talker or the listener in an address, if it has one.
#[inline(always)]
pub(crate) fn talker_of(bytes: &[u8]) -> Option<Talker> {
    Reader::quietly(bytes.first_chunk::<2>()?, Talker::read::<Big>).ok()
}

impl Header {
    /// With an upper-case checksum and CR LF. Where the id needs a talker or a listener, that is `GP`.
    pub(crate) fn new(id: Text<MAX_ADDRESS_LEN>) -> Self {
        let gps = talker_of(b"GP");
        let is_query = id.as_bytes() == QUERY_ID;
        Self {
            talker: gps.filter(|_| is_query || id.as_bytes().len() == 3),
            listener: gps.filter(|_| is_query),
            id,
            checksum_style: ChecksumStyle::Upper,
            trailing_spaces: 0,
            line_ending: LineEnding::CrLf,
        }
    }

    pub(crate) fn address<'a>(&'a self) -> Address<'a> {
        let bytes = |talker: &'a Option<Talker>| talker.as_ref().map_or(&[][..], Talker::wire_bytes);
        Address { talker: bytes(&self.talker), listener: bytes(&self.listener), id: self.id.as_bytes() }
    }

    /// Writes a sentence around its fields. `broken_rule` says why those would not be read back, if they would not.
    #[inline]
    pub(crate) fn write_around(
        &self,
        output: &mut Writer<'_>,
        write_fields: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>,
        broken_rule: impl FnOnce(&[u8]) -> Option<&'static str>,
    ) -> Result<(), Failed> {
        let start = output.position();
        let address = self.address();
        [b"$", address.talker, address.listener, address.id].into_iter().try_for_each(|part| output.put(part))?;
        let fields_start = output.position();
        write_fields(output)?;
        let fields_len = output.position().wrapping_sub(fields_start);
        if self.checksum_style != ChecksumStyle::Omitted {
            let sum = checksum(output.between(start.saturating_add(1), output.position()));
            let ten = if self.checksum_style == ChecksumStyle::Lower { b'a' } else { b'A' };
            let digit = |value: u8| if value < 10 { b'0' | value } else { ten.wrapping_add(value - 10) };
            output.put(&[b'*', digit(sum >> 4), digit(sum & 15)])?;
        }
        (0..self.trailing_spaces).try_for_each(|_| output.put(b" "))?;
        output.put(self.line_ending.bytes())?;
        self.confirm(output.between(start, output.position()), fields_len, broken_rule)
            .map_err(|error| output.fail_at(start.saturating_add(error.offset()), error.kind()))
    }

    /// Checks that what was written is one sentence, with the parts that this one has.
    fn confirm(
        &self,
        written: &[u8],
        fields_len: usize,
        broken_rule: impl FnOnce(&[u8]) -> Option<&'static str>,
    ) -> Result<(), Error> {
        let broken = |rule| Err(Error::new(ErrorKind::Invalid(rule), 1));
        if self.checksum_style == ChecksumStyle::Omitted
            && (self.trailing_spaces > 0 || self.line_ending == LineEnding::Omitted)
        {
            return broken("a sentence with no checksum needs a line ending, and no spaces before it");
        }
        let line = Line::split(written, Then::End).map_err(Fault::error)?;
        if line.address != self.address() {
            return broken(
                "an id of three characters takes a talker, `Q` a talker and a listener, and a longer id neither; \
                 a talker does not start with P, and the fields start with a comma",
            );
        }
        if line.len != written.len() || line.fields.len() != fields_len {
            return broken("the fields hold a `*` or a line ending");
        }
        broken_rule(line.fields).map_or(Ok(()), broken)
    }
}

impl<M: Any> Carries<M> for Packet
where
    Message: Holds<M>,
{
    type Header = Header;

    #[inline]
    fn read_message<T>(frame: &[u8], keep: impl FnOnce(M, Header) -> T) -> Option<T> {
        let line = Line::split(frame, Then::End).ok()?;
        let id = Text::new(line.address.id).ok()?;
        let context = Message::context(line.address.id, line.fields);
        let read = |input: &mut Reader<'_>| Ok(one::read::<Message, M, Big>(Some(id.clone()), context, input)?.1);
        let message = Reader::quietly(line.fields, |input| {
            let message = misfit::read_fitting(input, read, |message| message::list_ends_as_in(message, line.fields));
            message.ok().filter(|_| Extra::SIZE.max().is_some_and(|max| input.remaining() <= max))
        })?;
        let header = Header {
            id,
            talker: talker_of(line.address.talker),
            listener: talker_of(line.address.listener),
            checksum_style: line.checksum_style,
            trailing_spaces: line.trailing_spaces,
            line_ending: line.line_ending,
        };
        Some(keep(message, header))
    }

    #[inline]
    fn address(header: &mut Header) {
        *header = Header::new(one::first_id::<Message, M>());
    }

    #[inline]
    fn write_message(message: &M, header: &Header, output: &mut Writer<'_>) -> Result<(), Failed> {
        // The context that a reader will have, as far as it bears on the choice of a layout.
        let context = if TypeId::of::<M>() == TypeId::of::<VtgV1>() { VTG_V1_FIELDS } else { 0 };
        header.write_around(
            output,
            |output| one::write::<Message, M, Big, false>(message, &header.id, context, output),
            |fields| message::ambiguity(message, fields),
        )
    }
}
