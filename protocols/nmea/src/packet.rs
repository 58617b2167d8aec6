//! The envelope. It is text with no length, so it is the one envelope that is not derived.

use core::convert::identity;

use gnss_core::schema::{Field, Type};
use gnss_core::stream::{Prefixes, Probe};
use gnss_core::wire::{Big, Choice, Failed, Group, Order, Reader, Size, Source, Value, Visitor, Wire, Writer};
use gnss_core::{Bytes, Envelope, Error, ErrorKind, Frame, Text};

use crate::address::Talker;
use crate::field::labelled;
use crate::header::{Header, talker_of};
use crate::line::{Fault, Line, Then};
use crate::message::{Message, ambiguity};
use crate::misfit;
use crate::position::{Gga, Gll, Rmc, Vtg};
use crate::satellites::{Gsa, Gsv};
use crate::schema::{self, Extra};
use crate::style::{ChecksumStyle, LineEnding};

/// An NMEA 0183 sentence, from its `$` to the end of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Packet {
    /// The sender. A proprietary sentence has none.
    pub talker: Option<Talker>,
    /// The device that a query asks. Other sentences have none.
    pub listener: Option<Talker>,
    /// The fields.
    pub message: Message,
    /// Fields that follow the known ones, each with the comma before it. An optional field that does not fit its type
    /// starts them too.
    pub extra: Bytes<256>,
    /// How the checksum is written.
    pub checksum_style: ChecksumStyle,
    /// The number of spaces between the checksum and the line's end.
    pub trailing_spaces: u8,
    /// What ends the line.
    pub line_ending: LineEnding,
}

impl Packet {
    /// A sentence with an upper-case checksum and CR LF. Where it needs a talker or a listener, that is `GP`.
    pub fn new(message: impl Into<Message>) -> Self {
        let message = message.into();
        let Header { talker, listener, checksum_style, trailing_spaces, line_ending, .. } = Header::new(message.id());
        Self { talker, listener, message, extra: Bytes::new(), checksum_style, trailing_spaces, line_ending }
    }

    /// Always false: no sentence with a known layout erases flash, and others are passed on unread.
    pub fn alters_flash(&self) -> bool {
        false
    }

    /// The good fields of a sentence that has an odd one, whose place is left empty. It is `None` if every field fits,
    /// or if too little can be trusted.
    ///
    /// Such a sentence either has `extra`, or does not decode and is kept by `decode_opaque`. The result does not
    /// encode to the same bytes.
    ///
    /// ```
    /// use gnss_nmea::{Envelope, Message, Packet};
    ///
    /// let log = b"$GPGGA,120000,3330.00,S,07030.00,W,1,08,n/a,27.0,M,,M,,*64\r\n";
    /// let frame = Packet::scan(log).frames().next().expect("the checksum holds");
    /// assert_eq!(frame.decode().unwrap_err().path().to_string(), "Gga.hdop");
    ///
    /// let Some(Message::Gga(fix)) = frame.decode_opaque()?.salvage() else { panic!() };
    /// assert_eq!((fix.latitude.degrees(), fix.hdop.value(), fix.altitude.value()), (Some(-33.5), None, Some(27.0)));
    /// # Ok::<(), gnss_nmea::gnss_core::Error>(())
    /// ```
    pub fn salvage(&self) -> Option<Message> {
        misfit::salvage(&self.message, &self.extra, self.checksum_style != ChecksumStyle::Omitted)
    }

    fn header(&self) -> Header {
        let Self { talker, listener, checksum_style, trailing_spaces, line_ending, .. } = *self;
        Header { id: self.message.id(), talker, listener, checksum_style, trailing_spaces, line_ending }
    }

    #[inline(always)]
    fn assemble(line: &Line<'_>, message: Message, extra: Extra) -> Self {
        Self {
            talker: talker_of(line.address.talker),
            listener: talker_of(line.address.listener),
            message,
            extra,
            checksum_style: line.checksum_style,
            trailing_spaces: line.trailing_spaces,
            line_ending: line.line_ending,
        }
    }

    /// Reads the fields of a line that starts the input. `opaque` leaves them as bytes.
    fn read_line(line: &Line<'_>, input: &mut Reader<'_>, opaque: bool) -> Result<Self, Failed> {
        let id = Text::new(line.address.id).map_err(|error| input.fail(error.kind()))?;
        input.take(line.fields_start())?;
        let packet = input.exactly(line.fields.len(), |input| {
            let message = if opaque { Message::read_unknown::<Big>(id, input) } else { misfit::read_known(id, input) };
            Ok(Self::assemble(line, message?, Extra::read::<Big>(input)?))
        })?;
        input.take(line.len.saturating_sub(line.fields_end()))?;
        Ok(packet)
    }

