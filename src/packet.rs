//! Streams that mix the built-in protocols. The first byte decides, unless several share it: then [`built_in`] does.

use std::any::Any;
use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use gnss_core::__private::{checks, framing};
use gnss_core::schema::{Field, Kind, Type, Variant, VariantId};
use gnss_core::stream::{Framing, Prefixes, Probe};
use gnss_core::wire::{Failed, Little, Order, Reader, Size, Source, Visitor, Wire, Writer};
use gnss_core::{Envelope, Error, ErrorKind, Frame};
use gnss_tools::{ProtocolId, Protocols, UnknownProtocol};

/// The one list of built-in protocols: it calls `$then! { Variant module crate "Doc.", ... }`. Add new ones at the end.
#[doc(hidden)]
#[macro_export]
macro_rules! each_protocol {
    ($then:ident) => {
        $then! {
            Sbp sbp gnss_sbp "Swift Binary Protocol.",
            Skytraq skytraq gnss_skytraq "SkyTraq binary.",
            Zodiac zodiac gnss_zodiac "Rockwell and Conexant Zodiac binary.",
            Italk italk gnss_italk "Fastrax iTalk.",
            Navigil navigil gnss_navigil "The Navigil tracker protocol.",
            Nmea nmea gnss_nmea "NMEA 0183.",
            Ubx ubx gnss_ubx "u-blox UBX.",
            Rtcm3 rtcm3 gnss_rtcm3 "RTCM 3.",
        }
    };
}

const NO_PROTOCOL: ErrorKind = ErrorKind::Invalid("no known protocol starts like this");

macro_rules! protocols {
    ($($variant:ident $module:ident $krate:ident $doc:literal,)*) => {
        /// One of the built-in protocols.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Protocol {
            $(#[doc = $doc] $variant,)*
        }

        pub(crate) static BUILT_IN: LazyLock<Protocols> =
            LazyLock::new(|| Protocols::new()$(.with(crate::$module::tools::description()))*);

        /// A frame of any built-in protocol.
        #[derive(Clone, Debug, PartialEq)]
        #[non_exhaustive]
        #[allow(clippy::large_enum_variant, reason = "a box would cost an allocation a frame")]
        pub enum Packet {
            $(#[doc = $doc] $variant(crate::$module::Packet),)*
        }

        $(impl From<crate::$module::Packet> for Packet {
            fn from(packet: crate::$module::Packet) -> Self {
                Self::$variant(packet)
            }
        })*

        impl Protocol {
            /// Every one.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name in records and on the command line, such as `skytraq`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($module),)* }
            }

            /// The bytes that its frames can start with, to narrow a scan by `starting_with`.
            pub const fn starts(self) -> &'static [u8] {
                match self { $(Self::$variant => crate::$module::Packet::STARTS,)* }
            }

            /// The schema of its envelope.
            pub const fn schema(self) -> &'static Type {
                match self { $(Self::$variant => crate::$module::Packet::TYPE,)* }
            }
        }

        impl Packet {
            /// The protocol that it belongs to.
            pub const fn protocol(&self) -> Protocol {
                match self { $(Self::$variant(_) => Protocol::$variant,)* }
            }

            /// Whether sending it erases or reprograms a device's flash.
            pub fn alters_flash(&self) -> bool {
                match self { $(Self::$variant(packet) => packet.alters_flash(),)* }
            }

            /// The protocol's own packet.
            pub(crate) fn as_any(&self) -> &dyn Any {
                match self { $(Self::$variant(packet) => packet,)* }
            }

            /// Builds a packet of one protocol, from a source that stands at its envelope.
            pub fn build_as(protocol: Protocol, source: &mut dyn Source) -> Result<Self, Failed> {
                match protocol { $(Protocol::$variant => Wire::build(source).map(Self::$variant),)* }
            }
        }

        /// A visitor sees the protocol's own envelope, with no variant around it.
        impl Wire for Packet {
            const SIZE: Size = checks::any_of(&[$(crate::$module::Packet::SIZE),*]);
            const TYPE: &'static Type = &Type::new("Packet", Self::SIZE, Kind::Choice {
                id: None,
                variants: &[$(Variant::new(
                    VariantId::None,
                    Field::new(stringify!($variant), $doc, crate::$module::Packet::TYPE),
                    "",
                )),*],
            });

            fn read<O: Order>(input: &mut Reader<'_>) -> Result<Self, Failed> {
                match Protocol::of_frame(input.peek()) {
                    $(Some(Protocol::$variant) => Wire::read::<OrderOf<crate::$module::Packet>>(input).map(Self::$variant),)*
                    None => input.take(1).and_then(|_| Err(input.fail_at(input.position() - 1, NO_PROTOCOL))),
                }
            }

            fn write<O: Order>(&self, output: &mut Writer<'_>) -> Result<(), Failed> {
                match self { $(Self::$variant(packet) => packet.write::<OrderOf<crate::$module::Packet>>(output),)* }
            }

            fn wire_len(&self) -> usize {
                match self { $(Self::$variant(packet) => packet.wire_len(),)* }
            }

            fn visit<V: Visitor + ?Sized>(&self, field: &'static Field, visitor: &mut V) {
                match self { $(Self::$variant(packet) => packet.visit(field, visitor),)* }
            }

            fn build(source: &mut dyn Source) -> Result<Self, Failed> {
                let index = source.variant(Self::TYPE)?;
                let packet = Self::build_as(*Protocol::ALL.get(index).ok_or_else(|| source.refuse(NO_PROTOCOL))?, source)?;
                source.leave();
                Ok(packet)
            }
        }

        impl Envelope for Packet {
            const MAX_FRAME_LEN: usize = framing::max_frame_len(Self::SIZE);
            const STARTS: &'static [u8] = &all_starts::<{ count_starts() }>();
            const PREFIXES: Prefixes = Prefixes::of_all(&[$(crate::$module::Packet::PREFIXES),*]);

            #[inline]
            fn probe(bytes: &[u8]) -> Probe {
                match sole_owner(bytes) {
                    $(Some(Protocol::$variant) => crate::$module::Packet::probe(bytes),)*
                    None => BUILT_IN.probe(bytes),
                }
            }

            #[inline]
            fn probe_quietly(bytes: &[u8]) -> Probe {
                match sole_owner(bytes) {
                    $(Some(Protocol::$variant) => crate::$module::Packet::probe_quietly(bytes),)*
                    None => BUILT_IN.probe(bytes),
                }
            }

            fn probe_last(bytes: &[u8]) -> Probe {
                BUILT_IN.probe_last(bytes)
            }

            fn is_checked_header(bytes: &[u8]) -> bool {
                BUILT_IN.is_checked_header(bytes)
            }

            fn open(frame: &[u8]) -> Result<Self, Error> {
                match Protocol::of_frame(frame) {
                    $(Some(Protocol::$variant) => Envelope::open_with(frame, Self::$variant),)*
                    None => Err(Error::new(NO_PROTOCOL, 0)),
                }
            }

            fn open_opaque(frame: &[u8]) -> Result<Self, Error> {
                match Protocol::of_frame(frame) {
                    $(Some(Protocol::$variant) => Envelope::open_opaque(frame).map(Self::$variant),)*
                    None => Err(Error::new(NO_PROTOCOL, 0)),
                }
            }
        }
    };
}

