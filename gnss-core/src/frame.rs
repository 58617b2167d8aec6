//! The trait that users call.

use crate::__private::choice::is_costly_to_copy;
use crate::schema::Type;
use crate::wire::{Failed, Order, Reader, Report, Wire, Writer, want_details};
use crate::{Error, ErrorKind};

/// A type with a layout and a byte order of its own. Derive it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no byte order of its own, so it cannot be a `Frame`",
    note = "derive `Frame` for it, with `#[frame(endian = little)]` or `#[frame(endian = big)]`"
)]
pub trait Frame: Wire {
    /// The declared byte order.
    type Order: Order;

    /// The least size in bytes.
    const MIN_LEN: usize = Self::SIZE.min();

    /// The greatest size in bytes, if there is one.
    const MAX_LEN: Option<usize> = Self::SIZE.max();

    /// Names, widths, units, scales, labels and docs.
    const SCHEMA: &'static Type = Self::TYPE;

    /// Decodes a value that fills `bytes`.
    #[inline]
    fn decode(bytes: &[u8]) -> Result<Self, Error> {
        if const { checks_size_first::<Self>() } && bytes.len() != const { Self::SIZE.min() } {
            return out_of_line(|| decode(bytes));
        }
        decode(bytes)
    }

    /// Decodes a value from the start of `bytes`, and says how many it took.
    #[inline]
    fn decode_prefix(bytes: &[u8]) -> Result<(Self, usize), Error> {
        // `Reader::run` and its closure would be five more functions to compile for each type.
        want_details();
        let report = &mut Report::new();
        let input = &mut Reader::new(bytes, report);
        match Self::read::<Self::Order>(input) {
            Ok(value) => Ok((value, input.position())),
            Err(Failed) => Err(input.error()),
        }
    }

    /// Encodes to the start of `buffer`, and says how many bytes that took.
    #[inline]
    fn encode(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        if const { checks_size_first::<Self>() } && buffer.len() < const { Self::SIZE.min() } {
            return out_of_line(|| encode(self, buffer));
        }
        encode(self, buffer)
    }

    /// The number of bytes that [`encode`](Self::encode) writes.
    #[inline]
    fn encoded_len(&self) -> usize {
        self.wire_len()
    }

    /// The first value that is outside the `range` of its field, if any. Decoding and encoding do not check ranges.
    #[allow(clippy::result_large_err, reason = "there is no allocator to box the path with")]
    fn check_ranges(&self) -> Result<(), crate::range::Violation> {
        let mut first = None;
        crate::range::violations(self, |violation| first = first.or(Some(violation)));
        first.map_or(Ok(()), Err)
    }

    /// Encodes to a new vector.
    #[cfg(feature = "alloc")]
    fn encode_to_vec(&self) -> Result<alloc::vec::Vec<u8>, Error> {
        let mut bytes = alloc::vec![0; self.encoded_len()];
        self.encode(&mut bytes)?;
        Ok(bytes)
    }
}

/// In a bit layout of fixed size, one check ahead lets the compiler drop that of each field. The price is a second copy of
/// the code, which says what is wrong. A layout of bytes has only one check for each run anyway.
const fn checks_size_first<T: Frame>() -> bool {
    T::IS_BIT_LAYOUT && T::SIZE.fixed_len().is_some() && cfg!(not(any(debug_assertions, target_os = "none")))
}

#[cold]
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[inline(always)]
fn decode<T: Frame>(bytes: &[u8]) -> Result<T, Error> {
    // A run of numbers is built in place anyway, and `read_then` would only add a copy.
    if const { is_costly_to_copy::<T>() && T::SIZE.fixed_len().is_none() && cfg!(not(target_os = "none")) } {
        return Reader::over(bytes, |input| {
            T::read_then::<T::Order, T, Error>(input, |value, input| match input.remaining() {
                0 => Ok(value),
                count => Err(Error::new(ErrorKind::LeftOver(count), input.position())),
            })
        });
    }
    Reader::run(bytes, |input| {
        let value = T::read::<T::Order>(input)?;
        match input.remaining() {
            0 => Ok(value),
            count => Err(input.fail(ErrorKind::LeftOver(count))),
        }
    })
}

#[inline(always)]
fn encode<T: Frame>(value: &T, buffer: &mut [u8]) -> Result<usize, Error> {
    want_details();
    let mut report = Report::new();
    let mut output = Writer::new(buffer, &mut report);
    let result = value.write::<T::Order>(&mut output);
    output.finish(result)
}