    /// Opens a frame whose layout is known. If every field fits, the packet is built in its final place: it is too
    /// large to copy lightly.
    #[inline(never)]
    fn open_as<M: Wire + Into<Message>, T>(
        line: &Line<'_>,
        frame: &[u8],
        wrap: impl FnOnce(Self) -> T,
    ) -> Result<T, Error> {
        Reader::over(line.fields, |input| match M::read::<Big>(input) {
            Ok(fields) if input.remaining() == 0 => Ok(wrap(Self::assemble(line, fields.into(), Extra::new()))),
            _ => open_any(frame, false).map(wrap),
        })
    }

    /// Why a reader could not get the message and `extra` back from the `fields` that they were written as.
    fn broken_rule(&self, fields: &[u8]) -> Option<&'static str> {
        if let Message::Gsa(gsa) = &self.message
            && let Some(rule) = ambiguity(gsa, fields)
        {
            return Some(rule);
        }
        let left =
            || Reader::run(fields, |input| misfit::read_known(self.message.id(), input).map(|_| input.remaining()));
        (!self.extra.is_empty() && left() != Ok(self.extra.len()))
            .then_some("`extra` starts with a comma, and may not hold a field that the sentence has a place for")
    }

    fn fields_len(&self) -> usize {
        self.message.payload_len().saturating_add(self.extra.len())
    }

    /// Builds each part, with no regard to the others.
    fn build_parts(source: &mut dyn Source) -> Result<Self, Failed> {
        fn optional<T: Wire>(source: &mut dyn Source, field: &'static Field) -> Result<Option<T>, Failed> {
            if !source.field(field, true)? {
                return Ok(None);
            }
            T::build(source).map(Some).inspect(|_| source.leave())
        }

        source.begin(Self::TYPE)?;
        source.field(schema::MESSAGE, false)?;
        let mut packet = Self::new(Message::build_payload(source)?);
        source.leave();
        for (talker, field) in [(&mut packet.talker, schema::TALKER), (&mut packet.listener, schema::LISTENER)] {
            match talker {
                Some(default) => *default = optional(source, field)?.unwrap_or(*default),
                None => source.absent(field)?,
            }
        }
        packet.extra = optional(source, schema::EXTRA)?.unwrap_or_default();
        packet.checksum_style = optional(source, schema::CHECKSUM_STYLE)?.unwrap_or_default();
        packet.trailing_spaces = optional(source, schema::TRAILING_SPACES)?.unwrap_or_default();
        packet.line_ending = optional(source, schema::LINE_ENDING)?.unwrap_or_default();
        Ok(packet)
    }
}

/// The bytes that follow the fields.
fn tail_len(checksum_style: ChecksumStyle, spaces: u8, line_ending: LineEnding) -> usize {
    checksum_style.len().saturating_add(spaces.into()).saturating_add(line_ending.bytes().len())
}

/// The sentence that `split` finds at the start of the input.
fn find_line<'a>(
    input: &mut Reader<'a>,
    split: fn(&'a [u8], Then) -> Result<Line<'a>, Fault>,
) -> Result<Line<'a>, Failed> {
    split(input.peek(), Then::End)
        .map_err(Fault::error)
        .map_err(|error| input.fail_at(input.position().saturating_add(error.offset()), error.kind()))
}

#[inline(never)]
fn open_any(frame: &[u8], opaque: bool) -> Result<Packet, Error> {
    Reader::run(frame, |input| Packet::read_line(&find_line(input, Line::split)?, input, opaque))
}

#[inline(never)]
fn probe_any(bytes: &[u8], then: Then) -> Probe {
    match Line::checked(bytes, then) {
        Ok(line) => Probe::Frame(line.len),
        Err(Fault::NotOne(error)) if error.is_incomplete() => Probe::Incomplete,
        Err(Fault::NotOne(_)) => Probe::Noise,
        Err(Fault::Damaged(len, error)) => Probe::Damaged { len, error },
    }
}

impl Wire for Packet {
    const SIZE: Size = schema::SIZE;
    const TYPE: &'static Type = schema::PACKET;

    fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
        let line = Line::checked_if_usual(input.peek()).map_or_else(|| find_line(input, Line::checked), Ok)?;
        // A stream has a gap for more spaces to go in, and a lone packet has none.
        if line.line_ending == LineEnding::Omitted && input.peek().get(line.len) == Some(&b' ') {
            let kind = ErrorKind::Invalid("at most 255 spaces may follow the checksum");
            return Err(input.fail_at(input.position().saturating_add(line.len), kind));
        }
        Self::read_line(&line, input, false)
    }

    fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
        let write_fields = |output: &mut Writer<'_>| {
            self.message.write_payload::<Big>(output)?;
            output.put(&self.extra)
        };
        self.header().write_around(output, write_fields, |fields| self.broken_rule(fields))
    }

    fn wire_len(&self) -> usize {
        let address_len = self.header().address().len();
        let tail_len = tail_len(self.checksum_style, self.trailing_spaces, self.line_ending);
        [address_len, self.fields_len(), tail_len].into_iter().fold(1, usize::saturating_add)
    }

    fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
        visitor.enter(field, Group::Struct(Self::TYPE));
        visitor.value(schema::START, Value::Computed, 1);
        for (talker, field) in [(self.talker, schema::TALKER), (self.listener, schema::LISTENER)] {
            match talker {
                Some(talker) => talker.visit(field, visitor),
                None => visitor.value(field, Value::Absent, 0),
            }
        }
        visitor.value(schema::ID, Value::Computed, self.message.id().wire_len());
        self.message.visit_payload(schema::MESSAGE, 0, visitor);
        self.extra.visit(schema::EXTRA, visitor);
        let style = labelled(ChecksumStyle::TYPE, u8::from(self.checksum_style).into());
        let (star_len, sum, sum_len) =
            if self.checksum_style == ChecksumStyle::Omitted { (0, Value::Absent, 0) } else { (1, Value::Computed, 2) };
        visitor.value(schema::CHECKSUM_STYLE, style, star_len);
        visitor.value(schema::CHECKSUM, sum, sum_len);
        let spaces =
            if self.trailing_spaces == 0 { Value::Absent } else { Value::Unsigned(self.trailing_spaces.into()) };
        visitor.value(schema::TRAILING_SPACES, spaces, self.trailing_spaces.into());
        let ending = labelled(LineEnding::TYPE, u8::from(self.line_ending).into());
        visitor.value(schema::LINE_ENDING, ending, self.line_ending.bytes().len());
        visitor.leave(field, Group::Struct(Self::TYPE));
    }

    fn build(source: &mut dyn Source) -> Result<Self, Failed> {
        let mut packet = Self::build_parts(source)?;
        let mut bytes = [0; schema::MAX_LINE_LEN];
        let len = packet.encode(&mut bytes).map_err(|error| source.refuse(error.kind()))?;
        // A checksum with no letter in it has no case.
        if let Ok(line) = Line::split(bytes.get(..len).unwrap_or_default(), Then::End) {
            packet.checksum_style = line.checksum_style;
        }
        Ok(packet)
    }
}

impl Frame for Packet {
    type Order = Big;
}

impl Envelope for Packet {
    const MAX_FRAME_LEN: usize = schema::MAX_LINE_LEN;
    const STARTS: &'static [u8] = b"$";
    const PREFIXES: Prefixes = Prefixes::new(Self::STARTS, b"ABCDEFGHIJKLMNOPQRSTUVWXYZ");

    #[inline]
    fn probe(bytes: &[u8]) -> Probe {
        Line::checked_if_usual(bytes).map_or_else(|| probe_any(bytes, Then::More), |line| Probe::Frame(line.len))
    }

    fn probe_last(bytes: &[u8]) -> Probe {
        probe_any(bytes, Then::End)
    }

    #[inline]
    fn open(frame: &[u8]) -> Result<Self, Error> {
        Self::open_with(frame, identity)
    }

    /// The sentences that make up nearly all of a log take a short cut.
    #[inline]
    fn open_with<T>(frame: &[u8], wrap: impl FnOnce(Self) -> T) -> Result<T, Error> {
        let Some(line) = &Line::split_if_usual(frame) else { return open_any(frame, false).map(wrap) };
        match line.address.id {
            b"GGA" => Self::open_as::<Gga, T>(line, frame, wrap),
            b"GLL" => Self::open_as::<Gll, T>(line, frame, wrap),
            b"GSA" => Self::open_as::<Gsa, T>(line, frame, wrap),
            b"GSV" => Self::open_as::<Gsv, T>(line, frame, wrap),
            b"RMC" => Self::open_as::<Rmc, T>(line, frame, wrap),
            b"VTG" => Self::open_as::<Vtg, T>(line, frame, wrap),
            _ => open_any(frame, false).map(wrap),
        }
    }

    fn open_opaque(frame: &[u8]) -> Result<Self, Error> {
        open_any(frame, true)
    }
}
