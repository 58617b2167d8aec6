//! Fields with `trim_zeros`: the zeros at the end are left out, though never the first byte.
//!
//! A sender may keep some of those zeros, or send a longer layout than ours. Both go to the `extra` field that follows.
//! If that holds only zeros, it comes after the trimmed value; otherwise it comes after the whole value.

use super::{max_frame_len, scratch};
use crate::schema::{Kind, Type, VariantId};
use crate::wire::{Failed, Reader, Size, Writer, copy};
use crate::{Error, ErrorKind};

/// The size on the wire of a value whose size is `whole`.
pub const fn size(whole: Size) -> Size {
    Size::between(if whole.min() == 0 { 0 } else { 1 }, max_frame_len(whole)).open_ended()
}

/// Whether adding zeros after any variant leaves its layout as it is. An unknown variant is never trimmed.
pub const fn can_be_padded(message: &Type) -> bool {
    let Kind::Choice { id, mut variants } = message.kind else { return false };
    while let [variant, others @ ..] = variants {
        let is_for_no_id = id.is_some() && matches!(variant.id, VariantId::None);
        let is_settled = variant.condition.is_empty() && !variant.payload.ty.size.peeks() && !is_for_no_id;
        if !is_settled && !matches!(variant.id, VariantId::Unknown) {
            return false;
        }
        variants = others;
    }
    true
}

fn trimmed(whole: &[u8]) -> &[u8] {
    let len = whole.iter().rposition(|&byte| byte != 0).unwrap_or(0).wrapping_add(1);
    whole.get(..len).unwrap_or(whole)
}

fn is_zeros(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| byte == 0)
}

#[inline(always)]
pub fn read<T>(
    input: &mut Reader<'_>,
    whole: Size,
    has_extra: bool,
    is_unknown: impl Fn(&T) -> bool,
    read: impl Fn(&mut Reader<'_>) -> Result<T, Failed>,
) -> Result<T, Failed> {
    let sent = input.peek();
    let attempt = |bytes: &[u8]| {
        Reader::quietly(bytes, |input| {
            read(input).map(|value| (value, input.position())).map_err(|Failed| input.error())
        })
    };
    let max = max_frame_len(whole);
    let result = match attempt(sent) {
        Err(error) if error.is_incomplete() && !sent.is_empty() => scratch::with(max, max, |padded| {
            copy(padded, sent);
            attempt(padded).and_then(|read| if is_unknown(&read.0) { Err(error) } else { Ok(read) })
        }),
        result => result,
    };
    match result {
        Ok((value, len)) => {
            let (own, later) = sent.split_at_checked(len).unwrap_or((sent, &[]));
            let is_whole = is_unknown(&value) || !is_zeros(later);
            input.take(if is_whole { own.len() } else { trimmed(own).len() })?;
            // A holder's `extra` cannot keep the rest, since the writer would not know what it holds.
            match input.remaining() {
                left @ 1.. if !has_extra => Err(input.fail(ErrorKind::LeftOver(left))),
                _ => Ok(value),
            }
        }
        Err(error) => Err(input.fail_with(error.moved(error.kind(), error.offset().min(sent.len())))),
    }
}

/// Runs `work` on the bytes that are sent of a value.
#[inline(always)]
fn with_trimmed<T>(
    &Whole { size, len, .. }: &Whole<'_>,
    write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>,
    work: impl FnOnce(&[u8]) -> T,
) -> Result<T, Error> {
    let max = max_frame_len(size);
    if len > max {
        return Err(Error::new(ErrorKind::Length { found: len, min: 0, max }, 0));
    }
    scratch::with(max, len, |buffer| Writer::quietly(buffer, write).map(|_| work(trimmed(buffer))))
}

/// A value that is to be written.
pub struct Whole<'a> {
    pub size: Size,
    pub len: usize,
    pub is_unknown: bool,
    /// The `extra` field that follows it; empty if there is none.
    pub extra: &'a [u8],
}

impl Whole<'_> {
    fn keeps_its_zeros(&self) -> bool {
        self.is_unknown || !is_zeros(self.extra)
    }
}

#[inline(always)]
pub fn write(
    output: &mut Writer<'_>,
    whole: Whole<'_>,
    write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>,
) -> Result<(), Failed> {
    let following = output.following();
    output.require_end(whole.extra.len().saturating_mul(8).saturating_add(1))?;
    if whole.keeps_its_zeros() {
        output.set_following(following);
        return write(output);
    }
    with_trimmed(&whole, write, |sent| output.put(sent)).unwrap_or_else(|error| Err(output.fail_with(error)))
}

#[inline(always)]
pub fn wire_len(whole: Whole<'_>, write: impl FnOnce(&mut Writer<'_>) -> Result<(), Failed>) -> usize {
    if whole.keeps_its_zeros() { whole.len } else { with_trimmed(&whole, write, <[u8]>::len).unwrap_or(whole.len) }
}
