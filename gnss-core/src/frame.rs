//! The trait that users call.

use crate::schema::Type;
use crate::wire::{Order, Reader, Wire, Writer};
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
        Reader::run(bytes, |input| {
            let value = Self::read::<Self::Order>(input)?;
            match input.remaining() {
                0 => Ok(value),
                count => Err(input.fail(ErrorKind::LeftOver(count))),
            }
        })
    }

    /// Decodes a value from the start of `bytes`, and says how many it took.
    #[inline]
    fn decode_prefix(bytes: &[u8]) -> Result<(Self, usize), Error> {
        Reader::run(bytes, |input| Ok((Self::read::<Self::Order>(input)?, input.position())))
    }

    /// Encodes to the start of `buffer`, and says how many bytes that took.
    #[inline]
    fn encode(&self, buffer: &mut [u8]) -> Result<usize, Error> {
        Writer::run(buffer, |output| self.write::<Self::Order>(output))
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
