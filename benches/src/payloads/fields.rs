//! The peers' side: field types, and a macro that declares one payload for deku, for binrw and by hand.
//!
//! All three share the conversions, which do what ours do: give the float nearest the decimal, round to nearest, and
//! refuse what does not fit. Flags are unpacked with shifts, which spares deku its slow bit reader.

use std::io::{Read, Seek, Write};

use binrw::{BinRead, BinResult, BinWrite};
use deku::ctx::Endian;
use deku::{DekuError, DekuReader, DekuWriter};

/// A value that is one integer on the wire.
pub trait Convert: Sized {
    type Raw: Integer;

    fn from_raw(raw: Self::Raw) -> Self;
    fn to_raw(&self) -> Option<Self::Raw>;

    /// The number that a visitor of ours sees.
    fn number(&self) -> f64 {
        self.to_raw().map_or(f64::NAN, Into::into)
    }
}

pub trait Integer: Copy + Into<f64> + TryFrom<i64> {
    fn load<const BIG: bool>(bytes: &[u8], at: usize) -> Self;
    fn store<const BIG: bool>(self, bytes: &mut [u8], at: usize);
}

macro_rules! integers {
    ($($ty:ty)*) => {$(
        impl Integer for $ty {
            #[inline(always)]
            fn load<const BIG: bool>(bytes: &[u8], at: usize) -> Self {
                let bytes = bytes[at..at + size_of::<Self>()].try_into().unwrap();
                if BIG { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) }
            }

            #[inline(always)]
            fn store<const BIG: bool>(self, bytes: &mut [u8], at: usize) {
                bytes[at..at + size_of::<Self>()].copy_from_slice(&if BIG { self.to_be_bytes() } else { self.to_le_bytes() });
            }
        }

        impl Convert for $ty {
            type Raw = Self;

            #[inline(always)]
            fn from_raw(raw: Self) -> Self {
                raw
            }

            #[inline(always)]
            fn to_raw(&self) -> Option<Self> {
                Some(*self)
            }
        }
    )*};
}

integers!(u8 u16 u32 i16 i32);

/// A physical value, `PER_UNIT` counts of `R` to the unit.
pub struct Scaled<R, const PER_UNIT: u32>(f64, std::marker::PhantomData<R>);

impl<R: Integer, const PER_UNIT: u32> Convert for Scaled<R, PER_UNIT> {
    type Raw = R;

    #[inline(always)]
    fn from_raw(raw: R) -> Self {
        Self(raw.into() / f64::from(PER_UNIT), std::marker::PhantomData)
    }

    /// `f64::round` is a library call on plain x86-64, so the peers get the quick way too.
    #[inline(always)]
    fn to_raw(&self) -> Option<R> {
        const ROUNDER: f64 = (3_u64 << 51) as f64;
        R::try_from((self.0 * f64::from(PER_UNIT) + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits()) as i64).ok()
    }

    fn number(&self) -> f64 {
        self.0
    }
}

/// The low `N` bits of a word as flags, and the rest.
pub struct Flags<const N: usize>([bool; N], u16);

impl<const N: usize> Convert for Flags<N> {
    type Raw = u16;

    #[inline(always)]
    fn from_raw(raw: u16) -> Self {
        Self(std::array::from_fn(|bit| raw >> bit & 1 == 1), raw >> N << N)
    }

    #[inline(always)]
    fn to_raw(&self) -> Option<u16> {
        let flags = self.0.iter().enumerate().fold(0, |raw, (bit, flag)| raw | u16::from(*flag) << bit);
        (self.1 >> N << N == self.1).then_some(flags | self.1)
    }
}

/// Gives deku and binrw a [`Convert`] type.
pub struct Via<T>(pub T);

impl<'a, T: Convert<Raw: DekuReader<'a, Endian>>> DekuReader<'a, Endian> for Via<T> {
    #[inline(always)]
    fn from_reader_with_ctx<R: Read + Seek>(
        reader: &mut deku::reader::Reader<R>,
        endian: Endian,
    ) -> Result<Self, DekuError> {
        Ok(Self(T::from_raw(DekuReader::from_reader_with_ctx(reader, endian)?)))
    }
}

impl<T: Convert<Raw: DekuWriter<Endian>>> DekuWriter<Endian> for Via<T> {
    #[inline(always)]
    fn to_writer<W: Write + Seek>(
        &self,
        writer: &mut deku::writer::Writer<W>,
        endian: Endian,
    ) -> Result<(), DekuError> {
        self.0.to_raw().ok_or_else(|| DekuError::InvalidParam("out of range".into()))?.to_writer(writer, endian)
    }
}

impl<T: Convert<Raw: for<'a> BinRead<Args<'a> = ()>>> BinRead for Via<T> {
    type Args<'a> = ();

    #[inline(always)]
    fn read_options<R: Read + Seek>(reader: &mut R, endian: binrw::Endian, (): ()) -> BinResult<Self> {
        Ok(Self(T::from_raw(BinRead::read_options(reader, endian, ())?)))
    }
}

impl<T: Convert<Raw: for<'a> BinWrite<Args<'a> = ()>>> BinWrite for Via<T> {
    type Args<'a> = ();

    #[inline(always)]
    fn write_options<W: Write + Seek>(&self, writer: &mut W, endian: binrw::Endian, (): ()) -> BinResult<()> {
        let raw = self.0.to_raw().ok_or_else(|| binrw::Error::AssertFail { pos: 0, message: "out of range".into() })?;
        raw.write_options(writer, endian, ())
    }
}

/// The code that one would write by hand: one length check, then loads and stores at fixed offsets.
pub trait ByHand: Sized {
    fn decode(bytes: &[u8]) -> Option<Self>;
    fn encode(&self, buffer: &mut [u8]) -> Option<usize>;
    fn numbers(&self) -> Vec<f64>;
}

macro_rules! peer {
    ($name:ident, $endian:ident $quoted:literal, $len:literal bytes: $($at:literal $field:ident: $ty:ty,)*) => {
        #[derive(deku::DekuRead, deku::DekuWrite, binrw::BinRead, binrw::BinWrite)]
        #[deku(endian = $quoted)]
        #[brw($endian)]
        pub struct $name {
            $($field: Via<$ty>,)*
        }

        impl ByHand for $name {
            #[inline]
            fn decode(bytes: &[u8]) -> Option<Self> {
                let bytes: &[u8; $len] = bytes.try_into().ok()?;
                Some(Self { $($field: Via(Convert::from_raw(Integer::load::<{ $quoted.len() == "big".len() }>(bytes, $at))),)* })
            }

            #[inline]
            fn encode(&self, buffer: &mut [u8]) -> Option<usize> {
                let bytes: &mut [u8; $len] = buffer.first_chunk_mut()?;
                $(self.$field.0.to_raw()?.store::<{ $quoted.len() == "big".len() }>(bytes, $at);)*
                Some($len)
            }

            fn numbers(&self) -> Vec<f64> {
                vec![$(self.$field.0.number()),*]
            }
        }
    };
}

pub(super) use peer;
