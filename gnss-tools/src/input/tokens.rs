//! Bytes with no offsets beside them: digits, `0x` numbers, escapes and strings, among separators and comments.

use super::{Cause, Fault};

/// What is open at some place in the text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Context {
    #[default]
    Data,
    LineComment,
    BlockComment,
    /// A string of C or Python, closed by this quote, in which a character stands for itself.
    Literal(u8),
}

const SEPARATORS: &[u8] = b" \t\x0c\x1a,;:-_|&{}[]()<>\"'`";

/// Appends the bytes that `text` spells, and says what is open after it.
pub(super) fn parse(text: &str, mut context: Context, bytes: &mut Vec<u8>) -> Result<Context, Fault> {
    let mut at = 0;
    while let Some(rest @ [first, ..]) = text.as_bytes().get(at..) {
        let len;
        (len, context) = match (context, rest) {
            (Context::LineComment, _) | (Context::Data, [b'#', ..] | [b'/', b'/', ..]) => {
                return Ok(Context::LineComment);
            }
            (Context::BlockComment, [b'*', b'/', ..]) => (2, Context::Data),
            (Context::BlockComment, _) => (1, context),
            (_, [b'\\']) => (1, context),
            (_, [b'\\', escaped @ ..]) => {
                let (byte, len) = escape(escaped).ok_or((at, Cause::Escape))?;
                bytes.push(byte);
                (1 + len, context)
            }
            (Context::Literal(quote), _) if *first == quote => (1, Context::Data),
            (Context::Literal(_), _) => {
                bytes.push(*first);
                (1, context)
            }
            (_, [b'/', b'*', ..]) => (2, Context::BlockComment),
            (_, [b'b', quote @ (b'"' | b'\''), inside @ ..]) if has_escape(inside, *quote) => {
                (2, Context::Literal(*quote))
            }
            // `b'a0a1'` is how Python prints hex digits that it holds as bytes.
            (_, [b'b', b'"' | b'\'', ..]) => (2, context),
            (_, [b'"' | b'\'', inside @ ..]) if has_escape(inside, *first) => (1, Context::Literal(*first)),
            _ if rest.starts_with(b"(byte)") => (6, context),
            _ if SEPARATORS.contains(first) => (1, context),
            _ => (number(text, at, bytes)?, context),
        };
        at += len;
    }
    Ok(context)
}

/// Reads the run of digits at `at`, and says how much text that took.
fn number(text: &str, at: usize, bytes: &mut Vec<u8>) -> Result<usize, Fault> {
    let rest = &text.as_bytes()[at..];
    let prefix = if matches!(rest, [b'0', b'x' | b'X', ..]) { 2 } else { 0 };
    let mut digits = leading_digits(&rest[prefix..]);
    if let [before @ .., b'0'] = digits
        && let Some(b'x' | b'X') = rest.get(prefix + digits.len())
        && prefix > 0
    {
        digits = before;
    }
    let end = prefix + digits.len();
    let suffixes = [&b"_u8"[..], b"u8", b"u", b"U"];
    let suffix = suffixes.iter().find(|suffix| prefix > 0 && rest[end..].starts_with(suffix)).map_or(0, |s| s.len());
    let next = text.get(at + end + suffix..).and_then(|after| after.chars().next());
    match (digits, next) {
        (_, Some(next)) if end == 0 || next.is_alphabetic() => return Err((at + end + suffix, Cause::NotHex(next))),
        ([], _) => return Err((at, Cause::NoDigits)),
        ([digit], _) if prefix > 0 => bytes.push(nibble(*digit)),
        _ if digits.len() % 2 == 1 => return Err((at, Cause::OddDigits)),
        _ => bytes.extend(pairs(digits)),
    }
    Ok(end + suffix)
}

/// The byte that follows a backslash, and its length in the text.
fn escape(text: &[u8]) -> Option<(u8, usize)> {
    Some(match *text {
        [b'x' | b'X', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit() => {
            (nibble(high) << 4 | nibble(low), 3)
        }
        [b'0', b'0'..=b'7', ..] => return None,
        [b'0', ..] => (0, 1),
        [b'n', ..] => (b'\n', 1),
        [b'r', ..] => (b'\r', 1),
        [b't', ..] => (b'\t', 1),
        [itself @ (b'\\' | b'"' | b'\''), ..] => (itself, 1),
        _ => return None,
    })
}

/// Whether the string that `text` is the inside of has an escape, which tells it from hex digits in quotes.
fn has_escape(text: &[u8], quote: u8) -> bool {
    text.iter().find(|&&byte| byte == quote || byte == b'\\') == Some(&b'\\')
}

pub(super) fn leading_digits(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|byte| byte.is_ascii_hexdigit()).count()]
}

pub(super) fn pairs(digits: &[u8]) -> impl DoubleEndedIterator<Item = u8> {
    digits.as_chunks().0.iter().map(|&[high, low]| nibble(high) << 4 | nibble(low))
}

fn nibble(digit: u8) -> u8 {
    // Letters of either case have bit 6 set, and their low bits count from 1.
    (digit & 0x0f) + 9 * (digit >> 6 & 1)
}

/// A place near the end of a very long line at which no token is cut in two.
pub(super) fn safe_cut(text: &[u8]) -> usize {
    let near_end = text.len().saturating_sub(64);
    let starts_token = |&at: &usize| b" \t,:-\\".contains(&text[at]) && text[at - 1] != b'\\';
    (near_end.max(1)..text.len()).rfind(starts_token).unwrap_or_else(|| {
        let digits = text.iter().rev().take_while(|byte| byte.is_ascii_hexdigit()).count();
        text.len() - digits % 2
    })
}
