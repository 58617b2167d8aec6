//! Room on the stack for bytes that differ from those on the wire.

/// The most that `with` can give.
pub const LIMIT: usize = 1 << 18;

/// Runs `work` on `len` zeros. `max` is a constant of at most [`LIMIT`], and `len` is cut down to it.
///
/// An array's length cannot come from a generic constant, so this takes the next power of two. Bare metal takes the one
/// for `max`, so that the code is there once. A host goes by `len`, so that a small frame does not pay for a large one.
#[inline(always)]
pub(super) fn with<T>(max: usize, len: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
    let len = len.min(max);
    let needed = if cfg!(target_os = "none") || max <= SMALL { max } else { len.max(SMALL) };
    macro_rules! first_that_fits {
        ($($size:literal)*) => {$(
            if needed <= $size {
                return on_stack::<$size, T>(len, work);
            }
        )*};
    }
    first_that_fits!(32 64 128 256 512 1024 2048 4096 8192 16_384 32_768 65_536 131_072);
    on_stack::<LIMIT, T>(len, work)
}

/// Up to this size, clearing the bytes costs less than finding out how many are needed.
pub(super) const SMALL: usize = 1024;

/// Out of line, so that the caller's stack frame does not hold the largest array.
#[inline(never)]
fn on_stack<const N: usize, T>(len: usize, work: impl FnOnce(&mut [u8]) -> T) -> T {
    work([0; N].get_mut(..len).unwrap_or_default())
}