each_protocol!(protocols);

/// The built-in protocols as a set for the tools, in the order of [`Protocol::ALL`].
pub fn built_in() -> Protocols {
    BUILT_IN.clone()
}

type OrderOf<P> = <P as Frame>::Order;

/// Each protocol uses its own order, so this one is never applied.
impl Frame for Packet {
    type Order = Little;
}

/// Which protocols start with a byte.
#[derive(Clone, Copy)]
enum Owners {
    None,
    One(Protocol),
    Several,
}

static BY_FIRST_BYTE: [Owners; 256] = {
    let mut table = [Owners::None; 256];
    let mut protocols = Protocol::ALL;
    while let [protocol, others @ ..] = protocols {
        let mut starts = protocol.starts();
        while let [byte, rest @ ..] = starts {
            let owners = &mut table[*byte as usize];
            *owners = if matches!(owners, Owners::None) { Owners::One(*protocol) } else { Owners::Several };
            starts = rest;
        }
        protocols = others;
    }
    table
};

#[inline]
fn sole_owner(bytes: &[u8]) -> Option<Protocol> {
    if let Owners::One(protocol) = BY_FIRST_BYTE[usize::from(*bytes.first()?)] { Some(protocol) } else { None }
}

const fn count_starts() -> usize {
    let mut count = 0;
    let mut byte = 0;
    while byte < BY_FIRST_BYTE.len() {
        count += !matches!(BY_FIRST_BYTE[byte], Owners::None) as usize;
        byte += 1;
    }
    count
}

const fn all_starts<const N: usize>() -> [u8; N] {
    let mut starts = [0; N];
    let mut found = 0;
    let mut byte = 0;
    while byte < BY_FIRST_BYTE.len() {
        if !matches!(BY_FIRST_BYTE[byte], Owners::None) {
            starts[found] = byte as u8;
            found += 1;
        }
        byte += 1;
    }
    starts
}

impl Protocol {
    /// The protocol whose frames start as these bytes do, judged by the first unless several protocols share it.
    #[inline]
    pub fn of_frame(bytes: &[u8]) -> Option<Self> {
        sole_owner(bytes).or_else(|| BUILT_IN.of_start(bytes).map(|protocol| Self::of(protocol.id())))
    }

    /// The schemas of its messages, with the unknown variant last.
    pub fn messages(self) -> &'static [Variant] {
        self.description().messages()
    }

    /// What it tells the tools.
    pub(crate) fn description(self) -> &'static gnss_tools::Protocol {
        &BUILT_IN.iter().as_slice()[self as usize]
    }

    /// The one that a member of [`built_in`] stands for.
    pub(crate) fn of(id: ProtocolId) -> Self {
        Self::ALL[id.position()]
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Takes a [name](Protocol::name), in any case.
impl FromStr for Protocol {
    type Err = UnknownProtocol;

    fn from_str(name: &str) -> Result<Self, UnknownProtocol> {
        BUILT_IN.named(name).map(|protocol| Self::of(protocol.id()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packet_starts_with_the_first_bytes_of_every_protocol_and_no_others() {
        let mut starts: Vec<u8> = Protocol::ALL.iter().flat_map(|protocol| protocol.starts()).copied().collect();
        starts.sort_unstable();
        starts.dedup();
        assert_eq!(count_starts(), starts.len());
        assert_eq!(all_starts::<{ count_starts() }>()[..], starts);
    }
}
